"""Lesson 16: what more data save, against what they cost."""

import numpy as np
from matplotlib.figure import Figure
from scipy import stats

from prognose_edu.decision.information import risk_with_estimated_mean, total_cost
from prognose_edu.decision.losses import LinLinLoss
from prognose_edu.decision.risk import risk
from prognose_edu.decision.updating import worth_in_observations
from prognose_edu.plots import style
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Slider, Switch

_MOST, _SIGMA, _PRIOR_SD = 60, 100, 50
_CURVES: dict[str, tuple[str, style.Style]] = {
    "risk": ("risk that data could remove", style.FORECAST_LINE),
    "cost": ("cost of the data", style.RIVAL | {"marker": ""}),
    "total": ("both", style.ACTUAL_LINE),
}


class DataCostExplorer(Explorer):
    """The invented caterer buys sales records to learn the mean of a normal demand with σ = 100."""

    alt = "Falling risk, rising cost and their U-shaped sum against the number of records bought."
    size = (8.2, 3.3)
    panel_heights = (3.6,)

    def __init__(self) -> None:
        demand, loss = stats.norm(scale=_SIGMA), LinLinLoss(over=2, under=6)
        self._floor = risk(demand, loss, demand.ppf(loss.level))
        super().__init__(
            cost=Slider("€ per record", 20, 0, 100, 5),
            decisions=Slider("Matches to cater", 20, 1, 80),
            prior=Switch("Use the known prior"),
        )

    def background(self, figure: Figure) -> None:
        self._ax = ax = figure.subplots()
        ax.set(xlim=(-1, _MOST + 1), ylim=(0, 2500), xlabel="records bought, n", ylabel="€")
        ax.grid(axis="y", color=style.PALE)
        style.legend_above(ax, lines=dict(_CURVES.values()))

    def foreground(self) -> str:
        known = worth_in_observations(_PRIOR_SD, _SIGMA) if self.state.prior else 0
        sizes = np.arange(0 if known else 1, _MOST + 1)
        removable = risk_with_estimated_mean(self._floor, known + sizes) - self._floor
        amounts = total_cost(sizes, removable, self.state.cost, self.state.decisions)
        for name, (_, look) in _CURVES.items():
            self._ax.plot(sizes, amounts[name], **look)
        best = amounts["total"].argmin()
        self._ax.plot(sizes[best], amounts["total"][best], "o", color=style.INK, markersize=9)
        return (
            f"Buy {sizes[best]} of the {_MOST} records, for €{amounts['cost'][best]:,.0f}. "
            f"That leaves €{amounts['risk'][best]:,.0f} of risk that more data could remove, and "
            f"€{self._floor * self.state.decisions:,.0f} that no number of records can."
        )
