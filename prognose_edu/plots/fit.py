"""A forecast slid back in time, and how well it then fits."""

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from prognose_edu.evaluation.timing import faultless_fits
from prognose_edu.inputs import Array, Values, align, whole_number
from prognose_edu.inputs.calendar import times_for_lags
from prognose_edu.measures.gova import fit_by_shift, shift_to_present
from prognose_edu.plots import style
from prognose_edu.plots.series import time_axis, time_series

BAND: style.Style = {"color": style.SKY, "alpha": 0.4, "linewidth": 0}
FAINT: style.Style = {"color": style.SKY, "linestyle": "-", "linewidth": 1, "marker": ""}


def draw_unshifted(ax: Axes, table: pd.DataFrame, unit: str) -> tuple[Line2D, float]:
    """Draw the outcomes and a faint forecast. Return that line, and the width of one period."""
    time_series(table["actual"], table["forecast"], unit=unit, ax=ax)
    forecast = ax.lines[-1]
    forecast.set(**FAINT)
    places, times = time_axis(ax, table.index), times_for_lags(table.index)
    return forecast, float(np.ptp(places) / max(np.ptp(times), 1))


def draw_strip(ax: Axes, table: pd.DataFrame, shaded: tuple[int, int]) -> tuple[Array, float]:
    """Draw the outcomes of a whole record small, and shade some periods, counted from its first.

    Return the forecast's x and y, which are not drawn, and the width of one period.
    """
    forecast, period = draw_unshifted(ax, table, "")
    forecast.remove()
    ax.lines[0].set(linewidth=1, marker="", label="")
    left, right = np.asarray(forecast.get_xdata())[0] + period * np.array(shaded)
    ax.axvspan(left, right, facecolor=style.PALE, edgecolor=style.GREY, linewidth=0.6, zorder=0)
    ax.set(yticks=[], ylabel="whole\nrecord")
    longest = max(len(label.get_text()) for label in ax.get_xticklabels())
    ax.locator_params(axis="x", nbins=5 if longest <= 4 else 3)
    if longest > 10:  # no room for them
        ax.set_xticks([])
    return np.transpose(forecast.get_xydata()), period


def shifted_forecast(
    actual: Values, forecast: Values, shift: int, *, unit: str = "", ax: Axes | None = None
) -> Axes:
    """Draw the outcomes and the forecast, and the forecast again `shift` periods earlier.

    With the horizon as the shift, each forecast stands at the last outcome published before it.
    """
    shift, table = whole_number(shift, "shift", 0), align(actual=actual, forecast=forecast)
    ax = style.axes(ax)
    line, period = draw_unshifted(ax, table, unit)
    (x, y), label = np.transpose(line.get_xydata()), f"forecast, slid back by {shift}"
    ax.plot(x - shift * period, y, label=label, **style.line(style.FORECAST, len(x)))
    style.legend_above(ax)
    return ax


def draw_profile(ax: Axes, fits: pd.Series, present: int) -> None:
    """`draw_fits` on labelled axes."""
    draw_fits(ax, fits, present)
    profile_axes(ax)


def draw_fits(ax: Axes, fits: pd.Series, present: int) -> None:
    """Draw the fit at every shift, with the two that make up GOVA picked out."""
    ax.plot(fits.index, fits, marker=".", **style.GUIDE)
    for shift, name, role in (0, "future", style.FORECAST), (present, "present", style.RIVAL):
        if shift in fits.index:
            ax.plot([shift] * 2, [0, fits[shift]], color=role["color"], linewidth=2)
            ax.plot(shift, fits[shift], role["marker"], color=role["color"], ms=8, label=name)


def draw_band(ax: Axes, fits: Array, label: str = "") -> None:
    """Shade the middle 90 % of simulated fits, which have a column for each shift."""
    low, high = np.quantile(fits, [0.05, 0.95], axis=0)
    shifts = np.flatnonzero(~np.isnan(low))
    ax.fill([*shifts, *shifts[::-1]], [*low[shifts], *high[shifts][::-1]], label=label, **BAND)


def profile_axes(ax: Axes) -> None:
    """Label the axes for R² by shift."""
    ax.set(ylim=(0, 1.05), xlabel="shift, in periods", ylabel="R² with the outcomes")
    ax.xaxis.set_major_locator(MaxNLocator(7, integer=True))
    style.legend_above(ax)


def fit_profile(
    actual: Values,
    forecast: Values,
    horizon: int = 4,
    *,
    max_shift: int | None = None,
    faultless: bool = False,
    overlap: int = 1,
    delay: int = 0,
    ax: Axes | None = None,
) -> Axes:
    """Draw `fit_by_shift`. GOVA is the height marked "future" over the one marked "present".

    A peak to the right of 0 is no fault in itself: a forecast cannot follow news that came after
    it. With `faultless`, a band shows the `faultless_range` at each shift, for this `overlap`.
    The present is at a shift of `horizon` less `delay`, as in `gova_parts`.
    """
    present = shift_to_present(horizon, delay)
    fits = fit_by_shift(actual, forecast, horizon, max_shift=max_shift)
    band = faultless_fits(actual, forecast, horizon, overlap, len(fits) - 1) if faultless else None
    ax = style.axes(ax)
    if band is not None:
        draw_band(ax, band, "faultless, simulated (90 %)")
    draw_profile(ax, fits, present)
    return ax
