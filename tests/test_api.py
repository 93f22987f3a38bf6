"""What pydantic lets a program do to a quote."""

import pickle
import warnings

import pytest
from hypothesis import given, settings

from tests.strategies import complete_quotes, typed_quotes
from tests.support import book, example, policy_case, signed
from wll_desktop import Quote, WllError, export, rate, save


@settings(max_examples=30)
@given(complete_quotes | typed_quotes)
def test_a_dump_reads_back_the_same_without_a_warning(quote):
    with warnings.catch_warnings(action="error"):
        assert Quote.model_validate_json(quote.model_dump_json()) == quote
        assert Quote.model_validate(quote.model_dump()) == quote


def test_a_signed_policy_stays_signed_through_a_dump():
    again = Quote.model_validate_json(signed(policy_case("reinstate")).model_dump_json())
    assert all(each.is_signed for each in rate(again).signables)
    assert "locations" in Quote.model_json_schema()["properties"]


def with_terms(**update):
    return example().model_copy(update={"terms": example().terms.model_copy(update=update)})


def test_what_is_put_in_by_model_copy_is_read_as_a_file_would_be():
    assert rate(with_terms(deductible="5,000")).total_premium == 6750
    assert rate(with_terms(irpm=[{"percent": -10, "reason": "x"}])).total_premium == 6750
    assert rate(example(), book({"fire_load.legal_liability_factor": "0.25"})).total_premium == 5250


@pytest.mark.parametrize(
    ("quote", "words"),
    [
        (with_terms(deductible="lots"), "terms.deductible: “lots” is not a number"),
        (with_terms(deductible=5000.0), "is a float"),
        (with_terms(deductable=5000), "Is it “deductible”"),
        (example().model_copy(update={"changes": [{"set": {"terms.deductible": 5e3}}]}), "a float"),
        (example().model_copy(update={"changes": [{"set": {"remarks": b"x"}}]}), "holds a bytes"),
        ("quote.wll", "should be a Quote"),
    ],
)
def test_or_is_refused_by_name(tmp_path, quote, words):
    for act in (
        rate,
        lambda q: save(q, tmp_path / "q.wll"),
        lambda q: export(q, tmp_path / "q.pdf"),
    ):
        with pytest.raises(WllError, match=words):
            act(quote)


def test_a_worksheet_can_be_compared_and_sent_to_another_process():
    rated = rate(signed(policy_case("reporting-change")))
    again = pickle.loads(pickle.dumps(rated))
    assert rated == rate(again.quote)
    assert repr(again.policy.transactions) == "(<Endorsement 1 (May 16, 2027): 126>,)"
