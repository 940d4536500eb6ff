"""How a picture uses the room that the browser gives it."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from matplotlib.artist import Artist
from matplotlib.axis import XAxis
from matplotlib.figure import Figure
from matplotlib.text import Text
from matplotlib.ticker import MaxNLocator

from prognose_edu.plots import style
from prognose_edu.plots.narrow import SMALLEST_POINTS

NARROW = 600
"""Below this many CSS pixels the panels stack. Side by side, labels would be under 10 pixels."""

_GAP_INCHES = 0.06
_STACKED_INCHES, _PANEL_INCHES = 4.2, 2.6
_STACKED_SCALES = 80, 100
"""CSS pixels to the inch. At 80, a label of 10 points has 11.1 pixels."""


@dataclass(frozen=True)
class Room:
    """A figure's width in inches, its CSS pixels to the inch, and screen pixels to each of those.

    Equal rooms give equal pictures.
    """

    inches: float
    scale: float = style.DPI
    density: float = 1
    stacked: bool = False

    @classmethod
    def given(cls, inches: float, width: float, density: float) -> "Room":
        """The room for a figure of that many inches in `width` CSS pixels. It never grows."""
        width, density = max(width, 200), min(max(density, 1), 3)
        if width >= min(NARROW, inches * style.DPI):
            return cls(inches, min(width / inches, style.DPI), density)
        scale = min(max(width / _STACKED_INCHES, _STACKED_SCALES[0]), _STACKED_SCALES[1])
        return cls(width / scale, scale, density, stacked=True)


PHONE = Room(_STACKED_INCHES, 390 / _STACKED_INCHES, stacked=True)
"""What `Room.given` makes of 390 pixels. Web pages have this one layout for all narrow screens."""


def stack(figure: Figure, heights: Sequence[float]) -> None:
    """Put panels that stand side by side below each other, in the order in which they were made.

    Then titles wrap, and legends above the axes are fitted.
    """
    places = {ax: place for ax in figure.axes if (place := ax.get_subplotspec())}
    panels = list(dict.fromkeys(places.values()))  # twin axes share a place
    if len(panels) > 1 and any(place.get_gridspec().ncols > 1 for place in panels):
        heights = heights or [_PANEL_INCHES] * len(panels)
        rows = figure.add_gridspec(len(panels), 1, height_ratios=heights)
        for ax, place in places.items():
            ax.set_subplotspec(rows[panels.index(place)])
    if heights:
        figure.set_figheight(sum(heights))
    fit_labels(figure)


def fit_labels(figure: Figure) -> None:
    """Lay the panels out without their legends, which would squeeze them, to learn their width."""
    with_legend = [ax for ax in figure.axes if style.take_legend_above(ax)]
    for ax in figure.axes:
        ax.title.set_wrap(True)
    enlarge_small_labels(figure)
    if layout := figure.get_layout_engine():
        layout.execute(figure)
    for ax in with_legend:
        style.tight_legend_above(ax, figure.bbox.x1 - ax.bbox.x0 - _GAP_INCHES * figure.dpi)


def thin_ticks(figure: Figure) -> bool:
    """Take ticks off the crowded horizontal axes of a drawn figure, and say if there were any.

    Matplotlib allows three letters' height for a label, which is too little for a date.
    """
    thinned = False
    for ax in figure.axes:
        locator = ax.xaxis.get_major_locator()
        if isinstance(locator, MaxNLocator):
            for bins in range(len(locator()), 0, -1):
                if not _crowded(ax.xaxis):
                    break
                locator.set_params(nbins=bins, min_n_ticks=1)
                thinned = True
    return thinned


def _crowded(axis: XAxis) -> bool:
    gap = _GAP_INCHES * axis.axes.figure.dpi
    boxes = [label.get_window_extent() for label in axis.get_ticklabels() if label.get_text()]
    return any(one.padded(gap).overlaps(other) for one, other in pairwise(boxes))


def enlarge_small_labels(artist: Artist) -> None:
    """Bring every text in a figure or a part of it up to the size that a phone needs."""
    for text in artist.findobj(Text):
        text.set_fontsize(max(float(text.get_fontsize()), SMALLEST_POINTS))
