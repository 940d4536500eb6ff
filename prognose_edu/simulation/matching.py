"""Faultless records that look like a real one.

A short record leaves its world's persistence open, and many scores depend on it. One fitted world
would therefore give too narrow a range. So simulate many worlds that could have made the outcomes,
and keep the records whose von Neumann ratio is nearest to the real one's.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from prognose_edu.inputs import Array, whole_number
from prognose_edu.simulation.batches import batches
from prognose_edu.simulation.faultless import FaultlessForecaster, Records
from prognose_edu.simulation.fitting import fit_laws, places, span

_WORLDS, _TRIES = 15, 4

LONGEST = 1_000_000
"""The most periods to simulate. One record from each world must fit in memory."""


def records_like(
    table: pd.DataFrame, horizon: int, overlap: int, count: int, seed: int
) -> tuple[FaultlessForecaster, Records]:
    """A typical world, and `count` records over the calendar of the table's actual and forecast."""
    worlds = _worlds(table, horizon, overlap)
    return worlds[_WORLDS // 2], _nearest(worlds, table, horizon, count, seed)


def batches_like(
    table: pd.DataFrame, horizon: int, overlap: int, count: int, seed: int
) -> tuple[FaultlessForecaster, Iterator[Records]]:
    """Like `records_like`, with the records in batches that fit in memory."""
    worlds, parts = _worlds(table, horizon, overlap), batches(count, span(table.index), seed)
    return worlds[_WORLDS // 2], (_nearest(worlds, table, horizon, *part) for part in parts)


def _nearest(
    worlds: list[FaultlessForecaster], table: pd.DataFrame, horizon: int, count: int, seed: int
) -> Records:
    each = -(-whole_number(count, "count") * _TRIES // _WORLDS)
    first_seed = whole_number(seed, "seed", minimum=0) * _WORLDS
    n, known = span(table.index), places(table.index)[table["actual"].notna()]
    tried, ratios = np.empty((3, _WORLDS, each, n)), np.empty((_WORLDS, each))
    for i, world in enumerate(worlds):
        records = world.records(n, horizon, count=each, seed=first_seed + i)
        tried[:, i] = records.actual, records.forecast, records.base
        ratios[i] = _log_von_neumann_ratio(records.actual[:, known], known)
    distance = abs(ratios - _log_von_neumann_ratio(table["actual"].dropna().to_numpy(), known))
    kept = np.argsort(distance, axis=None, kind="stable")[:count]
    return Records(*(rows.reshape(-1, n)[kept] for rows in tried))


def _worlds(table: pd.DataFrame, horizon: int, overlap: int) -> list[FaultlessForecaster]:
    """In each, the forecaster gets the foresight to be as accurate as the real one, if need be."""
    if (n := span(table.index)) > LONGEST:
        raise ValueError(f"At most {LONGEST:,} periods can be simulated, not {n:,}. Use a part.")
    mean, laws = fit_laws(table["actual"], whole_number(overlap, "overlap"), _WORLDS)
    mse, worlds = ((table["forecast"] - table["actual"]) ** 2).mean(), []
    for persistence, shock in laws:
        world = FaultlessForecaster(persistence, overlap=overlap, mean=mean, shock=shock)
        blind = world.rmse(horizon) ** 2
        worlds.append(replace(world, foresight=float(1 - mse / blind)) if mse < blind else world)
    return worlds


def _log_von_neumann_ratio(x: Array, at: Array) -> Array:
    """ln(mean squared step / variance), with the steps between neighbouring periods only."""
    return np.asarray(np.log(np.mean(np.diff(x)[..., np.diff(at) == 1] ** 2, -1) / x.var(-1)))
