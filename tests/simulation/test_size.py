"""How often each test rejects a true hypothesis, in seeded simulations.

With 2,000 records a true rate of 5 % has a standard error of half a point.
"""

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from scipy.signal import lfilter
from support.size import RoughWorld, pvalues

import prognose_edu as pe
from prognose_edu.inference.overlap import later_and_earlier
from prognose_edu.inference.regression import Method, fit_line, ljung_box
from prognose_edu.inference.wilcoxon import signed_ranks, with_ties
from prognose_edu.simulation import experiments as ex

WALKS = ex.random_walks(2000, 1004, seed=1)
NOMINAL = pytest.approx(0.05, abs=0.015)


@pytest.mark.parametrize(("n", "h"), [(22, 1), (100, 1), (100, 2), (300, 4)])
def test_diebold_mariano(n, h):
    assert ex.rejection_rate(ex.dm_tests(WALKS, n, h, 0, 0.5)["textbook"][1]) == NOMINAL


def test_ignoring_the_overlap_does_not_heal_in_large_samples():
    # The autocorrelations of d are (1 − k/4)², so its long-run variance is 2.75 γ₀.
    limit = 2 * stats.norm.sf(1.96 / np.sqrt(2.75))
    rate = ex.rejection_rate(ex.dm_tests(WALKS, 1000, 4, 0, 0.5)["ignoring"][1])
    assert rate == pytest.approx(limit, abs=0.025)


def test_wilcoxon():
    a, b = ex.overlapping(WALKS, 22, 1).round(1)
    ranks = [signed_ranks(with_ties(d, np.full(22, 1e-9)))[d != 0] for d in a**2 - b**2]
    z = np.array([r.sum() / np.sqrt((r**2).sum()) for r in ranks])
    assert z[0] == pytest.approx(pe.wilcoxon_test([0] * 22, a[0], b[0]).statistic)
    assert np.mean(abs(z) > 1.96) == NOMINAL


def sizes(n, h, method="auto"):
    records = ex.flawed_records(WALKS, n, h, 0, 1, 0)
    return list(map(ex.rejection_rate, ex.rationality_pvalues(*records, h, method)))


@pytest.mark.parametrize(("n", "h"), [(22, 1), (100, 1)])
def test_the_regression_tests(n, h):
    assert sizes(n, h) == [NOMINAL] * 3


def test_hac_tests_reject_too_often_and_approach_their_level_slowly():
    short, long = sizes(40, 4, "newey-west"), sizes(1000, 4, "newey-west")
    assert min(short) > 0.1
    assert all(0.04 < size < 0.09 for size in long)


def test_ljung_box():
    error = ex.overlapping(WALKS[0], 100, 1)
    residuals = fit_line(*later_and_earlier(error, 1), Method(), error).residuals
    assert ex.rejection_rate(ljung_box(residuals, 4)[1]) == NOMINAL


def test_mincer_zarnowitz_with_newey_west_is_as_unreliable_as_its_docstring_says():
    actual = lfilter([1], [1, -0.9], ex.overlapping(WALKS[0], 200, 1))
    found = ex.rationality_pvalues(actual[:, 100:], 0.9**4 * actual[:, 96:-4], 4, "newey-west")[1]
    assert ex.rejection_rate(found) > 0.2


@pytest.mark.parametrize("h", [1, 4])
def test_the_simulations_run_the_public_tests(h):
    actual, forecast = ex.flawed_records(WALKS[:, :3], 40, h, 0.2, 0.8, 0.3)
    tests = pe.holden_peel, pe.mincer_zarnowitz, pe.efficiency_test
    for test, found in zip(tests, ex.rationality_pvalues(actual, forecast, h), strict=True):
        assert found[2] == pytest.approx(test(actual[2], forecast[2], horizon=h).pvalue)
    a, b = ex.overlapping(WALKS[:, 2], 40, h)
    public = pe.diebold_mariano([0] * 40, 0.8 * a, b, h)
    assert ex.dm_tests(WALKS, 40, h, 0.2, 0)["textbook"][1][2] == pytest.approx(public.pvalue)


