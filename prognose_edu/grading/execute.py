"""Run a rebuilt sheet so that one bad cell costs one task."""

import time
from pathlib import Path
from typing import Any

from jupyter_client.manager import AsyncKernelManager
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat import NotebookNode
from nbformat.v4 import new_output
from nbgrader.preprocessors import Execute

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


class ExecuteOnward(Execute):  # type: ignore[misc]
    """If a cell kills the kernel or cannot be interrupted, start again without that cell.

    Whatever stopped a cell is left in its metadata as `trouble`.
    """

    def __init__(self, python: Path, **options: Any) -> None:
        super().__init__(kernel_manager_class=GivenPython, shutdown_kernel="immediate", **options)
        self.python = python
        self.left_out: set[int] = set()
        self.last_failed = self.gave_up = False

    def create_kernel_manager(self) -> Any:
        manager = super().create_kernel_manager()
        manager.python = self.python
        return manager

    def preprocess(self, nb: NotebookNode, resources: Any = None, km: Any = None) -> Any:
        self.deadline = time.monotonic() + TIMEOUTS_IN_ALL * self.timeout
        for _ in range(RESTARTS):
            self.running: int | None = None
            try:
                return super().preprocess(nb, resources)
            except (RuntimeError, CellTimeoutError) as error:
                if self.running is not None:  # otherwise the kernel did not start
                    self.left_out.add(self.running)
                    trouble = TIMEOUT if isinstance(error, CellTimeoutError) else DIED
                    nb.cells[self.running].metadata.setdefault("trouble", trouble)
                    nb.cells[self.running].outputs = []
        self.gave_up = True
        raise DeadKernelError(GAVE_UP)

    def preprocess_cell(self, cell: NotebookNode, resources: Any, index: int) -> Any:
        if cell.cell_type != "code" or ("fallback" in cell.metadata and not self.last_failed):
            return cell, resources
        self.last_failed = True
        if "own" in cell.metadata and time.monotonic() > self.deadline:
            cell.metadata.setdefault("trouble", SKIPPED)
        elif index not in self.left_out:
            self.running = index
            return super().preprocess_cell(cell, resources, index)
        return cell, resources

    def on_cell_executed(self, **event: Any) -> None:
        super().on_cell_executed(**event)
        reply, metadata = event["execute_reply"]["content"], event["cell"].metadata
        self.last_failed = reply["status"] != "ok"
        if reply.get("ename") == "CellTimeoutError":
            metadata.trouble = TIMEOUT
        if reply.get("ename") == "MemoryError":
            metadata.trouble = MEMORY
            raise DeadKernelError(MEMORY)
        if any(item.get("source") == "ask_exit" for item in reply.get("payload", [])):
            raise DeadKernelError("exit()")

    def process_message(self, msg: dict[str, Any], cell: NotebookNode, cell_index: int) -> Any:
        """Keep errors and observations, and a little of what a student prints or draws."""
        kind, content = msg["msg_type"], msg["content"]
        if kind in ("status", "error") or OBSERVATION in content.get("data", {}):
            return super().process_message(msg, cell, cell_index)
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
