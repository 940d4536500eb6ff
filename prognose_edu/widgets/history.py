"""Lesson 08: one total, and the history behind it."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from prognose_edu.datasets.boe import bank_of_england
from prognose_edu.inputs import Values, explaining, lag, whole_number
from prognose_edu.inputs.remarks import name_periods
from prognose_edu.measures.windows import Windows
from prognose_edu.plots import style
from prognose_edu.plots.errors import draw_errors, error_axes
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Choice, Slider
from prognose_edu.widgets.parts import bank_menu, figures, own_series

_MEASURES = {
    "rmse": "RMSE",
    "mae": "MAE",
    "mean_error": "ME",
    "mape": "MAPE",
    "correlation": "r",
    "bias_share": "UM",
    "theil_u2": "U2",
}
_ORDERS = {"real": "as it happened", "reversed": "reversed", "shuffled": "shuffled"}
_SHORTEST, _LONGEST = 4, 24


class WindowExplorer(Explorer):
    """The Bank of England's forecasts, or your own, under an expanding and a rolling window.

    U2 is on absolute changes, from the actual `horizon` periods earlier for your own series.
    """

    alt = "The errors over time, above a measure on an expanding window and on a rolling one."
    panel_heights = (1.5, 3.3)

    def __init__(
        self, actual: Values | None = None, forecast: Values | None = None, *, horizon: int = 1
    ) -> None:
        self._own, longest = own_series(actual, forecast), _LONGEST
        if self._own is not None:
            self.own_record = True
            self._own["base"] = lag(self._own["actual"], whole_number(horizon, "horizon"))
            longest = min(longest, len(self._own.dropna()))
            if longest <= _SHORTEST:
                raise ValueError(f"Windows need more than {_SHORTEST} periods that have a base.")
        self._lengths = range(_SHORTEST, longest + 1)
        super().__init__(
            window=Slider("Rolling window", min(8, longest - 1), _SHORTEST, longest),
            measure=Choice("Measure", "rmse", _MEASURES),
            order=Choice("Order of periods", "real", _ORDERS),
            **({"variable": bank_menu("variable", "inflation")} if self._own is None else {}),
        )

    def _table(self) -> pd.DataFrame:
        table = bank_of_england(self.state.variable) if self._own is None else self._own
        table = (table if self.state.measure == "theil_u2" else table.drop(columns="base")).dropna()
        if self.state.order == "real":
            return table
        shuffled = np.random.default_rng(8).permutation(len(table))
        table = table.iloc[shuffled] if self.state.order == "shuffled" else table.iloc[::-1]
        return table.set_axis(pd.RangeIndex(1, len(table) + 1, name="position"))

    def background(self, figure: Figure) -> None:
        table, name = self._table(), _MEASURES[self.state.measure]
        options = {"base": table["base"], "change": "absolute"} if "base" in table else {}
        sample = Windows(table["actual"], table["forecast"], self.state.measure, options)
        ends = range(1, len(table) + 1)
        with explaining("The result of some windows", table.index):
            expanding = sample.scores([slice(0, end) for end in ends[_SHORTEST - 1 :]])
            self._rolling = {
                k: sample.scores([slice(end - k, end) for end in ends[k - 1 :]])
                for k in self._lengths
            }
        self._total, self._periods = expanding[-1], table.index
        errors, self._ax = figure.subplots(2, 1, sharex=True, height_ratios=[1, 2.2])
        self._places = error_axes(errors, table.index)
        error = (table["forecast"] - table["actual"]).to_numpy()
        draw_errors(errors, self._places, error)
        self._ax.axhline(self._total, label="whole sample", **style.GUIDE)
        look = style.line(style.FORECAST, len(table))
        self._ax.plot(self._places[_SHORTEST - 1 :], expanding, label="expanding window", **look)
        self._look = style.line(style.RIVAL, len(table)) | {"linestyle": "-"}
        self._ax.set(ylim=style.padded(0, expanding, *self._rolling.values()), ylabel=name)
        self._ax.set_xlabel("last period of the window")
        self._ax.grid(axis="y", color=style.PALE)
        style.legend_above(self._ax, lines={"rolling window": self._look})

    def foreground(self) -> str:
        k = self.state.window
        rolling, places = self._rolling[k], self._places[k - 1 :]
        self._ax.plot(places, rolling, **self._look)
        name = _MEASURES[self.state.measure]
        if np.isnan(rolling).all():
            return f"{name} is undefined in every window of {k} periods."
        extremes = [np.nanargmin(rolling), np.nanargmax(rolling)]
        total, low, high = figures(self._total, *rolling[extremes])
        first, second = (name_periods(self._periods[[i + k - 1]]) for i in extremes)
        return (
            f"On the whole sample {name} is {total}. In windows of {k} periods it runs from "
            f"{low} (ending {first}) to {high} (ending {second})."
        )
