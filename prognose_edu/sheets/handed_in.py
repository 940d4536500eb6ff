"""What a filled-in sheet says about itself. Each function takes the notebook's parsed JSON."""

import re
from collections.abc import Mapping
from contextlib import suppress
from itertools import pairwise, takewhile
from typing import Any

from prognose_edu.material import folder_of, sheet_folders
from prognose_edu.sheets.cells import grade_id, text_of, without_placeholder
from prognose_edu.sheets.editions import Edition, editions_in, source_cells
from prognose_edu.sheets.tasks import FORMAT, Written

OPENS = re.compile(r"""(?m)^sheet = Sheet\(\s*["']([\w-]+)["'](?:,\s*edition=(\d{1,6}))?""")
CHECKS = re.compile(r"""(?m)^sheet\.check\(["'](\w+)["']\)""")
SUMMARY = re.compile(r"\d+ of \d+ points so far")
SUMMARY_LINE = re.compile(r"(?m)^[✓✗○] (\w+): [^\n(]*\((\d{1,6}) of \d+ points?\)$")


def identify(notebook: Mapping[str, Any]) -> Edition:
    """The edition that was filled in. A ValueError says in a few words why there is none.

    Cells are pasted between notebooks and editors drop metadata. So of the sheets that the code or
    the metadata names, the one counts whose tasks the notebook has.
    """
    try:
        mark = dict(notebook.get("metadata", {}).get("prognose_edu", {}))
        version, had = int(mark.get("format", 1)), _task_names(notebook)
        named = [(name, int(number or 1)) for name, number in OPENS.findall(_code(notebook))]
        if mark.get("sheet"):
            named.append((str(mark["sheet"]), int(mark.get("edition", 1))))
    except (ValueError, KeyError, TypeError, AttributeError, OverflowError):
        raise ValueError("corrupt, or not a notebook") from None
    if version > FORMAT:
        raise ValueError("made by a newer prognose_edu, upgrade to grade it")
    folders = sheet_folders()
    candidates = [e for name, _ in named if name in folders for e in editions_in(folders[name])]
    if not any(2 * len(had & e.tasks.keys()) > len(had) for e in candidates):
        if not candidates and named:  # a lecturer's copy of our sheet is not ours
            where = f"for {named[0][0][:80]}, name its folder with --sheets"
            raise ValueError(f"not an exercise sheet of this course; {where}")
        everything = (e for folder in folders.values() for e in editions_in(folder))
        candidates += [e for e in everything if len(had & e.tasks.keys()) > len(e.tasks) / 2]
    if not candidates:
        raise ValueError("not an exercise sheet of this course")
    best = max(candidates, key=lambda e: (len(had & e.tasks.keys()), -len(e.tasks)))
    editions = editions_in(folder_of(best.sheet))
    # Deleting a task's cells does not turn a sheet into an earlier edition.
    stated = max((number for name, number in named if name == best.sheet), default=best.number)
    if stated > len(editions):
        raise ValueError(f"edition {stated} of {best.sheet} is newer than the one here, upgrade")
    claimed = editions[max(stated, 1) - 1]
    return best if len(had & best.tasks.keys()) > len(had & claimed.tasks.keys()) else claimed


def unknown_tasks(notebook: Mapping[str, Any], edition: Edition) -> list[str]:
    """The tasks that have cells in the notebook, but not in its edition."""
    return sorted(_with_cells(notebook) - edition.tasks.keys())


def written_answers(notebook: Mapping[str, Any], edition: Edition) -> dict[str, str]:
    """The text of each written answer, with the cells that the student added below it.

    If an editor has dropped the cells' ids, an answer is known by the sheet's own cells around it.
    """
    cells, answers = list(notebook["cells"]), {}
    has_ids = any(map(grade_id, cells))
    source = [] if has_ids else source_cells(edition.sheet)
    ours = {_first_line(c) for c in source if not grade_id(c).startswith("written_")} - {""}

    def is_added(cell: Mapping[str, Any]) -> bool:
        is_heading = re.match(r"## (Task \d|Your points)", text_of(cell))
        return not (grade_id(cell) or is_heading or _first_line(cell) in ours)

    for number, (name, task) in enumerate(edition.tasks.items(), start=1):
        if not isinstance(task, Written):
            continue
        own = [i for i, cell in enumerate(cells) if grade_id(cell) == f"written_{name}"]
        heading = [i for i, c in enumerate(cells) if text_of(c).startswith(f"## Task {number} ")]
        before = [_first_line(a) for a, b in pairwise(source) if grade_id(b) == f"written_{name}"]
        question = [i for i, cell in enumerate(cells) if _first_line(cell) in before]
        parts = [cells[i] for i in own]
        for start in own or question[:1] or heading[:1]:
            parts += takewhile(is_added, cells[start + 1 :])
        texts = (without_placeholder(text_of(cell)).strip() for cell in parts)
        known = {source.strip() for source in edition.cells.values()}
        text = "\n\n".join(dict.fromkeys(text for text in texts if text and text not in known))
        answers[name] = text.encode(errors="replace").decode()
    return answers


def saved_summary(notebook: Mapping[str, Any]) -> dict[str, int] | None:
    """The points that the last saved `sheet.summary()` shows, for the tasks with a verdict."""
    found = None
    for text in filter(SUMMARY.match, saved_outputs(notebook)):
        found = {task: int(points) for task, points in SUMMARY_LINE.findall(text)}
    return found


def saved_outputs(notebook: Mapping[str, Any]) -> list[str]:
    """The plain text of each saved output. A cell with a malformed one is passed over."""
    texts: list[str] = []
    for cell in notebook["cells"]:
        with suppress(KeyError, TypeError, AttributeError):
            texts += ["".join(out.get("data", {}).get("text/plain", "")) for out in cell["outputs"]]
    return texts


def _first_line(cell: Mapping[str, Any]) -> str:
    return text_of(cell).strip().partition("\n")[0]


def _code(notebook: Mapping[str, Any]) -> str:
    return "\n".join(text_of(cell) for cell in notebook["cells"] if cell["cell_type"] == "code")


def _with_cells(notebook: Mapping[str, Any]) -> set[str]:
    ids = (grade_id(cell).partition("_") for cell in notebook["cells"])
    return {task for kind, _, task in ids if kind in ("answer", "check", "written")}


def _task_names(notebook: Mapping[str, Any]) -> set[str]:
    return _with_cells(notebook) | set(CHECKS.findall(_code(notebook)))
