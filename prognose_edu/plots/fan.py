"""Forecasts that are distributions: the fan chart and the PIT histogram."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Polygon, Rectangle
from matplotlib.ticker import MaxNLocator

from prognose_edu.inputs import Array, Values, align, complete, whole_number
from prognose_edu.inputs.distributions import prepare_with_distribution, series_of
from prognose_edu.measures.calibration import (
    ensemble_quantiles,
    ensemble_size,
    pit_interval,
    pit_shares,
    range_level,
)
from prognose_edu.plots import style
from prognose_edu.plots.series import time_axis

BANDS = {0.9: "#cfe7f6", 0.6: "#92cbee", 0.3: style.SKY}
EDGES = np.array([[(1 - level) / 2, (1 + level) / 2] for level in BANDS])
"""The levels of each band's lower and upper quantile."""


def fan_chart(actual: Values, distribution: Any, *, unit: str = "", ax: Axes | None = None) -> Axes:
    """Draw the outcomes over the central 30, 60 and 90 % of their distributions; see `pit`.

    The range of m members holds only (m − 1)/(m + 1) of the outcomes of a right ensemble. So with
    fewer than 19 the outer band is that range, and the legend says what it holds. With ties, as in
    counts, a band and its edges hold more than its share.
    """
    series, rebuild = series_of(distribution)
    table = align(actual=actual, **series)
    sample = complete(table[list(series)] if series else table)
    forecast = rebuild(sample)
    most: Array | float = 1.0
    if isinstance(forecast, np.ndarray):
        quantiles, most = ensemble_quantiles(forecast, EDGES), range_level(forecast)
    else:
        quantiles = forecast.ppf(EDGES[..., None] * np.ones(len(sample)))
    ax = style.axes(ax)
    places = time_axis(ax, table.index)
    draw_bands(ax, places[table.index.isin(sample.periods)], quantiles)
    ax.plot(places, table["actual"], label="actual", **style.line(style.ACTUAL, len(table)))
    ax.set_ylabel(style.plain(unit))
    band_legend(ax, most)
    return ax


def draw_bands(ax: Axes, places: Array, quantiles: Array) -> None:
    """Shade the bands, given the quantiles at `EDGES` for each place."""
    for colour, (lower, upper) in zip(BANDS.values(), quantiles, strict=True):
        outline = np.column_stack([np.r_[places, places[::-1]], np.r_[lower, upper[::-1]]])
        ax.add_patch(Polygon(outline, color=colour, linewidth=0.5))


def band_legend(ax: Axes, most: Array | float = 1.0) -> None:
    """Name each band by its share, given the `most` that any band can hold in each period."""
    for level, colour in reversed(BANDS.items()):
        ax.fill([], [], color=colour, label=f"{100 * np.mean(np.minimum(level, most)):.0f} %")
    style.legend_above(ax, 5)


def pit_histogram(
    actual: Values, distribution: Any, *, bins: int = 10, ax: Axes | None = None
) -> Axes:
    """Draw where in their distributions the outcomes fell. Right ones give about even bars.

    With an ensemble, or an outcome that had a probability of its own, the PIT is known only to lie
    in an interval; see `pit`. The period then spreads its weight evenly over that interval. So the
    bars of right forecasts are even in expectation, whatever the ties, members and bins.

    For an ensemble of m members, ``bins=m + 1`` gives the rank histogram, and the axis shows ranks.
    """
    sample, forecast = prepare_with_distribution(actual, distribution, allow_mixture=True)
    shares = pit_shares(*pit_interval(sample.actual, forecast), whole_number(bins, "bins"))
    ax = style.axes(ax, (5.4, 3.2))
    draw_pit(ax, shares)
    ranks = isinstance(forecast, np.ndarray) and bool(np.all(ensemble_size(forecast) + 1 == bins))
    pit_axes(ax, bins, 1.15 * shares.max(), ranks=ranks)
    return ax


def pit_axes(ax: Axes, bins: int, top: float, *, ranks: bool = False) -> None:
    ax.set(xlim=(0, 1), ylim=(0, top), xlabel="PIT", ylabel="share of outcomes")
    if ranks:
        named = np.unique(np.linspace(0, bins, 5).round().clip(1))
        ax.set_xticks((named - 0.5) / bins, [f"{rank:.0f}" for rank in named])
        ax.set_xlabel("rank of the outcome")
    ax.yaxis.set_major_locator(MaxNLocator("auto", steps=[1, 2, 5, 10]))
    ax.yaxis.set_major_formatter(lambda share, _: f"{100 * share:g}%")
    ax.axhline(1 / bins, linestyle="--", **style.GUIDE)


def draw_pit(ax: Axes, shares: Array) -> None:
    bins = len(shares)
    for place, share in enumerate(shares):
        corner = (place + 0.06) / bins, 0
        ax.add_artist(Rectangle(corner, 0.88 / bins, share, color=style.BLUE, alpha=0.7, lw=0))
