"""Problems as Moodle XML: a category for each problem, and a cloze question for each variant.

docs/quizzes.md names the files of Moodle that this follows.
"""

import base64
import hashlib
import io
import os
import re
import signal
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor
from contextlib import contextmanager
from functools import partial
from html import escape
from pathlib import Path

from PIL import Image

from prognose_edu.problems.files import Draw, ProblemFile, load
from prognose_edu.problems.markup import answer_text, as_html, as_line, points_text
from prognose_edu.problems.numerals import as_printed
from prognose_edu.problems.parts import Number, Pick, lettered, margin, mistakes, option_letters
from prognose_edu.problems.pictures import picture_file, picture_html
from prognose_edu.processes import GuardedContext
from prognose_edu.writing import write_whole

PICTURE = "picture.png"  # students see this name, so it has neither the seed nor the variant
MANY_PICTURES, MOST_WORKERS = 50, 4
LONGEST_NAME = 200  # Moodle has room for 255 characters
LEAST_PER_CENT = 1 + 1e-6  # up to 1, what is typed for a share is a fraction

_NO_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# Braces make a gap or its placeholder, ~ ends an option, and a last \ would escape that end.
# @@PLUGINFILE@@ becomes an address, and (h), (n) and (y) become a heart and two thumbs.
_SPECIAL = re.compile(r"[{}~@]|\\$|(?<=\([hny])\)")
_BAR = re.compile(r'<span style="text-decoration:overline">(\w)</span>')


def write_quiz(out: Path, files: Sequence[ProblemFile], variants: int, seed: str) -> None:
    """It replaces a quiz that it has written and nobody has edited, and no other file."""
    if out.exists() and not (out.is_file() and _is_ours(out.read_bytes())):
        raise ValueError(f"{out} exists, and is no quiz as we wrote it. Choose another --out.")
    pictures = variants * sum(file.example.picture is not None for file in files)
    numbers = [str(number).zfill(len(str(variants))) for number in range(1, variants + 1)]
    with _mapping(is_long=pictures >= MANY_PICTURES) as mapped:
        jobs = {file: mapped(partial(_question, file.path, seed), numbers) for file in files}
        questions = [each for file in files for each in (_category(file, seed), *jobs[file])]
    body = _NO_XML.sub(" ", "\n".join(["<quiz>", *questions, "</quiz>\n"])).encode()
    write_whole(out.resolve(), _head(body) + body)


def variant(file: ProblemFile, seed: str, number: int) -> Draw:
    """Its numbers are not those of an exam or of practice with the same seed."""
    return file.draw(f"quiz/{seed}/{number}")


def _head(body: bytes) -> bytes:
    stamp = f"<!-- prognose-edu quiz {hashlib.sha256(body).hexdigest()} -->"
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{stamp}\n'.encode()


def _is_ours(content: bytes) -> bool:
    body = content[len(_head(b"")) :]
    return content == _head(body) + body


@contextmanager
def _mapping(is_long: bool) -> Iterator[Callable[..., Iterator[str]]]:
    """`map`, on several cores if that is worth the seconds that their start takes."""
    workers = min(os.cpu_count() or 1, MOST_WORKERS)
    if not is_long or workers == 1:
        yield map
        return
    deaf = signal.SIGINT, signal.SIG_IGN  # Ctrl-C is for this process, which then ends the others
    pool = ProcessPoolExecutor(workers, GuardedContext(), signal.signal, deaf)
    try:
        yield pool.map
    except BrokenProcessPool:
        raise ValueError("A process that drew variants has died. Nothing was written.") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _category(file: ProblemFile, seed: str) -> str:
    """In a category's path, a slash that belongs to a name is doubled."""
    names = f"prognose-edu, seed {seed}", f"{file.name}: {file.example.title}"
    path = " / ".join(_name(name).replace("/", "//") for name in names)
    return f'<question type="category"><category>{_text(path)}</category></question>'


def _name(text: str) -> str:
    """Moodle drops from a name whatever looks like a tag."""
    return escape(" ".join(text.split()), quote=False)[:LONGEST_NAME]


def _question(path: Path, seed: str, number: str) -> str:
    """Moodle takes the question's mark from the weights of its gaps."""
    file = load(path)
    drawn = variant(file, seed, int(number))
    name = _name(f"{file.name}, {file.words['variant']} {number}")
    return (
        f'<question type="cloze">\n<name>{_text(name)}</name>\n'
        f'<questiontext format="html">{_text(_asked(drawn))}{_file(drawn)}</questiontext>\n'
        f'<generalfeedback format="html">{_text(_solved(drawn))}</generalfeedback>\n</question>'
    )


def _text(text: str) -> str:
    """The text is HTML, which has no `]]>` as its `>` is escaped."""
    return f"<text><![CDATA[{text}]]></text>"


def _file(drawn: Draw) -> str:
    if not (png := picture_file(drawn, "png")):
        return ""
    full, small = Image.open(io.BytesIO(png)).convert("RGB"), io.BytesIO()
    full.quantize(256, Image.Quantize.FASTOCTREE).save(small, "png")
    content = base64.b64encode(small.getvalue()).decode()
    return f'<file name="{PICTURE}" path="/" encoding="base64">{content}</file>'


