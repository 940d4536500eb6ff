"""Run a rebuilt sheet so that one bad cell costs one task."""

import sys
from pathlib import Path
from typing import Any

from jupyter_client.manager import AsyncKernelManager
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat import NotebookNode
from nbformat.v4 import new_output

from prognose_edu.grading.not_graded import NotGraded
from prognose_edu.grading.watch import WatchedExecute
from prognose_edu.sheets.sheet import OBSERVATION

RESTARTS = 10
TIMEOUTS_IN_ALL = 20  # after this many times the timeout, a student's remaining cells are skipped
TIMEOUT, DIED, MEMORY, SKIPPED = "timeout", "kernel died", "out of memory", "out of time"
TROUBLE = {
    TIMEOUT: "The code ran out of time. Is there an endless loop?",
    DIED: "The code ended Python itself.",
    MEMORY: "The code used up the memory. Is there an endless loop?",
    SKIPPED: "Earlier cells took so long that this one was not run.",
}
EXIT = "exit()"
GAVE_UP = f"the kernel died or did not start, {RESTARTS} times"
MAX_OUTPUTS = 10  # of a cell, in the notebook that is kept for appeals
MAX_CHARACTERS = {"text/plain": 5_000, "image/png": 200_000}


class GivenPython(AsyncKernelManager):
    """Starts this Python, whichever kernel is installed as "python3"."""

    python: Path

    def format_kernel_cmd(self, extra_arguments: list[str] | None = None) -> list[str]:
        # -P: a file that the sheet wrote before a restart must not stand in for a module.
        launch = [str(self.python), "-P", "-m", "prognose_edu.grading.kernel"]
        return [*launch, "-f", self.connection_file, *(extra_arguments or [])]


class ExecuteOnward(WatchedExecute):
    """If a cell kills the kernel or cannot be interrupted, start again without that cell.

    Whatever stopped a cell is left in its metadata as `trouble`.
    """

    def __init__(self, python: Path, timeout: int, **options: Any) -> None:
        super().__init__(timeout, kernel_manager_class=GivenPython, **options)
        self.python = python
        self.left_out: set[int] = set()
        self.tried_again: set[int] = set()
        self.last_failed = self.gave_up = False

    def create_kernel_manager(self) -> Any:
        manager = super().create_kernel_manager()
        manager.python = self.python
        return manager

    def preprocess(self, nb: NotebookNode, resources: Any = None, km: Any = None) -> Any:
        failed_starts = 0
        while failed_starts + len(self.left_out) < RESTARTS:
            self.running: int | None = None
            self.student_has_run, spent = False, self.spent
            try:
                return super().preprocess(nb, resources)
            except (RuntimeError, CellTimeoutError) as error:
                if self.running is None:
                    failed_starts += 1
                elif _may_come_from_outside(error) and self.running not in self.tried_again:
                    self.tried_again.add(self.running)
                    self.spent = spent
                else:
                    self._blame(nb.cells[self.running], self._trouble(error))
                    nb.cells[self.running].outputs = []
                    self.left_out.add(self.running)
        self.gave_up = True
        raise DeadKernelError(GAVE_UP)

    def preprocess_cell(self, cell: NotebookNode, resources: Any, index: int) -> Any:
        if cell.cell_type != "code" or ("fallback" in cell.metadata and not self.last_failed):
            return cell, resources
        self.last_failed = True
        if "own" in cell.metadata and self.spent > TIMEOUTS_IN_ALL * self.limit:
            cell.metadata.setdefault("trouble", SKIPPED)
        elif index not in self.left_out:
            self.running = index
            self.student_has_run |= "own" in cell.metadata
            cell.metadata.pop("trouble", None)  # from an earlier kernel
            return super().preprocess_cell(cell, resources, index)
        return cell, resources

    def on_cell_executed(self, **event: Any) -> None:
        super().on_cell_executed(**event)
        reply = event["execute_reply"]["content"]
        self.last_failed = self.interrupted or reply["status"] != "ok"
        if self.interrupted:
            self._blame(event["cell"], TIMEOUT)
        if reply.get("ename") == "MemoryError":
            raise DeadKernelError(MEMORY)
        if any(item.get("source") == "ask_exit" for item in reply.get("payload", [])):
            raise DeadKernelError(EXIT)

    def _trouble(self, error: Exception) -> str:
        return TIMEOUT if self.interrupted else MEMORY if str(error) == MEMORY else DIED

    def _blame(self, cell: NotebookNode, trouble: str) -> None:
        if not self.student_has_run:
            advice = "with a longer --timeout" if trouble == TIMEOUT else "with fewer --jobs"
            raise NotGraded(f"{trouble} before any of the student's code ran; grade again {advice}")
        cell.metadata.trouble = trouble

    def keep_message(self, msg: dict[str, Any], cell: NotebookNode, cell_index: int) -> Any:
        """Keep errors and observations, and a little of what a student prints or draws."""
        kind, content = msg["msg_type"], msg["content"]
        if kind in ("status", "error") or OBSERVATION in content.get("data", {}):
            return super().keep_message(msg, cell, cell_index)
        if len(cell.outputs) >= MAX_OUTPUTS:
            return None
        if kind == "stream":
            text = str(content["text"])[: MAX_CHARACTERS["text/plain"]]
            cell.outputs.append(new_output("stream", text=text))
        elif kind in ("display_data", "execute_result"):
            shown = {
                form: data
                for form, data in content["data"].items()
                if isinstance(data, str) and len(data) <= MAX_CHARACTERS.get(form, -1)
            }
            cell.outputs.append(new_output("display_data", shown))
        return None


def _may_come_from_outside(error: Exception) -> bool:
    """A machine that is short of memory kills a kernel, or refuses it memory, in any cell."""
    if str(error) == MEMORY:
        return sys.platform != "linux"  # there the kernel has met our own bound
    return not isinstance(error, CellTimeoutError) and str(error) != EXIT
