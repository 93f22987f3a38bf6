"""Changing a workbook's entries as another program would, and having LibreOffice work it out."""

import io
import os
import re
import shutil
import subprocess
import sys
from decimal import Decimal

import openpyxl
import pytest

import wll_desktop
from wll_desktop.jobs import publishing
from wll_desktop.model.fields import specs
from wll_desktop.model.paths import undotted
from wll_desktop.model.quote import Coverage

_LABELS = {
    "monthly_receipts": "Monthly receipts",
    "factor": "Limitation factor",
    "judged_factor": "Selected factor",
    "quantity": "Number of ",
    "amount": "Liability per ",
    "storage.combine": "Rows combine by",
    "storage.group_1_rate": "Group I rate",
    "storage.group_2_rate": "Group II rate",
    "storage.sprinklered_percent": "Sprinklered share",
    "storage.load": "Load override",
    "annual_gross_receipts": "Annual gross receipts",
    "handling.receipts": "Handling receipts",
    "handling.load": "Handling, load override",
    "cold_storage.receipts": "Cold storage receipts",
}
_NAMES = {
    "adulterated_food.premium": "adulterated_food",
    "rate_book.limit_factors.between_rows": "between_rows",
    "rate_book.round_premiums_to": "round_premiums_to",
    "rate_book.derived_rates.places": "rate_places",
    "rate_book.minimum_premium.amount": "minimum_premium",
    "rate_book.loss_cost.rating_information": "book_loss_cost",
    "rate_book.fire_load.sprinkler_factor": "sprinkler_factor",
}


def exported(quote, **options):
    content = publishing.workbook(wll_desktop.rate(quote)).content
    return openpyxl.load_workbook(io.BytesIO(content), **options)


def named(workbook, name):
    ((title, place),) = workbook.defined_names[name].destinations
    return workbook[title][place.replace("$", "")]


def location_rows(workbook, index):
    """From a location's limit, which is its first entry, to the next location's."""
    limit, following = named(workbook, f"limit_{index + 1}"), f"limit_{index + 2}"
    end = named(workbook, following).row - 1 if following in workbook.defined_names else None
    return list(limit.parent.iter_rows(limit.row, end, max_col=5))


def labelled(rows, label):
    return [row for row in rows if (row[1].value or "").startswith(label)]


def entry(workbook, quote, place):
    """The input cell for a dotted place in the quote."""
    match undotted(place):
        case ("locations", index, "storage", "limit"):
            return named(workbook, f"limit_{index + 1}")
        case ("locations", index, "storage", "liability", number, key):
            earlier = quote.locations[index].storage.liability[:number]
            alike = sum(key not in row.unused_keys for row in earlier)
            return labelled(location_rows(workbook, index), _LABELS[key])[alike][2]
        case ("locations", index, *rest):
            return labelled(location_rows(workbook, index), _LABELS[".".join(rest)])[0][2]
        case ("terms", "irpm", number, "percent"):
            return labelled(workbook["Policy"].iter_rows(), "IRPM")[number][2]
        case ("coverages", number, key):
            return labelled(workbook["Policy"].iter_rows(), specs(Coverage)[key].label)[number][2]
        case ("terms", key):
            return named(workbook, key)
    return named(workbook, _NAMES[place])


def edited(quote, changes):
    workbook = exported(quote)
    for place, value in changes.items():
        entry(workbook, quote, place).value = "Yes" if value is True else value
    return workbook


def recalculated(make_workbooks, folder):
    """Each workbook's results, from one run of LibreOffice. openpyxl saves no stale results."""
    program = shutil.which("soffice")
    if program is None:
        if os.environ.get("CI") and sys.platform == "linux":
            pytest.fail("CI must have LibreOffice: install libreoffice-calc.")
        pytest.skip("LibreOffice (soffice) is not installed.")
    workbooks = make_workbooks()
    paths = [folder / f"{number}.xlsx" for number in range(len(workbooks))]
    for workbook, path in zip(workbooks.values(), paths, strict=True):
        workbook.save(path)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [program, profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "out"]
    english = os.environ | {"LC_ALL": "en_US.UTF-8"}
    subprocess.run([*command, *paths], check=True, capture_output=True, timeout=600, env=english)
    return {
        key: openpyxl.load_workbook(folder / "out" / path.name, data_only=True)
        for key, path in zip(workbooks, paths, strict=True)
    }


def figure(cell):
    """A result as the decimal that it shows to fifteen digits, or None if there is none."""
    return Decimal(f"{cell.value:.15g}") if isinstance(cell.value, int | float) else None


def without_idle_zeros(text):
    """A cell doesn't keep 0.50 apart from 0.5, as the worksheet does."""
    text = re.sub(r"(\.[0-9]*?)0+(?![0-9])", r"\1", (text or "").replace("−", "-"))
    return re.sub(r"(?<=[0-9])\.(?![0-9A-C])", "", text)
