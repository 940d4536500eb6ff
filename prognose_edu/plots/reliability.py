"""Probabilities of an event: over time, and in the reliability diagram."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle
from matplotlib.ticker import PercentFormatter

from prognose_edu.inputs import Array, Values, prepare
from prognose_edu.measures.probabilities import as_events, recalibrate
from prognose_edu.plots import style
from prognose_edu.plots.series import time_axis


def probabilities_over_time(
    actual: Values, forecast: Values, *, event: str = "it happened", ax: Axes | None = None
) -> Axes:
    """Draw the probabilities as a line, over the shaded periods in which the `event` happened."""
    sample = prepare(actual=actual, forecast=forecast)
    actual, forecast = as_events(**sample.arrays).values()
    ax = style.axes(ax)
    places = time_axis(ax, sample.periods)
    width = np.median(np.diff(places)) if len(places) > 1 else 1
    pale = style.PALE
    ax.bar(places, actual, width, color=pale, edgecolor=pale, label=style.plain(event))
    ax.plot(places, forecast, label="probability", **style.line(style.FORECAST, len(places)))
    ax.yaxis.set_major_formatter(PercentFormatter(1))
    ax.set_ylim(-0.02, 1.02)
    style.legend_above(ax)
    return ax


def reliability_diagram(actual: Values, forecast: Values, *, ax: Axes | None = None) -> Axes:
    """Draw how often the event followed each probability, as `decompose_brier` recalibrates it.

    The grey bars show how often each probability was given.
    """
    events = as_events(**prepare(actual=actual, forecast=forecast).arrays)
    ax = style.axes(ax, (4.6, 4.3))
    reliability_axes(ax)
    draw_reliability(ax, **events)
    return ax


def reliability_axes(ax: Axes) -> None:
    limits = -0.02, 1.02
    ax.set(xlim=limits, ylim=limits, xlabel="stated probability", ylabel="how often it happened")
    for axis in ax.xaxis, ax.yaxis:
        axis.set_major_formatter(PercentFormatter(1))
    ax.plot([0, 1], [0, 1], linestyle="--", label="calibrated", **style.GUIDE)
    ax.plot([], [], color=style.BLUE, linewidth=2.5, label="record")
    ax.fill([], [], color=style.PALE, label="how often stated")
    style.legend_above(ax, 2)


def draw_reliability(ax: Axes, actual: Array, forecast: Array) -> None:
    use = np.histogram(forecast, 21, (-0.025, 1.025))[0]
    for place in np.flatnonzero(use):
        corner, height = (place / 20 - 0.02, 0), 0.18 * use[place] / use.max()
        ax.add_artist(Rectangle(corner, 0.04, height, color=style.PALE, linewidth=0))
    stated, first = np.unique(forecast, return_index=True)
    frequency, marker = recalibrate(actual, forecast)[first], "o" if len(stated) <= 25 else ""
    ax.plot(stated, frequency, color=style.BLUE, linewidth=2.5, marker=marker)
