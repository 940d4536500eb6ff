"""Add up the grades of several runs."""

import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from pathlib import Path

from prognose_edu.grading.final import (
    NOT_FINAL,
    OBJECTION,
    PERHAPS_IGNORED,
    final_score,
    has_ignored_file,
    is_absent,
    is_graded,
    may_replace,
    objections,
)
from prognose_edu.grading.folders import name_key
from prognose_edu.grading.id_numbers import ID_NUMBER, comparable, separated
from prognose_edu.grading.output import EARLIER, GRADES, check_unlocked
from prognose_edu.grading.resaved import is_same_name
from prognose_edu.grading.tables import as_safe_csv, number, read_table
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
    id_number: str = ""
    variant_of: str = ""


def read_grades(run: Path) -> list[Row]:
    """`run` is an output folder, or the table itself."""
    path = run / GRADES if run.is_dir() else run
    if not path.is_file():
        raise ValueError(f"There is no {path}.")
    (header, *table), _ = read_table(path.read_bytes(), path)
    if missing := [name for name in NEEDED if name not in header]:
        raise ValueError(f"{path} has no column {missing[0]!r}. Is it a table of grades?")
    rows = []
    for line, texts in enumerate(table, start=2):
        unguarded = [re.sub(r"^'(?=\s*[-=+@])", "", text) for text in texts]
        cells = dict(zip(header, unguarded, strict=True))
        score, most = number(cells["score"]), number(cells["max_score"])
        if score is None or most is None:
            raise ValueError(f"{path}, row {line}: the score or its maximum is not a number.")
        further = cells.get(ID_NUMBER, ""), cells.get("variant_of", "")
        rows.append(
            Row(cells["student"], cells["sheet"], score, most, cells["status"], run, *further)
        )
    return rows


def semester(runs: Sequence[Path], same: Mapping[str, str]) -> tuple[list[list[object]], list[str]]:
    """The table of totals, and warnings. `same` maps a name to another of the same student."""
    rows = [row for run in runs for row in read_grades(run)]
    if unknown := sorted({*same, *same.values()} - {row.student for row in rows}):
        raise ValueError(f'Nobody in these grades is called "{unknown[0]}".')
    graded = {(row.student, row.sheet) for row in rows if is_graded(row)}
    rows = _with_variants_as_one(rows)
    most, sheets_of = dict[str, float](), defaultdict(set)
    for row in rows:
        if row.sheet:
            most[row.sheet] = max(row.max_score, most.get(row.sheet, 0))
            sheets_of[row.run].add(row.sheet)
    sheets, students = sorted(most), _students(rows, same)
    further = [ID_NUMBER] if any(id_number for _, id_number in students) else []
    table: list[list[object]] = [[*COLUMNS, *sheets, *further]]
    for (name, id_number), own in sorted(students.items()):
        counted, notes = _counted(own)
        # A file that could not be read is of no sheet. It may be any that the student lacks.
        lacking = {s for s in sheets if s not in counted or not is_graded(counted[s])}
        unread = [r for r in own if not r.sheet and lacking & (sheets_of[r.run] or lacking)]
        unread += [
            replace(row, sheet="", score=0, status=PERHAPS_IGNORED)
            for row in own
            if has_ignored_file(row.status) and sheets_of[row.run] - counted.keys()
        ]
        parts = [*counted.values(), *unread]
        notes += [_why(row, reason) for row in parts for reason in objections(row.status)]
        notes += [
            f"kept apart from {other} {number}".strip()
            for other, number in students
            if (other, number) != (name, id_number) and not (number and id_number)
            if _are_alike(name, other)
        ]
        score = final_score(parts)
        out_of = sum(counted[s].max_score if s in counted else most[s] for s in sheets)
        percent = round(100 * score / out_of, 1) if out_of and score is not None else None
        scores = [final_score([counted[s]]) if s in counted else None for s in sheets]
        cells = [name, score, out_of, percent, "; ".join(notes) or "ok", *scores]
        cells += [id_number] if further else []
        table.append(["" if cell is None else cell for cell in cells])
    return table, _left_out(runs, graded) + _perhaps_variants(list(students.values()), sheets)


def write_totals(table: list[list[object]], path: Path) -> None:
    """It replaces earlier totals, and no other file."""
    if path.exists():
        if path.is_dir() or read_table(path.read_bytes(), path)[0][0][: len(COLUMNS)] != COLUMNS:
            raise ValueError(f"{path} exists and is no table of totals. Choose another --out.")
        check_unlocked(path)
    write_whole(path, as_safe_csv(table))


