"""Errors added up over all periods, for uses in which they pile up, as in a stock."""

import numpy as np

from prognose_edu.inputs import Array, measure
from prognose_edu.measures.arithmetic import total


@measure
def cumulative_overestimation(actual: Array, forecast: Array) -> Array:
    """Cumulative overestimation.

    Formula:
        Σ max(e, 0)

    Args:
        actual, forecast: Outcomes and their forecasts, as levels or as changes.

    Returns:
        The sum of the positive errors.

    Reference:
        Survey after Andres and Spiwoks (1999), section 3.1.

    >>> cumulative_overestimation([5, 5, 5, 5], [6, 7, 1, 5])
    3.0
    """
    return total(np.maximum(forecast - actual, 0))


@measure
def cumulative_underestimation(actual: Array, forecast: Array) -> Array:
    """Cumulative underestimation.

    Formula:
        Σ min(e, 0)

    Args:
        actual, forecast: Outcomes and their forecasts, as levels or as changes.

    Returns:
        The sum of the negative errors, with its sign.

    Reference:
        Survey after Andres and Spiwoks (1999), section 3.2.

    >>> cumulative_underestimation([5, 5, 5, 5], [6, 7, 1, 5])
    -4.0
    """
    return total(np.minimum(forecast - actual, 0))


@measure
def cumulative_absolute_error(actual: Array, forecast: Array) -> Array:
    """Cumulative absolute error.

    Formula:
        Σ|e|

    Args:
        actual, forecast: Outcomes and their forecasts, as levels or as changes.

    Returns:
        The sum of the errors' sizes: n times the MAE.

    Reference:
        Survey after Andres and Spiwoks (1999), section 3.3.

    >>> cumulative_absolute_error([5, 5, 5, 5], [6, 7, 1, 5])
    7.0
    """
    return total(abs(forecast - actual))
