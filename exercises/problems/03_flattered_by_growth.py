"""From a mean, a spread and an RMSE, compute U and V, and see how steady growth flatters U."""

import numpy as np

import prognose_edu as pe
from prognose_edu.authoring import Dice, Number, Pick, Problem, num, table

YEARS = 20
OPTIONS = {
    "both": "It beats “no change”, and the average change too.",
    "only_u": "It beats “no change”, but loses to the average change.",
    "neither": "It loses to both “no change” and the average change.",
    "only_v": "It loses to “no change”, but beats the average change.",
}
# A verdict, and whether U and V are below 1.
VERDICTS = {
    "both": (True, True),
    "only_u": (True, False),
    "neither": (False, False),
    "only_v": (False, True),
}
POSSIBLE = ["both", "only_u", "neither"]  # V is never below U
UPSIDE_DOWN = "This is upside down. The rival's RMSE belongs in the denominator."
OF_MSES = "This is the ratio of the MSEs. Divide the RMSEs, or take the root."


def figures(dice: Dice, beats_u: bool, beats_v: bool) -> tuple[float, float, float]:
    """The outcomes' mean and standard deviation, and an RMSE that is clear of both rivals'."""
    # In tenths, so that all comparisons are between whole numbers.
    mean, sd = dice.integer(15, 50) if beats_u else dice.integer(8, 15), dice.integer(12, 30)
    rmse = dice.integer(6, sd if beats_v else 40)
    for wins, rival_mse in (beats_u, sd**2 + mean**2), (beats_v, sd**2):
        dice.require(4 * rmse**2 <= 3 * rival_mse if wins else 4 * rmse**2 >= 5 * rival_mse)
    return mean / 10, sd / 10, rmse / 10


def said(name: str, score: float, rival: str) -> str:
    result = "below 1, so it beats" if score < 1 else "above 1, so it loses to"
    return f"The institute's {name} is {result} {rival}."


def draw(dice: Dice) -> Problem:
    verdict = dice.aim(POSSIBLE)
    mean, sd, rmse = figures(dice, *VERDICTS[verdict])
    boost = dice.integer(2, 5)
    # A record that has exactly these figures.
    actual = mean + sd * np.resize([1, -1], YEARS)
    forecast = actual + rmse * np.resize([1, 1, -1, -1], YEARS)

    no_change = pe.rmse(actual, np.zeros(YEARS))
    u, v = pe.theil_u(actual, forecast), pe.theil_v(actual, forecast)
    boosted_u = pe.theil_u(actual + boost, forecast + boost)
    boosted_rival = np.hypot(sd, mean + boost)
    on_u, on_v = said("U", u, "“no change”"), said("V", v, "the average change")
    rows = {
        "Mean of the outcomes, Ā": [num(mean, 1)],
        "Standard deviation of the outcomes, s_A": [num(sd, 1)],
        "RMSE of the forecasts": [num(rmse, 1)],
    }
    return Problem(
        "What is a small U worth?",
        f"""
        For {YEARS} years an institute has forecast a country's growth, in per cent. Its annual
        report gives only three figures. The standard deviation divides by n. The numbers are made
        up.

        {table({"Figure": ["Value"], **rows})}

        Recall that ΣA² = Σ(A − Ā)² + n · Ā².
        """,
        formulas=[
            "U = √(Σe² / ΣA²)",
            "V = √(Σe² / Σ(A − Ā)²)",
            "s_A = √(Σ(A − Ā)² / n)",
            "ΣA² = Σ(A − Ā)² + n · Ā²",
        ],
        parts=[
            Number(
                "no_change",
                "Find the RMSE of “no change”, the rival that always forecasts a growth of 0.",
                answer=no_change,
                solution=f"""
                Its errors are as large as the outcomes, so its MSE is ΣA² / n = s_A² + Ā².

                RMSE = √({num(sd)}² + {num(mean)}²) = {num(no_change)}
                """,
                wrong={
                    "This is its MSE. Take the root.": no_change**2,
                    "This adds s_A and Ā. Add their squares, and take the root.": sd + mean,
                    "This is only the size of its mean error. The spread counts too.": mean,
                },
                unit="percentage points",
            ),
            Number(
                "u",
                "Compute the institute's U.",
                answer=u,
                solution=f"U = {num(rmse)} / {num(no_change)} = {num(u)}",
                wrong={UPSIDE_DOWN: 1 / u, OF_MSES: u**2},
                follows=f"{rmse} / no_change",
            ),
            Number(
                "v",
                "Compute its V, against the average change.",
                answer=v,
                solution=f"""
                This rival always forecasts Ā, so its RMSE is s_A.

                V = {num(rmse)} / {num(sd)} = {num(v)}
                """,
                wrong={
                    UPSIDE_DOWN: 1 / v,
                    OF_MSES: v**2,
                    "This divides by the rival's forecast, Ā. Divide by its RMSE.": rmse / mean,
                },
            ),
            Number(
                "boosted_u",
                f"Suppose that every outcome and every forecast had been {boost} percentage "
                "points higher. What would U be then?",
                answer=boosted_u,
                solution=f"""
                The errors and s_A stay the same, and the mean becomes
                {num(mean)} + {boost} = {num(mean + boost)}. So only “no change” gets worse.

                RMSE of “no change” = √({num(sd)}² + {num(mean + boost)}²) = {num(boosted_rival)}

                U = {num(rmse)} / {num(boosted_rival)} = {num(boosted_u)}

                The forecasts are no better than before, and V is the same. Growth flatters U.
                """,
                wrong={
                    "This is the old U. The institute's errors stay the same, but those of "
                    "“no change” grow.": u,
                    OF_MSES: boosted_u**2,
                    UPSIDE_DOWN: 1 / boosted_u,
                },
            ),
            Pick(
                "claim",
                "Go back to the figures in the report. What is true of the institute on this "
                "record?",
                options=OPTIONS,
                right=verdict,
                solution=f"{on_u} {on_v}",
                wrong={
                    key: " ".join(
                        [on_u if beats_u != (u < 1) else "", on_v if beats_v != (v < 1) else ""]
                    ).strip()
                    for key, (beats_u, beats_v) in VERDICTS.items()
                },
                follows={
                    key: f"u {'<' if beats_u else '>'} 1 and v {'<' if beats_v else '>'} 1"
                    for key, (beats_u, beats_v) in VERDICTS.items()
                },
            ),
        ],
    )
