"""A picture of a distribution: find the best forecast under four losses, and a loss from one."""

from functools import partial
from itertools import combinations_with_replacement

import numpy as np
from matplotlib.figure import Figure

import prognose_edu as pe
from prognose_edu.authoring import Array, Dice, Number, Pick, Picture, Problem, num, table

# The prices of a bunch too many and of a bunch too few.
FLORIST = [(1, 3), (1, 4), (2, 6), (2, 8), (3, 1), (4, 1), (6, 2), (8, 2)]
SUCCESSOR = {"low": (7, 1), "rather low": (2, 1), "rather high": (1, 2), "high": (1, 7)}
# All sets of seven heights, in twentieths, of which one is the highest. That one comes first.
HEIGHTS = [
    heights
    for heights in combinations_with_replacement(range(8, 0, -1), 7)
    if sum(heights) == 20 and heights[0] > heights[1]
]

MODE = "This is the likeliest value, the mode. It is best under the 0-1 loss."
MEDIAN = "This is the median. It is best under the absolute loss."
MEAN = "This is the mean. It is best under the squared loss."


def plot(figure: Figure, *, demand: Array, chances: Array) -> None:
    ax = figure.subplots()
    ax.bar(demand, chances, width=0.4 * (demand[1] - demand[0]), color="grey", edgecolor="C0")
    ax.set(xlabel="outcome A: demand in bunches", ylabel="probability")
    ax.set(xticks=demand, yticks=np.arange(9) / 20, ylim=(0, 0.41))
    ax.grid(axis="y")


def per_cents(dice: Dice) -> Array:
    """Seven probabilities in steps of 5 %, with one peak that is off the middle."""
    peak, *others = dice.choice(HEIGHTS)
    others, short = dice.shuffled(others), dice.integer(0, 2)
    heights = [*sorted(others[:short]), peak, *sorted(others[short:], reverse=True)]
    return np.array([5 * height for height in heights[:: dice.choice([-1, 1])]])


def quantile(demand: Array, percents: Array, over: int, under: int) -> float:
    """The first demand at which the summed probabilities reach under / (over + under)."""
    return float(demand[np.cumsum(percents) * (over + under) >= 100 * under][0])


def level(over: int, under: int) -> str:
    return f"{under} / ({over} + {under}) = {num(under / (over + under))}"


