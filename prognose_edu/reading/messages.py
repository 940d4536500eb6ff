"""What the reader tells its user: what it assumed, and which option settles a doubt."""

import json
import shlex
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from prognose_edu.text import printable

BLANK = ...
"""Stands in a suggested option for a value that only the user knows."""


@dataclass
class Notes:
    """Sentences on what was assumed or ignored. The doubts among them deserve a warning.

    Attributes:
        horizon_assumed: Whether nothing told the horizon of some forecasts.
        financial_years: Whether periods such as 2020-21 were met.
    """

    sentences: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    horizon_assumed: bool = False
    financial_years: bool = False

    def add(self, sentence: str, *, doubt: bool = False) -> None:
        if sentence not in self.sentences:
            self.sentences.append(sentence)
            if doubt:
                self.doubts.append(sentence)


def quoted(cell: object) -> str:
    """A cell or a name as it may stand in a one-line message."""
    text = printable(cell)
    return f'"{text}"' if len(text) <= 60 else f'"{text[:57]}..."'


def listed(names: Iterable[object], most: int = 12) -> str:
    """Several names, quoted, and only the first few of very many."""
    names = list(names)
    more = f" and {len(names) - most} more" if len(names) > most else ""
    return ", ".join(map(quoted, names[:most])) + more


def place(row: object, column: object, cell: object) -> str:
    """Name a cell and its content."""
    return f"{quoted(cell)} in row {row}, column {quoted(column)}"


def option(name: str, value: Any = "NAME") -> str:
    """Spell an option for Python and for the command line.

    >>> print(option("decimal", ","), option("where", {"id": "a b"}))
    decimal="," (--decimal ,) where={"id": "a b"} (--where 'id=a b')
    """

    def python(each: Any) -> str:
        if each is BLANK or isinstance(each, int):
            return text(each)
        return json.dumps(text(each), ensure_ascii=False)

    def text(each: Any) -> str:
        return "..." if each is BLANK else printable(each)

    if isinstance(value, dict):
        written = "{" + ", ".join(f"{python(str(k))}: {python(v)}" for k, v in value.items()) + "}"
        typed = [f"{key}={text(each)}" for key, each in value.items()]
    elif isinstance(value, list):
        written, typed = f"[{', '.join(map(python, value))}]", value
    else:
        written, typed = python(value), [value]
    flags = (f"--{name.replace('_', '-')} {shlex.quote(text(each))}" for each in typed)
    return f"{name}={written} ({' '.join(flags)})"


def long_table() -> str:
    """The way out for any layout that the reader does not know."""
    return (
        "Any layout can be rewritten as a long table, with a row for each forecast: the header "
        "variable,forecaster,horizon,period,forecast and rows such as GDP,Bank,2,2020Q3,1.4. "
        "A column forecast_date may replace horizon. The outcomes go into a column actual, or "
        "into a table with the header variable,period,actual."
    )
