"""The figures in the lesson's prose, and its folded answers, against the explorer and the data."""

from functools import partial

import numpy as np
import pandas as pd
import pytest
from support import course

import prognose_edu as pe

says = partial(course.says, 3)


@pytest.fixture(scope="module")
def shown():
    explorer = pe.widgets.BenchmarkExplorer()
    return lambda **settings: dict(zip("RUVW", course.figures(explorer, **settings), strict=True))


def test_drift_moves_only_u(shown):
    none, most = shown(drift=0), shown(drift=8)
    assert [none[name] for name in "RVW"] == [most[name] for name in "RVW"]
    assert none["U"] == none["V"]
    says(f"falls from {none['U']} to {most['U']}")


def test_a_constant_beats_two_rivals(shown):
    says("$U$ is {U} and $W$ is {W}. Only $V = {V}$".format(**shown(skill=0)))


def test_persistence_makes_w_hard(shown):
    w = {p: float(shown(persistence=p)["W"]) for p in (0.4, 0.5, 0.6, 0.7, 0.9)}
    assert w[0.4] < float(shown()["V"]) < w[0.5]
    assert w[0.6] < 1 < w[0.7]
    assert shown(persistence=0.9)["R"] == shown()["R"]
    says(f"At 0.9 it is {w[0.9]:.2f}")


def test_wifo_against_the_rivals():
    measures = [pe.theil_u, pe.theil_v, pe.theil_w, pe.theil_v_modified]
    groups = pe.datasets.wifo1970().groupby("variable")
    scores = pd.DataFrame({k: [f(g.actual, g.forecast) for f in measures] for k, g in groups}).T
    says(
        "{0:.2f}, {2:.2f} and {1:.2f}".format(*scores.loc["gnp_real"]),
        f"An RMSE of {pe.rmse(*pe.datasets.wifo1970('gnp_real').T.to_numpy()):.1f} ",
        "median score of {:.2f}, {:.2f} or {:.2f}".format(*scores.median()),
        *(
            t.format(*(scores < 1).sum())
            for t in ["for all {0} ", "only {1}.", "{2} and {3} times"]
        ),
    )


def test_u1_prefers_the_wild_forecast():
    actual, cautious = np.array([4, -2, 2, -4, 1]), np.array([1, -1, -1, -1, 1])
    assert pe.theil_u(actual, cautious) < 1 < pe.theil_u(actual, 4 * cautious)
    assert pe.theil_u_prime(actual, 4 * cautious) < pe.theil_u_prime(actual, cautious)
    says(f"{pe.theil_u1(actual, 4 * cautious):.2f} to {pe.theil_u1(actual, cautious):.2f}")
