"""A quote's papers as bytes. Export, Preview and Print all come here, so they can't differ.

ReportLab and pyHanko are slow to load and most runs need neither, so each is imported late.
"""

import threading
from collections.abc import Callable
from datetime import date
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ..engine.plumbing.notices import Level
from ..files.disk import read_bytes, write_export
from ..files.pictures import decoded
from ..files.quotes import quote_bytes
from ..files.settings import usable_settings
from ..model import show
from ..model.errors import WllError
from ..model.letter import Letter
from ..policy.acts.statements import statement_of
from ..policy.history import History
from ..policy.seals.fingerprint import covered

if TYPE_CHECKING:
    from ..report.certificates.signing import Certificate
    from ..report.pdf.layout import Layout
    from ..report.pdf.pages import Letterhead
    from ..report.pdf.signatures import Extras


class Made(NamedTuple):
    content: bytes
    warnings: list[str]


def require_exportable(sheet: History, *, with_certificate: bool = False) -> None:
    sheet.refuse_for([Level.ERROR], "The quote can't be exported or printed until it is complete")
    if with_certificate and not sheet.standing.is_signed:
        raise WllError("A certificate can sign only a signed quote. Sign the quote first.")
    if with_certificate and sheet.drafts:
        raise WllError("A certificate can't sign a draft change. Sign it, or throw it away, first.")


def up_to(sheet: History, number: int, *, with_certificate: bool = False) -> History:
    """The policy with its first `number` transactions, so that nothing later alters their paper."""
    quote = sheet.quote
    if not 1 <= number <= len(quote.changes):
        has = show.count(len(quote.changes), "transaction")
        raise WllError(f"There is no transaction {number}: the quote has {has}.")
    update = {"changes": quote.changes[:number], "statements": ()}
    then = sheet.again(quote.model_copy(update=update | {"reporting": covered(quote).reporting}))
    require_exportable(then)
    if with_certificate and not then.policy.transactions[-1].standing.is_signed:
        raise WllError("A certificate can sign only a signed transaction. Sign it first.")
    return then


def warm_up() -> None:
    """Load ReportLab and the fonts now, while the user is still answering a dialog."""

    def load() -> None:
        from ..report import worksheet  # noqa: F401

    threading.Thread(target=load).start()


def open_certificate(path: Path, password: str) -> "Certificate":
    from ..report.certificates.signing import unlock

    return unlock(read_bytes(path, 1_000_000), password, str(path))


def worksheet_pdf(
    sheet: History,
    *,
    attach: bool = True,
    certificate: "Certificate | None" = None,
    options_for: int | None = None,
    first_only: bool = False,
    progress: Callable[[float], None] = lambda _: None,
) -> Made:
    """`options_for` is the index of the location whose grid of options is wanted.

    `first_only` gives page one alone, for a preview to show while it waits.
    """
    require_exportable(sheet, with_certificate=certificate is not None)
    from ..report.worksheet import render

    more = partial(render, progress=progress, options_for=options_for, first_only=first_only)
    return _for_signing(more, sheet, certificate, attach=attach)


def transaction_pdf(
    sheet: History, number: int, *, attach: bool = True, certificate: "Certificate | None" = None
) -> Made:
    then = up_to(sheet, number, with_certificate=certificate is not None)
    from ..report.transaction import render_transaction

    return _for_signing(render_transaction, then, certificate, attach=attach)


def _for_signing(
    render: Callable[["Layout", History, "Extras"], bytes],
    sheet: History,
    certificate: "Certificate | None",
    *,
    attach: bool,
) -> Made:
    from ..report.pdf.layout import Layout
    from ..report.pdf.signatures import Extras, StampSpace

    layout, (letterhead, warnings) = Layout(), _letterhead()
    attachment = quote_bytes(sheet.quote, sheet.book) if attach else None
    stamp = StampSpace() if certificate else None
    content = render(layout, sheet, Extras(letterhead, attachment, stamp))
    if certificate and stamp:
        from ..report.certificates.signing import certified

        content = certified(content, certificate, stamp, layout)
    return Made(content, warnings + layout.typesetter.warnings())


def statement_pdf(sheet: History) -> Made:
    """The last one issued if nothing has come due since, and otherwise the next, as not issued."""
    statement = statement_of(sheet, date.today())
    assert sheet.reporting is not None
    from ..report.pdf.layout import Layout
    from ..report.statement import render_statement

    layout, (letterhead, warnings) = Layout(), _letterhead()
    content = render_statement(layout, sheet, sheet.reporting, statement, letterhead)
    return Made(content, warnings + layout.typesetter.warnings())


def letter_pdf(sheet: History, letter: Letter) -> Made:
    require_exportable(sheet)
    from ..report.letter.offer import offer_of
    from ..report.letter.page import CompanyText, render_letter
    from ..report.pdf.layout import Layout

    layout, (letterhead, warnings), (settings, _) = Layout(), _letterhead(), usable_settings()
    text = CompanyText(
        settings.company_address,
        settings.letter_forms,
        settings.letter_conditions,
        settings.letter_disclosures,
    )
    if not (letterhead.company or letterhead.logo):
        warnings.append("The letter names no company. Set its name in Edit > Preferences.")
    content = render_letter(layout, offer_of(sheet, letter, date.today()), letterhead, text)
    return Made(content, warnings + layout.typesetter.warnings())


def workbook(sheet: History, progress: Callable[[float], None] = lambda _: None) -> Made:
    require_exportable(sheet)
    from ..report.workbook import workbook_bytes

    return Made(workbook_bytes(sheet, progress=progress), [])


def countersigned_pdf(pdf: bytes, certificate: "Certificate", name: str) -> Made:
    from ..report.certificates.signing import countersigned

    return Made(countersigned(pdf, certificate, name), [])


def write_pdf(pdf: Made, path: Path) -> None:
    write_export(path, pdf.content, ".pdf")


def _letterhead() -> tuple["Letterhead", list[str]]:
    from ..report.pdf.pages import Letterhead

    settings, warnings = usable_settings()
    logo = decoded(settings.logo, "The logo in Preferences") if settings.logo else None
    return Letterhead(settings.company_name.strip(), logo), warnings
