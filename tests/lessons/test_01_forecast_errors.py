"""The figures in the lesson's prose, and its folded answers, against the explorers and the data."""

from functools import partial

import numpy as np
import pytest
from scipy import stats
from support import course
from support.cells import code_cells

import prognose_edu as pe
from prognose_edu.sheets.tasks import tasks_of

says = partial(course.says, 1)
WAGES = pe.datasets.bank_of_england("wage_growth")
INFLATION = pe.datasets.bank_of_england("inflation")
LOSSES = {1: "absolute", 2: "squared"}
SHEET = tasks_of("01_forecast_errors")


def shown(task, **moves):
    """Your scores as the explorer prints them, and the measures you win on."""
    explorer = course.tried(1, task, **moves)
    texts = [text.get_text() for text in explorer.figure.axes[1].texts]
    scores = [text.removeprefix("you ") for text in texts if text.startswith("you")]
    won = explorer.sentence.partition("You win on ")[2].partition(".")[0]
    names = [label.get_text() for label in explorer.figure.axes[1].get_yticklabels()]
    return dict(zip(names, scores, strict=True)), won


def test_the_game():
    actual = INFLATION.actual[INFLATION.index.quarter == 4]
    bank, steady, rule = (
        (forecast - actual).loc["2013":].dropna().abs()
        for forecast in (INFLATION.forecast, 2, actual.shift(1))
    )
    assert len(bank) == 12 and bank.argmax() == steady.argmax() == 10 - 1
    assert (INFLATION.base - INFLATION.actual.shift(4)).abs().max() < 0.25  # "slightly revised"
    worst = bank.idxmax()
    says(
        f"{actual[worst]:.1f}% … {worst.year} … {INFLATION.forecast[worst]:.1f}%",
        f"{bank.mean():.2f} … {steady.mean():.2f} … {rule.mean():.2f}",
        f"{bank.index[0].year} to {bank.index[-1].year}",
    )
    for name, row in {"Outcome": actual, "Bank": INFLATION.forecast}.items():
        says(" | ".join([name, *(f"{value:.1f}" for value in row[bank.index])]))


def test_the_cell_that_judges_your_record(capsys):
    game = pe.widgets.ForecasterExplorer().publish(3).publish(1)
    (cell,) = (cell for cell in code_cells(1) if "game.record" in cell)
    exec(cell, {"pe": pe, "game": game})
    errors = np.abs([3, 1] - INFLATION.actual[["2013Q4", "2014Q4"]].to_numpy())
    assert f"you   MAE {errors.mean():.2f}" in capsys.readouterr().out


def test_ann_and_ben():
    A, ann, ben = [4, 5, 5, 10, 4], [6, 3, 7, 8, 6], [4, 5, 8, 4, 4]
    assert any(all(f"np.array({row})" in cell for row in (A, ann, ben)) for cell in code_cells(1))
    says(" … ".join(" | ".join(map(str, row)) for row in (A, ann, ben)))
    says(f"high … {pe.mean_error(A, ann)} … low … {-pe.mean_error(A, ben)}")
    assert pe.mae(A, ben) < pe.mae(A, ann) and pe.rmse(A, ben) > pe.rmse(A, ann)
    assert pe.largest_error(A, ben) == 3 * pe.largest_error(A, ann)


def test_one_outlier():
    losing = 3.5
    assert "RMSE" in shown(2, outlier=losing - 0.5)[1]
    assert "RMSE" not in shown(2, outlier=losing)[1]
    assert "MAE" in shown(2, outlier=10)[1]
    says(f"{losing}")


def test_pure_noise():
    scores, won = shown(3, noise=2)
    assert (won, scores["ME"], scores["RMSE"]) == ("ME", "+0.00", "2.00")


def test_only_the_mape_minds_the_period():
    (early, won_early), (late, won_late) = (shown(5, period=p) for p in (3, 8))
    says(f"{early.pop('MAPE')} … {late.pop('MAPE')}")
    assert early == late and "MAPE" in won_early and "MAPE" not in won_late


def test_the_main_path_does_without_the_mape():
    main_path, further = course.prose(1).split("## Going further")
    assert main_path.count("MAPE") == 1  # the pointer to "Going further"
    assert "MAPE" in further
    assert list(shown(2)[0]) == ["ME", "MAE", "RMSE"]


def test_removing_the_bias():
    lower, best, higher, before = (shown(4, bias=bias)[0] for bias in (-0.7, -0.5, -0.3, 0))
    assert best["ME"] == "+0.00" and best["RMSE"] < min(lower["RMSE"], higher["RMSE"])
    says(f"{before['RMSE']} … {best['RMSE']}", f"{before['MAE']} … {best['MAE']}")


