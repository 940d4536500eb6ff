"""What the tests look at: loss differences, the memory of errors, and a null distribution."""

from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.ticker import MaxNLocator

from prognose_edu.decision.losses import Loss
from prognose_edu.inference.loss_difference import loss_difference
from prognose_edu.inference.overlap import autocorrelation, complete_with_times, later_and_earlier
from prognose_edu.inference.regression import forecast_errors
from prognose_edu.inputs import Array, Values, align, explaining, prepare, real_number, whole_number
from prognose_edu.measures.arithmetic import compare
from prognose_edu.plots import style
from prognose_edu.plots.series import spacing, time_axis

_LOWEST_VISIBLE = 0.01
"""A bar below this share of the tallest cannot be told from the axis."""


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


def null_distribution(
    simulated: Values,
    observed: float,
    *,
    curve: Any = None,
    curve_label: str = "formula",
    label: str = "statistic",
    ax: Axes | None = None,
) -> Axes:
    """Draw a statistic's values under the null hypothesis, and shade those as far from 0 as ours.

    Args:
        simulated: The statistic on each of many records in which the null hypothesis holds.
        observed: Its value on the record to be judged.
        curve: A frozen scipy distribution to lay over them, such as ``scipy.stats.t(21)``.
        curve_label, label: What to call the curve and the statistic.
        ax: The axes to draw on. By default those of a new figure.
    """
    values, observed = prepare(simulated=simulated)["simulated"], real_number(observed, "observed")
    extreme = compare(abs(values), abs(observed)) >= 0
    share = f"{extreme.mean():.1%}"
    if share == "0.0%":  # a p-value is never 0
        share = f"{extreme.sum()} of {len(values):,}"
    ax = style.axes(ax, (7.5, 3.2))
    looks: list[style.Style] = [{"color": style.SKY, "label": "by chance"}, {"color": style.ORANGE}]
    if len(values) <= 64 and curve is None:  # few enough for a dot each
        heights = np.array([1 + np.sum(compare(values[:i], x) == 0) for i, x in enumerate(values)])
        for chosen, look, marker in zip([~extreme, extreme], looks, "os", strict=True):
            ax.plot(values[chosen], heights[chosen], marker, markersize=11, **look)
        tails: Artist = ax.lines[-1]
        visible = extreme.any()
        ax.set(ylim=(0.3, heights.max() + 0.7), ylabel="cases")
        ax.yaxis.set_major_locator(MaxNLocator(integer=True))
    else:
        low, high = style.padded(np.quantile(values, [0.002, 0.998]), observed, margin=0.02)
        width = (high - low) / 50
        if abs(observed) > width:  # so that the tails begin at the edge of a bar
            width = abs(observed) / round(abs(observed) / width)
        edges = width * np.arange(np.floor(max(low, values.min()) / width), high / width + 1)
        counts = [np.histogram(chosen, edges)[0] for chosen in (values, values[extreme])]
        for count, look in zip(counts, looks, strict=True):
            ax.stairs(count / (len(values) * width), edges, fill=True, **look)
        tails, visible = ax.patches[-1], counts[1].max() > _LOWEST_VISIBLE * counts[0].max()
        if curve is not None:
            x = np.linspace(edges[0], edges[-1], 300)
            ax.plot(x, curve.pdf(x), color=style.INK, label=style.plain(curve_label))
        ax.set_ylabel("density")
    record = ax.axvline(observed, color=style.INK, linestyle="--", label="this record", zorder=1)
    if visible:
        tails.set_label(f"as far out: {share}")
    else:
        record.set_label(f"this record ({share} as far out)")
    ax.set_xlabel(style.plain(label))
    style.legend_above(ax)
    return ax
