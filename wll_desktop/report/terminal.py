"""A worksheet as plain text and as JSON."""

import textwrap
from collections.abc import Iterator
from decimal import Decimal

from ..engine.plumbing.lines import Section
from ..engine.plumbing.notices import Level, Status
from ..model import show
from ..policy.history import History
from ..policy.term import term

_WIDTH = 79
_STEP = 5


def as_text(file: str, sheet: History) -> str:
    return show.printable("\n".join(_text_lines(file, sheet)))


def _wrapped(lead: str, text: str) -> Iterator[str]:
    for paragraph in text.splitlines():
        for line in textwrap.wrap(paragraph, _WIDTH - len(lead), break_on_hyphens=False):
            yield lead + line
            lead = " " * len(lead)


def _heading(title: str, rule: str = "=") -> list[str]:
    return ["", *_wrapped("", title), rule * _WIDTH]


def _text_lines(file: str, sheet: History) -> Iterator[str]:
    quote = sheet.quote
    total = sheet.total_premium
    yield from _heading("Warehouse Legal Liability rating worksheet")[1:]
    for label, text in (
        ("File", file),
        ("Insured", quote.insured.name),
        ("Address", quote.insured.address),
        ("Policy", quote.policy.number),
        ("Term", term(quote.policy)),
        ("Producer", quote.policy.producer),
        ("Rate book", sheet.book.title),
        ("Status", sheet.status.capitalize()),
        ("Sign-off", sheet.standing.words or "None"),
        (
            "Premium",
            "None until the errors are put right" if total is None else show.dollars(total),
        ),
    ):
        yield from _wrapped(f"{label:<11}", text)

    for location in sheet.locations:
        yield from _heading(location.title)
        for number, section in enumerate(location.sections):
            if number:
                yield ""
            yield from _wrapped("", section.title)
            yield from _section(section)
    for section in sheet.policy_sections:
        yield from _heading(section.title)
        yield from _section(section)

    for owner, judgments in sheet.all_judgments():
        yield from _heading(f"Judgments: {owner}", "-")
        for judgment in judgments:
            yield from _wrapped("  ", f"{judgment.heading}: {judgment.statement}")
    if quote.remarks.strip():
        yield from _heading("Remarks", "-")
        yield from _wrapped("  ", quote.remarks)
    if sheet.status is not Status.INCOMPLETE:
        yield from _heading("House rules (ours, not the manual's)", "-")
        for rule in sheet.house_rules:
            yield from _wrapped("  * ", rule.value)
    if sheet.notices:
        yield from _heading("Notices", "-")
        for level in Level:
            for notice in sheet.at_level(level):
                yield from _wrapped(f"  {level.capitalize():<7}", sheet.located(notice))


def _section(section: Section) -> Iterator[str]:
    for line in section.lines:
        start = f"{line.step:<{_STEP}}{line.label} "
        yield start + f" {line.figure}".rjust(_WIDTH - len(start), ".")
        yield from _wrapped(" " * (_STEP + 2), line.arithmetic)
        yield from _wrapped(" " * (_STEP + 2), f"[{line.source}]" if line.source else "")


def _number(figure: Decimal | None) -> str | None:
    return None if figure is None else f"{figure:f}"


def unreadable_json(file: str, cause: str) -> dict[str, object]:
    return {
        "file": file,
        "status": "unreadable",
        "signed": False,
        "total_premium": None,
        "locations": [],
        "reporting": None,
        "notices": [{"level": Level.ERROR, "field": "", "message": cause}],
    }


def as_json(file: str, sheet: History) -> dict[str, object]:
    form = sheet.reporting
    return {
        "file": file,
        "status": sheet.status,
        "signed": sheet.standing.is_signed,
        "total_premium": _number(sheet.total_premium),
        "locations": [
            {"name": each.name, "steps": {step: _number(n) for step, n in each.steps.items()}}
            for each in sheet.locations
        ],
        "reporting": form
        and {
            "rate": _number(form.rate),
            "deposit": _number(form.deposit),
            "minimum_charge": _number(form.minimum_charge),
            "adjustments": [
                {"period": each.period, "earned": _number(each.earned), "due": _number(each.due)}
                for each in form.adjustments
            ],
        },
        "notices": [
            {"level": notice.level, "field": notice.field, "message": notice.message}
            for notice in sheet.notices
        ],
    }
