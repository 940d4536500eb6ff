"""The lesson's figures, its folded answers, and its controls by a simulation of our own."""

from functools import partial

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from scipy import stats
from scipy.signal import lfilter
from support import course
from support.course import numbers

import prognose_edu as pe
from prognose_edu.sheets.tasks import tasks_of

says, tried = partial(course.says, 19), partial(course.tried, 19)
bank = pe.datasets.bank_of_england
RAIN = pe.datasets.innsbruck_rain()
VARIABLES = "inflation", "gdp_growth", "wage_growth", "unemployment"


def rms(x):
    return np.sqrt(np.mean(x**2))


def weight(e_a, e_b):
    return np.sum(e_a * (e_a - e_b), axis=-1) / np.sum((e_a - e_b) ** 2, axis=-1)


def contest(variable, end):
    """The RMSEs of the lesson's last table, with the weights estimated quarter by quarter."""
    own, rival = (bank(variable, who, 4).loc[:end] for who in ("mpr", "ar"))
    first = bank(variable, "mpr", 4, release="first").actual.loc[:end]
    known = np.array([own.forecast - first, rival.forecast - first])
    w = np.array([weight(*known[:, : t - 3]) for t in range(15, len(own))])
    a, b = np.array([own.forecast - own.actual, rival.forecast - own.actual])[:, 15:]
    weights = {"bank": 0, "model": 1, "equal": 0.5, "live": w, "tamed": w.clip(0, 1)}
    return {name: rms(a + x * (b - a)) for name, x in weights.items()} | {"w": w, "errors": (a, b)}


def by_year(errors):
    return np.sqrt((errors**2).groupby(errors.index.year).mean())


def test_the_mean_beats_every_member():
    errors = pe.datasets.innsbruck_rain_members().sub(RAIN.actual, axis=0)
    scores, mean = errors.apply(rms), errors.mean(axis=1)
    wins = by_year(mean) < by_year(errors).min(axis=1)
    assert wins.all()
    says(
        f"{len(errors):,} days",
        f"about {scores.mean():.1f}",
        f"{rms(mean):.1f} … {scores.min():.1f} … {len(scores)} … {len(wins)} years",
        f"about {mean.mean():.1f} mm",
    )
    assert abs(errors.mean() - mean.mean()).max() < 0.25
    gains = -np.diff([rms(errors.iloc[:, :k].mean(axis=1)) for k in range(1, 12)])
    assert gains.min() > 0 and gains[0] > gains[1] > gains[2] > gains[3:].max()


def test_the_weather_model_improves_the_average_of_the_month():
    past, later = RAIN.loc[:"2006"], RAIN.loc["2007":]
    average = RAIN.index.month.map(past.actual.groupby(past.index.month).mean()).to_numpy()
    a, b = average - RAIN.actual, RAIN.forecast - RAIN.actual
    (w,) = sm.OLS(a.loc[:"2006"], (a - b).loc[:"2006"]).fit().params
    a, b = a.loc["2007":], b.loc["2007":]
    both = (1 - w) * a + w * b
    assert rms(both) < rms((a + b) / 2) < rms(a) < rms(b)
    assert (by_year(both) < np.minimum(by_year(a), by_year(b))).all()
    says(
        f"{w:.2f} … {rms(both):.2f} … {len(by_year(a))} years … {1 - rms(both) / rms(a):.0%}",
        f"{weight(a.to_numpy(), b.to_numpy()):.2f} … 0.001",
        f"worse … {w:.2f} … improves",
        f"{round(len(past), -2):,} days",
    )
    corrected = np.polyval(np.polyfit(past.forecast, past.actual, 1), later.forecast)
    assert rms(corrected - later.actual) == pytest.approx(rms(both), abs=0.05)
    for z in a * (a - b), a**2 - both**2:
        test = sm.OLS(z, np.ones(len(z))).fit(cov_type="HAC", cov_kwds={"maxlags": 30})
        assert stats.norm.sf(test.tvalues.iloc[0]) < 0.001


def test_four_years():
    a, b = np.array([[1, 1, -1, -1], [2, -2, 2, -2]])
    mse = {w: np.mean((a + w * (b - a)) ** 2) for w in (0, 0.2, 0.5, 1)}
    says(f"{mse[0]:g} to {mse[0.2]:g}", f"{mse[0.5]} … {(mse[0] + mse[1]) / 2}")


def test_the_weight_of_a_worse_forecaster():
    stops = course.explorers(19)[0].tasks[1].stops["weight"]
    shown = {w: float(numbers(tried(1, weight=w))[0]) for w in stops}
    assert [w for w in stops if shown[w] <= 1] == [0, 0.1, 0.2, 0.3, 0.4]
    says("{} … {}".format(*numbers(tried(1))[-2:]))
    says(f"{shown[0.5]}")
    assert numbers(tried(2, correlation=0.5))[-2:] == ["0.00", "1.00"]
    high, alike = 0.9, 0.8
    best, rmse = numbers(tried(2, correlation=high))[-2:]
    says(f"{best} … {high} … {rmse}")
    says(f"{numbers(tried(3))[0]} … {alike} … {numbers(tried(3, correlation=alike))[0]}")


