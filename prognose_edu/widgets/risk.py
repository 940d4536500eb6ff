"""Lesson 13: distribution, loss and risk curve side by side."""

from functools import cache
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from scipy import stats

from prognose_edu.decision.losses import (
    LinexLoss,
    LinLinLoss,
    ZeroOneLoss,
    absolute_loss,
    squared_loss,
)
from prognose_edu.decision.mixture import Mixture
from prognose_edu.evaluation.risk_curves import linlin_parts, smooth_risks
from prognose_edu.inputs import Array
from prognose_edu.plots import style
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Choice, Slider

_RAIN_OR_SHINE = Mixture([stats.norm(100, 20), stats.norm(350, 40)], weights=[0.6, 0.4])
DEMANDS: dict[str, tuple[str, Any]] = {
    "skewed": ("Skewed", stats.gamma(4, scale=50)),
    "normal": ("Normal", stats.norm(200, 50)),
    "two_peaks": ("Two peaks: rain or shine", _RAIN_OR_SHINE),
    "heavy": ("Heavy tails: t distribution", stats.t(4, 200, 35)),
}
LOSSES: dict[str, tuple[str, Any]] = {
    "linlin": ("Lin-lin: the caterer's", None),
    "squared": ("Squared", squared_loss),
    "absolute": ("Absolute", absolute_loss),
    "zero_one": ("0-1, tolerance 10", ZeroOneLoss(10)),
    "linex": ("Linex, a = −0.01", LinexLoss(-0.01)),
}
_ORDERS, _ERRORS = np.arange(50_001) / 100, np.arange(-200.0, 201)
_BEST: style.Style = {"color": style.BLUE, "marker": "s", "linestyle": "--", "markevery": [1]}
_YOURS: style.Style = {"color": style.ORANGE, "marker": "^", "linestyle": "-", "markevery": [1]}


@cache
def _risks(demand: str, loss: str) -> Array:
    if loss == "linlin":
        return linlin_parts(DEMANDS[demand][1], _ORDERS)
    return smooth_risks(DEMANDS[demand][1], LOSSES[loss][1], _ORDERS)


class RiskExplorer(Explorer):
    """An invented caterer's order. Every distribution of demand in the menu has a mean of 200."""

    alt = "Three panels: the distribution of demand, the loss by error, and the risk by order."
    size = (8.2, 3.3)

    def __init__(self) -> None:
        super().__init__(
            order=Slider("Your order P", 200, 0, 500, 5),
            loss=Choice("Loss", "linlin", {key: name for key, (name, _) in LOSSES.items()}),
            over=Slider("Lin-lin: € per unsold", 2, 1, 10),
            under=Slider("Lin-lin: € per missing", 6, 1, 10),
            demand=Choice("Demand", "skewed", {key: name for key, (name, _) in DEMANDS.items()}),
        )

    def background(self, figure: Figure) -> None:
        self._demand, self._loss, self._risk = figure.subplots(1, 3)
        self._risks, loss = _risks(self.state.demand, self.state.loss), LOSSES[self.state.loss][1]
        self._density = DEMANDS[self.state.demand][1].pdf(_ORDERS)
        self._demand.fill_between(
            _ORDERS[::100], self._density[::100], fc=style.PALE, ec=style.GREY
        )
        self._demand.set(xlim=(0, 500), ylim=(0, 1.05 * self._density.max()), yticks=[])
        self._demand.set(title="What may happen", xlabel="demand A", ylabel="density")
        self._loss.set(title="What an error costs", xlabel="error e = P − A", xlim=(-200, 200))
        self._risk.set(title="What to expect", xlabel="order P", xlim=(0, 500))
        tops = (1300.0, 1300.0) if loss is None else (loss(0, _ERRORS).max(), self._risks.max())
        for ax, name, top in zip((self._loss, self._risk), ("loss", "risk"), tops, strict=True):
            ax.set(
                ylabel=f"{name} in €" if loss is None else name, ylim=(0, 1.05 * np.fmax(top, 1))
            )
        if np.isnan(self._risks).any():
            self._risk.text(250, 0.5, "no risk exists", ha="center")
            self._risk.set_yticks([])
        marks = [
            self._risk.plot([], [], **look | {"markevery": None})[0] for look in (_YOURS, _BEST)
        ]
        figure.legend(
            marks, ["your order", "best order"], loc="outside lower center", ncols=2, frameon=False
        )

    def foreground(self) -> str:
        state, risks, loss, unit = self.state, self._risks, LOSSES[self.state.loss][1], ""
        if loss is None:
            loss, unit = LinLinLoss(over=state.over, under=state.under), "€"
            risks = np.array([state.over, state.under]) @ risks
        self._loss.plot(_ERRORS, loss(0, _ERRORS), color=style.INK, linewidth=2)
        if np.isnan(risks).any():
            return (
                "This loss grows faster than the tail of this distribution falls. Every order "
                "has an infinite risk, so none is best."
            )
        self._risk.plot(_ORDERS[::250], risks[::250], color=style.INK, linewidth=2)
        yours, best = 100 * state.order, int(risks.argmin())
        for i, look in (yours, _YOURS), (best, _BEST):
            self._demand.plot(_ORDERS[[i, i]], [0, self._density[i]], **look)
            self._risk.plot(_ORDERS[[i, i]], [0, risks[i]], **look)
        digits = 2 if risks[best] < 10 else 0
        return (
            f"Your order of {state.order} has a risk of {unit}{risks[yours]:,.{digits}f}. The best "
            f"order is {_ORDERS[best]:.0f}, with {unit}{risks[best]:,.{digits}f}. Demand exceeds "
            f"it with a chance of {1 - DEMANDS[state.demand][1].cdf(_ORDERS[best]):.0%}."
        )
