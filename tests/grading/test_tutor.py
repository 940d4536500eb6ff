"""Written tasks and corrections, on a lecturer's own sheet."""

import shutil
from pathlib import Path

import pytest
from nbformat.v4 import new_markdown_cell
from support import sheets
from support.grading import answered, essays_of, hand_in, invoke, own_answered, rows
from support.sheets import cell

from prognose_edu.grading.tables import as_csv

pytestmark = pytest.mark.usefixtures("no_kernels")

ESSAY = "=MAE of a rival,\n<b>such as</b> no change, and over the very same years as WIFO's."


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out"


@pytest.fixture
def grade(tmp_path, own_sheet, out):
    """Hand in more files, and grade all of them."""

    def run(entries=()):
        for name, content in dict(entries).items():
            hand_in(tmp_path / "in" / name, content)
        return invoke("grade", tmp_path / "in", "--out", out, "--sheets", own_sheet.parent)

    return run


def marks(out):
    return [(row["score"], row["status"]) for row in rows(out)]


def write(out, *lines):
    hand_in(out / "tutor.csv", as_csv([["student", "sheet", "task", "points", "comment"], *lines]))


def test_points_for_an_essay_outlast_a_spreadsheet_and_every_regrade(grade, own_sheet, out):
    result = grade(
        {"Jörg.ipynb": own_answered(own_sheet, ESSAY), "ben.ipynb": own_answered(own_sheet)}
    )
    assert "wait for points: 1" in result.output
    assert marks(out) == [("5", "to be marked: good_enough"), ("5", "ok")]
    review = (out / "review.html").read_text("utf-8")
    assert "names a rival" in review and "&lt;b&gt;such as" in review
    (line,) = rows(out, "tutor.csv")
    assert line["answer"].startswith("'=MAE") and line["max_points"] == "2"

    line |= {"points": "1,5", "comment": "Schön <knapp>", "answer": line["answer"][1:]}
    saved = "\r\n".join(";".join(cells) for cells in [line, line.values()])
    (out / "tutor.csv").write_bytes(saved.encode("cp1252"))
    grade()
    grade({"cem.ipynb": own_answered(own_sheet, "Late.")})
    assert marks(out) == [("6.5", "ok"), ("5", "ok"), ("5", "to be marked: good_enough")]
    kept = rows(out, "tutor.csv", ";")
    assert [(row["student"], row["points"]) for row in kept] == [("Jörg", "1,5"), ("cem", "")]
    assert kept[0]["answer"].startswith("'=MAE")
    page = (out / "feedback" / "Jörg.html").read_text("utf-8")
    assert "Schön &lt;knapp&gt;" in page and "names a rival" not in page

    grade({"Jörg.ipynb": own_answered(own_sheet, "Something else.")})
    assert marks(out)[0] == ("6.5", "the answer to good_enough has changed since it was marked")
    (line, *_) = lines = rows(out, "tutor.csv", ";")
    line["answer"] = ""  # the tutor has read the new one
    hand_in(out / "tutor.csv", as_csv([list(line), *(each.values() for each in lines)]))
    grade()
    assert marks(out)[0] == ("6.5", "ok")
    assert rows(out, "tutor.csv")[0]["answer"] == "Something else."


@pytest.mark.parametrize("lookalikes", [{}, {"Ł": "L", "−": "-", "α": "a", "😀": "??"}])
def test_points_outlast_the_characters_that_windows_1252_lacks(grade, own_sheet, out, lookalikes):
    essays = {
        "Łucja": "−0.3\N{THIN SPACE}% at α 😀",
        "李明": "First.",
        "王伟": "Second.",
        "Bo": "x",
    }
    grade({f"{name}.ipynb": own_answered(own_sheet, essay) for name, essay in essays.items()})
    before = rows(out, "tutor.csv")
    points = {"Łucja": 2, "李明": 1, "王伟": 0.5, "Bo": 0}
    table = [(row | {"points": points[row["student"]]}).values() for row in before]
    text = as_csv([list(before[0]), *table], ";").decode("utf-8-sig")
    saved = text.translate(str.maketrans(lookalikes)).encode("cp1252", errors="replace")
    (out / "tutor.csv").write_bytes(saved)
    grade()
    assert {row["student"]: (float(row["score"]), row["status"]) for row in rows(out)} == {
        name: (5 + given, "ok") for name, given in points.items()
    }
    assert [(row["student"], row["answer"]) for row in rows(out, "tutor.csv", ";")] == [
        (row["student"], row["answer"]) for row in before
    ]

    (out / "tutor.csv").write_bytes(saved)
    grade({"Łucja.ipynb": own_answered(own_sheet, "−0.4 % at α 😀")})
    assert "has changed" in {row["student"]: row["status"] for row in rows(out)}["Łucja"]


