"""The Summary sheet: the account, the premiums, and whether the formulas agree with the program."""

from collections.abc import Sequence
from decimal import Decimal

from ....model import show
from ....policy.account import account_of
from ....policy.rated_policy import RatedPolicy
from ....policy.status import status_of
from ...subject import WorksheetSubject, term_words
from ..annual.locations import LocationCells
from ..writing.entries import EntrySheet
from ..writing.formulas import MISSING, Formula, Look, first_of, is_blank, literal, live_text
from ..writing.sheet import OutputCell, Sheet
from ..writing.styles import Style, split_for_rows

TITLE = "Warehouse Legal Liability rating workbook"
WIDTHS = (220, 140, 125, 125, 125, 125)
_ADVICE = (
    "Shaded cells on the other sheets are entries: change one, and the annual rating follows. "
    "The formulas' workings are to the right of the printed columns. Changes made here don't "
    "affect the quote."
)


def headline(rated: RatedPolicy) -> Formula:
    """The annual premium as text for the top of each sheet, so an edit's effect is in view."""
    premium = Formula("total_premium", rated.total_premium, Look.MONEY)
    total = live_text("Annual premium ${}", premium)
    formula = first_of(
        ('problem<>""', '"No total. "&problem'),
        ("NOT(ISNUMBER(total_premium))", literal("No total.")),
        otherwise=f'{total}&IF(changes>0,", with entries changed since the export","")',
    )
    return Formula(formula, total.saved)


def write_summary(
    sheet: Sheet, subject: WorksheetSubject, locations: Sequence[LocationCells]
) -> None:
    title = " – ".join([*subject.marks, subject.titled(TITLE)])
    sheet.add(OutputCell(title, Style.TITLE, across=len(WIDTHS)), height=30)
    rated, signable = subject.rated, subject.signable
    quote, (is_signed, status) = rated.quote, signable.signature
    if subject.holds:
        status = "Indication only: the Notes sheet lists the outstanding items."
    elif not is_signed:
        status = "Draft: rated, but not yet signed."
    if subject.last_change:
        status = f"After {subject.last_change.name.lower()}. {status}"
    for label, fact in (
        ("Insured", quote.insured.name.strip() or "Not entered"),
        ("Address", quote.insured.address),
        ("Policy", quote.policy_number.strip() or "No number yet"),
        ("Term", term_words(rated)),
        ("Status", subject.status_words),
        ("Producer", quote.policy.producer),
        ("Renews", quote.policy.expiring_number),
        ("Rate book", rated.book.title),
        ("Sign-off, as exported", status),
        ("Review", signable.review_signature.words),
        ("To note", _to_note(rated)),
        ("Fingerprint", signable.fingerprint),
        *(("Fingerprint", f"{label}\n{each}") for label, each in subject.last_fingerprints),
        ("Not shown here", subject.onward("on the Policy sheet")),
    ):
        for index, piece in enumerate(split_for_rows(fact, sum(WIDTHS[1:]))):
            sheet.add(OutputCell("" if index else label, Style.LABEL), OutputCell(piece, across=5))

    _totals(sheet, rated, sheet.names["total_premium"])
    _term(sheet, subject)
    _indication(sheet, rated)
    sheet.paragraph(_ADVICE, Style.NOTE)
    _locations(sheet, subject, locations)

    _checks(sheet)
    sheet.finish(flows=True)


def _checks(sheet: Sheet) -> None:
    """Names the workbook's first `problem` and its count of `changes`, for any sheet to read."""
    entered = [each for each in sheet.workbook.sheets if isinstance(each, EntrySheet)]
    problems = [(f'{each.first_problem}<>""', each.first_problem) for each in entered]
    checks = {
        "problem": Formula(first_of(*problems)),
        "changes": Formula("+".join(each.change_count.formula for each in entered), 0),
    }
    sheet.tab.set_column_pixels(6, 8, 120)
    for row, (name, cell) in enumerate(checks.items(), 2):
        sheet.write(row, 7, OutputCell(name, Style.WORKING))
        sheet.write(row, 8, OutputCell(cell, Style.WORKING))
        sheet.define(name, Formula(f"I{row}"))


def _to_note(rated: RatedPolicy) -> str:
    judgments = (each for _, found in rated.all_judgments() for each in found)
    counts = {
        "deviation": sum(each.is_deviation for each in judgments),
        "caution": len(rated.cautions),
    }
    found = " and ".join(show.count(count, noun) for noun, count in counts.items() if count)
    return found and f"{found}, on the Notes sheet"


