"""A fitted line with the intervals for a new outcome."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Polygon

from prognose_edu.decision.ex_ante import checked_level, half_width
from prognose_edu.decision.line import Line, fitted_line, observations
from prognose_edu.inputs import Array, Values, prepare
from prognose_edu.plots import style

_BAND: style.Style = {"facecolor": style.SKY, "alpha": 0.3, "linewidth": 0}
_PLUG_IN: style.Style = style.RIVAL | {"marker": "", "linewidth": 1.3}
NEW: style.Style = {"marker": "D", "linestyle": "", "color": style.GREEN, "markerfacecolor": "w"}
PAST: style.Style = {"marker": "o", "linestyle": "", "color": style.INK, "markersize": 5}


def band_legend(ax: Axes) -> None:
    """Explain what `draw_band` draws, and whatever else on the axes has a label."""
    ax.fill([], [], label="t interval", **_BAND)
    style.legend_above(ax, lines={"plug-in interval": _PLUG_IN})


def draw_band(ax: Axes, line: Line, x: Array, level: float) -> None:
    """Draw the line over x, with its t interval shaded and its plug-in interval in lines."""
    centre, wide, narrow = line.at(x), *(half_width(line, x, level, way) for way in (False, True))
    outline = np.c_[np.r_[x, x[::-1]], np.r_[centre - wide, (centre + wide)[::-1]]]
    ax.add_artist(Polygon(outline, **_BAND))
    ends, heights = x[[0, -1]], centre[[0, -1]]
    ax.plot(ends, heights, color=style.BLUE, linewidth=2)
    ax.plot([*ends, np.nan, *ends], [*heights - narrow, np.nan, *heights + narrow], **_PLUG_IN)


def forecast_band(
    x: Values,
    y: Values,
    *,
    later: tuple[Values, Values] | None = None,
    level: float = 0.95,
    labels: tuple[str, str] = ("x", "y"),
    ax: Axes | None = None,
) -> Axes:
    """Draw the line of y on x with both intervals. `later` is an x and a y not used in the fit."""
    sample = observations(x, y, minimum=3)
    shown = [(sample, "in the fit", PAST)]
    if later is not None:
        shown.append((prepare(x=later[0], y=later[1]), "held back", NEW))
    line = fitted_line(sample["x"], sample["y"])
    grid = np.linspace(*style.padded(*(points["x"] for points, _, _ in shown)), 60)
    half = half_width(line, grid, checked_level(level), plug_in=False)
    heights = line.at(grid) - half, line.at(grid) + half, *(points["y"] for points, _, _ in shown)
    ax = style.axes(ax, (7.5, 4.2))
    draw_band(ax, line, grid, level)
    for points, name, look in shown:
        ax.plot(points["x"], points["y"], label=name, **look)
    ax.set(xlim=grid[[0, -1]], ylim=style.padded(*heights, margin=0.02))
    ax.set(xlabel=style.plain(labels[0]), ylabel=style.plain(labels[1]))
    band_legend(ax)
    return ax
