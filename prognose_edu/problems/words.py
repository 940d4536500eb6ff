"""The words around a problem. A `words.toml` beside a lecturer's problems replaces any of them."""

import tomllib
from pathlib import Path

WORDS_FILE = "words.toml"
ENGLISH = Path(__file__).with_name(WORDS_FILE)


def words_in(folder: Path) -> dict[str, str]:
    usual, file = _read(ENGLISH), folder / WORDS_FILE
    own = _read(file) if file.is_file() else {}
    for key, text in own.items():
        if key not in usual or not isinstance(text, str):
            raise ValueError(
                f"{file}: {key} must be a text in quotes, and one of {', '.join(usual)}."
            )
    return usual | own


def _read(file: Path) -> dict[str, str]:
    try:
        return tomllib.loads(file.read_text("utf-8-sig"))
    except UnicodeDecodeError:
        raise ValueError(f"Save {file} as UTF-8.") from None
    except tomllib.TOMLDecodeError as error:
        raise ValueError(f"{file} cannot be read: {error}") from None
