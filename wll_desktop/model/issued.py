"""A document that left the company, kept as the text that was printed.

A copy is laid out from this record alone, so no later edit, rate or wording can alter it.
"""

from typing import Annotated, Literal

from .fields import field
from .limits import MOST_DOCUMENT_ROWS, MOST_ROWS, at_most
from .parts import Count, Day, Dollars, Part, Text

MOST_COLUMNS = 8
Cells = Annotated[tuple[Text, ...], at_most(MOST_COLUMNS)]
Emphasis = Literal["strong", "total"]
SectionStyle = Literal["table", "facts", "numbered", "text"]
LetterKind = Literal["quote_letter", "policy_summary", "transaction_summary"]

_KINDS = {
    "quote_letter": "Quote letter",
    "policy_summary": "Policy summary",
    "transaction_summary": "Transaction summary",
}


class DocumentRow(Part):
    cells: Cells = field("cells", "Cell", ())
    emphasis: Emphasis | None = field("emphasis", "Emphasis")


class DocumentSection(Part):
    style: SectionStyle = field("style", "Style", "table")
    heading: Text = field("heading", "Heading", "")  # blank if it continues the section before
    aside: Text = field("aside", "Words beside the heading", "")
    columns: Cells = field("columns", "Column", ())  # the titles of a table's columns
    figure_columns: Count = field("figure_columns", "Columns of figures")  # the last so many
    rows: Annotated[tuple[DocumentRow, ...], at_most(MOST_DOCUMENT_ROWS)] = field("rows", "Row", ())


class Document(Part):
    """Every word and figure of a letter, summary or statement, in the order that they print."""

    company: Text = field("company", "Company", "")
    company_address: Text = field("company_address", "Company's address", "")
    mark: Text = field("mark", "Mark", "")  # on every page, such as INDICATION
    title: Text = field("title", "Title", "")
    insured: Text = field("insured", "Insured", "")
    # The box on page one: what its amount is, the amount, and a sentence about it.
    caption: Text = field("caption", "Caption", "")
    figure: Text = field("figure", "Amount", "")
    remark: Text = field("remark", "Remark", "")
    facts: Annotated[tuple[DocumentRow, ...], at_most(MOST_ROWS)] = field("facts", "Fact", ())
    sections: Annotated[tuple[DocumentSection, ...], at_most(MOST_ROWS)] = field(
        "sections", "Section", ()
    )
    signer: Text = field("signer", "Signer", "")  # the underwriter's name and title
    # The fingerprint of the sign-off whose picture is printed. The picture is stored only there.
    signature_of: Text = field("signature_of", "Sign-off", "")
    foot: Text = field("foot", "Footer", "")


class IssuedLetter(Part):
    """A quote letter, policy summary or transaction summary, as it was issued."""

    kind: LetterKind = field("kind", "Kind", "quote_letter", choices=_KINDS)
    date: Day = field("date", "Date issued")
    version: Count = field("version", "Signed version")  # of the quote that it was made from
    transaction: Count = field("transaction", "Transaction")  # from 1, for a transaction summary
    amount: Dollars = field("amount", "Amount")  # the one in its box; negative for a return
    document: Document = field("document", "Document", Document.blank())
    seal: Text = field("seal", "Seal", "")

    @property
    def name(self) -> str:
        if self.transaction:
            return f"{self.document.title or _KINDS[self.kind]}, transaction {self.transaction}"
        return _KINDS[self.kind]
