"""Complete a sheet's source notebook, and record its edition.

An author writes only the text, the given code and one solution a task. Building adds the
instructions, the checks, the summary and nbgrader's metadata, and may be repeated.
"""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from pathlib import Path

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from prognose_edu.material import EDITIONS_FILE, TASKS_FILE, bundled_sheets, source_in
from prognose_edu.sheets import handing_out
from prognose_edu.sheets.assignment import student_version
from prognose_edu.sheets.cells import (
    HIDDEN_TESTS,
    ID_CELL_NAME,
    IMPORTS,
    SOLUTION,
    blanked,
    grade_id,
    marked,
    opening,
    standard_cells,
)
from prognose_edu.sheets.data_files import Files, digest, linked
from prognose_edu.sheets.editions import (
    Edition,
    Record,
    as_stored,
    edition_from,
    metadata,
    record_of,
    records_in,
)
from prognose_edu.sheets.headings import text_part, with_points
from prognose_edu.sheets.personal import recorded
from prognose_edu.sheets.personal_cells import ID_CELL, shown_by, with_answer_cells
from prognose_edu.sheets.tasks import Definitions, Personal, Task, Written, definitions_in
from prognose_edu.sheets.texts import added_texts
from prognose_edu.writing import write_whole

LINKS = "[The lesson](../notebooks/{sheet}.ipynb) · [Overview](../notebooks/00_overview.ipynb)"
STANDARD_LINE = re.compile(
    r"(?m)^(import (numpy as np|pandas as pd|prognose_edu as pe)|sheet = Sheet\([^)]*\)"
    r"|from prognose_edu.course.sheet import Sheet|sheet\.(check\(\"\w+\"\)|summary\(\)))$"
)


@dataclass(frozen=True)
class Built:
    """A sheet in memory. The last of its `editions` is this one."""

    folder: Path
    source: NotebookNode
    records: list[Record]
    editions: list[Edition]

    @property
    def files(self) -> Files:
        """What students get beside the notebook."""
        return linked(self.folder, self.source.cells) | dict(self.editions[-1].files)

    def write(self, for_students: Path) -> None:
        """The student version comes last: whatever is handed out can be graded."""
        files = self.files
        handing_out.refuse_to_overwrite(self.folder, for_students, files)
        student = student_version(self.folder.name, self.source)
        for_students.parent.mkdir(parents=True, exist_ok=True)
        handing_out.keep(self.folder, files)
        write_whole(self.folder / EDITIONS_FILE, as_stored(self.records))
        write_whole(source_in(self.folder), f"{nbformat.writes(self.source)}\n".encode())
        handing_out.write_files(self.folder, for_students.parent, files)
        write_whole(for_students, student.encode())


def build(
    folder: Path,
    cells: list[NotebookNode],
    *,
    draft: bool = False,
    checks: str = "",
    files: Collection[str] | None = None,
) -> Built:
    """Make a sheet of the author's cells. It is a new edition if its tasks, code or data changed.

    The next build replaces a `draft` edition. A lecturer's sheet carries its `checks`, and lists
    the `files` that its cells read.
    """
    sheet, defined = folder.name, definitions_in(folder)
    kept = [record for record in records_in(folder) if not record.get("draft")]

    def completed(number: int) -> list[NotebookNode]:
        return _completed(folder, cells, defined, number, checks)

    data = {} if files is None else {"files": {n: digest(folder / n) for n in sorted(files)}}
    personal = {
        n: recorded(task) for n, task in defined.tasks.items() if isinstance(task, Personal)
    }
    variants = {"variants": personal} if personal else {}
    same = len(kept) > max(defined.earlier, default=0) and _alike(
        kept[-1], record_of(completed(len(kept))) | data | variants
    )
    number = len(kept) + (not same)
    if max(defined.earlier, default=0) >= number:
        raise ValueError(
            f"EARLIER in {TASKS_FILE} names edition {max(defined.earlier)}, "
            f"but {sheet} has had only {len(kept)}."
        )
    source = new_notebook(cells=completed(number), metadata=metadata(sheet, number))
    for place, cell in enumerate(source.cells):
        cell.id = f"cell-{place:02}"
    flag = {"draft": True} if draft and not same else {}
    if same and "files" not in kept[-1]:
        data = {}
    records = [*kept[: number - 1], record_of(source.cells) | data | variants | flag]
    editions = [edition_from(folder, n, record) for n, record in enumerate(records, 1)]
    return Built(folder, source, records, editions)


