"""Does the forecast get the direction right more often than chance would?"""

from dataclasses import dataclass
from math import isnan
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import chdtrc, ndtr

from prognose_edu.inference.overlap import Times, complete_with_times, overlap_factor
from prognose_edu.inference.significance import LEVEL, Significance, check_length, format_pvalue
from prognose_edu.inputs import (
    Array,
    Values,
    after,
    caution,
    complete,
    defined_by,
    explaining,
    one_of,
    undefined_if,
)
from prognose_edu.inputs.sample import align_with_base
from prognose_edu.measures.arithmetic import compare, mean, total
from prognose_edu.text import counted


@dataclass(frozen=True)
class DirectionTest(Significance):
    """The χ² test of a 2×2 table of directions, with Pesaran and Timmermann's beside it.

    `counts` holds a, b, c and d: the `table`, row by row.
    """

    counts: tuple[int, ...]
    success_rate: float
    chance_rate: float
    pt_statistic: float
    pt_pvalue: float
    horizon: int

    @property
    def table(self) -> pd.DataFrame:
        """How often each predicted direction met each actual one."""
        return pd.DataFrame(
            np.reshape(self.counts, (2, 2)),
            index=["predicted up", "predicted down"],
            columns=["went up", "went down"],
        )

    def rows(self) -> dict[str, object]:
        a, b, c, d = self.counts
        return {
            "predicted up: went up, down": f"{a}, {b}",
            "predicted down: went up, down": f"{c}, {d}",
            "success rate": round(self.success_rate, 3),
            "expected by chance": round(self.chance_rate, 3),
            "χ²": self.statistic,
            "p-value": self.pvalue,
            "Pesaran-Timmermann": self.pt_statistic,
            "its p-value, one-sided": self.pt_pvalue,
            "method": self.method,
        }

    @property
    def sentence(self) -> str:
        record = (
            f"The direction was right in {self.success_rate:.0%} of {counted(self.n, 'period')}, "
            f"and chance would give {self.chance_rate:.0%}"
        )
        if isnan(self.pvalue):
            return f"{record}; there is no test, as forecast or outcome always went one way."
        if self.pvalue >= LEVEL:
            return f"{record}; luck could explain the record ({format_pvalue(self.pvalue)})."
        side = "better" if self.success_rate > self.chance_rate else "worse"
        return f"{record}; that is significantly {side} than chance ({format_pvalue(self.pvalue)})."


def direction_counts(rose: Array, said_up: Array) -> Array:
    """The table's cells a, b, c and d. They are floats, as their products outgrow integers."""
    cells = said_up & rose, said_up & ~rose, ~said_up & rose, ~said_up & ~rose
    return np.array([total(cell) for cell in cells], dtype=float)


_EMPTY = "so the table has an empty {}; use a longer sample, or growth rates for trending levels"


@undefined_if(
    f"one direction never occurs, {_EMPTY.format('column')}",
    lambda a, b, c, d: (a + c) * (b + d) == 0,
)
@undefined_if(
    f"one direction is never predicted, {_EMPTY.format('row')}",
    lambda a, b, c, d: (a + b) * (c + d) == 0,
)
def chi_squared(a: Array, b: Array, c: Array, d: Array) -> Array:
    """Pearson's statistic for a 2×2 table, without a continuity correction."""
    return (a + b + c + d) * (a * d - b * c) ** 2 / ((a + b) * (c + d) * (a + c) * (b + d))


def _no_test_without_chi2(result: dict[str, Array]) -> dict[str, Any]:
    if np.isnan(result["statistic"]):
        return result | {"pt_statistic": np.nan, "pt_pvalue": np.nan}
    return result


@after(_no_test_without_chi2)
def direction_statistics(rose: Array, said_up: Array, factor: float = 1.0) -> dict[str, Array]:
    """Both tests, and the two rates that they compare."""
    a, b, c, d = direction_counts(rose, said_up)
    n, p, q = len(rose), mean(rose), mean(said_up)
    success, chance = (a + d) / n, p * q + (1 - p) * (1 - q)
    chi2 = chi_squared(a, b, c, d) / factor
    # Pesaran and Timmermann's var(success) − var(chance), multiplied out and to order 1/n.
    pt = (success - chance) / np.sqrt(factor * 4 * p * (1 - p) * q * (1 - q) / n)
    return {
        "success_rate": success,
        "chance_rate": chance,
        "statistic": chi2,
        "pvalue": chdtrc(1, chi2),
        "pt_statistic": pt,
        "pt_pvalue": ndtr(-pt),
    }


