"""Lesson 13: who is best for which user, in a Murphy diagram."""

from itertools import cycle

import numpy as np
from matplotlib.figure import Figure

from prognose_edu.datasets.boe import bank_of_england
from prognose_edu.decision.costs import Forecasts, shared_periods
from prognose_edu.decision.murphy import (
    area_under,
    elementary_loss,
    lowest_throughout,
    thresholds_for,
    wrong_calls,
)
from prognose_edu.inputs import Values
from prognose_edu.plots import style
from prognose_edu.plots.murphy import STEPS
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Choice, Control, Slider
from prognose_edu.widgets.parts import bank_menu


class MurphyExplorer(Explorer):
    """The Bank of England against a benchmark four quarters ahead, or your own forecasters.

    The diagram is the one for quantiles, so the area under a curve is its mean lin-lin loss.
    """

    alt = "Each forecaster's cost of false alarms and misses, against the user's threshold."
    size = (8.2, 3.6)

    def __init__(self, actual: Values | None = None, forecasts: Forecasts | None = None) -> None:
        menus: dict[str, Control] = {}
        self._own = None
        if actual is not None and forecasts is not None:
            self._own, self.own_record = shared_periods(actual, forecasts), True
        elif actual is not None or forecasts is not None:
            raise ValueError("Pass both actual and forecasts, or neither.")
        else:
            menus["variable"] = bank_menu("variable", "unemployment")
            menus["rival"] = Choice("Rival", "AR model", ["AR model", "no change"])
        super().__init__(
            place=Slider("Threshold, % of axis", 70, 0, 100),
            level=Slider("Weight of a miss", 0.5, 0.05, 0.95, 0.05),
            **menus,
        )

    def _bank(self) -> tuple[Values, Forecasts]:
        bank, model = (bank_of_england(self.state.variable, name, 4) for name in ("mpr", "ar"))
        rival = model.forecast if self.state.rival == "AR model" else bank.base
        return bank.actual, {"Bank": bank.forecast, self.state.rival: rival}

    def background(self, figure: Figure) -> None:
        sample, series = self._own or shared_periods(*self._bank())
        self._names, self._n = [str(name) for name in series], len(sample)
        self._data = sample.actual, np.array(list(series.values()))
        self._thresholds = thresholds_for(*sample.arrays.values())
        self._calls = np.array([wrong_calls(*self._data, t, "quantile") for t in self._thresholds])
        self._ax = ax = figure.subplots()
        ax.set(xlim=style.padded(self._thresholds, margin=0.02), xlabel="the user's threshold θ")
        ax.set(ylim=(0, 1.02 * self._calls.max() or 1), ylabel="mean elementary loss")
        ax.grid(axis="y", color=style.PALE)
        for name, look in zip(self._names, cycle(STEPS)):
            ax.plot([], [], label=style.plain(name), **look)
        style.legend_above(ax, columns=3)

    def foreground(self) -> str:
        scores = elementary_loss(self._calls, self.state.level)
        for curve, look in zip(scores.T, cycle(STEPS)):
            self._ax.plot(self._thresholds, curve, **look)
        low, high = self._thresholds[[0, -1]]
        digits = 2 - int(np.floor(np.log10(high - low)))
        threshold = round(low + (high - low) * self.state.place / 100, digits)
        self._ax.plot([threshold] * 2, self._ax.get_ylim(), color=style.INK, linestyle=":")
        counts = self._n * wrong_calls(*self._data, threshold, "quantile")
        calls = [
            f"{name} {a:.0f} and {b:.0f}" for name, (a, b) in zip(self._names, counts, strict=True)
        ]
        areas = area_under(self._thresholds, scores)
        ranking = [f"{self._names[i]} {areas[i]:#.3g}" for i in np.argsort(areas, kind="stable")]
        lowest = [self._names[i] for i in lowest_throughout(self._thresholds, scores)]
        return (
            f"False alarms and misses at θ = {threshold:.12g}: {', '.join(calls)}. "
            f"Areas, best first: {', '.join(ranking)}. "
            f"Lowest at every threshold: {' and '.join(lowest) or 'nobody'}."
        )
