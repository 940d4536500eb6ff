"""Give the verdict on what an answer gave."""

from collections.abc import Mapping
from typing import Any

from prognose_edu.sheets.checks.cases import FORGIVEN
from prognose_edu.sheets.checks.diagnosis import HIDDEN, UNKNOWN, diagnose, known_mistake
from prognose_edu.sheets.checks.key import SET, AnswerKey, FunctionKey, Key, WrittenKey
from prognose_edu.sheets.checks.observe import BLANK, Observation, Outcome, observe_calls, outcome
from prognose_edu.sheets.checks.personal import NO_DICT, PersonalKey, judge_personal, observe
from prognose_edu.sheets.checks.relations import slip_of_form
from prognose_edu.sheets.checks.repair import find_slip
from prognose_edu.sheets.checks.result import CheckResult
from prognose_edu.sheets.checks.slips import slip_in_cell
from prognose_edu.sheets.checks.values import as_number, in_order, other_form, plain, shape, shown
from prognose_edu.sheets.failed_cells import Failure

UNDEFINED = "`{}` is not defined. Run its cell, and mend any error that the cell shows."
# Every unknown number gets this. To say which of these fits would give the right value away.
WHAT_TO_CHECK = "Check which data and which measure the task asks for, and then your last step."
LIBRARY = "This calls the library. Write the calculation yourself, with numpy or pandas."
WITHHELD = "Your answer has the right form. The verdict comes with the grading."
WRITTEN = "A tutor marks this answer. No check can see whether you have written it."
UNSEEN = "written answer, not checked here"
STOPPED = "The latest cell that sets `{}` stopped with an error. Mend it and run it again."


def examine(key: Key, namespace: Mapping[str, Any]) -> Observation:
    """Look the answer up by the task's name and run it. A name not defined has no outcomes."""
    if isinstance(key, PersonalKey):
        return observe(key, namespace)
    if key.task.name not in namespace or isinstance(key, WrittenKey):
        return Observation()
    answer = namespace[key.task.name]
    if isinstance(key, AnswerKey):
        return Observation([outcome(lambda: answer, (), key.keys)])
    seen = observe_calls(answer, key.cases, key.allow, key.keys)
    right = key.matches(seen.outcomes)[: key.shown]
    explained = all(right) or seen.library_calls or _is_blank(seen)
    if not explained:
        known = known_mistake(key, seen.outcomes)
        seen.slip = find_slip(key, answer, right.index(False), search=not known)
    return seen


def judge(key: Key, seen: Observation) -> CheckResult:
    """The verdict on an observation that was made with the same key."""
    if isinstance(key, WrittenKey):
        return CheckResult(key.task, "pending", WRITTEN, words=UNSEEN)
    if isinstance(key, PersonalKey):
        return judge_personal(key, seen)
    if not seen.outcomes:
        quotes = " A letter needs quotes." if getattr(key, "letters", ()) else ""
        message = UNDEFINED.format(key.task.name) + quotes
        return CheckResult(key.task, "blank", message, words="no answer has been run")
    if _is_blank(seen):
        return CheckResult(key.task, "blank")
    if isinstance(key, FunctionKey):
        return _judge_function(key, seen)
    given = seen.outcomes[0].get("value")
    return _judge_choice(key, given) if key.letters else _judge_value(key, given)


def judge_failure(key: Key, failure: Failure) -> CheckResult:
    """For an answer whose cell raised an error. What the name held before that does not count."""
    letters = key.letters if isinstance(key, AnswerKey) else ()
    advice = slip_in_cell(failure.error, failure.text, failure.line, letters)
    advice = NO_DICT if isinstance(key, PersonalKey) else advice
    message = f"{STOPPED.format(key.task.name)} {advice}".strip()
    details = [("error", f"{failure.error}: {failure.text}".removesuffix(": "))]
    details += [("look at", failure.line)] if failure.line else []
    return CheckResult(key.task, "wrong", message, details, "its cell stopped with an error")


def _judge_choice(key: AnswerKey, given: Any) -> CheckResult:
    given = given[0] if isinstance(given, list) and len(given) == 1 else given
    letter = given.strip(" \n().:*\"'").lower() if isinstance(given, str) else ""
    if letter not in key.letters:
        letters = ", ".join(f'`"{letter}"`' for letter in key.letters)
        return CheckResult(key.task, "wrong", f"Answer with one of {letters}.")
    if key.find is None:
        return CheckResult(key.task, "pending", WITHHELD)
    return CheckResult(key.task, *key.find(letter) or ("wrong", UNKNOWN))


def _judge_value(key: AnswerKey, given: Any) -> CheckResult:
    details, given = [("you gave", shown(given))], in_order(given, key.keys)
    if key.form == SET and isinstance(given, list):
        given = [value for _, value in sorted({str(v).lower(): v for v in given}.items())]
    while key.form in ("one number", "text") and isinstance(given, list) and len(given) == 1:
        given = given[0]
    if key.find and (found := key.find(given) or key.find(as_number(given))):
        return CheckResult(key.task, *found, details if found[0] == "wrong" else [])
    given = as_number(given) if key.form == "one number" else given
    fits = key.form == SET and isinstance(given, list | str | float)
    form = shape(given) if fits else key.form
    if message := slip_of_form(given, key.form) or other_form(given, form, key.keys):
        return CheckResult(key.task, "wrong", message, details)
    if key.find is None:
        return CheckResult(key.task, "pending", WITHHELD, details)
    advice = f" {WHAT_TO_CHECK}" if key.form == "one number" else ""
    return CheckResult(key.task, "wrong", UNKNOWN + advice, details)


def _judge_function(key: FunctionKey, seen: Observation) -> CheckResult:
    if seen.library_calls:
        return CheckResult(key.task, "wrong", LIBRARY, [("called", ", ".join(seen.library_calls))])
    given = seen.outcomes
    right = key.matches(given)
    further = right[key.shown :]
    if all(right[: key.shown]) and further.count(False) <= FORGIVEN * len(further):
        return CheckResult(key.task, "right", key.lesson)
    if (first := right.index(False)) >= key.shown:
        return CheckResult(key.task, "wrong", known_mistake(key, given) or HIDDEN)
    slip, line = seen.slip or ("", "")
    message = diagnose(key, given, first, slip)
    inputs = [getattr(item, "__name__", None) or shown(plain(item)) for item in key.cases[first]]
    details = [
        *zip(key.labels, inputs, strict=False),
        ("expected", _told(key.results(None)[first])),
        ("you gave", _told(given[first])),
    ]
    line = line if message == slip else given[first].get("line", "")
    if line:
        details.append(("look at", str(line)[:200]))
    return CheckResult(key.task, "wrong", message, details)


def _is_blank(seen: Observation) -> bool:
    return all(given.get("value") == BLANK for given in seen.outcomes)


def _told(result: Outcome) -> str:
    return shown(result["value"]) if "value" in result else f"{result['error']}: {result['text']}"
