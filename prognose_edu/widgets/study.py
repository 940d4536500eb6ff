"""Lesson 14: Thury's printed tables beside the recomputed ones."""

from math import isnan

import numpy as np
import pandas as pd
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure

from prognose_edu.plots import style
from prognose_edu.studies.thury import Recomputation, recompute_wifo1970
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Choice, Slider
from prognose_edu.widgets.table import Table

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
_TITLE_INCHES = 0.65
_NAMES = {
    "cpi_with_seasonal": "CPI with seasonal goods",
    "cpi_without_seasonal": "CPI without seasonal goods",
    "theil_v_modified": "modified V",
    "kendall_w_methods": "Kendall's W of the methods",
    "within_10_percent": "within 10 %",
}
_WORDS = {
    "theil": "Theil's",
    **{word: word.upper() for word in ["gnp", "rmse", "u", "v", "w", "um", "us", "uc", "ur", "ud"]},
    **{word: word.title() for word in ("march", "june", "september", "december")},
}


def _readable(key: object) -> str:
    """The name of a row or a column in words, short enough for a table."""
    words = " ".join(_WORDS.get(word, word) for word in str(key).split("_"))
    return _NAMES.get(str(key), words.replace(" real", ", real").replace(" nominal", ", nominal"))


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

    def idle_controls(self) -> list[str]:
        idle = {"tolerance": self._only_counts, "rows": not self._halved}
        return [name for name in idle if idle[name]]

    def background(self, figure: Figure) -> None:
        title, table, columns = _PAGES[self.state.table]
        whole, rows = recompute_wifo1970(table), slice(None)
        self._halved = len(whole.printed) > _MOST_ROWS
        if self._halved:
            half = (len(whole.printed) + 1) // 2
            rows = slice(half) if self.state.rows == "top" else slice(half, None)
            title += f" ({self.state.rows} half)"
        parts = [part.iloc[rows, columns] for part in vars(whole).values()]
        self._page = page = Recomputation(*parts)
        self._gaps, self._checked = page.gaps().to_numpy(), int(page.recomputed.count().sum())
        self._only_counts = not (page.last_digit > 0).any(axis=None)
        self._ax = figure.subplots()
        texts = np.vectorize(_cell, otypes=[object])(*parts)
        cells = pd.DataFrame(texts, page.printed.index, page.printed.columns)
        cells = cells.rename(index=_readable, columns=_readable)
        self._table = Table.fitted(cells, self._room.inches) if self._room.stacked else Table(cells)
        self._table.draw(self._ax)
        key = f"Each cell: printed {'above' if self._table.two_lines else '|'} recomputed"
        if self._room.stacked:
            figure.set_figheight(self._table.inches + _TITLE_INCHES)
            figure.suptitle(f"{title}\n{key}", size=10, wrap=True)
        else:
            self._ax.set_title(f"{title}. {key}", size=11)

    def foreground(self) -> str:
        cells = np.argwhere(self._gaps > self.state.tolerance)
        frames = [self._table.frame(row, column) for row, column in cells]
        fill = to_rgba(style.ORANGE, 0.15)
        self._ax.add_artist(PolyCollection(frames, facecolor=fill, edgecolor=style.ORANGE))
        unknown = self._page.rows()["cannot be checked"]
        how = f": counts exactly, others within {self.state.tolerance:g} in the last printed digit."
        return (
            f"{self._checked - len(cells)} of {self._checked} figures here reproduce"
            + (" exactly." if self._only_counts else how)
            + (" The rest are framed." if len(cells) else "")
            + (f" Another {unknown} need data that the study does not print." if unknown else "")
        )
