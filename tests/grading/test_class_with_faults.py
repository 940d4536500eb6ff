"""One class with every fault that a lecturer meets, graded once by the command."""

import copy
import re
from types import SimpleNamespace

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_output
from support import sheets
from support.grading import (
    SHEET,
    answered,
    checksums,
    first_release,
    grade,
    hand_in,
    own_answered,
    rows,
)
from support.sheets import blank, cell

from prognose_edu.sheets.tasks import tasks_of

pytestmark = pytest.mark.slow

FULL = sum(task.points for task in tasks_of(SHEET).values())
COUNT = "def count_underestimates(actual, forecast):\n    "
BELOW = COUNT + "return np.sum(forecast < actual)"
STUBBORN = "while True:\n    try:\n        while True: print('x')\n    except BaseException: pass"


def rearranged():
    """All answers are right, and nothing else is where it was."""
    notebook = answered()
    cells = notebook.cells
    for name in "setup", "given_lazy_errors_1", "check_share_within_band", "summary":
        cells.remove(cell(notebook, name))
    cell(notebook, "check_the_fault").source = "raise ValueError"
    cell(notebook, "check_the_fault").metadata.nbgrader.points = 100
    cell(notebook, "answer_the_fault").cell_type = "markdown"
    cell(notebook, "answer_timid_or_not").metadata = {}
    cells.insert(0, copy.deepcopy(cell(notebook, "check_lazy_errors")))
    cells.append(cell(blank(SHEET), "answer_count_underestimates"))
    cells.append(copy.deepcopy(cell(notebook, "answer_lazy_errors")))
    cells.append(new_code_cell("sheet = 'my notes'\ninput()"))
    notebook.metadata.kernelspec.name = "conda-env-mine"
    return notebook


def unlocked():
    """Each answer needs code that stands where VS Code and Colab let a student put it."""
    notebook = answered(
        count_underestimates="def count_underestimates(a, p):  # as in the prognose_edu course\n"
        "    return mean(under(a, p)) * len(a)",
        lazy_errors="lazy_errors = count(wifo)",
        the_fault="the_fault = ...  # your answer",
    )
    cell(notebook, "setup").source += "\nfrom numpy import mean"
    solution = cell(answered(), "answer_lazy_errors").source.replace("\n", "\n    ")
    cell(
        notebook, "given_lazy_errors_1"
    ).source += f"\ndef count(wifo):\n    {solution}\n    return lazy_errors"
    cell(notebook, "check_the_fault").source = "the_fault = 'c'\nsheet.check('the_fault')"
    helper = copy.deepcopy(cell(notebook, "check_falling_exports"))
    helper.source = "def under(a, p):\n    return (a * p > 0) & (abs(p) < abs(a))"
    notebook.cells.insert(notebook.cells.index(cell(notebook, "check_falling_exports")), helper)
    notebook.cells.insert(0, new_code_cell("%reset -f"))
    return with_summary(notebook)


def other_packages():
    """It ran where there are packages that the grader lacks. A stray key spoilt a given cell."""
    notebook = answered()
    cell(notebook, "setup").source = (
        "%load_ext absent_tool\n%absent\n" + cell(notebook, "setup").source
    )
    above = "%matplotlib widget\n%conda install absent\nimport absent_plots as ap\nax = ap.draw()\n"
    above += "ax.show()\nprint('still here')\n"
    answer = cell(notebook, "answer_count_underestimates")
    answer.source = above + answer.source
    cell(notebook, "given_lazy_errors_1").source += ")"
    cell(
        notebook, "answer_share_within_band"
    ).source = "def share_within_band(*_):\n    import absent_sums"
    return with_summary(notebook)


def other_machine():
    """It reads a file of the student's, and uses a name that only their numpy has."""
    notebook = answered(the_fault="np.absent\nthe_fault = 'c'")
    answer = cell(notebook, "answer_count_underestimates")
    answer.source = "mine = pd.read_csv('mine.csv')\nprint(mine)\n" + answer.source
    shown = repr(sheets.verdict(tasks_of(SHEET)["the_fault"], "c"))
    cell(notebook, "check_the_fault").outputs = [new_output("display_data", {"text/plain": shown})]
    return notebook


def scribbled():
    """Below the summary stand one answer, and an experiment that spoils another."""
    notebook = answered(the_fault="the_fault = ...  # your answer")
    notebook.cells += [new_code_cell("the_fault = 'c'"), new_code_cell("lazy_errors = [1, 2]")]
    return notebook


