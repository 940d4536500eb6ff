"""The figures in the lesson's prose, and its folded answers, against the explorers and the data."""

import re
from functools import partial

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
RAIN = pe.datasets.innsbruck_rain()
WET = RAIN.forecast - RAIN.actual
PAST, LATER = RAIN[:"2006"], RAIN["2007":]
BANK = pe.datasets.bank_of_england_table().query("variable == 'inflation' and forecaster == 'mpr'")
SHEET = tasks_of("08_accuracy_over_time")


def rms(errors):
    return np.sqrt(np.mean(errors**2))


def test_the_rains_errors_have_seasons():
    years = WET.index.year
    says(f"{len(RAIN):,} … {years.min()} … {years.max()}", f"forecasts {WET.mean():.1f} mm")
    assert RAIN.actual.groupby(RAIN.index.quarter).mean().idxmax() == 3
    quarters = WET.groupby(WET.index.quarter).mean()
    assert quarters[2] > 2 * quarters.drop(2).max()
    assert (WET.groupby([years, WET.index.quarter]).mean().unstack().idxmax(axis=1) == 2).all()
    says(f"{quarters[2]:.1f} … {years.nunique()} years", f"**(c)** … June … {years.nunique()}")
    rolling = WET.rolling(90).mean().dropna()
    peaks = rolling.groupby(rolling.index.year).idxmax()
    assert all((6, 1) <= (day.month, day.day) <= (8, 7) for day in peaks)


def later_errors(degree, by_quarter):
    """The errors from 2007 on, less a shift (degree 0) or a line (1) fitted up to 2006."""
    errors = LATER.forecast - LATER.actual
    for quarters in [[1], [2], [3], [4]] if by_quarter else [[1, 2, 3, 4]]:
        past, days = PAST[PAST.index.quarter.isin(quarters)], LATER.index.quarter.isin(quarters)
        fit = np.polyfit(past.forecast, past.forecast - past.actual, degree)
        errors[days] -= np.polyval(fit, LATER.forecast[days])
    return errors


def test_a_correction_by_season_pays():
    shift, shifts, line, lines = (later_errors(d, by) for d in (0, 1) for by in (False, True))
    wins = (shift**2 - shifts**2).groupby(LATER.index.year).mean() > 0
    assert wins.all()
    says(f"{rms(shifts):.1f} … {rms(shift):.1f} … {len(wins)} later")
    says(f"{rms(line):.1f} … {rms(lines):.1f}")
    assert 0 < rms(line) - rms(lines) < rms(shift) - rms(shifts) and rms(line) < rms(shifts)
    spring = LATER.index.quarter == 2
    assert 0 < line[spring].mean() < shift[spring].mean() / 2
    assert RAIN.forecast.groupby(RAIN.index.quarter).mean().idxmax() == 2


def test_two_paths_with_one_total():
    made = BANK.period - BANK.horizon + 1
    first, second = (
        ((BANK.forecast - BANK.actual)[made == date] ** 2).expanding().mean().to_numpy() ** 0.5
        for date in ("2019Q4", "2021Q4")
    )
    assert len(first) == len(second) == 13
    says(f"{first[-1]:.1f} and {second[-1]:.1f} … {np.sum(first < 0.7)} quarters")
    assert first[8] > 1 and second[1] > 1


def test_the_rmse_against_the_horizon():
    wide = BANK.pivot(index="period", columns="horizon").dropna(subset=[("forecast", 13)])
    says(f"{len(wide)} targets … {wide.index[0]} to {wide.index[-1]}")
    lost = []
    for rows in wide, wide[:"2019Q4"]:
        bank, naive, two = (
            ((rows.actual - p) ** 2).mean(skipna=False) ** 0.5
            for p in (rows.forecast, rows.base, 2)
        )
        lost.append((bank >= two).idxmax())
        assert (bank < naive).all() and (bank >= two).loc[lost[-1] :].all()
    start, end = (rms((wide.forecast - wide.actual)[h]) for h in (1, lost[0]))
    says(f"{start:.1f} … horizon {lost[0]} … {end:.1f} … 2019 … horizon {lost[1]}")
    says(f"horizon {lost[1] - 1} … horizon {lost[0]} on", f"horizons {lost[1]} and {lost[0]}")


def rolling_rmse(errors):
    return (errors**2).rolling(8).mean() ** 0.5


def shown(task, **moves):
    """The total, the lowest window and its end, the highest window and its end."""
    return re.findall(r"\d+\.\d\d|\d{4}Q\d", tried(task, **moves).sentence)


def test_best_and_worst_two_years():
    total, low, _, high, _ = shown(1)
    assert [low, high] == [f"{x:.2f}" for x in rolling_rmse(ERROR).agg(["min", "max"])]
    says(f"for {len(A)} … from {A.index[0]} on", f"{total} … {low} … {high}")


def test_reversed_order():
    says(f"ends … {shown(1, order='reversed')[0]}")
    lines = tried(1, order="reversed").figure.axes[1].lines
    (values,) = (x.get_ydata() for x in lines if x.get_label() == "expanding window")
    assert values.argmax() < len(values) / 4 and (np.diff(values) < 0).mean() > 0.7


def test_rolling_windows_are_late():
    says(f"{ERROR.abs().idxmax()}", f"{shown(2)[-1]} … {shown(2, window=24)[-1]}")
    assert ERROR[-8:].abs().max() < pe.rmse(A, P)


def worst_bias_share(errors):
    return (errors.rolling(8).mean() ** 2 / rolling_rmse(errors) ** 2).max()


def test_the_worst_window_of_a_faultless_record_looks_biased():
    total, *_, high, end = shown(3, measure="bias_share")
    assert high == f"{worst_bias_share(ERROR):.2f}"
    says(f"record … {total}", f"{end} … {high}", f"{len(A) - 7} windows")
    _, records = records_like(INFLATION, 4, 4, 2000, 0)
    actual, forecast, _ = own_records([0.8], len(A), 4, overlap=4, count=4000)
    ours, own = (
        worst_bias_share(pd.DataFrame(errors)).quantile([0.05, 0.95]).tolist()
        for errors in ((records.forecast - records.actual).T, forecast - actual)
    )
    says("{:.2f} … {:.2f} … {}".format(*ours, high))
    assert own == pytest.approx(ours, abs=0.02) and own[0] < float(high) < own[1]


def test_the_surge_was_hard():
    *_, high, end = shown(4, measure="theil_u2")
    says(f"{end} … of {high}")
    assert (rolling_rmse(ERROR) / rolling_rmse(INFLATION.base - A))["2021Q3":].max() < 1


def test_the_largest_pile():
    run = ERROR["2021Q1":"2023Q1"]
    assert (run < 0).all() and ERROR["2020Q4"] > 0 < ERROR["2023Q2"]
    says(f"{run.sum():.1f}")


def test_the_rains_line_holds_up():
    assert np.polyfit(PAST.forecast, PAST.actual, 1) == pytest.approx([0.376, 2.11], rel=0.003)
    before, after = (rms(2.11 + 0.376 * part.forecast - part.actual) for part in (PAST, LATER))
    says(f"{after / before - 1:.0%} higher")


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
    best = WET.rolling(365).mean().min()
    assert SHEET["best_year"].reference() == pytest.approx(best)
    assert f"more than {int(best)} mm" in SHEET["best_year"].lesson
    assert WET.rolling(90).mean().abs().min() < 0.1
