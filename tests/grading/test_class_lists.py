"""What a class list says beyond the names. Moodle's words are those of its language packs."""

from datetime import date

import pytest
from support import sheets
from support.grading import SHEET, answered, hand_in, invoke, rows, zipped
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
    totals,
    tutors_points,
    uploaded,
    worksheet,
)

from prognose_edu.grading.moodle_status import read_status
from prognose_edu.grading.platforms import canvas_name
from prognose_edu.grading.tables import as_csv

pytestmark = pytest.mark.usefixtures("no_kernels")

NEXT_YEAR, THIRD = date.today().year + 1, "03_theil_coefficients"
UNTIL = "Extension granted until: Monday, 1 July {}, 12:00 AM"
BIS = "Verlängertes Abgabeende bis: Mittwoch, 26. November {}, 23:59"
OVERDUE = "No submission - Assignment is overdue by: 2 days 5 hours"


@pytest.mark.parametrize(
    ("status", "has_file", "grade", "note"),
    [
        (f"No submission - {UNTIL.format(NEXT_YEAR)}", False, "", "extension"),
        (f"Keine Abgabe - {BIS.format(NEXT_YEAR)} -  - ", False, "", "extension"),
        (f"Keine Abgabe - {BIS.format(2025)}", False, "", "extension"),  # running at the download
        (f"{OVERDUE} - {UNTIL.format(2024)}", False, "0", "nothing handed in"),
        (f"Keine Abgabe - Abgabeende überschritten seit: 1 Tag - {BIS.format(2025)}",
         False, "0", "nothing handed in"),
        (f"Submitted for grading - {UNTIL.format(NEXT_YEAR)}", True, "", "extension"),
        (f"Zur Bewertung abgegeben - {BIS.format(2025)} -  - ", True, "100", "ok"),
        ("Draft (not submitted) -  - ", True, "", "a draft"),
        ("Entwurf (nicht abgegeben)", True, "", "a draft"),
        ("Entwurf (nicht abgegeben)", False, "", "the export lacks"),
        ("Erneut geöffnet", True, "", "reopened"),
        ("Reopened", False, "", "reopened"),
        ("Submitted for grading - 2 days 1 hour late -  - ", True, "100", "late by 2 days 1 hour"),
        ("Zur Bewertung abgegeben - 36 Tage zu spät", True, "100", "late by 36 Tage"),
        ("Zur Bewertung abgegeben - 5 Minuten später", True, "100", "late by 5 Minuten"),
        ("Submitted for grading - 2 days late", False, "", "the export lacks"),
        ("Withdrawn", False, "", '"Withdrawn"'),
    ],
)  # fmt: skip
def test_moodles_status(tmp_path, status, has_file, grade, note):
    table = worksheet((1, "Anna", status), (2, "Ben", DONE), (3, "Cem", "No submission - Graded"))
    result = graded(
        tmp_path, moodle({"Ben_2": FULL} | ({"Anna_1": FULL} if has_file else {})), table
    )
    assert uploaded(tmp_path) == [grade, "100", "0"] and note in statuses(tmp_path)["Anna"]
    assert ('no grade for "Anna"' in result.output) == (not grade)
    assert not has_file or f"/11  {statuses(tmp_path)['Anna']}\n" in result.output
    assert any("Anna" in path for path in pages(tmp_path)) == (grade == "100")


def test_an_extension_runs_to_the_end_of_its_last_day():
    status = read_status(f"Zur Bewertung abgegeben - {BIS.format(2025)}")
    assert [status.may_be_extended(date(2025, 11, day)) for day in (26, 27)] == [True, False]


