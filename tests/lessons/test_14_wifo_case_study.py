"""The figures in the lesson's prose, and its folded answers, against the explorer and the data.

The explanations of the differences are tested with the study's tables, in tests/studies.
"""

from functools import partial

import numpy as np
import pandas as pd
import pytest
from scipy.stats import rankdata
from support import course
from support.figures import label_faults

import prognose_edu as pe
from prognose_edu.sheets.tasks import tasks_of
from prognose_edu.studies.thury import TABLES

says = partial(course.says, 14)
RESULTS = {name: pe.recompute_wifo1970(name) for name in TABLES}
ACCURACY = RESULTS["accuracy"]
WIFO = pe.datasets.wifo1970(unit="printed").set_index(["variable", "year"])


def test_the_score():
    score = pd.DataFrame([result.rows() for result in RESULTS.values()]).sum()
    checked = score.reproduce + score.differ
    share = f"{score.reproduce / checked:.0%}"
    says(
        f"checked {checked}",
        f"{score.reproduce} … {checked} … {share} … {score.differ} misses",
        f"{share} … reproduce",
    )


def test_only_the_price_indices_stay_framed():
    table, framed = RESULTS["stage_rmse"], 0
    for rows in "top", "bottom":
        explorer = course.tried(14, 1, tolerance=10, rows=rows)
        passed, checked = map(int, course.numbers(explorer)[:2])
        (frames,) = explorer.figure.axes[0].collections
        assert len(frames.get_paths()) == checked - passed
        framed += checked - passed
    assert framed == len(table.misses(10))
    ratios = (table.printed / table.recomputed)[(table.gaps() > 10).all(axis=1)]
    assert ratios.index.tolist() == ["cpi_with_seasonal", "cpi_without_seasonal"]
    np.testing.assert_allclose(ratios, 2.45, atol=0.025)


def test_the_wrong_correlation():
    his, ours = ACCURACY.misses().loc[("public_consumption_nominal", "correlation")]
    says(f"{his} … {ours:.3f}")


def test_no_verdict_changes():
    names = ["theil_u", "theil_v", "theil_w"]
    assert (ACCURACY.printed[names] < 1).equals(ACCURACY.recomputed[names] < 1)
    assert (ACCURACY.recomputed.theil_u < 1).all()
    passed = (ACCURACY.gaps() <= 1).sum()
    assert passed.serial_correlation == 23 - 10
    says(
        f"{passed.theil_w} … {len(ACCURACY.printed)} … {ACCURACY.printed[names].size}",
        f"{len(ACCURACY.printed) - passed.serial_correlation} serial",
    )


def test_one_verdict_of_table_5_changes():
    table = RESULTS["modified_v"]
    his, ours = table.printed.theil_v_modified, table.recomputed.theil_v_modified
    assert his.index[(his < 1) != (ours < 1)].tolist() == ["mass_income"]
    income = WIFO.loc["mass_income"]
    rival = income.actual.expanding(3).mean().shift()
    errors = pd.concat([income.forecast, rival], axis=1).sub(income.actual, axis=0).dropna()
    by_hand = np.divide(*np.linalg.norm(errors, axis=0))
    says(f"{his.mass_income} … {by_hand:.3f}")


def test_the_growth_of_1962():
    gnp = WIFO.loc["gnp_real"]
    squares = ((gnp.forecast - gnp.actual) ** 2).sum()
    year, guesses = 1963, (235, 665)
    for guess in guesses:
        changes = np.diff([guess, *gnp.actual])
        assert np.sqrt(squares / (changes**2).sum()) == pytest.approx(0.65, abs=0.0005)
    says("{:.0f} … {} … {} … {}".format(gnp.actual[year], year, *guesses))


def test_the_implied_outcomes_of_1962_against_blind_guesses():
    steps = WIFO.actual.unstack("variable").diff().dropna() ** 2
    squares = ((WIFO.forecast - WIFO.actual) ** 2).groupby("variable").sum()
    implied = (squares / ACCURACY.printed.theil_w**2 - steps.sum()).clip(lower=0)[steps.columns]
    rng, steps = np.random.default_rng(1), steps.to_numpy()
    first = np.vstack([implied, np.transpose([rng.choice(column, 5000) for column in steps.T])])
    tables = np.concatenate([first[:, None], np.tile(steps, (len(first), 1, 1))], axis=1)
    quality = np.sqrt((tables / tables.mean(axis=1, keepdims=True)).mean(axis=2))
    gaps = abs(quality - RESULTS["years"].printed.last_change.to_numpy())
    odds, failing = 5, (gaps[0] > 0.01).sum()
    assert np.mean(gaps[1:, 0] <= gaps[0, 0]) == pytest.approx(1 / odds, abs=0.04)
    assert np.mean((gaps[1:] ** 2).sum(axis=1) <= (gaps[0] ** 2).sum()) < 0.01
    assert failing == 4
    year = RESULTS["years"].printed.index[0]
    says(f"{quality[0, 0]:.2f} … {year} … one … in {odds} … {failing}")


