"""The one step that turns any layout into the long one: a row for each forecast or outcome."""

import re
from dataclasses import replace

import pandas as pd

from prognose_edu.reading.across import unpivoted
from prognose_edu.reading.clock import CLOCK_CHANGED, on_one_clock
from prognose_edu.reading.columns import Columns, choose_columns
from prognose_edu.reading.grid import Grid, Source, read_grids
from prognose_edu.reading.horizons import bad_horizon, timing
from prognose_edu.reading.keys import names_of_rows
from prognose_edu.reading.messages import Notes, listed, option, quoted
from prognose_edu.reading.names import exact_role, split_horizon, split_number
from prognose_edu.reading.numbers import read_numbers
from prognose_edu.reading.outcomes import outcome_grid
from prognose_edu.reading.repeats import check_repeats
from prognose_edu.reading.rounds import rounds
from prognose_edu.reading.rows import data_rows, leave_out, select
from prognose_edu.reading.settings import Settings
from prognose_edu.reading.stacks import dated_columns, outcomes_in_rows
from prognose_edu.reading.steps import shifted
from prognose_edu.reading.units import question_horizons

_LOOKS_AHEAD = re.compile(r"ahead|voraus|vorlauf|t ?\+ ?\d", re.IGNORECASE)


def to_long(source: Source, settings: Settings, notes: Notes) -> pd.DataFrame:
    """Return the columns variable, forecaster, horizon, period, forecast, actual and perhaps base.

    An outcome whose forecaster or horizon is missing belongs to every series that it fits.
    """
    grid, other = read_grids(source, settings, notes)
    if other is None:
        return _long(grid, settings, notes, ("actual", "forecast"))
    apart = replace(settings, columns=settings.columns | {"actual": []})
    forecasts = _long(grid, apart, notes, ("forecast",))
    remarks = Notes()
    try:
        other, settings = outcome_grid(other, settings, forecasts["variable"].unique().tolist())
        outcomes = _long(other, settings, remarks, ("actual",))
    except ValueError as error:
        raise ValueError(f"In the outcomes: {error}") from None
    if (CLOCK_CHANGED in notes.sentences) != (CLOCK_CHANGED in remarks.sentences):
        raise ValueError("Only one of the two tables changes its clock in autumn. Use one clock.")
    for sentence in remarks.sentences:
        notes.add(f"In the outcomes: {sentence}", doubt=sentence in remarks.doubts)
    _check_match(forecasts, outcomes, notes)
    return pd.concat([forecasts, outcomes], ignore_index=True)


def _long(grid: Grid, settings: Settings, notes: Notes, holds: tuple[str, ...]) -> pd.DataFrame:
    """One table in the long layout. It `holds` the actual, the forecast or both."""
    if grid.cells.empty:
        raise ValueError("There are no rows of data below the header.")
    if grid.periods and not settings.columns["period"]:
        grid, settings = unpivoted(grid, settings, holds, notes)
    elif "forecast" in holds:
        grid, settings = dated_columns(grid, settings, notes)
        if "actual" in holds:
            grid, settings = outcomes_in_rows(grid, settings, notes)
    chosen, unlabelled = select(
        leave_out(grid.cells, settings.without, notes), settings.where, notes
    )
    columns = choose_columns(chosen, settings, holds, notes)
    cells = data_rows(grid, chosen, unlabelled, columns, notes)
    numbers = read_numbers(cells, columns, settings.given.decimal, grid.separator, notes)
    _check_filled(numbers, columns, notes)
    forecast = numbers[columns.forecasts].notna().any(axis=1)
    rows = timing(cells, forecast, columns, settings, notes)
    rows = rows[numbers.notna().any(axis=1)]
    rows = rows.assign(**names_of_rows(cells.loc[rows.index], forecast, columns, notes))
    dated = columns.has_horizons and "horizon" not in columns.keys
    rows = on_one_clock(rows, notes)
    keys = rows.dropna(subset="horizon") if dated else rows
    actual = numbers[columns.actual] if columns.actual else float("nan")
    same_row = None if columns.offsets else numbers.get(columns.actual)
    check_repeats(keys, cells, same_row, columns)
    several = "made" in rows and keys.drop(columns="made").duplicated().any()
    round_names = rounds(keys, notes) if several else None
    rows = rows.drop(columns="made", errors="ignore")
    if "variable" not in rows:
        rows["variable"] = "series"
    if "horizon" in columns.keys:
        question_horizons(rows.assign(actual=actual), columns, settings.shift, notes)

    parts = []
    for (forecaster, horizon), name in _series(columns, settings, notes).items():
        absent = {"forecaster": forecaster, "horizon": horizon}
        part = rows.assign(**{k: v for k, v in absent.items() if k not in rows})
        part = part.assign(forecast=numbers[name], actual=actual)
        if columns.base:
            part["base"] = numbers[columns.base]
        if round_names is not None:
            part["forecaster"] = part["forecaster"].astype(object) + round_names
        if columns.offsets:
            part["period"] = shifted(rows["period"], columns.offsets[name])
            part["actual"] = float("nan")
        parts.append(part[part["horizon"].notna()] if dated else part)
    if columns.actual and (dated or columns.offsets or not parts):
        # These outcomes serve every series: a base stands in a row of another horizon.
        period = shifted(rows["period"], columns.offsets.get(columns.actual, 0))
        outcomes = rows[["variable"]].assign(period=period, actual=actual)
        parts.append(outcomes.dropna().drop_duplicates())
    return pd.concat(parts, ignore_index=True)


