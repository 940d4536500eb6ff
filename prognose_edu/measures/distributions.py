"""Score forecasts that are whole distributions."""

from typing import Any

import numpy as np
from scipy.integrate import quad_vec

from prognose_edu.inputs import Array, Values, defined_by
from prognose_edu.inputs.distributions import Distribution, prepare_with_distribution
from prognose_edu.measures.arithmetic import mean, total


def crps_of_values(actual: Array, values: Array, chances: Array) -> Array:
    """Each period's CRPS, if the forecast gives these chances to these values in rising order."""
    distance = total(chances * abs(values - actual[..., None]))  # E|X − A|
    # ½ E|X − X′|: a gap between two values lies between X and X′ with probability 2F(1 − F).
    below = np.cumsum(chances, axis=-1)[..., :-1]
    return distance - total(below * (1 - below) * np.diff(values))


@defined_by(
    crps_of_values,
    note="It takes the mean of the result. values has a row a period, in rising order, and each "
    "of m members has the chance 1/m. For a density, prognose_edu/measures/distributions.py "
    "integrates instead.",
)
def crps(actual: Values, distribution: Any) -> float:
    """The continuous ranked probability score: the MAE's counterpart for distributions.

    Formula:
        mean(E|X − A| − ½ E|X − X′|), with X and X′ drawn independently from the forecast

    Args:
        actual, distribution: As for `pit`, but no `Mixture`. An ensemble is taken as it is, with no
            correction for its size.

    Returns:
        The score, in the outcomes' unit. The true distribution gives the lowest expected score.

    >>> crps([4], [[1, 3]])  # (3 + 1)/2 − ½ · (0 + 2 + 2 + 0)/4
    1.5
    """
    sample, forecast = prepare_with_distribution(actual, distribution)
    if isinstance(forecast, np.ndarray):
        return float(mean(crps_of_values(sample.actual, *_members(forecast))))
    if forecast.pmf:
        return float(mean(crps_of_values(sample.actual, *_listed(forecast, len(sample)))))
    return _mean_crps_of_density(sample.actual, forecast)


def _members(ensemble: Array) -> tuple[Array, Array]:
    """The members and their chances. A missing one repeats the largest, with the chance 0."""
    values = np.sort(ensemble)  # nan comes last
    present = ~np.isnan(values)
    return np.fmax.accumulate(values, axis=-1), present / total(present)[:, None]


def _listed(discrete: Any, n: int) -> tuple[Array, Array]:
    """The values of a discrete distribution and their chances, a row a period."""
    low, high = discrete.ppf(np.full(n, 1e-12)), discrete.ppf(np.full(n, 1 - 1e-12))
    if (width := np.max(high - low) + 1) * n < 1e7:
        values = low + np.arange(width)[:, None]
        if np.allclose((chances := discrete.pmf(values)).sum(axis=0), 1):
            return values.T, chances.T
    raise ValueError("The distribution's values are too many, or not 1 apart. Pass draws from it.")


def _mean_crps_of_density(actual: Array, forecast: Distribution) -> float:
    """The CRPS is also twice the pinball loss of the forecast's quantiles, over all levels."""
    split = forecast.cdf(actual)  # the loss has its kink here, so integrate up to it and on from it
    shares = np.array([split, 1 - split])

    def twice_the_loss(step: float) -> float:
        level = np.clip([split * step, split + (1 - split) * step], 1e-16, 1 - 1e-16)
        gap = actual - forecast.ppf(level)
        return float(2 * mean(np.sum(shares * gap * (level - (gap < 0)), axis=0)))

    return float(quad_vec(twice_the_loss, 0, 1, epsrel=1e-8, limit=60)[0])
