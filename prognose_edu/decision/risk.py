"""Risk, the loss to expect, and the forecast that makes it smallest."""

from typing import Any

import numpy as np
import pandas as pd

from prognose_edu.decision.losses import Loss, ZeroOneLoss, on_arrays
from prognose_edu.decision.matrix import LossMatrix
from prognose_edu.decision.outcomes import Continuous, Discrete, parts_of
from prognose_edu.decision.search import lowest_point
from prognose_edu.inputs import Array, UndefinedWarning, Values, real_number, to_series, warn

_NO_RISK = (
    "the expected loss does not exist, or rests on outcomes too extreme to compute. Either the "
    "loss grows faster than the distribution's tail falls, as linex does under a t distribution, "
    "or it fails or is not finite for some possible outcome"
)


class Problem:
    """A distribution and a loss, checked once. Calling it gives a forecast's risk, or inf."""

    @np.errstate(all="ignore")
    def __init__(self, distribution: Any, loss: Loss) -> None:
        self.given, self.parts = loss, parts_of(distribution)
        quartiles = np.sort(np.ravel([p.quantiles([0.25, 0.5, 0.75]) for _, p in self.parts]))
        self.centre = float(quartiles[len(quartiles) // 2])
        self.loss = on_arrays(loss, quartiles, self.centre)
        self.scale = min(_spread(part) for _, part in self.parts)
        self.tails = [tail for _, part in self.parts for tail in part.tails]
        self.exists = not any(tail.is_outgrown(self.loss, self.centre) for tail in self.tails)

    @np.errstate(all="ignore")
    def __call__(self, forecast: float) -> float:
        if not self.exists:
            return np.inf
        value = sum(weight * part.expected(self.loss, forecast) for weight, part in self.parts)
        unsettled = any(tail.matters(self.loss, forecast, value) for tail in self.tails)
        return value if np.isfinite(value) and not unsettled else np.inf

    @np.errstate(all="ignore")
    def best(self, candidates: Array | None = None) -> float:
        """The forecast with the lowest risk, among the candidates or among all numbers."""
        if candidates is None and isinstance(self.given, LossMatrix):
            candidates = _forecasts(self.given.states.tolist(), "The list of states")
        if candidates is not None:
            risks = np.array([self(p) for p in candidates])
            _must_exist(risks.min() < np.inf)
            return float(candidates[np.isclose(risks, risks.min(), 1e-12, 0)].min())
        (_, first), *others = self.parts
        if isinstance(self.given, ZeroOneLoss) and isinstance(first, Discrete) and not others:
            return first.likeliest(self.given.tolerance)
        grid = np.unique(np.concatenate([_grid(part) for _, part in self.parts]))
        if others:
            grid = np.union1d(grid, np.linspace(grid[0], grid[-1], 30))
        far = max(self.scale, abs(self.centre) / 1e6) * 4.0 ** np.arange(21)
        grid = np.unique(np.r_[grid, grid[0] - far, grid[-1] + far])
        _must_exist(any(self(point) < np.inf for point in np.r_[self.centre, grid]))
        noise = max(part.precision for _, part in self.parts)
        best = float(lowest_point(self, grid, self.scale, 10 * noise)) + 0.0
        # A stricter test, lest `best` be merely the last forecast whose risk can be computed.
        _must_exist(not any(tail.matters(self.loss, best, self(best) / 2) for tail in self.tails))
        return best


def _spread(part: Discrete | Continuous) -> float:
    return float(np.ptp(part.quantiles([0.25, 0.75])) or np.ptp(part.values[:50]) or 1.0)


def _grid(part: Discrete | Continuous) -> Array:
    """Where to look first: close together where the outcomes are, as finely as time allows."""
    if isinstance(part, Continuous):
        low, high = part.quantiles([0.001, 0.999])
        quartiles = part.quantiles([0.25, 0.75])
        body = np.clip(quartiles.mean() + np.ptp(quartiles) * np.linspace(-2, 2, 49), low, high)
        return np.concatenate([body, np.linspace(low, high, 41), part.anchors])
    n = int(np.clip(300_000 / len(part.values), 30, 1000))
    likeliest = part.values[np.argsort(-part.probabilities, kind="stable")[:n]]
    values = np.union1d(likeliest, part.quantiles(np.linspace(1e-4, 1 - 1e-4, n)))
    between = (values[:-1] + values[1:]) / 2
    return np.concatenate([values, between, np.linspace(values[0], values[-1], n)])


def _must_exist(exists: bool) -> None:
    if not exists:
        raise ValueError(f"There is no best forecast: {_NO_RISK}.")


def _forecasts(values: Values, name: str) -> Array:
    numbers = to_series(values, name).to_numpy()
    if np.isnan(numbers).any():
        raise ValueError(f"{name} has a missing value.")
    return np.asarray(numbers)


def risk_curve(distribution: Any, loss: Loss, forecasts: Values) -> pd.Series:
    """The risk of each of several forecasts, labelled by forecast. See `risk`.

    >>> risk_curve([1, 2, 6], "absolute", [1, 2, 3]).round(2).to_dict()
    {1.0: 2.0, 2.0: 1.67, 3.0: 2.0}
    """
    problem = Problem(distribution, loss)
    index = pd.Index(_forecasts(forecasts, "forecasts"), name="forecast")
    risks = pd.Series([problem(p) for p in index], index, name="risk").replace(np.inf, np.nan)
    if risks.hasnans:
        where = f"{index[risks.isna()][0]:g}{' and others' * int(risks.isna().sum() > 1)}"
        warn(f"The risk of the forecast {where} is undefined: {_NO_RISK}.", UndefinedWarning)
    return risks


def risk(distribution: Any, loss: Loss, forecast: float) -> float:
    """The loss to expect from a forecast, before the outcome is known.

    Formula:
        R(P) = E[loss(A, P)]

    Args:
        distribution, loss: As for `optimal_forecast`.
        forecast: P.

    Returns:
        The risk, in the unit of the loss. If it does not exist, nan with a warning.

    Reference:
        Menges (1974).

    >>> risk({0: 0.75, 10: 0.25}, "squared", 2)
    19.0
    """
    return float(risk_curve(distribution, loss, [real_number(forecast, "forecast")]).iloc[0])


def optimal_forecast(distribution: Any, loss: Loss, *, candidates: Values | None = None) -> float:
    """The forecast with the lowest risk. Applied to a parameter, the best estimate.

    The search is numerical and covers all valleys of the risk curve. Where a whole stretch is
    best it returns the middle, as the median does; of separate ties, the lowest.

    It is good to about six digits of the distribution's spread, with three exceptions. Digits are
    lost if the location is a billion times the spread or more. A discrete distribution whose
    quartiles lie over 20,000 apart is summed in blocks. And a sample under a step-shaped loss of
    your own has a risk with very many steps, of which a very narrow one can be missed.

    Formula:
        the P that minimises R(P) = E[loss(A, P)]

    Args:
        distribution: What may happen: a frozen scipy distribution, continuous or discrete, a
            `Mixture`, a sample, or a dict ``{outcome: probability}``.
        loss: Any function ``loss(actual, forecast)`` of two numbers, "squared" or "absolute".
        candidates: The forecasts to choose from, such as whole numbers. By default all numbers,
            or the states of a `LossMatrix`.

    Returns:
        The forecast. A ValueError says so if no risk exists, or if none is the lowest.

    Reference:
        Menges (1974).

    >>> optimal_forecast([1, 2, 6], "squared"), optimal_forecast([1, 2, 6], "absolute")
    (3.0, 2.0)
    >>> optimal_forecast([1, 2, 6], lambda actual, forecast: abs(forecast / actual - 1))
    1.0
    """
    if isinstance(loss, LossMatrix) and loss.states.inferred_type == "string":
        raise ValueError("These states are names. The matrix's .best(probabilities) picks one.")
    chosen = None if candidates is None else _forecasts(candidates, "candidates")
    return Problem(distribution, loss).best(chosen)
