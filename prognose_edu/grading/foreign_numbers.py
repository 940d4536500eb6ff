"""Notice answers to personal homework that were worked out from other data than the student's.

They were copied, or the id was changed afterwards. The later ones follow rightly from the earlier
ones, and would count for that. The evidence is a likelihood ratio: how much likelier the wrong
numbers are as answers to another variant than as slips that are spread like the variants' answers.
"""

from dataclasses import replace
from math import prod

import numpy as np

from prognose_edu.grading.final import NOT_FINAL
from prognose_edu.grading.marks import Graded, Mark
from prognose_edu.inputs import Array
from prognose_edu.problems.marking import is_near, readings
from prognose_edu.problems.parts import Number, lettered
from prognose_edu.sheets.checks.personal import graded
from prognose_edu.sheets.personal import Answers, count_of, marks_for, variant_for, variants_of
from prognose_edu.sheets.tasks import Personal

FOREIGN = f"{NOT_FINAL}: the answers fit other numbers than those of this id"
ACCURATE = 0.75  # the chance that a number is right for the data from which it was worked out
ENOUGH = 10_000  # the ratio from which a grade is held
ENOUGH_TO_NAME = 1_000  # by which one classmate's variants must fit better than any others


def held_for_numbers(rows: list[Graded]) -> list[Graded]:
    """Such a sheet gets no final score, and no points for what follows from wrong numbers."""
    variants = [
        {task.name: variant_for(task, answers.student_id) for task, answers in _answered(row)}
        for row in rows
    ]
    results = []
    for row in rows:
        ratios = {task.name: _ratios(task, answers) for task, answers in _answered(row)}
        classmates = [
            (prod(ratios[name][theirs[name]] for name in ratios.keys() & theirs), other.student)
            for other, theirs in zip(rows, variants, strict=True)
            if theirs and other is not row and _edition(other) == _edition(row)
        ]
        for_anyone = prod(each.mean() for each in ratios.values())
        best, name = max(classmates, default=(0, ""))
        for_classmate = best / max(len(classmates), 1)
        if max(for_anyone, for_classmate) >= ENOUGH:
            row = _held(row, name if for_classmate >= ENOUGH_TO_NAME * for_anyone else "")
        results.append(row)
    return results


def _edition(row: Graded) -> tuple[str, int]:
    return row.sheet, row.submission.notebook.number if row.submission.notebook else 0


def _answered(row: Graded) -> list[tuple[Personal, Answers]]:
    with_id = {n: m.answers for n, m in row.marks.items() if m.answers and m.answers.student_id}
    tasks = row.tasks if with_id else {}
    return [(t, with_id[n]) for n, t in tasks.items() if n in with_id and isinstance(t, Personal)]


def _ratios(task: Personal, answers: Answers) -> Array:
    """The ratio for each variant. A common answer, such as a count of 2, is little evidence."""
    ratios = np.ones(count_of(task))
    for letter, mark in marks_for(task, answers).items():
        if mark.state == "wrong" and mark.value is not None and not mark.mistake:
            variants = (lettered(drawn.problem) for drawn in variants_of(task))
            parts = (part for each in variants if isinstance(part := each[letter], Number))
            fits = [any(is_near(p, x, p.answer) for x in readings(p, mark.value)) for p in parts]
            ratios *= np.where(fits, ACCURATE * len(fits) / max(sum(fits), 1), 1 - ACCURATE)
    return (1 + ratios) / 2  # each problem is as likely as not the student's own work


def _held(row: Graded, classmate: str) -> Graded:
    marks = {
        task.name: Mark.of(graded(task, replace(answers, follow=False)))
        for task, answers in _answered(row)
    }
    return replace(row, marks=row.marks | marks, numbers_of=classmate).with_notes(FOREIGN)
