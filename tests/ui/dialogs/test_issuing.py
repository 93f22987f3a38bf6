"""Issuing and reprinting documents in the window."""

from io import BytesIO

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from tests.support import TODAY, case, changed, pdf_text, policy_case, saved, signed
from tests.ui.user import cells_of, click, named, words_in
from wll_desktop import WllError, load
from wll_desktop.files.settings import change_settings
from wll_desktop.model.transaction import Outcome

BOUND = {"outcome": Outcome(result="bound")}


@pytest.fixture(autouse=True)
def company(home):
    change_settings(company_name="Example Mutual")


def offered(user):
    names = []

    def read(dialog):
        names.extend(row[0] for row in cells_of(named(dialog, "Documents to make")))
        click(named(dialog, "Close"))

    user.menu("Documents", read)
    return [name for name in names if not name.startswith("Work")]


@pytest.mark.parametrize(
    ("result", "names"),
    [
        (None, ["Quote letter", "Adjustment statement"]),
        ("bound", ["Policy summary", "Adjustment statement"]),
        ("lost", []),
    ],
)
def test_the_status_decides_which_documents_are_offered(user, tmp_path, result, names):
    quote = changed(signed(case("every-section")), {"outcome": Outcome(result=result)})
    user.open(saved(quote, tmp_path))
    assert offered(user) == names


def test_a_transaction_summary_is_issued_and_reprinted_from_the_documents(user, tmp_path):
    path, pdf = saved(signed(policy_case("raise-the-limit")), tmp_path), tmp_path / "a.pdf"
    user.open(path)

    def choose(dialog):
        grid = named(dialog, "Documents to make")
        names = [row[0] for row in cells_of(grid)]
        for _ in range(names.index("Endorsement 1 (Jun 1, 2027): summary")):
            QTest.keyClick(grid, Qt.Key.Key_Down)
        QTest.keyClick(grid, Qt.Key.Key_Return)

    user.press("Ctrl+Shift+M", choose, "Export…", pdf)
    assert "Additional premium $1,231" in pdf_text(pdf)
    assert (len(load(path).letters), user.is_unsaved) == (1, False)

    def reprint(dialog):
        (row,) = cells_of(named(dialog, "Issued documents"))
        assert (row[0], row[2]) == ("Letter 1: Endorsement summary, transaction 1", "$1,231")
        click(named(dialog, "Export Copy…"))
        click(named(dialog, "Close"))

    user.menu("Documents", reprint, tmp_path / "copy.pdf")
    assert pdf_text(tmp_path / "copy.pdf") == pdf_text(pdf).replace("Mutual", "Mutual Copy", 1)


def test_nothing_is_issued_if_the_quote_cannot_be_saved(user, tmp_path, monkeypatch):
    path, pdf = saved(changed(signed(case("every-section")), BOUND), tmp_path), tmp_path / "a.pdf"
    user.open(path)

    def refuse(*_):
        raise WllError("The folder is read-only.")

    monkeypatch.setattr("wll_desktop.files.quotes.write_atomically", refuse)
    user.menu("Export Adjustment Statement", "Issue…", pdf, "OK")
    assert "so it is not issued. The folder is read-only." in user.told[-1]
    assert "NOT ISSUED" in pdf_text(pdf)
    assert "issued on" not in pdf_text(pdf)
    user.menu("Export Policy Summary", "Export…", tmp_path / "b.pdf", "OK")
    assert "no copy is kept" in user.told[-1]
    assert "Billed to date $10,652" in pdf_text(tmp_path / "b.pdf")
    assert not user.is_unsaved
    assert user.window.workspace.stored.quote == load(path)


def test_a_statement_of_a_quote_with_no_file_asks_where_to_save_it_first(user, wll, tmp_path):
    source, path, pdf = (tmp_path / name for name in ("source.pdf", "new.wll", "out.pdf"))
    wll("export", saved(signed(case("every-section")), tmp_path), "-o", source)
    user.open(source)
    user.menu("Export Adjustment Statement", "Issue…", path, pdf)
    assert (len(load(path).statements), "Number 1, issued on" in pdf_text(pdf)) == (1, True)


@pytest.mark.parametrize(
    ("command", "records", "words"),
    [("Export Policy Summary", 1, "Billed to date"), ("Export Adjustment Statement", 0, "NOT ISS")],
)
def test_printing_a_preview_records_a_summary_but_no_statement(
    user, tmp_path, monkeypatch, command, records, words
):
    path, printed = saved(changed(signed(case("every-section")), BOUND), tmp_path), []
    user.open(path)

    def print_pdf(_parent, content, _title):
        quote = load(path)
        printed.append((len(quote.letters + quote.statements), words in pdf_text(BytesIO(content))))
        return True

    def preview(dialog):
        click(named(dialog, "Preview"))
        if not records:
            click(named(dialog, "Cancel"))

    monkeypatch.setattr("wll_desktop.ui.dialogs.documents.printing.print_pdf", print_pdf)
    user.menu(command, preview, "Print…")
    assert printed == [(records, True)]


def test_a_period_that_has_not_ended_is_a_caution_before_issuing(user, tmp_path):
    quote = signed(changed(case("every-section"), {"policy.effective": TODAY}))
    user.open(saved(quote, tmp_path))

    def read(dialog):
        assert "Month 1 is reported, but doesn't end until" in words_in(dialog)
        assert "makes it a bound policy" in words_in(dialog)
        click(named(dialog, "Cancel"))

    user.menu("Export Adjustment Statement", read)
