"""Tables whose periods run across the columns, with a row for each forecast and one of outcomes."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from prognose_edu.reading.cells import as_text, as_truth, is_number
from prognose_edu.reading.dates import is_period
from prognose_edu.reading.grid import Grid
from prognose_edu.reading.messages import Notes, listed, option, quoted
from prognose_edu.reading.names import exact_role, role
from prognose_edu.reading.rows import filled_down
from prognose_edu.reading.settings import Settings


def unpivoted(
    grid: Grid, settings: Settings, holds: tuple[str, ...], notes: Notes
) -> tuple[Grid, Settings]:
    """The table with a row for each of its numbers, and the options that fit the new columns."""
    values = grid.cells[grid.periods]
    numeric = values.map(lambda cell: is_number(cell) or as_truth(cell) is not None).any(axis=1)
    labels = grid.cells.drop(columns=grid.periods)[numeric].map(as_text)
    if labels.empty:
        raise ValueError("There are no rows of numbers below the row of periods.")
    who, outcome = _outcome_rows(labels, settings.columns["actual"], holds)
    names = labels.pop(who)
    labels = labels.apply(lambda column: filled_down(column, notes))
    forecast, kind = _forecast_rows(names[~outcome], settings.columns.get("forecast", []), notes)
    if kind == "forecast_date" and exact_role(who) == "period":
        notes.add(
            f"Column {quoted(who)} was taken as the forecast dates. If it names the periods that "
            f"are forecast, and the header the dates, give {option('period', who)}.",
            doubt=True,
        )
    kept = names.index[outcome | (names.index.isin(forecast) & ("forecast" in holds))]

    width = len(grid.periods)
    rows, cells = kept.repeat(width), values.loc[kept].to_numpy().ravel()
    is_outcome, periods = outcome[rows].to_numpy(), np.tile(grid.periods, len(kept))
    new = {
        kind: np.where(is_outcome, "", names[rows]),
        "period": periods,
        "forecast": np.where(is_outcome, "", cells),
        "actual": np.where(is_outcome, cells, ""),
    }
    roles = {key: [key] for key in ("period", *holds)}
    if "forecast" in holds and not (kind == "forecast_date" and settings.horizon):
        roles[kind] = [kind]
    long = labels.loc[rows].assign(**{key: new[key] for key in roles}).astype(object)
    long.index = [f"{row} under {period}" for row, period in zip(rows, periods, strict=True)]
    notes.add("The periods run across the columns.")
    if outcome.any():
        notes.add(f"The outcomes are in the row {listed(names[outcome].unique())}.")
    return Grid(long, grid.separator), replace(settings, columns=settings.columns | roles)


def _outcome_rows(
    labels: pd.DataFrame, wanted: list[Any], holds: tuple[str, ...]
) -> tuple[str, pd.Series]:
    """The column that names the rows, and which of them hold outcomes."""
    if wanted:
        fits = labels.map(str.casefold) == as_text(wanted[0]).casefold()
    else:
        fits = labels.map(role) == "actual"
    if fits.any(axis=None):
        who = fits.sum().idxmax()
        if len(names := labels.loc[fits[who], who].unique()) > 1:
            raise ValueError(
                f"Several rows could hold the outcomes: {listed(names)}. "
                f"Choose one with {option('actual')}."
            )
        return who, fits[who]
    who = (
        labels.columns[(labels != "").any()][-1]
        if (labels != "").any(axis=None)
        else labels.columns[0]
    )
    if "actual" in holds and (wanted or "forecast" in holds or len(labels) > 1):
        raise ValueError(
            f"The periods run across the columns, but no row is recognised as the outcomes among "
            f"{listed(labels[who].unique())}. Name it with {option('actual')}, or another sheet "
            f"or file with {option('outcomes')}."
        )
    return who, pd.Series("actual" in holds, labels.index)


def _forecast_rows(names: pd.Series, wanted: list[Any], notes: Notes) -> tuple[pd.Index, str]:
    """The rows of forecasts, and whether their names are forecast dates or forecasters."""
    chosen = [as_text(name).casefold() for name in wanted]
    if absent := [name for name in chosen if name not in set(names.str.casefold())]:
        raise ValueError(f"There is no row {listed(absent)}, only {listed(names.unique())}.")
    if chosen:
        names = names[names.str.casefold().isin(chosen)]
    dated = names.map(is_period).astype(bool)
    kind = "forecast_date" if 2 * dated.sum() > len(names) else "forecaster"
    if kind == "forecaster" and dated.any():
        notes.add(
            f"Most rows are not named by a date, so {listed(names[dated].unique(), 4)} counts as "
            f"a forecaster too. To keep only the dated rows, name them with {option('forecast')}.",
            doubt=True,
        )
    if chosen:
        return names.index, kind
    taken = dated if kind == "forecast_date" else (names != "") & (names.map(role) != "other")
    if not taken.all():
        ignored = listed(names[~taken].replace("", "without a name").unique(), 4)
        notes.add(f"These rows were not taken as forecasts: {ignored}.", doubt=True)
    return names.index[taken], kind
