"""The MAE and the RMSE pick different winners, and the cost of an error decides between them."""

import numpy as np

import prognose_edu as pe
from prognose_edu.authoring import Array, Dice, Number, Pick, Problem, num, table, term

DAYS = 5
NAMES = ["cook", "app"]
HARM = {"MAE": "twice", "RMSE": "four times"}  # what an error of twice the size does
REASONS = {
    "MAE": "The harm is proportional to the size of an error, so the MAE is the measure.",
    "RMSE": "The harm is proportional to the square of an error, so the RMSE is the measure.",
}


def signed(dice: Dice, sizes: Array) -> Array:
    """Errors of these sizes in a random order, on both sides."""
    errors = np.array([size * dice.choice([-1, 1]) for size in dice.shuffled(sizes)])
    dice.require(min(errors) < 0 < max(errors))
    return errors


def steady_and_erratic(dice: Dice) -> tuple[Array, Array]:
    """Errors of similar sizes, which win on the RMSE, and small ones with a large miss."""
    steady = dice.integers(3, 5, DAYS)
    erratic = np.append(dice.integers(0, 2, DAYS - 1), dice.integer(9, 14))
    dice.require(
        sum(erratic) <= sum(steady) - 2,
        4 * sum(erratic**2) >= 5 * sum(steady**2),
    )
    return signed(dice, steady), signed(dice, erratic)


def mae_part(name: str, errors: Array, mae: float) -> Number:
    return Number(
        f"{name}_MAE",
        f"Compute the {name}'s MAE.",
        answer=mae,
        solution=f"""
        The {name}'s errors e = P − A are {", ".join(map(num, errors))}.

        MAE = ({" + ".join(map(num, abs(errors)))}) / {DAYS} = {num(mae)}
        """,
        wrong={
            "This is the ME, in which errors cancel. Drop each sign first.": sum(errors) / DAYS,
            "This is the sum of the sizes. Divide it by the number of days.": DAYS * mae,
            "This divides by n − 1. Divide by n.": mae * DAYS / (DAYS - 1),
        },
    )


def rmse_part(name: str, errors: Array, rmse: float) -> Number:
    return Number(
        f"{name}_RMSE",
        f"Compute the {name}'s RMSE.",
        answer=rmse,
        solution=f"""
        MSE = ({" + ".join(f"{term(error)}²" for error in errors)}) / {DAYS} = {num(rmse**2)}

        RMSE = √{num(rmse**2)} = {num(rmse)}
        """,
        wrong={
            "This is the MSE. Take its root.": rmse**2,
            "This is the root of the sum. Divide by n before you take the root.": (
                rmse * np.sqrt(DAYS)
            ),
            "This divides by n after the root. Divide first.": rmse / np.sqrt(DAYS),
            "This divides by n − 1. Divide by n.": rmse * np.sqrt(DAYS / (DAYS - 1)),
        },
    )


def draw(dice: Dice) -> Problem:
    measure, steady = dice.aim(HARM), dice.aim(NAMES)
    other = dict(zip(NAMES, reversed(NAMES), strict=True))
    errors = dict(zip([steady, other[steady]], steady_and_erratic(dice), strict=True))
    actual = dice.integers(30, 60, DAYS)
    forecasts = {name: actual + errors[name] for name in NAMES}

    scores = {
        "MAE": {name: pe.mae(actual, forecasts[name]) for name in NAMES},
        "RMSE": {name: pe.rmse(actual, forecasts[name]) for name in NAMES},
    }
    winners = {by: min(NAMES, key=scores[by].__getitem__) for by in scores}
    results = {
        by: f"The {name} has the smaller {by}, {num(scores[by][name])} against "
        f"{num(scores[by][other[name]])}."
        for by, name in winners.items()
    }
    choices = {f"{name} by {by}": (name, by) for name in NAMES for by in scores}
    rows = {"Outcome A": actual} | {f"The {name}'s forecast P": forecasts[name] for name in NAMES}
    return Problem(
        "The cook or the app?",
        f"""
        Each morning a canteen's cook and an app both forecast how many bowls of soup will be sold.
        Too many bowls are as bad as too few, and an error of twice the size does {HARM[measure]}
        the harm. Every mean divides by the number of days. The numbers are made up.

        {table({"Day": range(1, DAYS + 1), **rows})}
        """,
        formulas=["e = P − A", "MAE = Σ|e| / n", "MSE = Σe² / n", "RMSE = √MSE"],
        parts=[
            *(mae_part(name, errors[name], scores["MAE"][name]) for name in NAMES),
            *(rmse_part(name, errors[name], scores["RMSE"][name]) for name in NAMES),
            Pick(
                "better",
                "So whose forecasts would have done the canteen less harm on these days, and which "
                "measure shows it?",
                options={
                    key: f"The {name}'s, as the {by} shows." for key, (name, by) in choices.items()
                },
                right=f"{winners[measure]} by {measure}",
                solution=f"""
                {REASONS[measure]} {results[measure]}

                The other measure would pick the {other[winners[measure]]}. The {other[steady]} has
                one large miss, which counts for much more once it is squared.
                """,
                wrong={
                    key: results[by] if by == measure else REASONS[measure]
                    for key, (_, by) in choices.items()
                },
                follows={
                    f"{name} by {measure}": f"{name}_{measure} < {other[name]}_{measure}"
                    for name in NAMES
                },
            ),
        ],
    )
