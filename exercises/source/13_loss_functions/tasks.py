"""Tasks on losses, risk and the optimal forecast."""

import numpy as np
import prognose_edu as pe
from prognose_edu.authoring import Array, Choice, Function, Task, Value, Written


def costs(rng: np.random.Generator) -> list[float]:
    """Two prices that add up to 7, so that no two orders tie in a sample of 5, 12 or 40."""
    over = float(rng.choice([1, 2, 5, 6]))
    return [over, 7 - over]


def record(rng: np.random.Generator, n: int) -> tuple[Array | float, ...]:
    return rng.integers(0, 10, n) * 1.0, rng.integers(0, 10, n) * 1.0, *costs(rng)


def demands(rng: np.random.Generator, n: int) -> tuple[Array | float, ...]:
    return 10.0 * (1 + rng.permutation(4 * n)[:n]), *costs(rng)


def states(rng: np.random.Generator, n: int) -> tuple[Array, Array]:
    k = 3 if n < 10 else 4
    return rng.integers(1, 10, (k, k)) * (1 - np.eye(k)), (
        1 + rng.multinomial(10 - k, [1 / k] * k)
    ) / 10


def outcomes(rng: np.random.Generator, n: int) -> tuple[Array, float]:
    return rng.integers(0, 10, n) * 1.0, float(rng.choice([-0.5, 0.5, 2]))


def realised(
    variable: str, horizon: int, over: float, under: float, margin: str = "", *, total: bool = False
) -> tuple[float, ...]:
    """The lin-lin losses of the Bank and the AR model, perhaps each with a margin added."""
    loss, means = pe.LinLinLoss(over=over, under=under), []
    for forecaster in "mpr", "ar":
        table = pe.datasets.bank_of_england(variable, forecaster, horizon)
        shortfall = table.actual - table.forecast
        margins = {
            "": 0,
            "best": np.quantile(shortfall, loss.level, method="inverted_cdf"),
            "mirrored": np.quantile(shortfall, 1 - loss.level, method="inverted_cdf"),
            "mean": shortfall.mean(),
        }
        means.append(pe.mean_loss(table.actual, table.forecast + margins[margin], loss))
        means[-1] *= len(table) if total else 1
    return tuple(means)


PAST, LATER = slice("2006"), slice("2007", None)


def warden(
    level: float | None = 0.95, sign: int = 1, fitted: slice = PAST, judged: slice = LATER
) -> tuple[float, float, float]:
    """The flood warden's margin, and his realised loss without it and with it."""
    rain, loss = pe.datasets.innsbruck_rain(), pe.LinLinLoss(over=1, under=19)
    shortfall, table = sign * (rain.actual - rain.forecast)[fitted], rain[judged]
    margin = shortfall.mean() if level is None else shortfall.quantile(level, "higher")
    raw, own = (pe.mean_loss(table.actual, table.forecast + m, loss) for m in (0, margin))
    return margin, raw, own


