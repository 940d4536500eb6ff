import os

import pytest
from support.lab import CHROMIUM, jupyterlab


@pytest.fixture(scope="session", autouse=True)
def needs_chromium():
    if not CHROMIUM:
        message = "Chromium was not found. Install it, or set CHROMIUM to its path."
        pytest.fail(message) if os.environ.get("CI") else pytest.skip(message)


@pytest.fixture(scope="module")
def lab(needs_chromium, tmp_path_factory):
    with jupyterlab(tmp_path_factory.mktemp("lab")) as running:
        yield running
