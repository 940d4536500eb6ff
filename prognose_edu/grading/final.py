"""When a score may leave the grader: only if it is final, and surely that student's.

The uploads and the semester totals both ask here. The answer depends on a row's status alone, so
it is the same for a result of this run and for a stored `grades.csv` of any release.
"""

import re
from collections.abc import Iterable, Sequence
from typing import Protocol

from prognose_edu.grading.tables import tidy

NOTHING = "nothing handed in"
NOT_GRADED, TO_BE_MARKED, NOT_FINAL = "not graded", "to be marked", "not final"
# A new objection starts with one of these three. The other patterns are in stored grades.
OBJECTION = re.compile(
    rf"({NOT_GRADED}|{TO_BE_MARKED}|{NOT_FINAL}): "
    r"|the answer to \w+ has changed since it was marked"
    r"|the grader's packages changed during the run"
    r"|this is the published solution"
)
SEPARATOR = "; "
IGNORED = "ignored"
PERHAPS_IGNORED = f"{NOT_GRADED}: perhaps in a file that was ignored"


class Row(Protocol):
    @property
    def score(self) -> float: ...

    @property
    def status(self) -> str: ...


def objections(status: str) -> list[str]:
    """The notes in a status that keep its score from being final.

    >>> objections("handed in late; to be marked: essay")
    ['to be marked: essay']
    """
    return [note for note in status.split(SEPARATOR) if OBJECTION.match(note)]


def final_score(rows: Sequence[Row]) -> float | None:
    """The sum of these scores, or None if any of them is not final."""
    if any(objections(row.status) for row in rows):
        return None
    return tidy(sum(row.score for row in rows))


def is_absent(row: Row) -> bool:
    return NOTHING in row.status.split(SEPARATOR)


def is_graded(row: Row) -> bool:
    """Whether the score is that of a sheet, though it need not be final."""
    has_failed = any(note.startswith(NOT_GRADED) for note in objections(row.status))
    return not (has_failed or is_absent(row))


def has_ignored_file(status: str) -> bool:
    """Such a file may be another sheet, which then must not count as missing."""
    return any(re.match(rf"{IGNORED} (?!tasks that )", note) for note in status.split(SEPARATOR))


def may_replace(rows: Sequence[Row], score: float, earlier: float | None) -> bool:
    """Whether `score`, which these rows add up to, takes the place of an earlier grade.

    A later export may simply lack a student, so an absence never lowers a grade. Nor does it
    replace one that is no number, such as Canvas's "EX" for excused.
    """
    if all(map(is_absent, rows)):
        return earlier is not None and score > earlier
    return any(map(is_graded, rows))


def settled(notes: Iterable[str]) -> list[str]:
    """The notes of a row to which a tutor has given its whole score. None of them objects."""
    return [
        f"settled: {note.replace(SEPARATOR, ', ')}" if note == NOTHING or objections(note) else note
        for note in notes
    ]
