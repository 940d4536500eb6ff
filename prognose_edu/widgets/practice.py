"""Problems to practise on. Python draws them, and assets/practice.js shows and marks them."""

import secrets
from collections.abc import Callable, Mapping
from numbers import Integral
from os import PathLike
from pathlib import Path
from typing import Any

from anywidget import AnyWidget
from traitlets import Dict, Unicode

from prognose_edu.problems import marking, numerals, parts, pictures
from prognose_edu.problems.files import Draw, ProblemFile, bundled, find, load
from prognose_edu.problems.markup import answer_text, as_html, as_line, points_text
from prognose_edu.problems.rules import names_in
from prognose_edu.widgets.reruns import close_earlier_run
from prognose_edu.widgets.surface import ASSETS

_MARKING = {
    "numeral": numerals.NUMERAL,
    "thousands": numerals.THOUSANDS,
    "large": marking.LARGE,
    "far": marking.FAR,
    "relative": parts.RELATIVE,
    "absolute": parts.ABSOLUTE,
    "lastBits": parts.LAST_BITS,
}


def practice(*problems: int | str | Path, seed: int | str | None = None) -> "Practice":
    """Show a problem for a pocket calculator, with Check, the worked solution and Another one.

    Args:
        problems: Each is a lesson's number, the name of a bundled problem, or a file or a folder
            with problems of your own. With none, all bundled problems take turns.
        seed: With a seed, the same numbers come in the same order. Without, they are always new.

    >>> practice(3)
    Practice: run this cell to get a problem.
    """
    return Practice(problems or tuple(bundled()), seed)


class Practice:
    """Some problems. A notebook shows them as a widget, and a web page asks for their `draw`s."""

    def __init__(self, wanted: tuple[int | str | Path, ...], seed: int | str | None) -> None:
        self.wanted, self.seed = list(map(_as_wanted, wanted)), seed
        self.files = find(self.wanted)
        self._words = [file.words for file in self.files]
        self._titles = list(map(_title, self.files))
        self._widget: _Widget | None = None

    def draw(
        self,
        problem: int,
        count: int,
        seed: str = "",
        address: Callable[[Draw], str] | None = None,
    ) -> dict[str, Any]:
        """One of the problems, after `count` earlier draws of it, as practice.js takes it.

        Args:
            seed: For a practice that has none of its own, in place of a random one.
            address: Stores a draw's picture and says where. Without it, the picture is included.
        """
        seed = str(self.seed) if self.seed is not None else seed or secrets.token_hex(8)
        words = self._words[problem]
        frame = {"problem": problem, "count": count, "titles": self._titles, "words": words}
        try:
            # Loaded again, since a lecturer may have mended the file.
            drawn = load(self.files[problem].path).draw(f"practice/{seed}/{count}")
            return frame | described(drawn) | {"picture": _picture(drawn, address)}
        except Exception as error:
            return frame | {"error": str(error)}

    def close(self) -> None:
        """Free the widget. Showing the practice again brings it back."""
        if self._widget:
            self._widget.layout.close()
            self._widget.close()
        self._widget = None

    def __repr__(self) -> str:
        """All that a saved lesson keeps. course/reopening.py knows the output by this line."""
        return "Practice: run this cell to get a problem."

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, Any], dict[str, Any]]:
        close_earlier_run(self)
        self._widget = self._widget or _Widget(self)
        data, metadata = self._widget._repr_mimebundle_() or ({}, {})
        return data | {"text/plain": repr(self)}, metadata


class _Widget(AnyWidget):
    _esm = Unicode(
        (ASSETS / "practice.js").read_text("utf-8") + "export default { render: renderPractice };"
    ).tag(sync=True)
    _css = Unicode((ASSETS / "practice.css").read_text("utf-8")).tag(sync=True)
    shown: Any = Dict().tag(sync=True)

    def __init__(self, problems: Practice) -> None:
        super().__init__(shown=problems.draw(0, 0))
        self._problems = problems
        self.on_msg(self._answer)

    def _answer(self, _: object, request: Mapping[str, int], buffers: object) -> None:
        self.shown = self._problems.draw(request["problem"], request["count"])


def described(drawn: Draw) -> dict[str, Any]:
    """A draw's texts as HTML, and all that marking needs."""
    problem, words = drawn.problem, drawn.file.words
    return {
        "title": as_line(problem.title),
        "question": as_html(problem.question),
        "total": points_text(problem.points, words),
        "parts": [_part(letter, part, words) for letter, part in parts.lettered(problem).items()],
        "marking": _MARKING,
    }


def _part(letter: str, part: parts.Part, words: Mapping[str, str]) -> dict[str, Any]:
    rules = parts.rules_of(part)
    shared = {
        "letter": letter,
        "question": as_line(part.question),
        "points": part.points,
        "worth": points_text(part.points, words),
        "result": as_line(answer_text(part, words)),
        "solution": as_html(part.solution),
    }
    if isinstance(part, parts.Pick):
        options = [
            {
                "letter": option,
                "text": as_line(part.options[key]),
                "isRight": bool(key == part.right),
                "mistake": as_line(part.wrong.get(key, "")),
                "rule": rules.get(key),
            }
            for option, key in parts.option_letters(part).items()
        ]
        return shared | {"options": options}
    return shared | {
        "name": part.name,
        "answer": float(part.answer),
        "tolerance": None if part.tolerance is None else float(part.tolerance),
        "unit": part.unit,
        "share": bool(part.share),
        "mistakes": [[as_line(why), value] for why, value in parts.mistakes(part).items()],
        "rule": rules.get(part.name),
        "uses": sorted(names_in(rules.get(part.name, 0.0))),
    }


def _picture(drawn: Draw, address: Callable[[Draw], str] | None) -> dict[str, Any] | None:
    if (picture := drawn.problem.picture) is None:
        return None
    width, height = (round(side * pictures.PIXELS_PER_INCH) for side in picture.size)
    source = (
        address(drawn) if address else pictures.svg_address(pictures.picture_file(drawn, "svg"))
    )
    return {"src": source, "alt": picture.alt, "width": width, "height": height}


def _title(file: ProblemFile) -> str:
    """A problem that cannot be drawn goes by its name, and says why when its turn comes."""
    try:
        return as_line(file.example.title)
    except (ValueError, ImportError):
        return as_line(file.name)


def _as_wanted(given: object) -> int | str | Path:
    if isinstance(given, str):
        return int(given) if given.isdecimal() else given
    if isinstance(given, PathLike):
        return Path(given)
    if isinstance(given, Integral) and not isinstance(given, bool):
        return int(given)
    raise TypeError(
        f"{given!r} is no lesson's number, name, file or folder. Write, say, practice(3, 4)."
    )
