"""The figures in the lesson's prose, and its folded answers, against the explorers and the data."""

from functools import partial

import numpy as np
import pandas as pd
import pytest
from support import course

import prognose_edu as pe

says = partial(course.says, 5)


def test_by_hand():
    explorer = pe.widgets.CorrectionExplorer()
    shown = partial(course.figures, explorer)
    assert float(shown(intercept=3.37)[0]) <= min(float(shown(intercept=a)[0]) for a in (3.2, 3.5))
    says(f"MSE from {shown()[0]}?", f"To {shown(intercept=3.37)[0]}, at $a = 3.37$")
    says(f"The other line has {shown(intercept=6, slope=0.64)[0]}.", f"an MSE of {shown()[2]}.")
    assert explorer.snap().state.intercept == pytest.approx(8.6, abs=0.07)
    says(f"$b = {explorer.state.slope}$")
    says(f"slope is {explorer.set(variable='public_consumption_real').snap().state.slope}:")


def test_the_negative_slope_rests_on_1965():
    real = pe.datasets.wifo1970("public_consumption_real")
    assert real.forecast.idxmax() == 1965 and real.index[real.actual < 0].tolist() == [1965]
    rest = real.drop(1965)
    says(f"Without it the slope is {np.polyfit(rest.forecast, rest.actual, 1)[0]:.2f}.")


def test_training():
    explorer = pe.widgets.TrainingExplorer()

    def harm(**settings):
        *_, in_sample, out_of_sample = course.figures(explorer, **settings)
        assert in_sample == "0"
        return int(out_of_sample)

    assert harm(window=24) > 50 > harm(window=25)
    says(f"harm in {harm()}%", f"loses in only {harm(bias=-3)}%", f"loses in {harm(bias=0)}%")
    in_sample, out_of_sample = (text.get_text() for text in explorer.figure.axes[1].texts)
    says(f"median ratio of {in_sample}", f"median of {out_of_sample}")


def test_real_time_against_polyfit():
    ratios, closer = {}, {}
    for name, rows in pe.datasets.wifo1970().groupby("variable"):
        P, A = rows.forecast.to_numpy(), rows.actual.to_numpy()
        new = np.array([np.polyval(np.polyfit(P[:t], A[:t], 1), P[t]) for t in range(3, 7)])
        assert pe.real_time_correction(A, P)[3:].tolist() == pytest.approx(new)
        ratios[name] = np.linalg.norm(new - A[3:]) / np.linalg.norm(P[3:] - A[3:])
        closer[name] = np.sum(abs(new - A[3:]) < abs(P - A)[3:])
    ratios = pd.Series(ratios).sort_values()
    assert ratios.median() == pytest.approx(4 / 3, abs=0.01)
    assert ratios.iloc[1] > 0.98 and closer["public_consumption_nominal"] == 4
    says(f"wins {(ratios < 1).sum()} times", f"at {ratios.public_consumption_nominal:.2f}")


def test_serial_correlation():
    for name in "public_consumption_nominal", "exports":
        error = pe.datasets.wifo1970(name).eval("forecast - actual")
        says(f"it is {error.autocorr():.2f}")