def _totals(sheet: Sheet, rated: RatedPolicy, total: Formula) -> None:
    """Writes the formulas' total and WLL Desktop's, and says whether they agree."""
    sheet.heading(rated.total.lines[-1].label)
    exported, top = Formula(f"B{sheet.row + 1}"), sheet.row
    gap = live_text(
        "Differs from WLL Desktop's total by ${}",
        Formula(f"ABS({total}-{exported})", look=Look.MONEY),
    )
    cause = 'IF(changes>0,", as entries were changed here.",", though no entry was changed.")'
    agrees = literal("Agrees with WLL Desktop's total.")
    verdict = first_of(
        ('problem<>""', '"No total. "&problem'),
        (f"NOT(ISNUMBER({total}))", literal("No total. A formula has been overwritten.")),
        (f"ABS({total}-{exported})<0.005", agrees),
        otherwise=f"{gap}&{cause}",
    )
    sheet.add(
        OutputCell("By this workbook's formulas", Style.STRONG),
        OutputCell(total, Style.STRONG, Look.PREMIUM),
        OutputCell(Formula(verdict, agrees.saved), Style.VERDICT, across=4),
        min_lines=2,
    )
    sheet.alarm(f"C{top}", f"C{top}<>{agrees}")

    changed = literal("No sign-off or approval covers the entries that were changed here.")
    unchanged = literal("No entry has been changed.")
    remark = Formula(f"IF(changes>0,{changed},{unchanged})", unchanged.saved)
    sheet.add(
        OutputCell("By WLL Desktop, as exported"),
        OutputCell(rated.total_premium, look=Look.PREMIUM),
        OutputCell(remark, Style.VERDICT, across=4),
        min_lines=2,
    )
    sheet.alarm(f"C{top + 1}", "changes>0")


def _term(sheet: Sheet, subject: WorksheetSubject) -> None:
    rated = subject.rated

    def add(label: str, cell: Formula, note: str) -> None:
        figure = OutputCell(cell, look=Look.PREMIUM)
        sheet.add(OutputCell(label), figure, OutputCell(note, Style.VERDICT, across=4))

    def add_exported(label: str, name: str, value: Decimal | None) -> None:
        """A value from the program, which is withheld once it no longer matches the entries."""
        sheet.define(name, Formula(f"B{sheet.row}"))
        formula = MISSING if value is None else f"IF(changes=0,{value:f},{MISSING})"
        note = "A value from WLL Desktop, shown only while no entry is changed"
        add(label, Formula(formula, value), "Not yet known" if value is None else note)

    if subject.last_change:
        add_exported("Inception premium", "term_premium", rated.policy.term_premium)
    elif not rated.policy.is_plain:
        add("Term premium", sheet.names["term_premium"], "By the term's days, on the Policy sheet")
    if rated.policy.transactions:
        add_exported("Written premium", "written_premium", rated.policy.written_premium)
    if status_of(rated).is_policy:
        add_exported("Billed to date", "billed_to_date", account_of(rated).billed_to_date)
    if rated.reporting:
        add_exported("Final premium", "final_premium", rated.reporting.final_premium)


def _indication(sheet: Sheet, rated: RatedPolicy) -> None:
    """Warns, by formula, of the two outstanding items that affect the total."""
    stands_in = "Indication only: there is no loss cost, so 1.000 stands in. "
    is_held = (
        rated.quote.terms.loss_cost is None and rated.book.loss_cost.rating_information is None
    )
    has_none = f"AND({is_blank('loss_cost')},{is_blank('book_loss_cost')})"
    formula = f'IFERROR(IF({has_none},{literal(stands_in)},""),"")'
    warning = Formula(formula, stands_in if is_held else "")
    if food := rated.quote.adulterated_food:
        referred = "Indication only: adulterated food is not included."
        formula = f'{warning}&IF(ISNUMBER(adulterated_food),"",{literal(referred)})'
        warning = Formula(formula, f"{warning.saved}{referred if food.premium is None else ''}")
    sheet.paragraph(warning)


def _locations(sheet: Sheet, subject: WorksheetSubject, locations: Sequence[LocationCells]) -> None:
    rated = subject.rated
    sheet.heading("Premium by location")
    sheet.tab.repeat_rows(sheet.row - 1)
    sheet.columns("Location", "Limit", "Storage", "Handling", "Cold storage", "Premium", figures=5)
    first = sheet.row
    for number, location, cells in zip(subject.numbers, rated.locations, locations, strict=True):
        figures = (cells.limit, cells.storage, cells.handling, cells.cold, cells.premium)
        if cells.gross_receipts:
            sheet.working(1, cells.gross_receipts)  # in column H, after the link
        sheet.link(cells.heading, f"Location {number + 1}")
        title = OutputCell(show.shortened(location.title, 200))
        sheet.add(title, *(OutputCell(cell, look=Look.PREMIUM) for cell in figures))
    last = sheet.row - 1
    sheet.define("location_premiums", Formula(f"F{first}:F{last}"))
    if rated.reporting:
        sheet.write(first - 1, 7, OutputCell("Gross receipts", Style.WORKING))
        sheet.define("storage_premiums", Formula(f"C{first}:C{last}"))
        sheet.define("gross_receipts", Formula(f"H{first}:H{last}"))
