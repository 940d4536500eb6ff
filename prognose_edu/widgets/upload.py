"""Lesson 15: upload a file of forecasts and get the verdict."""

import io
from collections.abc import Callable
from functools import partial
from math import inf
from pathlib import Path
from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from prognose_edu import inputs
from prognose_edu.datasets.sample import SAMPLE_NAME, sample_csv
from prognose_edu.evaluation.table import KEYS
from prognose_edu.plots import diagram
from prognose_edu.plots.labels import label_points
from prognose_edu.plots.series import time_series
from prognose_edu.reading.grid import Source, outline
from prognose_edu.reading.limits import read_bytes
from prognose_edu.reading.options import COLUMN_OPTIONS, OPTIONS, parse_pairs
from prognose_edu.reporting.findings import Findings, examine, noting
from prognose_edu.reporting.report import DETAILS, prepare, report
from prognose_edu.reporting.verdict import verdict
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Choice
from prognose_edu.widgets.file_menus import HORIZON, NUMBERS, naming_menus, page_naming_menus
from prognose_edu.widgets.file_panel import FilePanel
from prognose_edu.widgets.notes import from_error, merged
from prognose_edu.widgets.view import View

_MOST_SERIES = 1000
_MOST_NAMED = 15
_SAMPLE_OVERLAP = 4  # it has quarterly rates on a year earlier
_NUMBERS = {
    "levels": "levels",
    "relative": "levels, by relative change",
    "changes": "changes",
}


