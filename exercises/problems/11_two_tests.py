"""From a record's summary: the tests of Holden-Peel and Mincer-Zarnowitz, and what a pass means."""

import numpy as np

import prognose_edu as pe
from prognose_edu.authoring import Array, Dice, Number, Pick, Problem, is_clear_of, num, table, term

N = 17
CRITICAL_T, CRITICAL_F = 2.12, 3.68  # at 5 %, with 16 and with 2 and 15 degrees of freedom
S_P = 20

OPTIONS = {
    "passes": "It passes both tests. They find no fault on this record.",
    "fails_t": "It fails only Holden-Peel. There is evidence of a bias.",
    "fails_f": "It fails only Mincer-Zarnowitz. There is evidence that the true slope is not 1.",
    "fails_both": "It fails both tests. "
    "There is evidence that its errors could have been foreseen.",
    "proved": "It passes both tests. That proves it to be efficient.",
}
# A verdict, and whether the forecast fails Holden-Peel and Mincer-Zarnowitz.
VERDICTS = {
    "passes": (False, False),
    "fails_t": (True, False),
    "fails_f": (False, True),
    "fails_both": (True, True),
}
NO_PROOF = (
    "A pass never proves a forecast efficient: a short record can hide a fault, and something "
    "that was not tried may predict the errors."
)
ROOT_N = "This has √n in the standard error. Use √(n − 1)."


def condition(fails_t: bool, fails_f: bool) -> str:
    return (
        f"abs(t) {'>' if fails_t else '<='} {CRITICAL_T} "
        f"and f {'>' if fails_f else '<='} {CRITICAL_F}"
    )


