"""The memo goes by exact content, and stays within its bound."""

import pickle
from decimal import Decimal, localcontext

from hypothesis import given, settings

from tests.strategies import typed_quotes
from tests.support import STORAGE, d, example
from wll_desktop import Quote
from wll_desktop.model.memo import is_same, memoized
from wll_desktop.model.quote import Storage


def test_equal_figures_that_print_differently_are_not_the_same():
    one, other = (example({f"{STORAGE}.group_1_rate": d(rate)}) for rate in ("0.1", "0.10"))
    assert one == other
    assert not is_same(one, other)


def test_a_copy_does_not_inherit_the_key_of_its_original():
    storage = Storage(limit=5)
    storage.content_key()
    assert is_same(storage.model_copy(update={"limit": d(6)}), Storage(limit=6))
    assert not is_same(Storage(group_1_rate=5), Storage(group_2_rate=5))


@settings(max_examples=30)
@given(typed_quotes)
def test_the_key_does_not_depend_on_how_a_quote_was_made(quote):
    backwards = dict(reversed(quote.model_dump().items()))
    assert is_same(quote, Quote.model_validate(backwards))
    assert is_same(quote, pickle.loads(pickle.dumps(quote)))


def test_it_keeps_what_is_in_use_and_forgets_the_rest():
    calls = []

    @memoized(keep=3)
    def square(number):
        calls.append(number)
        return number * number

    for number in range(1, 20):
        assert (square(0), square(number)) == (0, number * number)
    assert calls == list(range(20))
    square(19), square(1)
    assert calls[20:] == [1]


def test_a_result_does_not_depend_on_the_callers_decimal_context():
    double = memoized(keep=1)(lambda number: number * 2)
    with localcontext(prec=2):
        assert double(Decimal(12345)) == 24690
