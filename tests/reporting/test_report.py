"""The report's figures against plain numpy and scipy, and its verdict in each kind of case."""

import io
import re
from html.parser import HTMLParser
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from support.course import ROOT
from support.figures import label_faults
from support.reports import section, table, text_of

import prognose_edu as pe
from prognose_edu.datasets.sample import sample_csv
from prognose_edu.reporting import plain, progress
from prognose_edu.reporting.figures import drawings

SAMPLE = ROOT / "notebooks" / "sample_forecasts.csv"
N = 60
RNG = np.random.default_rng(5)
STEPS, NOISE, OTHER = RNG.normal(size=(3, N))
WALK = 50 + STEPS.cumsum()
LAST = np.r_[np.nan, WALK[:-1]]
TREND = 50 + (STEPS + 5).cumsum()
SEQUENCE = np.arange(N, dtype=float)


def judged(actual, forecast, horizon=1, **options):
    return section(table(actual, forecast, horizon=horizon), **options)


CASES = {
    "good": (WALK, WALK + NOISE / 3, "Significantly better than “no change”, the toughest"),
    "bad": (WALK, LAST + 2 * NOISE, "Significantly worse than “no change”"),
    "lucky": (WALK, WALK + NOISE, "Better than “no change” in this sample, but that could"),
    "unlucky": (WALK, LAST + NOISE / 2, "Worse than “no change” in this sample, but that could"),
    "naive": (WALK, LAST, "Exactly as accurate"),
    "trend": (TREND, TREND + 3 * NOISE, "Significantly worse than “average change so far”"),
    "straight line": (SEQUENCE, SEQUENCE + 0.5, "Worse than “last change”, which made no error"),
    "perfect": (WALK, WALK * 3 / 3, "No errors at all"),
    "zeros": (0 * WALK, 0 * WALK, "No errors at all"),
    "constant actual": (0 * WALK + 3, WALK, "Worse than “no change”, which made no error"),
    "constant forecast": (WALK, 0 * WALK + 50, "Significantly worse"),
    "ten rows, nine changes": (WALK[:10], WALK[:10] + NOISE[:10] / 99, "Too short to tell"),
    "eleven rows": (WALK[:11], WALK[:11] + NOISE[:11] / 99, "better than"),
    "two rows": (WALK[:2], WALK[:2] + 1, "Too short to tell"),
    "one row": (WALK[:1], WALK[:1] + 1, "Too short to tell"),
    "no forecast": (WALK, np.nan * WALK, "Nothing to judge"),
}


@pytest.mark.parametrize("case", CASES)
def test_headline(case):
    actual, forecast, headline = CASES[case]
    assert headline in judged(actual, forecast).verdict.headline
    for options in {}, {"numbers": "changes"}, {"change": "log"}:
        assert not re.search(r"\b(nan|inf)\b", str(pe.report(table(actual, forecast), **options)))


@pytest.mark.parametrize("case", ["zeros", "constant actual", "one row", "no forecast"])
def test_degenerate_series_still_make_a_page(case):
    page = pe.report(table(*CASES[case][:2])).to_html()
    assert CASES[case][2] in page
    assert not re.search(r"\b(nan|inf)\b", re.sub(r'src="[^"]*"', "", page))


