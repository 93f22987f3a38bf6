"""One dressed sheet, written in each format. A cell is a number, text, None or a Dressed."""

import csv
import io
import struct
import zipfile
from dataclasses import dataclass, field
from decimal import Decimal
from html import escape

import xlsxwriter

FIELDS = ("limit", "monthly_receipts", "group_1_rate", "group_2_rate", "sprinklered_percent")
HEAD = [
    "Location",
    "Address",
    "Limit",
    "Monthly receipts",
    "Group I rate",
    "Group II rate",
    "Sprinklered %",
]
BODY = [
    ["North dock", "1 Dock Road", 4_000_000, 20_000, Decimal("0.15"), Decimal("0.05"), 40],
    ["River shed", "22 Levee Street", 750_000, 6_500, Decimal("0.15"), Decimal("0.05"), 100],
    ["Rail annex", "305 Spur Lane", 300_000, 1_550, Decimal("0.15"), Decimal("0.05"), 0],
]


def rows_of(locations):
    """In the order of HEAD."""
    return [
        [each.name, each.address]
        + [
            getattr(each.storage.liability[0] if "receipts" in k else each.storage, k)
            for k in FIELDS
        ]
        for each in locations
    ]


@dataclass
class Dressed:
    value: object = None
    code: str = "General"
    shown: str = ""  # what that format shows
    runs: tuple = ()  # of text, and "struck", "raised" or ""
    struck: bool = False
    formula: str = ""
    height: int = 1  # in rows, if it is merged
    fill: str = ""  # as #RRGGBB; only .xlsx, .xlsb and web pages get this, the ink and the comment
    ink: str = ""
    comment: str = ""

    @property
    def is_number(self):
        return isinstance(self.value, int | Decimal)

    @property
    def text(self):
        return self.shown or ("" if self.value is None else str(self.value))


@dataclass
class Page:
    rows: list
    hidden_rows: set = field(default_factory=set)
    hidden_columns: set = field(default_factory=set)

    def __iter__(self):
        """Each row's number and cells. One that a merged cell covers is None."""
        covered = set()
        for row, cells in enumerate(self.rows):
            dressed = [each if isinstance(each, Dressed) else Dressed(each) for each in cells]
            covered |= {(row + k, n) for n, c in enumerate(dressed) for k in range(1, c.height)}
            yield row, [None if (row, n) in covered else each for n, each in enumerate(dressed)]

    @property
    def columns(self):
        return range(max(map(len, self.rows)))


def zipped(parts):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return output.getvalue()


def text(page):
    """What Excel would save: the text that is shown, and none of the marks."""
    output = io.StringIO()
    csv.writer(output).writerows([each.text for each in cells] for _, cells in page)
    return output.getvalue().encode()


def xlsx(page, **others):
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as book:
        fonts = {"struck": {"font_strikeout": True}, "raised": {"font_script": 1}, "": {}}
        for name, each in ({"Locations": page, **others} if page else others).items():
            sheet = book.add_worksheet(name)
            for column in each.hidden_columns:
                sheet.set_column(column, column, None, None, {"hidden": True})
            for row, cells in each:
                if row in each.hidden_rows:
                    sheet.set_row(row, None, None, {"hidden": True})
                for n, cell in ((n, cell) for n, cell in enumerate(cells) if cell):
                    is_styled = cell.struck or cell.code != "General" or cell.fill or cell.ink
                    look = {"num_format": cell.code, "font_strikeout": cell.struck}
                    look |= {k: v for k, v in (("bg_color", cell.fill), ("color", cell.ink)) if v}
                    if cell.comment:
                        sheet.write_comment(row, n, cell.comment)
                    style = book.add_format(look) if is_styled else None
                    if cell.height > 1:
                        sheet.merge_range(row, n, row + cell.height - 1, n, "")
                    if cell.runs:
                        parts = [p for t, k in cell.runs for p in (book.add_format(fonts[k]), t)]
                        sheet.write_rich_string(row, n, *parts)
                    elif cell.formula:
                        sheet.write_formula(row, n, cell.formula, style, cell.value)
                    else:
                        sheet.write(row, n, cell.value, style)
    return output.getvalue()


def _marked(cell, tags):
    runs = (f"{tags[kind][0]}{escape(words)}{tags[kind][1]}" for words, kind in cell.runs)
    return "".join(runs) or escape(cell.text)


