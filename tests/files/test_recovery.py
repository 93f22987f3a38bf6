"""A recovery file reuses its work from one writing to the next."""

import json

from tests.support import STORAGE, case, changed, signed
from wll_desktop import rate
from wll_desktop.files.quotes import quote_bytes
from wll_desktop.files.rate_books import bundled_book
from wll_desktop.files.recovery import Origin, RecoveryFile
from wll_desktop.model.parse import Unit, read_typed
from wll_desktop.policy.actions.signing import revised


def test_each_writing_holds_what_a_save_would(tmp_path):
    path, book = tmp_path / "kept.wll", bundled_book()
    quote = case("every-section")
    sound = quote.locations[0]
    mistyped = changed(quote, {f"{STORAGE}.limit": read_typed("4,00", Unit.DOLLARS)}).locations[0]
    twice = revised(rate(signed(revised(rate(signed(quote))))))
    file = RecoveryFile(path)
    for edit in (
        quote,
        changed(quote, {"locations": (sound, mistyped)}),
        changed(quote, {"locations": (mistyped, sound, sound)}),
        twice,
        changed(twice, {"versions": twice.versions[1:]}),
        quote,
    ):
        file.write(edit, book, Origin())
        assert json.loads(path.read_bytes()) == json.loads(quote_bytes(edit, book))
    file.discard()
