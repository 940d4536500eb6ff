"""Print how often each test rejects at the 5 % level, as the tables of docs/tests.md.

python benchmarks/size_and_power.py [--records 5000] [--cells]
"""

import argparse
import importlib
import sys
from collections.abc import Callable, Iterable
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from prognose_edu.inputs import Array
from prognose_edu.simulation.experiments import rejection_rate
from prognose_edu.simulation.faultless import FaultlessForecaster as World

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
support: Any = importlib.import_module("support.size")
RATIONALITY, RoughWorld, pvalues = support.RATIONALITY, support.RoughWorld, support.pvalues

TESTS = [*RATIONALITY, "Diebold-Mariano", "Wilcoxon", "direction", "encompassing"]
SHAPES = [(n, h) for n, h in product((20, 40, 80), (2, 4, 8)) if n >= 5 * h]
GRID = [World(0.5), World(0.9)]
OTHER_WORLDS = {
    "φ = −0.5": World(-0.5),
    "φ = 0.99": World(0.99),
    "Random walk": World(1),
    "AR(2) with a cycle": World([1.3, -0.6]),
    "Seasonal, lag 4": World([0.3, 0, 0, 0.5]),
    "Fixed seasons": RoughWorld(0.5, kind="seasons"),
    "Year-on-year rates": World(0.6, overlap=4),
    "Foresight 0.5": World(0.9, foresight=0.5),
    "t shocks, 3 df": World(0.7, df=3),
    "Skewed shocks": RoughWorld(0.7, kind="skewed"),
    "Volatility clusters": RoughWorld(0.7, kind="clustered"),
    "One storm": RoughWorld(0.7, kind="storm"),
}
UNEVEN_WORLDS = {
    "Errors grow by 2 % a period": RoughWorld(0.7, kind="growing"),
    "Each rival has its own volatility": RoughWorld(0.7, kind="own clusters"),
    "The same, with swings twice as wide": RoughWorld(0.7, kind="own clusters", swing=1),
}
UNEVEN_SHAPES = [*SHAPES, (80, 1), (150, 1), (150, 2)]  # here a long record does the most harm
OTHER_SHAPES = {
    "h = 1, n = 20, 40, 80": [(20, 1), (40, 1), (80, 1)],
    "h = 3, 6, 12, n = 30, 60, 120": [(30, 3), (60, 3), (30, 6), (60, 6), (60, 12), (120, 12)],
    "Short: n = 3h, 4h": [(6, 2), (8, 2), (12, 4), (16, 4), (24, 8), (32, 8)],
    "Long: n = 300": [(300, 2), (300, 8)],
}


def thinned(n: int, share: float) -> Array:
    """n periods, with this share of the calendar missing at random."""
    return np.sort(np.random.default_rng(n).choice(round(n / (1 - share)), n, replace=False))


GAPS: dict[str, Callable[[int], Array]] = {
    "Gaps: 10 % at random": lambda n: thinned(n, 0.1),
    "Gaps: 40 % at random": lambda n: thinned(n, 0.4),
    "Gaps: every fourth period": lambda n: np.arange(n) + np.arange(n) // 3,
    "Gaps: one as long as the record": lambda n: np.arange(n) + n * (np.arange(n) >= n // 2),
}


def sizes(cells: Iterable[tuple[World, int | Array, int]], records: int) -> pd.DataFrame:
    """The false alarms in per cent, with a row for each cell."""
    rows = []
    for seed, cell in enumerate(cells):
        found = pvalues(*cell, count=records, seed=seed)
        for method in "auto", "textbook":
            found["any of the first three", method] = np.fmin.reduce(
                [found[test, method] for test in RATIONALITY]
            )
        rows.append({key: 100 * rejection_rate(p) for key, p in found.items()})
        if getattr(cell[0], "kind", "") == "seasons":
            rows[-1]["direction", "auto"] = np.nan  # whoever knows the seasons does beat chance
    return pd.DataFrame(rows)


def powers(cells: Iterable[tuple[World, int, int]], records: int) -> pd.DataFrame:
    """The flaws found in per cent, also with a threshold that gives each test a size of 5 %."""
    rows = []
    for seed, cell in enumerate(cells):
        null, flawed = (pvalues(*cell, flawed=f, count=records, seed=seed) for f in (False, True))
        row = {key: 100 * rejection_rate(p) for key, p in flawed.items()}
        for test in TESTS:
            fair = np.quantile(np.nan_to_num(null[test, "textbook"], nan=1), 0.05)
            row[test, "fair"] = 100 * float(np.mean(flawed[test, "textbook"] < fair))
        rows.append(row)
    return pd.DataFrame(rows)


def span(values: pd.Series, digits: int = 1) -> str:
    if values.isna().all():
        return ""
    return "–".join(dict.fromkeys(f"{end:.{digits}f}" for end in (values.min(), values.max())))


def show(heads: list[str], rows: Iterable[list[str]]) -> None:
    print("|", " | ".join(heads), "|\n|:--|" + "--:|" * (len(heads) - 1))
    for row in rows:
        print("|", " | ".join(row), "|", flush=True)
    print()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--records", type=int, default=5000, help="simulated records a cell")
    parser.add_argument("--cells", action="store_true", help="also print each cell of the grid")
    options = parser.parse_args()
    grid = [(world, n, h) for world in GRID for n, h in SHAPES]
    size, power = sizes(grid, options.records), powers(grid, options.records)
    rows = [
        [test, span(size[test, "auto"]), span(size[test, "textbook"])]
        + [
            f"{power[test, method].mean():.0f}" if test in TESTS else ""
            for method in ("auto", "textbook", "fair")
        ]
        for test in [*TESTS, "any of the first three"]
    ]
    heads = ["Size, auto", "Size, textbook", "Power, auto", "Power, textbook"]
    show(["Test", *heads, "Power, textbook held to 5 %"], rows)
    if options.cells:
        labels = [f"φ = {world.persistence}, n = {n}, h = {h}" for world, n, h in grid]
        for name, table in ("Size", size), ("Power", power):
            cells = table[[(test, "auto") for test in TESTS]].map("{:.1f}".format).to_numpy()
            show([name, *TESTS], ([a, *b] for a, b in zip(labels, cells, strict=True)))

    trials: dict[str, list[tuple[World, int | Array, int]]] = {}
    for name, world in OTHER_WORLDS.items():
        trials[name] = [(world, n, h) for n, h in SHAPES]
    for name, world in UNEVEN_WORLDS.items():
        trials[name] = [(world, n, h) for n, h in UNEVEN_SHAPES]
    for name, shapes in OTHER_SHAPES.items():
        trials[name] = [(world, n, h) for world in GRID for n, h in shapes]
    for name, places in GAPS.items():
        trials[name] = [(world, places(n), h) for world, n, h in grid]
    tables = ((name, sizes(cells, options.records)) for name, cells in trials.items())
    show(
        ["Size, auto", *TESTS],
        ([name, *(span(table[test, "auto"], 0) for test in TESTS)] for name, table in tables),
    )


if __name__ == "__main__":
    main()
