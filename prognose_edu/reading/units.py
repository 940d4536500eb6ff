"""Horizons count periods. Question those that seem to count something else, such as hours."""

import numpy as np
import pandas as pd

from prognose_edu.inputs import Array
from prognose_edu.reading.columns import Columns
from prognose_edu.reading.messages import BLANK, Notes, listed, option, quoted
from prognose_edu.reading.names import unit_in
from prognose_edu.reading.steps import start_times

_DAYS = {"minutes": 1 / 1440, "hours": 1 / 24, "days": 1, "weeks": 7}
_DAYS |= {"months": 30.4, "quarters": 91.3, "years": 365.2}
# For each unit of periods: a shorter one, and the factor that horizons in it tend to share.
_SHORTER = {
    "hours": ("minutes", 15),
    "days": ("hours", 3),
    "weeks": ("days", 7),
    "months": ("days", 30),
    "quarters": ("months", 3),
    "years": ("months", 3),
}


def question_horizons(rows: pd.DataFrame, columns: Columns, shift: int, notes: Notes) -> None:
    """Refuse or doubt a column of horizons that does not fit the periods and the outcomes."""
    name = columns.keys["horizon"]
    written = np.sort(rows["horizon"].dropna().unique()).astype(int) - shift
    first_series = rows["variable"] == rows["variable"].iloc[0]
    unit, named = _unit_of(rows.loc[first_series, "period"]), unit_in(name)
    counted = named or _likely_unit(written, unit)
    moving = _outcomes_move(rows)
    if unit and counted != unit:
        question = (
            f"In which unit does column {quoted(name)} count? A horizon counts periods, here "
            f"{unit}, but {listed(written, 4)} seem to be {counted}. Date each row by the time "
            "that is forecast, and count its horizon in such periods."
        )
        if named or moving:
            raise ValueError(
                f"{question} Or judge each value as a series of its own, with "
                f"{option('variable', [*columns.variables, name])} and {option('horizon', BLANK)}, "
                f"the number of {unit} ahead."
            )
        notes.add(f"{question} They were taken as {unit}.", doubt=True)
    elif moving:
        notes.add(
            f"The outcome of one period differs much with {quoted(name)}. Are the rows dated by "
            "when the forecasts were made? They must be dated by the time that is forecast.",
            doubt=True,
        )


def _unit_of(periods: pd.Series) -> str | None:
    """The unit of time by which the periods usually follow each other, if there is one."""
    starts = np.unique(start_times(periods.drop_duplicates()))
    if starts.dtype.kind != "M" or len(starts) < 2:
        return None
    days = np.median(np.diff(starts) / np.timedelta64(1, "D"))
    return next((unit for unit, length in _DAYS.items() if abs(days / length - 1) < 0.1), None)


def _likely_unit(horizons: Array, unit: str | None) -> str | None:
    """6, 12, 18 or 24 look like hours beside days. A single short horizon shows nothing."""
    shorter, factor = _SHORTER.get(unit or "", (unit, 1))
    telling = len(horizons) > 1 or horizons.max(initial=0) >= 12
    return shorter if telling and not (horizons % factor).any() else unit


def _outcomes_move(rows: pd.DataFrame) -> bool:
    """Whether outcomes change between horizons nearly as between periods. Revisions do not."""
    for key in "variable", "period":  # the first few are enough
        rows = rows[rows[key].isin(rows[key].unique()[:50])]

    def change(along: str, within: str) -> pd.Series:
        keys = [key for key in ("variable", "forecaster", within) if key in rows]
        series = rows.sort_values(along).groupby(keys, observed=True)["actual"]
        return series.diff().abs().dropna()

    across, onward = change("horizon", "period"), change("period", "horizon")
    return min(len(across), len(onward)) >= 5 and bool(across.median() > onward.median() / 3)
