"""Estimate the law of the faultless forecaster's world from real outcomes, which may have gaps."""

from functools import lru_cache
from typing import TypeAlias

import numpy as np
import pandas as pd
from numpy.lib.stride_tricks import sliding_window_view
from scipy.signal import lfilter

from prognose_edu.inputs import Array, ReliabilityWarning, Values, align, warn
from prognose_edu.inputs.calendar import times_for_lags
from prognose_edu.measures.arithmetic import deviation

Law: TypeAlias = tuple[float | tuple[float, ...], float]
"""The persistence and the shocks' standard deviation."""

FEWEST_STEPS = 5
_PERSISTENCES = np.r_[np.linspace(-0.95, 0.9, 38), 0.93, 0.95, 0.97, 0.98, 0.99]


def places(index: pd.Index) -> Array:
    """Each period's place on a calendar that starts at 0 and has no gaps."""
    times = times_for_lags(index)
    if np.ptp(times) > 20 * len(times):
        raise ValueError("The periods lie too far apart to simulate. Number them 1, 2, 3, …")
    return np.asarray(times - times[0])


def span(index: pd.Index) -> int:
    """How many periods that calendar has."""
    return int(places(index)[-1]) + 1


def fit_laws(actual: Values, overlap: int, count: int) -> tuple[float, list[Law]]:
    """The outcomes' mean, and `count` laws that span what they leave open, or the best one."""
    outcomes = align(actual=actual)["actual"]
    known = outcomes.dropna().to_numpy()
    at = places(outcomes.index)
    x = np.full(at[-1] + 1, np.nan)
    x[at] = outcomes.to_numpy() - known.mean()
    steps = np.diff(x)[~np.isnan(np.diff(x))]
    if len(steps) < FEWEST_STEPS:
        raise ValueError(
            f"A world cannot be fitted to {len(steps)} pair(s) of neighbouring outcomes. "
            f"It takes {FEWEST_STEPS}."
        )
    if not deviation(known).any() or not steps.any():
        raise ValueError("actual is constant, so there is nothing to forecast.")
    if abs(steps.mean()) > 3.5 * steps.std() / np.sqrt(len(steps)):
        message = "The outcomes trend, and the simulated world does not. Use their changes."
        warn(message, ReliabilityWarning)
    laws = _several_lags(x, count) if overlap == 1 else []
    return float(known.mean()), laws or _one_lag(known, steps, overlap, count)


def _one_lag(known: Array, steps: Array, overlap: int, count: int) -> list[Law]:
    """Persistences under which the von Neumann ratio is within 2.5 standard errors of typical.

    A short sample looks less persistent than its world is. Comparing it with simulated samples of
    the same length undoes that.
    """
    n = min(len(known), 400)
    typical, spread, step_size = _von_neumann_table(n, overlap)
    z = (np.log(np.mean(steps**2) / known.var()) - typical) / (spread * np.sqrt(n / len(known)))
    z = np.maximum.accumulate(z)
    persistences = np.interp(np.linspace(-2.5, 2.5, count) * (count > 1), z, _PERSISTENCES)
    shocks = np.sqrt(np.mean(steps**2) / np.interp(persistences, _PERSISTENCES, step_size))
    return list(zip(persistences.round(4).tolist(), shocks.tolist(), strict=True))


@lru_cache(maxsize=256)
def _von_neumann_table(n: int, overlap: int) -> Array:
    """For each persistence: the median and spread of ln(mean step² / variance), and mean step²."""
    shocks = np.random.default_rng(0).normal(size=(200, 200 + n))
    shocks = (shocks - shocks.mean()) / shocks.std()
    rows = []
    for persistence in _PERSISTENCES:
        x = lfilter(np.ones(overlap), [1, -persistence], shocks)
        squared_steps = np.diff(x) ** 2
        logs = np.log(squared_steps[:, 1 - n :].mean(-1) / x[:, -n:].var(-1))
        rows.append((np.median(logs), logs.std(), squared_steps[:, 100:].mean()))
    return np.array(rows).T


def _several_lags(x: Array, count: int) -> list[Law]:
    """Least squares, and draws around it; none if Schwarz's criterion picks one lag."""
    most = min(13, int(np.sum(~np.isnan(x))) // 8)
    rows = sliding_window_view(x, most + 1)[:, ::-1]
    rows = rows[~np.isnan(rows).any(axis=1)]
    if most < 2 or len(rows) < 4 * most:
        return []
    now, fits = rows[:, 0], []
    for lags in range(1, most + 1):
        earlier = rows[:, 1 : lags + 1]
        weights = np.linalg.lstsq(earlier, now, rcond=None)[0]
        squares = np.sum((now - earlier @ weights) ** 2)
        with np.errstate(divide="ignore"):
            criterion = len(now) * np.log(squares) + lags * np.log(len(now))
        fits.append((criterion, earlier, weights, np.sqrt(squares / (len(now) - lags))))
    _, earlier, weights, shock = min(fits, key=lambda fit: fit[0])
    if len(weights) == 1:
        return []
    noise = np.random.default_rng(0).normal(0, 1.5 * shock, (count, len(now))) * (count > 1)
    return [(_damped(w), float(shock)) for w in weights + noise @ np.linalg.pinv(earlier).T]


def _damped(weights: Array) -> tuple[float, ...]:
    """Keep a world from exploding: scaling lag k by c^k scales every root by c."""
    factor = 0.99 / max(abs(np.roots(np.r_[1, -weights])).max(), 0.99)
    return tuple((weights * factor ** np.arange(1, len(weights) + 1)).tolist())
