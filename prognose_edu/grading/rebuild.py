"""Turn a handed-in sheet into the notebook that is run.

What is graded is the state after Run All, which is also what the sheet's own summary shows. So
every cell runs as the student left it, locked or not. The lecturer's checks come last, and only
they give points. If the student has code below the summary, they also run in the summary's place.
"""

import copy

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from prognose_edu.grading.intrusion import intrudes
from prognose_edu.grading.mistyped import answers_as_code, id_as_code
from prognose_edu.grading.notebooks import STUB, Cell, Notebook, as_handed_out, defines
from prognose_edu.sheets.cells import HIDDEN_TESTS, ID_CELL_NAME, grade_id
from prognose_edu.sheets.editions import Edition
from prognose_edu.sheets.personal import ID_NAME
from prognose_edu.sheets.tasks import Personal

CHECKS = "## The checks at grading"


def rebuild(handed_in: Notebook, release: NotebookNode) -> tuple[NotebookNode, list[str]]:
    """The notebook to run, and notes for the lecturer.

    The student's cells get the metadata `own`: the name of the task they answer, or "". A cell
    with `fallback` runs only if the one before it failed. A check in the summary's place has its
    task's name as `early`.
    """
    edition = handed_in.edition
    master = {name: source.strip() for name, source in edition.cells.items()}
    place = {name: number for number, name in enumerate(master) if name[:6] != "check_"}
    names = [_name(cell, master) for cell in handed_in.cells]
    given = [name for name in master if name == "setup" or name.startswith("given_")]
    deleted = [name for name in given if name not in (*names, ID_CELL_NAME)]
    cells: list[NotebookNode] = []
    notes, summary = [], None
    checked = [name.removeprefix("check_") for name in master if name.startswith("check_")]

    def is_due(lost: str, index: int) -> bool:
        """A deleted cell comes back right after the cells that preceded it."""
        waiting = [place[n] for n in names[index:] if n in place and n not in names[:index]]
        is_later = names[index] in place and place[names[index]] > place[lost]
        return is_later or all(number > place[lost] for number in waiting)

    for index, (cell, name) in enumerate(zip(handed_in.cells, names, strict=True)):
        while deleted and is_due(deleted[0], index):
            cells.append(new_code_cell(master[deleted.pop(0)]))
        if cell.above:
            cells.append(new_markdown_cell(cell.above))
        kind, _, task = name.partition("_")
        if kind == "summary":
            summary = len(cells)
        is_changed = as_handed_out(cell.source) != master.get(name, "")
        if not is_changed and (
            kind in ("", "check", "summary") or _is_spare(cell, name, handed_in)
        ):
            continue
        source = HIDDEN_TESTS.sub("", cell.source)
        if is_changed and intrudes(source):
            notes = ["skipped a cell that reaches into the checks"]
            cells += [new_code_cell(master[name])] if name in given else []
            continue
        own = {"own": task if kind in ("answer", "check") else ""} if is_changed else {}
        cells.append(new_code_cell(source, metadata=own))
        if is_changed and (fallback := _fallback(name, source, edition)):
            cells.append(new_code_cell(fallback, metadata={"fallback": True}))
    if summary is not None and any("own" in cell.metadata for cell in cells[summary:]):
        cells[summary:summary] = [
            new_code_cell(edition.hidden_test(task), metadata={"early": task}) for task in checked
        ]
    cells += [*(new_code_cell(master[name]) for name in deleted), new_markdown_cell(CHECKS)]
    for check in copy.deepcopy(release.cells):
        if grade_id(check).startswith("check_"):
            check.source = edition.hidden_test(grade_id(check).removeprefix("check_"))
            cells.append(check)
    return new_notebook(cells=cells, metadata=release.metadata), notes


def _name(cell: Cell, master: dict[str, str]) -> str:
    """Which cell of the sheet this is: by its code, which outlasts metadata, or else by its id."""
    code = as_handed_out(cell.source)
    if cell.name in master and master[cell.name] == code:
        return cell.name
    by_id = cell.name if code and cell.name in master else ""
    return next((name for name, source in master.items() if source == code), by_id)


def _fallback(name: str, source: str, edition: Edition) -> str:
    """What runs if the student's version of a cell fails. One slip must not cost a problem."""
    kind, _, task = name.partition("_")
    if name == ID_CELL_NAME:
        return id_as_code(source)
    if kind == "answer" and isinstance(edition.tasks.get(task), Personal):
        return answers_as_code(task, source)
    return edition.cells[name].strip() if kind in ("setup", "given") else ""


def _is_spare(cell: Cell, name: str, handed_in: Notebook) -> bool:
    """An untouched cell must not overwrite an answer or an id that stands in another cell."""
    defined = ID_NAME if name == ID_CELL_NAME else name.partition("_")[2]
    is_personal = name.startswith("answer_") and isinstance(
        handed_in.edition.tasks[defined], Personal
    )
    is_to_fill_in = STUB in cell.source or is_personal or name == ID_CELL_NAME
    others = (other for other in handed_in.cells if other.source.strip() != cell.source.strip())
    return is_to_fill_in and any(defines(other.source, defined) for other in others)
