"""Quotes to export, each with the entries that are then changed in its workbook."""

from decimal import Decimal
from random import Random

from tests import support
from tests.support import STORAGE, book, case, changed, d, example
from wll_desktop.model import quote as q
from wll_desktop.model.rate_book import Characteristic, MinimumPremium

RULES = ("next_higher", "next_lower", "interpolate")
MINIMUM = MinimumPremium(source="Example rule 9", amount=9_000)
RANGES = {
    "special_perils.bands.2.lowest": d("0.05"),
    "special_perils.bands.2.highest": d("0.08"),
    "handling.lowest": d("0.15"),
    "handling.highest": d("0.30"),
}


def many(entries, changes=()):
    """The example with a location for each set of entries, so one workbook tries them all."""
    quote = example(changes)
    places = {
        f"locations.{index}.{key}": value
        for index, each in enumerate(entries)
        for key, value in each.items()
    }
    return changed(quote, {"locations": quote.locations * len(entries)}), places


def _rows_of_the_table(rule):
    efle = Decimal("1234567.80")
    limits = [efle * percent / 100 for percent in (100, 90, 80, 75, 40)]
    limits = [limit + d(cent) for limit in limits for cent in ("-0.01", "0", "0.01")]
    limits += [d(1), efle * d("0.85"), efle * d("0.701"), efle * d("0.405"), efle * 3]
    row = {"storage.liability.0.monthly_receipts": efle, "storage.liability.0.factor": 1}
    entries = [row | {"storage.limit": round(limit, 2)} for limit in limits]
    return many(entries, {"rate_book": book({"limit_factors.between_rows": rule})})


def _band_edges():
    edges = [d(edge) + d(cent) for edge in (250_000, 500_000) for cent in ("-0.01", "0", "0.01")]
    row = "storage.liability.0"
    entries = [{f"{row}.monthly_receipts": efle, f"{row}.factor": 1} for efle in edges]
    entries += [{"storage.load": d(load)} for load in ("0.06", "0.05", "0.08", "0.081", "0")]
    return many(entries, {"rate_book": book(RANGES)})


