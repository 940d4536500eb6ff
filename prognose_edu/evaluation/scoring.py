"""Apply one measure to every series of a panel, and sum up what there is to say about it."""

import warnings
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from prognose_edu.evaluation.panel import Panel
from prognose_edu.evaluation.placeholders import placeholder_rows
from prognose_edu.inputs import (
    Array,
    ForecastWarning,
    MissingValuesWarning,
    ReliabilityWarning,
    UndefinedWarning,
    warn,
    whole_number,
)
from prognose_edu.inputs.remarks import collecting
from prognose_edu.measures.calling import (
    AnyMeasure,
    check_number,
    check_one_forecast,
    formula_of,
    is_ours,
    look_up,
    parameters_of,
)

MOST_REASONS = 4


@dataclass
class PanelWarnings:
    """For each kind of warning and each reason: where it first arose, and in which series."""

    found: dict[type[Warning], dict[str, tuple[str, set[Any]]]] = field(default_factory=dict)

    forecasts: int = 0
    """How many forecast columns have been taken up. Each has its own series."""

    def add(self, category: type[Warning], reason: str, where: str, series: Iterable[int]) -> None:
        _, known = self.found.setdefault(category, {}).setdefault(reason, (where, set()))
        known.update((self.forecasts, one) for one in series)

    def warn(self, undefined_cells: int) -> None:
        """Give at most one warning of each kind."""
        cells = "1 cell is" if undefined_cells == 1 else f"{undefined_cells:,} cells are"
        openings: dict[type[ForecastWarning], str] = {
            MissingValuesWarning: "Left out periods inside the sample",
            UndefinedWarning: f"{cells} undefined",
            ReliabilityWarning: "Some cells may mislead",
        }
        for category, opening in openings.items():
            if reasons := list(self.found.get(category, {}).items()):
                parts = [
                    f"{reason} {where} (and in {len(hit) - 1:,} more series)"
                    if len(hit) > 1
                    else f"{reason} {where}"
                    for reason, (where, hit) in reasons[:MOST_REASONS]
                ]
                if len(reasons) > MOST_REASONS:
                    parts.append(f"and {len(reasons) - MOST_REASONS:,} more of the kind")
                warn(f"{opening}. {'; '.join(parts)}.", category)


