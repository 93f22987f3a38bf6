"""A location's handling, processing and storage services: Steps 1.B and 2.B."""

from ....model import show
from ....model.quote import Handling
from ..field import Field
from ..form import Form
from ..groups import OptionalSection
from .approval import approval


def handling_form() -> Form:
    return Form(
        OptionalSection(
            "handling",
            "This location handles or &processes goods",
            "For services beyond storage, such as packing, labeling, assembly or mixing.",
            Handling,
            Field(Handling, "receipts", "a", "Estimated for the year"),
            Field(Handling, "pilferage", "i", more="How tempting and easy to steal the goods are."),
            Field(Handling, "fragility", "g", more="How easily the goods are damaged."),
            Field(Handling, "hazardous_work", "z", more="Any hazardous assembly or mixing."),
            Field(
                Handling,
                "load",
                "L",
                lambda book: f"Blank takes the rate book's {show.figure(book.handling.load)}",
                more="An override needs a reason, and may need an approval.",
            ),
            approval("load_approval"),
        )
    )
