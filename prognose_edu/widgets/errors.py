"""Lesson 01: give a forecast a bias, noise or one outlier, and see which measure minds."""

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from prognose_edu.measures.arithmetic import compare
from prognose_edu.measures.errors import mae, mean_error, rmse
from prognose_edu.measures.relative import mape
from prognose_edu.plots import style
from prognose_edu.simulation.changes import standardised
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Slider

_PERIODS = np.arange(1, 13)
_ACTUAL = np.array([6, 8, 10, 9, 7, 5, 3, 2, 4, 6, 7, 8.0])
_RIVAL = _ACTUAL + np.array([1, -1, 1, 1, -1, 1, -1, 1, -1, -1, 1, 1])
_NOISE = standardised(np.random.default_rng(1).uniform(size=12))
# Each measure, the value that fills its row, and its format.
_ROWS = {
    "ME": (mean_error, 3, "+.2f"),
    "MAE": (mae, 3, ".2f"),
    "RMSE": (rmse, 3, ".2f"),
    "MAPE": (mape, 0.6, ".1%"),
}


def _listed(names: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))


class ErrorExplorer(Explorer):
    """Simulated forecasts: yours, with faults to choose, against a rival who is always off by 1.

    Args:
        with_mape: Whether the MAPE is shown below the ME, the MAE and the RMSE.
    """

    alt = "Outcomes with your forecast and a rival's, beside both scores under each measure."
    panel_heights = (2.7, 2.5)

    def __init__(self, *, with_mape: bool = True) -> None:
        self._rows = {name: row for name, row in _ROWS.items() if with_mape or name != "MAPE"}
        super().__init__(
            outlier=Slider("Outlier", 5.0, 0.0, 10.0, 0.5),
            period=Slider("Period of the outlier", 3, 1, 12),
            noise=Slider("Noise", 0.5, 0.0, 2.0, 0.1),
            bias=Slider("Bias", 0.0, -2.0, 2.0, 0.1),
        )

    def idle_controls(self) -> list[str]:
        return [] if self.state.outlier else ["period"]

    def background(self, figure: Figure) -> None:
        self._series, self._board = figure.subplots(1, 2, width_ratios=[1.5, 1])
        self._series.plot(_PERIODS, _ACTUAL, label="actual", **style.line(style.ACTUAL, 12))
        self._series.plot([], [], label="you", **style.line(style.FORECAST, 12))
        self._series.plot(_PERIODS, _RIVAL, label="rival", **style.line(style.RIVAL, 12))
        self._series.set(xlabel="period", xticks=_PERIODS, ylim=(-3, 23))
        self._series.axhline(0, color=style.PALE, zorder=0)
        style.legend_above(self._series)
        self._board.set(xlim=(0, 1.6), ylim=(len(self._rows) - 0.45, -0.55), xticks=[])
        self._board.set_yticks(range(len(self._rows)), list(self._rows), size=12)
        self._board.set_title("shorter is better; ★ wins", size=10)
        self._board.spines["bottom"].set_visible(False)
        self._rival = {name: f.formula(_ACTUAL, _RIVAL) for name, (f, _, _) in _ROWS.items()}
        for row, name in enumerate(self._rows):
            self._bar(row + 0.18, name, "rival", float(self._rival[name]), style.ORANGE)

    def _bar(self, y: float, name: str, who: str, value: float, colour: str) -> None:
        _, full, form = _ROWS[name]
        length = min(abs(value) / full, 1)
        self._board.add_artist(Rectangle((0.13, y - 0.15), length, 0.3, color=colour, linewidth=0))
        figure = f"{round(value, 9) + 0.0:{form}}".replace("-", "−")
        self._board.text(length + 0.16, y, f"{who} {figure}", va="center")

    def foreground(self) -> str:
        state = self.state
        outlier = np.where(state.period == _PERIODS, state.outlier, 0)
        forecast = _ACTUAL + state.bias + state.noise * _NOISE + outlier
        self._series.plot(_PERIODS, forecast, **style.line(style.FORECAST, 12))
        verdicts, stars = {}, []
        for row, (name, (function, _, _)) in enumerate(self._rows.items()):
            score = float(function.formula(_ACTUAL, forecast))
            self._bar(row - 0.18, name, "you", score, style.BLUE)
            verdicts[name] = int(compare(abs(score), abs(self._rival[name])))
            stars += [row + 0.18 * verdicts[name]] if verdicts[name] else []
        self._board.plot([0.065] * len(stars), stars, "*", color=style.INK, markersize=11)
        return " ".join(
            f"{opening} {_listed(names)}."
            for side, opening in ((-1, "You win on"), (1, "The rival wins on"), (0, "You tie on"))
            if (names := [name for name in verdicts if verdicts[name] == side])
        )
