"""Outcomes and forecasts over time."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, MaxNLocator

from prognose_edu.inputs import Array, Values, align, period_label
from prognose_edu.inputs.calendar import timeline
from prognose_edu.plots import style


def time_axis(ax: Axes, periods: pd.Index) -> Array:
    """Label the horizontal axis for these periods, and return where each of them lies."""
    dates = periods.to_timestamp() if isinstance(periods, pd.PeriodIndex) else periods
    if isinstance(dates, pd.DatetimeIndex) and (dates.max() - dates.min()).days > 1400:
        places = np.asarray(dates.year + (dates.day_of_year - 1) / 365.25)
    elif periods.inferred_type == "integer":
        places = periods.to_numpy(dtype=float)
    else:
        places = timeline(dates).astype(float)
        labels = [style.plain(period_label(label)) for label in periods]
        names = dict(zip(places, labels, strict=True))
        ax.xaxis.set_major_locator(MaxNLocator(4, integer=True))
        ax.xaxis.set_major_formatter(FuncFormatter(lambda place, _: names.get(place, "")))
        return places
    ax.xaxis.set_major_locator(MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10]))
    ax.xaxis.set_major_formatter("{x:.0f}")
    return places


def spacing(places: Array) -> float:
    """The distance between neighbouring periods on a time axis."""
    return float(np.diff(places).min()) if len(places) > 1 else 1.0


def time_series(
    actual: Values,
    forecast: Values | Mapping[str, Values],
    *,
    unit: str = "",
    ax: Axes | None = None,
) -> Axes:
    """Draw the outcomes with one forecast, or with several given as ``{name: forecast}``."""
    forecasts = dict(forecast) if isinstance(forecast, Mapping) else {"forecast": forecast}
    table = align(actual=actual, **{f"forecast {name!r}": f for name, f in forecasts.items()})
    ax = style.axes(ax)
    places = time_axis(ax, table.index)
    after_gap = np.flatnonzero(np.diff(timeline(table.index)) > 1) + 1
    others = [style.FORECAST, style.RIVAL, style.BENCHMARK, style.RIVAL | {"color": style.PINK}]
    for i, (name, column) in enumerate(zip(["actual", *forecasts], table, strict=True)):
        role = others[(i - 1) % len(others)] if i else style.ACTUAL
        x, y = (np.insert(v, after_gap, np.nan) for v in (places, table[column].to_numpy()))
        look = style.line(role, min(len(table), 30) if len(after_gap) else len(table))
        ax.plot(x, y, label=style.plain(name), **look)
    ax.set_ylabel(style.plain(unit))
    ax.grid(axis="y", color=style.PALE)
    style.legend_above(ax, 4 if len(forecasts) < 4 else 3)
    return ax