@pytest.mark.parametrize(
    ("anna", "ben", "cem", "grade"),
    [
        (DONE, OVERDUE, NONE, ""),
        (DONE, "No submission - Graded", NONE, ""),
        ("Submitted for grading - 1 hour late", NONE, NONE, ""),
        (
            "Submitted for grading - 1 hour late - Not marked",
            NONE,
            "No submission - Not marked",
            "0",
        ),
        (DONE, NONE, NONE, "0"),
    ],
)
def test_a_student_with_a_deadline_of_their_own_gets_no_zero(tmp_path, anna, ben, cem, grade):
    table = worksheet((1, "Anna", anna), (2, "Ben", ben), (3, "Cem", cem))
    graded(tmp_path, moodle({"Anna_1": FULL}), table)
    assert uploaded(tmp_path)[2] == grade


def test_a_sheet_in_another_assignments_export_earns_nothing_here(tmp_path):
    later = moodle({"Anna_21": answered(THIRD)}) | {"Anna_21_assignsubmission_file/2.ipynb": FULL}
    entries = {"2.zip": zipped(moodle({"Anna_11": BLANK_CHOICE})), "3.zip": zipped(later)}
    second = hand_in(tmp_path / "second.csv", as_csv(worksheet((21, "Anna", DONE))))
    options = ["--class-list", second, "--only", 2, "--only", 3]
    result = graded(tmp_path, entries, worksheet((11, "Anna", DONE)), *options)
    assert result.exit_code == 1 and "a run of its own" in result.output


def test_a_plain_list_gives_no_grade_to_a_name_that_is_not_sure(tmp_path):
    table = [["student", "id_number"], ["Ben", 1], ["Ben", 2], ["Ott, Anna", 3], ["Cem", 4]]
    graded(tmp_path, moodle({"Ben_1": FULL, "Anna Ott_2": FULL}), table)
    totals(tmp_path)
    found = {row["id_number"]: row["score"] for row in rows(tmp_path, "totals.csv")}
    assert found == {"1": "", "2": "", "3": "", "4": "0", "": "11"}


def test_a_worksheet_in_another_language_gives_only_the_usual_cases_a_grade(tmp_path):
    sent, nothing, draft = "Enviado para calificar", "Sin entrega", "Borrador (no enviado)"
    extended = f"{nothing} - Se otorgó extensión hasta: lunes, 1 de julio de 2024"
    words = [sent, sent, draft, nothing, sent, extended]
    table = worksheet(*((n, f"S{n}", status) for n, status in enumerate(words)))
    entries = moodle({f"S{n}_{n}": FULL for n in range(3)})
    graded(tmp_path, entries, table)
    assert uploaded(tmp_path) == ["100", "100", "", "0", "", ""]
    table[0][3] = "Состояние"
    graded(tmp_path, entries, table)
    assert uploaded(tmp_path)[3:] == ["", "", ""]


def test_a_group_that_the_export_lacks_gets_no_zero(tmp_path):
    table = worksheet((1, "Anna", DONE), (2, "Ben", DONE), (3, "Cem", NONE))
    graded(tmp_path, moodle({"Red_2": FULL}), in_groups(table, "Red", "Blue", "Green"))
    assert uploaded(tmp_path) == ["100", "", "0"] and "export lacks" in statuses(tmp_path)["Ben"]


def test_one_members_extension_is_the_groups(tmp_path):
    extended = f"No submission - {UNTIL.format(NEXT_YEAR)}"
    table = worksheet((1, "Anna", DONE), (2, "Ben", extended), (3, "Cem", OVERDUE))
    graded(tmp_path, moodle({"Red_9": FULL}), in_groups(table, "Red", "Blue", "Blue"))
    assert uploaded(tmp_path) == ["100", "", ""]


@pytest.mark.parametrize(
    ("listed", "folder"),
    [("R & D", "R amp; D"), ("R &amp; D", "R amp; D"), ("R & D", "R  D"), ("A>B_1", "Agt;B 1")],
)
def test_a_groups_name_as_moodle_changes_it(tmp_path, listed, folder):
    table = in_groups(worksheet((1, "Anna", DONE), (2, "Ben", DONE)), listed, "Red")
    graded(tmp_path, moodle({f"{folder}_7": BLANK_CHOICE, "Red_8": FULL}), table)
    assert uploaded(tmp_path) == ["90.91", "100"]