TASKS: list[Task] = [
    Function(
        "mean_linlin",
        reference=lambda actual, forecast, over, under: pe.mean_loss(
            actual, forecast, pe.LinLinLoss(over=over, under=under)
        ),
        inputs=record,
        edges=[([3, 3], [3, 3], 2.0, 6.0), ([-4], [-1], 2.0, 6.0)],
        wrong={
            "The two prices are swapped. `over` applies where the forecast is above the outcome.": (
                lambda A, P, over, under: np.mean(np.where(P > A, under, over) * abs(P - A))
            ),
            "Underestimates come out negative and cancel the rest. Price the size of the error.": (
                lambda A, P, over, under: np.mean(np.where(P > A, over, under) * (P - A))
            ),
            "This is the total loss. Divide by the number of periods.": (
                lambda A, P, over, under: np.sum(np.where(P > A, over, under) * abs(P - A))
            ),
            "You price the mean error. Price each error first, then take the mean.": (
                lambda A, P, over, under: max(over * np.mean(P - A), under * np.mean(A - P))
            ),
            "You add two separate means. Average over all periods at once.": (
                lambda A, P, over, under: (
                    over * np.mean((P - A)[P > A]) + under * np.mean((A - P)[P < A])
                )
            ),
            "You average the prices alone. Multiply each by the size of its error.": (
                lambda A, P, over, under: np.mean(np.where(P > A, over, under))
            ),
        },
        hints=["`np.where(forecast > actual, over, under)` gives each period its price."],
    ),
    Function(
        "matrix_risks",
        reference=lambda losses, probabilities: (
            pe.LossMatrix(losses).risks(probabilities).to_numpy()
        ),
        inputs=states,
        edges=[(np.array([[0.0, 5], [15, 0]]), [1, 0])],
        wrong={
            "Rows and columns are swapped. A forecast's risk runs along its row.": lambda L, p: (
                p @ L
            ),
            "You treat the outcomes as equally likely. Weight them by their probabilities.": (
                lambda L, p: L.mean(axis=1)
            ),
            "Your risks are divided by the number of outcomes. The weights add up to 1, "
            "so a sum will do.": lambda L, p: (L * p).mean(axis=1),
            "You weight each row by the chance of its forecast. Weight the outcomes.": (
                lambda L, p: L.sum(axis=1) * p
            ),
        },
        hints=["Multiply a row by the probabilities and add up. `@` does so for all rows."],
    ),
    Function(
        "best_order",
        reference=lambda demand, over, under: np.quantile(
            demand, under / (over + under), method="inverted_cdf"
        ),
        inputs=demands,
        edges=[([70], 2.0, 5.0), ([10, 20, 90], 1.0, 1.0)],
        wrong={
            "You order the mean, which is best under squared loss. Here the prices matter.": (
                lambda A, over, under: np.mean(A)
            ),
            "You order the median, which is best only if "
            "the prices are equal.": lambda A, over, under: np.median(A),
            "The prices are swapped. A dear shortage calls for a large order.": (
                lambda A, over, under: np.quantile(A, over / (over + under), method="inverted_cdf")
            ),
            "Your order is interpolated between two demands. One of them has a lower risk.": (
                lambda A, over, under: np.quantile(A, under / (over + under))
            ),
            "This is the lowest risk. Return the order that has it.": lambda A, over, under: min(
                np.mean(np.where(p > A, over, under) * abs(p - A)) for p in A
            ),
        },
        hints=[
            "The risk curve is straight between two demands, so one of the demands is best.",
            "Work out the risk of ordering each of them, and use `np.argmin`.",
        ],
    ),
    Value(
        "inflation_losses",
        keys=["Bank mpr", "model ar"],
        reference=lambda: realised("inflation", 5, 3, 1),
        wrong={
            "This is what you get if the prices are swapped. An overestimate is the "
            "dear mistake here.": lambda: realised("inflation", 5, 1, 3),
            "These are the MAEs, with both prices at 1.": lambda: realised("inflation", 5, 1, 1),
            "This is the reverse order. The Bank comes first.": lambda: realised(
                "inflation", 5, 3, 1
            )[::-1],
            "These are total losses. The task asks for their means.": (
                lambda: realised("inflation", 5, 3, 1, total=True)
            ),
        },
        hints=["Use `pe.mean_loss(actual, forecast, pe.LinLinLoss(over=..., under=...))`."],
        lesson="On this record the model wins, though the Bank has the lower MSE and MAE. It ran "
        "lower than the Bank on average, which suits this user. Chance could explain the gap: the "
        "Diebold-Mariano test gives p = 0.48.",
    ),
    Choice(
        "the_fault",
        right="d",
        wrong={
            "a": "Try a million draws. They bring larger extremes, and the answer moves again.",
            "b": "That formula holds for a normal outcome only.",
            "c": "The search is right: each number is the true optimum for its own sample.",
        },
        hints=["After `from scipy import stats`, pass `stats.t(3)` to `pe.optimal_forecast`."],
        lesson="The exponential outgrows the t distribution's tail. A sample is finite and so "
        "always gives a number, which its most extreme draw decides.",
    ),
    Choice(
        "paid_by_mape",
        right="a",
        wrong={
            "b": "The median is best if a unit of error costs the same at every outcome. Here an "
            "error is divided by the outcome.",
            "c": "The mean is best under squared loss.",
            "d": "At 400 the errors are 300 %, 100 % and 0 %. Compare another forecast.",
        },
        hints=["Work out the mean of |P − A| / A for each of the four forecasts."],
        lesson="Its risk is 42 %, against 50 % at the median. Dividing by the outcome makes small "
        "outcomes count most, so a bonus tied to the MAPE pays for forecasting low.",
    ),
    Value(
        "with_margins",
        keys=["margin", "raw before without", "own after with"],
        reference=warden,
        tolerance=0.05,
        wrong={
            "This is for a margin at the 5 % quantile of A − P. The warden fears too little.": (
                lambda: warden(level=0.05)
            ),
            "This is what you get if you remove the mean error. That is the best margin "
            "under squared loss.": lambda: warden(level=None),
            "This is for a margin at a quantile of P − A. The shortfall is A − P.": lambda: warden(
                sign=-1
            ),
            "This is what you get if your margin has seen the years from 2007 on. "
            "Choose it on `past` alone.": lambda: warden(fitted=LATER),
            "These are the losses in sample. Judge the margin on `later`.": lambda: warden(
                judged=PAST
            ),
        },
        hints=[
            "Choosing the margin is the caterer's problem again, with A − P as the demand.",
            "`pe.optimal_forecast(past.actual - past.forecast, loss)` is the margin.",
        ],
        lesson="The margin cuts his loss by a quarter, and pays in each of the seven years. The "
        "model is too wet on average, yet far too dry for him. Its bias suited the lesson's "
        "operator only by accident.",
    ),
    Function(
        "linex_forecast",
        reference=lambda outcomes, a: -np.log(np.mean(np.exp(-a * outcomes))) / a,
        inputs=outcomes,
        edges=[([4], 0.5), ([0, 0, 0, 9], -1.0), ([-3, 1, -1], 0.5)],
        wrong={
            "You use μ − aσ²/2, which holds for a normal outcome only.": lambda A, a: (
                A.mean() - a * A.var() / 2
            ),
            "The sign of a is reversed. The error is forecast minus outcome.": (
                lambda A, a: np.log(np.mean(np.exp(a * A))) / a
            ),
            "This is the mean. Take the logarithm after averaging, not before.": lambda A, a: (
                A.mean()
            ),
            "This is a times the forecast. Divide by a.": lambda A, a: (
                -np.log(np.mean(np.exp(-a * A)))
            ),
        },
        hints=[
            "The risk is exp(aP) · mean(exp(−aA)) − a(P − mean(A)) − 1.",
            "Its derivative is 0 where exp(aP) · mean(exp(−aA)) = 1. Solve for P.",
        ],
    ),
    Written(
        "which_to_buy",
        rubric=[
            "1 point: the loss punishes overestimates more, so it favours the forecaster who ran "
            "lower.",
            "1 point: a win on one record may be chance, and needs a test or other years. No "
            "point for promising that it will last.",
        ],
    ),
]

EARLIER = {
    2: [
        Value(
            "with_margins",
            keys=["Bank mpr", "model ar"],
            reference=lambda: realised("unemployment", 4, 1, 3, "best"),
            wrong={
                "These are the losses without a margin.": lambda: realised("unemployment", 4, 1, 3),
                "This is what you get if you remove the mean error. That is the best margin "
                "under squared loss.": lambda: realised("unemployment", 4, 1, 3, "mean"),
                "This is for a margin at the 25 % quantile of A − P. The office fears "
                "underestimates.": lambda: realised("unemployment", 4, 1, 3, "mirrored"),
            },
            hints=[
                "Choosing the margin is the caterer's problem again, with A − P as the demand.",
                "`pe.optimal_forecast(table.actual - table.forecast, loss)` is the margin.",
            ],
            lesson="The ranking turns again: 0.99 against 0.96. On this record the Bank's lead "
            "came from forecasting higher. But the margins were chosen with hindsight, like the "
            "correction in lesson 05, and so small a gap settles nothing.",
        ),
    ]
}
