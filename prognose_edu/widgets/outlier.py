"""Lesson 05: drag one point, and see the least-squares line follow."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from prognose_edu.datasets.wifo import wifo1970
from prognose_edu.inputs import Values, period_label
from prognose_edu.measures.arithmetic import is_constant
from prognose_edu.measures.correction import correction_line
from prognose_edu.measures.lines import pull_on_slope
from prognose_edu.plots import correction, style
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Coordinate
from prognose_edu.widgets.handle import Track
from prognose_edu.widgets.parts import figures, own_series
from prognose_edu.widgets.ranges import key_step, slider_over, unrounded

_WITHOUT: style.Style = {"color": style.GREY, "linewidth": 1.5, "linestyle": ":"}


def _name(periods: pd.Index, row: int) -> str:
    """A year or a date names itself. A count, such as a row's number, becomes "period 23"."""
    if periods.name == "position":
        return f"period {periods[row] + 1}"
    counts = periods.inferred_type == "integer" and periods.min() < 1000
    return f"period {periods[row]}" if counts else period_label(periods[row])


class OutlierExplorer(Explorer):
    """Move the period whose omission would change the correction's slope most.

    Without a record of your own, it shows WIFO's forecasts of real public consumption.

    Args:
        show_without: Also draw the line through the other periods, and give its slope.
    """

    alt = (
        "Outcomes against forecasts. One point can be dragged. The least-squares line through all "
        "the points follows it."
    )
    panel_heights = (4.2,)

    def __init__(
        self,
        actual: Values | None = None,
        forecast: Values | None = None,
        *,
        show_without: bool = True,
    ) -> None:
        self._show_without = show_without
        own = own_series(actual, forecast)
        self.own_record = own is not None
        record = wifo1970("public_consumption_real") if own is None else own.dropna()
        A, P = record[["actual", "forecast"]].to_numpy().T
        if len(record) < 3:
            raise ValueError("The record is too short: it needs at least 3 periods.")
        if is_constant(P):
            raise ValueError("The forecast is constant, so there is no line to fit.")
        chosen = int(np.nanargmax(np.abs(pull_on_slope(A, P))))
        self._name = _name(record.index, chosen)
        self._others = np.delete(A, chosen), np.delete(P, chosen)
        self._without = [float(value) for value in correction_line(*self._others)]
        self._real = {"forecast": float(P[chosen]), "actual": float(A[chosen])}
        self._sliders = {}
        for name, label, values in ("forecast", "Forecast", P), ("actual", "Outcome", A):
            low, high = style.padded(values if not is_constant(values) else values[0], margin=0.4)
            self._sliders[name] = slider_over(
                f"{label} for {self._name}",
                self._real[name],
                low,
                high,
                (high - low) / 200,
                Coordinate,
            )
        super().__init__(**self._sliders)

    def background(self, figure: Figure) -> None:
        self._ax = ax = figure.subplots()
        across, up = (style.padded(s.low, s.high, margin=0.04) for s in self._sliders.values())
        correction.plane_axes(ax, across, up)
        name = style.plain(style.shortened(self._name, 16))
        ax.plot([], [], label="least squares", **correction.CORRECTED)
        if self._show_without:
            correction.draw_line(ax, *self._without, label=f"without {name}", **_WITHOUT)
        correction.draw_points(ax, *self._others)
        real: style.Style = {"color": style.INK, "fillstyle": "none", "markersize": 9}
        ax.plot(*self._real.values(), "o", label=f"{name} as recorded", **real)
        style.legend_above(ax)

    def foreground(self) -> str:
        place = {
            name: unrounded(slider, getattr(self.state, name), self._real[name])
            for name, slider in self._sliders.items()
        }
        A, P = map(np.append, self._others, (place["actual"], place["forecast"]))
        intercept, slope = map(float, correction_line(A, P))
        correction.draw_line(self._ax, intercept, slope)
        self._ax.plot(*place.values(), "o", color=style.ORANGE, markersize=7)
        x, y = (
            Track(place[name], s.low, s.high, key_step(s, s.high - s.low))
            for name, s in self._sliders.items()
        )
        self.add_handle(
            f"Point for {self._name}", self._ax, x, y, lambda x, y: {"forecast": x, "actual": y}
        )
        forecast, outcome = (
            slider.text(getattr(self.state, name)).replace("-", "−")
            for name, slider in self._sliders.items()
        )
        now, without = figures(slope, self._without[1])
        opening = f"In {self._name} the forecast was {forecast} and the outcome {outcome}."
        if place != self._real:
            opening = (
                f"Suppose that in {self._name} the forecast had been {forecast} "
                f"and the outcome {outcome}."
            )
        if not self._show_without:
            return f"{opening} The slope is {now}."
        return f"{opening} The slope is {now} with this point, and {without} without it."
