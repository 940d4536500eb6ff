"""The figures in the lesson's prose, and its folded answers, against the explorers and the data."""

import re
from functools import partial

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from statsmodels.tsa.ar_model import AutoReg
from statsmodels.tsa.arima_process import arma2ma
from support import course

import prognose_edu as pe
from prognose_edu.sheets.tasks import tasks_of

says = partial(course.says, 13)
tried = partial(course.tried, 13)


def best(task, **moves):
    return int(re.search(r"order is (\d+)", tried(task, **moves).sentence)[1])


@pytest.fixture(scope="module")
def record():
    """The outcomes, and each forecaster's errors."""
    bank, model = (pe.datasets.bank_of_england("unemployment", name) for name in ("mpr", "ar"))
    rivals = pd.DataFrame({"Bank": bank.forecast, "AR": model.forecast, "no change": bank.base})
    return bank.actual, rivals.sub(bank.actual, axis=0)


def mean_losses(e):
    """For the statistician, the benefits office and the training firm."""
    return [loss.mean() for loss in (e**2, e.where(e > 0, -3 * e), (3 * e).where(e > 0, -e))]


def test_five_match_days():
    demand = np.array([100, 140, 180, 250, 330])
    profit = [np.mean(8 * np.minimum(demand, order) - 2 * order) for order in range(400)]
    assert np.argmax(profit) == 250 and demand.mean() == 200 and np.sum(demand < 250) == 3
    says(
        f"€{profit[250] - profit[200]:.0f}",
        f"{np.mean(demand < 250):.0%} … {np.argmax(profit) + 1}st … {np.mean(demand < 251):.0%}",
    )


def test_the_best_order_is_not_where_the_areas_are_equal():
    assert "better" not in tried("A").sentence and "best" not in tried("A").sentence
    orders = tried("A").tasks["A"].stops["order"]
    shown = {order: [*map(int, course.numbers(tried("A", order=order))[1:])] for order in orders}
    (even,) = (order for order, (_, many, few) in shown.items() if many == few)
    lowest = min(shown, key=shown.get)
    (_, many, few), (risk, more, fewer) = shown[even], shown[lowest]
    says(
        f"{even} … €{many} … {lowest - even} … €{more - many} … €{few - fewer} … {lowest} … €{risk}"
    )


def test_the_costs_move_the_order():
    demand = stats.gamma(4, scale=50)
    assert [best(1), best(1, over=1)] == demand.ppf([3 / 4, 6 / 7]).round().tolist()
    mode, under = 3 * 50, 3  # the gamma's mode is (shape − 1) · scale
    says(
        f"{mode} … {best(1)}",
        f"{best(1)} … {best(1, over=1)}",
        f"€{under} … {best(1, over=1, under=under)}",
    )


def test_other_distributions():
    (same,) = {best(2, loss=loss) for loss in ("squared", "absolute", "zero_one")}
    says(f"{same} … {best(2)}")
    says(f"{best(3)} … {best(3, loss='zero_one')}")
    assert "200 has a risk of 1.00" in tried(3, loss="zero_one").sentence
    assert best(4) in (212, 213)  # μ − aσ²/2 is 212.5
    assert "none is best" in tried(4, demand="heavy").sentence


def test_rain_or_shine():
    even = 75
    for rain, better in (60, "shine"), (70, "shine"), (even, "neither"), (80, "rain"):
        assert f"so {better} is" in tried(5, rain=rain).sentence
    assert tried(5, missed_rain=1500).sentence.endswith("50%.")
    says(f"{even}% sure")


def test_the_winners_depend_on_the_years(record):
    _, errors = record
    whole, before = mean_losses(errors), mean_losses(errors[:"2019Q4"])
    assert [means.idxmin() for means in whole] == ["no change", "Bank", "AR"]
    assert [means.idxmin() for means in before] == ["AR", "Bank", "AR"]
    assert {means.idxmax() for means in (*whole[::2], *before[::2])} == {"Bank"}
    calm = mean_losses(errors[~errors.index.year.isin([2020, 2021, 2022])])
    assert (calm[1].idxmin(), calm[2].idxmax()) == ("Bank", "Bank")
    says("{:.2f} … {:.2f}".format(*calm[0][["AR", "no change"]]))
    says(f"{whole[0].Bank:.2f} … {before[0].Bank:.2f}")
    assert max(np.ptp(before[0]), np.ptp(calm[0])) < np.ptp(whole[0]) / 2
    assert errors.Bank["2021Q1":"2021Q4"].min() > 2
    np.testing.assert_allclose(whole[1], 2 * abs(errors).mean() - errors.mean())
    np.testing.assert_allclose(whole[2], 2 * abs(errors).mean() + errors.mean())
    says(
        f"{len(errors)} … {errors.index[0].year} … {errors.index[-1].year}",
        f"high … {errors.Bank.mean():.2f}",
    )


