"""How closely the forecast moves with the outcome."""

import numpy as np

from prognose_edu.inputs import Array, after, before, measure, real_number, undefined, undefined_if
from prognose_edu.measures.arithmetic import are_equal, deviation, is_constant, pearson, sd, total


def _either_is_constant(actual: Array, forecast: Array) -> Array:
    return is_constant(actual) | is_constant(forecast)


@measure
@undefined_if("actual or forecast is constant", _either_is_constant)
def correlation(actual: Array, forecast: Array) -> Array:
    """Correlation.

    Formula:
        cov(P, A) / (s_P s_A)

    Args:
        actual, forecast: Outcomes and their forecasts, as levels or as changes.

    Returns:
        Pearson's r, from −1 to 1. Undefined if either series is constant.

    Reference:
        Survey after Andres and Spiwoks (1999), section 9.2. It has √R² there, which loses the
        sign.

    >>> round(correlation([1, 2, 3], [30, 20, 10]), 6)
    -1.0
    """
    return pearson(actual, forecast)


@measure
@undefined_if("actual or forecast is constant", _either_is_constant)
def squared_correlation(actual: Array, forecast: Array) -> Array:
    """Squared correlation.

    Formula:
        r²

    Args:
        actual, forecast: Outcomes and their forecasts, as levels or as changes.

    Returns:
        The share of the outcome's variance that the best line through the forecasts explains.
        scikit-learn's `r2_score` is something else: `ball_q2`.

    Reference:
        Survey after Andres and Spiwoks (1999), section 9.1.

    >>> round(squared_correlation([1, 2, 3], [1, 3, 2]), 6)
    0.25
    """
    return pearson(actual, forecast) ** 2


def _without_spread(result: Array, actual: Array, known_mean: float | None) -> Array:
    if known_mean is None:
        return undefined(result, is_constant(actual), "actual is constant")
    same = are_equal(actual, np.asarray(known_mean, float))
    return undefined(result, same, "every actual equals known_mean")


@measure
@before(lambda known_mean: known_mean is None or real_number(known_mean, "known_mean"))
@after(_without_spread)
def ball_q2(actual: Array, forecast: Array, *, known_mean: float | None = None) -> Array:
    """Ball's Q².

    Formula:
        1 − Σe² / Σ(A − Ā)²

    Args:
        actual, forecast: Outcomes and their forecasts, as levels or as changes.
        known_mean: Ā from an estimation period, in place of the mean of `actual`.

    Returns:
        1 for a perfect forecast, 0 for one as good as the mean, negative for a worse one.

    Reference:
        Weber (1998).

    >>> ball_q2([1, 5], [2, 4])
    0.75
    """
    spread = deviation(actual) if known_mean is None else actual - float(known_mean)
    return 1 - total((forecast - actual) ** 2) / total(spread**2)


@measure
@undefined_if("actual is constant", lambda actual: is_constant(actual))
def sd_ratio(actual: Array, forecast: Array) -> Array:
    """Ratio of standard deviations.

    Formula:
        s_P / s_A

    Args:
        actual, forecast: Outcomes and their forecasts, as levels or as changes.

    Returns:
        Below 1 if the forecast varies less than the outcome, as a good one does.

    Reference:
        Baumgartner (2002).

    >>> sd_ratio([1, 5], [2, 4])
    0.5
    """
    return sd(forecast) / sd(actual)
