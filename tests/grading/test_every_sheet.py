"""Every sheet through nbgrader's own generate and autograde steps. Select one with `-k 02`."""

import copy

import pytest
from nbformat.v4 import new_code_cell
from support import sheets
from support.course import ROOT
from support.grading import plain_nbgrader

from prognose_edu.sheets.tasks import Written, tasks_of

pytestmark = pytest.mark.slow


def with_every_wrong_version(sheet):
    """The source, and after it each wrong answer followed by a copy of its task's test cell.

    One kernel then tries them all.
    """
    notebook, diagnoses = sheets.source(sheet), {}
    imports = f"import sys; sys.path.append({str(ROOT / 'tests')!r})\n"
    imports += "from support.sheets import tasks_of, wrong_answers"
    notebook.cells.append(new_code_cell(f"%xmode Minimal\n{imports}"))  # tracebacks are slow
    for name, task in tasks_of(sheet).items():
        for number, (_, diagnosis) in enumerate(sheets.wrong_answers(task)):
            answer = f"{name} = wrong_answers(tasks_of({sheet!r})[{name!r}])[{number}][0]"
            check = copy.deepcopy(sheets.cell(notebook, f"check_{name}"))
            check.id = f"wrong-{len(diagnoses)}"
            check.metadata.nbgrader.grade_id = check.id
            diagnoses[check.id] = diagnosis
            notebook.cells += [new_code_cell(answer), check]
    return notebook, diagnoses


@sheets.each_sheet
def test_solutions_get_full_marks_and_wrong_versions_their_diagnosis(sheet, tmp_path):
    notebook, diagnoses = with_every_wrong_version(sheet)
    graded = plain_nbgrader(tmp_path, sheet, {"student": notebook}, source=notebook)["student"]
    for name, task in tasks_of(sheet).items():
        assert isinstance(task, Written) or graded[f"check_{name}"] == (task.points, "")
    for name, diagnosis in diagnoses.items():
        points, message = graded[name]
        assert (points, message.splitlines()[1]) == (0, diagnosis)
