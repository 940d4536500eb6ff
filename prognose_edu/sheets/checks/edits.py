"""Small changes to a student's code, each with the slip that it would undo.

Patterns apply to the code as `ast.unparse` writes it: no comments, and spaces round each operator.
"""

import re
from collections.abc import Callable, Iterator

from prognose_edu.sheets.checks import slips
from prognose_edu.sheets.checks.rewrites import BY_ONE, LATER, Edit, rewrites_of

# Wrong wherever they stand.
CERTAIN = [
    (r"\^ \(?-?\d", slips.POWER),
    (r"\*\* 1 / 2\b", slips.HALF),
    (r"([=!]=|is|is not) (np\.nan|math\.nan|float\('nan'\))", slips.NAN),
    (r":-0\]", slips.MINUS_ZERO),
    (
        # `x.all() == 0` is a right test for a zero.
        r"(\w\.any\(\)|\bany\(\w+\)) == 0\b|(\w\.(any|all)\(\)|\b(any|all)\(\w+\)) [<>]=? 0\b",
        "Your `any` or `all` gives one True or False, which you then compare with 0. Compare "
        "first, as in `(x == 0).any()`.",
    ),
    (
        r"\((\w+) - \1\)",
        "Your code subtracts an array from itself, entry by entry, which gives only zeros. For "
        "every pair, write `x[:, None] - x`.",
    ),
]

# Usually wrong. They are named only if no single change repairs the function.
SUSPECT = [
    (
        r"\b(el)?if \w+(\[\w+\])? (or|and) \w+(\[\w+\])? [<>=!]=? ",
        "In a condition like `x or y == 0`, only y is compared. Write each comparison in full.",
    ),
    (
        r"for (\w+) in range\((0, )?(len\(\w+\)|\w+)\):\n(?!.*\bif \1\b).*\[\1 - 1\]",
        "Your loop starts at 0, where the position before is −1: the last value of the series.",
    ),
    (
        r"\bnan_to_num\b|\.fillna\(0",
        "Your code turns missing values into zeros, which then count as data.",
    ),
]

TIE_OUT = "One of your comparisons leaves out the case of equality, which belongs to it."
TIE_IN = "One of your comparisons takes in the case of equality, which does not belong to it."
REVERSED = "One of your comparisons is the wrong way round."
JOINED = "Your conditions are joined wrongly, or one is too many. Must all hold, or one of them?"
PLUS = "Your code adds where it should subtract, or the other way round."
TIMES = "Your code multiplies where it should divide, or the other way round."
OPERATOR = "One of your operators is not the one in the formula."
# To change the sum above a fraction bar repairs as much as to change the mean below it.
SUM_OR_MEAN = "Your code mixes up a sum and a mean."
SPREAD = "Your code mixes up the standard deviation and the variance."
CENTRED = "Your variance subtracts the mean before it squares. The formula does not."
DDOF = "One of your variances has the wrong divisor. numpy's is n; pandas' and `np.cov`'s is n − 1."
EXTREME = "Your code takes the largest where it should take the smallest, or the other way round."
POSITION = "Your code mixes up the best value and its position."
AXIS = "Your code works along the wrong axis. `axis=0` runs down a column, `axis=1` along a row."
FUNCTION = "Your code calls a function that is not the one in the formula."
SLICE = "A slice keeps the wrong periods. `x[k:]` drops the first k, and `x[:-k]` the last."
ENTRY = "Your code picks the wrong entry of a result."
OVERWRITES = "Your code overwrites a total where it should add to it, as `+=` does."
EXTRA_ABS = "Your code drops a sign that matters."
EXTRA_SQUARE = "Your code squares something that the formula does not."
EXTRA_ROOT = "Your code takes a root where the formula has none."
EARLY_RETURN = "Your last `return` is indented too far: it stands inside a loop or a branch."
ALIGNED = "pandas pairs your two Series by their labels, which undoes the slices. Use arrays."
PERCENTILE = "Your `percentile` gets a fraction, but counts from 0 to 100."
UNPACKED = "Your code unpacks two results in the wrong order. `np.polyfit` gives the slope first."
ROUNDING = "Your code rounds a value on the way. Keep all digits."

