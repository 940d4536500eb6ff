"""The figures in the lesson's prose, and its folded answers, against the explorers and the data."""

from functools import partial
from itertools import pairwise

import numpy as np
import pandas as pd
import pytest
from support import course

import prognose_edu as pe
from prognose_edu.sheets.tasks import tasks_of

says = partial(course.says, 9)
tried = partial(course.tried, 9)
STAGES = ["main", "march", "june", "september", "december"]
WIFO = pe.datasets.wifo1970_revisions()


def test_the_five_revisions_are_real():
    (path,) = (course.ROOT / "notebooks").glob("09_*.ipynb")
    for variable, year, old, new in [
        ("gnp_real", 1964, "main", "march"),
        ("gnp_real", 1969, "september", "december"),
        ("gnp_real", 1967, "main", "march"),
        ("gnp_real", 1968, "main", "march"),
        ("wages", 1966, "september", "december"),
    ]:
        row = WIFO.loc[variable].loc[year, [old, new, "actual"]]
        assert "= {:.2f}, {:.2f}, {:.2f}".format(*row) in path.read_text(encoding="utf-8")


def test_the_first_ratio():
    taken, ideal = 4.88 - 4.40, 6.11 - 4.40
    says(f"{taken:.2f} / {ideal:.2f} = {taken / ideal:.2f}", f"{1 - taken / ideal:.2f}")


def test_how_far_the_forecast_can_be_raised():
    limit = 7.8
    q, _, error = map(float, course.numbers(tried(1, new=limit)))
    assert tried(1, new=limit).sentence == (
        "q = 2.00. Zone B: overshoots. The absolute error goes from 1.7 to 1.7."
    )
    assert "Zone C" in tried(1, new=7.9).sentence
    assert "no revision" in tried(1, new=4.4).sentence
    says(f"{limit} … {q:g} … {error}")


def test_one_revision_passes_through_all_zones():
    seen = {5.0: "Zone A", 4.9: "exact hit", 4.8: "Zone B", 4.7: "Zone B", 4.6: "Zone C"}
    seen |= {4.5: "Zone C", 4.4: "q is undefined. Zone D", 4.0: "Zone D"}
    for actual, words in seen.items():
        assert words in tried(2, actual=actual).sentence
    a, hit, b, last_b, c, last_c, d, _ = seen
    says(f"A … {a} … hit … {hit}", f"B … {b} … {last_b} … C … {c} … {last_c} … {d} … D")


def zones_of(actual, old, new):
    """Of the forecasts that were revised: whether each got worse, and whether it fell short."""
    revised = (old != new) & old.notna() & new.notna()
    worse = (abs(new - actual) - abs(old - actual)).round(9) > 0
    return worse[revised], ((1 + np.sign((new - old) * (actual - new))) / 2)[revised]


def test_wifos_revisions_pay():
    rounds = [zones_of(WIFO.actual, WIFO[old], WIFO[new]) for old, new in pairwise(STAGES)]
    assert all(worse.mean() < 0.5 for worse, _ in rounds)
    worse, short = (pd.concat(parts) for parts in zip(*rounds, strict=True))
    says(f"{len(worse)} … {10 * worse.mean():.0f} in ten", f"{short.mean():.0%} fell")
    says(f"{1 - worse.mean():.0%} … {worse.mean():.0%}")
    rmse = (WIFO[STAGES].sub(WIFO.actual, axis=0) ** 2).groupby("variable").mean() ** 0.5
    ratios = rmse.div(rmse.main, axis=0)
    assert ratios.median().is_monotonic_decreasing
    says(f"{ratios.december.median():.0%} … {sum(ratios.december < 1)} … {len(ratios)}")


def test_the_ranks():
    sizes = WIFO.dropna()[STAGES].sub(WIFO.dropna().actual, axis=0).abs().round(9)
    first, last = (sizes.eq(end, axis=0) for end in (sizes.min(axis=1), sizes.max(axis=1)))
    first, last = (tied.div(tied.sum(axis=1), axis=0).mean() for tied in (first, last))
    says(f"{first.december:.0%} … {last.main:.0%}", f"{len(sizes)} cases")


def test_the_banks_revisions_pay_in_the_last_six_quarters():
    table = pe.datasets.bank_of_england_table().query("forecaster == 'mpr'")
    wide = table[table.variable == "inflation"].pivot(index="period", columns="horizon")
    forecasts = wide.forecast.dropna()
    actual = wide.actual[1][forecasts.index]
    says(f"{len(actual)} … {actual.index[0].year} … {actual.index[-1].year}")
    harmful = [
        zones_of(actual, forecasts[old], forecasts[new])[0].mean()
        for old, new in pairwise([13, 10, 7, 4, 1])
    ]
    assert harmful[:2] == pytest.approx([0.5, 0.5], abs=0.06)
    says(f"{harmful[2]:.0%} … {harmful[3]:.0%}")
    rmse = (forecasts.sub(actual, axis=0) ** 2).mean() ** 0.5
    assert rmse.loc[7:].idxmin() == 13 and rmse.loc[:7].is_monotonic_increasing
    says(f"{rmse[7]:.2f} … {rmse[4]:.2f}", f"{10 * (1 - rmse[1] / rmse[7]):.0f} tenths")


