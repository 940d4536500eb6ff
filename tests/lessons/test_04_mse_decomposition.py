"""The figures in the lesson's prose, its folded answers, and its controls."""

from functools import partial

import numpy as np
import pandas as pd
import pytest
from scipy import signal, stats
from support import course

import prognose_edu as pe

says = partial(course.says, 4)


def shown(task, **moves):
    numbers = course.numbers(course.tried(4, task, **moves))
    return dict(zip(["mse", "um", "us", "uc", "ur", "ud"], numbers, strict=True))


def by_repair(actual, forecast):
    """The MSE and its shares as what a shift and a regression remove, without the package."""
    mse, shifted = np.mean((forecast - actual) ** 2), np.var(forecast - actual)
    left = np.var(actual - stats.linregress(forecast, actual).slope * forecast)
    return {"mse": mse, "um": 1 - shifted / mse, "ur": (shifted - left) / mse, "ud": left / mse}


GROUPS = [rows for _, rows in pe.datasets.wifo1970().groupby("variable", sort=False)]
WIFO = pd.DataFrame([by_repair(g.actual, g.forecast) for g in GROUPS], index=range(1, 24))
# With seven normal surprises, (UM, UR, UD) of a faultless forecaster is Dirichlet(1/2, 1/2, 5/2).
UM, UD = stats.beta(1 / 2, 3), stats.beta(5 / 2, 1)


def test_the_five_numbers():
    A, P = np.array([1, 3, 4, 5, 7]), np.array([4, 0, 6, 12, 8])
    mse, *shares = by_repair(A, P).values()
    bias, slope, scatter = mse * np.array(shares)
    says(
        f"{mse:g} … {bias:g} … {slope:g} … {scatter:g}",
        f"{P.std():g} … {A.std():g} … {np.corrcoef(A, P)[0, 1]:g}",
        f"{stats.linregress(P, A).slope:g} here",
        f"{slope**0.5:g} … {scatter**0.5:g}",
    )


def parts(task, **moves):
    """The MSE, then bias, wrong slope and scatter."""
    return course.numbers(course.tried(4, task, **moves))


def test_the_corner_is_best_below_the_top():
    tried = {k / 10: parts("A", spread=k / 10) for k in range(1, 21)}
    assert tried[2] == ["14.40", "4.00", "7.84", "2.56"]
    assert min(tried, key=lambda spread: float(tried[spread][0])) == 0.6
    assert tried[0.6][2] == "0.00"
    assert {(bias, scatter) for _, bias, _, scatter in tried.values()} == {("4.00", "2.56")}
    says(f"{tried[1][0]} … {tried[0.6][0]}")


def test_a_perfect_correlation_loses_to_shrinking():
    mse, *_, scatter = parts("B", correlation=1)
    assert scatter == "0.00" and float(mse) > float(parts("A", spread=0.6)[0])
    says(f"scatter … {mse} … twice")


def test_a_better_forecast_has_a_larger_bias_share():
    before, after = shown(1), shown(1, correlation=0.95)
    says(f"{before['um']}%", f"{after['um']}%", f"{before['mse']} … {after['mse']}")


def test_the_best_spread_has_a_variance_share():
    full, best = shown(2), shown(2, spread=0.6)
    assert (full["uc"], best["ur"]) == ("100", "0")
    assert all(float(shown(2, spread=s)["mse"]) > float(best["mse"]) for s in (0.55, 0.65))
    says(f"{full['mse']} … {best['mse']} … {best['us']}%")


def test_noise_looks_ideal():
    noise = shown(3)
    says("{uc}% … {mse} … {ur}%".format(**noise))
    assert 2 * float(shown(3, spread=0)["mse"]) == float(noise["mse"])


def test_wifo():
    public = GROUPS[6 - 1]
    assert (WIFO.um.idxmax(), WIFO.ur.idxmax(), round(WIFO.ud[9], 2)) == (6, 7, 0.75)
    assert (public.forecast < public.actual).all()
    says(
        f"{WIFO.mse[6] ** 0.5:.1f} … {WIFO.mse[9] ** 0.5:.1f}",
        f"{WIFO.um[6]:.0%} … {np.mean(public.actual - public.forecast):.1f} … {WIFO.um[9]:.0%}",
        f"{(WIFO.ud > 0.5).sum()} … {len(WIFO)}",
        f"{WIFO.ur[7]:.0%}",
    )


def test_the_shares_of_chance():
    assert 1 - UD.mean() > 1 / 4
    # Even if the 23 variables were independent, WIFO's mean shares would be within chance.
    for share, law in (WIFO.um, UM), (WIFO.ur, UM), (WIFO.ud, UD):
        assert abs(share.mean() - law.mean()) < 1.96 * law.std() / np.sqrt(23)
    assert 1 - UM.cdf(WIFO.ur[7]) ** 23 > 0.55
    says(
        f"1/n … {UM.mean():.0%}",
        f"{len(WIFO)} … {23 * UD.sf(0.5):.0f}",
        f"once in {round(1 / UM.sf(WIFO.um[6]), -2):.0f} times",
    )


