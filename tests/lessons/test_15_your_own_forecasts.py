"""The figures in the lesson's prose, and its folded answers, against the explorer and the data."""

import io
from functools import partial

import nbformat
import numpy as np
import pandas as pd
import pytest
from nbclient import NotebookClient
from scipy import signal, stats
from support import course
from support.reports import said, section, table

import prognose_edu as pe
from prognose_edu.reporting.findings import FAULT_LEVEL
from prognose_edu.reporting.rivals import fewest_periods
from prognose_edu.sheets.tasks import tasks_of

says, tried = partial(course.says, 15), partial(course.tried, 15)
SAMPLE = course.ROOT / "notebooks" / "sample_forecasts.csv"
FILE = pd.read_csv(SAMPLE, index_col="quarter")
A, P = FILE.actual, FILE.Bank
ERROR = (P - A).dropna()


def ratio(rival, forecast=P):
    errors = pd.DataFrame({"own": forecast - A, "rival": rival - A}).dropna()
    return np.linalg.norm(errors.own) / np.linalg.norm(errors.rival)


def average(horizon):
    return A.expanding(3).mean().shift(horizon)


def test_the_puzzle():
    targets, cutoffs = (pd.PeriodIndex(labels, freq="Q") for labels in (FILE.index, FILE.cutoff))
    assert (targets == cutoffs + 4).all()
    says(f"{ratio(A.shift(4)):.2f} … {1 - ratio(A.shift(4)):.0%}", f"{ratio(A.shift(1)):.2f}")
    says(f"{P['2022Q4']}% … 2021 … {A['2021Q4']:.1f}% … {A['2022Q3']:.1f}%")
    of_2022 = P.where(P.index.str.startswith("2022"))
    assert ratio(A.shift(1), of_2022) > 2 and ratio(A.shift(4), of_2022) < 1


def read(text, **options):
    rows = pe.read_forecasts(io.BytesIO(text.encode()), **options).dropna()
    return rows.assign(period=rows["period"].astype(str))[
        ["horizon", "period", "forecast", "actual"]
    ]


def test_the_survey_is_perfect_once_its_layout_is_told():
    text = "quarter,known,expected\n2020Q1,1,2\n2020Q2,2,4\n2020Q3,4,3\n2020Q4,3,5\n2021Q1,5,4"
    says(f"{(1 + 2 + 1 + 2 + 1) / 5}")
    rows = read(text, offsets={"known": -1, "expected": 0})
    assert rows["forecast"].tolist() == rows["actual"].tolist() == [2, 4, 3, 5]


@pytest.mark.parametrize(
    ("header", "rows", "options"),
    [
        ("year,actual,Ann,Ben", "2022,5,4,4", {"horizon": 2}),
        ("ds,yhat,y,cutoff", "2022,4,5,2020", {}),
        ("made,year,forecast,actual", "2021-06-01,2022,4,5", {"forecast_date": "made"}),
        ("who,2020,2021,2022", "Ann,,,4\ntruth,1,2,5", {"actual": "truth", "horizon": 2}),
        ("year,March 2020,March 2021,actual", "2021,,,3\n2022,,4,5", {}),
        ("year,kind,value", "2022,final,5\n2022,Ann,4", {"actual": "final", "horizon": 2}),
        (
            "year,forecast",
            "2022,4",
            {"outcomes": pd.DataFrame({"year": [2022], "actual": [5]}), "horizon": 2},
        ),
    ],
)
def test_the_table_of_layouts(header, rows, options):
    advice = course.prose(15).split(f"| `{header}` |")[1].split("|")[0]
    assert [name for name in options if f"`{name}=" not in advice] == []
    assert read(f"{header}\n{rows}", **options).iloc[0].tolist() == [2, "2022", 4, 5]


def test_a_horizon_takes_the_place_of_the_forecast_date():
    text = "made,year,forecast,actual\n2021-06-01,2022,4,5"
    assert read(text, horizon=3)["horizon"].tolist() == [3]
    with pytest.raises(ValueError, match="Leave one out"):
        read(text, horizon=3, forecast_date="made")


def test_the_leads_before_the_surge():
    end = 2019
    early = P.where(P.index <= f"{end}Q4")
    leads = (1 - ratio(rival, early) for rival in (A.shift(4), average(4)))
    says("{} … {:.0%} … {:.0%}".format(end, *leads))


def test_the_straw_man():
    noise = np.random.default_rng(0).normal(size=100_000)
    says(f"= {noise.std() / np.diff(noise).std():.2f}")
    coin = 1.0 * (noise > 0)
    says(f"0.5 … {0.5 / np.diff(coin).std():.2f}")
    assert said(table(coin[:100], 0.5)).headline.startswith("No better than a constant")


