"""What the checks and the summary say in IPython, where a cell can fail."""

import pytest
from IPython.core.interactiveshell import InteractiveShell
from support import sheets
from traitlets.config import Config

from prognose_edu.sheets.checks.result import LOOK
from prognose_edu.sheets.handed_in import saved_summary
from prognose_edu.sheets.sheet import Summary

SHEET = "02_prediction_realisation"
STOPPED = "its cell stopped with an error"


@pytest.fixture
def shell(tmp_path, monkeypatch):
    """IPython, after the blank sheet has run."""
    shell = InteractiveShell(
        ipython_dir=str(tmp_path), config=Config({"HistoryManager": {"enabled": False}})
    )
    shell.restore_sys_module_state()  # it has taken over `__main__`
    monkeypatch.setattr("prognose_edu.sheets.failed_cells.get_ipython", lambda: shell)
    monkeypatch.setattr(shell, "showtraceback", lambda *_, **__: None)
    run_all(shell, sheets.blank(SHEET))
    return shell


def run_all(shell, notebook):
    for cell in notebook.cells:
        if sheets.grade_id(cell).startswith(("setup", "given", "answer")):
            shell.run_cell(cell.source, cell_id=cell.id).raise_error()


def said(shell, capsys, code, **options):
    capsys.readouterr()
    shell.run_cell(code, **options).raise_error()
    return capsys.readouterr().out


@pytest.mark.parametrize(
    ("task", "cell", "phrase"),
    [
        ("the_fault", "the_fault = b", 'A letter needs quotes: write `"b"`'),
        ("the_fault", "the_fault b", "SyntaxError"),
        ("lazy_errors", "lazy_errors = 0,091", "decimal mark is the point"),
        ("lazy_errors", "\n\nn = 1/0\nlazy_errors = n", "look at: n = 1/0"),
        ("lazy_errors", "%time 1\nn, lazy_errors = (1,\n    wfo)", "exact spelling"),
        ("lazy_errors", "%%time\nlazy_errors = 1/0", "ZeroDivisionError"),
        ("share_within_band", "def share_within_band(a, p, band)\n    return 1", "expected ':'"),
    ],
)
def test_a_cell_that_raised_is_reported_until_it_is_mended(shell, capsys, task, cell, phrase):
    assert not shell.run_cell(cell).success
    check = said(shell, capsys, f"sheet.check('{task}')")
    assert STOPPED in check and phrase in check
    summary = said(shell, capsys, "sheet.summary()")
    assert f"✗ {task}: {STOPPED}" in summary and summary.count(STOPPED) == 1
    solution = sheets.cell(sheets.source(SHEET), f"answer_{task}").source
    assert said(shell, capsys, f"{solution}\nsheet.check('{task}')").startswith("✓")


def test_an_answer_that_a_magic_sets_ends_the_failure(shell, capsys):
    shell.run_cell("lazy_errors = 1/0")
    shell.run_cell("%time lazy_errors = 15")
    assert said(shell, capsys, "sheet.check('lazy_errors')").startswith("✓")


def test_an_earlier_right_value_does_not_outlast_a_failed_attempt(shell, capsys):
    shell.run_cell("lazy_errors = 15")
    shell.run_cell("lazy_errors = 1/0", cell_id="scratch")
    shell.run_cell(sheets.cell(sheets.blank(SHEET), "setup").source)
    assert STOPPED in said(shell, capsys, "sheet.check('lazy_errors')")
    shell.run_cell("# the attempt is gone", cell_id="scratch")
    assert said(shell, capsys, "sheet.check('lazy_errors')").startswith("✓")


@pytest.mark.parametrize(
    "cell",
    [
        "lazy_errors = 15\nprint(1/0)",
        "print(lazy_errors / 0)",
        "[1/0 for lazy_errors in [1]]",
        "def other(:\n    lazy_errors = 1",
    ],
)
def test_an_error_that_keeps_no_answer_from_being_set_is_not_held_against_it(shell, capsys, cell):
    shell.run_cell("lazy_errors = 15")
    assert not shell.run_cell(cell).success
    assert said(shell, capsys, "sheet.check('lazy_errors')").startswith("✓")


def test_an_error_counts_in_the_answers_own_cell_even_if_it_spoils_the_name(shell, capsys):
    own = sheets.cell(sheets.blank(SHEET), "answer_the_fault").id
    shell.run_cell("the_fault == b", cell_id="scratch")
    assert STOPPED not in said(shell, capsys, "sheet.check('the_fault')")
    shell.run_cell("the_fault == b", cell_id=own)
    assert STOPPED in said(shell, capsys, "sheet.check('the_fault')")


def test_an_answer_that_has_not_run_is_not_called_unattempted(shell, capsys):
    check = said(shell, capsys, "del the_fault\nsheet.check('the_fault')")
    assert check.startswith("○ the_fault: no answer has been run")


def test_the_summary_is_green_only_if_no_written_answer_can_be_missing(shell, monkeypatch):
    run_all(shell, sheets.solved(SHEET))
    shown = []
    monkeypatch.setattr("prognose_edu.sheets.sheet.display", shown.append)
    shell.run_cell("sheet.summary()")
    (summary,), green = shown, LOOK["right"][2]
    assert green not in summary._repr_html_()
    for text in repr(summary), summary._repr_html_():
        assert "Look at task 8 yourself" in text and "bolder: to be marked" not in text
    checked = Summary(summary.verdicts[:7])
    assert green in checked._repr_html_() and "yourself" not in checked._repr_html_()
    saved = saved_summary({"cells": [{"outputs": [{"data": {"text/plain": repr(summary)}}]}]})
    assert (len(saved), sum(saved.values())) == (7, 11)
