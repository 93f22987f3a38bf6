import ctypes
import errno
import os
import stat
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from tests.faults import FAULTS
from wll_desktop import WllError
from wll_desktop.files import windows
from wll_desktop.files.disk import read_bytes, write_atomically
from wll_desktop.files.locks import Lock
from wll_desktop.files.names import safe_name


@pytest.fixture
def old(tmp_path):
    path = tmp_path / "q.wll"
    path.write_bytes(b"old")
    return path


@pytest.mark.parametrize(("inject", "cause"), FAULTS)
def test_a_failed_write_leaves_the_old_file_and_no_litter(old, monkeypatch, inject, cause):
    inject(monkeypatch)
    with pytest.raises(WllError, match=cause):
        write_atomically(old, b"new")
    assert old.read_bytes() == b"old"
    assert list(old.parent.iterdir()) == [old]


def test_the_new_bytes_are_on_disk_before_the_rename(old, monkeypatch):
    seen = []

    def fsync(descriptor):
        seen.append((os.fstat(descriptor).st_size, old.read_bytes()))

    monkeypatch.setattr(os, "fsync", fsync)
    write_atomically(old, b"newer")
    assert seen[0] == (5, b"old")
    assert old.read_bytes() == b"newer"


def test_a_rename_that_is_refused_for_a_moment_is_tried_again(old, monkeypatch):
    def busy_once(*_):
        monkeypatch.undo()
        raise PermissionError

    monkeypatch.setattr(os, "replace", busy_once)
    write_atomically(old, b"new")
    assert old.read_bytes() == b"new"


def test_a_read_only_file_is_not_replaced(old, monkeypatch):
    monkeypatch.setattr(os, "access", lambda path, _mode: Path(path).name != old.name)
    with pytest.raises(WllError, match="read-only"):
        write_atomically(old, b"new")
    assert old.read_bytes() == b"old"


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX modes and links")
def test_a_write_keeps_the_mode_and_the_symlink(old):
    old.chmod(0o660)
    link = old.with_name("link.wll")
    link.symlink_to(old)
    write_atomically(link, b"new")
    assert (link.is_symlink(), old.read_bytes()) == (True, b"new")
    assert stat.S_IMODE(old.stat().st_mode) == 0o660


def access_list_of(path):
    """The file's Windows permissions, in the text form that icacls saves."""
    security, text = ctypes.WinDLL("advapi32"), ctypes.c_wchar_p()
    descriptor, size = ctypes.create_string_buffer(4096), ctypes.c_ulong()
    assert security.GetFileSecurityW(str(path), 4, descriptor, len(descriptor), ctypes.byref(size))
    convert = security.ConvertSecurityDescriptorToStringSecurityDescriptorW
    assert convert(descriptor, 1, 4, ctypes.byref(text), None)
    return text.value[text.value.index("(") :]


@pytest.mark.skipif(sys.platform != "win32", reason="only Windows has access lists")
def test_a_write_keeps_the_files_own_windows_permissions(old):
    security, descriptor, inherited = (
        ctypes.WinDLL("advapi32"),
        ctypes.c_void_p(),
        access_list_of(old),
    )
    convert = security.ConvertStringSecurityDescriptorToSecurityDescriptorW
    assert convert("D:P(A;;FA;;;WD)", 1, ctypes.byref(descriptor), None)  # full access for everyone
    assert security.SetFileSecurityW(str(old), 4, descriptor)
    own = access_list_of(old)
    write_atomically(old, b"new")
    assert (old.read_bytes(), access_list_of(old)) == (b"new", own)
    assert own != inherited


@pytest.mark.skipif(sys.platform != "win32", reason="only Windows has the hidden attribute")
def test_the_lock_file_is_hidden_on_windows(old, monkeypatch):
    # Wine shows every name with a leading dot as hidden, so the quote stands in for the lock file.
    asked, hide = [], windows.hide
    monkeypatch.setattr(windows, "hide", lambda path: (asked.append(path.name), hide(old)))
    Lock(old).release()
    assert asked == [".q.wll.lock"]
    assert old.stat().st_file_attributes & stat.FILE_ATTRIBUTE_HIDDEN


@pytest.mark.parametrize(
    ("attributes", "cause"), [(0x400020, "stored online only"), (0x20, "folder is unavailable")]
)
def test_an_unavailable_onedrive_file_is_explained(old, monkeypatch, attributes, cause):
    def fail(*_):
        raise OSError(errno.EINVAL, os.strerror(errno.EINVAL))

    with monkeypatch.context() as offline:
        offline.setattr(Path, "open", fail)
        offline.setattr(os, "lstat", lambda _: SimpleNamespace(st_file_attributes=attributes))
        with pytest.raises(WllError, match=cause):
            read_bytes(old)


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("Acme <Dock 4> Inc.", "Acme Dock 4 Inc"),
        ("..\\a/b: c?", "a b c"),
        ("con", "_con"),
        ("NUL.Storage", "_NUL.Storage"),
        ("Conway", "Conway"),
        (" ... ", "Quote"),
    ],
)
def test_a_name_is_safe_on_windows(text, name):
    assert safe_name(text, "Quote") == name