def test_a_name_that_may_be_two_students_gives_points_to_neither(grade, own_sheet, out):
    hand_in(out / "tutor.csv", b"student,sheet,task,points\nLucja,week3,extra,1")
    grade({f"{name}.ipynb": own_answered(own_sheet) for name in ("Łucja", "Lucja", "Olaf")})
    doubt = "not final: row 2 of tutor.csv may be meant for this sheet"
    assert marks(out) == [("5", doubt), ("5", "ok"), ("5", doubt)]


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("anna,week3,good_enough,1,5,Which years?", "Write 1.5"),
        ('"anna","week3","good_enough",1,5,"","2","A rival."', "Write 1.5"),
        ("anna,week3,extra,-0,25", "Write -0.25"),
        ("anna,week3,good_enough,1,Good, but short,2,A rival.", "double quotes"),
        ("anna;week3;good_enough;1,5;Which years?", "separate its cells with ','"),
        ("anna,week3,whole sheet,8", "the sheet has 0 to 7 points"),
        ('anna,week3,good_enough,"1,5",2 years are few', None),
        ("anna,week3,good_enough,1.5,5", None),
    ],
)
def test_a_comma_too_many_never_changes_the_points(grade, own_sheet, out, line, reason):
    hand_in(
        out / "tutor.csv", f"student,sheet,task,points,comment,max_points,answer\n{line}".encode()
    )
    result = grade({"anna.ipynb": own_answered(own_sheet, "A rival.")})
    if reason is None:
        assert marks(out) == [("6.5", "ok")]
    else:
        assert "row 2" in result.output and reason in result.output
        assert result.exit_code == 1 or "not final" in marks(out)[0][1]


def test_corrections_show_in_the_status_and_unused_ones_are_named(grade, own_sheet, out):
    write(
        out,
        ["anna", "week3", "one_large_miss", 1, "appeal"],
        ["anna", "week3", "extra", -2, "late"],
        ["ben", "week3", "extra", 4, "on paper"],
        ["anan", "week3", "gnp_mae", 2, ""],
        ["anna", "week3", "gnp_mea", 2, ""],
    )
    result = grade({"anna.ipynb": own_answered(own_sheet, letter="a"), "ben.pdf": b""})
    corrected = "a tutor gave 1 for one_large_miss, grading 0; extra points from a tutor: -2"
    misspelt = [f"not final: row {row} of tutor.csv may be meant for this sheet" for row in (5, 6)]
    assert marks(out) == [
        ("3", "; ".join([corrected, *misspelt])),
        ("4", "extra points from a tutor: +4; not graded: ben.pdf: not a notebook"),
    ]
    assert "anna  week3 3/7" in result.output
    assert "no student or task of this run: 5, 6." in result.output
    assert len(rows(out, "tutor.csv")) == 5


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        (["week3", "gnp_mae", "two"], "not a number"),
        (["week3", "gnp_mae", 3], "0 to 2 points"),
        (["week4", "gnp_mae", 1], "no sheet 'week4'"),
        (["week3", "good_enough", 1], "row 2 has points"),
    ],
)
def test_a_faulty_line_stops_the_run_before_the_work(grade, own_sheet, out, line, reason):
    write(out, ["anna", "week3", "good_enough", 2], [], ["anna", *line])
    result = grade({"anna.ipynb": own_answered(own_sheet)})
    assert result.exit_code == 1 and "row 4" in result.output and reason in result.output
    assert "Grading" not in result.output


def test_an_essay_in_another_copy_or_another_place_is_not_lost(grade, own_sheet, out):
    astray, named = own_answered(own_sheet), own_answered(own_sheet)
    astray.cells[0].source += f"\n\n{ESSAY}"
    named.cells.insert(0, new_markdown_cell("Cem Roe, 1234567"))
    as_code = own_answered(own_sheet, ESSAY)
    cell(as_code, "written_good_enough").update(cell_type="code", outputs=[])
    copies = {"anna/x.ipynb": own_answered(own_sheet)}
    copies["anna/x (1).ipynb"] = own_answered(own_sheet, ESSAY, letter="a")
    grade(copies | {"ben.ipynb": astray, "cem.ipynb": named, "dan.ipynb": as_code})
    anna, *others = marks(out)
    assert anna[0] == "5" and "good_enough is from x (1).ipynb; to be marked" in anna[1]
    assert others == [
        (
            "5",
            "no answer in the cell of good_enough, but text elsewhere; to be marked: good_enough",
        ),
        ("5", "ok"),
        ("5", "to be marked: good_enough"),
    ]
    lines = rows(out, "tutor.csv")
    assert [row["student"] for row in lines] == ["anna", "ben", "dan"]
    assert all("the very same years" in row["answer"] for row in lines)


def test_an_own_sheet_without_its_folder_names_the_option(tmp_path, own_sheet, out):
    invoke("grade", hand_in(tmp_path / "anna.ipynb", own_answered(own_sheet)), "--out", out)
    assert "for week3, name its folder with --sheets" in rows(out)[0]["status"]


def test_a_stored_output_folder_keeps_its_seed_and_its_tutors_points(grade, own_sheet, out):
    shutil.copytree(Path(__file__).parent / "stored" / "format_1", out)
    assert "with seed 4711" in grade({"anna.ipynb": own_answered(own_sheet, "A rival.")}).output
    assert marks(out) == [("6", "ok")]


@pytest.mark.parametrize("sheet", [name for name in sheets.SHEETS if essays_of(name)])
def test_a_bundled_essay_is_found_after_an_editor_dropped_the_metadata(grade, out, sheet):
    (essay,) = essays_of(sheet)
    notebooks = {"anna.ipynb": answered(sheet, **{essay: ESSAY}), "ben.ipynb": sheets.blank(sheet)}
    for notebook in notebooks.values():
        for node in notebook, *notebook.cells:
            node.metadata = {}
    grade(notebooks)
    assert [status for _, status in marks(out)] == [f"to be marked: {essay}", "ok"]
    assert [row["answer"].split() for row in rows(out, "tutor.csv")] == [f"'{ESSAY}".split()]
