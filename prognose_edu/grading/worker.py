"""Grade one sheet with nbgrader's `Autograde`. This module runs in a process of its own."""

import copy
import functools
import json
import logging
import os
import re
import shutil
import sqlite3
import tempfile
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_output
from nbgrader.api import Gradebook
from nbgrader.converters import Autograde, NbGraderException
from nbgrader.coursedir import CourseDirectory
from nbgrader.preprocessors import NbGraderPreprocessor, SaveAutoGrades
from traitlets.config import Config

from prognose_edu.grading import environment
from prognose_edu.grading.execute import GAVE_UP, TROUBLE, ExecuteOnward
from prognose_edu.grading.final import NOT_FINAL
from prognose_edu.grading.marks import LACKS, Mark
from prognose_edu.grading.notebooks import Notebook
from prognose_edu.grading.rebuild import rebuild
from prognose_edu.material import bundled_sheets
from prognose_edu.sheets.assignment import configure, edition_source, generate
from prognose_edu.sheets.cells import grade_id
from prognose_edu.sheets.checks.judge import judge
from prognose_edu.sheets.checks.key import key_of
from prognose_edu.sheets.checks.observe import Observation
from prognose_edu.sheets.checks.result import CheckResult
from prognose_edu.sheets.data_files import lay_out
from prognose_edu.sheets.editions import edition_of
from prognose_edu.sheets.sheet import OBSERVATION, SEED_VARIABLE
from prognose_edu.sheets.tasks import Task
from prognose_edu.sheets.trial import faults_of_solutions, ready_key

STUDENT = "student"  # every sheet has a course folder to itself, so no name reaches a path
LACKING = {
    "ModuleNotFoundError": "a package",
    "ImportError": "a part of a package",
    "FileNotFoundError": "a file",
    "StdinNotImplementedError": "a keyboard for input()",
} | dict.fromkeys(["URLError", "HTTPError", "ConnectionError"], "a file from the web")
NOT_CHECKED = "The check could not run. Does the notebook change how Python or the check works?"


class JudgeOutside(NbGraderPreprocessor):  # type: ignore[misc]
    """Judge each observation here, and let this verdict alone decide what a test cell earns."""

    def __init__(self, tasks: dict[str, Task], seed: int) -> None:
        super().__init__()
        self.tasks, self.seed = tasks, seed
        self.verdicts: dict[str, CheckResult] = {}
        self.notes: list[str] = []

    def preprocess(self, nb: NotebookNode, resources: Any) -> Any:
        """Also leave the notebook in `executed`, with each verdict in place of its observation."""
        self.executed = copy.deepcopy(nb)
        for cell, kept in zip(nb.cells, self.executed.cells, strict=True):
            name = cell.metadata.get("early") or grade_id(cell).removeprefix("check_")
            if trouble := cell.metadata.get("trouble"):
                where = name or cell.metadata.get("own") or "an added cell"
                is_supplied = not name and "own" not in cell.metadata
                note = f"{NOT_FINAL}: {trouble} in a cell that came with the sheet"
                self.notes.append(note if is_supplied else f"{trouble} in {where}")
            if name in self.tasks:
                answers = [other for other in nb.cells if other.metadata.get("own") == name]
                verdict = self._verdict(self.tasks[name], cell, answers)
                kept.outputs = [new_output("stream", text=repr(verdict))]
                self.verdicts[name] = self._better(self.verdicts.get(name, verdict), verdict)
                points = {"text/plain": str(self.verdicts[name].points)}
                cell.outputs = [new_output("execute_result", points)]  # nbgrader gives these
            for output in cell.get("outputs", []):
                self._note_missing(output.get("ename"), output.get("evalue"))
        self.executed.cells = [
            cell
            for cell in self.executed.cells
            if "fallback" not in cell.metadata or cell.execution_count
        ]
        return nb, resources

    def _better(self, early: CheckResult, last: CheckResult) -> CheckResult:
        if early.points != last.points and early.state != "blank":
            self.notes.append(f"cells below the summary change {last.task.name}, the better counts")
        return early if early.points > last.points else last

    def _note_missing(self, error: object, text: object) -> None:
        if what := LACKING.get(str(error)):
            name = re.search(r"'([^'\n]{1,100})'", str(text))
            self.notes.append(f"{LACKS} {name[1] if name and 'web' not in what else what}")

    def _verdict(self, task: Task, check: NotebookNode, answers: list[NotebookNode]) -> CheckResult:
        if "trouble" in check.metadata:
            return CheckResult(task, "wrong", TROUBLE[check.metadata.trouble])
        try:
            shown = [output.get("data", {}) for output in check.outputs]
            (found,) = [data[OBSERVATION] for data in shown if OBSERVATION in data]
            seen = Observation(**json.loads(found["json"]))
            verdict = judge(key_of(task, self.seed), seen)
            verdict.html()
            for outcome in seen.outcomes:
                self._note_missing(outcome.get("error"), outcome.get("text"))
        except Exception:  # it comes from the student's kernel, and may be anything
            self.notes.append(f"no result from {task.name}")
            return CheckResult(task, "wrong", NOT_CHECKED)
        for answer in answers if verdict.state == "blank" else []:
            if "trouble" in answer.metadata:
                return CheckResult(task, "wrong", TROUBLE[answer.metadata.trouble])
            for error in answer.outputs:
                if error.get("ename", "NotImplementedError") != "NotImplementedError":
                    message = f"The cell stops with an error: `{error.ename[:80]}`."
                    return CheckResult(task, "wrong", message, [("message", error.evalue[:300])])
        return verdict


