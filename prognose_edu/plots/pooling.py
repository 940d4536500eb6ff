"""Good and bad periods, over all variables."""

from collections.abc import Mapping
from itertools import cycle

from matplotlib.axes import Axes

from prognose_edu.inputs import Values, align
from prognose_edu.plots import style
from prognose_edu.plots.series import time_axis


def period_quality(quality: Values | Mapping[str, Values], *, ax: Axes | None = None) -> Axes:
    """Draw X_t from `quality_by_period`, or several given as ``{name: X_t}``, around 1."""
    named = dict(quality) if isinstance(quality, Mapping) else {"X": quality}
    if not named:
        raise ValueError("quality is empty.")
    table = align(**{f"quality {name!r}": values for name, values in named.items()})
    ax = style.axes(ax)
    places = time_axis(ax, table.index)
    roles = cycle([style.FORECAST, style.RIVAL, style.BENCHMARK, style.ACTUAL])
    for name, column, role in zip(named, table, roles, strict=False):
        ax.plot(places, table[column], label=style.plain(name), **style.line(role, len(table)))
    ax.axhline(1, **style.GUIDE)
    ax.set_ylabel("X (below 1: a good period)")
    if isinstance(quality, Mapping):
        style.legend_above(ax)
    return ax
