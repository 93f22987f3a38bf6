"""A location's cold storage: Steps 1.C to 3.C."""

from ....model.quote import ColdStorage
from ..field import Field
from ..form import Form
from ..groups import Group, OptionalSection
from .storage import gross_receipts


def cold_storage_form() -> Form:
    return Form(
        OptionalSection(
            "cold_storage",
            "This location &provides cold storage",
            "Its rate comes from the storage premium and the gross receipts.",
            ColdStorage,
            Field(ColdStorage, "receipts", "l", "Estimated for the year"),
        ),
        Group(
            gross_receipts("Step 1.C divides 8.A by these, so higher ones lower this premium"),
            when=lambda location: location.cold_storage is not None,
        ),
    )
