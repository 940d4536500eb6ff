"""What tells the rows apart: their variable and forecaster."""

from unicodedata import normalize

import numpy as np
import pandas as pd

from prognose_edu.reading.cells import as_text
from prognose_edu.reading.columns import Columns
from prognose_edu.reading.messages import Notes, quoted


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
