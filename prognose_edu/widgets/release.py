"""Lesson 09: the same revisions, judged by the first or the latest figure for the outcome."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from prognose_edu.datasets.boe import bank_of_england_labels, bank_of_england_table
from prognose_edu.measures.errors import mae
from prognose_edu.measures.revisions import ZONES, classify_revisions
from prognose_edu.plots import style
from prognose_edu.plots.revisions import ZONE_COLOURS
from prognose_edu.plots.series import time_axis
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Choice, Slider, Switch
from prognose_edu.widgets.parts import bank_menu, bars, share_axes

_RELEASES = {"first": "first figure", "latest": "latest figure"}


def _forecasts_and_outcomes(release: str) -> dict[str, pd.DataFrame]:
    """For each variable, a column for each horizon and one for the actual."""
    table = bank_of_england_table(release).query("forecaster == 'mpr'")
    return {
        name: rows.pivot(index="period", columns="horizon", values="forecast").assign(
            actual=rows.groupby("period")["actual"].first()
        )
        for name, rows in table.groupby("variable")
    }


class ReleaseExplorer(Explorer):
    """The Bank of England's revision from horizon h + 1 to h, against either release."""

    alt = (
        "The Bank of England's forecast with the first and the latest figure for the outcome, "
        "beside bars for the share of its revisions in the zones A to D."
    )
    panel_heights = (3.0, 2.2)

    def __init__(self) -> None:
        self._tables = {release: _forecasts_and_outcomes(release) for release in _RELEASES}
        self._units = bank_of_england_labels()["unit"]
        super().__init__(
            horizon=Slider("Horizon h, quarters", 1, 1, 12),
            release=Choice("Judge by the", "first", _RELEASES),
            variable=bank_menu("variable", "gdp_growth"),
            recent=Switch("Include 2020 to 2025"),
        )

    def background(self, figure: Figure) -> None:
        end = None if self.state.recent else "2019Q4"
        tables = {name: self._tables[name][self.state.variable].loc[:end] for name in _RELEASES}
        table = tables[self.state.release]
        self._columns = {name: table[name].to_numpy() for name in table}
        self._lines, self._bars = figure.subplots(1, 2, width_ratios=[2.3, 1])
        self._places = time_axis(self._lines, table.index)
        for name, label in _RELEASES.items():
            look = (
                style.line(style.ACTUAL, len(table)) if name == self.state.release else style.GUIDE
            )
            self._lines.plot(self._places, tables[name]["actual"], label=label, **look)
        self._lines.plot([], [], label="new forecast", **style.line(style.FORECAST, len(table)))
        self._lines.set_ylim(style.padded(*tables.values()))
        self._lines.set_ylabel(self._units[self.state.variable])
        style.legend_above(self._lines)
        share_axes(self._bars, [zone.upper() for zone in ZONES], "share of the revisions")

    def foreground(self) -> str:
        h = self.state.horizon
        series = np.array([self._columns[name] for name in ("actual", h + 1, h)])
        both = ~np.isnan(series).any(axis=0)
        actual, old, new = series[:, both]
        self._lines.plot(self._places[both], new, **style.FORECAST_LINE)
        counts = classify_revisions(actual, old, new)
        shares = [getattr(counts, zone) / counts.n for zone in ZONES]
        bars(self._bars, shares, list(ZONE_COLOURS.values()), ".0%")
        before, after = mae.formula(actual, old), mae.formula(actual, new)
        return (
            f"{counts.sentence} From h = {h + 1} to h = {h} the MAE goes "
            f"from {before:.2f} to {after:.2f}."
        )
