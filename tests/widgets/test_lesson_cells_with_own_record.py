"""A lesson's cell runs once the reader has put a record of their own between the brackets."""

import numpy as np
import pytest
from support.cells import code_cells

import prognose_edu as pe

ACTUAL, MINE, THEIRS = 20 + np.random.default_rng(0).normal(size=(3, 14))
RECORD = {"actual": ACTUAL, "mine": MINE, "theirs": THEIRS}
BOTH = "actual, {'mine': mine, 'theirs': theirs}"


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
    (cell,) = (cell for cell in code_cells(lesson) if f"{name}()" in cell)
    names = {"pe": pe, **RECORD}
    exec(cell.replace(f"{name}()", f"{name}({arguments})"), names)
    explorer = names["explorer"]
    assert explorer.own_record and not getattr(pe.widgets, name)().own_record
    assert list(explorer.tasks) == kept
    left_out = [text.split(", because")[0] for text in explorer.notes if "left out, b" in text]
    assert left_out == ([note] if note else [])
    for number, task in explorer.tasks.items():
        *_, last = task.states()
        assert explorer.set_up(number).set(**last).error == ""
