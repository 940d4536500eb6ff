"""The linear correction as a line through the forecasts and outcomes."""

from math import isnan
from typing import Any

from matplotlib.axes import Axes

from prognose_edu.inputs import Array, Values, prepare
from prognose_edu.measures.correction import linear_correction
from prognose_edu.plots import style
from prognose_edu.plots.labels import label_points

CORRECTED: style.Style = {"color": style.ORANGE, "linewidth": 2.2}
UNCORRECTED: style.Style = {"color": style.BLUE, "linewidth": 1.5, "linestyle": "--"}


def correction_axes(ax: Axes, actual: Array, forecast: Array) -> None:
    """Forecasts run across and outcomes up, since the outcome is regressed on the forecast."""
    limits = style.padded(actual, forecast, margin=0.15)
    ax.plot(limits, limits, label="uncorrected", **UNCORRECTED)
    ax.set(xlim=limits, ylim=limits, xlabel="forecast P", ylabel="actual A")


def draw_line(ax: Axes, intercept: float, slope: float, **look: Any) -> None:
    """Draw a + bP across the axes."""
    ends = ax.get_xlim()
    ax.plot(ends, [intercept + slope * end for end in ends], **CORRECTED | look)


def correction_line(
    actual: Values, forecast: Values, *, through_origin: bool = False, ax: Axes | None = None
) -> Axes:
    """Draw outcomes against forecasts, with the 45° line and the fitted line a + bP.

    A point's vertical distance from a line is its error before or after the correction.
    """
    sample = prepare(actual=actual, forecast=forecast)
    fitted = linear_correction(sample.actual, sample.forecast, through_origin)
    ax = style.axes(ax, style.SQUARE)
    correction_axes(ax, sample.actual, sample.forecast)
    if not isnan(fitted.slope):
        draw_line(ax, fitted.intercept, fitted.slope, label="corrected, a + bP")
    ax.plot(sample.forecast, sample.actual, "o", color=style.INK, markersize=5)
    style.legend_above(ax)
    if len(sample) <= 15:
        label_points(ax, sample.forecast, sample.actual, sample.periods)
    return ax
