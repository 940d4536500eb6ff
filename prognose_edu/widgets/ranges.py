"""Sliders with round steps for a record of any size."""

from dataclasses import dataclass
from math import ceil, floor, log10

from prognose_edu.widgets.controls import Slider

_MOST_STOPS = 20_000
_FINEST = 1e-10
"""A slider rounds its value to ten decimals."""


@dataclass(frozen=True)
class FineSlider(Slider):
    """A slider that may have far more stops than a task could list."""

    def stops(self) -> list[float]:
        if (self.high - self.low) / self.step > _MOST_STOPS:
            raise ValueError(f"{self.label} has too many stops to list.")
        return super().stops()


def power_of_ten(most: float) -> float:
    """The largest one that does not exceed `most`."""
    return float(f"1e{floor(log10(most) + 1e-9)}")


def slider_over(
    label: str, start: float, low: float, high: float, step: float, kind: type[Slider] = Slider
) -> Slider:
    """A slider from `low` to `high` at least, which opens on the stop nearest to `start`.

    Its step is the largest power of ten that does not exceed `step`.
    """
    if step < _FINEST or high - low > 1e15:
        raise ValueError("These numbers are too small or too large for a slider. Change the unit.")
    step = power_of_ten(step)
    first, last = floor(low / step + 1e-9), ceil(high / step - 1e-9)
    low = round(first * step, 10)
    high = round(low + (last - first) * step, 10)
    return kind(label, kind(label, low, low, high, step).nearest(start), low, high, step)


def unrounded(slider: Slider, value: float, exact: float) -> float:
    """A slider's value. The stop that it opens on stands for the record's `exact` number."""
    return exact if value == slider.start else value


def key_step(slider: Slider, span: float) -> float:
    """A whole number of the slider's steps, of which some 20 to 100 make up `span`."""
    step = power_of_ten(span / 20)
    return max(step if span / step <= 100 else 5 * step, slider.step)
