import re
from statistics import linear_regression

import numpy as np
import pytest
from matplotlib.figure import Figure
from support.arithmetic import numbers_in, rows_in
from support.problems import check_problem, drawn


def kinds_of(a, p):
    """One kind of error, or the two that meet at a border."""
    if p == a:
        return ["under", "over"]
    if p * a == 0:
        return ["under" if p == 0 else "over", "turn"]
    return ["turn" if p * a < 0 else "under" if abs(p) < abs(a) else "over"]


def test_three_kinds_of_error():
    def by_hand(problem, r):
        rows = rows_in(problem.question)
        A, P = rows["Outcome"], rows["Forecast"]
        months = {"under": {}, "over": {}, "turn": {}}
        for t in range(1, 9):
            for kind in (kinds := kinds_of(A[t] - A[t - 1], P[t] - A[t - 1])):
                months[kind][t] = 1 / len(kinds)
        counts = {kind: sum(weights.values()) for kind, weights in months.items()}
        for part in problem.parts[1:4]:
            assert rows_in(part.solution) == {
                "Month": [*months[part.name], "Sum"],
                "Count": [*months[part.name].values(), counts[part.name]],
            }
        (t,) = map(int, numbers_in(problem.parts[0].question))
        if counts["under"] == 4:
            amount = "just as many underestimates as"
        else:
            amount = f"{'more' if counts['under'] > 4 else 'fewer'} underestimates than"
        compared = f"She has {amount} that forecaster would have on average."
        keys = {text: key for key, text in problem.parts[-1].options.items()}
        return {"change": P[t] - A[t - 1], **counts, "compared": keys[compared]}

    check_problem("02_three_kinds_of_error", by_hand)


def test_three_diagrams():
    def diagnosis(actual, forecast):
        assert max(*abs(actual), *abs(forecast)) < 7.5  # no point is cut off
        b, a = linear_regression(forecast.tolist(), actual.tolist())
        signs = {
            "faultless": abs(a) < 0.01 and abs(b - 1) < 0.01,
            "pessimistic": a > 2 and abs(b - 1) < 0.01,
            "optimistic": a < -2 and abs(b - 1) < 0.01,
            "timid": abs(a) < 0.01 and b > 1.5,
            "bold": abs(a) < 0.01 and b < 0.6,
        }
        (found,) = (name for name, is_shown in signs.items() if is_shown)
        return found

    def by_hand(problem, r):
        records = problem.picture.draw.keywords["records"]
        return {f"model_{place}": diagnosis(*each) for place, each in enumerate(records, 1)}

    check_problem("02_three_diagrams", by_hand)


def test_the_diagrams_have_the_outcome_to_the_right_and_its_regression_on_the_forecast():
    picture = drawn("02_three_diagrams", 0).problem.picture
    picture.draw(figure := Figure())
    for ax, (actual, forecast) in zip(figure.axes, picture.draw.keywords["records"], strict=True):
        points, diagonal, regression = ax.lines
        assert np.array_equal(points.get_data(), [actual, forecast])
        assert np.array_equal(*diagonal.get_data())
        b, a = linear_regression(forecast.tolist(), actual.tolist())
        assert regression.get_xdata() == pytest.approx(a + b * regression.get_ydata())
        assert ax.get_xlabel() == "realised change A"


def ranges_in(problem):
    """The ends of the faultless ranges of a and of b."""
    found = re.findall(r"\S+\s+to\s+−?\d\S*", problem.question)
    return list(map(numbers_in, found))


def test_timid_or_pessimistic():
    def by_hand(problem, r):
        rows = rows_in(problem.question)
        A, P = rows["Outcome A"], rows["Forecast P"]
        low, high = sorted(set(P))
        mean_low, mean_high = (
            r(sum(a for a, p in zip(A, P, strict=True) if p == value) / P.count(value))
            for value in (low, high)
        )
        b = r(r(mean_high - mean_low) / (high - low))
        a = r(mean_low - r(b * low))
        (least_a, most_a), (least_b, most_b) = ranges_in(problem)
        faults = {
            "She is timid.": b > most_b,
            "She is too bold.": b < least_b,
            "She is pessimistic.": a > most_a,
            "She is optimistic.": a < least_a,
        }
        found = [text for text, is_shown in faults.items() if is_shown]
        (fault,) = found or ["The record is no evidence of a fault."]
        keys = {text: key for key, text in problem.parts[-1].options.items()}
        return {"mean_low": mean_low, "mean_high": mean_high, "b": b, "a": a, "fault": keys[fault]}

    check_problem("02_timid_or_pessimistic", by_hand)


@pytest.mark.parametrize("seed", range(4))
def test_the_stated_ranges_hold_nine_faultless_records_in_ten(seed):
    problem = drawn("02_timid_or_pessimistic", seed).problem
    forecast = np.array(rows_in(problem.question)["Forecast P"])
    outcomes = forecast[:, None] + np.random.default_rng(seed).normal(size=(10, 20_000))
    b, a = np.polyfit(forecast, outcomes, 1)
    for values, (least, most) in zip((a, b), ranges_in(problem), strict=True):
        assert np.mean((least < values) & (values < most)) == pytest.approx(0.9, abs=0.015)
