"""A lesson's "Try this" as data: where it opens, and which controls the reader moves."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import product
from typing import Any

from prognose_edu.inputs import one_of, whole_number
from prognose_edu.widgets.controls import Control

Number = int | str
"""What a task is called: a whole number, or a capital letter."""

Use = str | Iterable[str] | Mapping[str, Iterable[Any] | None]


@dataclass(frozen=True)
class TryThis:
    """One task. The notebook's button, the web pages and the tests all read it.

    Attributes:
        opening: The value of every control when the task begins.
        stops: For each control that the task uses, the values that a web page offers.
    """

    opening: dict[str, Any]
    stops: dict[str, list[Any]]

    @classmethod
    def of(cls, controls: Mapping[str, Control], use: Use, start: Mapping[str, Any]) -> "TryThis":
        """Check a task against an explorer's controls. See `Explorer.task`."""
        names = [use] if isinstance(use, str) else use
        wanted = names if isinstance(names, Mapping) else dict.fromkeys(names)
        for name in [*wanted, *start]:
            one_of(name, "The control", controls)
        opening = {name: c.check(start.get(name, c.start)) for name, c in controls.items()}
        stops = {}
        for name, values in wanted.items():
            control, every = controls[name], controls[name].stops()
            chosen = [opening[name], *map(control.check, every if values is None else values)]
            if strays := [value for value in chosen if value not in every]:
                raise ValueError(f"{control.label} does not stop at {strays[0]!r}.")
            stops[name] = [value for value in every if value in chosen]
        return cls(opening, stops)

    def states(self) -> Iterator[dict[str, Any]]:
        """Every setting that the task reaches. The last control changes fastest."""
        for values in product(*self.stops.values()):
            yield self.opening | dict(zip(self.stops, values, strict=True))


def task_number(number: Number) -> Number:
    """Check a task's number or letter."""
    if not isinstance(number, str):
        return whole_number(number, "The task's number")
    if not re.fullmatch("[A-Z]", number):
        raise ValueError(f"A task has a whole number or one capital letter, not {number!r}.")
    return number


def left_out_note(numbers: Iterable[Number]) -> str:
    """The note on tasks that were written for other data than the explorer shows."""
    *others, last = dict.fromkeys(numbers)
    why = "a control or a value that this record does not have."
    if not others:
        return f"Task {last} is left out, because it needs {why}"
    return f"Tasks {', '.join(map(str, others))} and {last} are left out, because each needs {why}"
