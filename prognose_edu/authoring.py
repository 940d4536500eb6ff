"""What a sheet's `tasks.py` and a problem may import besides `pe`. It works in every release."""

from prognose_edu.inputs import Array
from prognose_edu.measures.gova import r_squared
from prognose_edu.measures.quality import cell as quality_cell
from prognose_edu.problems.dice import Dice, is_clear_of
from prognose_edu.problems.markup import table
from prognose_edu.problems.numerals import num, term
from prognose_edu.problems.parts import Number, Pick, Picture, Problem
from prognose_edu.sheets.common import growth, small_numbers, t_ratio
from prognose_edu.sheets.tasks import Choice, Function, Personal, Task, Value, Written

__all__ = [
    "Array",
    "Choice",
    "Dice",
    "Function",
    "Number",
    "Personal",
    "Pick",
    "Picture",
    "Problem",
    "Task",
    "Value",
    "Written",
    "growth",
    "is_clear_of",
    "num",
    "quality_cell",
    "r_squared",
    "small_numbers",
    "t_ratio",
    "table",
    "term",
]
