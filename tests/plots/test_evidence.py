"""The plots and the real-data explorer of the lessons on tests."""

import numpy as np
import pandas as pd
import pytest
from statsmodels.tsa.stattools import acf
from support.figures import label_faults

import prognose_edu as pe

BANK = pe.datasets.bank_of_england("inflation", "mpr", 4)
THREE = BANK.actual, BANK.forecast, BANK.base


def test_a_bar_shows_each_loss_difference():
    ax = pe.plots.loss_differences([1, 1, 1], [2, 1, 4], [3, 2, 2], names=("$x", "_y$"))
    assert [path.vertices[1, 1] for path in ax.collections[0].get_paths()] == [-3, -1, 8]
    assert label_faults(ax.figure) == []
    assert label_faults(pe.plots.loss_differences(*THREE, loss="absolute").figure) == []


def test_autocorrelations_agree_with_statsmodels():
    ax = pe.plots.error_autocorrelation(BANK.actual, BANK.forecast, horizon=4)
    assert ax.lines[-1].get_ydata() == pytest.approx(acf(BANK.forecast - BANK.actual, nlags=12)[1:])
    assert label_faults(ax.figure) == []


def test_a_lag_without_pairs_gets_no_mark():
    ax = pe.plots.error_autocorrelation(pd.Series([1, 2, 4], [2000, 2002, 2004]), [0, 0, 0])
    assert list(ax.lines[-1].get_xdata()) == [2, 4]


def test_a_constant_error_has_no_autocorrelation():
    with pytest.warns(pe.UndefinedWarning, match="constant"):
        ax = pe.plots.error_autocorrelation(BANK.actual, BANK.actual + 0.1)
    assert np.isnan(ax.lines[-1].get_ydata()).all()


def test_the_explorer_takes_own_series():
    explorer = pe.widgets.ComparisonExplorer(*THREE, horizon=4)
    assert pe.diebold_mariano(*THREE, 4).sentence in explorer.sentence
    assert pe.diebold_mariano(*(x[:30] for x in THREE), 4).sentence in explorer.set(end=30).sentence
    assert explorer.set(end=1).error == "" and "needs more than 4" in explorer.notes[0]
    with pytest.raises(ValueError, match="or none of them"):
        pe.widgets.ComparisonExplorer(BANK.actual, BANK.forecast)
