"""The figures in the lesson's prose, its folded answers, and its controls."""

import re
from functools import partial

import numpy as np
import pandas as pd
import pytest
from scipy import signal, stats
from support import course
from support.cells import code_cells

import prognose_edu as pe

says = partial(course.says, 2)
WIFO = pe.datasets.wifo1970()
A, P = (
    WIFO.pivot(index="year", columns="variable", values=c).to_numpy()
    for c in ("actual", "forecast")
)


def shown(task, **moves):
    """Under, over and turning-point share in per cent, then the slope or the RMSE."""
    return [float(number) for number in course.numbers(course.tried(2, task, **moves))[1:]]


def faultless_outcomes(correlation, count=4000):
    """WIFO's forecasts plus surprises, drawn without the package."""
    matrix = correlation + (1 - correlation) * np.eye(23)
    surprises = np.random.default_rng(1).multivariate_normal(np.zeros(23), matrix, (count, 7))
    return P + np.sqrt(np.mean((P - A) ** 2, axis=0)) * surprises


def kinds(task, point, **moves):
    """The kinds under which the sentence lists a point."""
    listed = re.findall(
        r"(under|over|turning)[\w -]+\((.*?)\)", course.tried(2, task, **moves).sentence
    )
    return [kind for kind, names in listed if point in names]


def test_the_five_points_are_wifos_as_the_lesson_prints_them():
    names = {"pd": pd}
    exec(next(cell for cell in code_cells(2) if cell.startswith("five =")), names)
    five, record = names["five"], WIFO.set_index(["variable", "year"])
    variables = ["gnp_real", "gnp_real", "public_consumption_real", "employment", "job_seekers"]
    explorer = course.tried(2, "B")
    for k, (variable, (name, row)) in enumerate(zip(variables, five.iterrows(), strict=True), 1):
        assert list(row) == list(record.loc[(variable, int(name[-4:])), ["forecast", "actual"]])
        assert [getattr(explorer.state, f"{c}{k}") for c in "pa"] == list(round(2 * row) / 2)
        assert name in explorer.sentence


def test_a_rising_forecast_goes_from_over_to_under():
    found = {p: kinds("A", "employment", p4=p) for p in (-3, -0.5, 1, 2)}
    assert found == {-3: ["over"], -0.5: ["under"], 1: ["turning"], 2: ["turning"]}
    says("-3 … overestimates … -0.5 … underestimates … 0 … sign")


def test_outcomes_below_the_forecast_are_split():
    assert {a: kinds("B", "GNP 1964", a1=a) for a in (8, 4.5, 2, 0, -2)} == {
        8: ["under"],
        4.5: ["under", "over"],
        2: ["over"],
        0: ["over", "turning"],
        -2: ["turning"],
    }
    says(f"above {course.tried(2, 'B').state.p1} … 0 … 4.5 … 0 … half")


def test_growth_makes_the_sign_easy():
    rows = [shown(1, growth=growth) for growth in range(7)]
    assert {row[0] for row in rows} == {50} and round(A.mean()) in (6, 7)
    says(f"{rows[0][2]:.0f}% … {rows[6][2]:.0f}%")


def test_two_faults_with_the_same_counts():
    boldness, optimism = 0.85, -0.8
    timid, gloomy = shown(2, boldness=boldness), shown(2, optimism=optimism)
    assert timid[3] == round(1 / boldness, 2)
    says(
        f"{boldness} … {timid[0]:.0f}% … {optimism} … {gloomy[0]:.0f}%",
        f"{timid[3]:.2f} … {gloomy[3]:.2f}",
    )


def test_optimism_cures_more_than_boldness():
    bold = {b: shown(3, boldness=b) for b in (1.0, 1.05, 1.1, 1.15)}
    cured = shown(4, optimism=0.8)
    best = 1.1
    assert bold[best][3] == min(row[3] for row in bold.values())
    best_factor = np.sum(P * A) / np.sum(P**2)
    assert cured[3] < np.sqrt(np.mean((best_factor * P - A) ** 2))
    assert all(shown(4, optimism=0.8, boldness=b)[3] > cured[3] for b in (1.05, 1.1))
    says(
        f"{bold[1.0][3]} … {bold[best][3]} … {best:.2f}",
        f"{bold[best][0]:.0f}%",
        f"{cured[0]:.0f}% … {cured[1]:.0f}% … {cured[3]}",
    )


def test_years_differences_and_the_band():
    says(
        *(f"{year} … {shown(5, year=year)[0]:.0f}%" for year in (1964, 1967)),
        f"{shown(6, differences=True)[2]:.0f}%",
        f"{np.mean(abs(P - A) <= 0.1 * abs(A)):.0%}",
    )


