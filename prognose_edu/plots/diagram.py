"""Theil's prediction-realisation diagram."""

from collections.abc import Iterable, Iterator, Mapping
from math import ceil
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from prognose_edu.inputs import Array, Values, prepare, real_number, whole_number
from prognose_edu.measures.arithmetic import is_constant
from prognose_edu.measures.classification import region_weights
from prognose_edu.measures.correction import correction_line
from prognose_edu.plots import style
from prognose_edu.plots.labels import label_points
from prognose_edu.plots.narrow import when_narrow

REGIONS: dict[str, style.Style] = {
    "under": {"label": "underestimated", "color": style.BLUE, "marker": "o"},
    "over": {"label": "overestimated", "color": style.ORANGE, "marker": "^"},
    "turning_point": {"label": "turning-point error", "color": style.PINK, "marker": "X"},
    "border": {"label": "on a border", "color": style.GREY, "marker": "d"},
    "within_band": {"label": "within the band", "color": style.GREEN, "marker": "s"},
}
SHORT_NAMES = {"under": "under", "over": "over", "turning_point": "turning\npoint"}
HOLLOW_NOTE = " Hollow points lie beyond the edge."
REGRESSION: style.Style = {"color": style.GREEN, "linestyle": "--", "linewidth": 2.5}
_CLOUD = 500
"""From this many points on, the diagram closes in on them."""

# The upper half plane's wedges, by their edges as (actual, forecast). The lower half mirrors them.
_WEDGES = {"under": [(1, 0), (1, 1)], "over": [(1, 1), (0, 1)], "turning_point": [(0, 1), (-1, 0)]}

# Each region's name, and its place in the plain and in the rotated form: the side of the origin
# on which it is pinned, as (right, up), and the way in which it extends from there.
_Pin = tuple[float, float, int, int]
_NAMES: list[tuple[str, _Pin, _Pin]] = [
    ("growth\nunderestimated", (1, 0, -1, 1), (1, -1, -1, -1)),
    ("growth\noverestimated", (0, 1, 1, -1), (1, 1, -1, 1)),
    ("turning-point\nerror", (-1, 1, 1, -1), (0, 1, 0, -1)),
    ("decline\nunderestimated", (-1, 0, 1, -1), (-1, 1, 1, 1)),
    ("decline\noverestimated", (0, -1, -1, 1), (-1, -1, 1, -1)),
    ("turning-point\nerror", (1, -1, -1, 1), (0, -1, 0, 1)),
]


def place(actual: Array, forecast: Array, rotated: bool) -> tuple[Array, Array]:
    """Where points go on the page. Turned by 45°, the line of perfect forecasts lies flat."""
    if rotated:
        return (actual + forecast) / np.sqrt(2), (forecast - actual) / np.sqrt(2)
    return actual, forecast


def axis_limits(actual: Array, forecast: Array, rotated: bool) -> tuple[float, float]:
    """Axis limits that hold the points and leave room for all six regions."""
    places = np.append(place(actual, forecast, rotated), 0)
    least = 0.62 * np.abs(places).max() or 1.0
    return 1.1 * min(places.min(), -least), 1.1 * max(places.max(), least)


def far_from_zero(values: Array, share: float = 0.2) -> bool:
    """Whether an axis from 0 would leave the values less than that share of its length."""
    return bool(not is_constant(values) and np.ptp(values) < share * np.abs(values).max())


def close_limits(actual: Array, forecast: Array, rotated: bool) -> tuple[float, float]:
    """Axis limits that the points fill. They show all six regions, unless the origin is far off."""
    x, y = place(actual, forecast, rotated)
    values = x if rotated else np.append(x, y)
    if not values.any():
        low, high = -1.0, 1.0
    elif far_from_zero(values, 0.5):
        low, high = style.padded(values)
    else:
        low, high = style.padded(values, 0)
        low, high = min(low, -high / 6), max(high, -low / 6)
    lacking = max(1.1 * np.abs(y).max(initial=0) - (high - low) / 2, 0) if rotated else 0
    return low - lacking, high + lacking


