"""Hand in sheets, and grade them with the command or with plain nbgrader."""

import csv
import functools
import hashlib
import io
import os
import subprocess
import sys
import sysconfig
import tempfile
import warnings
import zipfile
from contextlib import redirect_stdout, suppress
from dataclasses import replace
from pathlib import Path

import nbformat
import pytest
from typer.testing import CliRunner

from prognose_edu.sheets.checks.judge import examine, judge
from prognose_edu.sheets.checks.key import key_of
from prognose_edu.sheets.tasks import Written, tasks_of
from support import sheets
from support.course import ROOT

SHEET = "02_prediction_realisation"


def hand_in(path, notebook):
    path.parent.mkdir(parents=True, exist_ok=True)
    is_notebook = isinstance(notebook, dict)
    path.write_bytes(nbformat.v4.writes(notebook).encode() if is_notebook else notebook)
    return path


def answered(sheet=SHEET, **answers):
    """A sheet with the solutions in its code cells, apart from the `answers`, and no essay."""
    return sheets.solved(sheet, **(dict.fromkeys(essays_of(sheet), "") | answers))


def essays_of(sheet):
    return [name for name, task in tasks_of(sheet).items() if isinstance(task, Written)]


def own_answered(folder, essay="", letter="b"):
    """The student version of the sheet that `sheet new` makes, filled in."""
    notebook = nbformat.read(folder / "for_students" / f"{folder.name}.ipynb", as_version=4)
    for name, source in {
        "answer_largest_error": "largest_error = lambda a, p: abs(p - a).max()",
        "answer_gnp_mae": "gnp_mae = (gnp.forecast - gnp.actual).abs().mean()",
        "answer_one_large_miss": f"one_large_miss = {letter!r}",
        "written_good_enough": essay,
    }.items():
        sheets.cell(notebook, name).source = source or sheets.cell(notebook, name).source
    return notebook


def first_release():
    """Sheet 02 with 11 of 11 points, as it was filled in under the first release."""
    return (ROOT / "tests" / "sheets" / "format_1" / "filled_in.json").read_bytes()


def zipped(entries, method=zipfile.ZIP_DEFLATED):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", method) as archive:
        for name, data in entries.items():
            archive.writestr(name, nbformat.v4.writes(data) if isinstance(data, dict) else data)
    return content.getvalue()


def invoke(*arguments):
    from prognose_edu.cli.app import app

    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)


def run_all(notebook):
    """The names that a rebuilt sheet defines, without a kernel and without its final checks."""
    from prognose_edu.grading.rebuild import rebuild

    rebuilt, notes = rebuild(notebook, nbformat.v4.new_notebook())
    names = {}
    for cell in rebuilt.cells:
        if cell.cell_type == "code" and "fallback" not in cell.metadata:
            with suppress(Exception), redirect_stdout(io.StringIO()):
                exec(cell.source, names)
    return names, notes


def grade_in_process(submissions, seed, *_):
    """Stands in for `grade_all`, in tests of what comes before and after the kernels."""
    from prognose_edu.grading.marks import Graded, Mark, best_of, marked

    def grade_file(submission):
        names, notes = run_all(submission.notebook)
        verdicts = {
            name: judge(key := key_of(task, seed), examine(key, {name: ...} | names))
            for name, task in submission.notebook.edition.tasks.items()
            if not isinstance(task, Written)
        }
        marks = {name: Mark.of(verdict) for name, verdict in verdicts.items()}
        return marked(submission, marks, notes, b"{}")

    for each in submissions:
        others = [replace(each, file=file, notebook=notebook) for file, notebook in each.others]
        yield (
            best_of([*map(grade_file, [each, *others])]) if each.notebook else Graded(each, {}, [])
        )


def command(*arguments):
    return [sys.executable, "-m", "prognose_edu", "grade", *map(str, arguments)]


def grade(submissions, out, *options):
    """Run the command as from an environment that is not activated. Return what it prints."""
    environment = os.environ | {"PATH": os.defpath, "PYTHONUTF8": "1"}
    done = subprocess.run(
        command(submissions, "--out", out, *options),
        env=environment,
        capture_output=True,
        encoding="utf-8",
    )
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


def rows(out, name="grades.csv", separator=","):
    with (out / name).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, delimiter=separator))


def checksums(folder):
    files = [path for path in folder.rglob("*") if path.is_file()]
    return {path: hashlib.sha256(path.read_bytes()).hexdigest() for path in files}


def plain_nbgrader(root, sheet, notebooks, source=None):
    """Generate and autograde with nbgrader's own steps. Return each student's graded test cells.

    They come as {grade id: (points in the grade book, the error's message)}. A `source` notebook
    replaces the sheet's own.
    """
    from nbgrader.api import Gradebook
    from nbgrader.converters import Autograde
    from nbgrader.coursedir import CourseDirectory
    from traitlets.config import Config

    from prognose_edu.sheets.assignment import generate

    with pytest.MonkeyPatch.context() as patch, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Object of type <Submitted")  # SQLAlchemy on nbgrader
        patch.setenv("PATH", sysconfig.get_path("scripts"), prepend=os.pathsep)
        patch.setenv("JUPYTER_PREFER_ENV_PATH", "1")
        (root / "gradebook.db").write_bytes(_empty_gradebook())
        generate(sheet, source or sheets.source(sheet), root)
        for student, notebook in notebooks.items():
            hand_in(root / "submitted" / student / sheet / f"{sheet}.ipynb", notebook)
        course = CourseDirectory(root=str(root), assignment_id=sheet)
        patient = Config({"Execute": {"timeout": 300, "iopub_timeout": 60}})
        # Over TCP, a kernel now and then loses the race for its port to another test's.
        with tempfile.TemporaryDirectory() as sockets:
            if os.name == "posix":
                patient.KernelManager = Config(transport="ipc", ip=f"{sockets}/kernel")
            Autograde(course, config=patient).start()
    results = {}
    with Gradebook(course.db_url) as book:
        for student in notebooks:
            graded = nbformat.read(root / "autograded" / student / sheet / f"{sheet}.ipynb", 4)
            results[student] = {
                grade.name: (grade.score, _error(sheets.cell(graded, grade.name)))
                for grade in book.find_submission_notebook(sheet, sheet, student).grades
            }
    return results


@functools.cache
def _empty_gradebook():
    """Making one takes seconds."""
    from nbgrader.api import Gradebook

    with tempfile.TemporaryDirectory() as folder:
        Gradebook(f"sqlite:///{folder}/gradebook.db").close()
        return (Path(folder) / "gradebook.db").read_bytes()


def _error(cell):
    return "".join(output.get("evalue", "") for output in cell.get("outputs", []))
