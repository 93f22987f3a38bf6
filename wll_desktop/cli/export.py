"""wll export and wll countersign."""

import argparse
import contextlib
from datetime import date
from pathlib import Path

from .. import api
from ..engine.worksheet.notices import Status
from ..files.attachment import is_pdf, read_pdf
from ..files.disk import same_place, write_export
from ..files.quote_file import QuoteFile
from ..jobs import publishing
from ..jobs.rating import book_to_save, rate_in_force
from ..model.errors import WllError
from ..model.letter import Letter
from ..policy.actions.statements import obstacle_to_issuing, statement_of, with_statement
from ..policy.actions.versions import signed_version
from ..policy.rated_policy import RatedPolicy
from .declaring import Declare, version_flag
from .output import complain, say, warn
from .password import PASSWORD, read_password

_CERTIFICATE = f"this .p12 or .pfx; the password is asked for, or in {PASSWORD}"


def declare(command: Declare) -> None:
    summary = "write a quote's worksheet, letter, statement or workbook"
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
    kind = export.add_mutually_exclusive_group()
    kind.add_argument(
        "--change", type=int, metavar="N", help="write the worksheet of the Nth transaction"
    )
    kind.add_argument("--letter", action="store_true", help="write the quote letter, for a broker")
    kind.add_argument(
        "--statement", action="store_true", help="issue an adjustment statement, and record it"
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
    if arguments.preview and not arguments.statement:
        misuse("--preview goes with --statement")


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
    rendered = _document(rated, arguments)
    write_export(output, rendered.content, ".pdf")
    remark = "an indication" if rated.status is Status.INDICATION else ""
    if arguments.letter:
        from ..report.letter.offer import is_firm

        remark = "" if is_firm(rated) else "an indication"
    elif arguments.statement and not remark:
        remark = _issue(rated, arguments)
    warn(rendered.warnings + advice)
    for caution in rated.cautions:
        complain(f"caution: {rated.located(caution)}")
    say(f"Wrote {arguments.output}{f' ({remark})' if remark else ''}")
    return 0


def _document(rated: RatedPolicy, arguments: argparse.Namespace) -> publishing.RenderedFile:
    if _is_workbook(arguments):
        return publishing.workbook(rated)
    if arguments.letter:
        return publishing.letter_pdf(rated, rated.quote.letter or Letter())
    if arguments.statement:
        return publishing.statement_pdf(rated)
    attach, number, certificate = not arguments.no_attachment, arguments.change, None
    if arguments.certificate is not None:  # Any refusal comes before the password is asked for.
        if number is None:
            publishing.require_exportable(rated, with_certificate=True)
        else:
            publishing.up_to(rated, number, with_certificate=True)
        certificate = publishing.open_certificate(Path(arguments.certificate), read_password())
    if number is None:
        return publishing.worksheet_pdf(rated, attach=attach, certificate=certificate)
    return publishing.transaction_pdf(rated, number, attach=attach, certificate=certificate)


def _issue(rated: RatedPolicy, arguments: argparse.Namespace) -> str:
    """Records the statement in the quote, and only then rewrites its PDF as issued."""
    path, today = Path(arguments.file), date.today()
    statement, quote = statement_of(rated, today), with_statement(rated, today)
    if statement.is_issued:
        return f"statement {statement.number} again, as nothing more has come due"
    if arguments.preview or arguments.signed is not None:
        return "not issued"
    if quote is None:
        cause = obstacle_to_issuing(rated) or "No adjustment period has all its reports yet."
        warn([f"The statement is not issued. {cause}"])
        return "not issued"
    try:
        if is_pdf(path):
            raise WllError(f"{path} is a PDF.")
        with contextlib.closing(QuoteFile(path)) as file:
            if file.read() != rated.quote:
                raise WllError(f"{path} was changed during the export.")
            file.write(quote, book_to_save(rated))
    except WllError as error:
        warn([f"The statement can't be recorded in the quote, so it is not issued. {error}"])
        return "not issued"
    try:
        publishing.write_pdf(publishing.statement_pdf(rated.rerated(quote)), Path(arguments.output))
    except WllError as error:
        raise WllError(f"{error}\nThe statement is issued. Export it again for its PDF.") from None
    return f"statement {statement.number}, now issued"


def _countersign(arguments: argparse.Namespace) -> int:
    path = Path(arguments.file)
    if not is_pdf(path):
        raise WllError(f"{path} is not a PDF. To review a quote, use `wll sign --reviewer`.")
    certificate = publishing.open_certificate(Path(arguments.certificate), read_password())
    pdf = publishing.countersigned_pdf(read_pdf(path), certificate, str(path))
    publishing.write_pdf(pdf, Path(arguments.output))
    say(f"Wrote {arguments.output}")
    return 0
