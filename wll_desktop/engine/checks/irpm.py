"""Steps 8.A and 5.B: the individual risk premium modification, and the plan that bounds it."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from ...model.exact import HUNDRED, MISSING, ZERO, trimmed
from ...model.parse import Unread
from ...model.quote import Terms
from ...model.rate_book import IrpmPlan, characteristic_key
from ..worksheet.annual import LocationWorksheet
from ..worksheet.builder import WorksheetBuilder
from ..worksheet.lines import NOTHING, UNMODIFIED, Phrase
from ..worksheet.notices import HouseRule, Judgment
from .deviations import deviation


def irpm(
    builder: WorksheetBuilder, terms: Terms, plan: IrpmPlan
) -> tuple[Decimal, tuple[Phrase, Phrase]]:
    """The net IRPM percent, and how the worksheet prints its factor and its source."""
    sizes: list[Decimal] = []
    total, formula = ZERO, "(1"
    readable = True
    for index, line in enumerate(terms.irpm):
        at = ("terms", "irpm", index)
        if isinstance(line.percent, Unread):
            builder.unread(line.percent, (*at, "percent"), "IRPM percent")
            readable = False
        elif line.percent:
            size, is_credit = abs(line.percent), line.percent.is_signed()
            sizes.append(size)
            total += line.percent
            formula += " − {}%" if is_credit else " + {}%"
            name = line.characteristic.strip() or f"line {index + 1}"
            kind = "credit" if is_credit else "debit"
            finding = ("{}% {}", size, kind)
            builder.judgments.append(Judgment(f"IRPM, {name}", finding, (line.reason,)))
            builder.query_fraction(line.percent, (*at, "percent"))
            if not line.reason.strip():
                builder.hold((*at, "reason"), "Give the reason for the IRPM {} for {}.", kind, name)
    if not readable:
        return MISSING, (NOTHING, NOTHING)
    if not sizes:
        return ZERO, (UNMODIFIED, ("No IRPM",))

    if total <= -HUNDRED:
        message = "The IRPM lines come to {}%, which leaves no premium. Reduce the credits."
        builder.error(("terms", "irpm"), message, total)
        return MISSING, (NOTHING, NOTHING)
    builder.house_rules.add(HouseRule.IRPM_PLAN)
    origin: Phrase = ("IRPM {}%; cap ±{}% ({})", total, plan.cap_percent, plan.source)
    if abs(total) > plan.cap_percent or (plan.has_ranges and any(_past_ranges(terms, plan))):
        origin = ("Deviation: {}", origin)
    return total, ((formula + ")", *sizes), origin)


def check_plan(
    builder: WorksheetBuilder, terms: Terms, plan: IrpmPlan, locations: Sequence[LocationWorksheet]
) -> None:
    """Record everything that is outside the IRPM plan as one deviation, with one approval."""
    if not terms.irpm:
        return
    findings = list(_past_ranges(terms, plan)) if plan.has_ranges else []
    if abs(total := terms.irpm_total) > plan.cap_percent:
        findings.insert(0, ("{}% is past the rate book's cap of ±{}%.", total, plan.cap_percent))
    if plan.qualifying_premium and any(line.percent for line in terms.irpm):
        builder.house_rules.add(HouseRule.QUALIFYING)
        sections = [(each.figures.storage, each.figures.handling) for each in locations]
        premium = sum((each.after_deductible for pair in sections for each in pair if each), ZERO)
        if locations and not premium.is_nan() and premium < plan.qualifying_premium:
            message = "The premium before IRPM, ${}, is below the ${} that qualifies."
            findings.append((message, premium, plan.qualifying_premium))
    if findings:
        finding: Phrase = (" ".join(["{}"] * len(findings)), *findings)
        at, lines = ("terms", "irpm_approval"), irpm_lines(terms)
        deviation(builder, "IRPM", total, finding, terms.irpm_approval, at, lines)


def irpm_lines(terms: Terms) -> str:
    """The IRPM lines as an approval records them. Files hold this text, so it can't change."""
    lines = (
        f"{characteristic_key(line.characteristic)} {trimmed(line.percent):+f}%".strip()
        for line in terms.irpm
        if isinstance(line.percent, Decimal) and line.percent
    )
    return "; ".join(sorted(lines))


def _past_ranges(terms: Terms, plan: IrpmPlan) -> Iterator[Phrase]:
    # Lines for one characteristic count together, or its range could be used twice.
    sums: dict[str, Decimal] = {}
    for line in terms.irpm:
        if isinstance(line.percent, Decimal) and line.percent:
            name = characteristic_key(line.characteristic)
            sums[name] = sums.get(name, ZERO) + line.percent
    listed = {characteristic_key(each.name): each for each in plan.characteristics}
    for name, percent in sums.items():
        if (entry := listed.get(name)) is None:
            yield ("The plan has no characteristic called “{}”.", name)
            continue
        kind, most = ("credit", entry.most_credit) if percent < 0 else ("debit", entry.most_debit)
        if most is not None and abs(percent) > most:
            yield ("{}: a {}% {} is past the plan's {}%.", entry.name, abs(percent), kind, most)
