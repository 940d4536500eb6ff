"""Small forecast files, made in memory."""

import io
import zipfile

import openpyxl
import pandas as pd

import prognose_edu as pe


def text_file(text, encoding="utf-8"):
    return io.BytesIO(text.encode(encoding))


def read(text, **options):
    return pe.read_forecasts(text_file(text), **options)


def workbook(sheets, formats=None):
    """An xlsx file from a list of rows, or from such lists by sheet name."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in (sheets if isinstance(sheets, dict) else {"Data": sheets}).items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        for address, code in (formats or {}).items():
            sheet[address].number_format = code
    file = io.BytesIO()
    book.save(file)
    return file


def with_part(file, name, change):
    """A copy of a workbook with one part rewritten by `change`."""
    copy = io.BytesIO()
    with zipfile.ZipFile(file) as old, zipfile.ZipFile(copy, "w", zipfile.ZIP_DEFLATED) as new:
        parts = {part: old.read(part) for part in old.namelist()}
        for part, content in (parts | {name: change(parts.get(name, b""))}).items():
            new.writestr(part, content)
    return copy


def rows_of(table):
    """A tidy table as plain tuples, with periods as text and None for nan."""
    plain = table.astype({"period": str}).astype(object)
    return [tuple(None if pd.isna(x) else x for x in row) for row in plain.itertuples(index=False)]
