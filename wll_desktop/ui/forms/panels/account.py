"""Who is insured, and under which policy."""

from ....model.quote import Policy
from ..field import figure, memo, text
from ..form import Form
from ..groups import Group
from ..node import never
from .sign_offs import EarlierSignOffs


def account_form() -> Form:
    return Form(
        Group(
            text("name", "&Name", "The warehouse operator, as named on the policy."),
            text("address", "Mailing &address", "Each warehouse has its own, under its location."),
            key="insured",
            title="Insured",
        ),
        Group(
            text("number", "&Policy number", "Leave it blank until there is one."),
            figure(Policy, "effective", "Effective &date", "The term is one year from this day."),
            text("state", "&State", "Needed only if your company has editions for several states."),
            text("producer", "Pr&oducer", "The agent or broker."),
            key="policy",
            title="Policy",
        ),
        Group(
            text(
                "expiring_number", "Expiring policy", "The number of the policy that this renews."
            ),
            figure(
                Policy, "expiring_premium", "E&xpiring premium", "The worksheet shows the change."
            ),
            key="policy",
            title="If this is a renewal",
        ),
        Group(
            memo("remarks", "Re&marks", "Printed on the worksheet.", lines=4),
            title="For the file",
        ),
        Group(EarlierSignOffs(), title="Earlier sign-offs", when=never),
    )
