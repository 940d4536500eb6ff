"""A perfect record and a fitted line: is the one luck, and how far may the other miss?"""

import numpy as np

import prognose_edu as pe
from prognose_edu.authoring import Array, Dice, Number, Pick, Problem, is_clear_of, num, table

OPTIONS = {
    "both": "Both.",
    "only_adviser": "Only the adviser.",
    "only_line": "Only the line.",
    "neither": "Neither.",
}
# A verdict, and whether the adviser and the line pass.
VERDICTS = {
    "both": (True, True),
    "only_adviser": (True, False),
    "only_line": (False, True),
    "neither": (False, False),
}
# The factor of a 95 % interval, by the degrees of freedom of the t distribution.
T = {4: 2.78, 5: 2.57, 6: 2.45, 8: 2.31}


def sample(n: int, x_mean: int, spread: int, squares: int) -> tuple[Array, Array]:
    """Pairs with these summary figures. A centred parabola is all residual, as no line fits it."""
    steps = np.arange(n) - (n - 1) / 2
    bend = steps**2 - np.mean(steps**2)
    x = x_mean + steps * np.sqrt(spread / sum(steps**2))
    return x, x + bend * np.sqrt(squares / sum(bend**2))


def condition(adviser: bool, line: bool, limit: int) -> str:
    return f"luck {'<' if adviser else '>='} 0.05 and reach {'<=' if line else '>'} {limit}"


