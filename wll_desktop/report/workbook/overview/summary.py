"""The first sheet: who and how much, and whether the formulas agree with the program."""

from collections.abc import Sequence

from ....engine.plumbing.notices import Status
from ....model import show
from ....policy.history import History
from ..annual.locations import Written
from ..plumbing.entries import CHANGE, PROBLEM, tallied
from ..plumbing.formulas import Cell, Look, Names, first_of, is_blank, plain, words
from ..plumbing.page import Page, Put, Style, pieces

TITLE = "Warehouse Legal Liability rating workbook"
WIDTHS = (220, 140, 125, 125, 125, 125)
_ADVICE = (
    "Shaded cells on the other sheets are entries: change one, and every step follows. The rest "
    "are formulas, with their workings to the right of the printed columns. Nothing that is "
    "changed here reaches the quote."
)


def headline(sheet: History) -> Cell:
    """What heads each sheet, so that the effect of a change is in view where it is made."""
    total = words("Annual premium ${}", Cell("total_premium", sheet.total_premium, Look.MONEY))
    formula = first_of(
        ('problem<>""', '"No total. "&problem'),
        ("NOT(ISNUMBER(total_premium))", plain("No total.")),
        otherwise=f'{total}&IF(changes>0,", with entries changed since the export","")',
    )
    return Cell(formula, total.saved)


def write_summary(page: Page, sheet: History, names: Names, locations: Sequence[Written]) -> None:
    page.add(Put(TITLE, Style.TITLE, across=len(WIDTHS)), height=30)
    quote, (is_signed, standing) = sheet.quote, sheet.standing
    if sheet.status is Status.INDICATION:
        standing = "Indication only: the Notes sheet has what is owed."
    elif not is_signed:
        standing = "Rated. A draft until it is signed."
    for label, fact in (
        ("Insured", quote.insured.name.strip() or "Not entered"),
        ("Address", quote.insured.address),
        ("Policy", quote.policy_number.strip() or "No number yet"),
        ("Term", sheet.term_words),
        ("Producer", quote.policy.producer),
        ("Renews", quote.policy.expiring_number),
        ("Rate book", sheet.book.title),
        ("The quote, as exported", standing),
        ("Its review", sheet.reviewed.words),
        ("To note", _to_note(sheet)),
        ("Its fingerprint", sheet.fingerprint),
    ):
        for index, piece in enumerate(pieces(fact, sum(WIDTHS[1:])) if fact.strip() else ()):
            page.add(Put("" if index else label, Style.LABEL), Put(piece, across=5))

    _totals(page, sheet, names["total_premium"])
    _term(page, sheet, names)
    _owed(page, sheet)
    page.paragraph(_ADVICE, Style.NOTE)
    _locations(page, sheet, locations)

    _checks(page)
    page.finish(flows=True)


def _checks(page: Page) -> None:
    """Gather every sheet's problems and changes, under the names that the totals look at."""
    entered = [each for each in page.book.pages if each.has_entries]
    problems = [tallied(each, PROBLEM) for each in entered]
    counts = {each.name: tallied(each, CHANGE).formula for each in entered}
    checks = {
        "problem": Cell(first_of(*((f'{each}<>""', each) for each in problems), otherwise='""')),
        "changes": Cell("+".join(counts.values()), 0),
        "rating_changes": Cell("+".join(counts[name] for name in counts if name != "Reporting"), 0),
    }
    page.sheet.set_column_pixels(6, 8, 120)
    for row, (name, cell) in enumerate(checks.items(), 2):
        page.write(row, 7, Put(name, Style.WORKING))
        page.write(row, 8, Put(cell, Style.WORKING))
        page.named(name, Cell(f"I{row}"))


def _to_note(sheet: History) -> str:
    judgments = (each for _, found in sheet.all_judgments() for each in found)
    counts = {
        "departure": sum(each.is_departure for each in judgments),
        "caution": len(sheet.cautions),
    }
    found = " and ".join(show.count(count, noun) for noun, count in counts.items() if count)
    return found and f"{found}, on the Notes sheet"


def _totals(page: Page, sheet: History, total: Cell) -> None:
    page.heading(sheet.total.lines[-1].label)
    ours, top = Cell(f"B{page.row + 1}"), page.row
    gap = words(
        "Differs from WLL Desktop's total by ${}", Cell(f"ABS({total}-{ours})", look=Look.MONEY)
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
        Put("By this workbook's formulas", Style.STRONG),
        Put(total, Style.STRONG, Look.PREMIUM),
        Put(Cell(verdict, agrees.saved), Style.VERDICT, across=4),
        lines=2,
    )
    page.alarm(f"C{top}", f"C{top}<>{agrees}")

    changed = plain("No sign-off or approval covers the entries that were changed here.")
    unchanged = plain("No entry has been changed.")
    page.add(
        Put("By WLL Desktop, as exported"),
        Put(sheet.total_premium, look=Look.PREMIUM),
        Put(Cell(f"IF(changes>0,{changed},{unchanged})", unchanged.saved), Style.VERDICT, across=4),
        lines=2,
    )
    page.alarm(f"C{top + 1}", "changes>0")


def _term(page: Page, sheet: History, names: Names) -> None:
    rows = []
    if not sheet.policy.is_plain:
        rows.append(("Term premium", "term_premium", "By the term's days, on the Policy sheet"))
    if count := len(sheet.policy.transactions):
        note = f"With {show.count(count, 'transaction')}, and shown only for the entries exported"
        rows.append(("Written premium", "written_premium", note))
    for label, name, note in rows:
        page.add(
            Put(label), Put(names[name], look=Look.PREMIUM), Put(note, Style.VERDICT, across=4)
        )


def _owed(page: Page, sheet: History) -> None:
    """The two holds that change the total."""
    stands_in = "Indication only: there is no loss cost, so 1.000 stands in. "
    is_held = (
        sheet.quote.terms.loss_cost is None and sheet.book.loss_cost.rating_information is None
    )
    owed = Cell(
        f'IFERROR(IF(AND({is_blank("loss_cost")},{is_blank("book_loss_cost")}),{plain(stands_in)},""),"")',
        stands_in if is_held else "",
    )
    if food := sheet.quote.adulterated_food:
        referred = "Indication only: adulterated food is not included."
        formula = f'{owed}&IF(ISNUMBER(adulterated_food),"",{plain(referred)})'
        owed = Cell(formula, f"{owed.saved}{referred if food.premium is None else ''}")
    page.paragraph(owed)


def _locations(page: Page, sheet: History, locations: Sequence[Written]) -> None:
    page.heading("Premium by location")
    page.sheet.repeat_rows(page.row - 1)
    page.columns("Location", "Limit", "Storage", "Handling", "Cold storage", "Premium", figures=5)
    first = page.row
    for location, cells in zip(sheet.locations, locations, strict=True):
        figures = (cells.limit, cells.storage, cells.handling, cells.cold, cells.premium)
        if cells.gross_receipts:
            page.working(1, cells.gross_receipts)
        page.link(cells.heading, f"Location {page.row - first + 1}")
        title = Put(show.shortened(location.title, 200))
        page.add(title, *(Put(cell, look=Look.PREMIUM) for cell in figures))
    last = page.row - 1
    page.named("location_premiums", Cell(f"F{first}:F{last}"))
    if sheet.reporting:
        page.write(first - 1, 7, Put("Gross receipts", Style.WORKING))
        page.named("storage_premiums", Cell(f"C{first}:C{last}"))
        page.named("gross_receipts", Cell(f"H{first}:H{last}"))
