"""Lesson 16: from prior and likelihood to the posterior, and on to the order."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Polygon
from scipy import stats

from prognose_edu.decision.losses import LinLinLoss
from prognose_edu.decision.updating import likelihood_of_mean, next_outcome, posterior_of_mean
from prognose_edu.inputs import Array
from prognose_edu.plots import style
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Slider

_PRIOR_MEAN, _SIGMA, _OVER = 500, 100, 2
_MEANS, _DEMANDS = np.arange(250.0, 801), np.arange(0.0, 1101, 5)
_CURVES: dict[str, style.Style] = {
    "prior": style.BENCHMARK | {"marker": ""},
    "likelihood": style.RIVAL | {"marker": ""},
    "posterior": {"color": style.BLUE, "linewidth": 2.5},
}
_ORDER: style.Style = {"color": style.INK, "linewidth": 2.5}
_SHORT: style.Style = {"facecolor": style.SKY, "linewidth": 0}


class ChainExplorer(Explorer):
    """An invented caterer at a new ground. Demand is normal, with σ = 100 and an unknown mean.

    The prior has a mean of 500, and an unsold sandwich costs €2.
    """

    alt = (
        "Prior, likelihood and posterior of the mean demand, beside the distribution of the next "
        "demand with the best order marked."
    )
    size = (8.2, 3.5)
    panel_heights = (2.8, 2.2)

    def __init__(self) -> None:
        super().__init__(
            n=Slider("Records n", 5, 1, 40),
            average=Slider("Their average", 620, 300, 750, 10),
            prior_sd=Slider("Spread of the prior", 50, 10, 200, 10),
            under=Slider("€ per missing", 6, 1, 20),
        )

    def background(self, figure: Figure) -> None:
        self._mean, self._demand = figure.subplots(1, 2)
        self._mean.set(xlim=_MEANS[[0, -1]], xlabel="the ground's mean demand μ")
        self._demand.set(xlim=_DEMANDS[[0, -1]], xlabel="demand at the next match")
        self._demand.plot([], [], label="best order", **_ORDER)
        self._demand.fill([], [], label="she runs out", **_SHORT)
        for ax in self._mean, self._demand:
            ax.set(ylim=(0, 1.05), yticks=[])
        style.legend_above(self._mean, lines=_CURVES)
        style.legend_above(self._demand)
        self._mean.set_ylabel("scaled to the same height")

    def foreground(self) -> str:
        state, prior = self.state, stats.norm(_PRIOR_MEAN, self.state.prior_sd)
        likelihood = likelihood_of_mean(state.average, state.n, _SIGMA)
        posterior = posterior_of_mean(prior, state.average, state.n, _SIGMA)
        for curve, look in zip((prior, likelihood, posterior), _CURVES.values(), strict=True):
            self._mean.plot(_MEANS, _height(curve, _MEANS), **look)
        demand = next_outcome(posterior, _SIGMA)
        level = LinLinLoss(over=_OVER, under=state.under).level
        order = demand.ppf(level)
        tail = np.linspace(order, _DEMANDS[-1], 100)
        outline = np.c_[np.r_[order, tail, tail[-1]], np.r_[0, _height(demand, tail), 0]]
        self._demand.add_artist(Polygon(outline, **_SHORT))
        self._demand.plot(_DEMANDS, _height(demand, _DEMANDS), color=style.GREY, linewidth=2)
        self._demand.plot([order, order], [0, 1.05], **_ORDER)
        return (
            f"The posterior has a mean of {posterior.mean():.0f} and a standard deviation of "
            f"{posterior.std():.0f}; the next demand has one of {demand.std():.0f}. She orders "
            f"{order:.0f}, and runs out with a chance of {1 - level:.0%}."
        )


def _height(normal: Any, x: Array) -> Array:
    return np.asarray(normal.pdf(x) / normal.pdf(normal.mean()))
