"""Read a column of periods. What one label leaves open, the whole column often settles."""

import re
from datetime import date, datetime
from functools import lru_cache
from typing import Any

import numpy as np
import pandas as pd

from prognose_edu.inputs.periods import MONTHS, parse_period
from prognose_edu.reading.cells import as_text
from prognose_edu.reading.labels import Labels, spelled_out
from prognose_edu.reading.messages import Notes, option, quoted
from prognose_edu.reading.names import words
from prognose_edu.reading.options import Options

FREQUENCIES = {"year": "Y", "quarter": "Q", "month": "M", "day": "D"}
_UNITS = {code: unit for unit, code in FREQUENCIES.items()}
_GAPS = {"year": (350, 380), "quarter": (84, 98), "month": (28, 35), "week": (7, 7)}  # in days
_PARTS_OF_YEAR = {"quarter": "Q", "quartal": "Q", "month": "M", "monat": "M"}
_PARTS_OF_YEAR |= {"week": "W", "woche": "W"}
_TIME = re.compile(
    r"[ T]([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.\d+)?)?"
    r"(?: ?([AP])M)?(Z|[-+][01]\d:?[0-5]\d)?$"
)


_SPAN = re.compile(r"(?<=\d) (?:[-–]|to|bis) (?=\d)")
_BARE_HOUR = re.compile(r"\d{4}-\d\d-\d\dT\d\d")
_parse = lru_cache(maxsize=4096)(parse_period)


def _start(text: str) -> str:
    """A span such as "01.01.2019 00:00 - 01.01.2019 01:00" goes by its start."""
    found = _SPAN.search(text)
    text = text[: found.start()] if found and found.start() >= 8 else text
    return f"{text}:00" if _BARE_HOUR.fullmatch(text) else text


def is_period(cell: Any) -> bool:
    """Whether a cell can be a calendar period, in one reading or another."""
    if isinstance(cell, date | pd.Period | np.datetime64):
        return not pd.isna(cell)
    text = _TIME.sub("", _start(as_text(cell)[:60]))
    if text.isdecimal():
        return re.fullmatch(r"(1[5-9]|2[01])\d\d([01]\d([0-3]\d)?)?", text) is not None
    shapes = r"\d\d?([-/.])\d\d?\1\d\d(\d\d)?|(19|20)\d\d[-:/.]\d\d?|\d{4}[-/]\d{4}"
    with_century = re.sub(r"'?(\d\d)$", r"20\1", text) if re.search("[A-Za-z]", text) else text
    return bool(re.fullmatch(shapes, text) or _parse(text) or _parse(with_century))


def is_part_of_year(name: str, sample: list[Any]) -> bool:
    """Whether a column numbers or names the quarters, months or weeks, without their year."""
    return " ".join(words(name)) in _PARTS_OF_YEAR and not any(map(is_period, sample))


def joined(year: pd.Series, part: pd.Series) -> pd.Series:
    """One column of labels from the year and its quarter, month or week, or a day and a time."""
    letter = _PARTS_OF_YEAR.get(" ".join(words(part.name)), "")
    years, parts = ([as_text(cell).removesuffix(".0") for cell in each] for each in (year, part))
    years = [text.removesuffix(" 00:00:00") for text in years]
    labels = [
        f"{y} {letter}{p}" if p.isdecimal() else f"{y} {p}"
        for y, p in zip(years, parts, strict=True)
    ]
    return pd.Series(labels, year.index, name=f"{year.name} and {part.name}", dtype=object)


def read_periods(
    column: pd.Series, given: Options, notes: Notes, *, as_written: bool = False
) -> pd.Series:
    """Return periods; whole numbers for a counter, and timestamps for steps below a day.

    Dates that lie a month, a quarter or a year apart stand for those, unless `as_written`.
    """
    codes, cells = pd.factorize(column, use_na_sentinel=False)
    rows = column.index[np.diff(np.maximum.accumulate(codes), prepend=-1) > 0]
    if isinstance(cells, pd.PeriodIndex) and not cells.hasnans and _is_odd(cells):
        cells = cells.to_timestamp()
    texts = [_start(as_text(cell)) for cell in cells]
    times = [_TIME.search(text) for text in texts]
    labels = Labels([_TIME.sub("", text) for text in texts], texts, list(rows), column.name)
    if "" in texts:
        raise ValueError(
            f"Row {rows[texts.index('')]} has no period in column {quoted(column.name)}. "
            "Fill it in, or remove the row."
        )
    names = spelled_out(labels, given.day_first, given.frequency, notes)
    if _is_counter(names):
        return pd.Series(_counted(names, column.name)[codes], column.index)
    periods = _parsed(names, labels)
    if any(times) and not given.frequency:
        moments = periods.to_timestamp() + pd.to_timedelta([_seconds(t) for t in times], unit="s")
        if moments.nunique() > periods.nunique() * 1.5:
            return pd.Series(moments[codes], column.index)
    written = pd.Series(periods[codes], column.index)
    return written if as_written else in_frequency(written, given.frequency, notes)


