"""Lesson 11: which test notices which flaw."""

from matplotlib.figure import Figure

from prognose_edu.inference.significance import LEVEL
from prognose_edu.measures.correction import correction_line
from prognose_edu.plots import style
from prognose_edu.plots.correction import CORRECTED, UNCORRECTED, draw_line
from prognose_edu.simulation.experiments import (
    flawed_records,
    random_walks,
    rationality_pvalues,
    rejection_rate,
)
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Choice, Slider
from prognose_edu.widgets.parts import bars, share_axes

_RECORDS, _LONGEST, _FURTHEST = 1000, 80, 4


class RationalityExplorer(Explorer):
    """A simulated forecaster with flaws of your choice, and how often each test rejects.

    The forecasts and the surprises both have standard deviation 1.
    """

    alt = (
        "Outcomes against forecasts in one simulated record with the fitted line, beside bars "
        "for how often each of three tests rejects."
    )
    panel_heights = (3.0, 2.6)

    def __init__(self) -> None:
        self._walks = random_walks(_RECORDS, _LONGEST + _FURTHEST, seed=11)
        super().__init__(
            bias=Slider("Bias", 0.0, -1.0, 1.0, 0.1),
            slope=Slider("Slope", 0.5, 0.0, 2.0, 0.1),
            persistence=Slider("Error persistence", 0.0, 0.0, 0.8, 0.1),
            periods=Slider("Periods n", 40, 12, _LONGEST, 2),
            horizon=Slider("Horizon h", 1, 1, _FURTHEST),
            method=Choice("Method", "auto", {"auto": "auto", "newey-west": "Newey-West"}),
        )

    def background(self, figure: Figure) -> None:
        self._plane, self._bars = figure.subplots(1, 2)
        self._plane.plot([-4, 4], [-4, 4], label="A = P", **UNCORRECTED)
        self._plane.set(xlim=(-4, 4), ylim=(-7.5, 7.5), xlabel="forecast P", ylabel="actual A")
        style.legend_above(self._plane, lines={"fitted to one record": CORRECTED})
        names = ["Holden-\nPeel", "Mincer-\nZarnowitz", "efficiency"]
        share_axes(self._bars, names, "share of records rejected")
        self._bars.axhline(LEVEL, linestyle="--", **style.GUIDE)

    def foreground(self) -> str:
        state = self.state
        actual, forecast = flawed_records(
            self._walks, state.periods, state.horizon, state.bias, state.slope, state.persistence
        )
        self._plane.plot(forecast[0], actual[0], "o", color=style.INK, markersize=4)
        draw_line(self._plane, *map(float, correction_line(actual[0], forecast[0])))
        pvalues = rationality_pvalues(actual, forecast, state.horizon, state.method)
        rates = [rejection_rate(p) for p in pvalues]
        bars(self._bars, rates, [style.BLUE, style.ORANGE, style.GREEN], ".0%")
        flaws = {
            "a bias": state.bias,
            "a wrong slope": state.slope != 1,
            "persistent errors": state.persistence,
        }
        found = " and ".join(flaw for flaw, present in flaws.items() if present)
        return (
            f"This forecaster has {found or 'no flaw, so every rejection is a false alarm'}. "
            f"Of {_RECORDS:,} simulated records Holden-Peel rejects {rates[0]:.0%}, "
            f"Mincer-Zarnowitz {rates[1]:.0%} and the efficiency test {rates[2]:.0%}."
        )
