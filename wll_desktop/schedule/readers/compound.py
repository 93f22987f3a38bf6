"""The compound file that holds an .xls or an encrypted workbook, as [MS-CFB] describes it.

Exporters often get its counts, sizes and directory tree wrong, and Excel doesn't mind. xlrd refuses
such files, and olefile believes a count however large. So only the chains of sectors are followed.
"""

import struct
from collections.abc import Sequence

SIGNATURE = b"\xd0\xcf\x11\xe0"
_ENTRY, _SMALL_SECTOR, _SMALL_STREAM = 128, 64, 4096  # bytes


class CompoundFile:
    def __init__(self, content: bytes) -> None:
        self.has_loop = False  # A chain of sectors that has been read runs back into itself.
        self._size = 4096 if content[30] == 12 else 512
        self._body = memoryview(content)[self._size :]
        directory, _, _, small_table, _, more = struct.unpack_from("<6I", content, 48)
        listed, seen = list(_numbers(content[76:512])), set()
        while (sector := self._sector(more)) and more not in seen:
            seen.add(more)
            *others, more = _numbers(sector)
            listed += others
        self.has_loop = more in seen and any(content[72:76])
        needed = len(self._body) // self._size // (self._size // 4) + 1
        self._table = _numbers(b"".join(map(self._sector, listed[:needed])))
        entries = self._chain(directory)
        self._entries: dict[str, tuple[int, int]] = {}  # each stream's first sector and size
        for at in range(_ENTRY, len(entries) - _ENTRY + 1, _ENTRY):
            name = entries[at : at + 64].decode("utf-16-le", "replace").partition("\0")[0]
            self._entries.setdefault(name.lower(), struct.unpack_from("<2I", entries, at + 116))
        self._small_table = _numbers(self._chain(small_table))
        self._small_body = memoryview(self._chain(struct.unpack_from("<I", entries, 116)[0]))

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._entries

    def stream(self, name: str) -> bytes:
        """A stream, with the padding of its last sector."""
        first, size = self._entries[name.lower()]
        if size < _SMALL_STREAM and self._small_table:
            return self._follow(first, self._small_table, self._small_body, _SMALL_SECTOR)
        return self._chain(first)

    def _sector(self, number: int) -> memoryview:
        return self._body[number * self._size : (number + 1) * self._size]

    def _chain(self, first: int) -> bytes:
        return self._follow(first, self._table, self._body, self._size)

    def _follow(self, number: int, table: Sequence[int], body: memoryview, size: int) -> bytes:
        found, seen = bytearray(), bytearray(len(table))
        while number < len(table) and not seen[number]:
            seen[number] = True
            found += body[number * size : (number + 1) * size]
            number = table[number]
        self.has_loop |= number < len(table)
        return bytes(found)


def _numbers(data: bytes | memoryview) -> Sequence[int]:
    return memoryview(bytes(data[: len(data) // 4 * 4])).cast("I")
