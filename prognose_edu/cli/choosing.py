"""The options by which `problems`, `homework`, `exam` and `quiz` are told their problems."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

if TYPE_CHECKING:
    from prognose_edu.problems.files import ProblemFile

HARD_TO_GUESS = 10  # the characters that a seed needs if marks depend on it

Lessons = Annotated[
    list[str] | None, typer.Option("--lessons", help="All problems of these lessons, as in 2,3,4.")
]
Problems = Annotated[
    list[str] | None,
    typer.Option(
        "--problems", help="Problems by name, or files or folders of your own, with commas between."
    ),
]


def chosen(lessons: list[str] | None, problems: list[str] | None) -> "list[ProblemFile]":
    """Those of the lessons first, then the others in the order given."""
    from prognose_edu.problems.files import find

    numbers = [item for text in lessons or [] for item in _items(text)]
    if wrong := [item for item in numbers if not item.isdecimal()]:
        raise ValueError(f"--lessons takes numbers such as 2,3,4, and not {wrong[0]!r}.")
    # A comma may be part of a path.
    names = [n for text in problems or [] for n in ([text] if _is_path(text) else _items(text))]
    if not numbers and not names:
        raise ValueError("Choose problems with --lessons or --problems.")
    return find([*map(int, numbers), *names])


def _items(text: str) -> list[str]:
    return [item.strip() for item in text.split(",") if item.strip()]


def _is_path(text: str) -> bool:
    try:
        return bool(text) and Path(text).exists()
    except OSError:  # a list of names may be too long for one
        return False
