"""A table of forecasts with all that is settled about it before any series is judged."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from prognose_edu.evaluation.panel import Panel
from prognose_edu.evaluation.table import panels
from prognose_edu.inputs import Array
from prognose_edu.reporting.findings import Findings
from prognose_edu.reporting.kinds import PROBABILITIES, Kinds, kinds
from prognose_edu.reporting.rivals import WithRivals, with_rivals


@dataclass(frozen=True)
class Prepared:
    """The series of a table, and how to take them. The options are those of `report`.

    Attributes:
        assumed: Whether horizon 1 is a guess, for those forecasters who have no other.
    """

    panel: Panel
    kinds: Kinds
    assumed: bool
    numbers: str
    change: str
    overlap: int
    ordered: bool

    @classmethod
    def of(
        cls,
        table: pd.DataFrame,
        assumed: bool = False,
        numbers: str = "levels",
        change: str = "absolute",
        overlap: int = 1,
        ordered: bool = True,
        probabilities: bool | None = None,
    ) -> "Prepared":
        """From a tidy table that has all its labels."""
        ((panel, columns),) = panels(table)
        found = kinds(panel, columns, probabilities if numbers == "levels" else False)
        return cls(panel, found, assumed and ordered, numbers, change, overlap, ordered)

    @property
    def columns(self) -> dict[str, Array]:
        return self.kinds.columns

    @property
    def kind(self) -> str:
        """What the numbers of the whole table are. Among levels, probabilities count as levels."""
        return PROBABILITIES if self.kinds.probabilities.all() else self.numbers

    @property
    def has_base(self) -> bool:
        """Whether the order of the rows, or a column, tells the last known outcome."""
        return self.ordered or "base" in self.columns

    def with_rivals(self, horizons: Array) -> WithRivals:
        """All series beside their rivals."""
        return with_rivals(self.panel, self.columns, horizons, self.kind, self.change, self.ordered)

    def table(self) -> pd.DataFrame:
        """The tidy table, without the values that were left out."""
        keys = self.panel.keys.iloc[self.panel.each_row(np.arange(len(self.panel)))]
        return keys.reset_index(drop=True).assign(period=self.panel.periods, **self.columns)

    @cached_property
    def _told(self) -> set[object]:
        return set(self.panel.keys["forecaster"][self.panel.horizons > 1])

    def series(self, i: int) -> Findings:
        """The i-th series, not yet examined."""
        rows, names = self.panel.rows(i), self.panel.keys.iloc[i]
        values = {name: column[rows] for name, column in self.columns.items()}
        return Findings(
            str(names.variable),
            str(names.forecaster),
            int(self.panel.horizons[i]),
            pd.DataFrame(values, index=self.panel.periods[rows].infer_objects()),
            assumed=self.assumed and names.forecaster not in self._told,
            numbers=PROBABILITIES if self.kinds.probabilities[i] else self.numbers,
            change=self.change,
            overlap=self.overlap,
            ordered=self.ordered,
            doubts=self.kinds.doubts.get(i, []),
        )
