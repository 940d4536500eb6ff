"""Columns that are separated by spaces, rewritten with tabs between them."""

import csv
import io
import re
from collections import Counter

import numpy as np

from prognose_edu.reading.cells import FOOTER, is_number
from prognose_edu.reading.dates import is_period
from prognose_edu.reading.header import MOST_TITLE_ROWS, find_header

_WORD = re.compile(r'"(?:[^"]|"")*"(?!\S)|\S+')
_RULE = re.compile(r"[-=_ ]*")


def split_at_spaces(line: str) -> list[str]:
    """The words of a line. What stands in quotation marks is one word.

    >>> split_at_spaces(' 2020  "Bank of England" 1.5')
    ['2020', 'Bank of England', '1.5']
    """
    return [
        word[1:-1].replace('""', '"') if len(word) > 1 and word[0] == word[-1] == '"' else word
        for word in _WORD.findall(line)
    ]


def with_tabs(lines: list[str]) -> str:
    """The same lines with a tab between cells. A title or a note stays one cell."""
    lines = ["" if _RULE.fullmatch(line.strip()) else line.rstrip().expandtabs() for line in lines]
    rows = [[line] for line in lines]
    header = _header([split_at_spaces(line) for line in lines[:MOST_TITLE_ROWS]])
    if header is not None:
        table = {header: re.sub(r"^( *)#", r"\1 ", lines[header])}
        table |= {i: lines[i] for i in range(header + 1, len(lines)) if _is_data(lines[i])}
        while len(table) > 2 and FOOTER.match(table[last := next(reversed(table))].lstrip()):
            if len(split_at_spaces(table[last])) == len(split_at_spaces(table[header])):
                break
            del table[last]
        for position, cells in _cells(table).items():
            rows[position] = cells
    text = io.StringIO()
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(rows)
    return text.getvalue()


def _is_data(line: str) -> bool:
    words = split_at_spaces(line)
    return not line.startswith("#") and any(is_number(word) or is_period(word) for word in words)


def _header(rows: list[list[str]]) -> int | None:
    """The line of words above the numbers, or else their own first line, which may hold years."""
    numeric = {i: len(row) for i, row in enumerate(rows) if any(map(is_number, row))}
    if not numeric:
        return None
    width = Counter(reversed(numeric.values())).most_common(1)[0][0]
    first = next((i for i in numeric if numeric[i] == width and i + 1 in numeric), max(numeric))
    above = [i for i in reversed(range(first)) if len(rows[i]) > 1 and i not in numeric]
    if not above:
        return first
    alike = [i for i in above if len(rows[i]) == len(rows[above[0]])]  # the last may hold units
    return alike[find_header([rows[i] for i in alike], [])[0]]


def _cells(table: dict[int, str]) -> dict[int, list[str]]:
    """Wide gaps part the cells if they can. Or else each word is a cell, or each narrow column."""
    header, *body = table
    if "  " in table[header].strip() and (aligned := _aligned(table, gap=2)):
        return aligned
    rows = {position: split_at_spaces(line) for position, line in table.items()}
    width = len(rows[header])
    if not (uneven := [i for i in body if len(rows[i]) != width]):
        return rows
    if all(len(rows[i]) == width + 1 and table[i].startswith('"') for i in body):
        return rows | {header: ["", *rows[header]]}  # R gives its row names no header
    if aligned := _aligned(table, gap=1):
        return aligned
    raise ValueError(
        f"The columns are separated by spaces, and row {uneven[0] + 1} has "
        f"{len(rows[uneven[0]])} cells where the header has {width}. Write NA for a missing "
        "value, and put quotation marks around a name or a date with a space in it."
    )


def _aligned(table: dict[int, str], gap: int) -> dict[int, list[str]] | None:
    """The cells between `gap` places that are blank in every line, if that parts all numbers."""
    filled = np.zeros(max(map(len, table.values())) + gap, dtype=bool)
    for start, end in {word.span() for line in table.values() for word in _WORD.finditer(line)}:
        filled[start : end + gap - 1] = True
    spans = np.flatnonzero(np.diff(filled, prepend=False)).reshape(-1, 2).tolist()
    header, *body = ([split_at_spaces(line[a:b]) for a, b in spans] for line in table.values())
    several = (words for row in body for words in row if len(words) > 1)
    joined = any(any(map(is_number, words)) and not is_period(" ".join(words)) for words in several)
    if joined or not all(header[1:]):
        return None
    return {i: list(map(" ".join, row)) for i, row in zip(table, (header, *body), strict=True)}
