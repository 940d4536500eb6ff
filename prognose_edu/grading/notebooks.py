"""Recognise a handed-in sheet, and keep of it only what grading needs."""

import json
import re
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

from prognose_edu.sheets.cells import (
    HIDDEN_TESTS,
    grade_id,
    text_of,
    without_checks,
    without_placeholder,
)
from prognose_edu.sheets.editions import Edition, edition_of, source_cells
from prognose_edu.sheets.handed_in import (
    OPENS,
    identify,
    saved_outputs,
    saved_summary,
    unknown_tasks,
    written_answers,
)

MAX_CELLS = 1000
CORRUPT = "corrupt, or not a notebook"
PUBLISHED = ("**These are the worked solutions.**", "### BEGIN HIDDEN TESTS")
STUB = "...  # your answer"
VERDICT = re.compile(r"([✓✗○]) (\w+): ")

Json = dict[str, Any]


@dataclass(frozen=True)
class Cell:
    """A code cell, and the text above it. `name` is its nbgrader id, if it has one."""

    name: str
    source: str
    above: str = field(default="", compare=False)


@dataclass(frozen=True)
class Notebook:
    """A filled-in sheet.

    Attributes:
        number: That of its edition.
        work: The code that is not as it was handed out, and the written answers.
        saved: The points by task that its saved summary shows.
        ticked: The tasks that their last saved check calls correct.
        stray: The student's text outside of the code and the written answers.
        unknown: Tasks that it has and its edition has not.
        published: Whether it is the file of solutions that comes with the course.
    """

    sheet: str
    number: int
    cells: list[Cell]
    work: tuple[str, ...] = ()
    written: dict[str, str] = field(default_factory=dict)
    saved: dict[str, int] = field(default_factory=dict)
    ticked: frozenset[str] = frozenset()
    stray: str = ""
    unknown: list[str] = field(default_factory=list)
    published: bool = False

    @property
    def edition(self) -> Edition:
        return edition_of(self.sheet, self.number)


def read_sheets(content: bytes) -> list[Notebook]:
    """One sheet, or several if one was pasted below another.

    A ValueError says in a few words why the file cannot be graded.
    """
    try:
        whole = json.loads(content)
        cells = [
            cell | {"source": text_of(cell).encode(errors="replace").decode()}
            for cell in whole["cells"]
        ]
        cells = _with_slips_undone(cells)
        openings = _openings(cells)
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        raise ValueError(CORRUPT) from None
    if sum(map(_is_code, cells)) > MAX_CELLS:
        raise ValueError(f"more than {MAX_CELLS} cells")
    return _pasted(cells, openings) or [_sheet(whole | {"cells": cells}, cells)]


def defines(source: str, task: str) -> bool:
    assigns = rf"(?m)^\s*(def {task}\b|[\w, ]*\b{task}\b[\w, ]*(:.*)?=(?!=))"
    return re.search(assigns, source) is not None


def as_handed_out(source: str) -> str:
    """A cell's code in the form in which an edition records it."""
    return without_checks(HIDDEN_TESTS.sub("", source)).strip()


def _with_slips_undone(cells: list[Json]) -> list[Json]:
    """A slip of the keyboard turns an answer into text. So does setting an attempt aside."""
    code = [cell["source"] for cell in cells if _is_code(cell) and STUB not in cell["source"]]

    def is_slip(cell: Json) -> bool:
        kind, _, task = grade_id(cell).partition("_")
        is_text = kind == "answer" and task.isidentifier() and not _is_code(cell)
        return is_text and not any(defines(source, task) for source in code)

    return [cell | {"cell_type": "code"} if is_slip(cell) else cell for cell in cells]


def _pasted(cells: list[Json], openings: list[int]) -> list[Notebook]:
    """The sheets, if there are several. Last week's first cell, pasted for its imports, is none."""
    sheets = []
    for start, end in pairwise([0, *openings[1:], len(cells)]) if openings[1:] else []:
        try:
            sheets.append(sheet := _sheet({"cells": cells[start:end]}, cells[:end]))
        except ValueError:
            return []
        code = "\n".join(cell["source"] for cell in cells[start:end] if _is_code(cell))
        tasks = sheet.edition.tasks
        if 2 * sum(defines(code, task) for task in tasks) <= len(tasks):
            return []
    return sheets


def _openings(cells: list[Json]) -> list[int]:
    """Where each sheet is first opened."""
    first: dict[str, int] = {}
    for index, cell in enumerate(cells):
        if _is_code(cell) and (opened := OPENS.search(cell["source"])):
            first.setdefault(opened[1], index)
    return list(first.values())


def _sheet(part: Json, run: list[Json]) -> Notebook:
    """`part` holds the sheet's own cells. Run All has `run` behind it when it reaches their end."""
    edition = identify(part)
    written = written_answers(part, edition)
    given = {"", *map(str.strip, edition.cells.values())}
    code = [as_handed_out(cell["source"]) for cell in part["cells"] if _is_code(cell)]
    return Notebook(
        edition.sheet,
        edition.number,
        _code_cells(run),
        work=(*(source for source in code if source not in given), *filter(None, written.values())),
        written=written,
        saved=saved_summary(part) or {},
        ticked=_ticked(part),
        stray=_stray(part["cells"], edition.sheet, written) if written else "",
        unknown=unknown_tasks(part, edition),
        published=any(mark in cell["source"] for cell in part["cells"] for mark in PUBLISHED),
    )


def _ticked(part: Json) -> frozenset[str]:
    signs = {found[2]: found[1] for text in saved_outputs(part) if (found := VERDICT.match(text))}
    return frozenset(task for task, sign in signs.items() if sign == "✓")


def _stray(cells: list[Json], sheet: str, written: dict[str, str]) -> str:
    known = set("\n".join([*map(text_of, source_cells(sheet)), *written.values()]).splitlines())
    texts = (without_placeholder(cell["source"]) for cell in cells if not _is_code(cell))
    lines = (line for text in texts for line in text.splitlines())
    return " ".join(line for line in lines if line not in known).strip()


def _code_cells(cells: list[Json]) -> list[Cell]:
    found, texts = [], list[str]()
    for cell in cells:
        if _is_code(cell):
            found.append(Cell(grade_id(cell), cell["source"], "\n\n".join(texts)))
            texts = []
        else:
            texts.append(cell["source"][:20_000])
    return [*found, Cell("", "", "\n\n".join(texts))]


def _is_code(cell: Json) -> bool:
    return cell["cell_type"] == "code" and not grade_id(cell).startswith("written_")
