"""What an explorer's controls are, and the widget that shows each."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from math import nan
from typing import Any, Protocol

import ipywidgets

from prognose_edu.inputs import one_of, real_number, whole_number


class Control(Protocol):
    """A labelled setting. `start` is the value that the explorer opens on."""

    @property
    def label(self) -> str: ...

    @property
    def start(self) -> Any: ...

    def check(self, value: Any) -> Any:
        """Return the value as the explorer will use it, or raise a ValueError."""

    def stops(self) -> list[Any]:
        """Every value that the widget offers, in order."""

    def text(self, value: Any) -> str:
        """How the value reads beside the label."""

    def widget(self, value: Any) -> Any:
        """Return a new widget that shows `value`."""


TOOLTIP = "tooltip" if hasattr(ipywidgets.DOMWidget, "tooltip") else "description_tooltip"
"""The second is its name in ipywidgets 7."""


def _look(label: str) -> dict[str, Any]:
    return {
        "description": label,
        TOOLTIP: label,
        "style": {"description_width": "11em"},
        "layout": {"width": "31em", "max_width": "98%"},
    }


@dataclass(frozen=True)
class Slider:
    """A number to drag; a whole number if `step` is an int. It leaves the background alone."""

    label: str
    start: float
    low: float
    high: float
    step: float = 1

    def check(self, value: Any) -> float:
        number = real_number(value, self.label, self.low - 1e-9, self.high + 1e-9)
        if isinstance(self.step, int):
            return whole_number(number, self.label, int(self.low))
        return round(number, 10)

    @property
    def _steps(self) -> int:
        return int((self.high - self.low) / self.step + 1e-9)

    def stops(self) -> list[float]:
        return [self.check(self.low + k * self.step) for k in range(self._steps + 1)]

    def nearest(self, value: float) -> float:
        """The stop that lies closest to any number."""
        steps = round((min(max(value, self.low), self.high) - self.low) / self.step)
        return self.check(self.low + min(steps, self._steps) * self.step)

    def read(self, typed: str) -> float:
        """The stop for a typed number, which may have a decimal comma or end in a per cent sign."""
        text = re.sub(r"\s|%$", "", typed.strip()).replace("−", "-")
        if isinstance(self.step, int) and re.fullmatch(r"-?[1-9]\d{0,2}([.,]\d{3})+", text):
            text = re.sub("[.,]", "", text)
        try:
            number = float(text.replace(",", "."))
        except ValueError:
            number = nan
        if not self.low <= number <= self.high:
            ends = f"from {self.text(self.low)} to {self.text(self.high)}"
            raise ValueError(f"{self.label}: type a number {ends}, not “{typed.strip()}”.")
        return self.nearest(number)

    def text(self, value: float) -> str:
        return f"{value + 0.0:.{self._digits}f}"

    @property
    def _digits(self) -> int:
        return -int(Decimal(str(self.step)).as_tuple().exponent)

    def widget(self, value: float) -> Any:
        limits = {"value": value, "min": self.low, "max": self.high, "step": self.step}
        kind = ipywidgets.IntSlider if isinstance(self.step, int) else ipywidgets.FloatSlider
        layout = {"width": "auto", "flex": "1 1 auto"}
        return kind(**limits, readout=False, **_look(self.label) | {"layout": layout})

    def number_box(self, value: float) -> Any:
        """The value as text that can be typed over. It counts on Enter, and on leaving the box."""
        characters = max(len(self.text(self.low)), len(self.text(self.high)), 4)
        layout = {"width": f"calc({characters}ch + 24px)", "flex": "none"}
        box = ipywidgets.Text(
            self.text(value), description=self.label, continuous_update=False, layout=layout
        )
        return box.add_class("prognose-number")


@dataclass(frozen=True)
class Coordinate(Slider):
    """A slider that is not shown, because a handle in the picture moves it."""


@dataclass(frozen=True)
class Choice:
    """One of several values, given as a list or as ``{value: what the menu says}``."""

    label: str
    start: Any
    options: Mapping[Any, str] | Sequence[Any]

    def check(self, value: Any) -> Any:
        one_of(value, self.label, self.options)
        return value

    def stops(self) -> list[Any]:
        return list(self.options)

    def text(self, value: Any) -> str:
        return self.options[value] if isinstance(self.options, Mapping) else str(value)

    def widget(self, value: Any) -> Any:
        options = [(self.text(option), option) for option in self.options]
        return ipywidgets.Dropdown(options=options, value=value, **_look(self.label))


@dataclass(frozen=True)
class Switch:
    """On or off."""

    label: str
    start: bool = False

    def check(self, value: Any) -> bool:
        one_of(value, self.label, (False, True))
        return bool(value)

    def stops(self) -> list[bool]:
        return [False, True]

    def text(self, value: bool) -> str:
        return "on" if value else "off"

    def widget(self, value: bool) -> Any:
        return ipywidgets.Checkbox(value=value, **_look(self.label))
