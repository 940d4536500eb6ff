"""The figures in the lesson's prose, its folded answers, and its controls."""

import re
from functools import partial

import numpy as np
import pandas as pd
import pytest
from scipy import signal, stats
from support import course

import prognose_edu as pe
from prognose_edu.sheets.tasks import tasks_of

says = partial(course.says, 4)


def shown(task, **moves):
    numbers = course.numbers(course.tried(4, task, **moves))
    return dict(zip(["mse", "um", "us", "uc", "ur", "ud"], numbers, strict=True))


def by_repair(actual, forecast):
    """The MSE and its shares as what a shift and a regression remove, without the package."""
    mse, shifted = np.mean((forecast - actual) ** 2), np.var(forecast - actual)
    left = np.var(actual - stats.linregress(forecast, actual).slope * forecast)
    return {"mse": mse, "um": 1 - shifted / mse, "ur": (shifted - left) / mse, "ud": left / mse}


RAIN, SPREADS = pe.datasets.innsbruck_rain(), pe.datasets.point_spreads()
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


def test_the_repaired_forecasts():
    A, P = np.array([1, 3, 4, 5, 7]), np.array([4, 0, 6, 12, 8])
    for repaired in P - np.mean(P - A), np.polyval(np.polyfit(P, A, 1), P):
        says(" … ".join(f"{value:g}" for value in repaired))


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


def variance_share(data):
    A, P = data.actual.to_numpy(), data.forecast.to_numpy()
    return (P.std() - A.std()) ** 2 / np.mean((P - A) ** 2)


def test_the_two_forecasters():
    assert 0.9 < RAIN.forecast.std() / RAIN.actual.std() < 1
    assert 0.5 < SPREADS.forecast.std() / SPREADS.actual.std() < 0.6
    says(f"{len(RAIN):,} … {RAIN.index[0].year} … {RAIN.index[-1].year}", f"{len(SPREADS)} games")


def test_the_rain_has_two_faults_and_us_misses_one():
    shares, fit = (
        by_repair(RAIN.actual, RAIN.forecast),
        stats.linregress(RAIN.forecast, RAIN.actual),
    )
    assert variance_share(RAIN) < 0.005
    says(
        f"{shares['um']:.0%} … {RAIN.forecast.mean():.1f} … {RAIN.actual.mean():.1f}",
        f"{shares['ur']:.0%} … {fit.slope:.2f} … {fit.rvalue:.2f}",
        f"{1 - shares['ud']:.0%} of the weather",
        f"{1 - shares['ud']:.0%} of its",
    )


def test_both_faults_show_in_every_year():
    years = [year for _, year in RAIN.groupby(RAIN.index.year)]
    for year in years:
        assert year.forecast.mean() > year.actual.mean()
        assert stats.linregress(year.forecast, year.actual).slope < 1
    says(f"{len(years)} years")


def test_the_advice_spoils_the_spreads():
    A, P = SPREADS.actual, SPREADS.forecast
    shares, widened = by_repair(A, P), P.mean() + (P - P.mean()) * A.std() / P.std()
    assert max(shares["um"], shares["ur"]) < 0.005
    says(f"{variance_share(SPREADS):.0%} … {shares['mse']:.0f} … {np.mean((widened - A) ** 2):.0f}")


def test_the_banks_forecasts_get_smoother_with_the_horizon():
    bank = [pe.datasets.bank_of_england("inflation", horizon=h) for h in (1, 4, 8, 12)]
    table = pd.concat([bank[0].actual, *(data.forecast for data in bank)], axis=1).dropna()
    A, *forecasts = table.to_numpy().T
    swings, r = np.std(forecasts, axis=1) / A.std(), np.corrcoef(A, forecasts)[0, 1:]
    assert (np.diff(swings) < 0).all() and swings == pytest.approx(r, abs=0.25)
    says(f"{len(A)} quarters")


def test_wifos_mean_shares_are_those_of_chance():
    for share, law in (WIFO.um, UM), (WIFO.ur, UM), (WIFO.ud, UD):
        assert abs(share.mean() - law.mean()) < 1.96 * law.std() / np.sqrt(23)


def test_the_largest_of_23():
    number, chance = WIFO.um.idxmax(), UM.sf(WIFO.um.max())
    assert set(GROUPS[number - 1].variable) == {"public_consumption_nominal"}
    odds = 20
    assert 1 - (1 - chance) ** 23 == pytest.approx(1 / odds, abs=0.005)
    says(f"number {number} … {WIFO.um.max():.0%} … {round(1 / chance, -2):.0f}", f"one … in {odds}")


def test_overlap_makes_the_largest_of_23_larger():
    news = np.random.default_rng(1).normal(size=(10_000, 8, 23))
    errors = news[:, 1:] + 0.209 * news[:, :-1]
    neighbours = np.corrcoef(errors[:, 1:].ravel(), errors[:, :-1].ravel())[0, 1]
    largest = np.max(errors.mean(axis=1) ** 2 / np.mean(errors**2, axis=1), axis=1)
    odds = 10
    assert 1 / odds < np.mean(largest >= WIFO.um[6]) < 0.14
    says(f"{neighbours:.1f} … one … in {odds}")


def test_levels_against_changes():
    cpi = pe.datasets.bank_of_england("inflation")
    rain, bank = (
        [by_repair(data.actual - base, data.forecast - base) for base in (0, data.base)]
        for data in (RAIN.dropna(), cpi)
    )
    figures = [shares["ur"] for shares in rain] + [shares["ud"] for shares in bank]
    says(" … ".join(f"{figure:.0%}" for figure in figures), f"{len(cpi)} forecasts")


def test_the_sheet_finds_both_faults_in_summer():
    summer = RAIN[(RAIN.index.month >= 6) & (RAIN.index.month <= 8)]
    shares = by_repair(summer.actual, summer.forecast)
    task = tasks_of("04_mse_decomposition")["summer_ur"]
    assert task.reference() == pytest.approx(shares["ur"])
    assert re.findall(r"\d+", task.lesson) == [f"{100 * shares[k]:.0f}" for k in ("ur", "um")]


def mean_shares_of_chance(persistence, horizon):
    """UM and UR of the best forecast of an autoregression, averaged over records of seven years."""
    x = signal.lfilter(
        [1], [1, -persistence], np.random.default_rng(1).normal(size=(60, 40_000)), 0
    )
    forecast = persistence**horizon * x[-7 - horizon : -horizon]
    errors = forecast - x[-7:]
    parts = errors.mean(axis=0) ** 2, np.mean(errors * stats.zscore(forecast), axis=0) ** 2
    return np.mean(parts / np.mean(errors**2, axis=0), axis=1)


def test_ur_exceeds_one_in_n_if_forecasts_build_on_surprises():
    persistence = 0.9
    um, ur = mean_shares_of_chance(persistence, horizon=1)
    says(f"{persistence} … {um:.0%} … {ur:.0%}")


def test_um_is_a_function_of_t():
    errors = (GROUPS[0].forecast - GROUPS[0].actual).to_numpy()
    t = stats.ttest_1samp(errors, 0).statistic
    assert WIFO.um[1] == pytest.approx(t**2 / (t**2 + 7 - 1))
