"""wll export."""

import argparse
import os
from pathlib import Path

from .. import api
from ..engine.plumbing.notices import Status
from ..jobs import publishing
from ..jobs.rating import rate_in_force
from ..model.errors import WllError
from .declaring import Declare
from .output import say, warn
from .password import PASSWORD, read_password


def declare(command: Declare) -> None:
    export = command("export", "write a quote's worksheet as a PDF", "wll export q.wll -o q.pdf")
    export.add_argument("file", metavar="FILE", help="a .wll quote with no errors")
    export.add_argument("-o", "--output", required=True, metavar="OUT.pdf", help="the PDF to write")
    export.add_argument(
        "--no-attachment", action="store_true", help="leave the quote out, for an outside copy"
    )
    kind = export.add_mutually_exclusive_group()
    kind.add_argument(
        "--certificate",
        metavar="P12",
        help=f"sign the PDF with this .p12 or .pfx; the password is asked for, or in {PASSWORD}",
    )
    kind.add_argument(
        "--statement", action="store_true", help="write the premium adjustment statement instead"
    )
    export.set_defaults(run=_export)


def _export(arguments: argparse.Namespace) -> int:
    sheet, advice = rate_in_force(api.load(arguments.file))
    if os.path.realpath(arguments.output) == os.path.realpath(arguments.file):
        raise WllError(f"Can't write {arguments.output}: that is the quote itself.")
    certificate = None
    if arguments.certificate is not None:
        publishing.require_exportable(sheet, with_certificate=True)
        certificate = publishing.open_certificate(Path(arguments.certificate), read_password())
    if arguments.statement:
        pdf = publishing.statement_pdf(sheet)
    else:
        attach = not arguments.no_attachment
        pdf = publishing.worksheet_pdf(sheet, attach=attach, certificate=certificate)
    publishing.write_pdf(pdf, Path(arguments.output))
    warn(pdf.warnings + advice)
    say(f"Wrote {arguments.output}{' (an indication)' * (sheet.status is Status.INDICATION)}")
    return 0
