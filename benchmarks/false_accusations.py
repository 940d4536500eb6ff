"""Print how often the report blames a faultless forecaster, and how often it praises a naive rule.

    python benchmarks/false_accusations.py [--records 2000] [--verdicts 400] [--cells]

These are the tables of docs/report.md. An accusation is a sentence that finds a bias, errors that
repeat, a significant shortfall against the toughest rival, or directions worse than chance.

For the first table the report's rules are applied to all records of a cell at once. Some accused
records and some others then go through `pe.report` itself, whose text must agree. For the other
tables every record gets the report's own verdict. The last one shows that the PIT histogram does
not blame a true distribution either: every bar should hold 10 %.
"""

import argparse
import importlib
import re
from collections.abc import Iterator
from itertools import product
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from scipy import stats
from scipy.special import chdtrc
from size_and_power import GAPS, GRID, OTHER_WORLDS, UNEVEN_WORLDS, show, span

import prognose_edu as pe
from prognose_edu.evaluation.table import panels
from prognose_edu.inference.autocorrelation import weaker_test
from prognose_edu.inference.cosine import t_test
from prognose_edu.inference.direction import chi_squared, direction_counts
from prognose_edu.inference.overlap import later_and_earlier, overlap_factor
from prognose_edu.inference.regression import Method, fit_autoregression, mean_test
from prognose_edu.inference.significance import LEVEL
from prognose_edu.inputs import Array
from prognose_edu.measures.arithmetic import compare, difference
from prognose_edu.reporting.findings import FAULT_LEVEL
from prognose_edu.reporting.rivals import (
    NO_CHANGE,
    WithRivals,
    fewest_periods,
    toughest,
    with_rivals,
)
from prognose_edu.simulation.faultless import FaultlessForecaster as World

worlds: Any = importlib.import_module("support.verdict_worlds")  # size_and_power sets the path
SENTENCES = worlds.SENTENCES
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
    realised = compared.actual.reshape(actual.shape)
    based, error = ~np.isnan(realised[0]), forecast - actual
    later, earlier = later_and_earlier(error, h, at)
    efficiency = fit_autoregression(
        later, earlier, Method(h), actual, later_and_earlier(at, h, at)[0]
    )
    slope = efficiency.slope_pvalue
    if h == 1:
        slope = weaker_test(efficiency.slope_t, slope, later, earlier)[1]
    base = actual - realised
    rose, said_up = (compare(x, base)[:, based] >= 0 for x in (actual, forecast))
    a, b, c, d = direction_counts(rose, said_up)
    direction = chdtrc(1, chi_squared(a, b, c, d) / overlap_factor(rose, said_up, h, at[based]))
    rarest = np.minimum(a + b, c + d) * np.minimum(a + c, b + d) / based.sum()
    found = [
        mean_test(error, Method(h), at)[1] < FAULT_LEVEL,
        slope < FAULT_LEVEL,
        worse(compared, h),
        (direction < LEVEL) & (a * d < b * c) & (rarest >= 1),
    ]
    return pd.DataFrame(dict(zip(SENTENCES, found, strict=True))) & (
        based.sum() >= fewest_periods(h)
    )


def worse(compared: WithRivals, h: int) -> Array:
    records = len(compared.counts_in[NO_CHANGE])
    actual, forecast = compared.actual.reshape(records, -1), compared.forecast.reshape(records, -1)
    ratios, counts, rejects = {}, {}, {}
    for name, values in compared.rivals.items():
        rival = values.reshape(records, -1)
        shared = ~np.isnan(rival + actual).all(axis=0)
        if shared.sum() >= fewest_periods(h):
            own, other = ((x - actual)[:, shared] ** 2 for x in (forecast, rival))
            ratios[name] = np.sqrt(own.sum(axis=1) / other.sum(axis=1))
            counts[name] = np.where(compared.counts_in[name], shared.sum(), 0)
            rejects[name] = t_test(difference(own + 1, other + 1), h)[1] < LEVEL
    periods = np.sum(~np.isnan(actual), axis=1)
    chosen = toughest(ratios, counts, periods, np.array([h]))
    found = [(chosen == name) & (ratios[name] > 1) & rejects[name] for name in ratios]
    return np.asarray(np.any([np.zeros(len(actual), dtype=bool), *found], axis=0))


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
        said = [bool(re.search(sentence, text)) for sentence in SENTENCES.values()]
        assert said == found.loc[i].tolist(), (cell, found.loc[i], text)
    return 100 * found.assign(Any=found.any(axis=1)).mean()


def pit_bars(n: int = 100_000) -> Iterator[list[str]]:
    """The lowest and the highest of the PIT histogram's ten bars, for true distributions."""
    rng = np.random.default_rng(0)

    def rain(*shape: int) -> Array:
        return np.asarray(rng.gamma(0.7, 4, shape) * (rng.random(shape) < 0.4))

    cases = {
        "Ensemble of 5": (rng.normal(size=n), rng.normal(size=(n, 5))),
        "Ensemble of 11": (rng.normal(size=n), rng.normal(size=(n, 11))),
        "Poisson counts": (rng.poisson(1.5, n), stats.poisson(1.5)),
        "Rain with dry days, ensemble of 20": (rain(n), rain(n, 20)),
    }
    for name, (actual, distribution) in cases.items():
        bars: Any = pe.plots.pit_histogram(actual, distribution, ax=Figure().subplots()).patches
        yield [name, span(pd.Series([100 * bar.get_height() for bar in bars]))]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--records", type=int, default=2000, help="simulated records a cell")
    parser.add_argument("--checked", type=int, default=1, help="records of each kind a cell")
    parser.add_argument("--verdicts", type=int, default=400, help="records in the other tables")
    parser.add_argument("--cells", action="store_true", help="also print each cell")
    options = parser.parse_args()
    seeds = iter(range(10**6))

    def row(name: str, cells: list[Cell]) -> list[str]:
        found = pd.DataFrame(
            [rates(c, options.records, options.checked, next(seeds)) for c in cells]
        )
        if options.cells:
            print(found.set_axis([f"n = {len(at)}, h = {h}" for _, at, h in cells]).round(1))
        return [name, *(span(found[column], 0) for column in SENTENCES), span(found["Any"])]

    def by_verdicts(name: str, world: Any, columns: list[str]) -> list[str]:
        found = (
            100
            * pd.DataFrame(
                {(n, h): worlds.rates(world, n, h, options.verdicts) for n, h in world.shapes}
            ).T
        )
        if options.cells:
            print(found[columns].round(1))
        shapes = ", ".join(f"{n}" if h == 1 else f"{n} (h = {h})" for n, h in world.shapes)
        return [name, shapes, *(span(found[column], 0) for column in columns)]

    blame = [*SENTENCES, "Any"]
    if options.records:
        show(["Process", *blame], (row(*each) for each in rows_of_the_table()))
    for heading, table, columns in (
        ("Process", worlds.FAULTLESS, blame),
        ("Process and naive rule", worlds.NAIVE, ["Praised"]),
        ("Process and forecaster", worlds.SKILLED, ["Praised"]),
        ("Process and fault", worlds.FAULTY, ["Any"]),
    ):
        show([heading, "n", *columns], (by_verdicts(k, v, columns) for k, v in table.items()))
    show(["True distribution", "Bars of the PIT histogram"], pit_bars())


if __name__ == "__main__":
    main()
