"""A forecast on its way through the stages, and the zones of its revisions."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import PercentFormatter

from prognose_edu.evaluation.stages import StageComparison, Stages, named_stages
from prognose_edu.inputs import Values, align, period_label
from prognose_edu.measures.revisions import ZONES
from prognose_edu.plots import style
from prognose_edu.plots.narrow import when_narrow

ZONE_COLOURS = {"a": style.SKY, "b": style.GREEN, "c": style.AMBER, "d": style.PINK}


def revision_paths(
    actual: Values, stages: Stages, *, unit: str = "", ax: Axes | None = None
) -> Axes:
    """Draw, for each of a few periods, the successive forecasts against a bar at the outcome.

    Args:
        actual: The outcomes of one variable.
        stages: The forecasts, oldest stage first: a column each, or ``{name: forecast}``.
        unit: The label of the vertical axis.
        ax: Where to draw.
    """
    names, series = named_stages(actual, stages)
    table = align(**series)
    if table.index.nlevels > 1:
        raise ValueError("Select one variable and label it by period.")
    values, places = table.to_numpy(), np.arange(len(table))
    ax = style.axes(ax)
    ax.hlines(values[:, 0], places - 0.42, places + 0.42, style.INK, linewidth=2, label="actual")
    # The nan after each period's last stage breaks the line.
    x = places[:, None] + np.append(np.linspace(-0.34, 0.34, len(names)), np.nan)
    y = np.column_stack([values[:, 1:], np.full(len(table), np.nan)])
    label = style.plain(f"forecast, from {names[0]} (left) to {names[-1]} (right)")
    ax.plot(x.ravel(), y.ravel(), label=label, **style.line(style.FORECAST, len(table)))
    step = -(-len(table) // 7)
    labels = [style.plain(period_label(period)) for period in table.index[::step]]
    ax.set_xticks(places[::step], labels)
    ax.set_ylabel(style.plain(unit))
    ax.grid(axis="y", color=style.PALE)
    style.legend_above(ax)
    return ax


def revision_zones(comparison: StageComparison, *, ax: Axes | None = None) -> Axes:
    """Draw the shares of the zones A to D in each revision of a `compare_stages` result."""
    if not isinstance(comparison, StageComparison):
        raise ValueError("Pass a result of compare_stages.")
    zones = comparison.zones.fillna(0)
    ax = style.axes(ax, (7.5, 1.3 + 0.45 * len(zones)))
    rows, left = np.arange(len(zones)), np.zeros(len(zones))
    for zone, label in ZONES.items():
        shares = zones[zone].to_numpy()
        ax.barh(rows, shares, left=left, color=ZONE_COLOURS[zone], edgecolor="white", label=label)
        for row in rows[shares >= 0.02]:
            text = f"{zone.upper()} {shares[row]:.0%}" if shares[row] >= 0.1 else zone.upper()
            middle = left[row] + shares[row] / 2
            written = ax.text(middle, row, text, ha="center", va="center", size=10)
            when_narrow(ax, written.set_text, text.replace(" ", "\n"))
        left = left + shares
    ax.set_yticks(rows, [style.plain(f"{name} (n = {n})") for name, n in zones["n"].items()])
    ax.set(xlim=(0, 1), ylim=(len(zones) - 0.5, -0.5), xlabel="share of the revisions")
    ax.xaxis.set_major_formatter(PercentFormatter(1))
    style.legend_above(ax)
    return ax
