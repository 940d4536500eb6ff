"""The figures in the lesson's prose, and its folded answers, against the explorers and the data."""

from functools import partial

import numpy as np
import pandas as pd
import pytest
from scipy.signal import lfilter
from scipy.stats import zscore
from support import course
from support.course import numbers
from support.worlds import own_records

import prognose_edu as pe
from prognose_edu.evaluation.timing import faultless_fits
from prognose_edu.sheets.tasks import tasks_of

says, tried = partial(course.says, 7), partial(course.tried, 7)
bank = partial(pe.datasets.bank_of_england, history=True)


def best_shift(variable="inflation", forecaster="mpr", horizon=4):
    data = bank(variable, forecaster, horizon)
    return np.argmax([data.forecast.corr(data.actual.shift(k)) ** 2 for k in range(13)])


def test_the_opening():
    data = bank().dropna()
    forecast, actual, _ = data.loc["2022Q3"]
    says(f"{len(data)}", f"{forecast:.1f}% … {actual:.1f}%")
    assert data.forecast.max() == pytest.approx(data.actual.max(), abs=0.1)
    says(f"{pe.gova([1, 3, 5, 4, 2, 1], [None, 2, 3, 5, 4, 2], 1):.3f}")


def test_inflation_passes_in_spite_of_its_hill():
    best = best_shift()
    _, fit, future, present, gova = numbers(tried(1, shift=best))
    says(f"is {best} … {future} … {fit}", f"{gova} … 4 … {present}")


def test_the_autoregression_hands_back_today():
    govas = []
    for horizon in 4, 8:
        assert best_shift("unemployment", "ar", horizon) == horizon
        _, fit, *_, gova = numbers(tried(2, shift=horizon, horizon=horizon))
        says(f"R^2 … {fit}")
        govas.append(gova)
    says("{} … {}".format(*govas))


def test_a_ratio_of_tiny_numbers():
    explorer = tried(3, variable="wage_growth")
    *_, future, present, gova = numbers(explorer)
    assert "moves against" in explorer.notes[0]
    says(f"{gova} … {future} … {present}")


@pytest.mark.parametrize("phi", [0.5, 0.8, 0.9])
def test_the_star_fits_best_in_the_middle_of_the_year(phi):
    # Rises k quarters apart have the correlation φ^k.
    fits = np.array([sum(phi ** abs(4 - shift - k) for k in range(4)) for shift in range(5)])
    assert np.flatnonzero(np.isclose(fits, fits.max())).tolist() == [2, 3]
    assert fits.argmin() == 0
    assert "is 2 or 3. GOVA is above 1 in 0%" in tried(5, persistence=phi).sentence
    assert "is 4. GOVA is above 1 in 0%" in tried(5, persistence=phi, overlap=1).sentence


def test_foresight_moves_the_hill():
    passes = {share: int(numbers(tried(4, foresight=share))[-1]) for share in (0, 0.2, 0.3)}
    assert passes[0.2] < 50
    says(f"{passes[0]}% … {max(passes)} … {passes[max(passes)]}%")
    assert "is 0 or 1." in tried(4, foresight=0.8).sentence
    assert "is 0." in tried(4, foresight=0.9).sentence


def test_less_persistence_needs_less_foresight():
    seen, unseen = np.random.default_rng(1).normal(size=(2, 150, 1000))

    def punctual(phi, foresight):
        surprises = np.sqrt(1 - foresight) * unseen
        shocks = np.sqrt(foresight) * seen + surprises
        outcome = lfilter([1, 1, 1, 1], [1, -phi], shocks, axis=0)
        forecast = outcome - lfilter(np.cumsum(phi ** np.arange(4)), [1], surprises, axis=0)
        fits = [
            np.mean(zscore(forecast[-74:]) * zscore(outcome[76 - k : 150 - k]), axis=0) ** 2
            for k in range(5)
        ]
        return np.mean(np.argmax(fits, axis=0) == 0)

    assert punctual(0.8, 0.7) < 0.6 and punctual(0.5, 0.7) > 0.9
    assert "is 0 or 1." in tried(4, foresight=0.7).set(persistence=0.5).sentence


