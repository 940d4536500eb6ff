"""Lesson 07: real forecasts travel through the quality matrix."""

from functools import cache

import numpy as np
from matplotlib.figure import Figure

from prognose_edu.datasets.boe import bank_of_england, bank_of_england_labels
from prognose_edu.inputs import Sample, explaining, prepare_with_base
from prognose_edu.measures.change import KINDS_OF_CHANGE
from prognose_edu.measures.gova import gova
from prognose_edu.measures.quality import cell
from prognose_edu.measures.theil import theil_u2
from prognose_edu.plots import quality, style
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Choice, Slider, Switch
from prognose_edu.widgets.parts import bank_menu, two_places

_HORIZONS = range(1, 9)


@cache
def _sample(variable: str, forecaster: str, horizon: int, as_known: bool) -> Sample:
    table = bank_of_england(variable, forecaster, horizon, history=True)
    base = table["base"] if as_known else None
    return prepare_with_base(table["actual"], table["forecast"], horizon, base)


class QualityExplorer(Explorer):
    """One of the Bank of England's series in the matrix, at horizons of 1 to 8 quarters."""

    alt = (
        "The quality matrix, with GOVA across and U2 upwards. A path joins one forecaster's "
        "places at horizons of 1 to 8 quarters, and a diamond marks the chosen horizon."
    )

    def __init__(self) -> None:
        super().__init__(
            horizon=Slider("Horizon, quarters", 4, _HORIZONS[0], _HORIZONS[-1]),
            variable=bank_menu("variable", "inflation"),
            forecaster=bank_menu("forecaster", "mpr"),
            change=Choice("Changes in U2", "absolute", KINDS_OF_CHANGE[:2]),
            as_known=Switch("Base as known at the time"),
        )

    def _sample(self, horizon: int) -> Sample:
        return _sample(self.state.variable, self.state.forecaster, horizon, self.state.as_known)

    def _place(self, sample: Sample) -> tuple[float, float]:
        u2 = theil_u2.formula(**sample.arrays, change=self.state.change)
        return float(gova.formula(**sample.arrays)), float(u2)

    def background(self, figure: Figure) -> None:
        self._ax = figure.subplots()
        labels = bank_of_england_labels()["label"]
        title = f"{labels[self.state.variable]}, {labels[self.state.forecaster]}"
        self._ax.set_title(f"{title}: horizons 1 to 8", size=11)
        places = np.array([self._place(self._sample(horizon)) for horizon in _HORIZONS])
        quality.draw_places(self._ax, places[:, 0], places[:, 1], _HORIZONS, joined=True)
        self._x, self._y = quality.inside(self._ax, *places.T)

    def foreground(self) -> str:
        horizon, sample = self.state.horizon, self._sample(self.state.horizon)
        with explaining("The verdict", sample.periods):
            ratio, u2 = self._place(sample)
        self._ax.plot(self._x[horizon - 1], self._y[horizon - 1], "D", color=style.ORANGE, ms=7)
        return (
            f"At horizon {horizon}, GOVA is {two_places(ratio)} and U2 on {self.state.change} "
            f"changes is {two_places(u2)}. The verdict: {cell(ratio, u2)}."
        )
