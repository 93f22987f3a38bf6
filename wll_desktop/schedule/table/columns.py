"""The columns that a schedule may have, and how a heading shows which one it is.

Headings are compared in the form that `vocabulary.plain` gives them.
"""

from typing import NamedTuple

from ...model.fields import FieldSpec, specs
from ...model.quote import ColdStorage, Handling, Liability, Location, Storage


class KnownColumn(NamedTuple):
    title: str  # the template's heading, which scripts rely on
    spec: FieldSpec | None  # the field that it fills, which gives its label and unit
    other_names: str  # other headings that mean this column, the clearest first, between commas
    # Any heading means this column if it matches `subject` and all its words are among `words`.
    subject: str = ""
    words: str = ""
    hint: str = ""  # a pattern for other headings that may mean this column

    @property
    def label(self) -> str:
        return self.spec.label if self.spec else self.title


MONEY = r"\b(receipts|billing|rent)\b"
_MONEY_OR_PERIOD = rf"(?=.*({MONEY}|\b(monthly|annual)\b))"
_OF_RECEIPTS = (
    "receipts billing gross total amount actual expected per each from for of the location "
    "annual annualized year yr annum p a 12 months ttm typical usual anticipated"
)
_OF_A_SERVICE = f"{_OF_RECEIPTS} monthly quarterly quarter weekly week warehouse"
_OF_A_RATE = "group rate rates basic contents bpp property iso"
_COLD = r"cold|refrig|freez|frozen|reefer|cooler|chill|climate|temp\w* control|\btc\b"
_HANDLING = (
    r"handling|processing|\bin (and )?out\b|(in|out)bound|labou?r|throughput|cross ?dock|pick"
)

