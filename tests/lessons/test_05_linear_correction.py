"""The figures in the lesson's prose, and its folded answers, against the explorers and the data."""

from functools import partial

import numpy as np
import pandas as pd
import pytest
from scipy.signal import lfilter
from support import course
from support.course import numbers
from support.explorers import handles_of
from support.worlds import own_records

import prognose_edu as pe

says, tried = partial(course.says, 5), partial(course.tried, 5)
WIFO = pe.datasets.wifo1970().pivot(index="year", columns="variable")
A, P = WIFO.actual.to_numpy(), WIFO.forecast.to_numpy()
bank = partial(pe.datasets.bank_of_england, release="first")


def centred(x):
    return x - x.mean(0)


def line(A, P):
    """Least squares down the first axis."""
    slope = np.sum(centred(A) * centred(P), 0) / np.sum(centred(P) ** 2, 0)
    return A.mean(0) - slope * P.mean(0), slope


def through_origin(A, P):
    return 0, np.sum(A * P, 0) / np.sum(P * P, 0)


def ratio(A, P, new):
    return np.linalg.norm(new - A, axis=0) / np.linalg.norm(P - A, axis=0)


def in_hindsight(A, P):
    a, b = line(A, P)
    return ratio(A, P, a + b * P)


def corrections(A, P, horizon, wait, fit=line):
    """The corrected forecasts, from the first for which `wait` outcomes are published."""
    lines = [fit(A[:known], P[:known]) for known in range(wait, len(A) - horizon + 1)]
    return np.array([a + b * p for (a, b), p in zip(lines, P[-len(lines) :], strict=True)])


def in_real_time(A, P, horizon=2, wait=3, fit=line):
    new = corrections(A, P, horizon, wait, fit)
    return ratio(A[-len(new) :], P[-len(new) :], new)


def faultless_wifo(carried=0.0):
    """Outcomes and forecasts by year, table and variable. `carried` makes the errors overlap."""
    rng = np.random.default_rng(2)
    shocks = 0.15**0.5 * rng.normal(size=(8, 2000, 1)) + 0.85**0.5 * rng.normal(size=(8, 2000, 23))
    surprises = (shocks[1:] + carried * shocks[:-1]) / np.hypot(1, carried)
    return P[:, None] + np.sqrt(np.mean((P - A) ** 2, 0)) * surprises, P[:, None]


def recessions():
    """Faultless records, four quarters ahead, of a rate that leaps about once in ten years."""
    rng, size = np.random.default_rng(1), (250, 20_000)
    shocks = 15 * ((rng.random(size) < 1 / 40) - 1 / 40) + rng.normal(size=size)
    law = np.convolve([1, -0.97], [1, -0.6])
    actual = lfilter([1], law, shocks, axis=0)
    unseen = lfilter(lfilter([1], law, [1, 0, 0, 0]), [1], shocks, axis=0)
    return actual[-86:], (actual - unseen)[-86:]


def arrays(data):
    return data.actual.to_numpy(), data.forecast.to_numpy()


def test_one_record_is_one_sided():
    one_sided = abs(np.sign(P - A).sum(0)) == 7
    assert WIFO.actual.columns[one_sided].tolist() == ["public_consumption_nominal"]
    by_chance, overlapping = (
        np.mean((abs(np.sign(np.subtract(*faultless_wifo(carried))).sum(0)) == 7).any(1))
        for carried in (0, 0.2)
    )
    assert overlapping == pytest.approx(0.5, abs=0.05)
    assert by_chance == pytest.approx(1 - (1 - 2 / 2**7) ** 23, abs=0.03)
    says(f"{10 * by_chance:.0f} … in 10")


def test_by_hand():
    mse = {a: numbers(tried(1, intercept=a))[0] for a in (0, 3, 3.37, 4)}
    assert min(mse, key=lambda a: float(mse[a])) == 3.37
    actual, forecast = arrays(pe.datasets.wifo1970("public_consumption_nominal"))
    bias = np.mean(actual - forecast)
    says(
        f"{mse[0]}",
        f"{mse[3.37]} … {bias:.2f} … {bias**2 / np.mean((actual - forecast) ** 2):.0%}",
    )


