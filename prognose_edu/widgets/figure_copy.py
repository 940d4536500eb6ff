"""Copy a matplotlib figure.

`copy.deepcopy` will not do: removing an artist from its copy would remove it from the original.
Plain pickling refuses the lambdas that format ticks. So functions and classes are shared, and all
else is pickled.
"""

import io
import pickle
from types import FunctionType
from typing import Any, cast

from matplotlib.figure import Figure


def copy_of(figure: Figure) -> Figure:
    """A figure that can be changed without changing this one."""
    shared: list[object] = []

    class Writer(pickle.Pickler):
        def persistent_id(self, obj: Any) -> int | None:
            if not isinstance(obj, FunctionType | type):
                return None
            shared.append(obj)
            return len(shared) - 1

    class Reader(pickle.Unpickler):
        def persistent_load(self, pid: int) -> object:
            return shared[pid]

    file = io.BytesIO()
    Writer(file).dump(figure)
    file.seek(0)
    return cast("Figure", Reader(file).load())
