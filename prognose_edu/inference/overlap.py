"""Sums over pairs of periods, for errors that overlap.

`times` numbers the periods by the calendar, so two periods either side of a gap are no pair.
Without it the periods follow one another.
"""

from typing import TypeAlias

import numpy as np
import pandas as pd

from prognose_edu.inputs import Array, Sample, complete
from prognose_edu.inputs.calendar import times_for_lags
from prognose_edu.measures.arithmetic import deviation, divide, total

Times: TypeAlias = Array | None


def complete_with_times(table: pd.DataFrame) -> tuple[Sample, Array]:
    """The complete periods of an aligned table, and their places in the calendar."""
    sample = complete(table)
    return sample, times_for_lags(table.index)[table.index.isin(sample.periods)]


def later_and_earlier(x: Array, k: int, times: Times = None) -> tuple[Array, Array]:
    """x_t and x_{t−k}, for every t at which both exist."""
    if times is None:
        return x[..., k:], x[..., : max(x.shape[-1] - k, 0)]
    return x[..., np.isin(times - k, times)], x[..., np.isin(times + k, times)]


def autocovariance(x: Array, y: Array, k: int, times: Times = None) -> Array:
    """γ_k = Σ x_t y_{t−k} / n, for series with mean 0."""
    later, earlier = later_and_earlier(x, k, times)[0], later_and_earlier(y, k, times)[1]
    return total(later * earlier) / x.shape[-1]


def autocorrelation(x: Array, k: int, times: Times = None) -> Array:
    """γ_k / γ₀ of a series of errors."""
    u = deviation(x)
    return divide(autocovariance(u, u, k, times), autocovariance(u, u, 0), "the error is constant")


def long_run_covariance(x: Array, y: Array, lags: int, times: Times = None) -> Array:
    """Newey and West's estimate of n times the covariance of x̄ and ȳ, for series with mean 0.

    With y = x it is γ₀ + 2 Σ w_k γ_k. Bartlett's weight w_k is 1 − k / (lags + 1), with which a
    variance cannot be negative.
    """
    covariance = autocovariance(x, y, 0)
    span = x.shape[-1] - 1 if times is None else int(times.max() - times.min())
    for k in range(1, min(lags, span) + 1):
        weight = 1 - k / (lags + 1)
        forward = autocovariance(x, y, k, times)
        backward = forward if y is x else autocovariance(y, x, k, times)
        covariance = covariance + weight * (forward + backward)
    return covariance


def overlap_factor(x: Array, y: Array, horizon: int, times: Times = None) -> Array:
    """1 + 2 Σ r_k(x) r_k(y) over k < h, and at least 1.

    It says how many times more the covariance of two unrelated series varies than it would with
    independent periods. A constant series gives 1.
    """
    u, v = deviation(1.0 * x), deviation(1.0 * y)
    n, products = u.shape[-1], np.zeros(u.shape[:-1])
    for k in range(1, min(horizon, n)):
        if pairs := later_and_earlier(u, k, times)[0].shape[-1]:
            # Gaps thin out the pairs once, but would shrink each of the two autocovariances.
            both = autocovariance(u, u, k, times) * autocovariance(v, v, k, times)
            products = products + both * (n - k) / pairs
    scale = autocovariance(u, u, 0) * autocovariance(v, v, 0)
    return np.maximum(1 + 2 * products / np.where(scale > 0, scale, np.inf), 1)
