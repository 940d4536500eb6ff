from support.arithmetic import rows_in
from support.problems import check_problem


def test_ups_and_downs():
    def by_hand(problem, r):
        rows = rows_in(problem.question)
        A, P = rows["Outcome A"], rows["Forecast P"]
        assert all(A[t - 1] not in (A[t], P[t]) for t in range(1, 11))  # no rule for 0 is stated
        rose = {t: A[t] > A[t - 1] for t in range(1, 11)}
        said_up = {t: P[t] > A[t - 1] for t in range(1, 11)}
        success = r(sum(rose[t] == said_up[t] for t in rose) / 10)
        p, q = sum(rose.values()) / 10, sum(said_up.values()) / 10
        chance = r(r(p * q) + r((1 - p) * (1 - q)))
        turns = {t for t in range(2, 11) if rose[t] != rose[t - 1]}
        predicted = {t for t in range(2, 11) if said_up[t] != rose[t - 1]}
        missed, caught = len(turns - predicted), len(turns & predicted)
        assert missed != caught and abs(success - chance) > 0.07
        verdict = {
            (True, True): "She beats chance, and catches most turning points.",
            (True, False): "She beats chance, but misses most turning points.",
            (False, True): "She does worse than chance, although she catches most turning points.",
            (False, False): "She does worse than chance, and misses most turning points.",
        }[success > chance, caught > missed]
        keys = {text: key for key, text in problem.parts[-1].options.items()}
        return {
            "success": success,
            "chance": chance,
            "missed": missed,
            "false": len(predicted - turns),
            "verdict": keys[verdict],
        }

    check_problem("06_ups_and_downs", by_hand)
