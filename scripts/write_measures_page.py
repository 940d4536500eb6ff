"""Write docs/measures.md from the catalogue.

python scripts/write_measures_page.py
"""

import re
from pathlib import Path

import pandas as pd

from prognose_edu.measures.catalogue import catalogue

PAGE = Path(__file__).resolve().parents[1] / "docs" / "measures.md"
INTRODUCTION = """\
<!-- Written by scripts/write_measures_page.py from the docstrings and catalogue.toml. -->

# Measures

The 50 measures of the [survey](sources.md) after Andres and Spiwoks (1999), with those of Thury,
Weber and Baumgartner, and the MASE. `pe.catalogue()` gives this page as a DataFrame.

```python
pe.mape(actual, forecast)  # outcomes first, then forecasts
pe.measure("MRAP")(actual, forecast)  # any name, in any letter case; KUEF finds KÜF
pe.over_time(actual, forecast, "MAPE", window=8)  # any measure that gives one number
```

| Symbol | Meaning |
|:--|:--|
| A, P | Actual and forecast, both labelled by the target period |
| e | The error P − A. Positive means too high. |
| n | The number of periods. Means and standard deviations divide by n. |
| B, h | The last known outcome or *base*, by default the actual h periods earlier; the horizon |
| Ā, P̄, s_A, s_P, r | Means, standard deviations and the correlation |

Ratios are fractions, except PG, which is in per cent. A result that does not exist is `nan`, with
a warning that says why. *Takes* says whether to pass levels or changes; a measure that takes
levels and needs changes works them out from the base.

The short and the German names are the sources' where they have one.
A *segment* is a run of errors of one sign. [Scores and rivals](scores.md) covers intervals,
distributions, probabilities and the naive forecasts.
"""


def escaped(text: str) -> str:
    """Text that Markdown leaves alone."""
    return re.sub(r"([|_*<>])", r"\\\1", text)


def section(family: str, measures: pd.DataFrame) -> str:
    """A family's two tables: what each measure is, and how to read it."""
    definitions = [
        "| Short | Name and function | Formula | Range | Best | Takes |",
        "|:--" * 6 + "|",
    ]
    readings = ["| Short | Main pitfall | Source |", "|:--" * 3 + "|"]
    for row in measures.map(lambda v: escaped(v) if isinstance(v, str) else v).itertuples():
        name = f"{row.english}<br>*{row.german}*<br>`{measures.function[row.Index]}`"
        best = "" if pd.isna(row.best) else f"{row.best:g}"
        definitions.append(
            f"| **{row.short}** | {name} | {row.formula} | {row.range} | {best} | {row.takes} |"
        )
        readings.append(f"| **{row.short}** | {row.pitfall} | {row.source} |")
    return "\n".join([f"## {family}", "", *definitions, "", *readings, ""])


def page() -> str:
    """The whole page."""
    families = catalogue().groupby("family", sort=False)
    return "\n".join([INTRODUCTION, *(section(name, rows) for name, rows in families)])


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
