"""Add the public names, arguments and options to the record that later releases are held to.

python scripts/record_api.py
"""

import dataclasses
import inspect
import json
import re
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from typing import Any

import typer.main

import prognose_edu as pe
from prognose_edu import authoring
from prognose_edu.cli.app import app
from prognose_edu.course import sheet
from prognose_edu.course.grading import assignment

RECORD = Path(__file__).resolve().parents[1] / "tests" / "released_api.json"
PACKAGES = pe, pe.measures, pe.inference, pe.decision, pe.datasets, pe.plots, pe.widgets
IMPORTED_BY_STORED_SHEETS = {
    "decision.ex_ante": "RegressionForecast regression_forecast",
    "inputs": "Array",
    "measures.decomposition": "Decomposition",
    "measures.gova": "fit",
    "measures.quality": "cell",
    "sheets.common": "growth small_numbers t_ratio",
    "sheets.tasks": "Choice Function Task Value Written",
}
"""What a `tasks.py` imports if `sheet new` wrote it before there was `authoring`."""


def arguments(function: Any) -> list[str]:
    """Each public argument with its default, after its position if it can be passed by position."""
    found = []
    for place, argument in enumerate(inspect.signature(function).parameters.values()):
        text = re.sub(
            r"<function (\w+) at \w+>", r"\1", str(argument.replace(annotation=argument.empty))
        )
        found.append(f"{place}:{text}" if argument.kind <= argument.POSITIONAL_OR_KEYWORD else text)
    return [text for text in found if not re.match(r"(\d+:)?_", text)]


def members(kind: type) -> list[str]:
    """The public fields, properties and methods that this package gives a class."""
    ours = [base for base in kind.__mro__ if base.__module__.startswith("prognose_edu")]
    names = {name for base in ours for name in vars(base)}
    if dataclasses.is_dataclass(kind):
        names |= {field.name for field in dataclasses.fields(kind)}
    return sorted(f".{name}" for name in names if not name.startswith("_"))


def parts_of(value: Any) -> list[str]:
    if inspect.isfunction(value):
        return arguments(value)
    if inspect.isclass(value) and not issubclass(value, BaseException):
        return arguments(value) + members(value)
    return []


def commands(name: str, group: Any) -> Iterator[tuple[str, list[str]]]:
    """Each command with its flags, and those below it."""
    for word, command in getattr(group, "commands", {}).items():
        flags = [flag for option in command.params for flag in option.opts + option.secondary_opts]
        yield f"{name} {word}", [flag for flag in flags if flag.startswith("-")]
        yield from commands(f"{name} {word}", command)


def public_api() -> Iterator[tuple[str, list[str]]]:
    listed = {module: module.__all__ for module in (*PACKAGES, authoring, sheet, assignment)}
    for path, names in IMPORTED_BY_STORED_SHEETS.items():
        listed[import_module(f"prognose_edu.{path}")] = names.split()
    for module in listed:
        for name in listed[module]:
            yield f"{module.__name__}.{name}", parts_of(getattr(module, name))
    yield from commands("prognose-edu", typer.main.get_command(app))


def main() -> None:
    record = json.loads(RECORD.read_bytes()) if RECORD.exists() else {}
    for name, parts in public_api():
        record[name] = list(dict.fromkeys(record.get(name, []) + parts))
    lines = [f"{json.dumps(name)}: {json.dumps(record[name])}" for name in sorted(record)]
    RECORD.write_bytes(("{\n" + ",\n".join(lines) + "\n}\n").encode())


if __name__ == "__main__":
    main()
