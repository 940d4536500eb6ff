"""The report as plain text, for a terminal."""

import textwrap
from math import isnan

import pandas as pd

from prognose_edu.reporting.findings import Findings
from prognose_edu.reporting.verdict import Verdict, verdict
from prognose_edu.results import format_number
from prognose_edu.text import printable

MOST_ROWS = 300
WIDTH = 96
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
    if isnan(value) or name in ("mean_error", "mae", "rmse"):
        return format_number(value)
    if name == "mape":
        return f"{format_number(100 * value)}%"
    return f"{value:.3f}" if value < 1000 else format_number(value)


def rows_left_out(table: pd.DataFrame) -> list[str]:
    """A sentence on the rows beyond `MOST_ROWS`, if there are any."""
    more = len(table) - MOST_ROWS
    return [f"{more:,} more rows are in .table and .to_csv(path) (--csv PATH)."] * (more > 0)


def as_text(
    table: pd.DataFrame,
    preface: list[str],
    findings: list[Findings],
    rankings: list[Verdict],
    notes: list[str],
) -> str:
    """The table, the notes and the verdicts."""
    blocks = [[_wrapped(sentence) for sentence in preface], _aligned(table) + rows_left_out(table)]
    blocks += [[_wrapped(note, "- ") for note in notes]] if notes else []
    blocks += [_verdict(verdict(found), found.cautions) for found in findings]
    blocks += [_verdict(ranking, []) for ranking in rankings]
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
