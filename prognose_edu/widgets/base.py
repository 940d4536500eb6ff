"""The base class of every explorer."""

import base64
import warnings
from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Mapping
from functools import partial
from types import SimpleNamespace
from typing import Any, ClassVar

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from PIL.Image import Image

from prognose_edu.inputs import one_of, real_number
from prognose_edu.widgets.controls import Control, Slider
from prognose_edu.widgets.handle import Handle, Position, Sets
from prognose_edu.widgets.notes import from_warnings
from prognose_edu.widgets.picture import Picture, as_frame, as_png
from prognose_edu.widgets.reruns import close_earlier_run
from prognose_edu.widgets.room import Room
from prognose_edu.widgets.surface import Surface
from prognose_edu.widgets.task import Number, TryThis, Use, left_out_note, task_number
from prognose_edu.widgets.view import View


class Explorer(ABC):
    """A picture that follows its controls, with one sentence on what it shows.

    A subclass passes its controls to ``__init__`` and reads their values from `state`. It draws
    in two steps: `background` whenever a menu or a switch changes, and `foreground` after every
    change. Only the second runs while a slider or a handle is dragged.

    Attributes:
        state: The current value of each control, by name.
        sentence: What the numbers mean.
        notes: The warnings that the current settings caused.
        error: What went wrong with the current settings; empty if nothing did.
        tasks: The lesson's "Try this" tasks, by number or letter.
    """

    alt: ClassVar[str]
    """What the picture shows, for readers who cannot see it."""

    size: ClassVar[tuple[float, float]] = (8.2, 3.8)

    panel_heights: ClassVar[tuple[float, ...]] = ()
    """In inches, when the panels stand below each other on a narrow screen. Equal by default."""

    own_record = False
    """Whether it shows the user's data. Tasks that do not fit those are left out."""

    def __init__(self, **controls: Control) -> None:
        self.controls = controls
        self.state = SimpleNamespace(**{name: c.start for name, c in controls.items()})
        self.sentence = self.error = ""
        self.notes: list[str] = []
        self.tasks: dict[Number, TryThis] = {}
        self._left_out: list[Number] = []
        self._background_notes: list[str] = []
        self._handles: dict[str, Handle] = {}
        self._shown_with: dict[str, Any] = {}
        self._room = Room(self.size[0])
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

    def add_handle(
        self, label: str, ax: Axes, x: Position, y: Position, sets: Sets | None = None
    ) -> None:
        """In `foreground`, let the reader drag a point. The browser draws a ring around it.

        Args:
            label: What the point is, for `drag` and for readers who cannot see it.
            x, y: Each is a number, if the handle does not move that way; or the name of the slider
                whose value it is; or a `Track`.
            sets: With a `Track`, a function from a place (x, y) to the values of sliders. Each
                goes to its nearest stop.
        """
        self._handles[label] = Handle.of(self.controls, vars(self.state), ax, x, y, sets)

    def idle_controls(self) -> Collection[str]:
        """The controls by name, and the buttons by label, that do nothing at these settings."""
        return ()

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

    def drag(self, handle: str, x: float | None = None, y: float | None = None) -> "Explorer":
        """Move a handle from code, by its label, to a place in data coordinates."""
        if not self._handles:
            raise ValueError("There is nothing to drag in this picture.")
        one_of(handle, "The handle", self._handles)
        x, y = (None if v is None else real_number(v, name) for name, v in (("x", x), ("y", y)))
        return self.set(**self._handles[handle].values_at(x, y))

    def reset(self) -> "Explorer":
        """Return to the state in which the explorer was shown, or else to its first."""
        starts = {name: control.start for name, control in self.controls.items()}
        return self.set(**starts | self._shown_with)

    def task(self, number: Number, /, use: Use = (), **start: Any) -> None:
        """Add the lesson's "Try this" of that number or letter, and a button that sets it up.

        Args:
            use: The control or controls that the reader moves. Web pages hold a picture for every
                combination of their values. A dict keeps that number down, as in
                ``{"shift": None, "horizon": [4, 8]}``, where None stands for every value.
            start: The controls that begin elsewhere than in the opening state.
        """
        number = task_number(number)
        try:
            self.tasks[number] = TryThis.of(self.controls, use, start)
        except ValueError:
            if not self.own_record:
                raise
            self._left_out.append(number)
            self._safely(self._draw)
        if self._view:
            self.close()

    def set_up(self, number: Number) -> "Explorer":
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
                Surface(self.alt, partial(self._safely, self._answer)),
                restarts=["Reset", *set_ups],
            )
            self._show()
        return self._view

    def close(self) -> None:
        """Free the widgets and the figure. Showing the explorer again brings them back."""
        if self._view:
            self._view.close()
        self._view = self._picture = None

    def _answer(self, request: Mapping[str, Any]) -> None:
        """Do what the picture in the browser asks for. See `Surface`."""
        if "room" in request and give_room(self, Room.given(self.size[0], **request["room"])):
            self._draw()
        move_handles(self, request["moved"])

    def _draw(self) -> Picture:
        self._handles = {}
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            if self._picture is None:
                self._picture = Picture(
                    self._room, self.size[1], self.panel_heights, self.background
                )
                self._background_notes = from_warnings(caught)
            with self._picture.frame():
                self.sentence = self.foreground()
        self.notes = list(dict.fromkeys(self._background_notes + from_warnings(caught)))
        self.notes += [left_out_note(self._left_out)] if self._left_out else []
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
            image, (width, height) = self._view.image, self._css_size()
            with image.hold_sync():
                image.value = as_frame(self._pixels)
                image.frame = {"width": width, "height": height, "handles": handles(self)}
            self._view.show(self.sentence, self.notes, self.error, self.idle_controls())

    def _css_size(self) -> list[float]:
        return [side / self._room.density for side in self._pixels.size]

    def __repr__(self) -> str:
        return f"{type(self).__name__}: {self.error or self.sentence}"

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, Any], dict[str, Any]]:
        """The live widgets, and the picture for readers who have no kernel."""
        close_earlier_run(self)
        keep_as_shown(self)
        picture = base64.b64encode(self.png).decode("ascii")
        about: dict[str, Any] = {"alt": f"{self.alt} {self.sentence}"}
        if self._room.density != 1:
            about["width"] = round(self._css_size()[0])
        data, metadata = self.view.bundle()
        data |= {"text/plain": repr(self), "image/png": picture}
        return data, metadata | {"image/png": about}


def keep_as_shown(explorer: Explorer) -> None:
    """Make the current state the one that Reset returns to."""
    explorer._shown_with = dict(vars(explorer.state))


def handles(explorer: Explorer) -> dict[str, Any]:
    """The handles of the current picture by label, as assets/handles.js takes them."""
    shown = {} if explorer.error else explorer._handles
    return {label: handle.described(vars(explorer.state)) for label, handle in shown.items()}


def move_handles(explorer: Explorer, moved: Mapping[str, Mapping[str, float]]) -> None:
    """Take the places that a browser reports. A handle may have gone since it was dragged."""
    for label, place in moved.items():
        if label in explorer._handles:
            explorer.drag(label, place["x"], place["y"])


def give_room(explorer: Explorer, room: Room) -> bool:
    """Lay the next picture out for this room, and say whether it is another than before."""
    changed = room != explorer._room
    if changed:
        explorer._room, explorer._picture = room, None
    return changed


def layers(explorer: Explorer) -> tuple[Image, Image]:
    """The picture without what the sliders move, and with it. Web pages store the first once."""
    return (explorer._picture or explorer._draw()).backdrop, explorer._pixels
