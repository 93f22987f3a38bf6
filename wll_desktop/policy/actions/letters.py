"""Recording a letter or summary as issued."""

from ...model.errors import WllError
from ...model.issued import IssuedLetter
from ...model.limits import MOST_SIGN_OFFS
from ...model.quote import Quote


def with_letter(quote: Quote, letter: IssuedLetter) -> Quote:
    if len(quote.letters) == MOST_SIGN_OFFS:
        raise WllError(f"A quote can record no more than {MOST_SIGN_OFFS:,} letters and summaries.")
    return quote.model_copy(update={"letters": (*quote.letters, letter)})
