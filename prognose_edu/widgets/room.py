"""How a picture uses the room that the browser gives it."""

from collections.abc import Sequence
from dataclasses import dataclass

from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.text import Text

from prognose_edu.plots import style

NARROW = 600
"""Below this many CSS pixels the panels stack. Side by side, labels would be under 10 pixels."""

_SMALLEST_POINTS = 10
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


def stack(figure: Figure, heights: Sequence[float]) -> None:
    """Put panels that stand side by side below each other, in the order in which they were made."""
    places = {ax: place for ax in figure.axes if (place := ax.get_subplotspec())}
    panels = list(dict.fromkeys(places.values()))  # twin axes share a place
    if len(panels) > 1 and any(place.get_gridspec().ncols > 1 for place in panels):
        heights = heights or [_PANEL_INCHES] * len(panels)
        rows = figure.add_gridspec(len(panels), 1, height_ratios=heights)
        for ax, place in places.items():
            ax.set_subplotspec(rows[panels.index(place)])
    if heights:
        figure.set_figheight(sum(heights))


def enlarge_small_labels(artist: Artist) -> None:
    """Bring every text in a figure or a part of it up to the size that a phone needs."""
    for text in artist.findobj(Text):
        text.set_fontsize(max(float(text.get_fontsize()), _SMALLEST_POINTS))
