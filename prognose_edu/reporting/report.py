"""One call from a file of forecasts to a verdict."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from prognose_edu.evaluation.table import is_tidy, labelled
from prognose_edu.inputs import one_of, whole_number
from prognose_edu.measures.change import KINDS_OF_CHANGE
from prognose_edu.reading.grid import Source
from prognose_edu.reading.messages import quoted
from prognose_edu.reading.options import OPTIONS, ROW
from prognose_edu.reading.reader import read_with_notes
from prognose_edu.reporting.contents import Contents, Section
from prognose_edu.reporting.findings import examine
from prognose_edu.reporting.kinds import PROBABILITIES
from prognose_edu.reporting.latex import as_latex
from prognose_edu.reporting.overall import together
from prognose_edu.reporting.page import as_html, as_page
from prognose_edu.reporting.plain import as_text
from prognose_edu.reporting.preface import doubts_in_brief, preface
from prognose_edu.reporting.prepared import Prepared
from prognose_edu.reporting.progress import Progress
from prognose_edu.reporting.ranking import ranking
from prognose_edu.reporting.selection import chosen_periods, chosen_series, described
from prognose_edu.reporting.table import measures, with_tests
from prognose_edu.text import spreadsheet_safe
from prognose_edu.writing import write_whole

DETAILS = 12


@dataclass(init=False, repr=False, eq=False)
class Report:
    """A notebook shows the whole report, and `print` its measures and verdicts.

    Attributes:
        numbers: "levels" or "changes": what the numbers were taken to be.
        change: The kind of change that was computed from levels.
        notes: What was assumed in reading the data, and why cells of the table are undefined.
    """

    numbers: str
    change: str
    notes: list[str]

    def __init__(
        self,
        table: pd.DataFrame,
        numbers: str,
        change: str,
        notes: list[str],
        _contents: Contents,
        _prepared: Prepared,
        _sources: list[Path],
        _name: str,
        _progress: bool,
    ) -> None:
        self._measures, self.numbers, self.change, self.notes = table, numbers, change, notes
        self._contents, self._prepared = _contents, _prepared
        self._sources, self._name, self._progress = _sources, _name, _progress

    @cached_property
    def table(self) -> pd.DataFrame:
        """A row for every series: its measures, the shares of its MSE, its tests and its verdict.

        The tests are run when the table is first asked for, on 1,000 series at most, or on
        `details` if that is more. A series that is too short to tell has none here.
        """
        details = len(self._contents.sections)
        with Progress(self._progress) as progress:
            return with_tests(self._measures, self._prepared, details, progress)

    @property
    def pooled(self) -> pd.DataFrame:
        """All variables together, with a row for each forecaster and horizon.

        `series` and `n` count the series and their forecasts. The ratios are geometric means over
        the series, of the RMSE divided by: the outcomes' standard deviation (`scaled_rmse`), the
        RMSE of "no change" (`no_change`), and that of the toughest naive `rival` (`ratio`). `wins`
        is the share of the series in which that rival is beaten, and `pvalue` tests the gap. For
        probabilities the squared errors of all series are added up before they are divided.
        """
        return self._contents.pooled

    def to_html(self, path: str | os.PathLike[str] | None = None) -> str | None:
        """Write one self-contained page to `path`. Without a path, return the page."""
        return self._write(path, as_page(self._html, self._name), "utf-8")

    def to_csv(self, path: str | os.PathLike[str] | None = None) -> str | None:
        """Write the table to `path`, for a spreadsheet. Without a path, return the text."""
        table = self.table.assign(numbers=self.numbers)
        table.loc[self._prepared.kinds.probabilities, "numbers"] = PROBABILITIES
        if self.numbers == "levels":
            table["change"] = self.change
        if self._name:
            table["file"] = self._name
        for name in table.columns.intersection(["variable", "forecaster", "file"]):
            table[name] = table[name].astype(object).map(spreadsheet_safe)
        text = table.to_csv(index=False, lineterminator="\n")
        return self._write(path, text, "utf-8-sig")  # without the mark Excel garbles umlauts

    def to_latex(
        self,
        path: str | os.PathLike[str] | None = None,
        *,
        columns: Sequence[str] | None = None,
        digits: int = 3,
    ) -> str | None:
        """Write a rounded table to `path`, or return its text. It needs the package booktabs.

        Args:
            columns: Some of those of `table`. By default the main ones.
            digits: The decimals of ratios, shares and p-values. The mean error, the MAE and the
                RMSE have the data's unit, so there it counts the digits of a variable's RMSE.
        """
        text = as_latex(self.table, columns, whole_number(digits, "digits"))
        return self._write(path, text, "utf-8")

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
    start: object = None,
    end: object = None,
    ordered: bool | None = None,
    probabilities: bool | None = None,
    details: int = DETAILS,
    overlap: int = 1,
    progress: bool = False,
    **reading: Any,
) -> Report:
    """Judge forecasts with the methods of the course, and say what the evidence supports.

    Args:
        source: A tidy table, or anything that `read_forecasts` takes.
        numbers: "levels", where no change means the last known outcome; or "changes", such as
            growth rates, where it means 0.
        change: How levels become changes: "absolute", "relative" or "log". The last two suit a
            series that grows a lot and stays clear of 0.
        only: Judge only some series, as in ``{"variable": "inflation", "horizon": [1, 4]}``.
        start, end: Judge only the forecasts for these periods, both included: ``end=2019`` or
            ``start="2010Q3"``. Outcomes before the start still serve as bases and for the rivals.
        ordered: Whether the rows are in time order, which most rivals and tests need. By default
            they are, unless they were merely numbered with ``period="[row]"``.
        probabilities: Whether the forecasts are probabilities. By default, levels from 0 to 1 are
            if their outcomes are all 0 or 1. True leaves out the rows that have other values.
        details: How many series get a verdict and figures. The table has all of them.
        overlap: How many periods an outcome adds up, for the faultless forecaster's ranges: 4
            for quarterly rates on a year earlier.
        progress: Say on standard error how far the work has come.
        reading: The options of `read_forecasts`, such as ``actual="Ist"`` or ``horizon=4``.

    Returns:
        A `Report`, with `.table`, `.pooled`, `.to_html(path)`, `.to_csv(path)` and
        `.to_latex(path)`. It gives no warnings: whatever is undefined or doubtful is said in its
        notes.

    >>> table = pd.DataFrame({"year": [2021, 2022, 2023], "actual": [1, 2, 4], "Ada": [1, 3, 3]})
    >>> "Too short to tell" in str(report(table))
    True
    """
    details = whole_number(details, "details", minimum=0)
    with Progress(progress) as steps:
        steps.say("Reading")
        prepared, notes = prepare(
            source, numbers, change, only, overlap, start, end, ordered, probabilities, **reading
        )
        steps.say(f"Scoring {len(prepared.panel.periods):,} rows")
        notes = doubts_in_brief(prepared) + notes
        scores, shown = measures(prepared, notes)
        steps.say(f"Pooling {len(scores):,} series")
        pooled, overall = together(prepared)
        sections = [
            Section.of(examine(prepared.series(i)))
            for i in steps.over(range(min(details, len(scores))), "Judging series")
        ]
        groups = scores.groupby(["variable", "horizon"], sort=False, observed=True).ngroup()
        rivals = [groups.index[groups == group] for group in groups[:details].unique()]
        rankings = [
            ranking([prepared.series(i) for i in rows])
            for rows in steps.over([rows for rows in rivals if len(rows) > 1], "Ranking group")
        ]
    path, outcomes = _path_of(source), _path_of(reading.get("outcomes"))
    name = path.name if path else ""
    opening = preface(_judged(name, outcomes, reading, described(start, end)), prepared, details)
    contents = Contents(opening, shown, notes, pooled, overall, sections, rankings)
    sources = [each for each in (path, outcomes) if each]
    return Report(scores, numbers, change, notes, contents, prepared, sources, name, progress)


def prepare(
    source: Source,
    numbers: str = "levels",
    change: str = "absolute",
    only: Mapping[str, object] | None = None,
    overlap: int = 1,
    start: object = None,
    end: object = None,
    ordered: bool | None = None,
    probabilities: bool | None = None,
    **reading: Any,
) -> tuple[Prepared, list[str]]:
    """Check the options of `report`, and read what is to be judged. The notes are the reader's."""
    one_of(numbers, "numbers", ("levels", "changes"))
    one_of(change, "change", KINDS_OF_CHANGE)
    one_of(ordered, "ordered", (True, False, None))
    one_of(probabilities, "probabilities", (True, False, None))
    if numbers == "changes" and probabilities:
        raise ValueError("The numbers are either changes or probabilities, so leave out one.")
    if change != "absolute" and (numbers == "changes" or probabilities):
        kind = "Probabilities" if probabilities else "Changes"
        raise ValueError(f"{kind} need no conversion, so leave out change={change!r} (--change).")
    overlap = whole_number(overlap, "overlap")
    table, notes, assumed = _read(source, **reading)
    table = chosen_periods(chosen_series(table, only or {}), start, end)
    if ordered is None:  # rows that were merely numbered may stand in any order
        ordered = reading.get("period") != ROW
    return Prepared.of(table, assumed, numbers, change, overlap, ordered, probabilities), notes


def _read(source: Source, **options: Any) -> tuple[pd.DataFrame, list[str], bool]:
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


def _judged(name: str, outcomes: Path | None, reading: Mapping[str, Any], periods: str) -> str:
    """Which forecasts the report is about, as far as that is known."""
    parts = [f"in {quoted(name)}"] if name else []
    if reading.get("sheet") is not None:
        parts.append(f"on sheet {quoted(reading['sheet'])}")
    if periods:
        parts.append(f"for the periods {periods}")
    if outcomes:
        parts.append(f"against the outcomes in {quoted(outcomes.name)}")
    return f"This report judges the forecasts {' '.join(parts)}." if parts else ""


def _path_of(source: Source | None) -> Path | None:
    """Where the source lies, if it is a file or was opened from one."""
    if isinstance(source, pd.DataFrame):
        return None
    path = source if isinstance(source, str | os.PathLike) else getattr(source, "name", None)
    return Path(path).expanduser().absolute() if isinstance(path, str | os.PathLike) else None
