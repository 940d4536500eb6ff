"""The cells of an xlsx, ods or xls workbook.

Calamine reads the values. It lays a sheet out as a full rectangle and knows nothing of formats,
so each sheet is surveyed first: for its size, for per cent and for formulas that give no value.
"""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from decimal import Decimal
from functools import cached_property
from xml.etree.ElementTree import Element, ParseError, iterparse

from python_calamine import CalamineError, CalamineWorkbook

from prognose_edu.reading import opendocument
from prognose_edu.reading.cells import Percent, Rows, clean
from prognose_edu.reading.limits import check_shape, check_unpacked

_XLS = b"\xd0\xcf\x11\xe0"


def is_workbook(content: bytes) -> bool:
    """Tell a workbook from text. Both xlsx and ods are zip archives."""
    return content.startswith((b"PK\x03\x04", _XLS))


class Workbook:
    """The worksheets of a file, each read when it is asked for."""

    def __init__(self, content: bytes) -> None:
        self.kind, self._content = "xls", content
        with _readable():
            if content.startswith(_XLS):
                self.sheets = {name: name for name in self._book.sheet_names}
                return
            self._content = _unpacked(content)
            self._archive = zipfile.ZipFile(io.BytesIO(self._content))
            self.kind = "ods" if "content.xml" in self._archive.namelist() else "xlsx"
            if self.kind == "ods":  # calamine lays out all its sheets at once, so survey them all
                tables = self._elements("content.xml", "table")
                self._surveys = {opendocument.name_of(t): opendocument.survey(t) for t in tables}
                self.sheets = {name: name for name in self._surveys}
                return
            targets = {
                link.get("Id"): link.attrib["Target"].removeprefix("/").removeprefix("xl/")
                for link in self._elements("xl/_rels/workbook.xml.rels", "Relationship")
                if link.attrib["Type"].endswith("/worksheet")
            }
            self.sheets = {
                sheet.attrib["name"]: f"xl/{targets[value]}"
                for sheet in self._elements("xl/workbook.xml", "sheet")
                for key, value in sheet.items()
                if key.endswith("}id") and value in targets
            }

    def rows(self, sheet: str) -> Rows:
        """The cells of a sheet, with per cent as it is shown."""
        with _readable():
            percent, texts = self._survey(self.sheets[sheet]) if self.kind == "xlsx" else ([], {})
            found = self._book.get_sheet_by_name(sheet)
            check_shape(*(place + 1 for place in found.end or (0, 0)))
            cells = found.to_python(skip_empty_area=False)
            if self.kind == "ods":
                percent, merged = self._surveys[sheet]
            else:
                merged = found.merged_cell_ranges or []
        rows: Rows = [[clean(c) if isinstance(c, str) else c for c in row] for row in cells]
        for row, column in percent:
            if type(value := rows[row][column]) in (int, float):
                rows[row][column] = Percent(100 * Decimal(str(value)))
        for (row, column), text in texts.items():
            rows += [[] for _ in range(row + 1 - len(rows))]
            rows[row] += [""] * (column + 1 - len(rows[row]))
            rows[row][column] = text
        width = max(map(len, rows), default=0)
        rows = [row + [""] * (width - len(row)) for row in rows]
        for (top, column), (bottom, _) in merged:  # a cell merged over rows stands in each
            for below in rows[top + 1 : bottom + 1] if column < width else []:
                below[column] = rows[top][column]
        return rows

    @cached_property
    def _book(self) -> CalamineWorkbook:
        return CalamineWorkbook.from_filelike(io.BytesIO(self._content))

    def _survey(self, part: str) -> tuple[list[tuple[int, int]], dict[tuple[int, int], str]]:
        """Check a sheet's size. Return its cells in per cent, and texts for formulas that fail."""
        percent, texts = [], {}
        height = width = characters = 0
        for row, column, cell in self._cells(part):
            value, formula = cell.findtext("{*}v"), cell.findtext("{*}f")
            height, width = max(height, row + 1), max(width, column + 1)
            check_shape(height, width)
            kind = cell.get("t", "n")
            if kind == "s" and value:  # stored once, but unpacked for every cell that uses it
                check_unpacked(characters := characters + self._string_lengths[int(value)])
            elif kind == "e" and value:
                texts[row, column] = value
            elif kind == "n" and formula is not None and not value:
                texts[row, column] = f"={formula}"
            elif kind == "n" and value and int(cell.get("s", 0)) in self._percent_styles:
                percent.append((row, column))
        return percent, texts

    def _cells(self, part: str) -> Iterator[tuple[int, int, Element]]:
        """Each cell with content, after its row and column. Without an address it is the next."""
        number = 0
        for row in self._elements(part, "row"):
            number, column = int(row.get("r", number + 1)), 0
            for cell in row:
                column += 1
                if address := re.fullmatch(r"([A-Z]+)(\d+)", cell.get("r", "").upper()):
                    number, column = int(address[2]), 0
                    for letter in address[1]:
                        column = 26 * column + ord(letter) - ord("A") + 1
                if len(cell):
                    yield number - 1, column - 1, cell

    @cached_property
    def _string_lengths(self) -> list[int]:
        strings = self._elements("xl/sharedStrings.xml", "si")
        return [sum(map(len, string.itertext())) for string in strings]

    @cached_property
    def _percent_styles(self) -> set[int]:
        """The styles that show a number times 100. A % in quotation marks is mere text."""
        if "xl/styles.xml" not in self._archive.namelist():
            return set()
        codes = {"9": "0%", "10": "0.00%"}
        for formats in self._elements("xl/styles.xml", "numFmts"):
            codes |= {each.attrib["numFmtId"]: each.attrib["formatCode"] for each in formats}
        return {
            number
            for styles in self._elements("xl/styles.xml", "cellXfs")
            for number, style in enumerate(styles)
            if "%" in re.sub(r'"[^"]*"|[\\_*].', "", codes.get(style.get("numFmtId", ""), ""))
        }

    def _elements(self, part: str, tag: str) -> Iterator[Element]:
        with self._archive.open(part) as file:
            for _, element in iterparse(file):
                if element.tag.rpartition("}")[2] == tag:
                    yield element
                    element.clear()


def _unpacked(content: bytes) -> bytes:
    """The archive without compression, so that no part can be larger than it claims."""
    plain = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as packed, zipfile.ZipFile(plain, "w") as archive:
        parts = {part.filename: part for part in packed.infolist()}
        check_unpacked(sum(part.file_size for part in parts.values()))
        for name, part in parts.items():
            with packed.open(part) as file:
                archive.writestr(name, file.read(part.file_size))
    return plain.getvalue()


@contextmanager
def _readable() -> Iterator[None]:
    damage = (zipfile.BadZipFile, zlib.error, EOFError, ParseError, LookupError, RuntimeError)
    try:
        yield
    except (*damage, CalamineError):
        raise ValueError(
            "The file is damaged, encrypted or no workbook. "
            "Save the table as xlsx or CSV, without a password."
        ) from None