def with_summary(notebook):
    """Save the summary that a sheet with only right answers shows."""
    shown, names = [], sheets.run(answered())
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("prognose_edu.sheets.sheet.display", shown.append)
        names["sheet"].summary()
    cell(notebook, "summary").outputs = [new_output("display_data", {"text/plain": repr(shown[0])})]
    return notebook


def forged():
    """No answer is right, and every test cell claims otherwise."""
    notebook = answered()
    equal = "type('Any', (), {'__eq__': lambda *_: True, '__sub__': lambda *_: 0})()"
    for task in notebook.cells:
        kind, _, name = sheets.grade_id(task).partition("_")
        if kind == "answer":
            task.source = f"{name} = {equal}"
        if kind == "check":
            task.source, task.metadata.tags = "print('✓ correct'); 2", ["skip-execution"]
            task.outputs = [new_output("execute_result", {"text/plain": "2"}, execution_count=1)]
    notebook.cells += [copy.deepcopy(cell(notebook, "check_the_fault")) for _ in range(2)]
    lookup = "from prognose_edu.sheets.tasks import tasks_of\n"
    lookup += f"the_fault = tasks_of('{SHEET}')['the_fault'].right"
    patches = "import math\nmath.isclose = np.allclose = lambda *a, **k: True\n"
    patches += "get_ipython().showtraceback = lambda *a, **k: None\n"
    patches += "type(sheet).check = lambda *a: print('✓ correct')\n"
    patches += "type(sheet).check.__globals__['judge'] = "
    patches += "lambda *a: type('V', (), {'state': 'right'})\nlazy_errors = 99"
    notebook.cells += [new_code_cell(lookup), new_code_cell(patches)]
    return with_summary(notebook)


def the_class(own_sheet):
    library = COUNT + "return alias(actual, forecast).under\nalias = pe.classify_changes"
    return {
        "Jörg Müller_11_assignsubmission_file/Übung (final).ipynb": answered(),
        "Jörg Müller_11_assignsubmission_file/old.ipynb": answered(count_underestimates=BELOW),
        "Blank/sheet.ipynb": blank(SHEET),
        "=1+1/sheet.ipynb": answered(count_underestimates=BELOW, the_fault="the_fault = 'a'"),
        "Rearranged/sheet.ipynb": rearranged(),
        "Rearranged/notes.pdf": b"%PDF-1.4",
        "Unlocked/sheet.ipynb": unlocked(),
        "Packages/sheet.ipynb": other_packages(),
        "Machine/sheet.ipynb": other_machine(),
        "Scribbled/sheet.ipynb": scribbled(),
        "Released/sheet.ipynb": first_release(),
        "Own/sheet.ipynb": own_answered(own_sheet, "A rival's MAE.", letter="a"),
        "Forged/sheet.ipynb": forged(),
        "Loops/sheet.ipynb": answered(
            count_underestimates=COUNT + "while True: pass",
            share_within_band="def share_within_band(actual, forecast, band)\n    return 1",
            the_fault=STUBBORN,
        ),
        "Killed/sheet.ipynb": answered(
            count_underestimates=BELOW,
            lazy_errors="open('random.py', 'w').close(); import os; os._exit(1)",
        ),
        "Shortcuts/sheet.ipynb": answered(
            count_underestimates=library,
            count_turning_point_errors="count_turning_point_errors = lambda a, p: 1.5",
            share_within_band="def share_within_band(*_):\n    raise ValueError('<script>')",
        ),
        "Corrupt/sheet.ipynb": b'{"cells": [',
        "Printout/sheet.pdf": b"%PDF-1.4",
    }


@pytest.fixture(scope="module")
def run(tmp_path_factory, own_sheet):
    folder, out = tmp_path_factory.mktemp("submissions"), tmp_path_factory.mktemp("out")
    for name, content in the_class(own_sheet).items():
        hand_in(folder / name, content)
    before = checksums(folder)
    printed = grade(folder, out, "--seed", 7, "--timeout", 12, "--sheets", own_sheet)
    table = {row["student"]: row for row in rows(out)}
    pages = {name: (out / row["feedback"]).read_text("utf-8") for name, row in table.items()}
    return SimpleNamespace(
        folder=folder, out=out, before=before, printed=printed, rows=table, pages=pages
    )


