"""Faultless records that look like a real one.

A short record leaves its world's persistence open, and many scores depend on it. One fitted world
would therefore give too narrow a range. So simulate many worlds that could have made the outcomes,
and keep the records whose von Neumann ratio is nearest to the real one's.
"""

from dataclasses import replace

import numpy as np
import pandas as pd

from prognose_edu.inputs import Array, whole_number
from prognose_edu.simulation.faultless import FaultlessForecaster, Records
from prognose_edu.simulation.fitting import fit_laws, places

_WORLDS, _TRIES = 15, 4


def records_like(
    table: pd.DataFrame, horizon: int, overlap: int, count: int, seed: int
) -> tuple[FaultlessForecaster, Records]:
    """A typical world, and `count` records over the calendar of the table's actual and forecast."""
    worlds, at = _worlds(table, horizon, overlap), places(table.index)
    each = -(-whole_number(count, "count") * _TRIES // _WORLDS)
    first_seed = whole_number(seed, "seed", minimum=0) * _WORLDS
    parts = [
        vars(world.records(int(at[-1]) + 1, horizon, count=each, seed=first_seed + i))
        for i, world in enumerate(worlds)
    ]
    tried = {name: np.concatenate([part[name] for part in parts]) for name in parts[0]}
    real, known = table["actual"].dropna().to_numpy(), at[table["actual"].notna()]
    simulated = _log_von_neumann_ratio(tried["actual"][:, known], known)
    distance = abs(simulated - _log_von_neumann_ratio(real, known))
    kept = np.argsort(distance, kind="stable")[:count]
    return worlds[_WORLDS // 2], Records(**{name: rows[kept] for name, rows in tried.items()})


def _worlds(table: pd.DataFrame, horizon: int, overlap: int) -> list[FaultlessForecaster]:
    """In each, the forecaster gets the foresight to be as accurate as the real one, if need be."""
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
