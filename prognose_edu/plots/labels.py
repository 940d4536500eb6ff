"""Name points so that the names cover neither each other nor the points."""

from collections.abc import Iterable

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.lines import Line2D

from prognose_edu.inputs import Array
from prognose_edu.plots.narrow import SMALLEST_POINTS, when_narrow
from prognose_edu.plots.style import GREY, plain

# The places to try, nearest first: eight directions at five distances, in points.
_COMPASS = [(1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1)]
_DIRECTIONS = np.tile(_COMPASS, (5, 1))
_DISTANCES = np.repeat([4, 12, 22, 34, 48], 8)[:, None]


def label_points(ax: Axes, x: Array, y: Array, names: Iterable[object], size: float = 9) -> None:
    """Write each name at the nearest free place. Call it last, once the limits are set.

    A name that has to move away from its point gets a line to it.
    """
    names = [plain(name) for name in names]
    when_narrow(ax, _label_again, ax, x, y, names, _label(ax, x, y, names, size))


def _label_again(ax: Axes, x: Array, y: Array, names: list[str], earlier: list[Artist]) -> None:
    for artist in earlier:
        artist.remove()
    _label(ax, x, y, names, SMALLEST_POINTS)


def _label(ax: Axes, x: Array, y: Array, names: list[str], size: float) -> list[Artist]:
    """Return the texts and the lines that were added."""
    figure, added = ax.figure, list[Artist]()
    if isinstance(figure.figure.get_layout_engine(), ConstrainedLayoutEngine):
        figure.figure.draw_without_rendering()  # the axes get their final size only when drawn
    ax.apply_aspect()
    point = figure.dpi / 72
    centres = ax.transData.transform(np.column_stack([x, y]))
    taken = [np.r_[centre - 3.5 * point, centre + 3.5 * point] for centre in centres]
    taken += [text.get_window_extent().extents for text in ax.texts]
    lines = _dots_along_lines(ax)
    for centre, name in zip(centres, names, strict=True):
        text = ax.text(0, 0, name, ha="center", va="center", fontsize=size)
        added.append(text)
        half = np.array(text.get_window_extent().size) / 2 + point
        places = centre + _DIRECTIONS * (half + _DISTANCES * point)
        places = np.clip(places, ax.bbox.min + half, ax.bbox.max - half)
        boxes = np.hstack([places - half, places + half])
        covered = _covers(boxes, np.array(taken)).sum(axis=-1)
        crossed = _covers(boxes, lines).any(axis=-1)
        best = int(np.argmin(covered + crossed / 2 + _DISTANCES.T / 100))
        taken.append(boxes[best])
        to_data = ax.transData.inverted()
        text.set_position(tuple(to_data.transform(places[best])))
        if _DISTANCES[best] > _DISTANCES[0]:
            ends = to_data.transform([centre, np.clip(centre, boxes[best, :2], boxes[best, 2:])])
            line = Line2D(ends[:, 0], ends[:, 1], color=GREY, linewidth=0.6, zorder=1.5)
            added.append(ax.add_artist(line))
    return added


def _covers(boxes: Array, others: Array) -> Array:
    """For each box and each other box, whether they overlap. Rows are x0, y0, x1, y1."""
    overlaps = (boxes[:, None, :2] < others[:, 2:]) & (boxes[:, None, 2:] > others[:, :2])
    return np.asarray(overlaps.all(axis=-1))


def _dots_along_lines(ax: Axes) -> Array:
    """The straight lines on the axes, as boxes without size."""
    dots = [np.empty((0, 2))]
    for line in ax.lines:
        if line.get_linestyle() != "None" and len(ends := np.array(line.get_xydata())) == 2:
            start, stop = line.get_transform().transform(ends)
            dots.append(np.linspace(start, stop, 200))
    return np.tile(np.vstack(dots), 2)
