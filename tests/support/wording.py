"""What a student should not meet in an explorer's messages."""

import re

_OWN_TEXT = r'(?<!\S)"[^"]*"|“[^”]*”'
_CODE = (
    r"\w+=\S*|--[a-z]+|\b[a-z]+_[a-z]\w+|\bpe\.\w+|\w+Error\b|^[a-z]+ (?:may mislead|is undefined)"
)


def code_in(message):
    """Keywords, flags and names of functions, outside quotation marks."""
    return re.findall(_CODE, re.sub(_OWN_TEXT, "", message))
