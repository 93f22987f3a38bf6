"""A day's work: the keyboard, undo, what the window remembers, options and renewals."""

import re
from datetime import date

from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QLabel, QTextBrowser

import wll_desktop
from tests.support import STORAGE, case, changed, copy_of, d, pdf_text, premium_in, signed
from tests.ui.user import LEFT
from wll_desktop.model.quote import Approval
from wll_desktop.ui.shell.window import Window

EXAMPLE = "manual-limit-below-efle"


def enter(user, *entries):
    for entry in entries:
        user.keys(entry)
        user.press("Return")


def test_a_quote_is_entered_signed_and_exported_by_keyboard(user, tmp_path, wll):
    enter(user, "Example Co.", "", "P-1", "1/1/2027", "", "", "", "", "")
    assert user.focus == "Remarks"
    user.press("Ctrl+PgDown")
    enter(user, "1", "1", "", "")
    assert user.focus == "Location name"
    enter(user, "Main", "", "", "", "4m", "", "20k", "250", "", ".15", ".05", "", "", "", "")
    assert (user.focus, user.total) == ("This location handles or processes goods", "$7,500")
    user.press("Space")
    enter(user, "", "50k")
    assert user.total == "$7,600"

    def press_enter(dialog):
        QTest.keyClick(dialog.focusWidget(), Qt.Key.Key_Return)

    def sign(dialog):
        QTest.keyClicks(dialog.focusWidget(), "Example Desk")
        press_enter(dialog)

    user.press("Ctrl+G", sign, tmp_path / "q.wll")
    user.press("Ctrl+E", press_enter, tmp_path / "q.pdf")
    assert "Signed by Example Desk" in pdf_text(tmp_path / "q.pdf")


def test_on_every_page_tab_runs_downwards_and_each_input_has_a_name_and_mnemonic_of_its_own(
    user, tmp_path
):
    user.open(copy_of("every-section", tmp_path))
    user.go("Terms")
    user.click("Add IRPM line")
    user.press("Ctrl+1")
    menus = [action.text() for action in user.window.menuBar().actions()]
    for page in ("account", "terms", "storage", "handling", "cold_storage", "reporting"):
        user.window.pages.enter(page)
        form, tabs = user.window.pages.form, user.window.pages.tabs
        for control in dict.fromkeys(control for _, control in form.stops()):
            assert control.hasFocus()
            assert control.accessibleName()
            assert not control.accessibleName().startswith("Remove")
            user.press("Tab")
        widgets = [*form.findChildren(QLabel), *form.findChildren(QAbstractButton)]
        texts = {each.text() for each in widgets if each.isVisible()} | set(menus)
        texts |= {tabs.tabText(index) for index in range(3) if tabs.isVisible()}
        letters = re.findall(r"&(\w)", " ".join(texts).lower())
        assert len(letters) == len(set(letters)), sorted(letters)


def test_f8_walks_through_the_notices(user):
    for name, entry in (("Name", "Example"), ("Effective date", "1/1/27"), ("Loss cost", "1")):
        user.press("F8")
        assert user.focus == name
        user.keys(entry)
    user.press("F8")
    assert user.focus == "Limit of insurance"
    user.keys("4m")
    user.press("F8")
    assert user.focus == "Monthly receipts"


def test_undo_brings_back_a_location_and_shows_it(user, tmp_path):
    user.open(copy_of("three-locations", tmp_path))
    before = user.total
    user.go("River annex")
    user.click("Remove location")
    user.go("Terms")
    user.press("Ctrl+Z")
    assert (user.total, user.is_unsaved) == (before, False)
    assert QApplication.focusWidget().text() == "River annex"


def test_recent_files_and_layout_are_remembered(user, tmp_path):
    path = copy_of(EXAMPLE, tmp_path).rename(tmp_path / "S&P.wll")
    user.open(path)
    user.window.resize(user.window.width(), 520)
    user.press("Ctrl+W")
    user.window = Window()
    user.window.show()
    assert user.window.height() == 520
    recent = user.drop_down("File", "Open Recent")[0]
    assert recent.text().startswith("&1  S&&P.wll")
    recent.trigger()
    assert user.total == "$7,500"


def test_a_dropped_file_opens(user, tmp_path):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(copy_of(EXAMPLE, tmp_path))])
    details = (QPointF(9, 9), Qt.DropAction.CopyAction, data, LEFT, Qt.KeyboardModifier.NoModifier)
    for event in (QDragEnterEvent(*details), QDropEvent(*details)):
        QApplication.sendEvent(user.window, event)
    user.qtbot.waitUntil(lambda: user.total == "$7,500")


def test_copy_worksheet(user):
    user.enter_example()
    user.press("Ctrl+Shift+C")
    assert re.search(r"8\.A +Storage premium \.+ \$7,500", QApplication.clipboard().text())


def test_f1_opens_the_guide(user):
    user.press("F1")
    assert "What you can type" in user.window.findChild(QTextBrowser).toPlainText()


def test_renew(user, tmp_path):
    approval = Approval(reason="Bulk sand", approved_by="Home office", reference="R-1")
    changes = {f"{STORAGE}.load": d("0.05"), f"{STORAGE}.load_approval": approval}
    old, new = tmp_path / "old.wll", tmp_path / "new.wll"
    expiring = signed(
        changed(case("every-section"), changes | {"policy.effective": date(2028, 2, 29)})
    )
    wll_desktop.save(expiring, old)
    user.open(old)
    user.menu("Renew", "Keep Estimate")
    assert user.status.startswith("Indication only: 4 outstanding items")
    assert user.status.endswith(f"Expiring {user.total}: no change")
    user.type("Limit of insurance", "9m")
    user.press("Ctrl+S", new)
    assert f"+${premium_in(new) - premium_in(old):,} (" in user.status
    quote = wll_desktop.load(new)
    assert (quote.policy.effective, quote.sign_off) == (date(2029, 2, 28), None)
    assert quote.reporting.reports == ()
    assert quote.locations[0].storage.load_approval == Approval(reason="Bulk sand")
    assert wll_desktop.load(old) == expiring
