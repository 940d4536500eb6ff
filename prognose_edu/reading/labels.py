"""Rewrite labels such as 03/04/20 or 1968:04, which only their whole column explains."""

import re
from dataclasses import dataclass, replace
from datetime import date, timedelta

import numpy as np

from prognose_edu.inputs import Array
from prognose_edu.inputs.periods import MONTHS
from prognose_edu.reading.messages import Notes, option, place

_SHORT_YEAR = re.compile(r"(\d\d?([/.])\d\d?\2|[^\d]*\d{0,2}[-/. ]{0,2}[^\W\d]+\d?[-/. ']*)(\d\d)")
_DAY_AND_MONTH = re.compile(r"(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4})")
_YEAR_AND_PART = re.compile(r"(?P<year>\d{4})(?P<mark>[-:/.]?)(?P<part>\d\d?)")
_PART_AND_YEAR = re.compile(r"(?P<part>\d\d?)(?P<mark>[-/.])(?P<year>\d{4})")
_TWO_YEARS = re.compile(r"(\d{4})[-/](?:\d\d)?(\d\d)")
_MANY = 5
"""From so many labels on, a single one does not overrule the others."""


@dataclass
class Labels:
    """The different labels of a column, each with its text in the file and its first row."""

    names: list[str]
    texts: list[str]
    rows: list[int]
    column: str

    def place(self, i: int) -> str:
        return place(self.rows[i], self.column, self.texts[i])

    def all_match(self, pattern: str | re.Pattern[str]) -> list[re.Match[str]]:
        """The matches if every label has the form, else none."""
        matches = [found for name in self.names if (found := re.fullmatch(pattern, name))]
        return matches if len(matches) == len(self.names) else []


def spelled_out(
    labels: Labels, day_first: bool | None, frequency: str | None, notes: Notes
) -> list[str]:
    """Return the labels in forms that name a period on their own."""
    labels = replace(labels, names=_with_century(labels, notes))
    return (
        _from_financial_years(labels, notes)
        or _from_parts_of_years(labels, frequency, notes)
        or _from_numbers(labels, notes)
        or _from_days_and_months(labels, day_first, notes)
    )


def _with_century(labels: Labels, notes: Notes) -> list[str]:
    """The years keep together, and the last one falls between 1950 and 2049."""
    short = [name for name in labels.names if len(name) < 30 and not re.search(r"\d{3}", name)]
    found = {name: match for name in short if (match := _SHORT_YEAR.fullmatch(name))}
    if not found:
        return labels.names
    days = [(MONTHS.get(f[1].lower().strip("-/. "), 0), int(f[3])) for f in found.values()]
    months, numbers = zip(*days, strict=True)
    if len(days) > len(set(months)) > 1 and 0 not in months and days == sorted(days):
        raise ValueError(f"{labels.place(0)} may be a day or a month. Write the year in full.")
    years = sorted(set(numbers))
    last = years[int(np.argmax(np.diff([*years, years[0] + 100])))]
    last += 2000 if last < 50 else 1900
    full = {year: last - (last - year) % 100 for year in years}
    notes.add(f"Years of two digits were read as {min(full.values())} to {last}.")
    written = {name: f"{f[1]}{full[int(f[3])]}" for name, f in found.items()}
    return [written.get(name, name).replace("'", "") for name in labels.names]


def financial_year(label: str) -> str | None:
    """The year in which a financial year such as 2018-19 begins, if the label may be one."""
    found = _TWO_YEARS.fullmatch(label)
    return found[1] if found and (int(found[1]) + 1) % 100 == int(found[2]) else None


def _from_financial_years(labels: Labels, notes: Notes) -> list[str]:
    """2010/11 next to 2011/12 is a year, not November."""
    found = labels.all_match(_TWO_YEARS)
    odd = [i for i, f in enumerate(found) if not financial_year(f[0])]
    if len(odd) == 1 and len(found) >= _MANY:
        raise ValueError(f"{labels.place(odd[0])} is not a financial year like the others.")
    if not found or odd:
        return []
    if len(found) == 1 and 1 <= int(found[0][2]) <= 12:
        return []
    notes.financial_years = True
    notes.add(f"Financial years such as {labels.names[0]} go by the year in which they begin.")
    return [f[1] for f in found]


