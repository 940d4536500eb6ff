"""The report's figures against plain numpy and scipy, and its verdict in each kind of case."""

import io
import re
from html.parser import HTMLParser

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from support.course import ROOT
from support.figures import label_faults

import prognose_edu as pe
from prognose_edu.reporting import plain
from prognose_edu.reporting.figures import drawings
from prognose_edu.reporting.sample import sample_csv
from prognose_edu.reporting.verdict import verdict

SAMPLE = ROOT / "notebooks" / "sample_forecasts.csv"
N = 60
RNG = np.random.default_rng(5)
STEPS, NOISE, OTHER = RNG.normal(size=(3, N))
WALK = 50 + STEPS.cumsum()
LAST = np.r_[np.nan, WALK[:-1]]
TREND = 50 + (STEPS + 5).cumsum()
SEQUENCE = np.arange(N, dtype=float)


def table(actual, forecast, **more):
    periods = 1950 + np.arange(len(actual))
    return pd.DataFrame({"period": periods, "actual": actual, "forecast": forecast, **more})


def judged(actual, forecast, horizon=1, **options):
    return pe.report(table(actual, forecast, horizon=horizon), **options)._findings[0]


def text_of(report):
    return " ".join(str(report).split())


CASES = {
    "good": (WALK, WALK + NOISE / 3, "Significantly better than “no change”"),
    "bad": (WALK, LAST + 2 * NOISE, "Significantly worse than “no change”"),
    "lucky": (WALK, WALK + NOISE, "Better than “no change” in this sample, but that could"),
    "unlucky": (WALK, LAST + NOISE / 2, "Worse than “no change” in this sample, but that could"),
    "naive": (WALK, LAST, "Exactly as accurate"),
    "trend": (TREND, TREND + 3 * NOISE, "but no better than “average change” or “last change”"),
    "untestable": (SEQUENCE, SEQUENCE + 0.5, "in this sample, but there is no test"),
    "perfect": (WALK, WALK * 3 / 3, "No errors at all"),
    "zeros": (0 * WALK, 0 * WALK, "No errors at all"),
    "constant actual": (0 * WALK + 3, WALK, "No comparison"),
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
    assert headline in verdict(judged(actual, forecast)).headline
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
    found = report._findings[0]
    rms = np.linalg.norm
    expected = [rms(p - a) / rms(a), rms(p - a) / rms(a - a.mean())]
    expected.append(rms((p - a)[1:]) / rms(np.diff(a)))
    assert [b.ratio for b in found.benchmarks] == pytest.approx(expected)
    assert [report.table["theil_u2"][0], found.matrix.theil_u2] == pytest.approx([expected[0]] * 2)
    # At horizon 1 the corrected Diebold-Mariano test is the paired t-test.
    paired = stats.ttest_rel((p - a) ** 2, a**2).pvalue
    assert f"(Diebold-Mariano, p = {paired:.3f})" in text_of(report)
    assert f"Holden-Peel, p = {stats.ttest_1samp(NOISE, 0).pvalue:.3f}" in text_of(report)
    assert f"taken as levels, and judged by their {change} changes" in text_of(report)


def test_changes_reproduce_thury():
    report = pe.report(pe.datasets.wifo1970(), numbers="changes", only={"variable": "gnp_real"})
    assert "0.30 against “no change” (U), 1.08 against “average change” (V)" in text_of(report)
    assert "Too short to tell" in text_of(report)
    assert "ignificant" not in text_of(report)
    assert "taken as changes" in text_of(report) and "--levels" in text_of(report)


def test_a_long_horizon_needs_more_periods():
    short, enough = (judged(WALK[:n], (WALK + NOISE)[:n], horizon=6) for n in (29, 30))
    assert verdict(short).headline == "Too short to tell" != verdict(enough).headline


def test_a_given_base_is_the_rival():
    report = pe.report(table(WALK, WALK + NOISE, base=WALK + 2 * NOISE))
    assert report._findings[0].benchmarks[0].ratio == pytest.approx(0.5)


def test_points_on_bias_outliers_and_gaps():
    assert "too high, a significant bias" in text_of(pe.report(table(WALK, WALK + NOISE + 1)))
    assert "Every forecast was 0.1 too low" in text_of(pe.report(table(WALK, WALK - 0.1)))
    assert "depend heavily" not in text_of(pe.report(table(WALK, WALK + NOISE)))
    spiked = text_of(pe.report(table(WALK, WALK + NOISE + 40 * (SEQUENCE == 20))))
    assert re.search(r"9\d% of the squared error arose in [\d, ]*1970", spiked)
    gap = table(WALK, np.where(SEQUENCE == 20, np.nan, WALK + NOISE))
    assert "missing in 1970" in text_of(pe.report(gap))


def test_ranking_uses_shared_periods_and_allows_for_the_number_of_pairs():
    errors = {"A": NOISE, "B": 1.1 * OTHER, "C": np.where(SEQUENCE < 10, np.nan, 9 * OTHER)}
    rows = [table(WALK, WALK + error, forecaster=name) for name, error in errors.items()]
    pvalue = stats.ttest_rel(NOISE[10:] ** 2, errors["B"][10:] ** 2).pvalue
    assert 0.05 / 3 < pvalue < 0.05
    (ranking,) = pe.report(pd.concat(rows), details=1)._rankings
    assert ranking.headline == "A is significantly better than C"
    assert (
        f"50 periods that all cover: A {np.sqrt(np.mean(NOISE[10:] ** 2)):.4g}" in ranking.points[0]
    )
    assert f"could be chance (Diebold-Mariano, p = {pvalue:.3f})" in ranking.points[1]
    apart = pd.concat([rows[0][:20], rows[1][30:]])
    assert pe.report(apart)._rankings[0].headline == "No ranking"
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
    report = pe.report(SAMPLE, forecast="Bank", horizon=4)
    page = Page(report.to_html())
    assert len(page.addresses) == 5
    assert all(address.startswith("data:image/png") for address in page.addresses)
    assert page.tags.isdisjoint(["script", "link"])
    for part in "diagram", "Benchmarks", "Decomposition", "GOVA", "Mincer-Zarnowitz", "--changes":
        assert part in page.text
    for drawing in drawings(report._findings[0]).values():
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


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"numbers": "growth"}, "numbers must be one of"),
        ({"numbers": "changes", "change": "log"}, "leave out change"),
        ({"only": {"forecaster": "Fed"}}, 'no forecaster "Fed", only "Bank"'),
        ({"only": {"colour": "red"}}, "must be one of 'variable'"),
        ({"only": "Bank"}, "must be a dict"),
        ({"details": -1}, "details"),
        ({"horizont": 4}, "not 'horizont'"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(ValueError, match=message):
        pe.report(SAMPLE, **options)


def test_the_sample_file_is_the_bundled_data():
    assert SAMPLE.read_bytes() == sample_csv()
