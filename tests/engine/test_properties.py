import ast
import decimal
import operator
import re
from fractions import Fraction

from hypothesis import given, settings

from tests.strategies import complete_quotes, typed_quotes
from tests.support import STORAGE, case, changed
from wll_desktop import rate
from wll_desktop.report.terminal import as_text

_OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}


def calculate(printed):
    """What an auditor's calculator makes of a line's arithmetic, in exact fractions."""
    for words, choose in (("least of ", min), ("greater of ", max)):
        if printed.startswith(words):
            return choose(map(calculate, printed.removeprefix(words).split(";")))
    text = printed.strip().translate(str.maketrans("×÷−", "*/-", ",$"))
    text = re.sub(r"([0-9.]+)%", r"(\1/100)", text)

    def value(node):
        if isinstance(node, ast.BinOp):
            return _OPERATORS[type(node.op)](value(node.left), value(node.right))
        if isinstance(node, ast.UnaryOp):
            return -value(node.operand)
        return Fraction(ast.get_source_segment(text, node))

    return value(ast.parse(text, mode="eval").body)


def places_of(line):
    if line.step in ("8.A", "5.B", "3.C") or line.label == "Term premium":
        return 0
    return 3 if line.label == "Interpolated factor" else 2


@settings(max_examples=150)
@given(complete_quotes)
def test_each_line_can_be_recomputed_from_what_it_shows(quote):
    sheet = rate(quote)
    assert sheet.total_premium is not None
    sections = [*(s for each in sheet.locations for s in each.sections), *sheet.policy_sections]
    balance = sheet.reporting.balance if sheet.reporting else ()
    for line in (*balance, *(line for section in sections for line in section.lines)):
        if line.result is not None:
            exact, scale = calculate(line.arithmetic), 10 ** places_of(line)
            half_up = Fraction(int(abs(exact) * scale + Fraction(1, 2)), scale)
            assert calculate(line.figure) == (half_up if exact >= 0 else -half_up), line


@settings(max_examples=20)
@given(complete_quotes)
def test_the_callers_decimal_context_makes_no_difference(quote):
    expected = as_text("", rate(quote))
    with decimal.localcontext(prec=3, rounding=decimal.ROUND_FLOOR, traps=[decimal.Inexact]):
        assert as_text("", rate(quote)) == expected


@given(typed_quotes)
def test_any_typing_gives_a_total_or_says_why_not(quote):
    sheet = rate(quote)
    errors = [notice.message for notice in sheet.notices if notice.level == "error"]
    assert (sheet.total_premium is None) == bool(errors)
    assert as_text("", sheet)


def test_an_edit_rates_only_the_location_that_it_touched():
    before = rate(case("three-locations"))
    quote = changed(before.quote, {f"{STORAGE}.limit": 1_000_000})
    after = before.again(quote)
    assert [a is b for a, b in zip(after.locations, before.locations, strict=True)] == [0, 1, 1]
    assert as_text("", after) == as_text("", rate(quote))
    quote = changed(quote, {"terms.deductible": 10_000})
    assert as_text("", after.again(quote)) == as_text("", rate(quote))
