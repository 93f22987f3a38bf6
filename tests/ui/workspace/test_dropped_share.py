from PySide6.QtCore import QStandardPaths

from tests.faults import dropped_share
from tests.support import copy_of, premium_in


def test_work_on_a_share_that_has_dropped_can_be_saved_elsewhere(user, tmp_path, monkeypatch):
    (share := tmp_path / "share").mkdir()
    user.open(copy_of("manual-limit-below-efle", share))
    user.type("Limit of insurance", "6m")
    monkeypatch.setattr(QStandardPaths, "writableLocation", lambda _: str(share))  # Documents too
    dropped_share(monkeypatch, share)
    user.press("Ctrl+S", "Save As…", tmp_path / "rescued.wll")
    assert "network name is no longer available" in user.told[-1]
    assert (premium_in(tmp_path / "rescued.wll"), user.is_unsaved) == (9600, False)
    user.press("Ctrl+E", "Export…", tmp_path / "rescued.pdf")
    assert (tmp_path / "rescued.pdf").exists()