class UploadExplorer(Explorer):
    """The verdict on a file that you upload. It opens on `source`, or on the course's sample.

    Further options are those of `read_forecasts`, and `start`, `end`, `ordered` and `probabilities`
    as in `report`. The file is kept in memory and saved nowhere.
    """

    alt = "Outcomes and forecasts over time, beside the prediction-realisation diagram."
    size = (8.2, 4.1)
    panel_heights = (2.6, 4.2)

    def __init__(self, source: Source | None = None, **reading: Any) -> None:
        self._content: bytes | pd.DataFrame
        if source is None:
            self._name, self._content = SAMPLE_NAME, sample_csv()
        elif isinstance(source, pd.DataFrame):
            self._name, self._content = "your table", source.copy()
        else:
            self._name = Path(source).name if isinstance(source, str | Path) else "your file"
            self._content = read_bytes(source)
        self._overlap = _SAMPLE_OVERLAP if source is None else 1
        horizon = reading.pop("horizon") if isinstance(reading.get("horizon"), int) else 0
        self._opening, self._reading, self._listing = reading, dict(reading), False
        self._panel: FilePanel | None = None
        self._points: list[str] = []
        steps = sorted({*range(13), 18, 24, horizon})
        self._horizons = {h: str(h) if h else "as in the file" for h in steps}
        super().__init__(
            series=Choice("Series", 0, [0]),
            horizon=Choice(HORIZON, horizon, self._horizons),
            numbers=Choice(NUMBERS, "levels", _NUMBERS),
        )

    def _source(self) -> Source:
        if not isinstance(self._content, bytes):
            return self._content
        file = io.BytesIO(self._content)
        file.name = self._name  # for the report to name
        return file

    def _settings(self) -> tuple[dict[str, Any], dict[str, Any]]:
        """How to read the file, and how to judge it."""
        horizon = {"horizon": self.state.horizon} if self.state.horizon else {}
        relative = self.state.numbers == "relative"
        reading = {name: _as_option(name, value) for name, value in self._reading.items()}
        return reading | horizon, {
            "numbers": "levels" if relative else self.state.numbers,
            "change": "relative" if relative else "absolute",
            "overlap": self._overlap,
        }

    def background(self, figure: Figure) -> None:
        reading, judging = self._settings()
        prepared, notes = prepare(self._source(), **judging, **reading)
        self._keys = prepared.panel.keys[KEYS][:_MOST_SERIES]
        self._list_series(self._keys)
        found = examine(prepared.series(self.state.series))
        self._verdict = verdict(found)
        self._ratios = _deciding_ratios(found)
        notes = merged(map(naming_menus, notes + found.cautions))
        self._points = [*map(naming_menus, self._verdict.points), *(f"Note: {n}" for n in notes)]
        history, plane = figure.subplots(1, 2)
        with noting([]):  # the notes above say all that the plots would warn of
            time_series(found.rows["actual"], found.rows["forecast"], ax=history)
            if found.changes is None:
                plane.set_axis_off()
            else:
                _draw_diagram(plane, found.changes)
        history.set_xlabel(f"horizon {found.horizon}")
        plane.set_title(f"taken as {_NUMBERS[self.state.numbers]}", size=10)

    def foreground(self) -> str:
        return f"{self._verdict.title}: {naming_menus(self._verdict.headline)}.{self._ratios}"

    def _list_series(self, keys: pd.DataFrame) -> None:
        """Make the menu of series fit the table, and name them by what tells them apart."""
        telling = [key for key in KEYS if keys[key].nunique() > 1] or ["forecaster"]
        keys = keys.astype(str).assign(horizon="h = " + keys["horizon"].astype(str))
        self._offer_series(dict(enumerate(" · ".join(row) for row in keys[telling].to_numpy())))

    def _offer_series(self, names: dict[int, str]) -> None:
        self.controls["series"] = Choice("Series", 0, names)
        self.state.series = self.state.series if self.state.series in names else 0
        if self._view:
            menu, self._listing = self._view.controls["series"], True
            menu.options = [(name, i) for i, name in names.items()]
            menu.index, self._listing = self.state.series, False

    def set(self, **values: Any) -> Explorer:
        """Move controls from code. A menu that is being refilled has not been moved."""
        if self._listing:
            return self
        if self._panel:
            self._panel.hide_report()  # it was on the settings before
        return super().set(**values)

    def actions(self) -> dict[str, Callable[[], object]]:
        return {"Full report": self._show_report, **super().actions()}

    def idle_controls(self) -> list[str]:
        return ["Full report"] if self.error else []

    def reset(self) -> Explorer:
        """Return to the opening settings, and keep the file."""
        self._reading, self._picture = dict(self._opening), None
        self._list_columns()
        return super().reset()

    def _upload(self, name: str, content: bytes, overlap: int = 1) -> None:
        self._name, self._content, self._opening, self._overlap = name, content, {}, overlap
        self._shown_with = {}
        self.controls["horizon"] = Choice(HORIZON, 0, self._horizons)
        self._offer_series({0: ""})  # until the file has been understood
        self.reset()

    def _use_sample(self) -> None:
        self._upload(SAMPLE_NAME, sample_csv(), _SAMPLE_OVERLAP)
        if self._panel:
            self._panel.columns.selected_index = None

    def _choose(self, option: str, value: Any) -> None:
        self._reading[option], self._picture = value, None
        if option == "sheet":
            of_columns = [*COLUMN_OPTIONS, *(k for k in OPTIONS if OPTIONS[k].kind == "pairs")]
            self._reading = {k: v for k, v in self._reading.items() if k not in of_columns}
        if option in ("sheet", "outcomes", "encoding"):
            self._list_columns()
        self.set()

    def _list_columns(self) -> None:
        if self._panel:
            try:
                sheets = outline(self._source(), self._reading.get("encoding"))
            except ValueError:  # reading the file fails alike, and shows why
                sheets = {}
            self._panel.show_file(self._name, sheets, self._reading)

    def _show_report(self) -> None:
        """The whole report, or that on the chosen series if the file has too many for one."""
        if self.error or not self._panel:
            return
        self._panel.announce_report()
        reading, judging = self._settings()
        only = self._keys.iloc[self.state.series].to_dict() if len(self._keys) > DETAILS else None
        try:
            whole = report(self._source(), only=only, **judging, **reading)
        except Exception:
            self._panel.hide_report()
            raise
        files = {"report.html": str(whole.to_html()), "report.csv": f"\ufeff{whole.to_csv()}"}
        self._panel.show_report(files, page_naming_menus(whole._repr_html_()))

    @property
    def view(self) -> View:
        """The usual widgets, with the upload above them and the verdict's points below."""
        fresh, view = self._view is None, super().view
        if fresh:
            self._panel = panel = FilePanel(
                partial(self._safely, self._upload),
                partial(self._safely, self._use_sample),
                partial(self._safely, self._choose),
            )
            controls, *picture = view.box.children
            above = [panel.top, controls, panel.report, panel.columns]
            view.box.children = [*above, *picture, panel.below]
            self._list_columns()
            self._show()
        return view

    def close(self) -> None:
        super().close()
        self._panel = None

    def _safely(self, action: Callable[..., object], *args: Any) -> None:
        try:
            action(*args)
        except Exception as error:
            self.error = naming_menus(from_error(error))
            self._show()

    def _show(self) -> None:
        super()._show()
        if self._view and self._panel:
            self._view.text.layout.display = "none" if self.error else None  # it stands on top
            self._panel.show_error(self.error)
            self._panel.show_points([] if self.error else self._points)


def _draw_diagram(ax: Axes, changes: pd.DataFrame) -> None:
    """Theil's diagram, with names for the regions that are short enough for a phone."""
    sample = inputs.prepare(actual=changes["actual"], forecast=changes["forecast"])
    actual, forecast = sample.actual, sample.forecast
    diagram.draw_regions(ax, diagram.axis_limits(actual, forecast, rotated=False), names=False)
    diagram.name_regions(ax, actual, forecast)
    diagram.draw_points(ax, actual, forecast)
    if len(sample) <= _MOST_NAMED:
        label_points(ax, actual, forecast, sample.periods)


def _deciding_ratios(found: Findings) -> str:
    """The ratios against the toughest rival and "no change", if the headline rests on them."""
    if not found.contest or found.short or found.open_horizon or found.open_order:
        return ""
    rivals = [rival for rival in found.contest.deciding if rival.ratio < inf]
    listed = " and ".join(f"{rival.ratio:.2f} against “{rival.name}”" for rival in rivals)
    return f" The RMSE ratio is {listed}." if rivals else ""


def _as_option(name: str, value: Any) -> Any:
    """What the panel gave, as the reader takes it."""
    if isinstance(value, bytes):
        return io.BytesIO(value)
    typed = isinstance(value, str) and name in OPTIONS and OPTIONS[name].kind == "pairs"
    return parse_pairs([value], name) if typed else value
