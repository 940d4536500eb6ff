"""Which columns hold forecasts. Numbers may also label the rows, or belong to another outcome."""

import re

import numpy as np
import pandas as pd

from prognose_edu.reading.cells import as_answer, as_number, as_text, as_truth, is_number
from prognose_edu.reading.header import is_unnamed
from prognose_edu.reading.messages import Notes, listed, option, quoted
from prognose_edu.reading.names import (
    exact_role,
    has_forecast_word,
    label_evidence,
    role,
    split_horizon,
    words,
)
from prognose_edu.reading.recognition import is_value, not_found, sample_of

_ROWS_COMPARED = 1000
_FEWEST_ROWS = 5
# In fewer rows than these, real forecasts too often show no relation to the outcomes.
_ROWS_FOR_RELATION, _ROWS_BESIDE_SKILL = 20, 12
# What the name and the numbers say against a column adds up to one of these, or to less.
_DOUBTFUL, _UNLIKELY, _NO_FORECAST = 1, 2, 3


def forecast_columns(
    cells: pd.DataFrame,
    free: list[str],
    numeric: list[str],
    actual: str | None,
    decimal: str | None,
    notes: Notes,
) -> list[str]:
    """The columns called forecast, or else the columns of numbers that pass for forecasts."""
    named = [name for name in free if is_value(cells[name], "forecast")]
    unknown = [name for name in free if role(name) is None]
    unknown += [name for name in numeric if role(name) in ("forecaster", "variable", "period")]
    possible = [name for name in numeric if name in unknown and not is_unnamed(name)]
    outcomes = [name for name in numeric if role(name) == "actual"] if actual else []
    top = cells.iloc[:_ROWS_COMPARED]
    numbers = _numbers(top[[*filter(None, [actual]), *named, *possible, *outcomes]], decimal)
    owners = _owners(named + possible, numbers, actual) if actual else {}
    outcomes += dict.fromkeys(owners.values())
    possible = [name for name in possible if name not in outcomes]
    against = {
        name: label_evidence(name) + _evidence(top[name], numbers[name], numbers.get(actual))
        for name in named + possible
        if exact_role(name) != "forecast"
    }
    labels = [name for name in against if against[name] >= _NO_FORECAST]
    unlikely = [name for name in against if against[name] >= _UNLIKELY]
    choices = (
        [name for name in names if name not in left_out]
        for left_out in ([*unlikely, *owners], [*labels, *owners], labels)
        for names in (named, possible)
    )
    if not (forecasts := next(filter(None, choices), [])):
        raise not_found("a forecast", "forecast", cells)
    explained = [*forecasts, *labels, *owners, *outcomes, "[A]"]
    passed_over = [name for name in named + unknown if name not in explained]
    if actual and outcomes:
        forecasts = _for_this_outcome(forecasts, list(owners), numbers, actual, outcomes, notes)
    unrelated = _unrelated(numbers[forecasts], numbers[actual]) if actual else []
    choose = f"To choose the columns yourself, give {option('forecast')} for each."
    if doubtful := [n for n in forecasts if against.get(n, 0) >= _DOUBTFUL or n in unrelated]:
        notes.add(
            f"The numbers in {listed(doubtful)} were taken as forecasts, but may be something "
            f"else, going by their name or by how little they resemble the outcomes. {choose}",
            doubt=True,
        )
    if passed_over := [n for n in passed_over if any(map(is_number, sample_of(cells[n])))]:
        notes.add(
            f"The numbers in {listed(passed_over)} were not taken as forecasts. {choose}",
            doubt=True,
        )
    return forecasts


def _numbers(cells: pd.DataFrame, decimal: str | None) -> pd.DataFrame:
    """A first reading, with the decimal mark that suits most cells, and nan for all else."""

    def read(mark: str) -> pd.DataFrame:
        return cells.map(lambda cell: as_number(cell, mark)).astype(float)

    readings = sorted(map(read, decimal or ".,"), key=lambda table: -table.count().sum())
    return readings[0].fillna(readings[-1]).fillna(cells.map(as_answer).astype(float))


def _evidence(cells: pd.Series, values: pd.Series, actual: pd.Series | None) -> int:
    """How much a column's numbers speak against forecasts: from -1, for good ones, to 2."""
    if _are_codes(cells):
        return 2
    if values.count() < _FEWEST_ROWS:
        return 0
    whole = _is_whole(values)
    steps = values.dropna().diff().dropna()
    steady = (steps == 0).mean() > 2 / 3
    counts = whole and not steady and ((steps == 1).mean() > 2 / 3 or _repeats(values.dropna()))
    if actual is None or (both := values.notna() & actual.notna()).sum() < _FEWEST_ROWS:
        return int(counts or (steady and whole))
    values, outcomes = values[both], actual[both]
    if (values - outcomes).abs().mean() < (outcomes - outcomes.median()).abs().mean():
        return -1
    low, high = actual.min(), actual.max()
    ranges_away = np.maximum(low - values, values - high).median() / (high - low or abs(high) or 1)
    related = not steady and _correlated(values, outcomes)
    if counts or ranges_away > (100 if related else 3):
        return 2
    return int(steady or ranges_away > 1 or (whole and not related and not _is_whole(outcomes)))


