"""The fields that stand behind a figure which is not the rate book's."""

from ..fields.field import text
from ..fields.groups import Group
from ..fields.node import never


def approval(key: str) -> Group:
    """Appears when the engine asks for it."""
    return Group(
        text("reason", "Reason", "Why the rate book's figure doesn't suit this risk."),
        text("approved_by", "Approved by", "Who has the authority for this departure.", never),
        text("reference", "Reference", "Where the approval can be found.", never),
        key=key,
        when=never,
    )
