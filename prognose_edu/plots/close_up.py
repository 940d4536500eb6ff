"""A stretch of a record so short that a shift by one period can be seen, and dragged."""

from math import ceil

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from prognose_edu.inputs import Array, period_label
from prognose_edu.inputs.calendar import times_for_lags
from prognose_edu.plots import style
from prognose_edu.plots.fit import FAINT

_FEWEST_PERIODS = 24
_CHARACTERS = 36
"""About what a narrow axis holds."""


class CloseUp:
    """The periods around the forecast's most marked peak or trough, which is the `grip`.

    Places are counted in periods from the first row. The grip stays in view at every shift up to
    `last`.

    Attributes:
        times: The place of each row of the table.
        grip: Its place and its value.
        ends: The first and the last place in view.
    """

    def __init__(self, table: pd.DataFrame, last: int) -> None:
        times = times_for_lags(table.index)
        self.times, self._labels = times - times[0], table.index
        width, end = max(_FEWEST_PERIODS, 2 * last + 4), int(self.times[-1])
        row = _most_marked(table["forecast"], self.times, last, width)
        at = int(self.times[row])
        self.grip = at, float(table["forecast"].iloc[row])
        right = end if end <= width else min(end, max(at + (width - last) // 2, width))
        self.ends = min(max(right - width, 0), at - last), right
        self._places = np.arange(self.ends[0], right + last + 1)
        shown = table.set_axis(self.times).reindex(self._places)
        self._actual, self._forecast = (shown[name].to_numpy() for name in ("actual", "forecast"))
        self._count = right - self.ends[0] + 1

    @property
    def is_whole(self) -> bool:
        """Whether all of the record is in view."""
        return self.ends[0] <= 0 and self.ends[1] == self.times[-1]

    def draw_fixed(self, ax: Axes, unit: str) -> None:
        """Draw the axes, the outcomes, and a faint forecast at its targets."""
        x, actual = self._places[: self._count], self._actual[: self._count]
        ax.plot(x, actual, **self._look(style.ACTUAL))
        ax.plot(x, self._forecast[: self._count], **FAINT)
        ax.set(xlim=style.padded(self.ends, margin=0.04), ylabel=style.plain(unit))
        ax.set_ylim(style.padded(actual, self._forecast, margin=0.12))
        ax.grid(axis="y", color=style.PALE)
        rows = np.flatnonzero((self.ends[0] <= self.times) & (self.times <= self.ends[1]))
        labels = map(period_label, self._labels[rows])
        names = [style.shortened(style.plain(label), 20) for label in labels]
        gap = ceil(self._count * (max(map(len, names)) + 3) / _CHARACTERS)
        ticks: dict[int, str] = {}
        for time, name in zip(self.times[rows], names, strict=True):
            if time >= max(ticks, default=self.ends[0] - gap * 2 // 3) + gap:
                ticks[int(time)] = name
        ticks = {t: name for t, name in ticks.items() if t <= self.ends[1] - gap // 3}
        ax.set_xticks(list(ticks), list(ticks.values()))

    def draw_shifted(self, ax: Axes, shift: int) -> None:
        """Draw the forecast `shift` periods earlier, and shade what parts it from the outcomes."""
        x, actual = self._places[: self._count], self._actual[: self._count]
        forecast, (at, value) = self._forecast[shift : shift + self._count], self.grip
        if self._count <= 200:
            ax.fill_between(x, actual, forecast, color=style.BLUE, alpha=0.13, linewidth=0)
        ax.plot(x, forecast, **self._look(style.FORECAST))
        ax.plot([at, at - shift], [value, value], ":", color=style.GREY, linewidth=1)
        ax.plot(at - shift, value, "s", color=style.BLUE, markersize=7)

    def _look(self, role: style.Style) -> style.Style:
        if self._count <= 60:
            return role | {"markersize": 3.5}
        return role | {"marker": "", "linestyle": "-", "linewidth": 1}


def _most_marked(forecast: pd.Series, times: Array, last: int, width: int) -> int:
    """The row that lies furthest from its neighbours' mean; if possible, `last` from the start."""
    around = forecast.rolling(width, min_periods=1, center=True).mean()
    distance = (forecast - around).abs().to_numpy()
    late = np.where(times >= last, distance, np.nan)
    return int(np.nanargmax(distance if np.isnan(late).all() else late))
