"""A worksheet as plain text and as JSON."""

import textwrap
from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from ..engine.worksheet.lines import Section
from ..engine.worksheet.notices import Level, Status
from ..model import clock, show
from ..policy.account import account_of, reporting_reminders
from ..policy.actions.outcome import outcome_words
from ..policy.actions.versions import fault_in, signed_versions
from ..policy.rated_policy import RatedPolicy
from ..policy.signing_checks import record_faults
from ..policy.status import status_of
from ..policy.void_sign_offs import void_sign_offs
from .underwriting import Exhibit, cell_text, exhibits

_WIDTH = 79
_WRITTEN_ON_REPORTS = (
    "The written premium counts storage as it was estimated at inception. Storage is billed from "
    "the reports, so the premium account can have a different total."
)
_STEP = 5


def as_text(file: str, rated: RatedPolicy) -> str:
    return show.printable("\n".join(_text_lines(file, rated)))


def _wrapped(lead: str, text: str) -> Iterator[str]:
    for paragraph in text.splitlines():
        for line in textwrap.wrap(paragraph, _WIDTH - len(lead), break_on_hyphens=False):
            yield lead + line
            lead = " " * len(lead)


def _heading(title: str, rule: str = "=") -> list[str]:
    return ["", *_wrapped("", title), rule * _WIDTH]


def _text_lines(file: str, rated: RatedPolicy) -> Iterator[str]:
    quote = rated.quote
    yield from _heading("Warehouse Legal Liability rating worksheet")[1:]
    for label, text in (
        ("File", file),
        ("Insured", quote.insured.name),
        ("Address", quote.insured.address),
        ("Policy", quote.policy_number),
        ("Term", rated.term_words),
        ("Producer", quote.policy.producer),
        ("Rate book", rated.book.title),
        ("Status", f"{status_of(rated).label} ({rated.status})"),
        ("Sign-off", rated.signature.words or "None"),
        ("Review", rated.review_signature.words),
        ("Premium", show.money(rated.total_premium, "None until the errors are fixed")),
    ):
        yield from _wrapped(f"{label:<11}", text)

    for location in rated.locations:
        yield from _heading(location.title)
        for number, section in enumerate(location.sections):
            if number:
                yield ""
            yield from _wrapped("", section.title)
            yield from _section(section)
    for section in rated.policy_sections:
        yield from _heading(section.title)
        yield from _section(section)
    for exhibit in exhibits(rated):
        yield from _exhibit(exhibit)

    for owner, judgments in rated.all_judgments():
        yield from _heading(f"Judgments: {owner}", "-")
        for judgment in judgments:
            yield from _wrapped("  ", f"{judgment.heading}: {judgment.statement}")
    if quote.remarks.strip():
        yield from _heading("Remarks", "-")
        yield from _wrapped("  ", quote.remarks)
    if rated.status is not Status.INCOMPLETE:
        yield from _heading("House rules (ours, not the manual's)", "-")
        for rule in rated.house_rules:
            yield from _wrapped("  * ", rule.value)
    if rated.notices:
        yield from _heading("Notices", "-")
        for level in Level:
            for notice in rated.at_level(level):
                word = "Caution" if notice.is_caution else level.capitalize()
                yield from _wrapped(f"  {word:<8}", rated.located(notice))


def history_text(file: str, rated: RatedPolicy) -> str:
    return show.printable("\n".join(_history_lines(file, rated)))


