"""Run the course's methods on one series."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import pandas as pd

from prognose_edu.evaluation.panel import Panel
from prognose_edu.evaluation.placeholders import placeholder_rows
from prognose_edu.evaluation.table import DEFAULT_LABELS
from prognose_edu.inference.autocorrelation import Autocorrelation, autocorrelation_test
from prognose_edu.inference.direction import DirectionTest, direction_test
from prognose_edu.inference.event_count import EventCount, event_count_test
from prognose_edu.inference.rationality import (
    HoldenPeel,
    MincerZarnowitz,
    holden_peel,
    mincer_zarnowitz,
)
from prognose_edu.inference.significance import LEVEL
from prognose_edu.inputs import Array, ForecastWarning, MissingValuesWarning, lag
from prognose_edu.measures.benchmarks import running_average_forecast
from prognose_edu.measures.change import changes
from prognose_edu.measures.classification import ChangeCounts, classify_changes
from prognose_edu.measures.decomposition import Decomposition, decompose_mse
from prognose_edu.measures.errors import mae, mean_error, rmse
from prognose_edu.measures.probabilities import BrierDecomposition, decompose_brier
from prognose_edu.measures.quality import QualityMatrix, quality_matrix
from prognose_edu.reporting.calendars import calendar_of
from prognose_edu.reporting.contest import Contest, contest, is_constant
from prognose_edu.reporting.jumps import Jumps, find_jumps
from prognose_edu.reporting.kinds import FEWEST_EVENTS, PROBABILITIES, too_few_events
from prognose_edu.reporting.knowledge import BURN_IN
from prognose_edu.reporting.rivals import NO_CHANGE, fewest_periods, with_rivals

FAULT_LEVEL = LEVEL / 2
"""The report looks for two faults, a bias and errors that repeat, and they share the 5 %."""


@dataclass
class Findings:
    """What there is to know about one series. Whatever its data do not allow stays None.

    Attributes:
        rows: The columns actual, forecast and perhaps base, by period.
        assumed: Whether nobody gave the horizon.
        numbers: "levels", "changes" or "probabilities".
        ordered: Whether the rows are in time order.
        doubts: Values that do not fit that kind of numbers.
        changes: The realised and the predicted changes, for the periods that have both.
        alternatives: If the horizon is assumed, the contests at the other likely ones.
        if_ordered: The contest in time order, for rows that are said to have none but seem to.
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
    ordered: bool = True
    doubts: list[str] = field(default_factory=list)
    accuracy: dict[str, float] = field(default_factory=dict)
    changes: pd.DataFrame | None = None
    contest: Contest | None = None
    alternatives: list[Contest] = field(default_factory=list)
    if_ordered: Contest | None = None
    counts: ChangeCounts | None = None
    shares: Decomposition | None = None
    level_shares: Decomposition | None = None
    brier: BrierDecomposition | None = None
    matrix: QualityMatrix | None = None
    bias: HoldenPeel | EventCount | None = None
    autocorrelation: Autocorrelation | None = None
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
        return bool(len(self.judged) < fewest_periods(self.horizon))

    @property
    def few_events(self) -> bool:
        """Whether a rare event came too seldom to judge by."""
        return too_few_events(*self.complete.to_numpy().T)

    @property
    def untestable(self) -> bool:
        """Whether no test can be relied on. Probabilities have one that needs no events."""
        return self.short or (self.few_events and self.numbers != PROBABILITIES)

    @property
    def without_base(self) -> bool:
        """Whether nothing tells what the last known outcome was."""
        return not self.ordered and "base" not in self.rows

    @property
    def placeholders(self) -> dict[str, pd.Index]:
        """The periods in which the actual or the forecast is a zero that may stand for a gap."""
        bounds = np.array([0, len(self.rows)])
        rows = {k: placeholder_rows(self.rows[k].to_numpy(), bounds) for k in self.complete}
        return {name: self.rows.index[found] for name, found in rows.items() if len(found)}

    @cached_property
    def jumps(self) -> Jumps | None:
        """None where none are looked for."""
        if self.untestable or self.numbers == PROBABILITIES or not self.ordered:
            return None
        return find_jumps(self.rows, self.numbers, self.horizon)

    @cached_property
    def without_jumps(self) -> "Findings | None":
        """The findings on the periods that no jump affects, if there are jumps."""
        if self.jumps is None or self.jumps.periods.empty:
            return None
        forecast = self.rows["forecast"].mask(self.rows.index.isin(self.jumps.affected))
        rest = Findings(
            self.variable, self.forecaster, self.horizon, self.rows.assign(forecast=forecast)
        )
        return examine(replace(rest, numbers=self.numbers, change=self.change))

    @property
    def runs(self) -> bool:
        return self.autocorrelation is not None and come_in_runs(self.autocorrelation)

    @property
    def open_horizon(self) -> bool:
        """Whether the verdict hangs on a horizon that nobody gave.

        A test at a longer horizon is weaker. That alone does not undo a significant lead over the
        best-informed rivals, unless the errors show that they overlap.
        """
        if self.contest is None or self.contest.short or self.few_events:
            return False
        first, others = self.contest.outcome, {each.outcome for each in self.alternatives}
        if first == (True, True) and not self.runs:
            return any(not ahead for ahead, _ in others)
        return bool(others - {first})

    @property
    def open_order(self) -> bool:
        """Whether the verdict would differ if the rows were in time order after all."""
        if self.contest is None or self.if_ordered is None or self.if_ordered.short:
            return False
        return not self.few_events and self.if_ordered.outcome != self.contest.outcome


