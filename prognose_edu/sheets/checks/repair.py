"""Find a slip in a function's code, by trying small changes until one makes it right.

This uses the open inputs only. It words a diagnosis, and has no part in the points.
"""

import ast
import functools
import importlib
import inspect
import multiprocessing
import os
import re
import sys
import textwrap
import time
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from types import FrameType
from typing import Any, cast

from prognose_edu.sheets.checks.edits import CERTAIN, SUSPECT, edits_of, slip_among
from prognose_edu.sheets.checks.key import FunctionKey, outcomes_alike
from prognose_edu.sheets.checks.observe import Outcome, outcome
from prognose_edu.sheets.checks.rewrites import Edit
from prognose_edu.sheets.tasks import Arguments

SECONDS = 1.5  # of processor time for one search
WAIT = 8  # seconds by the clock, after which the search is ended
MEMORY = 200 * 2**20  # bytes that it may add
START = "fork" if sys.platform == "linux" else "spawn"
STEPS = 20_000  # lines that a changed function may run in one call: it may have an endless loop
FILE = "<changed answer>"
# Changed code must not touch anything outside itself.
REACHES_OUT = re.compile(
    r"\b(open|os|shutil|subprocess|Path|get_ipython|global|exec|eval|input|sleep|plt"
    r"|save\w*|write\w*|to_(?!numpy|list)\w+)\b"
)
UNUSED = "Your function never uses one of its arguments."


def find_slip(key: FunctionKey, answer: Any, first: int, *, search: bool = True) -> list[str]:
    """A slip and the line that holds it, or nothing. The function fails on case `first`."""
    if not (code := _code_of(answer)):
        return []
    edit = slip_among(CERTAIN, code)
    if search and not edit:
        edit = _search(key, answer, code, first) or slip_among(SUSPECT, code) or _unused(code)
    return [edit.slip, edit.line[:200]] if edit else []


def _code_of(answer: Any) -> str:
    """The function as a `def`, with no comments, decorators or docstring."""
    try:
        with warnings.catch_warnings(action="ignore"):
            (node,) = ast.parse(textwrap.dedent(inspect.getsource(answer))).body
    except (OSError, TypeError, ValueError, SyntaxError):
        return ""
    if isinstance(node, ast.Assign) and isinstance(node.value, ast.Lambda):
        head, body = ast.unparse(node.value.args), ast.unparse(node.value.body)
        return f"def answer({head}):\n    return {body}"
    if not isinstance(node, ast.FunctionDef) or node.decorator_list:
        return ""
    if ast.get_docstring(node) and len(node.body) > 1:
        del node.body[0]
    return ast.unparse(node)


def _search(key: FunctionKey, answer: Any, code: str, first: int) -> Edit | None:
    """Changed code can hang or fill the memory inside numpy, so another process runs it."""
    if REACHES_OUT.search(code) or len(code) > 3000:
        return None
    words, order = set(re.findall(r"\w+", code)), [first, *range(key.shown)]
    used = {k: v for k, v in getattr(answer, "__globals__", {}).items() if k in words}
    modules = {k: used.pop(k).__name__ for k in list(used) if inspect.ismodule(used[k])}
    used.pop(getattr(answer, "__name__", ""), None)
    trials = [(key.cases[place], key.results(None)[place]) for place in order]
    alike = functools.partial(outcomes_alike, keys=key.keys, tolerance=key.tolerance)
    with suppress(Exception), warnings.catch_warnings(action="ignore"):
        context: Any = multiprocessing.get_context(START)
        here, there = context.Pipe(duplex=False)
        with here, there:
            job = there, code, used, modules | {"np": "numpy"}, trials, alike
            (process := context.Process(target=_try_edits, args=job, daemon=True)).start()
            try:
                there.close()
                return cast(Edit, here.recv()) if here.poll(WAIT) else None
            finally:
                process.kill()
                process.join()
    return None


def _try_edits(
    back: Any,
    code: str,
    used: dict[str, Any],
    modules: dict[str, str],
    trials: list[tuple[Arguments, Outcome]],
    alike: Callable[[Outcome, Outcome], bool],
) -> None:
    """Send back the first change that passes every trial, or None."""
    used |= {name: importlib.import_module(module) for name, module in modules.items()}
    _limit_memory()
    for stream in 1, 2:  # LAPACK writes its complaints straight to these
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    name, tried = code.removeprefix("def ").partition("(")[0], {code}
    deadline = time.process_time() + SECONDS
    for edit in edits_of(code):
        if time.process_time() > deadline:
            break
        if edit.code in tried:
            continue
        tried.add(edit.code)
        with suppress(Exception), warnings.catch_warnings(action="ignore"):
            exec(compile(edit.code, FILE, "exec", dont_inherit=True), names := dict(used))
            for case, expected in trials:
                with _limited():
                    result = outcome(names[name], case)
                if not alike(result, expected):
                    break
            else:
                back.send(edit)
                return
    back.send(None)


def _limit_memory() -> None:
    if sys.platform == "linux":
        import resource

        with suppress(OSError, ValueError):
            size = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
            resource.setrlimit(resource.RLIMIT_AS, (size + MEMORY, size + MEMORY))


def _unused(code: str) -> Edit | None:
    tree = ast.parse(code)
    used = {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}
    idle = [node.arg for node in ast.walk(tree) if isinstance(node, ast.arg)]
    idle = [name for name in idle if name not in used and not name.startswith("_")]
    return Edit(UNUSED, code, ", ".join(idle)) if idle else None


@contextmanager
def _limited() -> Iterator[None]:
    steps = 0

    def count(frame: FrameType, event: str, _: object) -> Any:
        nonlocal steps
        steps += 1
        if steps > STEPS:
            raise TimeoutError
        return count

    before = sys.gettrace()
    sys.settrace(lambda frame, *_: count if frame.f_code.co_filename == FILE else None)
    try:
        yield
    finally:
        sys.settrace(before)
