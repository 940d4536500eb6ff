"""From levels to changes."""

import numpy as np
import pandas as pd

from prognose_edu.inputs import (
    Array,
    Values,
    after,
    before,
    caution,
    defined_by,
    explaining,
    one_of,
    undefined,
)
from prognose_edu.inputs.sample import align_with_base
from prognose_edu.measures.arithmetic import are_equal, total

KINDS_OF_CHANGE = ("absolute", "relative", "log")


def _where_defined(result: Array, base: Array, level: Array, change: str) -> Array:
    """No change for a series that equals its base up to rounding, and nan where there is none."""
    if (same := are_equal(level, base)).any():
        result = np.where(same[..., None], 0.0, result)
    if change == "absolute":
        return result
    result = undefined(result, base == 0, "the base is 0")
    reason = "a log change needs a value with the sign of its base, and there is none"
    other_sign = (np.sign(base) * np.sign(level) < 1) | np.isinf(result)
    return undefined(result, other_sign & (base != 0), reason) if change == "log" else result


@before(lambda change: one_of(change, "change", KINDS_OF_CHANGE))
@after(_where_defined)
def change_from(base: Array, level: Array, change: str) -> Array:
    """The change from base to level: "absolute", "relative" or "log"."""
    if change == "absolute":
        return level - base
    relative = (level - base) / base
    return relative if change == "relative" else np.log1p(relative)  # ln(level / base)


def check_base(actual: Array, base: Array, change: str) -> None:
    """Caution against relative or log changes from a base that comes close to zero.

    A base is tiny below a quarter of the median size. The caution is given if at most a quarter
    of the periods have one and they carry over half of the squared changes.
    """
    if change == "absolute":
        return
    advice = 'consider change="absolute", as'
    negative = base < 0
    both_signs = negative.any(axis=-1, keepdims=True) & (base > 0).any(axis=-1, keepdims=True)
    caution(negative & both_signs, f"{advice} the base changes sign and is negative")
    tiny = abs(base) < np.median(abs(base), axis=-1, keepdims=True) / 4
    if not tiny.any():
        return
    few = total(tiny) <= max(1, base.shape[-1] / 4)
    realised = change_from(base, actual, change)
    dominant = few & (total(tiny * realised**2) > total(realised**2) / 2)
    reason = f"{advice} most of the denominator comes from a base near zero"
    caution(tiny & np.asarray(dominant)[..., None], reason)


@defined_by(change_from, note="Unless you give base, it is the level `horizon` periods earlier.")
def changes(
    series: Values, *, horizon: int = 1, change: str = "relative", base: Values | None = None
) -> pd.Series:
    """Changes of a series from its base.

    Formula:
        absolute X − B, relative (X − B) / B, log ln(X / B)

    Args:
        series: The levels X.
        horizon: The base B is the series' own value this many periods earlier.
        change: "absolute", "relative" or "log". Relative and log changes are fractions.
        base: B itself. A predicted change starts from the last *actual*, so pass that here.

    Returns:
        A Series in time order, with nan for periods that have no base.

    Reference:
        Thury (1970); survey after Andres and Spiwoks (1999), section 10.

    >>> changes([100, 110, 99]).tolist()
    [nan, 0.1, -0.1]
    """
    table = align_with_base(horizon, base, actual=series)
    with explaining("The change", table.index):
        values = change_from(table["base"].to_numpy(), table["actual"].to_numpy(), change)
    return pd.Series(values, index=table.index, name="change")
