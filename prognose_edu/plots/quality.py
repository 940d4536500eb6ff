"""The forecast quality matrix."""

from collections.abc import Iterable, Mapping
from itertools import product

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle
from matplotlib.ticker import LogLocator, NullLocator

from prognose_edu.inputs import Array
from prognose_edu.measures.quality import QualityMatrix, cell
from prognose_edu.plots import style
from prognose_edu.plots.labels import label_points

_COLOURS = {
    "quasi-naive": style.ORANGE,
    "misforecast": style.PINK,
    "directional": style.SKY,
    "future-capturing": style.GREEN,
}


def draw_cells(ax: Axes, gova: tuple[float, float], top: float, narrow: bool = False) -> None:
    """Draw the empty matrix, with these limits for GOVA and U2 from 0 to `top`."""
    ax.set(xscale="log", xlim=gova, ylim=(0, top), xlabel="GOVA (log scale)", ylabel="Theil's U2")
    crowded = gova[1] / gova[0] >= (50 if narrow else 300)
    ax.xaxis.set_major_locator(LogLocator(subs=(1,) if crowded else (1, 2, 5)))
    ax.xaxis.set_minor_locator(NullLocator())
    ax.xaxis.set_major_formatter("{x:g}")
    for low, right in product((False, True), repeat=2):
        name = cell(gova=2 if right else 0.5, u2=0.5 if low else 2)
        width, height = gova[right] - 1, -1 if low else top - 1
        ax.add_artist(Rectangle((1, 1), width, height, color=_COLOURS[name], alpha=0.12, lw=0))
        corner = (0.98, "right") if right else (0.02, "left")
        look: style.Style = {"va": "center", "weight": "bold", "color": style.GREY}
        if narrow:
            name = name.replace("future-", "future-\n")
            look |= {"va": "bottom" if low else "top", "weight": "normal"}
        margin = 0.015 if narrow else 0.04
        y = margin if low else 1 - margin
        ax.text(corner[0], y, name, ha=corner[1], transform=ax.transAxes, **look)
    ax.plot(gova, [1, 1], **style.GUIDE)
    ax.plot([1, 1], [0, top], **style.GUIDE)


def inside(ax: Axes, gova: Array, u2: Array) -> tuple[Array, Array]:
    """The points, with those beyond the axes moved to the edge."""
    (left, right), top = ax.get_xlim(), ax.get_ylim()[1]
    return np.clip(gova, 1.1 * left, right / 1.1), np.minimum(u2, 0.9 * top)


def draw_cells_around(ax: Axes, gova: Array, u2: Array, narrow: bool = False) -> None:
    """Draw the empty matrix, with room for these points unless they are far out."""
    left, right = max(gova.min(initial=0.7) / 1.5, 0.01), min(1.5 * gova.max(initial=1.5), 100)
    limits = min(left, right**-0.5), max(right, left**-0.5)  # either side has room for its names
    draw_cells(ax, limits, min(1.2 * u2.max(initial=1.25), 4), narrow)


def draw_mark(ax: Axes, gova: float, u2: float) -> None:
    """Mark one place by a diamond: hollow at the edge if it is far out, and not if undefined."""
    x, y = inside(ax, np.array(gova), np.array(u2))
    face = style.ORANGE if x == gova and y == u2 else "white"
    ax.plot(x, y, "D", color=style.ORANGE, markerfacecolor=face, markersize=7, markeredgewidth=1.2)


def draw_path(ax: Axes, gova: Array, u2: Array) -> None:
    """Join points in the matrix. Each step is a line of its own, which names then keep clear of."""
    x, y = inside(ax, gova, u2)
    for i in range(len(x) - 1):
        ax.plot(x[i : i + 2], y[i : i + 2], color=style.BLUE, linewidth=0.8)


def draw_places(ax: Axes, gova: Array, u2: Array, names: Iterable[object], size: float = 9) -> None:
    """Draw these points in the matrix, and name them."""
    x, y = inside(ax, gova, u2)
    moved = (x != gova) | (y != u2)
    ax.plot(x[~moved], y[~moved], "o", color=style.BLUE)
    ax.plot(x[moved], y[moved], "o", color=style.BLUE, markerfacecolor="white")
    numbers = [
        f" ({g:.3g}, {u:.3g})" if far else "" for g, u, far in zip(gova, u2, moved, strict=True)
    ]
    labels = [f"{name}{more}" for name, more in zip(names, numbers, strict=True)]
    label_points(ax, x, y, labels, size)


def quality_matrix(verdicts: Mapping[str, QualityMatrix], *, ax: Axes | None = None) -> Axes:
    """Place forecasts in the quality matrix.

    Args:
        verdicts: ``{name: pe.quality_matrix(...)}``. A point that is far out is drawn hollow at
            the edge, with its numbers. One that is undefined is left out and counted.
        ax: Where to draw.
    """
    given = list(verdicts.values()) if isinstance(verdicts, Mapping) else []
    if not given or not all(isinstance(verdict, QualityMatrix) for verdict in given):
        raise ValueError("Pass {name: pe.quality_matrix(actual, forecast)} with at least one name.")
    shown = {name: v for name, v in verdicts.items() if v.category != "undefined"}
    gova, u2 = np.array([(v.gova, v.theil_u2) for v in shown.values()]).reshape(-1, 2).T
    ax = style.axes(ax, (6.6, 4.6))
    title = f"U2 on {' or '.join(dict.fromkeys(v.change for v in given))} changes"
    undefined = len(given) - len(shown)
    ax.set_title(f"{title}; {undefined} undefined" if undefined else title, size=10)
    draw_cells_around(ax, gova, u2)
    draw_places(ax, gova, u2, shown)
    return ax
