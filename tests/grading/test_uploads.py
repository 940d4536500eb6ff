"""The way back. The lists are imitated, and the uploads are held against the importers' rules."""

import pytest
from support.grading import SHEET, answered, hand_in, rows, zipped
from support.platforms import (
    BLANK_CHOICE,
    DONE,
    FULL,
    NONE,
    grade_book,
    graded,
    in_groups,
    moodle,
    pages,
    statuses,
    uploaded,
    worksheet,
)

from prognose_edu.grading.tables import as_csv

pytestmark = pytest.mark.usefixtures("no_kernels")


def test_moodles_worksheet_comes_back_with_the_grades_and_nothing_else_changed(tmp_path):
    table = worksheet(
        (11, "Anna Ott", DONE),
        (12, "Anna Ott", DONE, "50.00"),
        (13, "Bo O'Li_Wu", DONE),
        (14, "Cem Roe", NONE),
        (15, "Dan Paper", NONE, "80.00"),
        (16, "Eva Late", DONE),
    )
    entries = {"Anna Ott_11": FULL, "Anna Ott_12": BLANK_CHOICE, "Bo OLi Wu_13": b"%PDF"}
    result = graded(tmp_path, moodle(entries) | {"Guest.ipynb": FULL}, table)
    back = [list(row.values()) for row in rows(tmp_path / "out" / "upload", "list.csv")]
    assert [row.pop(4) for row in back] == ["100", "90.91", "", "0", "80.00", ""]
    assert back == [row[:4] + row[5:] for row in table[1:]]
    assert statuses(tmp_path) == {
        "Anna Ott (s1@example.org)": "ok",
        "Anna Ott (s2@example.org)": "ok",
        "Bo OLi Wu": "not graded: x.ipynb: corrupt, or not a notebook",
        "Cem Roe": "nothing handed in",
        "Dan Paper": "nothing handed in",
        "Eva Late": "not graded: the list shows a submission that the export lacks",
        "Guest": "not on the class list",
    }
    beside_the_files = (tmp_path / "out" / "upload" / "README.txt").read_text("utf-8")
    for told in [
        'Upload "list.csv" first, then "list feedback.zip".',
        '"Allow updating records that have been modified more recently"',
        'enters 0 for those who handed nothing in: "Cem Roe".',
        'keeps the list\'s grade for those who handed nothing in: "Dan Paper".',
        'no grade for "Bo OLi Wu" (not graded: x.ipynb: corrupt',
        'no grade for "Eva Late" (not graded: the list shows',
        'list for: "Anna',
        '"Guest"',
    ]:
        assert told in result.output and told in beside_the_files
    # Moodle splits a folder's name at "_", and takes the second part for the participant.
    feedback = {path.split("_")[1]: page for path, page in pages(tmp_path).items()}
    assert sorted(feedback) == ["11", "12", "13"]
    assert "11 of 11 points" in feedback["11"] and "10 of 11 points" in feedback["12"]
    assert {path.split("_", 2)[2] for path in pages(tmp_path)} == {
        "assignsubmission_file_/feedback.html"
    }


@pytest.mark.parametrize(
    ("most", "grade"), [("5,50", "5"), ("2,20", "2"), ("1,00", "0,91"), ("1", "0.91")]
)
def test_a_translated_worksheet_keeps_its_separator_and_decimal_mark(tmp_path, most, grade):
    table = [
        ["ID", "Vollständiger Name", "Matrikelnummer", "Status", "Bewertung", "Bestwertung", "Ä"],
        ["Teilnehmer/in7", "Jörg Weiß", "007", "Zur Bewertung abgegeben", "", most, "Ja"],
    ]
    graded(tmp_path, moodle({"Jörg Weiß_7": BLANK_CHOICE}), table, separator=";")
    (row,) = rows(tmp_path / "out" / "upload", "list.csv", ";")
    assert (row["Bewertung"], row["Matrikelnummer"]) == (grade, "007")


def test_hidden_names_in_moodle(tmp_path):
    table = [
        [row[0], *row[3:]] for row in worksheet((11, "", DONE), (12, "", NONE), (13, "", DONE))
    ]
    graded(tmp_path, moodle({"Participant_11": FULL, "Participant_13": BLANK_CHOICE}), table)
    assert uploaded(tmp_path) == ["100", "0", "90.91"]


def test_a_moodle_group_gives_its_grade_to_its_members_and_to_no_other(tmp_path):
    table = worksheet((1, "Anna", DONE), (2, "Ben", DONE), (3, "Cem", DONE), (4, "Dan", NONE))
    in_groups(table, "Red", "Red", "Blue", "Green")
    graded(tmp_path, moodle({"Red_3": FULL, "Blue_4": BLANK_CHOICE}), table)
    assert uploaded(tmp_path) == ["100", "100", "90.91", "0"]
    assert statuses(tmp_path) == {"Red": "ok", "Blue": "ok", "Dan": "nothing handed in"}
    assert [path.partition("_assign")[0] for path in pages(tmp_path)] == ["Red_3", "Blue_4"]


