"""The three kinds of task, and where the tasks of a sheet are found.

A task's `name` is the Python name that the student defines, and its id in every grade book.
It never changes once a sheet is released.
"""

import importlib
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np

FORMAT = 1  # of a sheet's metadata and cell ids

Arguments: TypeAlias = tuple[Any, ...]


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
    """

    name: str
    _: KW_ONLY
    reference: Callable[..., Any]
    inputs: Callable[[np.random.Generator, int], Arguments]
    wrong: Mapping[str, Callable[..., Any]]
    hints: Sequence[str]
    edges: Sequence[Arguments] = ()
    sizes: Sequence[int] = (5, 12, 40)
    allow: Sequence[str] = ()
    tolerance: float = 1e-6
    points: int = 2


@dataclass(frozen=True, eq=False)
class Value:
    """Compute a number, a label, or a tuple or set of them. The right one is never shown.

    Attributes:
        reference: Computes the right value.
        wrong: Computes typical wrong values, each under the sentence that names its mistake.
        tolerance: The absolute error that still counts as right.
        lesson: What the result teaches, shown once it is right.
    """

    name: str
    _: KW_ONLY
    reference: Callable[[], Any]
    wrong: Mapping[str, Callable[[], Any]]
    hints: Sequence[str]
    tolerance: float = 0.005
    lesson: str = ""
    points: int = 2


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
    hints: Sequence[str]
    lesson: str
    points: int = 1

    @property
    def letters(self) -> list[str]:
        return sorted([self.right, *self.wrong])


Task: TypeAlias = Function | Value | Choice


def sheet_names() -> list[str]:
    """The names of all sheets, such as "02_prediction_realisation"."""
    stems = [path.stem for path in (Path(__file__).parent / "sheets").glob("s*.py")]
    return sorted(stem[1:] for stem in stems if re.fullmatch(r"s\d\d_\w+", stem))


def tasks_of(sheet: str) -> dict[str, Task]:
    """The tasks of a sheet by name, in the sheet's order."""
    if sheet not in sheet_names():
        raise ValueError(f"There is no sheet {sheet!r}. The sheets: {', '.join(sheet_names())}.")
    module = importlib.import_module(f"prognose_edu.course.sheets.s{sheet}")
    return {task.name: task for task in module.TASKS}