def test_task_1_a_short_horizon_condemns():
    assert [tried(1, horizon=h).sentence.count(": Better") for h in (4, 3, 2)] == [1, 1, 0]
    assert f"{ratio(A.shift(2)):.2f} against “no change”" in tried(1, horizon=2).sentence
    size, rival = f"{ratio(2 * A.shift(1) - A.shift(2)):.2f}", "last change"
    line = f"{size} against “{rival}”"
    assert line in (sentence := tried(1, horizon=1).sentence) and "Significantly worse" in sentence
    says(f"{ratio(A.shift(2)):.2f}", f"{size} … {rival}")


def test_task_2_a_long_horizon_flatters():
    true, long = ([f"{ratio(r):.2f}" for r in (average(h), A.shift(h))] for h in (4, 8))
    assert course.numbers(tried(2))[1:] == true
    assert course.numbers(tried(2, horizon=8))[1:] == long
    says(f"{true[0]} … {long[0]}", f"{true[1]} … {long[1]}")


def test_task_3_as_changes():
    explorer = tried(3, numbers="changes")
    figures = [f"{ratio(rival):.2f}" for rival in (average(4), 0 * A)]
    assert course.numbers(explorer)[1:] == figures
    assert "Better than “average change so far”" in explorer.sentence
    says(f"{figures[1]} … {figures[0]}")


def test_task_4_one_headline_for_both():
    bank, model = (tried(4, series=i)._verdict.headline for i in (0, 1))
    size = f"{ratio(average(4), FILE.Autoregression):.2f}"
    assert bank == model and course.numbers(tried(4, series=1))[1] == size
    says(f"{size} … {ratio(average(4)):.2f}")


def disturbance(actual, forecast):
    both = pd.DataFrame({"a": actual, "p": forecast}).dropna()
    return (1 - both.a.corr(both.p) ** 2) * both.a.var(ddof=0) / np.mean(ERROR**2)


def test_the_report_finds_the_weather_models_fault():
    rain = pe.datasets.innsbruck_rain()
    days = rain.asfreq("D").reindex(pd.period_range(rain.index[0], rain.index[-1]))
    rivals = days.assign(average=days.actual.expanding(3).mean().shift(8))
    errors = rivals[["forecast", "base", "average"]].sub(days.actual, axis=0)
    u2, against_average = (
        np.divide(*np.linalg.norm(errors[["forecast", name]].dropna(), axis=0))
        for name in ("base", "average")
    )
    says(f"{u2:.2f} … {against_average - 1:.0%} … {errors.forecast.mean():.1f}")
    says(f"where {rain.actual.mean():.1f} mm")
    by_year = errors.assign(loss=errors.forecast**2 - errors.average**2).groupby(days.index.year)
    assert (stats.ttest_1samp(by_year[["forecast", "loss"]].mean(), 0).pvalue < 0.001).all()


def test_the_two_rivals_behind_w():
    base = A.shift(4)
    says(f"{ratio(base):.2f} … {ratio(2 * base - A.shift(8)):.2f}")


def test_the_table_of_answers():
    found, faultless, _ = section(SAMPLE, forecast="Bank", overlap=4)
    a, p = ((x - A.shift(4))[ERROR.index] for x in (A, P))
    small = np.mean((a * p > 0) & (abs(p) < abs(a))) + np.mean((p == 0) | (p == a)) / 2
    says(f"{small:.0%} … {faultless.text('under')}")
    says(f"{disturbance(a, p):.0%} … {faultless.text('ud')}")
    gova = (P.corr(A) / P.corr(A.shift(4))) ** 2
    says(f"{gova:.2f} … {faultless.text('gova', '.2f')}")
    says(f"{(P.corr(A) / P.corr(A.shift(3))) ** 2:.2f}")
    real = vars(found.shares) | {k: v / len(a) for k, v in vars(found.counts).items()}
    spans = {k: v for k, v in faultless.spans.items() if k in real and k != "within_band"}
    outside = [k for k, (low, high) in spans.items() if not low <= real[k] <= high]
    assert len(spans) + 1 == 9 and outside == ["under"]
    says(f"{ERROR.abs().mean():.1f}", f"low … {-ERROR.mean():.2f}")
    says(f"RMSE {1 - ratio(average(4)):.0%}", f"{np.sqrt(np.mean(ERROR**2)):.1f}")
    auto = [pe.diebold_mariano(A, P, r, 4, method="auto").pvalue for r in (A.shift(4), average(4))]
    textbook = pe.diebold_mariano(A, P, A.shift(4), 4).pvalue
    assert [rival.test.pvalue for rival in found.contest.deciding] == pytest.approx(auto[::-1])
    says("{:.3f} … {:.3f}".format(*auto), f"{textbook:.3f} … {auto[0]:.3f}")
    assert found.bias.pvalue > 0.05
    assert (ERROR.index[0][:4], ERROR.index[-1][:4]) == ("2007", "2025")
    assert [fewest_periods(h) for h in (1, 4)] == [10, 16]
    says(f"{FAULT_LEVEL}")


