"""Does the last known error predict the next one? The report's form of the efficiency test."""

from dataclasses import replace

import numpy as np
import pandas as pd

from prognose_edu.inference.cosine import t_test
from prognose_edu.inference.overlap import complete_with_times, later_and_earlier
from prognose_edu.inference.rationality import Efficiency, efficiency_test
from prognose_edu.inference.significance import LEVEL
from prognose_edu.inputs import Array, align
from prognose_edu.measures.arithmetic import deviation


def autocorrelation_test(actual: pd.Series, forecast: pd.Series, horizon: int = 1) -> Efficiency:
    """`efficiency_test`, with a p-value for the slope that is robust to errors of uneven size."""
    test = efficiency_test(actual, forecast, horizon=horizon)
    if horizon > 1 or np.isnan(test.slope_pvalue):
        return test
    sample, times = complete_with_times(align(actual=actual, forecast=forecast))
    pvalue = robust_pvalue(
        test.slope_pvalue, *later_and_earlier(sample.forecast - sample.actual, 1, times)
    )
    return replace(test, slope_pvalue=float(pvalue))


def robust_pvalue(pvalue: Array | float, error: Array, earlier: Array) -> Array:
    """The larger of least squares' p-value and that of the t-test on the errors' products.

    Least squares takes all errors to be of one size. When a few large ones stand together, it finds
    a slope in up to a quarter of faultless records. The products bring their own variance.
    """
    products = deviation(error) * deviation(earlier)
    return np.asarray(np.fmax(pvalue, t_test(products)[1]))


def come_in_runs(test: Efficiency) -> bool:
    """Whether errors repeat the one before, as they do if the true horizon is longer."""
    return test.slope > 0 and test.slope_pvalue < LEVEL
