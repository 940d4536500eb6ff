"""Lesson 13: two states, two forecasts and a loss matrix."""

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from prognose_edu.decision.matrix import two_state_risks
from prognose_edu.plots import style
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Slider

_FORECASTS = {"forecast shine": style.RIVAL, "forecast rain": style.FORECAST}
_DEAREST = 2000


class LossMatrixExplorer(Explorer):
    """The risk of forecasting rain and of forecasting shine, as the chance of rain changes."""

    alt = "Two crossing lines: the risk of each of two forecasts against the chance of rain."
    size = (8.2, 3.3)

    def __init__(self) -> None:
        super().__init__(
            rain=Slider("Chance of rain, %", 60, 0, 100),
            missed_rain=Slider("€ if rain surprises", 500, 100, _DEAREST, 100),
            missed_shine=Slider("€ if shine surprises", 1500, 100, _DEAREST, 100),
        )

    def background(self, figure: Figure) -> None:
        self._ax = ax = figure.subplots()
        ax.set(xlim=(-0.01, 1.01), ylim=(0, 1.03 * _DEAREST))
        ticks = np.linspace(0, 1, 6 if self._room.stacked else 11)
        ax.set(xlabel="chance of rain", ylabel="risk in €", xticks=ticks)
        ax.xaxis.set_major_formatter(PercentFormatter(1))
        ax.grid(color=style.PALE)
        style.legend_above(ax, lines=_FORECASTS)

    def foreground(self) -> str:
        chances = np.array([0, self.state.rain / 100, 1])
        risks, tie = two_state_risks(self.state.missed_rain, self.state.missed_shine, chances)
        for curve, role in zip(risks, _FORECASTS.values(), strict=True):
            self._ax.plot(chances, curve, markevery=[1], markersize=9, **role)
        shine, rain = risks[:, 1]
        better = "neither" if np.isclose(shine, rain) else "shine" if shine < rain else "rain"
        return (
            f"Forecasting shine risks €{shine:,.0f} and forecasting rain €{rain:,.0f}, so {better} "
            f"is the better forecast. They tie when the chance of rain is {tie:.0%}."
        )
