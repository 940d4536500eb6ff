"""Naive forecasts of a series of changes: what a real forecast has to beat."""

import pandas as pd

from prognose_edu.inputs import Values, align, lag, whole_number
from prognose_edu.inputs.calendar import times_for_lags


def no_change_forecast(actual: Values) -> pd.Series:
    """The forecast that nothing changes: the benchmark of Theil's U.

    Formula:
        P_t = 0

    Args:
        actual: The realised changes.

    Returns:
        A Series of zeros, in time order.

    Reference:
        Thury (1970).

    >>> no_change_forecast([2, 4, 9]).tolist()
    [0.0, 0.0, 0.0]
    """
    return pd.Series(0.0, index=align(actual=actual).index, name="no change")


def average_change_forecast(actual: Values) -> pd.Series:
    """The average change of the whole sample, known only afterwards: the benchmark of V.

    Formula:
        P_t = Ā

    Args:
        actual: The realised changes.

    Returns:
        A constant Series, in time order.

    Reference:
        Thury (1970).

    >>> average_change_forecast([2, 4, 9]).tolist()
    [5.0, 5.0, 5.0]
    """
    realised = align(actual=actual)["actual"]
    return pd.Series(realised.mean(), index=realised.index, name="average change")


def running_average_forecast(actual: Values, *, horizon: int = 1, burn_in: int = 3) -> pd.Series:
    """The average change known at the time: the benchmark of the modified V.

    Formula:
        P_t = mean of A_1, …, A_{t−h}

    Args:
        actual: The realised changes.
        horizon: How many periods ahead the forecast is made.
        burn_in: How many outcomes must be known before the first forecast.

    Returns:
        A Series in time order, with nan until enough outcomes are known.

    Reference:
        Thury (1970), table 5.

    >>> running_average_forecast([2, 4, 9, 1], burn_in=2).tolist()
    [nan, nan, 3.0, 5.0]
    """
    realised = align(actual=actual)["actual"]
    so_far = realised.expanding(whole_number(burn_in, "burn_in")).mean()
    times = times_for_lags(realised.index)
    known = so_far.set_axis(times).reindex(times - whole_number(horizon, "horizon"), method="ffill")
    return known.set_axis(realised.index).rename("running average")


def last_change_forecast(actual: Values, *, horizon: int = 1) -> pd.Series:
    """The last known change repeats itself: the benchmark of W.

    Formula:
        P_t = A_{t−h}

    Args:
        actual: The realised changes. Given levels, this is the no-change forecast of the level.
        horizon: How many periods ahead the forecast is made.

    Returns:
        A Series in time order, with nan where there is no outcome h periods earlier.

    Reference:
        Thury (1970).

    >>> last_change_forecast([2, 4, 9]).tolist()
    [nan, 2.0, 4.0]
    """
    return lag(align(actual=actual)["actual"], horizon).rename("last change")
