"""See from three series of changes, without a calculation, which rival is strong in each."""

from functools import partial
from itertools import product

import numpy as np
from matplotlib.figure import Figure

import prognose_edu as pe
from prognose_edu.authoring import Array, Dice, Pick, Picture, Problem, num, table

YEARS = 30
MISS = 2  # the size of each of the forecaster's errors
COUNTRIES = {"1": "Country 1", "2": "Country 2", "3": "Country 3"}
RIVALS = {"U": "“no change”", "V": "the average change", "W": "the last change"}
OPTIONS = {
    "all": "All three.",
    "u_and_v": "Only “no change” and the average change.",
    "only_u": "Only “no change”.",
    "none": "None of them.",
}
# A verdict, and whether U, V and W are below 1.
VERDICTS = {
    "all": (True, True, True),
    "u_and_v": (True, True, False),
    "only_u": (True, False, False),
    "none": (False, False, False),
}


def plot(figure: Figure, *, growth: dict[str, Array]) -> None:
    axes = figure.subplots(1, 3, sharey=True)
    for ax, (country, actual) in zip(axes, growth.items(), strict=True):
        ax.plot(range(1, YEARS + 1), actual, "o-", color="C0", linewidth=1, markersize=2.5)
        ax.axhline(0, color="grey", linewidth=1, zorder=1)
        ax.set(title=COUNTRIES[country], xlabel="year", xticks=[1, 15, YEARS])
        ax.grid(axis="y")
    axes[0].set(ylabel="growth A in %", yticks=range(-8, 17, 4), ylim=(-9, 16))


def series(dice: Dice, *, is_growing: bool, is_smooth: bool, is_calm: bool) -> Array:
    """A mean of 7 or 0, one long wave or jumps, and a standard deviation of 0.8 or 4."""
    if is_smooth:
        phase = 2 * np.pi * (np.arange(YEARS) + dice.integer(1, YEARS)) / YEARS
        shape = np.sin(phase) + dice.integers(-6, 6, YEARS) / 100
    else:  # evenly spread values, in an order in which neighbours are unlike
        shape = np.arange(YEARS, dtype=float)
        while np.sum(np.diff(shape) ** 2) < 160 * (YEARS - 1):
            shape = np.array(dice.shuffled(shape))
    standard: Array = (shape - shape.mean()) / shape.std()
    return (7 if is_growing else 0) + (0.8 if is_calm else 4) * standard


def wins_in(country: str, growing: str, smooth: str, calm: str) -> tuple[bool, bool, bool]:
    """Whether errors of 2 points beat the rivals of U, V and W in this country."""
    return country == growing or country != calm, country != calm, country not in (calm, smooth)


def rival_rmses(actual: Array) -> dict[str, float]:
    errors = {"U": actual, "V": actual - actual.mean(), "W": np.diff(actual)}
    return {score: float(np.sqrt(np.mean(each**2))) for score, each in errors.items()}


def which_country(name: str, question: str, right: str, solution: str, wrong: str) -> Pick:
    return Pick(
        name,
        question,
        options=COUNTRIES,
        right=right,
        solution=solution,
        wrong=dict.fromkeys(COUNTRIES, wrong),
        shuffle=False,
    )


def draw(dice: Dice) -> Problem:
    verdict = dice.aim(VERDICTS)
    wins = VERDICTS[verdict]
    # One country may be the answer to several parts, so that none can be had by elimination.
    deals = [deal for deal in product(COUNTRIES, repeat=4) if wins_in(*deal) == wins]
    asked, growing, smooth, calm = dice.choice(deals)
    growth = {
        each: series(
            dice, is_growing=each == growing, is_smooth=each == smooth, is_calm=each == calm
        )
        for each in COUNTRIES
    }

    actual = growth[asked]
    forecast = actual + MISS * np.resize([1, -1], YEARS)
    u, v, w = (score(actual, forecast) for score in (pe.theil_u, pe.theil_v, pe.theil_w))
    rmses = {each: rival_rmses(growth[each]) for each in COUNTRIES}
    said = {
        name: f"{name} = {MISS} / {num(rmses[asked][name])} = {num(score)}, so she "
        f"{'beats' if score < 1 else 'loses to'} {RIVALS[name]}."
        for name, score in zip(RIVALS, (u, v, w), strict=True)
    }
    distances = {
        "U": "the outcomes' distances from 0",
        "V": "the outcomes' distances from their mean",
        "W": "the steps from one year to the next",
    }
    seen = {
        name: f"The errors of {RIVALS[name]} are {distances[name]}. Here they are typically "
        f"{'above' if won else 'below'} her {MISS} points."
        for name, won in zip(RIVALS, wins, strict=True)
    }
    spreads = {"RMSE of the average change": [num(rmses[each]["V"], 1) for each in COUNTRIES]}
    return Problem(
        "Strong rivals and weak ones",
        f"""
        The picture shows {YEARS} years of simulated growth in three countries. An economist has
        forecast all three, one year ahead. She misses by {MISS} points every time, so her RMSE is
        {MISS} in each country.

        Her rivals are “no change”, which is a growth of 0 (U), the average change (V) and the last
        change (W). Judge by eye: there is nothing to calculate.
        """,
        picture=Picture(
            partial(plot, growth=growth),
            alt=f"Three line charts on one scale, each of a country's growth over {YEARS} years.",
            size=(6.5, 3.0),
        ),
        formulas=[
            "U = √(Σe² / ΣA²)",
            "V = √(Σe² / Σ(A − Ā)²)",
            "W = √(Σe² / Σ(A_t − A_{t−1})²), both sums over the periods that have an A_{t−1}",
        ],
        parts=[
            which_country(
                "flattered",
                "In which country is her U far below her V?",
                growing,
                f"""
                Only in country {growing} is the average growth far from 0. That makes “no change” a
                weak rival: its RMSE is {num(rmses[growing]["U"], 1)}, against
                {num(rmses[growing]["V"], 1)} for the average change.
                """,
                "Its growth averages 0. So the two rivals forecast the same, and U equals V.",
            ),
            which_country(
                "persistent",
                "In which country is the last change a tougher rival than the average change?",
                smooth,
                f"""
                Only in country {smooth} is each year's growth much like that of the year before.
                The last change has an RMSE of {num(rmses[smooth]["W"], 1)} there, against
                {num(rmses[smooth]["V"], 1)} for the average change.
                """,
                "Its growth jumps up and down, so the last change misses by more than the "
                "average does. Look for a series that moves smoothly.",
            ),
            which_country(
                "calm",
                "In which country is her V largest?",
                calm,
                f"""
                Her RMSE is the same everywhere, so V is largest where the average change errs
                least. That is where growth stays closest to its own mean, in country {calm}.

                {table({"Country": COUNTRIES, **spreads})}
                """,
                "Its growth strays far from its mean. So the average change is a weak rival, "
                "and V is small.",
            ),
            Pick(
                "beaten",
                f"Which of the three rivals does she beat in country {asked}?",
                options=OPTIONS,
                right=verdict,
                solution="\n\n".join(f"{seen[name]} {said[name]}" for name in RIVALS),
                wrong={
                    key: " ".join(
                        seen[name]
                        for name, claimed, won in zip(RIVALS, claims, wins, strict=True)
                        if claimed != won
                    )
                    for key, claims in VERDICTS.items()
                },
                points=2,
            ),
        ],
    )