def test_turning_the_line():
    actual, forecast = arrays(pe.datasets.wifo1970("public_consumption_nominal"))
    slope, mse = round(np.polyfit(forecast, actual, 1)[0], 2), {}
    for b in slope, 0, 0.64:
        explorer = tried(2)
        handle = handles_of(explorer)["Turn the line"]
        height = 3.37 + forecast.mean() + b * (handle["x"]["at"] - forecast.mean())
        a = explorer.drag("Turn the line", y=height).state.intercept
        mse[b], _, best = numbers(tried(2, intercept=a, slope=b))
    assert mse[slope] == best and float(mse[0]) == pytest.approx(actual.var(), abs=0.005)
    says(f"{best} … {slope} … {mse[0]} … 0.64 … {mse[0.64]}")


def test_the_negative_slope_rests_on_1965():
    real = pe.datasets.wifo1970("public_consumption_real")
    assert real.forecast.idxmax() == 1965 and real.index[real.actual < 0].tolist() == [1965]
    whole, rest = (np.polyfit(d.forecast, d.actual, 1)[0] for d in (real, real.drop(1965)))
    assert numbers(tried(3))[-2:] == [f"{whole:.2f}", f"{rest:.2f}"]
    among, above = (numbers(tried(3, actual=outcome))[-2] for outcome in (4.5, 9))
    says(f"slope is {whole:.2f}", f"4.5 … {among} … 9 … {above}")


def test_a_point_at_the_mean_forecast_has_no_pull():
    others = pe.datasets.wifo1970("public_consumption_real").drop(1965)
    assert tried("A").state.forecast == pytest.approx(others.forecast.mean())
    (slope,) = {numbers(tried("A", actual=y))[-2] for y in tried("A").tasks["A"].stops["actual"]}
    says(f"stays at {slope}")


def test_training():
    def harm(task, **moves):
        *_, in_sample, out_of_sample = numbers(tried(task, **moves))
        assert in_sample == "0"
        return int(out_of_sample)

    assert harm(4, window=20) > 50 > harm(4, window=25) > 45
    says(f"{harm(4)}%", f"{harm(5)}% … {harm(5, bias=-3)}%")
    in_sample, out_of_sample = (text.get_text() for text in tried(5).figure.axes[1].texts)
    says(f"{in_sample} … {out_of_sample}")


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


def test_the_consultants_record():
    real, knowing = in_real_time(A, P), in_real_time(A, P, horizon=1)
    modest = in_real_time(A, P, fit=through_origin)
    assert WIFO.actual.columns[real.argmin()] == "public_consumption_nominal"
    says(
        f"(a) … {np.sum(real < 1)}",
        f"{np.sum(in_hindsight(A, P) < 1)} … {len(real)} … {np.sum(real < 1)} … "
        f"{np.median(real).round(1) - 1:.0%}",
        f"public consumption … {real.min():.2f}",
        f"{np.sum(knowing < 1)} … {np.median(knowing):.2f}",
        f"{np.median(modest):.2f} … {np.sum(modest < 1)}",
    )


@pytest.mark.parametrize("carried", [0, 0.4])
def test_he_does_the_same_to_a_faultless_wifo(carried):
    tables = faultless_wifo(carried)
    for measure in in_hindsight, in_real_time:
        low, high = np.quantile(np.median(measure(*tables), axis=1), [0.05, 0.95])
        assert low < np.median(measure(A, P)) < high
    bound = 0.6
    assert 0.5 < np.median(in_real_time(*tables).min(1)) < bound
    says(f"{bound}")


