"""Every page of the site, by its address."""

import posixpath
import re
from collections.abc import Callable, Mapping
from functools import cache, cached_property, partial
from pathlib import Path
from typing import Any

import jinja2
from markupsafe import Markup

from prognose_edu.course.launch import OVERVIEW
from prognose_edu.course.web import glossary, markup, notebook, slides, sources
from prognose_edu.course.web.blocks import Block
from prognose_edu.course.web.links import Linker, relative
from prognose_edu.course.web.outputs import Output, has_picture
from prognose_edu.course.web.sources import (
    HOME,
    Lesson,
    is_sheet,
    page_address,
    pictures_address,
    slides_address,
)

HERE = Path(__file__).parent
GLOSSARY, REFERENCE, COLOURS = "glossary.html", "reference.html", "assets/code.css"
_SHARED = HERE.parents[1] / "widgets" / "assets"
"""Shared with the notebooks. Importing the widgets would delay the first slide."""
_TEMPLATES = jinja2.Environment(
    loader=jinja2.FileSystemLoader(HERE / "templates"),
    autoescape=True,
    trim_blocks=True,
    lstrip_blocks=True,
    undefined=jinja2.StrictUndefined,
)
_TEMPLATES.policies["json.dumps_kwargs"] = {"ensure_ascii": False, "separators": (",", ":")}


@cache
def assets() -> dict[str, bytes]:
    """The scripts, style sheets and fonts."""
    paths = sorted(path for path in (HERE / "assets").rglob("*") if path.is_file())
    files = {path.relative_to(HERE).as_posix(): path.read_bytes() for path in paths}
    shared = [*_SHARED.glob("handles.*"), *_SHARED.glob("practice.*")]
    files |= {f"assets/{path.name}": path.read_bytes() for path in shared}
    return files | {COLOURS: markup.code_colours().encode()}


