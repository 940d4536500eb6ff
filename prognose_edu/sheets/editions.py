"""The states in which a sheet has been handed out. A notebook is graded on its own edition.

An edition is a sheet's tasks, points, code cells, data files and personal numbers. `editions.json`
in the sheet's folder records each one. Text, hints and diagnoses are no part of it, and may improve
at any time.
"""

import json
import os
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import Any, TypeAlias

from prognose_edu.material import (
    EDITIONS_FILE,
    FOLDERS_VARIABLE,
    TASKS_FILE,
    bundled_sheets,
    folder_of,
    sheets_in,
    source_in,
)
from prognose_edu.sheets import cells
from prognose_edu.sheets.cells import HIDDEN_TESTS, KERNEL, grade_id, text_of, without_checks
from prognose_edu.sheets.data_files import Files, folder_with, is_inside, located
from prognose_edu.sheets.tasks import FORMAT, Definitions, Personal, Task, definitions_in

RECORD_FORMAT = 3  # 2 has data files and 3 variants; a record is written in the lowest that will do
RECORDED = ("setup", "given", "problem", "answer", "check", "written", "summary")

# {"title": …, "points": {task: points}, "cells": {id: source}}, and perhaps "draft": true
# and "files": {path: digest} and "variants": {task: their attempts and fingerprints}
Record: TypeAlias = dict[str, Any]


@dataclass(frozen=True)
class Edition:
    """`solved` has the source of each code cell and written answer, with the solutions.

    `files` are those that its cells read. If it cannot be graded on them, `fault` says why.
    """

    sheet: str
    number: int
    title: str
    tasks: dict[str, Task]
    solved: dict[str, str]
    files: Files = field(default_factory=dict)
    fault: str = ""

    @property
    def cells(self) -> dict[str, str]:
        """The code cells as students got them, by id."""
        code = (name for name in self.solved if not name.startswith("written_"))
        return {name: cells.blanked(name, self.solved[name]) for name in code}

    @property
    def label(self) -> str:
        """A short name that no other sheet has."""
        return self.sheet[:2] if self.sheet in bundled_sheets() else self.sheet

    def hidden_test(self, task: str) -> str:
        return cells.hidden_test(self.sheet, task, self.number)


def metadata(sheet: str, edition: int) -> dict[str, Any]:
    return KERNEL | {"prognose_edu": {"sheet": sheet, "format": FORMAT, "edition": edition}}


def edition_of(sheet: str, number: int | None = None) -> Edition:
    """An edition of a bundled sheet or of one in the lecturer's folders; by default the newest."""
    editions = editions_in(folder_of(sheet))
    if number is None:
        return editions[-1]
    if number not in range(1, len(editions) + 1):
        raise ValueError(
            f"Edition {number} of the sheet {sheet} is unknown here: the newest is "
            f"{len(editions)}. Upgrade prognose_edu, or use the folder that it was built in."
        )
    return editions[number - 1]


def source_cells(sheet: str) -> list[Mapping[str, Any]]:
    """The cells of a sheet's source notebook, as it is today."""
    return list(_json(source_in(folder_of(sheet)).read_bytes())["cells"])


def editions_in(folder: Path) -> list[Edition]:
    """Every edition of the sheet in a folder, the oldest first."""
    records = records_in(folder)
    if not records:  # a folder of the first format has one edition: its notebook
        notebook = _json(source_in(folder).read_bytes())
        records = [record_of(notebook["cells"])] if "prognose_edu" in notebook["metadata"] else []
    tasks = _on_its_files(folder, records[-1] if records else {})[0].tasks
    points = {name: task.points for name, task in tasks.items()}
    if not records or list(records[-1]["points"].items()) != list(points.items()):
        raise _stale(folder, "tasks")
    return [edition_from(folder, n, record) for n, record in enumerate(records, 1)]


def _on_its_files(folder: Path, record: Record) -> tuple[Definitions, Files, str]:
    """What `tasks.py` defines with an edition's files beside it; those files; and any fault."""
    try:
        files = located(folder, record.get("files", {}))
        return definitions_in(folder_with(folder, files)), files, ""
    except ValueError as error:
        return definitions_in(folder), {}, re.sub(rf"^.*(?={TASKS_FILE}[,:])", "", str(error))


