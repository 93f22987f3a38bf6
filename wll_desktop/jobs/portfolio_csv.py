"""The portfolio as a CSV file."""

import csv
import io
import re
from collections.abc import Sequence
from decimal import Decimal
from operator import attrgetter
from pathlib import Path

from ..files.disk import write_export
from .impact import Impact
from .portfolio import PortfolioRow

_IMPACT_COLUMNS = ("New annual premium now", "Left out of rate impact")
_FORMULA = re.compile(r"(^|[;\t\r\n])(?=[\s\"]*[-=+@\uff1d\uff0b\uff0d\uff20])")


def write_csv(rows: Sequence[PortfolioRow], path: Path, impact: Impact | None) -> None:
    """With a byte-order mark, or Excel would take it for the local code page."""
    columns = {
        "File": "file",
        "Insured": "insured",
        "Policy": "policy",
        "Effective": "effective",
        "Status": "rating",
        "Signed": "signed",
        "Premium": "premium",
        "Edition": "edition",
    }
    if impact:
        columns |= {"New premium": "new_premium", "Change": "change", "Change percent": "percent"}
    # New columns go last, so that those of earlier releases keep their places.
    columns |= {"Problem": "problem", "Producer": "producer", "Expires": "expires"}
    columns |= {"Outcome": "outcome", "Written premium": "written_premium"}
    columns |= {"Policy status": "status", "Billed to date": "billed_to_date"}
    columns |= {"Annual premium now": "premium_now"}
    output = io.StringIO()
    writer = csv.writer(output)
    writer.writerow([*columns, *(_IMPACT_COLUMNS if impact else ())])
    values_of = attrgetter(*columns.values())
    for row in rows:
        more = (row.new_premium_now, impact.left_out.get(row.file)) if impact else ()
        writer.writerow(map(_cell, (*values_of(row), *more)))
    write_export(path, output.getvalue().encode("utf-8-sig", "backslashreplace"), ".csv")


def _cell(value: object) -> str:
    if isinstance(value, str) and value and not value.isalpha():
        # An apostrophe keeps a spreadsheet from running the text as a formula. Where the list
        # separator is a semicolon, a cell starts after each of those too.
        return _FORMULA.sub(r"\1'", value)
    return "" if value is None else f"{value:f}" if isinstance(value, Decimal) else str(value)
