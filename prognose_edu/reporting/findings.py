"""Run the course's methods on one series."""

import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import pandas as pd

from prognose_edu.evaluation.panel import Panel
from prognose_edu.evaluation.placeholders import placeholder_rows
from prognose_edu.evaluation.table import DEFAULT_LABELS
from prognose_edu.inference.direction import DirectionTest, direction_test
from prognose_edu.inference.rationality import (
    Efficiency,
    HoldenPeel,
    MincerZarnowitz,
    holden_peel,
    mincer_zarnowitz,
)
from prognose_edu.inference.significance import LEVEL
from prognose_edu.inputs import Array, ForecastWarning, MissingValuesWarning, lag
from prognose_edu.measures.benchmarks import running_average_forecast
from prognose_edu.measures.change import change_from, changes
from prognose_edu.measures.classification import ChangeCounts, classify_changes
from prognose_edu.measures.decomposition import Decomposition, decompose_mse
from prognose_edu.measures.errors import mae, mean_error, rmse
from prognose_edu.measures.probabilities import BrierDecomposition, decompose_brier
from prognose_edu.measures.quality import QualityMatrix, quality_matrix
from prognose_edu.reporting.autocorrelation import autocorrelation_test, come_in_runs
from prognose_edu.reporting.calendars import calendar_of
from prognose_edu.reporting.contest import Contest, contest, fewest_periods, is_constant
from prognose_edu.reporting.rivals import (
    BURN_IN,
    NO_CHANGE,
    WithRivals,
    are_probabilities,
    with_rivals,
)

FAULT_LEVEL = LEVEL / 2
"""The report looks for two faults, a bias and errors that repeat, and they share the 5 %."""


@dataclass
class Findings:
    """What there is to know about one series. Whatever its data do not allow stays None.

    Attributes:
        rows: The columns actual, forecast and perhaps base, by period.
        assumed: Whether nobody gave the horizon.
        numbers: "levels", "changes" or "probabilities".
        changes: The realised and the predicted changes, for the periods that have both.
        alternatives: If the horizon is assumed, the contests at the other likely ones.
        shares, level_shares: The decomposition on the changes, and that on the levels.
        naive_direction: How often the average so far points in the right direction.
    """

    variable: str
    forecaster: str
    horizon: int
    rows: pd.DataFrame
    assumed: bool = False
    numbers: str = "levels"
    change: str = "absolute"
    overlap: int = 1
    accuracy: dict[str, float] = field(default_factory=dict)
    changes: pd.DataFrame | None = None
    contest: Contest | None = None
    alternatives: list[Contest] = field(default_factory=list)
    counts: ChangeCounts | None = None
    shares: Decomposition | None = None
    level_shares: Decomposition | None = None
    brier: BrierDecomposition | None = None
    matrix: QualityMatrix | None = None
    bias: HoldenPeel | None = None
    efficiency: Efficiency | None = None
    line: MincerZarnowitz | None = None
    direction: DirectionTest | None = None
    naive_direction: float | None = None
    notes: list[str] = field(default_factory=list)

    @property
    def title(self) -> str:
        return self.titled(self.forecaster)

    def titled(self, who: str) -> str:
        """A heading for this variable and horizon. A variable without a name is left out."""
        variable = "" if self.variable == DEFAULT_LABELS["variable"] else f"{self.variable} · "
        return f"{variable}{who} · horizon {self.horizon}{' (assumed)' if self.assumed else ''}"

    def symbol(self, rival: str) -> str:
        """Theil's name for the ratio against this rival, in brackets, if he has one."""
        u = "U2" if self.numbers == "levels" else "U"
        symbols = {NO_CHANGE: u, "constant change": "V", "last change": "W"}
        return f" ({symbols[rival]})" if rival in symbols and not self.brier else ""

    @property
    def cautions(self) -> list[str]:
        """The notes, without those that only say why a figure or a test is undefined."""
        return [note for note in self.notes if " is undefined: " not in note]

    @cached_property
    def complete(self) -> pd.DataFrame:
        """The periods that have an actual and a forecast."""
        return self.rows[["actual", "forecast"]].dropna()

    @property
    def judged(self) -> pd.DataFrame:
        """What the ratios and tests rest on: the changes, or failing those the numbers as given."""
        return self.complete if self.changes is None else self.changes

    @property
    def short(self) -> bool:
        """Whether the sample is too short to tell skill from luck."""
        return len(self.judged) < fewest_periods(self.horizon)

    @property
    def placeholders(self) -> dict[str, pd.Index]:
        """The periods in which the actual or the forecast is a zero that may stand for a gap."""
        bounds = np.array([0, len(self.rows)])
        rows = {k: placeholder_rows(self.rows[k].to_numpy(), bounds) for k in self.complete}
        return {name: self.rows.index[found] for name, found in rows.items() if len(found)}

    @property
    def runs(self) -> bool:
        return self.efficiency is not None and come_in_runs(self.efficiency)

    @property
    def open_horizon(self) -> bool:
        """Whether the verdict hangs on a horizon that nobody gave.

        A test at a longer horizon is weaker. That alone does not undo a significant lead over the
        best-informed rivals, unless the errors show that they overlap.
        """
        if self.contest is None or self.contest.short:
            return False
        first, others = self.contest.outcome, {each.outcome for each in self.alternatives}
        if first == (True, True) and not self.runs:
            return any(not ahead for ahead, _ in others)
        return bool(others - {first})


