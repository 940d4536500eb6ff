"""Find problem files, and draw from them."""

import hashlib
import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, replace
from difflib import get_close_matches
from functools import cache, cached_property
from pathlib import Path
from traceback import walk_tb
from types import ModuleType

from prognose_edu.material import material
from prognose_edu.problems.dice import Dice, Rejected
from prognose_edu.problems.faults import ambiguity, faults_of_form, faults_of_rules
from prognose_edu.problems.parts import Pick, Problem
from prognose_edu.problems.words import words_in

MOST_ATTEMPTS = 20_000


@dataclass(frozen=True)
class Draw:
    """A problem with its numbers, and its options in the order in which they are shown.

    `fingerprint` changes with those numbers and that order. It says nothing of the answers.
    """

    file: "ProblemFile"
    problem: Problem
    attempt: int
    fingerprint: str


@dataclass(frozen=True, eq=False)
class ProblemFile:
    """A Python file with a function `draw(dice)`. Its name begins with its lesson's number."""

    path: Path
    function: Callable[[Dice], Problem]

    @property
    def name(self) -> str:
        """It is part of the seed, and macOS may store its accents as characters of their own."""
        return unicodedata.normalize("NFC", self.path.stem)

    @property
    def lesson(self) -> int | None:
        return _lesson(self.path)

    @property
    def words(self) -> dict[str, str]:
        return words_in(self.path.parent)

    @cached_property
    def example(self) -> Problem:
        """A draw that stands for what all have in common: the title, the parts and the points."""
        first = self._first_good("example")
        again = {self.draw_again("example", first.attempt).fingerprint for _ in range(4)}
        if again != {first.fingerprint}:
            raise ValueError(f"{self.path}: take all that is random from `dice` alone.")
        return first.problem

    def draw(self, seed: int | str) -> Draw:
        """The first attempt that meets the problem's conditions and has no two answers alike."""
        drawn = self._first_good(str(seed))
        if _outline(drawn.problem) != _outline(self.example):
            raise ValueError(f"{self.path}: every draw needs the same title, parts and points.")
        return drawn

    def draw_again(self, seed: int | str, attempt: int) -> Draw:
        """An attempt that was once accepted, whatever conditions and mistakes have been added."""
        with self.reporting():
            drawn = self._attempt(str(seed), attempt, accepted=True)
            _refuse(faults_of_rules(drawn.problem))
            return drawn

    def _first_good(self, seed: str) -> Draw:
        reasons: Counter[str] = Counter()
        with self.reporting():
            for attempt in range(MOST_ATTEMPTS):
                try:
                    drawn = self._attempt(seed, attempt)
                except Rejected as rejected:
                    reasons[f"the condition in line {_line(rejected, self.path)} fails"] += 1
                    continue
                if not (reason := ambiguity(drawn.problem)):
                    _refuse(faults_of_rules(drawn.problem))
                    return drawn
                reasons[reason] += 1
                if reasons[reason] > MOST_ATTEMPTS / 20:
                    break
            else:
                reason = reasons.most_common(1)[0][0]
            raise ValueError(f"None of {reasons.total():,} attempts would do. Often {reason}.")

    def _attempt(self, seed: str, attempt: int, *, accepted: bool = False) -> Draw:
        dice = Dice(f"{self.name}/{seed}", attempt, _accepted=accepted)
        problem = self.function(dice)
        _refuse(faults_of_form(problem))
        order = Dice(f"{self.name}/{seed}/options")
        parts = [
            replace(part, options=dict(order.shuffled(part.options.items())))
            if isinstance(part, Pick) and part.shuffle
            else part
            for part in problem.parts
        ]
        options = [x for part in parts if isinstance(part, Pick) for x in part.options.items()]
        texts = [problem.question, *(part.question for part in parts), *(x for _, x in options)]
        numbers = re.findall(r"[-−]?[0-9]+", " ".join(texts))
        shown = dice._drawn, dice._aims, numbers, [str(key) for key, _ in options]
        fingerprint = hashlib.sha256(ascii(shown).encode()).hexdigest()[:8]
        return Draw(self, replace(problem, parts=parts), attempt, fingerprint)

    def reporting(self) -> AbstractContextManager[None]:
        """Turn an error in the file's code into a ValueError that names the file and the line."""
        return _reporting(self.path)