def _check_filled(numbers: pd.DataFrame, columns: Columns, notes: Notes) -> None:
    actual = [columns.actual] if columns.actual else []
    for what, names in ("outcome", actual), ("forecast", columns.forecasts):
        if names and numbers[names].isna().all(axis=None):
            raise ValueError(f"There is no {what} in {listed(names)}.")
    if empty := [name for name in columns.forecasts if numbers[name].isna().all()]:
        notes.add(f"There is no forecast in {listed(empty)}.", doubt=True)


def _series(columns: Columns, settings: Settings, notes: Notes) -> dict[tuple[str, int], str]:
    """The column of each forecaster and horizon, as far as the header and the options tell."""
    series: dict[tuple[str, int], str] = {}
    for name in columns.forecasts:
        forecaster, horizon = _told_by(name, columns, settings, notes)
        if len(columns.forecasts) == 1 and exact_role(name) == "forecast":
            forecaster = "forecast"
        if (other := series.setdefault((forecaster, horizon), name)) != name:
            raise ValueError(
                f"{quoted(other)} and {quoted(name)} name the same forecaster and horizon. "
                f"Choose one with {option('forecast')}."
            )
    if columns.base and len({horizon for _, horizon in series}) > 1 and not columns.offsets:
        raise ValueError(
            f"The column {quoted(columns.base)} can be the base of only one horizon. "
            f"Choose that horizon's forecasts with {option('forecast')}."
        )
    return series


def _told_by(name: str, columns: Columns, settings: Settings, notes: Notes) -> tuple[str, int]:
    """The forecaster and the horizon of one column of forecasts."""
    if settings.horizon or columns.has_horizons:
        return name, settings.horizon or 1
    if columns.offsets:
        steps = columns.offsets[name] - columns.offsets.get(columns.actual or "", 0)
        if steps + settings.shift < 1:
            what = f"The offset of {quoted(name)} less that of the actual, {steps},"
            raise bad_horizon(what, zero=False)
        notes.add("The horizons count from the period of the outcome in each forecast's row.")
        apart = len({columns.offsets[each] for each in columns.forecasts}) == len(columns.forecasts)
        stem = split_horizon(name)[0] if split_horizon(name)[1] else split_number(name)[0]
        return stem if apart else name, steps + settings.shift
    forecaster, written = split_horizon(name)
    if written is None:
        notes.horizon_assumed = True
        notes.add(
            "The horizon was taken to be 1. For another, give horizon=N (--horizon N).",
            doubt=any(_LOOKS_AHEAD.search(each) for each in columns.forecasts),
        )
        if columns.period and columns.other_dates:
            dates = columns.other_dates[0]
            notes.add(
                f"If column {quoted(dates)} says when the forecasts were made, give "
                f"{option('forecast_date', dates)}. If it names the last known outcome, give "
                f"{option('cutoff', dates)}.",
                doubt=True,
            )
        return forecaster, 1
    if written + settings.shift < 1:
        raise bad_horizon(f"The 0 in the name {quoted(name)}", zero=True)
    notes.add("The horizons were taken from the names of the columns.")
    return forecaster, written + settings.shift


def _check_match(forecasts: pd.DataFrame, outcomes: pd.DataFrame, notes: Notes) -> None:
    """Two tables must speak of the same periods and variables."""
    ours, theirs = forecasts["period"], outcomes["period"]
    if ours.dtype != theirs.dtype or not ours.isin(theirs).any():
        raise ValueError(
            f"The forecasts are for periods such as {ours.min()}, and the outcomes for "
            f"{theirs.min()} to {theirs.max()}. None is the same. If they differ only in how they "
            f"are written, give {option('frequency', 'UNIT')}."
        )
    variables, known = forecasts["variable"].unique(), outcomes["variable"].unique()
    if len(variables) == len(known) == 1 and "series" in (variables[0], known[0]):
        name = known[0] if variables[0] == "series" else variables[0]
        forecasts["variable"] = outcomes["variable"] = name
    elif lacking := [name for name in variables if name not in known]:
        message = f"There are no outcomes for {listed(lacking)}, only for {listed(known)}."
        if len(lacking) == len(variables):
            raise ValueError(f"{message} Name the variables alike, and see {option('variable')}.")
        notes.add(message, doubt=True)
