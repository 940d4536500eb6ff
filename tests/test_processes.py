"""A guarded child ends with its parent, and not before."""

import subprocess
import sys

import pytest
from support.processes import is_gone, wait_until_gone

from prognose_edu.processes import Guard

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="uses signals")

# The worker starts a child in another session, and then holds the GIL for many minutes.
BUSY = """
import os, subprocess
child = subprocess.Popen(["sleep", "600"], start_new_session=True)
print(os.getpid(), child.pid, flush=True)
sum(range(10**11))
"""
POOL = f"""
from concurrent.futures import ProcessPoolExecutor
from prognose_edu.processes import GuardedContext
ProcessPoolExecutor(1, GuardedContext()).submit(exec, {BUSY!r}, {{}}).result()
"""
PIPES = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL, "start_new_session": True}


def test_a_busy_worker_and_its_child_end_with_a_parent_that_is_killed():
    with subprocess.Popen([sys.executable, "-c", POOL], **PIPES) as parent:
        pids = list(map(int, parent.stdout.readline().split()))
        were_gone = list(map(is_gone, pids))
        parent.kill()
    assert were_gone == [False, False]
    wait_until_gone(*pids)


def test_what_a_child_leaves_behind_is_ended_and_a_bystander_is_not():
    with (
        subprocess.Popen(["sleep", "600"]) as bystander,
        subprocess.Popen(["sh", "-c", "sleep 600 & echo $!"], **PIPES) as child,
    ):
        try:
            guard, orphan = Guard(child.pid), int(child.stdout.readline())
            child.wait()
            assert not is_gone(orphan)
            guard.end()
            wait_until_gone(orphan)
            assert bystander.poll() is None
        finally:
            bystander.kill()
