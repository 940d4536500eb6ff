"""Lesson 09: one revision on the number line."""

from math import isnan

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from prognose_edu.measures.revisions import ZONES, mirror_image, revision_ratio, zone_weights
from prognose_edu.plots import style
from prognose_edu.plots.revisions import ZONE_COLOURS
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Slider

_LOW, _HIGH, _TOP = -0.5, 10.5, 11.5
_MARKS = {"actual": style.ACTUAL, "old": style.RIVAL, "new": style.FORECAST}


class RevisionExplorer(Explorer):
    """Move an old forecast, a new one and the outcome, and see the zone of the revision."""

    alt = (
        "The absolute error of a forecast as a V around the outcome, with the old and the new "
        "forecast on it and the zones A to D shaded behind."
    )

    def __init__(self) -> None:
        super().__init__(
            new=Slider("New forecast", 4.9, 0.0, 10.0, 0.1),
            old=Slider("Old forecast", 4.4, 0.0, 10.0, 0.1),
            actual=Slider("Actual", 6.1, 0.0, 10.0, 0.1),
        )

    def background(self, figure: Figure) -> None:
        self._ax = figure.subplots()
        self._ax.set(xlim=(_LOW, _HIGH), ylim=(-0.6, _TOP), xticks=range(11))
        self._ax.set(xlabel="forecast", ylabel="absolute error")
        for name, role in _MARKS.items():
            look: style.Style = role | {"linestyle": "", "markersize": 9}
            self._ax.plot([], [], label=name, **look)
        label = "as bad as old" if self._room.stacked else "as bad as the old forecast"
        self._ax.plot([], [], ":", color=style.GREY, label=label)
        style.legend_above(self._ax)

    def _shade(self, zone: str, start: float, stop: float) -> None:
        left, right = np.clip(sorted([start, stop]), _LOW, _HIGH)
        look: style.Style = {"color": ZONE_COLOURS[zone], "alpha": 0.3, "linewidth": 0}
        self._ax.add_artist(Rectangle((left, -0.6), right - left, _TOP + 0.6, zorder=0, **look))
        if right - left > 0.29 * self.size[0] / self._room.inches:
            self._ax.text((left + right) / 2, _TOP - 1.2, zone.upper(), ha="center", size=13)

    def foreground(self) -> str:
        actual, old, new = (np.array(getattr(self.state, name)) for name in _MARKS)
        far = 100 * np.sign(actual - old)
        if far:
            edges = [-far, old, actual, mirror_image(actual, old), far]
            for zone, start, stop in zip("dabc", edges, edges[1:], strict=False):
                self._shade(zone, float(start), float(stop))
        else:
            self._shade("d", _LOW, _HIGH)
        x = np.array([_LOW, actual, _HIGH])
        self._ax.plot(x, abs(x - actual), **style.GUIDE)
        self._ax.plot([_LOW, _HIGH], [abs(old - actual)] * 2, ":", color=style.GREY)
        for place, role in zip((actual, old, new), _MARKS.values(), strict=True):
            self._ax.plot(place, abs(place - actual), markersize=10, **role)

        zones = [zone for zone, weight in zone_weights(actual, old, new).items() if weight]
        if not zones:
            return "The forecast is unchanged, so there is no revision to judge."
        q = float(revision_ratio(actual, old, new))
        ratio = "The old forecast was exact, so q is undefined" if isnan(q) else f"q = {q:.2f}"
        verdict = "An exact hit: half A, half B" if len(zones) > 1 else f"Zone {ZONES[zones[0]]}"
        errors = f"from {abs(old - actual):.1f} to {abs(new - actual):.1f}"
        return f"{ratio}. {verdict}. The absolute error goes {errors}."
