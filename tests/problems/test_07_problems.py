import re
from statistics import correlation

import numpy as np
from matplotlib.figure import Figure
from support.arithmetic import rows_in
from support.problems import check_problem, drawn


def number_after(words, text):
    return float(re.search(rf"{words} (\d+(?:\.\d+)?)", " ".join(text.split()))[1])


def test_quality_matrix():
    def by_hand(problem, r):
        rows = rows_in(problem.question)
        made = int(number_after("during quarter t −", problem.question))
        published = int(number_after("that of quarter t −", problem.question))
        correlations = rows["Correlation of P_t with A_{t−k}"]
        future, present = r(correlations[0] ** 2), r(correlations[made] ** 2)
        rival = rows["RMSE of A_{t−k} as a forecast of A_t"][published]
        gova, u2 = r(future / present), r(number_after("forecasts is", problem.question) / rival)
        matrix = [["quasi-naive", "misforecast"], ["directional", "future-capturing"]]
        return {"present": present, "gova": gova, "u2": u2, "cell": matrix[u2 < 1][gova > 1]}

    check_problem("07_quality_matrix", by_hand)


def test_two_fits():
    def by_hand(problem, r):
        def fit_and_sign(xs, ys):
            xs, ys = ([value - r(sum(values) / 5) for value in values] for values in (xs, ys))
            products = sum(x * y for x, y in zip(xs, ys, strict=True))
            below = r(sum(x**2 for x in xs) * sum(y**2 for y in ys))
            return r(r(products**2) / below), products > 0

        rows, h = rows_in(problem.question), int(number_after("h =", problem.question))
        A, P = rows["Outcome A"], rows["Forecast P"]
        future, with_future = fit_and_sign(P[h:], A[h:])
        present, with_present = fit_and_sign(P[h:], A[:-h])
        gova = r(future / present)
        time, moves_with = ("future", with_future) if gova > 1 else ("present", with_present)
        how = "and move with" if moves_with else "but move against"
        verdict = f"They fit the {time} better, {how} it."
        keys = {text: key for key, text in problem.parts[-1].options.items()}
        return {"future": future, "present": present, "gova": gova, "verdict": keys[verdict]}

    check_problem("07_two_fits", by_hand)


def test_slide_it_back():
    def by_hand(problem, r):
        A, P = (
            dict(enumerate(problem.picture.draw.keywords[name].tolist(), start=1))
            for name in ("actual", "forecast")
        )
        P = {month: value for month, value in P.items() if not np.isnan(value)}
        h = int(number_after("h =", problem.question))
        target = number_after("for month", problem.parts[0].question)

        # What the eye goes by must stand out, and agree with the fits.
        for values in sorted(A.values()), sorted(P.values()):
            assert values[-1] - values[-2] > 0.9 and values[1] - values[0] > 0.9
        shift = max(P, key=P.get) - max(A, key=A.get)
        assert shift == min(P, key=P.get) - min(A, key=A.get)
        fits = [correlation(list(P.values()), [A[t - k] for t in P]) ** 2 for k in range(h + 1)]
        assert fits[shift] == max(fits) > 0.9

        between = "near future" if fits[0] / fits[h] > 1 else "near present"
        return {
            "base": A[target - h],
            "made": max(P, key=P.get) - h,
            "shift": shift,
            "verdict": {0: "future", h: "present"}.get(shift, between),
        }

    check_problem("07_slide_it_back", by_hand)


def test_the_picture_has_each_forecast_at_its_target():
    draw, figure = drawn("07_slide_it_back", 0).problem.picture.draw, Figure()
    draw(figure)
    (ax,) = figure.axes
    lines = {line.get_label(): line for line in ax.lines}
    low, high = ax.get_ylim()
    for label, name, look in ("outcome", "actual", "o-"), ("forecast", "forecast", "s--"):
        line, values = lines[label], draw.keywords[name]
        np.testing.assert_array_equal(line.get_xdata(), range(1, 37))
        np.testing.assert_array_equal(line.get_ydata(), values)
        assert line.get_marker() + line.get_linestyle() == look
        assert low < np.nanmin(values) and np.nanmax(values) < high
