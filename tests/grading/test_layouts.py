"""The right student, and nobody lost. The platforms' exports are imitated."""

import json

import nbformat
import pytest
from support import sheets
from support.grading import SHEET, answered, hand_in, invoke, rows, zipped

from prognose_edu.course.folder import course_files, solution_files
from prognose_edu.grading.submissions import collect

THIRD = "03_theil_coefficients"
TWO, THREE = (nbformat.writes(answered(sheet)).encode() for sheet in (SHEET, THIRD))
WORSE = nbformat.writes(answered(the_fault="the_fault = 'a'")).encode()
BLANK = nbformat.writes(sheets.blank(SHEET)).encode()
BB = "_attempt_2026-04-20-09-30-00"

pytestmark = pytest.mark.usefixtures("no_kernels")


def laid_out(tmp_path, entries, *, as_zip=True):
    """Paths alone get sheet 02."""
    entries = entries if isinstance(entries, dict) else dict.fromkeys(entries, TWO)
    if as_zip:
        return hand_in(tmp_path / "export.zip", zipped(entries))
    for name, content in entries.items():
        hand_in(tmp_path / "in" / name, content)
    return tmp_path / "in"


def found(tmp_path, entries, **options):
    submissions = collect(laid_out(tmp_path, entries), **options).submissions
    return [(each.student, each.notebook and each.notebook.sheet[:2]) for each in submissions]


@pytest.mark.parametrize("as_zip", [True, False])
@pytest.mark.parametrize(
    ("paths", "students"),
    [
        (["Jörg Weiß_7_assignsubmission_file_/a.ipynb"], ["Jörg Weiß"]),
        (["Jo\u0308rg_7_assignsubmission_file_Blatt 2.ipynb"], ["Jörg"]),
        (
            ["A B_7_assignsubmission_file/a.ipynb", "A B_8_assignsubmission_file/a.ipynb"],
            ["A B (7)", "A B (8)"],
        ),
        ([". Sari_17_assignsubmission_file/x.ipynb"], [". Sari"]),
        (["A B_7_assignsubmission_file/a.ipynb", "Cem Late.ipynb"], ["A B", "Cem Late"]),
        (["Default group_assignsubmission_file/a.ipynb"], ["Default group"]),
        (["anna/.ipynb", "ben/x.ipynb"], ["anna", "ben"]),
        ([".ipynb", "ben.ipynb"], [".ipynb", "ben"]),
        (["Blatt 2/Abgaben/Öz_Ay_aoez_31/a.ipynb"], ["Öz_Ay_aoez_31"]),
        (["T/Submissions/A_a_a_1/a.ipynb", "T/Submissions/B_b_b_2/a"], ["A_a_a_1", "B_b_b_2"]),
        (["Theil/Abgaben/Team 4/A_a_a_1/a.ipynb"], ["Team 4"]),
        (["Feuille/Remises/A_a_a_1/a.ipynb", "Feuille/Remises/B_b_b_2/a"], ["A_a_a_1", "B_b_b_2"]),
        (["ottanna_124_457_x.ipynb", "ottanna_125_458_x.ipynb", "li_9_3_x.ipynb"],
         ["li (9)", "ottanna (124)", "ottanna (125)"]),
        (["anon_aB3dE_457_x.ipynb", "anon_Zz9y8_458_x.ipynb"], ["anon_Zz9y8", "anon_aB3dE"]),
        (["hw_2_123_anna.ipynb", "hw_2_456_ben.ipynb"], ["hw_2_123_anna", "hw_2_456_ben"]),
        (["anna/hw_2_1_final.ipynb", "ben/x.ipynb"], ["anna", "ben"]),
        ([f"Sheet_2_a_ott{BB}_x.ipynb", f"Sheet_2_bli{BB}_my_x.ipynb"], ["a_ott", "bli"]),
        (["anna.ipynb", "J. Doe.ipynb"], ["J. Doe", "anna"]),
        (["J. Doe/x.ipynb", "J. Roe/x.ipynb"], ["J. Doe", "J. Roe"]),
        (["class/anna.ipynb", "class/ben.ipynb"], ["anna", "ben"]),
        (["week 2/anna/x.ipynb", "week 2/ben/exercises/x.ipynb.txt"], ["anna", "ben"]),
        (["anna/exercises/x.ipynb"], ["anna"]),
        (["anna/x.ipynb", "ben.ipynb"], ["anna", "ben"]),
        (["anna/Abgaben/Blatt2/x.ipynb", "ben/x.ipynb"], ["anna", "ben"]),
        (["anna/Abgaben/Blatt_2_final_1/x.ipynb", "ben/x.ipynb"], ["anna", "ben"]),
        ([f"submitted/{name}/{SHEET}/{SHEET}.ipynb" for name in ("anna", "ben")], ["anna", "ben"]),
        (["anna/x.ipynb", "anna/.ipynb_checkpoints/x.ipynb", "__MACOSX/anna/._x"], ["anna"]),
    ],
)  # fmt: skip
def test_finds_the_students_in_each_layout(tmp_path, paths, students, as_zip):
    submissions = collect(laid_out(tmp_path, paths, as_zip=as_zip)).submissions
    assert [(each.student, each.notebook.sheet, each.notes) for each in submissions] == [
        (student, SHEET, []) for student in students
    ]


