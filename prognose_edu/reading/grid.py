"""Find the table in a source: its sheet, its header and the cells below."""

import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, TypeAlias

import pandas as pd

from prognose_edu.reading.cells import Rows, as_text
from prognose_edu.reading.delimited import read_text, regular_rows, split
from prognose_edu.reading.header import (
    MOST_TITLE_ROWS,
    find_header,
    has_actual,
    periods_across,
    unique_names,
)
from prognose_edu.reading.limits import read_bytes
from prognose_edu.reading.messages import Notes, listed, option, quoted
from prognose_edu.reading.settings import Settings
from prognose_edu.reading.workbook import Workbook, is_workbook

Source: TypeAlias = str | os.PathLike[str] | IO[bytes] | pd.DataFrame
_MOST_LABELS = 500


@dataclass
class Grid:
    """The cells below a header, labelled by their row number and by unique column names."""

    cells: pd.DataFrame
    separator: str | None = None
    lengths: dict[int, int] = field(default_factory=dict)
    """For a row that has more or fewer cells than the header: how many."""
    periods: list[str] = field(default_factory=list)
    """The columns that are named by periods, if those run across."""


def read_grids(source: Source, settings: Settings, notes: Notes) -> tuple[Grid, Grid | None]:
    """Return the table of `source`, and that of the outcomes if they are elsewhere."""
    given, opened = settings.given, _open(source)
    if (outcomes := given.outcomes) is None:
        return _grid(opened, given.sheet, settings, notes), None
    sheets = {} if isinstance(opened, bytes | pd.DataFrame) else opened.sheets
    if isinstance(outcomes, str) and (own := _sheet_called(outcomes, sheets)):
        others = [name for name in sheets if name != own]
        sheet = given.sheet or (others[0] if len(others) == 1 else None)
        return _grid(opened, sheet, settings, notes), _grid(opened, own, settings, notes)
    if isinstance(outcomes, str) and sheets and not Path(outcomes).expanduser().exists():
        raise ValueError(f"There is no file or sheet {quoted(outcomes)}, only {listed(sheets)}.")
    other = _open(outcomes.to_frame("actual") if isinstance(outcomes, pd.Series) else outcomes)
    grid = _grid(opened, given.sheet, settings, notes)
    return grid, _grid(other, given.outcomes_sheet, settings, notes, "outcomes_sheet")


def _open(source: Source) -> pd.DataFrame | Workbook | bytes:
    if isinstance(source, pd.DataFrame):
        return source
    content = read_bytes(source)
    return Workbook(content) if is_workbook(content) else content


def _grid(
    opened: pd.DataFrame | Workbook | bytes,
    sheet: str | None,
    settings: Settings,
    notes: Notes,
    asked_by: str = "sheet",
) -> Grid:
    wanted = settings.wanted
    if isinstance(opened, pd.DataFrame):
        return _from_frame(opened)
    if isinstance(opened, Workbook):
        if opened.kind == "xls":
            notes.add("An xls file does not tell per cent: a cell that shows 2.5 % is 0.025.")
        rows = opened.rows(_choose_sheet(opened, sheet, wanted, notes, asked_by))
        return _below_header(rows, wanted, notes)
    if sheet:
        raise ValueError(f"The file is plain text, so it has no sheet {quoted(sheet)}.")
    text, separator = read_text(opened, settings.given.encoding, notes)
    top = split(text, separator, MOST_TITLE_ROWS)
    position, names = find_header(top, wanted)
    cells = regular_rows(text, separator, position + 1, len(names)) if names else None
    if cells is None:
        return _below_header(split(text, separator), wanted, notes, separator)
    grid = _below_header(top, wanted, notes, separator)
    cells = cells.set_axis(names, axis=1).set_axis(cells.index + position + 2)
    unnamed = cells[cells.iloc[:, 0].to_numpy() == ""]
    empty = unnamed.index[(unnamed == "").all(axis=1)]
    return Grid(cells.drop(index=empty) if len(empty) else cells, separator, {}, grid.periods)


