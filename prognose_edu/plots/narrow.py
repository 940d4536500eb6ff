"""What a plot changes when a copy of its figure is laid out for a narrow screen."""

from collections.abc import Callable
from functools import partial
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

SMALLEST_POINTS = 10
"""The least size of a label on a narrow screen."""

_LABELS_INCHES, _AXIS_LABEL_INCHES = 0.4, 0.3
_CHANGES = "prognose_narrow_changes"


def when_narrow(ax: Axes, change: Callable[..., object], *arguments: Any) -> None:
    """Have `change` called with these arguments in a narrow copy of the figure.

    The arguments are copied with the figure, and so is the artist whose method `change` is.
    A closure would reach the artists of the original.
    """
    vars(ax).setdefault(_CHANGES, []).append(partial(change, *arguments))


def make_changes(figure: Figure) -> None:
    """Do what `when_narrow` was asked for, in that order."""
    for ax in figure.axes:
        for change in vars(ax).pop(_CHANGES, []):
            change()


def forget_changes(ax: Axes) -> None:
    """For axes that are drawn on again and again, whose changes would pile up."""
    vars(ax).pop(_CHANGES, None)


def fit_height(ax: Axes) -> None:
    """Make the figure so high that axes with one scale in both directions can fill its width."""
    if isinstance(figure := ax.figure, Figure):
        height = figure.get_figwidth() * ax.get_data_ratio() + _LABELS_INCHES
        height += _AXIS_LABEL_INCHES if ax.get_xlabel() else 0
        figure.set_figheight(max(height, figure.get_figheight()))