@pytest.mark.parametrize("folders", [["AB_7"], ["AB_7", "AB_8"]])
def test_groups_whose_folders_have_one_name_get_no_grade(tmp_path, folders):
    table = worksheet((1, "Anna", DONE), (2, "Ben", DONE), (3, "Cem", DONE))
    entries = moodle(dict.fromkeys([*folders, "Red_9"], FULL))
    graded(tmp_path, entries, in_groups(table, "A/B", "A:B", "Red"))
    assert uploaded(tmp_path) == ["", "", "100"]


def test_a_markers_own_upload_is_no_group(tmp_path):
    table = in_groups(worksheet((1, "Anna", DONE), (2, "Ben", NONE)), "Tim Tutor", "Tim Tutor")
    table[0][4] = "Marker"
    graded(tmp_path, moodle({"Anna_1": BLANK_CHOICE, "Tim Tutor_5": FULL}), table)
    assert uploaded(tmp_path) == ["90.91", "0"]


@pytest.mark.parametrize(
    ("name", "short"),
    [
        ("İnce, Işıl", "i\N{COMBINING DOT ABOVE}nceişıl"),
        ("शर्मा, अनु", "शर्माअनु"),
        ("ΝΙΚΟΣ, Α", "νικοσα"),
        ("Mu\N{COMBINING DIAERESIS}ller-O'Li, B.", "müllerolib"),
    ],
)
def test_a_canvas_name_as_ruby_shortens_it(tmp_path, name, short):
    table = grade_book(1, 2)
    table[3][0] = name
    graded(tmp_path, {f"{short}_124_457_x.ipynb": FULL}, table, "--column", 72)
    assert canvas_name(name, "124") == f"{short} (124)"
    assert uploaded(tmp_path, "Sheet 2 (72)")[2:] == ["22", "0", "EX"]


@pytest.mark.parametrize(("file", "content"), [("x.ipynb", FULL), ("x.zip", zipped({"x": FULL}))])
def test_a_canvas_group_that_is_graded_singly(tmp_path, file, content):
    entries = {f"{who}_457_{file}": content for who in ("ottanna_124", "libo_9")}
    result = graded(tmp_path, entries, grade_book(1, 2), "--column", 72)
    assert uploaded(tmp_path, "Sheet 2 (72)")[2:] == ["22", "22", "EX"]
    assert "identical" not in result.output


def test_different_files_with_one_number_are_not_from_canvas(tmp_path):
    entries = {"anna_1_2026_x.ipynb": FULL, "ben_2_2026_x.ipynb": BLANK_CHOICE}
    graded(tmp_path, entries, [["student"], ["anna_1_2026_x"], ["ben_2_2026_x"]])
    assert list(statuses(tmp_path).values()) == ["ok", "ok"]


def test_a_file_under_the_students_name_in_another_form_prevents_a_zero(tmp_path):
    entries = {"ottanna_124_457_x.ipynb": FULL, "roecem_10_458_x.ipynb": FULL, "Bo Li.ipynb": FULL}
    graded(tmp_path, entries, grade_book(1, 2), "--column", 72)
    assert uploaded(tmp_path, "Sheet 2 (72)")[2:] == ["22", "", "22"]


@pytest.mark.parametrize("title", ["ID number", "ID-Nummer", "Matrikelnummer", "Matr.-Nr."])
def test_the_id_number_reaches_the_grades_and_the_totals(tmp_path, title):
    table = worksheet((1, "Anna", DONE), (2, "Ben", NONE))
    for row, cell in zip(table, [title, "007", "=1+1"], strict=True):
        row.insert(2, cell)
    graded(tmp_path, moodle({"Anna_1": FULL}), table)
    for found in rows(tmp_path / "out"), totals(tmp_path).values():
        assert [list(row.items())[-1] for row in found] == [
            ("id_number", "007"),
            ("id_number", "'=1+1"),
        ]


