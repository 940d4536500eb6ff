"""Six years, two stages: judge one revision by its zone, and all of them by the RMSE."""

from itertools import combinations

import numpy as np

import prognose_edu as pe
from prognose_edu.authoring import Array, Dice, Number, Pick, Problem, is_clear_of, num, table, term

YEARS, REVISIONS = 6, 5
ZONES = {
    "A": "goes the right way, but not far enough",
    "B": "overshoots, and the error is no larger",
    "C": "overshoots so far that the error grows",
    "D": "goes the wrong way",
}
LIMITS = {"A": "0 < q < 1", "B": "1 < q ≤ 2", "C": "q > 2", "D": "q < 0"}
OPTIONS = {
    "helped_and_lowered": "Most of them helped, and together they lowered the RMSE.",
    "helped_but_raised": "Most of them helped, but together they raised the RMSE.",
    "harmed_but_lowered": "Most of them did harm, but together they lowered the RMSE.",
    "harmed_and_raised": "Most of them did harm, and together they raised the RMSE.",
}
# A verdict, and whether most revisions helped and whether the RMSE fell.
VERDICTS = {
    "helped_and_lowered": (True, True),
    "helped_but_raised": (True, False),
    "harmed_but_lowered": (False, True),
    "harmed_and_raised": (False, False),
}


def squares(values: Array) -> float:
    return float(sum(values**2))


def written_out(values: Array) -> str:
    return f"{' + '.join(f'{term(x)}²' for x in values)} = {num(squares(values))}"


def are_apart(*values: float) -> bool:
    return all(is_clear_of(x, y, by=0.03) for x, y in combinations(values, 2))


def steps(dice: Dice, zone: str, pays: bool) -> tuple[int, int]:
    """The step needed and the step taken. If revising pays, gains are large and losses small."""
    if zone in "AB":
        needed = dice.integer(3, 8 if pays else 5)
        left = dice.integer(1, min(needed - 1, 3))
        return needed, needed - left if zone == "A" else needed + left
    needed = dice.integer(1, 2 if pays else 3)
    loss = dice.integer(1, 2 if pays else 5)
    return needed, 2 * needed + loss if zone == "C" else -loss


