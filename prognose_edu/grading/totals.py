"""Add up the grades of several runs."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from prognose_edu.grading.folders import name_key
from prognose_edu.grading.output import EARLIER, GRADES, check_unlocked
from prognose_edu.grading.submissions import NOTHING
from prognose_edu.grading.tables import as_safe_csv, number, read_table, tidy
from prognose_edu.reading.messages import listed
from prognose_edu.writing import write_whole

NEEDED = ["student", "sheet", "score", "max_score", "status"]
COLUMNS = ["student", "score", "max_score", "percent", "status"]


@dataclass(frozen=True)
class Row:
    """A row of a `grades.csv`, of this release or an earlier one."""

    student: str
    sheet: str
    score: float
    max_score: float
    status: str
    run: Path

    @property
    def is_graded(self) -> bool:
        return self.score > 0 or not re.search(f"{NOTHING}|not graded:", self.status)


def read_grades(run: Path) -> list[Row]:
    """`run` is an output folder, or the table itself."""
    path = run / GRADES if run.is_dir() else run
    if not path.is_file():
        raise ValueError(f"There is no {path}.")
    (header, *table), _ = read_table(path.read_bytes(), path)
    if missing := [name for name in NEEDED if name not in header]:
        raise ValueError(f"{path} has no column {missing[0]!r}. Is it a table of grades?")
    rows = []
    for line, cells in enumerate(table, start=2):
        student, sheet, *points, status = (cells[header.index(name)] for name in NEEDED)
        score, most = map(number, points)
        if score is None or most is None:
            raise ValueError(f"{path}, row {line}: the score or its maximum is not a number.")
        rows.append(Row(re.sub(r"^'(?=\s*[-=+@])", "", student), sheet, score, most, status, run))
    return rows


def semester(runs: Sequence[Path], same: Mapping[str, str]) -> tuple[list[list[object]], list[str]]:
    """The table of totals, and warnings. `same` maps a name to another of the same student."""
    rows = [row for run in runs for row in read_grades(run)]
    if unknown := sorted({*same, *same.values()} - {row.student for row in rows}):
        raise ValueError(f'Nobody in these grades is called "{unknown[0]}".')
    by_student, most = defaultdict(list), dict[str, float]()
    for row in rows:
        by_student[same.get(row.student, row.student)].append(row)
        if row.sheet:
            most[row.sheet] = max(row.max_score, most.get(row.sheet, 0))
    sheets, alike = sorted(most), defaultdict(list)
    for student in by_student:
        alike[name_key(student)].append(student)
    table: list[list[object]] = [[*COLUMNS, *sheets]]
    for student, own in sorted(by_student.items()):
        counted, notes = _counted(own)
        notes += [f"kept apart from {name}" for name in alike[name_key(student)] if name != student]
        score = tidy(sum(row.score for row in counted.values()))
        out_of = sum(counted[s].max_score if s in counted else most[s] for s in sheets)
        percent = round(100 * score / out_of, 1) if out_of else ""
        scores = [counted[sheet].score if sheet in counted else "" for sheet in sheets]
        table.append([student, score, out_of, percent, "; ".join(notes) or "ok", *scores])
    return table, _left_out(runs, {(r.student, r.sheet) for r in rows if r.is_graded})


def write_totals(table: list[list[object]], path: Path) -> None:
    """It replaces earlier totals, and no other file."""
    if path.exists():
        if path.is_dir() or read_table(path.read_bytes(), path)[0][0][: len(COLUMNS)] != COLUMNS:
            raise ValueError(f"{path} exists and is no table of totals. Choose another --out.")
        check_unlocked(path)
    write_whole(path, as_safe_csv(table))


def _counted(own: list[Row]) -> tuple[dict[str, Row], list[str]]:
    """Of one sheet in several runs, the last that could be graded counts."""
    counted: dict[str, Row] = {}
    notes = []
    for row in own:
        before = counted.get(row.sheet)
        if row.sheet and (before is None or row.is_graded or not before.is_graded):
            counted[row.sheet] = row
            if before and before.is_graded and before.score != row.score:
                notes.append(f"{row.sheet}: {row.score} in {row.run} replaces {before.score}")
    for row in own:
        if counted.get(row.sheet, row) is row:
            open_ends = [end for end in ("not graded:", "to be marked:") if end in row.status]
            notes += [f"{end} {row.sheet or row.run}" for end in open_ends]
    return counted, notes


def _left_out(runs: Sequence[Path], counted: set[tuple[str, str]]) -> list[str]:
    """Whoever grades the next week or a latecomer into one folder has the rest in `earlier`."""
    warnings = []
    for table in sorted(
        (t for run in runs for t in run.glob(f"{EARLIER}/*/{GRADES}")), reverse=True
    ):
        if others := {(r.student, r.sheet) for r in read_grades(table) if r.is_graded} - counted:
            rows = listed((f"{student} {sheet}" for student, sheet in sorted(others)), 3)
            warnings.append(f"Name {table.parent} too, to count these grades: {rows}.")
            counted |= others
    return warnings
