"""Does accuracy hold up after the period that a method was built on?"""

from collections.abc import Hashable
from typing import Any

import numpy as np
import pandas as pd

from prognose_edu.inputs import Array, Values, defined_by, explaining, undefined
from prognose_edu.measures.arithmetic import is_negligible
from prognose_edu.measures.calling import AnyMeasure
from prognose_edu.measures.errors import rmse
from prognose_edu.measures.windows import Windows


def janus_ratio(in_sample: Array, out_of_sample: Array) -> Array:
    """The later score over the earlier one."""
    return out_of_sample / in_sample


@defined_by(
    janus_ratio,
    rmse.formula,
    note="in_sample is the measure, by default rmse, before the split, and out_of_sample from it "
    "on.",
)
def janus(
    actual: Values,
    forecast: Values,
    split: Hashable,
    *,
    measure: AnyMeasure = "rmse",
    **options: Any,
) -> float:
    """Janus coefficient.

    Formula:
        RMSE out of sample / RMSE in sample

    Args:
        actual, forecast: Outcomes and their forecasts, over both parts of the sample.
        split: The first period out of sample: its label, or its position for input without labels.
        measure: Any other measure in place of the RMSE, as a name or a function.
        options: Passed to the measure, such as ``horizon=4``.

    Returns:
        1 if the errors are as large after the split as before it, more if they have grown.

    Reference:
        Survey after Andres and Spiwoks (1999), section 6.7. The formula was unreadable in our copy
        and is rebuilt from the text around it.

    >>> janus([5, 5, 5, 5], [6, 4, 8, 2], split=2)
    3.0
    """
    sample = Windows(actual, forecast, measure, options)
    cut = _position(sample.periods, split)
    with explaining("janus", sample.periods):
        return janus_parts(sample, cut)[-1]


def janus_parts(sample: Windows, cut: int) -> tuple[float, float, float]:
    """The measure on the first `cut` periods, on the others, and the second over the first."""
    before, after = sample.scores([slice(0, cut), slice(cut, len(sample.periods))])
    divisor = undefined(
        before, is_negligible(before, after) | (before == 0), f"{sample.name} is 0 before the split"
    )
    return before, after, float(janus_ratio(divisor, after))


def _position(periods: pd.Index, split: Hashable) -> int:
    """Where the later part starts. A year stands for its first quarter, month or day."""
    if isinstance(periods, pd.PeriodIndex | pd.DatetimeIndex) and isinstance(
        split, int | np.integer
    ):
        split = str(split)
    try:
        cut = int(np.min(np.arange(len(periods))[periods.get_loc(split)]))
    except (KeyError, ValueError, TypeError, pd.errors.InvalidIndexError):
        cut = 0
    if cut == 0:
        raise ValueError(
            f"split must be a period that can be scored, after {periods[0]} and up to "
            f"{periods[-1]}, not {split!r}."
        )
    return cut