def _history_lines(file: str, rated: RatedPolicy) -> Iterator[str]:
    quote, policy = rated.quote, rated.policy
    insured = quote.insured.name.strip() or "no name"
    yield from _wrapped("", f"{file}: {insured}, {rated.term_words}")
    yield from _wrapped("", f"Status: {status_of(rated).label}. {outcome_words(quote)}")
    yield from _heading("Signed versions", "-")
    for version in (versions := signed_versions(quote)):
        number, record, outcome, kept = version
        review = f" Reviewed by {kept.review.who}." if kept and kept.review else ""
        fault = fault_in(version, rated)
        status = f" FAILS VERIFICATION. {fault}" if fault else f"{review} {outcome}."
        words = f"{record.amount}, signed by {record.who} on {record.when}.{status}"
        yield from _wrapped(f"{number:>3}  ", words)
    if not versions:
        yield "None."

    yield from _heading("Transactions", "-")
    yield f"     Inception premium {show.money(policy.term_premium)}"
    for each in policy.transactions:
        undone = policy.reversal_of(each.number)
        words = (
            f"{each.name} on {show.day_or(each.on, 'no date')}: "
            f"{show.money(each.premium)}, for a written premium of {show.money(each.written)}.\n"
            f"{each.entry.reason}\n"
            f"{each.signature.words or 'Draft.'} {each.review_signature.words}\n"
            f"{f'Reversed by transaction {undone.number}.' if undone else ''}"
        )
        yield from _wrapped(f"{each.number:>3}  ", words)
    if rated.reporting and policy.transactions and policy.written_premium:
        yield from _wrapped("", _WRITTEN_ON_REPORTS)

    if status_of(rated).is_policy or quote.changes or quote.statements:
        yield from _account_lines(rated)
    if quote.letters:
        yield from _heading("Letters and summaries issued", "-")
    for number, letter in enumerate(quote.letters, 1):
        yield from _wrapped(
            f"{number:>3}  ", f"{show.day_or(letter.date, 'No date')}: {letter.name}"
        )
    for title, sentences in (
        ("Void sign-offs", void_sign_offs(rated)),
        ("Records that fail verification", record_faults(quote)),
    ):
        yield from _heading(title, "-") if sentences else ()
        for words in sentences:
            yield from _wrapped("", words)


def _account_lines(rated: RatedPolicy) -> Iterator[str]:
    yield from _heading("Premium account", "-")
    yield f"{'Date':<14}{'Item':<33}{'Amount':>16}{'Billed to date':>16}"
    for each in account_of(rated).entries:
        day = show.day_or(each.on, "")
        balance = "Draft" if each.is_draft else show.money(each.balance)
        yield f"{day:<14}{each.label:<33}{show.money(each.amount):>16}{balance:>16}"
    if rated.reporting and (final := rated.reporting.final_premium) is not None:
        yield f"Every report is in. The final premium is {show.money(final)}."
    for item in reporting_reminders(rated, clock.today()):
        yield from _wrapped("", item.message)


def _section(section: Section) -> Iterator[str]:
    for line in section.lines:
        start = f"{line.step:<{_STEP}}{line.label} "
        yield start + f" {line.figure}".rjust(_WIDTH - len(start), ".")
        yield from _wrapped(" " * (_STEP + 2), line.arithmetic)
        yield from _wrapped(" " * (_STEP + 2), f"[{line.source}]" if line.source else "")


def _exhibit(exhibit: Exhibit) -> Iterator[str]:
    yield from _heading(exhibit.title)
    rows = [
        list(map(cell_text, row)) for row in (exhibit.columns, *exhibit.rows, exhibit.total) if row
    ]
    widths = [max(map(len, column)) + 2 for column in zip(*rows, strict=True)][1:]
    room = max(_WIDTH - sum(widths), 12)
    for name, *figures in rows:
        yield show.shortened(name, room).ljust(room) + "".join(map(str.rjust, figures, widths))
    yield from _wrapped("", exhibit.remark)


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


def as_json(file: str, rated: RatedPolicy) -> dict[str, object]:
    form, policy, is_whole = rated.reporting, rated.policy, rated.total_premium is not None
    return {
        "file": file,
        "status": rated.status,
        "signed": rated.is_signed,
        "total_premium": _number(rated.total_premium),
        "locations": [
            {"name": each.name, "steps": {step: _number(n) for step, n in each.steps.items()}}
            for each in rated.locations
        ],
        "coverages": [
            {
                "name": each.name,
                "limit": _number(each.limit),
                "premium": _number(each.premium),
                "declined": each.is_declined,
            }
            for each in rated.coverages
        ],
        "reviewed": rated.is_reviewed,
        "policy": {
            "expires": _day(policy.expires),
            "cancelled_on": _day(policy.cancelled_on),
            "term_premium": _number(policy.term_premium if is_whole else None),
            "written_premium": _number(policy.written_premium if is_whole else None),
            "status": status_of(rated),
            "due_at_inception": _number(policy.due_at_inception if is_whole else None),
            "billed_to_date": _number(account_of(rated).billed_with_drafts if is_whole else None),
            "transactions": [
                {
                    "kind": each.kind,
                    "on": _day(each.on),
                    "premium": _number(each.premium),
                    "signed": each.is_signed,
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
            for notice in rated.notices
        ],
    }
