"""Try a sheet before it is handed out."""

import contextlib
import io
import itertools
import linecache
import re
import tempfile
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from prognose_edu.sheets.cells import IMPORTS
from prognose_edu.sheets.checks.judge import examine, judge
from prognose_edu.sheets.checks.key import AnswerKey, FunctionKey, Key, key_of
from prognose_edu.sheets.checks.observe import Observation, outcome
from prognose_edu.sheets.checks.values import plain
from prognose_edu.sheets.data_files import Files, lay_out
from prognose_edu.sheets.editions import Edition
from prognose_edu.sheets.fields import faults_of_fields
from prognose_edu.sheets.personal import variants_of
from prognose_edu.sheets.reads import below, files_read
from prognose_edu.sheets.tasks import Choice, Function, Personal, Task, Value

SEEDS = (None, 0, 1, 2)
BESIDE = (
    "\nA file that a cell reads must be in the sheet's folder or below it, and be named by its "
    "path from there. It cannot be a notebook or tasks.py."
)
_runs = itertools.count()


def execute(source: str, names: dict[str, Any]) -> None:
    """Run a cell without a kernel and without its magics. Its code can be looked up afterwards."""
    source = re.sub(r"(?m)^[%!].*", "", source)
    file = f"<cell {next(_runs)}>"
    linecache.cache[file] = len(source), None, source.splitlines(keepends=True), file
    with contextlib.redirect_stdout(io.StringIO()):
        exec(compile(source, file, "exec", dont_inherit=True), names)


def run(cells: Mapping[str, str]) -> dict[str, Any]:
    """The names that the cells define, when they run in the current folder."""
    names: dict[str, Any] = {"display": lambda *_, **__: None}
    execute(IMPORTS, names)
    for name, source in cells.items():
        if name.partition("_")[0] in ("given", "answer"):
            try:
                execute(source, names)
            except Exception as error:
                advice = BESIDE if isinstance(error, FileNotFoundError) else ""
                raise ValueError(
                    f"The cell {name} stops with {type(error).__name__}: {error}{advice}"
                ) from error
    return names


@dataclass
class Trial:
    """What is wrong with an edition, and which of its files the `solved` and `blank` sheet read.

    `elsewhere` has every file outside the students' folder that was read.
    """

    faults: list[str] = field(default_factory=list)
    solved: set[str] = field(default_factory=set)
    blank: set[str] = field(default_factory=set)
    elsewhere: set[Path] = field(default_factory=set)


def try_out(edition: Edition) -> Trial:
    """Each solution must earn its points after Run All, and the blank sheet none."""
    trial = Trial()
    try:
        keys = _keys(edition)
        with _students_folder(edition.files, trial.solved, trial.elsewhere):
            trial.faults += _faults_of_solved(keys, run(edition.solved))
        with _students_folder(edition.files, trial.blank, trial.elsewhere):
            trial.faults += _faults_of_blank(keys, run(edition.cells))
    except ValueError as error:
        trial.faults.append(str(error))
    return trial


def faults_of_solutions(edition: Edition) -> list[str]:
    return try_out(edition).faults


@contextlib.contextmanager
def _students_folder(files: Files, used: set[str], elsewhere: set[Path]) -> Iterator[None]:
    """Work beside copies of the files and nothing else, and add to the sets what is read."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        (folder := Path(scratch).resolve() / "sheet").mkdir()
        lay_out(files, folder)
        try:
            with contextlib.chdir(folder), files_read() as read:
                yield
        finally:
            used |= below(folder, read)
            elsewhere |= {file for file in read if not file.is_relative_to(folder)}


def _keys(edition: Edition) -> dict[str, list[Key]]:
    """Computed beforehand, so that what `tasks.py` reads is not put down to a cell."""
    keys = {}
    for name, task in edition.tasks.items():
        seeds = SEEDS if isinstance(task, Function) else [None]
        keys[name] = [ready_key(edition, name, seed) for seed in seeds]
    return keys


def ready_key(edition: Edition, name: str, seed: int | None) -> Key:
    """A ValueError says why no answer to the task can be judged, as when its data are gone."""
    if edition.fault:
        raise ValueError(edition.fault)
    if isinstance(task := edition.tasks[name], Personal):
        variants_of(task)
    try:
        key = key_of(task, seed)
    except Exception as error:
        raise ValueError(f"{name}: {_stops(error)}") from error
    if isinstance(key, FunctionKey) and all("error" in each for each in key.results(None)):
        raise ValueError(f"{name}: its reference stops with {key.results(None)[0]['text']}")
    return key


def _faults_of_solved(keys: dict[str, list[Key]], names: dict[str, Any]) -> Iterator[str]:
    for name, seeded in keys.items():
        for key in seeded:
            if isinstance(key.task, Personal):  # it has no solution in the notebook
                break
            if (verdict := judge(key, examine(key, names))).state not in ("right", "pending"):
                yield f"{name}: the solution does not pass.\n{verdict!r}"
                break


def _faults_of_blank(keys: dict[str, list[Key]], names: dict[str, Any]) -> Iterator[str]:
    for name, (key, *_) in keys.items():
        if judge(key, examine(key, names)).state not in ("blank", "pending"):
            yield f"{name}: the blank sheet defines it. Put its answer between the SOLUTION lines."


def _stops(error: Exception) -> str:
    return f"its code in tasks.py stops with {type(error).__name__}: {error}"


def faults_of(task: Task) -> Iterator[str]:
    """The reference must give plain values, and each wrong version must get its own sentence."""
    if malformed := list(faults_of_fields(task)):
        yield from malformed
        return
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
        yield _stops(error)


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