def judge_directions(
    rose: Array, said_up: Array, horizon: int = 1, times: Times = None, method: str = "auto"
) -> DirectionTest:
    """`direction_test` on a flag for each period."""
    n, p, q = len(rose), mean(rose), mean(said_up)
    allowing = method == "auto" and horizon > 1 and 0 < p < 1 and 0 < q < 1
    factor = float(overlap_factor(rose, said_up, horizon, times)) if allowing else 1.0
    found = direction_statistics(rose, said_up, factor)
    statistic, pvalue = found["statistic"], found["pvalue"]
    check_length(n, horizon, statistic)
    caution(
        pvalue < LEVEL and horizon > 1 and not allowing,
        f"changes over {horizon} periods overlap, which makes the p-value too small, so use "
        "method='auto'",
    )
    caution(
        pvalue < LEVEL and n * min(p, 1 - p) * min(q, 1 - q) < 1,
        "a cell of the table expects less than 1 period, which makes the p-value too small",
    )
    return DirectionTest(
        **{name: float(value) for name, value in found.items()},
        n=n,
        counts=tuple(int(count) for count in direction_counts(rose, said_up)),
        horizon=int(horizon),
        method=f"χ² divided by {factor:.2f} for the overlap" if allowing else "Pearson's χ²",
    )


@defined_by(
    direction_statistics,
    note="rose is actual ≥ base, and said_up is forecast ≥ base. For horizon > 1, factor is the "
    "overlap_factor in prognose_edu/inference/overlap.py.",
)
def direction_test(
    actual: Values,
    forecast: Values,
    *,
    horizon: int = 1,
    base: Values | None = None,
    forecast_base: Values | None = None,
    method: str = "auto",
) -> DirectionTest:
    """Test whether the predicted direction is independent of the actual one.

    Formula:
        χ² = n (a d − b c)² / ((a + b)(c + d)(a + c)(b + d)) with 1 degree of freedom, for the 2×2
            table of P − B ≥ 0 against A − B ≥ 0; the success rate is (a + d) / n
        h > 1: χ² is divided by 1 + 2 Σ_{k<h} r_k(rose) r_k(said up) if that is above 1, where r_k
            is the autocorrelation of the series of zeros and ones

    Args:
        actual, forecast: Outcomes and their forecasts, as levels. No change counts as up.
        horizon: The base B is the actual this many periods earlier. Changes over several periods
            overlap.
        base: B as it was known at the time. Zeros compare the signs of series of changes.
        forecast_base: Where the predicted change starts, if not at B. For next-year forecasts
            Baumgartner takes the forecast of the current year that was published with them,
            and horizon=1.
        method: "auto" as in the formula; or "plain", which ignores the overlap and raises too
            many false alarms when h > 1.

    Returns:
        `.statistic` and `.pvalue`, which is small for a forecast that is too often wrong as
        well; the `.table`; the `.success_rate`, and the `.chance_rate` that the same forecasts
        expect in random order. Pesaran and Timmermann's `.pt_statistic` standardises the gap
        between the two rates. It is the root of χ² with the sign of that gap, so its
        `.pt_pvalue` is one-sided. With an empty row or column both tests are undefined.
        A constant forecast of a series that returns to its mean passes honestly, since the
        predicted and the actual change start from the same base.

    Reference:
        Baumgartner (2002), who prints the success rate as (a + b) / n; Pesaran and Timmermann
        (1992). The divisor for h > 1 was chosen by our own simulations.

    >>> test = direction_test([1, 2, 3, 2, 1, 2, 3], [1, 2, 4, 2, 3, 3, 1])
    >>> test.counts, round(test.success_rate, 2), test.statistic
    ((3, 1, 1, 1), 0.67, 0.375)
    """
    start = {} if forecast_base is None else {"forecast_base": forecast_base}
    one_of(method, "method", ("auto", "plain"))
    table = align_with_base(horizon, base, actual=actual, forecast=forecast, **start)
    overlapping = horizon > 1 and method == "auto"
    sample, times = complete_with_times(table) if overlapping else (complete(table), None)
    rose = compare(sample.actual, sample["base"]) >= 0
    said_up = compare(sample.forecast, sample["forecast_base" if start else "base"]) >= 0
    with explaining("direction_test"):
        return judge_directions(rose, said_up, int(horizon), times, method)
