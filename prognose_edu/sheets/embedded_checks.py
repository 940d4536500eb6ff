"""The open checks as data, so that a lecturer's own sheet works with the stock package.

For a function they are its open inputs and what the right and the wrong versions give on them, but
no code. Each known value or letter is encrypted together with its feedback, and the key is that
same answer: only someone who gives it can read the feedback. That keeps answers from being read
off, but not from being found by trying, as the check allows. A sheet that withholds its verdicts
carries nothing about them but their form. A problem with personal numbers carries the question of
each variant.
"""

import hashlib
import json
import lzma
import math
import zlib
from base64 import b64decode, b64encode
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, islice, product
from typing import Any

import numpy as np
import pandas as pd

from prognose_edu.sheets.checks.key import (
    AnswerKey,
    Finding,
    FunctionKey,
    Key,
    WrittenKey,
    key_of,
    known_answers,
)
from prognose_edu.sheets.checks.personal import PersonalKey
from prognose_edu.sheets.checks.result import TaskInfo
from prognose_edu.sheets.checks.values import ANY, agree, spelt
from prognose_edu.sheets.personal import Question, question, variant_number, variants_of
from prognose_edu.sheets.tasks import FORMAT, Choice, Personal, Task, Value

FUNCTION_FIELDS = ("labels", "drawn", "shown", "mistakes", "allow", "tolerance", "keys", "lesson")
ANSWER_FIELDS = ("form", "keys", "letters")
MARK = b"unlocked"
PERSONAL_FORMAT = 3  # of checks that have questions; any others keep the sheet's format


def pack(tasks: Mapping[str, Task], *, withhold: bool = False) -> str:
    packed = [_packed(task, withhold) for task in tasks.values()]
    version = PERSONAL_FORMAT if any("questions" in task for task in packed) else FORMAT
    data = {"format": version, "tasks": packed}
    return b64encode(zlib.compress(json.dumps(data).encode(), 9)).decode()


def unpack(checks: str) -> dict[str, Key]:
    try:
        data = json.loads(zlib.decompress(b64decode(checks)))
    except (ValueError, zlib.error):
        raise ValueError("The checks are damaged. Take this cell from a fresh sheet.") from None
    if data["format"] > PERSONAL_FORMAT:
        raise ValueError("This sheet was made by a newer prognose_edu. Upgrade to open it.")
    return {task["name"]: _unpacked(task) for task in data["tasks"]}


def _packed(task: Task, withhold: bool) -> dict[str, Any]:
    key = key_of(task, None)
    data: dict[str, Any] = {"name": task.name, "points": task.points, "hints": list(task.hints)}
    if isinstance(key, FunctionKey):
        data |= {field: getattr(key, field) for field in FUNCTION_FIELDS}
        try:
            data["cases"] = [_encoded(case) for case in key.cases]
        except TypeError as error:
            raise ValueError(f"The inputs of {task.name} must be data, and {error}.") from None
        data["results"] = [  # an error's text and line could quote the lecturer's code
            [{k: v for k, v in result.items() if k in ("value", "error")} for result in results]
            for results in map(key.results, [None, *key.mistakes])
        ]
    elif isinstance(task, Personal):  # LZMA looks far enough back to see the variants' likeness
        questions = json.dumps([question(drawn) for drawn in variants_of(task)]).encode()
        data |= {"sheet": task._sheet, "questions": b64encode(lzma.compress(questions)).decode()}
    elif isinstance(task, Value | Choice):
        data |= {field: getattr(key, field) for field in ANSWER_FIELDS}
        if not withhold:
            data["locks"] = [_locked(task.name, *known) for known in known_answers(task)]
            if isinstance(task, Choice):  # the right letter must not be the first
                data["locks"].sort(key=lambda lock: lock["text"])
    return data


def _unpacked(data: dict[str, Any]) -> Key:
    task = TaskInfo(data["name"], data["points"], data["hints"])
    if "cases" in data:
        results = dict(zip([None, *data["mistakes"]], data["results"], strict=True))
        fields = {field: data[field] for field in FUNCTION_FIELDS}
        cases = [_decoded(case) for case in data["cases"]]
        return FunctionKey(task, cases=cases, results=results.__getitem__, **fields)
    if "questions" in data:

        def question_for(student_id: str) -> Question:
            questions: list[Question] = json.loads(lzma.decompress(b64decode(data["questions"])))
            return questions[variant_number(data["sheet"], task.name, student_id, len(questions))]

        return PersonalKey(task, question_for)
    if "form" not in data:
        return WrittenKey(task)

    def find(given: Any) -> Finding | None:
        opened = (_unlocked(given, lock) for lock in data["locks"])
        return next(filter(None, opened), None)

    fields = {field: data[field] for field in ANSWER_FIELDS}
    return AnswerKey(task, find if "locks" in data else None, **fields)


