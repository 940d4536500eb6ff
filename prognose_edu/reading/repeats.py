"""A period may come only once in a series. If it comes twice, say what could tell them apart."""

from math import isclose

import pandas as pd

from prognose_edu.reading.cells import as_number, as_text, is_number
from prognose_edu.reading.columns import Columns
from prognose_edu.reading.dates import is_period
from prognose_edu.reading.messages import BLANK, listed, long_table, option, quoted
from prognose_edu.reading.names import label_evidence, names_a
from prognose_edu.reading.options import ROW


def check_repeats(
    rows: pd.DataFrame, cells: pd.DataFrame, actual: pd.Series | None, columns: Columns
) -> None:
    """Refuse `rows`, which hold the period and all that names its series, if two are the same."""
    if not (again := rows.duplicated()).any():
        return
    groups = rows.groupby(list(rows), dropna=False, sort=False, observed=True).ngroup()
    second = again.idxmax()
    first = (groups == groups[second]).idxmax()
    fault = f"The period {rows.at[second, 'period']} occurs twice, in rows {first} and {second}"
    cells, repeated = cells.loc[rows.index], groups.duplicated(keep=False)
    pair = cells.loc[[first, second]].map(as_text)
    if labels := _telling_apart(pair, cells, columns):
        fault += f", which differ in {listed(labels, most=6)}"
    if not columns.forecasts:
        raise ValueError(
            f"{fault}. Keep one outcome for each period, or name a column of both tables with "
            f"{option('variable')}."
        )
    if not labels:
        raise ValueError(f"{fault}. {_removal(pair, cells, repeated, columns)}")
    one_outcome = None if actual is None else _share_outcome(actual[rows.index][repeated], groups)
    raise ValueError(f"{fault}. {' '.join(_ways(labels, cells, one_outcome, columns))}")


def _share_outcome(actual: pd.Series, groups: pd.Series) -> bool | None:
    """Whether the rows of one period have one outcome. None if too few tell, or it is revised."""
    outcomes = actual.dropna().groupby(groups)
    spreads = (outcomes.max() - outcomes.min())[outcomes.count() > 1]
    if spreads.mean() > actual.std() / 4:
        return False
    return True if len(spreads) > 2 and not spreads.any() else None


def _telling_apart(pair: pd.DataFrame, cells: pd.DataFrame, columns: Columns) -> list[str]:
    """The columns in which two rows differ and that may label them: words, counts, then dates."""

    def may_label(name: str) -> bool:
        if not pair[name].map(is_number).all() or names_a("quantile", name):
            return True
        whole = pair[name].str.fullmatch(r"-?\d{1,8}").all()
        few = 2 * cells[name].nunique() <= len(cells)
        return bool(few or (whole and (name not in columns.used or label_evidence(name) > 0)))

    changed = [name for name in pair if pair[name].nunique() == 2 and may_label(name)]
    # One of several columns that were taken as forecasts may be a label after all.
    unsure = [name for name in changed if name in columns.forecasts and len(columns.forecasts) > 1]
    return sorted(
        [name for name in changed if name not in columns.used] or unsure,
        key=lambda name: (pair[name].map(is_period).all(), pair[name].map(is_number).all()),
    )


def _ways(
    labels: list[str], cells: pd.DataFrame, one_outcome: bool | None, columns: Columns
) -> list[str]:
    """The options that fit the labels, each with the condition under which it is right."""
    values = {n: list(filter(None, map(as_text, cells[n].unique()))) for n in labels}
    for name in labels:
        if advice := _for_quantiles(name, values[name]):
            return [f"If {quoted(name)} gives the level of a quantile, {advice}."]
    dates = [name for name in labels if all(map(is_period, values[name]))]
    counts = [n for n in labels if all(v.isdecimal() and len(v) < 4 for v in values[n])]
    steps = [name for name in counts if names_a("lead time", name) or label_evidence(name) < 2]
    name, ways = labels[0], []

    def offer(key: str, column: str, meaning: str) -> None:
        ways.append(f"If {quoted(column)} {meaning}, give {option(key, column)}.")

    if steps and one_outcome is not False and not columns.has_horizons:
        offer("horizon", steps[0], "counts the periods ahead")
    if dates:
        offer("forecast_date", dates[0], "says when the forecasts were made")
    who = not (name in dates or names_a("lead time", name) or names_a("place", name))
    if who and one_outcome is not False and "forecaster" not in columns.keys:
        offer("forecaster", name, "says whose forecast it is")
    if name not in dates and not (one_outcome and ways):
        series = option("variable", [*columns.variables, name] if columns.variables else name)
        ways.append(f"If each {quoted(name)} is a series of its own, give {series}.")
    ways.append(
        f"To keep only some rows, give {option('where', {name: BLANK})} with one of "
        f"{listed(values[name], 4)}."
    )
    if not one_outcome and columns.actual and not columns.offsets:
        ways.append(f"If each row is an event of its own, give {option('period', ROW)}.")
    if columns.actual is None:
        ways.append(long_table())
    return ways


def _for_quantiles(name: str, values: list[str]) -> str | None:
    """What to do, if the values may be the levels of quantiles."""
    levels = {as_number(value.replace(",", "."), "."): value for value in values}
    numbers = [level for level in levels if level is not None]
    low, high = min(numbers, default=0), max(numbers, default=0)
    fractions = 0 < low < high < 1 and (len(numbers) > 2 or isclose(low + high, 1))
    if not (fractions or names_a("quantile", name)):
        return None
    if median := levels.get(0.5 if high <= 1 else 50):
        return f"keep only the medians, with {option('where', {name: median})}"
    return (
        f"only the median is a point forecast, and no median is recognised among "
        f"{listed(values, 4)}. To keep one level all the same, give "
        f"{option('where', {name: BLANK})}"
    )


def _removal(pair: pd.DataFrame, cells: pd.DataFrame, repeated: pd.Series, columns: Columns) -> str:
    """Offer to leave out a label only if that takes away all repeats and not much else."""
    one_pair = repeated.sum() == 2
    for name in [*columns.keys.values(), *(columns.period[:1] if one_pair else [])]:
        label = pair[name].iloc[0]
        labelled = cells[name] == cells.at[pair.index[0], name]
        if labelled[repeated].all() and repeated[labelled].mean() > 0.5 and not labelled.all():
            return f"Remove one row, or leave out both with {option('without', {name: label})}."
    if one_pair or repeated.mean() < 0.25:
        return "Remove one row."
    return f"No column tells them apart. {long_table()}"
