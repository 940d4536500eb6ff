"""A table whose cells hold two figures each, drawn for the width that it gets."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
from matplotlib.axes import Axes

from prognose_edu.inputs import Array
from prognose_edu.plots import style

_LETTER_INCHES, _LINE_INCHES, _ROW_GAP_INCHES, _MARGIN_INCHES = 0.083, 0.16, 0.08, 0.25
_LONGEST_HEADING = 8
_FEWEST_ROWS = 10
"""A short table on a wide screen leaves room for so many, and so its rows are not stretched."""
_FRAME = np.array([(-0.47, -0.45), (0.47, -0.45), (0.47, 0.45), (-0.47, 0.45)])


@dataclass(frozen=True)
class Table:
    """Cells such as "12 | 12.3". On the axes a row is 1 high and a column is 1 wide on average.

    Attributes:
        compact: Each column is as wide as its texts need, and no room is left below the rows.
        names_above: A row's name has a line of its own.
        two_lines: The second figure of a cell stands below the first.
    """

    cells: pd.DataFrame
    compact: bool = False
    names_above: bool = False
    two_lines: bool = False

    @classmethod
    def fitted(cls, cells: pd.DataFrame, inches: float) -> "Table":
        """The lowest layout that fits that width, or else the narrowest."""
        room = (inches - _MARGIN_INCHES) / _LETTER_INCHES
        letters = cls(cells, compact=True)._letters.sum()
        longest_name = max(len(str(name)) for name in cells.index)
        return cls(cells, True, letters + longest_name > room, letters > room)

    @property
    def inches(self) -> float:
        """The height that it needs, with its headings."""
        headings = 1 + max(heading.count("\n") for heading in self._headings)
        return headings * _LINE_INCHES + len(self.cells) * self._row_inches

    def draw(self, ax: Axes) -> None:
        height, width = self.cells.shape
        for (row, column), text in np.ndenumerate(self._texts):
            x, y = float(self._centres[column]), row + self._name_share / 2
            ax.text(x, y, text, ha="center", va="center", size=10)
        for row in range(0, height, 2):
            ax.axhspan(row - 0.5, row + 0.5, color=style.PALE, alpha=0.5, linewidth=0)
        ax.set_xticks(self._centres, self._headings, size=10)
        if self.names_above:
            ax.set_yticks([])
            for row, name in enumerate(self.cells.index):
                y = row - 0.5 + 0.8 * self._name_share
                ax.text(-0.5 + 0.01 * width, y, str(name), size=10, color=style.BLUE)
        else:
            ax.set_yticks(range(height), self.cells.index, size=10)
        rows = height if self.compact else max(height, _FEWEST_ROWS)
        ax.set(xlim=(-0.5, width - 0.5), ylim=(rows - 0.5, -0.5))
        ax.tick_params(length=0, labeltop=True, labelbottom=False)
        ax.spines[:].set_visible(False)

    def frame(self, row: int, column: int) -> Array:
        """The corners of a frame around one cell."""
        centre = self._centres[column], row + self._name_share / 2
        return np.asarray(_FRAME * (self._widths[column], 1 - self._name_share) + centre)

    @cached_property
    def _texts(self) -> Array:
        texts = self.cells.replace(r" \| ", "\n", regex=True) if self.two_lines else self.cells
        return np.asarray(texts)

    @cached_property
    def _headings(self) -> list[str]:
        return [
            name.replace(" ", "\n") if self.two_lines and len(name) > _LONGEST_HEADING else name
            for name in self.cells.columns
        ]

    @cached_property
    def _letters(self) -> Array:
        """For each column, the length of its longest line and a gap."""
        columns = zip(self._headings, *self._texts, strict=True)
        return np.array([1 + max(map(len, "\n".join(texts).split("\n"))) for texts in columns])

    @cached_property
    def _widths(self) -> Array:
        return self._letters / self._letters.mean() if self.compact else np.ones(len(self._letters))

    @cached_property
    def _centres(self) -> Array:
        return np.asarray(self._widths.cumsum() - self._widths / 2 - 0.5)

    @property
    def _row_inches(self) -> float:
        return (1 + self.names_above + self.two_lines) * _LINE_INCHES + _ROW_GAP_INCHES

    @property
    def _name_share(self) -> float:
        """How much of a row's height its name takes."""
        return self.names_above * _LINE_INCHES / self._row_inches
