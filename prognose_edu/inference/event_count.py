"""Did the event happen as often as its probabilities said? The test of bias for probabilities."""

from dataclasses import dataclass

import numpy as np
from scipy.signal import fftconvolve

from prognose_edu.inference.overlap import complete_with_times
from prognose_edu.inference.significance import LEVEL, Significance, format_pvalue
from prognose_edu.inputs import Array, Values, align, defined_by, whole_number
from prognose_edu.inputs.decorators import TIMES
from prognose_edu.measures.probabilities import as_events
from prognose_edu.text import counted


@dataclass(frozen=True)
class EventCount(Significance):
    """The statistic is the number of events, and `expected` the sum of their probabilities."""

    expected: float

    @property
    def mean_error(self) -> float:
        """The mean probability minus the event's frequency."""
        return (self.expected - self.statistic) / self.n

    def rows(self) -> dict[str, object]:
        return {
            "events": int(self.statistic),
            "expected": self.expected,
            "p-value": self.pvalue,
            "periods": self.n,
            "method": self.method,
        }

    @property
    def record(self) -> str:
        """The two counts in words."""
        return (
            f"The event happened {counted(int(self.statistic), 'time')}, and the probabilities "
            f"add up to {self.expected:,.1f}"
        )

    @property
    def sentence(self) -> str:
        if self.pvalue >= LEVEL:
            return f"{self.record}; chance could explain that ({format_pvalue(self.pvalue)})."
        side = "high" if self.mean_error > 0 else "low"
        return f"{self.record}; they are significantly too {side} ({format_pvalue(self.pvalue)})."


def chances_of_counts(probabilities: Array) -> Array:
    """The chances of 0, 1, 2, … events: the coefficients of the product of all (1 − p) + p x."""
    factors = np.column_stack([1 - probabilities, probabilities])
    while len(factors) > 1:  # multiply them in pairs, which is fast for any number
        if len(factors) % 2:
            factors = np.vstack([factors, np.eye(1, factors.shape[1])])  # the factor 1
        factors = fftconvolve(factors[0::2], factors[1::2], axes=1)
    return factors[0]


def count_pvalue(actual: Array, forecast: Array, times: Array, horizon: int = 1) -> Array:
    """Twice the chance of so few events or of so many, whichever is less."""
    samples = [forecast[times % horizon == start] for start in range(horizon)]
    # If the samples' counts rise and fall together, Pr(K ≤ k) of their sum is the k-th of all
    # their cumulative chances, counted from 0.
    cumulative = [chances_of_counts(each).cumsum() for each in samples if len(each)]
    at_most, k = np.sort(np.concatenate(cumulative)), round(actual.sum())
    at_least = 1 - at_most[k - 1] if k else 1
    return np.clip(2 * min(at_most[k], at_least), 0, 1)


@defined_by(count_pvalue, note=TIMES)
def event_count_test(actual: Values, forecast: Values, *, horizon: int = 1) -> EventCount:
    """Test whether probabilities are unbiased: whether the event happened as often as they said.

    `holden_peel` estimates the errors' variance from the sample. If a rare event never came, it
    finds almost none, and blames true probabilities. This test takes it from the probabilities.

    Formula:
        K is the number of events, if each happens by itself with its stated probability, and k
            is the number that happened
        h = 1: p = 2 min(Pr(K ≤ k), Pr(K ≥ k)), and at most 1
        h > 1: periods that lie h apart form h samples without overlap, and K is the sum of their
            counts if these rise and fall together, which is when it varies most

    Args:
        actual, forecast: As for `brier_score`.
        horizon: h, how many periods ahead the forecast is made.

    Returns:
        `.statistic` k and its two-sided `.pvalue`; `.expected`, the sum of the probabilities;
        `.mean_error`, `.n` and `.method`. It raises fewer than 5 % false alarms, since counts are
        whole numbers, and far fewer when h > 1. There `holden_peel` finds a bias sooner, if events
        are plentiful. Events that share a cause, as rain at neighbouring stations does, make the
        p-value too small.

    >>> test = event_count_test([0, 0, 0, 0], [0.5, 0.5, 0.5, 0.5])
    >>> test.statistic, test.expected, round(test.pvalue, 3)  # 2 · 1/16
    (0, 2.0, 0.125)
    """
    horizon = whole_number(horizon, "horizon")
    sample, times = complete_with_times(align(actual=actual, forecast=forecast))
    events, stated = as_events(**sample.arrays).values()
    pvalue = float(count_pvalue(events, stated, times, horizon))
    method = "exact" if horizon == 1 else "exact for the greatest overlap"
    return EventCount(round(events.sum()), pvalue, len(events), float(stated.sum()), method=method)
