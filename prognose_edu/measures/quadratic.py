"""Squared errors without a unit: relative to the outcome, its size or its mean."""

import numpy as np

from prognose_edu.inputs import Array, caution, measure
from prognose_edu.measures.arithmetic import divide, mean, sqrt, total
from prognose_edu.measures.errors import rmse
from prognose_edu.measures.relative import net, ratio


@measure
def mspe(actual: Array, forecast: Array) -> Array:
    """Mean squared relative error.

    Formula:
        mean((e / A)²)

    Args:
        actual, forecast: Outcomes and their forecasts, as levels well away from 0.

    Returns:
        The average squared relative error. Undefined if any actual is 0.

    Reference:
        Survey after Andres and Spiwoks (1999), section 6.2. The formula was unreadable in our copy
        and is rebuilt from the text around it.

    >>> round(mspe([100, 200], [110, 340]), 6)
    0.25
    """
    return mean(ratio(forecast - actual, actual, "actual is 0") ** 2)


@measure
def rmspe(actual: Array, forecast: Array) -> Array:
    """Root mean squared relative error.

    Formula:
        √mean((e / A)²)

    Args:
        actual, forecast: Outcomes and their forecasts, as levels well away from 0.

    Returns:
        A fraction like the MAPE, and never below it. Undefined if any actual is 0.

    Reference:
        Survey after Andres and Spiwoks (1999), section 6.3. The formula was unreadable in our copy
        and is rebuilt from the text around it. Weber (1998) calls it RMSP.

    >>> round(rmspe([100, 200], [110, 340]), 6)
    0.5
    """
    return sqrt(mspe.formula(actual, forecast))


@measure
def weighted_mspe(actual: Array, forecast: Array) -> Array:
    """Weighted mean squared relative error.

    Formula:
        Σe² / ΣA²

    Args:
        actual, forecast: Outcomes and their forecasts, as levels or as changes.

    Returns:
        The squared errors as a fraction of the squared outcomes. On changes it is the square of
        Theil's U.

    Reference:
        Survey after Andres and Spiwoks (1999), section 6.4. The formula was unreadable in our copy
        and is rebuilt from the text around it.

    >>> weighted_mspe([3, 4], [3, 3])
    0.04
    """
    return divide(total((forecast - actual) ** 2), total(actual**2), "every actual is 0")


@measure
def coefficient_of_variation(actual: Array, forecast: Array) -> Array:
    """Coefficient of variation.

    Formula:
        RMSE / Ā

    Args:
        actual, forecast: Outcomes and their forecasts, as levels well away from 0.

    Returns:
        The RMSE as a fraction of the average outcome.

    Reference:
        Survey after Andres and Spiwoks (1999), section 6.5. The formula was unreadable in our copy
        and is rebuilt from the text around it.

    >>> coefficient_of_variation([10, 30], [11, 37])
    0.25
    """
    level = net(actual) / actual.shape[-1]
    caution(level < 0, "the mean actual is negative, so larger errors look better")
    return divide(rmse.formula(actual, forecast), level, "the mean actual is 0")


@measure
def percentage_accuracy(actual: Array, forecast: Array) -> Array:
    """Percentage accuracy.

    Formula:
        100 (1 − RMSE / Ā)

    Args:
        actual, forecast: Outcomes and their forecasts, as levels well away from 0.

    Returns:
        Per cent, unlike the other ratios: 100 for a perfect forecast, and negative once the RMSE
        exceeds the average outcome.

    Reference:
        Survey after Andres and Spiwoks (1999), section 6.6. The formula was unreadable in our copy
        and is rebuilt from the text around it.

    >>> percentage_accuracy([10, 30], [11, 37])
    75.0
    """
    return np.asarray(100 * (1 - coefficient_of_variation.formula(actual, forecast)))
