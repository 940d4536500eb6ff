"""The vocabulary of the formulas.

Everything works along the last axis and divides by n, not n − 1. Helpers that decide
whether two numbers are equal allow for rounding, so 0.1 + 0.2 equals 0.3.
"""

import numpy as np
from numpy.typing import ArrayLike

from prognose_edu.inputs import Array, undefined

ROUNDING = 1e-12
"""Numbers that differ by less than this share of their size count as equal."""


def total(x: Array) -> Array:
    """Σx."""
    return np.asarray(np.sum(x, axis=-1))


def mean(x: Array) -> Array:
    """Σx / n."""
    return np.asarray(np.mean(x, axis=-1))


def sqrt(x: Array) -> Array:
    """√x."""
    return np.asarray(np.sqrt(x))


def divide(numerator: ArrayLike, denominator: ArrayLike, reason: str) -> Array:
    """The quotient, or nan where the denominator is 0. `reason` says what a 0 there means."""
    divisor = undefined(denominator, np.equal(denominator, 0), reason)
    return np.asarray(np.divide(numerator, divisor))


def compare(x: ArrayLike, y: ArrayLike) -> Array:
    """The sign of x − y in each period: −1, 1, or 0 where they are equal up to rounding."""
    gap = np.subtract(x, y)
    return np.where(np.abs(gap) <= ROUNDING * np.maximum(np.abs(x), np.abs(y)), 0, np.sign(gap))


def unless_rounding(x: Array, level: Array) -> Array:
    """x, or exact zeros if all of x is only rounding noise for numbers as large as `level`."""
    size, noise = np.abs(x).max(axis=-1), ROUNDING * np.abs(level).max(axis=-1)
    negligible = np.asarray(size <= noise)
    return np.where(negligible[..., None], 0.0, x) if negligible.any() else x


def difference(x: Array, y: Array) -> Array:
    """x − y, exactly 0 if the two series are equal up to rounding."""
    return unless_rounding(x - y, x)


def deviation(x: Array) -> Array:
    """x − x̄, exactly 0 if the series is constant up to rounding."""
    return difference(x, mean(x)[..., None])


def covariance(x: Array, y: Array) -> Array:
    """Σ(x − x̄)(y − ȳ) / n."""
    return mean(deviation(x) * deviation(y))


def variance(x: Array) -> Array:
    """Σ(x − x̄)² / n."""
    return mean(deviation(x) ** 2)


def sd(x: Array) -> Array:
    """The standard deviation."""
    return sqrt(variance(x))


def pearson(x: Array, y: Array, reason: str) -> Array:
    """The correlation, or nan if a series is constant. `reason` says that in the caller's words."""
    return np.asarray(np.clip(divide(covariance(x, y), sd(x) * sd(y), reason), -1, 1))
