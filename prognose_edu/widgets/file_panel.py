"""The widgets that the upload explorer adds to the usual ones."""

import base64
from collections.abc import Callable, Mapping
from functools import partial
from html import escape
from typing import Any

import ipywidgets

from prognose_edu.reading.options import ROW, About
from prognose_edu.widgets.controls import TOOLTIP
from prognose_edu.widgets.file_menus import MENUS, OUTCOMES, ROW_NUMBERS, is_typed
from prognose_edu.widgets.upload_button import UploadButton
from prognose_edu.widgets.view import as_alert

_KEPT = "in another file"


class FilePanel:
    """The upload buttons, the menus on how to read the file, the verdict's points and the report.

    Args:
        on_upload: Gets the name and the content of a file of forecasts.
        on_sample: Is called when the user wants the sample back.
        on_choice: Gets an option and its value: pairs as the text that was typed, and an uploaded
            file of outcomes as its bytes.
    """

    def __init__(
        self,
        on_upload: Callable[[str, bytes], None],
        on_sample: Callable[[], None],
        on_choice: Callable[[str, Any], None],
    ) -> None:
        self._on_choice, self._showing = on_choice, False
        self.upload = UploadButton("Upload a file", on_upload, self.show_error)
        self.outcomes = UploadButton(
            OUTCOMES, lambda _, content: on_choice("outcomes", content), self.show_error
        )
        self.sample = _button("Use the sample", on_sample)
        self.name, self.alert, self.links, self.page, self.below = (
            ipywidgets.HTML(layout={"max_width": "98%"}) for _ in range(5)
        )
        buttons = _row(self.upload, self.outcomes, self.sample, self.name)
        self.top = ipywidgets.VBox([buttons, self.alert])
        self.close_report = _button("Close the report", self.hide_report)
        self.report = ipywidgets.VBox([_row(self.close_report, self.links), self.page])
        self.hide_report()
        self.top.layout.max_width = self.report.layout.max_width = "100%"
        self.menus = {key: _menu(about) for key, about in MENUS.items()}
        for key, menu in self.menus.items():
            menu.observe(partial(self._chosen, key), "value" if is_typed(MENUS[key]) else "index")
        self.columns = ipywidgets.Accordion([_row(*self.menus.values())])
        self.columns.set_title(0, "Columns and formats")
        self.columns.selected_index = None  # ipywidgets 7 opens it
        self.columns.layout.max_width = "66em"

    def _chosen(self, key: str, change: Any) -> None:
        if self._showing:
            return
        kind, options = MENUS[key].kind, getattr(self.menus[key], "options", ())
        if is_typed(MENUS[key]):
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
                about = MENUS[key]
                offers = {s: s for s in sheets if s} if about.kind == "sheet" else columns
                offers = offers | {ROW: ROW_NUMBERS} if key == "period" else offers
                _fill(menu, about, about.choices or offers, chosen.get(key))
        finally:
            self._showing = False

    def show_error(self, error: str) -> None:
        """Say by the upload button what is wrong, and open the menus if one of them would help."""
        alert = _as_text(f'<div style="max-width: 64em">{as_alert(error)}</div>')
        if alert == self.alert.value:
            return
        self.alert.value, self.alert.layout.display = alert, None if error else "none"
        if error:
            self.upload.scroll_into_view()
        if any(f"“{about.label}”" in error for about in MENUS.values()):
            self.columns.selected_index = 0

    def show_points(self, points: list[str]) -> None:
        items = "".join(f"<li>{escape(point)}</li>" for point in points)
        self.below.value = _as_text(f'<ul style="max-width: 64em; margin: 0">{items}</ul>')

    def announce_report(self) -> None:
        self.links.value, self.page.value = _as_text("&nbsp;Writing the report…"), ""
        self.report.layout.display = None

    def show_report(self, files: dict[str, str], page: str) -> None:
        links = [
            f'<a download="{name}" style="color: var(--jp-content-link-color)" '
            f'href="data:application/octet-stream;base64,{base64.b64encode(text.encode()).decode()}"'
            f">Download {name}</a>"
            for name, text in files.items()
        ]
        self.links.value = _as_text(f"&nbsp;<b>{' · '.join(links)}</b>")
        self.page.value = _as_text(page)

    def hide_report(self) -> None:
        self.report.layout.display = "none"
        self.links.value = self.page.value = ""


def _button(label: str, action: Callable[[], None]) -> Any:
    button = ipywidgets.Button(description=label, layout={"width": "auto"})
    button.on_click(lambda _: action())
    return button


def _row(*widgets: Any) -> Any:
    return ipywidgets.HBox(widgets, layout={"flex_flow": "row wrap", "align_items": "center"})


def _menu(about: About) -> Any:
    look = {
        "description": about.label,
        TOOLTIP: about.text,
        "style": {"description_width": "12em"},
        "layout": {"width": "30em", "max_width": "98%"},
    }
    if is_typed(about):
        hint = "NAME=VALUE; …" if about.kind == "pairs" else ""
        return ipywidgets.Text(placeholder=hint, continuous_update=False, **look)
    if about.kind == "columns":
        return ipywidgets.SelectMultiple(rows=3, **look)
    return ipywidgets.Dropdown(**look)


def _fill(menu: Any, about: About, offers: Mapping[Any, str], given: Any) -> None:
    """Show what there is to choose, and what was chosen, even if that is not on offer."""
    if is_typed(about):
        menu.value = _typed(given)
        return
    if about.kind == "columns":
        picked = [] if given is None else _listed(given)
    else:
        offers = {None: "recognise", **offers}
        picked = [given if isinstance(given, str | int | None) else _KEPT]
    offers = {**offers, **{each: str(each) for each in picked if each not in offers}}
    places = tuple(list(offers).index(each) for each in picked)
    menu.options = [(text, value) for value, text in offers.items()]
    menu.index = places if about.kind == "columns" else places[0]


def _listed(value: Any) -> list[Any]:
    return list(value) if isinstance(value, list | tuple) else [value]


def _typed(given: Any) -> str:
    if not isinstance(given, Mapping):
        return "" if given is None else str(given)
    return "; ".join(f"{key}={each}" for key, value in given.items() for each in _listed(value))


def _as_text(html: str) -> str:
    """Keep a dollar sign in users' text from starting a formula."""
    return f'<div class="tex2jax_ignore mathjax_ignore" style="line-height: 1.45">{html}</div>'