def test_worksheets_tell_the_namesakes_of_two_exports_apart(tmp_path):
    two, three = (
        moodle({"Anna Ott_11": FULL}),
        moodle({"Anna Ott_22": answered("03_theil_coefficients")}),
    )
    second = worksheet((21, "Anna Ott", NONE), (22, "Anna Ott", DONE))
    result = graded(
        tmp_path,
        {"2.zip": zipped(two), "3.zip": zipped(three)},
        worksheet((11, "Anna Ott", DONE), (12, "Anna Ott", NONE)),
        *["--class-list", hand_in(tmp_path / "second.csv", as_csv(second))],
    )
    assert result.exit_code == 0
    assert [
        (row["student"][10:12], row["sheet"][:2], row["status"]) for row in rows(tmp_path / "out")
    ] == [
        ("s1", "02", "ok"),
        ("s1", "03", "nothing handed in"),
        ("s2", "02", "nothing handed in"),
        ("s2", "03", "ok"),
    ]
    assert uploaded(tmp_path) == ["100", "0"] and uploaded(tmp_path, name="second.csv")[0] == "0"


def test_another_assignments_worksheet_is_refused(tmp_path):
    result = graded(tmp_path, moodle({"Anna Ott_11": FULL}), worksheet((21, "Anna Ott", DONE)))
    assert result.exit_code == 1 and "another assignment" in result.output


def test_a_wrong_sheet_does_not_earn_this_weeks_grade(tmp_path):
    entries = moodle({"Anna_1": FULL, "Ben_2": answered("03_theil_coefficients")})
    table = worksheet((1, "Anna", DONE), (2, "Ben", DONE))
    assert "--only" in graded(tmp_path, entries, table).output
    graded(tmp_path, entries, table, "--only", 2)
    assert uploaded(tmp_path) == ["100", ""] and "not asked for" in statuses(tmp_path)["Ben"]


def test_a_class_without_a_gradable_file_gets_no_grade(tmp_path):
    entries = moodle({"Anna_1": b"%PDF"}) | {"Ben_2_assignsubmission_file/": b""}
    result = graded(tmp_path, entries, worksheet((1, "Anna", DONE), (2, "Ben", NONE)))
    assert result.exit_code == 0 and uploaded(tmp_path) == ["", ""]


def test_canvas_gets_back_one_assignment_alone(tmp_path):
    entries = {"ottanna_124_457_x.ipynb": BLANK_CHOICE}
    for assignments in (1, 2), (1,):
        assert "--column" in graded(tmp_path, entries, grade_book(*assignments)).output
    graded(tmp_path, entries, grade_book(1, 2), "--column", "Sheet 2")
    back = tmp_path / "out" / "upload" / "list.csv"
    assert back.read_bytes().splitlines()[0] == (
        b'"Student","ID","SIS User ID","SIS Login ID","Section","Sheet 2 (72)"'
    )
    assert uploaded(tmp_path, "Sheet 2 (72)") == ["", "22.00", "20", "0", "EX"]
    assert statuses(tmp_path)["libo (9)"] == "nothing handed in"


def test_canvas_gets_a_new_assignment_if_it_has_none(tmp_path):
    graded(tmp_path, {"ottanna_124_457_x.ipynb": BLANK_CHOICE}, grade_book())
    table = rows(tmp_path / "out" / "upload", "list.csv")
    assert list(table[0])[-1].startswith("Exercises 02")
    assert [list(row.values())[-1] for row in table] == ["11", "10", "0", "0"]


def test_the_other_members_of_a_canvas_group_get_no_zero(tmp_path):
    graded(tmp_path, {"groupred_124_457_x.ipynb": FULL}, grade_book(1, 2), "--column", 72)
    assert uploaded(tmp_path, "Sheet 2 (72)")[2:] == ["22", "", "EX"]
    assert "perhaps in a group" in statuses(tmp_path)["libo (9)"]


@pytest.mark.parametrize(
    ("handed_in", "folders", "points"),
    [
        (["Oez_Ay_ao_31"], ["Öz_Ay_ao_31", "Li_Bo_bl_32"], ["11", "0"]),
        (["Team 4/A_a_a_1", "Team 4/B_b_b_2"], ["A_a_a_1", "B_b_b_2", "C_c_c_3"], ["11", "11", ""]),
        (["Team 4/A_a_a_1"], ["Team_A_B_t4", "Team_C_t5"], ["11", "0"]),
    ],
)
def test_ilias_gets_its_own_folders_back(tmp_path, handed_in, folders, points):
    folders = [f"multi_feedback_Blatt_2_5/{folder}/" for folder in folders]
    entries = {f"Blatt 2/Abgaben/{folder}/x.ipynb": FULL for folder in handed_in}
    graded(tmp_path, entries, zipped(dict.fromkeys(folders, b"")))
    back = pages(tmp_path, "list.zip")
    assert list(back) == [f"{folder}feedback.html" for folder in folders[:-1]]
    assert all("11 of 11 points" in page for page in back.values())
    assert sorted(uploaded(tmp_path, "score", "list points.csv")) == sorted(points)
    other, _ = sorted(statuses(tmp_path).values())
    assert other.startswith("nothing handed in" if points[-1] else "not graded: perhaps in a team")


def test_a_plain_list_gives_the_absent_a_row(tmp_path):
    graded(tmp_path, {"anna.ipynb": FULL}, [["student"], ["anna"], ["ben"]])
    ben = rows(tmp_path / "out")[1]
    assert list(ben.values())[:5] == ["ben", SHEET, "0", "11", "nothing handed in"]
