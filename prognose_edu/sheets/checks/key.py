"""What a check knows about a task. A key is made from the task, or comes with the notebook."""

import functools
import inspect
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

from prognose_edu.sheets.checks.cases import all_cases, open_cases
from prognose_edu.sheets.checks.observe import Outcome, outcome
from prognose_edu.sheets.checks.personal import PersonalKey
from prognose_edu.sheets.checks.relations import slips_of_value
from prognose_edu.sheets.checks.result import State, TaskInfo
from prognose_edu.sheets.checks.values import agree, each, in_order, plain, rounded_from, shape
from prognose_edu.sheets.personal import draw_for, question
from prognose_edu.sheets.tasks import Arguments, Choice, Function, Personal, Task, Value, Written

Finding: TypeAlias = tuple[State, str]


def outcomes_alike(given: Outcome, other: Outcome, keys: Sequence[str], tolerance: float) -> bool:
    if "value" in given and "value" in other:
        # A numerical search for a true 0 ends near 1e-8, which no relative tolerance covers.
        return agree(in_order(given["value"], keys), other["value"], tolerance, tolerance / 10)
    return given.get("error") == other.get("error")


@dataclass(frozen=True)
class FunctionKey:
    """`cases` are the drawn ones up to `drawn`, the edges up to `shown`, and then the hidden ones.

    `results` gives the outcomes of one of the `mistakes`, or with None those of the right version.
    """

    task: Task | TaskInfo
    labels: Sequence[str]
    cases: Sequence[Arguments]
    drawn: int
    shown: int
    mistakes: Sequence[str]
    results: Callable[[str | None], list[Outcome]]
    allow: Sequence[str]
    tolerance: float
    keys: Sequence[str]
    lesson: str

    def alike(self, given: Outcome, other: Outcome) -> bool:
        return outcomes_alike(given, other, self.keys, self.tolerance)

    def matches(self, given: Sequence[Outcome], mistake: str | None = None) -> list[bool]:
        pairs = zip(given, self.results(mistake), strict=True)
        return [self.alike(*pair) or self._rounded(*pair) for pair in pairs]

    def _rounded(self, given: Outcome, other: Outcome) -> bool:
        if "value" not in given or "value" not in other or not self._may_round:
            return False
        return rounded_from(in_order(given["value"], self.keys), other["value"])

    @functools.cached_property
    def _may_round(self) -> bool:
        """Not if the task asks for more than the usual precision, or its results are tiny."""
        values = [result.get("value") for result in self.results(None)[: self.drawn]]
        tiny = agree(values, each(values, lambda _: 0.0), 0, 0.1)
        return self.tolerance >= 1e-6 and not tiny


@dataclass(frozen=True)
class AnswerKey:
    """For a value of a certain `form`, or for one of some `letters`.

    `find` looks an answer up among the known ones. It is None where the verdict is withheld.
    """

    task: Task | TaskInfo
    find: Callable[[Any], Finding | None] | None
    form: str = ""
    keys: Sequence[str] = ()
    letters: Sequence[str] = ()


@dataclass(frozen=True)
class WrittenKey:
    task: Task | TaskInfo


Key: TypeAlias = FunctionKey | AnswerKey | WrittenKey | PersonalKey
SET = "a set"


@functools.cache  # a whole class shares the keys and what they have computed
def key_of(task: Task, seed: int | None = None) -> Key:
    if isinstance(task, Written):
        return WrittenKey(task)
    if isinstance(task, Function):
        return _function_key(task, seed)
    if isinstance(task, Personal):
        if seed is not None:  # only grading has one
            return PersonalKey(task)
        return PersonalKey(task, lambda student_id: question(draw_for(task, student_id)))

    def find(given: Any) -> Finding | None:
        known = known_answers(task)
        return next((found for value, width, found in known if agree(given, value, 0, width)), None)

    if isinstance(task, Choice):
        return AnswerKey(task, find, letters=task.letters)
    right = _computed(task.reference)
    form = SET if isinstance(right, set | frozenset) else shape(plain(right))
    return AnswerKey(task, find, form, task.keys)


def known_answers(task: Value | Choice) -> Iterator[tuple[Any, float, Finding]]:
    """With its tolerance: each right answer, known wrong one, and slip that any value invites."""
    if isinstance(task, Choice):
        yield task.right, 0, ("right", task.lesson)
        yield from ((letter, 0, ("wrong", why)) for letter, why in task.wrong.items())
        return
    for version in task.reference, *task.also:
        yield plain(_computed(version)), task.tolerance, ("right", task.lesson)
    for message, version in task.wrong.items():
        if "value" in (result := _wrong_value(version)):
            yield result["value"], task.tolerance, ("wrong", message)
    if not isinstance(right := _computed(task.reference), set | frozenset):
        for value, width, why in slips_of_value(plain(right), task.tolerance):
            yield value, width, ("wrong", why)


def _function_key(task: Function, seed: int | None) -> FunctionKey:
    cases, shown = all_cases(task, seed), len(open_cases(task))

    @functools.cache
    def results(mistake: str | None) -> list[Outcome]:
        version = task.reference if mistake is None else task.wrong[mistake]
        return [outcome(version, case) for case in cases]

    labels = [*inspect.signature(task.reference).parameters, *["argument"] * len(cases[0])]
    return FunctionKey(
        task,
        labels[: max(map(len, cases))],
        cases,
        shown - len(task.edges),
        shown,
        list(task.wrong),
        results,
        task.allow,
        task.tolerance,
        task.keys,
        task.lesson,
    )


@functools.cache
def _computed(version: Callable[[], Any]) -> Any:
    return version()


@functools.cache
def _wrong_value(version: Callable[[], Any]) -> Outcome:
    return outcome(version, ())
