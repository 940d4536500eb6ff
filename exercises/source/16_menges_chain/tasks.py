"""Tasks on Menges's chain: prior, posterior, structural distribution and the cost of data."""

import numpy as np
import prognose_edu as pe
from prognose_edu.authoring import Array, Choice, Function, Task, Value
from scipy import stats


def hypotheses(rng: np.random.Generator, n: int) -> tuple[Array, Array]:
    k = 3 if n < 10 else 5
    prior = (1 + rng.multinomial(20 - k, rng.dirichlet(np.ones(k)))) / 20
    return prior, rng.permutation([0.05, 0.1, 0.2, 0.4, 0.8])[:k]


def ground(rng: np.random.Generator, n: int) -> tuple[Array, float, float, float]:
    prior_mean, prior_sd = rng.choice([200, 300]), rng.choice([20, 30, 50])
    return 10.0 * rng.integers(40, 80, n), 100.0, float(prior_mean), float(prior_sd)


def season(rng: np.random.Generator, n: int) -> tuple[float, int, float]:
    return 10.0 * float(rng.integers(15, 40)), 4 * n, float(rng.choice([7, 13, 19]))


def waits(rng: np.random.Generator, n: int) -> tuple[Array, float]:
    return 1.0 + rng.permutation(4 * n)[:n], float(rng.choice([0.75, 0.8, 0.9]))


def weighted(records: Array, prior_mean: float, worth: float) -> float:
    """The mean of the records and of `worth` more that all equal the prior's mean."""
    return float((worth * prior_mean + records.sum()) / (worth + len(records)))


SIZES = np.arange(1, 201)


def bills(risk: float, matches: int, price: float) -> Array:
    return matches * risk * np.sqrt(1 + 1 / SIZES) + price * SIZES


def port(level: float = 0.8, last: int = 1968, route: str = "structural") -> float:
    """The port's best forecast of Austria's imports in 1969: the quantile at 4 / (1 + 4)."""
    gnp, imports = (pe.datasets.wifo1970(name).actual for name in ("gnp_real", "imports"))
    x, y, x_new = gnp.loc[:last], imports.loc[:last], gnp.loc[1969]
    fit = pe.regression_forecast(x, y, x_new)
    routes = {
        "structural": pe.structural_distribution(x, y).predictive(x_new),
        "likelihood": pe.normalised_likelihood(x, y).predictive(x_new),
        "swapped": pe.structural_distribution(y, x).predictive(x_new),
        "normal": stats.norm(fit.forecast, fit.individual_error),
        "n − 1": stats.t(len(x) - 1, fit.forecast, fit.individual_error),
        "plugged in": fit.predictive(plug_in=True),
    }
    return float(routes[route].ppf(level))


def town(
    level: float = 0.98,
    *,
    power: float = 0.5,
    back: float = 2,
    route: str = "likelihood",
    new_power: float = 0.5,
) -> tuple[float, float]:
    """The town's realised loss from 2007 on, with the raw forecast and with the chain."""
    rain, loss = pe.datasets.innsbruck_rain(), pe.LinLinLoss(over=1, under=49)
    record, later = rain[(rain.index.year == 2004) & (rain.index.day == 15)], rain["2007":]
    fit = pe.normalised_likelihood if route == "likelihood" else pe.structural_distribution
    measure = fit(record.forecast**power, record.actual**power)
    plan = np.maximum(measure.predictive(later.forecast**new_power).ppf(level), 0) ** back
    return pe.mean_loss(later.actual, later.forecast, loss), pe.mean_loss(later.actual, plan, loss)


