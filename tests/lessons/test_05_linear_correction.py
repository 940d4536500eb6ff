"""The figures in the lesson's prose, and its folded answers, against the explorers and the data."""

import re
from functools import partial

import numpy as np
import pytest
from support import course
from support.course import numbers
from support.explorers import handles_of

import prognose_edu as pe
from prognose_edu.sheets.tasks import tasks_of

says, tried = partial(course.says, 5), partial(course.tried, 5)
WIFO = pe.datasets.wifo1970().pivot(index="year", columns="variable")
A, P = WIFO.actual.to_numpy(), WIFO.forecast.to_numpy()
RAIN = pe.datasets.innsbruck_rain()
PAST, LATER = RAIN.loc[:"2006"], RAIN.loc["2007":]


def centred(x):
    return x - x.mean(0)


def line(A, P):
    """Least squares down the first axis."""
    slope = np.sum(centred(A) * centred(P), 0) / np.sum(centred(P) ** 2, 0)
    return A.mean(0) - slope * P.mean(0), slope


def through_origin(A, P):
    return 0, np.sum(A * P, 0) / np.sum(P * P, 0)


def ratio(A, P, new):
    return np.sum((new - A) ** 2, 0) / np.sum((P - A) ** 2, 0)


def in_sample(A, P):
    a, b = line(A, P)
    return ratio(A, P, a + b * P)


def corrections(A, P, horizon, wait, fit=line):
    """The corrected forecasts, from the first for which `wait` outcomes are published."""
    lines = [fit(A[:known], P[:known]) for known in range(wait, len(A) - horizon + 1)]
    return np.array([a + b * p for (a, b), p in zip(lines, P[-len(lines) :], strict=True)])


def in_real_time(A, P, horizon=2, wait=3, fit=line):
    new = corrections(A, P, horizon, wait, fit)
    return ratio(A[-len(new) :], P[-len(new) :], new)


def arrays(data):
    return data.actual.to_numpy(), data.forecast.to_numpy()


def test_by_hand():
    mse = {a: numbers(tried(1, intercept=a))[0] for a in (0, 3, 3.37, 4)}
    assert min(mse, key=lambda a: float(mse[a])) == 3.37
    actual, forecast = arrays(pe.datasets.wifo1970("public_consumption_nominal"))
    bias = np.mean(actual - forecast)
    says(
        f"{mse[0]}",
        f"{mse[3.37]} … {bias:.2f} … {bias**2 / np.mean((actual - forecast) ** 2):.0%}",
        f"star … {np.var(actual - np.polyfit(forecast, actual, 1)[0] * forecast):.2f}",
    )


def test_the_negative_slope_rests_on_1965():
    real = pe.datasets.wifo1970("public_consumption_real")
    assert real.forecast.idxmax() == 1965 and real.index[real.actual < 0].tolist() == [1965]
    whole, rest = (np.polyfit(d.forecast, d.actual, 1)[0] for d in (real, real.drop(1965)))
    assert numbers(pe.widgets.OutlierExplorer())[-2:] == [f"{whole:.2f}", f"{rest:.2f}"]
    assert numbers(tried(3))[-1] == f"{whole:.2f}" and "without" not in tried(3).sentence
    says(f"slope is {whole:.2f}", f"4.5 … {numbers(tried(3, actual=4.5))[-1]}")


def test_training():
    def harm(task, **moves):
        *_, inside, out_of_sample = numbers(tried(task, **moves))
        assert inside == "0"
        return int(out_of_sample)

    assert harm(4, window=20) > 50 > harm(4, window=25) > 45
    says(f"{harm(4)}%", f"only {harm(5, bias=-3)}%")
    inside, out_of_sample = (text.get_text() for text in tried(5).figure.axes[1].texts)
    says(f"{inside} … {out_of_sample}")


def test_the_consultant_knows_only_published_outcomes():
    for actual, forecast in zip(A.T, P.T, strict=True):
        new = [
            np.polyval(np.polyfit(forecast[: t - 1], actual[: t - 1], 1), forecast[t])
            for t in (4, 5, 6)
        ]
        assert pe.real_time_correction(actual, forecast, horizon=2)[4:].tolist() == pytest.approx(
            new
        )
        assert corrections(actual, forecast, 2, 3) == pytest.approx(new)


def later_mse(forecast):
    return np.mean((forecast - LATER.actual) ** 2)


