"""A rule for follow-through as a marker reads it: `sqrt(squares / 48)` is √([a] / 48)."""

from collections.abc import Mapping
from decimal import Decimal

from prognose_edu.problems.parts import Number, Part, Problem, lettered, rules_of
from prognose_edu.problems.rules import Rule, names_in, value_of

_SIGNS = {"-": "−", "*": "·", "**": "^", "<=": "≤", ">=": "≥", "sqrt": "√", "log": "ln"}
_SUM, _POWER, _WHOLE = 2, 4, 5
_BINDING = {"or": 0, "and": 0, "<": 1, "<=": 1, ">": 1, ">=": 1, "+": 2, "-": 2, "*": 3, "/": 3}


def written_rules(part: Part, problem: Problem, words: Mapping[str, str]) -> dict[str, str]:
    """A pick's rules by option, if they can hold at all, and a number's one under its name."""
    letters = {each.name: letter for letter, each in lettered(problem).items()}
    signs = _SIGNS | {"and": words["and"], "or": words["or"]}

    def written(rule: Rule, least: int = 0) -> str:
        """In brackets, if it binds less tightly than its place needs."""
        text, binding = bare(rule)
        return text if binding >= least else f"({text})"

    def bare(rule: Rule) -> tuple[str, int]:
        if isinstance(rule, str):
            return f"[{letters[rule]}]", _WHOLE
        if not isinstance(rule, list):
            digits = f"{Decimal(f'{rule:.6g}' if rule < 1e5 else round(rule)):f}"
            return digits.replace(".", words["decimal_mark"]), _WHOLE
        match rule:
            case ["and", only]:
                return bare(only)
            case ["and", ["<=", low, x], ["<=", same, high]] if x == same and low == high:
                return f"{written(x, _SUM)} = {written(low, _SUM)}", 1
            case ["and", ["<" | "<=", _, x] as first, ["<" | "<=" as sign, same, high]] if (
                x == same
            ):
                return f"{written(first)} {signs.get(sign, sign)} {written(high, _SUM)}", 1
            case ["-", 0, operand]:
                return f"−{written(operand, _SUM + 1)}", _SUM
            case ["abs", operand]:
                return f"|{written(operand)}|", _WHOLE
            case ["**", base, power]:
                raised = "²" if power == 2 else f"^{written(power, _WHOLE)}"
                return written(base, _WHOLE) + raised, _POWER
            case ["and" | "or" as word, *conditions]:
                return f" {signs[word]} ".join(written(x, 1) for x in conditions), 0
            case [sign, left, right] if sign in _BINDING:
                binding = _BINDING[sign]
                sides = written(left, binding), written(right, binding + 1)
                return f" {signs.get(sign, sign)} ".join(sides), binding
        comma = "; " if words["decimal_mark"] == "," else ", "
        return f"{signs.get(rule[0], rule[0])}({comma.join(map(written, rule[1:]))})", _WHOLE

    if isinstance(part, Number):
        return {key: written(rule) for key, rule in rules_of(part).items()}
    conditions = {key: _settled(rule) for key, rule in rules_of(part).items()}
    return {key: written(rule) for key, rule in conditions.items() if rule != 0}


def _settled(condition: Rule) -> Rule:
    """Without the comparisons that the data decide, such as `2 > 1`. False is 0, and true is 1."""
    if not names_in(condition):
        return value_of(condition, {})
    match condition:
        case ["and" | "or" as word, *operands]:
            settled = list(map(_settled, operands))
            decisive = float(word == "or")
            if decisive in settled:
                return decisive
            left = [each for each in settled if each != 1 - decisive]
            return [word, *left] if len(left) > 1 else left[0] if left else 1 - decisive
    return condition
