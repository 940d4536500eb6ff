"""Lesson 13: what more data save, against what they cost."""

import numpy as np
from matplotlib.figure import Figure
from scipy import stats

from prognose_edu.decision.information import bill, risk_with_estimated_mean
from prognose_edu.decision.losses import LinLinLoss
from prognose_edu.decision.risk import risk
from prognose_edu.plots import style
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Slider

_SIZES = np.arange(1, 61)
_CURVES = {
    "risk": ("risk that data could remove", style.FORECAST),
    "cost": ("cost of the data", style.RIVAL),
    "total": ("both", style.ACTUAL),
}


class DataCostExplorer(Explorer):
    """The invented caterer buys sales records to learn the mean of a normal demand with σ = 100."""

    alt = "Falling risk, rising cost and their U-shaped sum against the number of records bought."
    size = (7.5, 3.3)

    def __init__(self) -> None:
        demand, loss = stats.norm(scale=100), LinLinLoss(over=2, under=6)
        self._floor = risk(demand, loss, demand.ppf(loss.level))
        super().__init__(
            cost=Slider("€ per record", 20, 0, 100, 5),
            decisions=Slider("Matches to cater", 20, 1, 80),
        )

    def background(self, figure: Figure) -> None:
        self._ax = ax = figure.subplots()
        ax.set(xlim=(0, _SIZES[-1] + 1), ylim=(0, 2500), xlabel="records bought, n", ylabel="€")
        ax.grid(axis="y", color=style.PALE)
        for label, role in _CURVES.values():
            ax.plot([], [], label=label, **style.line(role, len(_SIZES)))
        style.legend_above(ax)

    def foreground(self) -> str:
        removable = risk_with_estimated_mean(self._floor, _SIZES) - self._floor
        amounts = bill(_SIZES, removable, self.state.cost, self.state.decisions)
        for name, (_, role) in _CURVES.items():
            self._ax.plot(_SIZES, amounts[name], **style.line(role, len(_SIZES)))
        best = amounts["total"].argmin()
        self._ax.plot(_SIZES[best], amounts["total"][best], "o", color=style.INK, markersize=9)
        return (
            f"Buy {_SIZES[best]} of the {_SIZES[-1]} records, for €{amounts['cost'][best]:,.0f}. "
            f"That leaves €{amounts['risk'][best]:,.0f} of risk that more data could remove, and "
            f"€{self._floor * self.state.decisions:,.0f} that no number of records can."
        )
