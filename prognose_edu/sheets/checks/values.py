"""Reduce an answer to plain data, so that its container and its own `==` play no part."""

import math
import numbers
import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence, Set
from decimal import Decimal
from functools import partial
from itertools import islice
from typing import Any

import numpy as np
import pandas as pd

from prognose_edu.text import counted

LONGEST = 10_000
DEEPEST = 4
ANY = ...  # in a known answer, a place where every value fits


def plain(value: Any, depth: int = 0) -> Any:
    """Floats, text, None, and lists and dicts of them. Anything else becomes its type's name.

    >>> plain((np.int64(2), pd.Series([0.5, 1]), {"b", "a"}, len))
    [2.0, [0.5, 1.0], ['a', 'b'], '<builtin_function_or_method>']
    """
    if isinstance(value, np.ndarray | pd.DataFrame):
        value = np.asarray(value)
        value = (value[:, 0] if value.shape[1:] == (1,) else value).tolist()  # a column is a series
    if value is None or value is pd.NA:
        return None if value is None else math.nan
    if isinstance(value, numbers.Real | np.bool_ | Decimal):
        try:
            return float(value)
        except OverflowError:
            return math.inf
    if isinstance(value, str | pd.Period):
        return str(value)[:200]
    if depth < DEEPEST:
        if isinstance(value, Mapping):
            return {str(k): plain(v, depth + 1) for k, v in islice(value.items(), LONGEST)}
        if isinstance(value, Set):
            return sorted((plain(item, depth + 1) for item in value), key=lambda v: str(v).lower())
        if isinstance(value, Collection | Iterator):
            return [plain(item, depth + 1) for item in islice(value, LONGEST)]
    return f"<{type(value).__name__}>"


def by_labels(value: Any, keys: Sequence[str]) -> Any:
    """A Series whose labels name the parts, in the order of `keys`. Anything else stays."""
    if isinstance(value, pd.Series) and isinstance(parts := in_order(value.to_dict(), keys), list):
        return parts or value
    return value


def agree(given: Any, expected: Any, relative: float = 0.0, absolute: float = 1e-9) -> bool:
    """Whether two plain values are the same up to rounding. Here nan equals nan."""

    def same(a: Any, b: Any) -> bool:
        return agree(a, b, relative, absolute)

    if expected is ANY:
        return True
    match given, expected:
        case float(), float():
            close = math.isclose(given, expected, rel_tol=relative, abs_tol=absolute + 1e-12)
            return close or (math.isnan(given) and math.isnan(expected))
        case str(), str():
            return spelt(given) == spelt(expected)
        case [list() as row], [float(), float(), *_]:  # a table of one row is a series
            return same(row, expected)
        case list(), list():
            return len(given) == len(expected) and all(map(same, given, expected))
        case dict(), list() if list(given) == [str(place) for place in range(len(given))]:
            return same(list(given.values()), expected)
        case dict(), dict():
            return given.keys() == expected.keys() and all(
                same(given[k], expected[k]) for k in given
            )
        case [only], float() | str():
            return same(only, expected)
    return given is None and expected is None


def rounded_from(given: Any, exact: Any) -> bool:
    """Whether a plain value is the exact one, rounded to four decimals or more.

    >>> [rounded_from(x, 2 / 3) for x in (0.6667, 0.666667, 0.667, 0.66668)]
    [True, True, False, False]
    """
    return any(
        agree(given, exact, 0, 0.5 * 10.0**-digits)
        and agree(given, each(given, partial(round, ndigits=digits)), 0, 0)
        for digits in (4, 5, 6)
    )


def as_number(value: Any) -> Any:
    """Text that is nothing but a number, as a format gives it, becomes that number.

    >>> as_number(["-1.50", "1,5", "12 %"])
    [-1.5, '1,5', '12 %']
    """
    if isinstance(value, list):
        return [as_number(item) for item in value]
    is_number = isinstance(value, str) and re.fullmatch(r" *[-+]?[0-9]+(\.[0-9]+)? *", value)
    return float(value) if is_number else value


def spelt(text: str) -> str:
    """Text without the differences that do not count.

    >>> spelt(" Quasi-naive") == spelt("quasi naive") != spelt("-quasi naive")
    True
    """
    return re.sub(r"(?<=[^\W\d])[ _-](?=[^\W\d])", " ", text.strip().casefold())


def in_order(value: Any, keys: Sequence[str]) -> Any:
    """A dict as a list, if it has one of the names of each part. Anything else stays.

    >>> in_order({"Slope": 2.0, "a": 1.0}, ["a intercept", "b slope"])
    [1.0, 2.0]
    """
    if not isinstance(value, dict) or len(value) != len(keys):
        return value
    named = {spelt(str(name)): part for name, part in value.items()}
    found = [[named[n] for n in map(spelt, names.split()) if n in named] for names in keys]
    return [parts[0] for parts in found] if all(found) else value


def each(value: Any, change: Callable[[float], float]) -> Any:
    """A plain value with every number changed. Where that is undefined, it is infinite."""
    if isinstance(value, list):
        return [each(item, change) for item in value]
    try:
        return change(value) if isinstance(value, float) else value
    except (ArithmeticError, ValueError):
        return math.inf


def other_form(given: Any, form: str, keys: Sequence[str]) -> str:
    """Say so if an answer does not have the form, as `shape` words it."""
    if shape(given) == form:
        return ""
    if keys and isinstance(given, dict):
        return f"A dict needs the keys {', '.join(f'`{names.split()[0]}`' for names in keys)}."
    return f"The result should be {form}, and yours is {shape(given)}."


def shape(value: Any) -> str:
    """What kind of thing a plain value is, in words."""
    if isinstance(value, list):
        return counted(len(value), "value")
    if isinstance(value, str):
        return f"an object of type {value[1:-1]}" if value.startswith("<") else "text"
    return {float: "one number", dict: "a dict"}.get(type(value), "None")


def shown(value: Any) -> str:
    """A plain value as a student would type it, shortened.

    >>> shown([1.0, 1 / 3, "log"])
    "[1, 0.3333333, 'log']"
    """
    if isinstance(value, list):
        more = [f"… {len(value)} in all"] if len(value) > 24 else []
        return f"[{', '.join([*map(shown, value[:24]), *more])}]"[:600]
    return f"{value + 0.0:.7g}" if isinstance(value, float) else repr(value)[:200]
