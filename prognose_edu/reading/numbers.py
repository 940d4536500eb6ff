"""Read columns of numbers, with the decimal mark that the file shows."""

import re
from collections.abc import Iterable
from itertools import islice

import numpy as np
import pandas as pd

from prognose_edu.reading.cells import (
    FORMULA_ERRORS,
    MISSING,
    Percent,
    as_answer,
    as_number,
    clean,
    is_missing,
    is_number,
    joined_texts,
)
from prognose_edu.reading.columns import Columns
from prognose_edu.reading.messages import Notes, option, place
from prognose_edu.reading.names import role
from prognose_edu.reading.recognition import sample_of

_MARKS = {".": "point", ",": "comma"}
_OTHER_MARK = {".": ",", ",": "."}
_EITHER = f"{option('decimal', '.')} or {option('decimal', ',')}"


def read_numbers(
    cells: pd.DataFrame, columns: Columns, decimal: str | None, separator: str | None, notes: Notes
) -> pd.DataFrame:
    """Return the actual and the forecasts as floats, with nan for missing values."""
    texts = {name: joined_texts(cells[name]) for name in columns.values}
    marks = {n: {decimal: ""} if decimal else _evidence(cells[n], texts[n]) for n in texts}
    in_file = {mark for found in marks.values() for mark in found} - {"?"}
    if not in_file and any(marks.values()):
        in_file = {m for name in columns.other_numbers for m in _evidence(cells[name])} - {"?"}
    numbers = {}
    for name, found in marks.items():
        mark = _decide(found, in_file, separator, notes)
        if found and not decimal and (separator, mark) != (",", "."):
            _doubt_lone_mark(cells, name, [*marks, *columns.other_numbers], mark, notes)
        plain = _plain(cells[name], texts[name], mark)
        numbers[name] = _convert(cells[name], mark, notes) if plain is None else plain
    table = pd.DataFrame(numbers)
    if any(text is None or "%" in text for text in texts.values()):
        _check_percent(cells[columns.values], table, notes)
    for name, column in table.items():
        codes = column.isin([-999, -9999, -99999])
        if codes.any() and column[~codes].abs().max() < 100:
            where = place(codes.idxmax(), name, cells.at[codes.idxmax(), name])
            notes.add(f"{where} was read as a number. Empty it if it means missing.", doubt=True)
    return table


def _texts(column: pd.Series) -> Iterable[tuple[int, str]]:
    """Each different text in a column, after the first row that has it."""
    if column.dtype.kind in "iuf":
        return []
    # The first rows usually settle the decimal mark, and then the rest is never looked at.
    parts = (part.drop_duplicates() for part in (column.iloc[:1000], column.iloc[1000:]))
    return ((row, clean(c)) for part in parts for row, c in part.items() if isinstance(c, str))


def _evidence(column: pd.Series, whole: str | None = None) -> dict[str, str]:
    """The first cell that needs a decimal ".", the first that needs ",", the first in doubt."""
    found: dict[str, str] = {}
    possible = {mark for mark in ".," if whole is None or mark in whole}
    for row, text in _texts(column) if possible else []:
        if len(possible) == 1 and possible <= set(found):
            break  # a cell that does not fit this mark fails when it is converted
        point, comma = as_number(text, "."), as_number(text, ",")
        mark = "." if comma is None else "," if point is None else "?"
        if point != comma and mark not in found:
            found[mark] = place(row, column.name, text)
    return found


def _decide(found: dict[str, str], in_file: set[str], separator: str | None, notes: Notes) -> str:
    """A column's own cells settle its decimal mark, or else the other columns do."""
    if "." in found and "," in found:
        raise ValueError(
            f"The decimal marks are mixed: {found['.']}, but {found[',']}. Write them alike."
        )
    if not found:
        return "."
    marks = set(found) - {"?"} or in_file
    if len(marks) == 1:
        (mark,) = marks
        notes.add(f"Numbers were read with a decimal {_MARKS[mark]}.")
        return mark
    if not marks and separator == "," and "." in found["?"].split('"')[1]:
        notes.add(
            "The file is separated by commas, so the point in numbers such as 1.080 was taken "
            f"as the decimal mark. To be sure, give {_EITHER}.",
            doubt=True,
        )
        return "."
    raise ValueError(
        f"{found['?']} is ambiguous: its mark may part decimals or thousands, and nothing else "
        f"in the file settles it. Name the decimal mark with {_EITHER}."
    )


