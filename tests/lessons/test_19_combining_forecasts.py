"""The lesson's figures, its folded answers, and its controls by a simulation of our own."""

from functools import partial

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from scipy.signal import lfilter
from support import course
from support.course import numbers

import prognose_edu as pe
from prognose_edu.sheets.tasks import tasks_of

says, tried = partial(course.says, 19), partial(course.tried, 19)
bank = pe.datasets.bank_of_england
ALL_JOBS = bank("unemployment", "mpr", 1)
JOBS = ALL_JOBS.loc[:"2019Q4"]
VARIABLES = "inflation", "gdp_growth", "wage_growth", "unemployment"


def rms(x):
    return np.sqrt(np.mean(x**2))


def weight(e_a, e_b):
    return np.sum(e_a * (e_a - e_b), axis=-1) / np.sum((e_a - e_b) ** 2, axis=-1)


def errors(jobs):
    return (jobs.forecast - jobs.actual).to_numpy(), (jobs.base - jobs.actual).to_numpy()


def one_sided(jobs):
    a, b = errors(jobs)
    return stats.ttest_1samp(a * (a - b), 0, alternative="greater").pvalue


def contest(variable, end):
    """The RMSEs of the lesson's last table, with the weights estimated quarter by quarter."""
    own, rival = (bank(variable, who, 4).loc[:end] for who in ("mpr", "ar"))
    first = bank(variable, "mpr", 4, release="first").actual.loc[:end]
    known = np.array([own.forecast - first, rival.forecast - first])
    w = np.array([weight(*known[:, : t - 3]) for t in range(15, len(own))])
    a, b = np.array([own.forecast - own.actual, rival.forecast - own.actual])[:, 15:]
    weights = {"bank": 0, "model": 1, "equal": 0.5, "live": w, "tamed": w.clip(0, 1)}
    return {name: rms(a + x * (b - a)) for name, x in weights.items()} | {"w": w, "errors": (a, b)}


def test_the_bank_and_no_change():
    a, b = errors(JOBS)
    assert rms((a + b) / 2) < rms(a) < rms(b)
    says(f"{rms((a + b) / 2):.3f}", f"{weight(a, b):.2f}")
    horizon = 2
    cautious = pe.encompassing_test(JOBS.actual, JOBS.forecast, JOBS.base, horizon=horizon)
    assert one_sided(JOBS) < 0.05
    says(
        f"horizon={horizon} … {cautious.pvalue:.3f}",
        f"{one_sided(JOBS[JOBS.index.year != 2009]):.3f}",
        f"{JOBS.index[-1].year + 1} … {one_sided(ALL_JOBS):.3f}",
    )
    gain = pd.Series(a**2 - ((a + b) / 2) ** 2, JOBS.index)
    assert gain["2009"].sum() > gain.sum() / 2
    a, b = errors(ALL_JOBS)
    assert rms(b) < rms((a + b) / 2) < rms(a)


@pytest.mark.parametrize("shocks", [stats.norm(), stats.t(4)], ids=["normal", "fat tails"])
def test_the_weight_of_no_change_beside_a_faultless_forecaster(shocks):
    surprise = shocks.rvs(size=(4000, 200), random_state=1)
    steps = np.diff(lfilter([1], [1, -1.55, 0.57], surprise))
    low, high = np.quantile(weight(-surprise[:, -66:], -steps[:, -66:]), [0.05, 0.95])
    stated = -0.2, 0.3
    assert (low, high) == pytest.approx(stated, abs=0.1)
    says("{} … {} … nine … ten".format(*stated))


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


def test_five_heads():
    actual = bank("inflation", "mpr", 4).actual
    names = "mpr", "ar", "random_walk", "bvar", "compass"
    five = pd.DataFrame({name: bank("inflation", name, 4).forecast for name in names}).dropna()
    error = five.sub(actual, axis=0).dropna()
    scores = error.apply(rms)
    assert scores["mpr"] < rms(error.mean(axis=1)) < scores.drop("mpr").min()
    assert (error.loc["2022"] < 0).all(axis=None)
    for name in names[1:]:
        assert pe.encompassing_test(actual, five["mpr"], five[name], horizon=4).pvalue > 0.05
    says(f"{len(error)}")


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
    calm = 2019
    whole, early = (
        pd.DataFrame([contest(variable, end) for variable in VARIABLES], VARIABLES)
        for end in ("2025Q3", f"{calm}Q4")
    )
    assert (sum(whole.live > whole.equal), sum(whole.live > whole.bank)) == (3, 4)
    assert (sum(early.live > early.equal), sum(early.live > early.bank)) == (2, 4)
    says(f"{calm} … {sum(early.live > early.equal)} of the {len(early)}")
    assert (whole.equal > whole.bank).equals(whole.model > whole.bank)
    jobs = whole.loc["unemployment"]
    assert jobs.live > max(jobs.bank, jobs.model)
    says(f"{sum(whole.live > whole.equal)} … {len(whole)} … all {sum(whole.live > whole.bank)}")
    says(f"{jobs.w.min():.1f} … {jobs.w.max():.1f}")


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

    a, b = steady_errors(len(a) + 15, rms(b) / rms(a), np.mean(a * b) / rms(a) / rms(b))
    w = (np.cumsum(a * (a - b), 1) / np.cumsum((a - b) ** 2, 1))[:, 11:-4]
    live, equal = (np.linalg.norm(a[:, 15:] + x * (b - a)[:, 15:], axis=1) for x in (w, 0.5))
    assert np.mean(live / equal > real["live"] / real["equal"]) < 0.02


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
