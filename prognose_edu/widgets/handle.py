"""A handle: a point of the picture that can be dragged, and that sets sliders when it is."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from matplotlib.axes import Axes

from prognose_edu.widgets.controls import Control, Slider


class Track(NamedTuple):
    """One direction in which a handle moves, in data coordinates. An arrow key moves one `step`."""

    at: float
    low: float
    high: float
    step: float


Position = float | str | Track
"""A fixed coordinate; the name of a slider whose value is the coordinate; or a track."""

Sets = Callable[[float, float], Mapping[str, float]]


@dataclass(frozen=True)
class Handle:
    """A handle on linear axes. `sets` gives the sliders' values for a place (x, y)."""

    ax: Axes
    x: Track
    y: Track
    sets: Sets
    sliders: Mapping[str, Slider]

    @classmethod
    def of(
        cls,
        controls: Mapping[str, Control],
        values: Mapping[str, Any],
        ax: Axes,
        x: Position,
        y: Position,
        sets: Sets | None,
    ) -> "Handle":
        """See `Explorer.add_handle`."""
        sliders = {name: c for name, c in controls.items() if isinstance(c, Slider)}

        def track(position: Position) -> Track:
            if isinstance(position, Track):
                return position
            if isinstance(position, str):
                slider = sliders[position]
                return Track(values[position], slider.low, slider.high, slider.step)
            return Track(position, position, position, 0)

        def coordinates(*place: float) -> dict[str, float]:
            named = zip((x, y), place, strict=True)
            return {name: value for name, value in named if isinstance(name, str)}

        sets = sets or coordinates
        across, up = _within(track(x), ax.get_xlim()), _within(track(y), ax.get_ylim())
        return cls(ax, across, up, sets, {n: sliders[n] for n in sets(across.at, up.at)})

    def values_at(self, x: float | None, y: float | None) -> dict[str, float]:
        """What the sliders become when the handle is let go there. None keeps a coordinate."""
        x, y = (
            track.at if wanted is None else min(max(wanted, track.low), track.high)
            for track, wanted in ((self.x, x), (self.y, y))
        )
        return {name: self.sliders[name].nearest(value) for name, value in self.sets(x, y).items()}

    def described(self, values: Mapping[str, Any]) -> dict[str, Any]:
        """The handle for assets/handles.js.

        Each direction has its track, and in `limits` and `edges` where the axis ends: in data
        coordinates, and as fractions of the picture from its top left corner.
        """
        box = self.ax.get_position()
        directions = {
            "x": (self.x, self.ax.get_xlim(), (box.x0, box.x1)),
            "y": (self.y, self.ax.get_ylim(), (1 - box.y0, 1 - box.y1)),
        }
        readings = [f"{s.label}: {s.text(values[name])}" for name, s in self.sliders.items()]
        return {"controls": list(self.sliders), "text": ", ".join(readings)} | {
            name: {key: float(value) for key, value in track._asdict().items()}
            | {"limits": list(map(float, limits)), "edges": [round(float(e), 5) for e in edges]}
            for name, (track, limits, edges) in directions.items()
        }


def _within(track: Track, limits: tuple[float, float]) -> Track:
    """A handle never leaves its axes, even if a slider takes its point out of view."""
    at, low, high = (min(max(value, min(limits)), max(limits)) for value in track[:3])
    return Track(at, low, high, track.step)
