"""Ten pairs of errors: test by Diebold-Mariano whether a lead is more than chance."""

from itertools import product

import numpy as np

import prognose_edu as pe
from prognose_edu.authoring import Array, Dice, Number, Pick, Problem, num, table, term

CRITICAL = 2.26  # of t with 9 degrees of freedom, at 5 % for both sides together
OPTIONS = {
    "a, significant": "Forecaster a leads, and the lead is significant.",
    "a, chance": "Forecaster a leads, but chance could explain the lead.",
    "b, significant": "Forecaster b leads, and the lead is significant.",
    "b, chance": "Forecaster b leads, but chance could explain the lead.",
    "equal": "The test shows that the two are equally good.",
}
FOLLOWS = {
    "a, significant": f"t < -{CRITICAL}",
    "a, chance": f"-{CRITICAL} <= t < 0",
    "b, significant": f"t > {CRITICAL}",
    "b, chance": f"0 < t <= {CRITICAL}",
}


def error_sizes(dice: Dice, is_significant: bool) -> tuple[Array, Array]:
    """Those of the leader and of the other. The last year makes the mean of d a whole number."""
    leader, other = dice.integers(0, 3, 9), dice.integers(1 if is_significant else 0, 4, 9)
    total = int(sum(leader**2 - other**2))
    endings = [(x, y) for x, y in product(range(6), repeat=2) if (total + x**2 - y**2) % 10 == 0]
    x, y = dice.choice(endings)
    return np.append(leader, x), np.append(other, y)


def draw(dice: Dice) -> Problem:
    leader, is_significant = dice.aim("ab"), dice.aim([True, False])
    sizes = error_sizes(dice, is_significant)
    size_a, size_b = sizes if leader == "a" else sizes[::-1]
    d = size_a**2 - size_b**2
    mean = sum(d) / 10
    squares = sum((d - mean) ** 2)
    dice.require(mean < 0 if leader == "a" else mean > 0, min(d) < 0 < max(d))
    # t² = 90 · mean² / squares. It stays clear of the critical value, whose square is 5.1.
    low, high = (7, 25) if is_significant else (1.75, 3.5)
    dice.require(low * squares <= 90 * mean**2 <= high * squares)

    e_a, e_b = (np.array([x * dice.choice([-1, 1]) for x in size]) for size in (size_a, size_b))
    test = pe.diebold_mariano(np.zeros(10), e_a, e_b)  # with outcomes of 0, P is its own error
    t, spread = test.statistic, np.sqrt(squares / 10)
    who_leads = (
        f"The mean of d is {'negative' if leader == 'a' else 'positive'}, so {leader} leads."
    )
    how_far = (
        f"t lies beyond ±{CRITICAL}, so the lead is significant."
        if is_significant
        else f"t lies within ±{CRITICAL}, so chance could explain the lead."
    )
    no_proof = (
        "The test rejects the null hypothesis that the two are equally good."
        if is_significant
        else "That is no proof that the two are equally good: a short record can miss a real lead."
    )
    steps = table({"Year": range(1, 11), "e_{a}²": e_a**2, "e_{b}²": e_b**2, "d": d})
    return Problem(
        "Is the lead more than chance?",
        f"""
        Two forecasters, a and b, predict a region's next wine harvest once the last one is known,
        so the horizon is 1. The table has their errors e = P − A for the same ten years, in
        millions of litres. The numbers are made up.

        {table({"Year": range(1, 11), "Error of a": e_a, "Error of b": e_b})}

        Compare them by the Diebold-Mariano test, with the squared error as the loss. At the 5 %
        level and with 9 degrees of freedom, the critical values of t are ±{CRITICAL}.
        """,
        formulas=[
            "e = P − A",
            "Loss difference: d = e_{a}² − e_{b}²",
            "s_d = √(Σ(d − d̄)² / n)",
            "Diebold-Mariano at horizon 1: t = d̄ / (s_d / √(n − 1))",
        ],
        parts=[
            Number(
                "mean",
                "Find the mean of the loss difference d, the loss of a minus the loss of b.",
                answer=test.mean_difference,
                solution=f"""
                Square each error, and subtract b's square from a's.

                {steps}

                d̄ = ({num(sum(e_a**2))} − {num(sum(e_b**2))}) / 10 = {num(mean)}
                """,
                wrong={
                    "This is the sum of the loss differences. Divide it by n.": sum(d),
                    "This is b's loss minus a's. Subtract the other way round.": -mean,
                    "This takes the absolute error as the loss. Square the errors.": (
                        sum(size_a - size_b) / 10
                    ),
                    "This squares the difference of the errors. Square each, then subtract.": (
                        sum((e_a - e_b) ** 2) / 10
                    ),
                },
                tolerance=0,
            ),
            Number(
                "spread",
                "Find the standard deviation s_d of the loss differences. Use the divisor n.",
                answer=spread,
                solution=f"""
                Subtract d̄ from each d, and square.

                {table({"Year": range(1, 11), "d − d̄": d - mean, "(d − d̄)²": (d - mean) ** 2})}

                The squares add up to {num(squares)}.

                s_d = √({num(squares)} / 10) = {num(spread)}
                """,
                wrong={
                    "This is the variance. Take its root.": squares / 10,
                    "This divides by n − 1. Divide by n.": np.sqrt(squares / 9),
                    "This squares d itself. Subtract its mean first.": np.sqrt(sum(d**2) / 10),
                },
                follows=f"sqrt({squares} / 10 + (mean - ({mean})) ** 2)",  # around a wrong mean
            ),
            Number(
                "t",
                "Compute the test statistic t, with its sign.",
                answer=t,
                solution=f"""
                The standard error of d̄ is s_d / √(n − 1).

                {num(spread)} / √9 = {num(spread / 3)}

                t = {term(mean)} / {num(spread / 3)} = {num(t)}
                """,
                wrong={
                    "This divides by s_d. Divide by the standard error, s_d / √(n − 1).": t / 3,
                    "This has √n in the standard error. Use √(n − 1).": t * np.sqrt(10 / 9),
                    "This has n − 1 in the standard error. Use its root.": t * 3,
                    "This has the wrong sign. t has the sign of the mean of d.": -t,
                },
                follows="mean / (spread / sqrt(9))",
                points=2,
            ),
            Pick(
                "verdict",
                "What do you conclude from this record?",
                options=OPTIONS,
                right=f"{leader}, {'significant' if is_significant else 'chance'}",
                solution=f"{who_leads} {how_far} {no_proof}",
                wrong={key: how_far if key[0] == leader else who_leads for key in FOLLOWS}
                | {"equal": f"{how_far} {no_proof}"},
                follows=FOLLOWS,
            ),
        ],
    )
