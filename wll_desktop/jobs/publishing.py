"""A quote's documents as bytes. Export, Preview and Print all use these, so they can't differ.

ReportLab and pyHanko are slow to load and most runs need neither, so each is imported late.
"""

import threading
from collections.abc import Callable
from datetime import date
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ..engine.worksheet.notices import Level
from ..files.disk import read_bytes, write_export
from ..files.pictures import decoded
from ..files.quotes import quote_bytes
from ..files.settings import usable_settings
from ..model import show
from ..model.errors import WllError
from ..policy.actions.versions import with_first_transactions
from ..policy.rated_policy import RatedPolicy
from ..policy.signoff.seals import without_issued
from .rating import book_to_save

if TYPE_CHECKING:
    from ..report.certificates.keys import Certificate
    from ..report.pdf.layout import Layout
    from ..report.pdf.pages import Letterhead
    from ..report.pdf.signatures import Extras


class RenderedFile(NamedTuple):
    content: bytes
    warnings: list[str]  # for the user, such as characters that no font could print


def require_exportable(rated: RatedPolicy, *, with_certificate: bool = False) -> None:
    rated.refuse_for([Level.ERROR], "The quote can't be exported or printed until it is complete")
    if with_certificate and not rated.is_signed:
        raise WllError("A certificate can sign only a signed quote. Sign the quote first.")
    if with_certificate and rated.drafts:
        raise WllError("A certificate can't sign a draft transaction. Sign or discard it first.")


def up_to(rated: RatedPolicy, number: int, *, with_certificate: bool = False) -> RatedPolicy:
    """The policy with its first `number` transactions, so later ones can't alter a document."""
    quote = rated.quote
    if not 1 <= number <= len(quote.changes):
        has = show.count(len(quote.changes), "transaction")
        raise WllError(f"There is no transaction {number}: the quote has {has}.")
    then = rated.rerated(with_first_transactions(without_issued(quote), number))
    require_exportable(then)
    if with_certificate and not then.policy.transactions[-1].is_signed:
        raise WllError("A certificate can sign only a signed transaction. Sign it first.")
    return then


def warm_up() -> None:
    """Load ReportLab and the fonts now, while the user is still answering a dialog."""

    def load() -> None:
        from ..report import worksheet  # noqa: F401

    threading.Thread(target=load).start()


def open_certificate(path: Path, password: str) -> "Certificate":
    from ..report.certificates.keys import unlock

    return unlock(read_bytes(path, 1_000_000), password, str(path))


def worksheet_pdf(
    rated: RatedPolicy,
    *,
    attach: bool = True,
    certificate: "Certificate | None" = None,
    options_for: int | None = None,
    first_only: bool = False,
    progress: Callable[[float], None] = lambda _: None,
    day: date | None = None,
    is_superseded: bool = False,
) -> RenderedFile:
    """The policy at inception, or else as it stood on `day`.

    `options_for` is the index of the location whose grid of options is wanted.
    `first_only` gives page one alone, for a preview to show while it waits.
    """
    require_exportable(rated, with_certificate=certificate is not None)
    from ..report.worksheet import render

    pages = partial(
        render,
        progress=progress,
        options_for=options_for,
        first_only=first_only,
        day=day,
        is_superseded=is_superseded,
    )
    return _for_signing(pages, rated, certificate, attach=attach)


def transaction_pdf(
    rated: RatedPolicy,
    number: int,
    *,
    attach: bool = True,
    certificate: "Certificate | None" = None,
) -> RenderedFile:
    then = up_to(rated, number, with_certificate=certificate is not None)
    from ..report.transaction import render_transaction

    return _for_signing(render_transaction, then, certificate, attach=attach)


def _for_signing(
    render: Callable[["Layout", RatedPolicy, "Extras"], bytes],
    rated: RatedPolicy,
    certificate: "Certificate | None",
    *,
    attach: bool,
) -> RenderedFile:
    from ..report.pdf.layout import Layout
    from ..report.pdf.signatures import Extras, StampSpace

    layout, (letterhead, warnings) = Layout(), _letterhead()
    attachment = quote_bytes(rated.quote, book_to_save(rated)) if attach else None
    stamp = StampSpace() if certificate else None
    content = render(layout, rated, Extras(letterhead, attachment, stamp))
    if certificate and stamp:
        from ..report.certificates.signing import certified

        content = certified(content, certificate, stamp, layout)
    return RenderedFile(content, warnings + layout.typesetter.warnings())


def workbook(
    rated: RatedPolicy,
    progress: Callable[[float], None] = lambda _: None,
    *,
    day: date | None = None,
    is_superseded: bool = False,
) -> RenderedFile:
    require_exportable(rated)
    from ..report.workbook import workbook_bytes

    return RenderedFile(workbook_bytes(rated, progress, day=day, is_superseded=is_superseded), [])


def countersigned_pdf(pdf: bytes, certificate: "Certificate", name: str) -> RenderedFile:
    from ..report.certificates.signing import countersigned

    return RenderedFile(*countersigned(pdf, certificate, name))


def write_pdf(pdf: RenderedFile, path: Path) -> None:
    write_export(path, pdf.content, ".pdf")


def _letterhead() -> tuple["Letterhead", list[str]]:
    from ..report.pdf.pages import Letterhead

    settings, warnings = usable_settings()
    logo = decoded(settings.logo, "The logo in Preferences") if settings.logo else None
    return Letterhead(settings.company_name.strip(), logo), warnings
