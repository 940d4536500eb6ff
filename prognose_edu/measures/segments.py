"""Segments: runs of errors of one sign. These measures depend on the order of the errors."""

import numpy as np
import pandas as pd

from prognose_edu.inputs import Array, Values, defined_by, measure, prepare, undefined_if
from prognose_edu.measures.arithmetic import compare, last_non_zero, total


def segment_numbers(actual: Array, forecast: Array) -> Array:
    """Each period's segment: 0, 1, ... A new one starts against the last non-zero error."""
    running_sign = last_non_zero(compare(forecast, actual))
    flips = abs(np.diff(running_sign, prepend=0)) == 2
    return np.cumsum(flips, axis=-1)


def segment_sums(actual: Array, forecast: Array) -> Array:
    """The sum of the errors in each segment, followed by zeros up to length n."""
    error = np.where(compare(forecast, actual) == 0, 0, forecast - actual)
    row_starts = np.arange(error.size).reshape(error.shape)[..., :1]
    slots = row_starts + segment_numbers(actual, forecast)
    return np.bincount(slots.ravel(), error.ravel(), error.size).reshape(error.shape)


@defined_by(segment_sums, note="Zeros fill the sums up to the length of the series.")
def error_segments(actual: Values, forecast: Values) -> pd.DataFrame:
    """Cumulative error per segment.

    Formula:
        Σe over each run of errors of one sign

    Args:
        actual, forecast: Outcomes and their forecasts, as levels or as changes. An error of 0
            joins the running segment, and zeros at the start join the first. A missing period
            ends no segment.

    Returns:
        A row for each segment: its `start` and `end`, its number of `periods` and its `sum`.

    Reference:
        Survey after Andres and Spiwoks (1999), sections 4.1 to 4.3.

    >>> error_segments([5, 5, 5, 5], [6, 7, 5, 1])
       start  end  periods  sum
    0      0    2        3  3.0
    1      3    3        1 -4.0
    """
    sample = prepare(actual=actual, forecast=forecast)
    _, first, length = np.unique(
        segment_numbers(sample.actual, sample.forecast), return_index=True, return_counts=True
    )
    return pd.DataFrame(
        {
            "start": sample.periods[first].to_flat_index(),
            "end": sample.periods[first + length - 1].to_flat_index(),
            "periods": length,
            "sum": segment_sums(sample.actual, sample.forecast)[: len(first)],
        }
    )


@measure
@undefined_if("no forecast is too high", lambda result: result <= 0)
def largest_overestimating_segment(actual: Array, forecast: Array) -> Array:
    """Largest overestimating segment.

    Formula:
        max of the positive segment sums

    Args:
        actual, forecast: Outcomes and their forecasts, as levels or as changes.

    Returns:
        The most that piled up in one run of overestimates; undefined if there is none.

    Reference:
        Survey after Andres and Spiwoks (1999), section 4.4.

    >>> largest_overestimating_segment([5, 5, 5, 5], [6, 7, 1, 7])
    3.0
    """
    return segment_sums(actual, forecast).max(axis=-1)


@measure
@undefined_if("no forecast is too low", lambda result: result >= 0)
def largest_underestimating_segment(actual: Array, forecast: Array) -> Array:
    """Largest underestimating segment.

    Formula:
        min of the negative segment sums

    Args:
        actual, forecast: Outcomes and their forecasts, as levels or as changes.

    Returns:
        The most that piled up in one run of underestimates, with its sign; undefined if there is
        none.

    Reference:
        Survey after Andres and Spiwoks (1999), section 4.5, which prints a maximum. Of negative
        sums that would be the mildest run, and its text asks for the worst.

    >>> largest_underestimating_segment([5, 5, 5, 5], [4, 3, 9, 3])
    -3.0
    """
    return segment_sums(actual, forecast).min(axis=-1)


@measure
def largest_segment(actual: Array, forecast: Array) -> Array:
    """Largest segment.

    Formula:
        max |segment sum|

    Args:
        actual, forecast: Outcomes and their forecasts, as levels or as changes.

    Returns:
        The most that piled up in one run, whatever its sign.

    Reference:
        Survey after Andres and Spiwoks (1999), section 4.6.

    >>> largest_segment([5, 5, 5, 5], [6, 7, 1, 7])
    4.0
    """
    return abs(segment_sums(actual, forecast)).max(axis=-1)


@measure
@undefined_if("no forecast is too high", lambda result: np.isnan(result))
def mean_overestimating_segment(actual: Array, forecast: Array) -> Array:
    """Mean overestimating segment.

    Formula:
        Σ max(e, 0) / number of positive segments

    Args:
        actual, forecast: Outcomes and their forecasts, as levels or as changes.

    Returns:
        What piles up in an average run of overestimates; undefined if there is none.

    Reference:
        Survey after Andres and Spiwoks (1999), section 4.7.

    >>> mean_overestimating_segment([5, 5, 5, 5], [6, 7, 1, 7])
    2.5
    """
    sums = segment_sums(actual, forecast)
    return total(np.maximum(sums, 0)) / total(sums > 0)


@measure
@undefined_if("no forecast is too low", lambda result: np.isnan(result))
def mean_underestimating_segment(actual: Array, forecast: Array) -> Array:
    """Mean underestimating segment.

    Formula:
        Σ min(e, 0) / number of negative segments

    Args:
        actual, forecast: Outcomes and their forecasts, as levels or as changes.

    Returns:
        What piles up in an average run of underestimates, with its sign; undefined if there is
        none.

    Reference:
        Survey after Andres and Spiwoks (1999), section 4.8.

    >>> mean_underestimating_segment([5, 5, 5, 5], [4, 3, 9, 3])
    -2.5
    """
    sums = segment_sums(actual, forecast)
    return total(np.minimum(sums, 0)) / total(sums < 0)


@measure
def mean_segment(actual: Array, forecast: Array) -> Array:
    """Mean segment.

    Formula:
        Σ|e| / number of segments

    Args:
        actual, forecast: Outcomes and their forecasts, as levels or as changes.

    Returns:
        What piles up in an average run, whatever its sign.

    Reference:
        Survey after Andres and Spiwoks (1999), section 4.9.

    >>> mean_segment([5, 5, 5, 5], [6, 7, 1, 7])
    3.0
    """
    segments = segment_numbers(actual, forecast)[..., -1] + 1
    return total(abs(forecast - actual)) / segments
