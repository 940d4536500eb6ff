"""Grade a class in several processes, so that the loss of one costs one submission."""

import gc
import os
import queue
import signal
import sys
import sysconfig
import tempfile
import warnings
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool
from dataclasses import replace
from pathlib import Path

from prognose_edu.grading.environment import graders_packages
from prognose_edu.grading.final import NOT_GRADED
from prognose_edu.grading.marks import Graded, best_of, marked
from prognose_edu.grading.not_graded import NotGraded
from prognose_edu.grading.submissions import Submission
from prognose_edu.processes import GuardedContext

# Each kernel gets one core, and sets of text come out in the same order on every run.
ENVIRONMENT = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1", "PYTHONHASHSEED": "0"}


def usual_jobs() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, 4)


def grade_all(
    submissions: list[Submission], seed: int, timeout: int, jobs: int
) -> Iterator[Graded]:
    """Yield each submission's marks as soon as they are ready."""
    idle: queue.LifoQueue[ProcessPoolExecutor] = queue.LifoQueue()
    for _ in range(jobs):
        idle.put(_new_process())
    packages = graders_packages()
    heeds_ctrl_c = signal.getsignal(signal.SIGINT) != signal.SIG_IGN  # not if started with `&`

    def grade(submission: Submission, scratch: Path) -> Graded:
        if submission.notebook is None:
            return Graded(submission, {}, [])
        others = [replace(submission, file=f, notebook=n) for f, n in submission.others]
        result = best_of([grade_file(each, scratch) for each in (submission, *others)])
        if graders_packages() != packages:
            result.notes.append("the grader's packages changed during the run: grade again")
        return result

    def grade_file(submission: Submission, scratch: Path) -> Graded:
        process = idle.get()
        try:
            return process.submit(_grade, submission, scratch, seed, timeout, heeds_ctrl_c).result()
        except BrokenProcessPool:
            process = _new_process()
            return _not_graded(submission, "the grading process was killed")
        finally:
            idle.put(process)

    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        threads = ThreadPoolExecutor(jobs)
        try:
            futures = [threads.submit(grade, each, Path(scratch)) for each in submissions]
            yield from (future.result() for future in as_completed(futures))
        finally:
            threads.shutdown(cancel_futures=True)
            while not idle.empty():
                idle.get().shutdown()


def _not_graded(submission: Submission, reason: str) -> Graded:
    return Graded(submission, {}, [f"{NOT_GRADED}: {reason}"[:200]])


def _new_process() -> ProcessPoolExecutor:
    return ProcessPoolExecutor(1, GuardedContext(), initializer=_prepare)


def _prepare() -> None:
    # A sheet's `!pip` must find the grader's, also where the environment is not activated.
    path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ.get("PATH", "")])
    os.environ.update(ENVIRONMENT, PATH=path)
    warnings.simplefilter("ignore")  # nbgrader's use of its database is nothing a lecturer can mend
    gc.set_threshold(100_000)  # saves time in nbgrader's imports
    # jsonschema would spend seconds on this, to check a format that no notebook has.
    sys.modules["rfc3987_syntax"] = None  # type: ignore[assignment]
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def _grade(
    submission: Submission, scratch: Path, seed: int, timeout: int, heeds_ctrl_c: bool
) -> Graded:
    assert submission.notebook
    if heeds_ctrl_c:
        signal.signal(signal.SIGINT, signal.default_int_handler)  # it ends a running kernel
    try:
        from prognose_edu.grading.worker import grade_notebook

        return marked(submission, *grade_notebook(submission.notebook, scratch, seed, timeout))
    except (NotGraded, RuntimeError) as reason:
        return _not_graded(submission, str(reason))
    except Exception as error:
        return _not_graded(submission, f"{type(error).__name__}: {error}")
    finally:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
