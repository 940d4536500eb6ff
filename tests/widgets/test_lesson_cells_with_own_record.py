"""A lesson's cell runs once the reader has put a record of their own between the brackets."""

import re

import numpy as np
import pytest
from support.cells import code_cells

import prognose_edu as pe

ACTUAL, MINE, THEIRS = 20 + np.random.default_rng(0).normal(size=(3, 14))
RECORD = {"actual": ACTUAL, "mine": MINE, "theirs": THEIRS}
BOTH = "actual, {'mine': mine, 'theirs': theirs}"


def opening(name):
    """The start of a call that passes no record, and at most one switch."""
    return re.compile(rf"{name}\((?=(\w+=(True|False))?\))")


def run_with(cell, name, arguments):
    names = {"np": np, "pe": pe, **RECORD}
    exec(opening(name).sub(f"{name}({arguments}, ", cell), names)
    return names["explorer"]


@pytest.mark.parametrize(
    ("lesson", "name", "arguments", "kept", "note"),
    [
        (1, "CatalogueExplorer", BOTH, [6], None),
        (8, "WindowExplorer", "actual, mine", [1, 3, 4], "Task 2 is left out"),
        (8, "JanusExplorer", "actual, mine", [], "Task 5 is left out"),
        (10, "ComparisonExplorer", "actual, mine, theirs", [], "Tasks 4, 5 and 6 are left out"),
        (13, "MurphyExplorer", BOTH, [6], None),
    ],
)
def test_the_cell_runs_and_keeps_the_tasks_that_fit(lesson, name, arguments, kept, note):
    (cell,) = (cell for cell in code_cells(lesson) if opening(name).search(cell))
    explorer = run_with(cell, name, arguments)
    assert explorer.own_record and not getattr(pe.widgets, name)().own_record
    assert list(explorer.tasks) == kept
    left_out = [text.split(", because")[0] for text in explorer.notes if "left out, b" in text]
    assert left_out == ([note] if note else [])
    for number, task in explorer.tasks.items():
        *_, last = task.states()
        assert explorer.set_up(number).set(**last).error == ""


@pytest.mark.parametrize(
    ("lesson", "name", "arguments"),
    [
        (2, "DiagramExplorer", "actual - 20, mine - 20"),
        (3, "BenchmarkExplorer", "actual, mine, horizon=2"),
        (4, "DecompositionExplorer", "actual, mine"),
        (5, "CorrectionExplorer", "actual, mine"),
        (5, "OutlierExplorer", "actual, mine"),
        (5, "TrainingExplorer", "actual, mine, horizon=2"),
        (7, "ShiftExplorer", "actual, mine, horizon=2"),
        (7, "QualityExplorer", "actual, mine, horizon=2"),
        (13, "RiskExplorer", "actual"),
    ],
)
def test_in_the_core_lessons_every_task_works_or_is_named_in_a_note(lesson, name, arguments):
    cells = [cell for cell in code_cells(lesson) if opening(name).search(cell)]
    assert cells
    for cell in cells:
        explorer = run_with(cell, name, arguments)
        note = "".join(
            text.split(" left out")[0] for text in explorer.notes if "left out, b" in text
        )
        accounted_for = [*map(str, explorer.tasks), *re.findall(r"\b[A-Z\d]\b", note)]
        assert sorted(accounted_for) == sorted(re.findall(r'\.task\(\s*"?(\w)', cell))
        assert explorer.own_record and explorer.error == ""
        for number, task in explorer.tasks.items():
            *_, last = task.states()
            assert explorer.set_up(number).set(**last).error == ""
