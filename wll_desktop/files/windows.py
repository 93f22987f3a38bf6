"""What Windows keeps about a file that Python has no call for. Elsewhere, these do nothing."""

import os
import sys
from pathlib import Path

_HIDDEN = 0x2
_ONLINE_ONLY = 0x1000 | 0x40000 | 0x400000  # offline, or fetched when opened or when read
_ACCESS_LIST = 0x4
_NOT_INHERITING, _INHERITING = 0x80000000, 0x20000000
_IS_PROTECTED = 0x1000  # in a security descriptor's control word: it doesn't inherit
_FILE_OBJECT = 1


def is_online_only(path: Path) -> bool:
    """Whether the file is a placeholder for contents that OneDrive or the like must download."""
    try:
        return bool(getattr(os.lstat(path), "st_file_attributes", 0) & _ONLINE_ONLY)
    except (OSError, ValueError):
        return False


def hide(path: Path) -> None:
    if sys.platform == "win32":
        import ctypes

        ctypes.WinDLL("kernel32").SetFileAttributesW(str(path), _HIDDEN)


def copy_access_list(source: Path, target: Path) -> None:
    """Give `target` the permissions of `source`, as far as this user and drive allow.

    ReplaceFileW would keep them too, but it renames twice, and a crash in between leaves no file
    under the quote's name.
    """
    if sys.platform == "win32":
        from ctypes import WinDLL, byref, c_void_p, wintypes

        security, entries, descriptor = WinDLL("advapi32"), c_void_p(), c_void_p()
        wanted = (_ACCESS_LIST, None, None, byref(entries), None, byref(descriptor))
        if security.GetNamedSecurityInfoW(str(source), _FILE_OBJECT, *wanted) != 0:
            return
        control, revision = wintypes.WORD(), wintypes.DWORD()
        security.GetSecurityDescriptorControl(descriptor, byref(control), byref(revision))
        inheritance = _NOT_INHERITING if control.value & _IS_PROTECTED else _INHERITING
        parts = wintypes.DWORD(_ACCESS_LIST | inheritance)
        security.SetNamedSecurityInfoW(str(target), _FILE_OBJECT, parts, None, None, entries, None)
        WinDLL("kernel32").LocalFree(descriptor)