def test_what_an_estimated_weight_costs():
    shown = {n: numbers(tried(4, periods=n)) for n in (8, 40, 80, 120, 160, 200)}
    assert [n for n, (_, live, equal) in shown.items() if live <= equal] == [200]
    assert min(shown, key=lambda n: shown[n][0]) == 8
    usual = tried(4).state.periods
    says(f"{shown[200][2]} … {usual} … {numbers(tried(4))[1]}")
    says(f"{shown[8][0]} … {min(shown)} … {shown[8][1]}")
    # In theory: the weight's variance is 2.75 · (least MSE / mean squared gap) / n at horizon 4.
    best, gap = 0.34 / 0.89, 0.89
    assert 2.75 * (1 - best**2 * gap) / gap / (0.5 - best) ** 2 == pytest.approx(200, abs=10)

    stops = course.explorers(19)[1].tasks[5].stops["ratio"]
    shown = {ratio: numbers(tried(5, ratio=ratio))[1:] for ratio in stops}
    ahead = [ratio for ratio, (live, equal) in shown.items() if live < equal]
    assert all(float(shown[ratio][0]) > 1 for ratio in ahead)
    says("{} … {} … {}".format(ahead[0], *shown[ahead[0]]))


def test_weights_in_real_time():
    whole = pd.DataFrame([contest(variable, "2025Q3") for variable in VARIABLES], VARIABLES)
    assert (sum(whole.live > whole.equal), sum(whole.live > whole.bank)) == (3, 4)
    says(f"{min(w.min() for w in whole.w):.1f} … for {sum(whole.tamed > whole.equal)}")
    hindsight = [rms(a + weight(a, b) * (b - a)) for a, b in whole.errors]
    assert (hindsight / np.minimum(whole.bank, whole.model) > 0.95).all()
    assert (whole.equal > whole.bank).equals(whole.model > whole.bank)
    says(
        f"all {sum(whole.live > whole.bank)} … {sum(whole.live > whole.equal)} of the {len(whole)}"
    )


def test_the_length_of_the_bank_s_record():
    records = [bank(variable, "mpr", 4) for variable in VARIABLES]
    (last_year,) = {record.index[-1].year for record in records}
    says(f"{min(map(len, records))} to {max(map(len, records))} quarters … {last_year}")


def steady_errors(n, ratio, correlation):
    """Overlapping errors at horizon 4 in a world that never changes."""
    shocks = np.random.default_rng(19).normal(size=(2, 4000, n + 3))
    a, own = lfilter(np.full(4, 0.5), [1], shocks)[..., 3:]
    return a, ratio * (correlation * a + np.sqrt(1 - correlation**2) * own)


def test_a_negative_weight_can_be_worth_estimating():
    a, b = steady_errors(100, 2, 0.9)
    w = weight(a[:, :20], b[:, :20])[:, None]
    assert rms((a + w * (b - a))[:, 24:]) == pytest.approx(0.79, abs=0.01)
    shown = pe.widgets.WeightExplorer().set(ratio=2, correlation=0.9)
    says(f"{float(numbers(shown)[1]):.2f}")


@pytest.mark.parametrize(
    ("variable", "crisis"), [("gdp_growth", ["2021Q2"]), ("unemployment", ["2009Q4", "2010Q1"])]
)
def test_the_large_defeats_come_from_crises(variable, crisis):
    real = contest(variable, "2025Q3")
    a, b = real["errors"]
    during = bank(variable, "mpr", 4).index[15:].astype(str).isin(crisis)
    excess = (a + real["w"] * (b - a)) ** 2 - ((a + b) / 2) ** 2
    assert excess[during].sum() > excess.sum() / 2
    assert np.all(abs(a - b)[during] > 3 * np.median(abs(a - b)))
    says(" … ".join(crisis))


def test_how_many_heads():
    two, all_of_them = (1 - np.sqrt(0.8 + 0.2 / k) for k in (2, np.inf))
    says(f"{two:.0%} … {all_of_them:.0%}")


def test_the_sheet():
    tasks = tasks_of("19_combining_forecasts")
    model_helps, bank_helps = tasks["wage_pvalues"].reference()
    assert bank_helps < 0.05 < model_helps

    whole, early = (contest("gdp_growth", end) for end in ("2025Q3", "2019Q4"))
    assert tasks["tamed_rmse"].reference() == pytest.approx(whole["tamed"])
    told = tasks["tamed_rmse"].lesson
    assert "from {live:.2f} to {tamed:.2f}, close to the {bank:.2f}".format(**whole) in told
    assert "Up to 2019 the gain is smaller, from {live:.2f} to {tamed:.2f}".format(**early) in told

    assert tasks["best_weight"].reference(*np.array([[0, 0], [1, -2], [2, -4]])) == -1
    assert tasks["usable_weight"].reference(*np.array([[1, 1, 9], [2, -2, 0]]), 1) == 0.2
    assert tasks["pooled_forecast"].reference(*np.array([[1, 4], [10, 20]])) == 12