def _is_odd(periods: pd.PeriodIndex) -> bool:
    """Weeks and hours do not print as a label that we read."""
    return periods.freqstr[0] not in "YQMD"


def _is_counter(names: list[str]) -> bool:
    whole = all(re.fullmatch(r"-?[0-9]{1,5}", name) for name in names)
    return whole and 2 * sum(1500 <= int(name) < 2200 for name in names) <= len(names)


def _counted(names: list[str], column: str) -> pd.Index:
    """Months 11, 12, 1 or years 98, 99, 0 cannot be put in order by their numbers."""
    numbers = pd.Index([int(name) for name in names])
    in_order = numbers.is_monotonic_increasing or numbers.is_monotonic_decreasing
    if not in_order and " ".join(words(column)) in (*_PARTS_OF_YEAR, "year", "jahr"):
        raise ValueError(
            f"The numbers in column {quoted(column)} go up and down, so their order in time is "
            "unclear. Write the year in full, or add a column with the year."
        )
    return numbers


def _seconds(time: re.Match[str] | None) -> float:
    """The time of day, in UTC if it has a zone."""
    if time is None:
        return 0
    hour, minute, second = (int(part or 0) for part in time.groups()[:3])
    hour = hour % 12 + 12 * (time[4] == "P") if time[4] else hour
    offset = datetime.strptime(time[5], "%z").utcoffset() if time[5] else None
    return 3600 * hour + 60 * minute + second - (offset.total_seconds() if offset else 0)


def _parsed(names: list[str], labels: Labels) -> pd.PeriodIndex:
    periods: list[pd.Period] = []
    for i, name in enumerate(names):
        period = _parse(name)
        if period is None or not 1500 <= period.year < 2200:
            hint = "It needs a year. " if name.lower() in MONTHS else ""
            raise ValueError(
                f"{labels.place(i)} is not a period. {hint}Write it like 2020, 2020Q1, 2020-03 "
                f"or 31.03.2020, or name another column with {option('period')}."
            )
        if periods and period.freqstr != periods[0].freqstr:
            raise ValueError(
                f"The periods differ in length: {labels.place(0)}, but {labels.place(i)}. "
                "Keep one frequency in a table."
            )
        periods.append(period)
    return pd.PeriodIndex(periods)


def in_frequency(column: pd.Series, frequency: str | None, notes: Notes) -> pd.Series:
    """Dates that are a year, a quarter or a month apart stand for these periods."""
    codes, periods = pd.factorize(column)
    written = periods.freqstr[0]
    code = FREQUENCIES[frequency] if frequency else _spacing(periods)
    if "YQMD".index(code) > "YQMD".index(written):
        raise ValueError(
            f"The periods are {_UNITS[written]}s and cannot be read as {frequency}s. "
            "Leave out frequency= (--frequency)."
        )
    if code != written and not frequency:
        notes.add(
            f"The dates are a {_UNITS[code]} apart and were read as {_UNITS[code]}s. "
            f"If that is wrong, give {option('frequency', _UNITS[written])}."
        )
    if not frequency:
        _question_odd_dates(periods, code, notes)
    return pd.Series(periods.asfreq(code)[codes], column.index)


def _question_odd_dates(periods: pd.PeriodIndex, code: str, notes: Notes) -> None:
    """One stray date among monthly ones makes all of them days."""
    distinct = periods.sort_values()
    gaps = np.diff(distinct.asfreq("D").asi8)
    for unit, (shortest, longest) in _GAPS.items():
        if unit == _UNITS[code]:
            return
        usual, odd = (shortest <= gaps) & (gaps <= longest), gaps < shortest
        if odd.any() and usual.sum() >= max(3, 3 * odd.sum(), len(gaps) / 2):
            first = int(odd.argmax())
            notes.add(
                f"Most dates are a {unit} apart, but not {distinct[first]} and "
                f"{distinct[first + 1]}, so the periods were read as {_UNITS[code]}s. Correct the "
                f"date, or confirm this with {option('frequency', _UNITS[code])}.",
                doubt=True,
            )


def _spacing(periods: pd.PeriodIndex) -> str:
    distinct, written = periods.unique().sort_values(), str(periods.freqstr[0])
    gaps = np.diff(distinct.asfreq("D").asi8)
    if written in "YQ" or not len(gaps) or (len(gaps) > 1 and (gaps == 28).all()):
        return written
    for code, shortest in (("Y", 270), ("Q", 75), ("M", 20)):
        steps = np.diff(distinct.asfreq(code).asi8)
        if gaps.min() >= shortest and (steps.min() == 1 or (code == "M" and steps.min() > 1)):
            return code
    return written
