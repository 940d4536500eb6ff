"""Lesson 07: drag a forecast back in time."""

from math import isnan
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from prognose_edu.datasets.boe import bank_of_england, bank_of_england_labels
from prognose_edu.inputs import Values, whole_number
from prognose_edu.measures.gova import fit_by_shift, gova_parts, shift_to_present
from prognose_edu.plots import fit, style
from prognose_edu.plots.close_up import CloseUp
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Choice, Control, Slider
from prognose_edu.widgets.handle import Track
from prognose_edu.widgets.parts import bank_menu, own_series, two_places


def _three_places(fit: float) -> str:
    return "undefined" if isnan(fit) else f"{fit:.3f}"


class ShiftExplorer(Explorer):
    """The Bank of England's forecasts, or your own for `horizon`, slid back along the time axis.

    A long record gets a close-up to drag in. Every R² is for the whole record.

    Args:
        delay: As for `gova_parts`. By default it is 1 for the Bank and 0 for your own record.
        unit: The label of the vertical axis, for your own record.
        gradual: Show R² only up to the current shift, and GOVA only once that has reached the
            present. So the reader has to find the best shift.
    """

    alt = (
        "Outcomes and a forecast that can be dragged back in time, beside the R² by shift "
        "with the fit to the future and the fit to the present marked."
    )
    size = (8.2, 4.2)

    def __init__(
        self,
        actual: Values | None = None,
        forecast: Values | None = None,
        horizon: int = 4,
        *,
        delay: int | None = None,
        unit: str = "",
        gradual: bool = False,
    ) -> None:
        self._gradual = gradual
        self._own, self._horizon = own_series(actual, forecast), whole_number(horizon, "horizon")
        self.own_record = self._own is not None
        self._delay, self._unit = int(self._own is None) if delay is None else delay, unit
        self._last = 12 if self._own is None else 2 * self._horizon
        menus: dict[str, Control] = {}
        if self._own is None:
            menus["variable"] = bank_menu("variable", "inflation")
            menus["forecaster"] = bank_menu("forecaster", "mpr")
            menus["horizon"] = Choice("Horizon, quarters", self._horizon, range(1, 13))
            menus["horizon"].check(self._horizon)
        super().__init__(shift=Slider("Shift back by", 0, 0, self._last), **menus)

    def background(self, figure: Figure) -> None:
        state, table, unit = self.state, self._own, self._unit
        horizon = getattr(state, "horizon", self._horizon)
        if table is None:
            table = bank_of_england(state.variable, state.forecaster, horizon, history=True)
            unit = bank_of_england_labels().loc[state.variable, "unit"]
        self._present = shift_to_present(horizon, self._delay)
        self._parts = gova_parts(table["actual"], table["forecast"], horizon, delay=self._delay)
        self._fits = fit_by_shift(table["actual"], table["forecast"], horizon, max_shift=self._last)
        self._close_up = CloseUp(table, self._last)
        panels = self._panels(figure)
        self._near, self._profile, self._whole = panels["near"], panels["fit"], panels.get("whole")
        self._close_up.draw_fixed(self._near, unit)
        if self._whole:
            self._forecast, self._period = fit.draw_strip(self._whole, table, self._close_up.ends)
        lines = {
            "actual": style.ACTUAL_LINE,
            "forecast": fit.FAINT,
            "slid back": style.FORECAST_LINE,
        }
        style.legend_above(self._whole or self._near, lines=lines)
        fixed = self._fits * np.nan if self._gradual else self._fits
        fit.draw_profile(self._profile, fixed, self._present)
        self._profile.set(xlim=style.padded([0, self._last], margin=0.09), ylim=(-0.06, 1.08))

    def _panels(self, figure: Figure) -> dict[str, Axes]:
        heights = {"near": 2.7} if self._close_up.is_whole else {"whole": 0.75, "near": 2.3}
        if self._room.stacked:
            heights["fit"] = 1.7
            figure.set_figheight(6.6 if "whole" in heights else 5.6)
        rows: Any = [[name] if self._room.stacked else [name, "fit"] for name in heights]
        widths = None if self._room.stacked else [2, 1]
        return figure.subplot_mosaic(rows, height_ratios=[*heights.values()], width_ratios=widths)

    def foreground(self) -> str:
        shift, parts, (at, value) = self.state.shift, self._parts, self._close_up.grip
        self._close_up.draw_shifted(self._near, shift)
        track = Track(at - shift, at - self._last, at, 1)
        self.add_handle("The forecast", self._near, track, value, lambda x, _: {"shift": at - x})
        if self._whole:
            x, y = self._forecast
            self._whole.plot(x - shift * self._period, y, color=style.BLUE, linewidth=1)
        if self._gradual:
            fit.draw_fits(self._profile, self._fits.loc[:shift], self._present)
        self._profile.plot(shift, self._fits[shift], "o", color=style.INK, markersize=5, zorder=3)
        self.add_handle("The shift", self._profile, "shift", np.nan_to_num(self._fits[shift]))
        sentence = (
            f"At a shift of {shift}, R² is {_three_places(self._fits[shift])}. "
            f"The fit to the future is {_three_places(parts.r2_future)}."
        )
        if self._gradual and shift < self._present:
            return sentence
        return (
            f"{sentence} The fit to the present, at a shift of {self._present}, is "
            f"{_three_places(parts.r2_present)}. So GOVA is {two_places(parts.gova)}."
        )
