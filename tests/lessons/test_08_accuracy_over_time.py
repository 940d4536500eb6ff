"""The figures in the lesson's prose, and its folded answers, against the explorers and the data."""

import re
from functools import partial
from itertools import groupby

import numpy as np
import pandas as pd
import pytest
from support import course
from support.worlds import own_records

import prognose_edu as pe
from prognose_edu.sheets.tasks import tasks_of
from prognose_edu.simulation.matching import records_like

says, tried = partial(course.says, 8), partial(course.tried, 8)
INFLATION = pe.datasets.bank_of_england("inflation")
A, P = INFLATION.actual, INFLATION.forecast
ERROR = P - A
SHEET = tasks_of("08_accuracy_over_time")


@pytest.fixture(scope="module")
def faultless():
    """The errors of the records behind `faultless_range`, and of no change; a column a record."""
    _, records = records_like(INFLATION, 4, 4, 2000, 0)
    return [pd.DataFrame((p - records.actual).T) for p in (records.forecast, records.base)]


def own_errors(n, shocks="normal"):
    actual, forecast, _ = own_records([0.8], n, 4, overlap=4, shocks=shocks, count=4000)
    return pd.DataFrame(forecast - actual)


def rolling_rmse(errors):
    return (errors**2).rolling(8).mean() ** 0.5


def swing(errors):
    rolling = rolling_rmse(errors)
    return rolling.max() / rolling.min()


def shown(task, **moves):
    """The total, the lowest window and its end, the highest window and its end."""
    return re.findall(r"\d+\.\d\d|\d{4}Q\d", tried(task, **moves).sentence)


def test_best_and_worst_two_years():
    total, low, _, high, _ = shown(1)
    assert [low, high] == [f"{x:.2f}" for x in rolling_rmse(ERROR).agg(["min", "max"])]
    says(
        f"for {len(A)}",
        f"{low} … two … {high}",
        f"**(c)** … {swing(ERROR):.0f}",
        f"{high} … {total}",
    )


def test_reversed_order():
    says(f"ends … {shown(1, order='reversed')[0]}")
    lines = tried(1, order="reversed").figure.axes[1].lines
    (values,) = (x.get_ydata() for x in lines if x.get_label() == "expanding window")
    assert values.argmax() < len(values) / 4 and (np.diff(values) < 0).mean() > 0.7


def test_rolling_windows_are_late():
    says(f"{ERROR.abs().idxmax()}", f"{shown(2)[-1]} … {shown(2, window=24)[-1]}")
    assert ERROR[-8:].abs().max() < pe.rmse(A, P)


def test_the_worst_window_of_a_faultless_record_looks_biased(faultless):
    total, *_, high, end = shown(3, measure="bias_share")
    says(total, f"{end} … {high} … {len(A) - 7}")
    ours, own = (
        (e.rolling(8).mean() ** 2 / rolling_rmse(e) ** 2).max().quantile([0.05, 0.95])
        for e in (faultless[0], own_errors(74))
    )
    says("{:.2f} … {:.2f}".format(*ours))
    assert own.tolist() == pytest.approx(ours.tolist(), abs=0.02)


def test_the_surge_was_hard(faultless):
    *_, high, end = shown(4, measure="theil_u2")
    says(f"{end} … of {high}")
    assert (rolling_rmse(ERROR) / rolling_rmse(INFLATION.base - A))["2021Q3":].max() < 1
    worst = (rolling_rmse(faultless[0]) / rolling_rmse(faultless[1])).max()
    says(f"{worst.median():.1f}")


def test_how_far_chance_alone_goes():
    normal, heavy = (swing(own_errors(74, shocks)) for shocks in ("normal", "heavy"))
    assert round(normal.median()) == 4 and (normal > swing(ERROR)).mean() < 0.001
    says(f"{normal.median():.0f} times as", f"{100 * (heavy > swing(ERROR)).mean():.0f} … 100")
    calm = ERROR[:"2019Q4"]
    normal, heavy = (swing(own_errors(len(calm), s)).quantile(0.95) for s in ("normal", "heavy"))
    assert normal < swing(calm) < heavy
    says(f"2019 … {swing(calm):.0f}", f"{swing(INFLATION.base - A):.0f}")


