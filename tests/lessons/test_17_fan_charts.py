"""The lesson's figures, its folded answers, and its controls by a simulation of our own."""

from functools import partial

import numpy as np
import pytest
import scoringrules as sr
from scipy import stats
from scipy.signal import lfilter
from support import course
from support.bands import bank_record, faultless_rates, past_rmse
from support.course import numbers

import prognose_edu as pe
from prognose_edu.sheets.tasks import tasks_of

says, tried = partial(course.says, 17), partial(course.tried, 17)
OUTCOMES = stats.norm.ppf((np.arange(5000) + 0.5) / 5000)


def facts(actual, forecast):
    """The number of misses, their longest run, and the largest distance in standard deviations."""
    distance = abs(actual - forecast)[..., 15:] / past_rmse(actual, forecast)
    run = longest = 0
    for missed in (distance > 1.645).T:
        run = (run + 1) * missed
        longest = np.maximum(longest, run)
    return (distance > 1.645).sum(-1), longest, distance.max(-1)


def test_the_fan_of_2019():
    fan = pe.datasets.bank_of_england_fan().dropna()
    mode, sd, actual = fan.iloc[-1]
    says(f"{fan.index[0] - 1} … {len(fan)}", f"{mode}% … {sd} … {actual:.1f}%")
    says(f"{(actual - mode) / sd:.1f}")
    # The fan's centre is the forecast in the Bank's other data set.
    for horizon, (period, centre) in enumerate(fan["mode"].items(), start=1):
        forecast = pe.datasets.bank_of_england(horizon=horizon).forecast[period]
        assert forecast == pytest.approx(centre, abs=0.03)


def test_the_small_examples():
    says(f"{(5 * 2 + 10 * 1) / 5} … {(4 * 18 + 10 * 7) / 5}")
    q = np.linspace(0, 1, 5)
    scores = [p * pe.crps([1], [[0, 1, 1, 1]]) + (1 - p) * pe.crps([0], [[0, 1, 1, 1]]) for p in q]
    assert scores == pytest.approx((0.75 - q) ** 2 + q * (1 - q))


def test_honesty_has_the_lowest_score():
    widths = course.explorers(17)[0].tasks[1].stops["width"]
    shown = {width: numbers(tried(1, width=width))[1:] for width in widths}
    assert min(shown, key=lambda width: shown[width][1]) == 1
    says(f"{shown[1][0]}% … {shown[1][1]} … {shown[2][1]}")
    wider = 1.4
    held, score = numbers(tried(2, width=wider))[1:]
    says(f"{wider} … {held}%")
    says(f"{numbers(tried(2))[2]} … {score} … {shown[1][1]}")
    assert sr.crps_normal(OUTCOMES, 1, wider).mean() < sr.crps_normal(OUTCOMES, 1, 1).mean()
    held, score = numbers(skewed := tried(3, skew=6))[1:]
    says(f"{held}% … {shown[1][1]} … {score}")
    heights = [bar.get_height() for bar in skewed.figure.axes[1].patches]
    says(f"{min(heights):.0%} … {max(heights):.0%}")


def test_no_width_suits_the_real_record():
    actual, forecast = bank_record()
    widths = course.explorers(17)[0].tasks[4].stops["width"]
    sd = past_rmse(actual, forecast)
    scores = {w: sr.crps_normal(actual[15:], forecast[15:], w * sd).mean() for w in widths}
    assert min(scores, key=scores.get) == 0.8
    assert numbers(tried(4, width=3.2))[1] != "100"
    assert numbers(tried(4, width=3.4))[1:] == ["100", f"{scores[3.4]:.3f}"]
    says(f"{scores[1]:.3f} … {scores[3.4]:.3f}")
    error = (actual - forecast)[15:]
    surge = np.argsort(error / sd)[-5:]
    best = min(range(1, 9), key=lambda w: sr.crps_normal(error, 0, w * sd)[surge].mean())
    says(f"width … about {best}")


def test_only_the_size_of_the_miss_is_out_of_the_ordinary():
    misses, run, largest = facts(*bank_record())
    assert (misses, run) == (7, 5)
    says(f"**(c)** … {1 - misses / 59:.0%}", f"{largest:.1f}")
    counts, runs, sizes = facts(*faultless_rates(stats.norm))
    low, high = np.quantile(counts, [0.05, 0.95])
    says(f"{low:.0f} … {high:.0f} … {100 - high / 0.59:.0f} … {1 - low / 59:.0%}")
    assert 0.08 < np.mean(runs >= run) < 0.13  # one in ten
    assert 0 < np.mean(sizes >= largest) <= 0.01  # at most one in a hundred
    says(f"{np.mean(facts(*faultless_rates(stats.t(4)))[2] >= largest):.0%}")


def test_the_fat_tailed_world_has_the_fitted_persistence():
    fitted = pe.FaultlessForecaster.fitted_to(bank_record()[0], overlap=4).persistence
    lesson = (course.ROOT / "notebooks" / "17_fan_charts.ipynb").read_text(encoding="utf-8")
    assert f"FaultlessForecaster({fitted:.2f}, overlap=4, df=4)" in lesson


class CalmAndStormy:
    """Normal shocks whose size drifts."""

    def rvs(self, size, random_state):
        drift, shocks = np.random.default_rng(random_state).normal(size=(2, *size))
        return np.exp(lfilter([0.2], [1, -0.9], drift)) * shocks


def test_stormy_years_explain_the_miss_too():
    assert np.mean(facts(*faultless_rates(CalmAndStormy()))[2] >= facts(*bank_record())[2]) > 0.05


def test_a_bar_of_the_histogram_jumps_about():
    actual, forecast = faultless_rates(stats.norm)
    pit = stats.norm.cdf((actual - forecast)[:, 15:] / past_rmse(actual, forecast))
    low, high = np.quantile(np.mean((pit > 0.4) & (pit <= 0.5), axis=1), [0.05, 0.95])
    says(f"{100 * low:.0f} … {high:.0%}")


def test_a_flat_histogram_is_not_skill():
    news, surprise = np.random.default_rng(0).normal(size=(2, 20_000))
    actual, scores = 2 * news + surprise, []
    for centre, sd in (0, 5**0.5), (2 * news, 1):
        bars, _ = np.histogram(stats.norm.cdf(actual, centre, sd), 10, (0, 1))
        assert bars / len(actual) == pytest.approx(0.1, abs=0.01)
        scores.append(sr.crps_normal(actual, centre, sd).mean())
    assert scores[1] < scores[0] / 2


def test_disasters_decide_the_score_of_a_far_quantile():
    actual, forecast = bank_record()
    error, sd = (actual - forecast)[15:], past_rmse(actual, forecast)
    surge = np.argsort(error / sd)[-5:]
    crps = sr.crps_normal(error, 0, sd)
    far = sr.quantile_score(error, stats.norm.ppf(0.99) * sd, 0.99)
    assert crps[surge].sum() / crps.sum() < 0.5 and far[surge].sum() / far.sum() > 0.8


def test_the_sheets_comparison():
    honest, narrow = (sr.crps_normal(OUTCOMES, 0, sd).mean() for sd in (1, 0.2))
    assert f"{honest:.2f} against {narrow:.2f}" in tasks_of("17_fan_charts")["the_fault"].lesson
