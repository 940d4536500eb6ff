"""All that a report has to say, before it is set as text or as a page."""

from dataclasses import dataclass
from typing import NamedTuple

import pandas as pd

from prognose_edu.reporting.controls import ControlRanges, control
from prognose_edu.reporting.findings import Findings
from prognose_edu.reporting.verdict import Verdict, verdict


class Section(NamedTuple):
    """One series in detail."""

    found: Findings
    faultless: ControlRanges
    verdict: Verdict

    @classmethod
    def of(cls, found: Findings) -> "Section":
        faultless = control(found)
        return cls(found, faultless, verdict(found, faultless))


@dataclass(frozen=True, eq=False)
class Contents:
    """`table` has the measures that are shown, and `overall` exists for several variables."""

    preface: list[str]
    table: pd.DataFrame
    notes: list[str]
    pooled: pd.DataFrame
    overall: Verdict | None
    sections: list[Section]
    rankings: list[Verdict]
