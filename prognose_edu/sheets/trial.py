"""Try a sheet before it is handed out."""

import contextlib
import io
import itertools
import linecache
import re
import tempfile
from collections.abc import Iterator, Mapping
from typing import Any

from prognose_edu.sheets.cells import IMPORTS
from prognose_edu.sheets.checks.judge import examine, judge
from prognose_edu.sheets.checks.key import AnswerKey, FunctionKey, key_of
from prognose_edu.sheets.checks.observe import Observation, outcome
from prognose_edu.sheets.checks.values import plain
from prognose_edu.sheets.editions import Edition
from prognose_edu.sheets.tasks import Choice, Function, Task, Value

SEEDS = (None, 0, 1, 2)
_runs = itertools.count()


def execute(source: str, names: dict[str, Any]) -> None:
    """Run a cell without a kernel and without its magics. Its code can be looked up afterwards."""
    source = re.sub(r"(?m)^[%!].*", "", source)
    file = f"<cell {next(_runs)}>"
    linecache.cache[file] = len(source), None, source.splitlines(keepends=True), file
    with contextlib.redirect_stdout(io.StringIO()):
        exec(compile(source, file, "exec", dont_inherit=True), names)


def run(cells: Mapping[str, str]) -> dict[str, Any]:
    """The names that the cells define.

    It runs in an empty folder, as students get the notebook alone.
    """
    names: dict[str, Any] = {"display": lambda *_, **__: None}
    execute(IMPORTS, names)
    with tempfile.TemporaryDirectory() as empty, contextlib.chdir(empty):
        for name, source in cells.items():
            if name.partition("_")[0] in ("given", "answer"):
                try:
                    execute(source, names)
                except Exception as error:
                    raise ValueError(
                        f"{name} stops with {type(error).__name__}: {error}"
                    ) from error
    return names


def faults_of_solutions(edition: Edition) -> Iterator[str]:
    """Each solution must earn its points after Run All, and the blank sheet none."""
    try:
        solved, blank = run(edition.solved), run(edition.cells)
    except ValueError as error:
        yield f"The cell {error}"
        return
    for name, task in edition.tasks.items():
        key = key_of(task, None)
        if judge(key, examine(key, blank)).state not in ("blank", "pending"):
            yield f"{name}: the blank sheet defines it. Put its answer between the SOLUTION lines."
        for seed in SEEDS if isinstance(task, Function) else [None]:
            verdict = judge(key := key_of(task, seed), examine(key, solved))
            if verdict.state not in ("right", "pending"):
                yield f"{name}: the solution does not pass.\n{verdict!r}"
                break


def faults_of(task: Task) -> Iterator[str]:
    """The reference must give plain values, and each wrong version must get its own sentence."""
    if isinstance(task.hints, str):
        yield "`hints` must be a list of sentences."
    if not isinstance(task.points, int) or task.points < 1:
        yield "`points` must be a whole number, 1 or more."
    if isinstance(task, Choice):
        if task.right in task.wrong or not all(re.fullmatch("[a-z]", x) for x in task.letters):
            yield "`right` and the keys of `wrong` must be different small letters."
        return
    try:
        key = key_of(task, None)
        if isinstance(key, FunctionKey) and isinstance(task, Function):
            yield from _faults_of_function(task, key)
        elif isinstance(key, AnswerKey) and isinstance(task, Value):
            yield from _faults_of_value(task, key)
    except Exception as error:
        yield f"its code in tasks.py stops with {type(error).__name__}: {error}"


def _faults_of_function(task: Function, key: FunctionKey) -> Iterator[str]:
    for seed in SEEDS:
        seeded = key_of(task, seed)
        assert isinstance(seeded, FunctionKey)
        for case, result in zip(seeded.cases, seeded.results(None), strict=True):
            if result.get("value") is None or "'<" in repr(result):
                yield f"the reference gives no number, text or list for {case}: {result}"
                return
        if repr(plain(seeded.cases[: key.shown])) != repr(plain(key.cases)):
            yield "`inputs` must draw only from the generator that it is given."
            return
    for mistake in key.mistakes:
        results = key.results(mistake)
        if all("error" in result for result in results):
            yield f"the wrong version {mistake!r} stops with {results[0]['text']}"
        else:
            yield from _mistaken(mistake, judge(key, Observation(results)))


def _faults_of_value(task: Value, key: AnswerKey) -> Iterator[str]:
    if re.search(r"'<|\bnan\b|\bNone\b", repr(right := plain(task.reference()))):
        yield f"the reference gives {right}, and not numbers or text."
    for mistake, version in task.wrong.items():
        if "error" in (result := outcome(version, ())):
            yield f"the wrong version {mistake!r} stops with {result['text']}"
        else:
            yield from _mistaken(mistake, judge(key, Observation([result])))


def _mistaken(mistake: str, verdict: Any) -> Iterator[str]:
    if verdict.state == "right":
        yield f"the wrong version {mistake!r} passes. Add an edge case, or lower the tolerance."
    elif verdict.message != mistake:
        yield f"the wrong version {mistake!r} gives the same as {verdict.message!r}"