def _correlated(first: pd.Series, second: pd.Series, standard_errors: int = 2) -> bool:
    """Whether two columns move together, or apart, more than by chance."""
    both = first.notna() & second.notna()
    varying = first[both].nunique() > 1 and second[both].nunique() > 1
    return varying and bool(abs(first.corr(second)) > standard_errors / np.sqrt(both.sum()))


def _has_skill(values: pd.Series, actual: pd.Series) -> bool:
    """Whether the squared errors are below the outcomes' variance, which noise hardly achieves."""
    return bool(((values - actual) ** 2).mean() < actual[values.notna()].var(ddof=0))


def _unrelated(forecasts: pd.DataFrame, actual: pd.Series) -> list[str]:
    """Those of several columns for which neither the name nor the numbers speak."""
    skilful = [name for name in forecasts if _has_skill(forecasts[name], actual)]
    enough = _ROWS_BESIDE_SKILL if skilful else _ROWS_FOR_RELATION
    related = [n for n in forecasts if n in skilful or _correlated(forecasts[n], actual)]
    consensus = forecasts[related].mean(axis=1)

    def is_unrelated(name: str) -> bool:
        if name in related or has_forecast_word(name) or split_horizon(name)[1] is not None:
            return False
        values = forecasts[name]
        outcomes = actual[values.notna()].dropna()
        if len(outcomes) < enough or outcomes.nunique() == 1:
            return False
        # A poor forecaster may miss the outcomes and still agree with the better ones.
        return not _correlated(values, consensus, standard_errors=3)

    return list(filter(is_unrelated, forecasts)) if forecasts.shape[1] > 1 else []


def _are_codes(cells: pd.Series) -> bool:
    """Numbers such as 01, or a cycle such as 7, 9, US, 7, 9, US."""
    texts = pd.Series(list(map(as_text, sample_of(cells))), dtype=object)
    worded = any(not is_number(text) and as_truth(text) is None for text in texts)
    return any(re.fullmatch(r"0\d+", text) for text in texts) or (worded and _repeats(texts))


def _is_whole(values: pd.Series) -> bool:
    return bool((values.dropna() % 1 == 0).all())


def _repeats(values: pd.Series) -> bool:
    """Whether the values go round a cycle, as the hours 0, 6, 12, 18, 0, 6, … do."""
    length, numbers = values.nunique(), values.to_numpy()
    return 2 * length <= len(numbers) and bool((numbers[length:] == numbers[:-length]).all())


def _owners(names: list[str], numbers: pd.DataFrame, actual: str) -> dict[str, str]:
    """The forecasts that are named after another column, with that column: rice_plan, rice."""
    parts = {name: set(words(re.sub(r"[(\[\])]", " ", name))) for name in [actual, *names]}

    def owns(other: str, name: str) -> bool:
        if not parts[other] or parts[actual] <= parts[name] or has_forecast_word(other):
            return False
        rest = parts[name] - parts[other]
        if any(rest < parts[twin] <= rest | parts[actual] for twin in names):  # tea_plan
            return True
        # Without such a twin, the two may be forecasters, as SPF and SPF_median are.
        errors = numbers[[other, actual]].sub(numbers[name], axis=0).abs().mean()
        return (
            has_forecast_word(name)
            and exact_role(actual) != "actual"
            and bool(errors[other] < errors[actual])
            and not _has_skill(numbers[other], numbers[actual])
        )

    return {
        n: other for n in names for other in names if parts[other] < parts[n] and owns(other, n)
    }


def _for_this_outcome(
    forecasts: list[str],
    named_after_others: list[str],
    numbers: pd.DataFrame,
    actual: str,
    others: list[str],
    notes: Notes,
) -> list[str]:
    """Leave out the forecasts of other variables, whose outcomes stand in `others`."""

    def distance(first: str, second: str) -> float:
        return float((numbers[first] - numbers[second]).abs().mean())

    def belongs_to(other: str, name: str) -> bool:
        # Two releases of one variable lie closer to each other than to its forecasts.
        if _words(name) & (_words(other) - _words(actual)):
            return distance(actual, other) > distance(name, other) / 2
        return len(numbers) >= _FEWEST_ROWS and distance(name, actual) > 3 * distance(name, other)

    foreign = [name for name in forecasts if any(belongs_to(other, name) for other in others)]
    foreign = list(dict.fromkeys(named_after_others + foreign))
    if foreign and (own := [name for name in forecasts if name not in foreign]):
        notes.add(
            f"The forecasts are set against {quoted(actual)}, and none against {listed(others)}. "
            f"So {listed(foreign)} was left out, as a forecast of another variable. Read each "
            f"variable on its own, with {option('actual')} and {option('forecast')}.",
            doubt=True,
        )
        return own
    if foreign or len(forecasts) > 1:
        notes.add(
            f"All forecasts are set against one actual, and none against {listed(others)}. "
            f"If some are for another variable, choose the right ones with {option('forecast')}.",
            doubt=True,
        )
    return forecasts


def _words(name: str) -> set[str]:
    """The words of a name, with those in brackets."""
    return {word.casefold() for word in re.findall(r"[A-Z]+(?![a-z])|[^\W\d_][^\W\d_A-Z]*", name)}
