"""Running wll import: reading a schedule, and writing or updating a quote."""

import argparse
import contextlib
import os
from pathlib import Path

from .. import api
from ..files.disk import same_place, write_atomically
from ..files.editions import read_catalog
from ..files.quote_file import QuoteFile
from ..jobs.rating import book_to_save, rate_in_force
from ..jobs.replacing import keep_copy, signature_at_risk
from ..model import show
from ..model.errors import WllError
from ..model.quote import Location, Quote, usual_coverages
from ..schedule.figures.unclear import STANDING_WAYS
from ..schedule.merging import Merge
from ..schedule.questions import Choices, Question
from ..schedule.readers import read_sheets
from ..schedule.reading import Reading
from ..schedule.remembered import read_as_before, remember
from ..schedule.sheet.cells import letter
from ..schedule.sources import entry_sources
from ..schedule.table.columns import template
from .output import complain, say, warn
from .schedule_options import choices_from, with_options

_MOST_LISTED = 40


def import_schedule(arguments: argparse.Namespace) -> int:
    output = Path(arguments.output or arguments.into)
    is_in_place = arguments.into and same_place(Path(arguments.into), output)
    if os.path.lexists(output) and not arguments.force and not is_in_place:
        _require_replaceable(output, is_quote=not arguments.template)
    if arguments.template:
        _spare_signature(output, None)
        write_atomically(output, template())
        say(f"Wrote {output}")
        return 0

    sheets = read_sheets(Path(arguments.schedule))
    choices = choices_from(sheets, arguments)
    reading = read_as_before(sheets, choices)
    for note in reading.notes:
        complain(note.words)
    _require_answers(reading.questions, reading, arguments)
    unused = choices.ways - reading.ways_used.keys()
    if idle := [(ref, way) for ref, way in unused if way not in STANDING_WAYS]:
        ref, way = min(idle)
        raise WllError(f"--read {letter(ref.column)}={way}: no cell in that column needs it.")

    with contextlib.closing(QuoteFile(output)) as file:
        if arguments.into:
            quote = file.read() if is_in_place else api.load(arguments.into)
        else:
            quote = _new_quote(Quote())
        locations = _merged(quote, reading, choices, arguments)
        quote = quote.model_copy(update={"locations": locations})
        worksheet, advice = rate_in_force(quote)
        _spare_signature(output, quote)
        file.write(quote, book_to_save(worksheet))
    warn([*advice, *remember(reading, choices)])
    usual_factor = worksheet.book.limitation_factor.default
    for label, words, _ in entry_sources(reading, usual_factor, is_update=bool(arguments.into)):
        say(f"{label}: {words}.")
    say(f"Wrote {output}, with {show.count(len(locations), 'location')} ({worksheet.status}).")
    return 0


def _new_quote(rated_like: Quote) -> Quote:
    """A quote with only the usual coverages of the rate book that `rated_like` is rated on."""
    return Quote(coverages=usual_coverages(read_catalog().book_for(rated_like)))


def _spare_signature(output: Path, quote: Quote | None) -> None:
    """Keep a copy of the file at `output`, if writing `quote` over it would lose a signature."""
    if words := signature_at_risk(output, quote):
        complain(f"{words} It is kept as {keep_copy(output).name}.")


def _require_answers(
    questions: list[Question], reading: Reading, arguments: argparse.Namespace
) -> None:
    if questions:
        asked = show.first_few(questions, _MOST_LISTED, lambda each: with_options(each, reading))
        raise WllError("\n  ".join([f"{arguments.schedule} was not imported:", *asked]))


def _merged(
    quote: Quote, reading: Reading, choices: Choices, arguments: argparse.Namespace
) -> tuple[Location, ...]:
    if quote.changes or (quote.sign_off and api.rate(quote).is_signed):
        raise WllError(
            f"{arguments.into} is signed or has transactions. Revise or renew it first, "
            "or import into an endorsement in the window."
        )
    merge = Merge(quote.locations, reading.locations, choices)
    if arguments.into:
        for each in merge.outcomes:
            if each.kind != "Same":
                say(f"{each.kind}: {'. '.join((each.title, *each.changes))}.")
        say(f"Locations: {merge.tally}.")
    _require_answers(list(merge.questions()), reading, arguments)
    return merge.locations


def _require_replaceable(output: Path, *, is_quote: bool) -> None:
    """An earlier import may be replaced, but not a quote with its account or terms filled in."""
    with contextlib.suppress(WllError):
        if not output.stat().st_size:
            return
        if is_quote:
            earlier = api.load(output)
            new = _new_quote(earlier)
            if earlier.model_copy(update={"locations": (), "rate_book": None}) in (new, Quote()):
                return
    raise WllError(f"{output} exists and has work in it. Give another name, or add --force.")
