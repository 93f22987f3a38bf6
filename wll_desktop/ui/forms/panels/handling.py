"""A location's handling, processing and storage services: Steps 1.B and 2.B."""

from ....model import show
from ....model.quote import Handling
from ..field import figure, text
from ..form import Form
from ..groups import Optional
from .approval import approval


def handling_form() -> Form:
    return Form(
        Optional(
            "handling",
            "This location handles or &processes goods",
            "For services beyond storage, such as packing, labelling, assembly or mixing.",
            Handling,
            figure(Handling, "receipts", "H&andling receipts", "Estimated for the year"),
            text(
                "pilferage", "P&ilferage", more="How tempting the goods are, and how easy to take."
            ),
            text("fragility", "Fra&gility", more="How easily the goods are damaged."),
            text("hazardous_work", "Ha&zardous work", more="Any hazardous assembly or mixing."),
            figure(
                Handling,
                "load",
                "Your own &load",
                lambda book: f"Blank takes the rate book's {show.figure(book.handling.load)}",
                more="Another load needs a reason, and may need an approval.",
            ),
            approval("load_approval"),
        )
    )