def _doubt_lone_mark(
    cells: pd.DataFrame, name: str, numeric: list[str], mark: str, notes: Notes
) -> None:
    """One slip such as 1.5 must not turn a column of thousands such as 1.080 into fractions."""
    other = _OTHER_MARK[mark]
    needing = (
        place(row, column, text)
        for column in dict.fromkeys([name, *numeric])
        for row, text in _texts(cells[column])
        if as_number(text, other) is None and as_number(text, mark) is not None
    )
    if len(witnesses := list(islice(needing, 2))) != 1:
        return
    readings = ({as_number(text, "."), as_number(text, ",")} for _, text in _texts(cells[name]))
    if sum(len(both - {None}) == 2 for both in readings) >= 5:
        notes.add(
            f"Only {witnesses[0]} shows that the {_MARKS[mark]} parts decimals and not thousands. "
            f"If that cell is a slip, correct it. To be sure, give {_EITHER}.",
            doubt=True,
        )


def _plain(column: pd.Series, whole: str | None, mark: str) -> pd.Series | None:
    """The numbers at one go, if every cell is missing or has only digits, a sign and the mark."""
    if whole is None:
        return None
    present = ~column.isin([*MISSING, "NA", "NaN", "#N/A"]).to_numpy()
    text = whole if present.all() else joined_texts(column[present]) or ""
    if text.encode().translate(None, f"0123456789eE+-\n{mark}".encode()):
        return None
    numbers, cells = np.full(len(column), np.nan), column.to_numpy()[present]
    try:
        numbers[present] = cells if mark == "." else text.replace(",", ".").split("\n")
    except ValueError:
        return None
    return None if np.isinf(numbers).any() else pd.Series(numbers, column.index)


def _convert(column: pd.Series, mark: str, notes: Notes) -> pd.Series:
    if column.dtype.kind in "iuf":
        numbers = column.to_numpy(dtype=float, na_value=np.nan)
        if not np.isinf(numbers).any():
            return pd.Series(numbers, column.index)
    numbers = np.full(len(column), np.nan)
    sample = sample_of(column)
    if 2 * sum(as_answer(cell) is not None for cell in sample) > len(sample) or not sample:
        return _answers(column)
    for position, (row, cell) in enumerate(column.items()):
        number = as_number(clean(cell) if isinstance(cell, str) else cell, mark)
        if number is not None:
            numbers[position] = number
        elif not is_missing(cell):
            raise ValueError(f"{place(row, column.name, cell)} {_fault(cell, column, mark)}")
        elif str(cell).lower() in FORMULA_ERRORS:
            notes.add(f"Formula errors such as {cell} count as missing values.", doubt=True)
    return pd.Series(numbers, column.index)


def _answers(column: pd.Series) -> pd.Series:
    """1 and 0 for a column that mostly says yes and no."""
    for row, cell in column.items():
        if as_answer(cell) is None and not is_missing(cell):
            raise ValueError(
                f"{place(row, column.name, cell)} is not a word for yes or no, as most of the "
                "column is. Correct it, or empty the cell to leave it out."
            )
    return column.map(as_answer).astype(float)


def _fault(cell: object, column: pd.Series, mark: str) -> str:
    other = _OTHER_MARK[mark]
    if as_number(cell, other) is not None:
        mixed = mark in _evidence(column)
        remedy = "Write the numbers alike." if mixed else f"Try {option('decimal', other)}."
        return f"is no number with a decimal {_MARKS[mark]}. {remedy}"
    if re.fullmatch(r"[\d.,]+-", str(cell)):
        return "is not a plain number. If it is negative, write it with a minus sign in front."
    if str(cell).startswith("="):
        return "is a formula without a saved result. Open the file in a spreadsheet and save it."
    if not any(map(is_number, sample_of(column))):
        return "is not a finite number. Correct it; for events, write 1 for yes and 0 for no."
    if (column == cell).sum() > 1 and role(column.name) is None:
        return (
            f"is not a finite number. If the column holds codes, give {option('variable')} for it, "
            f"or choose the forecasts with {option('forecast')}. If it means missing, empty it."
        )
    return "is not a finite number. Correct it, or empty the cell if the value is missing."


def _check_percent(cells: pd.DataFrame, numbers: pd.DataFrame, notes: Notes) -> None:
    """2.5 % is read as 2.5, which does not go with a 0.025 that means the same."""
    if all(dtype.kind in "iuf" for dtype in cells.dtypes):
        return
    signed = cells.astype(object).map(lambda c: isinstance(c, Percent) or str(c).endswith("%"))
    sizes, signed = numbers.abs().to_numpy(), signed.to_numpy(dtype=bool)
    percent = sizes[signed & (sizes > 0)]
    if not len(percent):
        return
    notes.add("Values in per cent were read as shown: 2.5 % is 2.5.")
    fractions = ~signed & (sizes > 0) & (sizes < np.median(percent) / 20)
    if fractions.any():
        row, column = np.argwhere(fractions)[0]
        where = place(cells.index[row], cells.columns[column], cells.iat[row, column])
        notes.add(
            f"{where} has no per cent sign and is far smaller than the values that have one. "
            "If it is a fraction, write it in per cent too.",
            doubt=True,
        )
