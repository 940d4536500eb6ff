"""The figures in the lesson's prose, and its folded answers, against the explorers and the data."""

from functools import partial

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
RECORD = pe.compare_stages(WIFO.actual, WIFO[STAGES])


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
    says(f"A … {a} … hit … {hit}", f"B … {b} … {last_b} … C … {c} … {last_c} … D … {d}")


def test_the_record():
    zones, n = RECORD.zones, RECORD.zones.n.sum()
    harmful = zones.c + zones.d
    says(
        f"{n}",
        f"{harmful @ zones.n / n:.0%} … {zones.a @ zones.n / n:.0%} … {harmful.december:.0%}",
        f"{RECORD.ranks.rank_1.december:.0%} … {RECORD.ranks.rank_5.main:.0%} … "
        f"{RECORD.ranks.rank_1.main:.0%}",
        f"{RECORD.regions.under.main:.0%} … {RECORD.regions.under.december:.0%}",
        f"{RECORD.ratios.main.december:.0%}",
        f"{len(WIFO.dropna())}",
    )
    assert RECORD.ratios.main.is_monotonic_decreasing
    assert RECORD.rmse.index[RECORD.rmse.idxmin(axis=1) == "main"].tolist() == ["money_supply"]
    assert (WIFO.loc["gnp_real"].loc[1964].diff().dropna() >= 0).all()


def tossed(paths, periods):
    """Without the package: each stage's error in 4,000 records, and the steps between stages."""
    steps = np.diff(paths.to_numpy())
    coins = np.random.default_rng(1).choice([-1, 1], (4000, max(periods) + 1, steps.shape[1]))
    steps = steps * coins[:, periods]
    return steps[..., ::-1].cumsum(axis=-1)[..., ::-1].round(9), steps[..., :-1]


def harm(errors, steps):
    return (abs(errors[..., 1:]) > abs(errors[..., :-1])).sum(axis=(1, 2)) / (steps[0] != 0).sum()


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

    best = abs(errors) == abs(errors).min(axis=-1, keepdims=True)
    main_first = (best[..., 0] / best.sum(axis=-1)).mean()
    assert main_first == pytest.approx(RECORD.ranks.rank_1.main, abs=0.015)
    variables = pd.get_dummies(whole.index.get_level_values("variable")).to_numpy(float)
    main_best = (variables.T @ errors**2).argmin(axis=-1) == 0
    tenths = 4
    assert tenths / 10 < main_best.any(axis=1).mean() < (tenths + 1) / 10
    says(f"{tenths} in ten")


def test_the_size_of_the_steps_gives_no_evidence_of_timidity_either():
    whole = WIFO.dropna()
    real = np.diff(whole.to_numpy())
    sizes = pd.Series((real**2).sum(axis=1), whole.index).groupby("variable").transform("mean")
    weights = 1 / sizes.to_numpy()[:, None]

    def best_stretch(needed, taken):
        return (weights * taken * needed[..., :-1]).sum((-2, -1)) / (weights * taken**2).sum(
            (-2, -1)
        )

    stretches = best_stretch(*tossed(whole, whole.index.get_level_values("year") - 1964))
    wifo = best_stretch(real[:, ::-1].cumsum(axis=1)[:, ::-1], real[:, :-1])
    assert 1 < wifo < np.quantile(stretches, 0.95)


def test_revisions_repeat_their_direction_no_more_than_coins_do():
    def repeats(steps):
        signs = np.sign(steps.round(6))
        return np.sum(signs[..., :-1] * signs[..., 1:], axis=(-2, -1))

    whole = WIFO.dropna()
    _, steps = tossed(whole, whole.index.get_level_values("year") - 1964)
    assert np.mean(abs(repeats(steps)) >= repeats(np.diff(whole[STAGES].to_numpy()))) > 0.15
    says(f"timid … {whole.index.get_level_values('year').nunique()} years")


def test_more_unknown_can_mean_less_harm():
    news, surprise = np.random.default_rng(1).normal(size=(2, 20_000))

    def harmful(news, surprise):
        return np.mean(abs(surprise) > abs(news + surprise))

    assert harmful(8 * news, 4 * surprise) < harmful(news, surprise) - 0.05


def bank(variable, horizon, release):
    """The old forecast, the new one and the outcome, before the pandemic."""
    old, new = (
        pe.datasets.bank_of_england(variable, "mpr", h, release=release)[:"2019Q4"]
        for h in (horizon + 1, horizon)
    )
    return pd.concat([old.forecast, new.forecast, new.actual], axis=1).dropna()


def test_the_bank_against_the_coins():
    for case, inside in {
        ("gdp_growth", 2, "first"): False,
        ("gdp_growth", 2, "latest"): True,
        ("inflation", 2, "first"): True,
        ("inflation", 8, "first"): True,
    }.items():
        paths = bank(*case)
        old, new, actual = paths.to_numpy().T
        real = np.mean(abs(new - actual) > abs(old - actual))
        low, high = np.quantile(harm(*tossed(paths, range(len(paths)))), [0.05, 0.95])
        assert (low <= real <= high) == inside and real < high
    says(f"{low:.0%} … {high:.0%} … {real:.0%}")


def test_the_spring_of_2012():
    _, forecast, first = bank("gdp_growth", 2, "first").loc["2012Q2"]
    assert first < 0 < forecast < bank("gdp_growth", 2, "latest").actual["2012Q2"]


def read(task, **moves):
    """The share of harmful revisions in per cent, and the MAE before and after."""
    _, _, share, _, _, before, after = course.numbers(tried(task, **moves))
    return int(share), before, after


def test_the_release_changes_the_verdict_on_growth():
    for horizon in 4, 2:
        first, latest = (read(3, horizon=horizon, release=r) for r in ("first", "latest"))
        says(f"{first[0]}% … {latest[0]}%")
    says(f"{first[2]} … {latest[2]}", f"{first[0]}% … range")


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
    old, new = (pe.datasets.bank_of_england("inflation", "mpr", h) for h in (2, 1))
    assert old.index[0] == new.index[0] + 1
    assert "(17%)" in pe.classify_revisions(new.actual, old.forecast, new.forecast).sentence
    assert "17 %" in tasks["the_fault"].lesson
    for size in 0.5, 4:
        share = np.arccos(1 / np.sqrt(1 + 4 * size**2)) / np.pi
        assert f"{100 * share:.0f} %" in tasks["two_records"].lesson
