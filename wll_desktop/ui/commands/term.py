"""What is done to a policy once it is signed."""

from .command import Desk, command


@command("Re&new")
def renew(desk: Desk) -> None:
    from ...policy.renewal import renewed

    quote = renewed(desk.document.sheet)
    if desk.filing.may_leave():
        desk.document.open(quote, is_saved=False)
        desk.report("This is a new draft, a year on. The expiring quote is unchanged.")


MENU = (renew,)
