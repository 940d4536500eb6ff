import os
from pathlib import Path
from unittest import mock

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import matplotlib
import pytest

matplotlib.use("agg")
collect_ignore = ["support/quick_imports"]


def pytest_configure():
    paths = [str(Path(__file__).parent / "support" / "quick_imports"), os.environ.get("PYTHONPATH")]
    os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, paths))


@pytest.fixture(autouse=True)
def close_figures():
    yield
    from matplotlib import pyplot

    pyplot.close("all")


@pytest.fixture(autouse=True, scope="module")
def own_environment():
    """A command that runs in this process sets variables, which later kernels must not inherit."""
    with mock.patch.dict(os.environ):
        yield
