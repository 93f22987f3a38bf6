"""The Notes sheet: the exported quote's outstanding items, judgments, remarks and house rules."""

from collections.abc import Iterable, Sequence

from ....engine.worksheet.notices import Level
from ....model import show
from ...subject import WorksheetSubject
from ..writing.formulas import Formula, literal
from ..writing.sheet import OutputCell, Sheet, WorkbookFile
from ..writing.styles import Style, split_for_rows

_WIDTHS = (180, 220, 460)


def sheet_as_exported(file: WorkbookFile, name: str, widths: Sequence[int]) -> Sheet:
    """Starts a sheet of values, under a warning that turns red once any entry is changed."""
    sheet = Sheet(file, name, widths)
    record = literal("These describe the quote as exported. They don't follow changes made here.")
    stale = literal(
        "Entries have been changed. These describe the quote as exported, not as it is here."
    )
    sheet.title(Formula(f"IF(changes>0,{stale},{record})", record.saved))
    sheet.alarm("B1", "changes>0")
    return sheet


def write_notes(file: WorkbookFile, subject: WorksheetSubject) -> None:
    sheet, rated = sheet_as_exported(file, "Notes", _WIDTHS), subject.rated
    _listed(sheet, "Outstanding items", map(rated.located, subject.holds))
    _listed(sheet, "Cautions", map(rated.located, rated.cautions))
    sheet.heading("Judgments")
    sheet.columns("For", "Subject", "Finding")
    for owner, judgments in rated.all_judgments():
        for judgment in judgments:
            whose = show.shortened(owner, 60) if judgment is judgments[0] else ""
            style = Style.STRONG if judgment.is_deviation else Style.BODY
            heading = show.shortened(judgment.heading, 200)
            for piece in split_for_rows(judgment.statement, _WIDTHS[-1]):
                sheet.add(OutputCell(whose), OutputCell(heading, style), OutputCell(piece))
                sheet.may_break()
                whose = heading = ""
    _listed(sheet, "Remarks", filter(None, [rated.quote.remarks.strip()]))
    notes = (each for each in rated.at_level(Level.NOTE) if not each.is_caution)
    _listed(sheet, "Notes on the rating", map(rated.located, notes))
    if rated.causes:
        causes = (f"{each.label}: {each.figure}" for each in rated.causes.lines)
        _listed(sheet, rated.causes.title, causes)
    rules = (rule.value for rule in rated.house_rules)
    _listed(sheet, "House rules applied, which are not filed rules", rules)
    sheet.finish(repeated=1)


def _listed(sheet: Sheet, title: str, texts: Iterable[str]) -> None:
    """Writes `texts` under `title`, or nothing if there are none."""
    for index, text in enumerate(texts):
        if not index:
            sheet.heading(title)
        sheet.paragraph(text)
        sheet.may_break()
