"""The control for `fit_by_shift`: how a faultless forecast fits when it is slid back in time."""

import numpy as np

from prognose_edu.inputs import Array, Values
from prognose_edu.inputs.sample import align_with_base
from prognose_edu.measures.gova import r_squared
from prognose_edu.simulation.fitting import places
from prognose_edu.simulation.matching import batches_like

_COUNT = 2000


def fits_of_records(actual: Array, forecast: Array, max_shift: int) -> Array:
    """R² with a row for each record and a column for each shift. All records share their gaps."""
    count, n = actual.shape
    fits = np.full((count, max_shift + 1), np.nan)
    for shift in range(min(max_shift + 1, n)):
        P, A = forecast[:, shift:], actual[:, : n - shift]
        if (used := ~np.isnan(P[0] + A[0])).sum() >= 3:
            fits[:, shift] = r_squared(P[:, used], A[:, used])
    return fits


def faultless_fits(
    actual: Values, forecast: Values, horizon: int, overlap: int, max_shift: int
) -> Array:
    """`fits_of_records` for the records that `faultless_range` would set beside this one."""
    table = align_with_base(horizon, None, actual=actual, forecast=forecast)
    _, batches = batches_like(table, horizon, overlap, _COUNT, seed=0)
    at = places(table.index)
    known, judged = np.zeros((2, at[-1] + 1), dtype=bool)
    known[at], judged[at] = table["actual"].notna(), table.notna().all(axis=1)
    fits = []
    for records in batches:
        outcomes = np.where(known, records.actual, np.nan)
        fits.append(
            fits_of_records(outcomes, np.where(judged, records.forecast, np.nan), max_shift)
        )
    return np.concatenate(fits)