def edition_from(folder: Path, number: int, record: Record) -> Edition:
    defined, files, fault = _on_its_files(folder, record)
    sheet, known = folder.name, defined.as_in(number)
    for name, points in record["points"].items():
        if name not in known or known[name].points != points:
            raise ValueError(
                f"Edition {number} of {sheet} has the task {name}, with {points} point(s). Keep it "
                f"as it was in {TASKS_FILE}, in `EARLIER = {{{number}: [...]}}`, so that sheets "
                "which were handed out can be graded."
            )
    tasks = {name: known[name] for name in record["points"]}
    for name, variants in record.get("variants", {}).items():
        if isinstance(task := tasks.get(name), Personal):
            tasks[name] = replace(task, _recorded=variants.split())
    return Edition(sheet, number, record["title"], tasks, record["cells"], files, fault)


def records_in(folder: Path) -> list[Record]:
    file = folder / EDITIONS_FILE
    if not file.exists():
        return []
    try:
        stored = _json(file.read_bytes())
        version = int(stored["format"])
        records = [] if version > RECORD_FORMAT else stored["editions"]
        if not all({"title", "points", "cells"} <= record.keys() for record in records):
            raise KeyError
        if not all(is_inside(name) for record in records for name in record.get("files", {})):
            raise KeyError
    except (ValueError, KeyError, TypeError, AttributeError):
        raise ValueError(f"{file} is damaged. Restore it from a copy.") from None
    if version > RECORD_FORMAT:
        raise ValueError(f"{file} was made by a newer prognose_edu. Upgrade to open it.")
    return list(records)


def as_stored(records: list[Record]) -> bytes:
    """Releases that know no data files or variants can open a record that has none."""
    version = max(3 if r.get("variants") else 2 if r.get("files") else 1 for r in records)
    text = json.dumps({"format": version, "editions": records}, indent=1, ensure_ascii=False)
    return f"{text}\n".encode()


def record_of(source: Sequence[Mapping[str, Any]]) -> Record:
    """The edition that the cells of a built source notebook make."""
    named = {grade_id(c): c for c in source if grade_id(c).partition("_")[0] in RECORDED}
    return {
        "title": text_of(source[0]).partition("\n")[0].lstrip("# "),
        "points": {
            name.partition("_")[2]: cell["metadata"]["nbgrader"]["points"]
            for name, cell in named.items()
            if name.startswith(("check_", "written_"))
        },
        "cells": {
            name: without_checks(text_of(cell))
            if name == "setup"
            else HIDDEN_TESTS.sub("", text_of(cell))
            for name, cell in named.items()
        },
    }


def use_folders(folders: Iterable[Path]) -> None:
    """Make a lecturer's sheets known to this process and to those that it starts."""
    found: dict[str, Path] = {}
    for folder in folders:
        if not (sheets := sheets_in(folder.resolve())):
            raise ValueError(f"{folder} holds no sheet: there is no {TASKS_FILE} in or below it.")
        for sheet in sheets:
            if found.setdefault(sheet.name, sheet) != sheet:
                raise ValueError(f"Two sheets have one name: {found[sheet.name]} and {sheet}.")
            if os.pathsep in str(sheet):
                raise ValueError(f"Move {sheet} to a path without {os.pathsep!r} in it.")
            if not source_in(sheet).is_file():
                raise ValueError(
                    f"{source_in(sheet)} is missing. If the folder was renamed, restore its name."
                )
            tasks, source = editions_in(sheet)[-1].tasks, _json(source_in(sheet).read_bytes())
            if sum("BEGIN SOLUTION" in text_of(cell) for cell in source["cells"]) != len(tasks):
                raise _stale(sheet, "solutions in the notebook")
    if found:
        os.environ[FOLDERS_VARIABLE] = os.pathsep.join(map(str, found.values()))


def _stale(folder: Path, what: str) -> ValueError:
    return ValueError(
        f"The {what} of {folder.name} are not those of its last build. "
        f'Run: prognose-edu sheet build "{folder}"'
    )


@cache
def _json(content: bytes) -> Any:
    return json.loads(content)
