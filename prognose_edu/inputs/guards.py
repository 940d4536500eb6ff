"""Decorators that keep checks out of a formula, so that its body is the definition alone.

Each takes a function whose parameters are some of the formula's, matched by name. One that runs
after the formula may also ask for its `result`.
"""

import functools
import inspect
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numpy as np

from prognose_edu.inputs.remarks import undefined

F = TypeVar("F", bound=Callable[..., Any])


def before(check: Callable[..., object]) -> Callable[[F], F]:
    """Run a check first. It may raise an error or leave a `caution`."""

    def guard(run: Callable[[], Any], ask: Callable[..., Any]) -> Any:
        ask()
        return run()

    return _decorator(check, guard)


def cleaned_by(clean: Callable[..., dict[str, Any]]) -> Callable[[F], F]:
    """Like `before`, for a check that returns arguments by name, to replace the given ones."""
    return _decorator(clean, lambda run, ask: run(**ask()))


def after(adjust: Callable[..., Any]) -> Callable[[F], F]:
    """Return what `adjust` makes of the result. It must deal with any division by 0."""
    return _decorator(adjust, lambda run, ask: ask(result=_quietly(run)))


def undefined_if(reason: str, condition: Callable[..., Any]) -> Callable[[F], F]:
    """Give nan, and a warning with this reason, for each series that meets the condition.

    A condition with a flag for each period lets the warning name the periods.
    """

    def guard(run: Callable[[], Any], ask: Callable[..., Any]) -> Any:
        result = _quietly(run)
        where = np.asarray(ask(result=result))
        if not where.any():
            return result
        undefined(np.nan, where, reason)
        return _with_nan(result, where)

    return _decorator(condition, guard)


def _quietly(run: Callable[[], Any]) -> Any:
    with np.errstate(divide="ignore", invalid="ignore"):
        return run()


def _with_nan(result: Any, where: Any) -> Any:
    if isinstance(result, dict):
        return {name: _with_nan(part, where) for name, part in result.items()}
    if isinstance(result, tuple):
        return tuple(_with_nan(part, where) for part in result)
    return np.where(where.any(axis=-1) if where.ndim > np.ndim(result) else where, np.nan, result)


def _decorator(function: Callable[..., Any], guard: Callable[..., Any]) -> Callable[[F], F]:
    """Call `guard` in place of a formula, with a way to run that and a way to ask `function`."""
    wanted = list(inspect.signature(function).parameters)

    def decorate(formula: F) -> F:
        defaults = {name: p.default for name, p in inspect.signature(formula).parameters.items()}

        @functools.wraps(formula)
        def guarded(*args: Any, **kwargs: Any) -> Any:
            given = defaults | dict(zip(defaults, args, strict=False)) | kwargs

            def ask(**more: Any) -> Any:
                known = given | more
                return function(*(known[name] for name in wanted))

            def run(**replaced: Any) -> Any:
                return formula(**(given | replaced)) if replaced else formula(*args, **kwargs)

            return guard(run, ask)

        return cast(F, guarded)

    return decorate
