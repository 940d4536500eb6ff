"""Diebold and Mariano's test: is the mean loss of two forecasts the same?"""

from dataclasses import dataclass
from math import isnan

import numpy as np

from prognose_edu.decision.losses import Loss
from prognose_edu.inference import cosine
from prognose_edu.inference.loss_difference import SAME_LOSS, WHAT_D_IS, loss_difference
from prognose_edu.inference.overlap import Times, autocovariance, complete_with_times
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
    Sample,
    Values,
    align,
    complete,
    defined_by,
    explaining,
    one_of,
    undefined,
    undefined_if,
    whole_number,
)
from prognose_edu.measures.arithmetic import ROUNDING, deviation, mean, variance


@dataclass(frozen=True)
class DieboldMariano(Significance):
    """A negative statistic favours forecast a, a positive one forecast b."""

    mean_difference: float
    horizon: int

    def rows(self) -> dict[str, object]:
        return {
            "mean loss, a − b": self.mean_difference,
            "DM statistic": self.statistic,
            "p-value": self.pvalue,
            "periods": self.n,
            "horizon": self.horizon,
            "method": self.method,
        }

    @property
    def sentence(self) -> str:
        if isnan(self.mean_difference):
            return "The loss is undefined in some periods, so there is no test."
        if self.mean_difference == 0:
            return "The two forecasts have the same mean loss."
        lead = f"Forecast {'a' if self.mean_difference < 0 else 'b'} has the lower mean loss"
        if isnan(self.pvalue):
            return f"{lead}, but the test is undefined for these data."
        if self.pvalue < LEVEL:
            return f"{lead}, and the gap is significant at 5% ({format_pvalue(self.pvalue)})."
        return f"{lead}, but chance could explain the gap ({format_pvalue(self.pvalue)})."


@undefined_if(
    "the estimated variance of the mean loss difference is negative or 0, as can happen when "
    "horizon > 1; pass method='auto' or weights='bartlett', which keep it positive",
    lambda result, d: result <= ROUNDING * variance(d),
)
def long_run_variance(d: Array, horizon: int, bartlett: bool, times: Times) -> Array:
    """γ₀ + 2γ₁ + … + 2γ_{h−1}, or the same with Bartlett's weights."""
    u = deviation(d)
    omega = mean(u**2)
    for k in range(1, horizon):
        weight = 1 - k / horizon if bartlett else 1
        omega = omega + 2 * weight * autocovariance(u, u, k, times)
    return omega


def dm_test(
    d: Array, horizon: int = 1, bartlett: bool = False, correction: bool = True, times: Times = None
) -> tuple[Array, Array]:
    """The statistic and p-value for loss differences d."""
    n, h = d.shape[-1], horizon
    dm = mean(d) / np.sqrt(long_run_variance(d, h, bartlett, times) / n)
    if not correction:
        return dm, two_sided(dm, np.inf)
    corrected = dm * np.sqrt((n + 1 - 2 * h + h * (h - 1) / n) / n)  # Harvey, Leybourne, Newbold
    return corrected, two_sided(corrected, n - 1)