def test_the_banks_hill_is_where_it_should_be():
    data = bank()
    fits = faultless_fits(data.actual, data.forecast, 4, 4, 8)
    real = pe.fit_by_shift(data.actual, data.forecast, 4)
    low, high = np.quantile(fits, [0.05, 0.95], axis=0)
    assert np.flatnonzero((real > high) | (real < low - 0.001)).tolist() == [2]
    usual = 1, 2
    says(
        "{} or {} … {:.0%}".format(*usual, np.isin(fits.argmax(1), usual).mean()),
        f"{real[2]:.2f} … {high[2]:.2f}",
    )
    assert np.mean(fits.argmax(1) == 0) < 0.01 and 0.4 < np.mean(fits.argmax(1) == 2) < 0.6
    assert best_shift() == pe.fit_by_shift(data.actual, data.forecast[:"2019Q4"], 4).idxmax()


def test_the_same_hill_without_the_package():
    seen, unseen = np.random.default_rng(1).normal(size=(2, 150, 400))
    shocks = np.sqrt(0.32) * seen + np.sqrt(0.68) * unseen
    outcome = pd.DataFrame(lfilter([1, 1, 1, 1], [1, -0.77], shocks, axis=0))
    missed = lfilter(np.cumsum(0.77 ** np.arange(4)), [1], np.sqrt(0.68) * unseen, axis=0)
    forecast = (outcome - missed)[-74:]
    fits = pd.DataFrame([forecast.corrwith(outcome.shift(k)[-74:]) ** 2 for k in range(5)])
    assert fits.idxmax().isin([1, 2]).mean() == pytest.approx(0.97, abs=0.04)
    assert 0.2 < np.mean(fits.loc[0] / fits.loc[4] < 1.2) < 0.8


@pytest.mark.parametrize("horizon", [4, 5, 8])
def test_the_banks_gova_is_ordinary(horizon):
    data = bank(horizon=horizon)
    assert pe.faultless_range(data.actual, data.forecast, "gova", horizon=horizon, overlap=4).inside


def test_the_past_alone_can_pass():
    def passes(*world):
        actual, forecast, base = map(pd.DataFrame, own_records(*world, count=200))
        return np.mean(forecast.corrwith(actual) ** 2 > forecast.corrwith(base) ** 2)

    assert passes([0.8], 74, 4, 4) == 0
    assert passes([0.8], 74, 2, 4) > 0.95  # half of the year is known
    assert passes([1.6, -0.8], 74, 4) > 0.95  # regular cycles
    for horizon in 1, 2:
        model = bank("inflation", "ar", horizon)
        future, present = (model.forecast.corr(model.actual.shift(k)) for k in (0, horizon))
        assert future > present > 0


@pytest.mark.parametrize("shocks", ["normal", "heavy", "jumps"])
def test_a_faultless_forecast_of_unemployment_rarely_loses_as_the_bank_did(shocks):
    actual, forecast, base = own_records([1.47, -0.49], 63, 4, shocks=shocks)
    u2 = np.linalg.norm(forecast - actual, axis=0) / np.linalg.norm(base - actual, axis=0)
    assert np.mean(u2 > 1.36) < 0.01
    first = bank("unemployment", release="first").loc[:"2019Q4"].dropna()
    real = np.linalg.norm(first.forecast - first.actual) / np.linalg.norm(first.base - first.actual)
    odds = 20
    assert np.mean(u2 > real) == pytest.approx(1 / odds, abs=0.025)
    says(f"{real:.2f} … one … in {odds}")


def test_unemployment():
    data = bank("unemployment")
    with pytest.warns(pe.ReliabilityWarning, match="marked turning points"):
        says(f"{pe.gova(data.actual, data.forecast):.2f}")
    u2 = pe.faultless_range(data.actual, data.forecast, "U2", horizon=4, change="absolute")
    says(f"{u2.value:.2f} … {u2.high:.1f}")
    assert u2.value > u2.high
    assert (data.forecast - data.actual)["2021Q1":"2021Q4"].min() > 2
    model = bank("unemployment", "ar")
    r = pe.faultless_range(model.actual, model.forecast, "gova", horizon=4)
    says(f"{r.value:.2f} … {r.low:.2f} … {r.high:.2f}")


