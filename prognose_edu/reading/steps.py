"""Count the periods from a date to a target, on the targets' own calendar."""

import numpy as np
import pandas as pd

from prognose_edu.inputs import Array

_DAY = np.timedelta64(1, "D")


def is_calendar(periods: pd.Series) -> bool:
    """Whether these are years, quarters or months, as against days, moments or a counter."""
    return isinstance(periods.dtype, pd.PeriodDtype) and periods.array.freqstr[0] in "YQM"


def start_times(periods: pd.Series) -> Array:
    """When each period begins. A counter stays as it is."""
    is_period = isinstance(periods.dtype, pd.PeriodDtype)
    return np.asarray((periods.dt.start_time if is_period else periods).to_numpy())


def last_known(cutoffs: pd.Series, written: pd.Series, targets: pd.Series) -> pd.Series:
    """The last year, quarter or month whose date, as the targets write it, is up to the cutoff."""
    codes, distinct = pd.factorize(cutoffs)
    once = ~written.duplicated()
    return _last_known(pd.Series(distinct), written[once], targets[once]).iloc[codes]


def _last_known(cutoffs: pd.Series, written: pd.Series, targets: pd.Series) -> pd.Series:
    around = cutoffs.dt.asfreq(targets.array.freq)
    if is_calendar(written) or is_calendar(cutoffs):
        return around
    dates = written.dt.start_time
    after, before = dates - targets.dt.start_time, targets.dt.end_time.dt.floor("D") - dates
    if after.median() <= before.median():
        usual = around.dt.start_time + after.median()
    else:
        usual = around.dt.end_time.dt.floor("D") - before.median()
    own = around.map(dates.groupby(targets).first()).fillna(usual)
    return around - (own > cutoffs.dt.start_time).astype(int).to_numpy()


def steps_after(known: Array, targets: Array, every_target: Array) -> Array:
    """How many of the targets' days, weeks or hours lie after `known`, up to each target."""
    grid = np.unique(every_target)
    if targets.dtype.kind != "M":
        return np.asarray(targets - known)
    if _are_working_days(grid):
        return _working_days(known.astype("datetime64[D]"), targets.astype("datetime64[D]"), grid)
    tick = np.timedelta64(1, "s")
    whole_days = not ((grid - grid.astype("datetime64[D]")) // tick).any()
    longest = [28 * _DAY // tick] if whole_days else []
    distances = (targets - known) // tick
    step = np.gcd.reduce([*longest, *(np.diff(grid) // tick if len(grid) > 1 else distances)])
    return np.asarray(-(-distances // max(step, 1)))


def _are_working_days(grid: Array) -> bool:
    days = grid.astype("datetime64[D]")
    return bool(
        (days == grid).all() and np.is_busday(days).all() and (np.diff(days) < 7 * _DAY).any()
    )


def _working_days(known: Array, targets: Array, grid: Array) -> Array:
    """A working day that no row is for is a holiday, unless every cutoff skips the same steps."""
    plain = np.busday_count(known + _DAY, targets + _DAY)
    patterns = pd.Series(plain).groupby(known).agg(frozenset)
    if len(patterns) > 1 and patterns.nunique() == 1:
        return np.asarray(plain)
    days = grid.astype("datetime64[D]")
    days = np.union1d(days, known[(known < days[0]) & np.is_busday(known)])
    return np.asarray(
        np.searchsorted(days, targets, "right") - np.searchsorted(days, known, "right")
    )


def shifted(periods: pd.Series, offset: int) -> pd.Series:
    """The periods that lie `offset` steps later."""
    if not offset or is_calendar(periods) or periods.dtype.kind in "iu":
        return periods + offset if offset else periods
    grid = np.unique(starts := start_times(periods))
    if len(grid) < 2:
        raise ValueError("One row does not tell how long a period is, so offsets cannot be used.")
    if _are_working_days(grid):
        later = np.busday_offset(starts.astype("datetime64[D]"), offset).astype(starts.dtype)
    else:
        later = starts + offset * np.diff(grid).min()
    result = pd.Series(later, periods.index)
    return result.dt.to_period("D") if isinstance(periods.dtype, pd.PeriodDtype) else result
