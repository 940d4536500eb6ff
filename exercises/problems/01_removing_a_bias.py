"""Six pairs: compute the ME, the MAE and the RMSE, and judge what removing the bias would do."""

import numpy as np

import prognose_edu as pe
from prognose_edu.authoring import Array, Dice, Number, Pick, Problem, num, table, term

DAYS = 6
OPTIONS = {
    "both_fall": "The MAE and the RMSE both fall.",
    "mae_stays": "The RMSE falls, and the MAE stays the same.",
    "mae_rises": "The RMSE falls, and the MAE rises.",
    "rmse_rises": "The MAE falls, and the RMSE rises.",
    "both_rise": "The MAE and the RMSE both rise.",
}
# The verdict, by the sign of the change in the MAE. Removing a bias always lowers the RMSE.
VERDICTS = {-1: "both_fall", 0: "mae_stays", 1: "mae_rises"}
NEVER = ["rmse_rises", "both_rise"]


def added(values: Array, power: str = "") -> str:
    return " + ".join(f"{term(x)}{power}" for x in values)


def errors_for(dice: Dice, change: int) -> Array:
    """Whole errors with a whole mean, whose sizes change in this direction when it is removed."""
    mean = dice.integer(1, 3)
    # The last error is set to give that mean. The smaller the others, the larger it must be.
    errors = dice.integers(-2, mean + 1 if change > 0 else mean + 3, DAYS - 1)
    errors = np.append(errors, DAYS * mean - sum(errors))
    dice.require(
        abs(errors[-1]) <= 12,
        min(errors) < 0,  # or the MAE would be the size of the ME
        np.sign(sum(abs(errors - mean)) - sum(abs(errors))) == change,
    )
    return np.array(dice.shuffled(errors * dice.choice([-1, 1])))


def draw(dice: Dice) -> Problem:
    change = dice.aim(VERDICTS)
    errors = errors_for(dice, change)
    actual = dice.integers(20, 40, DAYS)
    forecast = actual + errors

    me, mae, rmse = (measure(actual, forecast) for measure in (pe.mean_error, pe.mae, pe.rmse))
    new_errors = errors - round(me)
    new_mae, new_mse = pe.mae(actual, forecast - me), np.mean(new_errors**2)
    on_mae = {
        -1: f"The MAE falls from {num(mae)} to {num(new_mae)}.",
        0: f"The MAE stays at {num(mae)}.",
        1: f"The MAE rises from {num(mae)} to {num(new_mae)}.",
    }[change]
    on_rmse = f"The RMSE falls from {num(rmse)} to {num(np.sqrt(new_mse))}."
    return Problem(
        "Does it help to remove a bias?",
        f"""
        Each evening a baker forecasts how many cakes she will sell the next day. The table has the
        outcomes A and her forecasts P. The error is e = P − A, and every mean divides by the number
        of days. The numbers are made up.

        {table({"Day": range(1, DAYS + 1), "Outcome A": actual, "Forecast P": forecast})}
        """,
        formulas=["e = P − A", "ME = Σe / n", "MAE = Σ|e| / n", "MSE = Σe² / n", "RMSE = √MSE"],
        parts=[
            Number(
                "me",
                "Compute her mean error, ME.",
                answer=me,
                solution=f"""
                The errors e = P − A are {", ".join(map(num, errors))}.

                ME = ({added(errors)}) / {DAYS} = {num(me)}

                On average her forecasts were too {"high" if me > 0 else "low"}.
                """,
                wrong={
                    "This is the mean of A − P. The error is the forecast minus the outcome.": -me,
                    "This is the sum of the errors. Divide it by the number of days.": sum(errors),
                    "This is the MAE. In the ME the errors keep their signs.": mae,
                },
            ),
            Number(
                "mae",
                "Compute her MAE.",
                answer=mae,
                solution=f"MAE = ({added(abs(errors))}) / {DAYS} = {num(mae)}",
                wrong={
                    "This is the size of the ME, in which errors cancel. Drop each sign first.": (
                        abs(me)
                    ),
                    "This is the sum of the sizes. Divide it by the number of days.": DAYS * mae,
                    "This divides by n − 1. Divide by n.": mae * DAYS / (DAYS - 1),
                },
            ),
            Number(
                "rmse",
                "Compute her RMSE.",
                answer=rmse,
                solution=f"""
                MSE = ({added(errors, "²")}) / {DAYS} = {num(rmse**2)}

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
            ),
            Number(
                "new_mae",
                "Shift all six forecasts by the same amount, so that their ME becomes 0. "
                "What is the MAE now?",
                answer=new_mae,
                solution=f"""
                Every forecast must go {"down" if me > 0 else "up"} by {num(abs(me))}. The errors
                become {", ".join(map(num, new_errors))}.

                MAE = ({added(abs(new_errors))}) / {DAYS} = {num(new_mae)}
                """,
                wrong={
                    "This is the new ME. The errors now cancel, but each still has a size.": 0,
                    "This shifts the wrong way, and doubles the bias. Subtract the ME.": (
                        sum(abs(errors + me)) / DAYS
                    ),
                    "This takes the size of the ME off the MAE. Shift each error, and only then "
                    "drop its sign.": mae - abs(me),
                },
                follows=f"({' + '.join(f'abs({int(error)} - me)' for error in errors)}) / {DAYS}",
            ),
            Pick(
                "effect",
                "So what does that shift do to her accuracy on these six days?",
                options=OPTIONS,
                right=VERDICTS[change],
                solution=f"""
                After the shift, MSE = ({added(new_errors, "²")}) / {DAYS} = {num(new_mse)}.

                {on_rmse} {on_mae}

                On the days from which the ME was computed, removing it always lowers the RMSE.
                For the MAE there is no such rule.
                """,
                wrong=dict.fromkeys(VERDICTS.values(), on_mae)
                | dict.fromkeys(NEVER, f"{on_rmse} No other shift would give a lower one."),
                follows={
                    "both_fall": "new_mae < mae - 0.05",
                    "mae_stays": "abs(new_mae - mae) <= 0.05",
                    "mae_rises": "new_mae > mae + 0.05",
                },
            ),
        ],
    )
