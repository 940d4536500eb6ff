"""Many series in one long table, under the same input policy as a single series."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import pandas as pd

from prognose_edu.inputs import Array, to_series, whole_number
from prognose_edu.inputs.calendar import timeline
from prognose_edu.inputs.periods import parse_periods
from prognose_edu.inputs.remarks import name_periods

BLOCK = 2**15
"""About so many values go into a formula at once, so that its temporary arrays stay small."""

PEEK = 2**10
"""So many rows tell whether the rows of a series stand together."""


@dataclass(frozen=True)
class Panel:
    """The rows of a table, put in order: series by series, and each in time order.

    Attributes:
        keys: A row for each series, in order of first appearance, with the columns that name it.
        bounds: Series i has the rows from ``bounds[i]`` up to ``bounds[i + 1]``.
        periods: The period of each row.
        order: Where each row stands in the table; a slice if the table was in order already.
    """

    keys: pd.DataFrame
    bounds: Array
    periods: pd.Index
    order: Array | slice

    @classmethod
    def of(cls, keys: pd.DataFrame, period: pd.Series) -> "Panel":
        """Find the series by their `keys`. Refuse missing labels, and a period given twice."""
        names, lengths, series = _grouped(keys)
        bounds, periods = np.append(0, np.cumsum(lengths)), _typed(period)
        order: Array | slice = slice(None)
        if series is not None and (placed := _placed(series, len(names), periods)):
            return cls(names, bounds, *placed)
        if series is not None:
            order = _argsort(series)
            periods = periods[order]
        ticks = _ticks(periods, bounds)
        if not _rises(ticks, bounds).all():
            ranks, distinct = pd.factorize(ticks, sort=True)
            by_time = _argsort(np.repeat(np.arange(len(names)) * len(distinct), lengths) + ranks)
            order, periods = np.arange(len(periods))[order][by_time], periods[by_time]
            if len(twice := np.flatnonzero(~_rises(ticks[by_time], bounds))):
                raise ValueError(
                    "The table has duplicate labels: more than one row "
                    f"{cls(names, bounds, periods, order).locate(twice)}."
                )
        return cls(names, bounds, periods, order)

    def __len__(self) -> int:
        return len(self.keys)

    def rows(self, series: int) -> slice:
        """The rows of one series."""
        return slice(self.bounds[series], self.bounds[series + 1])

    @property
    def longest(self) -> int:
        """The series that has the most rows."""
        return int(np.diff(self.bounds).argmax())

    def name(self, series: int) -> str:
        """What a message calls one series."""
        labels = {key: column.iloc[series] for key, column in self.keys.items()}
        return ", ".join(f"{key} {label}" for key, label in labels.items()) or "the series"

    def locate(self, rows: Array) -> str:
        """Say where the first of some rows are: 'in 2015Q2 for variable GDP, horizon 1'."""
        series = int(np.searchsorted(self.bounds, rows[0], side="right")) - 1
        own = rows[rows < self.bounds[series + 1]]
        return f"{name_periods(self.periods[own].unique())} for {self.name(series)}"

    def numbers(self, column: pd.Series) -> Array:
        """A column of the table as floats, in the panel's order. Text and infinities raise."""
        if column.dtype.kind in "biuf":
            values: Array = column.to_numpy(dtype=float, na_value=np.nan)
            values = values if isinstance(self.order, slice) else values.take(self.order)
            if not np.isinf(values).any():
                return values
        ordered = column.iloc[self.order].set_axis(self.periods)
        parts = []
        for series in range(len(self)):
            name = f"{column.name} for {self.name(series)}"
            parts.append(to_series(ordered.iloc[self.rows(series)], name).to_numpy())
        return np.concatenate(parts)

    @cached_property
    def horizons(self) -> Array:
        """The horizon of each series: 1 unless the table has that column."""
        if "horizon" not in self.keys:
            return np.ones(len(self), dtype=int)
        codes, values = self.keys["horizon"].factorize()
        checked = np.array([whole_number(value, "horizon") for value in values.tolist()])
        return np.asarray(checked[codes])

    def lag(self, values: Array, horizons: Array) -> Array:
        """For each row, the value one horizon earlier in its series' calendar, or nan."""
        rows, exact = self._earlier(horizons)
        return np.where(exact, values[rows], np.nan)

    def latest(self, values: Array, horizons: Array) -> Array:
        """Like `lag`, but where that period has no row, the series' last row before it serves."""
        rows, _ = self._earlier(horizons)
        return np.where(rows >= self.each_row(self.bounds[:-1]), values[rows], np.nan)

    def _earlier(self, horizons: Array) -> tuple[Array, Array]:
        """The last row that lies at least one horizon earlier, and whether it is exactly one."""
        # Lay all calendars end to end on one clock, with pauses that no lag can bridge.
        pause = horizons.max() + 1
        steps = np.minimum(np.diff(self.times, prepend=0), pause)
        steps[self.bounds[:-1]] = pause
        clock = np.cumsum(steps)
        wanted = clock - self.each_row(horizons)
        rows = np.searchsorted(clock, wanted, side="right") - 1
        return rows, clock[rows] == wanted

    def each_row(self, values: Array) -> Array:
        """A value for each series, repeated for each of its rows."""
        return np.repeat(values, np.diff(self.bounds))

    @cached_property
    def times(self) -> Array:
        """Each row's place in the calendar of its series."""
        return _timelines(self.periods, self.bounds)

    def count(self, flags: Array) -> Array:
        """How many rows of each series are flagged."""
        if flags.all():
            return np.diff(self.bounds)
        return np.asarray(np.add.reduceat(flags, self.bounds[:-1], dtype=np.int64))

    def left_out(self, complete: Array) -> Array:
        """The incomplete rows that have complete ones of their series before and after them."""
        rows = np.flatnonzero(~complete)
        if not len(rows):
            return rows
        series = np.searchsorted(self.bounds, rows, side="right") - 1
        so_far = np.append(0, np.cumsum(complete))
        first, last = so_far[self.bounds[series]], so_far[self.bounds[series + 1]]
        return np.asarray(rows[(first < so_far[rows]) & (so_far[rows] < last)])

    def blocks(self, complete: Array) -> Iterator[tuple[Array, Array | slice]]:
        """Series with equally many complete rows, and those rows, which form a rectangle."""
        counts = self.count(complete)
        kept = None if complete.all() else np.flatnonzero(complete)
        starts = np.cumsum(counts) - counts
        by_length = np.argsort(counts, kind="stable")
        for alike in np.split(by_length, np.flatnonzero(np.diff(counts[by_length])) + 1):
            if n := counts[alike[0]]:
                size = max(BLOCK // n, 1)
                for series in (alike[i : i + size] for i in range(0, len(alike), size)):
                    if series[-1] - series[0] == len(series) - 1:  # neighbours need no copy
                        rows = slice(starts[series[0]], starts[series[-1]] + n)
                    else:
                        rows = (starts[series, None] + np.arange(n)).ravel()
                    yield series, rows if kept is None else kept[rows]


def _is_numpy(column: pd.Series) -> bool:
    return isinstance(column.array, pd.arrays.NumpyExtensionArray)


def _grouped(keys: pd.DataFrame) -> tuple[pd.DataFrame, Array, Array | None]:
    """Each series' keys and number of rows; and each row's series, unless they stand together."""
    if keys.columns.empty:
        return pd.DataFrame(index=range(1)), np.array([len(keys)]), None
    # Rows of one series mostly stand together, so only the first of each run is looked up.
    scattered = _any_differs(keys.iloc[:PEEK]).sum() > min(len(keys), PEEK) / 2
    starts = np.append(0, [] if scattered else np.flatnonzero(_any_differs(keys)) + 1)
    heads, series = keys if scattered else keys.iloc[starts], None
    for name, column in heads.items():
        codes, labels = _factorized(column)
        if codes.min() < 0:
            row = heads.index[codes.argmin()]
            raise ValueError(f"Row {row} of the table has no {name}. Label every row.")
        if series is None:
            series = codes
        elif len(labels) > 1:
            series = pd.factorize(series * len(labels) + codes)[0]
    assert series is not None
    if series[-1] == len(heads) - 1:
        lengths = np.ones_like(series) if scattered else np.diff(starts, append=len(keys))
        return heads.reset_index(drop=True), lengths, None
    if not scattered:
        series = np.repeat(series, np.diff(starts, append=len(keys)))
    lengths = np.bincount(series)
    return keys.iloc[_first_rows(series, len(lengths))].reset_index(drop=True), lengths, series


def _factorized(column: pd.Series) -> tuple[Array, Array]:
    """Codes in order of first appearance. A hash table that starts small stays in the cache."""
    values = np.asarray(column.array) if _is_numpy(column) else column
    codes, labels = pd.factorize(values, size_hint=PEEK)
    return codes, labels


def _first_rows(series: Array, count: int) -> Array:
    """Where each series first appears. In shuffled rows all have done so long before the end."""
    stop = count
    while (seen := np.maximum.accumulate(series[:stop]))[-1] < count - 1:
        stop *= 4
    return np.asarray(np.searchsorted(seen, np.arange(count)))


def _placed(series: Array, count: int, periods: pd.Index) -> tuple[pd.Index, Array] | None:
    """The periods and the order, found without sorting: each row has its cell in a grid.

    None if the grid of series and periods would be mostly empty, or if two rows share a cell.
    """
    if not isinstance(periods.dtype, pd.PeriodDtype) and periods.dtype.kind not in "iuM":
        return None
    cells, distinct = pd.factorize(_ticks(periods, series), size_hint=PEEK)
    if count * len(distinct) > 4 * len(series):
        return None
    by_time = np.argsort(distinct)
    labels = periods[_first_rows(cells, len(distinct))[by_time]]
    ranks = np.argsort(by_time)
    grid = np.full((count, len(distinct)), -1, dtype=np.min_scalar_type(-len(series)))
    for start in range(0, len(series), BLOCK):
        part = slice(start, min(start + BLOCK, len(series)))
        places = series[part] * len(distinct) + ranks[cells[part]]
        grid.ravel()[places] = np.arange(part.start, part.stop, dtype=grid.dtype)
    filled = grid >= 0
    if np.count_nonzero(filled) < len(series):
        return None
    order = grid.ravel() if grid.size == len(series) else grid[filled]
    columns = np.arange(len(distinct), dtype=np.min_scalar_type(len(distinct)))
    return labels.take(np.broadcast_to(columns, grid.shape)[filled]), order


def _argsort(codes: Array) -> Array:
    """A stable argsort of numbers from 0 up. Sorting them with their places is much faster."""
    bits = len(codes).bit_length()
    if int(codes.max()).bit_length() + bits > 63:
        return np.argsort(codes, kind="stable")
    packed = codes << bits
    packed |= np.arange(len(codes))
    packed.sort()
    return np.asarray(packed & (2**bits - 1))


def _any_differs(keys: pd.DataFrame) -> Array:
    return np.asarray(np.logical_or.reduce([_differs(column) for _, column in keys.items()]))


def _differs(column: pd.Series) -> Array:
    """Whether each label but the first differs from the one above it."""
    if isinstance(column.dtype, pd.CategoricalDtype):
        labels = column.array.codes
    else:
        labels = np.asarray(column.array) if _is_numpy(column) else column.factorize()[0]
    try:
        return np.asarray(labels[1:] != labels[:-1])
    except TypeError:  # pd.NA compares with nothing
        return np.ones(len(labels) - 1, dtype=bool)


def _typed(period: pd.Series) -> pd.Index:
    """The periods, as numbers, dates or pandas periods if all of them can be."""
    if period.hasnans:
        row = period.index[period.isna().argmax()]
        raise ValueError(f"Row {row} of the table has no period. Label every period.")
    if period.dtype.kind != "O" or isinstance(period.dtype, pd.PeriodDtype):
        return pd.Index(period, copy=False)
    codes, labels = period.factorize()
    labels = pd.Index(list(labels), tupleize_cols=False)
    parsed = parse_periods(labels) if labels.inferred_type == "string" else None
    return (labels if parsed is None else parsed)[codes]


def _ticks(periods: pd.Index, bounds: Array) -> Array:
    """Whole numbers that sort the periods of each series."""
    if isinstance(periods, pd.DatetimeIndex | pd.PeriodIndex):
        return np.asarray(periods.asi8)
    return np.asarray(periods) if periods.dtype.kind in "iu" else _timelines(periods, bounds)


def _timelines(periods: pd.Index, bounds: Array) -> Array:
    """Each series' own `timeline`, worked out once for series that have the same periods."""
    codes, labels = periods.factorize()
    known: dict[bytes, Array] = {}
    times = []
    for start, stop in pairwise(bounds.tolist()):
        pattern = codes[start:stop].tobytes()
        if pattern not in known:
            places, own = pd.factorize(codes[start:stop])
            known[pattern] = timeline(labels[own].infer_objects())[places]
        times.append(known[pattern])
    return np.concatenate(times)


def _rises(ticks: Array, bounds: Array) -> Array:
    """Whether each row but the last is followed by a later period, or by another series."""
    rises = ticks[1:] > ticks[:-1]
    rises[bounds[1:-1] - 1] = True
    return np.asarray(rises)
