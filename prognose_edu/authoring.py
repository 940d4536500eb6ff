"""What a sheet's `tasks.py` may import besides `pe`. These names work in every later release."""

from prognose_edu.inputs import Array
from prognose_edu.measures.gova import r_squared
from prognose_edu.measures.quality import cell as quality_cell
from prognose_edu.sheets.common import growth, small_numbers, t_ratio
from prognose_edu.sheets.tasks import Choice, Function, Task, Value, Written

__all__ = [
    "Array",
    "Choice",
    "Function",
    "Task",
    "Value",
    "Written",
    "growth",
    "quality_cell",
    "r_squared",
    "small_numbers",
    "t_ratio",
]
