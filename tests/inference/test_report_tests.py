"""The count of events and the test of autocorrelation, against enumeration and scipy."""

from itertools import product

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import prognose_edu as pe

RNG = np.random.default_rng(19)


def test_the_count_against_every_possible_record():
    stated = np.array([0.02, 0.1, 0.1, 0.35, 0.5, 0.8, 0.97])
    records = np.array(list(product([0, 1], repeat=7)))
    chances, counts = np.where(records, stated, 1 - stated).prod(axis=1), records.sum(axis=1)
    pvalues = np.array([pe.event_count_test(record, stated).pvalue for record in records])
    tails = [min(chances[counts <= k].sum(), chances[counts >= k].sum()) for k in counts]
    assert pvalues == pytest.approx(np.minimum(2 * np.array(tails), 1))
    assert 0 < chances[pvalues < 0.05].sum() <= 0.05


@pytest.mark.parametrize(("n", "k"), [(1, 1), (12, 0), (200, 18), (100_000, 5150)])
def test_equal_chances_give_the_binomial_test(n, k):
    test = pe.event_count_test(np.arange(n) < k, np.full(n, 0.05))
    tail = min(stats.binom.cdf(k, n, 0.05), stats.binom.sf(k - 1, n, 0.05))
    assert (test.statistic, test.pvalue) == (k, pytest.approx(min(2 * tail, 1)))
    assert test.mean_error == pytest.approx(0.05 - k / n)
    assert ("significantly too low" in str(test)) == (tail < 0.025)


def test_an_event_that_h_forecasts_share_counts_once():
    events, stated = 1.0 * (np.arange(15) < 7), RNG.uniform(0.1, 0.3, 15)
    once = pe.event_count_test(events, stated).pvalue
    fourfold = np.repeat(events, 4), np.repeat(stated, 4)
    assert pe.event_count_test(*fourfold, horizon=4).pvalue == pytest.approx(once)
    assert pe.event_count_test(*fourfold).pvalue < once / 100


def test_the_overlap_follows_the_calendar():
    apart = pd.Series(np.zeros(6), np.arange(2000, 2012, 2))
    assert pe.event_count_test(apart, apart + 0.5, horizon=2).pvalue == pytest.approx(2 / 64)


def test_the_count_refuses_what_is_no_probability():
    with pytest.raises(ValueError, match="from 0 to 1"):
        pe.event_count_test([0, 1], [20, 70])


@pytest.mark.parametrize("seed", range(6))
def test_autocorrelation_is_the_weaker_of_two_tests(seed):
    error = np.random.default_rng(seed).standard_t(3, size=30)
    later, earlier = error[1:], error[:-1]
    line = stats.linregress(earlier, later)
    products = stats.ttest_1samp((later - later.mean()) * (earlier - earlier.mean()), 0)
    both = (line.pvalue, line.slope / line.stderr), (products.pvalue, products.statistic)
    test = pe.autocorrelation_test(0 * error, error)
    assert (test.pvalue, test.statistic, test.slope) == pytest.approx((*max(both), line.slope))
    beyond = pe.efficiency_test(0 * error, error, horizon=3).slope_pvalue
    assert pe.autocorrelation_test(0 * error, error, horizon=3).pvalue == beyond


def test_a_constant_error_has_no_autocorrelation():
    with pytest.warns(pe.UndefinedWarning, match="autocorrelation_test is undefined"):
        assert "undefined" in pe.autocorrelation_test(range(9), range(1, 10)).sentence