# A pattern, what to put for it, and the slip. Each is tried in each place, and in all at once.
NAMED = [
    (r" \^ ", " ** ", slips.POWER),
    (r"(np\.(corrcoef|cov)\((?:[^()]|\([^()]*\))*\))(?!\[)", r"\1[0, 1]", slips.MATRIX),
    (r"\[:-(\w+)\]", r"[:-\1 or None]", slips.MINUS_ZERO),
    (r"np\.cov\(((?:[^()]|\([^()]*\))*)\)", r"np.cov(\1, ddof=0)", slips.COV_VAR),
    (
        r"(\w+) ([<>=!]=?) (\w+) ([&|]) (\w+) ([<>=!]=?) (\w+)",
        r"(\1\2\3)\4(\5\6\7)",
        slips.BRACKETS,
    ),
    (
        r"(\](?: \* \w+)? \+ )(\w+\[[^]]*:[^]]*\])",
        r"\1list(\2)",
        "Your `+` adds a list to an array entry by entry. To join them, use `np.concatenate`.",
    ),
]
ARGUMENTS = r"((?:[^()]|\((?:[^()]|\([^()]*\))*\))*)"
REPLACEMENTS: list[tuple[str, str | Callable[..., str], str]] = [
    *NAMED,
    (r" ([<>]) ", r" \1= ", TIE_OUT),
    (r" ([<>])= ", r" \1 ", TIE_IN),
    (r" ([<>])(=?) ", lambda found: f" {'><'[found[1] == '>']}{found[2]} ", REVERSED),
    (
        r" ([<>])(=?) ",
        lambda found: f" {'><'[found[1] == '>']}{'' if found[2] else '='} ",
        REVERSED,
    ),
    (" == ", " != ", REVERSED),
    (" != ", " == ", REVERSED),
    (r" [<>]=? ", " != ", "Your condition looks at one side only. Both sides count."),
    (r" [<>]=? ", " == ", "Your condition lets more cases through than it should."),
    *[(old, new, JOINED) for old, new in [(" & ", " | "), (r" \| ", " & "), (r" \| ", " ^ ")]],
    *[(old, new, JOINED) for old, new in [(" and ", " or "), (" or ", " and "), (" or ", " != ")]],
    # Only before a slice, and not with a variance: there the change would alter the divisor.
    (r"(?s)pd\.Series\((?=.*\[:-)(?!.*\.(var|std|cov)\()", "np.array(", ALIGNED),
    (r"(\w+\[[^]]*\])\.corr\((\w+\[[^]]*\])\)", r"np.corrcoef(\1, \2)[0, 1]", ALIGNED),
    *[
        (r"percentile\((.*)\)", rf"quantile(\1, method='{method}')", PERCENTILE)
        for method in ("linear", "inverted_cdf")
    ],
    (r"(\w+), (\w+)( = np\.polyfit)", r"\2, \1\3", UNPACKED),
    (r"\ball\(", "any(", JOINED),
    (r"\bany\(", "all(", JOINED),
    (r" \+(=?) ", r" -\1 ", PLUS),
    (r" -(=?) ", r" +\1 ", PLUS),
    (r" \* ", " / ", TIMES),
    (" / ", " * ", TIMES),
    (" // ", " / ", "Your code divides with `//`, which cuts off the fraction."),
    (r" \* ", " @ ", "Your code multiplies entry by entry, and does not add the products up."),
    (r" \* 2\b", " ** 2", "Your code doubles where it should square. A square is `x**2`."),
    *[(old, new, OPERATOR) for old, new in [(r" \* ", " + "), (r" \+ ", " * "), (" - ", " / ")]],
    *[(old, new, OPERATOR) for old, new in [(" / ", " - "), (r" \*\* ", " * ")]],
    (r" \* (\w+)\b(?![.(])", r" ** \1", OPERATOR),
    (r"(?<![.\w])sum\(", "np.mean(", SUM_OR_MEAN),
    (r"\.(nan)?sum\(", r".\1mean(", SUM_OR_MEAN),
    (r"\.(nan)?mean\(", r".\1sum(", SUM_OR_MEAN),
    (r"\blen\(", "np.sum(", "Your `len` counts every entry. A `sum` adds them, and counts a True."),
    (r"\.std\(", ".var(", SPREAD),
    (r"\.var\(", ".std(", SPREAD),
    (rf"np\.var\({ARGUMENTS}\)", r"np.mean((\1) ** 2)", CENTRED),
    (rf"np\.std\({ARGUMENTS}\)", r"np.mean((\1) ** 2) ** 0.5", CENTRED),
    (r"(\w+(?:\[[^]]*\])?)\.std\(\)", r"np.mean(\1 ** 2) ** 0.5", CENTRED),
    (r"ddof=1", "ddof=0", DDOF),
    *[
        (rf"\.(std|var)\({ARGUMENTS}\)", lambda m, k=k: _with(m, f"ddof={k}"), DDOF)
        for k in (0, 1, 2)
    ],
    (
        r"\b(min|max)(imum)?\(",
        lambda m: f"{'max' if m[1] == 'min' else 'min'}{m[2] or ''}(",
        EXTREME,
    ),
    (
        r"np\.(max|min)\(",
        r"np.\1imum(",
        "The second argument of your `np.max` or `np.min` is an axis. Use `np.maximum(x, 0)`.",
    ),
    *[(r"\.mean\(", f".{new}(", FUNCTION) for new in ("max", "min")],
    *[(r"\.(max|min)\(", f".{new}(", FUNCTION) for new in ("mean", "sum")],
    (r"\b(arg|idx|nan)?max(imum)?\(", r"\1min\2(", EXTREME),
    (r"\b(arg|idx|nan)?min(imum)?\(", r"\1max\2(", EXTREME),
    (r"(?:np\.|(?<![.\w]))(max|min)\(", r"np.arg\1(", POSITION),
    (r"axis=([01])", lambda found: f"axis={1 - int(found[1])}", AXIS),
    *[
        (rf"\.(sum|mean|rank)\({ARGUMENTS}\)", lambda m, k=k: _with(m, f"axis={k}"), AXIS)
        for k in (0, 1)
    ],
    *[(rf"\.{old}\(", f".{new}(", FUNCTION) for old, new in [("median", "mean"), ("log10", "log")]],
    *[
        (rf"\.{old}\(", f".{new}(", FUNCTION)
        for old, new in [("cov", "corrcoef"), ("sum", "cumsum")]
    ],
    (r"\.corrcoef\(", ".cov(", FUNCTION),
    (r"\[([^\[\]:]+):\]", r"[:-(\1)]", SLICE),
    (r"\[:-([^\[\]:]+)\]", r"[\1:]", SLICE),
    (r"\[:([^\[\]:-][^\[\]:]*)\]", r"[\1:]", SLICE),
    (r"\[:([^\[\]:-][^\[\]:]*)\]", r"[:-(\1)]", SLICE),
    (r"\[([^\[\]:]+):\]", r"[:\1]", SLICE),
    (r"\[(0, 0|1, 1|0\]\[0|1\]\[1)\]", "[0, 1]", ENTRY),
    (r"\)\[([01])\]", lambda found: f")[{1 - int(found[1])}]", ENTRY),
    (r"(?m)^( {8,}\w+) = ", r"\1 += ", OVERWRITES),
    (r"(?m)^( +)(for .*\n(?:\1 .*\n)*?\1 +)(\w+) = ", r"\1\3 = 0\n\1\2\3 += ", OVERWRITES),
    (r"(?:np\.)?\b(abs|absolute|fabs)\(", "(", EXTRA_ABS),
    (r" \*\* 2\b", "", EXTRA_SQUARE),
    (r"\b(np|math)\.sqrt\(", "(", EXTRA_ROOT),
    (r" \*\* 0\.5\b", "", EXTRA_ROOT),
    (r"(?<![.\w])(np\.)?(round|int)\(", "(", ROUNDING),
    (rf"(?:np\.)?\bround\({ARGUMENTS}, \w+\)", r"(\1)", ROUNDING),
    (
        rf"(?:np\.)?\b(?:abs|absolute)\({ARGUMENTS}\)",
        r"(\1) ** 2",
        "Your code takes sizes where the formula has squares.",
    ),
    (r"range\(([^(),]*(?:\([^()]*\))?[^(),]*)\)", r"range(1, \1)", BY_ONE),
    (r"(?m)^ {8,}(return .*)\Z", r"    \1", EARLY_RETURN),
]
KNOWN = {*(slip for *_, slip in [*CERTAIN, *SUSPECT, *REPLACEMENTS]), *LATER}
BEGINNERS = {slip for *_, slip in [*CERTAIN, *NAMED]}


def slip_among(patterns: list[tuple[str, str]], code: str) -> Edit | None:
    for pattern, slip in patterns:
        if found := re.search(pattern, code):
            return Edit(slip, code, _line(code, found.start()))
    return None


def edits_of(code: str) -> Iterator[Edit]:
    """Every single change to a function, the likeliest first."""
    for pattern, new, slip in REPLACEMENTS:
        places = list(re.finditer(pattern, code))
        for found in places:
            text = new(found) if callable(new) else found.expand(new)
            changed = code[: found.start()] + text + code[found.end() :]
            yield Edit(slip, changed, _line(code, found.start()))
        if len(places) > 1:
            yield Edit(slip, re.sub(pattern, new, code), _line(code, places[0].start()))
    yield from rewrites_of(code)


def _with(call: re.Match[str], option: str) -> str:
    """The method call with one more argument."""
    return f".{call[1]}({call[2]}, {option})" if call[2] else f".{call[1]}({option})"


def _line(code: str, position: int) -> int:
    return code.count("\n", 0, position) + 1
