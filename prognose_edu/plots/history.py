"""A measure's course over time."""

from collections.abc import Mapping

import pandas as pd
from matplotlib.axes import Axes

from prognose_edu.inputs import Values, align
from prognose_edu.plots import style
from prognose_edu.plots.series import time_axis


def measure_history(
    histories: pd.Series | pd.DataFrame | Mapping[str, Values],
    *,
    unit: str = "",
    ax: Axes | None = None,
) -> Axes:
    """Draw a result of `over_time`, several as ``{name: result}``, or columns of `weber_mix`."""
    if isinstance(histories, pd.Series):
        histories = {str(histories.name or "measure"): histories}
    named = dict(histories)
    if not named:
        raise ValueError("Pass at least one history.")
    table = align(**{f"history {name!r}": values for name, values in named.items()})
    ax = style.axes(ax)
    places = time_axis(ax, table.index)
    roles = [style.FORECAST, style.RIVAL, style.BENCHMARK, style.ACTUAL]
    for i, (name, column) in enumerate(zip(named, table, strict=True)):
        look = style.line(roles[i % len(roles)], len(table))
        ax.plot(places, table[column].to_numpy(), label=style.plain(name), **look)
    ax.axhline(0, **style.GUIDE)
    ax.set_ylabel(style.plain(unit))
    ax.grid(axis="y", color=style.PALE)
    style.legend_above(ax)
    return ax
