"""Read the column Status of Moodle's grading worksheet, as `col_status` writes it.

Its parts are joined by " - ". The first is the state of the submission, and the others tell of
lateness, a grade and an extension. The words are those of the English and German language packs.
"""

import re
from dataclasses import dataclass
from datetime import date
from typing import Literal

State = Literal["submitted", "draft", "reopened", "none"]

STATES: dict[str, State] = {
    "Submitted for grading": "submitted",
    "Zur Bewertung abgegeben": "submitted",
    "Draft (not submitted)": "draft",
    "Entwurf (nicht abgegeben)": "draft",
    "Reopened": "reopened",
    "Erneut geöffnet": "reopened",
    "No submission": "none",
    "Keine Abgabe": "none",
}
LATE = re.compile(r"(.+) (late|zu spät|später)")
OVERDUE = ("Assignment is overdue by", "Abgabeende überschritten seit")
GRADED = ("Graded", "Bewertet")
YEAR = re.compile(r"\b\d{4}\b")  # in any language, only an extension has one
MONTHS = [
    *("january januar jänner", "february februar", "march märz", "april", "may mai", "june juni"),
    *("july juli", "august", "september", "october oktober", "november", "december dezember"),
]


@dataclass(frozen=True)
class Status:
    """`state` is None if the `words` are of another language.

    Attributes:
        late: By how much, if the submission was late.
        overdue: Nothing is handed in, and the student's own deadline, extended or not, had passed
            when the worksheet was downloaded. Moodle does not say so once there is a grade, or
            with a marking workflow.
        extension: Moodle's sentence on an extension, if there is one.
        is_bare: It has only its first part. A marking workflow always adds one.
    """

    words: str
    state: State | None
    late: str
    overdue: bool
    graded: bool
    extension: str
    is_bare: bool

    def may_be_extended(self, today: date) -> bool:
        """Whether there is an extension that is not known to have ended before today."""
        end = _day_in(self.extension)
        return bool(self.extension) and (end is None or end >= today)


def read_status(text: str) -> Status:
    words, *parts = (part.strip() for part in f"{text} ".split(" - "))
    return Status(
        words,
        STATES.get(words),
        late=next((found[1] for part in parts if (found := LATE.fullmatch(part))), ""),
        overdue=any(part.startswith(OVERDUE) for part in parts),
        graded=any(part in GRADED for part in parts),
        extension=next((part for part in parts if YEAR.search(part)), ""),
        is_bare=not any(part.strip("- ") for part in parts),
    )


def _day_in(text: str) -> date | None:
    """The day in a date with the month's name.

    >>> _day_in("bis: Montag, 2. März 2026, 23:59"), _day_in("until: Friday, May 1, 2026, 9:00 AM")
    (datetime.date(2026, 3, 2), datetime.date(2026, 5, 1))
    """
    words = set(re.findall(r"\w+", text.casefold()))
    months = [number for number, names in enumerate(MONTHS, 1) if words & set(names.split())]
    day, year = re.search(r"\b\d\d?\b", text), YEAR.search(text)
    try:
        return date(int(year[0]), months[0], int(day[0])) if day and months and year else None
    except ValueError:
        return None