def unrecorded(folder: Path, cells: list[NotebookNode]) -> tuple[list[NotebookNode], Edition]:
    """The completed cells, and the edition that they make, whatever editions came before."""
    defined = definitions_in(folder)
    record = record_of(source := _completed(folder, cells, defined, 1, ""))
    return source, Edition(folder.name, 1, record["title"], defined.tasks, record["cells"])


def _alike(one: Record, other: Record) -> bool:
    """Whether students get the same tasks, code, data and numbers."""

    def handed_out(record: Record) -> list[object]:
        cells = [(name, blanked(name, source)) for name, source in record["cells"].items()]
        return [*record["points"].items(), *cells, record.get("files", {}), record.get("variants")]

    return handed_out(one) == handed_out(other)


def _completed(
    folder: Path, cells: list[NotebookNode], defined: Definitions, edition: int, checks: str
) -> list[NotebookNode]:
    """The author's cells, with the standard ones around and between them."""
    sheet, tasks = folder.name, list(defined.tasks.values())
    texts = added_texts(cells, defined)
    own = [part for cell in cells for part in _authors_part(cell)]
    own = list(with_answer_cells(own, defined.tasks))
    if not own or own[0].cell_type != "markdown" or not own[0].source.startswith("# "):
        raise ValueError(f"{sheet} must begin with a text cell that has a title: `# Title`.")
    if (count := sum("BEGIN SOLUTION" in cell.source for cell in own)) != len(tasks):
        raise ValueError(
            f"{TASKS_FILE} has {len(tasks)} tasks ({', '.join(defined.tasks)}), and the notebook "
            f"has {count} cells with ### BEGIN SOLUTION. Each task needs one."
        )

    def standard(**sources: str) -> list[NotebookNode]:
        return standard_cells(sources, defined.tasks, sheet, edition)

    title, *body = with_points(own, tasks)
    done = [title, *texts["instructions"], *texts["withheld"]]
    done += standard(setup=f"{IMPORTS}\n{opening(sheet, edition, checks)}")
    if texts["identity"]:
        done += [*texts["identity"], *standard(**{ID_CELL_NAME: ID_CELL})]
    given = 0
    for cell in body:
        if "BEGIN SOLUTION" in cell.source:
            done += standard(**_answer(tasks.pop(0), cell))
            given = 0
        elif name := shown_by(cell):
            done += standard(**{f"problem_{name}": f'sheet.show("{name}")'})
        elif cell.cell_type == "code":
            given += 1
            done += standard(**{f"given_{tasks[0].name if tasks else 'end'}_{given}": cell.source})
        elif grade_id(done[-1]).startswith("written_") and not cell.source.startswith("## Task "):
            # Without an id, it would pass for a cell that the student has added to the answer.
            done.append(marked(cell, grade_id(done[-1]).replace("written_", "after_", 1)))
        else:
            done.append(cell)
    done += [*texts["closing"], *standard(summary="sheet.summary()")]
    if folder in bundled_sheets().values():
        done.append(marked(new_markdown_cell(LINKS.format(sheet=sheet)), "links"))
    return done


def _answer(task: Task, cell: NotebookNode) -> dict[str, str]:
    name, written = task.name, isinstance(task, Written)
    if not SOLUTION.search(cell.source):
        raise ValueError(f"The solution of {name} needs a line ### END SOLUTION.")
    if written != (cell.cell_type == "markdown") or not (written or name in cell.source):
        kind = "a text cell" if written else f"a code cell that defines `{name}`"
        raise ValueError(
            f"The solution of {name} must be {kind}. Are the tasks in the same order in "
            f"{TASKS_FILE} and in the notebook?"
        )
    if written:
        return {f"written_{name}": cell.source}
    return {f"answer_{name}": cell.source, f"check_{name}": f'sheet.check("{name}")'}


def _authors_part(cell: NotebookNode) -> Iterator[NotebookNode]:
    """What an earlier build did not add. Text starts a new cell at each heading and solution."""
    kind, source = grade_id(cell).partition("_")[0], cell.source
    if kind in ("instructions", "withheld", "identity", "closing", "links"):
        return
    if grade_id(cell) == ID_CELL_NAME:
        return
    if cell.cell_type == "code":
        if kind in ("setup", "check", "summary"):  # keep what the author has added to these
            source = STANDARD_LINE.sub("", HIDDEN_TESTS.sub("", source)).strip()
        if source.strip():
            yield new_code_cell(source)
        return
    source = re.sub(r"(?<=\d) %", "\N{NO-BREAK SPACE}%", source)
    source = SOLUTION.sub(lambda found: f"\0{found[0]}\0", source)
    for part in filter(None, map(str.strip, re.split(r"\0|\n\n(?=## )", source))):
        yield text_part(cell, part)
