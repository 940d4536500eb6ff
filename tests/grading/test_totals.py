"""Semester totals. `stored/first_release` has a table that the first release wrote."""

import shutil
from pathlib import Path

import pytest
from support.grading import SHEET, answered, hand_in, invoke, rows

from prognose_edu.grading.tables import as_csv

FIRST_RELEASE = Path(__file__).parent / "stored" / "first_release"


def run(folder, *lines, separator=","):
    header = ["student", "sheet", "score", "max_score", "status", "id_number"]
    return hand_in(folder / "grades.csv", as_csv([header, *lines], separator)).parent


def totals(tmp_path, *arguments):
    result = invoke("totals", *arguments, "--out", tmp_path / "totals.csv")
    assert result.exit_code == 0, result.output
    return [list(row.values()) for row in rows(tmp_path, "totals.csv")], result.output


def test_grades_of_the_first_release_add_up_with_later_ones(tmp_path):
    later = run(
        tmp_path / "b",
        ["Jörg Weiß", "week3", "4,5", 9, "to be marked: essay"],
        ["'-Bo Li", "week3", 9, 9, "ok"],
        ["Dan", "week3", "4,5", 9, "ok"],
        separator=";",
    )
    table, _ = totals(tmp_path, FIRST_RELEASE, later)
    assert table == [
        ["'-Bo Li", "9", "20", "45.0", "ok", "0", "9"],
        ["Cem Roe", "", "20", "", f"not graded: {FIRST_RELEASE} (x.pdf: not a notebook)", "", ""],
        ["Dan", "4.5", "20", "22.5", "ok", "", "4.5"],
        ["Jörg Weiß", "", "20", "", "to be marked: week3 (essay)", "11", ""],
    ]


def test_a_later_grade_replaces_an_earlier_one_but_an_absence_does_not(tmp_path):
    first = run(tmp_path / "a", ["anna", "s", 5, 9, "ok"], ["ben", "s", 7, 9, "ok"])
    again = run(tmp_path / "b", ["anna", "s", 3, 9, "ok"], ["ben", "s", 0, 9, "nothing handed in"])
    anna, ben = totals(tmp_path, first, again)[0]
    assert (anna[1], anna[4]) == ("3", f"s: 3 in {again} replaces 5")
    assert (ben[1], ben[4]) == ("7", "ok")


KILLED = "a tutor gave 1.5 for essay, grading 0; not graded: the grading process was killed"
CHANGED = "the answer to essay has changed since it was marked"
EXTENDED = "not final: an extension may still be running; nothing handed in"


@pytest.mark.parametrize(
    ("earlier", "later", "total"),
    [
        ((12.5, "ok"), (1.5, KILLED), "12.5"),
        ((1.5, KILLED), (12.5, "ok"), "12.5"),
        ((0, "nothing handed in"), (1.5, KILLED), ""),
        ((1.5, KILLED), (0, "nothing handed in"), ""),
        ((12.5, "ok"), (1, "extra points from a tutor: +1; nothing handed in"), "12.5"),
        ((0, "nothing handed in"), (4, "extra points from a tutor: +4; nothing handed in"), "4"),
        ((12.5, "ok"), (12.5, CHANGED), ""),
        ((12.5, CHANGED), (12, "handed in late"), "12"),
        ((0, EXTENDED), (0, "nothing handed in"), "0"),
        ((0, "nothing handed in"), (0, EXTENDED), ""),
        ((9, "ok"), (0, EXTENDED), "9"),
    ],
)
def test_only_a_final_score_counts(tmp_path, earlier, later, total):
    runs = [
        run(tmp_path / name, ["anna", "s", score, 13, status])
        for name, (score, status) in [("a", earlier), ("b", later)]
    ]
    ((_, score, _, percent, status, sheet),), told = totals(tmp_path, *runs)
    assert score == sheet == total
    assert bool(percent) == bool(total) == ("not " not in status) == ("not final" not in told)


def test_an_unreadable_file_stops_counting_once_the_sheet_is_graded(tmp_path):
    first = run(tmp_path / "a", ["anna", "", 0, 0, "not graded: x.pdf"], ["ben", "s", 7, 9, "ok"])
    other, again = (run(tmp_path / s, ["anna", s, 5, 9, "ok"]) for s in "ts")
    assert totals(tmp_path, first, other)[0][0][1] == ""
    assert totals(tmp_path, first, other, again)[0][0][1] == "10"


