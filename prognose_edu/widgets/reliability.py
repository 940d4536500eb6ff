"""Lesson 18: what a forecaster knows, against how sure the forecaster sounds."""

import numpy as np
from matplotlib.figure import Figure

from prognose_edu.measures.probabilities import decompose_brier
from prognose_edu.plots import reliability, style
from prognose_edu.simulation.probabilities import stated_probabilities
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Choice, Slider
from prognose_edu.widgets.parts import bar_axes, bars

RATE = 0.3


class ReliabilityExplorer(Explorer):
    """Simulated probabilities of rain, which falls on 30 % of days."""

    alt = (
        "The reliability diagram of simulated rain forecasts, beside bars for the Brier score "
        "and its three parts."
    )
    panel_heights = (3.5, 2.3)

    def __init__(self) -> None:
        self._draws = np.random.default_rng(18).normal(size=(2, 5000))
        super().__init__(
            information=Slider("Information", 0.5, 0.0, 0.9, 0.1),
            confidence=Slider("Confidence", 2.5, 0.25, 4.0, 0.25),
            lean=Slider("Lean towards rain", 0.0, -2.0, 2.0, 0.5),
            days=Choice("Simulated days", 5000, [30, 60, 250, 1000, 5000]),
        )

    def idle_controls(self) -> list[str]:
        # Without information the true odds are the usual ones, so there is no gap to stretch.
        return [] if self.state.information else ["confidence"]

    def background(self, figure: Figure) -> None:
        self._diagram, self._bars = figure.subplots(1, 2, width_ratios=[1, 1.15])
        reliability.reliability_axes(self._diagram)
        names = ["uncer-\ntainty", "− discrimi-\nnation", "+ miscali-\nbration", "= Brier\nscore"]
        if self._room.inches < 5:
            names[1:3] = "− dis-\ncrimi-\nnation", "+ mis-\ncali-\nbration"
        bar_axes(self._bars, names, 0.35)

    def foreground(self) -> str:
        state = self.state
        weather, noise = self._draws[:, : state.days]
        rain, stated = stated_probabilities(
            weather, noise, RATE, state.information, state.confidence, state.lean
        )
        reliability.draw_reliability(self._diagram, rain, stated)
        parts = decompose_brier(rain, stated)
        heights = [parts.uncertainty, parts.discrimination, parts.miscalibration, parts.score]
        bars(self._bars, heights, [style.GREY, style.GREEN, style.ORANGE, style.BLUE], ".3f")
        return f"The Brier score is {parts.score:.3f}. {parts.sentence}"