def test_only_unemployment_shows_a_fault():
    sizes = []
    for name in "inflation", "gdp_growth", "wage_growth":
        sizes.append(n := len(data := bank(name)))
        faultless = own_records([0.6], n, 4, overlap=4)[:2]
        assert in_hindsight(*arrays(data)) > np.quantile(in_hindsight(*faultless), 0.05)
        for wait in 20, 30:
            assert in_real_time(*arrays(data), 4, wait) > 1
            assert np.mean(in_real_time(*faultless, 4, wait) > 1) > 2 / 3  # "typically"
    jobs = bank("unemployment")
    whole, calm = (in_hindsight(*arrays(data)) for data in (jobs, jobs.loc[:"2019Q4"]))
    normal, jumps = (
        np.mean(in_hindsight(*own_records([0.97], 86, 4, shocks=shocks, count=8000)[:2]) < whole)
        for shocks in ("normal", "jumps")
    )
    assert normal < jumps
    says(
        f"{min(sizes)} … {len(jobs)}",
        f"{whole:.2f} … {calm:.2f}",
        f"{100 * jumps:.0f} to {100 * np.mean(in_hindsight(*recessions()) < whole):.0f}",
        f"{np.polyfit(jobs.forecast, jobs.actual, 1)[0]:.2f}",
    )


def test_before_the_pandemic_wage_growth_is_at_the_edge():
    wages = bank("wage_growth").loc[:"2019Q4"]
    real = in_hindsight(*arrays(wages))
    for shocks in "normal", "heavy", "jumps":
        faultless = own_records([0.6], len(wages), 4, overlap=4, shocks=shocks)[:2]
        assert 0.025 < np.mean(in_hindsight(*faultless) < real) < 0.1
    says(f"{real:.2f}")


def test_so_high_a_bias_share_is_rarer_than_a_one_sided_record():
    def highest_share(errors):
        return np.max(errors.mean(0) ** 2 / np.mean(errors**2, 0), axis=-1)

    as_high = highest_share(np.subtract(*faultless_wifo())) >= highest_share(P - A)
    odds = 20
    assert as_high.mean() == pytest.approx(1 / odds, abs=0.015)
    says(f"one in {odds} … 04")
    course.says(4, f"one … in {odds}")


def test_the_gain_depends_on_the_years():
    jobs, wages = bank("unemployment"), bank("wage_growth")
    short, long = 20, 30
    early, late = (in_real_time(*arrays(jobs), 4, wait) for wait in (short, long))
    says(f"{early:.2f} … {short} … {late:.2f} … {long}")
    new = pd.Series(corrections(*arrays(jobs), 4, 20), jobs.index[23:])
    library = pe.real_time_correction(jobs.actual, jobs.forecast, horizon=4, burn_in=20)
    pd.testing.assert_series_equal(library.dropna(), new, check_names=False)
    gain = ((jobs.forecast - jobs.actual) ** 2 - (new - jobs.actual) ** 2).dropna()
    assert len(gain[:"2012Q2"]) == 10 and gain[:"2012Q2"].sum() < 0
    assert gain["2020Q1":"2021Q4"].sum() > 0.9 * gain["2012Q3":].sum()
    for data in jobs, wages:
        whole, calm = (in_real_time(*arrays(d), 4, 30) for d in (data, data.loc[:"2019Q4"]))
        says(f"{whole:.2f} … {calm:.2f}")


def test_orthogonal_slopes_exceed_one_without_timidity():
    def steep(A, P):
        """The main axis of a cloud is steeper than 45° if it rises and A varies more."""
        return np.sum((A.var(0) > P.var(0)) & (line(A, P)[1] > 0), axis=-1)

    slopes = [pe.orthogonal_regression(a, p).slope for a, p in zip(A.T, P.T, strict=True)]
    assert np.sum(np.array(slopes) > 1) == steep(A, P)
    low, high = np.quantile(steep(*faultless_wifo()), [0.05, 0.95])
    says(f"{low:.0f} … {high:.0f} … {len(slopes)} … {steep(A, P)}")


def test_serial_correlation():
    real = (WIFO.forecast - WIFO.actual).apply(pd.Series.autocorr)
    assert real.idxmax() == "exports"
    says(f"{real.public_consumption_nominal:.2f} … {real.max():.2f}")
    errors = np.subtract(*faultless_wifo())
    now, before = centred(errors[1:]), centred(errors[:-1])
    serial = np.sum(now * before, 0) / np.sqrt(np.sum(now**2, 0) * np.sum(before**2, 0))
    bound = 0.5
    assert bound < np.median(serial.max(1)) < real.max()
    says(f"{real.max():.2f} … {bound}")
