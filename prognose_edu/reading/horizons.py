"""Each row's period and, if the file tells it, its horizon: from a column, a cutoff or a date."""

from contextlib import suppress

import numpy as np
import pandas as pd

from prognose_edu.reading.cells import as_number, as_text
from prognose_edu.reading.columns import Columns
from prognose_edu.reading.dates import in_frequency, joined, read_periods
from prognose_edu.reading.messages import BLANK, Notes, option, place, quoted
from prognose_edu.reading.names import split_horizon
from prognose_edu.reading.settings import Settings
from prognose_edu.reading.steps import is_calendar, last_known, start_times, steps_after

_LONGEST = 100_000
_FROM_DATES = (
    "The horizons were counted from the forecast dates: the period in which a forecast was made, "
    "or else the first target from that day on, has horizon 1."
)


def timing(
    cells: pd.DataFrame, forecast: pd.Series, columns: Columns, settings: Settings, notes: Notes
) -> pd.DataFrame:
    """The column period, and perhaps horizon and made. Only rows with a `forecast` need those."""
    labels, keys = _period_labels(cells, columns, settings, notes), columns.keys
    if "cutoff" in keys:
        return _from_cutoffs(labels, cells.loc[forecast, keys["cutoff"]], settings, notes)
    rows = read_periods(labels, settings.given, notes).to_frame("period")
    if "forecast_date" in keys:
        dates = cells.loc[forecast, keys["forecast_date"]]
        if columns.offsets:  # which give the horizons, so the dates only tell rounds apart
            return rows.assign(
                made=pd.Series(start_times(_as_written(dates, settings, notes)), dates.index)
            )
        return rows.assign(**_from_dates(rows["period"], dates, settings, notes))
    if "horizon" in keys:
        rows["horizon"] = _from_column(cells[keys["horizon"]], forecast, columns, settings.shift)
        if settings.horizon and (other := rows["horizon"].dropna() != settings.horizon).any():
            row, name = other.idxmax(), keys["horizon"]
            wanted = option("where", {name: settings.horizon - settings.shift})
            raise ValueError(
                f"{place(row, name, as_text(cells.at[row, name]))} is not the horizon that was "
                f"given. Leave out horizon= (--horizon), or choose rows with {wanted}."
            )
        if columns.spare_dates:
            _compare(
                rows, cells.loc[forecast, columns.spare_dates], keys["horizon"], settings, notes
            )
    return rows


def bad_horizon(what: str, zero: bool, dates: str | None = None) -> ValueError:
    """Counting from 0 is offered only for a `zero`, and `dates` only if they are known as such."""
    from_zero = f"If the file calls that 0, give {option('first_horizon', 0)}. " if zero else ""
    return ValueError(
        f"{what} is not a horizon. Count whole periods from the last known outcome: the first "
        f"period that is not yet known has horizon 1. {from_zero}To count from a column of "
        f"forecast dates, give {option('forecast_date', dates or 'NAME')}."
    )


def _period_labels(
    cells: pd.DataFrame, columns: Columns, settings: Settings, notes: Notes
) -> pd.Series:
    if len(columns.period) == 2:
        return joined(*(cells[name] for name in columns.period))
    if columns.period:
        return cells[columns.period[0]]
    if settings.columns["period"]:
        notes.add("The rows were numbered.")
    else:
        notes.add("No column holds periods, so the rows were numbered, oldest first.", doubt=True)
    return pd.Series(range(1, len(cells) + 1), cells.index, name="period")


def _from_column(column: pd.Series, forecast: pd.Series, columns: Columns, shift: int) -> pd.Series:
    def horizon(text: str) -> float:
        found = split_horizon(text)[1], as_number(text, "."), as_number(text, ",")
        steps = next((number + shift for number in found if number is not None), 0)
        return steps if 1 <= steps <= _LONGEST and steps % 1 == 0 else np.nan

    codes, distinct = pd.factorize(column, use_na_sentinel=False)
    steps = pd.Series(np.array([horizon(as_text(cell)) for cell in distinct])[codes], column.index)
    if (faulty := steps.isna() & forecast).any():
        row = faulty.idxmax()
        if text := as_text(column[row]):
            zero = 0 in (split_horizon(text)[1], as_number(text, "."), as_number(text, ","))
            error = bad_horizon(place(row, column.name, text), zero, columns.spare_dates)
            if text.startswith("-"):
                leave_out = option("without", {column.name: text})
                raise ValueError(f"{error} To leave out such rows, give {leave_out}.")
            raise error
        raise ValueError(
            f"Row {row} has no horizon in column {quoted(column.name)}. Fill in every row."
        )
    return steps


def _as_written(column: pd.Series, settings: Settings, notes: Notes) -> pd.Series:
    """Dates stay dates, however far apart they lie."""
    return read_periods(column, settings.given, notes, as_written=True)


def _check_alike(dates: pd.Series, periods: pd.Series, name: str) -> None:
    if (dates.dtype.kind in "iu") != (periods.dtype.kind in "iu"):
        raise ValueError(
            f"The column {quoted(name)} has {dates.iloc[0]}, which cannot be set against a period "
            f"such as {periods.iloc[0]}. Write them alike, or give {option('horizon', 'N')}."
        )