COLUMNS = {
    "name": KnownColumn(
        "Location",
        specs(Location)["name"],
        "location name, name, loc, loc name, warehouse, warehouse name, site, site name, facility, "
        "facility name, premises, premises name, property name, building name, property, "
        "building, description, location description, loc description, insured location, "
        "name of location, building description, loc #, location #, "
        "site #, location id, loc id, site id, premises #, prem #, warehouse #, warehouse location",
    ),
    "address": KnownColumn(
        "Address",
        specs(Location)["address"],
        "house #, st #, suite, town, st, province, postcode",
        r"\b(address|street|city|town|state|zip|postal)\b",
        "address street city town state st prov province zip postal code 1 2 3 4 line # "
        "name and full location loc site warehouse facility physical property premises "
        "building risk",
    ),
    "limit": KnownColumn(
        "Limit",
        specs(Storage)["limit"],
        "loi, amount of insurance, occurrence limit, storage limit, policy limit",
        r"\b(limits?|wll|legal|bailees?)\b|^warehouse\w* (s )?liability",
        "limit limits wll legal liability warehouse warehouseman warehousemans warehousemen "
        "warehousemens s operator operators bailee bailees of insurance coverage amount requested "
        "desired per each location max maximum customers goods needed for any one",
        r"\blimits?\b|\bcover(age)?\b|\bwh?ll?\b|legal|bailee|(sum|amount) insured|insured amount"
        r"|\b(lmts?|lim(?! fac))\b|^(max\w* |total |warehouse )?liability( amount)?$"
        r"|custody|\bccc\b|of others|(customer|client)s?( s)? (goods|property|stock|inventory)",
    ),
    "monthly_receipts": KnownColumn(
        "Monthly storage receipts",
        specs(Liability)["monthly_receipts"],
        "monthly receipts, receipts per month",
        rf"{_MONEY_OR_PERIOD}.*\bstorage\b",
        f"{_OF_A_SERVICE} storage dry ambient recurring",
        rf"^(?!.*({_COLD}|{_HANDLING})).*(storage|warehousing|monthly)",
    ),
    "factor": KnownColumn(
        "Limitation factor",
        specs(Liability)["factor"],
        "lim factor, factor in the receipt",
        r"\b(limitation|factor|multiple|multiplier)\b",
        "limitation factor multiple multiplier storage monthly receipt receipts liability of "
        "warehouse x times limit",
        r"limitation|multipl|\bmult\b|(receipts?|liability|limit) factor|times|\bx\b|\bcap\b"
        r"|\blol\b|(receipt|contract|liability) (terms|limit|basis)|released|receipt\b"
        r"|months|damages",
    ),
    "basis": KnownColumn(
        "Liability unit",
        specs(Liability)["basis"],
        "unit, liability basis, basis, unit of measure, uom",
    ),
    "quantity": KnownColumn(
        "Quantity",
        specs(Liability)["quantity"],
        "qty, units, units stored, pounds, lbs, boxes, cases, cubic feet, cu ft, pounds stored, "
        "boxes stored, cases stored, cubic feet stored",
        hint=r"pounds|lbs|boxes|cases|cartons|weight|quantity",
    ),
    "amount": KnownColumn(
        "Liability per unit",
        specs(Liability)["amount"],
        "per unit, per unit liability, amount per unit, liability per pound, per pound, per lb, "
        "liability per lb, liability per box, per box, liability per case, liability per cubic "
        "foot, per cubic foot",
        hint=r"(liability|limit).*\b(unit|pounds?|lbs?|cwt|box|case|carton|package|cubic|cu)\b",
    ),
    "combine": KnownColumn("Sum or least", None, "combine"),
    "group_1_rate": KnownColumn(
        "Group I rate",
        specs(Storage)["group_1_rate"],
        "g 1, bg 1, g 1 rate, bg 1 rate",
        r"group 1\b|fire rate",
        f"{_OF_A_RATE} 1 fire",
        r"group 1\b|\bfire\b|^(\w+ )?rates?( 1)?$|\bb?g ?1\b",
    ),
    "group_2_rate": KnownColumn(
        "Group II rate",
        specs(Storage)["group_2_rate"],
        "extended coverage, g 2, bg 2, g 2 rate, bg 2 rate",
        r"group 2\b|\b(ec|extended coverage) rate",
        f"{_OF_A_RATE} 2 ec extended coverage",
        r"group 2\b|\be ?c\b|extended|^(?!fire)(\w+ )?rates?( 2)?$|\bb?g ?2\b",
    ),
    "sprinklered_percent": KnownColumn(
        "Sprinklered %",
        specs(Storage)["sprinklered_percent"],
        "spk",
        r"\bsprinkler(s|ed)?\b",
        "sprinkler sprinklers sprinklered share coverage protection protected area of building "
        "fire automatic auto system type fully is the it installed has present equipped",
        r"(spri?n?k|\bspk|spnk|^a ?s$|suppression)"
        r"(?!.*\b(heads?|year|age|date|leak\w*|code|test\w*|insp\w*|density|contractor)\b)",
    ),
    "annual_gross_receipts": KnownColumn(
        "Annual gross receipts",
        specs(Location)["annual_gross_receipts"],
        "annual gross",
        r"(?=.*\breceipts\b).*\b(gross|total|annual)\b",
        _OF_RECEIPTS,
        rf"^(?!.*({_COLD}|{_HANDLING}|storage)).*({MONEY}|gross)",
    ),
    "handling": KnownColumn(
        "Handling receipts",
        specs(Handling)["receipts"],
        "handling",
        rf"{_MONEY_OR_PERIOD}.*\b(handling|processing)\b",
        f"{_OF_A_SERVICE} handling processing and",
        _HANDLING,
    ),
    "cold_storage": KnownColumn(
        "Cold storage receipts",
        specs(ColdStorage)["receipts"],
        "cold storage",
        rf"{_MONEY_OR_PERIOD}.*\b(cold|refrigerated)\b",
        f"{_OF_A_SERVICE} cold refrigerated storage",
        _COLD,
    ),
    "qualifier": KnownColumn(
        "Currency or scale", None, "currency, currency code, ccy, cur, curr, scale"
    ),
}
PLACES = ("name", "address")
# The unit of each column that holds figures.
FIGURES = {key: each.spec.unit for key, each in COLUMNS.items() if each.spec and each.spec.unit}


def template() -> bytes:
    """A blank schedule, as CSV."""
    titles = (column.title for key, column in COLUMNS.items() if key != "qualifier")
    return (",".join(titles) + "\r\n").encode("utf-8-sig")
