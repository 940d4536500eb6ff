"""A short series: line each forecast up with its future and its present, and compute GOVA."""

import warnings
from itertools import combinations

import numpy as np

import prognose_edu as pe
from prognose_edu.authoring import Array, Dice, Number, Pick, Problem, is_clear_of, num, table, term

JUDGED = 5  # months
OPTIONS = {
    "with_future": "They fit the future better, and move with it.",
    "against_future": "They fit the future better, but move against it.",
    "with_present": "They fit the present better, and move with it.",
    "against_present": "They fit the present better, but move against it.",
}
# A verdict, with the time that the forecasts fit better and the sign of that correlation.
VERDICTS = {
    "with_future": ("future", 1),
    "against_future": ("future", -1),
    "with_present": ("present", 1),
    "against_present": ("present", -1),
}
NOT_SQUARED = "This is the correlation r. Square it."


def with_whole_mean(values: Array) -> Array:
    """Move the last value by at most 2, so that the last five have a whole mean."""
    excess = (sum(values[-JUDGED:]) + 2) % JUDGED - 2
    return np.append(values[:-1], values[-1] - excess)


def centred(values: Array) -> Array:
    return values - sum(values) / len(values)


def correlation(x: Array, y: Array) -> float:
    """nan if either is constant."""
    x, y = centred(x), centred(y)
    return float(x @ y / np.sqrt(squares)) if (squares := (x @ x) * (y @ y)) else np.nan


def are_apart(*values: float) -> bool:
    return all(is_clear_of(x, y, by=0.03) for x, y in combinations(values, 2))


def squares_written_out(values: Array) -> str:
    return f"{' + '.join(f'{term(x)}²' for x in values)} = {num(sum(values**2))}"


def fit_written_out(p: Array, x: Array, name: str, fit: float) -> str:
    """From the deviations of the forecasts and of the outcomes called `name` to their R²."""
    products = " + ".join(f"{term(one)} · {term(other)}" for one, other in zip(p, x, strict=True))
    deviation = f"({name} − {name}\N{COMBINING MACRON})"
    steps = [
        f"Σ{deviation}² = {squares_written_out(x)}",
        f"Σ(P − P̄){deviation} = {products} = {num(sum(p * x))}",
        f"R² = {term(sum(p * x))}² / ({num(sum(p**2))} · {num(sum(x**2))}) = {num(fit)}",
    ]
    return "\n\n".join(steps)


def numbers(dice: Dice, horizon: int, better: str, sign: int) -> tuple[Array, Array]:
    """Outcomes, and forecasts that echo one of the two times. All three means are whole."""
    bases = with_whole_mean(dice.integers(13, 19, JUDGED))
    actual = with_whole_mean(np.append(bases, dice.integers(13, 19, horizon)))
    echoed = centred(actual[horizon:] if better == "future" else bases)
    judged = with_whole_mean(dice.integer(15, 17) + sign * echoed + dice.integers(-1, 1, JUDGED))
    return actual, np.append(dice.integers(13, 19, horizon), judged)


