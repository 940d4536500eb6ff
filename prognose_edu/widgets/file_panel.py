"""The widgets that the upload explorer adds to the usual ones."""

import base64
from collections.abc import Callable
from functools import partial
from html import escape
from typing import Any

import ipywidgets

from prognose_edu.widgets.controls import Choice

COLUMNS = ["actual", "forecast", "period", "variable", "forecaster", "horizon"]
_FORMS: dict[str, tuple[str, dict[Any, str]]] = {
    "decimal": ("Decimal mark", {".": "point, 1.5", ",": "comma, 1,5"}),
    "day_first": ("03/04/2020 is in", {True: "April", False: "March"}),
    "frequency": ("A period is a", {unit: unit for unit in ("year", "quarter", "month", "day")}),
}


class FilePanel:
    """The upload button, the menus on how to read the file, and the text below the picture."""

    def __init__(
        self, on_upload: Callable[[str, bytes], None], on_choice: Callable[[str, Any], None]
    ) -> None:
        self._on_upload, self._on_choice, self._showing = on_upload, on_choice, False
        self.upload = ipywidgets.FileUpload(description="Upload a file", layout={"width": "14em"})
        self.upload.observe(self._uploaded, "value")
        self.name, self.below = ipywidgets.HTML(), ipywidgets.HTML(layout={"max_width": "98%"})
        self.top = ipywidgets.HBox([self.upload, self.name])
        labels = {"sheet": "Sheet", **{key: f"{key.capitalize()} column" for key in COLUMNS}}
        labels |= {key: label for key, (label, _) in _FORMS.items()}
        self.menus = {
            key: Choice(label, None, [None]).widget(None) for key, label in labels.items()
        }
        for key, menu in self.menus.items():
            menu.observe(partial(self._chosen, key), "index")
        menus = ipywidgets.HBox(list(self.menus.values()), layout={"flex_flow": "row wrap"})
        self.columns = ipywidgets.Accordion([menus], titles=["Columns and formats"])
        self.columns.layout.max_width = "62em"

    def _uploaded(self, change: Any) -> None:
        if change.new:
            self._on_upload(change.new[0]["name"], bytes(change.new[0]["content"]))

    def _chosen(self, key: str, change: Any) -> None:
        if not self._showing:
            self._on_choice(key, self.menus[key].options[change.new][1])

    def show_file(self, name: str, sheets: dict[str, list[str]], chosen: dict[str, Any]) -> None:
        self.name.value = _as_text(f"&nbsp;{escape(name)}")
        shown = [sheets[chosen["sheet"]]] if chosen.get("sheet") in sheets else sheets.values()
        columns = {column: column for names in shown for column in names}
        offers = {"sheet": {s: s for s in sheets if s}, **dict.fromkeys(COLUMNS, columns)}
        offers |= {key: options for key, (_, options) in _FORMS.items()}
        self._showing = True
        try:
            for key, menu in self.menus.items():
                given = chosen.get(key)
                options = [("recognise", None), *((t, value) for value, t in offers[key].items())]
                if given not in (values := [value for _, value in options]):
                    options.append((str(given), given))
                menu.options, menu.index = options, [*values, given].index(given)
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


def _as_text(html: str) -> str:
    """Keep a dollar sign in users' text from starting a formula."""
    return f'<div class="tex2jax_ignore mathjax_ignore" style="line-height: 1.45">{html}</div>'
