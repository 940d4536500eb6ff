"""Wait for processes that a test has started, and set what Ctrl-C does to them."""

import signal
import time
from contextlib import contextmanager

import psutil


def wait_until(condition):
    for _ in range(3000):
        if condition():
            return
        time.sleep(0.02)
    raise AssertionError("It never came about.")


def is_gone(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def wait_until_gone(*pids):
    wait_until(lambda: all(map(is_gone, pids)))


@contextmanager
def ctrl_c(handler):
    """Processes that are started meanwhile ignore SIGINT if `handler` does, and only then."""
    before = signal.signal(signal.SIGINT, handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)
