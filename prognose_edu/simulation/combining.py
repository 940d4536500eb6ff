"""Two unbiased forecasters: a has an RMSE of 1, b one of `ratio`, and their errors correlate."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from prognose_edu.inputs import Array
from prognose_edu.measures.combination import combination_weight
from prognose_edu.simulation.experiments import correlated_errors


def true_rmse(weight: ArrayLike, ratio: float, correlation: float) -> Array:
    """The combination's RMSE in the long run, if b has this weight."""
    w = np.asarray(weight)
    return np.asarray(
        np.sqrt((1 - w) ** 2 + 2 * w * (1 - w) * correlation * ratio + (w * ratio) ** 2)
    )


def true_weight(ratio: float, correlation: float) -> float:
    """The weight of b with the lowest RMSE in the long run."""
    return (1 - correlation * ratio) / (1 - 2 * correlation * ratio + ratio**2)


class WeightEstimates(NamedTuple):
    """A weight estimated on each record, and the RMSE over all records: on those records
    themselves, and on the periods to come.
    """

    weights: Array
    hindsight: float
    future: float


def estimate_weights(
    walks: Array, n: int, horizon: int, ratio: float, correlation: float
) -> WeightEstimates:
    """Estimate the weight on many records of n periods."""
    error_a, error_b = correlated_errors(walks, n, horizon, correlation)
    error_b = ratio * error_b
    weights = combination_weight.formula(0 * error_a, error_a, error_b)
    fitted = error_a + weights[:, None] * (error_b - error_a)
    hindsight = np.sqrt(np.mean(fitted**2) / np.mean(error_a**2))
    future = np.sqrt(np.mean(true_rmse(weights, ratio, correlation) ** 2))
    return WeightEstimates(weights, float(hindsight), float(future))
