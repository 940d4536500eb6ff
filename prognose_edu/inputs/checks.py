"""Check one argument: a series of numbers, a count, a number or a choice."""

import math
from collections.abc import Collection, Sequence
from decimal import Decimal
from numbers import Integral, Real
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from prognose_edu.inputs.remarks import name_periods

Array: TypeAlias = NDArray[Any]
"""Checked numbers. Time runs along the last axis."""

Values: TypeAlias = Sequence[float | None] | NDArray[Any] | pd.Series
"""What a user may pass as a series."""

ROUNDING = 1e-12
"""Numbers that differ by less than this share of their size count as equal."""


def to_series(values: Values, name: str, *, allow_infinite: bool = False) -> pd.Series:
    """Return a float copy of `values` with nan for missing values, in the order given.

    Input without labels gets the positions 0, 1, ... in an index named "position".
    """
    series = _one_dimensional(values, name)
    if series.empty:
        raise ValueError(f"{name} is empty.")
    index = series.index
    if not isinstance(index, pd.MultiIndex) and index.hasnans:
        raise ValueError(f"{name} has a value without a label. Label every period.")
    if index.has_duplicates:
        raise ValueError(
            f"{name} has duplicate labels: more than one value "
            f"{name_periods(index[index.duplicated()].unique())}. "
            "Select one variable, forecaster and horizon."
        )
    numbers = _floats(series, name)
    if not allow_infinite and np.isinf(numbers).any():
        raise ValueError(f"{name} is infinite {name_periods(index[np.isinf(numbers)])}.")
    return pd.Series(numbers, index=index, name=name)


def _one_dimensional(values: Any, name: str) -> pd.Series:
    if isinstance(values, pd.DataFrame) and values.shape[1] == 1:
        values = values.iloc[:, 0]
    if isinstance(values, pd.Series):
        return values
    if not isinstance(values, np.ndarray):
        values = np.asarray(values, dtype=object)
    if values.ndim == 2 and values.shape[1] == 1:
        values = values[:, 0]
    if values.ndim == 0:
        given = type(values.item()).__name__
        raise ValueError(f"{name} must be a list, an array or a Series, not a single {given}.")
    if values.ndim > 1:
        raise ValueError(f"{name} must be one series, not a table of shape {values.shape}.")
    return pd.Series(values, index=pd.RangeIndex(len(values), name="position"))


def _floats(series: pd.Series, name: str) -> Array:
    if series.dtype.kind in "biuf":
        return np.array(series.to_numpy(dtype=float, na_value=np.nan))
    numbers = np.full(len(series), np.nan)
    for i, value in enumerate(series):
        if isinstance(value, Real | Decimal | np.bool_):
            numbers[i] = float(value)
        elif value is not None and value is not pd.NA:
            kind = "text" if isinstance(value, str) else f"a {type(value).__name__}"
            where = name_periods(series.index[[i]])
            raise ValueError(f"{name} must hold numbers, but has {kind} {where}: {value!r}.")
    return numbers


def whole_number(value: Any, name: str, minimum: int = 1) -> int:
    """Return `value` as an int, or say that it is no whole number from `minimum` up."""
    whole = isinstance(value, Integral) or (isinstance(value, float) and value.is_integer())
    if isinstance(value, bool) or not whole or value < minimum:
        raise ValueError(f"{name} must be a whole number of at least {minimum}, not {value!r}.")
    return int(value)


def real_number(value: Any, name: str, low: float = -math.inf, high: float = math.inf) -> float:
    """Return `value` as a float, or say that it is no finite number from `low` to `high`."""
    if isinstance(value, bool) or not isinstance(value, Real) or not math.isfinite(value):
        raise ValueError(f"{name} must be a finite number, not {value!r}.")
    number = float(clip_rounding(float(value), low, high))
    if not low <= number <= high:
        limits = f"at least {low:g}" if high == math.inf else f"between {low:g} and {high:g}"
        raise ValueError(f"{name} must be {limits}, not {value!r}.")
    return number


def clip_rounding(values: Array | float, low: float, high: float) -> Array:
    """Move values that lie outside a range only by rounding to its ends. Others stay as they are.

    >>> clip_rounding(np.array([-1e-17, 0.5, 1 + 2e-16, 1.1]), 0, 1).tolist()
    [0.0, 0.5, 1.0, 1.1]
    """
    size = max((abs(end) for end in (low, high) if math.isfinite(end)), default=0)
    clipped = np.clip(values, low, high)
    return np.where(abs(values - clipped) <= ROUNDING * size, clipped, values)


def one_of(value: Any, name: str, options: Collection[Any]) -> None:
    """Raise an error that lists the options unless `value` is one of them."""
    if value not in list(options):
        raise ValueError(f"{name} must be one of {', '.join(map(repr, options))}, not {value!r}.")


def as_probabilities(values: Values, name: str = "probabilities") -> Array:
    """Check that the values are not negative and add up to 1."""
    numbers = clip_rounding(to_series(values, name).to_numpy(), 0, 1)
    if not (numbers >= 0).all():
        raise ValueError(f"The {name} must not be negative or missing.")
    if abs(numbers.sum() - 1) > 1e-6:
        raise ValueError(f"The {name} must add up to 1, not to {numbers.sum():.7g}.")
    return np.asarray(numbers / numbers.sum())
