"""Complete a sheet's source notebook, and record its edition.

An author writes only the text, the given code and one solution a task. Building adds the
instructions, the checks, the summary and nbgrader's metadata, and may be repeated.
"""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from prognose_edu.material import TASKS_FILE, bundled_sheets, source_in
from prognose_edu.sheets.assignment import student_version
from prognose_edu.sheets.cells import (
    HIDDEN_TESTS,
    IMPORTS,
    SOLUTION,
    blanked,
    grade_id,
    marked,
    opening,
    standard_cells,
)
from prognose_edu.sheets.editions import (
    EDITIONS_FILE,
    RECORD_FORMAT,
    Edition,
    Record,
    edition_from,
    metadata,
    record_of,
    records_in,
)
from prognose_edu.sheets.tasks import Definitions, Task, Written, definitions_in
from prognose_edu.text import counted
from prognose_edu.writing import write_whole

INSTRUCTIONS = """\
Run the next cell first. In each task, replace the dots `...` with your answer, on as many lines \
as you need. Run that cell, then the check below it. The check names the likely mistake and \
offers hints. Add cells of your own wherever you like.

Where you write a function, do the calculation yourself: it may call `pe` only if the task says \
so. Series arrive as numpy arrays. In the other tasks `pe` is welcome."""
WITHHELD = """\
On this sheet the check of a value or a letter says only whether your answer has the right form. \
The verdict comes with the grading."""
CLOSING = """\
## Your points

Before you hand the sheet in, choose *Kernel → Restart Kernel and Run All Cells*, and save."""
LINKS = "[The lesson](../notebooks/{sheet}.ipynb) · [Overview](../notebooks/00_overview.ipynb)"
STANDARD_LINE = re.compile(
    r"(?m)^(import (numpy as np|pandas as pd|prognose_edu as pe)|sheet = Sheet\([^)]*\)"
    r"|from prognose_edu.course.sheet import Sheet|sheet\.(check\(\"\w+\"\)|summary\(\)))$"
)
HEADING = re.compile(r"(?m)^## Task \d+ ?[·:.–-] (.*?)( \(\d+ points?\))?$")


@dataclass(frozen=True)
class Built:
    """A sheet in memory. The last of its `editions` is this one."""

    folder: Path
    source: NotebookNode
    records: list[Record]
    editions: list[Edition]

    def write(self, for_students: Path) -> None:
        """The student version comes last: whatever is handed out can be graded."""
        if for_students.exists() and b"BEGIN SOLUTION" in for_students.read_bytes():
            raise ValueError(f"{for_students} holds solutions. Choose another folder.")
        student = student_version(self.folder.name, self.source)
        record = {"format": RECORD_FORMAT, "editions": self.records}
        text = json.dumps(record, indent=1, ensure_ascii=False)
        for_students.parent.mkdir(parents=True, exist_ok=True)
        write_whole(self.folder / EDITIONS_FILE, f"{text}\n".encode())
        write_whole(source_in(self.folder), f"{nbformat.writes(self.source)}\n".encode())
        write_whole(for_students, student.encode())


def build(
    folder: Path, cells: list[NotebookNode], *, draft: bool = False, checks: str = ""
) -> Built:
    """Make a sheet of the author's cells. It is a new edition if its tasks or code have changed.

    The next build replaces a `draft` edition. A lecturer's sheet carries its `checks`.
    """
    sheet, defined = folder.name, definitions_in(folder)
    kept = [record for record in records_in(folder) if not record.get("draft")]

    def completed(number: int) -> list[NotebookNode]:
        return _completed(folder, cells, defined, number, checks)

    same = len(kept) > max(defined.earlier, default=0) and _alike(
        kept[-1], record_of(completed(len(kept)))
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
    records = [*kept[: number - 1], record_of(source.cells) | flag]
    editions = [edition_from(sheet, n, record, defined) for n, record in enumerate(records, 1)]
    return Built(folder, source, records, editions)


def _alike(one: Record, other: Record) -> bool:
    """Whether students get the same tasks and code."""

    def handed_out(record: Record) -> list[object]:
        cells = [(name, blanked(name, source)) for name, source in record["cells"].items()]
        return [*record["points"].items(), *cells]

    return handed_out(one) == handed_out(other)


def _completed(
    folder: Path, cells: list[NotebookNode], defined: Definitions, edition: int, checks: str
) -> list[NotebookNode]:
    """The author's cells, with the standard ones around and between them."""
    sheet, tasks = folder.name, list(defined.tasks.values())
    texts = {"instructions": INSTRUCTIONS, "closing": CLOSING}
    texts |= {grade_id(cell): cell.source for cell in cells if grade_id(cell) in texts}
    own = _with_points([part for cell in cells for part in _authors_part(cell)], tasks)
    if not own or own[0].cell_type != "markdown" or not own[0].source.startswith("# "):
        raise ValueError(f"{sheet} must begin with a text cell that has a title: `# Title`.")
    if (count := sum("BEGIN SOLUTION" in cell.source for cell in own)) != len(tasks):
        raise ValueError(
            f"{TASKS_FILE} has {len(tasks)} tasks ({', '.join(defined.tasks)}), and the notebook "
            f"has {count} cells with ### BEGIN SOLUTION. Each task needs one."
        )

    def standard(**sources: str) -> list[NotebookNode]:
        return standard_cells(sources, defined.tasks, sheet, edition)

    def text(name: str, source: str) -> NotebookNode:
        return marked(new_markdown_cell(source), name)  # type: ignore[no-any-return]

    done = [own[0], text("instructions", texts["instructions"])]
    if defined.withhold:
        done.append(text("withheld", WITHHELD))
    done += standard(setup=f"{IMPORTS}\n{opening(sheet, edition, checks)}")
    given = 0
    for cell in own[1:]:
        if "BEGIN SOLUTION" in cell.source:
            done += standard(**_answer(tasks.pop(0), cell))
            given = 0
        elif cell.cell_type == "code":
            given += 1
            done += standard(**{f"given_{tasks[0].name if tasks else 'end'}_{given}": cell.source})
        else:
            done.append(cell)
    done += [text("closing", texts["closing"]), *standard(summary="sheet.summary()")]
    if folder in bundled_sheets().values():
        done.append(text("links", LINKS.format(sheet=sheet)))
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
    if kind in ("instructions", "withheld", "closing", "links"):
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
        pictures = {k: v for k, v in cell.get("attachments", {}).items() if "attachment:" in part}
        yield new_markdown_cell(part, **({"attachments": pictures} if pictures else {}))


def _with_points(cells: list[NotebookNode], tasks: list[Task]) -> list[NotebookNode]:
    """Number the tasks' headings, and add the points."""
    texts = [cell for cell in cells if cell.cell_type == "markdown"]
    if (count := sum(len(HEADING.findall(cell.source)) for cell in texts)) != len(tasks):
        raise ValueError(
            f"{TASKS_FILE} has {len(tasks)} tasks ({', '.join(task.name for task in tasks)}), and "
            f"the notebook has {count} headings such as `## Task 1: Title`. Each task needs one."
        )
    waiting = enumerate(tasks, start=1)

    def heading(found: re.Match[str]) -> str:
        number, task = next(waiting)
        return f"## Task {number} · {found[1]} ({counted(task.points, 'point')})"

    for cell in texts:
        cell.source = HEADING.sub(heading, cell.source)
    return cells
