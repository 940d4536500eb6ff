"""One call from a file of forecasts to a verdict."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from prognose_edu.evaluation.table import KEYS, evaluate, is_tidy, labelled, panels
from prognose_edu.inputs import Array, one_of, whole_number
from prognose_edu.measures.calling import AnyMeasure
from prognose_edu.measures.change import KINDS_OF_CHANGE
from prognose_edu.measures.probabilities import brier_score
from prognose_edu.reading.grid import Source
from prognose_edu.reading.messages import listed, quoted
from prognose_edu.reading.options import OPTIONS
from prognose_edu.reading.reader import read_with_notes
from prognose_edu.reporting.contents import Contents, Section
from prognose_edu.reporting.findings import examine, noting, series_in
from prognose_edu.reporting.overall import together
from prognose_edu.reporting.page import as_html, as_page
from prognose_edu.reporting.plain import as_text
from prognose_edu.reporting.progress import Progress
from prognose_edu.reporting.ranking import ranking
from prognose_edu.reporting.rivals import are_probabilities
from prognose_edu.text import spreadsheet_safe
from prognose_edu.writing import write_whole

DETAILS = 12
MEASURES = {
    "levels": ["mean_error", "mae", "rmse", "mape", "theil_u2", "gova"],
    "changes": ["mean_error", "mae", "rmse", "theil_u", "theil_v", "theil_w", "gova"],
}
FOR_PROBABILITIES: list[AnyMeasure] = ["mean_error", brier_score]


@dataclass(frozen=True, repr=False, eq=False)
class Report:
    """A notebook shows the whole report, and `print` its table and verdicts.

    Attributes:
        table: The measures of every series, as `evaluate` gives them.
        numbers: "levels" or "changes": what the numbers were taken to be.
        change: The kind of change that was computed from levels.
        notes: What was assumed in reading the data, and why cells of the table are undefined.
    """

    table: pd.DataFrame
    numbers: str
    change: str
    notes: list[str]
    _contents: Contents
    _sources: list[Path]
    _name: str
    _progress: bool

    @property
    def pooled(self) -> pd.DataFrame:
        """All variables together, with a row for each forecaster and horizon.

        `series` and `n` count the series and their forecasts. The ratios are geometric means over
        the series, of the RMSE divided by: the outcomes' standard deviation (`scaled_rmse`), the
        RMSE of "no change" (`no_change`), and that of the toughest naive `rival` (`ratio`). `wins`
        is the share of the series in which that rival is beaten, and `pvalue` tests the gap.
        """
        return self._contents.pooled

    def to_html(self, path: str | os.PathLike[str] | None = None) -> str | None:
        """Write one self-contained page to `path`. Without a path, return the page."""
        return self._write(path, as_page(self._html, self._name), "utf-8")

    def to_csv(self, path: str | os.PathLike[str] | None = None) -> str | None:
        """Write the table to `path`, for a spreadsheet. Without a path, return the text."""
        names = {key: self.table[key].astype(object).map(spreadsheet_safe) for key in KEYS[:2]}
        levels = self.numbers == "levels"
        taken_as = {"numbers": self.numbers} | ({"change": self.change} if levels else {})
        text = self.table.assign(**names, **taken_as).to_csv(index=False, lineterminator="\n")
        return self._write(path, text, "utf-8-sig")  # without the mark Excel garbles umlauts

    def _write(self, path: str | os.PathLike[str] | None, text: str, encoding: str) -> str | None:
        if path is None:
            return text
        target = Path(path).expanduser()
        for source in self._sources:
            refuse_to_overwrite(source, target)
        if target.parent.is_dir() and (target.is_file() or not target.exists()):
            write_whole(target.resolve(), text.encode(encoding))
        else:  # a pipe or a device, which cannot be replaced; or a wrong path, which raises
            target.write_text(text, encoding)
        return None

    @cached_property
    def _html(self) -> str:
        with Progress(self._progress) as progress:
            return as_html(self._contents, self._name, progress)

    def __repr__(self) -> str:
        return as_text(self._contents)

    def _repr_html_(self) -> str:
        return self._html


def refuse_to_overwrite(source: Path, target: Path) -> None:
    """Raise if `target` is a file that was read, under whatever name."""
    if source.exists() and target.exists() and target.samefile(source):
        raise ValueError(
            f"{target} holds the forecasts or their outcomes. Write the report to another file."
        )


def report(
    source: Source,
    *,
    numbers: str = "levels",
    change: str = "absolute",
    only: Mapping[str, object] | None = None,
    details: int = DETAILS,
    overlap: int = 1,
    progress: bool = False,
    **reading: Any,
) -> Report:
    """Judge forecasts with the methods of the course, and say what the evidence supports.

    Args:
        source: A tidy table, or anything that `read_forecasts` takes.
        numbers: "levels", where no change means the last known outcome; or "changes", such as
            growth rates, where it means 0. Levels from 0 to 1 whose outcomes are all 0 or 1 are
            taken as probabilities.
        change: How levels become changes: "absolute", "relative" or "log". The last two suit a
            series that grows a lot and stays clear of 0.
        only: Judge only some series, as in ``{"variable": "inflation", "horizon": [1, 4]}``.
        details: How many series get a verdict and figures. The table has all of them.
        overlap: How many periods an outcome adds up, for the faultless forecaster's ranges: 4
            for quarterly rates on a year earlier.
        progress: Say on standard error how far the work has come.
        reading: The options of `read_forecasts`, such as ``actual="Ist"`` or ``horizon=4``.

    Returns:
        A `Report`, with `.table`, `.pooled`, `.to_html(path)` and `.to_csv(path)`. It gives no
        warnings: whatever is undefined or doubtful is said in its notes.

    >>> table = pd.DataFrame({"year": [2021, 2022, 2023], "actual": [1, 2, 4], "Ada": [1, 3, 3]})
    >>> "Too short to tell" in str(report(table))
    True
    """
    one_of(numbers, "numbers", MEASURES)
    one_of(change, "change", KINDS_OF_CHANGE)
    if numbers == "changes" and change != "absolute":
        raise ValueError(f"Changes need no conversion, so leave out change={change!r} (--change).")
    details = whole_number(details, "details", minimum=0)
    overlap = whole_number(overlap, "overlap")
    with Progress(progress) as steps:
        steps.say("Reading")
        table, notes, assumed = read(source, **reading)
        table = _selected(table, only or {})
        steps.say(f"Scoring {len(table):,} rows")
        ((panel, columns),) = panels(table)
        kind, scores, shown = _scored(table, columns, numbers, change, notes)
        steps.say(f"Pooling {len(scores):,} series")
        pooled, overall = together(panel, columns, kind, change, assumed)
        series = series_in(panel, columns, assumed)
        sections = [
            Section.of(examine(series(i), numbers, change, overlap))
            for i in steps.over(range(min(details, len(scores))), "Judging series")
        ]
        groups = scores.groupby(["variable", "horizon"], sort=False, observed=True).ngroup()
        rivals = [groups.index[groups == group] for group in groups[:details].unique()]
        rankings = [
            ranking([series(i) for i in rows])
            for rows in steps.over([rows for rows in rivals if len(rows) > 1], "Ranking group")
        ]
    preface = [_taken_as(kind, change), *_not_all_shown(len(sections), len(scores))]
    contents = Contents(preface, shown, notes, pooled, overall, sections, rankings)
    path = _path_of(source)
    sources = [each for each in (path, _path_of(reading.get("outcomes"))) if each]
    name = path.name if path else ""
    return Report(scores, numbers, change, notes, contents, sources, name, progress)


def read(source: Source, **options: Any) -> tuple[pd.DataFrame, list[str], bool]:
    """The tidy table, the notes with the doubts first, and whether a horizon is a guess."""
    options = {name: value for name, value in options.items() if value is not None}
    if isinstance(source, pd.DataFrame) and is_tidy(source) and not options:
        note = "The horizon was taken to be 1. For another, give horizon=N."
        assumed = "horizon" not in source
        return labelled(source), [note] if assumed else [], assumed
    for name in options:
        one_of(name, "The option", list(OPTIONS))
    table, notes, doubts, assumed = read_with_notes(source, **options)
    return table, list(dict.fromkeys(doubts + notes)), assumed


def _scored(
    table: pd.DataFrame, columns: dict[str, Array], numbers: str, change: str, notes: list[str]
) -> tuple[str, pd.DataFrame, pd.DataFrame]:
    """What the numbers are, every measure, and those measures that are worth showing."""
    events = numbers == "levels" and are_probabilities(columns["actual"], columns["forecast"])
    with noting(notes):
        shown = evaluate(table, FOR_PROBABILITIES if events else MEASURES[numbers], change=change)
    if not events:
        return numbers, shown, shown
    with noting([]):
        scores = evaluate(table, [*MEASURES[numbers], brier_score], change=change)
    return "probabilities", scores, shown


def _taken_as(kind: str, change: str) -> str:
    """What the reader must know before any figure."""
    if kind == "probabilities":
        return "The outcomes are 0 and 1, so the forecasts were taken as probabilities of a 1."
    if kind == "changes":
        return (
            "The numbers were taken as changes, so “no change” is a forecast of 0. If they are "
            'levels, give numbers="levels" (--levels).'
        )
    return (
        f"The numbers were taken as levels, and judged by their {change} changes from the last "
        "known outcome. If they are changes already, such as growth rates, give "
        'numbers="changes" (--changes).'
    )


def _not_all_shown(shown: int, series: int) -> list[str]:
    if shown >= series:
        return []
    return [
        f"Verdicts are given for the first {shown:,} of {series:,} series. Raise details= "
        '(--details), or choose as in only={"horizon": 1} (--only horizon=1).'
    ]


def _path_of(source: Source | None) -> Path | None:
    """Where the source lies, if it is a file or was opened from one."""
    if isinstance(source, pd.DataFrame):
        return None
    path = source if isinstance(source, str | os.PathLike) else getattr(source, "name", None)
    return Path(path).expanduser().absolute() if isinstance(path, str | os.PathLike) else None


def _selected(table: pd.DataFrame, only: Mapping[str, Any]) -> pd.DataFrame:
    if not isinstance(only, Mapping):
        raise ValueError(f'only must be a dict such as {{"variable": "GDP"}}, not {only!r}.')
    for key, values in only.items():
        one_of(key, "A key of only", KEYS)
        wanted = [str(v) for v in (values if pd.api.types.is_list_like(values) else [values])]
        names = table[key].astype(str)
        if absent := [name for name in wanted if not (names == name).any()]:
            raise ValueError(
                f"There is no {key} {quoted(absent[0])}, only {listed(names.unique())}."
            )
        table = table[names.isin(wanted)]
    return table
