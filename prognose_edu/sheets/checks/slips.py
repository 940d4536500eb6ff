"""Beginners' slips that can happen in any task, known by the error that they raise.

Those that are known by the code are in `edits`, and those known by the result in `relations`.
A sentence says no more of the student's code than the error shows.
"""

import re
from collections.abc import Sequence

POWER = "Your code uses `^`, which is no power in Python. Write `x**2`."
ARRAY_AS_TRUTH = (
    "Your code uses a whole array as one True or False, as `if`, `and`, `or`, `max` and "
    "`a < x < b` do. For arrays there are `(…) & (…)`, `(…) | (…)`, `~`, `np.where` and `np.any`."
)
BRACKETS = (
    "Your code applies `&` or `|` to numbers, and not to True and False. A comparison beside them "
    "needs brackets, as in `(a > 0) & (b > 0)`."
)
SHIFT = "Your code calls `.shift` on a numpy array, which has none. Use slices, or `pd.Series(x)`."
PANDAS = "Your code asks a numpy array for something that pandas has. Use numpy, or `pd.Series(x)`."
MINUS_ZERO = "One of your slices can be empty. For k = 0, `x[:-k]` is: write `x[: len(x) - k]`."
EMPTY = (
    "Your code works with an empty array. A condition may select nothing, and for k = 0 a slice "
    "like `x[:-k]` is empty."
)
LENGTHS = "Your code combines arrays whose lengths or shapes do not fit. Print their `.shape`."
MATRIX = "Your code has a 2 × 2 table where one number belongs. Pick an entry, such as `[0, 1]`."
NAN = "Your code compares with nan, which equals nothing, not even itself. Use `np.isnan(x)`."
HALF = (
    "Your code raises to the power 1 and then halves, since a power comes before a division. "
    "Write `np.sqrt(x)` or `x**0.5`."
)
COV_VAR = "Your `np.cov` divides by n − 1, which does not fit the rest of your formula."

# A pattern for "ErrorType: its text", and the slip behind it. The first that fits counts.
ERRORS = [
    (r"bitwise_xor|operand type\(s\) for \^|'xor'|\[xor\]", POWER),
    (r"bitwise_(and|or)|operand type\(s\) for [&|]|Cannot perform '(r?and|r?or)_'", BRACKETS),
    (r"truth value of an empty|zero-size array", EMPTY),
    (r"truth value of", ARRAY_AS_TRUTH),
    (r"'numpy.ndarray' object has no attribute 'shift'", SHIFT),
    (
        r"'numpy.ndarray' object has no attribute '(i?loc|abs|diff|corr|cov|rank|values|rolling"
        r"|expanding|dropna|isna|notna|isnull|median|quantile|pow|apply|index|pct_change|count"
        r"|idxm..|to_numpy|sort_values|fillna|columns)'",
        PANDAS,
    ),
    (r"(shapes|shape) .*\(0,\)|has size 0|size 0 is different|non-empty vector", EMPTY),
    (r"identically-labeled", "Your code compares two Series whose labels differ. Use arrays."),
    (
        r"not be broadcast|not broadcast|must match exactly|same length|not aligned|shape mismatch"
        r"|mismatch in its core|boolean index did not match|Lengths? must"
        r"|Length of values|zip\(\) argument \d is",
        LENGTHS,
    ),
    (
        r"operand type.*'list'|'list' object has no attribute|can't multiply sequence"
        r"|instances of 'list'|bad operand type.*'list'|only concatenate list",
        "Your code asks of a list or a tuple what it cannot do. Check the spelling, and convert it "
        "with `np.array(…)` to calculate.",
    ),
    (
        r"arrays can be converted to Python scalars|ndarray doesn't define __round__",
        "Your code gives a whole array to something that takes one number, such as `math.sqrt` or "
        "`float`. Use numpy's function, or reduce the array to one number first.",
    ),
    (
        r"scalar arrays can be converted to a scalar index|^AxisError",
        "Your code passes something as an axis or a position that can't be one. To compare two "
        "arrays, use `np.maximum(a, b)`: the second argument of `np.max` is an axis.",
    ),
    (
        r"cannot be interpreted as an integer|indices must be (of )?integer|only integers, slices",
        "Python needs a whole number here, as for a position or a `range`, and your code gives it "
        "something else. `len(…)`, `//` and `int(…)` make whole numbers.",
    ),
    (
        r"out of bounds|index out of range",
        "Your code asks for a position that does not exist. Those of n values are 0 to n − 1.",
    ),
    (
        r"(operand type|instances of).*'(builtin_function_or_method|method|function)'",
        "Your code calculates with a function itself. To call it, add brackets, as in `x.mean()`.",
    ),
    (
        r"'(numpy\.\w+|int|float|list|tuple|str|Series)' object is not callable",
        "Your code calls something that is no function. Is a `*` missing before a bracket, do "
        "round brackets stand for square ones, or has a variable taken the name of a function?",
    ),
    (
        r"^NameError",
        "Your code uses a name that is not defined. Check its spelling, its `np.` or its import.",
    ),
    (r"^UnboundLocalError", "Your code uses a variable before it has been given a value."),
    (
        r"module '\w+' has no attribute|'numpy.\w+' object has no attribute|was removed in the",
        "Your code asks for a function, constant or method that does not exist. Check its name.",
    ),
    (
        r"required positional argument|positional arguments? but",
        "A call and its function differ in the number of arguments. Check the call and the `def`.",
    ),
    (
        r"'NoneType' object",
        "Your code goes on with None. That is what `append`, `sort` and `print` give, and a "
        "function that reaches no `return`.",
    ),
    (r"^ZeroDivisionError", "Your code divides by zero on this input."),
    (
        r"negative integer powers",
        "Your code raises a numpy integer to a negative power. Make the base a float: `10.0`.",
    ),
    (
        r"'(numpy\.\w+|int|float)' object (is not iterable|has no len)|invalid index to scalar",
        "Your code treats one number as a series. To loop over positions, use `range(len(x))`.",
    ),
]


def slip_behind(error: str, text: str) -> str:
    return next((slip for pattern, slip in ERRORS if re.search(pattern, f"{error}: {text}")), "")


def slip_in_cell(error: str, text: str, line: str, letters: Sequence[str]) -> str:
    """Advice for a cell that raised an error in this line. `letters` are those of a choice."""
    if error == "SyntaxError" and "leading zeros" in text and re.search(r"\d,0\d", line):
        return "Python's decimal mark is the point: write 0.05, and not 0,05."
    if error == "NameError" and (name := re.match(r"name '(\w+)'", text)):
        if name[1].lower() in letters:
            return f'A letter needs quotes: write `"{name[1]}"`.'
        return (
            "A variable needs its exact spelling, and its cell must have run without an error. "
            "Text needs quotes."
        )
    return ""
