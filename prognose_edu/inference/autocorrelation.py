"""Does the last known error predict the next one, whatever the errors' mean and size?"""

from dataclasses import dataclass
from math import isnan

import numpy as np

from prognose_edu.inference.cosine import t_test
from prognose_edu.inference.overlap import complete_with_times, later_and_earlier
from prognose_edu.inference.rationality import tested_line
from prognose_edu.inference.regression import Method, fit_autoregression, forecast_errors
from prognose_edu.inference.significance import LEVEL, Significance, format_pvalue
from prognose_edu.inputs import Array, Values, align, defined_by, explaining, whole_number
from prognose_edu.measures.arithmetic import deviation


@dataclass(frozen=True)
class Autocorrelation(Significance):
    """A t-test of the slope in the line e_t = intercept + slope · e_{t−h}."""

    slope: float

    def rows(self) -> dict[str, object]:
        return {
            "slope": self.slope,
            "t statistic": self.statistic,
            "p-value": self.pvalue,
            "periods": self.n,
            "method": self.method,
        }

    @property
    def sentence(self) -> str:
        if isnan(self.pvalue):
            return "The test is undefined for these data."
        article = "a" if self.pvalue < LEVEL else "no"
        return (
            f"The last known error predicts {article} significant part of the next error "
            f"({format_pvalue(self.pvalue)})."
        )


def weaker_test(t: Array, pvalue: Array, error: Array, earlier: Array) -> tuple[Array, Array]:
    """The slope's t-test or that of the errors' products, whichever has the larger p-value."""
    products_t, products_pvalue = t_test(deviation(error) * deviation(earlier))
    weaker = products_pvalue > pvalue
    return np.where(weaker, products_t, t), np.where(weaker, products_pvalue, pvalue)


@defined_by(
    weaker_test,
    note="t and pvalue test the least-squares slope of error on earlier, the error one period "
    "before. For horizon > 1 see fit_autoregression in prognose_edu/inference/regression.py.",
)
def autocorrelation_test(actual: Values, forecast: Values, *, horizon: int = 1) -> Autocorrelation:
    """Test the slope of `efficiency_test` alone, in a form that errors of uneven size cannot fool.

    Least squares takes all errors to be of one size. When a few large ones stand together, it
    finds a slope in up to a quarter of faultless records. The products bring their own variance.

    Formula:
        e_t = β₀ + β₁ e_{t−h} + u, and the hypothesis is β₁ = 0
        h = 1: the larger of two p-values, that of least squares for the slope and that of the
            t-test that the products (e_t − ē)(e_{t−1} − ē) have mean 0
        h > 1: the p-value of the slope in the efficiency test

    Args:
        actual, forecast: Outcomes and their forecasts.
        horizon: h, how many periods ahead the forecast is made.

    Returns:
        `.statistic` t and its two-sided `.pvalue`; `.slope`; `.n`, which counts the periods that
        have an earlier error; and `.method`. Undefined for a constant error.

    Reference:
        The regression is Baumgartner's (2002). The form of the test is ours, chosen by simulation.

    >>> test = autocorrelation_test([0] * 9, [1, 2, 3, 2, 1, -1, -2, -3, -2])
    >>> test.n, round(test.slope, 3), round(test.pvalue, 3)
    (8, 0.91, 0.008)
    """
    h = whole_number(horizon, "horizon")
    sample, times = complete_with_times(align(actual=actual, forecast=forecast))
    error, earlier = later_and_earlier(forecast_errors(sample.actual, sample.forecast), h, times)
    times, name = later_and_earlier(times, h, times)[0], "the earlier error"
    with explaining("autocorrelation_test"):
        line = tested_line(
            fit_autoregression, error, earlier, name, h, Method(h), sample.actual, times
        )
        t, pvalue = line.slope_t, line.slope_pvalue
        if h == 1 and not np.isnan(pvalue):
            t, pvalue = weaker_test(t, pvalue, error, earlier)
    method = "the weaker of least squares and the products' t-test" if h == 1 else "cosine variance"
    return Autocorrelation(float(t), float(pvalue), len(error), float(line.slope), method=method)
