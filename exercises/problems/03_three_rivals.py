"""Five pairs: compute U, V and W, and name the rivals that the forecast beats."""

from itertools import product

import numpy as np

import prognose_edu as pe
from prognose_edu.authoring import Array, Dice, Number, Pick, Problem, is_clear_of, num, table, term

OPTIONS = {
    "all": "All three.",
    "u_and_v": "Only “no change” and the average change.",
    "u_and_w": "Only “no change” and the last change.",
    "only_u": "Only “no change”.",
    "only_w": "Only the last change.",
    "none": "None of them.",
}
# A verdict, and whether U, V and W are below 1. V is never below U, so there are no others.
VERDICTS = {
    "all": (True, True, True),
    "u_and_v": (True, True, False),
    "u_and_w": (True, False, True),
    "only_u": (True, False, False),
    "only_w": (False, False, True),
    "none": (False, False, False),
}
RIVALS = {"U": "“no change”", "V": "the average change", "W": "the last change"}
NO_ROOT = "This is the ratio of the sums. The root is missing."
UPSIDE_DOWN = "This is upside down. The rival's errors belong in the denominator."

# All sizes that the five errors may have, and their sums of squares in U, V and W.
SIZES = np.array(list(product(range(5), repeat=5)))
ABOVE = np.column_stack([np.sum(SIZES[:, first:] ** 2, axis=1) for first in (0, 0, 1)])
# Whoever keeps year 1 in W must get another number.
YEAR_1_MATTERS = (ABOVE[:, 2] >= 4) & (10 * SIZES[:, 0] ** 2 >= ABOVE[:, 2])


def squares(values: Array) -> float:
    return float(sum(values**2))


def written_out(values: Array) -> str:
    return f"{' + '.join(f'{term(x)}²' for x in values)} = {num(squares(values))}"


def condition(wins: tuple[bool, ...]) -> str:
    return " and ".join(f"{x} {'<' if won else '>'} 1" for x, won in zip("uvw", wins, strict=True))


def outcomes(dice: Dice, beats_u: bool, beats_v: bool, beats_w: bool) -> Array:
    """Whole numbers with a whole mean, against which the verdict is possible."""
    deviations = dice.integers(-4, 4, 4)
    deviations = np.append(deviations, -sum(deviations))
    dice.require(abs(deviations[-1]) <= 4, squares(deviations) >= 14)
    if beats_v and not beats_w:  # a trend makes the last change a strong rival
        deviations = np.sort(deviations) * dice.choice([-1, 1])
    if beats_w and not beats_v:  # and a zigzag makes it a weak one
        deviations = np.sort(deviations)[dice.choice([[2, 0, 4, 1, 3], [1, 3, 0, 4, 2]])]
    return deviations + (dice.integer(2, 5) if beats_u else dice.integer(1, 2))


def errors_for(dice: Dice, wins: tuple[bool, ...], below: Array) -> Array:
    """Errors whose squares are at least a quarter under or over each rival's, as `wins` says."""
    is_clear = np.where(wins, 3 * below >= 4 * ABOVE, 5 * below <= 4 * ABOVE).all(axis=1)
    fitting = SIZES[is_clear & YEAR_1_MATTERS]
    dice.require(len(fitting) > 0)
    sizes = fitting[dice.integer(0, len(fitting) - 1)]
    return np.array([size * dice.choice([-1, 1]) for size in sizes], dtype=float)