def _locked(name: str, answer: Any, width: float, finding: Finding) -> dict[str, Any]:
    """Encrypt a known answer and its feedback, with the answer's place on a grid as the key."""
    free = [i for i, x in enumerate(answer) if x is ANY] if isinstance(answer, list) else []
    text = MARK + json.dumps([answer, *finding], default=lambda _: None).encode().ljust(300)
    cells = [near[0] for near in _cells(answer, free, width)]
    salt = hashlib.sha256(name.encode() + text).hexdigest()[:8]
    locked = b64encode(_cipher(text, salt, cells)).decode()
    return {"free": free, "width": width, "salt": salt, "text": locked}


def _unlocked(given: Any, lock: dict[str, Any]) -> Finding | None:
    """An answer within the tolerance lies in the known one's cell of the grid, or next to it."""
    locked, width = b64decode(lock["text"]), lock["width"]
    for cells in product(*_cells(given, lock["free"], width)):
        if _cipher(locked[: len(MARK)], lock["salt"], cells) == MARK:
            answer, state, message = json.loads(_cipher(locked, lock["salt"], cells)[len(MARK) :])
            for place in lock["free"]:
                answer[place] = ANY
            return (state, message) if agree(given, answer, 0, width) else None
    return None


def _cells(value: Any, free: list[int], width: float) -> list[list[Any]]:
    """For each of an answer's first numbers or texts, its cell and then the neighbouring ones."""
    if free and isinstance(value, list):
        value = [item for place, item in enumerate(value) if place not in free]
    cells: list[list[Any]] = []
    for x in islice(_leaves(value), 4):
        if isinstance(x, float) and math.isfinite(place := x / (width + 1e-9)):
            cells.append([math.floor(place) + step for step in (0, -1, 1)])
        else:
            cells.append([spelt(str(x))])
    return cells


def _leaves(value: Any) -> Iterator[Any]:
    if isinstance(value, dict):
        value = [value[name] for name in sorted(value)]
    if isinstance(value, list):
        yield from chain.from_iterable(map(_leaves, value))
    else:
        yield value


def _cipher(text: bytes, salt: str, cells: Sequence[Any]) -> bytes:
    """Its own inverse."""
    stream = hashlib.shake_256(json.dumps([salt, cells]).encode()).digest(len(text))
    return bytes(a ^ b for a, b in zip(text, stream, strict=True))


def _encoded(value: Any) -> Any:
    """An argument as JSON. Anything but a number, a text or None is [its kind, its parts…]."""
    if isinstance(value, np.ndarray | np.generic) and value.dtype.kind in "biufU":
        return ["array", value.dtype.str, value.shape, value.ravel().tolist()]
    if value is None or isinstance(value, bool | int | float | str):
        return value
    if isinstance(value, tuple | list):
        return ["tuple" if isinstance(value, tuple) else "list", *map(_encoded, value)]
    if isinstance(value, dict):
        return ["dict", *map(_encoded, value.items())]
    if isinstance(value, pd.DataFrame):
        columns = [value.iloc[:, place] for place in range(value.shape[1])]
        return ["frame", _encoded(value.columns), *map(_encoded, columns)]
    if isinstance(value, pd.Series | pd.Index) and not isinstance(value, pd.MultiIndex):
        as_text = value.dtype.kind == "M" or isinstance(value.dtype, pd.PeriodDtype)
        items = _encoded([str(x) if as_text else None if x is pd.NA else x for x in value.tolist()])
        index = [_encoded(value.index)] if isinstance(value, pd.Series) else []
        return ["labelled", str(value.dtype), _encoded(value.name), items, *index]
    raise TypeError(f"one is of the type {type(value).__name__}")


def _decoded(value: Any) -> Any:
    match value:
        case ["array", dtype, shape, items]:
            return np.array(items, dtype).reshape(shape)[()]
        case ["tuple" | "list" | "dict" as kind, *items]:
            return {"tuple": tuple, "list": list, "dict": dict}[kind](map(_decoded, items))
        case ["frame", labels, *columns]:
            return pd.concat(map(_decoded, columns), axis=1).set_axis(_decoded(labels), axis=1)
        case ["labelled", dtype, name, items]:
            return pd.Index(_decoded(items), dtype=dtype, name=_decoded(name))
        case ["labelled", dtype, name, items, index]:
            return pd.Series(_decoded(items), _decoded(index), dtype, _decoded(name))
    return value
