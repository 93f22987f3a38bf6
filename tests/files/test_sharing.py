"""Kills, locks and limits."""

import json
import os
import subprocess
import sys
import time
import tracemalloc
from pathlib import Path

import pytest

from tests import kill_saves, lock_races
from tests.faults import dropped_share, no_system_locks
from tests.support import ROOT, copy_of, example, premium_in
from wll_desktop import WllError, load, save
from wll_desktop.files.locks import InUse, Lock
from wll_desktop.files.quote_file import QuoteFile
from wll_desktop.files.rate_books import bundled_book
from wll_desktop.policy.actions import signing


@pytest.fixture
def path(tmp_path):
    return copy_of("manual-limit-below-efle", tmp_path)


def test_a_kill_during_a_save_leaves_the_old_file_or_the_new(tmp_path):
    outcomes, _ = kill_saves.run(10, tmp_path)
    assert outcomes[0] + outcomes[1] == 10


@pytest.mark.parametrize("leftover", lock_races.LEFTOVERS.values(), ids=lock_races.LEFTOVERS)
def test_of_processes_that_start_together_exactly_one_gets_the_lock(tmp_path, leftover):
    races = 10 if leftover == "" else 100  # An empty lock file is waited for.
    assert lock_races.run(races, tmp_path, leftover, racers=3) == {1: races}


def test_of_two_sign_commands_at_once_only_one_succeeds_and_its_signature_is_kept(path):
    command = [sys.executable, "-m", "wll_desktop", "sign", path, "--by"]
    quiet = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "cwd": ROOT}
    runs = {name: subprocess.Popen([*command, name], **quiet) for name in ("Desk A", "Desk B")}
    for run in runs.values():
        run.communicate()
    assert [name for name, run in runs.items() if not run.returncode] == [load(path).sign_off.who]


def test_a_lock_file_that_cannot_be_deleted_on_release_names_no_holder(path, monkeypatch):
    def refuse(*_, **__):
        raise PermissionError

    lock = Lock(path)
    monkeypatch.setattr(Path, "unlink", refuse)
    lock.release()
    assert path.with_name(f".{path.name}.lock").read_bytes() == b""


def leave_lock(path, content, minutes_ago):
    lock = path.with_name(f".{path.name}.lock")
    lock.write_text(content)
    os.utime(lock, (time.time() - 60 * minutes_ago,) * 2)


ELSEWHERE = json.dumps({"user": "desk7", "computer": "OTHER-PC"})


def test_a_fresh_lock_from_another_computer_names_its_holder(path):
    leave_lock(path, ELSEWHERE, 1)
    with pytest.raises(InUse, match="held by desk7 on OTHER-PC"):
        Lock(path)


@pytest.mark.parametrize(("content", "minutes_ago"), [(ELSEWHERE, 20), ("", 0), ("[1]", 1)])
def test_a_stale_lock_does_not_block(path, content, minutes_ago):
    leave_lock(path, content, minutes_ago)
    lock = Lock(path)
    with pytest.raises(InUse):
        Lock(path)
    lock.release()
    assert list(path.parent.iterdir()) == [path]


@pytest.mark.parametrize(("renewed", "touched"), [(1, 600), (600, 1)])
def test_either_the_time_inside_or_the_files_own_keeps_a_lock_alive(path, renewed, touched):
    record = json.loads(ELSEWHERE) | {"renewed": int(time.time()) - 60 * renewed}
    leave_lock(path, json.dumps(record), touched)
    with pytest.raises(InUse, match="desk7"):
        Lock(path)


@pytest.mark.parametrize("renewed", [0, 10**400, "now", None, float("nan")])
def test_an_old_lock_is_not_kept_alive_by_a_senseless_time(path, renewed):
    leave_lock(path, json.dumps(json.loads(ELSEWHERE) | {"renewed": renewed}), 20)
    Lock(path).release()
    assert list(path.parent.iterdir()) == [path]


def test_a_drive_with_no_locks_of_its_own_still_tells_a_holder_from_a_crash(path, monkeypatch):
    program = "import sys; from wll_desktop.files.locks import *; Lock(Path(sys.argv[1]))"
    subprocess.run([sys.executable, "-c", program, path], cwd=ROOT, check=True)
    assert len(list(path.parent.iterdir())) == 2
    no_system_locks(monkeypatch)
    lock = Lock(path)
    with pytest.raises(InUse):
        Lock(path)
    lock.release()


def test_a_fresh_lock_that_cannot_be_read_is_not_free(path, monkeypatch):
    def open_(file, flags, *mode, real=os.open):
        if not flags & os.O_EXCL:
            raise PermissionError
        return real(file, flags, *mode)

    leave_lock(path, ELSEWHERE, 1)
    monkeypatch.setattr(os, "open", open_)
    with pytest.raises(InUse, match="held by someone"):
        Lock(path)


def test_a_fresh_lock_whose_contents_are_online_only_is_not_free(path, monkeypatch):
    def fail(*_):
        raise OSError(22, "Invalid argument")

    leave_lock(path, ELSEWHERE, 1)
    with monkeypatch.context() as offline:
        offline.setattr(os, "read", fail)
        with pytest.raises(InUse, match="held by someone"):
            Lock(path)


def test_when_a_share_drops_the_quote_can_be_saved_elsewhere(tmp_path, monkeypatch):
    (share := tmp_path / "share").mkdir()
    file = QuoteFile(copy_of("manual-limit-below-efle", share))
    quote, elsewhere = file.read(), tmp_path / "rescued.wll"
    dropped_share(monkeypatch, share)
    with pytest.raises(WllError, match="network name is no longer available"):
        file.write(quote, bundled_book())
    assert (file.is_at(file.path), file.is_at(elsewhere)) == (True, False)
    file.lock.renew()
    file.close()
    with pytest.raises(WllError, match="network name is no longer available"):
        QuoteFile(share / "other.wll").write(quote, bundled_book())
    save(quote, elsewhere)
    assert premium_in(elsewhere) == 7500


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
