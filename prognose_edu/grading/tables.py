"""CSV files that pass through a spreadsheet program, with every cell kept as it is."""

import codecs
import csv
import io
from collections.abc import Iterable, Sequence

from prognose_edu.text import spreadsheet_safe

Table = list[list[str]]
WIDE = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)


def read_table(content: bytes, name: object, *, blanks: bool = False) -> tuple[Table, str]:
    """The rows, all of one length, and the separator. Empty rows are kept only with `blanks`."""
    try:
        text = content.decode("utf-16" if content.startswith(WIDE) else "utf-8-sig")
    except UnicodeDecodeError:
        text = content.decode("cp1252", errors="replace")
    try:
        if "\0" in text:
            raise csv.Error
        split = {s: csv.reader(io.StringIO(text, newline=""), delimiter=s) for s in ",;\t"}
        headers = {s: next(rows, []) for s, rows in split.items()}
        separator = max(headers, key=lambda s: len(headers[s]))
        rows = [headers[separator], *split[separator]]
    except csv.Error:
        raise ValueError(f"{name} is not a CSV file.") from None
    rows = [row for row in rows if blanks or any(map(str.strip, row))]
    if not any(rows):
        raise ValueError(f"{name} is empty.")
    width = max(map(len, rows))
    return [row + [""] * (width - len(row)) for row in rows], separator


def is_unicode(content: bytes) -> bool:
    """Whether it surely was saved with every character. Plain ASCII may have lost some."""
    return content.startswith(WIDE) or (
        not content.isascii() and content.decode(errors="ignore").encode() == content
    )


def as_csv(rows: Iterable[Sequence[object]], separator: str = ",", *, mark: bool = True) -> bytes:
    """The byte order `mark` makes Excel read umlauts."""
    text = io.StringIO()
    csv.writer(text, delimiter=separator, quoting=csv.QUOTE_NONNUMERIC).writerows(rows)
    return text.getvalue().encode("utf-8-sig" if mark else "utf-8", errors="replace")


def as_safe_csv(rows: Iterable[Sequence[object]]) -> bytes:
    return as_csv([spreadsheet_safe(cell) for cell in row] for row in rows)


def number(text: str) -> float | None:
    """A plain number, with a decimal point or a decimal comma.

    >>> number("1,5"), number(" -2 "), number("nan")
    (1.5, -2, None)
    """
    text = text.strip().replace(",", ".")
    digits = text.removeprefix("-").removeprefix("+").replace(".", "", 1)
    return tidy(float(text)) if digits.isdecimal() and len(digits) < 20 else None


def tidy(points: float) -> float:
    """Whole points are written without a decimal point."""
    rounded = round(points, 2)
    return int(rounded) if rounded == int(rounded) else rounded
