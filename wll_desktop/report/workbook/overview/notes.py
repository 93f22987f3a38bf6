"""What the worksheet says besides its figures. It is a record of the quote as exported."""

from collections.abc import Iterable

from ....engine.plumbing.notices import Level
from ....model import show
from ....policy.history import History
from ..plumbing.formulas import Cell, plain
from ..plumbing.page import Book, Page, Put, Style, pieces

_WIDTHS = (180, 220, 460)


def write_notes(file: Book, sheet: History) -> None:
    page = Page(file, "Notes", _WIDTHS)
    record = plain("These describe the quote as exported. They don't follow changes made here.")
    stale = plain(
        "Entries have been changed. These describe the quote as exported, not as it is here."
    )
    warning = Cell(f"IF(changes>0,{stale},{record})", record.saved)
    page.add(Put(page.name, Style.TITLE), Put(warning, Style.TEXT, across=2), height=30)
    page.alarm("B1", "changes>0")

    holds = sheet.at_level(Level.HOLD)
    _listed(page, "Owed before this indication can be signed", map(sheet.located, holds))
    _listed(page, "Cautions", map(sheet.located, sheet.cautions))
    page.heading("Judgments")
    page.columns("For", "Subject", "Finding")
    for owner, judgments in sheet.all_judgments():
        for judgment in judgments:
            whose = show.shortened(owner, 60) if judgment is judgments[0] else ""
            style = Style.STRONG if judgment.is_departure else Style.BODY
            subject = show.shortened(judgment.heading, 200)
            for piece in pieces(judgment.statement, _WIDTHS[-1]):
                page.add(Put(whose), Put(subject, style), Put(piece))
                page.may_break()
                whose = subject = ""
    _listed(page, "Remarks", filter(None, [sheet.quote.remarks.strip()]))
    notes = (each for each in sheet.at_level(Level.NOTE) if not each.is_caution)
    _listed(page, "Notes on the rating", map(sheet.located, notes))
    if sheet.causes:
        _listed(
            page,
            sheet.causes.title,
            (f"{each.label}: {each.figure}" for each in sheet.causes.lines),
        )
    rules = (rule.value for rule in sheet.house_rules)
    _listed(page, "House rules applied, which are not filed rules", rules)
    page.finish(repeated=1)


def _listed(page: Page, title: str, texts: Iterable[str]) -> None:
    for index, text in enumerate(texts):
        if not index:
            page.heading(title)
        page.paragraph(text)
        page.may_break()
