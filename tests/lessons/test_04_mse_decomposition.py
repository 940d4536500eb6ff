"""The figures in the lesson's prose, and its folded answers, against the explorer and the data."""

from functools import partial

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from support import course

import prognose_edu as pe

says = partial(course.says, 4)


@pytest.fixture(scope="module")
def shown():
    explorer, names = pe.widgets.DecompositionExplorer(), ["mse", "um", "us", "uc", "ur", "ud"]
    return lambda **settings: dict(zip(names, course.figures(explorer, **settings), strict=True))


def test_a_better_forecast_has_a_larger_bias_share(shown):
    before, after = shown(), shown(correlation=0.95)
    says(
        f"makes up {before['um']}%",
        f"rises to {after['um']}%",
        f"{before['mse']} to {after['mse']}",
    )


def test_the_best_spread_has_a_variance_share(shown):
    full, best = shown(bias=0), shown(bias=0, spread=0.6)
    assert (full["uc"], best["ur"]) == ("100", "0")
    assert all(float(shown(bias=0, spread=s)["mse"]) > float(best["mse"]) for s in (0.55, 0.65))
    says(f"from {full['mse']} to {best['mse']}, although US *rises* to {best['us']}%")


def test_noise_looks_ideal(shown):
    noise = shown(bias=0, correlation=0)
    says(f"UC = {noise['uc']}%, the", f"an MSE of {noise['mse']}", f"UR = {noise['ur']}%")
    assert 2 * float(shown(bias=0, correlation=0, spread=0)["mse"]) == float(noise["mse"])


def test_wifo():
    groups = dict(list(pe.datasets.wifo1970().groupby("variable", sort=False)))
    shares = pd.DataFrame([vars(pe.decompose_mse(g.actual, g.forecast)) for g in groups.values()])
    shares.index += 1
    public = groups["public_consumption_nominal"]
    assert (shares.um.idxmax(), shares.ur.idxmax()) == (6, 7)
    assert shares.um[[12, 13]].round(1).tolist() == [0.5, 0.5]
    assert round(shares.ud[9], 2) == 0.75
    says(
        f"RMSE is {shares.mse[6] ** 0.5:.1f} for public consumption and {shares.mse[9] ** 0.5:.1f}",
        f"{shares.um[6]:.0%} of the MSE is plain bias",
        f"adding {np.mean(public.actual - public.forecast):.1f} points",
        f"UM is {shares.um[9]:.0%}.",
        f"For {(shares.ud > 0.5).sum()} of the 23",
        f"regression share, {shares.ur[7]:.0%}",
    )


def test_the_bias_share_of_chance_follows_a_beta_distribution():
    um = stats.beta(1 / 2, (7 - 1) / 2)
    says(f"here {um.mean():.0%}")
    assert round(1 / um.sf(0.5)) == 20
