"""The series that the tests look at: loss differences, and the memory of errors."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.ticker import MaxNLocator

from prognose_edu.decision.losses import Loss
from prognose_edu.inference.loss_difference import loss_difference
from prognose_edu.inference.overlap import autocorrelation, complete_with_times, later_and_earlier
from prognose_edu.inference.regression import forecast_errors
from prognose_edu.inputs import Array, Values, align, explaining, prepare, whole_number
from prognose_edu.plots import style
from prognose_edu.plots.series import time_axis


def difference_axes(ax: Axes, places: Array, d: Array, names: tuple[str, str]) -> None:
    """Limits that hold every bar, and words for what each side of 0 means."""
    ax.axhline(0, **style.GUIDE)
    ax.set(xlim=style.padded(places, margin=0.04), ylim=style.padded(d, 0, margin=0.16))
    ax.set_ylabel("loss difference d")
    for name, arrow, height, side in [(names[0], "↓", 0.01, "bottom"), (names[1], "↑", 1, "top")]:
        text = style.plain(f"{arrow} {name} wins")
        ax.text(0.01, height, text, transform=ax.transAxes, va=side, color=style.GREY)


def draw_differences(ax: Axes, places: Array, d: Array, step: float) -> None:
    """A bar for each period, all in one artist. `step` is the distance between periods."""
    x = places[:, None] + 0.4 * step * np.array([-1, -1, 1, 1])
    corners = np.stack([x, d[:, None] * np.array([0, 1, 1, 0])], axis=-1)
    colours = [style.BLUE if value < 0 else style.ORANGE for value in d]
    ax.add_collection(PolyCollection(list(corners), facecolors=colours), autolim=False)


def spacing(places: Array) -> float:
    """The distance between neighbouring periods on a time axis."""
    return float(np.diff(places).min()) if len(places) > 1 else 1.0


def loss_differences(
    actual: Values,
    forecast_a: Values,
    forecast_b: Values,
    *,
    loss: Loss = "squared",
    names: tuple[str, str] = ("forecast a", "forecast b"),
    ax: Axes | None = None,
) -> Axes:
    """Draw d = loss of a − loss of b for each period. Below 0, forecast a wins."""
    sample = prepare(actual=actual, forecast_a=forecast_a, forecast_b=forecast_b)
    with explaining("The loss difference", sample.periods):
        d, _ = loss_difference(**sample.arrays, loss=loss)
    ax = style.axes(ax)
    places = time_axis(ax, sample.periods)
    difference_axes(ax, places, d, names)
    draw_differences(ax, places, d, spacing(places))
    return ax


def error_autocorrelation(
    actual: Values, forecast: Values, *, horizon: int = 1, lags: int = 12, ax: Axes | None = None
) -> Axes:
    """Draw the correlation of each error with those 1 to `lags` periods before it.

    The lags below the horizon are shaded: there even a faultless forecaster's errors correlate.
    Lags at which the sample has no pair of periods get no mark.
    """
    horizon, lags = whole_number(horizon, "horizon"), whole_number(lags, "lags")
    sample, times = complete_with_times(align(actual=actual, forecast=forecast))
    lags = max(min(lags, int(np.ptp(times))), 1)
    shown = [k for k in range(1, lags + 1) if later_and_earlier(times, k, times)[0].size]
    error = forecast_errors(sample.actual, sample.forecast)
    with explaining("The autocorrelation"):
        heights = [float(autocorrelation(error, k, times)) for k in shown]
    ax = style.axes(ax)
    if horizon > 1:
        ax.axvspan(0.5, horizon - 0.5, color=style.PALE, label="the forecasts overlap", zorder=0)
        style.legend_above(ax)
    ax.axhline(0, **style.GUIDE)
    ax.vlines(shown, 0, heights, color=style.BLUE, linewidth=2)
    ax.plot(shown, heights, "o", color=style.BLUE)
    ax.set(xlim=(0.5, lags + 0.5), ylim=(-1, 1))
    ax.set(xlabel="periods between two errors", ylabel="autocorrelation")
    ax.xaxis.set_major_locator(MaxNLocator(12, integer=True, min_n_ticks=1))
    return ax
