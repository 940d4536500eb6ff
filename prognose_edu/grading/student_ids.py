"""Hold back the grade of personal homework that was done under another id than the student's."""

from collections import defaultdict
from collections.abc import Iterator

from prognose_edu.grading.final import NOT_FINAL
from prognose_edu.grading.id_numbers import separated
from prognose_edu.grading.marks import Graded
from prognose_edu.sheets.personal import comparable_id

NOT_OWN = f"{NOT_FINAL}: the id in the notebook is not this student's on the class list"
SHARED = f"{NOT_FINAL}: another student has the same id"


def held_for_ids(rows: list[Graded]) -> list[Graded]:
    """Where no class list gives a student's id, it is enough that nobody else has it."""
    holders = defaultdict(list)
    listed: dict[str, set[str]] = defaultdict(set)
    for row in rows:
        listed[row.submission.author] |= _ids_listed(row)
        for each in _ids_used(row) | _ids_listed(row) - {""}:
            holders[each].append(row)

    def notes(row: Graded) -> Iterator[str]:
        author = row.submission.author
        for each in _ids_used(row) - listed[author]:
            others = (o for o in holders[each] if o.student != row.student)
            if "" not in listed[author]:
                yield NOT_OWN
            elif any(other.submission.author != author for other in others):
                yield SHARED

    return [row.with_notes(*notes(row)) for row in rows]


def unverified(rows: list[Graded]) -> list[str]:
    """The students whose id no class list could confirm."""
    return sorted({row.student for row in rows if _ids_used(row) and _ids_listed(row) == {""}})


def _ids_used(row: Graded) -> set[str]:
    answers = (mark.answers for mark in row.marks.values() if mark.answers)
    return {comparable_id(each.student_id) for each in answers if each.typed} - {""}


def _ids_listed(row: Graded) -> set[str]:
    """With "" for a student, or a member of the group, whose id is not known."""
    return set(map(comparable_id, separated(row.id_number)))
