"""Simulated forecast records, a row each, and how often the tests reject on them."""

import numpy as np

from prognose_edu.inference.cosine import t_test
from prognose_edu.inference.diebold_mariano import dm_test
from prognose_edu.inference.overlap import Times, later_and_earlier
from prognose_edu.inference.regression import choose_method, fit_autoregression, fit_line, mean_test
from prognose_edu.inference.significance import LEVEL
from prognose_edu.inputs import Array


def random_walks(records: int, periods: int, seed: int) -> Array:
    """Two independent sets of running sums of standard normal shocks. Draw once, use often."""
    return np.random.default_rng(seed).normal(size=(2, records, periods)).cumsum(axis=-1)


def overlapping(walk: Array, n: int, horizon: int) -> Array:
    """n sums of `horizon` successive shocks, with variance 1: a faultless forecaster's errors."""
    return np.asarray((walk[..., horizon : horizon + n] - walk[..., :n]) / np.sqrt(horizon))


def rejection_rate(pvalues: Array) -> float:
    """The share of significant results. An undefined test rejects nothing."""
    return float(np.mean(pvalues < LEVEL))


def correlated_errors(
    walks: Array, n: int, horizon: int, correlation: float
) -> tuple[Array, Array]:
    """The errors of two equally good forecasters, who share some of their surprises."""
    shared, own = overlapping(walks, n, horizon)
    return shared, correlation * shared + np.sqrt(1 - correlation**2) * own


def dm_tests(
    walks: Array, n: int, horizon: int, advantage: float, correlation: float
) -> dict[str, tuple[Array, Array]]:
    """DM statistics and p-values for squared loss, by method: "auto", "textbook", "ignoring".

    The true RMSE of forecast a lies the share `advantage` below that of b.
    """
    error_a, error_b = correlated_errors(walks, n, horizon, correlation)
    d = ((1 - advantage) * error_a) ** 2 - error_b**2
    return {
        "auto": t_test(d, horizon),
        "textbook": dm_test(d, horizon),
        "ignoring": dm_test(d, 1),
    }


def flawed_records(
    walks: Array, n: int, horizon: int, bias: float, slope: float, persistence: float
) -> tuple[Array, Array]:
    """Actuals and forecasts with A = slope · P − bias + u. P and u have mean 0 and variance 1.

    `persistence` is the correlation of u with its value `horizon` periods earlier.
    """
    forecast, u = overlapping(walks, n, horizon)
    for t in range(horizon, n if persistence else 0):
        u[:, t] = persistence * u[:, t - horizon] + np.sqrt(1 - persistence**2) * u[:, t]
    return slope * forecast - bias + u, forecast


def rationality_pvalues(
    actual: Array, forecast: Array, horizon: int, method: str = "auto", times: Times = None
) -> list[Array]:
    """The p-values of Holden-Peel, Mincer-Zarnowitz and the efficiency test."""
    error = forecast - actual
    later, earlier = later_and_earlier(error, horizon, times)
    paired = None if times is None else later_and_earlier(times, horizon, times)[0]
    chosen, for_pairs = (choose_method(method, None, horizon, x.shape[-1]) for x in (error, later))
    level = abs(actual[..., :1])  # simulated data never fit exactly, so any size will do
    return [
        mean_test(error, chosen, times)[1],
        fit_line(-error, forecast, chosen, level, times).pvalue,
        fit_autoregression(later, earlier, for_pairs, level, paired).pvalue,
    ]