@pytest.mark.parametrize("change", ["absolute", "relative", "log"])
def test_benchmarks_and_tests_for_levels(change):
    forecast = WALK + 0.9 * NOISE
    to_change = {"absolute": np.subtract, "relative": lambda x, b: x / b - 1}
    to_change["log"] = lambda x, b: np.log(x / b)
    a, p = (to_change[change](x, LAST)[1:] for x in (WALK, forecast))
    report = pe.report(table(WALK, forecast), change=change)
    found = report._contents.sections[0].found
    rms = np.linalg.norm
    level = pe.running_average_forecast(WALK).to_numpy()
    rivals = {
        "no change": 0 * a,
        "last change": np.r_[np.nan, a[:-1]],
        "average change so far": pe.running_average_forecast(a).to_numpy(),
        "average level so far": to_change[change](level, LAST)[1:],
        "constant change": a.mean() + 0 * a,
    }
    expected = {}
    for name, rival in rivals.items():
        both = ~np.isnan(rival)
        expected[name] = rms((p - a)[both]) / rms((rival - a)[both])
    constants = to_change[change](np.linspace(40, 60, 20_001)[:, None], LAST[1:])
    expected["constant level"] = rms(p - a) / rms(constants - a, axis=1).min()
    ratios = {b.name: b.ratio for b in found.contest.fair + found.contest.hindsight}
    assert {name: ratios[name] for name in expected} == pytest.approx(expected)
    u2 = [report.table["theil_u2"][0], found.matrix.theil_u2, report.pooled["no_change"][0]]
    assert u2 == pytest.approx([expected["no change"]] * 3)
    # At horizon 1 the corrected Diebold-Mariano test is the paired t-test.
    paired = stats.ttest_rel((p - a) ** 2, a**2).pvalue
    assert f"(Diebold-Mariano, p = {paired:.3f})" in text_of(report)
    assert f"Holden-Peel, p = {stats.ttest_1samp(NOISE, 0).pvalue:.3f}" in text_of(report)
    assert f"taken as levels, and judged by their {change} changes" in text_of(report)


def test_changes_reproduce_thury():
    report = pe.report(pe.datasets.wifo1970(), numbers="changes", only={"variable": "gnp_real"})
    assert "0.30 against “no change” (U)" in text_of(report)
    assert "1.08 against “constant change” (V)" in text_of(report)
    assert "Too short to tell" in text_of(report)
    assert "ignificant" not in text_of(report)
    assert "taken as changes" in text_of(report) and "--levels" in text_of(report)


def test_a_long_horizon_needs_more_periods():
    short, enough = (judged(WALK[:n], (WALK + NOISE)[:n], horizon=6) for n in (29, 30))
    assert short.verdict.headline == "Too short to tell" != enough.verdict.headline


def test_a_given_base_is_the_rival():
    found = section(table(WALK, WALK + NOISE, base=WALK + 2 * NOISE)).found
    assert found.contest.fair[0].ratio == pytest.approx(0.5)


def test_the_rivals_follow_the_calendar_and_the_tests_allow_for_overlap():
    quarters = pd.period_range("2000Q1", periods=N, freq="Q")
    rows = table(WALK, WALK + NOISE, period=quarters, horizon=5).drop(index=[20, 21, 37])
    actual, forecast = (rows.set_index("period")[name] for name in ("actual", "forecast"))
    base = pe.last_change_forecast(actual, horizon=5)
    rivals = {
        "no change": base,
        "average level so far": pe.running_average_forecast(actual, horizon=5),
        "same season": pe.seasonal_naive_forecast(actual, season=4, horizon=5),
    }
    found = {rival.name: rival for rival in section(rows).found.contest.fair}
    for name, rival in rivals.items():
        three = actual, forecast, rival.where(base.notna())
        with pytest.warns(pe.MissingValuesWarning):
            ratio, test = pe.relative_rmse(*three), pe.diebold_mariano(*three, 5, method="auto")
        assert (found[name].ratio, found[name].test.pvalue) == pytest.approx((ratio, test.pvalue))


@pytest.mark.parametrize("judge", [pe.evaluate, lambda *args: pe.report(args[0]).table])
@pytest.mark.parametrize("more", [{}, {"unique_id": "a"}, {"yhat_lower": 0, "yhat_upper": 99}])
@pytest.mark.parametrize("as_dates", [False, True])
def test_prophets_cutoffs_lie_between_the_dates(judge, more, as_dates):
    dates = {
        "ds": ["2020-02-01", "2020-03-01", "2020-04-01"],
        "cutoff": ["2020-01-15", "2020-02-14", "2020-03-15"],
    }
    frame = pd.DataFrame(dates).astype("datetime64[ns]" if as_dates else object)
    frame = frame.assign(yhat=[10, 11, 13], y=[11, 13, 12], **more)
    rows = judge(frame, "mae")[["horizon", "n", "mae"]]
    assert rows.to_numpy().tolist() == [[1, 3, pytest.approx(4 / 3)]]


