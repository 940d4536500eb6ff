"""Menges's chain: from a known prior and a few records to the best order."""

import numpy as np

import prognose_edu as pe
from prognose_edu.authoring import (
    Array,
    Dice,
    Number,
    Pick,
    Problem,
    is_clear_of,
    num,
    table,
    term,
)

# The quantiles of the standard normal distribution, by their level in per cent.
Z = {10: -1.28, 20: -0.84, 30: -0.52, 70: 0.52, 80: 0.84, 90: 1.28}
OPTIONS = {"more": "Order more.", "keep": "Keep the order.", "less": "Order less."}
# A decision, and how many tens the order so far may lie above the best one.
DECISIONS = {"more": (-9, -5), "keep": (-1, 1), "less": (5, 9)}
LEEWAY = 30
VARIANCE = "This is the variance. Take its root."


def chain(records: Array, sigma: int, prior_mean: int, prior_sd: int) -> tuple[float, float, float]:
    """The posterior's mean and standard deviation, and the standard deviation of the next outcome.

    The library fits a line, whose intercept is the mean if x averages 0. A guess of σ that is
    worth so many observations is as good as a known σ.
    """
    prior = pe.ConjugatePrior(
        intercept=prior_mean, intercept_sd=prior_sd, slope=0, slope_sd=1, sigma=sigma, df=1e15
    )
    posterior = pe.posterior(np.linspace(-1, 1, len(records)), records, prior=prior)
    return posterior.intercept.mean(), posterior.intercept.std(), posterior.predictive(0).std()


def mean_mistakes(records: Array, prior_mean: int, k: int) -> dict[str, float]:
    def with_worth(worth: float) -> float:
        return float(worth * prior_mean + sum(records)) / (worth + len(records))

    return {
        "This is the records' average. The prior must be weighed in.": with_worth(0),
        "This counts the prior as σ / s_0 records. Square that ratio.": with_worth(np.sqrt(k)),
        "This counts all the records as one. Their average has the weight n.": (
            with_worth(k * len(records))
        ),
        "This turns k upside down. σ belongs in the numerator.": with_worth(1 / k),
    }