def test_years_and_rankings():
    his, ours = RESULTS["years"].printed.institute, RESULTS["years"].recomputed.institute
    assert ours.index[ours > 1].tolist() == [1964, 1969]
    countries = pe.rank_forecasters(RESULTS["countries"].printed)
    squares = np.array([0.5, 1]) ** 2
    says(
        f"{his[1969]} … {ours[1969]:.2f} … {(his**2).mean():.2f}",
        "({:g} + {:g})/{} … {:.2f}".format(*squares, len(squares), np.sqrt(squares.mean())),
        f"{countries.kendall_w:.2f}",
        f"{6 * countries.rank_sums.var(ddof=0):.0f}",
        f"{countries.pvalue:.3f}",
        f"{ours.idxmin()} … {ours.idxmax()} … {ours.max():.2f}",
        "{:.0f} … 10% … {:.0f}".format(*RESULTS["figures"].misses().iloc[0]),
    )


def test_the_worst_year_of_a_faultless_forecaster():
    errors = (WIFO.forecast - WIFO.actual).unstack("variable")
    assert errors.corr().to_numpy()[np.triu_indices(23, 1)].mean() == pytest.approx(0.15, abs=0.02)
    law = np.full((23, 23), 0.15) + 0.85 * np.eye(23)
    squares = np.random.default_rng(1).multivariate_normal(np.zeros(23), law, (10_000, 7)) ** 2
    worst = np.sqrt((squares / squares.mean(axis=1, keepdims=True)).mean(axis=2)).max(axis=1)
    low, high = 1.09, 1.37
    assert np.quantile(worst, [0.05, 0.95]) == pytest.approx([low, high], abs=0.012)
    says(f"{low} … {high}")


def test_equal_forecasters_agree_if_their_errors_correlate():
    law = np.full((4, 4), 0.5) + 0.5 * np.eye(4)
    errors = np.random.default_rng(1).multivariate_normal(np.zeros(4), law, (10_000, 6, 6))
    sums = rankdata((errors**2).mean(axis=1), axis=1).sum(axis=2)
    share, in_words = 0.25, "a quarter"
    assert np.mean(6 * sums.var(axis=1) > 143.9) == pytest.approx(share, abs=0.03)
    says(in_words)


def test_turning_points_and_the_netherlands():
    turns = RESULTS["turns"].printed["count"]
    says(f"{turns.actual} … {turns.missed}")
    says(f"{turns['false']} false", f"{turns.actual - turns.missed} caught")
    austria, netherlands = RESULTS["netherlands"].printed.T.to_numpy()[:, 1:4]
    assert np.round(austria - netherlands, 2).tolist() == [-0.26, -0.26, -0.03]


def test_on_one_yardstick_no_change_always_comes_last():
    pooled = pe.standardise_changes(WIFO.actual, WIFO.forecast)
    a, p = pooled.actual.unstack("variable"), pooled.forecast.unstack("variable")
    errors = [p - a, a, a - a.mean(), a.diff()]
    ranking = pe.rank_forecasters(pd.concat([(e**2).mean(axis=1) for e in errors], axis=1))
    assert ranking.rank_sums.tolist() == [9, 24, 10, 17]
    last = ["institute", "no change", "average change", "last change"][np.argmax(ranking.rank_sums)]
    says(f'"{last}" … last')


def test_every_page_of_the_explorer_is_legible_and_together_they_show_every_figure():
    explorer, checked = pe.widgets.StudyExplorer(), 0
    for page in explorer.controls["table"].options:
        for rows in "top", "bottom":
            assert explorer.set(table=page, rows=rows).error == ""
            assert label_faults(explorer.figure) == [], page
            checked += int(explorer.sentence.split()[2])
            if "half" not in explorer.figure.axes[0].get_title():
                break
    says(f"share … {checked}")


def test_the_figures_in_the_sheet():
    tasks = tasks_of("14_wifo_case_study")
    assert tasks["suspect_rows"].reference() == {"goods_imports", "savings_deposits"}
    assert tasks["stage_agreement"].reference() > 0.6
    assert f"{np.sqrt(7 / 6):.3f}" in tasks["common_factor"].lesson
