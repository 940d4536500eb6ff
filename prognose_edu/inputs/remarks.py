"""Warnings that say why and where.

A formula sees bare arrays and knows no period names. It leaves a remark with
`undefined` or `caution`, and whoever called it turns the remarks into warnings.
"""

import inspect
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray


class ForecastWarning(UserWarning):
    """The base of every warning in this package."""


class UndefinedWarning(ForecastWarning):
    """A result does not exist for these data and is nan."""


class MissingValuesWarning(ForecastWarning):
    """Periods inside the sample were left out."""


class ReliabilityWarning(ForecastWarning):
    """A result exists but is likely to mislead."""


class Remark(NamedTuple):
    """What a formula has to say. `where` has one flag per period, or one per series."""

    category: type[ForecastWarning]
    reason: str
    where: NDArray[np.bool_]


_remarks: ContextVar[list[Remark] | None] = ContextVar("remarks", default=None)


def _remark(category: type[ForecastWarning], where: ArrayLike, reason: str) -> None:
    remarks = _remarks.get()
    if remarks is not None and np.any(where):
        remarks.append(Remark(category, reason, np.asarray(where, dtype=bool)))


def undefined(values: ArrayLike, where: ArrayLike, reason: str) -> NDArray[Any]:
    """Return `values` with nan wherever `where` holds, and note the reason."""
    _remark(UndefinedWarning, where, reason)
    return np.where(where, np.nan, values) if np.any(where) else np.asarray(values)


def caution(where: ArrayLike, reason: str) -> None:
    """Note that the result is likely to mislead, if `where` holds anywhere."""
    _remark(ReliabilityWarning, where, reason)


@contextmanager
def collecting() -> Iterator[list[Remark]]:
    """Gather the remarks of the formulas that run inside the block."""
    remarks: list[Remark] = []
    token = _remarks.set(remarks)
    try:
        yield remarks
    finally:
        _remarks.reset(token)


@contextmanager
def explaining(subject: str, periods: pd.Index | None = None) -> Iterator[None]:
    """Turn the remarks made inside the block into warnings about `subject`, one of each kind."""
    with collecting() as remarks:
        yield
    for category, verdict in (
        (UndefinedWarning, "is undefined"),
        (ReliabilityWarning, "may mislead"),
    ):
        reasons = [_located(remark, periods) for remark in remarks if remark.category is category]
        if reasons:
            warn(f"{subject} {verdict}: {'; '.join(dict.fromkeys(reasons))}.", category)


def _located(remark: Remark, periods: pd.Index | None) -> str:
    if periods is None or remark.where.shape != periods.shape:
        return remark.reason
    return f"{remark.reason} {name_periods(periods[remark.where])}"


def period_label(period: object) -> str:
    """A period as text, without the midnight of a date."""
    return str(period).removesuffix(" 00:00:00")


def name_periods(periods: pd.Index, most: int = 6) -> str:
    """Say where: 'in 2015Q2, 2015Q3', or 'at position 2' for input without labels."""
    names = ", ".join(map(period_label, periods[:most]))
    more = f" and {len(periods) - most} more" if len(periods) > most else ""
    return f"{'at position' if periods.name == 'position' else 'in'} {names}{more}"


def warn(message: str, category: type[ForecastWarning]) -> None:
    """Warn, pointing at the user's line and not at one inside the package."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith(("prognose_edu.", "contextlib")):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)
