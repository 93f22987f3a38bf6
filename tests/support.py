"""Quotes, rate books and readers that many tests share."""

import json
import re
import shutil
from datetime import date
from decimal import Decimal
from pathlib import Path

from PIL import Image
from pypdf import PdfReader

import wll_desktop
from wll_desktop.files.editions import publish
from wll_desktop.files.rate_books import bundled_book
from wll_desktop.model.paths import replaced, undotted
from wll_desktop.model.transaction import Transaction
from wll_desktop.policy.actions import outcome, signing

ROOT = Path(__file__).parent.parent
CASES = ROOT / "tests" / "cases"
POLICY_CASES = ROOT / "tests" / "policy-cases"
EXPECTED = json.loads((CASES / "expected.json").read_text())
LOUISIANA = ROOT / "resources" / "louisiana.toml"
TODAY = date(2026, 12, 24)  # the day that the tests run on: just before the cases' terms begin


def case(name):
    return wll_desktop.load(CASES / f"{name}.wll")


def copy_of(name, folder):
    return Path(shutil.copyfile(CASES / f"{name}.wll", folder / f"{name}.wll"))


def changed(part, changes):
    """`part` with a value at each dotted place. Whole numbers and d("…") stand for figures."""
    for place, value in changes.items():
        part = replaced(part, undotted(place), Decimal(value) if type(value) is int else value)
    return part


d = Decimal
STORAGE = "locations.0.storage"


def example(changes=()):
    """The manual's worked example, which comes to $7,500."""
    return changed(case("manual-limit-below-efle"), dict(changes))


def book(changes):
    return changed(bundled_book(), changes)


def notices(rated):
    return {notice.field: notice.level for notice in rated.notices}


def pdf_pages(path):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


def pdf_text(path):
    return " ".join(pdf_pages(path))


def signed(quote, by="Example Desk", picture=""):
    return signing.signed(wll_desktop.rate(quote), by, "Underwriter", date(2026, 12, 1), picture)


def bound(quote, number=""):
    """The quote, signed if it isn't yet, and bound."""
    rated = wll_desktop.rate(quote if quote.sign_off else signed(quote))
    return outcome.bound(rated, date(2026, 12, 2), number)


def premium_in(path):
    return wll_desktop.rate(wll_desktop.load(path)).total_premium


def edition(number, effective, changes=(), state="Louisiana"):
    """Install a company edition whose loss cost is 1, and return it."""
    facts = {"name": "Example Mutual rates", "edition": str(number), "state": state}
    facts |= {"effective": date.fromisoformat(effective), "loss_cost.rating_information": 1}
    made = book(facts | dict(changes))
    return made, publish(made)


def picture_file(path, size=(60, 20)):
    Image.new("RGB", size, "navy").save(path)
    return path


def assert_holds(actual, expected, at=""):
    if isinstance(expected, dict):
        if at.endswith("steps"):
            assert list(actual) == list(expected), at
        for key, value in expected.items():
            assert_holds(actual[key], value, f"{at}.{key}")
    elif isinstance(expected, list):
        for index, pair in enumerate(zip(actual, expected, strict=True)):
            assert_holds(*pair, f"{at}.{index}")
    elif isinstance(expected, str) and re.fullmatch(r"-?[0-9.]+", expected):
        assert Decimal(actual) == Decimal(expected), at
    else:
        assert actual == expected, at


def policy_case(name):
    return wll_desktop.load(POLICY_CASES / f"{name}.wll")


def with_transactions(quote, *changes):
    """Each change is the keys of one, or a date and what it sets."""
    made = [
        Transaction.model_validate(
            {"reason": "Asked for"} | (c if isinstance(c, dict) else {"on": c[0], "set": c[1]})
        )
        for c in changes
    ]
    return changed(quote, {"changes": (*quote.changes, *made)})


def saved(quote, folder, name="q.wll"):
    wll_desktop.save(quote, folder / name)
    return folder / name


def edit_file(path, edit):
    """Alter the JSON, as someone with a text editor would."""
    data = json.loads(path.read_text("utf-8"))
    edit(data)
    path.write_text(json.dumps(data), "utf-8")