def test_the_record():
    slopes = [stats.linregress(p, a).slope for p, a in zip(P.T, A.T, strict=True)]
    always_five = np.sum(A < 0) + np.sum(A == 0) / 2
    wifo = np.sum(A * P < 0) + np.sum(A * P == 0) / 2
    says(
        f"underestimated {shown(3)[0]:.0f}%",
        f"{np.sum(A > 0)}",
        f"{always_five} … {wifo}",
        f"{abs(P - A).max():.0f}",
        f"{stats.linregress(P.ravel(), A.ravel()).slope:.2f} … 1 … "
        f"{sum(slope > 1 for slope in slopes)} … {len(slopes)}",
        f"low … {np.mean(A - P):.2f}",
        f"{A.mean() / P.mean():.2f}",
    )


def test_five_of_seven_is_ordinary():
    gnp = pe.datasets.wifo1970("gnp_real")
    assert (gnp.forecast < gnp.actual).sum() == 5
    odds = 5
    assert 1 / (odds + 1) < stats.binom(7, 0.5).sf(4) < 1 / (odds - 1)
    says(f"one … in {odds}")


def mean_correlation(errors):
    z = stats.zscore(errors, axis=-2)
    return (np.mean(z.sum(axis=-1) ** 2, axis=-1) - 23) / (23 * 22)


def test_seven_years_cannot_rule_out_a_larger_correlation():
    measured, larger = mean_correlation(P - A), 0.35
    says(f"{measured:.2f} … {larger}")
    assert np.mean(mean_correlation(P - faultless_outcomes(larger)) <= measured) > 0.05


@pytest.mark.parametrize(
    ("correlation", "low", "high"), [(0, 0, 0.001), (0.14, 0, 0.025), (0.35, 0.035, 0.07)]
)
def test_how_often_chance_gives_65_per_cent(correlation, low, high):
    under = np.sum((faultless_outcomes(correlation) - P) * P > 0, axis=(1, 2))
    assert low <= np.mean(under >= 104) < high


def test_the_slope_and_the_first_differences_are_ordinary():
    outcomes = faultless_outcomes(0.14)
    slopes = np.polyfit(P.ravel(), outcomes.reshape(-1, 161).T, 1)[0]
    low, high = np.quantile(slopes, [0.05, 0.95])
    assert low < 0.96 < high < 1.14
    agreement = np.sign(np.diff(outcomes, axis=1) * np.diff(P, axis=0))
    wrong = np.mean((1 - agreement) / 2, axis=(1, 2))
    usual = 0.3
    assert wrong.mean() == pytest.approx(usual, abs=0.01) and np.quantile(wrong, 0.95) > 0.32
    says(f"{usual:.0%}")


def slopes_by_column(actual, forecast):
    swings = forecast - forecast.mean(axis=-2, keepdims=True)
    return np.sum(actual * swings, axis=-2) / np.sum(swings**2, axis=-2)


def test_six_slopes_above_one_are_weak_evidence():
    assert P.mean(axis=0).var() > P.var() / 2  # "mostly compares fast-growing variables"
    above = np.sum(slopes_by_column(faultless_outcomes(0.14), P) > 1, axis=1)
    odds = 20
    assert np.mean(above <= 6) == pytest.approx(1 / odds, abs=0.015)
    says(f"one time in {odds}")
    shocks = np.random.default_rng(1).normal(size=(30, 4000))
    for persistence in 0.3, 0.6:
        x = signal.lfilter([1], [1, -persistence], shocks, axis=0)
        assert np.mean(slopes_by_column(x[-7:], persistence**2 * x[-9:-2]) < 1) > 2 / 3


def test_slips_hide_timidity():
    foreseen, surprise, slips = np.random.default_rng(1).normal(size=(3, 20_000))
    forecast = 0.8 * foreseen + 0.4 * slips
    assert stats.linregress(forecast, foreseen + surprise).slope == pytest.approx(1, abs=0.03)


def test_the_variables_said_to_share_their_surprises():
    errors = (WIFO.forecast - WIFO.actual).groupby(WIFO.variable)
    named = [errors.get_group(v) for v in ("gnp_real", "industrial_production", "imports")]
    assert (np.corrcoef(named) > 0).all()


def test_skewed_surprises_move_the_50_per_cent():
    rare_slumps = 1 - np.random.default_rng(1).exponential(size=2000)
    assert pe.classify_changes(6 + rare_slumps, np.full(2000, 6)).under > 0.6 * 2000
