"""Print how often the report accuses a faultless forecaster, as the table of docs/report.md.

    python benchmarks/false_accusations.py [--records 2000] [--checked 1] [--cells]

An accusation is a sentence that finds a bias, errors that repeat, a significant shortfall against
the toughest rival, or directions worse than chance. The report's rules are applied to all records
of a cell at once. Some accused records and some others then go through `pe.report` itself, whose
text must agree.
"""

import argparse
import re
from collections.abc import Iterator
from itertools import product

import numpy as np
import pandas as pd
from scipy.special import chdtrc
from size_and_power import GAPS, GRID, OTHER_WORLDS, UNEVEN_WORLDS, show, span

import prognose_edu as pe
from prognose_edu.evaluation.table import panels
from prognose_edu.inference.cosine import t_test
from prognose_edu.inference.direction import chi_squared, direction_counts
from prognose_edu.inference.overlap import later_and_earlier, overlap_factor
from prognose_edu.inference.regression import Method, fit_autoregression, mean_test
from prognose_edu.inference.significance import LEVEL
from prognose_edu.inputs import Array
from prognose_edu.measures.arithmetic import compare, difference
from prognose_edu.reporting.autocorrelation import robust_pvalue
from prognose_edu.reporting.contest import fewest_periods
from prognose_edu.reporting.findings import FAULT_LEVEL
from prognose_edu.reporting.rivals import WithRivals, with_rivals
from prognose_edu.simulation.faultless import FaultlessForecaster as World

SENTENCES = {
    "bias": "a significant bias",
    "errors repeat": "helps to predict",
    "worse than a rival": "Significantly worse",
    "direction": "significantly worse than chance",
}
SHAPES = [(n, h) for n, h in product((20, 40, 80), (1, 2, 4, 8)) if n >= 5 * h]
Cell = tuple[World, Array, int]


def rows_of_the_table() -> Iterator[tuple[str, list[Cell]]]:
    def cells(worlds: list[World], shapes: list[tuple[int, int]] = SHAPES) -> list[Cell]:
        return [(world, np.arange(n), h) for world in worlds for n, h in shapes]

    for overlap in 1, 4:
        for phi in 0, 0.5, 0.9:
            name = f"φ = {phi}, rates on a year earlier" if overlap > 1 else f"φ = {phi}"
            yield name, cells([World(phi, overlap=overlap)])
    for name, world in OTHER_WORLDS.items():
        if world.overlap == 1:
            yield name, cells([world])
    yield "h = 3, 6, 12", cells(GRID, [(30, 3), (60, 3), (30, 6), (60, 6), (60, 12), (120, 12)])
    yield "Long: n = 300", cells(GRID, [(300, 1), (300, 2), (300, 8)])
    for name, periods in GAPS.items():
        yield name, [(world, periods(n), h) for world in GRID for n, h in SHAPES if n >= 20 * h]
    for name, world in UNEVEN_WORLDS.items():
        yield (
            name.replace("Each rival has its own", "Spells of"),
            cells([world], [*SHAPES, (150, 1), (150, 2)]),
        )


def accusations(table: pd.DataFrame, at: Array, h: int) -> pd.DataFrame:
    """Whether the report says each of the `SENTENCES`, with a row for each record."""
    ((panel, columns),) = panels(table)
    actual, forecast = (columns[name].reshape(-1, len(at)) for name in ("actual", "forecast"))
    compared = with_rivals(panel, columns, panel.horizons, "levels", "absolute")
    realised, predicted, *rivals = (
        values.reshape(actual.shape) for values in (*compared[:2], *compared.rivals.values())
    )
    based, error = ~np.isnan(realised[0]), forecast - actual
    later, earlier = later_and_earlier(error, h, at)
    efficiency = fit_autoregression(
        later, earlier, Method(h), actual, later_and_earlier(at, h, at)[0]
    )
    slope = (
        efficiency.slope_pvalue if h > 1 else robust_pvalue(efficiency.slope_pvalue, later, earlier)
    )
    base = actual - realised
    rose, said_up = (compare(x, base)[:, based] >= 0 for x in (actual, forecast))
    a, b, c, d = direction_counts(rose, said_up)
    direction = chdtrc(1, chi_squared(a, b, c, d) / overlap_factor(rose, said_up, h, at[based]))
    rarest = np.minimum(a + b, c + d) * np.minimum(a + c, b + d) / based.sum()
    found = [
        mean_test(error, Method(h), at)[1] < FAULT_LEVEL,
        slope < FAULT_LEVEL,
        worse(WithRivals(realised, predicted, dict(zip(compared.rivals, rivals, strict=True))), h),
        (direction < LEVEL) & (a * d < b * c) & (rarest >= 1),
    ]
    return pd.DataFrame(dict(zip(SENTENCES, found, strict=True))) & (
        based.sum() >= fewest_periods(h)
    )


def worse(compared: WithRivals, h: int) -> Array:
    ratios, pvalues = [], []
    enough = max(np.sum(~np.isnan(compared.actual[0])) / 2, fewest_periods(h))
    for rival in compared.rivals.values():
        if (shared := ~np.isnan(rival[0] + compared.actual[0])).sum() >= enough:
            own, other = ((x - compared.actual)[:, shared] ** 2 for x in (compared.forecast, rival))
            ratios.append(own.sum(axis=1) / other.sum(axis=1))
            gaps = difference(own + 1, other + 1)
            pvalues.append(t_test(gaps, h)[1])
    if not ratios:
        return np.zeros(len(compared.actual), dtype=bool)
    toughest = np.argmax(ratios, axis=0)
    return np.asarray((np.max(ratios, axis=0) > 1) & (np.choose(toughest, pvalues) < LEVEL))


def rates(cell: Cell, records: int, checked: int, seed: int) -> pd.Series:
    world, at, h = cell
    simulated = world.records(int(at[-1]) + 1, h, count=records, seed=seed)
    columns = {name: getattr(simulated, name)[:, at].ravel() for name in ("actual", "forecast")}
    quarters = pd.PeriodIndex.from_ordinals(np.tile(at, records), freq="Q")
    table = pd.DataFrame(columns).assign(
        variable=np.repeat(np.arange(records), len(at)), period=quarters, horizon=h
    )
    found = accusations(table, at, h)
    for i in found.groupby(found.any(axis=1)).head(checked).index:
        text = re.sub(r"\s+", " ", str(pe.report(table[table["variable"] == i])))
        said = [sentence in text for sentence in SENTENCES.values()]
        assert said == found.loc[i].tolist(), (cell, found.loc[i], text)
    return 100 * found.assign(any=found.any(axis=1)).mean()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--records", type=int, default=2000, help="simulated records a cell")
    parser.add_argument("--checked", type=int, default=1, help="records of each kind a cell")
    parser.add_argument("--cells", action="store_true", help="also print each cell")
    options = parser.parse_args()
    seeds = iter(range(10**6))

    def row(name: str, cells: list[Cell]) -> list[str]:
        found = pd.DataFrame(
            [rates(c, options.records, options.checked, next(seeds)) for c in cells]
        )
        if options.cells:
            print(found.set_axis([f"n = {len(at)}, h = {h}" for _, at, h in cells]).round(1))
        return [name, *(span(found[column], 0) for column in SENTENCES), span(found["any"])]

    show(["World", *SENTENCES, "any"], (row(*each) for each in rows_of_the_table()))


if __name__ == "__main__":
    main()