@pytest.mark.parametrize(
    ("entries", "student"),
    [
        (
            {
                f"Blatt {n}.zip": zipped(
                    {f"Blatt {n}/Abgaben/Ott_Anna_ao_7/x.ipynb": sheet, f"Blatt {n}/B.xlsx": b""}
                )
                for n, sheet in [(2, TWO), (3, THREE)]
            },
            "Ott_Anna_ao_7",
        ),
        ({"week2/anna/x.ipynb": TWO, "week3/anna/x.ipynb": THREE}, "anna"),
        ({"Woche 2/anna.ipynb": TWO, "Woche 3/anna.ipynb": THREE}, "anna"),
        ({"anna/week2/x.ipynb": TWO, "anna/week3/x.ipynb": THREE}, "anna"),
        ({"anna.zip": zipped({"a.ipynb": TWO, "b.ipynb": THREE})}, "anna"),
        ({"ottanna_124_457_x.ipynb": TWO, "ottanna_124_458_x-1.ipynb": THREE}, "ottanna (124)"),
        ({f"Blatt 2_ao{BB}_x.ipynb": TWO, f"Blatt 3_ao{BB}_x.ipynb": THREE}, "ao"),
    ],
    ids=range(7),
)
def test_several_weeks_of_one_student(tmp_path, entries, student):
    assert found(tmp_path, entries) == [(student, "02"), (student, "03")]


@pytest.mark.parametrize(
    ("entries", "students"),
    [
        (["mon/anna.ipynb", "mon/ben.ipynb", "tue/cem.ipynb"], ["anna", "ben", "cem"]),
        (["mon/anna/x.ipynb", "mon/ben/x.ipynb", "tue/cem/x.ipynb"], ["anna", "ben", "cem"]),
        (["mon/anna.ipynb", "mon/ben.ipynb", "tue/anna.ipynb"], ["ben", "mon/anna", "tue/anna"]),
        ({"march/anna/x.ipynb": TWO, "april/anna/x.ipynb": THREE}, ["anna", "anna"]),
    ],
    ids=range(4),
)
def test_a_doubtful_layout_stops_and_names_the_option_that_settles_it(tmp_path, entries, students):
    result = invoke("grade", laid_out(tmp_path, entries), "--out", tmp_path / "out")
    assert result.exit_code == 1 and '--student-level 2 if it is "anna"' in result.output
    assert not (tmp_path / "out").exists()
    invoke("grade", tmp_path / "export.zip", "--out", tmp_path / "out", "--student-level", 2)
    assert [row["student"] for row in rows(tmp_path / "out")] == students


@pytest.mark.parametrize("file", ["x.ipynb", f"{SHEET}.ipynb"])
@pytest.mark.parametrize("folders", [["submission_1", "submission_2"], ["hw", "ps"]])
def test_folders_that_sound_like_weeks_may_be_students(tmp_path, folders, file):
    paths = [f"{folder}/{file}" for folder in folders]
    with pytest.raises(ValueError, match=f'--student-level 1 if it is "{folders[0]}"'):
        found(tmp_path, paths)
    assert found(tmp_path, paths, level=1) == [(folder, "02") for folder in folders]


def test_names_that_are_alike_or_nobodys_get_a_note(tmp_path):
    paths = ["anna.ipynb", "Anna (1).ipynb", "ben.ipynb", "Blatt 2.ipynb", f"{SHEET}.ipynb"]
    assert {s.student: s.notes for s in collect(laid_out(tmp_path, paths)).submissions} == {
        "anna": ["kept apart from Anna (1)"],
        "Anna (1)": ["kept apart from anna"],
        "ben": [],
        "Blatt 2": ["the path names no student"],
        SHEET: ["the path names no student"],
    }


def test_each_sheet_of_a_student_gets_a_row(tmp_path):
    entries = {f"anna/{name}": sheets.blank(name) for name in sheets.SHEETS}
    assert found(tmp_path, entries) == [("anna", name[:2]) for name in sheets.SHEETS]


