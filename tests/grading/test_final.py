"""A grade is uploaded, and counts in the totals, only if it is final and surely that student's.

Classes are made whose true grades are known, with each mixture of what can go wrong.
"""

import json
import random
from dataclasses import dataclass
from datetime import date
from itertools import product

import pytest
from support.grading import SHEET, grade_in_process, hand_in, own_answered, rows
from support.platforms import (
    DONE,
    FULL,
    NONE,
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

from prognose_edu.grading.marks import Graded, Mark, best_of, marked
from prognose_edu.grading.notebooks import read_sheets
from prognose_edu.grading.submissions import Submission
from prognose_edu.grading.tables import as_csv

pytestmark = pytest.mark.usefixtures("no_kernels")

NAMES = ["Anna", "Ben", "Cem", "Dagmar", "Łucja", "Fritz", "R & D", "Hugo"]
EXTENSION = f"Extension granted until: Friday, 3 May {date.today().year + 1}, 9:00 AM"


@dataclass
class Student:
    file: str  # right (5 points), wrong (4), killed, corrupt, lost from the export, or none
    status: str
    essay: str
    extra: int
    whole: float | None

    @property
    def has_sheet(self):
        return self.file in ("right", "wrong", "killed")

    @property
    def grade(self):
        """Out of 7, or None while it is not final."""
        if self.whole is not None:
            return self.whole
        if self.status != "usual" or self.file in ("killed", "corrupt", "lost"):
            return None
        if self.essay == "changed" or (self.essay == "marked" and not self.has_sheet):
            return None
        if self.essay == "waiting" and self.has_sheet:
            return None
        points = {"right": 5, "wrong": 4, "none": 0}[self.file]
        return max(0, points + (1.5 if self.essay == "marked" else 0) + self.extra)


def classes():
    """Every kind of student, dealt at random into classes of eight."""
    rng = random.Random(1)
    files = ["right", "wrong", "none", "killed", "corrupt", "lost"]
    essays = ["none", "marked", "waiting", "changed"]
    kinds = list(product(files, ["usual", "draft", "extension"], essays))
    students = [
        *(Student(*kind, rng.choice([0, -2, 0.5]), None) for kind in kinds),
        *(Student(*kind, rng.choice([0, -2]), rng.choice([0, 3.5])) for kind in kinds[::3]),
    ]
    rng.shuffle(students)
    return [students[start : start + 8] for start in range(0, len(students), 8)]


@pytest.mark.parametrize("students", classes())
@pytest.mark.parametrize(("as_groups", "encoding"), [(False, "cp1252"), (True, "utf-8")])
def test_the_upload_and_the_totals_have_the_true_grade_or_none(
    own_sheet, tmp_path, monkeypatch, students, as_groups, encoding
):
    def grade_all(submissions, *options):
        for result in grade_in_process(submissions, *options):
            is_killed = "killed" in result.submission.file
            note = "not graded: the grading process was killed"
            yield Graded(result.submission, {}, [note]) if is_killed else result

    monkeypatch.setattr("prognose_edu.grading.run.grade_all", grade_all)
    entries = {"Zoe_99_assignsubmission_file/x.ipynb": own_answered(own_sheet)}
    people, lines, names = [], [], []
    for number, (name, student) in enumerate(zip(NAMES, students, strict=True)):
        folder = name.replace("&", "amp;" if as_groups else "")
        state = "No submission" if student.file == "none" else "Submitted for grading"
        status = {"draft": "Draft (not submitted)", "extension": f"{state} - {EXTENSION}"}
        people.append((number, name, status.get(student.status, state)))
        if student.file in ("none", "lost"):
            folder = name.replace("&", "")
        else:
            essay = "" if student.essay == "none" else "It is −1."
            sheet = own_answered(own_sheet, essay, "a" if student.file == "wrong" else "b")
            path = f"{folder}_{7 - number if as_groups else number}_assignsubmission_file"
            entries[f"{path}/{student.file}.ipynb"] = sheet if student.has_sheet else b"{"
        names.append(folder)
        if read := {"marked": "It is −1.", "changed": "It is −2."}.get(student.essay):
            lines.append([folder, "week3", "good_enough", 1.5, read])
        for task, points in ("extra", student.extra or None), ("whole sheet", student.whole):
            lines += [] if points is None else [[folder, "week3", task, points, ""]]
    table = worksheet(*people, (99, "Zoe", DONE), most="14.00")
    tutor = as_csv([["student", "sheet", "task", "points", "answer"], *lines]).decode("utf-8-sig")

    hand_in(tmp_path / "out" / "tutor.csv", tutor.encode(encoding, errors="replace"))
    table = in_groups(table, *NAMES, "Zoe") if as_groups else table
    told = graded(tmp_path, entries, table, "--sheets", own_sheet).output
    sent, summed, feedback = uploaded(tmp_path), totals(tmp_path), pages(tmp_path)
    for name, student, cell in zip(names, students, sent, strict=False):
        if student.grade is None:
            assert (cell, summed[name]["score"], summed[name]["week3"]) == ("", "", "")
            assert any(f'"{name}"' in line for line in told.splitlines() if "no grade" in line)
            assert not any("of 7 points" in page for path, page in feedback.items() if name in path)
        else:
            assert float(cell) == 2 * student.grade == 2 * float(summed[name]["score"])


def test_a_tutor_settles_what_cannot_be_graded(tmp_path):
    tutors_points(
        tmp_path, ["Anna", 2, "whole sheet", 5.5, "Marked <by hand>"], ["Anna", 2, "extra", 4]
    )
    entries = moodle({"Anna_1": b"%PDF", "Ben_2": FULL})
    result = graded(tmp_path, entries, worksheet((1, "Anna", DONE), (2, "Ben", DONE)))
    assert uploaded(tmp_path) == ["50", "100"] and " 5.5/11 " in result.output
    assert statuses(tmp_path)["Anna"] == (
        "extra points from a tutor: +4; a tutor gave 5.5 for the whole sheet, in place of 4; "
        "settled: not graded: x.ipynb: corrupt, or not a notebook"
    )
    page = pages(tmp_path)["Anna_1_assignsubmission_file_/feedback.html"]
    assert "5.5 of 11 points<" in page and "Marked &lt;by hand&gt;" in page


def test_an_absence_with_a_bonus_raises_a_grade_but_never_lowers_one(tmp_path):
    tutors_points(tmp_path, ["Ben", 2, "extra", 1], ["Cem", 2, "extra", 1])
    table = worksheet((1, "Anna", DONE), (2, "Ben", NONE, "9"), (3, "Cem", NONE, "0"), most="11")
    graded(tmp_path, moodle({"Anna_1": FULL}), table)
    assert uploaded(tmp_path) == ["11", "9", "1"]


def test_nothing_is_final_if_the_tutors_file_breaks_during_the_run(tmp_path, monkeypatch):
    def grade_all(*arguments):
        tutors_points(tmp_path, ["Anna", 2, "extra", "two"])
        return grade_in_process(*arguments)

    monkeypatch.setattr("prognose_edu.grading.run.grade_all", grade_all)
    result = graded(tmp_path, moodle({"Anna_1": FULL}), worksheet((1, "Anna", DONE)))
    assert uploaded(tmp_path) == [""] and "'two' is not a number" in result.output
    assert rows(tmp_path / "out")[0]["score"] == "11"


@pytest.mark.parametrize(
    ("student", "sheet"), [("Say, Cem", 2), ("cem sey", 2), ("Cem Say", 3), ("Red", 3), ("Rde", 2)]
)
def test_a_line_that_may_mean_a_student_holds_their_grade(tmp_path, student, sheet):
    tutors_points(tmp_path, [student, sheet, "extra", -5])
    table = in_groups(worksheet((1, "Cem Say", DONE), (2, "Ben", DONE)), "Red", "Blue")
    graded(tmp_path, moodle({"Red_7": FULL, "Blue_8": FULL}), table)
    assert uploaded(tmp_path) == ["", "100"]


def test_a_line_that_is_left_from_an_earlier_run_holds_nobody(tmp_path):
    tutors_points(tmp_path, ["Group 3", 2, "extra", -5])
    for number in 3, 4:
        table = in_groups(worksheet((1, "Anna", DONE)), f"Group {number}")
        graded(tmp_path, moodle({f"Group {number}_7": FULL}), table)
    assert uploaded(tmp_path) == ["100"]


def test_the_published_solution_is_nobodys_grade(tmp_path):
    solution = json.loads(FULL)
    solution["cells"][0]["source"] = "**These are the worked solutions.**"
    entries = moodle({"Anna_1": json.dumps(solution).encode()})
    graded(tmp_path, entries, worksheet((1, "Anna", DONE)))
    assert uploaded(tmp_path) == [""] and "published solution" in statuses(tmp_path)["Anna"]


def result_with(mark, notes):
    (notebook,) = read_sheets(FULL)
    assert notebook.sheet == SHEET
    marks = {name: Mark(task.points, "right") for name, task in notebook.edition.tasks.items()}
    return marked(Submission("anna", "x.ipynb", notebook), marks | {"the_fault": mark}, notes, b"")


@pytest.mark.parametrize(
    ("mark", "notes", "is_final"),
    [
        (Mark(0, "wrong"), ["the grader lacks seaborn"], False),
        (Mark(1, "right"), ["the grader lacks seaborn"], True),
        (Mark(0, "wrong"), [], True),
    ],
)
def test_a_package_that_the_grader_lacks_matters_only_if_a_task_is_lost(mark, notes, is_final):
    assert result_with(mark, notes).is_final == is_final


def test_the_best_copy_is_not_known_while_another_could_not_be_graded():
    good = result_with(Mark(0, "wrong"), [])
    killed = Graded(good.submission, {}, ["not graded: the grading process was killed"])
    assert best_of([good, good]).is_final and not best_of([good, killed]).is_final
