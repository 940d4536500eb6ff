"""Five pairs: a forecast swings less than its outcome. Is that a fault? US against UR."""

from itertools import permutations

import numpy as np

import prognose_edu as pe
from prognose_edu.authoring import Array, Dice, Number, Pick, Problem, num, table, term

# Five whole deviations from a mean, by their standard deviation.
DEVIATIONS = {
    2: [(-3, -1, 0, 1, 3)],
    4: [(-7, -1, 1, 2, 5), (-6, -3, 1, 3, 5), (-6, -2, 0, 2, 6)],
    6: [(-9, -5, 3, 4, 7), (-9, -3, -1, 5, 8), (-9, -3, 0, 3, 9)],
    8: [(-13, -2, -1, 5, 11), (-12, -4, 0, 4, 12), (-11, -7, 2, 5, 11), (-10, -9, 3, 7, 9)],
    10: [(-15, -7, 1, 9, 12), (-15, -5, 0, 5, 15), (-13, -11, 5, 8, 11), (-13, -9, 0, 9, 13)],
}
# What to do with the swings, and the slopes b that call for it, in hundredths.
ADVICE = {"shrink": "Shrink them.", "keep": "Keep them as they are.", "widen": "Widen them."}
SLOPES = {"shrink": range(20, 61), "keep": range(100, 101), "widen": range(135, 251)}
NO_MEAN = "This is the sum of the squared errors. Divide it by n = 5."
ROOT = "This is the RMSE. The MSE has no root."


def mean_square(values: Array) -> str:
    return f"({' + '.join(f'{term(x)}²' for x in values)}) / 5"


def deviations(dice: Dice, s_a: int, s_p: int, advice: str) -> tuple[Array, Array]:
    """Those of outcome and forecast, in an order that gives a short r and a fitting slope."""
    sign = dice.choice([-1, 1])
    of_a = [sign * x for x in dice.shuffled(dice.choice(DEVIATIONS[s_a]))]
    orders = []
    for of_p in permutations(dice.choice(DEVIATIONS[s_p])):
        products = sum(a * p for a, p in zip(of_a, of_p, strict=True))
        is_short = 100 * products % (5 * s_a * s_p) == 0
        if is_short and 100 * products // (5 * s_p**2) in SLOPES[advice]:
            orders.append(of_p)
    dice.require(orders)
    return np.array(of_a, dtype=float), np.array(dice.choice(orders), dtype=float)