def test_the_largest_of_23():
    odds = 20
    assert 1 - UM.cdf(WIFO.um[6]) ** 23 == pytest.approx(1 / odds, abs=0.005)
    rng = np.random.default_rng(1)
    errors = rng.multivariate_normal(np.zeros(23), 0.14 + 0.86 * np.eye(23), (10_000, 7))
    largest = np.max(errors.mean(axis=1) ** 2 / np.mean(errors**2, axis=1), axis=1)
    assert np.mean(largest >= WIFO.um[6]) == pytest.approx(1 / odds, abs=0.01)
    assert np.mean(largest >= WIFO.ur[7]) > 0.5  # UR has the law of UM
    mean_um = np.mean(errors.mean(axis=1) ** 2 / np.mean(errors**2, axis=1), axis=1)
    assert 0.05 < np.mean(mean_um >= WIFO.um.mean()) < 0.1
    says(f"one … in {odds}", f"UM of {WIFO.um.mean():.0%}")


def test_overlap_makes_the_largest_of_23_larger():
    rng = np.random.default_rng(1)
    news = rng.multivariate_normal(np.zeros(23), 0.14 + 0.86 * np.eye(23), (10_000, 8))
    errors = news[:, 1:] + 0.209 * news[:, :-1]
    neighbours = np.corrcoef(errors[:, 1:].ravel(), errors[:, :-1].ravel())[0, 1]
    largest = np.max(errors.mean(axis=1) ** 2 / np.mean(errors**2, axis=1), axis=1)
    odds = 10
    assert 1 / odds < np.mean(largest >= WIFO.um[6]) < 0.14
    says(f"{neighbours:.1f} … one … in {odds}")


def mean_shares_of_chance(persistence, horizon):
    """UM and UR of the best forecast of an autoregression, averaged over records of seven years."""
    x = signal.lfilter(
        [1], [1, -persistence], np.random.default_rng(1).normal(size=(60, 40_000)), 0
    )
    forecast = persistence**horizon * x[-7 - horizon : -horizon]
    errors = forecast - x[-7:]
    parts = errors.mean(axis=0) ** 2, np.mean(errors * stats.zscore(forecast), axis=0) ** 2
    return np.mean(parts / np.mean(errors**2, axis=0), axis=1)


def test_one_in_n_needs_independent_years():
    persistence, horizon, usual = 0.3, 2, 0.2
    um, _ = mean_shares_of_chance(persistence, horizon)
    assert um == pytest.approx(usual, abs=0.01)
    says(f"{persistence} … {horizon} … {usual:.0%}")
    persistence = 0.9
    um, ur = mean_shares_of_chance(persistence, horizon=1)
    says(f"{persistence} … {um:.0%} … {ur:.0%}")


def test_lateness_shows_in_uc_for_a_cycle_but_not_for_a_trend():
    cycle, trend = np.sin(np.arange(200) / 4), np.arange(200.0)
    assert pe.covariance_share(cycle[1:], cycle[:-1]) > 0.99
    assert by_repair(trend[1:], trend[:-1])["um"] == pytest.approx(1)


def test_levels_against_changes():
    cpi = pe.datasets.bank_of_england("inflation")
    levels, changes = (by_repair(cpi.actual - b, cpi.forecast - b)["ud"] for b in (0, cpi.base))
    says(f"{levels:.0%} … {changes:.0%}", f"{len(cpi)} forecasts")
    says(f"{by_repair(cpi.actual, cpi.forecast)['um']:.0%}")
    # Quarterly inflation with persistence 0.65, and the best forecast of its yearly sum.
    x = signal.lfilter([1], [1, -0.65], np.random.default_rng(1).normal(size=(500, 120)))
    yearly = signal.lfilter(np.ones(4), [1], x)
    actual, base = yearly[:, -74:], yearly[:, -78:-4]
    forecast = sum(0.65**k for k in range(1, 5)) * x[:, -78:-4]
    for start in 0 * base, base:
        ud = [by_repair(*pair)["ud"] for pair in zip(actual - start, forecast - start, strict=True)]
        low, high = np.quantile(ud, [0.05, 0.95])
        assert low == pytest.approx(0.75, abs=0.05) and high > 0.99


def test_um_is_a_function_of_t():
    errors = (GROUPS[0].forecast - GROUPS[0].actual).to_numpy()
    t = stats.ttest_1samp(errors, 0).statistic
    assert WIFO.um[1] == pytest.approx(t**2 / (t**2 + 7 - 1))