def test_the_banks_segments_are_ordinary(faultless):
    segments = pe.error_segments(A, P)
    says(f"{len(segments)} … {len(A)} … {segments.periods.max()} … {(len(A) + 1) // 2}")
    signs = np.sign(faultless[0].to_numpy().T)
    counts = 1 + np.count_nonzero(np.diff(signs), axis=1)
    low, median, high = np.quantile(counts, [0.05, 0.5, 0.95])
    longest = np.median([max(len(list(run)) for _, run in groupby(row)) for row in signs])
    says(f"**(a)** … {median:.0f}", f"{low:.0f} … {high:.0f} … {longest:.0f}")
    # Two normal errors with the correlation r differ in sign with probability arccos(r) / π.
    weights = np.cumsum(0.8 ** np.arange(4))
    r = weights[1:] @ weights[:-1] / (weights @ weights)
    assert 1 + 73 * np.arccos(r) / np.pi == pytest.approx(counts.mean(), abs=1)
    assert pe.faultless_range(A, P, "largest_segment", horizon=4, overlap=4).inside


def test_the_pay_rise():
    run = ERROR["2021Q1":"2023Q1"]
    says(f"{run.sum():.1f}")
    assert pe.largest_segment(A, P) == pytest.approx(-run.sum())
    pay_over_prices = ((100 + P) / (100 + A))[["2021Q4", "2022Q4"]].prod()
    says(f"{1 - pay_over_prices:.0%}")


def test_the_times_got_harder(faultless):
    assert pe.janus(A, P, "2020Q1") > 2 and round(pe.janus(A, INFLATION.base, "2020Q1")) == 3
    for errors in faultless[0], own_errors(74):
        squares = errors.to_numpy() ** 2
        j = {k: np.sqrt(squares[k:].mean(0) / squares[:k].mean(0)) for k in range(4, 71)}
        low, high = np.quantile(j[A.index.get_loc("2020Q1")], [0.05, 0.95])
        j = pd.DataFrame(j).T
        says(f"{low:.1f} … {high:.1f}", f"{j.max().median():.1f} … {j.min().median():.1f}")


def test_heavy_tails_can_double_the_rmse():
    squares, split = own_errors(74, "heavy") ** 2, A.index.get_loc("2020Q1")
    j = np.sqrt(squares[split:].mean() / squares[:split].mean())
    says(f"{100 * np.mean(j > pe.janus(A, P, '2020Q1')):.0f} … 100")


def test_bad_luck_alone_can_lift_the_janus_coefficient():
    squares = own_errors(74) ** 2
    assert np.mean(np.sqrt(squares[-8:].mean() / squares[:-8].mean()) > 1.5) > 0.05


def test_the_first_split_rests_on_four_calm_quarters():
    j = np.sqrt(np.mean(ERROR[4:] ** 2) / np.mean(ERROR[:4] ** 2))
    curve = max(tried(5).figure.axes[1].lines, key=lambda line: len(line.get_ydata()))
    assert np.asarray(curve.get_ydata())[0] == pytest.approx(j)
    says(f"J … {j:.0f}")


def test_two_headlines():
    early, late = "2021Q4", "2023Q4"
    high, low = (tried(5, before=A.index.get_loc(q)).sentence for q in (early, late))
    assert early in high and late in low
    says(f"{early} … {high[-5:-1]} … {late} … {low[-5:-1]}")


def test_webers_example():
    weber = pe.datasets.weber1998()
    mix = pe.weber_mix(weber.actual, weber.forecast, start=7)
    says(f"{mix.ME[12]:.2f} … {mix.UM[12]:.2f}", f"{mix.ME[7]:.2f}")
    assert round(mix.UM[7], 1) == 0.5
    assert np.sign(weber.forecast - weber.actual).tolist() == [0] * 3 + [-1] * 4 + [1] * 5
    assert mix["Q²"][12] == pytest.approx(1 - pe.theil_v(weber.actual, weber.forecast) ** 2)


def test_the_sheet():
    jobs = pe.datasets.bank_of_england("unemployment")
    squares = jobs[["forecast", "base"]].sub(jobs.actual, axis=0) ** 2
    windows = squares.rolling(12).sum().dropna()
    wins = (windows.forecast < windows.base).sum()
    assert SHEET["bank_wins"].reference() == wins
    assert f"{wins} of the {len(windows)} windows" in SHEET["bank_wins"].lesson
    fault = SHEET["still_bad"]
    assert f"is {pe.rmse(A[-4:], P[-4:]):.2f}" in fault.lesson
    assert f"{len(A[:'2021Q2'])} quarters" in fault.wrong["d"]
    assert pe.mae(A, P) > 1.2 * pe.mae(A[:"2021Q2"], P[:"2021Q2"])