def come_in_runs(test: Autocorrelation) -> bool:
    """Whether errors repeat the one before, as they do if the true horizon is longer."""
    return test.slope > 0 and test.pvalue < LEVEL


@contextmanager
def noting(notes: list[str]) -> Iterator[None]:
    """Put the warnings about the data into `notes`. Of those about gaps, the first says it all."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        yield
    gaps = [w for w in caught if w.category is MissingValuesWarning]
    kept = [w for w in caught if issubclass(w.category, ForecastWarning) and w not in gaps[1:]]
    notes.extend(text for text in dict.fromkeys(str(w.message) for w in kept) if text not in notes)


def examine(found: Findings) -> Findings:
    """Fill in the findings."""
    found = replace(found, notes=[])
    actual, forecast, h = found.rows["actual"], found.rows["forecast"], found.horizon
    if found.complete.empty:
        return found
    with noting(found.notes):
        found.accuracy = {f.__name__: f(actual, forecast) for f in (mean_error, mae, rmse)}
        bias_test = event_count_test if _counts_events(found) else holden_peel
        found.bias = bias_test(actual, forecast, horizon=h)
        if found.ordered and not (found.numbers == PROBABILITIES and found.few_events):
            found.autocorrelation = autocorrelation_test(actual, forecast, horizon=h)
        if found.numbers == PROBABILITIES:
            found.brier = decompose_brier(actual, forecast)
        else:
            _examine_numbers(found)
    if found.brier or found.changes is not None or found.without_base:
        found.contest = _contest(found, h, found.ordered)
        likely = calendar_of(found.rows.index).horizons if found.assumed else ()
        others = (_contest(found, each, True) for each in likely)
        found.alternatives = [each for each in others if not each.short]
        if not found.ordered and _neighbours_resemble(found.complete["actual"].to_numpy()):
            found.if_ordered = _contest(found, h, True)
    return found


def _counts_events(found: Findings) -> bool:
    """Beyond horizon 1 the count allows for the greatest overlap, which costs it power.

    So Holden-Peel takes over there once events are plentiful, as stated and as they came.
    """
    if found.numbers != PROBABILITIES:
        return False
    stated, h = found.complete["forecast"], found.horizon
    return bool(h == 1 or found.few_events or np.sum(stated * (1 - stated)) < FEWEST_EVENTS * h)


def _neighbours_resemble(actual: Array) -> bool:
    """Whether the row above predicts an outcome better than the mean does."""
    return bool(np.sum(np.diff(actual) ** 2) < np.sum((actual[1:] - actual.mean()) ** 2))


def _examine_numbers(found: Findings) -> None:
    actual, forecast, h = found.rows["actual"], found.rows["forecast"], found.horizon
    given = found.rows.get("base")
    base = lag(actual, h) if given is None else given
    usable = (actual + forecast + base).notna() & (not found.without_base)
    if usable.any() and found.ordered:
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


def _contest(found: Findings, horizon: int, ordered: bool) -> Contest:
    rows = found.rows
    panel = Panel(pd.DataFrame(index=[0]), np.array([0, len(rows)]), rows.index, slice(None))
    columns = {name: rows[name].to_numpy() for name in rows}
    with noting([]):  # the verdict says what a test cannot do
        horizons = np.array([horizon])
        compared = with_rivals(panel, columns, horizons, found.numbers, found.change, ordered)
        return contest(compared, horizon, _is_a_constant(found, horizon))


def _is_a_constant(found: Findings, horizon: int) -> bool:
    """Whether the forecast is always one number, or for levels one change or one growth rate."""
    forecast = found.rows["forecast"]
    candidates = [forecast]
    if found.numbers == "levels" and not found.without_base:
        base = found.rows.get("base", lag(found.rows["actual"], horizon))
        candidates += [forecast - base, forecast / base.where(base != 0)]
    return any(is_constant(each.to_numpy()) for each in candidates)
