"""A finished matplotlib figure, laid out again for a narrow screen."""

import io
import warnings
from contextlib import suppress
from functools import cached_property
from itertools import combinations
from math import ceil
from textwrap import fill

from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.legend import Legend
from matplotlib.text import Text
from matplotlib.ticker import FixedLocator
from PIL import Image, ImageOps

from prognose_edu.plots import style
from prognose_edu.plots.narrow import make_changes
from prognose_edu.widgets.figure_copy import copy_of
from prognose_edu.widgets.picture import Picture
from prognose_edu.widgets.room import PHONE, Room, enlarge_small_labels, fit_labels, thin_ticks

_PAD_INCHES = 0.06
_PANEL_INCHES = 2.0
"""The least height of a panel that stood beside others."""
_ROW_NAME_LETTERS = 13


class Still:
    """A figure as it was when it was shown. The figure itself is left as it is.

    Attributes:
        wide: Its picture.
    """

    def __init__(self, figure: Figure, dpi: float) -> None:
        file = io.BytesIO()
        figure.savefig(
            file, format="png", dpi=dpi, bbox_inches="tight", pil_kwargs={"compress_level": 0}
        )
        self.wide: Image.Image = Image.open(file)
        self._copy: Figure | None = None
        with suppress(Exception):  # a figure may hold anything, and not all of it can be copied
            self._copy = copy_of(figure)

    @cached_property
    def narrow(self) -> Image.Image | None:
        """Its picture for a phone, or None if the figure cannot be laid out for one."""
        figure, self._copy = self._copy, None
        with suppress(Exception), warnings.catch_warnings():
            warnings.filterwarnings("error", "constrained_layout not applied")
            return _narrow_picture(figure, PHONE) if figure else None
        return None


def _narrow_picture(figure: Figure, room: Room) -> Image.Image | None:
    """Lay a figure out for the room, which changes it, and return its picture.

    Return None if labels would overlap or be cut off.
    """
    if figure.subfigs:
        return None
    canvas = FigureCanvasAgg(figure)
    figure.set_dpi(Picture.dpi_in(room))
    figure.set_layout_engine("constrained", w_pad=_PAD_INCHES, h_pad=_PAD_INCHES)
    _arrange(figure, room.inches)
    for ax in figure.axes:
        _wrap_labels(ax)
    for text in figure.texts:
        text.set_wrap(text.get_rotation() == 0)
    enlarge_small_labels(figure)
    _gather_legends(figure)
    fit_labels(figure)
    make_changes(figure)
    enlarge_small_labels(figure)
    canvas.draw()  # type: ignore[no-untyped-call]
    if thin_ticks(figure):
        canvas.draw()  # type: ignore[no-untyped-call]
    if _has_label_faults(figure):
        return None
    rgba = canvas.buffer_rgba()  # type: ignore[no-untyped-call]
    image = Image.frombytes("RGBA", rgba.shape[1::-1], rgba)
    return _trimmed(image, round(_PAD_INCHES * figure.dpi))


def _arrange(figure: Figure, inches: float) -> None:
    """Put the panels in reading order into one column, or into two if they are that small."""
    places = {ax: place for ax in figure.axes if (place := ax.get_subplotspec())}
    panels = sorted(set(places.values()), key=lambda p: (p.rowspan.start, p.colspan.start))
    width, height = figure.get_size_inches()
    rows, columns = panels[0].get_gridspec().get_geometry() if panels else (1, 1)
    if len(panels) > 1 and columns > 1:
        across = 2 if len(panels) > 3 and width / columns <= inches / 2 else 1
        down = ceil(len(panels) / across)
        grid = figure.add_gridspec(down, across)
        for ax, place in places.items():
            ax.set_subplotspec(grid[panels.index(place)])
            _label_own_axes(ax)
        height = down * max(min(height / rows, inches / across), _PANEL_INCHES)
    elif rows == 1:
        height = min(height + 0.2, inches + 0.4)  # a legend may take a line more
    figure.set_size_inches(inches, height)


