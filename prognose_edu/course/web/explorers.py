"""An explorer as the data that assets/explorer.js shows.

A slider's value travels as its number, and a menu's or a switch's as its position.
"""

from collections.abc import Mapping
from typing import Any

from prognose_edu.widgets.base import Explorer, handles
from prognose_edu.widgets.controls import Control, Coordinate, Slider, Switch

_KINDS = (Coordinate, "coordinate"), (Slider, "slider"), (Switch, "switch"), (object, "choice")

_NOTEBOOK_ONLY = {"Full report"}
"""Buttons whose result is a widget of its own."""


def describe(explorer: Explorer) -> dict[str, Any]:
    """The controls, the buttons, where the explorer stands and where each task opens."""
    controls = explorer.controls
    return {
        "alt": explorer.alt,
        "controls": {name: _control(control) for name, control in controls.items()},
        "buttons": [label for label in explorer.actions() if label not in _NOTEBOOK_ONLY],
        "opening": sent(explorer, vars(explorer.state)),
        "tasks": {
            str(number): {
                "opening": sent(explorer, task.opening),
                "stops": [
                    [name, [_sent(controls[name], value) for value in values]]
                    for name, values in task.stops.items()
                ],
            }
            for number, task in explorer.tasks.items()
        },
    }


def beside_picture(explorer: Explorer) -> dict[str, Any]:
    """What goes with the current picture: its words, its handles, and the idle controls."""
    return {
        "sentence": explorer.sentence,
        "notes": explorer.notes,
        "error": explorer.error,
        "handles": handles(explorer),
        "idle": list(explorer.idle_controls()),
    }


def sent(explorer: Explorer, values: Mapping[str, Any]) -> dict[str, float]:
    return {name: _sent(control, values[name]) for name, control in explorer.controls.items()}


def received(explorer: Explorer, values: Mapping[str, Any]) -> dict[str, Any]:
    """The reverse of `sent`."""
    controls = explorer.controls
    return {
        name: value if isinstance(controls[name], Slider) else controls[name].stops()[value]
        for name, value in values.items()
    }


def _sent(control: Control, value: Any) -> float:
    return float(value) if isinstance(control, Slider) else control.stops().index(value)


def _control(control: Control) -> dict[str, Any]:
    return {
        "label": control.label,
        "kind": next(name for kind, name in _KINDS if isinstance(control, kind)),
        "stops": [[_sent(control, value), control.text(value)] for value in control.stops()],
    }
