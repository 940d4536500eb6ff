"""What a naive rival may use: the last known value, and the average of the known values."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from prognose_edu.evaluation.panel import Panel
from prognose_edu.inputs import Array

BURN_IN = 3
"""An average is a rival once so many outcomes are known."""


@dataclass(frozen=True)
class Knowledge:
    """For rows in time order. Each method takes and gives a value for every row of the panel."""

    panel: Panel
    horizons: Array
    when = "so far"

    def last(self, values: Array) -> Array:
        return self.panel.lag(values, self.horizons)

    def average(self, values: Array) -> Array:
        so_far = _parts(values).groupby(self._series).cumsum()
        return self.panel.latest(_quotient(so_far, BURN_IN), self.horizons)

    @property
    def _series(self) -> Array:
        return self.panel.each_row(np.arange(len(self.panel)))


@dataclass(frozen=True)
class OfOneSeason(Knowledge):
    """Only the values of the target's own season. They are few, so one makes an average."""

    season: int

    def last(self, values: Array) -> Array:
        return self.panel.lag(values, self.season * -(-self.horizons // self.season))

    def average(self, values: Array) -> Array:
        so_far = _parts(values).groupby([self._series, self.panel.times % self.season]).cumsum()
        return self.last(_quotient(so_far, 1))


class WithoutOrder(Knowledge):
    """In rows without an order nothing is last, and the average is that of all other rows."""

    when = "of the other rows"

    def last(self, values: Array) -> Array:
        return np.full(len(values), np.nan)

    def average(self, values: Array) -> Array:
        own = _parts(values)
        return _quotient(own.groupby(self._series).transform("sum") - own, BURN_IN)


def _parts(values: Array) -> pd.DataFrame:
    return pd.DataFrame(np.column_stack([np.nan_to_num(values), ~np.isnan(values)]))


def _quotient(parts: pd.DataFrame, fewest: int) -> Array:
    total, count = parts.to_numpy().T
    return np.asarray(total / np.where(count >= fewest, count, np.nan))
