"""X_t and the standardised changes."""

import numpy as np
import pandas as pd
import pytest
from support.figures import label_faults

import prognose_edu as pe
from prognose_edu.inputs import MissingValuesWarning, UndefinedWarning

WIFO = pe.datasets.wifo1970().set_index(["variable", "year"])


def labelled(values, periods=(2001, 2002)):
    return pd.Series(values, pd.MultiIndex.from_product([["x", "y"], periods]), dtype=float)


def test_quality_on_paper():
    # The RMSEs are 5 and 2.
    quality = pe.quality_by_period(labelled([0, 0, 1, 1]), labelled([1, -7, 3, -1]))
    assert quality.to_dict() == pytest.approx({2001: 0.52**0.5, 2002: 1.48**0.5})


def test_quality_ignores_the_order_of_rows_and_the_size_of_errors():
    quality = pe.quality_by_period(WIFO.actual, WIFO.forecast)
    worse = WIFO.actual + 10 * (WIFO.forecast - WIFO.actual)
    shuffled = WIFO.actual.sample(frac=1, random_state=0)
    pd.testing.assert_series_equal(pe.quality_by_period(shuffled, worse), quality)
    assert (quality**2).mean() == pytest.approx(1)


def test_periods_written_as_text_come_in_time_order():
    actual = labelled([0, 0, 0, 0], ["Q1 2002", "Q4 2001"])
    assert pe.quality_by_period(actual, [1, 2, 3, 4]).index.tolist() == ["Q4 2001", "Q1 2002"]


def test_a_period_is_judged_on_the_variables_that_it_has():
    actual = labelled([0] * 6, [1, 2, 3])
    assert pe.quality_by_period(actual, [None, 1, 7, 2, 2, 2])[1] == 1
    with pytest.warns(MissingValuesWarning, match="in x 2"):
        assert pe.quality_by_period(actual, [1, None, 7, 2, 2, 2])[2] == 1


def test_a_variable_without_a_scale_is_named():
    with pytest.warns(UndefinedWarning, match="perfect in y"):
        assert pe.quality_by_period(labelled([1, 2, 0.3, 4]), [2, 3, 0.1 + 0.2, 4]).isna().all()
    with pytest.warns(UndefinedWarning, match="every actual is 0 in x"):
        pooled = pe.standardise_changes(labelled([0, 0, 2, -2]), [1, 1, 1, 1])
    assert pooled.loc["x"].isna().all(axis=None)
    assert pooled.forecast["y"].tolist() == [0.5, 0.5]


def test_standardising_keeps_the_regions_and_turns_rmse_into_u():
    pooled = pe.standardise_changes(WIFO.actual, WIFO.forecast)
    counts = pe.classify_changes(pooled.actual, pooled.forecast)
    assert (counts.under, counts.over, counts.turning_point) == (104, 50.5, 6.5)
    gnp = pooled.loc["gnp_real"]
    assert np.mean(gnp.actual**2) == pytest.approx(1)
    assert pe.rmse(gnp.actual, gnp.forecast) == pytest.approx(0.30, abs=0.005)


@pytest.mark.parametrize("function", [pe.quality_by_period, pe.standardise_changes])
def test_bad_input(function):
    with pytest.raises(ValueError, match="by variable and period"):
        function([1, 2], [1, 2])
    with pytest.raises(ValueError, match="duplicate labels"):
        function(labelled([1, 2, 3, 4], [1, 1]), [1, 2, 3, 4])
    with pytest.raises(ValueError, match="lacks its variable or its period"):
        function(labelled([1, 2, 3, 4], [1, None]), [1, 2, 3, 4])
    with pytest.raises(ValueError, match="No period"):
        function(labelled([1, 2, 3, 4]), [None] * 4)


def test_plot():
    printed = pe.datasets.wifo1970_printed("years")
    ax = pe.plots.period_quality(dict(printed))
    assert ax.lines[3].get_ydata().tolist() == printed.last_change.tolist()
    assert label_faults(ax.figure) == []
    assert label_faults(pe.plots.period_quality(printed.institute).figure) == []
