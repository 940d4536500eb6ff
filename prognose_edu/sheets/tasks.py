"""The kinds of task, and where the tasks of a sheet are found.

A task's `name` is the Python name that the student defines, and its id in every grade book.
A sheet's `tasks.py` lists its tasks in `TASKS`. Once a sheet is handed out, a task that is removed
or changes its meaning moves to `EARLIER`, under the number of the last edition that had it.
"""

from collections.abc import Callable, Mapping, Sequence
from contextlib import chdir
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import cached_property, wraps
from pathlib import Path
from traceback import extract_tb
from types import ModuleType
from typing import Any, TypeAlias

import numpy as np

from prognose_edu.material import TASKS_FILE, folder_of, material, sheet_folders
from prognose_edu.problems.files import ProblemFile, bundled, load
from prognose_edu.sheets.fields import FieldError, explained

FORMAT = 2  # of a sheet's metadata, cell ids and embedded checks

KINDS = "Function, Value, Choice, Written or Personal"

Arguments: TypeAlias = tuple[Any, ...]


@explained
@dataclass(frozen=True, eq=False)
class Function:
    """Write a function.

    Attributes:
        reference: The right version. Its parameter names label a failing input.
        inputs: Draws the arguments of one call, from a random generator and a length.
        wrong: Typical wrong versions, each under the sentence that names its mistake.
        edges: The arguments of further calls. A list arrives as an array of floats.
        sizes: The lengths to draw. The first is the one that a student sees.
        allow: Names of the library's functions that an answer may call.
        tolerance: The relative error that still counts as right.
        keys: For a tuple, the names of each part, such as `["a intercept", "b slope"]`.
            A dict with one name for each part then counts too.
        lesson: What the result teaches, shown once the function is right.
    """

    name: str
    _: KW_ONLY
    reference: Callable[..., Any]
    inputs: Callable[[np.random.Generator, int], Arguments]
    wrong: Mapping[str, Callable[..., Any]] = field(default_factory=dict)
    hints: Sequence[str] = ()
    edges: Sequence[Arguments] = ()
    sizes: Sequence[int] = (5, 12, 40)
    allow: Sequence[str] = ()
    tolerance: float = 1e-6
    keys: Sequence[str] = ()
    lesson: str = ""
    points: int = 2


@explained
@dataclass(frozen=True, eq=False)
class Value:
    """Compute a number, a label, or a tuple or set of them. The right one is never shown.

    Attributes:
        reference: Computes the right value.
        wrong: Computes typical wrong values, each under the sentence that names its mistake.
        tolerance: The absolute error that still counts as right.
        lesson: What the result teaches, shown once it is right.
        keys: As for a `Function`.
        also: Computes further values that count as right.
    """

    name: str
    _: KW_ONLY
    reference: Callable[[], Any]
    wrong: Mapping[str, Callable[[], Any]] = field(default_factory=dict)
    hints: Sequence[str] = ()
    tolerance: float = 0.005
    lesson: str = ""
    keys: Sequence[str] = ()
    also: Sequence[Callable[[], Any]] = ()
    points: int = 2


@explained
@dataclass(frozen=True, eq=False)
class Choice:
    """Pick one of the lettered statements in the sheet.

    Attributes:
        right: The right letter.
        wrong: For every other letter, the reason why it is wrong.
        lesson: Why the right one is right, shown once it is picked.
    """

    name: str
    _: KW_ONLY
    right: str
    wrong: Mapping[str, str]
    hints: Sequence[str] = ()
    lesson: str = ""
    points: int = 1

    @property
    def letters(self) -> list[str]:
        return sorted([self.right, *self.wrong])


@explained
@dataclass(frozen=True, eq=False)
class Written:
    """Answer in words, in a Markdown cell. A tutor marks it.

    Attributes:
        rubric: What earns points, for the tutor. Students are not shown it.
    """

    name: str
    _: KW_ONLY
    rubric: Sequence[str]
    hints: Sequence[str] = ()
    points: int = 2


@explained
@dataclass(frozen=True, eq=False)
class Personal:
    """Solve a problem whose numbers follow from the student's id. Each part has its own points.

    Attributes:
        problem: A bundled problem's name, or the path of a file from the sheet's folder.
        variants: How many sets of numbers there are.
    """

    name: str
    _: KW_ONLY
    problem: str
    variants: int = 100
    hints: Sequence[str] = ()
    _folder: Path = Path()  # the sheet's
    _recorded: Sequence[str] = ()  # each variant's attempt and fingerprint in an edition

    @cached_property
    def _file(self) -> ProblemFile:
        if str(self.problem) in bundled():
            return load(bundled()[str(self.problem)])
        if not (path := self._folder / str(self.problem)).is_file():
            raise ValueError(
                f"{self.name}: {self.problem!r} is no bundled problem, and no file in "
                f"{self._folder}. `prognose-edu problems` lists ours."
            )
        return load(path)

    @property
    def _sheet(self) -> str:
        return self._folder.name

    @property
    def points(self) -> int:
        return self._file.example.points