def test_points_on_bias_outliers_and_gaps():
    assert "too high, a significant bias" in text_of(pe.report(table(WALK, WALK + NOISE + 1)))
    assert "Every forecast was 0.1 too low" in text_of(pe.report(table(WALK, WALK - 0.1)))
    assert "depend heavily" not in text_of(pe.report(table(WALK, WALK + NOISE)))
    spiked = text_of(pe.report(table(WALK, WALK + NOISE + 40 * (SEQUENCE == 20))))
    assert re.search(r"9\d% of the squared error arose in [\d, ]*1820", spiked)
    gap = table(WALK, np.where(SEQUENCE == 20, np.nan, WALK + NOISE))
    assert "missing in 1820" in text_of(pe.report(gap))


def test_ranking_uses_shared_periods_and_allows_for_the_number_of_pairs():
    errors = {"A": NOISE, "B": 1.1 * OTHER, "C": np.where(SEQUENCE < 10, np.nan, 9 * OTHER)}
    rows = [table(WALK, WALK + error, forecaster=name) for name, error in errors.items()]
    pvalue = stats.ttest_rel(NOISE[10:] ** 2, errors["B"][10:] ** 2).pvalue
    assert 0.05 / 3 < pvalue < 0.05
    (ranking,) = pe.report(pd.concat(rows), details=1)._contents.rankings
    assert ranking.headline == "A is significantly better than C"
    assert (
        f"50 periods that all cover: A {np.sqrt(np.mean(NOISE[10:] ** 2)):.4g}" in ranking.points[0]
    )
    assert f"could be chance (Diebold-Mariano, p = {pvalue:.3f})" in ranking.points[1]
    apart = pd.concat([rows[0][:20], rows[1][30:]])
    assert pe.report(apart)._contents.rankings[0].headline == "No ranking"
    twins = pd.concat([rows[0], rows[0].assign(forecaster="B")])
    assert "a tie" in text_of(pe.report(twins))


def test_many_series_keep_the_report_short_and_the_csv_whole(monkeypatch):
    monkeypatch.setattr(plain, "MOST_ROWS", 20)
    report = pe.report(pe.datasets.bank_of_england_table(), details=2)
    assert "first 2 of 234 series" in text_of(report) and "214 more rows" in text_of(report)
    assert len(pd.read_csv(io.StringIO(report.to_csv()))) == 234


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.addresses, self.text = set(), [], ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.addresses += [value for key, value in attributes if key in ("src", "href")]

    def handle_data(self, data):
        self.text += data


def test_the_page_is_whole_and_self_contained():
    report = pe.report(SAMPLE, forecast="Bank")
    page = Page(report.to_html())
    assert len(page.addresses) == 5
    assert all(address.startswith("data:image/png") for address in page.addresses)
    assert page.tags.isdisjoint(["script", "link"])
    for part in "diagram", "rivals", "Decomposition", "GOVA", "Mincer-Zarnowitz", "--changes":
        assert part in page.text
    assert "MSE, on the changes" in page.text and "GOVA, on the levels" in page.text
    assert len(re.findall(r"\d+% to \d+%", page.text)) == 2 + 3 + 5 + 2
    for drawing in drawings(report._contents.sections[0].found).values():
        assert label_faults(drawing.figure()) == []


def test_names_stay_text():
    name = "=<script>$x^$</script>\x1b[31m{{1}}"
    rows = table(WALK[:5], LAST[:5], variable=name, forecaster="@<b>Müller")
    rows["period"] = [f"$\\bad{letter}$" for letter in "abcde"]
    report = pe.report(rows)
    page = Page(report.to_html())
    assert "script" not in page.tags and name.replace("\x1b", " ") in page.text
    assert "\x1b" not in str(report)
    written = pd.read_csv(io.StringIO(report.to_csv()))
    assert written.loc[0, "variable"].startswith("'=") and written.loc[0, "forecaster"][0] == "'"