def draw(dice: Dice) -> Problem:
    verdict = dice.aim(VERDICTS)
    adviser_passes, line_passes = VERDICTS[verdict]
    hits, m = dice.integer(7, 10), dice.choice([6, 8, 10, 12, 15, 20, 25, 30, 40, 50, 60])
    luck = pe.chance_of_record(hits, hits, forecasters=m)
    dice.require(is_clear_of(luck, 0.05, by=0.015), (luck < 0.05) == adviser_passes)

    n, x_mean, gap = dice.choice(T) + 2, dice.integer(14, 30), dice.integer(5, 10)
    x_new = x_mean + dice.choice([-1, 1]) * gap
    spread, squares = 10 * dice.integer(6, 20), (n - 2) * dice.integer(10, 45)
    dice.require(25 * spread <= 100 * gap**2 <= 70 * spread)
    line = pe.regression_forecast(*sample(n, x_mean, spread, squares), x_new)
    sigma, error, t, q = line.sigma, line.individual_error, T[n - 2], 0.5**hits
    reach, factor = t * error, 1 + 1 / n + gap**2 / spread
    limit = round(round(reach, 6) * dice.choice([1.15, 1.3] if line_passes else [0.75, 0.85]))

    said = [
        f"Luck gives such a record with a chance of {num(100 * luck, 1)} %, so the adviser "
        + ("passes." if adviser_passes else "does not pass."),
        f"The interval reaches {num(reach, 1)} to either side, and {limit} is allowed, so the line "
        + ("passes." if line_passes else "does not pass."),
    ]
    figures = {
        "Past quarters, n": n,
        "Mean price, x̄": x_mean,
        "S = Σ(x − x̄)²": spread,
        "Sum of the squared residuals": squares,
        "Next quarter's price, x_p": x_new,
    }
    return Problem(
        "Two offers",
        f"""
        A firm has two offers for forecasting its sales. The numbers are made up.

        An adviser was right about the direction of the market, up or down, in each of the last
        {hits} quarters. A magazine picked him afterwards as the best of {m} advisers.

        An analyst has fitted a least-squares line that explains the sales y, in tonnes, by the
        price x. Assume that the true line is straight and stable, and that its shocks are
        independent and normal, all with the same standard deviation σ.

        {table({"Figure": ["Value"]} | {name: [num(x)] for name, x in figures.items()})}
        """,
        formulas=[
            "Chance that at least one of m independent guessers succeeds = 1 − (1 − q)^m, "
            "where q is the chance for one",
            "Estimate of σ for a fitted line = √(Σ residual² / (n − 2))",
            "Individual forecast error = σ · √(1 + 1 / n + (x_p − x̄)² / S)",
        ],
        parts=[
            Number(
                "luck",
                f"Suppose that all {m} advisers toss fair coins, independently. What is the chance "
                f"that at least one is right all {hits} times? Give three decimals.",
                answer=luck,
                solution=f"""
                One guesser succeeds with the chance q, and all m of them fail with (1 − q)^m.

                q = 0.5^{hits} = {num(q)}

                1 − (1 − {num(q)})^{m} = {num(luck)}
                """,
                wrong={
                    "This is q, the chance for one adviser. Go on to 1 − (1 − q)^m.": q,
                    "This is the chance that nobody succeeds. Take it from 1.": 1 - luck,
                    # While the chance is small, the sum is a good approximation.
                    "This adds up the chances, but several may succeed. Use 1 − (1 − q)^m.": (
                        m * q if luck > 0.25 else np.nan
                    ),
                },
                tolerance=0.0006 + 0.03 * luck,  # 1 − q in three digits makes q 2.4 % too large
                share=True,
            ),
            Number(
                "sigma",
                "Estimate σ from the line's residuals, with the divisor n − 2.",
                answer=sigma,
                solution=f"√({squares} / ({n} − 2)) = {num(sigma)}",
                wrong={
                    "This divides by n. The line has used up two numbers.": np.sqrt(squares / n),
                    "This divides by n − 1. The line has used up two numbers.": (
                        np.sqrt(squares / (n - 1))
                    ),
                    "This is the variance. Take its root.": sigma**2,
                },
            ),
            Number(
                "error",
                "Find the individual forecast error for next quarter: the estimated standard "
                "deviation of the line's error.",
                answer=error,
                solution=f"""
                The outcome's own shock, the doubt about the line's height and the doubt about its
                tilt add up to this many times σ²:

                1 + 1 / {n} + ({x_new} − {x_mean})² / {spread} = {num(factor)}

                {num(sigma)} · √{num(factor)} = {num(error)}
                """,
                wrong={
                    "This is the average forecast error, which covers only the doubt about the "
                    "line. The outcome's own shock adds 1 under the root.": line.average_error,
                    "This is σ alone. Allow for the doubt about the line too.": sigma,
                    "This multiplies σ by the sum. Take the sum's root first.": sigma * factor,
                    "This squares x_p itself. Square its distance from x̄.": (
                        sigma * np.sqrt(1 + 1 / n + x_new**2 / spread)
                    ),
                },
                follows=f"sigma * sqrt(1 + 1 / {n} + {gap}**2 / {spread})",
                points=2,
            ),
            Number(
                "reach",
                "How far does the 95 % prediction interval reach to either side of the forecast? "
                f"The t factor for {n - 2} degrees of freedom is {t}.",
                answer=reach,
                solution=f"""
                The interval is the forecast ± the t factor times the individual error.

                {t} · {num(error)} = {num(reach)}
                """,
                wrong={
                    "This uses 1.96, as if σ were known. Use the t factor.": 1.96 * error,
                    "This is 1.96 · σ, as if the line and σ were known.": (1.96 * sigma),
                    "This is the whole width of the interval. Give half of it.": 2 * reach,
                },
                follows=f"{t} * error",
                tolerance=0.015 * reach,  # the rounding of several steps adds up
            ),
            Pick(
                "passes",
                f"The adviser passes if such a record among {m} guessers has a chance below 5 %, "
                f"and the line passes if its interval reaches at most {limit} tonnes to either "
                "side. Which offers pass?",
                options=OPTIONS,
                right=verdict,
                solution=" ".join(said),
                wrong={
                    key: " ".join(
                        sentence
                        for sentence, claim, truth in zip(
                            said, passes, VERDICTS[verdict], strict=True
                        )
                        if claim != truth
                    )
                    for key, passes in VERDICTS.items()
                },
                follows={key: condition(*passes, limit) for key, passes in VERDICTS.items()},
                shuffle=False,
            ),
        ],
    )
