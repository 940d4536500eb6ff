"""Say which field of a task a lecturer has left out, misspelt or filled in wrongly."""

import functools
import inspect
from collections.abc import Collection, Iterator, Mapping
from difflib import get_close_matches
from typing import Any, TypeVar

Kind = TypeVar("Kind", bound=type)


class FieldError(TypeError):
    """Its text names the task and the field."""


def explained(kind: Kind) -> Kind:
    """Give a kind of task an error that a lecturer can act on, in place of Python's own."""
    initialise = kind.__init__  # type: ignore[misc]
    fields = inspect.signature(kind).parameters

    @functools.wraps(initialise)
    def checked(self: Any, *unnamed: Any, **named: Any) -> None:
        name = unnamed[0] if unnamed else named.get("name")
        if name is None or callable(name):
            raise FieldError(f'A task needs its name first, as in {kind.__name__}("my_task", ...).')
        task = f"The {kind.__name__} task {name!r}"
        if unnamed[1:]:
            example = list(fields)[1]
            raise FieldError(f"{task} needs each field with its name, as in `{example}=...`.")
        for given in named:
            if given not in fields:
                close = get_close_matches(given.lower(), fields, n=1)
                public = ", ".join(field for field in fields if not field.startswith("_"))
                advice = f"Did you mean `{close[0]}`?" if close else f"It has {public}."
                raise FieldError(f"{task} has no field `{given}`. {advice}")
        needed = [field.name for field in fields.values() if field.default is field.empty]
        if missing := [f"`{field}`" for field in needed[1:] if field not in named]:
            raise FieldError(f"{task} needs {' and '.join(missing)}.")
        initialise(self, *unnamed, **named)

    kind.__init__ = checked  # type: ignore[misc]
    return kind


def faults_of_fields(task: Any) -> Iterator[str]:
    """The fields that hold the wrong kind of thing."""
    if isinstance(task.hints, str) or not isinstance(task.hints, Collection):
        yield "`hints` must be a list of sentences."
    if not isinstance(task.points, int) or task.points < 1:
        yield "`points` must be a whole number, 1 or more."
    if not isinstance(variants := getattr(task, "variants", 2), int) or variants < 2:
        yield "`variants` must be a whole number, 2 or more."
    for name in "reference", "inputs":
        if hasattr(task, name) and not callable(getattr(task, name)):
            yield f"`{name}` must be a function, such as a `lambda`."
    if (wrong := getattr(task, "wrong", {})) not in ([], ()) and not isinstance(wrong, Mapping):
        yield "`wrong` must be a dict."
