"""Lesson 12: the best record among forecasters who only guess."""

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Polygon
from matplotlib.ticker import PercentFormatter

from prognose_edu.decision.luck import best_record
from prognose_edu.measures.arithmetic import compare
from prognose_edu.plots import style
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Slider

_BEST: style.Style = {"facecolor": style.BLUE, "linewidth": 0}
_ONE: style.Style = {"color": style.ORANGE, "marker": "^", "linestyle": "", "markersize": 6}


class LuckExplorer(Explorer):
    """How many hits one guesser gets, and how many the luckiest of a crowd."""

    alt = "The chance of each share of hits, for one guesser and for the best of many."
    size = (8.2, 3.3)

    def __init__(self) -> None:
        super().__init__(
            forecasters=Slider("Guessers", 50, 1, 200),
            n=Slider("Forecasts each", 5, 1, 40),
            hit_rate=Slider("Chance of a hit", 0.5, 0.1, 0.95, 0.05),
        )

    def background(self, figure: Figure) -> None:
        self._ax = ax = figure.subplots()
        ax.set(
            xlim=(-0.06, 1.06),
            ylim=(0, 1.03),
            xlabel="share of forecasts that are right",
            ylabel="chance",
        )
        ax.xaxis.set_major_formatter(PercentFormatter(1))
        ax.yaxis.set_major_formatter(PercentFormatter(1))
        ax.grid(axis="y", color=style.PALE)
        ax.plot([], [], label="one guesser", **_ONE)
        ax.fill([], [], label="the luckiest of them all", **_BEST)
        style.legend_above(ax)

    def foreground(self) -> str:
        n, crowd, hit_rate = self.state.n, self.state.forecasters, self.state.hit_rate
        share, one, best = np.arange(n + 1) / n, *(best_record(n, m, hit_rate) for m in (1, crowd))
        x = share[:, None] + np.array([-0.4, -0.4, 0.4, 0.4]) / max(n, 8)
        y = best[:, None] * [0, 1, 1, 0]
        self._ax.add_artist(Polygon(np.c_[x.ravel(), y.ravel()], **_BEST))
        self._ax.plot(share, one, **_ONE)
        alone = f"One guesser gets {n} out of {n} with a chance of {_percent(one[-1])}."
        likeliest = " or ".join(map(str, np.flatnonzero(compare(best, best.max()) == 0)))
        if crowd == 1:
            return f"{alone} The likeliest score is {likeliest} out of {n}."
        return (
            f"{alone} Among {crowd}, somebody does with a chance of {_percent(best[-1])}, "
            f"and the likeliest top score is {likeliest} out of {n}."
        )


def _percent(chance: float) -> str:
    return "under 0.1%" if chance < 0.001 else "over 99.9%" if chance > 0.999 else f"{chance:.1%}"