def _asked(drawn: Draw) -> str:
    problem, words = drawn.problem, drawn.file.words
    blocks = [f"<p><b>{_line(problem.title)}</b></p>", _paragraphs(problem.question)]
    if problem.picture:
        image = _inert(picture_html(drawn, PICTURE))
        blocks.append("<p>" + image.replace('src="', 'src="@@PLUGINFILE@@/', 1) + "</p>")
    if any(isinstance(part, Number) for part in problem.parts):
        blocks.append(
            f"<p><i>{_line(words['how_to_answer'])} {_line(words['how_to_type'])}</i></p>"
        )
    for letter, part in lettered(problem).items():
        points = _line(points_text(part.points, words))
        asked = f"<b>{letter})</b> {_line(part.question)} ({points})"
        if isinstance(part, Pick):  # Moodle makes a fieldset of it, which no paragraph may hold
            blocks.append(f"<p>{asked}</p><div>{_choice(part)}</div>")
        else:
            blocks.append(f"<p>{asked}<br>{_numerical(part)} {_line(part.unit)}</p>")
    return _in_language(blocks, words)


def _solved(drawn: Draw) -> str:
    words = drawn.file.words
    blocks = [f"<p><b>{_line(words['solution'])}</b></p>"]
    for letter, part in lettered(drawn.problem).items():
        answer = f"{_line(words['answer'])}: {_line(answer_text(part, words))}"
        blocks += [f"<p><b>{letter}) {answer}</b></p>", _paragraphs(part.solution)]
    return _in_language(blocks, words)


def _in_language(blocks: list[str], words: Mapping[str, str]) -> str:
    return "\n".join([f'<div lang="{_inert(escape(words["language"]))}">', *blocks, "</div>"])


def _choice(part: Pick) -> str:
    """Radio buttons that Moodle does not shuffle, so the worked solution can name a letter."""
    options = []
    for letter, key in option_letters(part).items():
        option = _in_gap(f"({letter}) {_line(part.options[key])}")
        why = _in_gap(_line(part.wrong.get(key, "")))
        options.append(f"={option}" if key == part.right else f"%0%{option}#{why}")
    return f"{{{part.points}:MULTICHOICE_V:{'~'.join(options)}}}"


def _numerical(part: Number) -> str:
    """Moodle takes the first range that fits, and shows the first right one as the answer."""
    shown = as_printed(part.answer)
    right = [(shown, 0.0)] if abs(shown - part.answer) <= margin(part) else []
    right += [(part.answer, margin(part)), *_in_per_cent(part, part.answer)]
    # The feedback appears in a pop-up, whose HTML may lose its styles.
    known = {_BAR.sub("\\1\u0304", _line(why)): x for why, x in mistakes(part).items()}
    wrong = [(x, margin(part, x), why) for why, x in known.items()]
    wrong += [(*each, why) for why, x in known.items() for each in _in_per_cent(part, x)]
    ranges = [f"={x:.12g}:{by:.12g}" for x, by in right]
    ranges += [f"%0%{x:.12g}:{by:.12g}#{_in_gap(why)}" for x, by, why in wrong]
    return f"{{{part.points}:NUMERICAL:{'~'.join(ranges)}}}"


def _in_per_cent(part: Number, value: float) -> Iterator[tuple[float, float]]:
    """Moodle reads "35 %" as 35. These are the middles and margins of what then means `value`."""
    low, high = (100 * (value + sign * margin(part, value)) for sign in (-1, 1))
    for start, end in (low, min(high, -LEAST_PER_CENT)), (max(low, LEAST_PER_CENT), high):
        if part.share and start <= end:
            yield (start + end) / 2, (end - start) / 2


def _in_gap(html: str) -> str:
    """Inside a gap, Moodle decodes entities once, and then turns `\\#` into `#`."""
    return html.replace("&", "&amp;").replace("#", r"\#")


def _line(text: str) -> str:
    return _inert(as_line(text, _mathjax))


def _paragraphs(text: str) -> str:
    """Moodle's themes give a plain table neither lines nor space."""
    html = re.sub(r'<(t[hd])(?: style="([^"]*)")?>', _padded, as_html(text, _mathjax))
    html = html.replace("<tr>", '<tr style="border-bottom:1px solid #aaa">')
    table = '<div style="overflow-x:auto"><table style="border-collapse:collapse;margin:0 0 1em">'
    return _inert(html.replace("<table>", table).replace("</table>", "</table></div>").strip())


def _padded(cell: re.Match[str]) -> str:
    return f'<{cell[1]} style="padding:2px 9px;{cell[2] or ""}">'


def _mathjax(latex: str, is_displayed: bool) -> str:
    return rf"\[{escape(latex)}\]" if is_displayed else rf"\({escape(latex)}\)"


def _inert(html: str) -> str:
    """HTML that looks the same, and in which Moodle finds nothing to replace."""
    return _SPECIAL.sub(lambda found: f"&#{ord(found[0])};", html)
