"""Judge the answers in tests/sheets/answers. As a script, it prints each verdict and the totals.

python tests/support/answers.py [FILE]
"""

import functools
import re
import sys
import textwrap
from pathlib import Path
from typing import NamedTuple

from prognose_edu.sheets import trial
from prognose_edu.sheets.checks import diagnosis
from prognose_edu.sheets.checks.judge import examine, judge
from prognose_edu.sheets.checks.key import key_of
from prognose_edu.sheets.editions import edition_of
from prognose_edu.sheets.tasks import Function, sheet_names

FILES = sorted((Path(__file__).parents[1] / "sheets" / "answers").glob("*.txt"))
VAGUE = (
    diagnosis.UNKNOWN,
    diagnosis.EDGE,
    diagnosis.HIDDEN,
    diagnosis.CONSTANT,
    diagnosis.NOT_A_NUMBER,
    "The function stops with an error",
    "The result should be",
)


class Answer(NamedTuple):
    sheet: str
    task: str
    right: bool
    code: str


def answers_in(file):
    names = {name[:2]: name for name in sheet_names()}
    for sheet, task, text in re.findall(
        r"(?ms)^\[(\d\d) (\w+)\]\n(.*?)(?=^\[|\Z)", file.read_text()
    ):
        for sign, code in re.findall(r"(?m)^([+-])( .*(?:\n  .*)*)", text):
            yield Answer(names[sheet], task, sign == "+", textwrap.dedent(" " + code))


@functools.cache
def _given(sheet):
    return trial.run(edition_of(sheet).cells)


def cell_of(answer):
    """The answer as a student would have it in the sheet."""
    edition = edition_of(answer.sheet)
    task, (*lines, last) = edition.tasks[answer.task], answer.code.splitlines()
    if isinstance(task, Function):
        head = re.search(rf"def {task.name}\(.*", edition.cells[f"answer_{task.name}"])[0]
        lines.append(last if last.startswith(" ") else f"return {last}")
        return "\n    ".join([head, *lines])
    return "\n".join([*lines, f"{task.name} = {last}"])


def verdict_on(answer, seed=None):
    trial.execute(cell_of(answer), names := dict(_given(answer.sheet)))
    key = key_of(edition_of(answer.sheet).tasks[answer.task], seed)
    return judge(key, examine(key, names))


def outcome_of(answer, verdict):
    if answer.right:
        return "accepted" if verdict.state == "right" else "REFUSED"
    if verdict.state == "right":
        return "PASSED"
    return "VAGUE" if verdict.message.startswith(VAGUE) else "diagnosed"


if __name__ == "__main__":
    totals = dict.fromkeys(["diagnosed", "VAGUE", "PASSED", "accepted", "REFUSED"], 0)
    for file in map(Path, sys.argv[1:] or FILES):
        for answer in answers_in(file):
            verdict = verdict_on(answer, 1 if answer.right else None)
            totals[outcome := outcome_of(answer, verdict)] += 1
            code = answer.code.replace("\n", " ¶ ")
            line = dict(verdict.details).get("look at", "").replace("\n", " ¶ ")
            print(outcome, answer.task, code, verdict.message, line, sep="\t", flush=True)
    print(totals)
