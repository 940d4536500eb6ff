"""Tasks on the decompositions of the MSE."""

import numpy as np
import prognose_edu as pe
from prognose_edu.authoring import Array, Choice, Function, Task, Value, Written, growth


def parts(actual: Array, forecast: Array, ddof: int = 0) -> Array:
    """The five terms, before they are divided by the MSE: UM, US, UC, UR, UD."""
    r, s_a, s_p = (
        np.corrcoef(actual, forecast)[0, 1],
        actual.std(ddof=ddof),
        forecast.std(ddof=ddof),
    )
    first = [np.mean(forecast - actual) ** 2, (s_p - s_a) ** 2, 2 * (1 - r) * s_p * s_a]
    return np.array([*first, (s_p - r * s_a) ** 2, (1 - r**2) * s_a**2])


def pooled() -> pe.Decomposition:
    wifo = pe.datasets.wifo1970()
    return pe.decompose_mse(wifo.actual.to_numpy(), wifo.forecast.to_numpy())


def shares_by_variable() -> list[pe.Decomposition]:
    groups = pe.datasets.wifo1970().groupby("variable")
    return [pe.decompose_mse(rows.actual, rows.forecast) for _, rows in groups]


def rain_in(*months: int, swapped: bool = False) -> pe.Decomposition:
    rain = pe.datasets.innsbruck_rain()
    days = rain[rain.index.month.isin(months)]
    A, P = days.actual, days.forecast
    return pe.decompose_mse(P, A) if swapped else pe.decompose_mse(A, P)


TASKS: list[Task] = [
    Function(
        "um",
        reference=lambda actual, forecast: pe.decompose_mse(actual, forecast).um,
        inputs=growth,
        edges=[([1, 3], [3, 5]), ([1, 3], [3, 1])],
        wrong={
            "The mean error is not squared.": lambda A, P: np.mean(P - A) / pe.mse(A, P),
            "You divide by the RMSE. Shares divide by the MSE.": (
                lambda A, P: np.mean(P - A) ** 2 / pe.rmse(A, P)
            ),
            "This is the squared bias itself. Divide it by the MSE.": (
                lambda A, P: np.mean(P - A) ** 2
            ),
            "You square the mean absolute error. Bias lets the signs cancel.": (
                lambda A, P: pe.mae(A, P) ** 2 / pe.mse(A, P)
            ),
        },
        hints=["The square of the mean error, over the mean of the squared errors."],
    ),
    Function(
        "ur_and_ud",
        keys=["UR", "UD"],
        reference=lambda actual, forecast: tuple(
            parts(actual, forecast)[3:] / pe.mse(actual, forecast)
        ),
        inputs=growth,
        edges=[([1, 2, 3], [0, 2, 4]), ([1, 2, 4], [3, 1, 0])],
        wrong={
            "This is what you get with n − 1. Divide variances by n, or the parts don't add up.": (
                lambda A, P: tuple(parts(A, P, ddof=1)[3:] / pe.mse(A, P))
            ),
            "These are US and UC, from the other cut.": (
                lambda A, P: tuple(parts(A, P)[1:3] / pe.mse(A, P))
            ),
            "This is what you get with forecast and actual swapped. It is s_P − r·s_A, "
            "and UD holds the variance of A.": lambda A, P: tuple(parts(P, A)[3:] / pe.mse(A, P)),
            "These are the parts. Divide them by the MSE.": lambda A, P: tuple(parts(A, P)[3:]),
        },
        hints=["`np.corrcoef(actual, forecast)[0, 1]` is r.", "Check yourself: UM + UR + UD = 1."],
    ),
    Choice(
        "the_advice",
        right="c",
        wrong={
            "a": "Wider swings would remove US, but add to UC more than they save.",
            "b": "UM is 0 already, so any constant adds bias.",
            "d": "Narrower swings take the slope away from 1 as well, and UR becomes positive.",
        },
        hints=["Which shares can a change of level or of scale remove?"],
        lesson="With UM = UR = 0 no shift or rescaling helps. A good forecast varies less than "
        "the outcome, so US > 0 is no fault.",
    ),
    Value(
        "pooled_um",
        reference=lambda: pooled().um,
        wrong={
            "This is the average of 23 separate shares. Decompose all 161 pairs at once.": (
                lambda: np.mean([shares.um for shares in shares_by_variable()])
            ),
            "This is UD. The task asks for the bias share.": lambda: pooled().ud,
            "This is the squared bias itself. Divide it by the MSE.": (
                lambda: pooled().um * pooled().mse
            ),
        },
        hints=["Pass the two whole columns to `pe.decompose_mse`."],
        lesson="Pooled, the bias share is 9 %; the 23 separate shares average 20 %. In seven "
        "years chance alone gives 14 % on average. Pooling also lets biases of opposite sign "
        "cancel.",
    ),
    Function(
        "best_variance_share",
        reference=lambda r: (1 - r) / (1 + r),
        inputs=lambda rng, n: (round(rng.uniform(0.05, 0.95), 2),),
        edges=[(0.0,)],
        wrong={
            "This is what you get if you divide by the variance of A. The MSE is (1 − "
            "r²) times that variance.": lambda r: (1 - r) ** 2,
            "This is UC, the rest of the MSE.": lambda r: 2 * r / (1 + r),
            "This is what you get if s_P − s_A is not squared.": lambda r: (1 - r) / (1 - r**2),
            "This is what you get with an MSE of 2(1 − r) times the variance of A, "
            "which holds only if s_P = s_A.": lambda r: (1 - r) / 2,
        },
        hints=[
            "UR = 0 means s_P = r·s_A. Put that into (s_P − s_A)².",
            "With UM = UR = 0 the MSE is the disturbance part, (1 − r²)·s_A².",
        ],
    ),
    Choice(
        "the_fault",
        right="b",
        wrong={
            "a": "The factor 2 belongs there. It comes from the cross term of (P − A)².",
            "c": "The identity is exact for any n, however small.",
            "d": "There are only three parts in this decomposition. UR belongs to the other one.",
        },
        hints=["Compare `gnp.actual.std()` with `gnp.actual.to_numpy().std()`."],
        lesson="With n − 1 the last two parts are 7/6 of their true size. Use `std(ddof=0)`.",
    ),
    Written(
        "the_worst_product",
        rubric=[
            "1 point: compares with a faultless forecaster, whose UM in a short record is not 0.",
            "1 point: allows for having picked the largest of 30, and so sees no evidence of a "
            "fault yet.",
        ],
    ),
    Value(
        "summer_ur",
        reference=lambda: rain_in(6, 7, 8).ur,
        wrong={
            "This is the UR of the whole record. Keep only June, July and August.": (
                lambda: rain_in(*range(1, 13)).ur
            ),
            "This is US, from the other cut. It misses most of the wrong slope.": (
                lambda: rain_in(6, 7, 8).us
            ),
            "This is UM, the bias share.": lambda: rain_in(6, 7, 8).um,
            "This is what you get with the forecasts first. Pass the outcomes first.": (
                lambda: rain_in(6, 7, 8, swapped=True).ur
            ),
        },
        hints=["`rain[rain.index.month.isin([6, 7, 8])]` keeps the summer days."],
        lesson="The colleague is wrong. Within the summers a wrong slope still makes up 15 % of "
        "the MSE, and bias another 25 %.",
    ),
]