def draw(dice: Dice) -> Problem:
    advice = dice.aim(ADVICE)
    s_p, s_a = dice.choice([(2, 4), (2, 8), (4, 6), (4, 8), (4, 10), (8, 10)])
    of_a, of_p = deviations(dice, s_a, s_p, advice)
    r, factor = sum(of_a * of_p) / (5 * s_a * s_p), s_a / s_p
    errors, new_errors = of_p - of_a, factor * of_p - of_a
    variance_part, slope_part = (s_p - s_a) ** 2, (s_p - r * s_a) ** 2
    squares, new_squares = sum(errors**2), sum(new_errors**2)
    dice.require(squares <= 450, new_squares >= 10, abs(new_squares - squares) >= 4)
    dice.require(advice == "keep" or round(5 * slope_part / squares, 9) >= 0.03)  # UR is plain

    mean = 5 * dice.integer(5, 12)
    actual, forecast, widened = mean + of_a, mean + of_p, mean + factor * of_p
    shares, new_mse = pe.decompose_mse(actual, forecast), pe.mse(actual, widened)
    mse = shares.mse
    best = f"The best size of the swings is r · s_A = {num(r)} · {s_a} = {num(r * s_a)}."
    reason = {
        "shrink": f"With s_P = {s_p} hers are too wide, though smaller than the outcomes'.",
        "keep": "Hers have just that size. Any rescaling raises the MSE, so her US is no fault.",
        "widen": f"With s_P = {s_p} hers are too small, but the colleague's {s_a} goes too far.",
    }[advice]
    return Problem(
        "Is the forecast too smooth?",
        f"""
        A dealer forecasts how many bicycles she will sell each week. The table has five made-up
        weeks. Outcomes and forecasts both have the mean {mean}, and their correlation is
        r = {num(r)}. The outcomes have the standard deviation s_A = {s_a}. All standard deviations
        divide by n.

        {table({"Week": range(1, 6), "Outcome A": actual, "Forecast P": forecast})}

        A colleague finds her forecasts too smooth. He says that they should swing as widely as the
        outcomes.
        """,
        formulas=[
            "e = P − A",
            "MSE = Σe² / n",
            "s_P = √(Σ(P − P̄)² / n)",
            "US = (s_P − s_A)² / MSE",
            "UR = (s_P − r · s_A)² / MSE",
        ],
        parts=[
            Number(
                "mse",
                "Find her MSE.",
                answer=mse,
                solution=f"""
                The errors e = P − A are {", ".join(map(num, errors))}.

                MSE = {mean_square(errors)} = {num(mse)}
                """,
                wrong={
                    NO_MEAN: 5 * mse,
                    "This divides by n − 1. Divide by n = 5.": 5 * mse / 4,
                    ROOT: np.sqrt(mse),
                },
            ),
            Number(
                "us",
                "Find the variance share US.",
                answer=shares.us,
                solution=f"""
                The forecasts deviate from their mean by {", ".join(map(num, of_p))}.

                s_P = √({mean_square(of_p)}) = {s_p}

                US = ({s_p} − {s_a})² / {num(mse)} = {num(shares.us)}
                """,
                wrong={
                    "This is (s_P − s_A)² itself. Divide it by the MSE.": variance_part,
                    "This computes s_P with n − 1. Divide by n = 5.": (
                        (s_p * np.sqrt(5 / 4) - s_a) ** 2 / mse
                    ),
                    "This subtracts the variances. Subtract s_A from s_P, and then square.": (
                        (s_a**2 - s_p**2) / mse
                    ),
                },
                follows=f"{variance_part} / mse",
                share=True,
                points=2,
            ),
            Number(
                "ur",
                "Find the regression share UR.",
                answer=shares.ur,
                solution=f"UR = ({s_p} − {num(r)} · {s_a})² / {num(mse)} = {num(shares.ur)}",
                wrong={
                    "This is US again. UR compares s_P with r · s_A.": shares.us,
                    "This swaps forecast and outcome. The part is (s_P − r · s_A)².": (
                        (s_a - r * s_p) ** 2 / mse
                    ),
                },
                follows=f"{num(slope_part)} / mse",
                share=True,
            ),
            Number(
                "widened",
                f"The colleague takes each forecast's deviation from {mean}, and multiplies it by "
                f"{num(factor)}. Find the MSE of his forecasts.",
                answer=new_mse,
                solution=f"""
                {table({"Week": range(1, 6), "His forecast": widened, "Error": new_errors})}

                MSE = {mean_square(new_errors)} = {num(new_mse)}

                He has brought US down to 0, and the MSE has
                {"risen" if new_mse > mse else "fallen"}.
                """,
                wrong={
                    "This only takes the variance part off her MSE. Wider swings also enlarge the "
                    "covariance part, so compute his errors.": mse - variance_part,
                    NO_MEAN: 5 * new_mse,
                    ROOT: np.sqrt(new_mse),
                },
            ),
            Pick(
                "advice",
                "The dealer may rescale her swings, the deviations from her mean, by any factor. "
                "What should she do to get the lowest MSE on this record?",
                options=ADVICE,
                right=advice,
                solution=f"""
                {best} {reason}

                Compare s_P with r · s_A, as UR does, and not with s_A, as US does. Five weeks are
                too few to say what will be best in future.
                """,
                wrong=dict.fromkeys(ADVICE, f"{best} {reason}"),
                # UR says whether to rescale. Which way is for s_P and r · s_A to say.
                follows={
                    "shrink": f"ur >= 0.01 and {s_p} > {num(r * s_a)}",
                    "keep": "abs(ur) < 0.01",
                    "widen": f"ur >= 0.01 and {s_p} < {num(r * s_a)}",
                },
            ),
        ],
    )
