"""The vocabulary of the formulas, and the tests for rounding that their decorators use.

Everything works along the last axis and divides by n, not n − 1. Numbers that are equal up to
rounding count as equal, so 0.1 + 0.2 equals 0.3.
"""

import numpy as np
from numpy.typing import ArrayLike

from prognose_edu.inputs import Array, after, undefined
from prognose_edu.inputs.checks import ROUNDING as ROUNDING


def total(x: Array) -> Array:
    """Σx."""
    return np.asarray(x).sum(axis=-1)


def mean(x: Array) -> Array:
    """Σx / n."""
    return np.asarray(x).mean(axis=-1)


@after(lambda result, x: unless_rounding(result, x))
def deviation(x: Array) -> Array:
    """x minus its mean."""
    return x - mean(x)[..., None]


def covariance(x: Array, y: Array) -> Array:
    """cov(x, y)."""
    return mean(deviation(x) * deviation(y))


def variance(x: Array) -> Array:
    """s², with divisor n."""
    return mean(deviation(x) ** 2)


def sd(x: Array) -> Array:
    """s, the standard deviation."""
    return np.sqrt(mean(deviation(x) ** 2))


@after(lambda result: np.clip(result, -1, 1))
def pearson(x: Array, y: Array) -> Array:
    """r, the correlation."""
    return covariance(x, y) / (sd(x) * sd(y))


def least_squares(x: Array, y: Array) -> tuple[Array, Array]:
    """The slope and the residuals of the least-squares line of y on x."""
    dx, dy = deviation(x), deviation(y)
    slope = total(dx * dy) / total(dx**2)
    return slope, dy - slope[..., None] * dx


def _ties(result: Array, x: Array, y: Array) -> Array:
    with np.errstate(invalid="ignore"):  # both may be infinite
        tied = np.abs(np.subtract(x, y)) <= ROUNDING * np.minimum(np.abs(x), np.abs(y))
    return np.where(tied, 0, result)


@after(_ties)
def compare(x: ArrayLike, y: ArrayLike) -> Array:
    """1 if x > y, 0 if x = y, −1 if x < y."""
    return np.sign(np.subtract(x, y))


def last_non_zero(signs: Array) -> Array:
    """Replace each 0 by the last other value before it, if there is one."""
    places = np.where(signs != 0, np.arange(signs.shape[-1]), 0)
    return np.take_along_axis(signs, np.maximum.accumulate(places, axis=-1), axis=-1)


def unless_rounding(x: Array, level: Array) -> Array:
    """x, or exact zeros if all of x is only rounding noise for numbers as large as `level`."""
    size, noise = np.abs(x).max(axis=-1), ROUNDING * np.abs(level).max(axis=-1)
    negligible = np.asarray(size <= noise)
    return np.where(negligible[..., None], 0.0, x) if negligible.any() else x


def difference(x: Array, y: Array) -> Array:
    """x − y, exactly 0 if the two series are equal up to rounding."""
    return unless_rounding(x - y, x)


def net(x: Array) -> Array:
    """Σx, exactly 0 if the terms cancel up to rounding."""
    return np.where(abs(total(x)) <= ROUNDING * total(abs(x)), 0.0, total(x))


def are_equal(x: Array, y: Array) -> Array:
    """Whether two series are equal up to rounding."""
    return total(difference(x, y) ** 2) == 0


def is_constant(x: Array) -> Array:
    """Whether a series is constant up to rounding."""
    return variance(x) == 0


def is_negligible(divisor: Array, beside: Array) -> Array:
    """Whether each divisor is 0, or mere rounding beside the number that it would divide."""
    return abs(divisor) <= ROUNDING * abs(beside)


def divide(numerator: ArrayLike, denominator: ArrayLike, reason: str) -> Array:
    """The quotient, or nan where the denominator is 0. `reason` says what a 0 there means."""
    return np.divide(numerator, undefined(denominator, np.equal(denominator, 0), reason))
