"""The widgets that the upload explorer adds to the usual ones."""

import base64
from collections.abc import Callable, Mapping
from functools import partial
from html import escape
from typing import Any

import ipywidgets

from prognose_edu.reading.options import OPTIONS, ROW, About

_KEPT = "in another file"


class FilePanel:
    """The upload buttons, the menus on how to read the file, and the text below the picture.

    Args:
        on_upload: Gets the name and the content of a file of forecasts.
        on_choice: Gets an option of the reader and its value: pairs as the text that was typed,
            and an uploaded file of outcomes as its bytes.
    """

    def __init__(
        self, on_upload: Callable[[str, bytes], None], on_choice: Callable[[str, Any], None]
    ) -> None:
        self._on_choice, self._showing = on_choice, False
        self.upload = _upload_button("Upload a file", on_upload)
        self.outcomes = _upload_button(
            "Outcomes from a file", lambda _, content: on_choice("outcomes", content)
        )
        self.name, self.below = ipywidgets.HTML(), ipywidgets.HTML(layout={"max_width": "98%"})
        self.top = ipywidgets.HBox([self.upload, self.name])
        self.menus = {key: _menu(about) for key, about in OPTIONS.items() if about.label}
        for key, menu in self.menus.items():
            trait = "value" if OPTIONS[key].kind == "pairs" else "index"
            menu.observe(partial(self._chosen, key), trait)
        menus = ipywidgets.HBox(
            [*self.menus.values(), self.outcomes], layout={"flex_flow": "row wrap"}
        )
        self.columns = ipywidgets.Accordion([menus], titles=["Columns and formats"])
        self.columns.layout.max_width = "66em"

    def _chosen(self, key: str, change: Any) -> None:
        if self._showing:
            return
        kind, options = OPTIONS[key].kind, getattr(self.menus[key], "options", ())
        if kind == "pairs":
            self._on_choice(key, change.new.strip() or None)
        elif kind == "columns":
            self._on_choice(key, [options[place][1] for place in change.new] or None)
        elif (value := options[change.new][1]) != _KEPT:
            self._on_choice(key, value)

    def show_file(self, name: str, sheets: dict[str, list[str]], chosen: dict[str, Any]) -> None:
        self.name.value = _as_text(f"&nbsp;{escape(name)}")
        shown = [sheets[chosen["sheet"]]] if chosen.get("sheet") in sheets else sheets.values()
        columns = {column: column for names in shown for column in names}
        self._showing = True
        try:
            for key, menu in self.menus.items():
                about = OPTIONS[key]
                offers = {s: s for s in sheets if s} if about.kind == "sheet" else columns
                offers = offers | {ROW: "number the rows"} if key == "period" else offers
                _fill(menu, about.kind, about.choices or offers, chosen.get(key))
        finally:
            self._showing = False

    def show_points(self, points: list[str]) -> None:
        items = "".join(f"<li>{escape(point)}</li>" for point in points)
        self.below.value = _as_text(f'<ul style="max-width: 64em; margin: 0">{items}</ul>')

    def show_report(self, files: dict[str, str], page: str) -> None:
        links = [
            f'<a download="{name}" style="color: var(--jp-content-link-color)" '
            f'href="data:application/octet-stream;base64,{base64.b64encode(text.encode()).decode()}"'
            f">Download {name}</a>"
            for name, text in files.items()
        ]
        self.below.value = _as_text(f"<p><b>{' · '.join(links)}</b></p>{page}")


def _upload_button(label: str, on_upload: Callable[[str, bytes], None]) -> Any:
    def uploaded(change: Any) -> None:
        if change.new:
            on_upload(change.new[0]["name"], bytes(change.new[0]["content"]))

    button = ipywidgets.FileUpload(description=label, layout={"width": "16em"})
    button.observe(uploaded, "value")
    return button


def _menu(about: About) -> Any:
    look = {
        "description": about.label,
        "tooltip": about.text,
        "style": {"description_width": "12em"},
        "layout": {"width": "30em", "max_width": "98%"},
    }
    if about.kind == "pairs":
        return ipywidgets.Text(placeholder="NAME=VALUE; …", continuous_update=False, **look)
    if about.kind == "columns":
        return ipywidgets.SelectMultiple(rows=3, **look)
    return ipywidgets.Dropdown(**look)


def _fill(menu: Any, kind: str, offers: Mapping[Any, str], given: Any) -> None:
    """Show what there is to choose, and what was chosen, even if that is not on offer."""
    if kind == "pairs":
        menu.value = _typed(given) if isinstance(given, Mapping) else given or ""
        return
    if kind == "columns":
        picked = [] if given is None else _listed(given)
    else:
        offers = {None: "recognise", **offers}
        picked = [given if isinstance(given, str | int | None) else _KEPT]
    offers = {**offers, **{each: str(each) for each in picked if each not in offers}}
    places = tuple(list(offers).index(each) for each in picked)
    menu.options = [(text, value) for value, text in offers.items()]
    menu.index = places if kind == "columns" else places[0]


def _listed(value: Any) -> list[Any]:
    return list(value) if isinstance(value, list | tuple) else [value]


def _typed(pairs: Mapping[Any, Any]) -> str:
    return "; ".join(f"{key}={each}" for key, value in pairs.items() for each in _listed(value))


def _as_text(html: str) -> str:
    """Keep a dollar sign in users' text from starting a formula."""
    return f'<div class="tex2jax_ignore mathjax_ignore" style="line-height: 1.45">{html}</div>'
