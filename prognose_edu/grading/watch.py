"""Run cells under limits on the kernel's own time, so that a busy machine costs nobody a point.

nbclient's limits go by the wall clock. All of them are turned off, and a watcher takes their place.
"""

import asyncio
from collections.abc import Awaitable, Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

import psutil
from jupyter_core.utils import run_sync
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat import NotebookNode
from nbgrader.preprocessors import Execute

from prognose_edu.grading.clock import TICK, Clock, look_at
from prognose_edu.grading.not_graded import NotGraded
from prognose_edu.processes import Guard

START_UP = 60  # seconds of the kernel's own time
GRACE = 4  # the same, to heed an interrupt, or to send the output of a cell that has ended
PATIENCE = 600  # seconds for which a kernel may be held up in one cell, or else
SLOWEST = 20  # this many times the cell's limit, if that is more
NEVER = 10**8


class WatchedExecute(Execute):  # type: ignore[misc]
    """Interrupts a cell after `timeout` seconds of its own time, and kills a kernel that goes on.

    Attributes:
        spent: The kernels' own time so far.
        interrupted: Whether the last cell was.
    """

    def __init__(self, timeout: int, **options: Any) -> None:
        unlimited = {"timeout": None, "startup_timeout": NEVER, "iopub_timeout": NEVER}
        super().__init__(shutdown_kernel="immediate", record_timing=True, **unlimited, **options)
        self.limit, self.spent, self.interrupted = timeout, 0.0, False
        self._last_message: object = None

    @contextmanager
    def setup_kernel(self, **options: Any) -> Iterator[None]:
        with super().setup_kernel(**options):
            try:
                yield
            finally:
                self._guard.end()  # while the kernel lives, so that its children are found

    def start_new_kernel_client(self) -> Any:
        """nbclient calls this as soon as the kernel's process exists."""
        self._guard = Guard(self.km.provisioner.pid)
        try:
            self._kernel = psutil.Process(self.km.provisioner.pid)
            return self._run(self.async_start_new_kernel_client(), self._watch_start)
        except BaseException:
            self._guard.end()
            raise

    def wait_for_reply(self, msg_id: str) -> Any:
        return self._run(self.async_wait_for_reply(msg_id), self._watch_start)

    def execute_cell(self, cell: NotebookNode, *arguments: Any, **options: Any) -> Any:
        self.interrupted = False
        work = self.async_execute_cell(cell, *arguments, **options)
        return self._run(work, lambda: self._watch_cell(cell))

    def process_message(self, msg: dict[str, Any], cell: NotebookNode, cell_index: int) -> Any:
        self._last_message = msg
        return self.keep_message(msg, cell, cell_index)

    def keep_message(self, msg: dict[str, Any], cell: NotebookNode, cell_index: int) -> Any:
        return super().process_message(msg, cell, cell_index)

    def _run(self, work: Awaitable[Any], watch: Callable[[], Awaitable[None]]) -> Any:
        """Wait for `work`. If `watch` raises an error first, kill the kernel and pass that on."""

        async def race() -> Any:
            working, watching = asyncio.ensure_future(work), asyncio.ensure_future(watch())
            await asyncio.wait([working, watching], return_when=asyncio.FIRST_COMPLETED)
            if not watching.done():
                watching.cancel()
                return working.result()
            self._guard.end()
            with suppress(RuntimeError):
                await working  # nbclient notices the death, and tidies up
            return watching.result()

        return run_sync(race)()

    async def _watch_start(self) -> None:
        await self._allow(START_UP)
        raise DeadKernelError("no answer")

    async def _watch_cell(self, cell: NotebookNode) -> None:
        def has_ended() -> bool:
            return "shell.execute_reply" in cell.metadata.get("execution", {})

        await self._allow(self.limit, until=has_ended)
        if not has_ended():
            self.interrupted = True
            await self.km.interrupt_kernel()
            await self._allow(GRACE, until=has_ended)
        if not has_ended():
            raise CellTimeoutError("the cell cannot be interrupted")
        # Reading a backlog of output takes our time, not the kernel's. So only silence counts.
        spent = self.spent
        while True:
            last = self._last_message
            await self._allow(GRACE)
            self.spent = spent
            if self._last_message is last:
                raise DeadKernelError("no output")

    async def _allow(self, seconds: float, until: Callable[[], bool] = lambda: False) -> None:
        """Wait until the kernel has had so many seconds of its own."""
        await asyncio.sleep(TICK)  # most cells have ended by then
        clock, before = Clock(look_at(self._kernel)), self.spent
        while clock.own < seconds and not until():
            if clock.watched - clock.own > max(PATIENCE, SLOWEST * self.limit):
                raise NotGraded("the machine was too busy, or Python was stopped; grade again")
            await asyncio.sleep(TICK)
            clock.advance(look_at(self._kernel))
            self.spent = before + clock.own