def draw_regions(
    ax: Axes,
    limits: tuple[float, float],
    rotated: bool = False,
    names: bool = True,
    size: int = 8,
    axis_labels: bool = True,
) -> None:
    """Draw the empty diagram: the six regions and the line of perfect forecasts."""
    low, high = limits
    half = (high - low) / 2
    ax.set(xlim=limits, ylim=(-half, half) if rotated else limits, aspect="equal")
    if axis_labels:
        ax.set_xlabel("(predicted + realised) / √2" if rotated else "realised change A")
        ax.set_ylabel("(predicted − realised) / √2" if rotated else "predicted change P")
    for region, edges in _WEDGES.items():
        _wedge(ax, edges, rotated, color=REGIONS[region]["color"], alpha=0.07)
    for direction, look in (
        ((1, 0), style.GUIDE),
        ((0, 1), style.GUIDE),
        ((1, 1), {"color": style.INK}),
    ):
        ends = np.outer(direction, [-_far(ax), _far(ax)])
        ax.plot(*place(ends[0], ends[1], rotated), **look)
    if not names:
        return
    for name, upright, turned in _NAMES:
        x, y, right, up = turned if rotated else upright
        x *= high if x > 0 else -low
        if rotated:  # a long wedge has room for its name away from the points on the line
            y *= max(abs(x) - 0.8 * half, 0) if x else half
        else:
            y *= high if y > 0 else -low
        label = ax.annotate(
            name,
            (x, y),
            (3 * right, 3 * up),
            textcoords="offset points",
            annotation_clip=False,
            ha={1: "left", 0: "center", -1: "right"}[right],
            va={1: "bottom", -1: "top"}[up],
            fontsize=size,
            color=style.GREY,
            zorder=1,
        )
        when_narrow(ax, label.set_text, name.replace("estimated", "-\nestimated"))


def name_regions(ax: Axes, actual: Array, forecast: Array, rotated: bool = False) -> None:
    """Write a short name into each region that has room for it, far from these points."""
    view = ax.viewLim
    grid = np.stack(np.meshgrid(*np.linspace(view.min, view.max, 41).T), axis=-1).reshape(-1, 2)
    points = np.column_stack(place(actual, forecast, rotated))[:: ceil(len(actual) / 300) or 1]
    distance = np.linalg.norm(grid[:, None] - points, axis=-1).min(axis=1, initial=view.width)
    for region, edges in _WEDGES.items():
        name = SHORT_NAMES[region]
        half = view.width * np.array([0.095, 0.035 * len(name.splitlines())])
        corners = grid[:, None] + half * np.array([(-1, -1), (-1, 1), (1, -1), (1, 1)])
        for outline in _outlines(ax, edges, rotated):
            fits = outline.contains_points(corners.reshape(-1, 2)).reshape(-1, 4).all(axis=1)
            if fits.any():
                x, y = grid[fits][distance[fits].argmax()]
                ax.text(x, y, name, ha="center", va="center", size=10, color=style.GREY, zorder=1)


def draw_band(ax: Axes, band: float, rotated: bool = False) -> None:
    """Shade the forecasts that lie within ±band of the actual."""
    if band:
        edges = [(1, 1 - band), (1, 1 + band)]
        _wedge(ax, edges, rotated, color=style.GREEN, alpha=0.25)


def draw_regression(ax: Axes, actual: Array, forecast: Array, rotated: bool = False) -> float:
    """Draw the regression line of the outcome on the forecast, and return its slope."""
    intercept, slope = correction_line(actual, forecast)
    ends = np.array([-_far(ax), _far(ax)])
    ax.plot(*place(intercept + slope * ends, ends, rotated), **REGRESSION)
    return float(slope)


def _far(ax: Axes) -> float:
    """A distance from the origin that lies well outside the axes."""
    return 3 * float(np.abs(ax.viewLim.extents).max())


def _outlines(ax: Axes, edges: Iterable[tuple[float, float]], rotated: bool) -> Iterator[Path]:
    """What the axes show of a wedge and of its mirror image."""
    for side in _far(ax), -_far(ax):
        corners = side * np.array([(0, 0), *edges, (0, 0)]).T
        outline = Path(np.column_stack(place(corners[0], corners[1], rotated)), closed=True)
        if len(shown := outline.clip_to_bbox(ax.viewLim)):
            yield shown


def _wedge(ax: Axes, edges: Iterable[tuple[float, float]], rotated: bool, **look: Any) -> None:
    for outline in _outlines(ax, edges, rotated):
        ax.add_artist(PathPatch(outline, linewidth=0, zorder=0, **look))


def draw_points(
    ax: Axes, actual: Array, forecast: Array, band: float = 0.0, rotated: bool = False
) -> list[Line2D]:
    """Draw each point with the colour and marker of its region.

    A point that lies outside the axes is drawn hollow at their edge.
    """
    members = {name: w == 1 for name, w in region_weights(actual, forecast, band).items()}
    members["border"] = ~np.any(list(members.values()), axis=0)
    x, y, outside = place_in_view(ax, actual, forecast, rotated)
    size = 7 if len(x) <= 30 else 5 if len(x) <= 1000 else 3
    solid: style.Style = {"markeredgecolor": "white", "markeredgewidth": 0.4 if size > 3 else 0}
    solid["alpha"] = 1 if size > 3 else 0.45
    hollow: style.Style = {"fillstyle": "none", "clip_on": False}
    return [
        ax.plot(x[chosen], y[chosen], linestyle="", markersize=size, **REGIONS[region], **look)[0]
        for among, look in ((outside, hollow), (~outside, solid))
        for region, member in members.items()
        if (chosen := member & among).any()
    ]


