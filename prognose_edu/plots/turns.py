"""Turning points on the path of the outcomes."""

from matplotlib.axes import Axes

from prognose_edu.inputs import Values
from prognose_edu.inputs.sample import align_with_base
from prognose_edu.measures.turning_points import find_turns
from prognose_edu.plots import style
from prognose_edu.plots.series import time_axis, time_series

# By whether the actual turned, and whether the forecast did.
_MARKS: dict[tuple[bool, bool], style.Style] = {
    (True, True): {"label": "turn caught", "color": style.GREEN, "marker": "o"},
    (True, False): {"label": "turn missed", "color": style.ORANGE, "marker": "s"},
    (False, True): {"label": "false alarm", "color": style.PINK, "marker": "v"},
}


def turning_points(
    actual: Values,
    forecast: Values,
    horizon: int = 1,
    base: Values | None = None,
    *,
    unit: str = "",
    ax: Axes | None = None,
) -> Axes:
    """Draw outcomes and forecasts, and mark the turns that `count_turns` counts.

    A mark stands at the first outcome in the new direction: the one after the peak or trough.
    """
    turns = find_turns(actual, forecast, horizon, base)
    table = align_with_base(horizon, base, actual=actual, forecast=forecast)
    ax = time_series(table["actual"], table["forecast"], unit=unit, ax=ax)
    x, y = time_axis(ax, table.index), table["actual"].to_numpy()
    ring: style.Style = {"linestyle": "", "fillstyle": "none", "markeredgewidth": 2}
    for (turned, predicted), mark in _MARKS.items():
        periods = turns.index[(turns["actual"] == turned) & (turns["forecast"] == predicted)]
        chosen = table.index.isin(periods)
        ax.plot(x[chosen], y[chosen], markersize=13 if len(x) <= 30 else 7, **ring, **mark)
    style.legend_above(ax, columns=5)
    return ax
