"""The Summary sheet: the account, the premiums, and whether the formulas agree with the program."""

from collections.abc import Sequence
from decimal import Decimal

from ....model import show
from ....policy.account import account_of
from ....policy.rated_policy import RatedPolicy
from ....policy.status import status_of
from ...subject import WorksheetSubject, term_words
from ..annual.locations import LocationCells
from ..writing.entries import CHANGE, PROBLEM, tallied
from ..writing.formulas import MISSING, Formula, Look, Names, first_of, is_blank, plain, words
from ..writing.page import OutputCell, Page, Style, pieces

TITLE = "Warehouse Legal Liability rating workbook"
WIDTHS = (220, 140, 125, 125, 125, 125)
_ADVICE = (
    "Shaded cells on the other sheets are entries: change one, and the annual rating follows. "
    "The formulas' workings are to the right of the printed columns. Changes made here don't "
    "affect the quote."
)


def headline(rated: RatedPolicy) -> Formula:
    """The annual premium as text for the top of each sheet, so an edit's effect is in view."""
    total = words("Annual premium ${}", Formula("total_premium", rated.total_premium, Look.MONEY))
    formula = first_of(
        ('problem<>""', '"No total. "&problem'),
        ("NOT(ISNUMBER(total_premium))", plain("No total.")),
        otherwise=f'{total}&IF(changes>0,", with entries changed since the export","")',
    )
    return Formula(formula, total.saved)


def write_summary(
    page: Page, subject: WorksheetSubject, names: Names, locations: Sequence[LocationCells]
) -> None:
    title = " – ".join([*subject.marks, subject.titled(TITLE)])
    page.add(OutputCell(title, Style.TITLE, across=len(WIDTHS)), height=30)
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
        for index, piece in enumerate(pieces(fact, sum(WIDTHS[1:])) if fact.strip() else ()):
            page.add(OutputCell("" if index else label, Style.LABEL), OutputCell(piece, across=5))

    _totals(page, rated, names["total_premium"])
    _term(page, subject, names)
    _indication(page, rated)
    page.paragraph(_ADVICE, Style.NOTE)
    _locations(page, subject, locations)

    _checks(page)
    page.finish(flows=True)


def _checks(page: Page) -> None:
    """Gather every sheet's problems and changes, under the names that the totals look at."""
    entered = [each for each in page.workbook.pages if each.has_entries]
    problems = [tallied(each, PROBLEM) for each in entered]
    checks = {
        "problem": Formula(first_of(*((f'{each}<>""', each) for each in problems), otherwise='""')),
        "changes": Formula("+".join(tallied(each, CHANGE).formula for each in entered), 0),
    }
    page.tab.set_column_pixels(6, 8, 120)
    for row, (name, cell) in enumerate(checks.items(), 2):
        page.write(row, 7, OutputCell(name, Style.WORKING))
        page.write(row, 8, OutputCell(cell, Style.WORKING))
        page.named(name, Formula(f"I{row}"))


def _to_note(rated: RatedPolicy) -> str:
    judgments = (each for _, found in rated.all_judgments() for each in found)
    counts = {
        "deviation": sum(each.is_deviation for each in judgments),
        "caution": len(rated.cautions),
    }
    found = " and ".join(show.count(count, noun) for noun, count in counts.items() if count)
    return found and f"{found}, on the Notes sheet"


def _totals(page: Page, rated: RatedPolicy, total: Formula) -> None:
    page.heading(rated.total.lines[-1].label)
    ours, top = Formula(f"B{page.row + 1}"), page.row
    gap = words(
        "Differs from WLL Desktop's total by ${}", Formula(f"ABS({total}-{ours})", look=Look.MONEY)
    )
    cause = 'IF(changes>0,", as entries were changed here.",", though no entry was changed.")'
    agrees = plain("Agrees with WLL Desktop's total.")
    verdict = first_of(
        ('problem<>""', '"No total. "&problem'),
        (f"NOT(ISNUMBER({total}))", plain("No total. A formula has been overwritten.")),
        (f"ABS({total}-{ours})<0.005", agrees),
        otherwise=f"{gap}&{cause}",
    )
    page.add(
        OutputCell("By this workbook's formulas", Style.STRONG),
        OutputCell(total, Style.STRONG, Look.PREMIUM),
        OutputCell(Formula(verdict, agrees.saved), Style.VERDICT, across=4),
        lines=2,
    )
    page.alarm(f"C{top}", f"C{top}<>{agrees}")

    changed = plain("No sign-off or approval covers the entries that were changed here.")
    unchanged = plain("No entry has been changed.")
    page.add(
        OutputCell("By WLL Desktop, as exported"),
        OutputCell(rated.total_premium, look=Look.PREMIUM),
        OutputCell(
            Formula(f"IF(changes>0,{changed},{unchanged})", unchanged.saved),
            Style.VERDICT,
            across=4,
        ),
        lines=2,
    )
    page.alarm(f"C{top + 1}", "changes>0")


