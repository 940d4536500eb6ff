"""The expected value of any loss under any distribution, and where it is lowest."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any

import numpy as np

from prognose_edu.inputs import Array
from prognose_edu.numerics.outcomes import Continuous, Discrete, parts_of
from prognose_edu.numerics.search import lowest_point
from prognose_edu.numerics.vectorise import ArrayLoss

NO_RISK = (
    "the expected loss does not exist, or rests on outcomes too extreme to compute. Either the "
    "loss grows faster than the distribution's tail falls, as linex does under a t distribution, "
    "or it fails or is not finite for some possible outcome"
)


class Expectation(ABC):
    """A distribution and a loss, checked once. Calling it gives a forecast's risk, or inf."""

    @np.errstate(all="ignore")
    def __init__(self, distribution: Any, on_arrays: Callable[[Array, float], ArrayLoss]) -> None:
        """`on_arrays` makes the loss, given some outcomes and a forecast to try it on."""
        self.parts = parts_of(distribution)
        quartiles = np.sort(np.ravel([p.quantiles([0.25, 0.5, 0.75]) for _, p in self.parts]))
        self.centre = float(quartiles[len(quartiles) // 2])
        self.loss = on_arrays(quartiles, self.centre)
        self.scale = min(_spread(part) for _, part in self.parts)
        self.tails = [tail for _, part in self.parts for tail in part.tails]
        self.exists = not any(tail.is_outgrown(self.loss, self.centre) for tail in self.tails)

    @abstractmethod
    def under(self, part: Discrete | Continuous, forecast: float) -> float:
        """The forecast's expected loss under one part of the distribution."""

    @abstractmethod
    def choose(self, candidates: Array) -> float:
        """The candidate with the lowest risk, and the first of them in a tie."""

    @np.errstate(all="ignore")
    def __call__(self, forecast: float) -> float:
        if not self.exists:
            return np.inf
        value = sum(weight * self.under(part, forecast) for weight, part in self.parts)
        unsettled = any(tail.matters(self.loss, forecast, value) for tail in self.tails)
        return value if np.isfinite(value) and not unsettled else np.inf

    @np.errstate(all="ignore")
    def lowest(self, candidates: Array | None = None) -> float:
        """The forecast with the lowest risk, among the candidates or among all numbers."""
        if candidates is not None:
            best = self.choose(np.sort(candidates))
            _must_exist(self(best) < np.inf)
            return best
        grid = np.unique(np.concatenate([_grid(part) for _, part in self.parts]))
        if len(self.parts) > 1:
            grid = np.union1d(grid, np.linspace(grid[0], grid[-1], 30))
        far = max(self.scale, abs(self.centre) / 1e6) * 4.0 ** np.arange(21)
        grid = np.unique(np.r_[grid, grid[0] - far, grid[-1] + far])
        _must_exist(any(self(point) < np.inf for point in np.r_[self.centre, grid]))
        noise = max(part.precision for _, part in self.parts)
        best = float(lowest_point(self, grid, self.scale, 10 * noise, self.choose)) + 0.0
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
        raise ValueError(f"There is no best forecast: {NO_RISK}.")
