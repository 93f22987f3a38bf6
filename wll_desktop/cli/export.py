"""wll export and wll countersign."""

import argparse
import contextlib
from pathlib import Path

from .. import api
from ..engine.worksheet.notices import Status
from ..files.attachment import is_pdf, read_pdf
from ..files.disk import check_export, same_place, write_export
from ..files.quote_file import QuoteFile
from ..jobs import publishing
from ..jobs.rating import book_to_save, rate_in_force
from ..model import clock
from ..model.errors import WllError
from ..model.quote import Quote
from ..policy.actions.versions import is_superseded, signed_version
from ..policy.rated_policy import RatedPolicy
from .declaring import Declare, day_argument, version_flag
from .output import caution, say, warn
from .password import PASSWORD, read_password

_CERTIFICATE = f"this .p12 or .pfx; the password is asked for, or in {PASSWORD}"


def declare(command: Declare) -> None:
    summary = "write a quote's worksheet, letter, summary, statement or workbook"
    export = command("export", summary, "wll export q.wll -o q.pdf")
    export.add_argument("file", metavar="FILE", help="a .wll quote with no errors")
    export.add_argument(
        "-o", "--output", required=True, metavar="OUT", help="a .pdf, or a .xlsx for the workbook"
    )
    export.add_argument(
        "--no-attachment", action="store_true", help="leave the quote out of the worksheet's PDF"
    )
    version_flag(export)
    export.add_argument("--certificate", metavar="P12", help=f"sign the PDF with {_CERTIFICATE}")
    export.add_argument(
        "--change",
        type=int,
        metavar="N",
        help="write the worksheet of the Nth transaction; with --letter, its summary for a broker",
    )
    kind = export.add_mutually_exclusive_group()
    kind.add_argument(
        "--letter",
        action="store_true",
        help="issue the quote letter or, for a bound policy, the policy summary",
    )
    kind.add_argument("--statement", action="store_true", help="issue an adjustment statement")
    export.add_argument(
        "--issued",
        type=int,
        metavar="N",
        help="with --letter or --statement: write a copy of the Nth that was issued",
    )
    export.add_argument(
        "--as-of",
        type=day_argument,
        metavar="DATE",
        help="show the policy as it stood that day",
    )
    export.add_argument("--preview", action="store_true", help="with --statement: don't issue it")
    export.set_defaults(run=_export, misuse=export.error)

    summary = "add a reviewer's certificate signature to a PDF that has the underwriter's"
    example = "wll countersign q.pdf --certificate me.p12 -o reviewed.pdf"
    second = command("countersign", summary, example)
    second.add_argument("file", metavar="FILE", help="a PDF exported with --certificate")
    second.add_argument("--certificate", required=True, metavar="P12", help=f"use {_CERTIFICATE}")
    second.add_argument("-o", "--output", required=True, metavar="OUT", help="the PDF to write")
    second.set_defaults(run=_countersign)


def _check_flags(arguments: argparse.Namespace) -> None:
    misuse = arguments.misuse  # exits, as for any wrong usage
    flags = ("certificate", "change", "letter", "statement", "preview", "no_attachment")
    given = [
        f"--{flag.replace('_', '-')}"
        for flag in flags
        if (value := getattr(arguments, flag)) is not None and value is not False
    ]
    if given and _is_workbook(arguments):
        misuse(f"{given[0]} is for a PDF, but {arguments.output} names a workbook")
    if "--certificate" in given and (arguments.letter or arguments.statement):
        misuse("--certificate signs only a worksheet")
    if arguments.as_of and (
        arguments.letter or arguments.statement or arguments.change is not None
    ):
        misuse("--as-of goes only with the policy's worksheet or workbook")
    if arguments.preview and not arguments.statement:
        misuse("--preview goes with --statement")
    if arguments.statement and "--change" in given:
        misuse("--change doesn't go with --statement")
    if arguments.issued is not None:
        if not (arguments.letter or arguments.statement):
            misuse("--issued goes with --letter or --statement")
        if arguments.preview or "--change" in given or arguments.signed is not None:
            misuse("--issued reprints a document as it was, so it takes no other choice")


def _is_workbook(arguments: argparse.Namespace) -> bool:
    return Path(arguments.output).suffix.lower() == ".xlsx"


