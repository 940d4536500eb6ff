"""Wilcoxon's signed-rank test: does one forecast have the lower loss where the gap is large?"""

from dataclasses import dataclass
from math import isnan

import numpy as np
from scipy.stats import rankdata

from prognose_edu.decision.losses import Loss
from prognose_edu.inference import cosine
from prognose_edu.inference.loss_difference import SAME_LOSS, WHAT_D_IS, loss_difference
from prognose_edu.inference.significance import (
    LEVEL,
    Significance,
    check_length,
    format_pvalue,
    too_few_periods,
    two_sided,
)
from prognose_edu.inputs import (
    Array,
    Values,
    caution,
    defined_by,
    explaining,
    one_of,
    prepare,
    undefined,
    undefined_if,
    whole_number,
)
from prognose_edu.measures.arithmetic import total

EXACT_UP_TO = 50
"""Beyond this many periods the normal approximation is good, and counting is slow."""


@dataclass(frozen=True)
class Wilcoxon(Significance):
    """A negative statistic favours forecast a. `n` leaves out the periods with equal losses."""

    rank_sum_a: float
    rank_sum_b: float

    def rows(self) -> dict[str, object]:
        return {
            "rank sum where a wins": self.rank_sum_a,
            "rank sum where b wins": self.rank_sum_b,
            "statistic": self.statistic,
            "p-value": self.pvalue,
            "periods with a winner": self.n,
            "method": self.method,
        }

    @property
    def sentence(self) -> str:
        if isnan(self.rank_sum_a):
            return "The loss is undefined in some periods, so there is no test."
        if self.rank_sum_a == self.rank_sum_b:
            return "The ranks favour neither forecast."
        lead = f"The ranks favour forecast {'a' if self.rank_sum_a > self.rank_sum_b else 'b'}"
        if isnan(self.pvalue):
            return f"{lead}, but the test is undefined for these data."
        if self.pvalue < LEVEL:
            return f"{lead}, significantly so at 5% ({format_pvalue(self.pvalue)})."
        return f"{lead}, but chance could explain that ({format_pvalue(self.pvalue)})."


def with_ties(d: Array, noise: Array) -> Array:
    """d, with one size for all the differences whose sizes lie within `noise` of each other."""
    order = np.flatnonzero(d)[np.argsort(abs(d[d != 0]))]
    size, noise = abs(d[order]), noise[order]
    starts_a_group = np.r_[True, ~(np.diff(size) <= noise[1:] + noise[:-1])][: len(size)]
    tied = d.copy()
    tied[order] = np.sign(d[order]) * size[starts_a_group][np.cumsum(starts_a_group) - 1]
    return tied


def signed_ranks(d: Array) -> Array:
    """The rank of each |d| with the sign of d. Zeros get 0, and ties share their mean rank."""
    return np.sign(d) * (rankdata(abs(d)) - total(d == 0))


@undefined_if(SAME_LOSS, lambda d: not d.any())
def signed_rank_test(d: Array, exact: bool = True) -> tuple[Array, Array]:
    """z and its p-value, for independent periods."""
    ranks = signed_ranks(d)[d != 0]
    z = total(ranks) / np.sqrt(total(ranks**2))
    return z, exact_pvalue(total(ranks), abs(ranks)) if exact else two_sided(z, np.inf)


def exact_pvalue(rank_sum: Array, sizes: Array) -> Array:
    """The share of all 2ⁿ ways to sign ranks of these sizes whose sum is at least as far from 0."""
    chances = np.ones(1)  # that the positive ranks add up to 0, ½, 1, …
    for halves in np.rint(2 * sizes).astype(int):
        chances = (np.pad(chances, (0, halves)) + np.pad(chances, (halves, 0))) / 2
    smaller_side = np.rint(total(sizes) - abs(rank_sum)).astype(int)
    return np.minimum(2 * np.cumsum(chances)[smaller_side], 1)


@defined_by(
    signed_rank_test,
    note=f"{WHAT_D_IS} For horizon > 1 the signed ranks go to the t_test of pe.holden_peel.",
)
def wilcoxon_test(
    actual: Values,
    forecast_a: Values,
    forecast_b: Values,
    loss: Loss = "squared",
    *,
    horizon: int = 1,
    method: str = "auto",
) -> Wilcoxon:
    """Test whether the loss differences of two forecasts lie symmetrically around 0.

    Formula:
        z = ΣR / √ΣR², where R is the rank of |d| with the sign of d = loss of a − loss of b.
        Zeros drop out and ties share their mean rank. The p-value is the share of all ways to sign
            the ranks that take z as far from 0.
        h > 1: the cosine t-test of `holden_peel` on R, with R = 0 where the losses are equal

    Args:
        actual, forecast_a, forecast_b: Outcomes and two forecasts of them.
        loss: "squared", "absolute", or a function ``loss(actual, forecast)`` of two numbers.
        horizon: h, how many periods ahead the forecasts are made.
        method: "auto" as in the formula; at h = 1 it counts exactly up to 50 periods, ties
            included, and beyond that takes z as normal. "plain" is the test for h = 1 at any
            horizon. "normal" always takes z as normal, without a correction for continuity.
            These two ignore the overlap, and raise too many false alarms when h > 1.

    Returns:
        `.statistic`, negative if the ranks favour a; the two-sided `.pvalue`; `.method`; `.n`, the
        periods with unequal losses; and each forecast's `.rank_sum_a` and `.rank_sum_b` over
        the periods it wins.

    Reference:
        Baumgartner (2002), whose method is "normal". The form for h > 1 is ours, chosen by
        simulation.

    >>> test = wilcoxon_test([0] * 6, [1, 1, 3, 1, 1, 1], [2, 4, 1, 5, 6, 7], loss="absolute")
    >>> test.rank_sum_a, test.rank_sum_b, round(test.statistic, 3), test.pvalue * 2**6
    (19.0, 2.0, -1.782, 6.0)
    """
    horizon = whole_number(horizon, "horizon")
    one_of(method, "method", ("auto", "plain", "normal"))
    sample = prepare(actual=actual, forecast_a=forecast_a, forecast_b=forecast_b)
    with explaining("wilcoxon_test", sample.periods):
        d, noise = loss_difference(**sample.arrays, loss=loss)
        d, n = with_ties(d, noise), int(np.count_nonzero(d))
        ranks = signed_ranks(d)
        if method == "auto" and horizon > 1:
            statistic, pvalue, name = _overlapping(ranks, horizon)
        else:
            exact = method != "normal" and n <= EXACT_UP_TO
            statistic, pvalue = signed_rank_test(d, exact and not np.isnan(d).any())
            name = "exact" if exact else "normal approximation"
            caution(
                horizon > 1,
                f"method={method!r} assumes independent periods, and forecasts with horizon > 1 "
                "overlap, so its p-value tends to be too small",
            )
        caution(0 < n < 6, f"the losses differ in only {n} period(s), too few to show a difference")
    wins_a, wins_b = (float(total(np.maximum(side * ranks, 0))) for side in (-1, 1))
    return Wilcoxon(float(statistic), float(pvalue), n, wins_a, wins_b, method=name)


def _overlapping(ranks: Array, horizon: int) -> tuple[Array, Array, str]:
    n = len(ranks)
    if not ranks.any():
        t = pvalue = undefined(np.nan, True, SAME_LOSS)
    elif horizon >= n:
        t = pvalue = undefined(np.nan, True, too_few_periods(n, horizon))
    else:
        t, pvalue = cosine.t_test(ranks, horizon)
    check_length(n, horizon, t)
    return t, pvalue, cosine.describe(n, horizon)
