"""One look for every figure. The colours are from Okabe and Ito's colour-blind-safe palette."""

from textwrap import fill
from typing import Any, TypeAlias

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.legend import Legend

Style: TypeAlias = dict[str, Any]

INK, GREY, PALE = "#1a1a1a", "#666666", "#e3e3e3"
BLUE, ORANGE, GREEN = "#0072B2", "#D55E00", "#009E73"
SKY, AMBER, PINK = "#56B4E9", "#E69F00", "#CC79A7"

# A role keeps its colour, line and marker throughout the course.
ACTUAL: Style = {"color": INK, "linestyle": "-", "marker": "o", "linewidth": 2}
FORECAST: Style = {"color": BLUE, "linestyle": "--", "marker": "s", "linewidth": 2}
RIVAL: Style = {"color": ORANGE, "linestyle": "-.", "marker": "^", "linewidth": 2}
BENCHMARK: Style = {"color": GREEN, "linestyle": ":", "marker": "D", "linewidth": 2}
GUIDE: Style = {"color": GREY, "linewidth": 1}
ACTUAL_LINE: Style = ACTUAL | {"marker": ""}
FORECAST_LINE: Style = FORECAST | {"marker": ""}

DPI = 110
WIDE = (7.5, 3.6)
SQUARE = (5.4, 5.0)
_AXIS_INCHES = 0.7
"""About what a vertical axis takes, with its labels."""
_ABOVE: Style = {
    "loc": "lower left",
    "bbox_to_anchor": (0, 1),
    "frameon": False,
    "borderaxespad": 0.1,
}
_TIGHT: Style = {"handlelength": 1.8, "handletextpad": 0.4, "labelspacing": 0.3, "borderpad": 0.25}
_LEGEND_ABOVE = "legend-above"


def new_figure(size: tuple[float, float] = WIDE) -> Figure:
    """A pyplot figure, which a notebook shows by itself. It stays white in a dark theme."""
    from matplotlib import pyplot

    return pyplot.figure(figsize=size, dpi=DPI, layout="constrained", facecolor="white")


def axes(ax: Axes | None = None, size: tuple[float, float] = WIDE) -> Axes:
    """Return `ax`, or the axes of a new figure, in the course's look."""
    if ax is None:
        ax = new_figure(size).subplots()
    ax.spines[["top", "right"]].set_visible(False)
    ax.set_axisbelow(True)
    return ax


def line(role: Style, n: int) -> Style:
    """A role's style for a line of n points: markers only while they can be told apart."""
    return role | ({"markersize": 5} if n <= 30 else {"marker": ""})


def plain(text: object) -> str:
    """Users' text as a label: a dollar sign starts no formula, an underscore hides no entry."""
    label = str(text).replace("$", r"\$")
    return f" {label}" if label.startswith("_") else label


def shortened(text: str, most: int) -> str:
    """The text, cut off with an ellipsis if it has more than `most` characters."""
    return text if len(text) <= most else f"{text[: most - 1]}…"


def legend_above(ax: Axes, columns: int = 4, *, lines: dict[str, Style] | None = None) -> None:
    """Put the legend over the axes, where it hides no data. `lines` adds entries by label.

    In a narrow figure it gets fewer columns, until it fits.
    """
    for label, look in (lines or {}).items():
        ax.plot([], [], label=label, **look)
    ax.yaxis.get_offset_text().set_horizontalalignment("right")  # "1e9" stands beside the legend
    room = ax.figure.bbox.width - _AXIS_INCHES * ax.figure.dpi
    for count in range(columns, 0, -1):
        legend = ax.legend(ncols=count, columnspacing=1.2, **_ABOVE)
        legend.set_label(_LEGEND_ABOVE)
        if legend.get_window_extent().width <= room:
            break


def is_legend_above(legend: Legend) -> bool:
    """Whether `legend_above` drew it."""
    return legend.get_label() == _LEGEND_ABOVE


def take_legend_above(ax: Axes) -> bool:
    """Remove what `legend_above` drew, and say whether there was any."""
    legend = ax.get_legend()
    if legend is None or not is_legend_above(legend):
        return False
    legend.remove()
    return True


def tight_legend_above(ax: Axes, pixels: float) -> None:
    """`legend_above` for little room: set tightly, read along its rows, and wrapped if need be."""
    entries, labels = ax.get_legend_handles_labels()

    def width_with(columns: int, texts: list[str]) -> float:
        order = sorted(range(len(entries)), key=lambda i: i % columns)
        look: Style = _ABOVE | _TIGHT | {"ncols": columns, "columnspacing": 0.8}
        legend = ax.legend([entries[i] for i in order], [texts[i] for i in order], **look)
        return legend.get_window_extent().width

    if all(width_with(columns, labels) > pixels for columns in range(len(entries), 0, -1)):
        for letters in range(max(map(len, labels), default=0), 8, -4):
            if width_with(1, [fill(label, letters) for label in labels]) <= pixels:
                break


def padded(*values: Any, margin: float = 0.08) -> tuple[float, float]:
    """Axis limits that hold all the finite values with some room."""
    numbers = np.concatenate([np.ravel(v) for v in values]).astype(float)
    numbers = numbers[np.isfinite(numbers)]
    low, high = (float(numbers.min()), float(numbers.max())) if numbers.size else (0.0, 0.0)
    room = margin * (high - low) or max(margin * abs(high), 1.0)
    return low - room, high + room
