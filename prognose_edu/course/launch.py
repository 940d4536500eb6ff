"""Start JupyterLab or another server on a working folder."""

import os
import signal
import subprocess
import sys
import threading
import webbrowser
from html import escape
from pathlib import Path

from prognose_edu.course.folder import RECORD

OVERVIEW = "notebooks/00_overview.ipynb"


def root_of(notebook: Path) -> Path:
    """The working folder that a notebook is in, or else its own folder."""
    above = notebook.parent.parent
    return above if (above / RECORD).is_file() else notebook.parent


def open_in_browser(url: str, private: Path) -> None:
    """By way of a file in a private folder, because others can read a browser's command line."""
    forward = private / "open.html"
    forward.write_text(f'<meta http-equiv="refresh" content="0;url={escape(url)}">', "utf-8")
    threading.Thread(target=webbrowser.open, args=[forward.as_uri()], daemon=True).start()


def lab_command(folder: Path) -> list[str]:
    """JupyterLab on localhost, with its token, opened on the course overview."""
    command = [sys.executable, "-m", "jupyterlab", "--ServerApp.ip=127.0.0.1"]
    command += [f"--ServerApp.root_dir={folder.resolve()}"]
    command += [f"--LabApp.default_url=/lab/tree/{OVERVIEW}"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        command.append("--allow-root")
    return command


def server_environment() -> dict[str, str]:
    """Kernels use this Python, saved explorers open as pictures, and JupyterLab shows no news."""

    def first(variable: str, folder: Path) -> str:
        return os.pathsep.join(filter(None, [str(folder), os.environ.get(variable)]))

    return os.environ | {
        "JUPYTER_CONFIG_PATH": first("JUPYTER_CONFIG_PATH", Path(__file__).parent / "jupyter"),
        "JUPYTER_PREFER_ENV_PATH": "1",
        "PATH": first("PATH", Path(sys.executable).parent),
    }


def serve(command: list[str]) -> int:
    """Run a server until it ends, and return its exit code."""
    if os.name == "posix":
        sys.stdout.flush()
        os.execve(command[0], command, server_environment())
    with subprocess.Popen(command, env=server_environment()) as server:
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the server to answer
        return server.wait()
