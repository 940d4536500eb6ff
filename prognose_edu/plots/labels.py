"""Name points so that the names cover neither each other nor the points."""

from collections.abc import Iterable

import numpy as np
from matplotlib.axes import Axes
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.lines import Line2D

from prognose_edu.inputs import Array
from prognose_edu.plots.style import GREY, plain

# The places to try, nearest first: eight directions at five distances, in points.
_COMPASS = [(1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1)]
_DIRECTIONS = np.tile(_COMPASS, (5, 1))
_DISTANCES = np.repeat([4, 12, 22, 34, 48], 8)[:, None]


def label_points(ax: Axes, x: Array, y: Array, names: Iterable[object], size: float = 9) -> None:
    """Write each name at the nearest free place. Call it last, once the limits are set.

    A name that has to move away from its point gets a line to it.
    """
    figure = ax.figure
    if isinstance(figure.figure.get_layout_engine(), ConstrainedLayoutEngine):
        figure.figure.draw_without_rendering()  # the axes get their final size only when drawn
    ax.apply_aspect()
    point = figure.dpi / 72
    centres = ax.transData.transform(np.column_stack([x, y]))
    taken = [np.r_[centre - 3.5 * point, centre + 3.5 * point] for centre in centres]
    taken += [text.get_window_extent().extents for text in ax.texts]
    for centre, name in zip(centres, names, strict=True):
        text = ax.text(0, 0, plain(name), ha="center", va="center", fontsize=size)
        half = np.array(text.get_window_extent().size) / 2 + point
        places = centre + _DIRECTIONS * (half + _DISTANCES * point)
        boxes = np.hstack([places - half, places + half])
        best = int(np.argmin(_clashes(boxes, np.array(taken), np.array(ax.bbox.extents))))
        taken.append(boxes[best])
        to_data = ax.transData.inverted()
        text.set_position(tuple(to_data.transform(places[best])))
        if _DISTANCES[best] > _DISTANCES[0]:
            ends = to_data.transform([centre, places[best] - _DIRECTIONS[best] * half])
            ax.add_artist(Line2D(ends[:, 0], ends[:, 1], color=GREY, linewidth=0.6, zorder=1.5))


def _clashes(boxes: Array, taken: Array, frame: Array) -> Array:
    """How many taken boxes each box covers; leaving the frame is worse. Rows are x0, y0, x1, y1."""
    covers = (boxes[:, None, :2] < taken[:, 2:]) & (boxes[:, None, 2:] > taken[:, :2])
    outside = (boxes[:, :2] < frame[:2]) | (boxes[:, 2:] > frame[2:])
    return np.asarray(covers.all(axis=-1).sum(axis=-1) + 9 * outside.any(axis=-1))
