"""Risks worked out once, for pictures that must follow a slider."""

from functools import cache, cached_property
from typing import Any

import numpy as np
from scipy import stats

from prognose_edu.decision.losses import LinLinLoss, Loss, as_function
from prognose_edu.decision.risk import Problem
from prognose_edu.inputs import Array
from prognose_edu.numerics.outcomes import Discrete, parts_of

_SLICES = 400
_UNIT_PRICES = LinLinLoss(over=1, under=1)


class Prospect:
    """A distribution of outcomes, which keeps every risk that it has worked out.

    Attributes:
        sample: The outcomes with their probabilities, or None if there is a density.
    """

    def __init__(self, distribution: Any) -> None:
        self.distribution = distribution
        self._parts = [part for _, part in parts_of(distribution)]
        self.sample = self._parts[0] if isinstance(self._parts[0], Discrete) else None
        self._problems, self._sides = cache(self._problems_for), cache(self._sides_for)
        self.best = cache(self._best)

    def risks(self, loss: Loss, forecasts: Array | list[float]) -> Array:
        """Two rows that add up to the risks: from forecasts too high, and too low. May be inf."""
        prices = np.ones((2, 1))
        if isinstance(loss, LinLinLoss):  # one set of integrals serves all prices
            loss, prices = _UNIT_PRICES, np.array([[loss.over], [loss.under]])
        return np.asarray(prices * np.transpose([self._sides(loss, float(p)) for p in forecasts]))

    def chance_above(self, forecast: float) -> float:
        """The chance that the outcome exceeds the forecast."""
        if self.sample is None:
            return float(1 - self.distribution.cdf(forecast))
        return float(self.sample.probabilities[self.sample.values > forecast].sum())

    @cached_property
    def slices(self) -> tuple[Array, Array]:
        """Rising outcomes, and the cumulative chances between which each stands. For drawing."""
        if self.sample and len(self.sample.values) <= _SLICES:
            return self.sample.values, np.r_[0, self.sample.probabilities.cumsum()]
        edges = np.linspace(0, 1, _SLICES + 1)
        return self._quantiles((edges[:-1] + edges[1:]) / 2), edges

    def _quantiles(self, levels: Array) -> Array:
        """A mixture's lie between those of its parts, and are found by bisection."""
        each = [part.quantiles(levels) for part in self._parts]
        low, high = np.min(each, axis=0), np.max(each, axis=0)
        for _ in range(30 if len(each) > 1 else 0):
            middle = (low + high) / 2
            short = self.distribution.cdf(middle) < levels
            low, high = np.where(short, middle, low), np.where(short, high, middle)
        return np.asarray(high)

    def _best(self, loss: Loss) -> float:
        """What `optimal_forecast` gives. Under a lin-lin loss that needs no search."""
        if not isinstance(loss, LinLinLoss):
            return Problem(self.distribution, loss).best()
        ends_of_tie = self._quantiles(loss.level + np.array([-1e-12, 1e-12]))
        return float(ends_of_tie.mean())

    def _problems_for(self, loss: Loss) -> list[Problem]:
        price = as_function(loss)
        return [
            Problem(self.distribution, lambda A, P: np.where(P > A, price(A, P), 0)),
            Problem(self.distribution, lambda A, P: np.where(P > A, 0, price(A, P))),
        ]

    def _sides_for(self, loss: Loss, forecast: float) -> list[float]:
        return [side(forecast) for side in self._problems(loss)]


def moments(sample: Discrete) -> tuple[float, float]:
    """The mean and the standard deviation, with each outcome weighted by its probability."""
    mean = sample.probabilities @ sample.values
    return float(mean), float(np.sqrt(sample.probabilities @ (sample.values - mean) ** 2))


def normal_and_t(mean: float, deviation: float) -> tuple[Any, Any]:
    """A normal and a t distribution with these moments. With 4 degrees of freedom, Var t = 2."""
    return stats.norm(mean, deviation), stats.t(4, mean, deviation / np.sqrt(2))