def numbers(dice: Dice, fails_t: bool, fails_f: bool) -> tuple[int, int, int]:
    """The errors' mean and spread, and their tilt: how far they rise when P rises by S_P."""
    spread = dice.integer(6, 16)
    low, high = (60, 90) if fails_t else (20, 45)  # the bias in per cent of the spread
    bias = dice.choice(x for x in range(spread) if low * spread <= 100 * x <= high * spread)
    # Where Mincer-Zarnowitz alone rejects, the slope is significantly different from 1.
    least = (spread + 1) // 2 if fails_f and not fails_t else 1
    tilt = dice.integer(least, 7 * spread // 10)
    f = (N - 2) / 2 * (bias**2 + tilt**2) / (spread**2 - tilt**2)
    dice.require(is_clear_of(f, CRITICAL_F, by=0.5), f > CRITICAL_F if fails_f else f < CRITICAL_F)
    dice.require(is_clear_of(f, 0, by=0.7))  # below that, the known mistakes give much the same
    return bias * dice.choice([-1, 1]), spread, tilt * dice.choice([-1, 1])


def record(level: int, bias: int, spread: int, tilt: int) -> tuple[Array, Array]:
    """Outcomes and forecasts that have exactly these figures."""
    angles = 2 * np.pi * np.arange(N) / N
    x, y = np.sqrt(2) * np.cos(angles), np.sqrt(2) * np.sin(angles)  # uncorrelated, with spread 1
    forecast = level + S_P * x
    errors = bias + tilt * x + np.sqrt(spread**2 - tilt**2) * y
    return forecast - errors, forecast


def draw(dice: Dice) -> Problem:
    verdict = dice.aim(VERDICTS)
    fails_t, fails_f = VERDICTS[verdict]
    bias, spread, tilt = numbers(dice, fails_t, fails_f)
    actual, forecast = record(20 * dice.integer(6, 15), bias, spread, tilt)
    before, after = N * (bias**2 + spread**2), N * (spread**2 - tilt**2)

    test, line = pe.holden_peel(actual, forecast), pe.mincer_zarnowitz(actual, forecast)
    se, t, f = test.mean_error_se, test.statistic, line.statistic
    side = 1 if bias > 0 else -1
    reach = CRITICAL_T * se
    said_of_t = (
        f"t lies beyond ±{CRITICAL_T}, so the forecast fails Holden-Peel: it is significantly too "
        f"{'high' if bias > 0 else 'low'}."
        if fails_t
        else f"t lies within ±{CRITICAL_T}, so the forecast passes Holden-Peel."
    )
    said_of_f = (
        f"F is above {CRITICAL_F}, so the forecast fails Mincer-Zarnowitz."
        if fails_f
        else f"F is below {CRITICAL_F}, so the forecast passes Mincer-Zarnowitz."
    )
    moral = {
        (False, False): NO_PROOF,
        (True, False): "That test spends part of its power on the slope, and so can miss a bias.",
        (False, True): "That test looks at the slope b too, which the mean error does not show.",
        (True, True): "The next step is to correct the forecast, and to test it on new weeks.",
    }[fails_t, fails_f]

    def objection(to_t: bool, to_f: bool) -> str:
        return " ".join(
            [said_of_t if to_t != fails_t else "", said_of_f if to_f != fails_f else ""]
        ).strip()

    figures: dict[str, list[str | float]] = {
        "Figure": ["Value"],
        "Mean error ē": [bias],
        "Standard deviation of the errors s_e, with the divisor n": [spread],
        "Sum of the squared errors Σe²": [before],
        "Intercept a": [line.intercept],
        "Slope b": [line.slope],
        "Sum of the squared residuals Σu²": [after],
    }
    return Problem(
        "Could the errors have been foreseen?",
        f"""
        A brewery knows this week's sales, in crates, and forecasts next week's, so the horizon
        is 1. The table describes its errors e = P − A in n = {N} weeks, and the line
        A = a + b · P + u that was fitted to those weeks. The numbers are made up.

        {table(figures)}

        Test at the 5 % level. The critical values of t are ±{CRITICAL_T}, and that of F is
        {CRITICAL_F}.
        """,
        formulas=[
            "e = P − A",
            "Standard error of ē at horizon 1: s_e / √(n − 1)",
            "Holden-Peel at horizon 1: t = ē / (s_e / √(n − 1))",
            "Mincer-Zarnowitz at horizon 1: F = ((Σe² − Σu²) / 2) / (Σu² / (n − 2))",
        ],
        parts=[
            Number(
                "se",
                "Find the standard error of the mean error.",
                answer=se,
                solution=f"s_e / √(n − 1) = {spread} / √{N - 1} = {num(se)}",
                wrong={
                    "This is s_e, the spread of single errors. Divide it by √(n − 1).": spread,
                    ROOT_N: spread / np.sqrt(N),
                    "This divides by n − 1. Divide by its root.": spread / (N - 1),
                },
                unit="crates",
            ),
            Number(
                "t",
                "Compute the statistic t of the Holden-Peel test, with its sign.",
                answer=t,
                solution=f"""
                t counts how many standard errors the mean error lies from 0.

                t = {term(bias)} / {num(se)} = {num(t)}
                """,
                wrong={
                    "This divides by s_e. Divide by the standard error.": bias / spread,
                    ROOT_N: bias / (spread / np.sqrt(N)),
                    "This has the wrong sign. t has the sign of the mean error.": -t,
                },
                follows=f"({bias}) / se",
            ),
            Number(
                "end",
                f"The bias has a confidence interval of {CRITICAL_T} standard errors to each side "
                "of ē. Give the end that lies further from 0, with its sign.",
                answer=bias + side * reach,
                solution=f"""
                To each side it reaches {CRITICAL_T} · {num(se)} = {num(reach)}.

                The end further from 0 is {num(bias)} {"+" if bias > 0 else "−"} {num(reach)} =
                {num(bias + side * reach)}. The record does not rule out a bias of that size.
                """,
                wrong={
                    "This is the end nearer to 0. Go the other way from ē.": bias - side * reach,
                    "This centres the interval on 0. Centre it on ē.": side * reach,
                    "This reaches out by s_e. Use the standard error.": (
                        bias + side * CRITICAL_T * spread
                    ),
                },
                follows=f"({bias}) {'+' if bias > 0 else '-'} {CRITICAL_T} * se",
                unit="crates",
            ),
            Number(
                "f",
                "Compute the statistic F of the Mincer-Zarnowitz test.",
                answer=f,
                solution=f"""
                The line lowers the sum of squares from {before} to {after}. Per coefficient, this
                gain is ({before} − {after}) / 2 = {num((before - after) / 2)}.

                What is left per degree of freedom is {after} / {N - 2} = {num(after / (N - 2))}.

                F = {num((before - after) / 2)} / {num(after / (N - 2))} = {num(f)}
                """,
                wrong={
                    "This takes the whole gain. Divide it by the line's 2 coefficients.": 2 * f,
                    "This divides Σu² by n. The line leaves n − 2 degrees of freedom.": (
                        f * N / (N - 2)
                    ),
                    "This divides Σu² by n − 1. The line leaves n − 2 degrees of freedom.": (
                        f * (N - 1) / (N - 2)
                    ),
                    "This has Σe² in the denominator. Use Σu², which the line leaves.": (
                        f * after / before
                    ),
                },
                points=2,
            ),
            Pick(
                "verdict",
                "What do you conclude about the forecast?",
                options=OPTIONS,
                right=verdict,
                solution=f"{said_of_t} {said_of_f} {moral}",
                wrong={key: objection(*fails) for key, fails in VERDICTS.items()}
                | {"proved": f"{objection(False, False)} {NO_PROOF}".strip()},
                follows={key: condition(*fails) for key, fails in VERDICTS.items()},
            ),
        ],
    )
