"""What a filled-in sheet says about itself."""

import json
from pathlib import Path

import pytest
from support import sheets

from prognose_edu.grading.notebooks import read_sheets
from prognose_edu.sheets.cells import UNWRITTEN
from prognose_edu.sheets.editions import edition_of
from prognose_edu.sheets.handed_in import identify, saved_summary, unknown_tasks

SHEET = "02_prediction_realisation"


def first_format():
    return json.loads((Path(__file__).parent / "format_1" / "filled_in.json").read_bytes())


def known(notebook):
    edition = identify(notebook)
    return edition.sheet, edition.number


def test_a_sheet_of_the_first_format_is_edition_one():
    assert known(first_format()) == (SHEET, 1)


@sheets.each_sheet
def test_a_sheet_is_known_without_its_metadata_and_without_its_first_cell(sheet):
    notebook, newest = sheets.blank(sheet), (sheet, edition_of(sheet).number)
    assert known(notebook) == newest
    notebook.metadata.clear()
    assert known(notebook) == newest
    notebook.cells.remove(sheets.cell(notebook, "setup"))
    # Nothing is left to tell editions with the same tasks apart.
    found = identify(notebook)
    assert (found.sheet, list(found.tasks)) == (sheet, list(edition_of(sheet).tasks))


def test_the_cells_outrank_the_metadata():
    notebook = sheets.blank("03_theil_coefficients")
    notebook.metadata = sheets.blank(SHEET).metadata
    assert identify(notebook).sheet == "03_theil_coefficients"
    sheets.cell(notebook, "setup").source = sheets.cell(sheets.blank(SHEET), "setup").source
    assert identify(notebook).sheet == "03_theil_coefficients"


@pytest.mark.parametrize(
    ("mark", "reason"),
    [
        ({"sheet": SHEET, "format": 99}, "newer prognose_edu"),
        ({"sheet": SHEET, "edition": 99}, "edition 99"),
        ({"sheet": SHEET, "edition": "x"}, "corrupt"),
    ],
)
def test_a_notebook_that_cannot_be_graded_says_why(mark, reason):
    with pytest.raises(ValueError, match=reason):
        identify(first_format() | {"metadata": {"prognose_edu": mark}})


def test_other_notebooks_are_no_sheets():
    with pytest.raises(ValueError, match="not an exercise sheet"):
        identify({"cells": []})
    with pytest.raises(ValueError, match="week3, name its folder with --sheets"):
        identify({"cells": [{"cell_type": "code", "source": 'sheet = Sheet("week3")'}]})


def test_a_task_that_the_edition_lacks_is_named():
    notebook = first_format()
    notebook["cells"] += [sheets.cell(sheets.blank("03_theil_coefficients"), "answer_u")]
    assert unknown_tasks(notebook, identify(notebook)) == ["u"]


def test_the_saved_summary_gives_the_points_by_task():
    notebook = sheets.blank(SHEET)
    assert saved_summary(notebook) is None
    lines = [
        "2 of 3 points so far\n",
        "✓ u: correct (2 of 2 points)\n",
        "✗ small_u: not correct (0 of 1 point)\n",
        "… essay: to be marked (2 points)",
    ]
    notebook.cells[-2].outputs = [{"data": {"text/plain": lines}}]
    assert saved_summary(notebook) == {"u": 2, "small_u": 0}


@pytest.mark.parametrize("placeholder", [UNWRITTEN, "*Double-click here and write your answer.*"])
@pytest.mark.parametrize(
    ("cell", "answer"), [("{}", ""), ("Bolder.{}", "Bolder."), ("{}\nNo.", "No.")]
)
def test_the_placeholder_of_any_release_is_no_answer(placeholder, cell, answer):
    notebook = sheets.blank(SHEET)
    sheets.cell(notebook, "written_bolder").source = cell.format(placeholder)
    notebook.cells.append({"cell_type": "markdown", "source": placeholder})
    (read,) = read_sheets(json.dumps(notebook).encode())
    assert (read.written, read.stray) == ({"bolder": answer}, "")
