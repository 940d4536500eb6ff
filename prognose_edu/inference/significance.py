"""What the tests share: their result's first fields, and their doubts about short samples."""

from dataclasses import dataclass, field

import numpy as np
from scipy.special import stdtr

from prognose_edu.inputs import Array, caution
from prognose_edu.results import Result

LEVEL = 0.05
"""The significance level that the results' sentences use."""


@dataclass(frozen=True)
class Significance(Result):
    """A test statistic, its p-value, and the number of periods that went into it.

    `method` says in words how the p-value was found.
    """

    statistic: float
    pvalue: float
    n: int
    method: str = field(default="", kw_only=True)


def two_sided(t: Array, df: float) -> Array:
    """The p-value. With df = inf, t is normal."""
    return 2 * stdtr(df, -abs(t))


def wald(a: Array, b: Array, var_a: Array, var_b: Array, cov: Array) -> Array:
    """The Wald statistic for the hypothesis that two estimates are both 0."""
    return (a**2 * var_b - 2 * a * b * cov + b**2 * var_a) / (var_a * var_b - cov**2)


def format_pvalue(pvalue: float) -> str:
    """'p = 0.032', or 'p < 0.001'."""
    if np.isnan(pvalue):
        return "p undefined"
    return "p < 0.001" if pvalue < 0.001 else f"p = {pvalue:.3f}"


def too_few_periods(n: int, horizon: int) -> str:
    """Why there is no test when every period overlaps with every other."""
    return (
        f"horizon={horizon} needs more than {horizon} period(s) and the sample has {n}, "
        "so use a longer sample or a shorter horizon"
    )


def check_length(n: int, horizon: int, statistic: Array) -> None:
    """Note when a statistic exists but rests on too few independent errors."""
    exists = not np.isnan(statistic).all()
    caution(exists and n < 5, f"it rests on only {n} periods, so collect more")
    caution(
        exists and horizon > 1 and n < 4 * horizon,
        f"horizon={horizon} is large for {n} periods, which hold few independent errors, "
        "so use a longer sample or a shorter horizon",
    )
