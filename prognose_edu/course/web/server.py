"""Serve the site on this machine only, with explorers that are drawn on request.

Every address starts with a new token. Pages are made from the notebooks' saved outputs, so the
first slide waits neither for the lesson to run nor for matplotlib to load.
"""

import errno
import json
import mimetypes
import os
import secrets
import sys
from concurrent.futures import ThreadPoolExecutor
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from socketserver import TCPServer
from typing import TYPE_CHECKING, Any
from urllib.parse import quote, unquote, urlsplit

from prognose_edu.course.launch import root_of
from prognose_edu.course.web.notebook import code_cells
from prognose_edu.course.web.site import Site, assets
from prognose_edu.course.web.sources import gather, lessons_in, slides_address
from prognose_edu.text import printable

if TYPE_CHECKING:
    from prognose_edu.course.web.live import LiveLesson

PORTS_TO_TRY = 20
_TYPES = {
    ".js": "text/javascript",
    ".css": "text/css",
    ".html": "text/html",
    ".woff2": "font/woff2",
}


class Lecture(ThreadingHTTPServer):
    """The server for a notebook and the rest of its working folder. It listens once it is made."""

    allow_reuse_address = os.name == "posix"  # elsewhere it would share a port that is in use

    def __init__(self, notebook: Path, port: int) -> None:
        self._root = root_of(notebook)
        self._first = notebook.relative_to(self._root).as_posix()
        self.site = self._read()
        self.token = secrets.token_hex(16)
        self._kernel = ThreadPoolExecutor(1)
        self._lessons: dict[str, tuple[list[str], LiveLesson]] = {}
        last = min(port + PORTS_TO_TRY - 1, 65535)
        for number in range(port, last + 1):
            try:
                super().__init__(("127.0.0.1", number), _Handler)
                return
            except OSError as error:
                if error.errno != errno.EADDRINUSE:
                    raise
        raise ValueError(f"The ports {port} to {last} are in use. Choose another with --port.")

    @property
    def url(self) -> str:
        """The address of the slides."""
        page = quote(slides_address(self._first))
        return f"http://127.0.0.1:{self.server_address[1]}/{self.token}/{page}"

    def server_bind(self) -> None:
        """Without looking up this machine's name, which can take long when there is no network."""
        TCPServer.server_bind(self)

    def handle_error(self, request: Any, client_address: Any) -> None:
        if not isinstance(sys.exception(), ConnectionError):  # the browser has moved on
            super().handle_error(request, client_address)

    def _read(self) -> Site:
        lessons = lessons_in(self._root) if self._first.startswith("notebooks/") else []
        return Site(gather(self._root, [self._first, *lessons]), live=True)

    def get(self, address: str) -> bytes | None:
        """A file of the site. Notebooks are read anew for each page, so a reload shows edits."""
        if address in assets():
            return assets()[address]
        self.site = site = self._read()
        if address not in site.addresses():
            return None
        name = site.notebook_at(address)
        cells = code_cells(site.cells[name]) if name and name in site.lessons else []
        if name and not all(cell.get("execution_count") for cell in cells):
            site.runs[name] = self._kernel.submit(self._lesson, name).result().outputs
        return site.render(address)

    def answer(self, request: dict[str, Any]) -> dict[str, Any]:
        """What a lesson opens with, a frame of one of its explorers, or a draw to practise on."""

        def work() -> dict[str, Any]:
            lesson = self._lesson(request["notebook"])
            if "practice" in request:
                if practice := lesson.practices.get(request["practice"]):
                    return practice.draw(request["problem"], request["count"])
                causes = lesson.opening["problems"] or ["Run and save the notebook, then reload."]
                return {"error": causes[-1]}
            narrow = bool(request.get("narrow"))
            if "explorer" not in request:
                return lesson.narrow_figures() if narrow else lesson.opening
            moved, press = request.get("moved", {}), request.get("press")
            return lesson.frame(request["explorer"], request["values"], moved, press, narrow)

        return self._kernel.submit(work).result()

    def _lesson(self, name: str) -> "LiveLesson":
        from prognose_edu.course.web.live import LiveLesson

        sources = [cell["source"] for cell in code_cells(self.site.cells[name])]
        if name not in self._lessons or self._lessons[name][0] != sources:
            self._lessons[name] = sources, LiveLesson(sources, (self._root / name).parent)
            for problem in self._lessons[name][1].opening["problems"]:
                print(printable(f"{name}: {problem}"), file=sys.stderr)
        return self._lessons[name][1]


class _Handler(BaseHTTPRequestHandler):
    server: Lecture
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def do_GET(self) -> None:
        if (address := self._address()) is None:
            return
        try:
            content = self.server.get(address)
        except (ValueError, OSError) as error:
            return self.send_error(HTTPStatus.INTERNAL_SERVER_ERROR, explain=str(error))
        if content is None:
            return self.send_error(HTTPStatus.NOT_FOUND)
        kind = _TYPES.get(Path(address).suffix) or mimetypes.guess_type(address)[0]
        self._send(content, kind or "application/octet-stream")

    def do_POST(self) -> None:
        if self._address() is None:
            return
        try:
            request = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
            answer = self.server.answer(request)
        except (ValueError, LookupError, TypeError, AttributeError) as error:
            return self.send_error(HTTPStatus.BAD_REQUEST, explain=repr(error))
        self._send(json.dumps(answer).encode(), "application/json")

    def _address(self) -> str | None:
        """The address after the token. Without the right token, the request is refused."""
        token, _, address = unquote(urlsplit(self.path).path).removeprefix("/").partition("/")
        if secrets.compare_digest(token.encode(), self.server.token.encode()):
            return address or "index.html"
        self.send_error(HTTPStatus.FORBIDDEN, explain="Open the address that the command printed.")
        return None

    def _send(self, content: bytes, kind: str) -> None:
        self.send_response(HTTPStatus.OK)
        self.send_header(
            "Content-Type", f"{kind}; charset=utf-8" if kind.startswith("text/") else kind
        )
        self.send_header("Content-Length", str(len(content)))
        self.send_header("Referrer-Policy", "no-referrer")  # the address holds the token
        self.end_headers()
        self.wfile.write(content)

    def log_message(self, format: str, *args: Any) -> None:
        """A lecturer's terminal stays quiet."""
