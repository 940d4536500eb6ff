"""Lesson 02: the prediction-realisation diagram."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from prognose_edu.datasets.wifo import wifo1970, wifo1970_labels
from prognose_edu.inputs import ReliabilityWarning, Values, align, lag, period_label, warn
from prognose_edu.measures.classification import classify_changes
from prognose_edu.measures.errors import rmse
from prognose_edu.plots import diagram
from prognose_edu.plots.labels import label_points
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Choice, Control, Slider, Switch
from prognose_edu.widgets.parts import bars, figures, own_series, share_axes

_BOLDEST, _SHIFT = 1.5, 2.0
_MOST_NAMED = 8


class DiagramExplorer(Explorer):
    """WIFO's forecasts, or your own changes, in the diagram.

    Boldness multiplies every forecast, and for WIFO optimism is then added to it. The axes fit
    the forecasts as they were made.
    """

    alt = "Predicted against realised changes, beside bars for the share of points in each region."
    size = (8.2, 4.2)
    panel_heights = (4.2, 2.2)

    def __init__(self, actual: Values | None = None, forecast: Values | None = None) -> None:
        menus: dict[str, Control] = {}
        if (own := own_series(actual, forecast)) is not None:
            self._series, self.own_record = {"all": own}, True
        else:
            self._series = {
                name: align(**rows.set_index("year")[["actual", "forecast"]])
                for name, rows in wifo1970().groupby("variable")
            }
            variables = {"all": "All 23 variables", **wifo1970_labels()["label"]}
            menus["optimism"] = Slider("Optimism, points", 0.0, -_SHIFT, _SHIFT, 0.1)
            menus["variable"] = Choice("Variable", "all", variables)
            menus["year"] = Choice("Year", "all", ["all", *range(1963, 1970)])
        super().__init__(
            boldness=Slider("Boldness", 1.0, 0.0, _BOLDEST, 0.05),
            **menus,
            band=Slider("Band, ± % of actual", 0, 0, 50, 5),
            differences=Switch("First differences"),
            rotated=Switch("Rotate by 45°"),
        )

    def _chosen(self) -> pd.DataFrame:
        variable, year = (getattr(self.state, name, "all") for name in ("variable", "year"))
        tables = list(self._series.values()) if variable == "all" else [self._series[variable]]
        if self.state.differences:
            tables = [table - lag(table) for table in tables]
        points = pd.concat(tables).dropna()
        return points if year == "all" else points[points.index == year]

    def idle_controls(self) -> list[str]:
        if self._points.empty:
            return ["boldness", "optimism", "band"]
        idle = {"boldness": not self._points["forecast"].any(), "optimism": self.state.differences}
        return [name for name in self.controls if idle.get(name)]

    def background(self, figure: Figure) -> None:
        self._points = self._chosen()
        self._plane, self._bars = figure.subplots(1, 2, width_ratios=[1.35, 1])
        actual, forecast = self._points.to_numpy().T
        rotated = self.state.rotated
        limits = diagram.close_limits(actual, forecast, rotated)
        if (
            self.own_record
            and len(actual)
            and diagram.far_from_zero(self._points.to_numpy().ravel())
        ):
            warn(
                "These values lie far from 0. If they are levels, pass their changes instead.",
                ReliabilityWarning,
            )
        diagram.draw_regions(self._plane, limits, rotated, names=False)
        if rotated:  # the cloud lies flat, so it needs less height than width
            _, heights = diagram.place(actual, forecast, rotated)
            half = max(1.1 * np.abs(heights).max(initial=0), 0.6 * self._plane.get_ylim()[1])
            self._plane.set(ylim=(-half, half), xlabel="(P + A) / √2", ylabel="(P − A) / √2")
        diagram.name_regions(self._plane, actual, forecast, rotated)
        self._plane.locator_params(nbins=7, steps=[1, 2, 5, 10])
        self._plane.ticklabel_format(scilimits=(-2, 4))
        if self.state.differences and not rotated:
            self._plane.set(xlabel="first difference of A", ylabel="first difference of P")
        share_axes(self._bars, list(diagram.SHORT_NAMES.values()), "share of forecasts")
        self._bars.set_xlim(right=len(diagram.SHORT_NAMES) + 0.6)  # room for the band's bar

    def _name_bar(self, place: int, name: str) -> None:
        """Write a name like those of the ticks, which a slider cannot change."""
        model = self._bars.get_xticklabels()[0]
        self._bars.text(place, 0, name).update_from(model)

    def foreground(self) -> str:
        if self._points.empty:
            return "There is no first difference, because the period before is not in the record."
        actual, forecast = self._points.to_numpy().T
        # A constant cancels in first differences.
        shift = 0 if self.state.differences else getattr(self.state, "optimism", 0)
        forecast = self.state.boldness * forecast + shift
        band, rotated = self.state.band / 100, self.state.rotated
        diagram.draw_band(self._plane, band, rotated)
        diagram.draw_points(self._plane, actual, forecast, band, rotated)
        x, y, outside = diagram.place_in_view(self._plane, actual, forecast, rotated)
        if len(actual) <= _MOST_NAMED:
            names = [period_label(period) for period in self._points.index]
            label_points(self._plane, x, y, names, size=10)
        counts = classify_changes(actual, forecast, band=band)
        regions = list(diagram.SHORT_NAMES)
        if band:
            self._name_bar(len(regions), "in the\nband")
            regions.append("within_band")
        shares = [getattr(counts, region) / counts.n for region in regions]
        bars(self._bars, shares, [diagram.REGIONS[region]["color"] for region in regions], ".0%")
        (error,) = figures(float(rmse.formula(actual, forecast)))
        return (
            f"{counts.sentence} The RMSE is {error}.{diagram.HOLLOW_NOTE if outside.any() else ''}"
        )
