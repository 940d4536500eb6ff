"""Lesson 14: Thury's printed tables beside the recomputed ones."""

from math import isnan

import numpy as np
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure

from prognose_edu.plots import style
from prognose_edu.studies.thury import Recomputation, recompute_wifo1970
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Choice, Slider

# What the menu says, the table, and which of its columns fit on the page together.
_PAGES = {
    "regions": ("Table 2: regions", "regions", slice(None)),
    "differences": ("Table 3: first differences", "differences", slice(None)),
    "moments": ("Tables 4, 6: means to correlation", "accuracy", slice(5)),
    "coefficients": ("Tables 4, 6: RMSE, U, V, W", "accuracy", slice(5, 9)),
    "shares": ("Tables 4, 6: MSE shares", "accuracy", slice(9, 14)),
    "correction": ("Tables 4, 6: correction", "accuracy", slice(14, None)),
    "modified_v": ("Table 5: modified V", "modified_v", slice(None)),
    "turns": ("Turning points", "turns", slice(None)),
    "years": ("Table 7: years", "years", slice(None)),
    "netherlands": ("Table 9: the Netherlands", "netherlands", slice(None)),
    "countries": ("Table 10: countries", "countries", slice(None)),
    "revisions": ("Table 14: zones of revisions", "revisions", slice(None)),
    "stage_ranks": ("Table 13: ranks of stages", "stage_ranks", slice(None)),
    "stage_regions": ("Table 15: regions by stage", "stage_regions", slice(None)),
    "stage_rmse": ("Table 16: RMSE by stage", "stage_rmse", slice(None)),
    "stage_ratios": ("Table 17: RMSE ratios", "stage_ratios", slice(None)),
    "figures": ("Totals and single figures", "figures", slice(None)),
}
_MOST_ROWS = 12
_FRAME = np.array([(-0.47, -0.45), (0.47, -0.45), (0.47, 0.45), (-0.47, 0.45)])


def _cell(printed: float, recomputed: float, last_digit: float) -> str:
    """The printed figure, and ours with one digit more."""
    if isnan(printed):
        return ""
    if last_digit == 0:
        return f"{printed:g} | {recomputed:g}"
    digits = round(-np.log10(last_digit))
    ours = "?" if isnan(recomputed) else f"{recomputed:.{digits + 1}f}"
    return f"{printed:.{digits}f} | {ours}"


class StudyExplorer(Explorer):
    """Each figure of the 1970 study beside ours. The tolerance decides what counts as a miss."""

    alt = "A table of printed and recomputed figures, with a frame around each pair that differs."

    def __init__(self) -> None:
        super().__init__(
            tolerance=Slider("Tolerance, last digits", 1.0, 0.5, 10.0, 0.5),
            table=Choice("Table", "stage_rmse", {name: page[0] for name, page in _PAGES.items()}),
            rows=Choice("Long tables", "top", {"top": "top half", "bottom": "bottom half"}),
        )

    def background(self, figure: Figure) -> None:
        title, table, columns = _PAGES[self.state.table]
        whole, rows = recompute_wifo1970(table), slice(None)
        if len(whole.printed) > _MOST_ROWS:
            half = (len(whole.printed) + 1) // 2
            rows = slice(half) if self.state.rows == "top" else slice(half, None)
            title += f" ({self.state.rows} half)"
        parts = [part.iloc[rows, columns] for part in vars(whole).values()]
        self._page = page = Recomputation(*parts)
        self._gaps, self._checked = page.gaps().to_numpy(), int(page.recomputed.count().sum())
        height, width = page.printed.shape
        self._ax = ax = figure.subplots()
        for (row, column), printed in np.ndenumerate(page.printed.to_numpy()):
            text = _cell(printed, *(part.iat[row, column] for part in parts[1:]))
            ax.text(column, row, text, ha="center", va="center", size=10)
        for row in range(0, height, 2):
            ax.axhspan(row - 0.5, row + 0.5, color=style.PALE, alpha=0.5, linewidth=0)
        ax.set_xticks(range(width), page.printed.columns, size=10)
        ax.set_yticks(range(height), page.printed.index, size=10)
        ax.set(xlim=(-0.5, width - 0.5), ylim=(max(height, 10) - 0.5, -0.5))
        ax.tick_params(length=0, labeltop=True, labelbottom=False)
        ax.spines[:].set_visible(False)
        ax.set_title(f"{title}. Each cell: printed | recomputed", size=11)

    def foreground(self) -> str:
        cells = np.argwhere(self._gaps > self.state.tolerance)
        frames = list(cells[:, None, ::-1] + _FRAME)
        fill = to_rgba(style.ORANGE, 0.15)
        self._ax.add_artist(PolyCollection(frames, facecolor=fill, edgecolor=style.ORANGE))
        unknown = self._page.rows()["cannot be checked"]
        return (
            f"{self._checked - len(cells)} of {self._checked} figures here reproduce: "
            f"counts exactly, others within {self.state.tolerance:g} in the last printed digit."
            + (" The rest are framed." if len(cells) else "")
            + (f" Another {unknown} need data that the study does not print." if unknown else "")
        )
