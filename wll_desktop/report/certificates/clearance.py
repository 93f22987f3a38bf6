"""Checks that a signature's stamp keeps clear of a page's text, pictures and other stamps."""

import io
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from pyhanko.pdf_utils.generic import read_string_from_stream

Matrix = Sequence[float]  # a PDF transformation's six numbers
_UNMOVED = (1, 0, 0, 1, 0, 0)
_DESCENT, _ASCENT = -0.25, 0.8  # as shares of the font size
# A string, a name, a number or an operator. Only an operator matches the group.
_TOKEN = re.compile(r"""(?s)\((?:\\.|[^\\)])*\)|<\w*>|/[^\s/(\[<]*|[-+.\d]+|([A-Za-z'"]+\*?)""")


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, corners: Sequence[Any], matrix: Matrix = _UNMOVED) -> "Box":
        """The upright box around a rectangle, once `matrix` has transformed it."""
        x1, y1, x2, y2 = _numbers(corners)
        points = [_moved(matrix, x, y)[4:] for x in (x1, x2) for y in (y1, y2)]
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def has_area(self) -> bool:
        return self.left < self.right and self.bottom < self.top

    def overlaps(self, other: "Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.bottom < other.top and other.bottom < self.top


def page_objects(document: Any) -> list[Any]:
    def beneath(node: Any) -> Iterator[Any]:
        if "/Kids" not in node:
            yield node
        for kid in array_at(node, "/Kids"):
            yield from beneath(kid.get_object())

    return list(beneath(document.root["/Pages"]))


def array_at(dictionary: Any, key: str) -> list[Any]:
    """An array's entries, as they are written. `get` would not follow a reference to the array."""
    return list(dictionary[key]) if key in dictionary else []


def is_clear(page: Any, box: Box) -> bool:
    """Whether `box` would hide nothing on `page` but rules and shading."""
    if not any(box):  # An invisible signature has an empty box.
        return True
    annotations = (each.get_object() for each in array_at(page, "/Annots"))
    stamps = (Box.around(each["/Rect"]) for each in annotations if not _is_empty_field(each))
    try:
        return not any(map(box.overlaps, (*stamps, *_printed(page))))
    except (LookupError, TypeError, ValueError):  # Another program drew the page.
        return False


def _is_empty_field(annotation: Any) -> bool:
    return annotation.get("/FT") == "/Sig" and "/V" not in annotation


@dataclass(frozen=True)
class _State:
    """The part of PDF's graphics state that decides where things fall."""

    matrix: Matrix = _UNMOVED
    font: Any = None
    size: float = 0
    leading: float = 0
    rise: float = 0


def _printed(page: Any) -> Iterator[Box]:
    """A box around each text and picture. An operator that we never write covers the whole page."""
    resources = page["/Resources"]
    state, saved = _State(), []
    line: Matrix = _UNMOVED  # where the current line of text starts
    along = 0.0  # how much of that line has been printed
    for operation in _operations(page["/Contents"]):
        match operation:
            case "q", _:
                saved.append(state)
            case "Q", _:
                state = saved.pop()
            case "cm", matrix:
                state = replace(state, matrix=_product(state.matrix, _numbers(matrix)))
            case "Tf", [font, size]:
                state = replace(state, font=resources["/Font"][font], size=float(size))
            case "TL", [leading]:
                state = replace(state, leading=float(leading))
            case "Ts", [rise]:
                state = replace(state, rise=float(rise))
            case "BT" | "Tm", matrix:
                line, along = _numbers(matrix) or _UNMOVED, 0
            case "Td" | "T*", offset:
                line, along = _moved(line, *_numbers(offset or (0, -state.leading))), 0
            case "Tj", [text] if "/Widths" in state.font:
                widths, first = _numbers(state.font["/Widths"]), state.font["/FirstChar"]
                width = sum(widths[code - first] for code in _codes(text)) / 1000
                low, high = (state.rise + state.size * part for part in (_DESCENT, _ASCENT))
                start, along = along, along + width * state.size
                if width:
                    yield Box.around((start, low, along, high), _product(state.matrix, line))
            case "Do", [name] if resources["/XObject"][name]["/Subtype"] == "/Image":
                yield Box.around((0, 0, 1, 1), state.matrix)
            case "Tj" | "TJ" | "'" | '"' | "TD" | "Tz" | "Tc" | "Tw" | "Do" | "BI", _:
                yield Box(-1e9, -1e9, 1e9, 1e9)


def _operations(contents: Any) -> Iterator[tuple[str, list[str]]]:
    """Each PDF operator with its operands. pyHanko's parser misreads `f` as `false`."""
    streams = contents if isinstance(contents, list) else [contents]
    operands: list[str] = []
    text = b"\n".join(each.get_object().data for each in streams).decode("latin-1")
    for token in _TOKEN.finditer(text):
        if token[1]:
            yield token[1], operands
            operands = []
        else:
            operands.append(token[0])


def _codes(string: str) -> bytes:
    if string.startswith("<"):
        return bytes.fromhex(string[1:-1])
    return bytes(read_string_from_stream(io.BytesIO(string.encode("latin-1"))).original_bytes)


def _numbers(values: Sequence[Any]) -> list[float]:
    return [float(each.get_object() if hasattr(each, "get_object") else each) for each in values]


def _product(outer: Matrix, inner: Matrix) -> Matrix:
    (a, b, c, d, e, f), (g, h, i, j, x, y) = outer, inner
    turned = (a * g + c * h, b * g + d * h, a * i + c * j, b * i + d * j)
    return (*turned, a * x + c * y + e, b * x + d * y + f)


def _moved(matrix: Matrix, x: float, y: float) -> Matrix:
    return _product(matrix, (1, 0, 0, 1, x, y))