def test_the_simulated_records_have_the_flaws_asked_for():
    actual, forecast = ex.flawed_records(WALKS, 100, 3, 0.4, 0.7, 0.5)
    line = stats.linregress(forecast.ravel(), actual.ravel())
    u = actual - 0.7 * forecast
    persistence = np.corrcoef(u[:, 3:].ravel(), u[:, :-3].ravel())[0, 1]
    found = (forecast - actual).mean(), line.slope, persistence, u.std()
    assert found == pytest.approx((0.4, 0.7, 0.5, 1), abs=0.02)


World = pe.FaultlessForecaster


def rates(*cell, method="auto", **options):
    found = pvalues(*cell, **options)
    return {test: ex.rejection_rate(p) for (test, name), p in found.items() if name == method}


@pytest.mark.parametrize(
    ("world", "periods", "h"),
    [
        (World(0.5), 20, 2),
        (World(0.9), 20, 4),
        (World(0.9), 80, 4),
        (World(0.5), 40, 8),
        (World(0.6, overlap=4), 74, 4),
        (World([1.3, -0.6]), 40, 8),
        (World(-0.5), 40, 2),
        (RoughWorld(0.7, kind="clustered"), 40, 4),
        (World(0.9), np.arange(40) + np.arange(40) // 3, 4),
        (World(0.9), np.r_[:20, 60:80], 4),
    ],
)
def test_the_defaults_hold_their_size_when_errors_overlap(world, periods, h):
    found = rates(world, periods, h, count=4000)
    assert max(found.values()) < 0.09, found
    del found["Mincer-Zarnowitz"]  # it errs on the safe side, often by far
    assert min(found.values()) > 0.015, found


def test_a_seasonal_forecast_does_not_fail_mincer_zarnowitz():
    assert rates(RoughWorld(0.5, kind="seasons"), 80, 4)["Mincer-Zarnowitz"] < 0.06


def test_the_textbook_forms_do_not_hold_their_size():
    found = rates(World(0.9), 40, 4, method="textbook")
    del found["Diebold-Mariano"], found["encompassing"]
    assert min(found.values()) > 0.12


def test_the_limits_that_the_docs_admit():
    assert rates(RoughWorld(0.7, kind="own clusters"), 80, 2)["Diebold-Mariano"] > 0.1
    assert rates(RoughWorld(0.7, kind="growing"), 150, 2)["Mincer-Zarnowitz"] > 0.1


def test_the_defaults_still_find_a_flaw():
    assert min(rates(World(0.5), 80, 2, flawed=True).values()) > 0.5


@pytest.mark.parametrize("h", [1, 3])
def test_the_table_of_sizes_runs_the_public_tests(h):
    world, at = World(0.7), np.r_[:12, 14:40]
    records = [world.records(40, h, count=2, seed=seed) for seed in range(3)]
    (actual, forecast, base), (a2, p2, b2), (a3, p3, _) = (
        [pd.Series(x[0, at], at) for x in (r.actual, r.forecast, r.base)] for r in records
    )
    rivals = actual, forecast + p2 - a2, forecast + p3 - a3
    public = {
        "Holden-Peel": pe.holden_peel(actual, forecast, horizon=h),
        "Mincer-Zarnowitz": pe.mincer_zarnowitz(actual, forecast, horizon=h),
        "efficiency": pe.efficiency_test(actual, forecast, horizon=h),
        "Diebold-Mariano": pe.diebold_mariano(*rivals, h, method="auto"),
        "Wilcoxon": pe.wilcoxon_test(*rivals, horizon=h),
        "direction": pe.direction_test(actual, p2, horizon=h, base=base, forecast_base=b2),
        "encompassing": pe.encompassing_test(actual, forecast, rivals[1], horizon=h),
    }
    simulated = pvalues(world, at, h, count=2)
    for test, result in public.items():
        assert simulated[test, "auto"][0] == pytest.approx(result.pvalue), test
