"""The report as plain text, for a terminal."""

import textwrap
from math import isnan

import pandas as pd

from prognose_edu.inference.significance import format_pvalue
from prognose_edu.reporting.contents import Contents
from prognose_edu.reporting.verdict import Verdict
from prognose_edu.results import format_number
from prognose_edu.text import printable

MOST_ROWS = 300
WIDTH = 96
IN_TABLE = ".table and .to_csv(path) (--csv PATH)"
POOLED_KEY = (
    "The ratios are geometric means over the series (for probabilities, ratios of the totals), and "
    "below 1 is good. They divide the RMSE by the standard deviation s of the outcomes, by the "
    "RMSE of “no change”, and by that of the toughest rival. Each forecaster is judged on its own "
    "periods. The p-value counts each forecast date once, as the series may share their surprises."
)
HEADINGS = {
    "mean_error": "ME",
    "mae": "MAE",
    "rmse": "RMSE",
    "mape": "MAPE",
    "theil_u": "U",
    "theil_v": "V",
    "theil_w": "W",
    "theil_u2": "U2",
    "gova": "GOVA",
    "brier_score": "Brier",
    "scaled_rmse": "RMSE/s",
    "no_change": "no change",
    "ratio": "toughest",
    "wins": "ahead in",
    "pvalue": "p",
}


def cells(table: pd.DataFrame) -> list[list[str]]:
    """The headings and the first rows of the table of measures, as text."""
    columns = [
        [HEADINGS.get(name, name), *(_cell(name, value) for value in column.iloc[:MOST_ROWS])]
        for name, column in table.items()
    ]
    return [list(row) for row in zip(*columns, strict=True)]


def _cell(name: str, value: float) -> str:
    if name not in HEADINGS:
        return str(value)
    if name == "pvalue":
        return bare_pvalue(value).replace("undefined", "no test")
    if isnan(value) or name in ("mean_error", "mae", "rmse"):
        return format_number(value)
    if name == "wins":
        return f"{value:.0%}"
    if name == "mape":
        return f"{format_number(100 * value)}%"
    return f"{value:.3f}" if value < 1000 else format_number(value)


def bare_pvalue(pvalue: float) -> str:
    """'0.032', '< 0.001' or 'undefined'."""
    return format_pvalue(pvalue).removeprefix("p ").lstrip("= ")


def rows_left_out(table: pd.DataFrame, where: str = IN_TABLE) -> list[str]:
    """A sentence on the rows beyond `MOST_ROWS`, if there are any."""
    more = len(table) - MOST_ROWS
    return [f"{more:,} more rows are in {where}."] if more > 0 else []


def as_text(contents: Contents) -> str:
    """The tables, the notes and the verdicts."""
    blocks = [[_wrapped(sentence) for sentence in contents.preface]]
    blocks += [_aligned(contents.table) + rows_left_out(contents.table)]
    blocks += [[_wrapped(note, "- ") for note in contents.notes]] if contents.notes else []
    blocks += [_verdict(each.verdict, each.found.cautions) for each in contents.sections]
    blocks += [_verdict(ranking, []) for ranking in contents.rankings]
    if contents.overall:  # last, where a terminal comes to rest
        pooled = _aligned(contents.pooled) + rows_left_out(contents.pooled, ".pooled")
        blocks += [[*pooled, _wrapped(POOLED_KEY)], _verdict(contents.overall, [])]
    return "\n\n".join("\n".join(lines) for lines in blocks)


def _aligned(table: pd.DataFrame) -> list[str]:
    rows = [[printable(cell) for cell in row] for row in cells(table)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    forms = [f"{'<' if i < 2 else '>'}{width}" for i, width in enumerate(widths)]
    return ["  ".join(map(format, row, forms)) for row in rows]


def _verdict(said: Verdict, notes: list[str]) -> list[str]:
    points = [*said.points, *(f"Note: {note}" for note in notes)]
    return [_wrapped(f"{said.title}: {said.headline}"), *(_wrapped(p, "- ") for p in points)]


def _wrapped(text: str, bullet: str = "") -> str:
    line, indent = bullet + printable(text), " " * len(bullet)
    return textwrap.fill(line, WIDTH, subsequent_indent=indent, break_on_hyphens=False)
