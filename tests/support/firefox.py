"""The system's Firefox, driven by WebDriver BiDi. Playwright drives only its own build."""

import base64
import itertools
import json
import os
import shutil
import subprocess
import time
from contextlib import closing, contextmanager

import websocket

FIREFOX = os.environ.get("FIREFOX") or shutil.which("firefox-esr") or shutil.which("firefox")
PATIENCE = 120
KEYS = {"ArrowRight": "\ue014", "PageDown": "\ue00f"}
# Firefox looks up no names, so its own services reach no network.
PREFERENCES = 'user_pref("network.dns.disabled", true);'


class Tab:
    """Attributes: `errors` holds what scripts have thrown or logged as an error."""

    def __init__(self, connection):
        self._connection, self._numbers, self.errors = connection, itertools.count(), []
        self._ask("session.new", capabilities={})
        self._ask("session.subscribe", events=["log.entryAdded"])
        self._context = self._ask("browsingContext.getTree")["contexts"][0]["context"]
        self.resize(1280, 720)

    def _ask(self, method, **params):
        number = next(self._numbers)
        self._connection.send(json.dumps({"id": number, "method": method, "params": params}))
        while (message := json.loads(self._connection.recv())).get("id") != number:
            if message["params"]["level"] == "error":
                self.errors.append(message["params"]["text"])
        assert message["type"] == "success", message
        return message["result"]

    def resize(self, width, height):
        size = {"width": width, "height": height}
        self._ask("browsingContext.setViewport", context=self._context, viewport=size)

    def visit(self, url):
        self._ask("browsingContext.navigate", context=self._context, url=url, wait="complete")
        self.wait_for("'ready' in document.body.dataset")

    def evaluate(self, expression):
        answer = self._ask(
            "script.evaluate",
            expression=f"(async () => JSON.stringify(await ({expression}) ?? null))()",
            target={"context": self._context},
            awaitPromise=True,
        )
        assert answer["type"] == "success", answer["exceptionDetails"]["text"]
        return json.loads(answer["result"]["value"])

    def wait_for(self, condition):
        end = time.monotonic() + PATIENCE
        while not self.evaluate(f"Boolean({condition})"):
            assert not self.errors and time.monotonic() < end, (condition, self.errors)
            time.sleep(0.05)

    def press(self, key):
        actions = [{"type": kind, "value": KEYS.get(key, key)} for kind in ("keyDown", "keyUp")]
        keyboard = {"type": "key", "id": "keyboard", "actions": actions}
        self._ask("input.performActions", context=self._context, actions=[keyboard])

    def screenshot(self, path):
        picture = self._ask("browsingContext.captureScreenshot", context=self._context)
        path.write_bytes(base64.b64decode(picture["data"]))


@contextmanager
def firefox(home):
    """Yield the tab of a new headless Firefox, whose profile is in the empty folder `home`."""
    (home / "user.js").write_text(PREFERENCES)
    command = [FIREFOX, "--headless", "--no-remote", "--profile", home, "--remote-debugging-port=0"]
    log, listening = home / "firefox.log", home / "WebDriverBiDiServer.json"
    with log.open("w") as file:
        process = subprocess.Popen(
            command, env=os.environ | {"HOME": str(home)}, stdout=file, stderr=file
        )
    try:
        end = time.monotonic() + PATIENCE
        while not (listening.is_file() and listening.read_text().strip().endswith("}")):
            assert process.poll() is None and time.monotonic() < end, log.read_text()
            time.sleep(0.05)
        url = f"ws://127.0.0.1:{json.loads(listening.read_text())['ws_port']}/session"
        options = {"suppress_origin": True, "http_no_proxy": ["127.0.0.1"]}
        with closing(websocket.create_connection(url, PATIENCE, **options)) as connection:
            yield Tab(connection)
    finally:
        process.terminate()
        process.wait(PATIENCE)