@pytest.mark.parametrize(
    ("end", "horizon", "low", "high"),
    [
        ("2025Q4", 4, 1.15, np.inf),  # above the range
        ("2025Q4", 5, 0.9, 1.1),  # at its edge
        ("2019Q4", 4, 0.9, 1.1),
        ("2019Q4", 5, 0, 0.9),  # inside
    ],
)
def test_the_banks_margin_against_the_faultless_range(record, end, horizon, low, high):
    actual, errors = (part[:end] for part in record)
    control = pe.faultless_range(actual, actual + errors.Bank, "mean_error", horizon=horizon)
    assert low < errors.Bank.mean() / control.high < high


def test_a_faultless_mean_error_from_an_autoregression_fitted_elsewhere(record):
    actual, errors = record
    fit = AutoReg(actual.to_numpy(), 2).fit()
    response = arma2ma([1, *-fit.params[1:]], [1], 5)
    # The mean error is a weighted sum of the shocks, so its 95 % quantile has a closed form.
    edges = [
        1.645 * np.sqrt(fit.sigma2) * np.linalg.norm(np.convolve(response[:h], np.full(86, 1 / 86)))
        for h in (4, 5)
    ]
    assert edges[0] < 0.85 * errors.Bank.mean()
    assert edges[1] == pytest.approx(errors.Bank.mean(), rel=0.1)


@pytest.mark.parametrize("end", ["2025Q4", "2019Q4"])
def test_no_ranking_is_evidence(record, end):
    actual, errors = (part[:end] for part in record)
    for loss in "squared", pe.LinLinLoss(over=3, under=1), pe.LinLinLoss(over=1, under=3):
        for rival in "AR", "no change":
            pair = actual + errors.Bank, actual + errors[rival]
            assert pe.diebold_mariano(actual, *pair, horizon=4, loss=loss).pvalue > 0.05


def test_the_main_path_needs_only_the_core_lessons():
    main_path = course.prose(13).split("## Going further")[0]
    # Lesson 10 is named beside an explanation of the p-value, and lesson 16 as the sequel.
    assert set(re.findall(r"[Ll]esson (\d\d)", main_path)) == {"02", "10", "16"}
    source, term = 6, "success rate"
    says(f"{source:02} … {term}")
    course.says(source, term)


def test_the_murphy_diagram():
    bank, model = 12, 4
    assert f"Bank {bank} and 2, AR model {model} and 2" in tried(6).sentence
    theta, alarms, bank_misses, model_misses, weight = 7.57, 2, 1, 4, 0.65
    counts = f"Bank {alarms} and {bank_misses}, AR model {alarms} and {model_misses}"
    assert f"θ = {theta}: {counts}" in tried(6, place=60).sentence
    assert "best first: Bank" in tried(6, level=weight).sentence
    explorer = tried(6)
    for level in np.arange(1, 20) / 20:
        sentence = explorer.set(level=level).sentence
        assert ("best first: Bank" in sentence) == (level >= weight) and sentence.endswith(
            "nobody."
        )
    says(f"{bank} … {model}", f"{theta} … {alarms} … {bank_misses} … {model_misses}", f"{weight}")


def test_the_sheet():
    tasks = tasks_of("13_loss_functions")
    bank, model = (pe.datasets.bank_of_england("inflation", name, 5) for name in ("mpr", "ar"))
    for measure in pe.mse, pe.mae:
        assert measure(bank.actual, bank.forecast) < measure(model.actual, model.forecast)
    assert model.forecast.mean() < bank.forecast.mean()
    assert np.argmin(tasks["inflation_losses"].reference()) == 1
    sales = np.array([100, 200, 400])
    low, median = (np.mean(abs(p - sales) / sales) for p in (100, 200))
    assert f"{100 * low:.0f} %, against {100 * median:.0f} %" in tasks["paid_by_mape"].lesson
    assert (
        "{:.2f} against {:.2f}".format(*tasks["with_margins"].reference())
        in tasks["with_margins"].lesson
    )