def web(page):
    tags = {"struck": ("<del>", "</del>"), "raised": ("<sup>", "</sup>"), "": ("", "")}
    lines = [
        "<html><style>.gone{text-decoration:line-through} td.x,.x{display: none}</style><table>"
    ]
    lines += [f"<col{' class=x' * (n in page.hidden_columns)}>" for n in page.columns]
    for row, cells in page:
        lines.append(f"<tr{' class=x' * (row in page.hidden_rows)}>")
        lines += [
            f"<td{' class=gone' * c.struck}{f' rowspan={c.height}' * (c.height > 1)}"
            + f' x:num="{c.value}"' * bool(c.shown or c.formula)
            + f' x:fmla="{c.formula}"' * bool(c.formula)
            + f' bgcolor="{c.fill}"' * bool(c.fill)
            + f' style="color:{c.ink}"' * bool(c.ink)
            + f' title="{escape(c.comment)}"' * bool(c.comment)
            + f">{_marked(c, tags)}"
            for c in cells
            if c
        ]
    return "\n".join([*lines, "</table>"]).encode()


def xml_2003(page):
    tags = {"struck": ("<S>", "</S>"), "raised": ("<Sup>", "</Sup>"), "": ("<Font>", "</Font>")}
    styles, lines = (
        {},
        [f'<Column ss:Index="{n + 1}" ss:Hidden="1"/>' for n in sorted(page.hidden_columns)],
    )
    for row, cells in page:
        lines.append('<Row ss:Hidden="1">' if row in page.hidden_rows else "<Row>")
        for n, c in ((n, cell) for n, cell in enumerate(cells) if cell):
            style = styles.setdefault((c.code, c.struck), len(styles))
            more = f' ss:MergeDown="{c.height - 1}"' * (c.height > 1)
            more += f' ss:Formula="{c.formula}"' * bool(
                c.formula
            ) + f' ss:StyleID="s{style}"' * bool(style)
            kind, data = ("Number", c.value) if c.is_number else ("String", _marked(c, tags))
            more += f' ss:Index="{n + 1}"' * (n > 0 and not cells[n - 1])
            lines.append(f'<Cell{more}><Data ss:Type="{kind}">{data}</Data></Cell>')
        lines.append("</Row>")
    looks = "".join(
        f'<Style ss:ID="s{n}"><Font ss:StrikeThrough="{struck:d}"/>'
        f'<NumberFormat ss:Format="{escape(code)}"/></Style>'
        for (code, struck), n in styles.items()
    )
    space = '"urn:schemas-microsoft-com:office:spreadsheet"'
    return (
        f'<?xml version="1.0"?><Workbook xmlns={space} xmlns:ss={space}><Styles>{looks}</Styles>'
        f'<Worksheet ss:Name="Locations"><Table>{"".join(lines)}</Table></Worksheet></Workbook>'
    ).encode()


def ods_with(table):
    names = ("office", "table", "text", "style")
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in names)
    looks = {"struck": 'text-line-through-style="solid"', "raised": 'text-position="super 58%"'}
    styles = "".join(
        f'<style:style style:name="{name}"><style:text-properties style:{look}/></style:style>'
        for name, look in looks.items()
    )
    content = (
        f"<office:document-content {spaces}><office:automatic-styles>{styles}"
        '</office:automatic-styles><office:body><office:spreadsheet><table:table table:name="A">'
        f"{table}</table:table></office:spreadsheet></office:body></office:document-content>"
    )
    return zipped({"content.xml": content})


def ods(page):
    tags = {
        k: (f'<text:span text:style-name="{k}">', "</text:span>") for k in ("struck", "raised", "")
    }
    hidden = ' table:visibility="collapse"'
    lines = [f"<table:table-column{hidden * (n in page.hidden_columns)}/>" for n in page.columns]
    for row, cells in page:
        lines.append(f"<table:table-row{hidden * (row in page.hidden_rows)}>")
        lines += [
            "<table:table-cell"
            + ' table:style-name="struck"' * c.struck
            + f' table:number-rows-spanned="{c.height}"' * (c.height > 1)
            + f' table:formula="of:{c.formula}"' * bool(c.formula)
            + f' office:value-type="float" office:value="{c.value}"' * c.is_number
            + f"><text:p>{_marked(c, tags)}</text:p></table:table-cell>"
            if c
            else "<table:covered-table-cell/>"
            for c in cells
        ]
        lines.append("</table:table-row>")
    return ods_with("".join(lines))


