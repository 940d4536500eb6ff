"""The base class of every explorer."""

import base64
import warnings
from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import partial
from types import SimpleNamespace
from typing import Any, ClassVar

from IPython.core.getipython import get_ipython
from matplotlib.figure import Figure
from PIL.Image import Image

from prognose_edu.inputs import ForecastWarning, one_of, whole_number
from prognose_edu.widgets.controls import Control, Slider
from prognose_edu.widgets.picture import Picture, as_png
from prognose_edu.widgets.task import TryThis, Use
from prognose_edu.widgets.view import View


class Explorer(ABC):
    """A picture that follows its controls, with one sentence on what it shows.

    A subclass passes its controls to ``__init__`` and reads their values from `state`. It draws
    in two steps: `background` whenever a menu or a switch changes, and `foreground` after every
    change. Only the second runs while a slider is dragged.

    Attributes:
        state: The current value of each control, by name.
        sentence: What the numbers mean.
        notes: The warnings that the current settings caused.
        error: What went wrong with the current settings; empty if nothing did.
        tasks: The lesson's "Try this" tasks, by number.
    """

    alt: ClassVar[str]
    """What the picture shows, for readers who cannot see it."""

    size: ClassVar[tuple[float, float]] = (8.2, 3.8)

    def __init__(self, **controls: Control) -> None:
        self.controls = controls
        self.state = SimpleNamespace(**{name: c.start for name, c in controls.items()})
        self.sentence = self.error = ""
        self.notes: list[str] = []
        self.tasks: dict[int, TryThis] = {}
        self._background_notes: list[str] = []
        self._picture: Picture | None = None
        self._png: bytes | None = None
        self._view: View | None = None
        self._draw()

    @abstractmethod
    def background(self, figure: Figure) -> None:
        """Add the axes, with limits that suit every slider position, and all that stays put."""

    @abstractmethod
    def foreground(self) -> str:
        """Draw what the sliders move on those axes, and return the sentence.

        New lines, patches and texts are shown and later removed. Limits, titles and legends
        belong to the background.
        """

    def actions(self) -> dict[str, Callable[[], object]]:
        """The buttons, by label."""
        return {"Reset": self.reset}

    def set(self, **values: Any) -> "Explorer":
        """Move controls from code, as in ``.set(boldness=1.2)``, and return the explorer."""
        for name in values:
            one_of(name, "The control", self.controls)
        values = {name: self.controls[name].check(value) for name, value in values.items()}
        changed = [name for name, value in values.items() if value != getattr(self.state, name)]
        vars(self.state).update(values)
        if not all(isinstance(self.controls[name], Slider) for name in changed):
            self._picture = None
        if self._view:
            self._view.show_values(values)
        self._safely(self._draw)
        return self

    def reset(self) -> "Explorer":
        """Return to the opening state."""
        return self.set(**{name: control.start for name, control in self.controls.items()})

    def task(self, number: int, /, use: Use = (), **start: Any) -> None:
        """Add the lesson's "Try this" of that number, and a button that sets it up.

        Args:
            use: The control or controls that the reader moves. Web pages hold a picture for every
                combination of their values. A dict keeps that number down, as in
                ``{"shift": None, "horizon": [4, 8]}``, where None stands for every value.
            start: The controls that begin elsewhere than in the opening state.
        """
        self.tasks[whole_number(number, "The task's number")] = TryThis.of(
            self.controls, use, start
        )
        if self._view:
            self.close()

    def set_up(self, number: int) -> "Explorer":
        """Move every control to where a task begins."""
        one_of(number, "The task", self.tasks)
        return self.set(**self.tasks[number].opening)

    @property
    def png(self) -> bytes:
        """The current picture."""
        self._png = self._png or as_png(self._pixels)
        return self._png

    @png.setter
    def png(self, picture: bytes) -> None:
        self._png = picture

    @property
    def figure(self) -> Figure:
        """The current picture as a matplotlib figure, to save it for example."""
        return (self._picture or self._draw()).figure

    @property
    def view(self) -> View:
        """The widgets. They are made on first use."""
        if self._view is None:
            set_ups = {f"Set up task {n}": partial(self.set_up, n) for n in self.tasks}
            buttons: dict[str, Callable[[], object]] = {**self.actions(), **set_ups}
            self._view = View(
                self.controls,
                vars(self.state),
                {label: partial(self._safely, action) for label, action in buttons.items()},
                lambda name, value: self._safely(lambda: self.set(**{name: value})),
                self.alt,
            )
            self._show()
        return self._view

    def close(self) -> None:
        """Free the widgets and the figure. Showing the explorer again brings them back."""
        if self._view:
            self._view.close()
        self._view = self._picture = None

    def _draw(self) -> Picture:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            if self._picture is None:
                self._picture = Picture(self.size, self.background)
                self._background_notes = _notes(caught)
            with self._picture.frame():
                self.sentence = self.foreground()
        self.notes = list(dict.fromkeys(self._background_notes + _notes(caught)))
        self._pixels, self._png, self.error = self._picture.pixels(), None, ""
        self._show()
        return self._picture

    def _safely(self, action: Callable[..., object], *args: Any) -> None:
        """Show an error in the explorer. Left alone it would reach only the log console."""
        try:
            action(*args)
        except Exception as error:
            self.error = f"{type(error).__name__}: {error}"
            self._show()

    def _show(self) -> None:
        if self._view:
            self._view.show(self.png, self.sentence, self.notes, self.error)

    def __repr__(self) -> str:
        return f"{type(self).__name__}: {self.error or self.sentence}"

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, Any], dict[str, Any]]:
        """The live widgets, and the picture for readers who have no kernel."""
        _close_earlier_run(self)
        picture = base64.b64encode(self.png).decode("ascii")
        data = self.view.box._repr_mimebundle_() | {"text/plain": repr(self), "image/png": picture}
        return data, {"image/png": {"alt": f"{self.alt} {self.sentence}"}}


def layers(explorer: Explorer) -> tuple[Image, Image]:
    """The picture without what the sliders move, and with it. Web pages store the first once."""
    return (explorer._picture or explorer._draw()).backdrop, explorer._pixels


def _notes(caught: list[warnings.WarningMessage]) -> list[str]:
    """The warnings about the data, as against those about other libraries' future."""
    return [
        str(w.message) for w in caught if issubclass(w.category, ForecastWarning | RuntimeWarning)
    ]


_shown: dict[str, tuple[str, list[Explorer]]] = {}
"""For each notebook cell, its latest run and the explorers that this run showed."""


def _close_earlier_run(explorer: Explorer) -> None:
    """Running a cell again replaces its output, so close the explorers that were in it."""
    request: dict[str, Any] = getattr(get_ipython(), "get_parent", dict)()
    if not request:
        return
    cell = request["metadata"].get("cellId") or request["content"].get("code", "")
    run, explorers = _shown.get(cell, ("", []))
    if run != request["header"]["msg_id"]:
        _shown.pop(cell, None)
        in_use = [explorer, *(other for _, others in _shown.values() for other in others)]
        for earlier in explorers:
            if earlier not in in_use:
                earlier.close()
        explorers = []
    _shown[cell] = request["header"]["msg_id"], [*explorers, explorer]
