"""Decide which column holds what."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import inf
from typing import Any

import pandas as pd

from prognose_edu.reading.cells import as_text
from prognose_edu.reading.forecasts import forecast_columns
from prognose_edu.reading.header import is_unnamed
from prognose_edu.reading.messages import BLANK, Notes, listed, long_table, option, quoted
from prognose_edu.reading.names import role, split_horizon, split_number, timing_role
from prognose_edu.reading.options import ROW
from prognose_edu.reading.recognition import (
    at_most_one,
    holds_dates,
    holds_numbers,
    holds_times,
    is_key,
    is_value,
    not_found,
    period_columns,
    sample_of,
)
from prognose_edu.reading.settings import Settings


@dataclass
class Columns:
    """The names of the columns, by role.

    Attributes:
        period: Two names if the year or the time of day stands apart.
        keys: The forecaster, and the horizon, cutoff or forecast_date, where present.
        offsets: How many periods after its row's own each column is for.
        other_dates, other_numbers: Columns of such cells that have no role.
        spare_dates: Forecast dates that are not needed, as a column gives the horizons.
    """

    actual: str | None
    forecasts: list[str]
    base: str | None
    period: list[str]
    variables: list[str]
    keys: dict[str, str]
    offsets: dict[str, int]
    spare_dates: str | None
    other_dates: list[str]
    other_numbers: list[str]

    @property
    def values(self) -> list[str]:
        return [name for name in (self.actual, *self.forecasts, self.base) if name]

    @property
    def used(self) -> list[str]:
        return [*self.values, *self.period, *self.variables, *self.keys.values()]

    @property
    def has_horizons(self) -> bool:
        return not self.offsets and not set(_TIMING).isdisjoint(self.keys)


_TIMING = "horizon", "cutoff", "forecast_date"


def choose_columns(
    cells: pd.DataFrame, settings: Settings, holds: tuple[str, ...], notes: Notes
) -> Columns:
    """Take the columns that the options name, and recognise the others by their names."""
    numbered = settings.columns["period"] == [ROW]
    given = (settings.columns | {"period": []} if numbered else settings.columns).items()
    roles = {key: [find(name, cells, key) for name in names] for key, names in given if names}
    taken = [name for names in roles.values() for name in names]
    if repeated := [name for name in taken if taken.count(name) > 1]:
        raise ValueError(f"The column {quoted(repeated[0])} is named twice in the options.")
    offsets = {find(name, cells, "offset"): n for name, n in settings.offsets.items()}
    filters = [find(name, cells, "filter") for name in settings.where]

    def free() -> list[str]:
        return [name for name in cells if not any(name in names for names in roles.values())]

    def recognise(key: str, candidates: Iterable[str]) -> None:
        if key not in roles and (found := at_most_one(key, list(candidates))):
            roles[key] = found

    if "actual" in holds:
        recognise("actual", (name for name in free() if is_value(cells[name], "actual")))
        recognise("actual", [n for n in free() if n in offsets and offsets[n] == -1])
    recognise("variable", (name for name in free() if is_key(cells[name], "variable")))
    spare = None
    if "forecast" in holds:
        recognise("forecaster", (name for name in free() if is_key(cells[name], "forecaster")))
        recognise("base", (n for n in free() if role(n) == "base" and holds_numbers(cells[n])))
        if roles.keys().isdisjoint(_TIMING):
            recognise("horizon", (name for name in free() if is_key(cells[name], "horizon")))
        if "horizon" in roles and offsets:
            raise ValueError(
                f"The column {quoted(roles['horizon'][0])} gives the horizon of each row. "
                "Leave out offsets= (--offsets), or remove the column."
            )
        timed = filter(timing_role, free())
        dates = {timing_role(n): n for n in timed if holds_dates(cells[n]) or n == "cutoff"}
        spare = dates.get("forecast_date")
        for key in "cutoff", "forecast_date":
            told = settings.horizon or offsets or not roles.keys().isdisjoint(_TIMING)
            recognise(key, [dates[key]] if key in dates and not told else [])
    if "period" not in roles:
        candidates = [] if numbered else [n for n in free() if n != spare or offsets]
        roles["period"] = period_columns(cells, candidates)
    if not (roles["period"] or numbered) and spare in free() and settings.horizon:
        roles["period"] = [str(spare)]
    if len(roles["period"]) == 1:
        roles["period"] += [name for name in free() if holds_times(cells[name])][:1]
    numeric = [name for name in free() if holds_numbers(cells[name])]
    if "forecast" not in holds:
        recognise("actual", (name for name in numeric if role(name) in (None, "variable")))
    if "actual" in holds and "actual" not in roles:
        elsewhere = (
            ", which may also be the label of the outcomes' rows, or name another sheet or file "
            f"with {option('outcomes')}"
        )
        raise not_found("the actual", "actual", cells, elsewhere)
    actual = next(iter(roles.get("actual", [])), None)
    if "forecast" in holds and "forecast" not in roles:
        others = [name for name in free() if name not in filters]
        numbers = [name for name in numeric if name in others]
        # A column for a period before that of the outcomes is history.
        earliest = offsets[actual] if actual in offsets and not settings.horizon else -inf
        roles["forecast"] = [n for n in others if n in offsets and offsets[n] >= earliest] or (
            forecast_columns(cells, others, numbers, actual, settings.given.decimal, notes)
        )
    columns = Columns(
        actual=actual,
        forecasts=roles.get("forecast", []),
        base=next(iter(roles.get("base", [])), None),
        period=roles["period"],
        variables=roles.get("variable", []),
        keys={key: roles[key][0] for key in ("forecaster", *_TIMING) if key in roles},
        offsets=offsets,
        spare_dates=spare if spare in free() else None,
        other_dates=[n for n in free() if n not in numeric and holds_dates(cells[n])],
        other_numbers=[name for name in free() if name in numeric],
    )
    labelled = columns.keys or columns.variables or any(sample_of(cells[n]) for n in free())
    if labelled and not (columns.period or numbered):
        raise _no_period(cells, holds)
    _check(columns, notes)
    guessed = "forecast" in holds and not (settings.columns["forecast"] or offsets)
    _tell(roles, [name for name in free() if name not in filters], cells, guessed, notes)
    return columns


def _no_period(cells: pd.DataFrame, holds: tuple[str, ...]) -> ValueError:
    """Rows can be numbered only where forecasts and outcomes stand side by side."""
    numbering = f", or number the rows with {option('period', ROW)}" if len(holds) > 1 else ""
    error = not_found("the period", "period", cells, numbering)
    steps = [name for name in cells if name.isdecimal() or split_number(name)[1] is not None]
    if len(steps) < 2:
        return error
    return ValueError(
        f"{error} If {listed(steps, 3)} are steps ahead, each needs a row of its own and a "
        f"period, which may be a count 1, 2, 3. {long_table()}"
    )


def _check(columns: Columns, notes: Notes) -> None:
    forecasts, keys = columns.forecasts, columns.keys
    if "forecaster" in keys and len(forecasts) > 1 and not columns.offsets:
        raise ValueError(
            f"The column {quoted(keys['forecaster'])} names the forecasters, but there are several "
            f"columns of forecasts: {listed(forecasts)}. Choose one with {option('forecast')}."
        )
    if not columns.offsets:
        _question_numbering(columns, notes)
    elif lacking := [name for name in forecasts if name not in columns.offsets]:
        raise ValueError(f"The offsets must also say which period {listed(lacking)} is for.")


def _question_numbering(columns: Columns, notes: Notes) -> None:
    """TBILL1, TBILL2, … are often one survey's answers for successive periods."""
    families: dict[str, list[str]] = {}
    for name in columns.values:
        stem, number = split_number(name)
        if number is not None and split_horizon(name)[1] is None and role(stem) != "forecaster":
            families.setdefault(stem.casefold(), []).append(name)
    if not (numbered := [n for family in families.values() if len(family) > 1 for n in family]):
        return
    blanks = dict.fromkeys([*filter(None, [columns.actual]), *numbered], BLANK)
    question = (
        f"Are the numbered columns {listed(numbered, 6)} for different periods? If a row is dated "
        f"by when its forecasts were made, give {option('offsets', blanks)}. Fill in how many "
        "periods later each column is for: -1 for the period before, 0 for the row's own, 1 for "
        "the next."
    )
    if columns.actual in numbered:
        raise ValueError(f"{question} If not, give each the offset 0, and give the horizon.")
    notes.add(f"{question} All were taken to be for the row's own period.", doubt=True)


def _tell(
    roles: dict[str, list[str]], unused: list[str], cells: pd.DataFrame, guessed: bool, notes: Notes
) -> None:
    order = ["period", "actual", "forecast", "base", "variable", "forecaster", *_TIMING]
    used = [f"{listed(roles[key])} as {key.replace('_', ' ')}" for key in order if roles.get(key)]
    notes.add(f"Columns: {'; '.join(used)}.")
    if ignored := [name for name in unused if sample_of(cells[name])]:
        numbers = guessed and any(holds_numbers(cells[name]) for name in ignored)
        remedy = f" To judge one, name every forecaster with {option('forecast')}."
        notes.add(f"Ignored columns: {listed(ignored, 100)}.{remedy if numbers else ''}")
    if empty := [n for n in unused if n not in ignored and not is_unnamed(n)]:
        notes.add(f"Empty columns: {listed(empty)}.")


def find(name: Any, cells: pd.DataFrame, key: str) -> str:
    """The column that the user means, whatever the case."""
    text = as_text(name)
    found = [text] if text in cells else [c for c in cells if c.casefold() == text.casefold()]
    if len(found) != 1:
        raise ValueError(f"There is no column {quoted(name)} for the {key}, only {listed(cells)}.")
    return str(found[0])
