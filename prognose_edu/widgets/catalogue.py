"""Lesson 01: browse the catalogue, and let its measures vote on two forecasts."""

import math
from collections.abc import Mapping

from matplotlib.figure import Figure

from prognose_edu.datasets.boe import bank_of_england
from prognose_edu.inputs import Values, explaining, prepare
from prognose_edu.measures.arithmetic import compare
from prognose_edu.measures.catalogue import catalogue, measure
from prognose_edu.plots import style
from prognose_edu.results import format_number
from prognose_edu.text import counted
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Choice

_VOTING = [
    "Errors in the unit of the series",
    "Cumulative errors",
    "Error segments",
    "Relative errors",
]
_COLUMNS, _STACKED_COLUMNS = 3, 4


class CatalogueExplorer(Explorer):
    """The Bank of England's wage forecasts against a rule of thumb, or your own two forecasts.

    Pass those as ``CatalogueExplorer(actual, {"mine": forecast, "theirs": rival})``. The measures
    that vote are those that score the size of the errors and need no benchmark.
    """

    alt = "The measures sorted by the forecast they prefer, beside the chosen measure's two values."
    size = (8.2, 3.2)
    panel_heights = (5.2,)

    def __init__(
        self, actual: Values | None = None, forecasts: Mapping[str, Values] | None = None
    ) -> None:
        self.own_record = actual is not None
        if actual is None and forecasts is None:
            wages = bank_of_england("wage_growth")
            actual, forecasts = wages["actual"], {"Bank": wages["forecast"], "rule": wages["base"]}
        if actual is None or not isinstance(forecasts, Mapping) or len(forecasts) != 2:
            raise ValueError("Pass actual and two forecasts as {name: forecast}, or nothing.")
        self._names = [str(name) for name in forecasts]
        self._sample = prepare(
            actual=actual, **{f"forecast {k!r}": f for k, f in forecasts.items()}
        )
        self._catalogue = catalogue().set_index("short")
        voters = self._catalogue[self._catalogue["family"].isin(_VOTING)].dropna(subset="best")
        self._votes = {short: self._vote(short, best) for short, best in voters["best"].items()}
        menu = {short: f"{short}: {name}" for short, name in self._catalogue["english"].items()}
        super().__init__(measure=Choice("Measure", "MAP", menu))

    def _scores(self, short: str) -> list[float]:
        actual, *forecasts = self._sample.arrays.values()
        formula = measure(short).formula  # type: ignore[attr-defined]
        return [float(formula(actual, forecast)) for forecast in forecasts]

    def _vote(self, short: str, best: float) -> int:
        """−1 for the first forecast, 1 for the second, 0 for a tie or an undefined score."""
        first, second = (abs(score - best) for score in self._scores(short))
        return 0 if math.isnan(first + second) else int(compare(first, second))

    def background(self, figure: Figure) -> None:
        colours, chosen = (style.BLUE, style.ORANGE), self.state.measure
        camps = [[short for short, vote in self._votes.items() if vote == side] for side in (-1, 1)]
        columns = _STACKED_COLUMNS if self._room.stacked else _COLUMNS
        lines = [max(1, math.ceil(len(voters) / columns)) for voters in camps]
        if self._room.stacked:
            *boards, self._bars = figure.subplots(3, 1, height_ratios=[*lines, 5])
        else:
            *boards, self._bars = figure.subplots(1, 3, width_ratios=[1, 1, 0.8])
            lines = [max(6, *lines)] * 2
        labels = [style.plain(style.shortened(name, 12)) for name in self._names]
        for ax, voters, n, label, colour in zip(boards, camps, lines, labels, colours, strict=True):
            ax.set(xlim=(0, columns), ylim=(n, 0), xticks=[], yticks=[])
            ax.set_facecolor((colour, 0.1))
            ax.spines[:].set_visible(False)
            ax.set_title(f"{label}: {counted(len(voters), 'vote')}")
            for i, short in enumerate(voters):
                box = {"boxstyle": "round", "facecolor": "white"} if short == chosen else None
                x, y = i % columns + 0.5, i // columns + 0.5
                ax.text(x, y, short, ha="center", va="center", bbox=box)
        self._bars.set(title=chosen, yticks=[])
        self._bars.spines[:].set_visible(False)
        if chosen not in self._votes:
            self._bars.set_xticks([])
            self._bars.text(0.5, 0.5, "has no vote here", ha="center", color=style.GREY)
            return
        with explaining(chosen, self._sample.periods):
            scores = self._scores(chosen)
        bars = self._bars.bar([0, 1], [0 if math.isnan(s) else s for s in scores], color=colours)
        self._bars.bar_label(bars, [format_number(s).replace("-", "−") for s in scores], padding=2)
        self._bars.set_xticks([0, 1], labels, size=9 if max(map(len, labels)) > 8 else 10)
        self._bars.use_sticky_edges = False
        self._bars.margins(y=0.2 if self._room.stacked else 0.12)
        self._bars.axhline(0, **style.GUIDE)

    def foreground(self) -> str:
        entry = self._catalogue.loc[self.state.measure]
        verdicts = {-1: self._names[0], 1: self._names[1], 0: "neither"}
        vote = self._votes.get(self.state.measure)
        best = "" if math.isnan(entry["best"]) else f", best {entry['best']:g}"
        return (
            f"{entry['english']} ({entry['german']}), pe.{entry['function']}: "
            f"{entry['formula'].rstrip('.')}. Range: {entry['range']}{best}. "
            f"Pitfall: {entry['pitfall']}" + ("" if vote is None else f" Vote: {verdicts[vote]}.")
        )
