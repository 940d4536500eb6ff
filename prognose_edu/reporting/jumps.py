"""Find the few periods in which the outcome jumps, as it does when a series is rebased."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from prognose_edu.inputs import lag
from prognose_edu.inputs.calendar import timeline
from prognose_edu.measures.arithmetic import ROUNDING

WINDOW = 25
SIZE = 6
"""A jump lies so many standard deviations from the median of the `WINDOW` changes around it."""


class Jumps(NamedTuple):
    """The jumps that affect a forecast, the largest first, and the periods of those forecasts."""

    periods: pd.Index
    affected: pd.Index


def find_jumps(rows: pd.DataFrame, numbers: str, horizon: int) -> Jumps:
    """Hampel's rule: the standard deviation is 1.48 times the median distance from the median.

    Both medians are local, since the changes of a growing series grow too. Jumps are rare by
    definition, so there are none if more than a tenth of the periods would have one. Nor are there
    any where most changes are equal, as in a rate that is seldom moved.
    """
    actual, before = rows["actual"], lag(rows["actual"])
    steps = (actual - before if numbers == "levels" else actual.where(before.notna())).dropna()

    def local_median(values: pd.Series) -> pd.Series:
        return values.rolling(WINDOW, center=True, min_periods=1).median()

    distance = (steps - local_median(steps)).abs()
    spread = 1.48 * local_median(distance)
    size = distance / spread.where(spread > ROUNDING * actual.abs().max())
    jumps = size[size > SIZE].sort_values(ascending=False).index
    if len(jumps) > len(steps) / 10:
        jumps = jumps[:0]
    # A level forecast misses every jump between its base and its target.
    times = pd.Series(timeline(rows.index), rows.index)
    reached = times.loc[jumps].to_numpy()[:, None] + np.arange(
        horizon if numbers == "levels" else 1
    )
    judged = times[(actual + rows["forecast"]).notna()]
    return Jumps(
        jumps[np.isin(reached, judged).any(axis=1)], judged.index[judged.isin(reached.ravel())]
    )