def draw(dice: Dice) -> Problem:
    decision = dice.aim(DECISIONS)
    sigma, prior_sd = dice.choice([(120, 60), (140, 70), (160, 80), (150, 50), (180, 60)])
    k, n, percent = (sigma // prior_sd) ** 2, dice.choice([3, 5]), dice.choice([10, 20, 80, 90])
    over, under, z = (100 - percent) // 2, percent // 2, Z[percent]
    prior_mean = 50 * dice.integer(11, 14)
    records = prior_mean + 10 * (dice.choice([-12, 12]) + dice.integers(-20, 20, n))
    dice.require(
        100 * n <= abs(sum(records) - n * prior_mean) <= 180 * n,
        np.ptp(records) >= sigma,
        max(records) < 1000,
        k * prior_mean + sum(records) < 10_000,  # so that three digits hold it exactly
        # To plug the estimate in must make a difference to the order.
        is_clear_of(abs(z) * sigma * np.sqrt(1 + 1 / (k + n)), abs(z) * sigma, by=6.5),
    )

    mean, doubt, spread = chain(records, sigma, prior_mean, prior_sd)
    order = mean + z * spread
    dice.require(round(order) < 990)
    so_far = 10 * (round(order / 10) + dice.integer(*DECISIONS[decision]))
    gap = abs(round(order) - so_far)
    said = (
        f"The best order, about {round(order)}, "
        + (f"lies {gap} {'above' if order > so_far else 'below'}" if gap else "equals")
        + f" the order so far. The gap is {'more' if gap > LEEWAY else 'less'} than {LEEWAY}."
    )
    return Problem(
        "From a prior to an order",
        f"""
        A bakery has opened a new branch. The daily demand for rolls there is normal, with an
        unknown mean μ and a known standard deviation σ = {sigma}. Given μ, the days are
        independent. The prior is known from hundreds of similar branches: their means are normal
        around m_0 = {prior_mean}, with a standard deviation of s_0 = {prior_sd}. The table has the
        new branch's records, one for each day. The numbers are made up.

        {table({"Day": range(1, n + 1), "Demand": records})}

        A roll too many costs {over} cents, and a roll too few costs {under} cents. A quantile of a
        normal distribution is its mean plus z standard deviations:

        {table({"Level": [level / 100 for level in Z], "z": Z.values()})}
        """,
        formulas=[
            "A normal prior (mean m_0, standard deviation s_0) is worth k = (σ / s_0)² records",
            "Posterior of μ after n records: mean (k · m_0 + ΣA) / (k + n), standard deviation "
            "σ / √(k + n)",
            "Lin-lin loss: the best forecast is the quantile at c_under / (c_over + c_under)",
        ],
        parts=[
            Number(
                "mean",
                "Find the mean of the posterior of μ, to the nearest roll.",
                answer=mean,
                solution=f"""
                The prior counts like k more records of {prior_mean}.

                k = ({sigma} / {prior_sd})² = {k}

                ΣA = {" + ".join(map(num, records))} = {num(sum(records))}

                ({k} · {prior_mean} + {num(sum(records))}) / ({k} + {n}) = {num(mean)}
                """,
                wrong=mean_mistakes(records, prior_mean, k),
                tolerance=1,
                points=2,
            ),
            Number(
                "doubt",
                "Find the standard deviation of that posterior.",
                answer=doubt,
                solution=f"""
                It rests on the {n} records and on the {k} that the prior is worth.

                {sigma} / √({k} + {n}) = {num(doubt)}
                """,
                wrong={
                    "This leaves out the prior. Add its k records to n.": sigma / np.sqrt(n),
                    "This counts the prior as σ / s_0 records. Square that ratio.": (
                        sigma / np.sqrt(sigma / prior_sd + n)
                    ),
                    "This divides by k + n. Divide by the root of that sum.": sigma / (k + n),
                    VARIANCE: doubt**2,
                },
            ),
            Number(
                "spread",
                "Find the standard deviation of tomorrow's demand. Allow for the doubt about μ.",
                answer=spread,
                solution=f"""
                Tomorrow's demand is the unknown mean plus a shock, so the two variances add up.

                √({num(doubt)}² + {sigma}²) = {num(spread)}
                """,
                wrong={
                    "This is σ alone, as if μ were known. Add the posterior's variance.": sigma,
                    "This adds the standard deviations. Add the variances.": doubt + sigma,
                    "This is the doubt about μ alone. Add the variance of the day's shock.": doubt,
                    VARIANCE: spread**2,
                },
                follows=f"sqrt(doubt**2 + {sigma}**2)",
            ),
            Number(
                "order",
                "Find the best order under that predictive distribution, to the nearest roll.",
                answer=order,
                solution=f"""
                The lin-lin loss asks for the quantile at this level:

                {under} / ({over} + {under}) = {num(percent / 100)}

                The table gives z = {num(z)}.

                {num(mean)} + {term(z)} · {num(spread)} = {num(order)}

                So the best order is {round(order)} rolls.
                """,
                wrong={
                    "This swaps the prices. The price of too few belongs in the numerator.": (
                        mean - z * spread
                    ),
                    "This is the mean demand. Take the quantile that the prices ask for.": mean,
                    "This plugs in the estimate as if μ were known. Allow for the doubt.": (
                        mean + z * sigma
                    ),
                    "This is a quantile of μ. Take that of tomorrow's demand.": (mean + z * doubt),
                },
                follows=f"mean + ({z}) * spread",
                tolerance=2,
            ),
            Pick(
                "decision",
                f"So far the branch has ordered {so_far} rolls a day. It changes that only if the "
                f"best order differs by more than {LEEWAY}. What should it do?",
                options=OPTIONS,
                right=decision,
                solution=said,
                wrong=dict.fromkeys(DECISIONS, said),
                follows={
                    "more": f"order > {so_far + LEEWAY}",
                    "keep": f"{so_far - LEEWAY} <= order <= {so_far + LEEWAY}",
                    "less": f"order < {so_far - LEEWAY}",
                },
                shuffle=False,
            ),
        ],
    )
