"""Find a slip in a function's code, by trying small changes until one makes it right.

This uses the open inputs only. It words a diagnosis, and has no part in the points.
"""

import ast
import functools
import re
import sys
import time
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from types import FrameType, FunctionType
from typing import Any

import numpy as np

from prognose_edu.sheets.checks.apart import globals_of, limit_memory, run_apart
from prognose_edu.sheets.checks.edits import CERTAIN, SUSPECT, edits_of, slip_among
from prognose_edu.sheets.checks.key import FunctionKey, outcomes_alike
from prognose_edu.sheets.checks.observe import Outcome, outcome
from prognose_edu.sheets.checks.rewrites import Edit
from prognose_edu.sheets.checks.source import Source, source_of
from prognose_edu.sheets.tasks import Arguments

SECONDS = 1.5  # of processor time for one search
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
    if not (source := source_of(answer)):
        return []
    code = source.code
    edit = slip_among(CERTAIN, code)
    if search and not edit:
        edit = _search(key, answer, code, first) or slip_among(SUSPECT, code) or _unused(source)
    if not edit:
        return []
    return [edit.slip, (edit.names or source.quote(edit.line))[:200]]


def _search(key: FunctionKey, answer: Any, code: str, first: int) -> Edit | None:
    """Changed code can hang or fill the memory inside numpy, so another process runs it."""
    if REACHES_OUT.search(code) or len(code) > 3000 or not isinstance(answer, FunctionType):
        return None
    # Defaults and annotations are read anew when a changed `def` runs.
    head = set(re.findall(r"\w+", code.partition("\n")[0])) - set(answer.__code__.co_varnames)
    used = {name: value for name, value in answer.__globals__.items() if name in head}
    used |= globals_of(answer) | {"np": np}
    trials = [(key.cases[place], key.results(None)[place]) for place in (first, *range(key.shown))]
    alike = functools.partial(outcomes_alike, keys=key.keys, tolerance=key.tolerance)
    return run_apart(functools.partial(_try_edits, code, used, trials, alike))


def _try_edits(
    code: str,
    used: dict[str, Any],
    trials: list[tuple[Arguments, Outcome]],
    alike: Callable[[Outcome, Outcome], bool],
) -> Edit | None:
    """The first change that passes every trial."""
    limit_memory()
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
                return edit
    return None


def _unused(source: Source) -> Edit | None:
    used = {node.id for node in ast.walk(source.tree) if isinstance(node, ast.Name)}
    idle = [node.arg for node in ast.walk(source.tree.args) if isinstance(node, ast.arg)]
    idle = [name for name in idle if name not in used and not name.startswith("_")]
    return Edit(UNUSED, source.code, 1, ", ".join(idle)) if idle else None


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
