"""How closely the forecast moves with the outcome."""

import numpy as np

from prognose_edu.inputs import Array, measure, real_number
from prognose_edu.measures.arithmetic import deviation, difference, divide, pearson, sd, total


@measure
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
    return pearson(actual, forecast, "actual or forecast is constant")


@measure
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
    return correlation.formula(actual, forecast) ** 2


@measure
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
    if known_mean is None:
        spread, reason = deviation(actual), "actual is constant"
    else:
        level = np.asarray(real_number(known_mean, "known_mean"))
        spread, reason = difference(actual, level), "every actual equals known_mean"
    return 1 - divide(total((forecast - actual) ** 2), total(spread**2), reason)


@measure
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
    return divide(sd(forecast), sd(actual), "actual is constant")
