"""What wll import does."""

import argparse
import contextlib
import os
from pathlib import Path

from .. import api
from ..files.disk import write_atomically
from ..files.quote_file import QuoteFile
from ..jobs.rating import rate_in_force
from ..model import show
from ..model.errors import WllError
from ..model.quote import Quote
from ..schedule.columns import key_for, template
from ..schedule.reading import Choices, headings, letter, matching, read_locations
from ..schedule.sheets import Sheet, read_sheets
from .output import complain, say, warn

_MOST_LISTED = 40


def import_schedule(arguments: argparse.Namespace) -> int:
    output = Path(arguments.output)
    if os.path.lexists(output) and not arguments.force:
        _require_unworked(output, is_quote=not arguments.template)
    if arguments.template:
        write_atomically(output, template())
        say(f"Wrote {output}")
        return 0

    path = Path(arguments.schedule)
    sheets = read_sheets(path)
    sheet = _chosen(sheets, arguments.sheet, path)
    header_row = sheet.header_row
    if header_row is None and not arguments.column:
        raise WllError(
            f"{path} has no row of known headings, such as Location and Limit. "
            "`wll import --template` lists them, and --column matches others."
        )
    if header_row is None:
        header_row = _row_naming(sheet, arguments.column)
    keys = _corrected(sheet, header_row, arguments.column)
    mark = {"point": ".", "comma": ",", None: ""}[arguments.decimal]
    decided = {row - 1: False for row in arguments.skip_row} | {
        row - 1: True for row in arguments.keep_row
    }
    reading = read_locations(sheet, Choices(header_row, keys, mark, decided))
    others = [
        f"Ignored the sheet {show.quoted(each.name)}." for each in sheets if each is not sheet
    ]
    for remark in (*others, *reading.remarks):
        complain(remark)
    if reading.problems:
        lines = [f"{path} was not imported:", *show.first_few(reading.problems, _MOST_LISTED)]
        if reading.doubtful_rows:
            lines.append("Use --keep-row or --skip-row to say which.")
        raise WllError("\n  ".join(lines))

    quote = Quote(locations=tuple(reading.locations))
    worksheet, advice = rate_in_force(quote)
    with contextlib.closing(QuoteFile(output)) as file:
        file.write(quote, worksheet.book)
    warn(advice)
    count = show.count(len(quote.locations), "location")
    say(f"Wrote {output}, with {count} ({worksheet.status}).")
    return 0


def _require_unworked(output: Path, *, is_quote: bool) -> None:
    """An earlier import may be replaced, but not a quote with its account or terms filled in."""
    with contextlib.suppress(WllError):
        if not output.stat().st_size:
            return
        if (
            is_quote
            and api.load(output).model_copy(update={"locations": (), "rate_book": None}) == Quote()
        ):
            return
    raise WllError(f"{output} exists and has work in it. Give another name, or add --force.")


def _chosen(sheets: list[Sheet], name: str | None, path: Path) -> Sheet:
    if name is None:
        found = [sheet for sheet in sheets if sheet.header_row is not None] or sheets
    else:
        found = [sheet for sheet in sheets if sheet.name.casefold() == name.casefold()]
    if len(found) != 1:
        names = ", ".join(show.quoted(sheet.name) for sheet in found or sheets)
        raise WllError(f"Choose one of the sheets of {path} with --sheet: {names}.")
    return found[0]


def _row_naming(sheet: Sheet, corrections: list[str]) -> int | None:
    theirs = {each.rpartition("=")[0].strip().casefold() for each in corrections}
    rows = enumerate(sheet.rows)
    return next((n for n, row in rows if any(cell.text.casefold() in theirs for cell in row)), None)


def _corrected(sheet: Sheet, header_row: int | None, corrections: list[str]) -> list[str]:
    keys = matching(sheet, header_row)
    names = [heading.casefold() for heading in headings(sheet, header_row)]
    names += [letter(column).casefold() for column in range(len(keys))]
    for correction in corrections:
        theirs, _, ours = (part.strip() for part in correction.rpartition("="))
        if not theirs or theirs.casefold() not in names:
            raise WllError(f"--column {correction}: the schedule has no such column.")
        if ours and not key_for(ours):
            raise WllError(f"--column {correction}: the template has no column of that name.")
        keys[names.index(theirs.casefold()) % len(keys)] = key_for(ours)
    return keys
