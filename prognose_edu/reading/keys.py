"""What tells the rows apart: their variable and forecaster, and that no period comes twice."""

from unicodedata import normalize

import numpy as np
import pandas as pd

from prognose_edu.reading.cells import as_text, is_number
from prognose_edu.reading.columns import Columns
from prognose_edu.reading.dates import is_period
from prognose_edu.reading.horizons import rounds
from prognose_edu.reading.messages import Notes, listed, option, quoted
from prognose_edu.reading.options import ROW


def names_of_rows(
    cells: pd.DataFrame, forecast: pd.Series, columns: Columns, notes: Notes
) -> dict[str, pd.Series]:
    """Each row's variable and forecaster, if columns give them. An outcome needs no forecaster."""
    names = {}
    if columns.variables:
        first, *more = (_names(cells[name], "variable", True, notes) for name in columns.variables)
        for part in more:
            first = first.astype(object) + " / " + part.astype(object)
        names["variable"] = first
    if name := columns.keys.get("forecaster"):
        names["forecaster"] = _names(cells[name], "forecaster", forecast[cells.index], notes)
    return names


def _names(column: pd.Series, key: str, needed: pd.Series | bool, notes: Notes) -> pd.Series:
    codes, distinct = pd.factorize(column, use_na_sentinel=False)
    texts = np.array([as_text(cell) or None for cell in distinct], dtype=object)
    # R writes NA where a row holds only an outcome. With a forecast, NA may be a name.
    used = np.bincount(codes[np.broadcast_to(needed, len(codes))], minlength=len(texts)) > 0
    texts[~used & np.isin(texts, ["NA", "#N/A"])] = None
    same, labels = pd.factorize(texts)
    _check_spellings(list(labels), column.name, notes)
    names = pd.Series(pd.Categorical.from_codes(same[codes], labels), column.index)
    if (faulty := names.isna() & needed).any():
        raise ValueError(
            f"Row {faulty.idxmax()} has no {key} in column {quoted(column.name)}. "
            "Fill in every row."
        )
    return names


def _check_spellings(labels: list[str], column: str, notes: Notes) -> None:
    spellings: dict[str, str] = {}
    for label in labels:
        other = spellings.setdefault(normalize("NFKC", label).casefold().rstrip("."), label)
        if other != label:
            notes.add(
                f"{quoted(other)} and {quoted(label)} in column {quoted(column)} count as "
                "different names. If they mean the same, write them alike.",
                doubt=True,
            )
            return


def check_repeats(
    rows: pd.DataFrame, cells: pd.DataFrame, columns: Columns, dated: bool
) -> pd.DataFrame:
    """Refuse a period that comes twice in a series. Several forecast dates are `round`s."""
    keys = rows.dropna(subset="horizon") if dated else rows
    if (repeated := keys.duplicated()).any():
        second = repeated.idxmax()
        groups = keys.groupby(list(keys), dropna=False, sort=False, observed=True).ngroup()
        first = (groups == groups[second]).idxmax()
        raise ValueError(
            f"The period {keys.at[second, 'period']} occurs twice, in rows {first} and {second}"
            + _remedy(cells.loc[[first, second]], columns)
        )
    if "made" in rows and keys.drop(columns="made").duplicated().any():
        rows = rows.assign(round=rounds(keys))
    return rows.drop(columns="made", errors="ignore")


def _remedy(pair: pd.DataFrame, columns: Columns) -> str:
    """Offer each option that could tell two rows apart, with the column that fits it."""
    texts = pair.map(as_text)
    changed = [name for name in texts if texts[name].nunique() == 2]
    differing = [name for name in changed if name not in columns.used]
    # One of several columns that were taken as forecasts may be a label after all.
    unsure = [name for name in changed if name in columns.forecasts and len(columns.forecasts) > 1]
    dates = [name for name in differing or unsure if texts[name].map(is_period).all()]
    counts = [name for name in differing or unsure if texts[name].str.fullmatch(r"\d{1,3}").all()]
    words = [n for n in differing if n not in dates and not texts[n].map(is_number).any()]
    if not (labels := words + counts + dates):
        name = next(iter([*columns.keys.values(), *columns.period]))
        leave_out = option("without", {name: texts[name].iloc[0]})
        return f". Remove one row, or leave out both with {leave_out}."
    name = labels[0]
    ways = [option("horizon", each) for each in counts[:1] if not columns.has_horizons]
    ways += [option("forecast_date", each) for each in dates[:1]]
    if name not in dates:
        series = option("variable", [*columns.variables, name] if columns.variables else name)
        named = [series] if "forecaster" in columns.keys else [series, option("forecaster", name)]
        ways = named + ways if words else ways + named
    return (
        f", which differ in {listed(labels, most=6)}. Name the column that tells them apart, as in "
        f"{' or '.join(ways)}. To keep only some rows, give "
        f"{option('where', {name: texts[name].iloc[0]})}. If each row is an event of its own, give "
        f"{option('period', ROW)}."
    )
