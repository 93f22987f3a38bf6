"""A quote's PDFs as bytes. Export, Preview and Print all come here, so they can't differ.

ReportLab and pyHanko are slow to load and most runs need neither, so each is imported late.
"""

import threading
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ..engine.plumbing.notices import Level
from ..files.disk import read_bytes, write_export
from ..files.pictures import decoded
from ..files.quotes import quote_bytes
from ..files.settings import usable_settings
from ..model.errors import WllError
from ..policy.history import History

if TYPE_CHECKING:
    from ..report.certificates.signing import Certificate
    from ..report.pdf.pages import Letterhead


class Pdf(NamedTuple):
    content: bytes
    warnings: list[str]


def require_exportable(sheet: History, *, with_certificate: bool = False) -> None:
    sheet.refuse_for([Level.ERROR], "The quote can't be exported or printed until it is complete")
    if with_certificate and not sheet.standing.is_signed:
        raise WllError("A certificate can sign only a signed quote. Sign the quote first.")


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
) -> Pdf:
    """`options_for` is the index of the location whose grid of options is wanted."""
    require_exportable(sheet, with_certificate=certificate is not None)
    from ..report.pdf.layout import Layout
    from ..report.pdf.signatures import Signature, StampSpace
    from ..report.worksheet import Extras, render

    layout, (letterhead, warnings) = Layout(), _letterhead()
    record = sheet.quote.sign_off if sheet.standing.is_signed else None
    picture = decoded(record.picture, "The signature") if record and record.picture else None
    extras = Extras(
        letterhead,
        attachment=quote_bytes(sheet.quote, sheet.book) if attach else None,
        underwriter=Signature(record, picture) if record else None,
        reviewer=None,
        first_only=first_only,
        options_for=options_for,
        stamp=StampSpace() if certificate else None,
    )
    content = render(layout, sheet, extras, progress)
    if certificate and extras.stamp:
        from ..report.certificates.signing import certified

        content = certified(content, certificate, extras.stamp, layout)
    return Pdf(content, warnings + layout.typesetter.warnings())


def statement_pdf(sheet: History) -> Pdf:
    if sheet.reporting is None:
        raise WllError("Only a quote on a reporting form has an adjustment statement.")
    require_exportable(sheet)
    from ..report.pdf.layout import Layout
    from ..report.statement import render_statement

    layout, (letterhead, warnings) = Layout(), _letterhead()
    content = render_statement(layout, sheet, sheet.reporting, letterhead)
    return Pdf(content, warnings + layout.typesetter.warnings())


def write_pdf(pdf: Pdf, path: Path) -> None:
    write_export(path, pdf.content, ".pdf")


def _letterhead() -> tuple["Letterhead", list[str]]:
    from ..report.pdf.pages import Letterhead

    settings, warnings = usable_settings()
    logo = decoded(settings.logo, "The logo in Preferences") if settings.logo else None
    return Letterhead(settings.company_name.strip(), logo), warnings
