"""Lesson 06: a late and noisy forecast, and its table of directions."""

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from prognose_edu.inference.direction import judge_directions
from prognose_edu.inference.significance import format_pvalue
from prognose_edu.inputs import explaining
from prognose_edu.inputs.remarks import collecting
from prognose_edu.measures.turning_points import TurnCounts, reverses
from prognose_edu.plots import style
from prognose_edu.simulation.cycles import cycles, trailing
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Slider, Switch

_N, _LATEST = 96, 8
_WRONG: style.Style = {"color": style.ORANGE, "marker": "X", "linestyle": ""}
_CELLS = [(0, 0), (1, 0), (0, 1), (1, 1)]


class DirectionExplorer(Explorer):
    """Simulated changes in cycles of about 16 periods, and a forecast that sees them late."""

    alt = (
        "Simulated actual and predicted changes, with a cross under each wrong direction, "
        "beside the 2×2 table of predicted against actual direction."
    )
    panel_heights = (2.7, 2.5)

    def __init__(self) -> None:
        rng = np.random.default_rng(6)
        self._cycle = cycles(rng, 1, _N + 1 + _LATEST, length=16)[0]
        self._noise = rng.normal(size=_N + 1)
        super().__init__(
            lag=Slider("Lag of the forecast", 1, 0, _LATEST),
            noise=Slider("Noise in the forecast", 0.0, 0.0, 1.0, 0.1),
            drift=Slider("Drift (mean change)", 0.0, 0.0, 1.2, 0.1),
            test=Switch("Direction test"),
        )

    def background(self, figure: Figure) -> None:
        self._series, self._table = figure.subplots(1, 2, width_ratios=[2.4, 1])
        self._series.set(xlim=(0, _N + 1), ylim=(-3, 4), xlabel="period", ylabel="simulated change")
        self._series.axhline(0, **style.GUIDE)
        lines = {"actual": style.ACTUAL_LINE, "predicted": style.FORECAST_LINE}
        style.legend_above(self._series, lines=lines | {"wrong direction": _WRONG})
        self._table.set(xlim=(-0.5, 1.5), ylim=(1.5, -0.5), aspect="equal", ylabel="predicted")
        self._table.set_xticks([0, 1], ["went up", "went down"])
        self._table.set_yticks([0, 1], ["up", "down"])
        for x, y in _CELLS:
            colour, name = (style.GREEN, "right") if x == y else (style.ORANGE, "wrong")
            corner = x - 0.5, y - 0.5
            self._table.add_artist(Rectangle(corner, 1, 1, fc=colour, ec="white", lw=3, alpha=0.2))
            self._table.text(x, y + 0.3, name, ha="center", va="center", color=style.GREY)

    def foreground(self) -> str:
        state, time = self.state, np.arange(1, _N + 1)
        changes = trailing(self._cycle, state.drift, state.lag, state.noise * self._noise)
        last, (actual, forecast) = np.sign(changes[0][:-1]), (x[1:] for x in changes)
        with explaining("The test") if state.test else collecting():
            test = judge_directions(actual >= 0, forecast >= 0)
        turns = TurnCounts.of(*(reverses(x, 0 * x, last) for x in (actual, forecast)))
        for values, role in (actual, style.ACTUAL), (forecast, style.FORECAST):
            self._series.plot(time, values, **role | {"marker": "", "linewidth": 1.5})
        wrong = time[(actual >= 0) != (forecast >= 0)]
        self._series.plot(wrong, np.full(len(wrong), -2.8), **_WRONG)
        for (x, y), count in zip(_CELLS, test.counts, strict=True):
            self._table.text(x, y, str(count), ha="center", va="center", size=18)
        if not state.test:
            return (
                f"The direction was right in {test.success_rate:.0%} of {_N} periods, and chance "
                f"would give {test.chance_rate:.0%}. {turns.sentence}"
            )
        if not np.isnan(test.pvalue):
            self._series.text(2, 3.4, f"χ² = {test.statistic:.1f}, {format_pvalue(test.pvalue)}")
        return f"{test.sentence} {turns.sentence}"