def place_in_view(
    ax: Axes, actual: Array, forecast: Array, rotated: bool = False
) -> tuple[Array, Array, Array]:
    """Like `place`, but no further than the edge of the axes; and which points lie beyond it."""
    x, y = place(actual, forecast, rotated)
    across, up = np.clip(x, *ax.get_xlim()), np.clip(y, *ax.get_ylim())
    return across, up, (across != x) | (up != y)


def prediction_realisation(
    actual: Values,
    forecast: Values,
    *,
    rotated: bool = False,
    band: float = 0.0,
    labels: bool | None = None,
    regression: bool = False,
    ax: Axes | None = None,
) -> Axes:
    """Draw predicted against realised changes, with the line of perfect forecasts.

    Args:
        actual, forecast: Realised and predicted changes.
        rotated: Turn the picture by 45°, so that the perfect line lies flat.
        band: With 0.1, shade the forecasts within ±10 % of the actual.
        labels: Whether to name each point by its period. By default up to 15 points are named.
        regression: Add the regression line of the outcome on the forecast, and state its slope.
        ax: Where to draw.
    """
    sample = prepare(actual=actual, forecast=forecast)
    band = real_number(band, "band", 0, 1)
    if regression and is_constant(sample.forecast):
        raise ValueError("The forecast is constant, so there is no regression line to draw.")
    ax, points = style.axes(ax, style.SQUARE), (sample.actual, sample.forecast)
    if len(sample) < _CLOUD:
        draw_regions(ax, axis_limits(*points, rotated), rotated)
    else:
        draw_regions(ax, close_limits(*points, rotated), rotated, names=False)
        name_regions(ax, *points, rotated)
    draw_band(ax, band, rotated)
    marks = draw_points(ax, *points, band, rotated)
    if regression:
        slope = draw_regression(ax, *points, rotated)
        lines = {
            "perfect forecasts": {"color": style.INK},
            f"regression line, b = {slope:z.2f}".replace("-", "−"): REGRESSION,
        }
        for mark in marks:  # the regions are named where they lie
            mark.set_label(f"_{mark.get_label()}")
        style.legend_above(ax, lines=lines)
    if len(sample) <= 15 if labels is None else labels:
        label_points(ax, *place(*points, rotated), sample.periods)
    return ax


def prediction_realisation_grid(
    table: pd.DataFrame,
    by: str,
    *,
    columns: int = 4,
    rotated: bool = False,
    titles: Mapping[object, str] | pd.Series | None = None,
    ax: Iterable[Axes] | None = None,
) -> list[Axes]:
    """Draw one small diagram for each group of a table, all on one scale, and return their axes.

    Args:
        table: Has the columns `actual` and `forecast`, as changes.
        by: The column that forms the groups, such as "year" or "variable".
        columns: How many diagrams stand side by side.
        rotated: Turn each picture by 45°.
        titles: The title of each group, in place of its value.
        ax: Where to draw: at least one axes for each group.
    """
    if absent := [name for name in ("actual", "forecast", by) if name not in table]:
        raise ValueError(f"The table has no column {absent[0]!r}. It has {list(table.columns)}.")
    groups = {
        name: prepare(actual=rows["actual"].array, forecast=rows["forecast"].array)
        for name, rows in table.groupby(by, sort=False, observed=True)
    }
    if not groups:
        raise ValueError("The table is empty.")
    panels = _panels(len(groups), whole_number(columns, "columns")) if ax is None else list(ax)
    if len(panels) < len(groups):
        raise ValueError(f"There are {len(groups)} groups but only {len(panels)} axes.")
    lows, highs = np.transpose(
        [axis_limits(s.actual, s.forecast, rotated) for s in groups.values()]
    )
    limits = lows.min(), highs.max()
    marks: dict[object, Line2D] = {}
    for panel, (name, sample) in zip(panels, groups.items(), strict=False):
        draw_regions(style.axes(panel), limits, rotated, names=False, axis_labels=False)
        points = draw_points(panel, sample.actual, sample.forecast, rotated=rotated)
        marks |= {mark.get_label(): mark for mark in points}
        panel.set_title(style.plain(name if titles is None else titles.get(name, name)), size=10)
    figure = panels[0].figure
    if ax is None and isinstance(figure, Figure):
        figure.supxlabel("(P + A) / √2" if rotated else "realised change A", size=10)
        figure.supylabel("(P − A) / √2" if rotated else "predicted change P", size=10)
        figure.legend(
            handles=list(marks.values()), loc="outside upper center", ncols=4, frameon=False
        )
    return panels[: len(groups)]


def _panels(count: int, columns: int) -> list[Axes]:
    columns = min(columns, count)
    rows = ceil(count / columns)
    figure = style.new_figure((max(2.0 * columns, 7.5), 2.0 * rows + 0.7))
    return [figure.add_subplot(rows, columns, i + 1) for i in range(count)]
