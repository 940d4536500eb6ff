"""Mark the answers to one draw. practice.js does the same in the browser."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from prognose_edu.problems.numerals import read_number
from prognose_edu.problems.parts import (
    Number,
    Pick,
    Problem,
    lettered,
    margin,
    mistakes,
    option_letters,
    rules_of,
)
from prognose_edu.problems.rules import names_in, value_of

State = Literal["right", "follows", "wrong", "unreadable", "blank"]
LARGE = 1000
FAR = 200  # a factor of 100 is an ordinary slip


@dataclass(frozen=True)
class Marked:
    """One part's verdict. `mistake` names a known one, and `value` is the number as it was read."""

    state: State
    mistake: str = ""
    value: float | None = None

    @property
    def counts(self) -> bool:
        return self.state in ("right", "follows")


def mark(problem: Problem, typed: Mapping[str, str], *, follow: bool = True) -> dict[str, Marked]:
    """Mark what was `typed` for each part's letter: a number, or an option's letter.

    With `follow`, a part counts that follows rightly from the student's own earlier numbers.
    """
    marks: dict[str, Marked] = {}
    own: dict[str, float] = {}  # the numbers that the student goes on with
    astray: set[str] = set()  # those of them that are not right
    for letter, part in lettered(problem).items():
        rules = rules_of(part) if follow else {}
        led_to = {key: value_of(rule, own) for key, rule in rules.items()}
        text = typed.get(letter, "").strip()
        if isinstance(part, Pick):
            marks[letter] = _mark_pick(part, text, led_to)
            continue
        is_misled = any(names_in(rule) & astray for rule in rules.values())
        marks[letter] = marked = _mark_number(part, text, led_to.get(part.name), is_misled)
        own[part.name] = _carried(part, marked, led_to.get(part.name))
        if not is_near(part, own[part.name], part.answer):
            astray.add(part.name)
    return marks


def earned(problem: Problem, marks: Mapping[str, Marked]) -> int:
    return sum(part.points for letter, part in lettered(problem).items() if marks[letter].counts)


def option_letter(text: str) -> str:
    return text.strip(" ().:").upper()


def readings(part: Number, value: float) -> list[float]:
    """What a number may mean: a share may be given in per cent without the sign."""
    return [value, value / 100] if part.share and abs(value) > 1 else [value]


def _mark_number(part: Number, text: str, led_to: float | None, is_misled: bool) -> Marked:
    value = read_number(text, part.unit, is_large=abs(part.answer) >= LARGE)
    if value is None:
        return Marked("unreadable" if text else "blank")
    meant = readings(part, value)
    if right := [each for each in meant if is_near(part, each, part.answer)]:
        return Marked("right", value=right[0])
    known = [
        Marked("wrong", why, each)
        for each in meant
        for why, wrong in mistakes(part).items()
        if is_near(part, each, wrong)
    ]
    following = [each for each in meant if led_to is not None and is_near(part, each, led_to)]
    if following and (is_misled or not known):
        return Marked("follows", value=following[0])
    return known[0] if known else Marked("wrong", value=value)


def _mark_pick(part: Pick, text: str, led_to: Mapping[str, float]) -> Marked:
    key = option_letters(part).get(option_letter(text))
    if key is None:
        return Marked("unreadable" if text else "blank")
    if key == part.right:
        return Marked("right")
    return Marked("follows") if led_to.get(key) == 1 else Marked("wrong", part.wrong.get(key, ""))


def _carried(part: Number, marked: Marked, led_to: float | None) -> float:
    """A part that is left out stands for the number that it should have been.

    Nothing follows from a wrong number that would make the later parts trivial, unless a known
    mistake explains it: 0, or one that is far too small or too large.
    """
    if marked.value is None:
        return part.answer if led_to is None else led_to
    size, right = abs(marked.value), abs(part.answer)
    is_wild = not size or (right and not right / FAR < size < right * FAR)
    return math.nan if is_wild and marked.state == "wrong" and not marked.mistake else marked.value


def is_near(part: Number, value: float, target: float) -> bool:
    return abs(value - target) <= margin(part, target)
