"""Fill in exercise sheets, and run them without a kernel."""

import functools
import sys

import nbformat
import pytest

from prognose_edu.material import material, source_of
from prognose_edu.sheets.checks.judge import examine, judge
from prognose_edu.sheets.checks.key import key_of
from prognose_edu.sheets.tasks import Choice, Function, Written, sheet_names, tasks_of
from prognose_edu.sheets.trial import execute

SHEETS = sheet_names()
each_sheet = pytest.mark.parametrize("sheet", SHEETS)


def source(sheet):
    return nbformat.read(source_of(sheet), as_version=4)


def blank(sheet):
    return nbformat.read(material() / "exercises" / f"{sheet}.ipynb", as_version=4)


def grade_id(cell):
    return cell.metadata.get("nbgrader", {}).get("grade_id", "")


def cell(notebook, name):
    return next(cell for cell in notebook.cells if grade_id(cell) == name)


def solved(sheet, **answers):
    """The student version with every solution typed in, apart from the `answers` given."""
    notebook, master = blank(sheet), source(sheet)
    for name, task in tasks_of(sheet).items():
        place = f"{'written' if isinstance(task, Written) else 'answer'}_{name}"
        cell(notebook, place).source = answers.pop(name, cell(master, place).source)
    assert not answers
    return notebook


def run(notebook, only=None):
    """The names that the cells define. With `only`, the other tasks' answers are left out."""
    names = {}
    for cell in notebook.cells:
        kind, _, task = grade_id(cell).partition("_")
        if kind in ("setup", "given") or (kind == "answer" and only in (None, task)):
            execute(cell.source, names)
    return names


def verdict(task, answer, seed=None):
    key = key_of(task, seed)
    return judge(key, examine(key, {task.name: answer}))


def as_own(function):
    """One of the package's functions, as if a student had written its body."""

    def own(*arguments):
        watcher = sys.getprofile()
        sys.setprofile(None)
        try:
            return function(*arguments)
        finally:
            sys.setprofile(watcher)

    return own


@functools.cache
def wrong_answers(task):
    """Each known wrong answer, with the diagnosis that it should get."""
    if isinstance(task, Written):
        return []
    if isinstance(task, Choice):
        return list(task.wrong.items())
    make = as_own if isinstance(task, Function) else lambda version: version()
    return [(make(version), message) for message, version in task.wrong.items()]
