"""Voilà for one lecture: ``python -m prognose_edu.course.presenter NOTEBOOK [OPTIONS]``."""

import sys
import threading
import webbrowser
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import quote

from traitlets.config import Config

from prognose_edu.course.folder import RECORD


def main(notebook: Path, options: list[str]) -> None:
    """Serve the notebook's folder, so that links to other lessons work, on localhost only."""
    from voila.app import Voila

    root = notebook.parents[1] if (notebook.parent.parent / RECORD).is_file() else notebook.parent
    page = quote(notebook.relative_to(root).as_posix())

    class Presenter(Voila):  # type: ignore[misc]
        """Voilà by itself would open a list of files, and ask for the token first."""

        @property
        def display_url(self) -> str:
            return f"{self.connection_url}voila/render/{page}?token={self.identity_provider.token}"

        def launch_browser(self) -> None:
            # By way of a private file, because others can read a browser's command line.
            forward = Path(self.connection_dir) / "open.html"
            url = escape(self.display_url)
            forward.write_text(f'<meta http-equiv="refresh" content="0;url={url}">', "utf-8")
            threading.Thread(target=webbrowser.open, args=[forward.as_uri()], daemon=True).start()

    fixed = ["--Voila.ip=127.0.0.1", "--Voila.auto_token=True", "--show_tracebacks=True"]
    config = Config(VoilaConfiguration={"prelaunch_hook": _set_cookie})
    Presenter.launch_instance([str(root), *fixed, *options], config=config)


def _set_cookie(request: Any, **_: Any) -> None:
    """Asking for this token sets its cookie. Without it a closed page cannot stop its kernel."""
    request.xsrf_token  # noqa: B018


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2:])
