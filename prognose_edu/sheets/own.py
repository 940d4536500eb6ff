"""A lecturer's own sheet: make its folder, and build it."""

import ast
import re
from contextlib import suppress
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from prognose_edu.material import TASKS_FILE, bundled_sheets, source_in
from prognose_edu.sheets import needs, trial
from prognose_edu.sheets.building import Built, build, unrecorded
from prognose_edu.sheets.cells import KERNEL
from prognose_edu.sheets.data_files import Files, available, lay_out, linked
from prognose_edu.sheets.editions import Edition
from prognose_edu.sheets.embedded_checks import pack
from prognose_edu.sheets.headings import letters_listed
from prognose_edu.sheets.reads import below, files_read
from prognose_edu.sheets.tasks import Choice, definitions_in

TEMPLATE = Path(__file__).with_name("template")
WITHHOLD = "\n# The sheet gives no verdict on values and letters. Grading does.\nWITHHOLD = True\n"
OLD_EDITION = (
    "If edition {number} was handed out, mend this before you grade it. A task that has changed "
    "belongs in `EARLIER = {{{number}: [...]}}`, as it was."
)


def new_sheet(folder: Path, model: str | None = None, *, withhold: bool = False) -> None:
    """Make a sheet's folder, with an example of each kind of task or as a copy of `model`."""
    refuse_unless_new(folder := folder.resolve())
    files: Files = {}
    if model is None:
        tasks, cells = (TEMPLATE / "tasks.py.txt").read_text("utf-8"), _example(folder.name)
    else:
        original = _model(model)
        tasks = _without_earlier((original / TASKS_FILE).read_text("utf-8"))
        cells, files = _cells(original), _files_to_copy(original)
    folder.mkdir(parents=True, exist_ok=True)
    lay_out(files, folder)
    (folder / TASKS_FILE).write_text(tasks + WITHHOLD if withhold else tasks, "utf-8")
    defined = definitions_in(folder)
    source = build(folder, cells, checks=pack(defined.tasks, withhold=defined.withhold)).source
    # Nothing is handed out yet, so there is no edition.
    nbformat.write(new_notebook(cells=source.cells, metadata=KERNEL), source_in(folder))


def refuse_unless_new(folder: Path) -> None:
    _name_of(folder)
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise ValueError(f"{folder} exists already. Choose a new or empty folder.")


def checked(folder: Path, *, draft: bool = False) -> tuple[Built, list[str]]:
    """Build a sheet in memory, with remarks. A ValueError lists what must be mended first."""
    _name_of(folder := folder.resolve())
    if not (folder / TASKS_FILE).is_file():
        raise ValueError(f"{folder} has no {TASKS_FILE}. Make a sheet with: prognose-edu sheet new")
    with files_read() as read:
        checks = _checks(folder)
    cells, there = _cells(folder), available(folder)
    completed, edition = unrecorded(folder, cells)
    found = needs.try_in(folder, edition, there)
    _refuse([*found.faults, *_faults_of_letters(completed, edition)])
    built = build(folder, cells, draft=draft, checks=checks, files=found.solved | found.blank)
    *earlier, newest = built.editions
    if newest.files.keys() != there.keys():
        _refuse(needs.faults_without_the_rest(newest))
    private = (below(folder, read) & there.keys()) - built.files.keys()
    remarks = list(needs.remarks(built, found, private))
    for edition in earlier:
        faults = trial.faults_of_solutions(edition)
        remarks += [f"Warning: Edition {edition.number}: {fault}" for fault in faults]
        if faults:
            remarks.append(OLD_EDITION.format(number=edition.number))
    return built, remarks


def _checks(folder: Path) -> str:
    """The checks for the students' notebook. Making them runs all the code of `tasks.py`."""
    defined = definitions_in(folder, afresh=True)
    _refuse([f"{name}: {f}" for name, task in defined.tasks.items() for f in trial.faults_of(task)])
    return pack(defined.tasks, withhold=defined.withhold)


def _files_to_copy(model: Path) -> Files:
    """What a sheet reads or shows, and nothing else that lies in its folder."""
    if not (there := available(model)):
        return {}
    with files_read() as read, suppress(Faults):
        _checks(model)
    found = needs.try_in(model, unrecorded(model, _cells(model))[1], there)
    names = (below(model, read) & there.keys()) | found.solved | found.blank
    return {name: model / name for name in names} | linked(model, _cells(model))


def _faults_of_letters(cells: list[NotebookNode], edition: Edition) -> list[str]:
    """A choice's text must list the letters that its task knows."""
    return [
        f"{task.name}: the text must list the statements {', '.join(task.letters)} as `- **a** …`."
        for task, listed in zip(edition.tasks.values(), letters_listed(cells), strict=True)
        if isinstance(task, Choice) and task.letters not in listed
    ]


def _refuse(faults: list[str]) -> None:
    if faults:
        raise Faults(faults)


class Faults(ValueError):
    """What is wrong with a sheet, as a list in `args[0]`."""


def _name_of(folder: Path) -> str:
    if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_-]*", folder.name):
        raise ValueError(
            f"The folder's name {folder.name!r} is the sheet's name. Use a-z, digits, _ and - only."
        )
    if folder.name in bundled_sheets():
        raise ValueError(
            f"{folder.name} is the name of a bundled sheet. Make a copy under another name: "
            f'prognose-edu sheet new NAME --from "{folder}"'
        )
    return folder.name


def _model(model: str) -> Path:
    if (Path(model) / TASKS_FILE).is_file():
        return Path(model).resolve()
    for name, folder in bundled_sheets().items():
        if model in (name, name[:2], name[:2].lstrip("0")):
            return folder
    raise ValueError(f"There is no sheet {model!r}. The sheets: {', '.join(bundled_sheets())}.")


def _cells(folder: Path) -> list[NotebookNode]:
    source = source_in(folder)
    if not source.is_file():
        raise ValueError(f"{source} is missing. The notebook must have the name of its folder.")
    try:
        return list(nbformat.read(source, as_version=4).cells)
    except (ValueError, AttributeError, nbformat.ValidationError):
        raise ValueError(f"{source} is corrupt, or not a notebook.") from None


def _without_earlier(tasks: str) -> str:
    """A copy has no earlier editions."""
    for node in reversed(ast.parse(tasks).body):
        if isinstance(node, ast.Assign | ast.AnnAssign) and ast.unparse(node).startswith("EARLIER"):
            lines = tasks.splitlines(keepends=True)
            tasks = "".join(lines[: node.lineno - 1] + lines[node.end_lineno :])
    return tasks.rstrip() + "\n"


def _example(name: str) -> list[NotebookNode]:
    text = (TEMPLATE / "sheet.md").read_text("utf-8").replace("{name}", name)
    parts = re.split(r"(?ms)^```python\n(.*?)^```$", text)
    new: Any = new_markdown_cell, new_code_cell
    return [new[place % 2](part.strip()) for place, part in enumerate(parts) if part.strip()]