def _label_own_axes(ax: Axes) -> None:
    """A panel that shared a scale no longer stands beside the panel that showed it."""
    if len(ax.get_shared_y_axes().get_siblings(ax)) > 1 and not ax.get_yticklabels():
        ax.tick_params(axis="y", labelleft=True)


def _wrap_labels(ax: Axes) -> None:
    """Long names of rows would leave the axes no room."""
    ax.xaxis.label.set_wrap(True)
    names = [label.get_text() for label in ax.get_yticklabels()]
    wrapped = [name if "\n" in name or "$" in name else _wrapped(name) for name in names]
    if wrapped != names and isinstance(ax.yaxis.get_major_locator(), FixedLocator):
        ax.set_yticklabels(wrapped)


def _wrapped(name: str) -> str:
    """On two lines if it is long, and broken before a bracket if it has one."""
    if len(name) <= _ROW_NAME_LETTERS:
        return name
    if " (" in name:
        return name.replace(" (", "\n(", 1)
    return fill(name, max(_ROW_NAME_LETTERS, 2 * len(name) // 3), break_long_words=False)


def _gather_legends(figure: Figure) -> None:
    """The figure's legend, and one beside its axes, go above the panels in columns that fit."""
    legends = list(figure.legends)
    for ax in figure.axes:
        legend = ax.get_legend()
        if legend and not style.is_legend_above(legend) and _is_beside(legend, ax):
            legends.append(legend)
    entries = [
        (handle, text.get_text())
        for legend in legends
        for handle, text in zip(legend.legend_handles, legend.get_texts(), strict=True)
    ]
    titles = ", ".join(filter(None, (legend.get_title().get_text() for legend in legends)))
    for legend in legends:
        legend.remove()
    side = "lower" if figure.get_suptitle() else "upper"
    look: style.Style = {"title": titles, "loc": f"outside {side} center", "frameon": False}
    for columns in range(len(entries), 0, -1):
        handles, labels = zip(*entries, strict=True)
        legend = figure.legend(handles, labels, ncols=columns, **look)
        if columns == 1 or legend.get_window_extent().width < figure.bbox.width:
            break
        legend.remove()


def _is_beside(legend: Legend, ax: Axes) -> bool:
    box = legend.get_window_extent()
    return bool(box.x0 < ax.bbox.x0 or box.x1 > ax.bbox.x1)


def _has_label_faults(figure: Figure) -> bool:
    """Whether a text of a drawn figure leaves it, or two overlap."""
    texts = list(figure.texts)
    legends = list(figure.legends)
    for ax in figure.axes:
        texts += [child for child in ax.get_children() if isinstance(child, Text)]
        legends += filter(None, [ax.get_legend()])
        for axis in ax.xaxis, ax.yaxis:
            if ax.axison and axis.get_visible():
                low, high = sorted(axis.get_view_interval())
                ticks = axis.get_major_ticks()
                shown = [tick for tick in ticks if low <= tick.get_loc() <= high]
                texts += [axis.label, *(t.label1 for t in shown), *(t.label2 for t in shown)]
    texts += [text for legend in legends for text in legend.get_texts()]
    slack = figure.dpi / 72
    boxes = [
        Text.get_window_extent(text).padded(-slack)  # of an annotation, without its arrow
        for text in texts
        if text.get_visible() and text.get_text().strip()
    ]
    cut = any(figure.bbox.count_contains(box.corners()) < 4 for box in boxes)
    return cut or any(one.overlaps(other) for one, other in combinations(boxes, 2))


def _trimmed(image: Image.Image, margin: int) -> Image.Image:
    """Without the white above and below, which axes of a fixed shape leave."""
    _, top, _, bottom = ImageOps.invert(image.convert("RGB")).getbbox() or (0, 0, *image.size)
    return image.crop((0, max(top - margin, 0), image.width, min(bottom + margin, image.height)))