def draw(dice: Dice) -> Problem:
    verdict = dice.aim(VERDICTS)
    actual = outcomes(dice, *VERDICTS[verdict])
    mean = sum(actual) / 5
    deviations, steps = actual - mean, np.diff(actual)
    below_u, below_v, below_w = squares(actual), squares(deviations), squares(steps)
    errors = errors_for(dice, VERDICTS[verdict], np.array([below_u, below_v, below_w]))
    forecast, above, above_w = actual + errors, squares(errors), squares(errors[1:])
    # Dividing by ΣP² must give another number than dividing by ΣA².
    dice.require(any(forecast), is_clear_of(squares(forecast) / below_u, 1, by=0.15))

    u, v, w = (score(actual, forecast) for score in (pe.theil_u, pe.theil_v, pe.theil_w))
    scores = dict(zip(RIVALS, (u, v, w), strict=True))
    said = {
        name: f"{name} is {'below 1, so she beats' if x < 1 else 'above 1, so she loses to'} "
        f"{RIVALS[name]}."
        for name, x in scores.items()
    }
    return Problem(
        "Which rivals does she beat?",
        f"""
        Each year an economist forecasts the growth of a small country's exports, when the
        outcome of the year before has just been published. The table has the outcomes A and her
        forecasts P, in per cent. Use only these five years. The numbers are made up.

        {table({"Year": range(1, 6), "Outcome A": actual, "Forecast P": forecast})}
        """,
        formulas=[
            "e = P − A",
            "U = √(Σe² / ΣA²)",
            "V = √(Σe² / Σ(A − Ā)²)",
            "W = √(Σe² / Σ(A_t − A_{t−1})²), both sums over the periods that have an A_{t−1}",
        ],
        parts=[
            Number(
                "squares",
                "Find the sum of her squared errors.",
                answer=len(actual) * pe.mse(actual, forecast),
                solution=f"""
                The errors e = P − A are {", ".join(map(num, errors))}.

                Σe² = {written_out(errors)}
                """,
                wrong={
                    "This is the mean of the squared errors. Do not divide by n.": above / 5,
                    "This sums the errors' sizes. Square each one first.": sum(abs(errors)),
                },
                tolerance=0,
            ),
            Number(
                "u",
                "Compute Theil's U, against “no change”, a growth of 0.",
                answer=u,
                solution=f"""
                This rival forecasts a growth of 0, so its errors are as large as the outcomes.

                ΣA² = {written_out(actual)}

                U = √({num(above)} / {num(below_u)}) = {num(u)}
                """,
                wrong={
                    NO_ROOT: u**2,
                    UPSIDE_DOWN: 1 / u,
                    "This divides by ΣP². The rival's errors come from the outcomes.": (
                        np.sqrt(above / squares(forecast))
                    ),
                },
                follows=f"sqrt(squares / {below_u})",
            ),
            Number(
                "v",
                "Compute V, against the average change.",
                answer=v,
                solution=f"""
                This rival always forecasts Ā = {num(sum(actual))} / 5 = {num(mean)}.

                Σ(A − Ā)² = {written_out(deviations)}

                V = √({num(above)} / {num(below_v)}) = {num(v)}
                """,
                wrong={
                    NO_ROOT: v**2,
                    UPSIDE_DOWN: 1 / v,
                    "This divides her squares by n and the rival's by n − 1. Treat both alike.": (
                        v * np.sqrt(4 / 5)
                    ),
                },
                follows=f"sqrt(squares / {below_v})",
            ),
            Number(
                "w",
                "Compute W, against the last change.",
                answer=w,
                solution=f"""
                This rival repeats the outcome of the year before. It has no forecast for year 1, so
                that year drops out of both sums.

                Σe² = {num(above)} − {term(errors[0])}² = {num(above_w)}

                Σ(A_t − A_{{t−1}})² = {written_out(steps)}

                W = √({num(above_w)} / {num(below_w)}) = {num(w)}
                """,
                wrong={
                    NO_ROOT: w**2,
                    UPSIDE_DOWN: 1 / w,
                    "This keeps her error of year 1. Drop it, as the rival has no forecast.": (
                        np.sqrt(above / below_w)
                    ),
                },
                follows=f"sqrt((squares - {errors[0] ** 2}) / {below_w})",
                points=2,
            ),
            Pick(
                "beaten",
                "So which of the three rivals does she beat on this record?",
                options=OPTIONS,
                right=verdict,
                solution=" ".join(said.values()),
                wrong={
                    key: " ".join(
                        said[name]
                        for name, won in zip(RIVALS, wins, strict=True)
                        if won != (scores[name] < 1)
                    )
                    for key, wins in VERDICTS.items()
                },
                follows={key: condition(wins) for key, wins in VERDICTS.items()},
            ),
        ],
    )