Task: TypeAlias = Function | Value | Choice | Written | Personal


@dataclass(frozen=True)
class Definitions:
    """What a sheet's `tasks.py` defines as `TASKS`, `EARLIER` and `WITHHOLD`."""

    tasks: dict[str, Task]
    earlier: Mapping[int, Sequence[Task]]
    withhold: bool

    def as_in(self, edition: int) -> dict[str, Task]:
        """Every task that an edition may have had, in the form that it had there."""
        since = sorted((last for last in self.earlier if last >= edition), reverse=True)
        return self.tasks | {task.name: task for last in since for task in self.earlier[last]}


def sheet_names() -> list[str]:
    """The names of all sheets, such as "02_prediction_realisation"."""
    return sorted(sheet_folders())


def tasks_of(sheet: str) -> dict[str, Task]:
    """The tasks that a sheet has today, by name and in its order."""
    return dict(definitions_in(folder_of(sheet)).tasks)


_loaded: dict[tuple[Path, bytes], Definitions] = {}


def definitions_in(folder: Path, *, afresh: bool = False) -> Definitions:
    """A tasks file runs once, unless it has changed or is wanted `afresh`."""
    path = folder.absolute() / TASKS_FILE
    version = path, path.read_bytes()
    if afresh or version not in _loaded:
        _loaded[version] = _load(*version)
    return _loaded[version]


def _load(path: Path, code: bytes) -> Definitions:
    """Run a tasks file in its folder, and leave no bytecode there."""
    module = ModuleType(f"tasks_of_{path.parent.name}")
    module.__file__ = str(path)
    try:
        with chdir(path.parent):
            exec(compile(code, path, "exec", dont_inherit=True), vars(module))
    except Exception as error:
        lines = [step.lineno for step in extract_tb(error.__traceback__) if step[0] == str(path)]
        where = f"{path}, line {lines[-1]}" if lines else path
        kind = "" if isinstance(error, FieldError) else f"{type(error).__name__}: "
        raise ValueError(f"{where}: {kind}{error}") from error
    tasks, earlier = getattr(module, "TASKS", None), getattr(module, "EARLIER", {})
    if not tasks or not _are_tasks(tasks):
        raise ValueError(f"{path}: TASKS must be a list of {KINDS}.")
    if not isinstance(earlier, dict) or not all(
        isinstance(last, int) and _are_tasks(old) for last, old in earlier.items()
    ):
        raise ValueError(f"{path}: EARLIER must map editions to lists, as in {{1: [task]}}.")
    names = [task.name for task in tasks]
    for name in names:
        if names.count(name) > 1 or not str(name).isidentifier() or not name.isascii():
            raise ValueError(f"{path}: the task {name!r} needs an ASCII Python name of its own.")
    if path.parents[1] != material() / "exercises" / "source":  # ours read no files
        tasks = [_working_in(path.parent, task) for task in tasks]
        earlier = {n: [_working_in(path.parent, task) for task in earlier[n]] for n in earlier}
    withhold = bool(getattr(module, "WITHHOLD", False))
    return Definitions(dict(zip(names, tasks, strict=True)), earlier, withhold)


def _working_in(folder: Path, task: Task) -> Task:
    """The task with functions that find a file beside `tasks.py`, wherever they are called."""

    if isinstance(task, Personal):
        return replace(task, _folder=folder)

    def moved(value: Any) -> Any:
        if isinstance(value, Mapping):
            return {key: moved(item) for key, item in value.items()}
        if isinstance(value, list | tuple):
            return [moved(item) for item in value]
        if not callable(value):
            return value

        @wraps(value)
        def in_folder(*arguments: Any) -> Any:
            with chdir(folder):
                return value(*arguments)

        return in_folder

    with_code = [name for name in ("reference", "inputs", "wrong", "also") if hasattr(task, name)]
    return replace(task, **{name: moved(getattr(task, name)) for name in with_code})


def _are_tasks(tasks: object) -> bool:
    return isinstance(tasks, list | tuple) and all(isinstance(task, Task) for task in tasks)