def test_one_name_in_two_moodle_exports_is_neither_merged_nor_split_unasked(tmp_path):
    entries = {
        "a.zip": zipped({"Anna Ott_17_assignsubmission_file/x.ipynb": TWO}),
        "b.zip": zipped({"Anna Ott_45_assignsubmission_file/x.ipynb": THREE}),
    }
    with pytest.raises(ValueError, match=r"--class-list.*--namesakes"):
        found(tmp_path, entries)
    for answer, students in [
        ("one", ["Anna Ott"] * 2),
        ("apart", ["Anna Ott (17)", "Anna Ott (45)"]),
    ]:
        invoke("grade", tmp_path / "export.zip", "--out", tmp_path / answer, "--namesakes", answer)
        table = rows(tmp_path / answer)
        assert [row["student"] for row in table] == students
        assert len({row["feedback"] for row in table}) == len(set(students))


def test_canvas_marks_a_late_file_and_a_text_entry_gets_a_row(tmp_path):
    entries = {"ottanna_LATE_124_457_x.ipynb": TWO, "libo_9_text.html": b"<p>sorry</p>"}
    bo, anna = collect(laid_out(tmp_path, entries)).submissions
    assert (anna.student, anna.notes) == ("ottanna (124)", ["handed in late"])
    assert (bo.student, bo.notes) == ("libo (9)", ["not graded: libo_9_text.html: not a notebook"])


def test_blackboard_counts_the_last_attempt_and_passes_over_its_receipts(tmp_path):
    later = f"Blatt 2_ao{BB.replace('20-09', '21-08')}_a.ipynb"
    entries = {f"Blatt 2_ao{BB}_x.ipynb": TWO, f"Blatt 2_ao{BB}.txt": b"Name: A", later: WORSE}
    (anna,) = collect(laid_out(tmp_path, entries)).submissions
    assert (anna.file, anna.others) == (later, [])
    assert anna.notes == ["graded the last of several attempts"]


def test_openolat_grades_submissions_and_revisions_only(tmp_path):
    entries = {
        "Ott_Anna_ao/1_task/x.ipynb": BLANK,
        "Ott_Anna_ao/2_submissions/x.ipynb": WORSE,
        "Ott_Anna_ao/3_corrections/x.ipynb": TWO,
        "Li_Bo_bl/2_submissions/x.ipynb": WORSE,
        "Li_Bo_bl/4_revisions_1/x.ipynb": TWO,
        "Li_Bo_bl/5_corrections_1/x.ipynb": TWO,
        "Roe_Cem_cr/1_task/x.ipynb": BLANK,
        "solutions/x.ipynb": TWO,
        "Course.xlsx": b"",
    }
    export = laid_out(tmp_path, {f"ita_Blatt_2026/{path}": data for path, data in entries.items()})
    assert [(s.student, s.file.split("/")[2:3], s.others) for s in collect(export).submissions] == [
        ("Li_Bo_bl", ["4_revisions_1"], []),
        ("Ott_Anna_ao", ["2_submissions"], []),
        ("Roe_Cem_cr", [], []),
    ]


def test_studip_names_the_uploader_in_its_file_list(tmp_path):
    listing = (
        "Name;Größe;Vorname;Nachname;Downloads;Datum;Pfad\n"
        f'x.ipynb;{len(TWO)};Anna;Ott;0;"20.04.2026 09:30";"Blatt 2/[11]_x.ipynb"\n'
        f'x.ipynb;{len(TWO)};Jörg;Weiß;0;"20.04.2026 09:31";"Blatt 2/[12]_x.ipynb"\n'
        'w.zip;9;Anna;Ott;0;"27.04.2026 09:30";"Blatt 2/w.zip"\n'
    )
    entries = {"Blatt 2/[11]_x.ipynb": TWO, "Blatt 2/[12]_x.ipynb": TWO}
    entries |= {"Blatt 2/[13]_w.zip": zipped({"y.ipynb": THREE})}
    entries |= {"archive_filelist.csv": listing.encode("utf-8-sig")}
    assert found(tmp_path, entries) == [("Anna Ott", "02"), ("Anna Ott", "03"), ("Jörg Weiß", "02")]


def studip_list(*uploads):
    lines = [f"{path};{size};{name};0;20.04.2026 09:30;{path}" for path, size, name in uploads]
    return "\n".join(["Name;Size;First name;Last name;Downloads;Date;Path", *lines]).encode()


