"""Lesson 03: one forecast against three naive rivals."""

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Polygon

from prognose_edu.measures.errors import rmse
from prognose_edu.measures.theil import theil_u, theil_v, theil_w
from prognose_edu.plots import style
from prognose_edu.simulation.changes import forecast_with, persistent
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Slider
from prognose_edu.widgets.parts import bar_axes, bars

_PERIODS = np.arange(1, 41)
_TITLES = ["the forecaster", "no change (U)", "average change (V)", "last change (W)"]


class BenchmarkExplorer(Explorer):
    """Forty simulated changes. Drift and persistence leave the forecaster's RMSE as it is."""

    alt = (
        "Four panels show simulated changes beside the forecast and three naive rivals, "
        "with the errors shaded. Bars show U, V and W."
    )

    def __init__(self) -> None:
        self._shocks, self._noise = np.random.default_rng(12).normal(size=(2, len(_PERIODS)))
        super().__init__(
            drift=Slider("Drift (mean change)", 5.0, 0.0, 8.0, 0.5),
            persistence=Slider("Persistence", 0.0, -0.9, 0.9, 0.1),
            skill=Slider("Skill (correlation)", 0.5, 0.0, 1.0, 0.05),
        )

    def background(self, figure: Figure) -> None:
        panels = figure.subplot_mosaic("abz;cdz", width_ratios=[1, 1, 0.7])
        self._panels, self._bars = [panels[name] for name in "abcd"], panels["z"]
        for ax, title in zip(self._panels, _TITLES, strict=True):
            ax.set(xlim=(1, _PERIODS[-1]), ylim=(-6, 14))
            ax.set_title(title, size=11)
        figure.supylabel("simulated change (solid line: actual)", size=10)
        for ax in self._panels[2:]:
            ax.set_xlabel("period")
        bar_axes(self._bars, ["U", "V", "W"], 2)
        self._bars.axhline(1, linestyle="--", zorder=0, **style.GUIDE)
        self._bars.set_title("RMSE / rival's RMSE", size=11)

    def foreground(self) -> str:
        state = self.state
        actual = state.drift + 2 * persistent(self._shocks, state.persistence)
        forecast = forecast_with(actual, self._noise, 0, state.skill, state.skill)
        guesses = [forecast, 0 * actual, 0 * actual + state.drift, actual[:-1]]
        for ax, guess in zip(self._panels, guesses, strict=True):
            role = style.FORECAST if guess is forecast else style.BENCHMARK
            t, outcome = _PERIODS[-len(guess) :], actual[-len(guess) :]
            outline = np.column_stack([np.r_[t, t[::-1]], np.r_[outcome, guess[::-1]]])
            ax.add_artist(Polygon(outline, color=role["color"], alpha=0.22, linewidth=0))
            ax.plot(_PERIODS, actual, color=style.INK, linewidth=1.2)
            ax.plot(t, guess, color=role["color"], linestyle=role["linestyle"], linewidth=1.6)
        u, v = float(theil_u.formula(actual, forecast)), float(theil_v.formula(actual, forecast))
        w = float(theil_w.formula(actual[1:], forecast[1:], actual[:-1]))
        bars(self._bars, [u, v, w], [style.BLUE] * 3)
        return (
            f"The forecaster's RMSE is {rmse.formula(actual, forecast):.2f}. That is {u:.2f} times "
            f"the RMSE of no change (U), {v:.2f} times that of the average change (V) and "
            f"{w:.2f} times that of the last change (W)."
        )
