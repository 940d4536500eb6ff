"""The figures in the lesson's prose, and its folded answers, against the explorers and the data."""

import re
from functools import partial

import nbformat
import numpy as np
import pandas as pd
import pytest
from scipy.signal import lfilter
from support import course
from support.course import numbers

import prognose_edu as pe
from prognose_edu.evaluation.timing import faultless_fits
from prognose_edu.sheets.tasks import tasks_of

says, tried = partial(course.says, 7), partial(course.tried, 7)
bank = partial(pe.datasets.bank_of_england, history=True)
RATES = pe.datasets.forward_rates()


def fits(data, last=12):
    """R² at each shift."""
    return np.array([data.forecast.corr(data.actual.shift(k)) ** 2 for k in range(last + 1)])


def test_the_banks_sizes_are_useful_too():
    cpi = bank("inflation", "mpr", 4)
    change = cpi[["actual", "forecast"]].sub(cpi.actual.shift(4), axis=0).dropna()
    _, (squares,), *_ = np.linalg.lstsq(np.sign(change[["forecast"]]), change.actual)
    directions_only = np.sqrt(squares / np.sum(change.actual**2))
    assert directions_only > u2(cpi)
    says(f"at least {directions_only:.2f}")


def u2(data):
    data = data.dropna()
    return np.linalg.norm(data.forecast - data.actual) / np.linalg.norm(data.base - data.actual)


def like_the_bank(count, persistence=0.77, foresight=0.32):
    """Yearly rates and their best forecasts four quarters ahead. A column is a record."""
    seen, unseen = np.random.default_rng(1).normal(size=(2, 150, count))
    seen, unseen = np.sqrt(foresight) * seen, np.sqrt(1 - foresight) * unseen
    outcome = lfilter([1, 1, 1, 1], [1, -persistence], seen + unseen, axis=0)
    missed = lfilter(np.cumsum(persistence ** np.arange(4)), [1], unseen, axis=0)
    return pd.DataFrame(outcome), pd.DataFrame(outcome - missed)


def test_the_opening():
    says(f"{RATES.forecast.count()}", f"{RATES.index.year.nunique()} years")
    says(f"{u2(RATES) - 1:.0%} larger")
    future, present = fits(
        pd.DataFrame({"actual": [1, 3, 5, 4, 2, 1], "forecast": [None, 2, 3, 5, 4, 2]}), 1
    )
    says(f"{future / present:.3f}")


def test_the_forward_rate_snaps_onto_the_exchange_rate():
    fit = fits(RATES)
    assert numbers(tried(1)) == ["0", f"{fit[0]:.3f}", f"{fit[0]:.3f}"]
    explorer = tried(1, shift=int(fit.argmax()))
    shown = ["3", f"{fit[3]:.3f}", f"{fit[0]:.3f}", "3", f"{fit[3]:.3f}", f"{fit[0] / fit[3]:.2f}"]
    assert numbers(explorer) == shown and explorer.notes == []
    says(f"3 … {fit[0]:.3f} … {fit[3]:.3f}", f"GOVA is {fit[0] / fit[3]:.2f}")
    first, last = RATES.index[list(explorer._close_up.ends)]
    assert (last - first).n == 24 and first < pd.Period("1992-09") < last
    steps = RATES["1991":"1993"].diff(2)
    assert steps.actual.idxmin() == pd.Period("1992-11") == steps.forecast.idxmin() - 3


