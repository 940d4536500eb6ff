"""A cell is charged with its own time, and blamed only for what is surely its doing."""

import signal
import subprocess
import sys
from contextlib import contextmanager

import psutil
import pytest
from nbformat.v4 import new_code_cell, new_notebook
from support.processes import ctrl_c, wait_until

from prognose_edu.grading import clock, execute, watch
from prognose_edu.grading.clock import Clock, Look, look_at
from prognose_edu.grading.not_graded import NotGraded

linux = pytest.mark.skipif(sys.platform != "linux", reason="uses signals and processes' states")


@pytest.mark.parametrize(
    ("gap", "worked", "asleep", "idle", "own"),
    [
        pytest.param(0.1, 0.1, False, 0, 1, id="computes"),
        pytest.param(0.1, 0.4, False, 0, 1, id="computes on four processors"),
        pytest.param(0.1, 0.02, False, 0, 0.2, id="gets a fifth of a processor"),
        pytest.param(0.1, 0, True, 0, 1, id="sleeps"),
        pytest.param(0.1, 0, False, 0.1, 0, id="is stopped"),
        pytest.param(0.1, -5, False, 0, 0, id="loses a child's time"),
        pytest.param(3600, 3600, True, 0, 2.5, id="ten pauses of an hour"),
        pytest.param(0.1, 0, None, 0.7, 1, id="does nothing beside free processors"),
        pytest.param(0.1, 0.02, None, 0, 0.2, id="gets a fifth, and none is free"),
    ],
)
def test_the_own_time_of_ten_steps(gap, worked, asleep, idle, own):
    first, *rest = (Look(50 + n * gap, 70 + n * worked, asleep, 9 + n * idle) for n in range(11))
    timer = Clock(first)
    for look in rest:
        timer.advance(look)
    assert timer.own == pytest.approx(own)


@contextmanager
def started(code):
    code = f"import os, threading, time\nprint(flush=True)\n{code}"
    with subprocess.Popen([sys.executable, "-c", code], stdout=subprocess.PIPE) as child:
        process = psutil.Process(child.pid)
        try:
            child.stdout.readline()
            yield process
        finally:
            for member in [*process.children(), process]:
                member.kill()


@linux
@pytest.mark.parametrize(("shows_sleep", "asleep"), [(True, True), (False, None)])
def test_a_stopped_process_does_not_sleep(monkeypatch, shows_sleep, asleep):
    monkeypatch.setattr(clock, "SHOWS_SLEEP", shows_sleep)
    with started("time.sleep(600)") as process:
        wait_until(lambda: look_at(process).asleep is asleep)
        process.suspend()
        wait_until(lambda: process.status() == psutil.STATUS_STOPPED)
        assert look_at(process).asleep is False
        process.resume()
        wait_until(lambda: look_at(process).asleep is asleep)


@linux
@pytest.mark.parametrize(
    "code",
    [
        "threading.Thread(target=exec, args=['while True: pass']).start(); time.sleep(600)",
        "if os.fork(): time.sleep(600)\nwhile True: pass",
    ],
    ids=["thread", "child"],
)
def test_a_process_does_not_sleep_while_a_part_of_it_works(code):
    with started(code) as process:
        before = look_at(process).worked
        wait_until(lambda: look_at(process).worked > before + 0.1)
        assert look_at(process).asleep is False


def own(source):
    return new_code_cell(source, metadata={"own": ""})


def run(folder, *cells):
    """Each cell's trouble and what it printed, with half a second for a cell."""
    executor = execute.ExecuteOnward(sys.executable, timeout=0.5)
    executor.preprocess(new_notebook(cells=list(cells)), {"metadata": {"path": str(folder)}})
    return [
        (cell.metadata.get("trouble"), "".join(out.get("text", "") for out in cell.outputs))
        for cell in cells
    ]


@linux
@pytest.mark.slow
def test_only_a_cells_own_time_and_own_death_count(tmp_path, monkeypatch):
    monkeypatch.setattr(execute, "TIMEOUTS_IN_ALL", 2.9)  # less than the stop, or three timeouts
    killed_once = "import os, time\nif not os.path.exists('killed'):\n"
    killed_once += "    os.mkdir('killed'); os.kill(os.getpid(), 9)\nprint('again')"
    stopped = "os.system('(sleep 1.6; kill -CONT $PPID) & kill -STOP $PPID'); print('woke')"
    endless = ["while True: pass", "time.sleep(10**6)", "!while true; do :; done"]
    early = map(own, [killed_once, stopped, "print('in time')"])
    with ctrl_c(signal.SIG_IGN):  # as after a shell's `&`
        found = run(tmp_path, *early, *map(new_code_cell, endless), own("print('late')"))
    assert found[:3] == [(None, "again\n"), (None, "woke\n"), (None, "in time\n")]
    assert [trouble for trouble, _ in found[3:]] == [*["timeout"] * 3, "out of time"]
    assert (tmp_path / "killed").is_dir()


@linux
@pytest.mark.slow
def test_a_kernel_that_stays_stopped_is_not_graded(tmp_path, monkeypatch):
    def lose_patience(*_, **__):
        monkeypatch.setattr(watch, "PATIENCE", 0.2)
        monkeypatch.setattr(watch, "SLOWEST", 0)

    monkeypatch.setattr(execute.ExecuteOnward, "on_cell_start", lose_patience)  # once it is up
    with pytest.raises(NotGraded, match="too busy, or Python was stopped"):
        run(tmp_path, own("import os, signal; os.kill(os.getpid(), signal.SIGSTOP)"))


@pytest.mark.slow
def test_a_timeout_in_the_sheets_own_code_is_not_graded(tmp_path):
    with pytest.raises(NotGraded, match="timeout before any of the student's code ran"):
        run(tmp_path, new_code_cell("while True: pass"))