def test_the_line_turns_the_loser_into_a_winner():
    b, a = np.polyfit(PAST.forecast, PAST.actual, 1)
    shift, usual = np.mean(PAST.actual - PAST.forecast), PAST.actual.mean()
    raw, shifted, average, best = (
        later_mse(x + y * LATER.forecast) for x, y in [(0, 1), (shift, 1), (usual, 0), (a, b)]
    )
    assert raw > shifted > later_mse((LATER.forecast + shift).clip(0)) > average > best
    assert tried(2).state.intercept == round(shift, 1)
    for moves, mse in [
        ({}, shifted),
        ({"intercept": round(a, 1), "slope": round(b, 3)}, best),
        ({"intercept": round(usual, 1), "slope": 0}, average),
    ]:
        assert numbers(tried(2, **moves))[-3:] == [f"{x:.0f}" for x in (mse, raw, average)]
    says(
        f"{usual:.1f} mm",
        f"a = {shift:.1f}",
        f"{raw:.0f} … {shifted:.0f} … {average:.0f} … {a:.1f} … {b:.3f} … {best:.0f}",
        f"30 mm … {a + 30 * b:.0f}",
        f"removes {1 - best / raw:.0%}",
    )


def test_turning_the_shifted_line_leads_to_the_best_one():
    explorer, (b, a) = tried(2), np.polyfit(PAST.forecast, PAST.actual, 1)
    explorer.drag("Turn the line", y=a + b * handles_of(explorer)["Turn the line"]["x"]["at"])
    assert "matched least squares" in explorer.sentence


def test_it_wins_in_every_year_and_against_the_season():
    corrected = np.polyval(np.polyfit(PAST.forecast, PAST.actual, 1), LATER.forecast)
    for rival in LATER.forecast, PAST.actual.mean():
        gain = (rival - LATER.actual) ** 2 - (corrected - LATER.actual) ** 2
        assert (gain.groupby(LATER.index.year).sum() > 0).tolist() == [True] * 7
    months = PAST.actual.groupby(PAST.index.month).mean()
    assert months[[6, 7, 8]].min() > months[[12, 1, 2]].max()
    says(f"{later_mse(months[LATER.index.month].to_numpy()):.0f} … {later_mse(corrected):.0f}")


def test_the_consultants_record():
    real, modest = in_real_time(A, P), in_real_time(A, P, fit=through_origin)
    assert (in_sample(A, P) < 1).all() and np.median(real) > 2
    says(
        f"{np.sum(real < 1)} times … {len(real)}",
        f"{np.median(real):.2f} … {np.median(modest):.2f} … {np.sum(modest < 1)}",
    )


def test_he_does_the_same_to_a_faultless_wifo():
    surprises = np.random.default_rng(2).normal(size=(7, 2000, 23))
    tables = P[:, None] + np.sqrt(np.mean((P - A) ** 2, 0)) * surprises, P[:, None]
    for measure, summary in (in_sample, np.mean), (in_real_time, np.median):
        low, high = np.quantile(summary(measure(*tables), axis=1), [0.05, 0.95])
        assert low < summary(measure(A, P)) < high
    assert 1 - in_sample(*tables).mean() == pytest.approx(2 / 7, abs=0.005)
    says(f"{1 - in_sample(A, P).mean():.0%} … {2 / 7:.0%}")


def test_a_month_of_rain_is_enough():
    x, y, day = RAIN.forecast, RAIN.actual, RAIN.index.asi8
    known, figures = np.searchsorted(day, day - 8, side="right"), []
    for window in 7, 30, 365:
        b = x.rolling(window).cov(y) / x.rolling(window).var()
        a = y.rolling(window).mean() - b * x.rolling(window).mean()
        ready = known >= window
        a, b = (values.to_numpy()[known[ready] - 1] for values in (a, b))
        figures.append(f"{ratio(y[ready], x[ready], a + b * x[ready]):.2f}")
        assert numbers(tried("A", window=window))[2] == figures[-1]
    says(" … ".join(figures))
    one_year, all_the_past = numbers(tried("A", window=365))[2:4]
    assert one_year == all_the_past


def test_the_other_two_slopes_exceed_one_without_timidity():
    spreads = pe.datasets.point_spreads()
    foreseen, surprise = np.random.default_rng(1).normal(size=(2, 10_000))
    for actual, forecast in arrays(spreads), (foreseen + surprise, foreseen):
        across, up = np.linalg.eigh(np.cov(forecast, actual))[1][:, -1]
        assert min(up / across, 1 / np.polyfit(actual, forecast, 1)[0]) > 1.5
    says(f"slope of {np.polyfit(spreads.forecast, spreads.actual, 1)[0]:.2f}")


def test_the_sheet_repairs_the_rain_from_one_year():
    (a, b), (actual, forecast) = line(*arrays(RAIN.loc[:"2000"])), arrays(RAIN.loc["2001":])
    before, after = (np.mean((x - actual) ** 2) for x in (forecast, a + b * forecast))
    task = tasks_of("05_linear_correction")["later_mse"]
    assert task.reference() == pytest.approx(after)
    assert re.findall(r"\d+", task.lesson) == [f"{before:.0f}", f"{100 - 100 * after / before:.0f}"]
