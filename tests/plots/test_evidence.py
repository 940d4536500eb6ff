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
    assert pe.diebold_mariano(*THREE, 4, method="auto").sentence in explorer.sentence
    assert (
        pe.diebold_mariano(*(x[:30] for x in THREE), 4, method="auto").sentence
        in explorer.set(end=30).sentence
    )
    assert explorer.set(end=1).error == "" and "needs more than 4" in explorer.notes[0]
    with pytest.raises(ValueError, match="or none of them"):
        pe.widgets.ComparisonExplorer(BANK.actual, BANK.forecast)


def test_a_null_distribution_of_few_cases_has_a_dot_for_each():
    ax = pe.plots.null_distribution([-3, -1, 0, 0, 1, 0.1 + 0.2 + 2.7], 3)
    usual, extreme, _ = ax.lines
    assert list(usual.get_ydata()) == [1, 1, 2, 1] and len(extreme.get_xdata()) == 2
    assert extreme.get_label() == "as far out: 33.3%"


def test_a_share_too_small_to_print_is_given_as_a_count():
    ax = pe.plots.null_distribution(np.linspace(-1, 1, 5000), 7)
    assert ax.get_legend_handles_labels()[1] == ["by chance", "this record (0 of 5,000 as far out)"]


@pytest.mark.parametrize(("observed", "entries"), [(2, 3), (3.5, 2)])
def test_tails_have_a_legend_entry_only_if_they_can_be_seen(observed, entries):
    ax = pe.plots.null_distribution(np.random.default_rng(1).normal(size=20_000), observed)
    labels = ax.get_legend_handles_labels()[1]
    assert len(labels) == entries and sum("as far out" in label for label in labels) == 1


def test_the_shaded_area_of_a_null_distribution_is_the_pvalue():
    values = np.random.default_rng(1).normal(size=20_000)
    every, tails = (patch.get_data() for patch in pe.plots.null_distribution(values, -1.96).patches)
    areas = [np.sum(part.values * np.diff(part.edges)) for part in (every, tails)]
    assert areas == pytest.approx([1, 0.05], abs=0.006)