def _term(page: Page, subject: WorksheetSubject, names: Names) -> None:
    rated = subject.rated

    def add(label: str, cell: Formula, note: str) -> None:
        figure = OutputCell(cell, look=Look.PREMIUM)
        page.add(OutputCell(label), figure, OutputCell(note, Style.VERDICT, across=4))

    def add_exported(label: str, name: str, value: Decimal | None) -> None:
        """A value from the program, which is withheld once it no longer matches the entries."""
        page.named(name, Formula(f"B{page.row}"))
        formula = MISSING if value is None else f"IF(changes=0,{value:f},{MISSING})"
        note = "A value from WLL Desktop, shown only while no entry is changed"
        add(label, Formula(formula, value), "Not yet known" if value is None else note)

    if subject.last_change:
        add_exported("Inception premium", "term_premium", rated.policy.term_premium)
    elif not rated.policy.is_plain:
        add("Term premium", names["term_premium"], "By the term's days, on the Policy sheet")
    if rated.policy.transactions:
        add_exported("Written premium", "written_premium", rated.policy.written_premium)
    if status_of(rated).is_policy:
        add_exported("Billed to date", "billed_to_date", account_of(rated).billed_to_date)
    if rated.reporting:
        add_exported("Final premium", "final_premium", rated.reporting.final_premium)


def _indication(page: Page, rated: RatedPolicy) -> None:
    """Warns, by formula, of the two outstanding items that affect the total."""
    stands_in = "Indication only: there is no loss cost, so 1.000 stands in. "
    is_held = (
        rated.quote.terms.loss_cost is None and rated.book.loss_cost.rating_information is None
    )
    warning = Formula(
        f'IFERROR(IF(AND({is_blank("loss_cost")},{is_blank("book_loss_cost")}),{plain(stands_in)},""),"")',
        stands_in if is_held else "",
    )
    if food := rated.quote.adulterated_food:
        referred = "Indication only: adulterated food is not included."
        formula = f'{warning}&IF(ISNUMBER(adulterated_food),"",{plain(referred)})'
        warning = Formula(formula, f"{warning.saved}{referred if food.premium is None else ''}")
    page.paragraph(warning)


def _locations(page: Page, subject: WorksheetSubject, locations: Sequence[LocationCells]) -> None:
    rated = subject.rated
    page.heading("Premium by location")
    page.tab.repeat_rows(page.row - 1)
    page.columns("Location", "Limit", "Storage", "Handling", "Cold storage", "Premium", figures=5)
    first = page.row
    for number, location, cells in zip(subject.numbers, rated.locations, locations, strict=True):
        figures = (cells.limit, cells.storage, cells.handling, cells.cold, cells.premium)
        if cells.gross_receipts:
            page.working(1, cells.gross_receipts)
        page.link(cells.heading, f"Location {number + 1}")
        title = OutputCell(show.shortened(location.title, 200))
        page.add(title, *(OutputCell(cell, look=Look.PREMIUM) for cell in figures))
    last = page.row - 1
    page.named("location_premiums", Formula(f"F{first}:F{last}"))
    if rated.reporting:
        page.write(first - 1, 7, OutputCell("Gross receipts", Style.WORKING))
        page.named("storage_premiums", Formula(f"C{first}:C{last}"))
        page.named("gross_receipts", Formula(f"H{first}:H{last}"))
