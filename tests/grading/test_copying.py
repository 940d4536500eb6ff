"""A simulated class: copying must not pay, and nobody's own mistakes may be taken for copying."""

import random
from dataclasses import replace
from pathlib import Path
from statistics import mean

import pytest
from support.problems import right_answers, typed

from prognose_edu.authoring import Number, Personal
from prognose_edu.grading.foreign_numbers import held_for_numbers
from prognose_edu.grading.marks import Graded, Mark
from prognose_edu.grading.submissions import Submission
from prognose_edu.problems.files import find
from prognose_edu.problems.parts import mistakes, option_letters
from prognose_edu.sheets.checks.personal import graded
from prognose_edu.sheets.personal import Answers, draw_for

TASKS = {
    f"p{file.name}": Personal(f"p{file.name}", problem=file.name, _folder=Path("homework"))
    for file in find([2, 3, 4])
}
POINTS = sum(task.points for task in TASKS.values())


class Row(Graded):
    sheet, tasks = "homework", TASKS


def row(student, answers):
    """`answers(task)` gives each part's answer by name, with a pick's as its key."""
    marks = {}
    for name, task in TASKS.items():
        text = typed(draw_for(task, student).problem, answers(task))
        marks[name] = Mark.of(graded(task, Answers(student, text)))
    return Row(Submission(student, "", None), marks, [])


def honest(student, slips, rng):
    """A share of the numbers is wrong, by a known mistake or by a small slip."""

    def answer(part):
        if rng.random() >= slips:
            return part.answer
        return rng.choice([*mistakes(part).values(), part.answer + 1, part.answer - 1])

    def answers(task):
        problem = draw_for(task, student).problem
        numbers = {part.name: answer(part) for part in problem.parts if isinstance(part, Number)}
        return right_answers(problem) | numbers

    return row(student, answers)


def guesser(student, rng):
    """Small whole numbers where the answer is a count, and an option at random."""

    def guess(part):
        if isinstance(part, Number):
            return rng.randint(1, 5) if part.tolerance == 0 else rng.randint(1, 20) / 10
        return rng.choice(list(option_letters(part).values()))

    return row(student, lambda task: {p.name: guess(p) for p in task._file.example.parts})


def copier(student, neighbour):
    marks = {
        name: Mark.of(graded(TASKS[name], replace(mark.answers, student_id=student)))
        for name, mark in neighbour.marks.items()
    }
    return Row(Submission(student, "", None), marks, [])


def share(rows):
    return mean(each.score for each in rows) / POINTS


def simulated_class():
    """Students by their kind, before and after the class is looked at as a whole."""
    rng = random.Random(1)
    own = [honest(f"h{n}", [0, 0.2, 0.5, 1][n % 4], rng) for n in range(80)]
    sources = [each for n, each in enumerate(own) if n % 4 < 2][:30]
    before = {
        "own": own,
        "guessing": [guesser(f"g{n}", rng) for n in range(30)],
        "copying": [copier(f"c{n}", source) for n, source in enumerate(sources)],
        "new id": [copier(f"n{n}", honest(f"mistyped{n}", 0, rng)) for n in range(10)],
    }
    results = iter(held_for_numbers([row for kind in before.values() for row in kind]))
    return before, {kind: [next(results) for _ in before[kind]] for kind in before}, sources


def test_copying_earns_little_more_than_guessing_and_nobody_else_is_blamed():
    before, after, sources = simulated_class()
    assert after["own"] == before["own"] and after["guessing"] == before["guessing"]
    assert share(after["own"][::4]) == 1
    assert not any(result.is_final for result in after["copying"] + after["new id"])
    assert [result.numbers_of for result in after["copying"]] == [s.student for s in sources]
    assert {result.numbers_of for result in after["new id"]} == {""}
    guessing, copying = share(after["guessing"]), share(after["copying"])
    print(f"guessing {guessing:.3f}, copying {copying:.3f}, of {POINTS} points")
    assert copying == pytest.approx(guessing, abs=0.05)
    assert copying < min(0.2, share(before["copying"]))