def _export(arguments: argparse.Namespace) -> int:
    _check_flags(arguments)
    file, output = Path(arguments.file), Path(arguments.output)
    quote = api.load(file)
    rated, advice = rate_in_force(signed_version(quote, arguments.signed))
    if arguments.letter and rated.quote.sign_off is not quote.sign_off:
        raise WllError(f"Signed version {arguments.signed} was revised, so it can't be offered.")
    if same_place(output, file):
        raise WllError(f"Can't write {arguments.output}: that is the quote itself.")
    if arguments.letter or arguments.statement:
        warnings, remark = _issue(quote, rated, arguments)
    else:
        rendered = _document(rated, arguments, is_superseded(quote, arguments.signed))
        write_export(output, rendered.content, ".pdf")
        warnings = rendered.warnings
        remark = "an indication" if rated.status is Status.INDICATION else ""
    warn(warnings + advice)
    if arguments.issued is None:
        caution(map(rated.located, rated.cautions))
    say(f"Wrote {arguments.output}{f' ({remark})' if remark else ''}")
    return 0


def _document(
    rated: RatedPolicy, arguments: argparse.Namespace, superseded: bool
) -> publishing.RenderedFile:
    shown = {"day": arguments.as_of, "is_superseded": superseded}
    if _is_workbook(arguments):
        return publishing.workbook(rated, **shown)
    attach, number, certificate = not arguments.no_attachment, arguments.change, None
    if arguments.certificate is not None:  # Any refusal comes before the password is asked for.
        if number is None:
            publishing.require_exportable(rated, with_certificate=True)
        else:
            publishing.up_to(rated, number, with_certificate=True)
        certificate = publishing.open_certificate(Path(arguments.certificate), read_password())
    if number is None:
        return publishing.worksheet_pdf(rated, attach=attach, certificate=certificate, **shown)
    return publishing.transaction_pdf(rated, number, attach=attach, certificate=certificate)


def _issue(
    quote: Quote, rated: RatedPolicy, arguments: argparse.Namespace
) -> tuple[list[str], str]:
    """Records and writes a letter, summary or statement. Gives its warnings, and what it is."""
    from ..jobs import issuing

    path, output, today = Path(arguments.file), Path(arguments.output), clock.today()
    if arguments.letter and rated.quote is not quote:
        rated = rated.rerated(quote)  # The record must join the whole file, drafts included.
    if arguments.issued is not None:
        copy_of = issuing.copy_of_letter if arguments.letter else issuing.copy_of_statement
        outgoing = copy_of(rated, arguments.issued)
    elif arguments.change is not None:
        outgoing = issuing.summary_of_transaction(rated, arguments.change, today)
    elif arguments.letter:
        outgoing = issuing.letter_or_summary(rated, today)
    else:
        outgoing = issuing.statement(rated, today)
        if arguments.preview or arguments.signed is not None:
            outgoing = outgoing._replace(record=None)
    caution(outgoing.cautions)

    def save(recorded: Quote) -> None:
        if is_pdf(path):
            raise WllError(f"{path} is a PDF.")
        with contextlib.closing(QuoteFile(path)) as file:
            if file.read() != quote:
                raise WllError(f"{path} was changed during the export.")
            file.write(recorded, book_to_save(rated))

    check_export(output, ".pdf")
    issued = issuing.issue(outgoing, save)
    try:
        publishing.write_pdf(issued.pdf, output)
    except WllError as error:
        if not issued.is_recorded:
            raise
        words = "The document is recorded as issued. Export it again for its PDF."
        raise WllError(f"{error}\n{words}") from None
    return issued.pdf.warnings, issued.state


def _countersign(arguments: argparse.Namespace) -> int:
    path = Path(arguments.file)
    if not is_pdf(path):
        raise WllError(f"{path} is not a PDF. To review a quote, use `wll sign --reviewer`.")
    certificate = publishing.open_certificate(Path(arguments.certificate), read_password())
    pdf = publishing.countersigned_pdf(read_pdf(path), certificate, str(path))
    publishing.write_pdf(pdf, Path(arguments.output))
    warn(pdf.warnings)
    say(f"Wrote {arguments.output}")
    return 0
