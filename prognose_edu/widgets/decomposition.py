"""Lesson 04: build a forecast from its bias, spread and correlation, and see the shares."""

import numpy as np
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from prognose_edu.measures.decomposition import Decomposition
from prognose_edu.plots import decomposition, style
from prognose_edu.simulation.changes import forecast_with, persistent
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Slider

_PERIODS = np.arange(1, 25)
_MARKS: dict[str, style.Style] = {
    "variance": {"marker": "o", "markersize": 13, "color": style.INK, "fillstyle": "none"},
    "regression": {"marker": "s", "markersize": 7, "color": style.BLUE},
}


class DecompositionExplorer(Explorer):
    """Simulated outcomes with s_A = 2, and a forecast that has exactly the moments you set."""

    alt = (
        "Simulated outcomes and a forecast over time, both decompositions of the MSE as stacked "
        "bars, and the same shares as two points in a triangle."
    )
    size = (8.2, 3.9)

    def __init__(self) -> None:
        shocks, self._noise = np.random.default_rng(4).normal(size=(2, len(_PERIODS)))
        self._actual = 4 + 2 * persistent(shocks, 0.5)
        super().__init__(
            bias=Slider("Bias", -1.5, -3.0, 3.0, 0.1),
            spread=Slider("Spread sP / sA", 1.0, 0.0, 1.5, 0.05),
            correlation=Slider("Correlation r", 0.6, 0.0, 1.0, 0.05),
        )

    def background(self, figure: Figure) -> None:
        panels = figure.subplot_mosaic("st;bt", width_ratios=[1.3, 1], height_ratios=[1.6, 1])
        self._series, self._bars, self._triangle = panels["s"], panels["b"], panels["t"]
        self._series.plot(_PERIODS, self._actual, label="actual (simulated)", **style.ACTUAL_LINE)
        self._series.set(ylim=(-6, 14), xlabel="period")
        style.legend_above(self._series, lines={"forecast": style.FORECAST_LINE})
        decomposition.bar_rows(self._bars, ["US, UC", "UR, UD"])
        decomposition.draw_triangle(self._triangle, ["UM", "US or UR", "UC or UD"])
        marks = [Line2D([], [], linestyle="", **mark) for mark in _MARKS.values()]
        names = ["UM, US, UC", "UM, UR, UD"]
        self._triangle.legend(
            marks, names, loc="upper center", bbox_to_anchor=(0.5, 0), frameon=False
        )

    def foreground(self) -> str:
        state = self.state
        forecast = forecast_with(
            self._actual, self._noise, state.bias, state.spread, state.correlation
        )
        self._series.plot(_PERIODS, forecast, **style.FORECAST_LINE)
        shares = Decomposition.of(self._actual, forecast)
        for row, (kind, mark) in enumerate(_MARKS.items()):
            decomposition.draw_bar(self._bars, row, shares, kind)
            self._triangle.plot(*decomposition.in_triangle(shares, kind), **mark)
        if np.isnan(shares.um):
            return shares.sentence
        return (
            f"The MSE is {shares.mse:.2f}, and bias (UM) makes up {shares.um:.0%} of it. The rest "
            f"is US {shares.us:.0%} and UC {shares.uc:.0%}, or, split the other way, "
            f"UR {shares.ur:.0%} and UD {shares.ud:.0%}."
        )
