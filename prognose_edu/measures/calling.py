"""What code that applies any measure, the package's or a user's, needs to know about it."""

import functools
import inspect
from collections.abc import Callable
from numbers import Real
from typing import Any

import numpy as np

from prognose_edu.inputs.decorators import Formula
from prognose_edu.measures.catalogue import find_test, measure

AnyMeasure = str | Callable[..., Any]
"""The name of a measure or a test, or a function of the actual and the forecast."""


def look_up(chosen: AnyMeasure) -> tuple[Callable[..., Any], dict[str, Any]]:
    """The function, and the options set by `functools.partial`. A test gives its p-value."""
    if isinstance(chosen, str):
        chosen = find_test(chosen) or measure(chosen)
    if not callable(chosen):
        raise ValueError(f"A measure must be a name or a function, not {chosen!r}.")
    function, options = chosen, {}
    if isinstance(chosen, functools.partial) and not chosen.args:
        function, options = chosen.func, dict(chosen.keywords)
    if _is_test(function):
        function = _pvalue_of(function)
    return function, options


def _is_test(function: Callable[..., Any]) -> bool:
    result = getattr(function, "__annotations__", {}).get("return")
    return "pvalue" in getattr(result, "__dataclass_fields__", ())


def _pvalue_of(test: Callable[..., Any]) -> Callable[..., float]:
    @functools.wraps(test)
    def pvalue(*series: Any, **options: Any) -> float:
        return test(*series, **options).pvalue

    pvalue.__name__ += "_pvalue"
    return pvalue


def name_of(function: Callable[..., Any]) -> str:
    """What results and messages call the function."""
    return getattr(getattr(function, "func", function), "__name__", "measure")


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


def check_options(function: Callable[..., Any], options: dict[str, Any]) -> None:
    """Refuse options that the function does not take, and the lack of one that it needs."""
    name, others = name_of(function), list(parameters_of(function).values())[2:]
    named = {p.name: p for p in others if p.kind not in (p.VAR_KEYWORD, p.VAR_POSITIONAL)}
    if missing := [key for key, p in named.items() if p.default is p.empty and key not in options]:
        raise ValueError(f"{name} needs {missing[0]} as well: pass {missing[0]}=.")
    if len(named) == len(others) and (unknown := [key for key in options if key not in named]):
        raise ValueError(f"{name} takes no {unknown[0]}.")


def check_one_forecast(function: Callable[..., Any]) -> None:
    """Refuse a function that compares two forecasts, where only one can be given."""
    if "forecast_b" in parameters_of(function):
        name = name_of(function).removesuffix("_pvalue")
        raise ValueError(
            f"{name} needs a second forecast, and here each is judged by itself. Call it directly, "
            "with the actual, both forecasts and their horizon if it takes one."
        )


def check_number(function: Callable[..., Any], options: dict[str, Any], value: Any) -> None:
    """Refuse a result that is not one number, and say how to pick one from it."""
    if np.ndim(value) == 0 and isinstance(np.asarray(value).item(), Real):
        return
    name = name_of(function)
    refusal = f"{name} returns a {type(value).__name__}, not a number."
    fields = getattr(value, "__dataclass_fields__", ())
    numbers = [field for field in fields if isinstance(getattr(value, field), Real)]
    if not numbers or not is_ours(function):
        raise ValueError(
            f"{refusal} Use a function that returns one number from it. If that depends on the "
            "horizon, give the function a parameter `horizon` and pass it on."
        )
    raise ValueError(
        f"{refusal} Pick one of {', '.join(numbers)}, as in "
        f"{_as_lambda(function, options)}.{numbers[0]}"
    )


def _as_lambda(function: Callable[..., Any], options: dict[str, Any]) -> str:
    """The text of a lambda that calls our function, and drops no horizon, base or option."""
    own = {"horizon": "horizon", "base": "base=None"}
    passed_on = [name for name in own if name in parameters_of(function)]
    keywords = {name: repr(v) if np.ndim(v) == 0 else "..." for name, v in options.items()}
    keywords |= {name: name for name in passed_on}
    head = ", ".join(["actual", "forecast", *(own[name] for name in passed_on)])
    call = ", ".join(["actual", "forecast", *(f"{name}={v}" for name, v in keywords.items())])
    return f"lambda {head}: pe.{name_of(function)}({call})"