TASKS: list[Task] = [
    Function(
        "bayes_rule",
        reference=lambda prior, likelihood: prior * likelihood / (prior @ likelihood),
        inputs=hypotheses,
        edges=[([0.001, 0.999], [1, 1 / 32]), ([0, 1], [0.9, 0.1])],
        wrong={
            "Your products do not add up to 1. Divide them by their sum.": lambda p, L: p * L,
            "Your code leaves out the prior.": lambda p, L: L / L.sum(),
            "Your code adds prior and likelihood. They must be multiplied.": (
                lambda p, L: (p + L) / (p + L).sum()
            ),
            "Your code divides by the sum of the likelihoods, not of the products.": (
                lambda p, L: p * L / L.sum()
            ),
        },
        hints=["Multiply the two arrays, then scale the result to a total of 1."],
    ),
    Function(
        "posterior_mean",
        reference=lambda records, sigma, prior_mean, prior_sd: weighted(
            records, prior_mean, (sigma / prior_sd) ** 2
        ),
        inputs=ground,
        edges=[([710, 550, 630, 490, 720], 100.0, 500.0, 50.0)],
        wrong={
            "Your code counts the prior as σ / prior_sd records. The square is missing.": (
                lambda y, sigma, mean, sd: weighted(y, mean, sigma / sd)
            ),
            "Your ratio is upside down: it lets a vague prior count for more.": (
                lambda y, sigma, mean, sd: weighted(y, mean, (sd / sigma) ** 2)
            ),
            "Your code counts all the records together as one.": (
                lambda y, sigma, mean, sd: weighted(y.mean(keepdims=True), mean, (sigma / sd) ** 2)
            ),
            "Your code rounds the prior's worth to a whole number of records.": (
                lambda y, sigma, mean, sd: weighted(y, mean, round((sigma / sd) ** 2))
            ),
            "Your code goes halfway, however many records there are.": (
                lambda y, sigma, mean, sd: (y.mean() + mean) / 2
            ),
        },
        hints=[
            "The prior is worth k records, where σ / √k equals `prior_sd`.",
            "Average the records together with k more that all equal `prior_mean`.",
        ],
    ),
    Function(
        "records_to_buy",
        reference=lambda risk, matches, price: SIZES[bills(risk, matches, price).argmin()],
        inputs=season,
        edges=[(254.0, 20, 20.0), (254.0, 20, 0.0), (10.0, 2, 50.0)],
        wrong={
            "Your result is always 1 too small. Is it a position, which counts from 0?": (
                lambda risk, matches, price: bills(risk, matches, price).argmin()
            ),
            "Your code returns the smallest bill. Return the n that has it.": (
                lambda risk, matches, price: bills(risk, matches, price).min()
            ),
            "Your code lets the records serve one match only, or pays for them at every match.": (
                lambda risk, matches, price: SIZES[bills(risk, 1, price).argmin()]
            ),
            "This is what you get if the risk grows with the variance, and not with its root.": (
                lambda risk, matches, price: SIZES[
                    np.argmin(matches * risk / SIZES + price * SIZES)
                ]
            ),
            "Your code always buys the most records. Does each of them add its price to "
            "the bill?": lambda risk, matches, price: SIZES[bills(risk, matches, 0).argmin()],
        },
        hints=["Work out the bill for all of `np.arange(1, 201)` at once, and use `np.argmin`."],
    ),
    Value(
        "port_forecast",
        reference=port,
        wrong={
            "This is what you get if the prices are swapped. The port fears a forecast "
            "that is too low.": lambda: port(level=0.2),
            "This is the centre of the distribution. The port's loss has not entered.": (
                lambda: port(level=0.5)
            ),
            "This is what you get if you plug the estimates in. Use `.predictive`, "
            "which allows for their error.": lambda: port(route="plugged in"),
            "This is what the likelihood alone gives, Menges's last resort. Use "
            "Fraser's distribution.": lambda: port(route="likelihood"),
            "This is what you get if your line explains GNP by imports. The explanatory "
            "variable comes first.": lambda: port(route="swapped"),
            "This is what you get if your line has seen 1969, the year that it is to "
            "forecast.": lambda: port(last=1969),
            "This is what you get if your distribution is normal. With an estimated σ "
            "it is a t distribution.": lambda: port(route="normal"),
            "This is what you get if your t distribution has n − 1 degrees of freedom. "
            "The line uses up two.": lambda: port(route="n − 1"),
        },
        hints=[
            "`gnp.loc[:1968]` includes 1968.",
            "Pass `pe.structural_distribution(x, y).predictive(x_new)` to `pe.optimal_forecast`.",
        ],
        lesson="It is the 80 % quantile. Six years and the assumptions gave the distribution; "
        "the 80 % came from the port alone.",
    ),
    Choice(
        "known_prior",
        right="c",
        wrong={
            "a": "However experienced she is, this is a personal belief.",
            "b": "A flat prior is a convention. Nobody knows that the rates are spread like that.",
            "d": "Her loss belongs in the last step. In the prior it would bend the probabilities.",
        },
        hints=["Which of the four is a frequency that somebody else could count again?"],
        lesson="It is a counted frequency, and this batch is one more draw from it. That is how we "
        'read Menges\'s "known". He lets valuations be subjective, but never probabilities.',
    ),
    Choice(
        "the_fault",
        right="b",
        wrong={
            "a": "The simulated demand is exactly normal, so five records are enough.",
            "c": "The t factor allows for an estimated σ. Here σ is known.",
            "d": "The interval is for the mean demand, and is checked against it. No new shock "
            "is involved.",
        },
        hints=["How many matches does the posterior claim to rest on? How many were played?"],
        lesson="Five records pose as ten, so the interval is too narrow by a factor of √2. A "
        "prior must come from somewhere other than the data that it is combined with.",
    ),
    Function(
        "gap_quantile",
        reference=lambda waits, level: waits.max() / (1 - level) ** (1 / len(waits)),
        inputs=waits,
        edges=[([6], 0.5)],
        wrong={
            "Your code has the other tail. A large gap goes with a small largest u.": (
                lambda w, level: w.max() / level ** (1 / len(w))
            ),
            "Your code treats the longest wait as the only one. The largest of n draws is "
            "nearer to 1.": lambda w, level: w.max() / (1 - level),
            "Your gap is shorter than a wait that you have seen. Divide by the largest u.": (
                lambda w, level: w.max() * (1 - level) ** (1 / len(w))
            ),
            "Your code gives a quantile of the waits, not of the gap.": np.quantile,
        },
        hints=[
            "The gap is the longest wait divided by the largest u.",
            "All n of the u lie below c with a chance of cⁿ. Set that equal to 1 − level.",
        ],
    ),
    Value(
        "town_losses",
        keys=["raw model", "chain plan"],
        reference=town,
        tolerance=0.05,
        wrong={
            "This is what you get if you take the keeper's 99 % quantile. The town has "
            "prices of its own.": lambda: town(0.99),
            "This is what you get if the prices are swapped. The town fears too little.": lambda: (
                town(0.02)
            ),
            "This is what you get if your plan is still a square root. Square it to get "
            "millimetres.": lambda: town(back=1),
            "This is what you get if your line is fitted to millimetres. Fit it to the "
            "square roots.": lambda: town(power=1, back=1, new_power=1),
            "This is what you get if your line is fitted to square roots, but you give "
            "it the new forecasts in millimetres.": lambda: town(new_power=1),
            "This is the structural distribution or `pe.posterior`. Use the scaled likelihood.": (
                lambda: town(route="structural")
            ),
        },
        hints=[
            "The town needs the quantile at 49 / (1 + 49).",
            "`.predictive` takes a whole series, and `.ppf(level)` gives a quantile for each day.",
        ],
        lesson="Twelve observations and the chain's assumptions have halved the town's loss, on "
        "years that the chain had not seen.",
    ),
]