def _from_cutoffs(
    labels: pd.Series, column: pd.Series, settings: Settings, notes: Notes
) -> pd.DataFrame:
    """The cutoffs of a cross-validation may be periods themselves, or fall between them."""
    given = settings.given
    both = pd.concat([labels, column], ignore_index=True).rename(f"{labels.name} or {column.name}")
    try:  # what one column leaves open, the other may settle
        dates = _as_written(both, settings, notes)
        written, cutoffs = dates[: len(labels)], dates[len(labels) :].set_axis(column.index)
    except ValueError:
        written, cutoffs = (_as_written(part, settings, notes) for part in (labels, column))
    _check_alike(cutoffs, written := written.set_axis(labels.index), column.name)
    periods = written
    if isinstance(written.dtype, pd.PeriodDtype):
        together = pd.concat([written, cutoffs]) if _on_the_same_days(written, cutoffs) else written
        periods = in_frequency(together, given.frequency, notes)[: len(labels)]
    targets = periods[column.index]
    if is_calendar(periods):
        cutoffs = (
            cutoffs if isinstance(cutoffs.dtype, pd.PeriodDtype) else cutoffs.dt.to_period("D")
        )
        steps = targets.array.asi8 - last_known(cutoffs, written, periods).array.asi8
    else:
        steps = steps_after(start_times(cutoffs), start_times(targets), start_times(periods))
    if (steps < 1).any():
        row = column.index[np.argmax(steps < 1)]
        raise ValueError(
            f"{place(row, column.name, as_text(column[row]))} is not before its period, so it "
            "gives no horizon. If the column says when the forecasts were made, give "
            f"{option('forecast_date', column.name)}."
        )
    notes.add("The horizons were counted from the cutoffs.")
    return pd.DataFrame({"period": periods, "horizon": pd.Series(steps, column.index)})


def _on_the_same_days(periods: pd.Series, cutoffs: pd.Series) -> bool:
    """Whether the cutoffs are periods like the targets, and so help to tell their length."""
    if periods.dtype != cutoffs.dtype:
        return False
    days = pd.DatetimeIndex(start_times(pd.concat([periods, cutoffs]).drop_duplicates()))
    return bool(days.day.nunique() == 1 or days.is_month_end.all())


def _from_dates(
    periods: pd.Series, column: pd.Series, settings: Settings, notes: Notes
) -> dict[str, pd.Series]:
    """The horizon, and when in its period the forecast was made. Both are missing for the past."""
    dates, targets = _as_written(column, settings, notes), periods[column.index]
    _check_alike(dates, targets, column.name)
    made = pd.Series(start_times(dates), column.index)
    if is_calendar(targets):
        if notes.financial_years and not settings.given.year_starts:
            raise ValueError(
                "To count horizons from dates, say in which month the financial years begin, "
                f"with {option('year_starts', BLANK)}: 4 for April, 10 for October."
            )
        if is_calendar(dates) and dates.array.freqstr[0] > targets.array.freqstr[0]:  # M < Q < Y
            raise ValueError(
                f"{place(column.index[0], column.name, dates.iloc[0])} is too rough a date to "
                f"count periods such as {targets.iloc[0]} from. Give {option('horizon', 'N')}."
            )
        yearly = targets.array.freqstr[0] == "Y" and dates.dtype != targets.dtype
        late = pd.DateOffset(months=(settings.given.year_starts or 1) - 1 if yearly else 0)
        steps = targets.array.asi8 - (made - late).dt.to_period(targets.array.freq).array.asi8 + 1
    else:
        just_before = made.to_numpy() - (np.timedelta64(1, "s") if made.dtype.kind == "M" else 1)
        if isinstance(targets.dtype, pd.PeriodDtype):  # that day is not over, whatever the time
            just_before = made.dt.floor("D").to_numpy() - np.timedelta64(1, "s")
        steps = steps_after(just_before, start_times(targets), start_times(periods))
    if not (ahead := steps >= 1).any():
        raise ValueError(
            f"Every date in column {quoted(column.name)} lies after its period. If these are no "
            f"forecast dates, give {option('horizon', 'N')}."
        )
    notes.add(_FROM_DATES)
    if past := int((~ahead).sum()):
        notes.add(
            f"{past:,} rows are dated after their period, and were not taken as forecasts.",
            doubt=past > ahead.sum(),
        )
    return {"horizon": pd.Series(steps, column.index)[ahead], "made": made[ahead]}


def _compare(
    rows: pd.DataFrame, dates: pd.Series, name: str, settings: Settings, notes: Notes
) -> None:
    """A column of horizons may count weeks where the periods are years."""
    with suppress(ValueError):
        counted = _from_dates(rows["period"], dates, settings, Notes())["horizon"]
        if (abs(counted - rows["horizon"]) > 1).any():
            notes.add(
                f"The horizons in column {quoted(name)} do not fit the dates in column "
                f"{quoted(dates.name)}. If they do not count periods, give "
                f"{option('forecast_date', dates.name)}.",
                doubt=True,
            )
