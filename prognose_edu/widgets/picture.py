"""A kept figure whose moving parts are painted over a cached background."""

import io
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import ClassVar

from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from prognose_edu.plots import style
from prognose_edu.plots.narrow import forget_changes
from prognose_edu.widgets.room import Room, enlarge_small_labels, stack, thin_ticks

_MOST_PNG_PIXELS = 700_000


class Picture:
    """Axes, ticks and legends take most of a figure's drawing time, so they are drawn once."""

    dpi: ClassVar[int] = style.DPI
    """Slides and web pages raise this while they run a lesson."""

    def __init__(
        self,
        room: Room,
        height: float,
        panel_heights: Sequence[float],
        background: Callable[[Figure], None],
    ) -> None:
        self._stacked = room.stacked
        self.figure = Figure((room.inches, height), dpi=self.dpi_in(room), facecolor="white")
        self.figure.set_layout_engine("constrained", w_pad=0.08, h_pad=0.08)
        self._canvas = FigureCanvasAgg(self.figure)
        background(self.figure)
        if self._stacked:
            stack(self.figure, panel_heights)
            enlarge_small_labels(self.figure)
        for ax in self.figure.axes:
            style.axes(ax)
        self._canvas.draw()  # type: ignore[no-untyped-call]
        if thin_ticks(self.figure):
            self._canvas.draw()  # type: ignore[no-untyped-call]
        self.figure.set_layout_engine("none")
        for ax in self.figure.axes:
            ax.set_autoscale_on(False)
        self._background = self._canvas.copy_from_bbox(self.figure.bbox)  # type: ignore[no-untyped-call]
        self.backdrop = self.pixels()
        self._fixed = {artist for ax in self.figure.axes for artist in ax.get_children()}

    @classmethod
    def dpi_in(cls, room: Room) -> float:
        """A picture's own pixels to the inch."""
        return cls.dpi * room.scale / style.DPI * room.density

    def _moving(self) -> list[Artist]:
        artists = [a for ax in self.figure.axes for a in ax.get_children() if a not in self._fixed]
        return sorted(artists, key=lambda artist: artist.get_zorder())

    @contextmanager
    def frame(self) -> Iterator[None]:
        """Replace the moving parts by whatever is drawn on the axes inside the block."""
        for artist in self._moving():
            artist.remove()
        for ax in self.figure.axes:
            ax.containers.clear()
            forget_changes(ax)
        yield
        self._canvas.restore_region(self._background)  # type: ignore[no-untyped-call]
        for artist in self._moving():
            if self._stacked:
                enlarge_small_labels(artist)
            self.figure.draw_artist(artist)

    def pixels(self) -> Image.Image:
        """The current frame."""
        rgba = self._canvas.buffer_rgba()  # type: ignore[no-untyped-call]
        return Image.frombytes("RGB", rgba.shape[1::-1], rgba, "raw", "RGBX")


def as_png(image: Image.Image) -> bytes:
    """Compressed for speed and not for size."""
    file = io.BytesIO()
    image.convert("RGB").save(file, "png", compress_level=1)
    return file.getvalue()


def as_frame(image: Image.Image) -> bytes:
    """A picture for the browser, while a control is being moved.

    On a dense screen a PNG would take most of the frame's time. A JPEG takes a quarter of that,
    and its flaws are too fine to see there.
    """
    if image.width * image.height <= _MOST_PNG_PIXELS:
        return as_png(image)
    file = io.BytesIO()
    image.save(file, "jpeg", quality=92, subsampling="4:4:4")
    return file.getvalue()
