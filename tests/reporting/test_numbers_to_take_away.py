"""The table, its CSV and LaTeX, and the choice of periods."""

import io
from datetime import date

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from support.course import ROOT
from support.reports import table, text_of

import prognose_edu as pe
from prognose_edu.reporting import table as report_table

SAMPLE = ROOT / "notebooks" / "sample_forecasts.csv"
STEPS, NOISE = np.random.default_rng(7).normal(size=(2, 48))
WALK = STEPS.cumsum()


def test_the_table_against_scipy():
    forecast = WALK + 0.3 + NOISE
    row = pe.report(table(WALK, forecast), details=0).table.iloc[0]
    a, p, error = np.diff(WALK), forecast[1:] - WALK[:-1], forecast - WALK
    line, mse = stats.linregress(p, a), np.mean((p - a) ** 2)
    directions = pd.crosstab(a >= 0, p >= 0)
    expected = {
        "bias_share": (p.mean() - a.mean()) ** 2 / mse,
        "variance_share": (p.std() - a.std()) ** 2 / mse,
        "covariance_share": 2 * (1 - line.rvalue) * p.std() * a.std() / mse,
        "regression_share": (p.std() - line.rvalue * a.std()) ** 2 / mse,
        "disturbance_share": (1 - line.rvalue**2) * a.var() / mse,
        "rival_ratio": np.sqrt(mse / np.mean(a**2)),
        "rival_pvalue": stats.ttest_rel((p - a) ** 2, a**2).pvalue,
        "bias_pvalue": stats.ttest_1samp(error, 0).pvalue,
        "autocorrelation_slope": stats.linregress(error[:-1], error[1:]).slope,
        "mincer_zarnowitz_intercept": line.intercept,
        "mincer_zarnowitz_intercept_se": line.intercept_stderr,
        "mincer_zarnowitz_slope": line.slope,
        "mincer_zarnowitz_slope_se": line.stderr,
        "direction_success_rate": np.mean((a >= 0) == (p >= 0)),
        "direction_pvalue": stats.chi2_contingency(directions, correction=False).pvalue,
    }
    assert row["rival"] == "no change"
    assert row[list(expected)].to_dict() == pytest.approx(expected)


@pytest.mark.parametrize("h", [1, 4])
def test_every_pvalue_is_one_public_call(h):
    rows = pe.datasets.bank_of_england("wage_growth", "mpr", h)
    a, p, base = rows["actual"], rows["forecast"], rows["base"]
    report = pe.report(rows.rename_axis("period").reset_index().assign(horizon=h))
    calls = {
        "bias": pe.holden_peel(a, p, horizon=h),
        "autocorrelation": pe.autocorrelation_test(a, p, horizon=h),
        "mincer_zarnowitz": pe.mincer_zarnowitz(a - base, p - base, horizon=h),
        "direction": pe.direction_test(a, p, horizon=h, base=base),
    }
    page = report.to_html()
    for name, test in calls.items():
        assert report.table[f"{name}_pvalue"].item() == pytest.approx(test.pvalue)
    for name in "holden_peel", "autocorrelation_test", "mincer_zarnowitz", "direction_test":
        assert f"<code>{name}</code>" in page


def test_short_series_have_shares_and_no_tests():
    report = pe.report(pe.datasets.wifo1970(), numbers="changes", details=0)
    assert set(report.table["verdict"]) == {"Too short to tell"}
    assert report.table.filter(like="pvalue").isna().all(axis=None)
    parts = report.table[["bias_share", "regression_share", "disturbance_share"]]
    assert parts.sum(axis=1).tolist() == pytest.approx([1] * len(parts))
    assert "p (" not in report.to_latex()


def test_series_beyond_the_limit_say_that_they_are_not_tested(monkeypatch):
    monkeypatch.setattr(report_table, "MOST_TESTED", 1)
    rows = pd.concat([table(WALK, WALK + NOISE, variable=name) for name in "abc"])
    for details, tested in (0, [True, False, False]), (2, [True, True, False]):
        found = pe.report(rows, details=details).table
        assert found["bias_pvalue"].notna().tolist() == tested
        assert (~found["verdict"].str.startswith("Not tested")).tolist() == tested


def test_the_file_is_named_everywhere(tmp_path):
    forecasts, outcomes = tmp_path / "=mine.csv", tmp_path / "truth.csv"
    forecasts.write_text("year,forecast\n2020,2\n2021,3\n")
    outcomes.write_text("year,actual\n2020,1\n2021,2\n")
    report = pe.report(forecasts, outcomes=outcomes, end=2020)
    assert text_of(report).startswith(
        'This report judges the forecasts in "=mine.csv" for the periods up to 2020 against the '
        'outcomes in "truth.csv".'
    )
    assert "truth.csv" in report.to_html() and str(tmp_path) not in report.to_html()
    assert pd.read_csv(io.StringIO(report.to_csv()))["file"].item() == "'=mine.csv"


