"""A small file of real forecasts to start from."""

from itertools import count
from pathlib import Path

from prognose_edu.datasets.boe import bank_of_england

SAMPLE_NAME = "sample_forecasts.csv"


def sample_csv() -> bytes:
    """The content of the course's sample_forecasts.csv: UK inflation, forecast 4 quarters ahead.

    The cutoff is the last quarter whose outcome was published, and so states the horizon.
    """
    bank, model = (bank_of_england("inflation", who, 4, history=True) for who in ("mpr", "ar"))
    table = bank[["actual"]].assign(Bank=bank["forecast"], Autoregression=model["forecast"])
    table.insert(0, "cutoff", table.index - 4)
    text: str = table.rename_axis("quarter").to_csv(float_format="%.2f", lineterminator="\n")
    return text.encode()


def sample_file() -> Path:
    """The path of sample_forecasts.csv in the current folder. The file is written if it is missing.

    It holds UK inflation in per cent on a year earlier, with the Bank of England's forecasts four
    quarters ahead and those of an autoregression. A file of that name with other content is left
    alone, and the sample goes into sample_forecasts_2.csv, or the next free name.
    """
    content, first, numbers = sample_csv(), Path(SAMPLE_NAME), count(2)
    path = first
    while path.exists() or path.is_symlink():
        if path.is_file() and path.read_bytes().splitlines() == content.splitlines():
            return path
        path = first.with_stem(f"{first.stem}_{next(numbers)}")
    with path.open("xb") as file:
        file.write(content)
    return path
