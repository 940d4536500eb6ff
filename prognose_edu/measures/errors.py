"""Measures in the unit of the series. The error is e = P − A, forecast minus actual."""

import numpy as np

from prognose_edu.inputs import Array, measure
from prognose_edu.measures.arithmetic import mean


@measure
def mean_error(actual: Array, forecast: Array) -> Array:
    """Mean error.

    Formula:
        Σe / n

    Args:
        actual, forecast: Outcomes and their forecasts, as levels or as changes.

    Returns:
        The bias, in the unit of the series. Positive means too high on average.

    Reference:
        Survey after Andres and Spiwoks (1999), section 2.3.

    >>> mean_error([2, 4, 6], [3, 4, 8])
    1.0
    """
    return mean(forecast - actual)


@measure
def mae(actual: Array, forecast: Array) -> Array:
    """Mean absolute error.

    Formula:
        Σ|e| / n

    Args:
        actual, forecast: Outcomes and their forecasts, as levels or as changes.

    Returns:
        The average size of an error, in the unit of the series.

    Reference:
        Survey after Andres and Spiwoks (1999), section 2.6.

    >>> mae([2, 4, 6], [1, 4, 8])
    1.0
    """
    return mean(abs(forecast - actual))


@measure
def mse(actual: Array, forecast: Array) -> Array:
    """Mean squared error.

    Formula:
        Σe² / n

    Args:
        actual, forecast: Outcomes and their forecasts, as levels or as changes.

    Returns:
        The average squared error, in the squared unit of the series.

    Reference:
        Survey after Andres and Spiwoks (1999), section 6.1.

    >>> mse([2, 4], [1, 7])
    5.0
    """
    return mean((forecast - actual) ** 2)


@measure
def rmse(actual: Array, forecast: Array) -> Array:
    """Root mean squared error.

    Formula:
        √(Σe² / n)

    Args:
        actual, forecast: Outcomes and their forecasts, as levels or as changes.

    Returns:
        The size of an error, in the unit of the series. Large errors weigh more than in the MAE.

    Reference:
        Survey after Andres and Spiwoks (1999), section 6.1.

    >>> rmse([2, 4], [1, 11])
    5.0
    """
    return np.sqrt(mean((forecast - actual) ** 2))


@measure
def largest_error(actual: Array, forecast: Array) -> Array:
    """Largest error.

    Formula:
        max |e|

    Args:
        actual, forecast: Outcomes and their forecasts, as levels or as changes.

    Returns:
        The size of the worst miss, whatever its sign.

    Reference:
        Survey after Andres and Spiwoks (1999), section 2.1.

    >>> largest_error([2, 4, 6], [3, 1, 8])
    3.0
    """
    return abs(forecast - actual).max(axis=-1)


@measure
def smallest_error(actual: Array, forecast: Array) -> Array:
    """Smallest error.

    Formula:
        min |e|

    Args:
        actual, forecast: Outcomes and their forecasts, as levels or as changes.

    Returns:
        The size of the closest miss, whatever its sign.

    Reference:
        Survey after Andres and Spiwoks (1999), section 2.2.

    >>> smallest_error([2, 4, 6], [3, 1, 8])
    1.0
    """
    return abs(forecast - actual).min(axis=-1)


@measure
def mean_overestimation(actual: Array, forecast: Array) -> Array:
    """Mean overestimation.

    Formula:
        Σ max(e, 0) / n

    Args:
        actual, forecast: Outcomes and their forecasts, as levels or as changes.

    Returns:
        The positive part of the mean error. All n periods count, not only those overestimated.

    Reference:
        Survey after Andres and Spiwoks (1999), section 2.4.

    >>> mean_overestimation([5, 5, 5, 5], [6, 7, 1, 5])
    0.75
    """
    return mean(np.maximum(forecast - actual, 0))


@measure
def mean_underestimation(actual: Array, forecast: Array) -> Array:
    """Mean underestimation.

    Formula:
        Σ min(e, 0) / n

    Args:
        actual, forecast: Outcomes and their forecasts, as levels or as changes.

    Returns:
        The negative part of the mean error. All n periods count, not only those underestimated.

    Reference:
        Survey after Andres and Spiwoks (1999), section 2.5.

    >>> mean_underestimation([5, 5, 5, 5], [6, 7, 1, 5])
    -1.0
    """
    return mean(np.minimum(forecast - actual, 0))
