"""The tutor's file: points for written answers, and corrections. They outlast a regrade."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

from prognose_edu.grading.marks import Graded
from prognose_edu.grading.resaved import is_same_answer, is_same_name, plain
from prognose_edu.grading.tables import Table, as_csv, is_unicode, number, read_table
from prognose_edu.sheets.editions import edition_of
from prognose_edu.sheets.tasks import sheet_names
from prognose_edu.text import spreadsheet_safe

TUTOR_FILE = "tutor.csv"
NEEDED = ["student", "sheet", "task", "points"]
COLUMNS = [*NEEDED, "comment", "max_points", "answer"]
EXTRA = "extra"  # in place of a task: points that are added to the score
WHOLE = "whole sheet"  # in place of a task: the score, in place of all other points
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
        self.separator, self.is_unicode = ",", True
        if path.exists():
            content = path.read_bytes()
            self.table, self.separator = read_table(content, path, blanks=True)
            self.is_unicode = is_unicode(content)
        self.header = [name.strip().casefold() for name in self.table[0]]
        if missing := [name for name in NEEDED if name not in self.header]:
            raise ValueError(f"{path} has lost its column {missing[0]!r}.")
        self.lines = [self._line(row) for row in range(2, len(self.table) + 1)]
        first: dict[tuple[str, ...], TutorLine] = {}
        for line in self.lines:
            if line.points is not None and line.task != EXTRA:
                # Two names may have become the same question marks. Their answers differ.
                answer = "" if self.is_unicode else line.answer
                other = first.setdefault((line.student, line.sheet, line.task, answer), line)
                if other is not line:
                    raise self.error(line.row, f"row {other.row} has points for this task too")

    def students_for(self, line: TutorLine, results: Collection[Graded]) -> set[str]:
        """Whom a line may mean. That is more than one only if their names have lost characters."""
        exact = {r.student for r in results if plain(r.student) == line.student}
        if exact and self.is_unicode:
            return exact
        alike = [r for r in results if is_same_name(r.student, line.student)]
        authors = [
            r for r in alike if line.answer and is_same_answer(answer_of(r, line.task), line.answer)
        ]
        return {result.student for result in authors or alike}

    def with_lines_for(self, results: list[Graded]) -> bytes | None:
        """The file with a line for each written answer, or None if it needs no change.

        Names and answers get back the characters that they have lost.
        """
        table = [list(row) for row in self.table]
        by_place = {(result.student, result.sheet): result for result in results}
        found = set()
        for line in self.lines:
            students = self.students_for(line, results)
            result = by_place.get((min(students), line.sheet)) if len(students) == 1 else None
            if result:
                found.add((result.student, line.sheet, line.task))
                self._renew(table[line.row - 1], line, result)
        pending = [(r.sheet, task, r.student, r) for r in results for task in r.pending]
        for sheet, task, student, result in sorted(pending, key=lambda each: each[:3]):
            if (student, sheet, task) not in found:
                cells = [student, sheet, task, "", "", str(result.tasks[task].points)]
                new = dict(zip(COLUMNS, [*cells, answer_of(result, task)], strict=True))
                table.append([new.get(column, "") for column in self.header])
        if table == self.table and self.path.exists():
            return None
        # A spreadsheet drops the apostrophe that keeps a student's text from being a formula.
        theirs = [index for index, name in enumerate(self.header) if name in ("student", "answer")]
        for row in table:
            for index in theirs:
                row[index] = str(spreadsheet_safe(row[index]))
        return as_csv(table, self.separator)

    def check_range(self, row: int, points: float, most: int, what: str = "task") -> None:
        if not 0 <= points <= most:
            raise self.error(row, f"the {what} has 0 to {most} points, not {points}")

    def error(self, row: int, what: str) -> ValueError:
        return ValueError(f"{self.path}, row {row}: {what}.")

    def _renew(self, cells: list[str], line: TutorLine, result: Graded) -> None:
        """An answer that has points stays as the tutor read it, so that a change shows."""
        if line.student != plain(result.student):
            cells[self.header.index("student")] = result.student
        answer = answer_of(result, line.task)
        is_open = line.points is None or not line.answer or is_same_answer(answer, line.answer)
        if "answer" in self.header and answer and is_open and plain(line.answer) != plain(answer):
            cells[self.header.index("answer")] = answer

    def _line(self, row: int) -> TutorLine:
        texts = [cell.strip() for cell in self.table[row - 1]]
        self._check_separators(row, texts)
        cells = dict(zip(self.header, texts, strict=True))
        points, sheet, task = number(cells["points"]), cells["sheet"], cells["task"]
        if cells["points"]:
            if points is None:
                raise self.error(row, f"{cells['points']!r} is not a number of points")
            try:
                sheet = sheet_called(sheet)
            except ValueError as error:
                raise self.error(row, str(error).removesuffix(".")) from None
            if known := edition_of(sheet).tasks.get(task):
                self.check_range(row, points, known.points)
        comment, answer = cells.get("comment", ""), cells.get("answer", "")
        return TutorLine(row, plain(cells["student"]), sheet, task, points, comment, answer)

    def _check_separators(self, row: int, texts: list[str]) -> None:
        """In a line that was typed by hand, a separator too many or too few moves the cells."""
        cells = dict(zip(self.header, texts, strict=True))
        has_sheet = re.fullmatch(r"[\w-]+", cells["sheet"]) and cells["task"]
        if not has_sheet and len(re.findall(r"[,;\t]", "".join(texts[:3]))) > 2:
            raise self.error(row, f"separate its cells with {self.separator!r}, as in the header")
        has_more = any(text for name, text in zip(self.header, texts, strict=True) if not name)
        after = self.header.index("points") + 1
        if self.separator == "," and re.fullmatch(r"[-+]?\d+", cells["points"]) and texts[after:]:
            is_maximum = self.header[after] == "max_points" and not has_more
            if re.fullmatch(r"\d\d?", texts[after]) and not is_maximum:
                whole, part = cells["points"], texts[after]
                raise self.error(
                    row,
                    f"the comma in {whole},{part} separates two cells. Write {whole}.{part}, or "
                    f"if the points are {whole}, begin the comment with a word",
                )
        if has_more and cells.get("max_points") and number(cells["max_points"]) is None:
            raise self.error(row, f"put a comment that has a {self.separator!r} in double quotes")


def sheet_called(name: str) -> str:
    """A sheet by its name or its number."""
    names = sheet_names()
    numbered = [each for each in names if name.isdecimal() and each.startswith(f"{name:0>2}_")]
    if name in names or len(numbered) == 1:
        return name if name in names else numbered[0]
    if numbered:
        raise ValueError(f"{name} can be {' or '.join(numbered)}. Give the whole name.")
    raise ValueError(f"There is no sheet {name!r}. For one of your own, give --sheets FOLDER.")


def answer_of(result: Graded, task: str) -> str:
    """A written answer as the tutor's file has it."""
    return " ".join(result.written(task)[:LONGEST_ANSWER].split())