def test_canvas_gives_the_id_number_of_the_student_system(tmp_path):
    graded(tmp_path, {"ottanna_124_457_x.ipynb": FULL}, grade_book())
    assert [row["id_number"] for row in rows(tmp_path / "out")] == ["008", "007", "009"]


class TestSeveralSheets:
    """Sheet 02 has 11 points. Of sheet 03 everyone has all points but the essay's."""

    @pytest.fixture
    def grade(self, tmp_path):
        def run(work, *options):
            third = answered(THIRD)
            files = {"2": BLANK_CHOICE, "3": third, "?": b"{", "_": sheets.blank(THIRD)}
            entries = {
                f"S{n}_{n}_assignsubmission_file/{place}.ipynb": files[kind]
                for n, kinds in enumerate(work)
                for place, kind in enumerate(kinds)
            }
            table = worksheet(*((n, f"S{n}", DONE if w else NONE) for n, w in enumerate(work)))
            result = graded(tmp_path, entries, table, "--only", 2, "--only", 3, *options)
            return [float(cell) if cell else None for cell in uploaded(tmp_path)], result.output

        return run

    @pytest.fixture
    def most(self):
        """Sheet 03's points, by the metadata of its cells."""
        return sum(c.metadata.get("nbgrader", {}).get("points", 0) for c in answered(THIRD).cells)

    def test_variants_are_never_added_up_unasked(self, grade, tmp_path, most):
        grades, told = grade(["2", "3", "23", ""])
        assert grades == [None, None, None, 0] and "give --variants or --add-up" in told
        grades, _ = grade(["2", "3", "23", ""], "--variants")
        assert grades == [90.91, round(100 * (most - 2) / most, 2), None, 0]
        percent = [row["percent"] for row in totals(tmp_path).values()]
        assert percent == ["90.9", str(round(100 * (most - 2) / most, 1)), "", "0.0"]

    def test_an_untouched_variant_is_not_handed_in(self, grade):
        assert grade(["2_", "2_", "3"])[0] == [None] * 3
        assert grade(["2_", "2_", "3"], "--variants")[0][:2] == [90.91, 90.91]

    def test_the_totals_know_variants_without_a_class_list(self, tmp_path):
        hand_in(tmp_path / "in" / "anna.ipynb", FULL)
        hand_in(tmp_path / "in" / "ben.ipynb", answered(THIRD))
        arguments = ["grade", tmp_path / "in", "--out", tmp_path / "out", "--only", 2, "--only", 3]
        invoke(*arguments)
        assert totals(tmp_path)["anna"]["percent"] == ""
        invoke(*arguments, "--variants")
        invoke("grade", hand_in(tmp_path / "cem.ipynb", FULL), "--out", tmp_path / "late")
        summed = totals(tmp_path, tmp_path / "out", tmp_path / "late")
        assert summed["anna"]["percent"] == summed["cem"]["percent"] == "100.0"

    def test_a_tutor_says_which_of_two_variants_counts(self, grade, tmp_path):
        tutors_points(tmp_path, ["S0", SHEET, "whole sheet", 5.5])
        assert grade(["23", "3"], "--variants")[0][0] == 50

    def test_parts_are_added_up(self, grade, most):
        both, one = (round(100 * points / (11 + most), 2) for points in (10 + most - 2, 10))
        assert grade(["23", "23", "2"])[0] == [both, both, one]
        assert grade(["23", "2", "2"], "--add-up")[0] == [both, one, one]

    def test_a_part_that_may_be_in_an_unreadable_file_is_no_zero(self, grade, tmp_path):
        tutors_points(tmp_path, ["S1", SHEET, "whole sheet", 11])
        assert grade(["2?", "?"], "--add-up")[0] == [None, None]
