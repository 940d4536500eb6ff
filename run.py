"""Set up the course in .venv and run it.

python run.py [FOLDER]       open the course in JupyterLab (the folder defaults to my-course)
python run.py test [ARGS]    run all tests; ARGS go to pytest
python run.py setup          only install, with the tools for teaching and development
"""

import hashlib
import os
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = str(VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))


def set_up(extras: str) -> None:
    """Install, unless this pyproject.toml was installed here before."""
    state = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    stamp = VENV / "installed.txt"
    ready = Path(PYTHON).exists() and stamp.exists()
    if ready and stamp.read_text() in (state + extras, state + "[dev]"):
        return
    print("Installing into .venv. The first time takes a few minutes.", flush=True)
    if not ready:
        subprocess.run([sys.executable, "-m", "venv", str(VENV)], check=True)
    pip = [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    subprocess.run([*pip, "--editable", f".{extras}"], cwd=ROOT, check=True)
    stamp.write_text(state + extras)


def main(args: list[str]) -> int:
    if args[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return 0
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("The course needs Python 3.11 or newer. This is " + sys.version.split()[0] + ".")
    try:
        set_up("[dev]" if args[:1] in (["test"], ["setup"]) else "")
    except subprocess.CalledProcessError:
        sys.exit("The installation failed; the cause is above. Run this command again to retry.")
    if args[:1] == ["setup"]:
        return 0
    if args[:1] == ["test"]:
        pytest = [PYTHON, "-m", "pytest", "-n", "2", "--dist", "loadscope"]
        return subprocess.call([*pytest, *args[1:]], cwd=ROOT)
    with subprocess.Popen([PYTHON, "-m", "prognose_edu", "start", *args]) as lab:
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for JupyterLab to answer
        return lab.wait()


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
