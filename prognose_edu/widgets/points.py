"""Lesson 02: drag five forecasts across the regions of the diagram."""

from functools import cache

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import TextPath
from matplotlib.transforms import IdentityTransform

from prognose_edu.inputs import Array
from prognose_edu.measures.classification import region_weights
from prognose_edu.plots import diagram, style
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Coordinate

_POINTS = [  # variable, year, A, P
    ("GNP", 1964, 6.0, 4.5),
    ("GNP", 1965, 2.5, 5.0),
    ("public consumption", 1965, -1.0, 4.0),
    ("employment", 1967, -1.0, -0.5),
    ("job seekers", 1969, -6.0, -7.0),
]
_NAMES = [f"{variable} {year}" for variable, year, _, _ in _POINTS]
_KINDS = {"under": "underestimate", "over": "overestimate", "turning_point": "turning-point error"}
_REACH, _STEP = 8.0, 0.5
_COLUMNS = dict(zip(_KINDS, (0.6, 0.755, 0.915), strict=True))
"""Where each kind stands in the table, as a share of its width."""
_RADIUS, _LEFT_HALF = 6.25, Path.wedge(90, 270)


class PointsExplorer(Explorer):
    """Five of WIFO's forecasts, rounded to half points, to be dragged across the six regions.

    The controls are the outcomes `a1` to `a5` and the forecasts `p1` to `p5`.
    """

    alt = (
        "Five points that can be dragged in the prediction-realisation diagram, beside a table "
        "that counts each as an underestimate, an overestimate or a turning-point error."
    )
    size = (8.2, 4.2)
    panel_heights = (3.9, 3.1)

    def __init__(self) -> None:
        controls = {}
        for k, (name, (_, _, actual, forecast)) in enumerate(zip(_NAMES, _POINTS, strict=True), 1):
            controls[f"a{k}"] = Coordinate(f"Outcome, {name}", actual, -_REACH, _REACH, _STEP)
            controls[f"p{k}"] = Coordinate(f"Forecast, {name}", forecast, -_REACH, _REACH, _STEP)
        super().__init__(**controls)

    def _changes(self) -> Array:
        """The outcomes in one row, and the forecasts in another."""
        return np.reshape([getattr(self.state, name) for name in self.controls], (-1, 2)).T

    def background(self, figure: Figure) -> None:
        self._plane, self._table = figure.subplots(1, 2, width_ratios=[1.05, 1])
        plane, table, narrow = self._plane, self._table, self._room.stacked
        diagram.draw_regions(plane, (-_REACH - 1, _REACH + 1), names=not narrow, size=10)
        if narrow:
            _, _, actual, forecast = map(np.array, zip(*_POINTS, strict=True))
            diagram.name_regions(plane, actual, forecast)
        ticks = np.linspace(-_REACH, _REACH, 5)
        plane.set(xticks=ticks, yticks=ticks)
        last = len(_POINTS) - 1
        table.set(xlim=(0, 1), ylim=(last + 1.4, -1.4))
        table.set_axis_off()
        for kind, x in _COLUMNS.items():
            table.text(x, -0.6, diagram.SHORT_NAMES[kind], ha="center", va="bottom", size=10)
            colour = diagram.REGIONS[kind]["color"]
            table.bar(x, last + 1.9, 0.14, -0.5, color=colour, alpha=0.1)
        for row, (variable, *_) in enumerate(_POINTS):
            table.text(0.09, row, variable, va="bottom", size=10)
        table.hlines([-0.5, last + 0.5], 0, 1, **style.GUIDE)
        table.text(0.09, last + 1, "count", va="center", weight="bold")

    def foreground(self) -> str:
        actual, forecast = self._changes()
        weights = region_weights(actual, forecast)
        rows = np.arange(len(_POINTS))
        colours = [[diagram.REGIONS[k]["color"] for k in _KINDS if weights[k][row]] for row in rows]
        _numbered_dots(self._plane, actual, forecast, colours)
        _numbered_dots(self._table, np.full(len(rows), 0.035), rows, colours)
        for row, (name, a, p) in enumerate(zip(_NAMES, actual, forecast, strict=True)):
            self.add_handle(name, self._plane, f"a{row + 1}", f"p{row + 1}")
            values = f"{_POINTS[row][1]}: P {p:zg}, A {a:zg}".replace("-", "−")
            self._table.text(0.09, row + 0.05, values, va="top", size=10, color=style.GREY)
        for kind in _KINDS:
            self._draw_column(kind, weights[kind])
        under, over, turning = (_tally(_KINDS[kind], weights[kind]) for kind in _KINDS)
        on_border = any(0.5 in weights[kind] for kind in _KINDS)
        rule = " A point on a border counts half for each side." if on_border else ""
        return f"{under}, {over} and {turning}.{rule}"

    def _draw_column(self, kind: str, weights: Array) -> None:
        x, colour = _COLUMNS[kind], diagram.REGIONS[kind]["color"]
        for weight, fill in (1, "full"), (0.5, "left"):
            if len(rows := np.flatnonzero(weights == weight)):
                self._table.plot([x] * len(rows), rows, "o", color=colour, ms=11, fillstyle=fill)
        count = _count(weights)
        self._table.text(x, len(weights), count, ha="center", va="center", size=13, weight="bold")


def _numbered_dots(ax: Axes, x: Array, y: Array, colours: list[list[str]]) -> None:
    """Each dot in the colour of its region, or in those of both if it lies on a border.

    They are one artist, since an artist for each part would take a third of a frame's time.
    """
    shapes, fills = [], []
    for number, own in enumerate(colours, 1):
        shapes += [Path.unit_circle(), _LEFT_HALF, _digit(number)]
        fills += [own[-1], own[0], "white"]
    dots = PathCollection(shapes, [_RADIUS**2], facecolors=fills, linewidths=0, zorder=3)
    dots.set(offsets=np.column_stack([x, y]).repeat(3, axis=0), offset_transform=ax.transData)
    dots.set(transform=IdentityTransform(), clip_on=False)
    ax.add_collection(dots, autolim=False)


@cache
def _digit(number: int) -> Path:
    """A digit's outline, in the middle of the unit circle."""
    outline = TextPath((0, 0), str(number), size=1.5, prop=FontProperties(weight="bold"))
    corners = outline.get_extents().get_points()
    return Path(outline.vertices - corners.mean(axis=0), outline.codes)


def _count(weights: Array) -> str:
    return f"{weights.sum():g}".replace("0.5", "½").replace(".5", "½")


def _tally(kind: str, weights: Array) -> str:
    """Such as "1½ underestimates (GNP 1964, half of GNP 1965)"."""
    shares = zip(_NAMES, weights, strict=True)
    names = [name if weight == 1 else f"half of {name}" for name, weight in shares if weight]
    counted = f"{_count(weights)} {kind if 0 < weights.sum() <= 1 else kind + 's'}"
    return f"{counted} ({', '.join(names)})" if names else counted
