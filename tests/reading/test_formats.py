"""Encodings, separators, workbooks and the limits on size."""

import io
import zipfile
from datetime import date, datetime

import pytest
from support.files import read, rows_of, text_file, with_part, workbook

import prognose_edu as pe
from prognose_edu.reading.grid import outline
from prognose_edu.reading.limits import MAX_BYTES, MAX_UNPACKED_BYTES
from prognose_edu.reading.reader import read_with_notes

GERMAN = "Größe\nMonat;Ist;Müller\nMär 2020;1.080,5;–2,5\nApr 2020;–;3\n"
ROWS = [["Monat", "Ist", "Müller"], [date(2020, 3, 31), 1080.5, -2.5], [date(2020, 4, 30), None, 3]]
CLEAN = [
    ("series", "Müller", 1, "2020-03", -2.5, 1080.5),
    ("series", "Müller", 1, "2020-04", 3, None),
]
SHEET = "xl/worksheets/sheet1.xml"


@pytest.mark.parametrize("separator", [";", "\t"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_separators_and_line_ends(encoding, newline, separator):
    text = GERMAN.replace(";", separator).replace("\n", newline)
    assert rows_of(pe.read_forecasts(text_file(text, encoding))) == CLEAN


@pytest.mark.parametrize(
    "text",
    [
        'Monat,Ist,Müller\n2020-03,"1.080,5","-2,5"\n2020-04,,3',
        'month, actual, Müller\n2020-03, "1,080.5", -2.5\n2020-04, , 3',
        "sep=;\n" + GERMAN,
        GERMAN.replace("ü", "u\u0308"),
        GERMAN.replace("Ist", "Ist, in Mio., real"),
        GERMAN.replace(";", "|"),
    ],
)
def test_other_spellings_of_the_same_file(text):
    assert rows_of(read(text)) == CLEAN


def test_rows_in_two_encodings_keep_one_name():
    content = "series,year,y,f\nLöhne,2020,1,2\n".encode() + "Löhne,2021,3,4".encode("cp1252")
    assert set(pe.read_forecasts(io.BytesIO(content)).variable) == {"Löhne"}


def test_another_code_page_needs_its_name():
    file = text_file("year,actual,Банк\n2020,1,2", "cp1251")
    with pytest.warns(pe.ReliabilityWarning, match="--encoding"):
        pe.read_forecasts(file)
    assert list(pe.read_forecasts(file, encoding="cp1251").forecaster) == ["Банк"]
    for encoding, message in [("utf-8", "not valid utf-8"), ("runes", "no encoding")]:
        with pytest.raises(ValueError, match=message):
            pe.read_forecasts(file, encoding=encoding)


def test_the_content_tells_the_format(tmp_path):
    (tmp_path / "a.csv").write_bytes(workbook(ROWS).getvalue())
    (tmp_path / "b.xlsx").write_text(GERMAN, encoding="utf-8")
    assert rows_of(pe.read_forecasts(tmp_path / "a.csv")) == CLEAN
    assert rows_of(pe.read_forecasts(str(tmp_path / "b.xlsx"))) == CLEAN
    with pytest.raises(ValueError, match="is a folder"):
        pe.read_forecasts(tmp_path)
    with pytest.raises(FileNotFoundError):
        pe.read_forecasts(tmp_path / "c.csv")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "neither CSV"),
        (b"%PDF-1.7", "neither CSV"),
        (b'[{"year": 2020, "actual": 1}]', "neither CSV"),
        (b"<!doctype html>", "neither CSV"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "damaged"),
        (workbook(ROWS).getvalue()[:900], "damaged"),
        (with_part(workbook(ROWS), SHEET, lambda xml: xml[:-40]).getvalue(), "damaged"),
        (b'year,actual,forecast,note\n2020,1,2,"good\n2021,3,4,bad', "row 2 does not end"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_table(content, message):
    with pytest.raises(ValueError, match=message):
        pe.read_forecasts(io.BytesIO(content))


@pytest.mark.parametrize(
    "rows",
    [
        ROWS,
        [["Tabelle 1"], [], *[[None, *row] for row in ROWS], [], [None, "Quelle: WIFO"]],
        [ROWS[0], [datetime(2020, 4, 1), "#N/A", 3], [datetime(2020, 3, 1), "1.080,5", "−2,5"]],
        [ROWS[0], [43921, 1080.5, -2.5], [43951, "–", 3]],
    ],
)
def test_workbooks(rows):
    assert rows_of(pe.read_forecasts(workbook(rows))) == CLEAN


def test_a_workbook_s_numbers_need_no_decimal_mark_but_its_texts_do():
    header = ["year", "actual", "forecast"]
    assert list(pe.read_forecasts(workbook([header, [2020, 1.085, 1]]), decimal=",").actual) == [
        1.085
    ]
    with pytest.raises(ValueError, match="ambiguous"):
        pe.read_forecasts(workbook([header, [2020, "1.085", 1.5]]))


def test_per_cent_is_read_as_it_is_shown():
    rows = [["year", "actual", "forecast"], [2020, 0.07, 2.5], [2021, 0.029, "3,5 %"]]
    file = workbook(rows, {"B2": "0%", "B3": "0.0 %", "C2": '0.0" %"'})
    assert [row[4:] for row in rows_of(pe.read_forecasts(file))] == [(2.5, 7), (3.5, 2.9)]


def test_cells_that_give_no_number():
    def with_cell(cell):
        return workbook([*ROWS, [date(2020, 5, 31), 1, cell]])

    with pytest.warns(pe.ReliabilityWarning, match="#DIV/0!"):
        assert rows_of(pe.read_forecasts(with_cell("#DIV/0!")))[-1][4:] == (None, 1)
    with pytest.raises(ValueError, match=r'"=B4\*2" in row 4.*without a saved result'):
        pe.read_forecasts(with_cell("=B4*2"))
    with pytest.raises(ValueError, match=r'"2020-05-01" in row 4.*not a finite number'):
        pe.read_forecasts(with_cell(date(2020, 5, 1)))


def test_sheets():
    file = workbook({"Info": [["About"]], "Codes": [["code", "label"], [1, "a"]], "Daten": ROWS})
    assert outline(file) == {"Info": [], "Codes": ["code", "label"], "Daten": ROWS[0]}
    reading = read_with_notes(file)
    assert rows_of(reading.table) == CLEAN
    assert '"Daten" was read' in reading.notes[0]

    file = workbook({"BIP": ROWS[:2], "Preise": ROWS})
    with pytest.raises(ValueError, match=r'sheets "BIP", "Preise".*--sheet'):
        pe.read_forecasts(file)
    with pytest.raises(ValueError, match='no sheet "Löhne", only "BIP", "Preise"'):
        pe.read_forecasts(file, sheet="Löhne")
    assert rows_of(pe.read_forecasts(file, sheet="preise")) == CLEAN


def test_a_large_file_is_refused(tmp_path):
    with (tmp_path / "large.csv").open("wb") as file:
        file.truncate(MAX_BYTES + 1)
    with pytest.raises(ValueError, match="larger than the limit of 50 MB"):
        pe.read_forecasts(tmp_path / "large.csv")


@pytest.mark.parametrize("text", ["a,b\n" + "," * 2000, "," * 1999 + "\n1" * 2600], ids=len)
def test_too_many_cells_are_refused(text):
    with pytest.raises(ValueError, match="limit of 5,000,000 cells and 2,000 columns"):
        read(text)


def test_a_small_workbook_that_unpacks_to_a_huge_one_is_refused():
    file = workbook(ROWS)
    with zipfile.ZipFile(file, "a", zipfile.ZIP_DEFLATED) as book, book.open("xl/a", "w") as part:
        for _ in range(100):
            part.write(b" " * (MAX_UNPACKED_BYTES // 100))
    assert len(file.getvalue()) < 200_000
    with pytest.raises(ValueError, match="unpacks to more than the limit of 100 MB"):
        pe.read_forecasts(file)


def with_last_row(row):
    return with_part(
        workbook(ROWS), SHEET, lambda x: x.replace(b"</sheetData>", row + b"</sheetData>")
    )


def test_one_long_text_in_many_cells_is_refused():
    file = with_last_row(b"<row>" + b'<c t="s"><v>0</v></c>' * 200 + b"</row>")
    strings = b"<sst>" + (b"<si><t>" + b"x" * 10**6 + b"</t></si>") * 3 + b"</sst>"
    with pytest.raises(ValueError, match="unpacks to more"):
        pe.read_forecasts(with_part(file, "xl/sharedStrings.xml", lambda _: strings))


def test_a_far_cell_is_refused_unless_it_is_merely_formatted():
    far = b'<row r="1048576"><c r="XFD1048576"%s</row>'
    with pytest.raises(ValueError, match="row 1,048,576 and column 16,384"):
        pe.read_forecasts(with_last_row(far % b"><v>1</v></c>"))
    assert rows_of(pe.read_forecasts(with_last_row(far % b' s="1"/>'))) == CLEAN
