"""Losses, risk curves, and where the best forecasts lie in a distribution."""

from collections.abc import Mapping
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from prognose_edu import decision
from prognose_edu.decision.losses import Loss, on_arrays
from prognose_edu.decision.matrix import LossMatrix
from prognose_edu.inputs import Values, real_number, to_series
from prognose_edu.numerics.outcomes import Discrete, parts_of
from prognose_edu.plots import style

ROLES = [
    style.FORECAST,
    style.RIVAL,
    style.BENCHMARK,
    style.ACTUAL,
    style.FORECAST | {"color": style.PINK, "linestyle": (0, (6, 1, 1, 1, 1, 1)), "marker": "v"},
]
"""Looks for several curves of equal standing."""


def _axis_limits(distribution: Any, *include: float) -> tuple[float, float]:
    ends = [part.quantiles([0.005, 0.995]) for _, part in parts_of(distribution)]
    return style.padded(*ends, include, margin=0.05)


def _named(losses: Mapping[str, Loss]) -> Mapping[str, Loss]:
    if not isinstance(losses, Mapping) or not losses:
        raise ValueError("losses must be {name: loss}.")
    return losses


def loss_curves(
    losses: Mapping[str, Loss], errors: Values, *, actual: float = 0, ax: Axes | None = None
) -> Axes:
    """Draw each loss in ``{name: loss}`` over the errors e = P − A, for one outcome `actual`."""
    error = np.sort(to_series(errors, "errors").to_numpy())
    outcome = np.full(len(error), real_number(actual, "actual"))
    ax = style.axes(ax)
    for (name, loss), role in zip(_named(losses).items(), cycle(ROLES)):
        values = on_arrays(loss, outcome, outcome + error)(outcome, outcome + error)
        ax.plot(error, values, label=style.plain(name), **style.line(role, len(error)))
    ax.set(xlabel="error e = P − A", ylabel="loss")
    style.legend_above(ax)
    return ax


def risk_curve(
    distribution: Any, loss: Loss, forecasts: Values | None = None, *, ax: Axes | None = None
) -> Axes:
    """Draw the risk of each forecast and mark the lowest. The arguments are `pe.risk_curve`'s."""
    best = decision.optimal_forecast(distribution, loss)
    if forecasts is None and isinstance(loss, LossMatrix):
        forecasts = loss.states.tolist()
    elif forecasts is None:
        forecasts = np.linspace(*_axis_limits(distribution, best), 150)
    points = np.union1d(to_series(forecasts, "forecasts"), best)
    curve = decision.risk_curve(distribution, loss, points)
    ax = style.axes(ax)
    ax.plot(curve.index, curve, color=style.INK, linewidth=2)
    ax.plot(best, curve[best], "s", color=style.BLUE, label=f"best forecast: {best:.6g}")
    ax.set(xlabel="forecast P", ylabel="risk")
    style.legend_above(ax)
    return ax


def best_forecasts(
    distribution: Any, losses: Mapping[str, Loss], *, unit: str = "", ax: Axes | None = None
) -> Axes:
    """Draw a distribution, and in it the best forecast under each loss in ``{name: loss}``."""
    best = {name: decision.optimal_forecast(distribution, f) for name, f in _named(losses).items()}
    limits = _axis_limits(distribution, *best.values())
    ax = style.axes(ax)
    for weight, part in (parts := parts_of(distribution)):
        if isinstance(part, Discrete) and np.sum(part.probabilities > 1e-6) > 60:
            ax.hist(
                part.values, 40, range=limits, weights=weight * part.probabilities, color="silver"
            )
        elif isinstance(part, Discrete):
            ax.vlines(part.values, 0, weight * part.probabilities, color="silver", linewidth=6)
    if smooth := [(weight, part) for weight, part in parts if not isinstance(part, Discrete)]:
        x = np.linspace(*limits, 500)
        density = sum(weight * part.pdf(x) for weight, part in smooth)
        ax.fill_between(x, density, facecolor=style.PALE, edgecolor=style.GREY)
    for (name, value), role in zip(best.items(), cycle(ROLES)):
        label = f"{style.plain(name)}: {round(value, 2 - int(np.log10(np.ptp(limits)))):.10g}"
        ax.axvline(value, label=label, **style.line(role, 500))
    ax.set(xlim=limits, ylim=(0, None), yticks=[], xlabel=style.plain(unit or "outcome A"))
    ax.set_ylabel("density" if smooth else "probability")
    style.legend_above(ax, columns=4 if len(best) == 4 else 3)
    return ax
