"""Compare Options, Renew, Preferences and the guide."""

from typing import TYPE_CHECKING

from ...engine.renewal import renewed
from ..dialogs.compare import Compare
from ..dialogs.guide import Guide
from ..dialogs.preferences import Preferences

if TYPE_CHECKING:
    from ..window import Window


def compare(window: "Window") -> None:
    Compare(window, window.document, window.pages.location).run()


def renew(window: "Window") -> None:
    quote = renewed(window.document.sheet)
    if window.filing.may_leave():
        window.document.open(quote, is_saved=False)
        window.report("This is a new draft, a year on. The expiring quote is unchanged.")


def preferences(window: "Window") -> None:
    Preferences(window).run()


def guide(window: "Window") -> None:
    Guide(window).show()
