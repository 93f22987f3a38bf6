"""The portfolio as a CSV file."""

import csv
import io
import re
from collections.abc import Sequence
from decimal import Decimal
from pathlib import Path

from ..files.disk import write_export
from .portfolio import PortfolioRow

_FORMULA = re.compile(r"(^|[;\t\r\n])(?=[\s\"]*[-=+@\uff1d\uff0b\uff0d\uff20])")


def write_csv(entries: Sequence[PortfolioRow], path: Path, *, compared: bool) -> None:
    """With a byte-order mark, or Excel would take it for the local code page."""
    columns = {
        "File": "file",
        "Insured": "insured",
        "Policy": "policy",
        "Effective": "effective",
        "Status": "status",
        "Signed": "signed",
        "Premium": "premium",
        "Edition": "edition",
    }
    if compared:
        columns |= {"New premium": "new_premium", "Change": "change", "Change percent": "percent"}
    # New columns go last, so that those of earlier releases keep their places.
    columns |= {"Problem": "problem", "Producer": "producer", "Expires": "expires"}
    columns |= {"Outcome": "outcome", "Written premium": "written_premium"}
    output = io.StringIO()
    writer = csv.writer(output)
    writer.writerow(columns)
    writer.writerows([_cell(getattr(entry, key)) for key in columns.values()] for entry in entries)
    write_export(path, output.getvalue().encode("utf-8-sig", "backslashreplace"), ".csv")


def _cell(value: object) -> str:
    if isinstance(value, str):
        # An apostrophe keeps a spreadsheet from running the text as a formula. Where the list
        # separator is a semicolon, a cell starts after each of those too.
        return _FORMULA.sub(r"\1'", value)
    return "" if value is None else f"{value:f}" if isinstance(value, Decimal) else str(value)