def test_studip_cannot_tell_a_second_upload_from_a_namesake(tmp_path):
    entries = {"a.ipynb": TWO, "b.ipynb": WORSE}
    listing = studip_list(*[(path, len(data), "Anna;Ott") for path, data in entries.items()])
    entries["archive_filelist.csv"] = listing
    with pytest.raises(ValueError, match="--namesakes"):
        found(tmp_path, entries)
    assert found(tmp_path, entries, merge=True) == [("Anna Ott", "02")]
    assert found(tmp_path, entries, merge=False) == [(f"Anna Ott ({x}.ipynb)", "02") for x in "ab"]


def test_the_file_list_that_came_with_the_sheet_does_not_give_it_to_the_lecturer(tmp_path):
    listing = studip_list(("x.ipynb", len(BLANK), "Eva;Prof"))
    entries = {"anna/x.ipynb": TWO, "anna/archive_filelist.csv": listing, "ben/x.ipynb": TWO}
    assert found(tmp_path, entries) == [("anna", "02"), ("ben", "02")]


@pytest.mark.parametrize("better", ["x.ipynb", "x (1).ipynb"])
def test_of_two_copies_the_better_counts(tmp_path, better):
    entries = {"anna/x.ipynb": WORSE, "anna/x (1).ipynb": WORSE, "ben/x.ipynb": TWO}
    entries |= {f"anna/{better}": TWO, "anna/x-Copy1.ipynb": BLANK}
    invoke("grade", laid_out(tmp_path, entries), "--out", tmp_path / "out")
    anna, _ = rows(tmp_path / "out")
    assert (anna["file"], anna["score"]) == (f"anna/{better}", "11")
    assert anna["status"].startswith("2 copies, the best counts") and " 10" in anna["status"]


@pytest.mark.parametrize("own", [WORSE, BLANK], ids=["worked", "untouched"])
def test_a_working_folder_gives_the_students_sheet_and_no_solution(tmp_path, own):
    path = f"exercises/{SHEET}.ipynb"
    folder = {name: data for name, data in course_files().items() if "notebooks" not in name}
    folder |= solution_files() | {path: own}
    export = laid_out(tmp_path, {"anna/course.zip": zipped(folder), "ben/x.ipynb": TWO})
    anna, _ = collect(export, only=[SHEET] if own is BLANK else []).submissions
    assert (anna.file, anna.others, anna.notes) == (f"anna/course.zip/{path}", [], [])


def test_the_published_solution_alone_is_graded_and_named(tmp_path):
    (row,) = collect(hand_in(tmp_path / "anna.ipynb", sheets.source(SHEET))).submissions
    assert row.notebook and row.notes == ["this is the published solution"]


@pytest.mark.parametrize("as_zip", [True, False])
def test_every_file_is_accounted_for_and_every_folder_has_a_row(tmp_path, as_zip):
    lesson = json.dumps({"cells": []}).encode()
    entries = {
        "anna/x.ipynb": TWO,
        "anna/x (1).ipynb": TWO,
        "anna/lesson.ipynb": lesson,
        "anna/.DS_Store": b"",
        "ben/.ipynb_checkpoints/x.ipynb": TWO,
        "cem/x.pdf": b"",
    }
    export = laid_out(tmp_path, entries | ({"dan/": b""} if as_zip else {}), as_zip=as_zip)
    if not as_zip:
        (export / "dan").mkdir()
    invoke("grade", export, "--out", tmp_path / "out")
    assert {row["file"]: row["outcome"] for row in rows(tmp_path / "out", "files.csv")} == {
        "anna/x.ipynb": "the same as x (1).ipynb",
        "anna/x (1).ipynb": "graded",
        "anna/lesson.ipynb": "not an exercise sheet of this course",
        "anna/.DS_Store": "left by a program",
        "ben/.ipynb_checkpoints": "left by a program",
        "cem/x.pdf": "not a notebook",
        "dan/*": "the folder is empty",
    }
    assert [(row["student"], row["status"][:11]) for row in rows(tmp_path / "out")] == [
        ("anna", "ignored les"),
        ("ben", "not graded:"),
        ("cem", "not graded:"),
        ("dan", "nothing han"),
    ]


def test_a_dry_run_lists_students_and_files_and_runs_nothing(tmp_path, monkeypatch):
    monkeypatch.setattr("prognose_edu.grading.run.grade_all", None)
    export = laid_out(tmp_path, {"anna/x.ipynb": TWO, "ben/x.pdf": b""})
    assert invoke("grade", export, "--dry-run").output.splitlines() == [
        f"anna  {SHEET}  anna/x.ipynb",
        "ben  ben/x.pdf  not graded: x.pdf: not a notebook",
        "Passed over ben/x.pdf: not a notebook",
        "Students: 2. Sheets to grade: 1. Nothing was run.",
    ]
    assert invoke("grade", export, "--dry-run", "--out", tmp_path / "out").exit_code == 0
    assert list(tmp_path.iterdir()) == [export]
