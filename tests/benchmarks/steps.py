"""Steps 1.A to 8.A, three ways."""

import json
import timeit
from decimal import ROUND_HALF_UP, Decimal, localcontext
from statistics import median

from tests.support import STORAGE, example
from wll_desktop.engine.checks.location import checked_storage
from wll_desktop.engine.checks.terms import policy_modifiers
from wll_desktop.engine.storage import premium
from wll_desktop.engine.worksheet import wording
from wll_desktop.engine.worksheet.builder import WorksheetBuilder
from wll_desktop.files.rate_books import bundled_book
from wll_desktop.model.exact import EXACT
from wll_desktop.model.quote import IrpmLine

D = Decimal
INPUTS = {
    "receipts": D(20000),
    "factor": D(250),
    "limit": D(4000000),
    "g1": D("0.15"),
    "g2": D("0.05"),
    "sprinklered": D(40),
    "cost": D("0.8"),
    "multiplier": D("1.35"),
    "deductible": D(5000),
    "irpm": D(-5),
}
BOOK = bundled_book()
LIMITS = [(row.percent, row.factor) for row in reversed(BOOK.limit_factors.rows)]
DEDUCTIBLES = [(row.amount, row.factor) for row in reversed(BOOK.deductibles.rows)]
CENT, ONE, HALF, TENTH, HUNDRED = D("0.01"), D(1), D("0.5"), D("0.1"), D(100)
SMALL, MEDIUM, LARGE = (band.load for band in BOOK.special_perils.bands)


def bare(receipts, factor, limit, g1, g2, sprinklered, cost, multiplier, deductible, irpm):
    """The arithmetic alone: no checks, lines or sources."""
    efle = (receipts * factor).quantize(CENT, ROUND_HALF_UP)
    basis = max(efle, limit)
    fire = ((g1 + g2) * HALF * basis / HUNDRED).quantize(CENT, ROUND_HALF_UP)
    fire = (fire * (ONE + TENTH * sprinklered / HUNDRED)).quantize(CENT, ROUND_HALF_UP)
    if limit < efle:
        ratio = limit * HUNDRED / efle
        fire = (fire * next(f for percent, f in LIMITS if ratio <= percent)).quantize(
            CENT, ROUND_HALF_UP
        )
    load = SMALL if efle < 250_000 else MEDIUM if efle <= 500_000 else LARGE
    amount = fire + (basis / HUNDRED * load).quantize(CENT, ROUND_HALF_UP)
    amount = (amount * cost * multiplier).quantize(CENT, ROUND_HALF_UP)
    credit = next((f for least, f in DEDUCTIBLES if deductible >= least), ONE)
    amount = (amount * credit).quantize(CENT, ROUND_HALF_UP)
    return (amount * (ONE + irpm / HUNDRED)).quantize(ONE, ROUND_HALF_UP)


def zen_decision():
    import zen

    def sums(**formulas):
        rows = [{"id": key, "key": key, "value": value} for key, value in formulas.items()]
        return "expressionNode", {"expressions": rows, "passThrough": True}

    def table(given, wanted, rules):
        return "decisionTableNode", {
            "hitPolicy": "first",
            "passThrough": True,
            "inputs": [{"id": "in", "name": given, "field": given}],
            "outputs": [{"id": "out", "name": wanted, "field": wanted}],
            "rules": [{"_id": str(n), "in": a, "out": str(b)} for n, (a, b) in enumerate(rules)],
        }

    chain = [
        ("inputNode", {}),
        sums(
            efle="round(receipts * factor, 2)",
            basis="max([$.efle, limit])",
            dry="round((g1 + g2) * 0.5 * $.basis / 100, 2)",
            basic="round($.dry * (1 + 0.1 * sprinklered / 100), 2)",
            ratio="limit * 100 / $.efle",
        ),
        table("ratio", "share", [*((f"<= {percent}", f) for percent, f in LIMITS), ("", 1)]),
        table("efle", "load", [("< 250000", SMALL), ("<= 500000", MEDIUM), ("", LARGE)]),
        table("deductible", "credit", [*((f">= {least}", f) for least, f in DEDUCTIBLES), ("", 1)]),
        sums(
            actual="round(basic * share, 2)",
            special="round(basis / 100 * load, 2)",
            loads="$.actual + $.special",
            costed="round($.loads * cost * multiplier, 2)",
            net="round($.costed * credit, 2)",
            premium="round($.net * (1 + irpm / 100))",
        ),
        ("outputNode", {}),
    ]
    nodes = [
        {"id": str(n), "name": str(n), "type": kind, "content": content}
        for n, (kind, content) in enumerate(chain)
    ]
    edges = [
        {"id": f"e{n}", "sourceId": str(n), "targetId": str(n + 1)} for n in range(len(chain) - 1)
    ]
    return zen.ZenEngine().create_decision(json.dumps({"nodes": nodes, "edges": edges}))


QUOTE = example(
    {
        f"{STORAGE}.sprinklered_percent": INPUTS["sprinklered"],
        "terms.loss_cost": INPUTS["cost"],
        "terms.loss_cost_multiplier": INPUTS["multiplier"],
        "terms.deductible": INPUTS["deductible"],
        "terms.irpm": (
            IrpmLine(characteristic="Protection", percent=INPUTS["irpm"], reason="Alarm"),
        ),
    }
)


def ours():
    """From the entries to the lines, with every check, and without the memo."""
    with localcontext(EXACT):
        builder, storage = WorksheetBuilder(), QUOTE.locations[0].storage
        terms = policy_modifiers.__wrapped__(QUOTE.terms, BOOK)
        exposure, risk, loads = checked_storage(builder, storage, ("locations", 0, "storage"), BOOK)
        steps = premium(loads.both, terms.modifiers, BOOK)
        wording.exposure_lines(builder, storage, exposure, BOOK)
        wording.load_lines(builder, risk, loads, BOOK)
        wording.premium_lines(builder, "storage", loads.both, terms, steps)
        builder.section("storage", "Storage")
        return steps.premium


def measure(_folder):
    decision, floats = zen_decision(), {key: float(value) for key, value in INPUTS.items()}
    figures = tuple(INPUTS.values())
    ways = [
        lambda: bare(*figures),
        ours,
        lambda: decision.evaluate(floats, {"trace": True})["result"]["premium"],
    ]
    assert [way() for way in ways] == [7092] * 3
    # Short turns, so that a busy moment on the machine falls on all three alike.
    rounds = [[timeit.timeit(way, number=100) * 10_000 for way in ways] for _ in range(200)]
    plain, steps, zen = map(median, zip(*rounds, strict=True))
    yield f"Steps: {steps:.1f} µs; bare function {plain:.1f} µs; {steps / plain:.1f}×", None
    yield f"Steps: zen-engine with trace {zen:.0f} µs; {zen / steps:.1f}× slower", zen >= 5 * steps
