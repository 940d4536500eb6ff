"""A problem on a sheet: its variants, and which of them a student's id leads to.

A build draws the variants. The students' notebook gets their questions and nothing else. The
edition records each one's attempt and fingerprint, so that grading draws the same numbers again
or refuses.
"""

import unicodedata
from dataclasses import dataclass
from functools import cache
from typing import Any, TypeAlias

from prognose_edu.problems.dice import Dice
from prognose_edu.problems.files import Draw, ProblemFile
from prognose_edu.problems.marking import LARGE, Marked, mark
from prognose_edu.problems.parts import Number, Part, lettered, option_letters
from prognose_edu.sheets.tasks import Personal

ID_NAME = "student_id"

# {"html": …, "parts": {letter: {"unit": …, "is_large": …} or {"options": "ABC"}}}
Question: TypeAlias = dict[str, Any]


@dataclass(frozen=True)
class Answers:
    """What a student has typed for each part. Without `follow`, only what is right counts."""

    student_id: str
    typed: dict[str, str]
    follow: bool = True


def comparable_id(student_id: str) -> str:
    """Case, spaces and leading zeros do not count. This must never change.

    >>> comparable_id(" 0012 345"), comparable_id("AB12"), comparable_id("000")
    ('12345', 'ab12', '0')
    """
    text = "".join(unicodedata.normalize("NFKC", student_id).casefold().split())
    return text.lstrip("0") or text[:1]


def variant_number(sheet: str, task: str, student_id: str, count: int) -> int:
    """Independent for each task, so that no two students are likely to share a whole sheet."""
    return Dice(f"{sheet}/{task}/{comparable_id(student_id)}").integer(0, count - 1)


def variants_of(task: Personal) -> list[Draw]:
    return [_variant(task, number) for number in range(count_of(task))]


def count_of(task: Personal) -> int:
    return len(task._recorded) or task.variants


def variant_for(task: Personal, student_id: str) -> int:
    return variant_number(task._sheet, task.name, student_id, count_of(task))


def draw_for(task: Personal, student_id: str) -> Draw:
    return _variant(task, variant_for(task, student_id))


def marks_for(task: Personal, answers: Answers) -> dict[str, Marked]:
    problem = draw_for(task, answers.student_id).problem
    return mark(problem, answers.typed, follow=answers.follow)


def recorded(task: Personal) -> str:
    """What an edition keeps of the variants, as in "3:0f1e2d3c 0:4b5a6978"."""
    return " ".join(f"{drawn.attempt}:{drawn.fingerprint}" for drawn in variants_of(task))


def question(drawn: Draw) -> Question:
    from prognose_edu.problems.pages import question_html  # no student's sheet needs jinja2

    def form(part: Part) -> dict[str, Any]:
        if isinstance(part, Number):
            return {"unit": part.unit, "is_large": bool(abs(part.answer) >= LARGE)}
        return {"options": "".join(option_letters(part))}

    parts = {letter: form(part) for letter, part in lettered(drawn.problem).items()}
    return {"html": question_html(drawn), "parts": parts}


def _variant(task: Personal, number: int) -> Draw:
    record = task._recorded[number] if task._recorded else ""
    return _drawn(task._file, f"{task._sheet}/{task.name}/{number}", record)


@cache
def _drawn(file: ProblemFile, seed: str, record: str) -> Draw:
    if not record:
        return file.draw(seed)
    attempt, _, fingerprint = record.partition(":")
    if (drawn := file.draw_again(seed, int(attempt))).fingerprint != fingerprint:
        raise ValueError(
            f"{file.path.name} no longer gives the numbers that were handed out. Restore it, and "
            "the names of the sheet and the task."
        )
    return drawn
