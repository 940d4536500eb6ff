"""Squared errors without a unit: relative to the outcome, its size or its mean."""

import numpy as np

from prognose_edu.inputs import Array, after, caution, measure, undefined, undefined_if
from prognose_edu.measures.arithmetic import mean, net, total
from prognose_edu.measures.relative import actual_is_zero


@measure
@undefined_if("actual is 0", actual_is_zero)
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
    return mean(((forecast - actual) / actual) ** 2)


@measure
@undefined_if("actual is 0", actual_is_zero)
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
    return np.sqrt(mean(((forecast - actual) / actual) ** 2))


@measure
@undefined_if("every actual is 0", lambda actual: total(actual**2) == 0)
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
    return total((forecast - actual) ** 2) / total(actual**2)


def _check_level(result: Array, actual: Array) -> Array:
    level = net(actual)
    caution(level < 0, "the mean actual is negative, so larger errors look better")
    return undefined(result, level == 0, "the mean actual is 0")


@measure
@after(_check_level)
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
    return np.sqrt(mean((forecast - actual) ** 2)) / mean(actual)


@measure
@after(_check_level)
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
    return 100 * (1 - np.sqrt(mean((forecast - actual) ** 2)) / mean(actual))