@functools.cache
def _released(sheet: str, edition: int, scratch: Path) -> tuple[NotebookNode, bytes]:
    """The student version, and a grade book that knows the assignment."""
    root = Path(tempfile.mkdtemp(dir=scratch))
    # For a database without any table, nbgrader starts alembic, which takes seconds.
    with closing(sqlite3.connect(root / "gradebook.db")) as database:
        database.execute("CREATE TABLE alembic_version (version_num VARCHAR(32) NOT NULL)")
    release = nbformat.read(generate(sheet, edition_source(sheet, edition), root), as_version=4)
    return release, (root / "gradebook.db").read_bytes()


@functools.cache
def _faults_of_edition(sheet: str, number: int) -> list[str]:
    """A lecturer's `tasks.py` may have changed so that an earlier edition no longer fits it."""
    is_current = sheet in bundled_sheets() or number == edition_of(sheet).number
    return [] if is_current else faults_of_solutions(edition_of(sheet, number))


def _doubts_of_edition(sheet: str, number: int, marks: dict[str, Mark]) -> list[str]:
    """A fault that names no task may concern any."""
    faulty = {fault.partition(":")[0] for fault in _faults_of_edition(sheet, number)}
    doubtful = faulty if faulty <= marks.keys() else marks.keys()
    lost = [name for name, mark in marks.items() if mark.state == "wrong" and name in doubtful]
    note = f"{NOT_FINAL}: edition {number}'s own solution no longer passes for {', '.join(lost)}"
    return [note] if lost else []


def grade_notebook(
    handed_in: Notebook, scratch: Path, seed: int, timeout: int
) -> tuple[dict[str, Mark], list[str], bytes]:
    """The mark for each task with a check, notes for the lecturer, and the executed notebook."""
    sheet, edition = handed_in.sheet, handed_in.edition
    for name in edition.tasks:  # a fault of the lecturer's must not pass for a wrong answer
        ready_key(edition, name, seed)
    release, gradebook = _released(sheet, handed_in.number, scratch)
    notebook, notes = rebuild(handed_in, release)
    root = Path(tempfile.mkdtemp(dir=scratch))
    (root / "gradebook.db").write_bytes(gradebook)
    (root / "submitted" / STUDENT / sheet).mkdir(parents=True)
    nbformat.write(notebook, root / "submitted" / STUDENT / sheet / f"{sheet}.ipynb")
    lay_out(edition.files, root / "submitted" / STUDENT / sheet)
    os.environ.update({SEED_VARIABLE: str(seed), "IPYTHONDIR": str(root / "ipython")})

    course = CourseDirectory(root=str(root), assignment_id=sheet)
    log = logging.Logger("silent", logging.CRITICAL + 1)
    judging = JudgeOutside(edition.tasks, seed)
    autograde = Autograde(course, config=configure(Config()), log=log, permissions=644)
    execute = ExecuteOnward(environment.create(root / "python"), timeout=timeout, parent=autograde)
    autograde.sanitize_preprocessors = []  # `rebuild` has done their work
    autograde.autograde_preprocessors = [execute, judging, SaveAutoGrades]
    try:
        autograde.start()
        with Gradebook(course.db_url) as book:
            grades = book.find_submission_notebook(sheet, sheet, STUDENT).grades
            points = {grade.name: grade.auto_score for grade in grades}
        if installed := environment.installed_in(root / "python"):
            notes.append(f"installed {', '.join(installed)[:200]} for this sheet alone")
    except NbGraderException as error:  # it points to a log that nobody sees
        raise RuntimeError(GAVE_UP if execute.gave_up else "nbgrader cannot run it") from error
    finally:
        shutil.rmtree(root, ignore_errors=True)
    marks = {
        name: replace(Mark.of(verdict), points=int(points[f"check_{name}"]))
        for name, verdict in judging.verdicts.items()
    }
    notes += _doubts_of_edition(sheet, handed_in.number, marks)
    judging.executed.metadata["graded"] = {"seed": seed, "timeout": timeout}
    executed = nbformat.v4.writes(judging.executed).encode(errors="replace")
    return marks, list(dict.fromkeys(notes + judging.notes)), executed
