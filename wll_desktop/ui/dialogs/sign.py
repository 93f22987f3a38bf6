"""The dialog in which an underwriter or a reviewer signs."""

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QCheckBox, QListWidget, QListWidgetItem, QWidget

from ...files.settings import usable_settings
from ...model import clock, show
from ...model.errors import WllError
from ...model.parse import Unit
from ...model.quote import Quote
from ...model.sign_off import SignOff
from ...policy.actions import signing
from ...policy.actions.endorsing import amount_words, effect_of
from ...policy.rated_policy import RatedPolicy
from ...policy.signoff.approvals import same_person
from ...policy.term.ledger import RatedTransaction
from ..kit import theme
from ..kit.dialog import Dialog, PictureChooser
from ..kit.editors import FigureEditor, TextEditor
from ..kit.text import Label, hint


class Sign(Dialog):
    quote: Quote  # signed, once the dialog is accepted
    signer: SignOff

    def __init__(self, parent: QWidget, rated: RatedPolicy, *, as_reviewer: bool) -> None:
        super().__init__(parent, "Review" if as_reviewer else "Sign", "Sign and Save", ems=38)
        self._rated, self._sign = rated, signing.reviewed if as_reviewer else signing.signed
        self._subjects = signing.unreviewed(rated) if as_reviewer else rated.drafts
        settings, _ = usable_settings()
        me = SignOff(
            by=settings.signer_name, title=settings.signer_title, picture=settings.signer_picture
        )
        if as_reviewer and any(
            s.sign_off and same_person(s.sign_off.by, me.by) for s in self._subjects
        ):
            me = SignOff()  # The saved name is the underwriter's, who can't also review.
        self._name, self._title = TextEditor(me.by), TextEditor(me.title)
        self._date = FigureEditor(Unit.DATE, clock.today())
        self._picture = PictureChooser(me.picture)
        self._cautions, self._seen = QListWidget(), QCheckBox("I have &checked these")
        self._cautions.setAccessibleName("Cautions")
        self._cautions.setWordWrap(True)
        self._cautions.setIconSize(QSize(theme.ems(1), theme.ems(1)))
        self._listed: list[str] = []

        words = "\n".join(show.first_few(self._subjects, 6, self._subject))
        self.body.addWidget(Label(words, scale=1.2, strong=True))
        if len(self._subjects) == 1 and isinstance(only := self._subjects[0], RatedTransaction):
            self.body.addWidget(Label(effect_of(rated, only)))
        self.add_fields(
            {
                "&Name": self._name,
                "&Title": self._title,
                "&Date": self._date,
                "&Signature": self._picture,
            }
        )
        advice = "Without a picture, the worksheet has a line to sign on."
        locking = "" if as_reviewer else " Signing locks the entries."
        self.body.addWidget(hint(advice + locking))
        self.body.addWidget(self._cautions)
        self.body.addWidget(self._seen)
        self._list_cautions(rated)
        self._name.setFocus()

    def _subject(self, subject: object) -> str:
        if isinstance(subject, RatedTransaction):
            amount = amount_words(subject).lower()
            return f"{subject.title}: {amount}. {show.shortened(subject.entry.reason, 60)}"
        ledger = self._rated.policy
        insured = show.shortened(self._rated.quote.insured.name, 80) or "an insured with no name"
        premium = show.money(self._rated.inception.premium)
        if not ledger.term.is_year:
            premium += f" a year, or {show.money(ledger.term_premium)} for the term,"
        return f"{premium} for {insured}"

    def _list_cautions(self, rated: RatedPolicy) -> bool:
        """Lists the cautions on what is being signed. True if any was not listed before."""
        numbers = {
            each.number - 1 if isinstance(each, RatedTransaction) else None
            for each in self._subjects
        }
        found = [
            rated.located(notice)
            for notice in rated.cautions
            if (notice.place[1] if notice.place[0] == "changes" else None) in numbers
        ]
        is_new, self._listed = not set(found) <= set(self._listed), found
        self._cautions.clear()
        for words in found:
            self._cautions.addItem(QListWidgetItem(theme.icon(theme.NoticeMark.CAUTION), words))
        self._cautions.setFixedHeight(theme.ems(3 * min(len(found), 3) + 1))
        for widget in (self._cautions, self._seen):
            widget.setVisible(bool(found))
        return is_new

    def attempt(self) -> None:
        day = self._date.required_day()
        self._name.setFocus()
        name, title, picture = self._name.typed(), self._title.typed(), self._picture.picture
        self.quote = self._sign(self._rated, name, title, day, picture)
        self.signer = SignOff(by=name.strip(), title=title.strip(), picture=picture)
        if self._list_cautions(self._rated.rerated(self.quote)):  # The name or date may add one.
            self._seen.setChecked(False)
        if self._listed and not self._seen.isChecked():
            self._seen.setFocus()
            raise WllError("Read the cautions, and check the box to sign anyway.")