def test_the_halves_of_the_forward_rates():
    rows = RATES.dropna()
    halves = rows[: len(rows) // 2], rows[len(rows) // 2 :]
    for half in halves:
        future, present = (half.forecast.corr(half[name]) ** 2 for name in ("actual", "base"))
        assert future < 0.99 < present
    says("{:.2f} … first … {:.2f} … second".format(*map(u2, halves)))


def test_the_rain_owes_nothing_to_the_present():
    rain = pe.datasets.innsbruck_rain().dropna()
    future, present = (rain.forecast.corr(rain[name]) ** 2 for name in ("actual", "base"))
    says(f"{future:.3f}")
    assert present < 0.005 and u2(rain) < 1 and rain.forecast.mean() > 1.8 * rain.actual.mean()


def test_the_present_decides_the_banks_cell():
    data = bank()
    fit, base = fits(data), data.actual.shift(4)
    says(f"only {fit[4]:.3f} … {fit[0] / fit[4]:.2f} … not {fit[0] / fit[3]:.2f}")
    assert fit[4] < fit[0] < fit[3] and u2(data.assign(base=base)) < 0.7
    right = (data.forecast - base) * (data.actual - base) > 0
    says(f"{right.sum()} of {data.forecast.count()}")


def test_the_autoregression_hands_back_what_it_saw():
    for horizon in 4, 8:
        fit = fits(bank("unemployment", "ar", horizon))
        assert fit.argmax() == horizon
        assert numbers(tried(2, shift=horizon, horizon=horizon))[1] == f"{fit.max():.3f}"
        says(f"about {fit.max():.2f}")


def test_a_ratio_of_tiny_numbers():
    data, explorer = bank("wage_growth", "ar"), tried(3, variable="wage_growth")
    future, _, _, present = fits(data, 3)
    assert "moves against" in explorer.notes[0] and data.forecast.corr(data.actual) < 0
    assert numbers(explorer)[-1] == f"{future / present:.2f}"
    says(f"{future / present:.2f} … {future:.3f} … {present:.3f}")
    assert float(numbers(tried(3))[-1]) < 1


def test_the_banks_hill():
    fit = fits(bank())
    assert numbers(tried("C", forecaster="mpr", shift=int(fit.argmax())))[1] == f"{fit.max():.3f}"
    says(f"of {fit.argmax()} … {fit.max():.3f}")


@pytest.mark.parametrize(
    ("task", "moves"),
    [
        (2, {"horizon": 8}),
        (3, {"variable": "wage_growth"}),
        ("C", {"forecaster": "mpr"}),
        (6, {"variable": "inflation"}),
    ],
)
def test_nothing_opens_on_the_record_that_answers_a_task(task, moves):
    """These explorers draw every shift or horizon at once, so the record alone gives it away."""
    (path,) = course.ROOT.glob("notebooks/07_*.ipynb")
    outputs = [out for cell in nbformat.read(path, 4).cells for out in cell.get("outputs", [])]
    shown = " ".join(out.get("data", {}).get("text/plain", "") for out in outputs)
    answer = tried(task, **moves).sentence
    assert type(tried(task)).__name__ in shown
    assert answer not in shown and answer != tried(task).sentence


@pytest.mark.parametrize("phi", [0.5, 0.8, 0.9])
def test_the_star_fits_best_in_the_middle_of_the_year(phi):
    # Rises k quarters apart have the correlation φ^k.
    fits = np.array([sum(phi ** abs(4 - shift - k) for k in range(4)) for shift in range(5)])
    assert np.flatnonzero(np.isclose(fits, fits.max())).tolist() == [2, 3]
    assert fits.argmin() == 0
    assert "is 2 or 3. GOVA is above 1 in 0%" in tried(5, persistence=phi).sentence
    assert "is 4. GOVA is above 1 in 0%" in tried(5, persistence=phi, overlap=1).sentence


def test_foresight_moves_the_hill():
    passes = {share: int(numbers(tried(4, foresight=share))[-1]) for share in (0, 0.3, 0.4)}
    assert passes[0] == 0 and passes[0.3] < 50
    says(f"0.4 … {passes[0.4]}% … 0.9")
    assert "is 0 or 1." in tried(4, foresight=0.8).sentence
    assert "is 0." in tried(4, foresight=0.9).sentence
    outcome, forecast = like_the_bank(400, 0.8, 0.4)
    future, present = (forecast[-74:].corrwith(outcome.shift(k)[-74:]) ** 2 for k in (0, 3))
    assert np.mean(future > present) == pytest.approx(passes[0.4] / 100, abs=0.08)


def test_the_banks_hill_is_where_it_should_be():
    data = bank()
    simulated, real = faultless_fits(data.actual, data.forecast, 4, 4, 8), fits(data, 8)
    assert np.flatnonzero(real > np.quantile(simulated, 0.95, axis=0)).tolist() == [2]
    best, fails = simulated.argmax(1), np.mean(simulated[:, 0] < simulated[:, 3])
    says(f"1 or 2 … {np.isin(best, [1, 2]).mean():.0%} … {fails:.0%}")
    assert 0.4 < np.mean(best == 2) < 0.6

    outcome, forecast = like_the_bank(400)
    own = pd.DataFrame([forecast[-74:].corrwith(outcome.shift(k)[-74:]) ** 2 for k in range(5)])
    assert own.idxmax().isin([1, 2]).mean() == pytest.approx(0.97, abs=0.04)
    assert np.mean(own.loc[0] < own.loc[3]) == pytest.approx(fails, abs=0.1)


def test_what_the_control_can_detect():
    """The lesson quotes the benchmark. A few records of our own must roughly agree with it."""
    page = (course.ROOT / "docs/faultless.md").read_text(encoding="utf-8")
    quoted = dict(re.findall(r"(?m)^\| 74 \| (\d) \| (\d+) \|", page))
    says(f"one quarter … {quoted['1']}% … two quarters … {quoted['2']}%")
    outcome, best = like_the_bank(12, 0.8, 0.3)
    for late, margin in (1, 0.15), (2, 0.3):
        caught, limits, shifts = [], [], []
        for record in outcome:
            data = pd.DataFrame(
                {"actual": outcome[record][-78:], "forecast": best[record].shift(late)[-74:]}
            )
            simulated = faultless_fits(data.actual, data.forecast, 4, 4, 8).argmax(1)
            shifts.append(fits(data, 8).argmax())
            limits.append(np.quantile(simulated, 0.95, method="inverted_cdf"))
            caught.append(shifts[-1] > limits[-1])
        assert np.mean(caught) == pytest.approx(int(quoted[str(late)]) / 100, abs=margin)
        # The lag moves the best shift, but the control's limit is 3, where the Bank's is 2.
        assert np.isin(shifts, [1 + late, 2 + late]).mean() > 0.75
        assert np.median(limits) == 3
    says("95%", "2 or 3 … peaks at 3 … 4")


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


def test_the_matrix_by_horizon():
    sentences = {h: tried(6, variable="inflation", horizon=h).sentence for h in range(1, 9)}
    cells = [sentence.split()[-1].strip(".") for sentence in sentences.values()]
    assert cells == ["undefined", "future-capturing", *["directional"] * 6]
    for horizon in 2, 8:
        fit = fits(bank(horizon=horizon))
        gova = f"{fit[0] / fit[horizon - 1]:.2f}"
        assert f"GOVA is {gova}" in sentences[horizon]
        says(f"horizon {horizon} … {gova}")
    far = bank(horizon=8)
    assert abs(far.forecast.mean() - 2) < 0.15 and far.forecast.std() < far.actual.std() / 4
    assert fits(far)[[0, 7]].max() < 0.005


def test_the_matrix_by_kind_of_change():
    absolute, relative = numbers(tried(7))[-1], tried(7, change="relative")
    says(f"{absolute} … {numbers(relative)[-1]} … quasi-naive")
    assert "quasi-naive" in relative.sentence
    says(numbers(tried(7, change="relative", as_known=True))[-1])


def test_the_trend_trap():
    says(
        numbers(tried(8))[0],
        f"{numbers(tried(8, trend=0))[0]} … {numbers(tried(8, changes=True))[0]}",
        f"{numbers(tried(9, quarters=8))[-1]}%",
    )
    assert numbers(tried(9))[-1] == "0"


def test_one_quarter_carries_the_denominator():
    data = bank()
    base = data.actual.shift(4)
    squares = ((data.actual - base) / base) ** 2
    quarter = squares.idxmax()
    says(f"{quarter} … {base[quarter]:.3f}% … one quarter … {squares.max() / squares.sum():.0%}")
    assert (base - data.base)["2016Q1":"2016Q4"].abs().max() < 0.1


def test_what_the_sheet_says():
    tasks = tasks_of("07_gova")
    growth, euro = fits(bank("gdp_growth")[:"2019Q4"]), pe.datasets.forward_rates("euro")
    assert growth[0] > growth[4]
    assert f"GOVA is {growth[0] / growth[3]:.2f}" in tasks["growth_before_2020"].lesson
    future, _, _, present = fits(euro, 3)
    assert f"{present:.3f}, and GOVA is {future / present:.2f}" in tasks["the_fault"].lesson
    assert future > euro.forecast.corr(euro.actual.shift(-3)) ** 2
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
