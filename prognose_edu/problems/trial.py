"""Try a lecturer's problem on many seeds, before a student meets the one on which it fails."""

from collections import Counter
from collections.abc import Iterator

from prognose_edu.problems.files import MOST_ATTEMPTS, ProblemFile
from prognose_edu.problems.marking import mark
from prognose_edu.problems.numerals import num
from prognose_edu.problems.pages import marked_html
from prognose_edu.problems.parts import Pick

DRAWS, SHOWN = 100, 5
MOSTLY = 0.65  # of two options that are right equally often, one rarely gets further by chance


def remarks_on(file: ProblemFile) -> Iterator[str]:
    """What makes the problem a poor one. A ValueError says why it cannot be used at all."""
    draws = [file.draw(seed) for seed in range(DRAWS)]
    for drawn in draws[:SHOWN]:
        marked_html(drawn, {}, mark(drawn.problem, {}))
    if (most := max(drawn.attempt for drawn in draws)) > MOST_ATTEMPTS / 20:
        yield f"a draw took {most:,} attempts, and after {MOST_ATTEMPTS:,} it fails. Require less."
    for parts in zip(*(drawn.problem.parts for drawn in draws), strict=True):
        answers = Counter(p.right if isinstance(p, Pick) else num(p.answer) for p in parts)
        ((answer, count),) = answers.most_common(1)
        if count > MOSTLY * DRAWS:
            yield f"the answer to {parts[0].name!r} is {answer} in {count} of {DRAWS} draws."