def test_the_source_is_never_overwritten(tmp_path):
    path = tmp_path / "mine.csv"
    path.write_bytes(sample_csv())
    with path.open("rb") as file:
        reports = [pe.report(source, details=0) for source in (path, str(path), file)]
    for report in reports:
        with pytest.raises(ValueError, match="holds the forecasts"):
            report.to_csv(tmp_path / "." / "mine.csv")
    assert path.read_bytes() == sample_csv()


def test_the_file_of_outcomes_is_never_overwritten(tmp_path):
    path, content = tmp_path / "outcomes.csv", "year,actual\n2020,1\n2021,2\n"
    path.write_text(content)
    forecasts = pd.DataFrame({"year": [2020, 2021], "forecast": [2, 3]})
    (tmp_path / "link.csv").symlink_to(path)
    with path.open("rb") as file:
        reports = [pe.report(forecasts, outcomes=source) for source in (path, str(path), file)]
    for report in reports:
        for target in path, tmp_path / "link.csv":
            with pytest.raises(ValueError, match="holds the forecasts or their outcomes"):
                report.to_csv(target)
    assert path.read_text() == content


@pytest.mark.parametrize("write", ["to_csv", "to_html"])
def test_an_interruption_leaves_the_old_file(write, tmp_path, monkeypatch):
    def half(path, content):
        with path.open("wb") as file:
            file.write(content[: len(content) // 2])
        raise KeyboardInterrupt

    target, report = tmp_path / "report", pe.report(SAMPLE, details=0)
    target.write_text("old")
    monkeypatch.setattr(Path, "write_bytes", half)
    with pytest.raises(KeyboardInterrupt):
        getattr(report, write)(target)
    assert target.read_text() == "old" and list(tmp_path.glob("[!.]*")) == [target]


def test_a_link_stays_a_link_and_a_missing_folder_is_not_made(tmp_path):
    report, link = pe.report(SAMPLE, details=0), tmp_path / "latest.csv"
    link.symlink_to(tmp_path / "table.csv")
    report.to_csv(link)
    assert link.is_symlink() and "Bank" in (tmp_path / "table.csv").read_text("utf-8")
    with pytest.raises(FileNotFoundError):
        report.to_csv(tmp_path / "absent" / "table.csv")


@pytest.mark.parametrize("terminal", [False, True])
def test_progress(terminal, monkeypatch, capsys):
    monkeypatch.setattr(progress.sys.stderr, "isatty", lambda: terminal)
    monkeypatch.setattr(progress, "LOG_INTERVAL", 1e9 if terminal else 0)
    rows = table(WALK[:3], LAST[:3])
    pe.report(rows)
    assert capsys.readouterr() == ("", "")
    pe.report(rows, progress=True).to_html()
    out, err = capsys.readouterr()
    assert not out and "Judging series 1 of 1" in err and "Drawing series 1 of 1" in err
    assert ("\n" not in err and err.split("\r")[-2].isspace()) == terminal


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"numbers": "growth"}, "numbers must be one of"),
        ({"numbers": "changes", "change": "log"}, "leave out change"),
        ({"only": {"forecaster": "Fed"}}, 'no forecaster "Fed", only "Bank"'),
        ({"only": {"colour": "red"}}, "must be one of 'variable'"),
        ({"only": "Bank"}, "must be a dict"),
        ({"details": -1}, "details"),
        ({"overlap": 0}, "overlap"),
        ({"horizont": 4}, "not 'horizont'"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(ValueError, match=message):
        pe.report(SAMPLE, **options)


def test_the_sample_file_is_the_bundled_data():
    assert SAMPLE.read_bytes() == sample_csv()


def test_the_sample_file_states_its_horizon():
    stated, repeated = (pe.report(SAMPLE, details=0, horizon=h).table for h in (None, 4))
    assert stated["horizon"].tolist() == [4, 4] and stated.equals(repeated)


def test_without_its_horizon_the_sample_gets_a_question_and_no_verdict():
    contents = pe.report(pd.read_csv(SAMPLE).drop(columns="cutoff"))._contents
    said = [each.verdict for each in contents.sections] + contents.rankings
    assert ["depends on the horizon" in each.headline for each in said] == [True] * 3
