"""The tutor's file: points for written answers, and corrections. They outlast a regrade."""

from dataclasses import dataclass, replace
from pathlib import Path

from prognose_edu.grading.marks import Graded, Mark
from prognose_edu.grading.tables import Table, as_csv, number, read_table
from prognose_edu.sheets.editions import edition_of
from prognose_edu.sheets.tasks import sheet_names
from prognose_edu.text import spreadsheet_safe

TUTOR_FILE = "tutor.csv"
NEEDED = ["student", "sheet", "task", "points"]
COLUMNS = [*NEEDED, "comment", "max_points", "answer"]
EXTRA = "extra"  # in place of a task: points that are added to the score
LONGEST_ANSWER = 5000


@dataclass(frozen=True)
class TutorLine:
    """`row` counts as in a spreadsheet. A line without `points` is still to be marked."""

    row: int
    student: str
    sheet: str
    task: str
    points: float | None
    comment: str
    answer: str


class TutorFile:
    """Reading it raises a ValueError that names a line which cannot be meant as it stands."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.table: Table = [list(COLUMNS)]
        self.separator = ","
        if path.exists():
            self.table, self.separator = read_table(path.read_bytes(), path, blanks=True)
        self.header = [name.strip().casefold() for name in self.table[0]]
        if missing := [name for name in NEEDED if name not in self.header]:
            raise ValueError(f"{path} has lost its column {missing[0]!r}.")
        self.lines = [self._line(row) for row in range(2, len(self.table) + 1)]
        first: dict[tuple[str, str, str], TutorLine] = {}
        for line in self.lines:
            if line.points is not None and line.task != EXTRA:
                other = first.setdefault((line.student, line.sheet, line.task), line)
                if other is not line:
                    raise self._error(line.row, f"row {other.row} has points for this task too")

    def apply(self, results: list[Graded]) -> tuple[list[Graded], list[TutorLine]]:
        """The results with the tutor's points, and the lines with points that fit no result."""
        results, unused = list(results), []
        places = {(_plain(r.student), r.sheet): index for index, r in enumerate(results)}
        for line in self.lines:
            if line.points is None:
                continue
            # A file that could not be read belongs to no sheet until the tutor names one.
            if (line.student, line.sheet) not in places and (line.student, "") in places:
                index = places[line.student, line.sheet] = places.pop((line.student, ""))
                results[index] = replace(results[index], due=(line.sheet, None))
            index = places.get((line.student, line.sheet), -1)
            if index >= 0 and line.task in (EXTRA, *results[index].tasks):
                results[index] = self._corrected(results[index], line, line.points)
            else:
                unused.append(line)
        return results, unused

    def with_lines_for(self, results: list[Graded]) -> bytes | None:
        """The file with a line for each written answer, or None if it needs no change."""
        table = [list(row) for row in self.table]
        lines = {(line.student, line.sheet, line.task): line for line in self.lines}
        pending = [(r.sheet, task, r.student, r) for r in results for task in r.pending]
        for sheet, task, student, result in sorted(pending, key=lambda each: each[:3]):
            answer = str(spreadsheet_safe(_answer(result, task)))
            line = lines.get((_plain(student), sheet, task))
            if line is None:
                cells = [spreadsheet_safe(student), sheet, task, "", "", result.tasks[task].points]
                new = dict(zip(COLUMNS, [*map(str, cells), answer], strict=True))
                table.append([new.get(column, "") for column in self.header])
            elif "answer" in self.header and _plain(line.answer) != _plain(answer):
                table[line.row - 1][self.header.index("answer")] = answer
        if table == self.table and self.path.exists():
            return None
        # A spreadsheet drops the apostrophe that keeps a student's text from being a formula.
        theirs = [index for index, name in enumerate(self.header) if name in ("student", "answer")]
        for row in table:
            for index in theirs:
                row[index] = str(spreadsheet_safe(row[index]))
        return as_csv(table, self.separator)

    def _line(self, row: int) -> TutorLine:
        cells = dict(zip(self.header, map(str.strip, self.table[row - 1]), strict=True))
        points, sheet = number(cells["points"]), cells["sheet"]
        if cells["points"]:
            if points is None:
                raise self._error(row, f"{cells['points']!r} is not a number of points")
            try:
                sheet = sheet_called(sheet)
            except ValueError as error:
                raise self._error(row, str(error).removesuffix(".")) from None
            if task := edition_of(sheet).tasks.get(cells["task"]):
                self._check_range(row, points, task.points)
        comment, answer = cells.get("comment", ""), cells.get("answer", "")
        return TutorLine(
            row, _plain(cells["student"]), sheet, cells["task"], points, comment, answer
        )

    def _corrected(self, result: Graded, line: TutorLine, points: float) -> Graded:
        if line.task == EXTRA:
            notes = [*result.notes, f"extra points from a tutor: {points:+}"]
            return replace(result, extra=[*result.extra, (points, line.comment)], notes=notes)
        most, notes = result.tasks[line.task].points, list(result.notes)
        self._check_range(line.row, points, most)
        before = result.marks.get(line.task, Mark(0, "blank"))
        if before.state != "pending":
            notes.append(f"a tutor gave {points} for {line.task}, grading {before.points}")
        elif line.answer and _plain(line.answer) != _plain(_answer(result, line.task)):
            notes.append(f"the answer to {line.task} has changed since it was marked")
        mark = replace(
            before,
            points=points,
            state="right" if points == most else "wrong",
            comment=line.comment,
        )
        return replace(result, marks=result.marks | {line.task: mark}, notes=notes)

    def _check_range(self, row: int, points: float, most: int) -> None:
        if not 0 <= points <= most:
            raise self._error(row, f"the task has 0 to {most} points, not {points}")

    def _error(self, row: int, what: str) -> ValueError:
        return ValueError(f"{self.path}, row {row}: {what}.")


def sheet_called(name: str) -> str:
    """A sheet by its name or its number."""
    names = sheet_names()
    numbered = [each for each in names if name.isdecimal() and each.startswith(f"{name:0>2}_")]
    if name in names or len(numbered) == 1:
        return name if name in names else numbered[0]
    if numbered:
        raise ValueError(f"{name} can be {' or '.join(numbered)}. Give the whole name.")
    raise ValueError(f"There is no sheet {name!r}. For one of your own, give --sheets FOLDER.")


def _answer(result: Graded, task: str) -> str:
    notebook = result.submission.notebook
    return notebook.written.get(task, "")[:LONGEST_ANSWER] if notebook else ""


def _plain(text: str) -> str:
    """Text without what a round trip through a spreadsheet changes."""
    return " ".join(str(spreadsheet_safe(text)).split()).lstrip("' ")
