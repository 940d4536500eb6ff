"""Work a homework notebook as a student does."""

import re
from unittest import mock

import nbformat

from prognose_edu.sheets.trial import execute
from support import sheets


def handed_out(folder):
    return nbformat.read(folder / "for_students" / f"{folder.name}.ipynb", as_version=4)


def shown(notebook):
    """What each cell displays after Run All, by its id."""
    names, outputs = {}, {}
    for cell in notebook.cells:
        if cell.cell_type == "code":
            with mock.patch("prognose_edu.sheets.sheet.display") as display:
                execute(cell.source, names)
            if display.called:
                outputs[sheets.grade_id(cell)] = display.call_args.args[0]
    return outputs


def worked(folder, student_id, solve):
    """The notebook with an id, and with what `solve` makes of each problem's HTML."""
    notebook = handed_out(folder)
    cell = sheets.cell(notebook, "given_id")
    cell.source = cell.source.replace('""', repr(student_id))
    for name, output in shown(notebook).items():
        if name.startswith("problem_"):
            cell = sheets.cell(notebook, name.replace("problem_", "answer_", 1))
            for letter, answer in solve(output["text/html"]).items():
                cell.source = re.sub(f'(?<="{letter}": )""', repr(answer), cell.source)
    return notebook
