"""Name the mistake of a function that is wrong. The surest explanation comes first."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from prognose_edu.sheets.checks import edits, relations, slips
from prognose_edu.sheets.checks.key import FunctionKey
from prognose_edu.sheets.checks.observe import NO_FUNCTION, Outcome, outcome
from prognose_edu.sheets.checks.repair import UNUSED
from prognose_edu.sheets.checks.rewrites import FACTOR, TERM
from prognose_edu.sheets.checks.values import agree, each, in_order, other_form, plain, shape
from prognose_edu.sheets.tasks import Arguments

CONSTANT = "Your function gives the same result for every input."
NO_RETURN = "The function returns nothing. Is `return` missing?"
NO_BRANCH = "The function returns nothing for this input. Does one of your branches cover it?"
INEXACT = "The result is close, but not exact. Do not round or approximate in the function."
NOT_A_NUMBER = "Your result is nan or infinite here. Is there a missing value, or a division by 0?"
SECOND = "Apart from a further step, such as a sign or a root, your results fit this mistake:"
MOSTLY = "Most of your wrong results fit this mistake:"
HIDDEN = "The function is right on the inputs in the sheet, but not on further ones."
EDGE = "The function is right on ordinary inputs, but not on this special case."
UNKNOWN = "The result is not the expected one."

# Slips that say little or are unproven, so anything more precise comes first.
LOOSE = UNUSED, FACTOR, TERM, *(slip for _, slip in edits.SUSPECT)

# What an input may have that trips a function.
TRAITS: list[tuple[Callable[[Any], Any], str]] = [
    (lambda x: np.isnan(x).any(), "has a missing value"),
    (lambda x: (x == 0).any(), "is or holds 0"),
    (lambda x: (x < 0).any(), "is or holds a negative number"),
    (lambda x: x.ndim == 0 and x == 1, "is exactly 1"),
    (lambda x: x.ndim == 0 and x > 1, "is more than 1"),
    (lambda x: x.ndim == 1 and (np.diff(x) == 0).any(), "stands still from one period to the next"),
    (lambda x: x.ndim == 1 and len(set(abs(x))) < len(x), "has ties"),
]


def known_mistake(key: FunctionKey, given: Sequence[Outcome]) -> str:
    """The task's own wrong version that behaves alike on every input."""
    return next((mistake for mistake in key.mistakes if all(key.matches(given, mistake))), "")


def diagnose(key: FunctionKey, given: Sequence[Outcome], first: int, slip: str) -> str:
    """`first` is the first open case that fails, and `slip` what was found in the code."""
    return next(filter(None, _explanations(key, given, first, slip)))


def _explanations(
    key: FunctionKey, given: Sequence[Outcome], first: int, slip: str
) -> Iterator[str]:
    expected, failed = key.results(None), given[first]
    slip = slip if slip in edits.KNOWN or slip == UNUSED else ""  # it comes from a student's kernel
    if failed.get("error") == NO_FUNCTION:
        yield f"`{key.task.name}` is a value, not a function. Has a cell assigned to the name?"
    if slip in edits.BEGINNERS:  # seen in the code, so surer than a like result
        yield slip
    yield known_mistake(key, given)
    if "error" in failed:
        yield slips.slip_behind(failed["error"], failed["text"]) or slip
        yield f"The function stops with an error: `{failed['error']}`."
    value = in_order(failed["value"], key.keys)
    if value is None:
        yield NO_BRANCH if any(result.get("value") is not None for result in given) else NO_RETURN
    if isinstance(value, str) and value.endswith(("method>", "function>")):
        yield "Your result is a function, and not what it gives. Add brackets, as in `x.mean()`."
    if isinstance(value, list) and None in value:
        yield "Your result holds `None`. A missing number is `np.nan`."
    constant = all(key.alike(result, given[0]) for result in given)
    if first < key.drawn and not constant:
        for mistake in key.mistakes:  # alike on all but the edge cases
            if all(key.matches(given, mistake)[: key.drawn]):
                yield mistake
        yield _by_result(key, given, expected) or _by_length(key, given, expected)
    if slip not in LOOSE:
        yield slip
    if constant and value == value:
        yield CONSTANT
    yield _by_label(value, expected[first], given, expected)
    if first < key.drawn:
        for mistake in key.mistakes:
            if _by_result(key, given, key.results(mistake), relations.FACTORS):
                yield f"{SECOND} {mistake}"
        if _all_drawn(key, given, expected, lambda a, b, _: agree(a, b, 1e-3, 5e-3)):
            yield INEXACT
    yield _by_trait(key, given) if slip else ""
    yield slip
    right = expected[first].get("value")
    if np.shape(_numbers(value)) == (2, 2) and isinstance(right, float):
        yield slips.MATRIX
    if isinstance(value, list) and isinstance(right, float) and len(value) > 2:
        yield f"{relations.SEVERAL} Is a sum or a mean missing?"
    yield _by_part(key, given, expected) or _by_likeness(key, given) or _by_trait(key, given)
    if isinstance(value, float) and not math.isfinite(value):
        yield NOT_A_NUMBER
    yield other_form(value, shape(right), key.keys)
    yield UNKNOWN if first < key.drawn else EDGE


