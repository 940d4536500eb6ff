"""What code that applies any measure, the package's or a user's, needs to know about it."""

import inspect
from collections.abc import Callable
from numbers import Real
from typing import Any

import numpy as np

from prognose_edu.inputs.decorators import Formula
from prognose_edu.measures.catalogue import measure

AnyMeasure = str | Callable[..., Any]
"""A name from the catalogue, or a function of the actual and the forecast."""


def look_up(chosen: AnyMeasure) -> Callable[..., Any]:
    """The function itself, or the one of that name."""
    if not isinstance(chosen, str) and not callable(chosen):
        raise ValueError(f"A measure must be a name or a function, not {chosen!r}.")
    return measure(chosen) if isinstance(chosen, str) else chosen


def parameters_of(function: Callable[..., Any]) -> dict[str, inspect.Parameter]:
    """The parameters by name; none for compiled functions that have no signature."""
    try:
        return dict(inspect.signature(function).parameters)
    except ValueError:
        return {}


def is_ours(function: object) -> bool:
    """Whether the function applies the input policy itself."""
    return str(getattr(function, "__module__", "")).startswith("prognose_edu.")


def formula_of(function: object) -> Formula | None:
    """The bare formula, unless a user's wrapper has merely inherited it and may do more."""
    formula = getattr(function, "formula", None)
    return formula if formula is getattr(function, "__wrapped__", None) else None


def check_number(name: str, value: Any) -> None:
    """Refuse a result that is not one number."""
    if np.ndim(value) or not isinstance(np.asarray(value).item(), Real):
        raise ValueError(
            f"{name} returns a {type(value).__name__}, not a number. Pick one from it, "
            "as in lambda actual, forecast: decompose_mse(actual, forecast).um."
        )
