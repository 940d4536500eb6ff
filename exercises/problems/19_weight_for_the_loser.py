"""Two forecasters, four years: find the optimal weight, and say what the worse one is worth."""

import numpy as np

import prognose_edu as pe
from prognose_edu.authoring import Array, Dice, Number, Pick, Problem, is_clear_of, num, table, term

VERDICTS = {
    "much": "Even the plain mean of the two beats expert a.",
    "little": "The plain mean loses to expert a, but a smaller positive weight on b wins.",
    "none": "Every positive weight on b does worse than expert a alone.",
}
# The optimal weights, in hundredths, that plainly lead to each. The plain mean wins above 0.25.
WEIGHTS = {"much": range(32, 44), "little": range(12, 21), "none": range(-70, -19)}
NO_MEAN = "This is the sum of the squared errors. Divide it by n = 4."
MIXED_MSES = "This combines the two MSEs, so no errors can cancel. Combine the errors first."


def squares(values: Array) -> str:
    return " + ".join(f"{term(x)}²" for x in values)


def draw(dice: Dice) -> Problem:
    verdict = dice.aim(VERDICTS)
    e_a = dice.integers(-3, 3, 4)
    e_b = dice.integers(-5, 5, 4) + (e_a if verdict == "none" else 0)
    gap = e_a - e_b
    above, below, squares_a = int(sum(e_a * gap)), int(sum(gap**2)), int(sum(e_a**2))
    dice.require(below > 0, squares_a >= 6, max(abs(e_b)) <= 7)
    dice.require(100 * above // below in WEIGHTS[verdict])
    # The best weight removes from 10 % to 80 % of a's MSE.
    dice.require(squares_a * below <= 10 * above**2 <= 8 * squares_a * below)
    mse_a, mse_b = squares_a / 4, sum(e_b**2) / 4
    if_unrelated = mse_a / (mse_a + mse_b)
    dice.require(is_clear_of(abs(above) / below, if_unrelated, by=0.025))

    actual = dice.integers(12, 24, 4)
    p_a, p_b, e_mean = actual + e_a, actual + e_b, (e_a + e_b) / 2
    w = pe.combination_weight(actual, p_a, p_b)
    plain, best = (pe.mse(actual, (1 - x) * p_a + x * p_b) for x in (0.5, w))
    e_best = e_a - w * gap
    products = " + ".join(f"{term(e)} · {term(g)}" for e, g in zip(e_a, gap, strict=True))
    on_mean = (
        f"The plain mean has an MSE of {num(plain)}, "
        f"{'below' if verdict == 'much' else 'above'} the {num(mse_a)} of expert a."
    )
    on_weight = (
        "The optimal weight is negative, so the MSE rises with every step from a towards b."
        if verdict == "none"
        else f"The optimal weight is positive, and lowers the MSE to {num(best)}."
    )
    years = {"Year": range(1, 5)}
    return Problem(
        "Does the loser deserve a weight?",
        f"""
        Two experts, a and b, forecast a region's apple harvest, in thousands of tonnes. On these
        four made-up years expert a is better, with an MSE of {num(mse_a)} against {num(mse_b)}.

        {table(years | {"Outcome A": actual, "Forecast P_a": p_a, "Forecast P_b": p_b})}

        A combined forecast is (1 − w) · P_a + w · P_b. The weight w of expert b may be negative.
        """,
        formulas=[
            "e = P − A",
            "MSE = Σe² / n",
            "Optimal weight of b: w = Σ(e_a · (e_a − e_b)) / Σ(e_a − e_b)²",
        ],
        parts=[
            Number(
                "plain",
                "Find the MSE of the plain mean of the two forecasts.",
                answer=plain,
                solution=f"""
                The error of the mean is the mean of the two errors.

                {table(years | {"e_a": e_a, "e_b": e_b, "Their mean": e_mean})}

                MSE = ({squares(e_mean)}) / 4 = {num(plain)}
                """,
                wrong={MIXED_MSES: (mse_a + mse_b) / 2, NO_MEAN: 4 * plain},
            ),
            Number(
                "w",
                "Find the optimal weight w for these years.",
                answer=w,
                solution=f"""
                The gaps e_a − e_b are {", ".join(map(num, gap))}.

                Σ(e_a · (e_a − e_b)) = {products} = {num(above)}

                Σ(e_a − e_b)² = {squares(gap)} = {below}

                w = {num(above)} / {below} = {num(w)}
                """,
                wrong={
                    "This is the weight of a. That of b is 1 minus this.": 1 - w,
                    "This has the wrong sign. With e = P − A, the gap e_a − e_b is P_a − P_b.": -w,
                    "This weighs by the two MSEs alone, and ignores how the errors move together. "
                    "Use the errors of each year.": if_unrelated,
                },
                points=2,
            ),
            Number(
                "best",
                "Find the MSE of the combined forecast with that weight.",
                answer=best,
                solution=f"""
                Each error is e_a − w · (e_a − e_b). That gives {", ".join(map(num, e_best))}.

                MSE = ({squares(e_best)}) / 4 = {num(best)}
                """,
                wrong={
                    MIXED_MSES: (1 - w) * mse_a + w * mse_b,
                    "This gives the weight w to a. It belongs to b.": sum((e_b + w * gap) ** 2) / 4,
                    NO_MEAN: 4 * best,
                },
                follows=f"({squares_a} - 2 * w * ({above}) + w**2 * {below}) / 4",
            ),
            Pick(
                "worth",
                "So what is expert b worth on this record, judged by the MSE?",
                options=VERDICTS,
                right=verdict,
                solution=f"""
                {on_mean} {on_weight}

                This is hindsight. A weight from only four years may well do harm in later ones.
                """,
                wrong={key: on_mean if "much" in (key, verdict) else on_weight for key in VERDICTS},
                follows={
                    "much": f"plain < {mse_a}",
                    "little": f"plain > {mse_a} and w > 0",
                    "none": f"plain > {mse_a} and w < 0",
                },
            ),
        ],
    )
