"""Scores for intervals and quantiles. Except for the coverage, lower is better."""

import numpy as np

from prognose_edu.inputs import Array, before, measure, real_number, undefined_if
from prognose_edu.measures.arithmetic import compare, mean


def _swapped(lower: Array, upper: Array) -> Array:
    return compare(lower, upper) > 0


def _open_ended(lower: Array, upper: Array) -> Array:
    return np.isinf(lower) | np.isinf(upper)


def _check_level(level: float) -> None:
    if not 0 < real_number(level, "level") < 1:
        raise ValueError(f"level must lie strictly between 0 and 1, as 0.9 does, not {level!r}.")


@measure
@undefined_if("lower lies above upper", _swapped)
def coverage(actual: Array, lower: Array, upper: Array) -> Array:
    """The share of outcomes that lie in their interval. It should be near the stated level.

    Formula:
        the share of periods with lower ≤ A ≤ upper

    Args:
        actual: The outcomes.
        lower, upper: The intervals' bounds, which count as inside. Either may be a single number,
            and -np.inf or np.inf leaves that side open.

    Returns:
        A share from 0 to 1. It sees neither the width nor the size of a miss.

    >>> coverage([2, 5, 9, 4], lower=[1, 5, 3, 3], upper=[3, 7, 6, 6])
    0.75
    """
    return mean((compare(lower, actual) <= 0) & (compare(actual, upper) <= 0))


@measure
@before(_check_level)
@undefined_if("lower lies above upper", _swapped)
@undefined_if("the interval is infinitely wide", _open_ended)
def interval_score(actual: Array, lower: Array, upper: Array, *, level: float = 0.9) -> Array:
    """The width of a central interval, plus a fine for each miss.

    Formula:
        mean(upper − lower + 2 / (1 − level) · the distance by which A lies outside)

    Args:
        actual, lower, upper: As for `coverage`.
        level: The probability that each interval claims to hold, with equal tails.

    Returns:
        The score, in the outcomes' unit. The true bounds give the lowest expected score. With an
        infinite bound it has no finite value, and the result is nan with a warning.

    >>> interval_score([2, 9], lower=[1, 3], upper=[3, 6], level=0.5)  # (2 + 3 + 4 · 3) / 2
    8.5
    """
    outside = np.maximum(lower - actual, 0) + np.maximum(actual - upper, 0)
    return mean(upper - lower + 2 / (1 - level) * outside)


@measure
@before(_check_level)
def pinball_loss(actual: Array, forecast: Array, *, level: float = 0.5) -> Array:
    """The score of a forecast that claims to be a quantile.

    Formula:
        mean(level · (A − P) if A ≥ P, otherwise (1 − level) · (P − A))

    Args:
        actual, forecast: Outcomes and the forecast quantiles.
        level: The probability that each outcome is claimed to have of lying below its forecast.

    Returns:
        The score, in the outcomes' unit. At level 0.5 it is half the MAE.

    >>> pinball_loss([6, 1], [2, 3], level=0.75)  # (0.75 · 4 + 0.25 · 2) / 2
    1.75
    """
    too_low, too_high = np.maximum(actual - forecast, 0), np.maximum(forecast - actual, 0)
    return mean(level * too_low + (1 - level) * too_high)
