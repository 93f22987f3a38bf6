"""The Notes sheet: the exported quote's outstanding items, judgments, remarks and house rules."""

from collections.abc import Iterable

from ....engine.worksheet.notices import Level
from ....model import show
from ...subject import WorksheetSubject
from ..writing.formulas import Formula, plain
from ..writing.page import OutputCell, Page, Style, WorkbookFile, pieces

_WIDTHS = (180, 220, 460)


def write_notes(file: WorkbookFile, subject: WorksheetSubject) -> None:
    page, rated = Page(file, "Notes", _WIDTHS), subject.rated
    record = plain("These describe the quote as exported. They don't follow changes made here.")
    stale = plain(
        "Entries have been changed. These describe the quote as exported, not as it is here."
    )
    warning = Formula(f"IF(changes>0,{stale},{record})", record.saved)
    page.add(
        OutputCell(page.name, Style.TITLE), OutputCell(warning, Style.TEXT, across=2), height=30
    )
    page.alarm("B1", "changes>0")

    _listed(page, "Outstanding items", map(rated.located, subject.holds))
    _listed(page, "Cautions", map(rated.located, rated.cautions))
    page.heading("Judgments")
    page.columns("For", "Subject", "Finding")
    for owner, judgments in rated.all_judgments():
        for judgment in judgments:
            whose = show.shortened(owner, 60) if judgment is judgments[0] else ""
            style = Style.STRONG if judgment.is_deviation else Style.BODY
            heading = show.shortened(judgment.heading, 200)
            for piece in pieces(judgment.statement, _WIDTHS[-1]):
                page.add(OutputCell(whose), OutputCell(heading, style), OutputCell(piece))
                page.may_break()
                whose = heading = ""
    _listed(page, "Remarks", filter(None, [rated.quote.remarks.strip()]))
    notes = (each for each in rated.at_level(Level.NOTE) if not each.is_caution)
    _listed(page, "Notes on the rating", map(rated.located, notes))
    if rated.causes:
        _listed(
            page,
            rated.causes.title,
            (f"{each.label}: {each.figure}" for each in rated.causes.lines),
        )
    rules = (rule.value for rule in rated.house_rules)
    _listed(page, "House rules applied, which are not filed rules", rules)
    page.finish(repeated=1)


def _listed(page: Page, title: str, texts: Iterable[str]) -> None:
    for index, text in enumerate(texts):
        if not index:
            page.heading(title)
        page.paragraph(text)
        page.may_break()
