"""Redo the calculations of a worked solution from its text alone, as a reader would."""

import math
import re

NUMBER = r"−?\d+(?:\.\d+)?"
NAMES = {"sqrt": math.sqrt, "ln": math.log, "exp": math.exp, "min": min, "max": max, "abs": abs}
PROSE = r"(?!(?:ln|exp|min|max)\b)[A-Za-z“”][a-z'“”-]+"


def numbers_in(text):
    return [float(found.replace("−", "-")) for found in re.findall(rf"(?<![\w.]){NUMBER}", text)]


def rows_in(text):
    """The rows of all tables by their first cell. A cell is a number, None for a dash, or text."""

    def value(cell):
        return numbers_in(cell)[0] if re.fullmatch(NUMBER, cell) else None if cell == "–" else cell

    lines = [line.strip() for line in text.splitlines() if re.match(r"\s*\| ", line)]
    rows = [[cell.strip() for cell in re.split(r"(?<!\\)\|", line)[1:-1]] for line in lines]
    return {label: list(map(value, cells)) for label, *cells in rows}


def value_of(text):
    """The value of an expression, or None if it has a symbol."""
    if re.search(r"[^\W\d²³]|_", re.sub(r"\b(ln|exp|min|max)\b", "", text)) or not numbers_in(text):
        return None
    code = re.sub(rf"√({NUMBER})", r"√(\1)", text.strip())
    code = re.sub(r"\\?\|([^|\\]+)\\?\|", r"abs(\1)", re.sub(r"([\d.]+)\s%", r"(\1/100)", code))
    for sign, python in {
        "−": "-",
        "·": "*",
        "√": "sqrt",
        "²": "**2",
        "³": "**3",
        "^": "**",
    }.items():
        code = code.replace(sign, python)
    try:
        return float(eval(code, NAMES))
    except (SyntaxError, TypeError) as error:
        raise AssertionError(f"cannot read the calculation {text!r}") from error


def equations(text):
    """The sides with numbers only, and their values, of each chain `… = … = …`."""
    lines = (" ".join(part.split()) for part in re.split(r"\n\s*\n|\n(?=\s*[-|] )", text))
    for line in lines:
        line = re.sub(r"^- ", "", line.replace("**", ""))
        cells = re.split(r"(?<!\\)\|", line) if line.startswith("| ") else [line]
        ends = rf"[.,;:?](?: |$)(?![^()]*\))|(?<![\w\u0304]){PROSE}(?![\w\u0304])"
        for clause in (clause for cell in cells for clause in re.split(ends, cell)):
            sides = re.split("[=≈]", clause)
            # Beside a word, as in "cost + 3", a side is not whole.
            whole = [
                side for side in sides if not re.search(r"^\s*[+·/²]|^\s*− |[+·/−√]\s*$", side)
            ]
            whole = [side for side in whole if side.count("(") == side.count(")")]
            values = {side.strip(): value_of(side) for side in whole} if sides[1:] else {}
            if len(found := {side: x for side, x in values.items() if x is not None}) > 1:
                yield found


def false_equations(text):
    """Rounded numbers go in, so the result may be off by 0.3 % or by one in the third decimal."""
    return [
        found
        for found in equations(text)
        if not math.isclose(min(found.values()), max(found.values()), rel_tol=0.003, abs_tol=0.0015)
    ]
