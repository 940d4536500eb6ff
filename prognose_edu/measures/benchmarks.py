"""Naive forecasts of a series of changes: what a real forecast has to beat."""

import numpy as np
import pandas as pd

from prognose_edu.inputs import Array, Values, align, defined_by, whole_number
from prognose_edu.inputs.calendar import times_for_lags
from prognose_edu.inputs.decorators import TIMES
from prognose_edu.measures.arithmetic import total
from prognose_edu.measures.lags import earlier, total_known


def no_change(actual: Array) -> Array:
    """P_t = 0."""
    return np.zeros(len(actual))


def average_change(actual: Array) -> Array:
    """P_t = Ā."""
    known = actual[~np.isnan(actual)]
    return np.full(len(actual), total(known) / len(known))


def running_average(actual: Array, times: Array, horizon: int = 1, burn_in: int = 3) -> Array:
    """P_t = mean of A_1, …, A_{t−h}."""
    count = total_known(~np.isnan(actual), horizon, times)
    return total_known(actual, horizon, times) / np.where(count >= burn_in, count, np.nan)


@defined_by(no_change)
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
    realised = align(actual=actual)["actual"]
    return pd.Series(no_change(realised.to_numpy()), realised.index, name="no change")


@defined_by(average_change)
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
    with np.errstate(invalid="ignore"):  # every value may be missing
        return pd.Series(average_change(realised.to_numpy()), realised.index, name="average change")


@defined_by(running_average, note=TIMES)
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
    burn_in, times = whole_number(burn_in, "burn_in"), times_for_lags(realised.index)
    average = running_average(realised.to_numpy(), times, whole_number(horizon, "horizon"), burn_in)
    return pd.Series(average, realised.index, name="running average")


@defined_by(earlier, note=f"x is the actual, and k the horizon. {TIMES}")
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
    realised = align(actual=actual)["actual"]
    times, horizon = times_for_lags(realised.index), whole_number(horizon, "horizon")
    last = earlier(realised.to_numpy(), horizon, times)
    return pd.Series(last, realised.index, name="last change")
