"""Lesson 01: forecast a real series for twelve rounds, then meet the Bank of England's record."""

from collections.abc import Callable
from math import ceil, floor
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from prognose_edu.datasets.boe import bank_of_england
from prognose_edu.measures.errors import mae
from prognose_edu.plots import style
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Slider
from prognose_edu.writing import write_whole

_HORIZON = 4
_TARGETS = pd.period_range("2013Q4", "2024Q4", freq="Q", name="period")[::_HORIZON]
_ROUNDS = np.arange(1, len(_TARGETS) + 1)
_ROOM = 4
"""The points by which the axis reaches past the published outcomes, on either side."""
_YOU: style.Style = {"color": style.BLUE, "marker": "s", "linestyle": "", "markersize": 7}
_NEXT: style.Style = {**_YOU, "fillstyle": "none", "markersize": 7}
_BANK: style.Style = {"color": style.ORANGE, "marker": "^", "linestyle": "", "markersize": 8}


class ForecasterExplorer(Explorer):
    """Forecast British inflation four quarters ahead, twelve times. The years show at the end.

    Args:
        keep: A CSV file for the `record` of the first finished game. A file that exists is never
            replaced, since whoever plays again knows the outcomes.
    """

    alt = "Inflation up to the last published outcome, your forecasts so far, and the next target."

    def __init__(self, keep: str | PathLike[str] | None = None) -> None:
        if keep is not None and not isinstance(keep, str | PathLike):
            raise ValueError(f"keep must be the name of a file, not {keep!r}.")
        self._file = None if keep is None else Path(keep).absolute()
        self._data = bank_of_england("inflation", "mpr", _HORIZON, history=True)
        self._forecasts: list[float] = []
        self._kept, self._asking = "", False
        self._places = 1 + (self._data.index.asi8 - _TARGETS[0].ordinal) / _HORIZON
        # The slider opens at its middle, so that it hints at nothing.
        super().__init__(forecast=Slider("Your forecast, %", 2.0, -10.0, 14.0, 0.1))

    @property
    def record(self) -> pd.DataFrame:
        """The rounds played, by target quarter.

        `forecast` is yours and `bank` the Bank's. `actual` is the outcome, and `base` the last
        one that you saw.
        """
        outcomes = self._data["actual"]
        table = pd.DataFrame(
            {"actual": outcomes, "base": outcomes.shift(_HORIZON), "bank": self._data["forecast"]}
        ).loc[_TARGETS[: len(self._forecasts)]]
        table.insert(0, "forecast", np.array(self._forecasts, dtype=float))
        return table

    def actions(self) -> dict[str, Callable[[], object]]:
        return {"Publish forecast": self.publish, "Reset": self._reset_after_asking}

    def idle_controls(self) -> list[str]:
        return ["forecast", "Publish forecast"] if len(self._forecasts) == len(_TARGETS) else []

    def set(self, **values: Any) -> Explorer:
        """Move the forecast from code. The axis grows if it has to."""
        forecast = self.controls["forecast"].check(values.get("forecast", self.state.forecast))
        self._asking &= forecast == self.state.forecast
        low, high = self._ax.get_ylim()
        if not low <= forecast <= high:
            self._picture = None
        return super().set(**values)

    def publish(self, forecast: float | None = None) -> "ForecasterExplorer":
        """Commit to this forecast, or to the slider's, and see the outcome."""
        values = {} if forecast is None else {"forecast": self.controls["forecast"].check(forecast)}
        if len(self._forecasts) < len(_TARGETS):
            self._forecasts.append(values.get("forecast", self.state.forecast))
            if len(self._forecasts) == len(_TARGETS) and self._file:
                self._kept = self._keep(self._file)
        self._asking, self._picture = False, None
        self.set(**values)
        return self

    def reset(self) -> Explorer:
        """Start a new game."""
        self._forecasts, self._asking, self._picture = [], False, None
        return super().reset()

    def _reset_after_asking(self) -> None:
        if self._asking or not self._forecasts:
            self.reset()
        else:
            self._asking = True
            self.set()

    def _limits(self) -> tuple[float, float]:
        """The vertical axis. It depends only on what the player knows, or it would be a hint."""
        seen = self._data["actual"].to_numpy()[self._places <= len(self._forecasts)]
        shown = [seen.min() - _ROOM, seen.max() + _ROOM, *self._forecasts, self.state.forecast]
        return floor(min(shown)) - 0.04, ceil(max(shown)) + 0.04

    def _keep(self, file: Path) -> str:
        try:
            if file.exists():
                return f" {file.name} stays as it is; delete it to keep a new game."
            write_whole(file, self.record.round(4).to_csv(lineterminator="\n").encode())
        except OSError as error:
            return f" Your record could not be saved: {error.strerror}."
        return f" Your record is kept in {file.name}."

    def background(self, figure: Figure) -> None:
        self._ax = ax = figure.subplots()
        ticks = _ROUNDS[:: 3 if self._room.stacked else 1]
        ax.set(xlim=(self._places[0], 12.7), ylim=self._limits(), xticks=ticks)
        ax.set(xlabel="round (one a year)", ylabel="inflation, % on a year earlier")
        ax.yaxis.set_major_locator(MaxNLocator(steps=[1, 2, 5], integer=True))
        ax.grid(axis="y", color=style.PALE)
        marks = {"you": _YOU, "Bank of England (at the end)": _BANK}
        style.legend_above(ax, lines={"published outcomes": style.ACTUAL_LINE} | marks)

    def foreground(self) -> str:
        sentence, played = self._draw_rounds(), len(self._forecasts)
        if not self._asking:
            return sentence
        rounds = "the round" if played == 1 else f"the {played} rounds"
        return f"Throw away {rounds} that you have played? Then press Reset again."

    def _draw_rounds(self) -> str:
        ax, record, played = self._ax, self.record, len(self._forecasts)
        rounds, seen = _ROUNDS[:played], self._places <= played
        outcomes = self._data["actual"].to_numpy()[seen]
        ax.plot(self._places[seen], outcomes, **style.ACTUAL_LINE)
        ax.vlines(rounds, record["actual"], record["forecast"], color=style.BLUE)
        ax.plot(rounds, record["forecast"], clip_on=False, **_YOU)
        if played == len(_TARGETS):
            return self._reveal(record)
        ax.axvspan(played, 13, color=style.GREY, alpha=0.12, linewidth=0)
        ax.plot([played, played + 1], [outcomes[-1], self.state.forecast], ":", color=style.BLUE)
        ax.plot(played + 1, self.state.forecast, clip_on=False, **_NEXT)
        self.add_handle("Your forecast", ax, played + 1, "forecast")
        news = "The last published outcome is"
        if played:
            news = f"You said {self._forecasts[-1]:.1f} %, and the outcome was"
        return (
            f"Round {played + 1} of {len(_TARGETS)}. {news} {outcomes[-1]:.1f} %. "
            "What will inflation be a year later? "
            f"Drag your forecast, or publish {self.state.forecast:.1f} %."
        )

    def _reveal(self, record: pd.DataFrame) -> str:
        self._ax.plot(_ROUNDS, record["bank"], **_BANK)
        bottom, every = self._ax.get_ylim()[0] + 0.2, 6 if self._room.stacked else 2
        for place, year in zip(_ROUNDS[::every], _TARGETS.year[::every], strict=True):
            self._ax.text(place, bottom, str(year), ha="center", va="bottom")
        you, bank, rule = (mae(record["actual"], record[c]) for c in ("forecast", "bank", "base"))
        return (
            f"On average you missed by {you:.2f} points, and the Bank by {bank:.2f}. "
            f"Repeating the last published outcome missed by {rule:.2f}.{self._kept}"
        )
