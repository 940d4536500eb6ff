"""Lesson 10: how often the Diebold-Mariano test finds a difference, real or not."""

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import StepPatch

from prognose_edu.inference.significance import LEVEL
from prognose_edu.plots import style
from prognose_edu.simulation.experiments import dm_tests, random_walks, rejection_rate
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Slider
from prognose_edu.widgets.parts import bars, share_axes

_RECORDS, _LONGEST, _FURTHEST = 2000, 150, 8
_EDGES = np.linspace(-7, 4, 45)


class PowerExplorer(Explorer):
    """Simulated contests between two forecasters with normal errors, judged by squared loss.

    The advantage is how far the true RMSE of forecaster a lies below that of b. The histogram
    and the sentence are those of method="auto".
    """

    alt = (
        "A histogram of simulated Diebold-Mariano statistics with the significant ones filled, "
        "beside bars for the share of significant results."
    )
    panel_heights = (2.8, 2.3)

    def __init__(self) -> None:
        self._walks = random_walks(_RECORDS, _LONGEST + _FURTHEST, seed=10)
        super().__init__(
            advantage=Slider("a's advantage, %", 20, 0, 50, 5),
            periods=Slider("Periods n", 22, 10, _LONGEST, 2),
            horizon=Slider("Horizon h", 1, 1, _FURTHEST),
            correlation=Slider("Error correlation", 0.5, 0.0, 0.9, 0.1),
        )

    def background(self, figure: Figure) -> None:
        self._spread, self._bars = figure.subplots(1, 2, width_ratios=[1.4, 1])
        self._spread.set(xlim=_EDGES[[0, -1]], ylim=(0, 0.24 * _RECORDS))
        self._spread.set(xlabel="DM statistic (below 0, a is ahead)", ylabel="simulated records")
        self._spread.axvline(0, **style.GUIDE)
        self._spread.fill([], [], color=style.BLUE, label="significant at 5 %")
        self._spread.plot([], [], color=style.INK, label="all records")
        style.legend_above(self._spread)
        share_axes(
            self._bars,
            ["method\nauto", "method\ntextbook", "ignoring\noverlap"],
            "share significant",
        )
        self._bars.axhline(LEVEL, linestyle="--", **style.GUIDE)

    def foreground(self) -> str:
        state = self.state
        tests = dm_tests(
            self._walks, state.periods, state.horizon, state.advantage / 100, state.correlation
        )
        statistic, pvalue = tests["auto"]
        shown = np.clip(statistic, _EDGES[0], _EDGES[-1])
        significant, every = (np.histogram(shown[pvalue <= top], _EDGES)[0] for top in (LEVEL, 1))
        self._spread.add_artist(StepPatch(significant, _EDGES, color=style.BLUE, linewidth=0))
        self._spread.add_artist(StepPatch(every, _EDGES, color=style.INK, fill=False))
        rates = [rejection_rate(pvalues) for _, pvalues in tests.values()]
        rate = rates[0]
        bars(self._bars, rates, [style.BLUE, style.GREEN, style.ORANGE], ".0%")
        truth = (
            f"Forecaster a really is better. The “auto” test finds a difference in {rate:.0%}"
            if state.advantage
            else f"The two are equally good. The “auto” test raises a false alarm in {rate:.0%}"
        )
        return f"{truth} of {_RECORDS:,} simulated records."
