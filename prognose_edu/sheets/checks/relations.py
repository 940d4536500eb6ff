"""Slips that can happen in any task, known by the result alone.

A result does not show the code behind it. So each sentence says how the result differs from the
right one, and puts a likely cause as a question.
"""

import math
import re
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np

from prognose_edu.sheets.checks.slips import MATRIX
from prognose_edu.sheets.checks.values import ANY, each

EACH_TOTAL = "Check each sum, each mean and each division by n."
COUNT = f"Your result is about n times the right one, as a count is of a share. {EACH_TOTAL}"
SEVERAL = "Your function returns several values, and the task asks for one number."
NO_SUM = f"{SEVERAL} The sum of them is missing."
NO_MEAN = f"{SEVERAL} The mean of them is missing."
SIGN = "The sign is reversed."
ORDER = "Your values are right, but in reverse order."
ROUNDED = "Your answer is near the right one, but not near enough. If you rounded it, round less."

# How the right result turns into the student's, given the length n of the input.
Change = Callable[[float, int], float]
FACTORS: list[tuple[Change, str]] = [
    (lambda x, n: -x, SIGN),
    (
        lambda x, n: 100 * x,
        "The result is 100 times too large. Is it in per cent where a fraction is asked for?",
    ),
    (
        lambda x, n: x / 100,
        "The result is 100 times too small. Is it a fraction where per cent are asked for?",
    ),
    (lambda x, n: x * x, "Your result is the square of the right one. Is a root missing?"),
    (lambda x, n: math.sqrt(x), "Your result is the root of the right one. Is a square missing?"),
    (lambda x, n: 1 / x, "Your result is 1 divided by the right one. Is a ratio upside down?"),
    (lambda x, n: 1 - x, "Your result is 1 minus the right one."),
]
DIVISOR = "Your result is off by a factor that depends on n and n − 1. Check what you divide by."
CHANGES: list[tuple[Change, str]] = [
    *FACTORS,
    (lambda x, n: abs(x), "Your result has lost its sign. The right one can be negative."),
    (lambda x, n: x * n, COUNT),
    (lambda x, n: x * (n - 1), COUNT),
    (lambda x, n: x / n, f"Your result is the right one divided by n. {EACH_TOTAL}"),
    (lambda x, n: x * n / (n - 1), DIVISOR),
    (lambda x, n: x * (n - 1) / n, DIVISOR),
    (lambda x, n: x * math.sqrt(n / (n - 1)), DIVISOR),
    (lambda x, n: x * math.sqrt((n - 1) / n), DIVISOR),
    (lambda x, n: x * math.sqrt(n), f"Your result is √n times the right one. {EACH_TOTAL}"),
    (lambda x, n: x / math.sqrt(n), f"Your result is the right one divided by √n. {EACH_TOTAL}"),
    (lambda x, n: 2 * x, "Your result is twice the right one."),
    (lambda x, n: x / 2, "Your result is half the right one."),
    (lambda x, n: x + 1, "Your result is always 1 too large."),
    (lambda x, n: x - 1, "Your result is always 1 too small."),
    (lambda x, n: n - x, "Your result is n minus the right one. Do you count the opposite cases?"),
    (
        lambda x, n: float(math.floor(x)),
        "Your result is the right one cut down to a whole number, as `//` or `int` would do.",
    ),
]

# What is still to be done to a result that has several values.
UNFINISHED: list[tuple[Callable[[list[Any]], Any], str]] = [
    (lambda xs: xs[::-1], ORDER),
    (lambda xs: xs[0][1] if np.shape(xs) == (2, 2) else None, MATRIX),
    (np.sum, NO_SUM),
    (np.mean, NO_MEAN),
    (lambda xs: np.sqrt(np.mean(xs)), NO_MEAN),
    (lambda xs: np.sqrt(np.mean(np.square(xs))), NO_MEAN),
    (lambda xs: np.sum(xs, axis=1), "Your function returns a table. Its rows are not added up."),
    (lambda xs: xs[0], "Your function returns more than is asked for. The first part is right."),
    (lambda xs: xs[-1], "Your function returns more than is asked for. The last part is right."),
    (lambda xs: [x for x in xs if x == x], "Your result holds nan where it should have no entry."),
    (np.argmax, "Your function returns several values. The task asks which one is best."),
]

# What the student gave instead of all the values.
PARTS: list[tuple[Callable[[list[Any]], Any], str]] = [
    (lambda xs: xs[1:], "Your result lacks its first value."),
    (lambda xs: xs[:-1], "Your result lacks its last value."),
    (lambda xs: xs[0], "Your function returns only the first of the values."),
    (lambda xs: xs[-1], "Your function returns only the last of the values."),
    (np.mean, "Your function returns the mean of the values. The task asks for each of them."),
    (np.sum, "Your function returns the sum of the values. The task asks for each of them."),
    (lambda xs: [x for x in xs if x == x], "Your result leaves out the entries that are nan."),
]


def slips_of_value(right: Any, tolerance: float) -> Iterator[tuple[Any, float, str]]:
    """Wrong values that follow from the right one, each with its tolerance.

    The relations in `FACTORS` are not among them. One value can fit a relation by chance, and to
    name the relation is to give the right value away.
    """
    if isinstance(right, list):
        yield right[::-1], tolerance, ORDER
    for digits in 2, 1:
        if rounded := each(right, partial(round, ndigits=digits)):  # 0 is anybody's guess
            yield rounded, 0, ROUNDED
    for wrong in range(len(right)) if isinstance(right, list) and 1 < len(right) < 5 else []:
        others = [ANY if place == wrong else value for place, value in enumerate(right)]
        yield others, tolerance, f"Your value number {wrong + 1} is wrong. The rest is right."


def slip_of_form(given: Any, form: str) -> str:
    """What an answer's form alone gives away."""
    if given is None:
        return "Your answer is None, as from `print` or a function without `return`. Give a value."
    if isinstance(given, str) and re.fullmatch(r"<\w*(method|function)>", given):
        return "Your answer is a function, and not its result. Call it with brackets."
    if isinstance(given, str) and given.startswith("<"):
        return "Your answer is an object. If it holds the figure, pick that, as in `result.name`."
    if form != "one number":
        return ""
    if isinstance(given, str) and re.search(r"\d", given):
        return "Your answer is text. Give the number itself, with no quotes and no unit."
    if isinstance(given, float) and math.isnan(given):
        return "Your answer is nan. Has a missing value got into the calculation, or 0 / 0?"
    whole = isinstance(given, list) and all(isinstance(x, float) and x % 1 == 0 for x in given)
    if whole and len(given) == 2:
        return "Your answer is two numbers. If you meant one: Python's decimal mark is the point."
    if whole and len(given) > 2 and set(given) <= {0, 1}:
        return (
            "Your answer is a series of True and False, or 1 and 0. Is their sum or mean missing?"
        )
    return ""