class Site:
    """The pages and slides of some notebooks. Other files, such as sample data, stay as they are.

    Attributes:
        live: Whether the pages ask a server for their explorers' states.
        runs: By notebook, the outputs that replace its saved ones.
        faults: What the pages made so far cannot show, each with the name of its notebook.
        notes: What else they leave out, and no edit may be able to mend.
    """

    def __init__(self, files: Mapping[str, bytes], *, live: bool = False) -> None:
        self.files, self.live = files, live
        self.runs: dict[str, list[list[Output] | None]] = {}
        self.faults: list[str] = []
        self.notes: list[str] = []
        self.cells = {n: sources.cells_of(n, c) for n, c in files.items() if n.endswith(".ipynb")}
        self.lessons = [name for name in self.cells if not is_sheet(name)]
        self._read: dict[tuple[str, str], list[Block]] = {}
        self._makers: dict[str, Callable[[], str]] = {
            HOME: lambda: self._fill("contents.html", HOME, title="Lessons"),
            GLOSSARY: self._glossary,
            REFERENCE: self._reference,
        }
        for name in self.cells:
            self._makers[page_address(name)] = partial(self._page, name)
            if not is_sheet(name) or live:
                self._makers[slides_address(name)] = partial(self._slides, name)

    def addresses(self) -> list[str]:
        return [*self._makers, *assets(), *(name for name in self.files if name not in self.cells)]

    def render(self, address: str) -> bytes:
        """The file at one of the `addresses`."""
        if address in self._makers:
            return self._makers[address]().encode()
        return assets()[address] if address in assets() else self.files[address]

    def notebook_at(self, address: str) -> str | None:
        """The notebook that a page or a deck of slides is made from."""
        found = (n for n in self.cells if address in (page_address(n), slides_address(n)))
        return next(found, None)

    @cached_property
    def course(self) -> list[Lesson]:
        """The lessons in the order in which the overview lists them, and then any others."""
        listed = sources.listed_in(OVERVIEW, self.cells.get(OVERVIEW, []))
        names = dict.fromkeys(n for n in [*listed, *self.lessons] if n in self.lessons)
        return [Lesson(name, self._title(name)) for name in names if name != OVERVIEW]

    def _title(self, name: str) -> str:
        heading = re.search(r"(?m)^# +(.+)", notebook.text_of(self.cells[name]))
        return heading[1].strip() if heading else Path(name).stem

    def _blocks(self, name: str, address: str) -> list[Block]:
        """A notebook's blocks, with links that work from the page at `address`."""
        return [block for block in self._with_slide_text(name, address) if block.kind != "slide"]

    def _with_slide_text(self, name: str, address: str) -> list[Block]:
        key = name, posixpath.dirname(address)
        if key not in self._read:
            self._read[key] = notebook.read(
                self.cells[name], self._linker(name, address), self.runs.get(name)
            )
            left_out = notebook.left_out(self.cells[name], self.runs.get(name))
            self.notes += [f"{name}: {sentence}" for sentence in left_out]
        return self._read[key]

    def _linker(self, name: str, address: str) -> Linker:
        drawn = {
            o["data"]["picture"]["file"] for o in self._outputs(name) if "picture" in o["data"]
        }
        return Linker(name, self.cells[name], address, self.files, drawn, self.faults, self.notes)

    def _outputs(self, name: str) -> list[Output]:
        return [o for outputs in self.runs.get(name, []) for o in outputs or [] if "data" in o]

    def _explorers(self, name: str, blocks: list[Block]) -> dict[str, Any]:
        """The description of each explorer that was run, by its block's key."""
        keys = {block.key for block in blocks if block.kind == "explorer"}
        found: dict[str, Any] = {}
        for cell, outputs in enumerate(self.runs.get(name, [])):
            shown = [o["data"] for o in outputs or [] if has_picture(o)]
            found |= {f"{cell}-{k}": data.get("explorer") for k, data in enumerate(shown)}
        return {key: described for key, described in found.items() if described and key in keys}

    def _shared(self, name: str, address: str) -> dict[str, Any]:
        """What a notebook's page and its slides both need."""
        blocks = self._blocks(name, address)
        explorers = self._explorers(name, blocks)

        def playable(task: Block) -> bool:
            tasks = explorers.get(task.key, {}).get("tasks", {})
            return bool(task.key) if self.live else "frames" in tasks.get(task.title, {})

        data = {"explorers": explorers, "pictures": relative(pictures_address(name), address) + "/"}
        if self.live:
            data = {"live": relative("live", address), "notebook": name}
        lesson = Lesson(name, self._title(name))
        return {"blocks": blocks, "playable": playable, "data": data, "lesson": lesson}

    def _page(self, name: str) -> str:
        address = page_address(name)
        shared = self._shared(name, address)
        if is_sheet(name):
            from prognose_edu.course.web.choices import for_page

            shared["blocks"] = for_page(shared["blocks"], self.cells[name], Path(name).stem)
        answered = [b for b in shared["blocks"] if b.kind in ("guess", "task") and b.answer]
        shared["blocks"] = glossary.with_anchors(shared["blocks"])
        file = posixpath.basename(name)
        twins = [other.name for other in self.course if posixpath.basename(other.name) == file]
        place = self.course.index(shared["lesson"]) if shared["lesson"] in self.course else None
        return self._fill(
            "page.html",
            address,
            title=shared["lesson"].title,
            overview=name == OVERVIEW,
            sheet=is_sheet(name),
            answered=answered,
            twin=next(
                (
                    page_address(n)
                    for n in [*twins, f"exercises/{file}"]
                    if n in self.cells and n != name
                ),
                None,
            ),
            previous=self.course[place - 1] if place else None,
            following=None if place is None else next(iter(self.course[place + 1 :]), None),
            **shared,
        )

    def _slides(self, name: str) -> str:
        address = slides_address(name)
        shared = self._shared(name, address)
        parser = notebook.slide_parser(self.cells[name], self._linker(name, address))
        explorers = self._explorers(name, shared["blocks"])
        deck = slides.deck(self._with_slide_text(name, address), parser, explorers)
        self.faults += [f"{name}: {fault}" for slide in deck for fault in slide.faults]
        return self._fill("slides.html", address, title=shared["lesson"].title, deck=deck, **shared)

    def _glossary(self) -> str:
        lessons = [(lesson, self._blocks(lesson.name, GLOSSARY)) for lesson in self.course]
        return self._fill(GLOSSARY, GLOSSARY, title="Glossary", entries=glossary.entries(lessons))

    def _reference(self) -> str:
        from prognose_edu.course.web.reference import CORE, chapters

        lessons = [(lesson, self._blocks(lesson.name, REFERENCE)) for lesson in self.course]
        return self._fill(
            REFERENCE, REFERENCE, title="Reference", core=CORE, chapters=chapters(lessons)
        )

    def _fill(self, template: str, address: str, **values: Any) -> str:
        return _TEMPLATES.get_template(template).render(
            to=lambda target: relative(target, address),
            html=Markup,
            address=address,
            course=self.course,
            live=self.live,
            **values,
        )