@pytest.mark.parametrize("persistence", [0.5, 0.8])
def test_four_faultless_records_in_ten_leave_one_of_nine_ranges(persistence):
    shocks = np.random.default_rng(0).normal(size=(4000, 150))
    rates = partial(signal.lfilter, np.ones(4), [1, -persistence])
    actual = rates(shocks)
    forecast = actual - signal.lfilter(rates(np.eye(4)[0]), [1], shocks)
    actual, forecast, base = actual[:, -74:], forecast[:, -74:], actual[:, -78:-4]
    a, p = actual - base, forecast - base

    def r(x, y):
        return np.mean(stats.zscore(x, axis=1) * stats.zscore(y, axis=1), axis=1)

    sa, sp, fit, mse = a.std(axis=1), p.std(axis=1), r(a, p), np.mean((p - a) ** 2, axis=1)
    parts = [(p - a).mean(axis=1) ** 2, (sp - sa) ** 2, 2 * (1 - fit) * sp * sa]
    parts += [(sp - fit * sa) ** 2, (1 - fit**2) * sa**2]
    regions = [a * p < 0, (a * p > 0) & (abs(p) < abs(a)), (a * p > 0) & (abs(p) > abs(a))]
    gova = (r(forecast, actual) / r(forecast, base)) ** 2
    figures = np.array([*(parts / mse), *np.mean(regions, axis=2), gova]).T
    low, high = np.quantile(figures, [0.05, 0.95], axis=0)
    assert ((figures < low) | (figures > high)).any(axis=1).mean() == pytest.approx(0.4, abs=0.07)


def test_shared_quarters_reverse_the_order():
    ar, compass = (pe.datasets.bank_of_england("gdp_growth", who, 4) for who in ("ar", "compass"))
    assert compass.index.equals(ar.index[len(ar) // 2 :])
    same = ar.loc[compass.index]
    sizes = [pe.rmse(t.actual, t.forecast) for t in (ar, compass, same)]
    assert sizes == sorted(sizes)
    for rows in compass, same:
        squares = (rows.forecast - rows.actual) ** 2
        assert squares["2020Q1":"2022Q2"].sum() > 0.9 * squares.sum()


def test_blind_guesses_pool_to_their_true_ratio():
    steps, guesses = np.random.default_rng(1).normal(size=(2, 2000, 8))
    ratios = np.linalg.norm(guesses / 2 - steps, axis=1) / np.linalg.norm(steps, axis=1)
    assert stats.gmean(ratios) == pytest.approx(1.12, abs=0.015) and ratios.min() < 0.7
    says(f"{1.25**0.5:.2f}")


def test_swapped_columns():
    right, swapped = (
        section(SAMPLE, actual=a, forecast=p) for a, p in [("actual", "Bank"), ("Bank", "actual")]
    )
    assert right.verdict.headline == swapped.verdict.headline
    assert (A.idxmax(), P.idxmax()) == ("2022Q4", "2023Q2")


def test_the_sheet():
    tasks = {task.name: task for task in tasks_of("15_your_own_forecasts").values()}
    assert tasks["sales_mae"].reference() == (60 + 30 + 45 + 25) / 4
    lost = set()
    for h in range(1, 14):
        rows = pe.datasets.bank_of_england("unemployment", "mpr", h)
        lost |= (
            {h} if pe.rmse(rows.actual, rows.forecast) > pe.rmse(rows.actual, rows.base) else set()
        )
    assert tasks["lost_horizons"].reference() == lost == set(range(1, 7))
    table = pe.datasets.bank_of_england_table()
    assert "unemployment" not in set(table.variable[table.forecaster.isin(["bvar", "compass"])])


@pytest.mark.slow
def test_the_lesson_runs_in_an_empty_folder(tmp_path):
    lesson = nbformat.read(SAMPLE.with_name("15_your_own_forecasts.ipynb"), as_version=4)
    NotebookClient(lesson, resources={"metadata": {"path": tmp_path}}, timeout=300).execute()
    assert [path.name for path in tmp_path.iterdir()] == [SAMPLE.name]
