"""The cells of a text file: find its encoding and its separator."""

import codecs
import csv
import io
import re
from contextlib import suppress
from itertools import islice, pairwise

import pandas as pd

from prognose_edu.reading.cells import Rows, clean, is_number, joined_texts
from prognose_edu.reading.limits import check_shape
from prognose_edu.reading.messages import Notes, option, quoted
from prognose_edu.reading.spaces import split_at_spaces, with_tabs

_BYTE_ORDER_MARKS = {
    "utf-8-sig": (codecs.BOM_UTF8,),
    "utf-32": (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE),
    "utf-16": (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE),
}
_SEPARATORS = "\t;,|"
_TOP_ROWS, _TOP_CHARACTERS = 300, 100_000
_GARBLED = re.compile(r"[\x80-\uffff]{4}|[Ã\ufffd]")  # not met in Western European words
_LINE = re.compile(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+")
_NEEDS_NO_CLEANING = bytes([10, *range(33, 127)])
_END = "\0"  # a last line of our own, which a quotation mark that is left open swallows


def read_text(content: bytes, encoding: str | None, notes: Notes) -> tuple[str, str]:
    """Return the text of a CSV or TSV file, and the separator between its cells."""
    text = _decode(content, encoding, notes)
    if any(chr(code) in text for code in range(9)) or re.match(
        r"%PDF|\s*<[?!a-zA-Z]|\s*\[?\s*\{", text
    ):
        raise ValueError("The file is neither CSV, TSV nor a workbook. Save it as CSV or xlsx.")
    if declared := re.match(r'"?sep=(.)"?(?=[\r\n])', text):
        return text[declared.end() :], declared[1]
    tops = {separator: _top(text, separator) for separator in _SEPARATORS}
    separator = max(tops, key=lambda candidate: _fit(tops[candidate]))
    if _separated_by_spaces(text, tops[separator], separator):
        check_shape(max(text.count("\n"), text.count("\r")), 1)
        return with_tabs(_LINE.findall(text)), "\t"
    return text, separator


def _decode(content: bytes, encoding: str | None, notes: Notes) -> str:
    encoding = encoding or _marked_encoding(content)
    if encoding is None:
        with suppress(UnicodeDecodeError):
            return content.decode("utf-8")
        text = "".join(map(_decode_line, content.splitlines(keepends=True)))
        notes.add(
            "The file is not UTF-8 and was read as Windows-1252. "
            f"If names look wrong, give {option('encoding')}.",
            doubt=_GARBLED.search(text) is not None,
        )
        return text
    try:
        return content.decode(encoding).removeprefix("\ufeff")
    except LookupError:
        raise ValueError(f'There is no encoding {quoted(encoding)}. Try "cp1252".') from None
    except UnicodeError:
        raise ValueError(
            f"The file is not valid {encoding}. Name its encoding with {option('encoding')}."
        ) from None


def _decode_line(line: bytes) -> str:
    """Line by line, because rows pasted from elsewhere may be in UTF-8 after all."""
    try:
        return line.decode("utf-8")
    except UnicodeDecodeError:
        return line.decode("cp1252", errors="replace")


def _marked_encoding(content: bytes) -> str | None:
    """The encoding shown by a byte-order mark, or by the zero bytes of UTF-16."""
    for encoding, marks in _BYTE_ORDER_MARKS.items():
        if content.startswith(marks):
            return encoding
    start = content[:200]
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > 0.8 * len(high_bytes):
            return encoding
    return None


def _top(text: str, separator: str) -> Rows:
    lines = io.StringIO(text[:_TOP_CHARACTERS], newline="")
    try:
        return list(islice(csv.reader(lines, delimiter=separator), _TOP_ROWS))
    except csv.Error:
        return []


def _separated_by_spaces(text: str, rows: Rows, separator: str) -> bool:
    """Whether spaces set more numbers free than `separator`, and that makes no table of `rows`."""
    pairs = (pair for pair in pairwise(filter(None, rows)) if len(pair[0]) == len(pair[1]) > 1)
    lines = [separator.join(row) for pair in pairs for row in pair]
    decimal_commas = separator == "," and not any(re.search(r"(?<!\d),|,(?!\d)", x) for x in lines)
    if lines and _fit(rows) > 1 and not decimal_commas:
        return False
    words = [split_at_spaces(line) for line in _LINE.findall(text[:_TOP_CHARACTERS])[:_TOP_ROWS]]
    return _fit(words) > max(_fit(rows), 1)


def _fit(rows: Rows) -> int:
    """The right separator sets the most numbers free, and leaves no semicolon or tab in a cell."""
    cells = [cell for row in rows if len(row) > 1 for cell in row[:50]]
    numbers = sum(is_number(clean(cell)) for cell in cells)
    return 2 * (numbers - sum(";" in cell or "\t" in cell for cell in cells)) + bool(cells)


def regular_rows(text: str, separator: str, skip: int, width: int) -> pd.DataFrame | None:
    """The cells below the first `skip` lines, at speed; None unless each line has `width` cells."""
    *above, body = text.rstrip().split("\n", skip)
    lines = body.count("\n") + 1
    if len(above) < skip or any(line.count('"') % 2 or "\r" in line[:-1] for line in above):
        return None
    if body.count(separator) != (width - 1) * lines or not separator.isascii():
        return None
    check_shape(skip + lines, width)
    try:
        cells = pd.read_csv(
            io.BytesIO(body.encode(errors="replace")),
            sep=separator,
            header=None,
            dtype=object,
            na_filter=False,
            skipinitialspace=True,
            skip_blank_lines=False,
        )
    except ValueError:
        return None
    if cells.shape != (lines, width):
        return None
    for name, column in cells.items():
        whole = joined_texts(column) or ""
        if separator in whole:  # in quotation marks, which upsets the count above
            return None
        if whole.encode().translate(None, _NEEDS_NO_CLEANING):
            codes, distinct = pd.factorize(column)
            cells[name] = pd.Series([clean(cell) for cell in distinct], dtype=object).array[codes]
    return cells


def split(text: str, separator: str, most: int | None = None) -> Rows:
    """The cells of any text, or of its first `most` rows."""
    check_shape(max(text.count("\n"), text.count("\r")), 1)
    lines = (found[0] for found in _LINE.finditer(f"{text.rstrip()}\n{_END}"))
    rows: Rows = []
    width = 0
    with suppress(csv.Error):
        for row in csv.reader(lines, delimiter=separator, skipinitialspace=True):
            if row == [_END] or len(rows) == most:
                return rows
            if row and row[-1].endswith(_END):
                break
            width = max(width, len(row))
            check_shape(len(rows) + 1, width)
            rows.append([clean(cell) for cell in row])
    raise ValueError(
        f"A cell in row {len(rows) + 1} does not end. Is a quotation mark there left open?"
    )
