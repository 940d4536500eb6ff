"""The heading of each task, and the points in it. A heading may have any language and form."""

import re
from dataclasses import dataclass

from markdown_it import MarkdownIt
from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from prognose_edu.sheets.tasks import Task
from prognose_edu.text import counted

ENGLISH = re.compile(r"## Task \d+ ?[·:.–-] (.*?)( \(\d+ points?\))?")
# The tag tells the number that a build keeps up to date from any other, as in "(12 Monate)".
POINTS = re.compile(r'(<span class="points">[^\d<]*)\d+')
STATED = re.compile(r"(?i)[(\[]\d+([.,]\d+)? ?(punkte?|pkt|points?|pts?|punt[oi]s?|p)\.?[)\]]")


@dataclass(frozen=True)
class Heading:
    """Where a heading's text is: the index of its cell, and of its line in that cell."""

    cell: int
    line: int
    level: int
    text: str


def with_points(cells: list[NotebookNode], tasks: list[Task]) -> list[NotebookNode]:
    """Add each task's points to its heading, if it has one. The title gets a cell to itself."""
    found = _task_headings(cells)
    for number, (task, heading) in enumerate(zip(tasks, found, strict=True), start=1):
        if heading:
            lines = cells[heading.cell].source.split("\n")
            lines[heading.line] = _with_points(heading.text, number, task.points)
            cells[heading.cell].source = "\n".join(lines)
    if found[0] is None or found[0].cell > 0:
        return cells
    lines, start = cells[0].source.split("\n"), found[0].line
    parts = ("\n".join(part).strip() for part in (lines[:start], lines[start:]))
    return [*(text_part(cells[0], part) for part in parts), *cells[1:]]


def text_part(cell: NotebookNode, part: str) -> NotebookNode:
    """A cell for a part of a cell's text, with the pictures that were pasted into it."""
    pictures = {k: v for k, v in cell.get("attachments", {}).items() if "attachment:" in part}
    return new_markdown_cell(part, **({"attachments": pictures} if pictures else {}))  # type: ignore[no-any-return]


def letters_listed(cells: list[NotebookNode]) -> list[list[list[str]]]:
    """For each task, the letters of the statements above its solution, and under its heading.

    The two differ if statements stand below a solution, or a task has no heading of its own.
    """
    solutions = _solutions(cells)
    after = [(0, 0), *((place + 1, 0) for place in solutions)]
    headings = zip(_task_headings(cells), after, strict=False)
    starts = [*((h.cell, h.line) if h else usual for h, usual in headings), (len(cells), 0)]
    letters = [
        ((place, line), found[1])
        for place, cell in enumerate(cells)
        for line, text in enumerate(cell.source.split("\n"))
        if cell.cell_type == "markdown" and (found := re.match(r"- \*\*([a-z])\*\* ", text))
    ]
    return [
        [
            [letter for at, letter in letters if ends[task] <= at < ends[task + 1]]
            for ends in (after, starts)
        ]
        for task in range(len(solutions))
    ]


def _with_points(heading: str, number: int, points: int) -> str:
    if POINTS.search(heading):
        return POINTS.sub(rf"\g<1>{points}", heading)
    if english := ENGLISH.fullmatch(heading):
        return f"## Task {number} · {english[1]} ({counted(points, 'point')})"
    if re.search(rf"[(\[]{points} [^\d()\[\]]+[)\]]\W*$", heading):  # as in "(2 Punkte)"
        return heading
    if STATED.search(heading):
        raise ValueError(f"The heading {heading!r} is of a task with {counted(points, 'point')}.")
    text = re.sub(r"\s+#*\s*$", "", heading)
    return f'{text} <span class="points">({points} P.)</span>{heading[len(text) :]}'


def _task_headings(cells: list[NotebookNode]) -> list[Heading | None]:
    """A task's heading is one of those between its solution and the one before."""
    solutions, found = _solutions(cells), list[Heading | None]()
    for number, (before, own) in enumerate(zip([-1, *solutions], solutions, strict=False), start=1):
        places = [place for place in range(before + 1, own) if cells[place].cell_type == "markdown"]
        headings = [heading for place in places for heading in _headings(place, cells[place])]
        found.append(max(headings, key=lambda h: _likelihood(h, number), default=None))
    return found


def _likelihood(heading: Heading, number: int) -> tuple[int, ...]:
    """Best is one with points, then one with the task's number, then the highest; then the last."""
    has_points = bool(POINTS.search(heading.text) or ENGLISH.fullmatch(heading.text))
    has_number = number in map(int, re.findall(r"\d{1,9}", POINTS.sub("", heading.text)))
    return has_points, has_number, 0 if has_number else -heading.level, heading.cell, heading.line


def _headings(place: int, cell: NotebookNode) -> list[Heading]:
    """Markdown's headings without the sheet's title, and any other line that shows points."""
    lines = cell.source.split("\n")
    levels = {line: 0 for line, text in enumerate(lines) if POINTS.search(text)}
    for token in MarkdownIt().parse(cell.source.replace("\r", " ")):
        if token.type == "heading_open" and token.level == 0 and token.map:
            levels[token.map[0]] = int(token.tag[1])
    levels |= {line: 2 for line, text in enumerate(lines) if ENGLISH.fullmatch(text)}
    return [Heading(place, n, level, lines[n]) for n, level in levels.items() if place or n]


def _solutions(cells: list[NotebookNode]) -> list[int]:
    return [place for place, cell in enumerate(cells) if "BEGIN SOLUTION" in cell.source]
