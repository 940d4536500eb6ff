"""Lesson 07: slide a forecast back in time."""

from matplotlib.figure import Figure

from prognose_edu.datasets.boe import bank_of_england, bank_of_england_labels
from prognose_edu.inputs import Values, whole_number
from prognose_edu.measures.gova import fit_by_shift, gova_parts
from prognose_edu.plots import fit, style
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Choice, Control, Slider
from prognose_edu.widgets.parts import bank_menu, own_series, two_places


class ShiftExplorer(Explorer):
    """The Bank of England's forecasts, or your own for `horizon`, slid back along the time axis."""

    alt = (
        "Outcomes and a forecast that slides back in time, beside the R² at every shift with "
        "the fit to the future and the fit to the present marked."
    )

    def __init__(
        self, actual: Values | None = None, forecast: Values | None = None, horizon: int = 4
    ) -> None:
        self._own, self._horizon = own_series(actual, forecast), whole_number(horizon, "horizon")
        self._last = 12 if self._own is None else 2 * self._horizon
        menus: dict[str, Control] = {}
        if self._own is None:
            menus["variable"] = bank_menu("variable", "inflation")
            menus["forecaster"] = bank_menu("forecaster", "mpr")
            menus["horizon"] = Choice("Horizon, quarters", self._horizon, range(1, 13))
            menus["horizon"].check(self._horizon)
        super().__init__(shift=Slider("Shift back by", 0, 0, self._last), **menus)

    def background(self, figure: Figure) -> None:
        state, table, unit = self.state, self._own, ""
        horizon = getattr(state, "horizon", self._horizon)
        if table is None:
            table = bank_of_england(state.variable, state.forecaster, horizon, history=True)
            unit = bank_of_england_labels().loc[state.variable, "unit"]
        self._parts = gova_parts(table["actual"], table["forecast"], horizon)
        self._fits = fit_by_shift(table["actual"], table["forecast"], horizon, max_shift=self._last)
        self._series, self._profile = figure.subplots(1, 2, width_ratios=[2, 1])
        self._forecast, self._period = fit.draw_unshifted(self._series, table, unit)
        style.legend_above(self._series, lines={"forecast, slid back": style.FORECAST_LINE})
        left, right = self._series.get_xlim()
        self._series.set_xlim(left - (self._last - horizon) * self._period, right)
        fit.draw_profile(self._profile, self._fits, horizon)

    def foreground(self) -> str:
        shift, parts = self.state.shift, self._parts
        fit.draw_shifted(self._series, self._forecast, shift * self._period)
        ring: style.Style = {"markersize": 15, "fillstyle": "none", "markeredgewidth": 2}
        self._profile.plot(shift, self._fits[shift], "o", color=style.INK, clip_on=False, **ring)
        return (
            f"At a shift of {shift}, R² is {two_places(self._fits[shift])}. The fit to the future "
            f"is {two_places(parts.r2_future)} and the fit to the present "
            f"{two_places(parts.r2_present)}, so GOVA is {two_places(parts.gova)}."
        )