def _from_parts_of_years(labels: Labels, frequency: str | None, notes: Notes) -> list[str]:
    """2020:04, 4/2020 or 202004 is April or the fourth quarter."""
    found = labels.all_match(_YEAR_AND_PART) or labels.all_match(_PART_AND_YEAR)
    years, parts = {int(f["year"]) for f in found}, {int(f["part"]) for f in found}
    if not found or min(years) < 1500 or max(years) >= 2200 or min(parts) == 0:
        return []
    padded = [len(f["part"]) == 2 for f in found]
    as_number = found[0].re is _YEAR_AND_PART and found[0]["mark"] in ("", ".")
    if as_number and ((max(parts) > 4 and not all(padded)) or max(parts) > 12):
        return []  # 2020.5 is the middle of the year, and 2020.1 may have been 2020.10
    usual_month = all(padded) and found[0]["mark"] != ":"
    four_a_year = parts == {1, 2, 3, 4} and len(years) > 1
    late = [i for i, f in enumerate(found) if int(f["part"]) > 4]
    if len(late) == 1 and len(found) > _MANY and frequency not in ("month", "year"):
        raise ValueError(
            f"{labels.place(late[0])} is the only period that cannot be a quarter. Correct it, "
            f"or give {option('frequency', 'month')} if all are months."
        )
    if max(parts) > 4 or frequency in ("month", "year"):
        letter = "M"
    elif frequency == "quarter" or (four_a_year and not usual_month):
        letter = "Q"
        notes.add(f"Periods such as {labels.names[0]} were read as quarters.")
    elif usual_month and not four_a_year:
        letter = "M"
    else:
        raise ValueError(
            f"{labels.place(0)} is ambiguous: it may be a quarter or a month. Give "
            f"{option('frequency', 'quarter')} or {option('frequency', 'month')}."
        )
    return [f"{f['year']}{letter}{f['part']}" for f in found]


def _from_numbers(labels: Labels, notes: Notes) -> list[str]:
    """20200331; 2020.25 for the second quarter; and Excel's count of days, 43921."""
    if found := labels.all_match(r"(\d{4})(\d\d)(\d\d)"):
        return ["-".join(f.groups()) for f in found]
    if labels.all_match(r"[1-7]\d{4}(\.0+)?"):
        notes.add(f"Numbers such as {labels.names[0]} were read as Excel's dates.")
        return [str(date(1899, 12, 30) + timedelta(float(name))) for name in labels.names]
    if labels.all_match(r"\d{4}([.,]\d+)?"):
        months = 12 * np.array([float(name.replace(",", ".")) for name in labels.names])
        whole = np.rint(months).astype(int)
        if (abs(months - whole) < 0.05).all():
            yearly = not (whole % 12).any()
            return [f"{m // 12}" if yearly else f"{m // 12}M{m % 12 + 1}" for m in whole]
    return []


def _from_days_and_months(labels: Labels, day_first: bool | None, notes: Notes) -> list[str]:
    """03/04/2020. With points the day comes first, as in German."""
    found = {i: f for i, name in enumerate(labels.names) if (f := _DAY_AND_MONTH.fullmatch(name))}
    dates = {i: (int(f[1]), int(f[3]), int(f[4])) for i, f in found.items()}
    if day_first is None and any(f[2] != "." for f in found.values()):
        day_first = _day_comes_first(dates, labels)
        order = "day/month/year" if day_first else "month/day/year"
        notes.add(f"Dates were read as {order}.")
    names = list(labels.names)
    for i, (first, second, year) in dates.items():
        names[i] = f"{year}-{first}-{second}" if day_first is False else f"{year}-{second}-{first}"
    return names


def _day_comes_first(dates: dict[int, tuple[int, int, int]], labels: Labels) -> bool:
    """A number above 12 is a day. So is one that stays put while months and years pass."""
    firsts, seconds, years = np.array(list(dates.values())).T
    where = [labels.place(i) for i in dates]
    if firsts.max() > 12 and seconds.max() > 12:
        raise ValueError(
            f"The day comes first in {where[firsts.argmax()]}, but second in "
            f"{where[seconds.argmax()]}. Write the dates alike."
        )
    above_12 = np.maximum(firsts, seconds) > 12
    if above_12.any() or (firsts == seconds).all():
        day_first = bool(seconds.max() <= 12)
        others = (seconds if day_first else firsts)[~above_12]
        if above_12.sum() == 1 and _stays_put(others, years[~above_12]):
            raise ValueError(
                f"{where[above_12.argmax()]} has the day and the month in another order than the "
                "other dates seem to have. Write the dates alike, or give day_first=True "
                "(--day-first) or day_first=False (--month-first)."
            )
        return day_first
    for day_first, days, months in ((True, firsts, seconds), (False, seconds, firsts)):
        steps = set(np.diff(np.unique(12 * years + months)).tolist())
        if _stays_put(days, years) and steps in ({1}, {3}, {6}):
            return day_first
    raise ValueError(
        f"{where[(firsts != seconds).argmax()]} is ambiguous: the day or the month may come first. "
        "Give day_first=True (--day-first) or day_first=False (--month-first)."
    )


def _stays_put(numbers: Array, years: Array) -> bool:
    return len(set(numbers)) == 1 < len(set(years)) and len(numbers) >= _MANY
