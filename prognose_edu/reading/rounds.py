"""Tell apart several forecasts of one target and horizon, by when they were made."""

import pandas as pd

from prognose_edu.reading.messages import Notes, option
from prognose_edu.reading.steps import is_calendar, start_times


def rounds(rows: pd.DataFrame, notes: Notes) -> pd.Series:
    """What to add to each forecaster's name: the quarter or month of `made`, or else a number."""
    parts = _parts_of_period(rows)
    for part in parts:
        if not rows.assign(made=part).duplicated().any():
            return " (" + part + ")"
    order = _order(rows)
    names = "round " + order.astype(str)
    if parts and not _at_like_times(rows, order):
        rows = rows.assign(part=parts[-1])
        order = _order(rows)
        several = order.groupby(parts[-1]).transform("max") > 1
        names = parts[-1].mask(several, parts[-1] + ", round " + order.astype(str))
    if not _at_like_times(rows, order):
        notes.add(
            "Several forecasts of one period and horizon were numbered as rounds, but a round "
            "does not always come at the same time, so it pools early and late forecasts. Name a "
            f"column that tells the rounds apart with {option('forecaster')}.",
            doubt=True,
        )
    return " (" + names + ")"


def _parts_of_period(rows: pd.DataFrame) -> list[pd.Series]:
    """When in its year or quarter each forecast was made: roughly, then more exactly."""
    made = rows["made"]
    unit = rows["period"].array.freqstr[0] if is_calendar(rows["period"]) else ""
    if unit == "Y":
        months = "made in " + made.dt.month_name().str[:3]
        return ["made in Q" + made.dt.quarter.astype(str), months]
    if unit == "Q":
        return ["made in month " + ((made.dt.month - 1) % 3 + 1).astype(str)]
    return []


def _order(rows: pd.DataFrame) -> pd.Series:
    keys = [key for key in rows if key != "made"]
    return rows.groupby(keys, dropna=False, observed=True)["made"].rank("dense").astype(int)


def _at_like_times(rows: pd.DataFrame, order: pd.Series) -> bool:
    """Whether each forecast is nearer to the usual time of its round than to that of another."""
    starts = start_times(rows["period"])
    if starts.dtype.kind != rows["made"].dtype.kind:
        return True  # numbered periods have no time to compare with
    rows = rows.assign(series=0, time=rows["made"] - starts, order=order)
    series = [key for key in rows if key not in ("period", "made", "time", "order")]
    times = rows.groupby([*series, "order"], dropna=False, observed=True)["time"]
    this = times.agg(["min", "median", "max"])
    following = this.groupby(level=series, dropna=False, observed=True).shift(-1)
    halfway = (this["median"] + following["median"]) / 2
    return not ((this["max"] >= halfway) | (following["min"] <= halfway)).any()
