"""Try an earlier line on four later days, against the raw forecast and the earlier average."""

from itertools import combinations

import numpy as np

import prognose_edu as pe
from prognose_edu.authoring import Array, Dice, Number, Pick, Problem, num, table, term

OPTIONS = {
    "both": "Both the raw forecast and the earlier average.",
    "only_raw": "Only the raw forecast.",
    "only_average": "Only the earlier average.",
    "neither": "Neither the raw forecast nor the earlier average.",
}
# A verdict, and whether the corrected forecast beats the raw one and the earlier average.
VERDICTS = {
    "both": (True, True),
    "only_raw": (True, False),
    "only_average": (False, True),
    "neither": (False, False),
}
RIVALS = {"raw": "the raw forecast", "average": "the earlier average"}
NO_MEAN = "This is the sum of the squared errors. Divide it by n = 4."
ROOT = "This is the RMSE. The MSE has no root."


def mean_square(errors: Array) -> str:
    return f"({' + '.join(f'{term(e)}²' for e in errors)}) / 4"


def condition(wins: tuple[bool, bool]) -> str:
    signs = ("<" if won else ">" for won in wins)
    return " and ".join(f"corrected {sign} {x}" for sign, x in zip(signs, RIVALS, strict=True))


def draw(dice: Dice) -> Problem:
    verdict = dice.aim(VERDICTS)
    fifths, centre = dice.choice([2, 3, 4, 6, 7]), 5 * dice.integer(7, 11)
    b, average = fifths / 5, centre + dice.choice([-1, 1]) * dice.integer(3, 7)
    a = average - fifths * centre // 5  # the line runs through the two earlier means
    forecast = centre + 5.0 * np.array(dice.shuffled(range(-3, 4))[:4])
    corrected = a + fifths * forecast / 5
    # Outcomes near a forecast make it the likely winner.
    near = {
        (True, True): corrected,
        (True, False): np.full(4, average),
        (False, True): forecast,
        (False, False): (forecast + average) // 2,
    }[VERDICTS[verdict]]
    actual = near + dice.integers(-5, 5, 4)
    of_raw, of_line, of_average = forecast - actual, corrected - actual, average - actual
    sums = [sum(errors**2) for errors in (of_line, of_raw, of_average)]
    dice.require((sums[0] < sums[1], sums[0] < sums[2]) == VERDICTS[verdict])
    dice.require(abs(a) >= 2, min(sums) >= 20, max(sums) <= 900)
    dice.require(abs(sum(of_average)) >= 10)  # so that hindsight gives another average
    dice.require(*(5 * max(pair) >= 6 * min(pair) for pair in combinations(sums, 2)))

    mses = {
        "raw": pe.mse(actual, forecast),
        "corrected": pe.mse(actual, corrected),
        "average": pe.mse(actual, np.full(4, average)),
    }
    said = [
        f"The corrected forecast {'beats' if won else 'loses to'} {rival}, with an MSE of "
        f"{num(mses['corrected'])} against {num(mses[key])}."
        for (key, rival), won in zip(RIVALS.items(), VERDICTS[verdict], strict=True)
    ]
    return Problem(
        "Does the line pass the test?",
        f"""
        A hotel forecasts how many rooms it will let each Saturday. Last year's outcomes had the
        mean {average}, which we call the earlier average. A line fitted to last year lowered that
        year's MSE. It replaces the raw forecast P by {num(a)} + {num(b)} · P.

        The table has four Saturdays of this year, which played no part in the fit. The numbers are
        made up.

        {table({"Saturday": range(1, 5), "Outcome A": actual, "Raw forecast P": forecast})}
        """,
        formulas=["e = P − A", "MSE = Σe² / n"],
        parts=[
            Number(
                "raw",
                "Find the MSE of the raw forecasts on these four days.",
                answer=mses["raw"],
                solution=f"""
                The errors e = P − A are {", ".join(map(num, of_raw))}.

                MSE = {mean_square(of_raw)} = {num(mses["raw"])}
                """,
                wrong={NO_MEAN: 4 * mses["raw"], ROOT: np.sqrt(mses["raw"])},
            ),
            Number(
                "corrected",
                "Correct the four forecasts with last year's line, and find their MSE.",
                answer=mses["corrected"],
                solution=f"""
                The first becomes {num(a)} + {num(b)} · {num(forecast[0])} = {num(corrected[0])}.

                {table({"Saturday": range(1, 5), "Corrected": corrected, "Error": of_line})}

                MSE = {mean_square(of_line)} = {num(mses["corrected"])}
                """,
                wrong={
                    NO_MEAN: 4 * mses["corrected"],
                    ROOT: np.sqrt(mses["corrected"]),
                    "This compares the corrected forecasts with the raw ones. Compare them with "
                    "the outcomes.": np.mean((corrected - forecast) ** 2),
                    "This puts the outcomes into the line. Put in the forecasts.": (
                        np.mean((a + b * actual - actual) ** 2)
                    ),
                },
                points=2,
            ),
            Number(
                "average",
                "A rival always forecasts the earlier average. Find its MSE on these four days.",
                answer=mses["average"],
                solution=f"""
                It always says {average}, so its errors are {", ".join(map(num, of_average))}.

                MSE = {mean_square(of_average)} = {num(mses["average"])}
                """,
                wrong={
                    NO_MEAN: 4 * mses["average"],
                    ROOT: np.sqrt(mses["average"]),
                    "This uses the mean of these four outcomes, which nobody knew beforehand. Use "
                    "last year's.": np.var(actual),
                },
            ),
            Pick(
                "beaten",
                "Out of sample, what does the corrected forecast beat on this record?",
                options=OPTIONS,
                right=verdict,
                solution=f"""
                {" ".join(said)}

                Last year was no test, since in sample the best line cannot lose. New days are a
                real test, but four are too few to settle the matter.
                """,
                wrong={
                    key: " ".join(said[i] for i in (0, 1) if wins[i] != VERDICTS[verdict][i])
                    for key, wins in VERDICTS.items()
                },
                follows={key: condition(wins) for key, wins in VERDICTS.items()},
            ),
        ],
    )