def test_a_sheet_that_may_be_in_an_ignored_file_is_not_missing(tmp_path):
    ignored = "ignored b.ipynb: corrupt, or not a notebook"
    lines = [["anna", "s", 5, 9, ignored], ["ben", "s", 7, 9, ignored], ["ben", "t", 1, 9, ignored]]
    table, _ = totals(tmp_path, run(tmp_path / "a", *lines, ["cem", "t", 2, 9, "ok"]))
    assert [row[1] for row in table] == ["", "8", "2"]


def test_a_name_that_has_lost_a_letter_is_pointed_out(tmp_path):
    runs = [
        run(tmp_path / s, [name, s, 5, 9, "ok"]) for s, name in [("s", "?ucja"), ("t", "Łucja")]
    ]
    assert totals(tmp_path, *runs)[0][0][4] == "kept apart from Łucja"


def test_id_numbers_decide_who_is_who(tmp_path):
    def week(sheet, *lines):
        return run(tmp_path / sheet, *([n, sheet, score, 9, "ok", i] for n, score, i in lines))

    first = week("s", ("Anna", 1, "007"), ("Ben", 2, "8"), ("Cem", 3, "-"), ("Dan", 4, "-"))
    second = week("t", ("Anna Ott", 4, "7"), ("Ben", 5, "9"), ("Cem", 1, ""))
    third = week("u", ("Red", 3, "007, 8, ?"))
    table, _ = totals(tmp_path, first, second, third)
    assert [(row[0], row[1], row[-1]) for row in table] == [
        ("Anna Ott", "8", "007"),
        ("Ben", "5", "8"),
        ("Ben", "5", "9"),
        ("Cem", "4", "'-"),
        ("Dan", "4", "'-"),
        ("Red", "3", ""),
    ]


def test_names_that_are_alike_are_added_up_only_on_request(tmp_path):
    a = run(tmp_path / "a", ["Anna Ott (17)", "s", 5, 9, "ok"])
    b = run(tmp_path / "b", ["Ott, Anna", "t", 3, 9, "ok"])
    table, _ = totals(tmp_path, a, b)
    assert [row[4] for row in table] == [
        "kept apart from Ott, Anna",
        "kept apart from Anna Ott (17)",
    ]
    table, _ = totals(tmp_path, a, b, "--same", "Anna Ott (17)=Ott, Anna")
    assert table == [["Ott, Anna", "8", "18", "44.4", "ok", "5", "3"]]


@pytest.mark.usefixtures("no_kernels")
def test_a_latecomer_graded_into_the_same_folder_hides_nobody(tmp_path):
    out = shutil.copytree(FIRST_RELEASE, tmp_path / "week2")
    invoke("grade", hand_in(tmp_path / "Late.ipynb", answered()), "--out", out)
    (earlier,) = out.glob("earlier/*")
    told = totals(tmp_path, out)[1]
    assert f"Name {earlier} too" in told and f"Jörg Weiß {SHEET}" in told
    table, told = totals(tmp_path, earlier, out)
    assert [row[1] for row in table] == ["0", "", "11", "11"] and "too" not in told


def test_bad_input_ends_in_one_line_and_overwrites_nothing(tmp_path):
    good = run(tmp_path / "a", ["anna", "s", 5, 9, "ok"])
    out = ["--out", tmp_path / "totals.csv"]
    for arguments, reason in [
        ([tmp_path, *out], "There is no"),
        ([run(tmp_path / "b", ["anna", "s", "five", 9, "ok"]), *out], "row 2"),
        ([hand_in(tmp_path / "c.csv", b"a,b"), *out], "no column 'student'"),
        ([good, "--same", "anna", *out], "two names"),
        ([good, "--same", "ana=anna", *out], '"ana"'),
        ([good, "--out", good / "grades.csv"], "no table of totals"),
    ]:
        result = invoke("totals", *arguments)
        assert result.exit_code == 1 and reason in result.output
    assert rows(good)[0]["sheet"] == "s" and not out[1].exists()
