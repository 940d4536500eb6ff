"""Risk, the loss to expect, and the forecast that makes it smallest."""

from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from prognose_edu.decision.losses import Loss, ZeroOneLoss, on_arrays
from prognose_edu.decision.matrix import LossMatrix
from prognose_edu.inputs import (
    Array,
    UndefinedWarning,
    Values,
    after,
    defined_by,
    real_number,
    to_series,
    warn,
)
from prognose_edu.numerics.expectation import NO_RISK, Expectation
from prognose_edu.numerics.outcomes import Continuous, Discrete
from prognose_edu.numerics.vectorise import ArrayLoss

_SUMS = (
    "A sample gives each outcome the probability 1/n. For a continuous distribution the sum is an "
    "integral, which prognose_edu/numerics/outcomes.py works out."
)


def expected_loss(outcomes: Array, probabilities: Array, loss: ArrayLoss, forecast: float) -> float:
    """The risk: the mean loss, with the probabilities as weights."""
    return np.sum(probabilities * loss(outcomes, forecast))


def _first_of_ties(risks: list[float]) -> Any:
    """Risks that differ only by rounding are tied. One that does not exist is never the lowest."""
    usable = np.where(np.isfinite(risks), risks, np.inf)
    return np.argmax(np.isclose(usable, usable.min(), 1e-12, 0))


@after(_first_of_ties)
def place_of_lowest(risks: list[float]) -> Any:
    """Where the minimum is."""
    return np.argmin(risks)


def best_forecast(
    outcomes: Array, probabilities: Array, loss: ArrayLoss, candidates: Array
) -> float:
    """The candidate with the lowest risk."""
    risks = [expected_loss(outcomes, probabilities, loss, forecast) for forecast in candidates]
    return candidates[place_of_lowest(risks)]


class Problem(Expectation):
    """A distribution and a loss. Calling it gives R(P) = E[loss(A, P)], or inf if there is none."""

    def __init__(self, distribution: Any, loss: Loss) -> None:
        super().__init__(distribution, partial(on_arrays, loss))
        self.given = loss

    def under(self, part: Discrete | Continuous, forecast: float) -> float:
        if isinstance(part, Continuous):
            return part.expected(self.loss, forecast)
        return float(expected_loss(part.values, part.probabilities, self.loss, forecast))

    def choose(self, candidates: Array) -> float:
        (_, part), *others = self.parts
        if isinstance(part, Discrete) and not others and not self.tails:  # finitely many outcomes
            return float(best_forecast(part.values, part.probabilities, self.loss, candidates))
        return float(candidates[place_of_lowest([self(forecast) for forecast in candidates])])

    def best(self, candidates: Array | None = None) -> float:
        """The forecast with the lowest risk, among the candidates or among all numbers."""
        if candidates is None and isinstance(self.given, LossMatrix):
            candidates = _forecasts(self.given.states.tolist(), "The list of states")
        (_, outcomes), *others = self.parts
        free = candidates is None and not others
        if free and isinstance(self.given, ZeroOneLoss) and isinstance(outcomes, Discrete):
            return outcomes.likeliest(self.given.tolerance)  # the mode
        return self.lowest(candidates)


def _forecasts(values: Values, name: str) -> Array:
    numbers = to_series(values, name).to_numpy()
    if np.isnan(numbers).any():
        raise ValueError(f"{name} has a missing value.")
    return np.asarray(numbers)


@defined_by(expected_loss, note=_SUMS)
def risk_curve(distribution: Any, loss: Loss, forecasts: Values) -> pd.Series:
    """The risk of each of several forecasts, labelled by forecast. See `risk`.

    >>> risk_curve([1, 2, 6], "absolute", [1, 2, 3]).round(2).to_dict()
    {1.0: 2.0, 2.0: 1.67, 3.0: 2.0}
    """
    problem = Problem(distribution, loss)
    index = pd.Index(_forecasts(forecasts, "forecasts"), name="forecast")
    risks = pd.Series([problem(p) for p in index], index, name="risk").replace(np.inf, np.nan)
    if risks.hasnans:
        first, *others = index[risks.isna()]
        where = f"{first:g} and others" if others else f"{first:g}"
        warn(f"The risk of the forecast {where} is undefined: {NO_RISK}.", UndefinedWarning)
    return risks


@defined_by(expected_loss, note=_SUMS)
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


@defined_by(
    best_forecast,
    note=f"{_SUMS} Unless you give candidates, prognose_edu/numerics/search.py finds them.",
)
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
        The forecast. A ValueError says so if every risk is infinite or cannot be computed, or if
        none is the lowest.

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
