"""Run the course's methods on one series."""

import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property

import pandas as pd

from prognose_edu.evaluation.table import DEFAULT_LABELS, panels
from prognose_edu.inference.diebold_mariano import DieboldMariano, diebold_mariano
from prognose_edu.inference.direction import DirectionTest, direction_test
from prognose_edu.inference.rationality import (
    Efficiency,
    HoldenPeel,
    MincerZarnowitz,
    efficiency_test,
    holden_peel,
    mincer_zarnowitz,
)
from prognose_edu.inputs import ForecastWarning, MissingValuesWarning, lag
from prognose_edu.measures.benchmarks import average_change_forecast
from prognose_edu.measures.change import changes
from prognose_edu.measures.classification import ChangeCounts, classify_changes
from prognose_edu.measures.decomposition import Decomposition, decompose_mse
from prognose_edu.measures.errors import mae, mean_error, rmse
from prognose_edu.measures.quality import QualityMatrix, quality_matrix
from prognose_edu.measures.theil import relative_rmse


@dataclass(frozen=True)
class Benchmark:
    """The forecast's RMSE over a naive rival's. A rival with hindsight gets no test."""

    name: str
    symbol: str
    ratio: float
    n: int
    test: DieboldMariano | None


@dataclass
class Findings:
    """What there is to know about one series. Whatever its data do not allow stays None.

    `rows` has the columns actual, forecast and perhaps base, by period. `changes` has the
    realised and the predicted changes, for the periods that have both.
    """

    variable: str
    forecaster: str
    horizon: int
    rows: pd.DataFrame
    accuracy: dict[str, float] = field(default_factory=dict)
    changes: pd.DataFrame | None = None
    benchmarks: list[Benchmark] = field(default_factory=list)
    counts: ChangeCounts | None = None
    shares: Decomposition | None = None
    matrix: QualityMatrix | None = None
    bias: HoldenPeel | None = None
    efficiency: Efficiency | None = None
    line: MincerZarnowitz | None = None
    direction: DirectionTest | None = None
    notes: list[str] = field(default_factory=list)

    @property
    def title(self) -> str:
        return self.titled(self.forecaster)

    def titled(self, who: str) -> str:
        """A heading for this variable and horizon. A variable without a name is left out."""
        variable = f"{self.variable} · " * (self.variable != DEFAULT_LABELS["variable"])
        return f"{variable}{who} · horizon {self.horizon}"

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


def series_in(table: pd.DataFrame) -> Callable[[int], Findings]:
    """A function that gives the i-th series of a tidy table, not yet examined."""
    ((panel, columns),) = panels(table)

    def series(i: int) -> Findings:
        rows, names = panel.rows(i), panel.keys.iloc[i]
        values = {name: column[rows] for name, column in columns.items()}
        frame = pd.DataFrame(values, index=panel.periods[rows].infer_objects())
        return Findings(str(names.variable), str(names.forecaster), int(panel.horizons[i]), frame)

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


def examine(found: Findings, numbers: str, change: str) -> Findings:
    """Fill in the findings, taking the numbers as "levels" or as "changes"."""
    if found.complete.empty:
        return found
    actual, forecast, h = found.rows["actual"], found.rows["forecast"], found.horizon
    given = found.rows.get("base")
    base = lag(actual, h) if given is None else given
    with noting(found.notes):
        found.accuracy = {f.__name__: f(actual, forecast) for f in (mean_error, mae, rmse)}
        found.bias = holden_peel(actual, forecast, horizon=h)
        found.efficiency = efficiency_test(actual, forecast, horizon=h)
        usable = (actual + forecast + base).notna()
        if usable.any():
            found.matrix = quality_matrix(actual, forecast, h, change, given)
            found.direction = direction_test(actual, forecast, horizon=h, base=given)
        if numbers == "changes":
            _examine_changes(found, actual, forecast, base, "U")
        elif usable.any():
            realised, predicted = (changes(x, change=change, base=base) for x in (actual, forecast))
            if (realised + predicted)[usable].notna().all():
                _examine_changes(found, realised, predicted, lag(realised, h), "U2")
    return found


def _examine_changes(
    found: Findings, realised: pd.Series, predicted: pd.Series, last: pd.Series, u: str
) -> None:
    found.changes = pd.DataFrame({"actual": realised, "forecast": predicted}).dropna()
    found.counts = classify_changes(realised, predicted)
    found.shares = decompose_mse(realised, predicted)
    found.line = mincer_zarnowitz(realised, predicted, horizon=found.horizon)
    average = average_change_forecast(found.changes["actual"]).reindex(realised.index)
    rivals = [("no change", u, 0 * realised), ("average change", "V", average)]
    for name, symbol, rival in [*rivals, ("last change", "W", last)]:
        if n := int((realised + predicted + rival).count()):
            three = realised, predicted, rival
            test = None if rival is average else diebold_mariano(*three, found.horizon)
            found.benchmarks.append(Benchmark(name, symbol, relative_rmse(*three), n, test))
