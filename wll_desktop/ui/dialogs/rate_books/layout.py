"""What the edition editor asks for, tab by tab."""

from collections.abc import Mapping
from typing import NamedTuple

from ....model.fields import specs
from ....model.parse import Unit
from ....model.paths import specs_along, undotted
from ....model.rate_book import RateBook, Sourced

Kind = Unit | Mapping[str, str] | None  # a figure, a choice, or text


class EditionField(NamedTuple):
    place: str
    label: str
    kind: Kind
    help: str = ""


class EditionTable(NamedTuple):
    place: str
    label: str
    help: str
    columns: tuple[EditionField, ...]


def _field(place: str, help: str = "") -> EditionField:
    spec = specs_along(RateBook, undotted(place))[-1]
    return EditionField(place, spec.label, spec.choices or spec.unit, help)


def _table(place: str, help: str, *columns: str | EditionField) -> EditionTable:
    fields = (
        _field(f"{place}.{each}")._replace(place=each) if isinstance(each, str) else each
        for each in columns
    )
    return EditionTable(place, _field(place).label, help, tuple(fields))


_BAND_ENDS = {"under": "Under", "through": "Up to and including", "": "No upper end"}

# What heads a tab, by the place of its first entry.
LEADS = {
    "limitation_factor.source": (
        "The worksheet prints these beside the figures. If you change a table and leave its "
        "source, the source becomes this edition, so your figure never passes for the manual's."
    ),
    "cancellation.short_rate_factor": (
        "In Louisiana a cancellation must be pro rata unless a filed and approved policy provides "
        "otherwise (R.S. 22:885). Leave the first two blank unless yours does."
    ),
}

TABS: dict[str, tuple[EditionField | EditionTable, ...]] = {
    "&General": (
        *map(_field, ("name", "state", "edition")),
        _field("effective", "For policies that start on or after this date."),
        _field("loss_cost.rating_information", "For 6.A and 3.B."),
        _field("loss_cost.multiplier", "Blank if there is none."),
        _field("minimum_premium.amount", "Blank if there is none."),
        _field("round_premiums_to", "In 8.A, 5.B and 3.C."),
        _field("derived_rates.places", "For 1.C, 2.C and the reporting rate."),
    ),
    "&Factors": (
        _field("limitation_factor.default", "For 1.A, if the warehouse receipt states none."),
        _field("limitation_factor.lowest_judged", "The lowest that an underwriter may select."),
        _field("fire_load.legal_liability_factor", "For 2.A."),
        _field("fire_load.sprinkler_factor", "For 2.A, in a fully sprinklered warehouse."),
        _field("handling.load", "For 2.B."),
        _field("handling.lowest", "A load override within this range needs only a reason."),
        _field("handling.highest", "Leave both blank to make every load override a deviation."),
        _field("cold_storage.factor", "For 2.C."),
    ),
    "&Limits": (
        _field("limit_factors.between_rows", "Below the table, its lowest row applies."),
        _table(
            "limit_factors.rows",
            "Step 3.A. Rows are put in order when you save.",
            "percent",
            "factor",
        ),
    ),
    "Special &perils": (
        _table(
            "special_perils.bands",
            "Step 4.A. Each band starts where the one above it ends. An underwriter may move a "
            "load between its lowest and highest, with a reason. Any other load is a deviation.",
            EditionField("end", "Band", _BAND_ENDS),
            EditionField("efle", "EFLE", Unit.DOLLARS),
            *("load", "lowest", "highest"),
        ),
    ),
    "&Deductibles": (
        _table(
            "deductibles.rows",
            "Steps 7.A and 4.B. Below the first row there is no credit.",
            "amount",
            "factor",
        ),
    ),
    "&IRPM": (
        _field("irpm.cap_percent", "The largest net credit or debit, for all lines together."),
        _field("irpm.qualifying_premium", "Before IRPM. Blank if any risk qualifies."),
        _table(
            "irpm.characteristics",
            "Leave a maximum blank if only the cap applies. If you give any maximum, using a "
            "characteristic that is not listed here becomes a deviation.",
            *("name", "most_credit", "most_debit"),
        ),
    ),
    "&Cancelling and signing": (
        _field(
            "cancellation.short_rate_factor",
            "Multiplies the return when the insured asks to cancel. Blank is pro rata.",
        ),
        _field(
            "cancellation.least_retained_percent",
            "The share of the premium that is kept when the insured cancels after the first day.",
        ),
        _field("signer_as_approver", "Whether whoever approved a deviation may also sign."),
    ),
    "&Underwriting": (
        _field("referral.limit_over", "At any one location. Blank refers none."),
        _field("referral.premium_over", "The annual premium. Blank refers none."),
        _field("referral.credit_over_percent", "The net IRPM credit. Blank refers none."),
        _table(
            "coverages",
            "Every new quote starts with these coverages. Give a flat annual premium, or a percent "
            "of the locations' premium, or neither.",
            *("name", "limit", "premium", "percent"),
        ),
    ),
    "S&ources": tuple(
        EditionField(f"{spec.key}.source", spec.label, None)
        for spec in specs(RateBook).values()
        if spec.part and issubclass(spec.part, Sourced)
    ),
}
