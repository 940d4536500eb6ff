"""Lesson 08: the Janus coefficient, and how it depends on the split."""

import numpy as np
from matplotlib.figure import Figure

from prognose_edu.datasets.boe import bank_of_england
from prognose_edu.inputs import Values, explaining, period_label
from prognose_edu.measures.stability import janus_parts
from prognose_edu.measures.windows import Windows
from prognose_edu.plots import style
from prognose_edu.plots.errors import draw_errors, error_axes
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Slider
from prognose_edu.widgets.parts import figures, own_series

_FEWEST = 4


class JanusExplorer(Explorer):
    """The Bank of England's inflation forecasts, or your own, split into before and after.

    Args:
        gradual: Show J only up to the current split, so that the reader has to try the later ones.
    """

    alt = "The errors with the RMSE on each side of a split, above the Janus coefficient by split."
    panel_heights = (2.6, 1.9)

    def __init__(
        self, actual: Values | None = None, forecast: Values | None = None, *, gradual: bool = False
    ) -> None:
        self._gradual = gradual
        own = own_series(actual, forecast)
        self.own_record = own is not None
        self._table = (bank_of_england("inflation") if own is None else own).dropna()
        n = len(self._table)
        if n <= 2 * _FEWEST:
            raise ValueError(f"Moving the split needs more than {2 * _FEWEST} periods, not {n}.")
        self._cuts = range(_FEWEST, n - _FEWEST + 1)
        super().__init__(before=Slider("Periods before split", n // 2, _FEWEST, n - _FEWEST))

    def background(self, figure: Figure) -> None:
        actual, forecast = self._table["actual"], self._table["forecast"]
        sample = Windows(actual, forecast, "rmse", {})
        with explaining("For some splits J"):
            self._parts = {cut: janus_parts(sample, cut) for cut in self._cuts}
        self._errors, self._profile = figure.subplots(2, 1, sharex=True, height_ratios=[1.4, 1])
        self._places = error_axes(self._errors, self._table.index)
        self._splits = (self._places + np.roll(self._places, 1)) / 2
        error = (forecast - actual).to_numpy()
        draw_errors(self._errors, self._places, error)
        before, after, ratios = np.array(list(self._parts.values())).T
        self._errors.set_ylim(style.padded(error, before, after, -before, -after))
        self._errors.plot([], [], "--", color=style.INK, label="± RMSE on each side of the split")
        style.legend_above(self._errors)
        if not self._gradual:
            self._draw_curve(self._cuts)
        self._profile.axhline(1, **style.GUIDE)
        self._profile.set(ylim=style.padded(0, 1, ratios), ylabel="J", xlabel="split")

    def _draw_curve(self, cuts: range) -> None:
        ratios = [self._parts[cut][2] for cut in cuts]
        self._profile.plot(self._splits[cuts], ratios, color=style.BLUE, linewidth=2)

    def foreground(self) -> str:
        cut = self.state.before
        if self._gradual:
            self._draw_curve(range(_FEWEST, cut + 1))
        (before, after, ratio), split = self._parts[cut], self._splits[cut]
        x, y = [self._places[0], split, split, self._places[-1]], np.repeat([before, after], 2)
        self._errors.plot(x, y, "--", x, -y, "--", color=style.INK)
        self._errors.axvline(split, color=style.INK)
        self._profile.plot([split], [ratio], "o", color=style.INK, markersize=8)
        start = period_label(self._table.index[cut])
        first, second, j = *figures(before, after), *figures(ratio)
        return f"The RMSE is {first} before {start} and {second} from then on, so J is {j}."
