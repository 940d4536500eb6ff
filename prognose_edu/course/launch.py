"""Start JupyterLab on a working folder."""

import os
import signal
import subprocess
import sys
from pathlib import Path

OVERVIEW = "notebooks/00_overview.ipynb"


def lab_command(folder: Path) -> list[str]:
    """JupyterLab on localhost, with its token, opened on the course overview."""
    command = [sys.executable, "-m", "jupyterlab", "--ServerApp.ip=127.0.0.1"]
    command += [f"--ServerApp.root_dir={folder.resolve()}"]
    command += [f"--LabApp.default_url=/lab/tree/{OVERVIEW}"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        command.append("--allow-root")
    return command


def server_environment() -> dict[str, str]:
    """Kernels use this Python, and JupyterLab does not ask about its news."""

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
