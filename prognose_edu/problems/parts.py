"""What a problem's `draw` returns. All text is Markdown."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from string import ascii_lowercase
from typing import Any, TypeAlias

from prognose_edu.problems.rules import Rule, parsed

RELATIVE, ABSOLUTE = 0.01, 0.006
"""The usual tolerance is the larger of 1 % of the answer, and a little over half of 0.01."""
LAST_BITS = 1e-9


@dataclass(frozen=True)
class Number:
    """A part that asks for one number.

    Attributes:
        name: What later parts call this number in `follows`. Students do not see it.
        solution: Every step, in the numbers drawn.
        wrong: What each known mistake gives, under the sentence that names it.
        follows: The answer in terms of earlier parts, such as `"sqrt(squares / 48)"`. A number
            that follows in this way from a student's own wrong ones counts.
        tolerance: The absolute error that counts as right; 0 for a count.
        unit: Shown after the field. With `"%"`, the answer 3.5 means 3.5 %.
        share: The answer is a fraction of a whole, so that 35 can only mean 35 %.
    """

    name: str
    question: str
    _: KW_ONLY
    answer: float
    solution: str
    wrong: Mapping[str, float] = field(default_factory=dict)
    follows: str = ""
    tolerance: float | None = None
    unit: str = ""
    share: bool = False
    points: int = 1


@dataclass(frozen=True)
class Pick:
    """A part that asks for one of several options.

    Attributes:
        options: Each option's text under a key that students do not see.
        right: The key of the right one.
        wrong: By key, why an option is wrong with these numbers. The right one's entry is ignored.
        follows: By key, when an option follows from earlier parts, such as `"u < 1 and v > 1"`.
        shuffle: False keeps the options in their order, as for diagrams 1, 2 and 3.
    """

    name: str
    question: str
    _: KW_ONLY
    options: Mapping[str, str]
    right: str
    solution: str
    wrong: Mapping[str, str] = field(default_factory=dict)
    follows: Mapping[str, str] = field(default_factory=dict)
    shuffle: bool = True
    points: int = 1


Part: TypeAlias = Number | Pick


@dataclass(frozen=True)
class Picture:
    """A picture below the question.

    Attributes:
        draw: Draws on the matplotlib `Figure` that it is given.
        alt: What it shows, for those who cannot see it.
        size: Width and height in inches. A printed page has room for a width of 6.5.
    """

    draw: Callable[[Any], object]
    _: KW_ONLY
    alt: str
    size: tuple[float, float] = (6.5, 2.6)


@dataclass(frozen=True)
class Problem:
    """One draw of a problem. Its title, and its parts' names, kinds and points, are those of all.

    Attributes:
        formulas: What an exam's page of formulas lists for it, a line each.
    """

    title: str
    question: str
    _: KW_ONLY
    parts: Sequence[Part]
    picture: Picture | None = None
    formulas: Sequence[str] = ()

    @property
    def points(self) -> int:
        return sum(part.points for part in self.parts)


def lettered(problem: Problem) -> dict[str, Part]:
    """The parts by their letters, a, b, c."""
    return dict(zip(ascii_lowercase, problem.parts, strict=False))


def option_letters(part: Pick) -> dict[str, str]:
    """The options' keys by their letters, A, B, C."""
    return dict(zip(ascii_lowercase.upper(), part.options, strict=False))


def margin(part: Number, value: float | None = None) -> float:
    """How far a student may be from the answer, or from a `value` that is wrong or follows."""
    usual = max(RELATIVE * abs(part.answer if value is None else value), ABSOLUTE)
    return float(usual if part.tolerance is None else part.tolerance) + LAST_BITS


def mistakes(part: Number) -> dict[str, float]:
    """The known mistakes that give a number at all in this draw."""
    return {why: float(value) for why, value in part.wrong.items() if math.isfinite(value)}


def rules_of(part: Part) -> dict[str, Rule]:
    """A pick's rules by option, and a number's one rule under its name."""
    texts = part.follows if isinstance(part, Pick) else {part.name: part.follows}
    return {key: parsed(text) for key, text in texts.items() if text}