def _with_variants_as_one(rows: list[Row]) -> list[Row]:
    """Sheets that one run calls variants are so in every run."""
    names = {
        sheet: row.variant_of for row in rows for sheet in row.variant_of.split(" or ") if sheet
    }
    return [replace(row, sheet=names.get(row.sheet, row.sheet)) for row in rows]


def _are_alike(one: str, other: str) -> bool:
    return name_key(one) == name_key(other) or is_same_name(one, other) or is_same_name(other, one)


def _students(rows: list[Row], same: Mapping[str, str]) -> dict[tuple[str, str], list[Row]]:
    """Each student's rows, by their latest name and their id number.

    The number decides, and a group's row counts for each of its numbers. A row without one goes by
    its name, if that has no more than one number.
    """
    numbered = {row.student for row in rows if row.id_number}
    rows = [
        replace(row, student=name, id_number="" if name in numbered else row.id_number)
        if (name := same.get(row.student))
        else row
        for row in rows
    ]
    groups = {row.student for row in rows if len(separated(row.id_number)) > 1}
    rows = [replace(row, id_number=each) for row in rows for each in separated(row.id_number)]
    # A number that two students of one run share is a placeholder or a mistake.
    holders = Counter(key[1:] for key in {(r.student, r.id_number, r.run, r.sheet) for r in rows})
    shared = {id_number for (id_number, _, _), count in holders.items() if count > 1}
    keys = ["" if row.id_number in shared else comparable(row.id_number) for row in rows]
    numbers: dict[str, set[str]] = defaultdict(set)
    for row, key in zip(rows, keys, strict=True):
        numbers[row.student] |= {key} - {""}
    grouped = defaultdict(list)
    for row, key in zip(rows, keys, strict=True):
        if len(numbers[row.student]) == 1 and row.student not in groups:
            (key,) = numbers[row.student]
        grouped[key, "" if key else row.student].append(row)
    students = {}
    for own in grouped.values():
        names = [row.student for row in own if row.student not in groups] or [own[-1].student]
        students[names[-1], max((row.id_number for row in own), key=len)] = own
    return students


def _counted(own: list[Row]) -> tuple[dict[str, Row], list[str]]:
    """Of one sheet in several runs, the last that could be graded counts."""
    counted: dict[str, Row] = {}
    notes = []
    for row in filter(lambda row: row.sheet, own):
        before = counted.get(row.sheet)
        if before is None or _takes_over(row, before):
            counted[row.sheet] = row
            if before and is_graded(before) and before.score != row.score:
                verb = "replaces" if final_score([row]) is not None else "may replace"
                notes.append(f"{row.sheet}: {row.score} in {row.run} {verb} {before.score}")
    return counted, notes


def _takes_over(row: Row, before: Row) -> bool:
    if is_absent(before) and not before.score:
        return True
    if not (is_graded(before) or is_absent(before)):  # a file is waiting to be graded
        return not is_absent(row)
    return may_replace([row], row.score, before.score)


def _why(row: Row, objection: str) -> str:
    """As in "to be marked: week3 (essay)"."""
    found = OBJECTION.match(objection)
    kind = found[1] if found and found[1] else NOT_FINAL
    return f"{kind}: {row.sheet or row.run} ({objection.removeprefix(f'{kind}: ')})"


def _perhaps_variants(students: list[list[Row]], sheets: list[str]) -> list[str]:
    worked = [{row.sheet for row in own if is_graded(row)} for own in students]
    return [
        f"Nobody has both {one} and {other}, and each counts in everyone's maximum. "
        "If they are variants, grade them with --variants."
        for one, other in combinations(sorted(set(sheets) & set[str]().union(*worked)), 2)
        if not any({one, other} <= own for own in worked)
    ][:3]


def _left_out(runs: Sequence[Path], counted: set[tuple[str, str]]) -> list[str]:
    """Whoever grades the next week or a latecomer into one folder has the rest in `earlier`."""
    warnings = []
    for table in sorted(
        (t for run in runs for t in run.glob(f"{EARLIER}/*/{GRADES}")), reverse=True
    ):
        if others := {(r.student, r.sheet) for r in read_grades(table) if is_graded(r)} - counted:
            rows = listed((f"{student} {sheet}" for student, sheet in sorted(others)), 3)
            warnings.append(f"Name {table.parent} too, to count these grades: {rows}.")
            counted |= others
    return warnings
