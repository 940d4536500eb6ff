"""Lesson 07: a trend or a short sample hides a forecast that only copies the present."""

import numpy as np
from matplotlib.figure import Figure

from prognose_edu.measures.gova import r_squared
from prognose_edu.plots import style
from prognose_edu.simulation.cycles import cycles, trailing
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Slider, Switch
from prognose_edu.widgets.parts import bar_axes, bars

_H, _LONGEST, _STEEPEST, _HISTORIES = 4, 80, 0.2, 400


class TrendExplorer(Explorer):
    """A simulated forecaster who knows the trend and copies the cycle from four quarters before."""

    alt = (
        "Simulated outcomes on a trend, with a forecast that trails their cycle. Bars show the "
        "fit to the future, the fit to the present and GOVA."
    )
    panel_heights = (2.9, 2.0)

    def __init__(self) -> None:
        rng = np.random.default_rng(7)
        self._cycles = cycles(rng, _HISTORIES, _LONGEST + 3 * _H, length=20)
        self._noise = rng.normal(0, 0.3, size=(_HISTORIES, _LONGEST + 2 * _H))
        super().__init__(
            trend=Slider("Trend per quarter", _STEEPEST, 0.0, _STEEPEST, 0.02),
            quarters=Slider("Quarters", _LONGEST, 8, _LONGEST, 4),
            changes=Switch("Changes on a year earlier"),
        )

    def background(self, figure: Figure) -> None:
        self._series, self._bars = figure.subplots(1, 2, width_ratios=[2, 1])
        self._series.set(
            xlim=(0, _LONGEST + 1),
            ylim=(-3.2, 4.4) if self.state.changes else (-2.5, _STEEPEST * _LONGEST + 2),
            xlabel="quarter",
            ylabel=f"simulated {'change' if self.state.changes else 'level'}",
        )
        lines = {"actual": style.ACTUAL_LINE, "forecast": style.FORECAST_LINE}
        style.legend_above(self._series, lines=lines)
        bar_axes(self._bars, ["R²\nfuture", "R²\npresent", "GOVA"], 1.5)
        self._bars.axhline(1, linestyle="--", zorder=0, **style.GUIDE)

    def foreground(self) -> str:
        n, time = self.state.quarters, np.arange(1 - 2 * _H, _LONGEST + 1)
        series = trailing(self._cycles, self.state.trend * time, _H, self._noise)
        A, P = (x[:, _H:] - x[:, :-_H] if self.state.changes else x[:, _H:] for x in series)
        actual, forecast, base = A[:, _H : _H + n], P[:, _H : _H + n], A[:, :n]
        future, present = r_squared(forecast, actual), r_squared(forecast, base)
        for values, role in (actual, style.ACTUAL), (forecast, style.FORECAST):
            self._series.plot(np.arange(1, n + 1), values[0], **role | {"marker": ""})
        shown = [future[0], present[0], future[0] / present[0]]
        bars(self._bars, shown, [style.BLUE, style.ORANGE, style.GREY])
        return (
            f"GOVA is {shown[2]:.2f}. In {_HISTORIES} simulated histories like this one, the "
            f"forecaster passes with GOVA > 1 in {np.mean(future > present):.0%}."
        )
