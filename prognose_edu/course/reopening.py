"""A Jupyter server extension: a saved explorer opens as its picture.

An explorer's output holds a picture and a reference to widgets in the kernel. JupyterLab prefers
the reference, and shows "model not found" once that kernel has ended. So the reference is dropped
on the notebook's way to the browser. That is after its signature was checked, and the file is not
touched. The output of `pe.practice` loses its reference too, and opens as one line of text.

Every Jupyter server in the environment imports this file, so it imports nothing of the course.
"""

import inspect
import re
from collections.abc import Awaitable
from typing import Any

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
PRACTICE = "Practice: run this cell to get a problem."


def keep_pictures_only(notebook: dict[str, Any]) -> None:
    """Drop the widget view of each explorer and of practice. Other widgets keep theirs."""
    for cell in notebook.get("cells", []):
        for output in cell.get("outputs", []):
            if _is_explorer(output) or is_practice(output):
                output["data"].pop(WIDGET_VIEW, None)


def is_practice(output: dict[str, Any]) -> bool:
    return "".join(output.get("data", {}).get("text/plain", "")) == PRACTICE


def _is_explorer(output: dict[str, Any]) -> bool:
    """Every release saves "Class: sentence", and a picture whose alt text ends in that sentence.

    The text has an error in place of the sentence if there was one. Then the class's name decides.
    """
    match output:
        case {
            "data": {"image/png": _, "text/plain": str(text)} as data,
            "metadata": {"image/png": {"alt": str(alt)}},
        } if WIDGET_VIEW in data and (said := re.fullmatch(r"(?s)(\w+): (.*)", text)):
            return alt.endswith(said[2]) or said[1].endswith("Explorer")
    return False


def _opened(model: dict[str, Any]) -> dict[str, Any]:
    if model.get("content"):
        keep_pictures_only(model["content"])
    return model


async def _opened_later(model: Awaitable[dict[str, Any]]) -> dict[str, Any]:
    return _opened(await model)


def _load_jupyter_server_extension(server: Any) -> None:
    """Wrap the contents manager that is in use, whichever it is. It has no hook for reading."""
    read = server.contents_manager.get

    def get(*args: Any, **options: Any) -> Any:
        model = read(*args, **options)
        # The browser names the type. The server does not when it reads a file to sign or copy it.
        if options.get("type") != "notebook":
            return model
        return _opened_later(model) if inspect.isawaitable(model) else _opened(model)

    server.contents_manager.get = get


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]
