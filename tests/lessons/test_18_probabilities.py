"""The lesson's figures, its folded answers, and its controls by a simulation of our own."""

from functools import partial
from itertools import groupby

import numpy as np
import pytest
from scipy import stats
from sklearn.isotonic import IsotonicRegression
from support import course
from support.bands import bank_record, faultless_rates, past_rmse
from support.course import numbers

import prognose_edu as pe

says, tried = partial(course.says, 18), partial(course.tried, 18)


def chances(actual, forecast):
    above = stats.norm.sf(3, forecast[..., 15:], past_rmse(actual, forecast))
    return 1.0 * (actual[..., 15:] > 3), above


def parts(events, stated):
    """Score, miscalibration, discrimination and uncertainty, by scikit-learn's regression."""
    repaired = IsotonicRegression().fit_transform(stated, events)
    score, best, base = (np.mean((p - events) ** 2) for p in (stated, repaired, events.mean()))
    return score, score - best, base - best, base


def shown(task, **moves):
    names = "score", "uncertainty", "discrimination", "miscalibration"
    return dict(zip(names, numbers(tried(task, **moves)), strict=True))


def test_the_opening_quarter():
    actual, forecast = bank_record()
    place = pe.datasets.bank_of_england("inflation", "mpr", 4).index.get_loc("2021Q4")
    stated = chances(actual, forecast)[1][place - 15]
    says(f"{stated:.0%} … {actual[place]:.1f}%")


def test_ann_and_ben():
    score, lost, gained, base = parts(np.r_[1, 1, 1, 1, 0, 1, 0, 0, 0, 0], np.repeat([1.0, 0], 5))
    says(f"{base} … {gained:.2f} … {base - gained:.2f}")
    says(f"{lost:.2f} … {score:.2f}")
    assert lost == pytest.approx((1 - 0.8) ** 2)


def test_confidence_moves_only_the_miscalibration():
    states = {
        c: shown(1, confidence=c) for c in course.explorers(18)[0].tasks[1].stops["confidence"]
    }
    assert min(states, key=lambda c: states[c]["score"]) == 1
    ((gain, _),) = {(each["discrimination"], each["uncertainty"]) for each in states.values()}
    says(f"{states[2.5]['score']} … {states[1]['score']}", gain)
    cautious = 0.25
    says(f"{cautious} … {states[cautious]['score']}")


def test_without_information_she_is_calibrated():
    blind = shown(2, information=0.0)
    assert blind["score"] == blind["uncertainty"]
    says(f"{blind['miscalibration']} … {blind['score']}")
    informed = 0.9
    says(f"{informed} … {shown(2, information=informed)['score']}")


def test_overconfidence_can_waste_all_knowledge():
    states = {i: shown(3, information=i) for i in (0.1, 0.2, 0.3, 0.4)}
    assert [each["score"] < each["uncertainty"] for each in states.values()] == [0, 0, 0, 1]
    says(f"{states[0.4]['score']} … {states[0.4]['uncertainty']}")
    says(f"{states[0.3]['score']} … {shown(2, information=0.3)['score']}")


def test_a_short_record_looks_miscalibrated():
    says(f"{shown(4, days=60)['miscalibration']} … {shown(1)['miscalibration']}")


def test_the_real_record():
    events, stated = chances(*bank_record())
    score, lost, gained, base = parts(events, stated)
    assert lost / score == pytest.approx(0.25, abs=0.01)
    says(f"{events.sum():.0f} … {len(events)}", f"{lost:.3f}", f"{gained:.3f}")
    spells = sorted(len(list(run)) for high, run in groupby(events) if high)
    says(f"{sum(spells[-2:])} … two")
    known = (np.cumsum(bank_record()[0] > 3) / np.arange(1, 75))[11:-4]
    first = pe.datasets.bank_of_england("inflation", "mpr", 4).index[0]
    says(f"{first}")
    says(f"{np.mean((known - events) ** 2):.3f} … {base:.3f}")


@pytest.mark.parametrize("shocks", [stats.norm, stats.t(4)], ids=["normal", "fat tails"])
def test_the_controls(shocks):
    events, stated = chances(*bank_record())
    _, lost, gained, _ = parts(events, stated)
    records = list(zip(*chances(*faultless_rates(shocks, count=600)), strict=True))
    low, high = np.quantile([parts(*record)[1] for record in records], [0.05, 0.95])
    assert low < lost < high
    useless = np.array([parts(events, unrelated)[2] for _, unrelated in records])
    assert np.quantile(useless, [0.5, 0.95]) == pytest.approx([0.01, 0.06], abs=0.012)
    assert np.mean(useless >= gained) < 0.02


@pytest.mark.parametrize("phi", [0.78, 0.9])
def test_without_the_second_spell_the_evidence_is_at_the_edge(phi):
    quarters = pe.datasets.bank_of_england("inflation", "mpr", 4).index[15:]
    rest = (quarters < "2021Q4") | (quarters > "2024Q1")
    events, stated = chances(*bank_record())
    assert events[~rest].all() and (~rest).sum() == 10
    gained = parts(events[rest], stated[rest])[2]
    unrelated = chances(*faultless_rates(stats.norm, phi, count=1000))[1][:, rest]
    share, odds = np.mean([parts(events[rest], each)[2] >= gained for each in unrelated]), 20
    assert 0.5 / odds < share < 2 / odds
    says(f"{gained:.3f} … one … in {odds}")


def test_fifteen_years_mostly_miss_bands_of_half_the_right_width():
    actual, forecast = (x[:, 15:] for x in faultless_rates(stats.norm, count=300))
    right, narrow = (
        [parts(*each)[1] for each in zip(1.0 * (actual > 3), stated, strict=True)]
        for stated in (stats.norm.sf(3, forecast, k * np.std(forecast - actual)) for k in (1, 0.5))
    )
    assert np.mean(narrow > np.quantile(right, 0.95)) < 1 / 3
    says(f"calibrated … {actual.shape[1] / 4:.0f} years")


def test_where_the_score_misleads():
    says(f"{0.03 * 0.97:.3f}", f"{(0.01 - 0.0001) ** 2:.4f}")
    assert float(shown(2, information=0.9)["score"]) > 0.03 * 0.97