def test_latex_is_rounded_and_names_stay_text():
    rows = table(WALK, WALK + 2 + NOISE / 4, variable="[a]_1", forecaster=r"R&D <50%> \input{x}")
    large = rows.assign(variable="*b", actual=1e4 * rows["actual"], forecast=1e4 * rows["forecast"])
    report = pe.report(pd.concat([rows, large]), details=0)
    columns = ["variable", "forecaster", "rmse", "bias_share", "bias_pvalue"]
    rmse, share = np.sqrt(np.mean((2 + NOISE / 4) ** 2)), report.table["bias_share"][0]
    name = r"R\&D \textless{}50\%\textgreater{} \textbackslash input\{x\}"
    assert report.to_latex(columns=columns).splitlines() == [
        r"\begin{tabular}{llrrr}",
        r"\toprule",
        r"variable & forecaster & RMSE & UM & p (bias) \\",
        r"\midrule",
        rf"{{[}}a]\_1 & {name} & {rmse:.2f} & {share:.3f} & \textless{{}} 0.001 \\",
        rf"{{*}}b & {name} & {1e4 * rmse:.0f} & {share:.3f} & \textless{{}} 0.001 \\",
        r"\bottomrule",
        r"\end{tabular}",
    ]
    with pytest.raises(ValueError, match="not 'rsme'"):
        report.to_latex(columns=["rsme"])


def test_up_to_2019_gives_the_lessons_figures():
    file = pd.read_csv(SAMPLE, index_col="quarter")
    errors = pd.DataFrame({"own": file.Bank, "rival": file.actual.shift(4)}).sub(
        file.actual, axis=0
    )
    errors = errors.dropna().loc["2010Q3":"2019Q4"]
    row = pe.report(SAMPLE, forecast="Bank", start="2010Q3", end=2019, details=0).table.iloc[0]
    assert row["n"] == 38
    assert row["theil_u2"] == pytest.approx(
        np.linalg.norm(errors.own) / np.linalg.norm(errors.rival)
    )


MONTHS = pd.period_range("2017-01", periods=48, freq="M")
LABELS = {
    "periods": MONTHS,
    "text": MONTHS.astype(str),
    "month ends": MONTHS.to_timestamp(how="end").normalize(),
    "with a zone": MONTHS.to_timestamp().tz_localize("Europe/Vienna"),
    "dates": [date(month.year, month.month, 15) for month in MONTHS],
    "decimal years": 2017 + np.arange(48) / 12,
}


@pytest.mark.parametrize("labels", LABELS)
def test_a_year_covers_all_its_periods(labels):
    rows = table(WALK, WALK + NOISE, period=LABELS[labels]).iloc[::-1]
    row = pe.report(rows, start="2018", end=2019, details=0).table.iloc[0]
    assert (row["n"], row["mae"]) == (24, pytest.approx(abs(NOISE[12:36]).mean()))


@pytest.mark.parametrize(
    ("periods", "bounds", "n"),
    [
        (MONTHS, {"end": "Q2 2017"}, 6),
        (MONTHS, {"end": "31.03.2017"}, 3),
        (MONTHS, {"end": date(2017, 3, 30)}, 2),
        (MONTHS, {"end": pd.Timestamp("2017-03-31")}, 3),
        (MONTHS, {"start": pd.Period("2020Q4")}, 3),
        (np.arange(1980, 2028), {"end": "1982Q3"}, 2),
        (np.arange(1980, 2028), {"start": "2010-11", "end": "2018/2019"}, 9),
        (np.arange(1, 49), {"start": "40", "end": 45}, 6),
        (pd.date_range("2020-01-01", periods=48, freq="h"), {"end": "2020-01-01"}, 24),
        (pd.date_range("2020-01-01", periods=48, freq="h"), {"start": "2020-01-02 21:00"}, 3),
    ],
)
def test_spellings_of_a_bound(periods, bounds, n):
    rows = table(WALK, WALK + NOISE, period=periods)
    assert pe.report(rows, details=0, **bounds).table["n"].item() == n


@pytest.mark.parametrize(
    ("bounds", "message"),
    [
        ({"end": "soon"}, 'end="soon" cannot be compared with the period "2017-01"'),
        ({"start": 19}, "cannot be compared"),
        ({"end": 2000}, "No forecast is for a period up to 2000. The periods run from 2017-01"),
        ({"start": 2019, "end": 2018}, "from 2019 up to 2018"),
    ],
)
def test_bad_bounds(bounds, message):
    with pytest.raises(ValueError, match=message):
        pe.report(table(WALK, WALK + NOISE, period=MONTHS), **bounds)


def test_a_year_does_not_bound_numbered_periods():
    with pytest.raises(
        ValueError, match="end=2019 is none of the periods, which are numbered from 1"
    ):
        pe.report(table(WALK, WALK + NOISE, period=np.arange(1, 49)), end=2019)


def test_the_upload_explorer_takes_the_options_that_its_verdict_names():
    explorer = pe.widgets.UploadExplorer(SAMPLE, end=2019, ordered=True, probabilities=False)
    assert "0.81 against “no change”" in explorer.sentence
