"""Lesson 12: the ex-ante error, and what is left of it when an assumption fails."""

import numpy as np
from matplotlib.figure import Figure

from prognose_edu.decision.line import fitted_line
from prognose_edu.plots import band, style
from prognose_edu.simulation import regression as worlds
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Choice, Slider
from prognose_edu.widgets.parts import bars, share_axes

_X = np.linspace(-6.5, 6.5, 40)


class ErrorBandExplorer(Explorer):
    """One simulated sample with its 95 % intervals, and how often they succeed in 2,000."""

    alt = (
        "A simulated sample with its line and two intervals, beside bars for how often each "
        "interval catches the outcome."
    )
    panel_heights = (3.4, 1.9)

    def __init__(self) -> None:
        super().__init__(
            n=Slider("Observations n", 8, 4, worlds.LONGEST),
            spread=Slider("Spread of x, ±", 2.0, 0.5, 5.0, 0.5),
            x_new=Slider("New x", 4.0, -6.0, 6.0, 0.5),
            world=Choice("Broken assumption", "none", worlds.WORLDS),
        )

    def background(self, figure: Figure) -> None:
        self._plane, self._bars = figure.subplots(1, 2, width_ratios=[2.6, 1])
        self._plane.set(xlim=_X[[0, -1]], ylim=(-7.5, 13), xlabel="x", ylabel="y (simulated)")
        self._plane.plot([], [], label="new outcome", **band.NEW)
        band.band_legend(self._plane)
        share_axes(self._bars, ["t", "plug-in"], "outcomes caught")
        self._bars.plot([-0.6, 1.6], [0.95, 0.95], linestyle=":", **style.GUIDE)

    def foreground(self) -> str:
        state = self.state
        x, y = worlds.simulate(state.world, state.n, state.spread, state.x_new)
        line = fitted_line(x[:-1], y[0, :-1])
        band.draw_band(self._plane, line, _X, 0.95)
        self._plane.plot(x[:-1], y[0, :-1], **band.PAST)
        self._plane.plot(x[-1], y[0, -1], **band.NEW)
        t, plug_in = worlds.coverage(x, y)
        bars(self._bars, [t, plug_in], [style.SKY, style.ORANGE], ".0%")
        average, individual = line.errors(state.x_new, sigma=1)
        return (
            f"By the formula the average forecast error is {average:.2f} σ and the individual "
            f"one {individual:.2f} σ. In {worlds.RUNS:,} simulated samples the 95% t interval "
            f"caught {t:.0%} of the outcomes and the plug-in interval {plug_in:.0%}."
        )