def test_the_wage_contest():
    bank, rule = WAGES.forecast - WAGES.actual, WAGES.base - WAGES.actual
    worst = rule.abs().idxmax()
    assert str(worst) == "2021Q2" and WAGES.actual["2020Q2"] < 0
    assert (rule.drop(worst) ** 2).sum() < (bank.drop(worst) ** 2).sum()
    says(
        f"{len(WAGES)} … {WAGES.index[0].year} … {WAGES.index[-1].year}",
        f"rule … {rule.abs().mean():.2f} … {bank.abs().mean():.2f}",
        f"Bank … {(bank**2).mean() ** 0.5:.2f} … {(rule**2).mean() ** 0.5:.2f}",
        f"{WAGES.base[worst]:.1f}% … {WAGES.actual[worst]:.1f}%",
        f"{abs(rule[worst]) / rule.abs().sum():.0%} … {rule[worst] ** 2 / (rule**2).sum():.0%}",
    )


def test_the_winner_depends_on_the_years_left_out():
    squares = WAGES[["forecast", "base"]].sub(WAGES.actual, axis=0) ** 2
    pandemic = [2020, 2021, 2022]
    calm = squares[~squares.index.year.isin(pandemic)]
    lead, calm_lead = (s.base.mean() ** 0.5 - s.forecast.mean() ** 0.5 for s in (squares, calm))
    assert calm_lead > lead > 0
    bank, rule = squares[~squares.index.year.isin(pandemic[:2])].mean()
    assert bank > rule
    says(f"{pandemic[0]} to {pandemic[2]} … {pandemic[0]} and {pandemic[1]}")


def test_the_weather_model_is_too_wet_in_every_year():
    rain = pe.datasets.innsbruck_rain()
    yearly = (rain.forecast - rain.actual).groupby(rain.index.year).mean()
    assert (yearly > 0).all()
    means = f"{rain.forecast.mean():.1f} … {rain.actual.mean():.1f}"
    says(f"{len(rain):,}", f"{means} … {len(yearly)}")


@pytest.mark.parametrize("power", [1, 2])
def test_neither_win_is_evidence(power):
    """Even a test that ignores the overlap of the errors finds nothing."""
    bank, rule = ((WAGES[name] - WAGES.actual).abs() ** power for name in ("forecast", "base"))
    assert stats.ttest_rel(bank, rule).pvalue > 0.3
    test = pe.diebold_mariano(
        WAGES.actual, WAGES.forecast, WAGES.base, horizon=4, loss=LOSSES[power]
    )
    assert test.pvalue > 0.3


def test_mae_and_rmse_mostly_agree():
    table = pe.datasets.bank_of_england_table().query("forecaster == 'mpr'")
    errors = table[["forecast", "base"]].sub(table.actual, axis=0).abs()
    gains = [(errors**k).groupby([table.variable, table.horizon]).mean() for k in (1, 2)]
    by_mae, by_mse = (gain.forecast / gain.base for gain in gains)
    assert ((by_mae < 1) == (by_mse < 1)).mean() > 0.85


def test_the_vote():
    explorer = course.tried(1, 6)
    bank, rule = ({t.get_text() for t in ax.texts} for ax in explorer.figure.axes[:2])
    assert {"MAP", "KAF", "MRAGP"} <= rule and {"MPQ", "RMSE", "MRQGP", "VK", "PG"} <= bank
    assert explorer.set(measure="DGQ").sentence.endswith("Vote: neither.")
    says(f"{len(rule)} … {len(bank)}", f"{len(rule) + len(bank) + 1}")


def test_the_exploding_mape():
    error = INFLATION.forecast - INFLATION.actual
    assert str((error / INFLATION.actual).abs().idxmax()) == "2015Q2"
    says(
        f"{len(error)} … {error.index[0].year} … {error.index[-1].year}",
        f"{(error / INFLATION.actual).abs().mean():.0%}",
        f"{INFLATION.actual['2015Q2']:.3f}% … {error['2015Q2']:.1f}",
        f"{error.abs().mean():.2f}",
    )


def test_the_sheet():
    jobs = pe.datasets.bank_of_england("unemployment")
    bank, rule = SHEET["unemployment_rmse"].reference()
    assert rule < bank and pe.mae(jobs.actual, jobs.base) < pe.mae(jobs.actual, jobs.forecast)
    assert f"is {pe.rmse(INFLATION.actual, INFLATION.forecast):.2f}" in SHEET["too_good"].lesson
    assert f"With {len(INFLATION)} quarters" in SHEET["too_good"].wrong["c"]
    sales = [4, 2, 21, 5, 9, 2, 6]
    assert SHEET["best_numbers"].reference() == (np.median(sales), np.mean(sales), 2)