def _by_result(
    key: FunctionKey,
    given: Sequence[Outcome],
    expected: Sequence[Outcome],
    changes: Sequence[tuple[relations.Change, str]] = relations.CHANGES,
) -> str:
    """A fixed relation between the student's results and the right ones."""

    def holds(mine: Callable[[Any], Any], right: Callable[[Any, int], Any]) -> bool:
        def same(a: Any, b: Any, n: int) -> bool:
            one, other = outcome(mine, (a,)), outcome(right, (b, n))
            return "value" in one and "value" in other and key.alike(one, other)

        return _all_drawn(key, given, expected, same)

    def changed(change: relations.Change) -> Callable[[Any, int], Any]:
        return lambda b, n: each(b, lambda x: change(x, n))

    def of_list(step: Callable[[list[Any]], Any]) -> Callable[..., Any]:
        return lambda xs, *_: step(xs) if isinstance(xs, list) and len(xs) > 1 else 1 / 0

    def itself(value: Any, *_: int) -> Any:
        return value

    found = [slip for change, slip in changes if holds(itself, changed(change))]
    if changes is relations.CHANGES:
        found += [slip for step, slip in relations.UNFINISHED if holds(of_list(step), itself)]
        found += [slip for step, slip in relations.PARTS if holds(itself, of_list(step))]
    return found[0] if found else ""


def _all_drawn(
    key: FunctionKey,
    given: Sequence[Outcome],
    expected: Sequence[Outcome],
    same: Callable[[Any, Any, int], bool],
) -> bool:
    return all(
        "value" in a and "value" in b and same(in_order(a["value"], key.keys), b["value"], _n(case))
        for a, b, case in zip(given, expected, key.cases[: key.drawn], strict=False)
    )


def _by_length(key: FunctionKey, given: Sequence[Outcome], expected: Sequence[Outcome]) -> str:
    """The right values are there, with further ones before or after them."""

    def starts(a: Any, b: Any, _: int) -> bool:
        return isinstance(a, list) and isinstance(b, list) and agree(a[: len(b)], b, key.tolerance)

    def ends(a: Any, b: Any, _: int) -> bool:
        return isinstance(a, list) and isinstance(b, list) and starts(a[::-1], b[::-1], 0)

    for fits, place in (starts, "end"), (ends, "start"):
        if _all_drawn(key, given, expected, fits):
            return f"Your result has too many values at the {place}. The others are right."
    return ""


def _by_label(
    value: Any, right: Outcome, given: Sequence[Outcome], expected: Sequence[Outcome]
) -> str:
    """For a function that returns one of a few names."""
    labels = [result.get("value") for result in expected]
    if not isinstance(value, str) or not all(isinstance(label, str) for label in labels):
        return ""
    if not any(agree(value, label) for label in labels):
        return "Your function returns a name that the task does not list. Check its spelling."
    there = [a for a, b in zip(given, labels, strict=True) if b == right["value"]]
    if sum(agree(result.get("value"), value) for result in there) > max(1, len(there) / 2):
        return f'Your function mostly says "{value}" where "{right["value"]}" is right.'
    return ""


def _by_part(key: FunctionKey, given: Sequence[Outcome], expected: Sequence[Outcome]) -> str:
    """Of a tuple with named parts, all but one are right."""

    def is_right(place: int) -> bool:
        def same(a: Any, b: Any, _: int) -> bool:
            return isinstance(a, list) and len(a) == len(b) and agree(a[place], b[place], 1e-6)

        return _all_drawn(key, given, expected, same)

    wrong = [names.split()[0] for place, names in enumerate(key.keys) if not is_right(place)]
    return f"Your {wrong[0]} is wrong, and the rest is right." if len(wrong) == 1 else ""


def _by_likeness(key: FunctionKey, given: Sequence[Outcome]) -> str:
    """A wrong version gives the same wrong result on most of the inputs that fail."""
    fails = ~np.array(key.matches(given)[: key.shown])
    for mistake in key.mistakes:
        alike = np.array(key.matches(given, mistake)[: key.shown])
        results = {str(given[int(place)].get("value")) for place in np.flatnonzero(alike & fails)}
        if len(results) >= 3 and alike[fails].mean() > 0.5:  # one or two could be chance
            return f"{MOSTLY} {mistake}"
    return ""


def _by_trait(key: FunctionKey, given: Sequence[Outcome]) -> str:
    """The function fails on most inputs with some trait, and on none of several without it."""
    right = np.array(key.matches(given)[: key.shown])
    for place, label in enumerate(key.labels):
        inputs = [_numbers(plain(case[place : place + 1])[0]) for case in key.cases[: key.shown]]
        for test, trait in TRAITS:
            has = np.array([bool(test(x)) for x in inputs])
            if (~has).sum() >= 5 and right[~has].all() and right[has].mean() < 0.25:
                return f"Your function goes wrong only where `{label}` {trait}."
    return ""


def _numbers(value: Any) -> Any:
    with suppress(ValueError, TypeError):
        return np.array(value, float)
    return np.empty(0)


def _n(case: Arguments) -> int:
    return next((len(item) for item in case if np.ndim(item)), 1)