def load(path: Path) -> ProblemFile:
    """A file runs once, unless it has changed. It leaves no bytecode beside it."""
    return _loaded(path.resolve(), path.read_bytes())


@cache
def _loaded(path: Path, code: bytes) -> ProblemFile:
    module = ModuleType(f"problem_{path.stem}")
    module.__file__ = str(path)
    with _reporting(path):
        exec(compile(code, path, "exec", dont_inherit=True), vars(module))
        if not callable(function := getattr(module, "draw", None)):
            raise ValueError("A problem's file needs a function `draw(dice)`.")
    return ProblemFile(path, function)


def bundled() -> dict[str, Path]:
    return {path.stem: path for path in _bundled()}


@cache
def _bundled() -> list[Path]:
    return _files_in(material() / "exercises" / "problems")


def find(wanted: Iterable[int | str | Path]) -> list[ProblemFile]:
    """The problems of these lessons, bundled names, files and folders, in that order, each once."""
    paths = dict.fromkeys(path.resolve() for each in wanted for path in _paths(each))
    names = [path.stem for path in paths]
    if twice := [str(path) for path in paths if names.count(path.stem) > 1]:
        raise ValueError(f"Two problems have one name: {twice[0]} and {twice[1]}. Rename one.")
    return list(map(load, paths))


def _paths(wanted: int | str | Path) -> list[Path]:
    ours = bundled()
    if isinstance(wanted, int):
        if found := [path for path in ours.values() if _lesson(path) == wanted]:
            return found
        lessons = ", ".join(map(str, dict.fromkeys(map(_lesson, ours.values()))))
        raise ValueError(f"Lesson {wanted} has no problems. These have: {lessons}.")
    if isinstance(wanted, str) and wanted in ours:
        return [ours[wanted]]
    if (path := Path(wanted)).is_file():
        return [path]
    if str(wanted) and path.is_dir():
        if found := _files_in(path):
            return found
        raise ValueError(f"{path} holds no problem: no .py file in it has a `def draw(`.")
    close = get_close_matches(str(wanted), ours, n=1)
    advice = f"Did you mean {close[0]}?" if close else "`prognose-edu problems` lists ours."
    raise ValueError(f"There is no problem, file or folder {str(wanted)!r}. {advice}")


def _files_in(folder: Path) -> list[Path]:
    """Other Python files in a folder are not run."""
    files = sorted(path for path in folder.glob("[!._]*.py") if path.is_file())
    return [path for path in files if re.search(rb"(?m)^\W*def draw ?\(", path.read_bytes())]


def _lesson(path: Path) -> int | None:
    return int(found[0]) if (found := re.match(r"\d+(?=_)", path.stem)) else None


def _outline(problem: Problem) -> list[object]:
    return [problem.title, *((part.name, type(part), part.points) for part in problem.parts)]


def _refuse(faults: Iterator[str]) -> None:
    for fault in faults:
        raise ValueError(fault)


@contextmanager
def _reporting(path: Path) -> Iterator[None]:
    try:
        yield
    except Exception as error:
        where = f"{path}, line {line}" if (line := _line(error, path)) else path
        kind = "" if type(error) is ValueError else f"{type(error).__name__}: "
        raise ValueError(f"{where}: {kind}{error}") from error


def _line(error: Exception, path: Path) -> int | None:
    """The last line of this file that the error has passed through."""
    steps = walk_tb(error.__traceback__)
    lines = [line for frame, line in steps if frame.f_code.co_filename == str(path)]
    return lines[-1] if lines else None
