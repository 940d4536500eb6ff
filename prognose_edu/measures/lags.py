"""Earlier values of one series. `times` numbers its periods in rising order, and skips a gap."""

import numpy as np

from prognose_edu.inputs import Array


def earlier(x: Array, k: int, times: Array) -> Array:
    """The value k periods earlier, or nan if there is none."""
    place = np.searchsorted(times, times - k)
    return np.where(times[place] == times - k, x[place], np.nan)


def total_known(x: Array, horizon: int, times: Array) -> Array:
    """For each period t, the sum of the values up to t − horizon that are not missing."""
    known = np.searchsorted(times, times - horizon, side="right")
    return np.append(0, np.nancumsum(x))[known]
