"""Excel's old binary records, as small exporters write them, and the container that holds them."""

from struct import pack

_END = b"\x0a\0\0\0"


def record(kind, data=b""):
    return pack("<2H", kind, len(data)) + data


def _cells(page, version, style=0):
    for row, cells in page:
        for n, cell in ((n, cell) for n, cell in enumerate(cells) if cell.text):
            start = pack("<2H3x", row, n) if version == 2 else pack("<3H", row, n, style)
            words, newer = cell.text.encode("cp1252"), 0x200 * (version != 2)
            if cell.is_number:
                yield record(newer + 3, start + pack("<d", cell.value))
            else:
                size = pack({2: "<B", 8: "<Hx"}.get(version, "<H"), len(words))
                yield record(newer + 4, start + size + words)


def bare(page, version):
    """One sheet of Excel 2, 3 or 4, or as a well-known web script writes it."""
    begin = {2: 0x09, 3: 0x209, 4: 0x409, "script": 0x809}[version]
    size = {2: 0, "script": 4}.get(version, 2)
    return (
        record(begin, pack("<2H", 0, 0x10) + bytes(size)) + b"".join(_cells(page, version)) + _END
    )


def workbook_stream(*pages, first=b"", more=b"", style=0, hidden=None):
    """An Excel 97 workbook. `first` starts its own records, and `more` ends each sheet's."""
    begin = {kind: record(0x809, pack("<2H12x", 0x600, kind)) for kind in (0x05, 0x10)}
    font = record(0x31, pack("<5H4xBx", 200, 0, 0x7FFF, 400, 0, 5) + b"Arial")
    start = begin[0x05] + first + font + record(0xE0, bytes(20))
    sheets = [begin[0x10] + b"".join(_cells(page, 8, style)) + more + _END for page in pages]
    at = len(start) + 13 * len(pages) + 4
    for n, sheet in enumerate(sheets):
        start += record(0x85, pack("<IBxBxc", at, n == hidden, 1, b"%d" % n))
        at += len(sheet)
    return start + _END + b"".join(sheets)


def container(stream, name="Workbook"):
    """A compound file: its table of sectors, its directory, and then the one stream."""
    stream = stream.ljust(max(4096, -(-len(stream) // 512) * 512), b"\0")
    count = len(stream) // 512
    tables = count // 126 + 1
    links = [-3] * tables + [-2, *range(tables + 2, tables + count + 1), -2]

    def entry(words, kind, child, first, size):
        title = words.encode("utf-16-le")
        return pack("<64sH2B3i36x2i4x", title, len(title) + 2, kind, 1, -1, -1, child, first, size)

    header = pack("<8s16x5H10x", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", 62, 3, 0xFFFE, 9, 6)
    header += pack("<8i", tables, tables, 0, 4096, -2, 0, -2, 0) + pack(
        f"<{tables}i", *range(tables)
    )
    directory = entry("Root Entry", 5, 1, -2, 0) + entry(name, 2, -1, tables + 1, len(stream))
    table = pack(f"<{len(links)}i", *links).ljust(512 * tables, b"\xff")
    return header.ljust(512, b"\xff") + table + directory.ljust(512, b"\0") + stream
