"""From means, standard deviations and r: fit a + bP, use it, and weigh its gain against chance."""

import numpy as np

import prognose_edu as pe
from prognose_edu.authoring import Array, Dice, Number, Pick, Problem, is_clear_of, num, table, term

VERDICTS = {
    "chance": "The gain is not large. Chance alone could well have given it.",
    "bias": "The gain is large, and most of it comes from removing a bias.",
    "slope": "The gain is large, and most of it comes from mending the slope.",
}
# The values of s_A, s_P and ten times r that give a slope with one decimal, from 0.4 to 1.6.
FIGURES = [
    (s_a, s_p, tenths)
    for s_a in range(5, 16)
    for s_p in range(4, 16)
    for tenths in range(5, 10)
    if tenths * s_a % s_p == 0 and 4 <= tenths * s_a // s_p <= 16
    if s_p != s_a and tenths * s_a != 10 * s_p
]


def sample(mean_a: int, mean_p: int, s_a: int, s_p: int, r: float) -> tuple[Array, Array]:
    """Four outcomes and forecasts that have exactly these figures."""
    shared, own = np.array([1, 1, -1, -1]), np.array([1, -1, 1, -1])
    return mean_a + s_a * (r * shared + np.sqrt(1 - r**2) * own), mean_p + float(s_p) * shared


def plain_verdict(n: int, bias_part: float, slope_part: float, scatter: float) -> str:
    """The verdict, or "" if it is a close call."""
    removed = bias_part + slope_part
    times_chance = round(removed / (removed + scatter) / (2 / n), 9)
    from_bias = round(bias_part / removed, 9)
    if 0.7 <= times_chance <= 1.5:
        return "chance"
    if times_chance >= 4 and is_clear_of(from_bias, 0.5, by=0.2):
        return "bias" if from_bias > 0.5 else "slope"
    return ""


def draw(dice: Dice) -> Problem:
    verdict = dice.aim(VERDICTS)
    n, (s_a, s_p, tenths) = dice.choice([12, 16, 20, 25]), dice.choice(FIGURES)
    r = tenths / 10
    bias = dice.choice([-1, 1]) * dice.integer(2, 9 if verdict == "bias" else 4)
    slope_part, scatter = (s_p - r * s_a) ** 2, (1 - r**2) * s_a**2
    dice.require(plain_verdict(n, bias**2, slope_part, scatter) == verdict)
    mean_p = dice.integer(30, 45)
    mean_a, new = mean_p - bias, mean_p + dice.choice([-1, 1]) * dice.integer(s_p, 3 * s_p // 2)
    dice.require(is_clear_of(mean_a, r * s_a / s_p * mean_p, by=3))

    line = pe.linear_correction(*sample(mean_a, mean_p, s_a, s_p, r))
    a, b, before, after = line.intercept, line.slope, line.mse_before, line.mse_after
    corrected, gain, limit = line.apply(new), 1 - after / before, 6 / n
    on_size = (
        f"The gain is 1 − {num(after)} / {num(before)} = {num(gain)}. That is "
        f"{'below' if verdict == 'chance' else 'above'} the limit of 3 · 2 / {n} = {num(limit)}."
    )
    on_source = (
        f"The MSE falls by {num(before)} − {num(after)} = {num(before - after)}. Of that, the bias "
        f"makes up ({mean_p} − {mean_a})² = {bias**2}, and the wrong slope the other "
        f"{num(slope_part)}."
    )
    is_large = f"1 - after / {num(before)} > 6 / {n}"
    figures = table(
        {
            "Series": ["Mean", "Standard deviation"],
            "Outcome A": [mean_a, s_a],
            "Forecast P": [mean_p, s_p],
        }
    )
    return Problem(
        "Fit the line, and weigh its gain",
        f"""
        A garage forecasts how many cars it will repair each week. The table sums up {n} independent
        weeks, with standard deviations that divide by n. The correlation of forecast and outcome is
        r = {num(r)}, and the MSE is {num(before)}. The numbers are made up.

        {figures}

        The owner wants to replace each forecast P by the best linear correction a + bP. The gain of
        this line is the share of the MSE that it removes.
        """,
        formulas=[
            "b = r · s_A / s_P",
            "a = Ā − b · P̄",
            "MSE = (P̄ − Ā)² + (s_P − r · s_A)² + (1 − r²) · s_{A}²",
        ],
        parts=[
            Number(
                "b",
                "Find the slope b.",
                answer=b,
                solution=f"b = r · s_A / s_P = {num(r)} · {s_a} / {s_p} = {num(b)}",
                wrong={
                    "This is the slope of P on A. Multiply r by s_A / s_P.": r * s_p / s_a,
                    "This only matches the swings. Multiply it by r.": s_a / s_p,
                    "This is the correlation. Multiply it by s_A / s_P.": r,
                },
            ),
            Number(
                "a",
                "Find the intercept a.",
                answer=a,
                solution=f"a = Ā − b · P̄ = {mean_a} − {num(b)} · {mean_p} = {num(a)}",
                wrong={
                    "This is Ā − P̄, which fits only a slope of 1. Take Ā − b · P̄.": -bias,
                    "This swaps the two means. Take Ā − b · P̄.": mean_p - b * mean_a,
                },
                follows=f"{mean_a} - b * {mean_p}",
            ),
            Number(
                "corrected",
                f"The forecast for next week is {new} cars. Correct it, to one decimal.",
                answer=corrected,
                solution=f"a + b · P = {term(a)} + {num(b)} · {new} = {num(corrected)}",
                wrong={
                    "This leaves out the intercept. Add a.": b * new,
                    "This only removes the bias. Use the slope too: a + b · P.": new - bias,
                },
                follows=f"a + b * {new}",
                tolerance=0.25,
            ),
            Number(
                "after",
                f"Find the MSE that the corrected forecasts would have had in those {n} weeks.",
                answer=after,
                solution=f"""
                In sample the line removes the bias and the wrong slope. Only the scatter is left.

                (1 − r²) · s_{{A}}² = (1 − {num(r)}²) · {s_a}² = {num(after)}
                """,
                wrong={
                    "This is what the line removes. Take it off the old MSE.": before - after,
                    "This has 1 − r in the scatter. It needs 1 − r².": (1 - r) * s_a**2,
                    "This takes the scatter from s_P. It is (1 − r²) · s_{A}².": (
                        (1 - r**2) * s_p**2
                    ),
                },
            ),
            Pick(
                "verdict",
                "For a faultless forecaster, chance alone gives a gain of about 2 / n. Judge the "
                "gain here, and call it large if it is over three times that.",
                options=VERDICTS,
                right=verdict,
                solution=f"""
                {on_size}

                {"So this record is no evidence of a fault." if verdict == "chance" else on_source}

                The gain is in sample. Only new weeks can show whether the correction pays.
                """,
                wrong={
                    key: on_size if "chance" in (key, verdict) else on_source for key in VERDICTS
                },
                follows={
                    "chance": f"1 - after / {num(before)} <= 6 / {n}",
                    "bias": f"{is_large} and {bias**2} > ({num(before)} - after) / 2",
                    "slope": f"{is_large} and {bias**2} < ({num(before)} - after) / 2",
                },
                points=2,
            ),
        ],
    )
