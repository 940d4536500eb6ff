"""Runs that are interrupted, and code that takes its process down."""

import os
import signal
import subprocess
import sys

import pytest
from support.grading import SHEET, answered, command, grade, hand_in, rows
from support.processes import ctrl_c, wait_until_gone

from prognose_edu.sheets.checks.cases import all_cases
from prognose_edu.sheets.tasks import tasks_of

pytestmark = [pytest.mark.slow, pytest.mark.skipif(sys.platform != "linux", reason="uses signals")]


def test_an_interrupted_run_can_be_repeated_and_uses_the_seed(tmp_path):
    task = tasks_of(SHEET)["count_underestimates"]
    known = {a.tobytes() + p.tobytes(): task.reference(a, p) for a, p in all_cases(task, 41)}
    by_heart = f"count_underestimates = lambda a, p: {known}.get(a.tobytes() + p.tobytes(), 0)"
    folder, out = tmp_path / "submissions", tmp_path / "out"
    for name in "anna", "ben":
        hand_in(folder / f"{name}.ipynb", answered(count_underestimates=by_heart))
    arguments = command(folder, "--out", out, "--jobs", 1)
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with ctrl_c(signal.default_int_handler):  # a shell's `&` would have it ignored
        run = subprocess.Popen(arguments, start_new_session=True, **pipes)
    with run:
        first = next(line for line in run.stdout if line.startswith("[1/2]"))
        os.killpg(run.pid, signal.SIGINT)  # Ctrl-C
        _, errors = run.communicate(timeout=120)
    assert " 9/" in first, "inputs of another seed cannot be known by heart"
    assert run.returncode != 0 and "Traceback" not in errors
    assert not (out / "grades.csv").exists()
    grade(folder, out, "--seed", 41, "--jobs", 1)
    assert [row["score"] for row in rows(out)] == ["11", "11"]


def test_code_that_ends_or_exhausts_its_process_costs_nobody_else(tmp_path):
    folder, out = tmp_path / "submissions", tmp_path / "out"
    ends_the_grader = f"import os, pathlib\npathlib.Path({str(tmp_path / 'kernel')!r})"
    ends_the_grader += ".write_text(str(os.getpid()))\nos.kill(os.getppid(), 9)\nsum(range(10**11))"
    hand_in(folder / "anna.ipynb", answered(the_fault=ends_the_grader))
    greedy = "kept = []\nfor _ in range(40): kept.append(np.empty(10**8, 'b'))"
    hand_in(folder / "ben.ipynb", answered(falling_exports="exit()", the_fault=greedy))
    grade(folder, out, "--jobs", 1)
    assert [(row["score"], row["status"]) for row in rows(out)] == [
        ("0", "not graded: the grading process was killed"),
        ("9", "kernel died in falling_exports; out of memory in the_fault"),
    ]
    wait_until_gone(int((tmp_path / "kernel").read_text()))
