"""A kernel's own time: what it computes and what it sleeps, its child processes included.

Time in which it waits for a processor or the disk, is stopped, or the machine is paused is not
its own. No system reports that sum, so the clock looks at the kernel ten times a second.
"""

import sys
import time
from contextlib import suppress
from dataclasses import dataclass

import psutil

from prognose_edu.processes import family_of

TICK = 0.1  # seconds between two looks
LONGEST_STEP = 0.25  # of a longer gap the rest is a pause, even if it is booked as processor time
SHOWS_SLEEP = sys.platform == "linux"  # elsewhere a process that sleeps is said to be running
_STOPPED = {psutil.STATUS_STOPPED, psutil.STATUS_TRACING_STOP}
_AWAKE = {psutil.STATUS_RUNNING, psutil.STATUS_DISK_SLEEP}


@dataclass(frozen=True)
class Look:
    """What was seen at one moment. Times are in seconds, from any origin.

    Attributes:
        worked: The processor time of the kernel and its children.
        asleep: Whether all of them wait of their own accord, or None if the system does not say.
        idle: The time that the machine's processors have had nothing to do.
    """

    at: float
    worked: float
    asleep: bool | None
    idle: float = 0


class Clock:
    """Adds up the time from one look to the next."""

    def __init__(self, first: Look) -> None:
        self._last = first
        self._used = self.watched = 0.0

    def advance(self, look: Look) -> None:
        last, self._last = self._last, look
        step = min(look.at - last.at, LONGEST_STEP)
        self.watched += step
        self._used += min(max(look.worked - last.worked, 0), LONGEST_STEP)
        if look.asleep is None:  # while a processor was free, the kernel did not wait for one
            self._used += min(max(look.idle - last.idle, 0), step)
        elif look.asleep:
            self._used += step

    @property
    def own(self) -> float:
        """Work on several processors at once counts once."""
        return min(self._used, self.watched)


def look_at(kernel: psutil.Process) -> Look:
    worked, states = 0.0, set()
    for process in family_of(kernel):
        with suppress(psutil.Error, OSError):  # it has just ended
            times = process.cpu_times()
            worked += times.user + times.system + times.children_user + times.children_system
            states.add(process.status())
            if SHOWS_SLEEP and not states & _AWAKE:  # the status is that of the main thread
                states.update(psutil.Process(thread.id).status() for thread in process.threads())
    if SHOWS_SLEEP or states & _STOPPED:
        return Look(time.monotonic(), worked, not states & (_AWAKE | _STOPPED), _idle())
    return Look(time.monotonic(), worked, None, _idle())


def _idle() -> float:
    return 0 if SHOWS_SLEEP else float(psutil.cpu_times().idle)
