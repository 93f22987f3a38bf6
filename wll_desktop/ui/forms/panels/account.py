"""Who is insured, and under which policy."""

from ....model.quote import Policy
from ..field import figure, memo, text
from ..form import Form
from ..groups import Group


def account_form() -> Form:
    return Form(
        Group(
            text("name", "&Name", more="The warehouse operator, as named on the policy."),
            text(
                "address",
                "Mailing &address",
                more="Each warehouse has its own, under its location.",
            ),
            key="insured",
            title="Insured",
        ),
        Group(
            text(
                "number",
                "&Policy number",
                more="Once the quote is signed, Policy > Record the Outcome takes it.",
            ),
            figure(
                Policy,
                "effective",
                "Effective &date",
                more="Type it, or press Alt+Down for a calendar.",
            ),
            figure(Policy, "expires", "Exp&iry date", "Blank is one year"),
            text(
                "state",
                "&State",
                more="Needed only if your company has editions for several states.",
            ),
            text("producer", "Pr&oducer", more="The agent or broker."),
            key="policy",
            title="Policy",
        ),
        Group(
            text("expiring_number", "Expiring policy number"),
            figure(
                Policy,
                "expiring_premium",
                "E&xpiring premium",
                more="The change from it shows under the annual premium.",
            ),
            key="policy",
            title="If this is a renewal",
        ),
        Group(
            memo("remarks", "Re&marks", "Printed on the worksheet", lines=4),
            title="For the file",
        ),
    )
