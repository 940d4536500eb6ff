"""The naive forecast of a series with seasons."""

import numpy as np
import pandas as pd

from prognose_edu.inputs import Array, Values, align, defined_by, whole_number
from prognose_edu.inputs.calendar import times_for_lags
from prognose_edu.inputs.decorators import TIMES
from prognose_edu.measures.lags import earlier


def same_season(actual: Array, times: Array, season: int, horizon: int = 1) -> Array:
    """The outcome a whole number of cycles earlier, and at least `horizon` periods."""
    return earlier(actual, season * int(np.ceil(horizon / season)), times)


@defined_by(same_season, note=TIMES)
def seasonal_naive_forecast(actual: Values, *, season: int, horizon: int = 1) -> pd.Series:
    """The last published outcome of the same season repeats itself.

    Formula:
        P_t = A_{t−k m}, with k the smallest whole number for which k m ≥ h

    Args:
        actual: The outcomes, as levels.
        season: m, the periods in one cycle: 4 for quarters, 12 for months, 7 for days.
        horizon: h, how many periods the target lies after the last published outcome.

    Returns:
        A Series in time order, with nan where there is no such outcome. Pass it to
        `relative_rmse` as the benchmark.

    Reference:
        Hyndman and Athanasopoulos, Forecasting: Principles and Practice, 2nd edition, section 3.1.

    >>> seasonal_naive_forecast([1, 9, 2, 8, 3], season=2).tolist()
    [nan, nan, 1.0, 9.0, 2.0]
    >>> seasonal_naive_forecast([1, 9, 2, 8, 3], season=2, horizon=3).tolist()
    [nan, nan, nan, nan, 1.0]
    """
    m, h = whole_number(season, "season"), whole_number(horizon, "horizon")
    outcomes = align(actual=actual)["actual"]
    forecast = same_season(outcomes.to_numpy(), times_for_lags(outcomes.index), m, h)
    return pd.Series(forecast, outcomes.index, name="same season")
