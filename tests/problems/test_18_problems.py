from support.arithmetic import rows_in
from support.problems import check_problem


def test_late_trains():
    def by_hand(problem, r):
        stated, trains, late = rows_in(problem.question).values()
        frequencies = [r(k / n) for k, n in zip(late, trains, strict=True)]
        assert frequencies == sorted(set(frequencies)) and sum(trains) == 1000

        def brier(probabilities):
            groups = zip(probabilities, trains, late, strict=True)
            costs = [r(k * r((1 - p) ** 2)) + r((n - k) * r(p**2)) for p, n, k in groups]
            return r(r(sum(costs)) / 1000)

        base_rate = r(sum(late) / 1000)
        score, repaired, uncertainty = brier(stated), brier(frequencies), brier([base_rate] * 3)
        sides = tuple((p > q) - (p < q) for p, q in zip(stated, frequencies, strict=True))
        fault = {
            (1, 1, 1): "all too high",
            (-1, -1, -1): "all too low",
            (-1, 0, 1): "too extreme at both ends",
        }[sides]
        result = "beat" if score < uncertainty else "lose to"
        keys = {text: key for key, text in problem.parts[-1].options.items()}
        return {
            "score": score,
            "uncertainty": uncertainty,
            "miscalibration": r(score - repaired),
            "discrimination": r(uncertainty - repaired),
            "verdict": keys[f"They are {fault}, and they {result} the base rate."],
        }

    check_problem("18_late_trains", by_hand)
