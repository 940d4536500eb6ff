"""From means, standard deviations and r: find the MSE and its shares, and advise."""

import numpy as np

import prognose_edu as pe
from prognose_edu.authoring import Array, Dice, Number, Pick, Problem, is_clear_of, num, table, term

OPTIONS = {
    "shift": "Shift the forecasts, and keep their swings.",
    "shift_and_shrink": "Shift the forecasts, and shrink their swings.",
    "shift_and_widen": "Shift the forecasts, and widen their swings.",
    "shrink": "Only shrink their swings.",
    "widen": "Only widen their swings.",
    "leave": "Leave the forecasts as they are.",
}
# A piece of advice: whether to shift, and what to do with the swings.
ADVICE = {
    "shift": (True, "keep"),
    "shift_and_shrink": (True, "shrink"),
    "shift_and_widen": (True, "widen"),
    "shrink": (False, "shrink"),
    "widen": (False, "widen"),
    "leave": (False, "keep"),
}
SHIFT_IF = {True: "um > 0.1", False: "um <= 0.1"}
SWINGS_IF = {"keep": "ur <= 0.1", "shrink": "ur > 0.1 and b < 1", "widen": "ur > 0.1 and b > 1"}


def sample(mean_a: int, mean_p: int, s_a: int, s_p: int, r: float) -> tuple[Array, Array]:
    """Four outcomes and forecasts that have exactly these figures."""
    shared, own = np.array([1, 1, -1, -1]), np.array([1, -1, 1, -1])
    return mean_a + s_a * (r * shared + np.sqrt(1 - r**2) * own), mean_p + float(s_p) * shared


def is_plainly(share: float, *, large: bool) -> bool:
    """Well above 10 %, or well below it and yet worth computing."""
    low, high = (0.2, 0.6) if large else (0.02, 0.06)
    return low <= round(share, 9) <= high


def draw(dice: Dice) -> Problem:
    advice = dice.aim(ADVICE)
    shift, swings = ADVICE[advice]
    s_a, r = dice.integer(20, 40), dice.integer(7 if swings == "widen" else 4, 9) / 10
    gaps = {"keep": dice.choice([-5, -4, 4, 5]), "shrink": dice.integer(8, 22)}
    s_p = round(r * s_a) + gaps.get(swings, -dice.integer(7, 15))
    bias = dice.choice([-1, 1]) * (dice.integer(9, 25) if shift else dice.integer(4, 7))
    slope_part, scatter = (s_p - r * s_a) ** 2, (1 - r**2) * s_a**2
    total = bias**2 + slope_part + scatter
    dice.require(s_p >= 8, s_p != s_a, is_clear_of(total, 100, by=60))
    dice.require(is_plainly(bias**2 / total, large=shift))
    dice.require(is_plainly(slope_part / total, large=swings != "keep"))

    mean_a = 10 * dice.integer(20, 40)
    mean_p = mean_a + bias
    actual, forecast = sample(mean_a, mean_p, s_a, s_p, r)
    shares, b = pe.decompose_mse(actual, forecast), pe.linear_correction(actual, forecast).slope
    mse, um, ur = shares.mse, shares.um, shares.ur
    on_shift = (
        f"UM is above 10 %, so shift the forecasts {'down' if bias > 0 else 'up'} by {abs(bias)}."
        if shift
        else "UM is below 10 %, so a shift gains too little."
    )
    on_swings = {
        "keep": "UR is below 10 %, so a rescaling gains too little.",
        "shrink": "UR is above 10 % and b is below 1, so shrink the swings.",
        "widen": "UR is above 10 % and b is above 1, so widen the swings.",
    }[swings]
    figures = table(
        {
            "Series": ["Mean", "Standard deviation"],
            "Outcome A": [mean_a, s_a],
            "Forecast P": [mean_p, s_p],
        }
    )
    return Problem(
        "What should the canteen mend?",
        f"""
        A canteen forecasts how many meals it will serve the next day. The table sums up 250 days,
        with standard deviations that divide by n. The correlation of forecast and outcome is
        r = {num(r)}. The numbers are made up.

        {figures}
        """,
        formulas=[
            "MSE = (P̄ − Ā)² + (s_P − r · s_A)² + (1 − r²) · s_{A}²",
            "UM = (P̄ − Ā)² / MSE",
            "UR = (s_P − r · s_A)² / MSE",
            "b = r · s_A / s_P",
        ],
        parts=[
            Number(
                "mse",
                "Find the MSE.",
                answer=mse,
                solution=f"""
                Bias: (P̄ − Ā)² = ({mean_p} − {mean_a})² = {term(bias)}² = {bias**2}

                Wrong slope: (s_P − r · s_A)² = ({s_p} − {num(r)} · {s_a})² = {num(slope_part)}

                Scatter: (1 − r²) · s_{{A}}² = (1 − {num(r)}²) · {s_a}² = {num(scatter)}

                MSE = {bias**2} + {num(slope_part)} + {num(scatter)} = {num(mse)}
                """,
                wrong={
                    "This is the RMSE. The MSE is the sum of the three parts, with no root.": (
                        np.sqrt(mse)
                    ),
                    "This has 1 − r in the scatter. It needs 1 − r².": (
                        bias**2 + slope_part + (1 - r) * s_a**2
                    ),
                    "This takes the scatter from s_P. It is (1 − r²) · s_{A}².": (
                        bias**2 + slope_part + (1 - r**2) * s_p**2
                    ),
                },
                points=2,
            ),
            Number(
                "um",
                "Find the bias share UM.",
                answer=um,
                solution=f"UM = {bias**2} / {num(mse)} = {num(um)}",
                wrong={
                    "This is the squared bias itself. Divide it by the MSE.": bias**2,
                    "This divides the size of the bias by the RMSE. Square both.": np.sqrt(um),
                },
                follows=f"{bias**2} / mse",
                share=True,
            ),
            Number(
                "ur",
                "Find the regression share UR.",
                answer=ur,
                solution=f"""
                UR = {num(slope_part)} / {num(mse)} = {num(ur)}

                The rest is scatter, which no shift and no rescaling removes:

                Its share is UD = 1 − {num(um)} − {num(ur)} = {num(shares.ud)}
                """,
                wrong={
                    "This is the variance share US. UR compares s_P with r · s_A.": shares.us,
                    "This swaps forecast and outcome. The part is (s_P − r · s_A)².": (
                        (s_a - r * s_p) ** 2 / mse
                    ),
                },
                follows=f"{num(slope_part)} / mse",
                share=True,
            ),
            Number(
                "b",
                "Find the slope b of the regression of A on P.",
                answer=b,
                solution=f"b = r · s_A / s_P = {num(r)} · {s_a} / {s_p} = {num(b)}",
                wrong={
                    "This is the slope of P on A. Multiply r by s_A / s_P.": r * s_p / s_a,
                    "This only compares the swings. Multiply it by r.": s_a / s_p,
                },
            ),
            Pick(
                "advice",
                "The canteen mends the bias if its share is above 10 %, and likewise the slope. It "
                "mends nothing else. What should it do with its forecasts?",
                options=OPTIONS,
                right=advice,
                solution=f"{on_shift} {on_swings}",
                wrong={
                    key: " ".join(
                        [on_shift if moved != shift else "", on_swings if scaled != swings else ""]
                    ).strip()
                    for key, (moved, scaled) in ADVICE.items()
                },
                follows={
                    key: f"{SHIFT_IF[moved]} and {SWINGS_IF[scaled]}"
                    for key, (moved, scaled) in ADVICE.items()
                },
            ),
        ],
    )
