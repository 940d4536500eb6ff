"""The figures in the lesson's prose, and its folded answers, against the explorers and the data."""

from functools import partial

import numpy as np
import pytest
import statsmodels.api as sm
from scipy import stats
from support import course
from support.okun import growth_and_unemployment

import prognose_edu as pe
from prognose_edu.sheets.tasks import tasks_of

says = partial(course.says, 16)


def shown(task, **moves):
    """For tasks 1 to 3: the posterior's mean and spread, demand's spread, order, chance."""
    return [number.rstrip(",") for number in course.numbers(course.tried(16, task, **moves))]


def test_the_two_misses():
    bank = pe.datasets.bank_of_england("unemployment")
    crisis, pandemic = bank.loc["2009Q2"], bank.loc["2021Q3"]
    assert 0 < crisis.forecast - crisis.base < (crisis.actual - crisis.base) / 2
    assert pandemic.actual < pandemic.base < pandemic.forecast - 2
    assert 0 < crisis.actual - crisis.forecast < pandemic.forecast - pandemic.actual
    # The forecast date is the second month of the quarter with horizon 1.
    dates = [(row.name - 3).asfreq("M", "start") + 1 for row in (crisis, pandemic)]
    says(" … ".join(date.strftime("%B %Y") for date in dates))


def test_the_chain_against_simulated_grounds():
    rng = np.random.default_rng(0)
    means = rng.normal(500, 50, 4_000_000)
    means = means[abs(rng.normal(means, 100 / np.sqrt(5)) - 620) < 5]
    demand = rng.normal(means, 100, (20, len(means)))
    centre, spread, wide, order, chance = shown(1)
    assert [float(x) for x in (centre, spread, wide, order)] == pytest.approx(
        [means.mean(), means.std(), demand.std(), np.quantile(demand, 0.75)], abs=1
    )
    plugged_in = stats.norm.ppf(0.75, 5100 / 9, 100)
    says(f"= {centre} … = {spread}", f"= {wide}", f"{plugged_in:.0f} … {order}")
    says(f"caterer's {order}", f"promises {chance}%")


def test_more_records():
    few, many = shown(1), shown(1, n=40)
    records, halfway = 4, (500 + 620) // 2
    assert shown(1, n=records)[0] == str(halfway)
    says(f"{records} … {halfway}", f"{few[1]} … {many[1]}", f"{few[2]} … {many[2]}")


def test_an_invented_prior():
    centre, spread, _, order, _ = shown(2, n=40)
    says(f"{centre} … {spread} … {order}")
    assert stats.norm.sf(float(order), 620, 100) > 0.5


def test_the_loss_moves_only_the_order():
    for n in 5, 40:
        low, high = (shown(3, n=n, under=under) for under in (2, 18))
        assert low[:3] == high[:3]
        says(f"{low[3]} … {high[3]}")


def test_the_value_of_data():
    known = 8 * 100 * stats.norm.pdf(stats.norm.ppf(0.75))

    def best(matches, prior=0):
        n = np.arange(0 if prior else 1, 61)
        return str(n[np.argmin(matches * known * np.sqrt(1 + 1 / (n + prior)) + 20 * n)])

    assert [shown(4)[0], shown(4, decisions=80)[0]] == [best(20), best(80)] == ["11", "22"]
    assert shown(4, cost=0)[-1] == f"{20 * known:,.0f}"
    says(f"€{known:.0f}", f"{best(20)} records", f"{best(80)} … €{20 * known:,.0f}")
    assert shown(5, prior=True)[0] == best(20, prior=4)
    assert shown(5, prior=True, decisions=1)[0] == best(1, prior=4) == "0"
    says(f"{best(20, prior=4)} … {best(20)} … {int(best(1, prior=4)) or 'none'}")


def fit(years, *more):
    return sm.OLS(years.y, np.column_stack([np.ones(len(years)), years.x, *more])).fit()


def test_the_ministers():
    years = growth_and_unemployment()
    assert years.index.year[[0, -1]].tolist() == [2005, 2024]
    line = fit(years)
    rise, levels = line.get_prediction([1, -2]), [0.25, 0.5, 0.75]
    plans = rise.predicted_mean + np.array(
        [
            stats.t.ppf(levels, 18) * rise.se_obs,
            stats.norm.ppf(levels) * np.sqrt(line.ssr / 16),  # the mean of ssr / χ² with 18 df
            stats.t.ppf(levels, 17) * rise.se_obs * np.sqrt(18 / 17),
        ]
    )
    says(f"{np.ptp(plans, axis=0).max():.2f} … {np.ptp(plans[0]):.2f}")


def test_the_choice_of_years_matters_more_than_the_minister():
    usual, spring = growth_and_unemployment(), growth_and_unemployment(quarter=2)
    end = "2019"
    plan, lockdown, before = (fit(y).predict([1, -2])[0] for y in (usual, spring, spring[:end]))
    says(f"{plan:.2f} … {lockdown:.2f} … {end} … {before:.2f}")
    quarrel = np.ptp(fit(usual).get_prediction([1, -2]).conf_int(obs=True, alpha=0.5))
    assert before - lockdown > quarrel


def persistence(residuals):
    return np.sum(residuals[1:] * residuals[:-1], axis=0) / np.sum(residuals**2, axis=0)


def chance_of_such_persistence(years, truth=0):
    """How often independent shocks, around these true values, give residuals as persistent."""
    line = fit(years)
    y = np.reshape(truth, (-1, 1)) + np.random.default_rng(0).normal(size=(len(years), 100_000))
    x = line.model.exog
    residuals = y - x @ np.linalg.pinv(x) @ y
    return np.mean(persistence(residuals) >= persistence(line.resid.to_numpy()))


def test_the_residuals_persist():
    years = growth_and_unemployment()
    residuals = fit(years).resid.to_numpy()
    r, last, chance = persistence(residuals), residuals[-1], chance_of_such_persistence(years)
    says(f"{r:.2f} … {chance:.0%}", f"{years.index[-1].year} … {last:.2f} … {r:.2f}")
    says(f"{r:.2f} × {last:.2f} ≈ {r * last:.1f}")
    assert 2 * chance_of_such_persistence(years[:"2019Q4"]) < 0.05  # not the pandemic's doing
    bound = 0.03
    assert 0.025 < 2 * chance < bound
    says(f"{bound} … {3 * 2 * chance:.2f}")
    assert np.sign(residuals[:17]).tolist() == [1] * 7 + [-1] * 9 + [1]


def test_a_shifted_line_would_look_the_same():
    years = growth_and_unemployment()
    shifted = fit(years, years.index.year >= 2012)
    assert chance_of_such_persistence(years, shifted.fittedvalues / shifted.scale**0.5) > 0.1
    assert fit(years).predict([1, -2])[0] - shifted.predict([1, -2, 1])[0] > 0.2


def test_the_sheet():
    tasks = tasks_of("16_menges_chain")
    x, y = (pe.datasets.wifo1970(name).actual for name in ("gnp_real", "imports"))
    imports = sm.OLS(y.loc[:1968], sm.add_constant(x.loc[:1968])).fit()
    _, upper = imports.get_prediction([1, x[1969]]).conf_int(obs=True, alpha=0.4)[0]
    assert tasks["port_forecast"].reference() == pytest.approx(upper, abs=1e-4)
    # The quantile at 0.8 lies above the true gap in 80 % of samples.
    waits = np.random.default_rng(0).uniform(0, 12, (10_000, 4))
    above = [tasks["gap_quantile"].reference(sample, 0.8) > 12 for sample in waits]
    assert np.mean(above) == pytest.approx(0.8, abs=0.012)
