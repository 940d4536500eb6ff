"""What only the whole class can tell about personal homework: wrong ids, and copied numbers."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from math import prod

from prognose_edu.grading.final import NOT_FINAL
from prognose_edu.grading.id_numbers import separated
from prognose_edu.grading.marks import Graded, Mark
from prognose_edu.problems.marking import Marked, is_near
from prognose_edu.problems.parts import Number, lettered
from prognose_edu.sheets.checks.personal import graded
from prognose_edu.sheets.personal import comparable_id, draw_for, marks_for, variants_of
from prognose_edu.sheets.tasks import Personal

NO_ID = f"{NOT_FINAL}: the notebook has answers but no id"
NOT_OWN = f"{NOT_FINAL}: the id in the notebook is not this student's on the class list"
SHARED = f"{NOT_FINAL}: another student has the same id"
COPIED = "the numbers in {} fit another student's problem, so nothing counts as following from them"
BY_CHANCE = 1e-4
"""How likely it may be that a student's wrong numbers fit some classmate's problems by chance."""


def held_for_ids(rows: list[Graded]) -> list[Graded]:
    """Where no class list gives a student's id, it is enough that nobody else has it."""
    holders = defaultdict(set)
    for row in rows:
        for each in _ids_used(row) | _ids_listed(row):
            holders[each].add(row.submission.author)

    def notes(row: Graded) -> Iterator[str]:
        used, listed = _ids_used(row), separated(row.id_number)
        if "" in used:
            yield NO_ID
        for each in used - _ids_listed(row) - {""}:
            if all(listed) and not _is_of_group(row, each, rows):
                yield NOT_OWN
            elif holders[each] - {row.submission.author}:
                yield SHARED

    return [row.with_notes(*notes(row)) for row in rows]


def unverified(rows: list[Graded]) -> list[str]:
    """The students whose id no class list could confirm."""
    return sorted({row.student for row in rows if _ids_used(row) and not _ids_listed(row)})


def _ids_used(row: Graded) -> set[str]:
    answers = (mark.answers for mark in row.marks.values() if mark.answers)
    return {comparable_id(each.student_id) for each in answers if each.typed}


def _ids_listed(row: Graded) -> set[str]:
    return set(map(comparable_id, separated(row.id_number))) - {""}


def _is_of_group(row: Graded, student_id: str, rows: list[Graded]) -> bool:
    return any(
        other.submission.author == row.submission.author and student_id in _ids_listed(other)
        for other in rows
    )


@dataclass(frozen=True)
class _Numbers:
    """The numbers that a student gave in one problem, and its parts with that student's data."""

    marks: dict[str, Marked]
    parts: dict[str, Number]

    def copied(self, other: "_Numbers") -> list[str]:
        """If all are the same as the other's: the parts that are wrong here and right there."""
        for letter, mark in self.marks.items():
            theirs = other.marks.get(letter)
            if not theirs or not is_near(self.parts[letter], mark.value or 0, theirs.value or 0):
                return []
        states = {x: (self.marks[x].state, other.marks[x].state) for x in self.marks}
        return [letter for letter, both in states.items() if both == ("wrong", "right")]


def without_copied(rows: list[Graded]) -> list[Graded]:
    """A copied answer follows rightly from the copied ones before it. That earns nothing."""
    numbers = [_numbers_of(row) for row in rows]
    results = list(rows)
    for index, (row, own) in enumerate(zip(rows, numbers, strict=True)):
        if all(mark.state != "wrong" for each in own.values() for mark in each.marks.values()):
            continue
        tasks = {name: task for name, task in row.tasks.items() if isinstance(task, Personal)}
        for other, theirs in zip(rows, numbers, strict=True):
            if other.sheet != row.sheet:
                continue
            copied = {name: own[name].copied(theirs[name]) for name in own.keys() & theirs.keys()}
            chance = prod(
                _share_with(tasks[name], letter, theirs[name].parts[letter].answer)
                for name, letters in copied.items()
                for letter in letters
            )
            if chance * len(rows) < BY_CHANCE:
                names = [name for name in tasks if copied.get(name)]
                results[index] = _as_copied(results[index], names, other.student)
    return results


def _numbers_of(row: Graded) -> dict[str, _Numbers]:
    found = {}
    for name, mark in row.marks.items():
        answers = mark.answers
        if answers and answers.student_id and isinstance(task := row.tasks[name], Personal):
            parts = lettered(draw_for(task, answers.student_id).problem)
            found[name] = _Numbers(
                {x: m for x, m in marks_for(task, answers).items() if m.value is not None},
                {x: part for x, part in parts.items() if isinstance(part, Number)},
            )
    return found


@cache
def _share_with(task: Personal, letter: str, value: float) -> float:
    """How common this answer is among the variants: a count of 2 is, and a U of 0.742 is not."""
    parts = [lettered(drawn.problem)[letter] for drawn in variants_of(task)]
    alike = sum(isinstance(p, Number) and is_near(p, value, p.answer) for p in parts)
    return max(alike, 1) / len(parts)


def _as_copied(row: Graded, names: list[str], source: str) -> Graded:
    marks, new = dict(row.marks), []
    for name in names:
        task, answers = row.tasks[name], marks[name].answers
        if isinstance(task, Personal) and answers and not answers.copied_from:
            marks[name] = Mark.of(graded(task, replace(answers, copied_from=source)))
            new.append(name)
    return replace(row, marks=marks).with_notes(COPIED.format(", ".join(new))) if new else row
