"""The report on simulated records whose truth is known. The benchmark tries many more."""

import re

import numpy as np
import pandas as pd
import pytest
from support.reports import said, section, table, text_of

import prognose_edu as pe
from prognose_edu.reporting.calendars import calendar_of
from prognose_edu.reporting.verdict import ASK

ACCUSATION = re.compile("a significant bias|helps to predict|ignificantly worse|quasi-naive|misfor")


def quarters(n):
    return pd.period_range("1990Q1", periods=n, freq="Q")


def verdicts(world, n, horizon, count, flaw=0):
    records = world.records(n, horizon, count=count, seed=n)
    columns = {"period": quarters(n), "horizon": horizon}
    pairs = zip(records.actual, records.forecast + flaw, strict=True)
    return [said(table(*pair, **columns)) for pair in pairs]


def accused(verdict):
    return bool(ACCUSATION.search(" ".join([verdict.headline, *verdict.points])))


def test_a_faultless_forecaster_is_seldom_accused():
    cells = [
        (pe.FaultlessForecaster(0.5), 20, 1),
        (pe.FaultlessForecaster(0.9), 40, 4),
        (pe.FaultlessForecaster(0.6, overlap=4), 80, 8),
        (pe.FaultlessForecaster([1.3, -0.6], df=3), 30, 3),
    ]
    assert np.mean([accused(v) for cell in cells for v in verdicts(*cell, 40)]) <= 0.13


def test_a_few_stormy_periods_are_no_pattern():
    errors = np.random.default_rng(0).normal(size=(40, 40)) * np.r_[[1] * 30, [8] * 4, [1] * 6]
    plain = [pe.efficiency_test(0 * error, error).slope_pvalue for error in errors]
    ours = [pe.autocorrelation_test(0 * error, error).pvalue for error in errors]
    assert np.mean(np.less(plain, 0.025)) > 0.13 and np.mean(np.less(ours, 0.025)) <= 0.05
    sticky = pe.FaultlessForecaster(0.6).records(100, count=1).actual[0]
    walk = np.random.default_rng(1).normal(size=100).cumsum()
    assert "helps to predict" in " ".join(said(table(walk, walk + sticky)).points)


def test_real_faults_and_real_skill_are_found():
    world = pe.FaultlessForecaster(0.7, foresight=0.7)
    biased = verdicts(world, 80, 2, 10, flaw=world.rmse(2))
    assert all("too high, a significant bias" in " ".join(v.points) for v in biased)
    assert all(v.headline.startswith("Significantly better") for v in verdicts(world, 120, 1, 10))


@pytest.mark.parametrize("truth", ["coin", "noise", "sample mean", "drift"])
def test_a_constant_is_never_praised(truth):
    for seed in range(12):
        rng = np.random.default_rng(seed)
        noise = rng.normal(size=60)
        walk = (noise + 1).cumsum()
        actual, forecast = {
            "coin": (1.0 * (noise > 0), 0.5),
            "noise": (noise + 10, 10.0),
            "sample mean": (noise, noise.mean()),
            "drift": (walk, np.r_[np.nan, walk[:-1] + 1]),
        }[truth]
        headline = said(table(actual, forecast)).headline
        assert re.match("No better than a constant|Worse than .* could be chance", headline)


def test_the_mean_of_changes_is_not_praised():
    growth = 2 + np.random.default_rng(0).normal(size=60)
    headline = said(table(growth, growth.mean()), "changes").headline
    assert headline == "No better than a constant change"


CALENDARS = {
    "quarters": (quarters(200), 4),
    "months": (pd.period_range("2000-01", periods=200, freq="M"), 12),
    "month ends": (pd.date_range("2000-01-31", periods=200, freq="ME"), 12),
    "decimal years": (2000 + np.arange(200) / 4, 4),
    "weeks": (pd.date_range("2020-01-03", periods=200, freq="7D"), 52),
    "days": (pd.date_range("2020-01-01", periods=200), 7),
    "working days": (pd.bdate_range("2020-01-01", periods=200), 5),
    "hours": (pd.date_range("2020-01-01", periods=200, freq="h"), 24),
    "numbers": (np.arange(200), 12),
}


@pytest.mark.parametrize("calendar", CALENDARS)
def test_a_seasonal_series_answers_to_the_same_season(calendar):
    periods, season = CALENDARS[calendar]
    pattern, noise, guess = np.random.default_rng(1).normal(size=(3, 200))
    pattern = np.resize(10 * pattern[:season] / pattern[:season].std(), 200)
    actual, forecast = pd.Series(pattern + noise, periods), pattern + 3 * guess
    rows = table(actual.to_numpy(), forecast, period=periods)
    assert said(rows).headline.startswith("Significantly worse than “same season")
    assert pe.theil_u2(actual, forecast, change="absolute") < 0.4
    assert said(rows.assign(forecast=pattern)).headline.startswith("Significantly better")


