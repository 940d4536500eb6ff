"""A real JupyterLab on localhost, and Chromium to drive it."""

import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
import urllib.error
import urllib.request
from contextlib import contextmanager

from playwright.sync_api import sync_playwright

CHROMIUM = os.environ.get("CHROMIUM") or next(
    filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
)
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking"]
PANEL = "jupyterapp.shell.currentWidget"
KERNEL = f"{PANEL}?.sessionContext?.session?.kernel"


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def serving(command, url, home):
    """Run a server with empty Jupyter folders under `home`. The block starts once `url` answers."""
    names = "JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"
    environment = os.environ | {name: str(home / name.lower()) for name in names}
    environment.pop("MPLBACKEND", None)
    log = home / "server.log"
    with log.open("w") as file:
        server = subprocess.Popen(command, env=environment, cwd=home, stdout=file, stderr=file)
    try:
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        for _ in range(1200):
            assert server.poll() is None, log.read_text()
            try:
                direct.open(url, timeout=60).close()
                break
            except urllib.error.HTTPError:  # a refusal is an answer too
                break
            except OSError:
                time.sleep(0.1)
        else:
            raise TimeoutError(log.read_text())
        yield
    finally:
        server.terminate()
        server.wait(60)


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET)
        yield browser
        browser.close()


class Lab:
    """One browser tab at laptop width. It stays open, as loading JupyterLab takes seconds."""

    def __init__(self, browser, url, token, folder):
        self.browser, self.url, self.token, self.folder = browser, url, token, folder
        self.page = browser.new_page(viewport={"width": 1366, "height": 900})
        self.page.set_default_timeout(120_000)
        self.page.goto(f"{url}/?token={token}")
        self.page.wait_for_function(f"window.jupyterapp && {PANEL}?.context?.isReady")
        self.opened_on = self.page.evaluate(f"{PANEL}.context.path")
        self._wait_for_kernel()
        self._close_notebook()

    @contextmanager
    def notebook(self, path, height=900):
        """Open a notebook of the working folder, and wait for its kernel."""
        self.page.set_viewport_size({"width": 1366, "height": height})
        command = "jupyterapp.commands.execute('docmanager:open', {path})"
        self.page.evaluate(f"async path => {{ await {command} }}", path)
        self.page.wait_for_function(f"path => {PANEL}?.context?.path == path", arg=path)
        try:
            self._wait_for_kernel()
            yield self.page
        finally:
            self._close_notebook()

    def _wait_for_kernel(self):
        self.page.wait_for_function(f"{KERNEL}?.connectionStatus == 'connected'")
        self.page.evaluate(f"async () => {{ await {KERNEL}.info }}")
        self.page.wait_for_function(f"{KERNEL}.status == 'idle'")

    def _close_notebook(self):
        self.page.evaluate(
            f"async () => {{ const panel = {PANEL};"
            "await panel.sessionContext.shutdown(); panel.dispose() }"
        )


def render_all(page):
    """Render the cells that are out of view too, so that the whole page can be searched."""
    page.evaluate(
        f"() => {{ const book = {PANEL}.content;"
        "book.notebookConfig = {...book.notebookConfig, windowingMode: 'none'} }"
    )


def run_all(page):
    """Run every cell, with all cells rendered."""
    render_all(page)
    page.evaluate("async () => { await jupyterapp.commands.execute('notebook:run-all-cells') }")
    page.wait_for_function(f"{KERNEL}.status == 'idle'")


@contextmanager
def jupyterlab(home, python=sys.executable):
    """Start the course as a student does, in a new working folder under `home`."""
    port, token = free_port(), secrets.token_hex(16)
    url = f"http://127.0.0.1:{port}"
    command = [python, "-m", "prognose_edu", "start", str(home / "course"), "--no-browser"]
    command += [f"--port={port}", "--ServerApp.port_retries=0", f"--IdentityProvider.token={token}"]
    command += ["--LabApp.expose_app_in_browser=True", "--LabApp.extension_manager=readonly"]
    command += ["--JupyterNotebookApp.expose_app_in_browser=True"]
    with serving(command, f"{url}/api", home), chromium() as browser:
        yield Lab(browser, url, token, home / "course")
