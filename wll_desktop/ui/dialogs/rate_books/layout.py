"""What the edition editor asks for, tab by tab."""

from typing import NamedTuple

from ....model.parse import Unit

Kind = Unit | dict[str, str] | None  # a figure, a choice, or text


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


def _source(table: str, label: str = "Source") -> EditionField:
    return EditionField(f"{table}.source", label, None)


_RANGE = "Leave both ends blank to make any other load a departure."
BAND_ENDS = {"under": "Under", "through": "Up to and including", "": "No upper end"}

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
        EditionField("name", "Name", None),
        EditionField("state", "State", None),
        EditionField("edition", "Edition", None),
        EditionField(
            "effective", "Effective date", Unit.DATE, "For policies that start on or after it."
        ),
        EditionField("loss_cost.rating_information", "Loss cost", Unit.FACTOR, "For 6.A and 3.B."),
        EditionField(
            "loss_cost.multiplier", "Loss cost multiplier", Unit.FACTOR, "Blank if there is none."
        ),
        EditionField(
            "minimum_premium.amount", "Minimum premium", Unit.DOLLARS, "Blank if there is none."
        ),
        EditionField(
            "round_premiums_to",
            "Round premiums to",
            {"dollar": "The dollar", "cent": "The cent"},
            "In 8.A, 5.B and 3.C.",
        ),
        EditionField(
            "derived_rates.places",
            "Places in derived rates",
            Unit.QUANTITY,
            "1.C, 2.C and reporting.",
        ),
    ),
    "&Factors": (
        EditionField(
            "limitation_factor.default",
            "Limitation factor",
            Unit.MULTIPLE,
            "1.A, if none is stated.",
        ),
        EditionField(
            "limitation_factor.lowest_judged", "Lowest judged factor", Unit.MULTIPLE, "1.A."
        ),
        EditionField(
            "fire_load.legal_liability_factor", "Legal liability factor", Unit.FACTOR, "2.A."
        ),
        EditionField(
            "fire_load.sprinkler_factor",
            "Sprinkler factor",
            Unit.FACTOR,
            "2.A, if fully sprinklered.",
        ),
        EditionField("handling.load", "Handling load", Unit.RATE, "2.B."),
        EditionField(
            "handling.lowest",
            "Lowest handling load",
            Unit.RATE,
            "Within the range, a reason is enough.",
        ),
        EditionField("handling.highest", "Highest handling load", Unit.RATE, _RANGE),
        EditionField("cold_storage.factor", "Cold storage factor", Unit.FACTOR, "2.C."),
    ),
    "&Limits": (
        EditionField(
            "limit_factors.between_rows",
            "Between two rows",
            {
                "next_higher": "The higher row",
                "next_lower": "The lower row",
                "interpolate": "Interpolate",
            },
            "Below the table, its lowest row applies.",
        ),
        EditionTable(
            "limit_factors.rows",
            "Limit factors",
            "Step 3.A. Rows are put in order when you save.",
            (
                EditionField("percent", "Limit ÷ EFLE", Unit.PERCENT),
                EditionField("factor", "Factor", Unit.FACTOR),
            ),
        ),
    ),
    "Special &perils": (
        EditionTable(
            "special_perils.bands",
            "Special perils",
            "Step 4.A. Each band starts where the one above it ends. An underwriter may move a "
            "load between its lowest and highest, with a reason. Any other load is a departure.",
            (
                EditionField("end", "Band", BAND_ENDS),
                EditionField("efle", "EFLE", Unit.DOLLARS),
                EditionField("load", "Load", Unit.RATE),
                EditionField("lowest", "Lowest", Unit.RATE),
                EditionField("highest", "Highest", Unit.RATE),
            ),
        ),
    ),
    "&Deductibles": (
        EditionTable(
            "deductibles.rows",
            "Deductibles",
            "Steps 7.A and 4.B. Below the first row there is no credit.",
            (
                EditionField("amount", "Deductible", Unit.DOLLARS),
                EditionField("factor", "Factor", Unit.FACTOR),
            ),
        ),
    ),
    "&IRPM": (
        EditionField("irpm.cap_percent", "Cap", Unit.PERCENT, "On all lines together, either way."),
        EditionField(
            "irpm.qualifying_premium",
            "Premium to qualify",
            Unit.DOLLARS,
            "Before IRPM. Blank if any risk qualifies.",
        ),
        EditionTable(
            "irpm.characteristics",
            "IRPM characteristics",
            "Leave a limit blank if only the cap applies. If you give any limit, using a "
            "characteristic that is not listed here becomes a departure.",
            (
                EditionField("name", "Characteristic", None),
                EditionField("most_credit", "Most credit", Unit.PERCENT),
                EditionField("most_debit", "Most debit", Unit.PERCENT),
            ),
        ),
    ),
    "&Cancelling and signing": (
        EditionField(
            "cancellation.short_rate_factor",
            "Short rate factor",
            Unit.FACTOR,
            "Multiplies the return when the insured asks to cancel. Blank is pro rata.",
        ),
        EditionField(
            "cancellation.least_retained_percent",
            "Least retained",
            Unit.PERCENT,
            "Of the written premium, when the insured asks and it isn't flat.",
        ),
        EditionField(
            "signer_as_approver",
            "Signer as approver",
            {"": "Allowed", "forbidden": "Forbidden"},
            "Whether whoever approved a departure may also sign.",
        ),
    ),
    "S&ources": (
        _source("limitation_factor", "Limitation factor (1.A)"),
        _source("fire_load", "Fire load (2.A)"),
        _source("limit_factors", "Limit factors (3.A)"),
        _source("special_perils", "Special perils (4.A)"),
        _source("loss_cost", "Loss cost (6.A)"),
        _source("deductibles", "Deductibles (7.A)"),
        _source("irpm", "IRPM plan (8.A)"),
        _source("handling", "Handling (2.B)"),
        _source("cold_storage", "Cold storage (2.C)"),
        _source("derived_rates", "Derived rates"),
        _source("minimum_premium", "Minimum premium source"),
        _source("cancellation", "Cancellation source"),
    ),
}