def draw(dice: Dice) -> Problem:
    kind = dice.aim(SUCCESSOR)
    percents, (over, under), step = per_cents(dice), dice.choice(FLORIST), dice.choice([10, 20, 40])
    demand = step * (dice.integer(1, 4) + np.arange(7.0))
    summed = np.cumsum(percents)
    # Where a sum meets a level exactly, a whole stretch of forecasts is best.
    dice.require(
        {50, 100 * over // (over + under), 100 * under // (over + under)}.isdisjoint(summed)
    )
    best_for = partial(quantile, demand, percents)
    peak, middle, swapped = demand[np.argmax(percents)], best_for(1, 1), best_for(under, over)
    hers = best_for(over, under)
    dice.require(middle not in (peak, swapped, hers), hers != peak)
    dice.require(demand @ percents % (100 * step) != 0)  # the mean lies between two bars
    orders = {key: best_for(*prices) for key, prices in SUCCESSOR.items()}
    dice.require([hers, *orders.values()].count(orders[kind]) == 1)

    chances = percents / 100
    best = partial(pe.optimal_forecast, dict(zip(demand, chances, strict=True)))
    mode = best(pe.ZeroOneLoss(), candidates=demand)
    median = best(pe.absolute_loss, candidates=demand)
    mean = best(pe.squared_loss, candidates=np.arange(demand[0], demand[-1], step / 20))
    order = best(pe.LinLinLoss(over=over, under=under), candidates=demand)
    products = " + ".join(f"{num(p)} · {num(a)}" for p, a in zip(chances, demand, strict=True))
    sums = {
        "Demand": [num(a) for a in demand],
        "Probability": [num(p, 2) for p in chances],
        "At or below": [num(total / 100, 2) for total in summed],
    }
    said = {
        key: f"With €{many} for too many and €{few} for too few, the level is {level(many, few)}, "
        f"and the best order is {num(orders[key])}."
        for key, (many, few) in SUCCESSOR.items()
    }
    return Problem(
        "One distribution, many best forecasts",
        """
        The picture shows a made-up predictive distribution of Saturday's demand for flowers at a
        stall. Only these seven outcomes can occur, and each probability is a multiple of 0.05. A
        forecast may be any number, and the best one is the one with the lowest risk.
        """,
        picture=Picture(
            partial(plot, demand=demand, chances=chances),
            alt="A bar for the probability of each demand. "
            + "; ".join(f"{num(a)}: {num(p, 2)}" for a, p in zip(demand, chances, strict=True)),
        ),
        formulas=[
            "Lin-lin loss: the best forecast is the quantile at c_under / (c_over + c_under)"
        ],
        parts=[
            Number(
                "mode",
                "Find the best forecast under the 0-1 loss, which charges 1 for any miss.",
                answer=mode,
                solution=f"The risk is the chance of a miss, so take the likeliest value, the "
                f"mode. The highest bar stands at {num(mode)}.",
                wrong={
                    f"{MEDIAN} Take the likeliest value.": median,
                    f"{MEAN} Take the likeliest value.": mean,
                    "This is the height of the highest bar. Take its demand.": max(chances),
                },
                tolerance=0,
            ),
            Number(
                "mean",
                "Find the best forecast under the squared loss.",
                answer=mean,
                solution=f"""
                The squared loss asks for the mean.

                {products} = {num(mean)}
                """,
                wrong={
                    f"{MODE} Take the mean.": mode,
                    f"{MEDIAN} Take the mean.": median,
                    "This treats the demands as equally likely. Weight them by the bars.": (
                        demand[3] if demand[3] != middle else np.nan
                    ),
                },
                tolerance=0,
            ),
            Number(
                "median",
                "Find the best forecast under the absolute loss.",
                answer=median,
                solution=f"""
                The absolute loss asks for the median. Add up the probabilities from the left.

                {table(sums)}

                The sum first reaches 0.5 at {num(median)}.
                """,
                wrong={
                    f"{MODE} Take the median.": mode,
                    f"{MEAN} Take the median.": mean,
                    "This is the middle bar. Add up the bars' heights until they reach 0.5.": (
                        demand[3] if demand[3] != middle else np.nan
                    ),
                },
                tolerance=0,
            ),
            Number(
                "order",
                f"The florist loses €{over} on each bunch too many, and €{under} on each bunch too "
                "few. How many should she order?",
                answer=order,
                solution=f"""
                Her lin-lin loss asks for the quantile at this level:

                {level(over, under)}

                The sum of the probabilities first reaches it at {num(order)}.
                """,
                wrong={
                    "This is the best order with the prices swapped. The price of too few belongs "
                    "in the numerator.": swapped,
                    f"{MEDIAN} Her two prices differ, so take another quantile.": median,
                    f"{MEAN} Take the quantile that her prices ask for.": mean,
                    f"{MODE} Take the quantile that her prices ask for.": (
                        mode if peak != swapped else np.nan
                    ),
                },
                tolerance=0,
                points=2,
            ),
            Pick(
                "prices",
                "Her successor puts other prices on his errors, and his best order is "
                f"{num(orders[kind])}. Which of these can be his prices?",
                options={
                    key: f"€{many} for a bunch too many, and €{few} for a bunch too few."
                    for key, (many, few) in SUCCESSOR.items()
                },
                right=kind,
                solution=f"{said[kind]} The other prices lead to orders of "
                f"{', '.join(num(x) for key, x in orders.items() if key != kind)}.",
                wrong=said,
                shuffle=False,
            ),
        ],
    )