def outline(source: Source, encoding: str | None = None) -> dict[str, list[str]]:
    """The names that an option may give on each sheet. Without sheets, the one key is ""."""
    opened = _open(source)
    if isinstance(opened, pd.DataFrame):
        return {"": list(_from_frame(opened).cells)}
    if isinstance(opened, Workbook):
        return {sheet: _names_in(opened.rows(sheet)) for sheet in opened.sheets}
    return {"": _names_in(split(*read_text(opened, encoding, Notes()), _MOST_LABELS))}


def _names_in(rows: Rows) -> list[str]:
    """The names of the columns, or those of the rows if the periods run across."""
    position, names = find_header(rows, [])
    if not (periods := periods_across(names)):
        return names
    places = [place for place, name in enumerate(names) if name not in periods]
    labelled = [names, *rows[position + 1 : _MOST_LABELS]]
    labels = (as_text(row[place]) for row in labelled for place in places if place < len(row))
    return list(dict.fromkeys(filter(None, labels)))


def _from_frame(frame: pd.DataFrame) -> Grid:
    if isinstance(frame.columns, pd.MultiIndex):
        raise ValueError("The columns have several levels. Give each column one name.")
    index = frame.index
    numbered = index.dtype.kind in "iu" and not index.isin(range(1500, 2500)).all()
    names = list(frame.columns)
    if any(name is not None for name in index.names) or not numbered:
        levels = [i for i, name in enumerate(index.names) if name is None or name not in names]
        names = [index.names[level] for level in levels] + names
        frame = frame.reset_index(level=levels, allow_duplicates=True)
    cells = frame.set_axis(unique_names(names), axis=1).reset_index(drop=True)
    return Grid(cells, periods=periods_across(list(cells)))


def _sheet_called(text: str, sheets: Iterable[str]) -> str | None:
    return next((n for n in sheets if as_text(n).casefold() == as_text(text).casefold()), None)


def _choose_sheet(
    book: Workbook, sheet: str | None, wanted: list[str], notes: Notes, asked_by: str
) -> str:
    if sheet is not None and sheet != "":
        if name := _sheet_called(sheet, book.sheets):
            return name
        raise ValueError(f"There is no sheet {quoted(sheet)}, only {listed(book.sheets, 200)}.")
    if len(book.sheets) == 1:
        return next(iter(book.sheets))
    headers = {name: find_header(book.rows(name), wanted)[1] for name in book.sheets}
    tables = {name: names for name, names in headers.items() if names}
    fitting = [name for name, names in tables.items() if has_actual(names, wanted)] or list(tables)
    if not fitting:
        raise ValueError(f"None of the sheets {listed(book.sheets)} holds a table.")
    if len(fitting) > 1:
        raise ValueError(
            f"The forecasts could be on any of the sheets {listed(fitting, 200)}. "
            f"Choose one with {option(asked_by)}."
        )
    notes.add(f"Of the {len(book.sheets)} sheets, {quoted(fitting[0])} was read.")
    return fitting[0]


def _below_header(
    rows: Rows, wanted: list[str], notes: Notes, separator: str | None = None
) -> Grid:
    if not any(cell != "" for row in rows for cell in row):
        raise ValueError("The file or sheet is empty.")
    position, names = find_header(rows, wanted)
    if not names:
        raise ValueError(
            f"None of the first {MOST_TITLE_ROWS} rows is a header. The table needs a row of "
            "names such as period, actual, forecast, parted by commas, semicolons, tabs or spaces."
        )
    if position:
        notes.add(f"Row {position + 1} was taken as the header, and what is above it ignored.")
    width = len(names)
    body = {
        number: row
        for number, row in enumerate(rows[position + 1 :], start=position + 2)
        if any(cell != "" for cell in row)
    }
    lengths = {
        number: len(row) for number, row in body.items() if len(row) < width or any(row[width:])
    }
    padded = [row[:width] + [""] * (width - len(row)) for row in body.values()]
    cells = pd.DataFrame(padded, list(body), names, dtype=object)
    return Grid(cells, separator, lengths, periods_across(names))