def test_one_forecast_visits_all_four_cells():
    cells = {5: "quasi-naive", 2: "directional", 1: "future-capturing", -1: "misforecast"}
    for value, cell in cells.items():
        assert tried("A", p4=value).sentence.endswith(f"{cell}.")
    right, wrong = (numbers(tried("A", p4=value))[2] for value in (2, 1))
    says("5 … quasi-naive … 2 … directional", f"{right} … 1 … {wrong} … -1 … misforecast")


def test_an_error_raises_gova_above_a_perfect_forecasts():
    perfect, overshot = numbers(tried("B")), numbers(tried("B", p2=8))
    assert perfect[-1] == "0.00"
    future, present, gova = (f"{a} … {b}" for a, b in zip(perfect[:3], overshot[:3], strict=True))
    says(f"{gova} … {future} … {present}", f"8 … {overshot[2]}")


def test_the_matrix():
    sentences = {h: tried(6, horizon=h).sentence for h in range(1, 9)}
    assert [h for h in sentences if "future-capturing" in sentences[h]] == [1, 2, 3, 4]
    five, eight = (numbers(tried(6, horizon=h))[1] for h in (5, 8))
    says(f"{five} … 8 … {eight}")
    far = bank(horizon=8)
    assert abs(far.forecast.mean() - 2) < 0.15 and far.forecast.std() < far.actual.std() / 4
    assert pe.gova_parts(far.actual, far.forecast, 8).r2_present < 0.05

    says(f"{numbers(tried(7))[-1]} … {numbers(tried(7, change='relative'))[-1]}")
    assert "misforecast" in tried(7, change="relative").sentence
    says(numbers(tried(7, change="relative", as_known=True))[-1])


def test_the_trend_trap():
    says(
        numbers(tried(8))[0],
        f"{numbers(tried(8, trend=0))[0]} … {numbers(tried(8, changes=True))[0]}",
        f"{numbers(tried(9, quarters=8))[-1]}%",
    )
    assert numbers(tried(9))[-1] == "0"


def test_the_simulated_bond():
    rng = np.random.default_rng(11)
    bond = pd.Series(6 + rng.normal(0, 0.2, 240).cumsum())
    parts = pe.gova_parts(bond, bond.shift(12) + rng.normal(0, 0.15, 240), 12)
    says(f"{parts.r2_future:.0%} … {parts.r2_present:.2f}")
    assert pe.quality_matrix(bond, bond.shift(12), 12).category == "quasi-naive"


def test_one_quarter_carries_the_denominator():
    data = bank()
    base = data.actual.shift(4)
    squares = ((data.actual - base) / base) ** 2
    quarter = squares.idxmax()
    says(f"{quarter} … {base[quarter]:.3f}% … one quarter … {squares.max() / squares.sum():.0%}")
    assert (base - data.base)["2016Q1":"2016Q4"].abs().max() < 0.1


def test_what_the_sheet_says():
    tasks = tasks_of("07_gova")
    for task, data in (
        ("growth_before_2020", bank("gdp_growth")),
        ("the_fault", bank(forecaster="ar")),
    ):
        assert f"GOVA is {pe.gova(data.actual, data.forecast):.2f}" in tasks[task].lesson
    actual = bank().actual
    base = actual.shift(4)
    assert pe.quality_matrix(actual, actual + 50, 4, "absolute").category == "misforecast"
    cells = [
        pe.quality_matrix(actual, base + k * (actual - base), 4, "absolute").category
        for k in (0.45, 0.55, 1.95, 2.05)
    ]
    assert cells == ["directional", "future-capturing", "future-capturing", "misforecast"]
    series = lfilter([1], [1, -0.8], np.random.default_rng(0).normal(size=50_000))
    assert pe.gova(series[1:], 0.8 * series[:-1], 1) == pytest.approx(0.64, abs=0.01)
