"""What a faultless forecaster would score on a record like this one, for the report's figures."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import pandas as pd

from prognose_edu.inputs import Array, lag
from prognose_edu.inputs.remarks import collecting
from prognose_edu.measures.change import change_from
from prognose_edu.measures.classification import region_weights
from prognose_edu.measures.decomposition import mse_shares
from prognose_edu.measures.gova import r_squared
from prognose_edu.measures.probabilities import recalibrate
from prognose_edu.reporting.findings import Findings, noting
from prognose_edu.simulation.faultless import Records
from prognose_edu.simulation.fitting import places, span
from prognose_edu.simulation.matching import records_like

RECORDS, FEWEST_RECORDS = 1000, 100
MOST_VALUES = 200_000
"""Long series get fewer records, down to `FEWEST_RECORDS`. One ten times as long gets none."""


class Span(NamedTuple):
    """Nine in ten simulated scores lie from `low` to `high`."""

    low: float
    high: float


@dataclass(frozen=True)
class ControlRanges:
    """The spans by the name of their figure, or the reason why there are none."""

    spans: dict[str, Span] = field(default_factory=dict)
    obstacle: str = ""

    def text(self, name: str, form: str = ".0%") -> str:
        """'0% to 12%', or nothing."""
        found = self.spans.get(name)
        return f"{found.low:{form}} to {found.high:{form}}" if found else ""


def control(found: Findings) -> ControlRanges:
    """Simulate once, and take every figure on the same records."""
    if found.contest is None:
        return ControlRanges()
    if found.contest.short:
        return ControlRanges(obstacle="The record is too short to simulate.")
    if not found.ordered and not found.brier:
        return ControlRanges(obstacle="Only a series in time order can be simulated.")
    try:
        periods = span(found.rows.index)
        if periods * FEWEST_RECORDS > 10 * MOST_VALUES:
            return ControlRanges(obstacle="The record is too long to simulate.")
        count = int(np.clip(MOST_VALUES // periods, FEWEST_RECORDS, RECORDS))
        with noting([]), collecting():
            scores = (_miscalibration if found.brier else _scores)(found, count)
    except ValueError as error:
        return ControlRanges(obstacle=str(error))
    spans = {}
    for name, values in scores.items():
        if len(defined := values[~np.isnan(values)]) > count / 2:
            spans[name] = Span(*np.quantile(defined, [0.05, 0.95], method="inverted_cdf"))
    return ControlRanges(spans)


def _miscalibration(found: Findings, count: int) -> dict[str, Array]:
    """Let the events happen with the stated probabilities, each by itself."""
    if found.horizon > 1:
        raise ValueError("Events whose forecasts overlap cannot be simulated.")
    stated = found.complete["forecast"].to_numpy()
    events = 1.0 * (np.random.default_rng(0).random((count, len(stated))) < stated)
    repaired = np.array([recalibrate(record, stated) for record in events])
    return {"miscalibration": np.mean((stated - events) ** 2 - (repaired - events) ** 2, axis=1)}


def _scores(found: Findings, count: int) -> dict[str, Array]:
    rows, at = found.rows, places(found.rows.index)
    records = _records(found, at, count)
    complete = rows[["actual", "forecast"]].notna().all(axis=1)
    based = complete & rows.get("base", lag(rows["actual"], found.horizon)).notna()
    actual, forecast = records.actual[:, at[complete]], records.forecast[:, at[complete]]
    scores = {}
    if found.numbers == "levels":
        scores = {f"{name} levels": share for name, share in mse_shares(actual, forecast).items()}
    if based.any():
        future, said, base = (values[:, at[based]] for values in vars(records).values())
        present = r_squared(said, base)
        scores["gova"] = r_squared(said, future) / np.where(present > 0, present, np.nan)
        if found.numbers == "levels":
            actual, forecast = (change_from(base, level, found.change) for level in (future, said))
    regions = {name: w.mean(axis=-1) for name, w in region_weights(actual, forecast).items()}
    return scores | mse_shares(actual, forecast) | regions


def _records(found: Findings, at: Array, count: int) -> Records:
    """The fitted worlds have no trend. So take it out, and in logs if the changes are relative."""
    table = found.rows[["actual", "forecast"]]
    logs = found.change != "absolute"
    if logs and (table <= 0).any(axis=None):
        raise ValueError("Relative changes can be simulated only for numbers above 0.")
    table = np.log(table) if logs else table
    drift = _drift(table["actual"])
    level = table.sub(drift * at, axis=0)
    _, flat = records_like(level, found.horizon, found.overlap, count, seed=0)
    trend = drift * np.arange(at[-1] + 1)
    parts = flat.actual + trend, flat.forecast + trend, flat.base + trend - drift * found.horizon
    return Records(*(np.exp(part) if logs else part for part in parts))


def _drift(actual: pd.Series) -> float:
    """The mean step, if it is more than two of its standard errors from 0."""
    steps = (actual - lag(actual)).dropna().to_numpy()
    trends = len(steps) > 1 and abs(steps.mean()) > 2 * steps.std() / np.sqrt(len(steps))
    return float(steps.mean()) if trends else 0.0