@defined_by(dm_test, note=f"{WHAT_D_IS} method='auto' gives d to the t_test of pe.holden_peel.")
def diebold_mariano(
    actual: Values,
    forecast_a: Values,
    forecast_b: Values,
    horizon: int = 1,
    loss: Loss = "squared",
    *,
    weights: str = "uniform",
    correction: bool = True,
    method: str = "textbook",
) -> DieboldMariano:
    """Test whether two forecasts have the same expected loss.

    Formula:
        DM = d̄ / √((γ₀ + 2γ₁ + … + 2γ_{h−1}) / n), where d = loss of a − loss of b and γ_k is its
            autocovariance; the correction multiplies DM by √((n + 1 − 2h + h(h − 1)/n) / n)

    Args:
        actual, forecast_a, forecast_b: Outcomes and two forecasts of them. n counts the periods
            that have all three.
        horizon: h, how many periods ahead the forecasts are made. Errors less than h periods
            apart share some of their surprises.
        loss: "squared", "absolute", or a function ``loss(actual, forecast)`` of two numbers.
        weights: "uniform" as in the formula, where the variance can come out negative; or
            "bartlett", which multiplies γ_k by 1 − k/h. That cannot happen then, but the test
            rejects too often.
        correction: Use Harvey, Leybourne and Newbold's correction for small samples and the
            t distribution with n − 1 degrees of freedom. Without it, the normal distribution.
        method: "textbook" as in the formula, which is what R's `dm.test` gives; or "auto", the
            cosine t-test of `holden_peel` on d. That raises fewer false alarms when h > 1, has no
            negative variance, and takes neither `weights` nor `correction`. At h = 1 they agree.

    Returns:
        `.statistic`, negative if a has the lower loss; the two-sided `.pvalue`; `.n` and
        `.mean_difference`. The test is undefined if d is constant, if h ≥ n, or if the variance
        is not positive.

    Reference:
        Diebold and Mariano (1995) and Harvey, Leybourne and Newbold (1997), as used by
        Baumgartner (2002), who prints the correction as a divisor.

    >>> test = diebold_mariano([0] * 5, [1, 1, 2, 1, 1], [2, 3, 1, 3, 4], loss="absolute")
    >>> test.mean_difference, round(test.statistic, 3), round(test.pvalue, 3)
    (-1.4, -2.064, 0.108)
    """
    horizon = whole_number(horizon, "horizon")
    one_of(weights, "weights", ("uniform", "bartlett"))
    one_of(correction, "correction", (True, False))
    one_of(method, "method", ("textbook", "auto"))
    if method == "auto" and (weights != "uniform" or not correction):
        raise ValueError("weights and correction belong to method='textbook', not to 'auto'.")
    table = align(actual=actual, forecast_a=forecast_a, forecast_b=forecast_b)
    sample, times = complete_with_times(table) if horizon > 1 else (complete(table), None)
    return dm_on_sample(sample, times, horizon, loss, weights == "bartlett", correction, method)


def dm_on_sample(
    sample: Sample,
    times: Times,
    horizon: int,
    loss: Loss,
    bartlett: bool = False,
    correction: bool = True,
    method: str = "textbook",
) -> DieboldMariano:
    """The test on input that is already checked, with its warnings."""
    by_cosines = method == "auto" and horizon > 1
    with explaining("diebold_mariano", sample.periods):
        d, noise = loss_difference(**sample.arrays, loss=loss)
        if obstacle := _obstacle(d, noise, horizon):
            statistic = pvalue = undefined(np.nan, True, obstacle)
        elif by_cosines:
            statistic, pvalue = cosine.t_test(d, horizon)
        else:
            statistic, pvalue = dm_test(d, horizon, bartlett, correction, times)
        check_length(len(d), horizon, statistic)
    gap = 0.0 if abs(mean(d)) <= mean(noise) else float(mean(d))
    name = (
        cosine.describe(len(d), horizon) if by_cosines else _describe(horizon, bartlett, correction)
    )
    return DieboldMariano(float(statistic), float(pvalue), len(d), gap, horizon, method=name)


def _describe(horizon: int, bartlett: bool, correction: bool) -> str:
    if horizon == 1:
        return "t-test" if correction else "normal approximation"
    name = "Harvey-Leybourne-Newbold" if correction else "autocovariances, normal approximation"
    return f"{name}, Bartlett weights" if bartlett else name


def _obstacle(d: Array, noise: Array, horizon: int) -> str:
    """Why no variance can be estimated from d, if that is so."""
    if not d.any():
        return SAME_LOSS
    if horizon >= len(d):
        return too_few_periods(len(d), horizon)
    if (d - noise).max() <= (d + noise).min():
        return (
            f"the loss difference is constant ({d[0]:.4g} in every period) and has no variance, "
            "so report that difference in place of a test"
        )
    return ""
