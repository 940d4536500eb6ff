"""Lesson 03: drag a forecast's path over the outcomes, and see which rivals it beats."""

import numpy as np
from matplotlib.figure import Figure

from prognose_edu.datasets.wifo import wifo1970
from prognose_edu.inputs import lag
from prognose_edu.plots import style
from prognose_edu.widgets import rivals
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Coordinate

_LOW, _HIGH = -1.0, 8.0
_FORECAST: style.Style = style.FORECAST | {"linestyle": "-", "markersize": 7}


class PathExplorer(Explorer):
    """WIFO's forecasts of real GNP growth, rounded to tenths, against the three naive rivals.

    The controls are the forecasts, `p1963` to `p1969`.
    """

    alt = (
        "Seven years of GNP growth with a forecast for each that can be dragged, and the three "
        "naive rivals. Bars show U, V and W, and which rivals the forecast beats."
    )
    size = (8.2, 4.0)
    panel_heights = (4.3, 2.1)

    def __init__(self) -> None:
        gnp = wifo1970("gnp_real")
        self._years = gnp.index.to_numpy()
        self._actual, self._base = gnp["actual"].to_numpy(), lag(gnp["actual"]).to_numpy()
        super().__init__(
            **{
                f"p{year}": Coordinate(f"Forecast for {year}", start, _LOW, _HIGH, 0.1)
                for year, start in gnp["forecast"].round(1).items()
            }
        )

    def background(self, figure: Figure) -> None:
        self._ax, self._scores = figure.subplots(1, 2, width_ratios=[1.6, 1])
        ax, years = self._ax, self._years
        ax.set(xlim=(years[0] - 0.45, years[-1] + 0.45), ylim=(_LOW - 0.5, _HIGH + 0.5))
        ax.set(xticks=years, ylabel="growth of real GNP, %")
        ax.plot(years, self._actual, label="actual", zorder=3, **style.ACTUAL)
        ax.plot([], [], label="forecast", **_FORECAST)
        guesses = rivals.rival_forecasts(self._actual, self._base)
        for rival, guess in zip(rivals.RIVALS, guesses, strict=True):
            ax.plot(years, guess, label=rival.name, linewidth=2, **rival.look)
        style.legend_above(ax, 3)
        rivals.score_axes(self._scores)

    def foreground(self) -> str:
        forecast = np.array([getattr(self.state, name) for name in self.controls])
        rivals.draw_errors(self._ax, self._years, self._actual, forecast, style.BLUE, len(forecast))
        self._ax.plot(self._years, forecast, **_FORECAST)
        for year, (name, control) in zip(self._years, self.controls.items(), strict=True):
            self.add_handle(control.label, self._ax, year, name)
        scores = rivals.coefficients(self._actual, forecast, self._base)
        rivals.draw_scores(self._scores, scores)
        return rivals.verdict(scores)
