"""A worksheet as plain text and as JSON."""

import textwrap
from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from ..engine.plumbing.lines import Section
from ..engine.plumbing.notices import Level, Status
from ..model import show
from ..policy.acts.outcome import outcome_words
from ..policy.acts.statements import issued_statements
from ..policy.acts.versions import fault_in, signed_versions
from ..policy.history import History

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
        ("Policy", quote.policy_number),
        ("Term", sheet.term_words),
        ("Producer", quote.policy.producer),
        ("Rate book", sheet.book.title),
        ("Status", sheet.status.capitalize()),
        ("Sign-off", sheet.standing.words or "None"),
        ("Review", sheet.reviewed.words),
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
                word = "Caution" if notice.is_caution else level.capitalize()
                yield from _wrapped(f"  {word:<8}", sheet.located(notice))


def history_text(file: str, sheet: History) -> str:
    return show.printable("\n".join(_history_lines(file, sheet)))


def _history_lines(file: str, sheet: History) -> Iterator[str]:
    quote, policy = sheet.quote, sheet.policy
    yield from _wrapped(
        "", f"{file}: {quote.insured.name.strip() or 'no name'}, {sheet.term_words}"
    )
    yield from _wrapped("", outcome_words(quote))
    yield from _heading("Signed versions", "-")
    for version in (versions := signed_versions(quote)):
        number, record, outcome, kept = version
        review = f" Reviewed by {kept.review.who}." if kept and kept.review else ""
        fault = fault_in(version, sheet)
        fate = f" FAILS VERIFICATION. {fault}" if fault else f"{review} {outcome}."
        words = f"{record.amount}, signed by {record.who} on {record.when}.{fate}"
        yield from _wrapped(f"{number:>3}  ", words)
    if not versions:
        yield "None."

    yield from _heading("Transactions", "-")
    yield f"     Term premium {show.money(policy.term_premium)}"
    for each in policy.transactions:
        words = (
            f"{each.noun} on {show.day(each.on) if each.on else 'no date'}: "
            f"{show.money(each.premium)}, for a written premium of {show.money(each.written)}.\n"
            f"{each.change.reason}\n{each.standing.words or 'Draft.'} {each.reviewed.words}"
        )
        yield from _wrapped(f"{each.number:>3}  ", words)

    if quote.reporting or quote.statements:
        yield from _heading("Statements issued", "-")
        for statement in issued_statements(quote):
            day = show.day(statement.date) if statement.date else "No date"
            due, to_date = show.dollars(statement.due), show.dollars(statement.to_date)
            yield f"{statement.number:>3}  {day}: {due} due, and {to_date} to date."
        if not quote.statements:
            yield "None."


def _section(section: Section) -> Iterator[str]:
    for line in section.lines:
        start = f"{line.step:<{_STEP}}{line.label} "
        yield start + f" {line.figure}".rjust(_WIDTH - len(start), ".")
        yield from _wrapped(" " * (_STEP + 2), line.arithmetic)
        yield from _wrapped(" " * (_STEP + 2), f"[{line.source}]" if line.source else "")


def _number(figure: Decimal | None) -> str | None:
    return None if figure is None else f"{figure:f}"


def _day(day: date | None) -> str | None:
    return day.isoformat() if day else None


def unreadable_json(file: str, cause: str) -> dict[str, object]:
    return {
        "file": file,
        "status": "unreadable",
        "signed": False,
        "total_premium": None,
        "locations": [],
        "reporting": None,
        "policy": None,
        "notices": [{"level": Level.ERROR, "caution": False, "field": "", "message": cause}],
    }


def as_json(file: str, sheet: History) -> dict[str, object]:
    form, policy, is_whole = sheet.reporting, sheet.policy, sheet.total_premium is not None
    return {
        "file": file,
        "status": sheet.status,
        "signed": sheet.standing.is_signed,
        "total_premium": _number(sheet.total_premium),
        "locations": [
            {"name": each.name, "steps": {step: _number(n) for step, n in each.steps.items()}}
            for each in sheet.locations
        ],
        "reviewed": sheet.reviewed.is_signed,
        "policy": {
            "expires": _day(policy.expires),
            "cancelled_on": _day(policy.cancelled_on),
            "term_premium": _number(policy.term_premium if is_whole else None),
            "written_premium": _number(policy.written_premium if is_whole else None),
            "transactions": [
                {
                    "kind": each.kind,
                    "on": _day(each.on),
                    "premium": _number(each.premium),
                    "signed": each.standing.is_signed,
                }
                for each in policy.transactions
            ],
        },
        "reporting": form
        and {
            "rate": _number(form.rate),
            "deposit": _number(form.deposit),
            "minimum_charge": _number(form.minimum_charge),
            "final_premium": _number(form.final_premium),
            "adjustments": [
                {"period": each.period, "earned": _number(each.earned), "due": _number(each.due)}
                for each in form.adjustments
            ],
        },
        "notices": [
            {
                "level": notice.level,
                "caution": notice.is_caution,
                "field": notice.field,
                "message": notice.message,
            }
            for notice in sheet.notices
        ],
    }
