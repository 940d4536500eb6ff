"""Several sheets for one grade: parts that are added up, or variants of which each works one."""

from collections import Counter, defaultdict
from collections.abc import Collection
from dataclasses import replace

from prognose_edu.grading.final import NOT_FINAL
from prognose_edu.grading.marks import Graded

PARTS_OR_VARIANTS = (
    f"{NOT_FINAL}: few have worked on more than one of the sheets. "
    "Name one with --only, or give --variants or --add-up"
)
SEVERAL = f"{NOT_FINAL}: handed in several variants"


def held_if_variants(results: list[Graded], sheets: Collection[str]) -> list[Graded]:
    """Sheets are taken for parts only if most students have worked on more than one."""
    counts = Counter(r.student for r in results if r.sheet in sheets and _is_worked(r)).values()
    if len(sheets) < 2 or 2 * sum(count > 1 for count in counts) > len(counts):
        return results
    return [
        row.with_notes(PARTS_OR_VARIANTS)
        if row.sheet in sheets and row.submission.notebook
        else row
        for row in results
    ]


def as_variants(results: list[Graded], sheets: Collection[str]) -> list[Graded]:
    """One row for each student. Of several, only a tutor can say which counts."""
    by_student = defaultdict(list)
    for result in results:
        by_student[result.student].append(replace(result, variant_of=" or ".join(sorted(sheets))))
    rows = []
    for own in by_student.values():
        chosen = [row for row in own if row.is_settled]
        chosen = chosen or [r for r in own if _is_worked(r) or r.extra or r.by_tutor]
        if len(chosen) > 1:
            rows += [row.with_notes(SEVERAL) for row in chosen]
        else:
            rows.append(max(chosen or own, key=lambda row: (not row.is_final, not row.is_absent)))
    return rows


def _is_worked(row: Graded) -> bool:
    return bool(row.submission.notebook and row.submission.notebook.work)