def draw(dice: Dice) -> Problem:
    verdict, zone = dice.aim(VERDICTS), dice.aim(ZONES)
    helped, pays = VERDICTS[verdict]
    minority = dice.aim([1, 1, 1, 2] if helped == pays else [2])
    harms = minority if helped else REVISIONS - minority
    zones = [dice.choice("CD" if i < harms else "AB") for i in range(REVISIONS)]
    dice.require(zone in zones)
    zones = dice.shuffled([*zones, "none"])
    pairs = [(dice.integer(2, 4), 0) if x == "none" else steps(dice, x, pays) for x in zones]
    needed, taken = np.array(pairs, dtype=float).T * [dice.choice([-1, 1]) for _ in zones]
    before, after = -needed, taken - needed  # the errors
    above, below = squares(after), squares(before)
    dice.require(4 * above <= 3 * below if pays else 3 * above >= 4 * below)

    at, kept = zones.index(zone), squares(before[taken == 0])
    q, root = taken[at] / needed[at], np.sqrt(above / below)
    from_new, of_maes = -taken[at] / after[at], sum(abs(after)) / sum(abs(before))
    revised_only = np.sqrt((above - kept) / (below - kept))
    dice.require(are_apart(q, 1 / q, 1 - q, from_new), are_apart(root, root**2, of_maes))
    dice.require(is_clear_of(revised_only, root, by=0.025), is_clear_of(q, 2, by=0.2))

    actual = dice.integers(20, 35, YEARS)
    old, new = actual + before, actual + after
    counts = pe.classify_revisions(actual, old, new)
    harmful, ratio = (counts.c + counts.d) / counts.n, pe.rmse(actual, new) / pe.rmse(actual, old)
    years = np.arange(1, YEARS + 1)
    worse = ", ".join(map(num, years[abs(after) > abs(before)]))
    on_zone = f"Here q = {num(q)}. Zone {zone} has {LIMITS[zone]}: the revision {ZONES[zone]}."
    on_count = f"Of the 5 revisions, {harms} did harm."
    on_size = f"The ratio of the RMSEs is {num(ratio)}, so the RMSE {'fell' if pays else 'rose'}."
    return Problem(
        "Did his second thoughts help?",
        f"""
        Each spring an adviser forecasts a valley's apple harvest, in thousands of tonnes. In summer
        he forecasts the same harvest again. A forecast that stays as it was is no revision. The
        numbers are made up.

        {table({"Year": years, "Old forecast": old, "New forecast": new, "Outcome": actual})}
        """,
        formulas=[
            "e = P − A",
            "MSE = Σe² / n",
            "RMSE = √MSE",
            "q = (new − old) / (actual − old)",
            "Zones of a revision: " + "; ".join(f"{x} if {limit}" for x, limit in LIMITS.items()),
        ],
        parts=[
            Number(
                "q",
                f"For the revision of year {at + 1}, find q: the step taken, divided by the step "
                "needed.",
                answer=q,
                solution=f"""
                Both steps start at the old forecast.

                q = ({num(new[at])} − {num(old[at])}) / ({num(actual[at])} − {num(old[at])}) =
                {num(taken[at])} / {term(needed[at])} = {num(q)}
                """,
                wrong={
                    "This is upside down. The step taken belongs on top.": 1 / q,
                    "This starts the step needed at the new forecast. Start it at the old one.": (
                        from_new
                    ),
                    "This is the new error over the old one, which is 1 − q. Divide the steps.": (
                        1 - q
                    ),
                    "This has lost its sign. Keep the signs of both steps.": -q
                    if q < 0
                    else np.nan,
                },
            ),
            Pick(
                "zone",
                "In which zone does that revision lie?",
                options={x: f"Zone {x}: it {meaning}." for x, meaning in ZONES.items()},
                right=zone,
                solution=on_zone,
                wrong={x: f"Zone {x} needs {LIMITS[x]}, but here q = {num(q)}." for x in ZONES},
                follows={x: limit.replace("≤", "<=") for x, limit in LIMITS.items()},
                shuffle=False,
            ),
            Number(
                "harmful",
                "What share of his revisions did harm, by making the absolute error larger?",
                answer=harmful,
                solution=f"""
                {table({"Year": years, "Old error": before, "New error": after})}

                Year {zones.index("none") + 1} has no revision, so there are 5 revisions. The
                absolute error grew in {"year" if harms == 1 else "years"} {worse}.

                The share is {harms} / 5 = {num(harmful)}.
                """,
                wrong={
                    "This divides by all 6 years. An unchanged forecast is no revision.": (
                        harms / YEARS
                    ),
                    "This is the share of zone D alone. Zone C does harm too.": (
                        counts.d / REVISIONS if counts.c else np.nan
                    ),
                    "This is the share of zones B, C and D. Up to q = 2, overshooting does no "
                    "harm.": (harms + counts.b) / REVISIONS if counts.b else np.nan,
                },
                share=True,
            ),
            Number(
                "ratio",
                "Divide the RMSE of the new forecasts by that of the old ones, over all six years.",
                answer=ratio,
                solution=f"""
                Old forecasts: Σe² = {written_out(before)}

                New forecasts: Σe² = {written_out(after)}

                Both MSEs divide by 6, which cancels. The ratio is √({num(above)} / {num(below)}) =
                {num(ratio)}.
                """,
                wrong={
                    "This is the ratio of the MSEs. The root is missing.": ratio**2,
                    "This is upside down. The new forecasts belong on top.": 1 / ratio,
                    "This is the ratio of the MAEs. Square the errors first.": of_maes,
                    "This leaves out the year without a revision. It counts in both RMSEs.": (
                        revised_only
                    ),
                },
                points=2,
            ),
            Pick(
                "verdict",
                "What did his revisions do on this record?",
                options=OPTIONS,
                right=verdict,
                solution=f"""
                {on_count} {on_size} A count ignores size, so judge revisions together, by what they
                do to the errors. Even someone who uses all news correctly often makes an error
                larger by revising.
                """,
                wrong={
                    key: " ".join(
                        [on_count if most != helped else "", on_size if fell != pays else ""]
                    ).strip()
                    for key, (most, fell) in VERDICTS.items()
                },
                follows={
                    key: f"harmful {'<' if most else '>'} 0.5 and ratio {'<' if fell else '>'} 1"
                    for key, (most, fell) in VERDICTS.items()
                },
            ),
        ],
    )
