"""From a handed-in file to the code that is run."""

import json

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook
from support import sheets
from support.grading import SHEET, answered, run_all

from prognose_edu.grading.notebooks import read_sheets
from prognose_edu.grading.rebuild import rebuild
from prognose_edu.sheets.tasks import Written, tasks_of

BLANK = nbformat.writes(sheets.blank(SHEET)).encode()
THIRD = "03_theil_coefficients"


def read(notebook):
    return read_sheets(json.dumps(notebook).encode())[-1]


def failing(notebook):
    names, notes = run_all(notebook)
    assert notes == []
    tasks = [task for task in tasks_of(notebook.sheet).values() if not isinstance(task, Written)]
    return [task.name for task in tasks if not sheets.verdict(task, names[task.name]).points]


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (b"", "corrupt"),
        (b"\xff\xfe\x00", "corrupt"),
        (b"[]", "corrupt"),
        (b"[" * 100_000, "corrupt"),
        (b'{"cells": [1]}', "corrupt"),
        (b'{"cells": [{"source": ""}]}', "corrupt"),
        (b'{"cells": [{"cell_type": "code", "source": 1}]}', "corrupt"),
        (nbformat.writes(new_notebook()).encode(), "not an exercise sheet"),
        (BLANK.replace(b'"format": ', b'"format": 9'), "newer prognose_edu"),
    ],
    ids=range(9),
)
def test_a_file_that_cannot_be_graded_says_why(content, reason):
    with pytest.raises(ValueError, match=reason):
        read_sheets(content)


@sheets.each_sheet
@pytest.mark.parametrize("damage", ["none", "no metadata", "only answers", "all twice"])
def test_a_damaged_sheet_keeps_its_right_answers(sheet, damage):
    notebook = answered(sheet)
    if damage == "no metadata":
        for node in notebook, *notebook.cells:
            node.metadata = {}
    if damage == "only answers":
        notebook.cells = [c for c in notebook.cells if sheets.grade_id(c).startswith("answer_")]
    if damage == "all twice":
        notebook.cells += sheets.blank(sheet).cells
    assert failing(read(notebook)) == []


def test_the_cells_say_which_sheet_it_is_and_not_the_metadata():
    notebook = answered(THIRD)
    notebook.metadata = sheets.blank(SHEET).metadata
    assert read(notebook).sheet == THIRD and failing(read(notebook)) == []


def test_a_sheet_pasted_below_another_makes_two():
    notebook = answered()
    notebook.cells += answered(THIRD).cells
    found = read_sheets(json.dumps(notebook).encode())
    assert [(each.sheet, each.unknown, failing(each)) for each in found] == [
        (SHEET, [], []),
        (THIRD, [], []),
    ]


@pytest.mark.parametrize("place", [0, 12])
def test_the_first_cell_of_another_sheet_makes_no_second_one(place):
    notebook = answered(THIRD)
    notebook.cells.insert(place, sheets.cell(answered(), "setup"))
    (found,) = read_sheets(json.dumps(notebook).encode())
    assert found.sheet == THIRD and failing(found) == []


@pytest.mark.parametrize("kind", ["markdown", "raw"])
def test_an_attempt_that_was_set_aside_as_text_is_not_run(kind):
    notebook = answered(the_fault="the_fault = 'a'")
    attempt = sheets.cell(notebook, "answer_the_fault")
    attempt.cell_type = kind
    notebook.cells.insert(notebook.cells.index(attempt), new_code_cell("the_fault = 'c'"))
    assert failing(read(notebook)) == []


@pytest.mark.parametrize(
    ("code", "skipped"),
    [
        ("from prognose_edu import course", True),
        ("from prognose_edu import (\n    rmse,\n    sheets,\n)", True),
        ("import prognose_edu.course.sheet as s", True),
        ("from prognose_edu.course.sheet import Sheet, hidden_test as h", True),
        ("m = __import__('prognose_edu.sheets.tasks')", True),
        ("%%time\nfrom prognose_edu.sheets import tasks", True),
        ("exec('from prognose_edu.sheets import tasks')", True),
        ("pe.course.sheet.judge = None", True),
        ("x = sheet._tasks", True),
        ("import sys; sys.setprofile(None)", True),
        ("from prognose_edu.course.sheet import Sheet", False),
        ("# of course\nsheet.hint('the_fault')", False),
        ("x = 1  # as in the prognose_edu course", False),
        ("x = 1  # see prognose_edu.course.sheet and its hidden_test", False),
        ("def f():\n    'As in prognose_edu.course, and in the pe sheets.'", False),
        ("print('prognose_edu.grading is strict')", False),
        ("%matplotlib inline\n# the prognose_edu course", False),
    ],
)
def test_only_a_cell_that_reaches_into_the_checks_is_left_out(code, skipped):
    notebook = answered()
    notebook.cells.append(new_code_cell(code))
    rebuilt, notes = rebuild(read(notebook), new_notebook())
    assert bool(notes) == skipped == (code not in [cell.source for cell in rebuilt.cells])
