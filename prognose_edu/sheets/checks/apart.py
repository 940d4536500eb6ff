"""Run a job in another process, which prints nothing and is ended if it takes too long.

On Linux the process is a fork. Elsewhere it is this module, run by a new interpreter:
multiprocessing's `spawn` cannot find a function that a notebook has defined, and says so aloud.
"""

import builtins
import dis
import importlib
import io
import marshal
import multiprocessing
import os
import pickle
import subprocess
import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from types import CellType, CodeType, FunctionType, ModuleType
from typing import Any, TypeVar

WAIT = 8  # seconds by the clock, after which the process is ended
MEMORY = 200 * 2**20  # bytes that it may add
START = "fork" if sys.platform == "linux" else "spawn"

Result = TypeVar("Result")


def run_apart(job: Callable[[], Result]) -> Result | None:
    """The job's result, or None if anything goes wrong."""
    with suppress(Exception), warnings.catch_warnings(action="ignore"):
        result: Result = pickle.loads(_forked(job) if START == "fork" else _spawned(job))
        return result
    return None


def globals_of(function: Any) -> dict[str, Any]:
    """The names outside a function that it reads, with their values."""
    names = function.__globals__
    return {name: names[name] for name in _loaded(function.__code__) if name in names}


def _loaded(code: CodeType) -> Iterator[str]:
    yield from (step.argval for step in dis.get_instructions(code) if step.opname == "LOAD_GLOBAL")
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from _loaded(inner)


def _forked(job: Callable[[], Any]) -> bytes:
    def work() -> None:
        with suppress(BaseException):
            there.send_bytes(_in_silence(job))

    context: Any = multiprocessing.get_context("fork")
    here, there = context.Pipe(duplex=False)
    with here, there:
        (process := context.Process(target=work, daemon=True)).start()
        try:
            there.close()
            return bytes(here.recv_bytes()) if here.poll(WAIT) else b""
        finally:
            process.kill()
            process.join()


def _spawned(job: Callable[[], Any]) -> bytes:
    _Packer(packed := io.BytesIO()).dump(job)
    return subprocess.run(
        [sys.executable, "-P", "-m", __name__],
        input=packed.getvalue(),
        capture_output=True,
        timeout=WAIT,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
        check=True,
    ).stdout


def _in_silence(job: Callable[[], Any]) -> bytes:
    for stream in 1, 2:  # LAPACK writes its complaints straight to these
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    return pickle.dumps(job())


def limit_memory() -> None:
    """For a job to call once it has loaded what it needs."""
    if sys.platform == "linux":
        import resource

        with suppress(OSError, ValueError):
            size = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
            resource.setrlimit(resource.RLIMIT_AS, (size + MEMORY, size + MEMORY))


class _Packer(pickle.Pickler):
    """Also pickles modules, by name, and functions that cannot be imported, by their code."""

    def reducer_override(self, obj: Any) -> Any:
        if isinstance(obj, ModuleType):
            return importlib.import_module, (obj.__name__,)
        if not isinstance(obj, FunctionType) or _is_importable(obj):
            return NotImplemented
        cells = [cell.cell_contents for cell in obj.__closure__ or ()]
        # What the function refers to comes second, as that may be the function itself.
        state = globals_of(obj), cells, obj.__defaults__, obj.__kwdefaults__
        return _bare_function, (marshal.dumps(obj.__code__),), state, None, None, _fill


def _is_importable(function: FunctionType) -> bool:
    module = None if function.__module__ == "__main__" else sys.modules.get(function.__module__)
    return getattr(module, function.__qualname__, None) is function


def _bare_function(marshalled: bytes) -> FunctionType:
    code = marshal.loads(marshalled)
    return FunctionType(code, {}, closure=tuple(CellType() for _ in code.co_freevars))


def _fill(function: FunctionType, state: tuple[Any, ...]) -> None:
    names, cells, function.__defaults__, function.__kwdefaults__ = state
    function.__globals__.update(names, __builtins__=builtins)
    for cell, value in zip(function.__closure__ or (), cells, strict=True):
        cell.cell_contents = value


if __name__ == "__main__":
    with os.fdopen(os.dup(1), "wb") as back:
        back.write(_in_silence(lambda: pickle.load(sys.stdin.buffer)()))