def _record(kind, *parts):
    def number(n):
        return bytes([n]) if n < 128 else bytes([n % 128 + 128]) + number(n // 128)

    data = b"".join(parts)
    return number(kind) + number(len(data)) + data


def _wide(words):
    return struct.pack("<I", len(words)) + words.encode("utf-16-le")


def xlsb(page):
    pack, fonts, fills = struct.pack, [("", ""), ("struck", ""), ("raised", "")], ["", ""]
    styles, strings, cells, merges, comments = {("General", 0, 0): 0}, [], [], [], []

    def place(items, item):
        items += [item] * (item not in items)
        return items.index(item)

    def colour(code):
        return pack("<2Bh3sB", 5, 0, 0, bytes.fromhex(code[1:]), 255) if code else bytes(8)

    for row, line in page:
        cells.append(_record(0, pack("<2I2H5x", row, 0, 300, 0x1000 * (row in page.hidden_rows))))
        for n, c in ((n, cell) for n, cell in enumerate(line) if cell):
            style = (c.code, place(fonts, ("struck" * c.struck, c.ink)), place(fills, c.fill))
            start = pack("<2I", n, styles.setdefault(style, len(styles)))
            if c.comment:
                comments.append(_record(635, pack("<5I16x", 0, row, row, n, n)))
                comments += [_record(637, b"\1", _wide(c.comment), bytes(4)), _record(636)]
            merges += [_record(176, pack("<4I", row, row + c.height - 1, n, n))] * (c.height > 1)
            if c.formula:
                cells.append(_record(9, start, pack("<d10x", c.value)))
            elif isinstance(c.value, int) and c.value < 2**29:
                cells.append(_record(2, start, pack("<i", c.value << 2 | 2)))
            elif c.is_number:
                cells.append(_record(5, start, pack("<d", c.value)))
            else:
                words, runs = "", b""
                for piece, kind in c.runs:
                    runs += pack("<2H", len(words), fonts.index((kind, "")))
                    words += piece
                rich = (b"\1", _wide(words), pack("<I", len(c.runs)), runs)
                cells.append(_record(7, start, pack("<I", len(strings))))
                strings.append(_record(19, *(rich if runs else (b"\0", _wide(c.text)))))
    columns = [_record(60, pack("<4IH", n, n, 2000, 0, 1)) for n in page.hidden_columns]

    def group(first, records, head=b"", last=None):
        return _record(first, head) + b"".join(records) + _record(last or first + 1)

    def links(**targets):
        kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
        each = (
            f'<Relationship Id="{k}" Type="{kinds}/{k}" Target="{v}"/>' for k, v in targets.items()
        )
        space = "http://schemas.openxmlformats.org/package/2006/relationships"
        return f'<Relationships xmlns="{space}">{"".join(each)}</Relationships>'

    def counted(first, records):
        return group(first, records, pack("<I", len(records)))

    def font(kind, ink):
        marks = pack("<4H4x", 220, 8 * (kind == "struck"), 400, kind == "raised")
        return _record(43, marks, colour(ink), b"\0", _wide("Arial"))

    codes = [_record(44, pack("<H", 164 + n), _wide(style[0])) for style, n in styles.items()]
    formats = [_record(47, pack("<4H6xH", 0, 164 + n, *s[1:], 3)) for s, n in styles.items()]
    looks = [
        counted(615, codes),
        counted(611, [font(*each) for each in fonts]),
        counted(603, [_record(45, pack("<I", bool(c)), colour(c), bytes(56)) for c in fills]),
        counted(626, [_record(47, pack("<H14x", 0xFFFF))]),
        counted(617, formats),
    ]
    authors = group(630, [_record(632, _wide("A broker"))])
    sheet = _record(156, pack("<2I", 0, 1), _wide("worksheet"), _wide("Locations"))
    kind = "application/vnd.ms-excel.sheet.binary.macroEnabled.main"
    binary = f'<Default Extension="bin" ContentType="{kind}"/>'
    space = "http://schemas.openxmlformats.org/package/2006/content-types"
    return zipped(
        {
            "[Content_Types].xml": f'<Types xmlns="{space}">{binary}</Types>',
            "_rels/.rels": links(officeDocument="xl/workbook.bin"),
            "xl/_rels/workbook.bin.rels": links(
                worksheet="worksheets/sheet1.bin",
                styles="styles.bin",
                sharedStrings="sharedStrings.bin",
            ),
            "xl/workbook.bin": group(131, [group(143, [sheet])]),
            "xl/worksheets/_rels/sheet1.bin.rels": links(comments="../comments1.bin"),
            "xl/comments1.bin": group(628, [authors, group(633, comments)]),
            "xl/styles.bin": group(278, looks),
            "xl/sharedStrings.bin": group(159, strings, pack("<2I", len(strings), len(strings))),
            "xl/worksheets/sheet1.bin": group(
                129,
                [
                    group(390, columns),
                    group(145, cells),
                    group(177, merges, pack("<I", len(merges))),
                ],
            ),
        }
    )


WORKBOOKS = (xlsx, xlsb, ods, xml_2003, web)
