"""Recording a letter or summary as issued."""

from ...model.errors import WllError
from ...model.issued import IssuedLetter
from ...model.limits import MOST_DOCUMENT_ROWS, MOST_SIGN_OFFS
from ...model.quote import Quote
from ..signoff.seals import with_sealed_letter


def with_letter(quote: Quote, letter: IssuedLetter) -> Quote:
    if len(quote.letters) == MOST_SIGN_OFFS:
        raise WllError(f"A quote can record no more than {MOST_SIGN_OFFS:,} letters and summaries.")
    documents = [each.document for each in (*quote.letters, letter)]
    if sum(len(part.rows) for each in documents for part in each.sections) > MOST_DOCUMENT_ROWS:
        raise WllError(f"A quote's letters can hold no more than {MOST_DOCUMENT_ROWS:,} rows.")
    return with_sealed_letter(quote, letter)
