"""Child processes that do not outlive the process that started them, however it ends.

A process that is killed cannot tidy up, and a child that is busy in C code cannot notice. So each
child has a guard: a small process that runs this file, and waits for a pipe to close.
"""

import os
import signal
import subprocess
import sys
from contextlib import suppress
from multiprocessing.context import SpawnContext, SpawnProcess

import psutil


class Guard:
    """Kills a child of this process, with all that it started, on `end` or when this one ends."""

    def __init__(self, child: int) -> None:
        self._process = subprocess.Popen(
            [sys.executable, "-P", __file__, str(child)],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            # Out of reach of Ctrl-C, and of a signal to our process group.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )

    def end(self) -> None:
        """Kill them now. Calling it again does nothing."""
        assert self._process.stdin
        self._process.stdin.close()
        self._process.wait()


class _GuardedProcess(SpawnProcess):
    _guard: Guard | None = None

    def start(self) -> None:
        super().start()
        assert self.pid
        self._guard = Guard(self.pid)

    def join(self, timeout: float | None = None) -> None:
        super().join(timeout)
        if self._guard and self.exitcode is not None:
            self._guard.end()


class GuardedContext(SpawnContext):
    """For a `ProcessPoolExecutor` whose workers are spawned, and each has a guard."""

    Process = _GuardedProcess


def family_of(process: psutil.Process) -> list[psutil.Process]:
    """The process and its descendants, or nothing if it is gone."""
    try:
        return [process, *process.children(recursive=True)] if process.is_running() else []
    except psutil.Error:
        return []


def _guard(child: int) -> None:
    process = None
    with suppress(psutil.NoSuchProcess):
        process = psutil.Process(child)
    sys.stdin.buffer.read()
    family = family_of(process) if process else []
    for member in family:
        with suppress(psutil.Error):
            member.kill()
    if sys.platform != "win32":
        # A process whose parent has ended is no descendant any more, but stays in its group.
        leaders = [member.pid for member in family]
        if not psutil.pid_exists(child):  # or else the number may be a stranger's by now
            leaders.append(child)
        for leader in leaders:
            with suppress(OSError):
                os.killpg(leader, signal.SIGKILL)


if __name__ == "__main__":
    _guard(int(sys.argv[1]))
