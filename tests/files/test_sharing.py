"""Kills, locks and limits."""

import json
import os
import time
import tracemalloc

import pytest

from tests import kill_saves
from tests.support import copy_of, example
from wll_desktop import WllError, load, save
from wll_desktop.files.locks import InUse, Lock
from wll_desktop.policy import signing


@pytest.fixture
def path(tmp_path):
    return copy_of("manual-limit-below-efle", tmp_path)


def test_a_kill_during_a_save_leaves_the_old_file_or_the_new(tmp_path):
    outcomes, _ = kill_saves.run(10, tmp_path)
    assert outcomes[0] + outcomes[1] == 10


def leave_lock(path, content, minutes_ago):
    lock = path.with_name(f".{path.name}.lock")
    lock.write_text(content)
    os.utime(lock, (time.time() - 60 * minutes_ago,) * 2)


ELSEWHERE = json.dumps({"user": "desk7", "computer": "OTHER-PC"})


def test_a_fresh_lock_from_another_computer_names_its_holder(path):
    leave_lock(path, ELSEWHERE, 1)
    with pytest.raises(InUse, match="held by desk7 on OTHER-PC"):
        Lock(path)


@pytest.mark.parametrize(("content", "minutes_ago"), [(ELSEWHERE, 20), ("", 1), ("[1]", 1)])
def test_a_stale_lock_does_not_block(path, content, minutes_ago):
    leave_lock(path, content, minutes_ago)
    lock = Lock(path)
    with pytest.raises(InUse):
        Lock(path)
    lock.release()
    assert list(path.parent.iterdir()) == [path]


def test_sign_respects_a_lock(wll, path):
    leave_lock(path, ELSEWHERE, 1)
    status, _, errors = wll("sign", path, "--by", "Example Desk")
    assert (status, load(path).sign_off) == (1, None)
    assert "desk7" in errors


def test_sign_does_not_write_over_a_change(wll, path, monkeypatch):
    real = signing.signed

    def meanwhile(*arguments):
        save(example({"remarks": "Theirs"}), path)
        return real(*arguments)

    monkeypatch.setattr(signing, "signed", meanwhile)
    assert "was changed" in wll("sign", path, "--by", "Example Desk")[2]
    assert load(path).remarks == "Theirs"


HEAD = '{"format": "wll-quote", "version": 1, '


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: HEAD + '"remarks": "' + "x" * 60_000_000 + '"}', "limit of 20 MB"),
        (lambda: HEAD + '"locations": [' + "{}," * 2000 + "{}]}", "limit is 2,000"),
        (lambda: HEAD + '"locations": [' + "{}," * 6_000_000 + "{}]}", "250,000 entries"),
        (lambda: HEAD + '"terms": {"irpm": [' + "{}," * 100 + "{}]}}", "limit is 100"),
        (lambda: HEAD + '"remarks": ' + "[" * 100_000, "nested too deeply"),
        (lambda: HEAD + '"terms": {"deductible": ' + "9" * 5_000_000 + "}}", "too large"),
    ],
)
def test_a_file_past_a_limit_is_refused_in_little_memory(tmp_path, make, words):
    (tmp_path / "q.wll").write_text(make())
    tracemalloc.start()
    try:
        with pytest.raises(WllError, match=words):
            load(tmp_path / "q.wll")
        assert tracemalloc.get_traced_memory()[1] < 70_000_000
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(
    "changes", [{"locations": example().locations * 2001}, {"remarks": "," * 250_001}]
)
def test_nothing_is_saved_that_would_not_open(tmp_path, changes):
    with pytest.raises(WllError, match="would not open again"):
        save(example(changes), tmp_path / "q.wll")
    assert not list(tmp_path.iterdir())


def test_a_fault_in_the_command_is_logged_without_a_traceback(wll, path, home, monkeypatch):
    monkeypatch.setattr(signing, "signed", lambda *_: 1 / 0)
    status, _, errors = wll("sign", path, "--by", "Example Desk")
    assert (status, "Traceback" in errors) == (1, False)
    assert "ZeroDivisionError" in (home / "errors.log").read_text("utf-8")