def _halves():
    """Each puts 2.A and 4.A on an exact half cent, or as near to one as a cent of limit can."""
    random, entries = Random(5), []
    for size in range(24):
        limit = random.randrange(10 ** (3 + size // 4), 10 ** (4 + size // 4)) * 100 + 50
        entries.append(
            {
                "storage.limit": limit - d("0.01") * (size % 4 == 3),
                "storage.liability.0.monthly_receipts": d("1.005"),
                "storage.liability.0.factor": 1 + 2 * size,
                "storage.group_1_rate": d(random.randrange(1, 40) * 4) / 100,
                "storage.group_2_rate": d("0.02"),
                "storage.load": d(random.randrange(40) * 2 + 1) / 100,
            }
        )
    return many(entries)


def _figure(random, low, high, places=2):
    return Decimal(random.randint(int(low * 10**places), int(high * 10**places))).scaleb(-places)


def _maybe(random, *bounds):
    return _figure(random, *bounds) if random.random() < 0.6 else None


def _entries(random, quote):
    """A figure for every entry of a quote of this shape."""
    found = {
        "terms.deductible": random.choice([None, 1_000, 2_500, 5_000, 7_500, 10_000, 25_000]),
        "terms.loss_cost": _maybe(random, 0.1, 3, 3),
        "terms.loss_cost_multiplier": _maybe(random, 0.5, 3, 2),
        "terms.irpm.0.percent": _maybe(random, -20, 20, 1),
        "terms.irpm.1.percent": _maybe(random, -20, 20, 0),
        "adulterated_food.premium": _maybe(random, 0, 900),
    }
    for index, location in enumerate(quote.locations):
        own = {
            "storage.limit": _figure(random, 1, 900, 0) * random.choice([500, 1_001, 10_000]),
            "storage.group_1_rate": _figure(random, 0, 1, random.choice([2, 4])),
            "storage.group_2_rate": _figure(random, 0, 1, 3),
            "storage.sprinklered_percent": _maybe(random, 0, 100, 0),
            "storage.load": _maybe(random, 0.03, 0.1, 3),
        }
        for number, row in enumerate(location.storage.liability):
            stated = _maybe(random, 1, 600, 0)
            figures = {
                "monthly_receipts": _figure(random, 100, 9_000),
                "factor": stated,
                "judged_factor": None if stated else _maybe(random, 250, 500, 0),
                "quantity": _figure(random, 1_000, 900_000, 1),
                "amount": _figure(random, 0.1, 4, 3),
            }
            used = {key: figures[key] for key in figures if key not in row.unused_keys}
            own |= {f"storage.liability.{number}.{key}": value for key, value in used.items()}
        if len(location.storage.liability) > 1:
            own["storage.combine"] = random.choice(["sum", "least"])
        if location.handling:
            own["handling.receipts"] = _figure(random, 0, 900_000)
            own["handling.load"] = _maybe(random, 0.1, 0.4)
        if location.cold_storage:
            own["annual_gross_receipts"] = _figure(random, 50_000, 2_000_000)
            own["cold_storage.receipts"] = _figure(random, 0, 900_000, 0)
        found |= {f"locations.{index}.{key}": value for key, value in own.items()}
    return found


def seeded(seed):
    random, bases = Random(seed), ["monthly_charge", "monthly_charge", "pound", "box", "cubic_foot"]
    locations = [
        q.Location(
            storage=q.Storage(
                liability=[{"basis": random.choice(bases)} for _ in range(random.randint(1, 3))]
            ),
            handling=random.choice([None, q.Handling()]),
            cold_storage=random.choice([None, q.ColdStorage()]),
        )
        for _ in range(5)
    ]
    rules = RANGES | {
        "limit_factors.between_rows": RULES[seed % 3],
        "round_premiums_to": ("dollar", "cent")[seed % 2],
        "loss_cost.rating_information": _maybe(random, 0.5, 2),
        "loss_cost.multiplier": _maybe(random, 1, 2),
        "minimum_premium": random.choice([None, MINIMUM]),
        "irpm.characteristics": (Characteristic(name="Management", most_credit=10, most_debit=5),),
    }
    rate_book = book(rules)
    places = rate_book.derived_rates.model_copy(update={"places": seed % 5})
    quote = q.Quote(
        terms=q.Terms(irpm=[{"characteristic": "Management"}, {"characteristic": "management "}]),
        locations=locations,
        adulterated_food=q.AdulteratedFood(),
        rate_book=changed(rate_book, {"derived_rates": places}),
    )
    return changed(quote, _entries(random, quote)), _entries(random, quote)


def policy_case(name, changes=()):
    return changed(support.policy_case(name), dict(changes))


_COMPANY = example({"rate_book": book({"loss_cost.rating_information": d("0.8")})})
_FLOOR = example({"rate_book": book({"minimum_premium": MINIMUM})})

CHANGED = {
    **{f"the table of 3.A, {rule}": _rows_of_the_table(rule) for rule in RULES},
    "band edges and load overrides": _band_edges(),
    "exact halves": _halves(),
    **{f"seed {seed}": seeded(seed) for seed in range(6)},
    "a deductible just under a row": (example(), {"terms.deductible": d("2499.99")}),
    "a half dollar in 8.A": (example(), {"terms.loss_cost": d("1.0002"), "terms.deductible": 0}),
    "the book's loss cost": (changed(_COMPANY, {"terms.loss_cost": 2}), {"terms.loss_cost": None}),
    "no loss cost": (example(), {"terms.loss_cost": None, "terms.loss_cost_multiplier": None}),
    "rises past the minimum": (_FLOOR, {"terms.loss_cost": d("1.21")}),
    "falls to the minimum": (changed(_FLOOR, {"terms.loss_cost": 2}), {"terms.loss_cost": 1}),
    "a renewal for six months": (
        policy_case("six-months", {"policy.expiring_premium": 8_000}),
        {"terms.deductible": 5_000},
    ),
    "a percent coverage follows the locations": (
        policy_case("coverages"),
        {"terms.loss_cost": d("1.37"), "coverages.2.premium": d("410.25")},
    ),
    "a coverage declined, and another priced by percent": (
        policy_case("coverages"),
        {
            "coverages.1.declined": True,
            "coverages.2.premium": None,
            "coverages.2.percent": d("1.5"),
        },
    ),
    "the reporting rate": (case("every-section"), {f"{STORAGE}.limit": 3_000_000}),
    "reporting on an odd term": (policy_case("reporting-odd-term"), {"terms.loss_cost": d("1.37")}),
    "no deductible table": (
        example({"rate_book": book({"deductibles.rows": ()})}),
        {"terms.deductible": 5_000},
    ),
}

RULES_CHANGED = (
    changed(case("every-section"), {"rate_book": book({"minimum_premium": MINIMUM})}),
    {
        "rate_book.limit_factors.between_rows": "interpolate",
        "rate_book.round_premiums_to": "cent",
        "rate_book.minimum_premium.amount": 90_000,
        "rate_book.fire_load.sprinkler_factor": d("1.25"),
    },
)

# Each has the entry, and words from the message that it must bring.
IMPOSSIBLE = {
    "blank limit": ({f"{STORAGE}.limit": None}, "Enter the limit of insurance."),
    "vast limit": ({f"{STORAGE}.limit": 9 * 10**14}, "can't hold to the cent"),
    "negative deductible": ({"terms.deductible": -1}, "deductible can't be negative"),
    "an error for a loss cost": ({"terms.loss_cost": "=1/0"}, "loss cost must be a number"),
    "credits of 100%": ({"terms.irpm.0.percent": -100}, "leave no premium"),
    "an unknown rule": ({"rate_book.limit_factors.between_rows": "nearest"}, "must be one of"),
}

_ROW = "storage.liability.0"
IMPOSSIBLE_AT_A_LOCATION = [
    ({"storage.limit": 0}, "must be above zero"),
    ({"storage.limit": "4,000"}, "limit of insurance must be a number"),
    ({"storage.group_1_rate": None}, "Enter the Group I rate."),
    ({"storage.sprinklered_percent": 101}, "can't be more than 100"),
    ({"storage.load": -1}, "can't be negative"),
    ({f"{_ROW}.monthly_receipts": 0}, "comes to zero"),
    ({f"{_ROW}.factor": None, f"{_ROW}.judged_factor": 249}, "from 250 to 500"),
    ({f"{_ROW}.judged_factor": 300}, "not both"),
]