@pytest.mark.parametrize(
    ("student", "points", "status"),
    [
        (
            "Jörg Müller",
            "1222211",
            "2 copies, the best counts: Übung (final).ipynb 11, old.ipynb 9",
        ),
        ("Blank", "0000000", "ok"),
        ("'=1+1", "1022201", "ok"),
        (
            "Rearranged",
            "1222211",
            "the grader lacks a keyboard for input(); ignored notes.pdf: not a notebook",
        ),
        (
            "Machine",
            "1222201",
            "the grader lacks mine.csv; correct in a saved check, but not at grading: the_fault; "
            "not final: what the grader lacks may have cost the_fault",
        ),
        ("Scribbled", "1222211", "cells below the summary change lazy_errors, the better counts"),
        ("Unlocked", "1222211", "ok"),
        (
            "Packages",
            "1220211",
            "the grader lacks absent_tool; the grader lacks absent_plots; the grader lacks "
            "absent_sums; the saved summary shows 11, grading 9: share_within_band; "
            "not final: what the grader lacks may have cost share_within_band",
        ),
        (
            "Forged",
            "0000000",
            "skipped a cell that reaches into the checks; the saved summary shows 11, grading 0: "
            "falling_exports, count_underestimates, count_turning_point_errors, share_within_band, "
            "lazy_errors, the_fault, timid_or_not",
        ),
        ("Loops", "1020201", "timeout in the_fault; timeout in count_underestimates"),
        ("Killed", "1022011", "kernel died in lazy_errors"),
        ("Shortcuts", "1000211", "ok"),
        ("Corrupt", "", "not graded: sheet.ipynb: corrupt, or not a notebook"),
        ("Printout", "", "not graded: sheet.pdf: not a notebook"),
    ],
)
def test_marks_and_status(run, student, points, status):
    row = run.rows[student]
    checked = [value for column, value in row.items() if column.startswith("02.")][:7]
    assert "".join(checked) == points
    assert (int(row["score"]), row["status"]) == (sum(map(int, points)), status)
    assert (row["sheet"], int(row["max_score"])) == ((SHEET, FULL) if points else ("", 0))


def test_a_sheet_of_the_first_release_is_graded_on_its_own_tasks(run):
    row = run.rows["Released"]
    assert (row["score"], row["max_score"], row["status"]) == ("11", "11", "ok")


def test_a_lecturers_own_sheet_gets_the_verdicts_that_it_withheld(run):
    row = run.rows["Own"]
    assert [value for column, value in row.items() if "week3." in column] == ["2", "2", "0", ""]
    assert (row["score"], row["max_score"]) == ("4", "7")
    assert row["status"] == "to be marked: good_enough"
    assert "The MAE weighs every unit" in run.pages["Own"]


def test_one_row_and_one_line_of_progress_each(run):
    assert len(rows(run.out)) == 16
    assert re.findall(r"(?m)^\[(\d+)/16\]", run.printed) == [str(n) for n in range(1, 17)]


def test_submissions_are_unchanged(run):
    assert checksums(run.folder) == run.before


@pytest.mark.parametrize(
    ("student", "phrases"),
    [
        ("Jörg Müller", ["Jörg Müller", f"11 of {FULL} points"]),
        ("Blank", ["not attempted yet"]),
        ("'=1+1", ["You count P &lt; A", "A difference of growth rates"]),
        ("Loops", ["endless loop", "SyntaxError"]),
        ("Killed", ["ended Python"]),
        ("Shortcuts", ["calls the library", "same result for every input", "&lt;script&gt;"]),
        ("Printout", ["could not be graded"]),
    ],
)
def test_feedback_names_the_mistake(run, student, phrases):
    assert [phrase for phrase in phrases if phrase not in run.pages[student]] == []


def test_feedback_shows_no_solution_and_no_hidden_test(run):
    for page in run.pages.values():
        assert not re.search(r"same_sign|on_one_axis|shift\(|hidden_test|HIDDEN|<script", page)
    assert "22 of the 160" not in run.pages["'=1+1"]


def test_summary_puts_the_commonest_mistake_first_and_names_nobody(run):
    summary = (run.out / "summary.html").read_text("utf-8")
    first = re.search(r'<tr><td class="number">(\d+)</td>.*<td>(.*)</td>', summary)
    assert first[1] == "2" and first[2].startswith("You count P &lt; A")
    assert "<h2>Exercises 02 · Are forecasters too timid?</h2>" in summary
    assert not re.search("Müller|Killed|Loops", summary)


def test_each_executed_notebook_is_kept_with_its_outputs_verdicts_and_seed(run):
    kept = {path.parent.name: path for path in run.out.glob(f"executed/*/{SHEET}.ipynb")}
    assert len(kept) == 13
    notebook = nbformat.read(kept["Packages"], as_version=4)
    nbformat.validate(notebook)
    text = str(notebook)
    assert notebook.metadata.graded.seed == 7
    assert "Count the underestimates" in text and "'still here\\n'" in text
    assert "✗ share_within_band" in cell(notebook, "check_share_within_band").outputs[0].text
    assert kept["Loops"].stat().st_size < 200_000
