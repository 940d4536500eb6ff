"""Find labels that overlap or are cut off."""

from itertools import combinations

from matplotlib.layout_engine import PlaceHolderLayoutEngine
from matplotlib.text import Text


def visible_texts(figure):
    texts = list(figure.texts)
    legends = list(figure.legends)
    for ax in figure.axes:
        texts += [*ax.texts, ax.title, ax._left_title]
        legends += [ax.get_legend()] if ax.get_legend() else []
        for axis in (ax.xaxis, ax.yaxis) if ax.axison else ():
            if axis.get_visible():
                ticks = axis._update_ticks()
                texts += [axis.label, *(t.label1 for t in ticks), *(t.label2 for t in ticks)]
    texts += [text for legend in legends for text in legend.get_texts()]
    return [text for text in texts if text.get_visible() and text.get_text().strip()]


def label_faults(figure):
    """Describe each pair of texts that overlap, and each text that leaves the figure."""
    # An explorer has been drawn already, and has switched its layout off.
    if not isinstance(figure.get_layout_engine(), PlaceHolderLayoutEngine):
        figure.draw_without_rendering()
    boxes = [(t.get_text(), Text.get_window_extent(t).padded(-1)) for t in visible_texts(figure)]
    inside = figure.bbox.contains
    cut = [name for name, b in boxes if not (inside(b.x0, b.y0) and inside(b.x1, b.y1))]
    pairs = [(a, b) for (a, one), (b, other) in combinations(boxes, 2) if one.overlaps(other)]
    return [f"{name!r} is cut off" for name in cut] + [f"{a!r} overlaps {b!r}" for a, b in pairs]