def draw(dice: Dice) -> Problem:
    verdict = dice.aim(VERDICTS)
    better, sign = VERDICTS[verdict]
    horizon = dice.integer(2, 3)
    actual, forecast = numbers(dice, horizon, better, sign)
    P, A, B = forecast[horizon:], actual[horizon:], actual[:-horizon]
    r = {"future": correlation(P, A), "present": correlation(P, B)}
    weaker, stronger = sorted(round(x**2, 6) for x in r.values())
    dice.require(0.15 <= weaker <= 0.5, 0.7 <= stronger <= 0.95, round(sign * r[better], 6) > 0.8)
    all_months = correlation(forecast, actual) ** 2
    one_back = correlation(P, actual[horizon - 1 : -1]) ** 2
    wrong_way = correlation(forecast[:-horizon], A) ** 2
    dice.require(are_apart(r["future"] ** 2, r["future"], all_months))
    dice.require(are_apart(r["present"] ** 2, r["present"], one_back, wrong_way))

    # The library warns that so short a record shows little. The solution says so too.
    with warnings.catch_warnings(action="ignore", category=pe.ReliabilityWarning):
        found = pe.gova_parts(actual, forecast, horizon)
    future, present, gova = found.r2_future, found.r2_present, found.gova
    p, a, b = centred(P), centred(A), centred(B)
    months = range(1, len(actual) + 1)
    judged = months[horizon:]
    on_gova = f"GOVA is {'above' if gova > 1 else 'below'} 1, so the better fit is to the {better}."
    on_sign = f"The sum of the products of the deviations for the {better} is " + (
        "positive, so her forecasts move with it."
        if sign > 0
        else "negative, so her forecasts move against it. Squaring hides that sign."
    )
    return Problem(
        "The future or the present?",
        f"""
        Each month a dealer forecasts the price of a crate of lemons, h = {horizon} months ahead.
        She already knows the current month's price, so her present is the base
        B_t = A_{{t−{horizon}}}. Each forecast stands under its target month. The prices are in
        euros, and are made up.

        {table({"Month t": months, "Outcome A": actual, "Forecast P": forecast})}
        """,
        formulas=[
            "R² = (Σ(P − P̄)(A − Ā))² / (Σ(P − P̄)² · Σ(A − Ā)²)",
            "GOVA = R²(forecast, future) / R²(forecast, present)",
        ],
        parts=[
            Number(
                "future",
                "Find her fit to the future, R². Use only the months whose base is in the table.",
                answer=future,
                solution=f"""
                Months {judged[0]} to {judged[-1]} have a base. Over these, P̄ = {num(sum(P))} / 5 =
                {num(sum(P) / 5)} and Ā = {num(sum(A))} / 5 = {num(sum(A) / 5)}.

                {table({"Month t": judged, "P − P̄": p, "A − Ā": a})}

                Σ(P − P̄)² = {squares_written_out(p)}

                {fit_written_out(p, a, "A", future)}
                """,
                wrong={
                    NOT_SQUARED: r["future"],
                    f"This uses all months. The first {horizon} have no base in the table, and "
                    "drop out of both fits.": all_months,
                },
                points=2,
            ),
            Number(
                "present",
                "Find her fit to the present, R², over the same months.",
                answer=present,
                solution=f"""
                The bases are the outcomes of months 1 to 5, with B̄ = {num(sum(B))} / 5 =
                {num(sum(B) / 5)}. The forecasts are the same as before.

                {table({"Month t": judged, "Base B": B, "P − P̄": p, "B − B̄": b})}

                {fit_written_out(p, b, "B", present)}
                """,
                wrong={
                    NOT_SQUARED: r["present"],
                    "This pairs each forecast with the outcome one month before its target. Go "
                    f"back {horizon} months.": one_back,
                    f"This pairs each forecast with the outcome {horizon} months after its target. "
                    "The present lies before the target.": wrong_way,
                },
                points=2,
            ),
            Number(
                "gova",
                "Compute GOVA.",
                answer=gova,
                solution=f"GOVA = {num(future, 4)} / {num(present, 4)} = {num(gova)}",
                wrong={
                    "This is upside down. The fit to the future belongs on top.": 1 / gova,
                    "This compares the correlations. Divide their squares.": np.sqrt(gova),
                },
                follows="future / present",
            ),
            Pick(
                "verdict",
                "What do her forecasts do on this record?",
                options=OPTIONS,
                right=verdict,
                solution=f"{on_gova} {on_sign} Five months are too few to judge the dealer.",
                wrong={
                    key: on_sign if time == better else on_gova
                    for key, (time, _) in VERDICTS.items()
                },
                follows={
                    key: "gova > 1" if time == "future" else "gova < 1"
                    for key, (time, its_sign) in VERDICTS.items()
                    if its_sign * r[time] > 0
                },
            ),
        ],
    )
