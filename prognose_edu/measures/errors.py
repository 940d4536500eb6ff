"""The four everyday measures. The error is e = P − A, forecast minus actual."""

from prognose_edu.inputs import Array, measure
from prognose_edu.measures.arithmetic import mean, sqrt

__all__ = ["mae", "mean_error", "mse", "rmse"]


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
    return sqrt(mean((forecast - actual) ** 2))
