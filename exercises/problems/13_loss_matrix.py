"""A loss matrix and three probabilities: compute the risks, and choose the forecast."""

from itertools import combinations

import numpy as np

import prognose_edu as pe
from prognose_edu.authoring import Array, Dice, Number, Pick, Problem, is_clear_of, num, table

CROWDS = ["small", "medium", "large"]
PER_CENTS = [
    (40, 35, 25), (40, 30, 30), (45, 35, 20), (45, 30, 25),
    (55, 30, 15), (55, 25, 20), (60, 30, 10), (60, 25, 15),
]  # fmt: skip


def loss_matrix(dice: Dice) -> Array:
    """A row for each forecast. To be two sizes out costs more than to be one size out."""
    too_low, too_high = dice.integers(1, 9, 2), dice.integers(1, 9, 2)
    far_too_low, far_too_high = (max(near) + dice.integer(1, 6) for near in (too_low, too_high))
    return np.array(
        [
            [0, too_low[0], far_too_low],
            [too_high[0], 0, too_low[1]],
            [far_too_high, too_high[1], 0],
        ]
    )


def per_cents(dice: Dice, likeliest: int) -> Array:
    """Three probabilities, with the largest in the given place."""
    largest, *others = dice.choice(PER_CENTS)
    others = dice.shuffled(others)
    return np.array([*others[:likeliest], largest, *others[likeliest:]])


def risk_mistakes(row: int, losses: Array, chances: Array) -> dict[str, float]:
    own, column = losses[row], losses[:, row]
    return {
        "This runs down the column. A forecast's losses stand in its row.": sum(chances * column),
        "This treats the outcomes as equally likely. Use the probabilities.": sum(own) / 3,
        "This only adds up the row. Weight each loss by its probability.": sum(own),
    }


def risk_part(row: int, losses: Array, chances: Array, risk: float) -> Number:
    crowd, own = CROWDS[row], losses[row]
    products = " + ".join(f"{num(p)} · {num(loss)}" for p, loss in zip(chances, own, strict=True))
    return Number(
        crowd,
        f"What is the organiser's risk, in thousands, if the forecast is “{crowd}”?",
        answer=risk,
        solution=f"""
        Weight each loss in the row of “{crowd}” by the probability of its outcome.

        R({crowd}) = {products} = {num(risk)}
        """,
        wrong=risk_mistakes(row, losses, chances),
    )


def draw(dice: Dice) -> Problem:
    # The likeliest crowd is the best forecast in one draw out of three, and so is no clue.
    best, likeliest = dice.aim(CROWDS), dice.aim(CROWDS)
    percents, losses = per_cents(dice, CROWDS.index(likeliest)), loss_matrix(dice)
    hundredths = losses @ percents
    lowest, second, _ = sorted(hundredths)
    dice.require(hundredths[CROWDS.index(best)] == lowest, second - lowest >= 40)
    chances = percents / 100
    for row, risk in enumerate(hundredths / 100):
        pairs = combinations([risk, *risk_mistakes(row, losses, chances).values()], 2)
        dice.require(*(is_clear_of(one, other, by=0.035 * one) for one, other in pairs))

    risks = pe.LossMatrix(losses, states=CROWDS).risks(chances)
    miss = pe.risk(dict(enumerate(chances)), pe.ZeroOneLoss(), CROWDS.index(likeliest))
    rows = {f"Forecast “{crowd}”": row for crowd, row in zip(CROWDS, losses, strict=True)}
    return Problem(
        "Which crowd should she plan for?",
        f"""
        The organiser of an open-air concert hires staff for the crowd that is forecast: small,
        medium or large. The table has her loss, in thousands of euros, for each forecast (a row)
        and each outcome (a column). Its last row has the outcomes' probabilities. The numbers are
        made up.

        {table({"Outcome": CROWDS} | rows | {"Probability": [num(p, 2) for p in chances]})}
        """,
        formulas=["Risk R(P) = Σ probability(A) · loss(A, P), summed over the outcomes A"],
        parts=[
            Number(
                "scientist",
                "A scientist has the 0-1 loss: 0 for a hit, and 1 for any miss. What is the "
                "lowest risk that he can reach with these probabilities?",
                answer=miss,
                solution=f"""
                His risk is the chance of a miss. It is lowest if he forecasts the likeliest crowd,
                which is “{likeliest}”.

                1 − {num(max(chances))} = {num(miss)}
                """,
                wrong={
                    "This is the chance of a hit. His risk is the chance of a miss.": max(chances),
                    "This is his highest risk. He does best to forecast the likeliest crowd.": (
                        1 - min(chances)
                    ),
                },
                share=True,
            ),
            *(risk_part(row, losses, chances, risks[crowd]) for row, crowd in enumerate(CROWDS)),
            Pick(
                "best",
                "Which forecast is best for the organiser?",
                options={crowd: f"“{crowd.capitalize()}”" for crowd in CROWDS},
                right=best,
                solution=f"“{best.capitalize()}” has the lowest risk, {num(risks[best])}. "
                + (
                    "Here that is also the likeliest crowd, but it need not be."
                    if best == likeliest
                    else f"A {likeliest} crowd is likelier, but her losses count too."
                ),
                wrong={
                    crowd: ("This is the likeliest crowd, but its" if crowd == likeliest else "Its")
                    + f" risk is {num(risks[crowd])}. That of “{best}” is only {num(risks[best])}."
                    for crowd in CROWDS
                },
                follows={
                    crowd: " and ".join(f"{crowd} < {other}" for other in CROWDS if other != crowd)
                    for crowd in CROWDS
                },
                shuffle=False,
            ),
        ],
    )
