"""What is wrong with one draw: a fault of its author, or only numbers that will not do."""

import math
from collections.abc import Iterator, Mapping
from itertools import combinations
from numbers import Real

from prognose_edu.problems.parts import (
    Number,
    Part,
    Pick,
    Picture,
    Problem,
    margin,
    mistakes,
    rules_of,
)
from prognose_edu.problems.rules import names_in, value_of

MOST = 26  # parts or options, as each has a letter


def faults_of_form(problem: object) -> Iterator[str]:
    """The first fault ends a draw, so each check may rely on those before it."""
    if not isinstance(problem, Problem):
        yield "`draw` must return a Problem."
        return
    if not (isinstance(problem.title, str) and isinstance(problem.question, str)):
        yield "The title and the question must be text."
    if not isinstance(problem.picture, Picture | None):
        yield "`picture` must be a Picture(draw, alt=...)."
    if isinstance(problem.formulas, str):
        yield "`formulas` must be a list of lines."
    if not isinstance(problem.parts, list | tuple) or not 0 < len(problem.parts) <= MOST:
        yield f"`parts` must be a list of 1 to {MOST} parts."
    if not all(isinstance(part, Part) for part in problem.parts):
        yield "Each part must be a Number or a Pick."
    for place, part in enumerate(problem.parts):
        earlier = problem.parts[:place]
        if any(other.name == part.name for other in earlier):
            yield f"Two parts are called {part.name!r}."
        numbers = {other.name for other in earlier if isinstance(other, Number)}
        yield from (f"The part {part.name!r}: {fault}" for fault in _faults_of_part(part, numbers))


def _faults_of_part(part: Part, numbers: set[str]) -> Iterator[str]:
    if not (isinstance(part.question, str) and isinstance(part.solution, str)):
        yield "its question and its solution must be text."
    if not isinstance(part.points, int) or part.points < 1:
        yield "`points` must be a whole number, 1 or more."
    if not isinstance(part.wrong, Mapping):
        yield "`wrong` must be a dict."
    if isinstance(part, Pick):
        if not isinstance(part.options, Mapping) or not 1 < len(part.options) <= MOST:
            yield f"`options` must be a dict of 2 to {MOST} texts."
        if not isinstance(part.follows, Mapping):
            yield "`follows` must be a dict, with a condition for each option."
        named = part.right, *part.wrong, *part.follows
        if unknown := [key for key in named if key not in part.options]:
            yield f"{unknown[0]!r} is no key of `options`."
        texts = [*part.options.values(), *part.wrong.values(), *part.follows.values()]
    else:
        if not all(isinstance(value, Real) for value in (part.answer, *part.wrong.values())):
            yield "`answer` and the values of `wrong` must be numbers."
        if part.tolerance is not None and not part.tolerance >= 0:
            yield "`tolerance` must be 0 or more."
        texts = [*part.wrong, part.follows, part.unit]
    if not all(isinstance(text, str) for text in texts):
        yield "its options or `unit`, its sentences on mistakes and its `follows` must be text."
    for rule in rules_of(part).values():
        if unknown := sorted(names_in(rule) - numbers):
            yield f"`follows` names {unknown[0]}, which is no earlier Number."


def ambiguity(problem: Problem) -> str:
    """Why these numbers cannot tell the answers of some part apart, or "" if they can."""
    for part in problem.parts:
        if isinstance(part, Pick):
            if len(set(part.options.values())) < len(part.options):
                return f"two options of {part.name!r} are alike"
            continue
        if not math.isfinite(part.answer):
            return f"the answer to {part.name!r} is {part.answer}"
        values = {"the answer": part.answer} | mistakes(part)
        for why, x in mistakes(part).items() if part.share else []:
            if abs(x) > 1 and abs(x / 100 - part.answer) <= 1.5 * margin(part):
                return f"in {part.name!r}, {why!r} gives nearly the answer in per cent"
        for (one, x), (other, y) in combinations(values.items(), 2):
            if abs(x - y) <= 1.5 * (margin(part, x) + margin(part, y)):
                return f"in {part.name!r}, {one!r} and {other!r} give nearly the same"
    return ""


def faults_of_rules(problem: Problem) -> Iterator[str]:
    """From the right numbers, the right answer must follow and no other."""
    right = {part.name: part.answer for part in problem.parts if isinstance(part, Number)}
    for part in problem.parts:
        led_to = {key: value_of(rule, right) for key, rule in rules_of(part).items()}
        if isinstance(part, Pick):
            if led_to and (found := [key for key in led_to if led_to[key] == 1]) != [part.right]:
                yield f"The part {part.name!r}: `follows` leads to {found}, not to {part.right!r}."
        elif led_to and not abs(led_to[part.name] - part.answer) <= margin(part):
            yield f"The part {part.name!r}: `follows` gives {led_to[part.name]}, not {part.answer}."