def test_a_season_that_starts_late_still_reaches_the_headline():
    pattern, noise, guess = np.random.default_rng(1).normal(size=(3, 21))
    pattern, months = np.resize(20 * pattern[:12], 21), CALENDARS["months"][0][:21]
    headline = said(table(pattern + noise, pattern + 4 * guess, period=months)).headline
    assert headline.endswith("but not ahead of “same season”")


def test_years_and_plain_noise_get_no_season():
    noise = np.random.default_rng(3).normal(size=(2, 100))
    assert calendar_of(pd.Index(range(1990, 2020))).seasons == ()
    assert "season" not in " ".join(said(table(*noise, period=np.arange(100))).points)


def test_a_guessed_horizon_never_condemns_a_good_forecaster():
    world = pe.FaultlessForecaster(0.8, overlap=4, foresight=0.3)
    records = world.records(80, 4, count=8)
    for actual, forecast in zip(records.actual, records.forecast, strict=True):
        rows = table(actual, forecast, period=quarters(80), horizon=None)
        guessed, true = said(rows), said(rows.assign(horizon=4)).headline
        assert said(rows.assign(horizon=1)).headline.startswith("Significantly worse")
        assert guessed.headline == ASK and "significant bias" not in " ".join(guessed.points)
        assert f"If the horizon is 4: {true[0].lower()}{true[1:]}" in " ".join(guessed.points)


def test_a_verdict_that_holds_at_every_horizon_is_given():
    steps, noise = np.random.default_rng(2).normal(size=(2, 80))
    walk = steps.cumsum()
    good, bad = (said(table(walk, walk + size * noise, horizon=None)) for size in (0.3, 20))
    assert good.headline.startswith("Significantly better") and "(assumed)" in good.title
    assert bad.headline.startswith("Significantly worse")
    assert "No horizon was given" in " ".join(good.points)


def test_probabilities():
    rng = np.random.default_rng(4)
    chance = rng.random(300)
    rain = 1.0 * (rng.random(300) < chance)
    report = pe.report(table(rain, chance))
    assert "Significantly better than “frequency so far”" in text_of(report)
    assert f"Brier score is {np.mean((chance - rain) ** 2):.3f}" in text_of(report)
    assert report.table["brier_score"].item() == pytest.approx(np.mean((chance - rain) ** 2))
    assert "mape" in report.table and "MAPE" not in text_of(report) and not report.notes
    page = report.to_html()
    assert "Reliability diagram" in page and "GOVA" not in page
    for forecast, honest in (chance, True), (chance.round(), False):
        found, faultless, _ = section(table(rain, 0.01 + 0.98 * forecast))
        assert (found.brier.miscalibration <= faultless.spans["miscalibration"].high) == honest
    assert "divide them by 100" in text_of(pe.report(table(rain, 100 * chance)))


@pytest.mark.parametrize(("drift", "change"), [(0, "absolute"), (1, "absolute"), (1, "log")])
def test_the_ranges_are_those_of_the_true_world(drift, change):
    """The true world is simulated here by hand, and known to the forecaster alone."""
    persistence, shocks = 1 if drift else 0.6, np.random.default_rng(6).normal(size=(2000, 130))
    x = np.zeros_like(shocks)
    for t in range(1, 130):
        x[:, t] = drift + persistence * x[:, t - 1] + shocks[:, t]
    actual, base = x[:, 50:], x[:, 49:-1]
    forecast = drift + persistence * base
    wrong_sign = ((forecast - base) * (actual - base) < 0).mean(axis=1)
    bias = (forecast - actual).mean(axis=1) ** 2 / ((forecast - actual) ** 2).mean(axis=1)
    shown = (lambda x: np.exp(x / 50)) if change == "log" else (lambda x: x)
    rows = [table(shown(actual[i]), shown(forecast[i])) for i in range(4)]
    spans = [section(each, change=change).faultless.spans for each in rows]
    for name, scores in {"turning_point": wrong_sign, "um": bias}.items():
        typical = np.mean([each[name] for each in spans], axis=0)
        assert typical == pytest.approx(np.quantile(scores, [0.05, 0.95]), abs=0.05)


def test_zeros_for_missing_outcomes_lead_the_headline():
    steps, noise = np.random.default_rng(2).normal(size=(2, 40))
    sales = 100 + steps.cumsum()
    report = pe.report(table(np.r_[sales[:-3], 0, 0, 0], sales + noise / 3))
    assert "horizon 1: Check the zeros" in text_of(report)
    assert "actual is exactly 0 in 1837, 1838, 1839" in text_of(report)
    assert any("Zeros may stand for missing values" in note for note in report.notes)
