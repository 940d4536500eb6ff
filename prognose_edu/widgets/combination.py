"""Lesson 19: what a combination of two forecasts can gain, and what its weight costs to learn."""

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import StepPatch

from prognose_edu.plots import style
from prognose_edu.simulation.combining import estimate_weights, true_rmse, true_weight
from prognose_edu.simulation.experiments import correlated_errors, random_walks
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Slider
from prognose_edu.widgets.parts import bar_axes, bars

_RECORDS, _LONGEST, _FURTHEST, _SHOWN = 4000, 200, 8, 24
_WEIGHTS = np.linspace(-1, 1.5, 101)
_EDGES = np.linspace(-1, 2, 46)
_A: style.Style = {"color": style.BLUE, "linestyle": "--", "linewidth": 1.2}
_B: style.Style = {"color": style.ORANGE, "linestyle": ":", "linewidth": 1.5}
_BOTH: style.Style = {"color": style.INK, "linewidth": 2}
_BEST: style.Style = {"color": style.GREEN, "marker": "*", "markersize": 15, "linestyle": ""}


class CombinationExplorer(Explorer):
    """Two simulated, unbiased forecasters and their weighted mean. Forecaster a's RMSE is 1."""

    alt = (
        "Simulated errors of two forecasters and of their combination, beside a curve of the "
        "combination's RMSE against the weight of the second."
    )
    panel_heights = (2.4, 2.9)

    def __init__(self) -> None:
        self._walks = random_walks(1, _SHOWN + 1, seed=19)[:, 0]
        super().__init__(
            weight=Slider("Weight w of b", 0.5, -1.0, 1.5, 0.1),
            ratio=Slider("RMSE of b", 2.0, 1.0, 2.5, 0.1),
            correlation=Slider("Error correlation", 0.0, -0.5, 0.9, 0.1),
        )

    def background(self, figure: Figure) -> None:
        self._errors, self._curve = figure.subplots(1, 2, width_ratios=[1.2, 1])
        self._errors.set(xlim=(0, _SHOWN + 1), ylim=(-7, 7))
        self._errors.set(xlabel="period", ylabel="simulated error")
        self._errors.axhline(0, **style.GUIDE)
        style.legend_above(self._errors, lines={"a": _A, "b": _B, "combined": _BOTH})
        self._curve.set(xlim=(-1.05, 1.55), ylim=(0, 2.7))
        self._curve.set(xlabel="weight w of b", ylabel="RMSE in the long run")
        self._curve.axhline(1, label="a alone", **_A)
        self._curve.plot([], [], "o", color=style.INK, label="yours")
        style.legend_above(self._curve, lines={"best": _BEST})

    def foreground(self) -> str:
        w, world = self.state.weight, (self.state.ratio, self.state.correlation)
        a, b = correlated_errors(self._walks, _SHOWN, 1, self.state.correlation)
        b = self.state.ratio * b
        for errors, look in (a, _A), (b, _B), ((1 - w) * a + w * b, _BOTH):
            self._errors.plot(np.arange(1, _SHOWN + 1), errors, **look)
        best = true_weight(*world)
        yours, lowest = (float(true_rmse(weight, *world)) for weight in (w, best))
        self._curve.plot(_WEIGHTS, true_rmse(_WEIGHTS, *world), **_BOTH)
        self._curve.plot(best, lowest, **_BEST)
        self._curve.plot(w, yours, "o", color=style.INK, markersize=8)
        return (
            f"Your combination has an RMSE of {yours:.2f}, where a alone has 1. "
            f"The best weight is {round(best, 2) + 0.0:.2f}, with an RMSE of {lowest:.2f}."
        )


class WeightExplorer(Explorer):
    """The weight is estimated on each of many simulated records, and then used on new periods."""

    alt = (
        "A histogram of weights estimated on simulated records, beside bars for the RMSE of the "
        "estimated weight in hindsight and in real time, and of equal weights."
    )
    panel_heights = (2.5, 2.5)

    def __init__(self) -> None:
        self._walks = random_walks(_RECORDS, _LONGEST + _FURTHEST, seed=19)
        super().__init__(
            periods=Slider("Known errors n", 20, 8, _LONGEST, 4),
            ratio=Slider("RMSE of b", 1.1, 1.0, 2.0, 0.1),
            correlation=Slider("Error correlation", 0.6, 0.0, 0.9, 0.1),
            horizon=Slider("Horizon h", 4, 1, _FURTHEST),
        )

    def background(self, figure: Figure) -> None:
        self._spread, self._bars = figure.subplots(1, 2, width_ratios=[1.15, 1])
        self._spread.set(xlim=_EDGES[[0, -1]], ylim=(0, 1.1), yticks=[])
        self._spread.set(xlabel="estimated weight of b", ylabel="simulated records")
        style.legend_above(self._spread, lines={"truly best": {"color": style.INK}, "equal": _B})
        names = ["estimated,\nhindsight", "estimated,\nreal time", "equal\nweights"]
        bar_axes(self._bars, names, 1.5, "RMSE (a alone has 1)")

    def foreground(self) -> str:
        state, world = self.state, (self.state.ratio, self.state.correlation)
        estimates = estimate_weights(self._walks, state.periods, state.horizon, *world)
        counts = np.histogram(estimates.weights, _EDGES)[0]
        self._spread.add_artist(StepPatch(counts / counts.max(), _EDGES, color=style.SKY))
        self._spread.plot([true_weight(*world)] * 2, [0, 1.1], color=style.INK)
        self._spread.plot([0.5, 0.5], [0, 1.1], **_B)
        equal = float(true_rmse(0.5, *world))
        colours = [style.GREY, style.BLUE, style.ORANGE]
        bars(self._bars, [estimates.hindsight, estimates.future, equal], colours)
        return (
            f"The estimated weight has an RMSE of {estimates.hindsight:.3f} in hindsight, and of "
            f"{estimates.future:.3f} in real time. Equal weights have {equal:.3f}."
        )
