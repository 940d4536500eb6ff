"""Numbers as a problem prints them, and as students type them."""

import math
import re
import unicodedata
from decimal import ROUND_HALF_UP, Decimal

_DIGITS = r"[-+]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][-+]?[0-9]{1,3})?"
NUMERAL = rf"({_DIGITS})(?: ?/ ?({_DIGITS}))? ?(%?)"
THOUSANDS = r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}"
"""Both are also read by practice.js."""


def num(value: float, decimals: int | None = None) -> str:
    """A number with a real minus sign, and with halves rounded up as at school.

    Without `decimals` it has up to three, or three significant digits if it is below 0.1.

    >>> num(2), num(-2 / 3), num(0.012345), num(0.125, 2), num(0.5, 2), num(-1e-17)
    ('2', '−0.667', '0.0123', '0.13', '0.50', '0')
    """
    if not math.isfinite(value):
        raise ValueError(f"A problem cannot print {value}. `require` numbers for which it exists.")
    exact = Decimal(f"{float(value):.12g}" if abs(value) > 1e-10 else 0)
    places = max(3, 2 - exact.adjusted()) if decimals is None else decimals
    text = f"{exact.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP) + 0:f}"
    return (text.rstrip("0").rstrip(".") if decimals is None else text).replace("-", "−")


def term(value: float, decimals: int | None = None) -> str:
    """A number inside a calculation: a negative one stands in brackets.

    >>> f"{term(3)}² + {term(-2)}²"
    '3² + (−2)²'
    """
    text = num(value, decimals)
    return f"({text})" if text.startswith("−") else text


def as_printed(value: float) -> float:
    """The number that `num` shows.

    >>> as_printed(-2 / 3)
    -0.667
    """
    return float(num(value).replace("−", "-"))


def read_number(typed: str, unit: str = "", *, is_large: bool = False) -> float | None:
    """What a student has typed, or None if it is no number or could be two.

    A per cent sign divides by 100, unless the number has a `unit`. Then the sign may only repeat
    that unit. `1,250` is 1.25, but where the answer `is_large` it could as well be 1250.

    >>> [read_number(text) for text in ("0,35", "35 %", ".35", "7/20", "1.2.3")]
    [0.35, 0.35, 0.35, 0.35, None]
    >>> read_number("−3,5 %", "%"), read_number("4 mm", "mm"), read_number("4 %", "mm")
    (-3.5, 4.0, None)
    """
    text = re.sub(r"[−–]", "-", _tidy(typed)).removesuffix(_tidy(unit)).strip()
    found = re.fullmatch(NUMERAL, re.sub(r"^([-+]) ", r"\1", text))
    if not found or (found[3] and unit) or (is_large and re.fullmatch(THOUSANDS, found[1])):
        return None
    above, below = (float(part.replace(",", ".")) for part in (found[1], found[2] or "1"))
    value = above / below / (100 if found[3] else 1) if below else math.nan
    return value if math.isfinite(value) and math.isfinite(below) else None


def _tidy(text: str) -> str:
    """NFC and not NFKC, which would turn 3² into 32."""
    return " ".join(unicodedata.normalize("NFC", text).split())