class Scorer:
    """Scores one forecast column. `columns` has actual, forecast and perhaps base, in order."""

    def __init__(self, panel: Panel, columns: dict[str, Array], notes: PanelWarnings) -> None:
        self.panel, self.columns, self.notes = panel, columns, notes
        self.complete = ~(np.isnan(columns["actual"]) | np.isnan(columns["forecast"]))
        notes.forecasts += 1
        self._lagged: dict[int | None, Array] = {}
        self._blocks: dict[object, list[tuple[Array, Array | slice, dict[str, Array]]]] = {}
        self._note_gaps(self.complete, "actual or forecast")
        self._note_placeholders()

    def score(self, name: str, measure: AnyMeasure, change: str) -> Array:
        """The measure's value for each series."""
        function, options = look_up(measure)
        if "forecast_b" not in options:
            check_one_forecast(function)
        parameters = parameters_of(function)
        if "change" in parameters and is_ours(function):
            options.setdefault("change", change)
        needed = [p for p in list(parameters)[2:] if parameters[p].default is parameters[p].empty]
        for other in needed:
            variadic = parameters[other].kind.name.startswith("VAR")
            if other not in (*options, "horizon", *self.columns) and not variadic:
                raise ValueError(f"{name} needs {other} as well, which the table does not give.")
        if (formula := formula_of(function)) and not needed and "base" not in options:
            return self._all_at_once(name, formula, options)
        return self._one_by_one(name, function, options)

    def _all_at_once(self, name: str, formula: Callable[..., Array], options: Any) -> Array:
        arrays, complete = {k: self.columns[k] for k in ("actual", "forecast")}, self.complete
        sample: object = "without a base"
        if "base" in parameters_of(formula):
            sample = horizon = options.pop("horizon", None)
            arrays["base"] = self._base(horizon)
            complete = complete & ~np.isnan(arrays["base"])
        if sample not in self._blocks:
            self._blocks[sample] = [
                (series, rows, {k: v[rows].reshape(len(series), -1) for k, v in arrays.items()})
                for series, rows in self.panel.blocks(complete)
            ]
        scores = np.full(len(self.panel), np.nan)
        for series, rows, block in self._blocks[sample]:
            with collecting() as remarks:
                scores[series] = formula(**block, **options)
            for category, reason, flags in remarks:
                where = self._locate(series, rows, flags, block["actual"].shape)
                self.notes.add(category, f"{name}: {reason}", *where)
        if np.isnan(scores).any() and len(empty := np.flatnonzero(self.panel.count(complete) == 0)):
            reason = f"{name}: no period has {' and '.join(arrays)}"
            self.notes.add(UndefinedWarning, reason, f"for {self.panel.name(empty[0])}", empty)
        return scores

    def _locate(
        self, series: Array, rows: Array | slice, flags: Array, shape: tuple[int, ...]
    ) -> tuple[str, Array]:
        """Where a formula's remark first applies, and to which series."""
        by_series = flags.reshape(len(flags), -1).any(axis=1) if flags.ndim else flags
        hit = series[np.broadcast_to(by_series, series.shape)]
        if flags.shape != shape:
            return f"for {self.panel.name(hit[0])}", hit
        return self.panel.locate(np.r_[rows][flags.ravel()]), hit

    def _base(self, horizon: int | None) -> Array:
        if horizon not in self._lagged:
            horizons = self.panel.horizons
            if horizon is not None:
                horizons = np.full_like(horizons, whole_number(horizon, "horizon"))
            base = self.columns.get("base")
            base = self.panel.lag(self.columns["actual"], horizons) if base is None else base
            self._note_gaps(self.complete & ~np.isnan(base), "The base", among=self.complete)
            self._lagged[horizon] = base
        return self._lagged[horizon]

    def _note_gaps(self, complete: Array, what: str, among: Array | None = None) -> None:
        rows = self.panel.left_out(complete)
        rows = rows if among is None else rows[among[rows]]
        if len(rows):
            series = np.searchsorted(self.panel.bounds, rows, side="right") - 1
            reason = f"{what} is missing".capitalize()
            self.notes.add(MissingValuesWarning, reason, self.panel.locate(rows), series)

    def _note_placeholders(self) -> None:
        for name in "actual", "forecast":
            if len(rows := placeholder_rows(self.columns[name], self.panel.bounds)):
                series = np.searchsorted(self.panel.bounds, rows, side="right") - 1
                reason = f"Zeros may stand for missing values: {name} is exactly 0"
                self.notes.add(ReliabilityWarning, reason, self.panel.locate(rows), set(series))

    def _one_by_one(self, name: str, function: Callable[..., Any], options: Any) -> Array:
        scores = np.full(len(self.panel), np.nan)
        for series, (actual, forecast, more) in enumerate(self._arguments(function)):
            remarks: list[tuple[type[Warning], str]] = []
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always")
                try:
                    if actual.empty:
                        raise ValueError("no period has actual and forecast")
                    value = function(actual, forecast, **(more | options))
                except (ValueError, ZeroDivisionError) as error:
                    value, remarks = np.nan, [(UndefinedWarning, str(error))]
            check_number(function, options, value)
            remarks += [(w.category, str(w.message)) for w in caught]
            if np.isfinite(value):
                scores[series] = value
            elif UndefinedWarning not in dict(remarks):
                remarks = [(UndefinedWarning, f"it gives {value}")]
            for category, message in remarks:
                if not issubclass(category, ForecastWarning):
                    warnings.warn(message, category, stacklevel=2)
                elif category is not UndefinedWarning or not np.isfinite(value):
                    where = f"for {self.panel.name(series)}"
                    self.notes.add(category, f"{name}: {message.rstrip('.')}", where, [series])
        return scores

    def _arguments(self, function: Callable[..., Any]) -> Iterator[tuple[Any, Any, dict[str, Any]]]:
        """Each series as Series. A function that may take lags gets the incomplete periods too."""
        parameters = parameters_of(function)
        whole = is_ours(function) or "horizon" in parameters
        for series in range(len(self.panel)):
            rows = np.r_[self.panel.rows(series)]
            rows = rows if whole else rows[self.complete[rows]]
            periods = self.panel.periods[rows].infer_objects()
            given = {k: pd.Series(v[rows], periods, name=k) for k, v in self.columns.items()}
            actual, forecast = given.pop("actual"), given.pop("forecast")
            if "horizon" in parameters:
                given["horizon"] = int(self.panel.horizons[series])
            yield actual, forecast, {k: v for k, v in given.items() if k in parameters}
