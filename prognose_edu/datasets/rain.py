"""A weather model's forecasts of the rain in Innsbruck."""

from functools import cache

import pandas as pd

from prognose_edu.datasets.bundled import read_bundled
from prognose_edu.inputs import lag


@cache
def _read_rain() -> pd.DataFrame:
    """Read the file once. The table is shared, so it must not be changed or handed out."""
    table = read_bundled("innsbruck_rain")
    table.index = pd.PeriodIndex(table.pop("day"), freq="D")
    return table


def innsbruck_rain() -> pd.DataFrame:
    """A weather model's forecasts of the rain in Innsbruck, on 4,971 days of 2000 to 2013.

    Each outcome is the total of three days, rain and melted snow, at the airport. Its forecast
    was for the time from 5 to 8 days ahead, so the horizon is 8 days, and neighbouring outcomes
    share two of their three days. The forecast is the mean of `innsbruck_rain_members`: the
    model's raw output, and not what a weather service would publish. 35 days have no row.

    Returns:
        The columns `actual`, `forecast` and `base`, in millimetres, indexed by day. `base` is the
        outcome 8 days earlier, the last that was known. It is nan where that day has no row, so
        use `.dropna()` for a measure that needs it.

    Source:
        The data set RainIbk of the R package crch (GPL-2 or GPL-3). The forecasts are NOAA's GEFS
        reforecasts (Hamill and others 2013): past days, forecast afterwards by one fixed version
        of the model from the weather at the time.

    >>> innsbruck_rain()[["actual", "forecast"]].mean().round(1).to_dict()
    {'actual': 7.5, 'forecast': 14.0}
    """
    table = _read_rain().copy()
    actual, forecast = table["actual"], table.drop(columns="actual").mean(axis=1)
    return pd.DataFrame({"actual": actual, "forecast": forecast, "base": lag(actual, 8)})


def innsbruck_rain_members() -> pd.DataFrame:
    """The ensemble behind `innsbruck_rain`: 11 runs of the model from slightly different starts.

    Returns:
        The columns `member_1` to `member_11`, in millimetres, indexed by day.

    Source:
        As for `innsbruck_rain`.

    >>> innsbruck_rain_members().shape
    (4971, 11)
    """
    return _read_rain().drop(columns="actual").copy()
