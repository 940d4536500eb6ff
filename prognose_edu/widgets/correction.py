"""Lesson 05: find the linear correction by hand."""

from collections.abc import Callable
from math import ceil, floor, log10

import numpy as np
from matplotlib import colormaps
from matplotlib.figure import Figure

from prognose_edu.datasets.wifo import wifo1970, wifo1970_labels
from prognose_edu.inputs import Values
from prognose_edu.measures.arithmetic import mean
from prognose_edu.measures.correction import linear_correction
from prognose_edu.measures.errors import mse
from prognose_edu.plots import correction, style
from prognose_edu.results import format_number
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Choice, Control, Slider
from prognose_edu.widgets.parts import own_series

_MARK: style.Style = {"color": "white", "markeredgecolor": style.INK}


def _slider(label: str, start: float, optima: list[float], least: float) -> Slider:
    """A slider with some hundreds of steps that reaches from `start` past every optimum."""
    low, high = min(start, *optima), max(start, *optima)
    room = max((high - low) / 6, least)
    digits = 2 - floor(log10(high - low + 2 * room) - 0.5)
    step = 10.0**-digits
    low, high = floor((low - room) / step) * step, ceil((high + room) / step) * step
    return Slider(label, start, round(low, digits), round(high, digits), step)


class CorrectionExplorer(Explorer):
    """Set a and b for one of WIFO's variables, or for your own series, and watch the MSE."""

    alt = (
        "Outcomes against forecasts with the line a + bP and its errors, beside a contour map "
        "of the MSE over a and b."
    )

    def __init__(self, actual: Values | None = None, forecast: Values | None = None) -> None:
        menus: dict[str, Control] = {}
        if (own := own_series(actual, forecast)) is not None:
            self._series = {"own": own.dropna()}
        else:
            self._series = dict(list(wifo1970().groupby("variable")))
            labels = dict(wifo1970_labels()["label"])
            menus["variable"] = Choice("Variable", "public_consumption_nominal", labels)
        self._fits = {k: linear_correction(t.actual, t.forecast) for k, t in self._series.items()}
        fits = self._fits.values()
        if any(np.isnan(fit.slope) for fit in fits):
            raise ValueError("The forecast is constant, so there is no line to look for.")
        error = min(fit.mse_before for fit in fits) ** 0.5 or 1.0
        self._a = _slider("Intercept a", 0.0, [fit.intercept for fit in fits], error)
        self._b = _slider("Slope b", 1.0, [fit.slope for fit in fits], 0.5)
        super().__init__(intercept=self._a, slope=self._b, **menus)

    def actions(self) -> dict[str, Callable[[], object]]:
        return {"Snap to the optimum": self.snap, **super().actions()}

    def snap(self) -> Explorer:
        """Move the sliders to the least-squares line, as nearly as their steps allow."""
        slope = round(self._best.slope / self._b.step) * self._b.step
        intercept = float(mean(self._actual - slope * self._forecast))
        intercept = round(intercept / self._a.step) * self._a.step
        return self.set(intercept=min(max(intercept, self._a.low), self._a.high), slope=slope)

    def background(self, figure: Figure) -> None:
        name = getattr(self.state, "variable", "own")
        self._actual, self._forecast = self._series[name][["actual", "forecast"]].to_numpy().T
        self._best = self._fits[name]
        self._plane, self._map = figure.subplots(1, 2)
        correction.correction_axes(self._plane, self._actual, self._forecast)
        self._plane.plot(self._forecast, self._actual, "o", color=style.INK, markersize=5)
        style.legend_above(self._plane, lines={"your line": correction.CORRECTED})

        a, b = (np.linspace(s.low, s.high, 160) for s in (self._a, self._b))
        surface = np.array([mse.formula(self._actual, a[:, None] + s * self._forecast) for s in b])
        levels = (self._best.mse_after or surface.max() / 1000) * 2.0 ** np.arange(1, 12)
        shades = colormaps["Blues"](np.linspace(0.9, 0.05, len(levels)))
        self._map.contourf(a, b, surface, [0, *levels], colors=shades)
        self._map.plot(0, 1, "s", label="uncorrected", **_MARK)
        optimum = self._best.intercept, self._best.slope
        self._map.plot(*optimum, "*", markersize=13, label="lowest MSE", **_MARK)
        self._map.set(xlabel="intercept a", ylabel="slope b")
        style.legend_above(self._map)

    def foreground(self) -> str:
        a, b = self.state.intercept, self.state.slope
        corrected = a + b * self._forecast
        gaps = np.column_stack([self._actual, corrected, np.nan * corrected]).ravel()
        self._plane.plot(np.repeat(self._forecast, 3), gaps, **style.GUIDE)
        correction.draw_line(self._plane, a, b)
        self._map.plot(a, b, "o", color=style.ORANGE, markeredgecolor="white", markersize=9)
        now, before, best = (
            format_number(float(f"{value:.3g}"))
            for value in (
                mse.formula(self._actual, corrected),
                self._best.mse_before,
                self._best.mse_after,
            )
        )
        return (
            f"Your line has an MSE of {now}. Uncorrected it is {before}, "
            f"and the best line reaches {best}."
        )