def tossed(paths, periods):
    """Without the package: each stage's error in 4,000 records, and the steps between stages."""
    steps = np.diff(paths.to_numpy())
    coins = np.random.default_rng(1).choice([-1, 1], (4000, max(periods) + 1, steps.shape[1]))
    steps = steps * coins[:, periods]
    return steps[..., ::-1].cumsum(axis=-1)[..., ::-1].round(9), steps[..., :-1]


def harm(errors, steps):
    return (abs(errors[..., 1:]) > abs(errors[..., :-1])).sum(axis=(1, 2)) / (steps[0] != 0).sum()


def test_the_coins_lead_to_another_outcome():
    real = pe.datasets.wifo1970_revisions("gnp_real").loc[1964, [*STAGES, "actual"]].to_numpy()
    coins = np.random.default_rng(2).choice([-1, 1], size=5)
    simulated = real[0] + np.cumsum([0, *np.diff(real) * coins])
    for main, march, june, september, december, outcome in real, simulated:
        assert september == december
        says(f"{main:.2f} … {march:.2f} … {june:.2f} … {september:.2f} … {outcome:.2f}")
    errors = abs(simulated - simulated[-1])
    assert errors[1] > errors[0]


def test_wifo_against_the_coins():
    whole = WIFO.dropna()
    errors, steps = tossed(whole, whole.index.get_level_values("year") - 1964)
    short = ((1 + np.sign(steps * errors[..., 1:])) / 2)[:, steps[0] != 0].mean(axis=1)
    control = pe.faultless_revisions(WIFO.actual, WIFO[STAGES])
    for shown, scores in zip(control.values(), [harm(errors, steps), short], strict=True):
        ends = np.quantile(scores, [0.05, 0.95])
        assert ends == pytest.approx([shown.low, shown.high], abs=0.006)
        says(f"{shown.low:.0%} … {shown.high:.0%}")
        assert 0.07 < 2 * min(np.mean(scores <= shown.value), np.mean(scores >= shown.value)) < 0.13
    assert control["harmful"].value == pytest.approx(control["harmful"].low, abs=0.004)
    assert 0 < control["too small"].value - control["too small"].high < 0.005


def read(task, **moves):
    """The share of harmful revisions in per cent, and the MAE before and after."""
    _, _, share, _, _, before, after = course.numbers(tried(task, **moves))
    return int(share), before, after


def test_the_release_changes_the_verdict_on_growth():
    for horizon in 4, 2:
        first, latest = (read(3, horizon=horizon, release=r) for r in ("first", "latest"))
        says(f"{first[0]}% … {latest[0]}%")
    says(f"{first[2]} … {latest[2]}")


def test_for_inflation_the_horizon_matters_and_the_release_does_not():
    for release in "first", "latest":
        says(f"{read(4, release=release)[0]}%")
        for horizon in range(6, 13):
            share, before, after = read(4, release=release, horizon=horizon)
            assert (abs(share - 50) <= 7 and after >= before) == (horizon >= 7)


def test_the_faultless_forecaster_against_theory():
    # Harm means that the news and news + 2 × surprise have opposite signs.
    size = np.array([0.5, 1, 4])
    share = np.arccos(1 / np.sqrt(1 + 4 * size**2)) / np.pi
    assert share == pytest.approx(np.arctan(2 * size) / np.pi)
    says(f"{share[1]:.0%}")


def test_lopsided_news_falls_short_more_than_half_of_the_time():
    steps = np.array([0.1] * 9 + [-0.9])
    news, surprise = (grid.ravel() for grid in np.meshgrid(steps, steps))
    assert news.mean() == pytest.approx(0)
    q = news / (news + surprise)
    says(f"{np.mean((q > 0) & (q < 1)):.0%}")


def test_the_figures_in_the_sheet():
    tasks = tasks_of("09_revisions")
    assert 2.7 < tasks["release_factor"].reference() < 3
    early, late = (pe.datasets.bank_of_england("unemployment", "mpr", h) for h in (9, 1))
    errors = pd.concat([t.forecast - t.actual for t in (early, late)], axis=1).dropna().sort_index()
    before, after = (errors[:"2019Q4"] ** 2).mean() ** 0.5
    assert tasks["error_left"].reference() == pytest.approx(after / before)
    assert round(5 * (1 - after / before), 1) == 4 and early.index[0] == late.index[0] + 8
    old, new = (pe.datasets.bank_of_england("inflation", "mpr", h) for h in (2, 1))
    assert old.index[0] == new.index[0] + 1
    assert "(17%)" in pe.classify_revisions(new.actual, old.forecast, new.forecast).sentence
    assert "17 %" in tasks["the_fault"].lesson
    for size in 0.5, 4:
        share = np.arccos(1 / np.sqrt(1 + 4 * size**2)) / np.pi
        assert f"{100 * share:.0f} %" in tasks["two_records"].lesson