def series_in(panel: Panel, columns: dict[str, Array], assumed: bool) -> Callable[[int], Findings]:
    """A function that gives the i-th series of a panel, not yet examined.

    With `assumed`, horizon 1 is a guess for those forecasters who have no other.
    """
    told = set(panel.keys["forecaster"][panel.horizons > 1])

    def series(i: int) -> Findings:
        rows, names = panel.rows(i), panel.keys.iloc[i]
        values = {name: column[rows] for name, column in columns.items()}
        frame = pd.DataFrame(values, index=panel.periods[rows].infer_objects())
        labels = str(names.variable), str(names.forecaster), int(panel.horizons[i])
        return Findings(*labels, frame, assumed and names.forecaster not in told)

    return series


@contextmanager
def noting(notes: list[str]) -> Iterator[None]:
    """Put the warnings about the data into `notes`. Of those about gaps, the first says it all."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        yield
    gaps = [w for w in caught if w.category is MissingValuesWarning]
    kept = [w for w in caught if issubclass(w.category, ForecastWarning) and w not in gaps[1:]]
    notes.extend(text for text in dict.fromkeys(str(w.message) for w in kept) if text not in notes)


def examine(found: Findings, numbers: str, change: str, overlap: int = 1) -> Findings:
    """Fill in the findings, taking the numbers as "levels" or as "changes"."""
    actual, forecast, h = found.rows["actual"], found.rows["forecast"], found.horizon
    if numbers == "levels" and are_probabilities(actual.to_numpy(), forecast.to_numpy()):
        numbers = "probabilities"
    found = replace(found, numbers=numbers, change=change, overlap=overlap)
    if found.complete.empty:
        return found
    with noting(found.notes):
        found.accuracy = {f.__name__: f(actual, forecast) for f in (mean_error, mae, rmse)}
        found.bias = holden_peel(actual, forecast, horizon=h)
        found.efficiency = autocorrelation_test(actual, forecast, h)
        if numbers == "probabilities":
            found.brier = decompose_brier(actual, forecast)
        else:
            _examine_numbers(found)
    if found.brier or found.changes is not None:
        likely = calendar_of(found.rows.index).horizons if found.assumed else ()
        found.contest, *others = _contests(found, [h, *likely])
        found.alternatives = [each for each in others if not each.short]
    return found


def _examine_numbers(found: Findings) -> None:
    actual, forecast, h = found.rows["actual"], found.rows["forecast"], found.horizon
    given = found.rows.get("base")
    base = lag(actual, h) if given is None else given
    usable = (actual + forecast + base).notna()
    if usable.any():
        found.matrix = quality_matrix(actual, forecast, h, found.change, given)
        found.direction = direction_test(actual, forecast, horizon=h, base=given)
        average = running_average_forecast(actual, horizon=h, burn_in=BURN_IN)
        right = ((average >= base) == (actual >= base))[usable & average.notna()]
        found.naive_direction = float(right.mean()) if len(right) else None
    if found.numbers == "levels":
        if not usable.any():
            return
        found.level_shares = decompose_mse(actual, forecast)
        actual, forecast = (changes(x, change=found.change, base=base) for x in (actual, forecast))
        if (actual + forecast)[usable].isna().any():
            return
    found.changes = pd.DataFrame({"actual": actual, "forecast": forecast}).dropna()
    found.counts = classify_changes(actual, forecast)
    found.shares = decompose_mse(actual, forecast)
    found.line = mincer_zarnowitz(actual, forecast, horizon=h)


def _contests(found: Findings, horizons: list[int]) -> list[Contest]:
    rows = found.rows
    panel = Panel(pd.DataFrame(index=[0]), np.array([0, len(rows)]), rows.index, slice(None))
    columns, contests = {name: rows[name].to_numpy() for name in rows}, []
    with noting([]):  # the verdict says what a test cannot do
        for h in horizons:
            compared = with_rivals(panel, columns, np.array([h]), found.numbers, found.change)
            base = columns.get("base", panel.lag(columns["actual"], np.array([h])))
            constants = _constants(found, compared, base)
            constant = is_constant(columns["forecast"]) or is_constant(compared.forecast)
            contests.append(contest(compared, constants, h, constant))
    return contests


def _constants(found: Findings, compared: WithRivals, base: Array) -> dict[str, Array]:
    """The best constant forecasts, which are known only afterwards."""
    usable = ~np.isnan(compared.actual + compared.forecast)
    if not usable.any():
        return {}
    average = np.full(len(base), compared.actual[usable].mean())
    if found.numbers == "probabilities":
        return {"constant probability": average}
    if found.numbers == "changes":
        return {"constant change": average}
    levels = found.rows["actual"].to_numpy()[usable]
    # Relative and log changes weigh the periods unequally, and so does their best constant.
    if found.change == "log" and (levels > 0).all():
        level = np.exp(np.log(levels).mean())
    else:
        weights = base[usable] ** -2.0 if found.change == "relative" else None
        level = np.average(levels, weights=weights)
    constant = change_from(base, np.full(len(base), level), found.change)
    return {"constant level": constant, "constant change": average}
