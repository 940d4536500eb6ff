"""Choose the rows: those that the user wants, without the notes between and below them."""

from typing import Any

import numpy as np
import pandas as pd

from prognose_edu.reading.cells import FOOTER, as_number, as_text, is_missing, is_number
from prognose_edu.reading.columns import Columns, find
from prognose_edu.reading.dates import is_period
from prognose_edu.reading.grid import Grid
from prognose_edu.reading.messages import Notes, listed, quoted


def select(
    cells: pd.DataFrame, where: dict[Any, list[Any]], notes: Notes
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The rows that `where` asks for, and those that would fit but for an empty cell."""
    fits = could_fit = pd.Series(True, cells.index)
    for given, values in where.items():
        name = find(given, cells, "filter")
        cells = cells.assign(**{name: filled_down(cells[name], notes)})
        fit = _holds(cells[name], values)
        fits, could_fit = fits & fit, could_fit & (fit | _empty(cells[name]))
    if not fits.any():
        raise ValueError("No row meets all the conditions of where= (--where) at once.")
    if where:
        notes.add(f"{fits.sum():,} of {len(cells):,} rows meet the conditions on {listed(where)}.")
    return cells[fits], cells[could_fit & ~fits]


def leave_out(cells: pd.DataFrame, without: dict[Any, list[Any]], notes: Notes) -> pd.DataFrame:
    """All rows but those that meet any of the conditions."""
    unwanted = pd.Series(False, cells.index)
    for given, values in without.items():
        unwanted |= _holds(filled_down(cells[find(given, cells, "filter")], notes), values)
    if not without:
        return cells
    if unwanted.all():
        raise ValueError("No row is left by without= (--without).")
    notes.add(f"{unwanted.sum():,} of {len(cells):,} rows were left out by {listed(without)}.")
    return cells[~unwanted]


def _holds(column: pd.Series, values: list[Any]) -> pd.Series:
    distinct = {cell: _comparable(cell) for cell in column.dropna().unique()}
    wanted = {_comparable(value): value for value in values}
    if absent := [value for key, value in wanted.items() if key not in distinct.values()]:
        raise ValueError(
            f"No row has {quoted(absent[0])} in column {quoted(column.name)}, "
            f"only {listed(filter(None, map(as_text, distinct)))}."
        )
    return column.isin([cell for cell, key in distinct.items() if key in wanted])


def _comparable(cell: Any) -> float | str:
    """1 is 1.0, and spring is Spring."""
    number = as_number(text := as_text(cell).removesuffix(" 00:00:00"), ".")
    return text.casefold() if number is None else number


def _empty(column: pd.Series) -> pd.Series:
    return column.isna() | column.isin([c for c in column.dropna().unique() if is_missing(c)])


def filled_down(column: pd.Series, notes: Notes) -> pd.Series:
    """Repeat labels that stand only in the first row of their block, as merged cells leave them."""
    blank = (column.isna() | column.isin([""])).to_numpy()
    if blank[0] or not blank.any():
        return column
    heads = column[~blank].to_numpy()
    with_block = np.r_[blank[1:], False][~blank]
    if (heads[1:] == heads[:-1]).any() or 2 * with_block.sum() <= len(heads):
        return column
    notes.add(f"Empty cells in column {quoted(column.name)} were given the label above them.")
    return pd.Series(heads[np.cumsum(~blank) - 1], column.index, object, column.name)


def data_rows(
    grid: Grid, cells: pd.DataFrame, unlabelled: pd.DataFrame, columns: Columns, notes: Notes
) -> pd.DataFrame:
    """Return the rows with a period. Others go only if they hold no number or are a footer.

    Of the `unlabelled` rows, those count that hold an outcome and no forecast.
    """
    if len(unlabelled):
        cells = pd.concat(
            [cells, unlabelled[unlabelled[columns.forecasts].apply(_empty).all(axis=1)]]
        )
    cells = _with_labels(cells, columns, notes)
    if columns.period:
        cells = _without_notes(cells, columns, notes)
    elif (end := footer_start(cells)) < len(cells):
        texts = [_first_text(row) for _, row in cells.iloc[end:].iterrows()]
        notes.add(f"The last rows were taken for totals or notes: {listed(texts, 4)}.", doubt=True)
        cells = cells.iloc[:end]
    if cells.empty:
        raise ValueError("There are no rows of data below the header.")
    width = grid.cells.shape[1]
    for row, length in grid.lengths.items():
        if length > width and row in cells.index:
            raise ValueError(
                f"Row {row} has {length} cells, but the header has {width}. Name every column, "
                "and put quotation marks around a number or a text with a comma in it."
            )
    if short := [row for row in grid.lengths if row in cells.index]:
        notes.add(
            f"Row {short[0]} has fewer cells than the header. Its last values count as missing"
            + (f", as in {len(short) - 1} more rows." if len(short) > 1 else "."),
            doubt=True,
        )
    return cells


def footer_start(cells: pd.DataFrame) -> int:
    """The position from which all rows begin like a total or a note, unless every row does."""
    for end in range(len(cells), 0, -1):
        if not FOOTER.match(_first_text(cells.iloc[end - 1])):
            return end
    return len(cells)


def _first_text(row: pd.Series) -> str:
    return next(filter(None, map(as_text, row)), "")


def _with_labels(cells: pd.DataFrame, columns: Columns, notes: Notes) -> pd.DataFrame:
    """Fill in merged labels. A row that holds only an outcome needs no forecaster or horizon."""
    blocks = [*columns.variables, *columns.keys.values()]
    blocks += columns.period[:1] if blocks else columns.period[:-1]
    for name in (name for name in blocks if cells[name].isin(["", None, np.nan]).any()):
        values = columns.forecasts if name in columns.keys.values() else columns.values
        needed = cells.loc[~cells[values].apply(_empty).all(axis=1), name]
        if len(needed) and (filled := filled_down(needed, notes)) is not needed:
            cells = cells.astype({name: object})
            cells.loc[filled.index, name] = filled
    return cells


def _without_notes(cells: pd.DataFrame, columns: Columns, notes: Notes) -> pd.DataFrame:
    labels = cells[columns.period[0]]
    if not (others := [x for x in labels.unique() if not (is_number(x) or is_period(x))]):
        return cells
    dated = ~(labels.isin(others) | labels.isna())
    if not dated.any():
        return cells
    first, last = np.flatnonzero(dated)[[0, -1]]
    skipped = {}
    for number in np.flatnonzero(~dated):
        row = cells.iloc[number]
        text = _first_text(row)
        footer = number > last and FOOTER.match(text)
        if footer or not any(map(is_number, row[columns.values])):
            skipped[number] = text
    if texts := {number: text for number, text in skipped.items() if not is_missing(text)}:
        between = any(first < number < last for number in texts)  # perhaps a second table
        notes.add(f"Ignored rows without a period: {listed(texts.values(), 4)}.", doubt=between)
    return cells.drop(index=cells.index[list(skipped)])
