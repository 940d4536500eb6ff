"""Several sheets for one grade: parts that are added up, or variants of which each works one."""

from collections import Counter, defaultdict
from collections.abc import Collection
from dataclasses import replace

from prognose_edu.grading.final import NOT_FINAL
from prognose_edu.grading.marks import Graded

PARTS_OR_VARIANTS = (
    f"{NOT_FINAL}: few have more than one of the sheets. Give --variants or --add-up"
)
SEVERAL = f"{NOT_FINAL}: handed in several variants"


def may_be_variants(handed_in: Collection[tuple[str, str]]) -> bool:
    """Given each student and sheet: do at most half of the students have more than one?"""
    counts = Counter(student for student, _ in handed_in).values()
    return 2 * sum(count > 1 for count in counts) <= len(counts)


def as_variants(results: list[Graded], sheets: Collection[str]) -> list[Graded]:
    """One row for each student. Of several, only a tutor can say which counts."""
    by_student = defaultdict(list)
    for result in results:
        by_student[result.student].append(replace(result, variant_of=" or ".join(sorted(sheets))))
    rows = []
    for own in by_student.values():
        chosen = [row for row in own if row.is_settled]
        chosen = chosen or [row for row in own if row.has_score or row.submission.notebook]
        if len(chosen) > 1:
            rows += [row.with_notes(SEVERAL) for row in chosen]
        else:
            rows.append((chosen or own)[0])
    return rows
