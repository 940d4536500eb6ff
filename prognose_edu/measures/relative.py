"""Errors as a share of the outcome. The results are fractions: 0.05 is 5 %."""

import numpy as np

from prognose_edu.inputs import Array, before, measure, one_of, undefined_if
from prognose_edu.measures.arithmetic import ROUNDING, is_negligible, mean, net, total


def actual_is_zero(actual: Array, forecast: Array) -> Array:
    """The periods that have no relative error."""
    return is_negligible(actual, forecast - actual)


@measure
@before(lambda relative_to: one_of(relative_to, "relative_to", ("actual", "forecast")))
@undefined_if(
    "actual is 0",
    lambda actual, forecast, relative_to: (
        (relative_to == "actual") & actual_is_zero(actual, forecast)
    ),
)
@undefined_if(
    "forecast is 0",
    lambda actual, forecast, relative_to: (
        (relative_to == "forecast") & is_negligible(forecast, actual)
    ),
)
def mean_relative_error(actual: Array, forecast: Array, *, relative_to: str = "actual") -> Array:
    """Mean relative error.

    Formula:
        mean(e / A)

    Args:
        actual, forecast: Outcomes and their forecasts, as levels well away from 0.
        relative_to: "actual", or "forecast" to divide by P.

    Returns:
        The bias as a fraction. Undefined if any divisor is 0.

    Reference:
        Survey after Andres and Spiwoks (1999), section 5.1.

    >>> mean_relative_error([100, 200], [150, 150])
    0.125
    """
    return mean((forecast - actual) / (actual if relative_to == "actual" else forecast))


@measure
@undefined_if(
    "actual + forecast is 0",
    lambda actual, forecast: is_negligible((actual + forecast) / 2, forecast - actual),
)
def symmetric_relative_error(actual: Array, forecast: Array) -> Array:
    """Mean symmetric relative error.

    Formula:
        mean(e / ((A + P) / 2))

    Args:
        actual, forecast: Outcomes and their forecasts, as levels well away from 0.

    Returns:
        The bias as a fraction of the midpoint of outcome and forecast.

    Reference:
        Survey after Andres and Spiwoks (1999), section 5.2. The formula was unreadable in our copy
        and is rebuilt from the text around it.

    >>> symmetric_relative_error([100, 200], [300, 200])
    0.5
    """
    return mean((forecast - actual) / ((actual + forecast) / 2))


@measure
@undefined_if("the actuals add up to 0", lambda actual: net(actual) == 0)
def weighted_relative_error(actual: Array, forecast: Array) -> Array:
    """Weighted mean relative error.

    Formula:
        Σe / ΣA

    Args:
        actual, forecast: Outcomes and their forecasts, as levels well away from 0.

    Returns:
        By what fraction the total was overestimated.

    Reference:
        Survey after Andres and Spiwoks (1999), section 5.3.

    >>> weighted_relative_error([100, 300], [150, 350])
    0.25
    """
    return total(forecast - actual) / total(actual)


@measure
@undefined_if("actual is 0", actual_is_zero)
def mape(actual: Array, forecast: Array) -> Array:
    """Mean absolute percentage error.

    Formula:
        mean(|e / A|)

    Args:
        actual, forecast: Outcomes and their forecasts, as levels well away from 0.

    Returns:
        The average size of an error as a fraction of the outcome. Undefined if any actual is 0.

    Reference:
        Survey after Andres and Spiwoks (1999), section 5.5.

    >>> mape([100, 200], [150, 150])
    0.375
    """
    return mean(abs((forecast - actual) / actual))


@measure
@undefined_if(
    "actual and forecast are both 0", lambda actual, forecast: (actual == 0) & (forecast == 0)
)
def smape(actual: Array, forecast: Array) -> Array:
    """Symmetric mean absolute percentage error.

    Formula:
        mean(|e| / ((|A| + |P|) / 2))

    Args:
        actual, forecast: Outcomes and their forecasts, as levels well away from 0.

    Returns:
        A fraction from 0 to 2. A period scores 2 if the signs differ or just one of A and P is 0,
        and is undefined if both are. An overestimate costs less than an underestimate of the same
        size.

    Reference:
        Survey after Andres and Spiwoks (1999), section 5.6. The formula was unreadable in our copy
        and is rebuilt from the text around it.

    >>> smape([100], [150]), smape([100], [-1])
    (0.4, 2.0)
    """
    return mean(abs(forecast - actual) / ((abs(actual) + abs(forecast)) / 2))


@measure
@undefined_if("every actual is 0", lambda result: ~(result < 1 / ROUNDING))
def weighted_mape(actual: Array, forecast: Array) -> Array:
    """Weighted mean absolute percentage error.

    Formula:
        Σ|e| / Σ|A|

    Args:
        actual, forecast: Outcomes and their forecasts, as levels or as changes.

    Returns:
        The MAE as a fraction of the average size of the outcome. Single zeros do no harm.

    Reference:
        Survey after Andres and Spiwoks (1999), section 5.7. The formula was unreadable in our copy
        and is rebuilt from the text around it.

    >>> weighted_mape([0, 400], [50, 350])
    0.25
    """
    return total(abs(forecast - actual)) / total(abs(actual))


def _not_positive(actual: Array, forecast: Array) -> Array:
    return np.minimum(actual, forecast) <= ROUNDING * abs(np.maximum(actual, forecast))


@measure
@undefined_if("actual or forecast is not positive", _not_positive)
def mean_accuracy_ratio(actual: Array, forecast: Array) -> Array:
    """Mean accuracy ratio.

    Formula:
        mean(max(P / A, A / P))

    Args:
        actual, forecast: Outcomes and their forecasts, all positive.

    Returns:
        The average factor by which the forecast is off: 2 for double and for half.

    Reference:
        Survey after Andres and Spiwoks (1999), section 5.9. The formula was unreadable in our copy
        and is rebuilt from the text around it. That text likens it to the MAPE and speaks of a mean
        of distances. Ours is 1 + mean(|e| / min(A, P)), and is the least certain reconstruction.

    >>> mean_accuracy_ratio([100, 100], [200, 25])
    3.0
    """
    return mean(np.maximum(forecast / actual, actual / forecast))
