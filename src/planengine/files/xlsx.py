"""A workbook's sheets, read straight from its XML.

One pass has to see a cell's format, its formula and the stored result, and what is merged, within
the limits. The libraries give these only in separate passes, or with the whole workbook in memory.
"""

import posixpath
import re
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from functools import partial
from io import BytesIO
from xml.etree.ElementTree import Element, ParseError, fromstring, iterparse
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile

from planengine.errors import Place, refuse
from planengine.files.cell_formats import BUILT_IN, CellFormat, read_format
from planengine.files.sheets import Row, Sheet, Uncalculated
from planengine.files.text import MEGABYTE, check_value_count

LARGEST_UNPACKED = 200 * MEGABYTE

_LARGEST_INDEX = 10 * MEGABYTE  # the list of sheets, and the styles
_TAGS_PER_CELL = 6
_DAMAGE = (BadZipFile, zlib.error, ParseError, EOFError, RuntimeError, OSError)
_NONSENSE = (LookupError, ValueError, ArithmeticError)
_ROW_END = re.compile(rb"</(?:\w+:)?row>")
_VALUE_END = re.compile(rb"</(?:\w+:)?(?:v|is)>")
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3})([0-9]{1,7}):[A-Z]{1,3}([0-9]{1,7})"')
_SAVE_AGAIN = "Save it from Excel or LibreOffice as .xlsx, without a password."


def parse_xlsx(content: bytes, file: str) -> list[Sheet]:
    with _refusing_damage(file):
        return _Workbook(ZipFile(BytesIO(content)), file).sheets()


@contextmanager
def _refusing_damage(file: str) -> Iterator[None]:
    try:
        yield
    except (*_DAMAGE, *_NONSENSE):
        message = "this is not an .xlsx workbook, or it is damaged"
        raise refuse(message, Place(file), _SAVE_AGAIN) from None


class _Workbook:
    def __init__(self, archive: ZipFile, file: str) -> None:
        self.archive, self.file = archive, file
        # No part unpacks to more than it declares: reading stops there.
        if sum(part.file_size for part in archive.infolist()) > LARGEST_UNPACKED:
            message = f"unpacks to more than the limit of {LARGEST_UNPACKED // MEGABYTE} MB"
            raise refuse(message, Place(file), "Remove the sheets that are not needed.")
        self.index = self._tree("xl/workbook.xml")
        self.links = list(self._tree("xl/_rels/workbook.xml.rels"))
        from_1904 = self._is_set("workbookPr", "date1904")
        self.epoch = date(1904, 1, 1) if from_1904 else date(1899, 12, 30)
        # Programs that cannot calculate store 0 for each formula, and ask Excel to do it.
        self.awaits_calculation = self._is_set("calcPr", "fullCalcOnLoad")
        self.formats = [each for part in self._parts("styles") for each in self._formats(part)]
        self.strings = [each for part in self._parts("sharedStrings") for each in self._texts(part)]
        self.cells_read = 0

    def sheets(self) -> list[Sheet]:
        parts = {link.get("Id"): _part(link) for link in self.links}
        names = {}
        for sheet in self.index.iterfind("{*}sheets/{*}sheet"):
            link = {key.rpartition("}")[2]: value for key, value in sheet.items()}["id"]
            names[parts[link]] = sheet.get("name") or link
        return [
            Sheet(self.file, name, partial(self._rows, part), partial(self._count, part))
            for part, name in names.items()
        ]

    def _is_set(self, tag: str, option: str) -> bool:
        return any(each.get(option) in ("1", "true") for each in self.index.iterfind(f"{{*}}{tag}"))

    def _parts(self, kind: str) -> list[str]:
        return [_part(link) for link in self.links if link.get("Type", "").endswith(f"/{kind}")][:1]

    def _xml(self, part: str) -> bytes:
        entry = self.archive.getinfo(part)
        if entry.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
            raise BadZipFile(part)
        with self.archive.open(entry) as stream:
            xml = stream.read(entry.file_size)
        if b"<!DOCTYPE" in xml:  # no workbook has one, and its entities could swell
            raise BadZipFile(part)
        check_value_count(max(xml.count(b"</v>"), xml.count(b"<") // _TAGS_PER_CELL), self.file)
        return xml

    def _tree(self, part: str) -> Element:
        if self.archive.getinfo(part).file_size > _LARGEST_INDEX:
            message = f"its styles or names pass the limit of {_LARGEST_INDEX // MEGABYTE} MB"
            raise refuse(message, Place(self.file), "Copy the values into a new workbook.")
        return fromstring(self._xml(part))

    def _formats(self, part: str) -> list[CellFormat]:
        styles = self._tree(part)
        own = styles.iterfind("{*}numFmts/{*}numFmt")
        codes = BUILT_IN | {each.get("numFmtId", ""): each.get("formatCode", "") for each in own}
        known = {number: read_format(code) for number, code in codes.items()}
        used = styles.iterfind("{*}cellXfs/{*}xf")
        return [known.get(each.get("numFmtId", ""), CellFormat()) for each in used]

    def _texts(self, part: str) -> Iterator[str]:
        return map(_text, _elements(self._xml(part), "si"))

    def _count(self, part: str, most: int) -> int:
        with _refusing_damage(self.file):
            xml, start, count = self._xml(part), 0, 0
        for row in _ROW_END.finditer(xml):
            count, start = count + bool(_VALUE_END.search(xml, start, row.start())), row.end()
            if count == most:
                break
        return count

    def _rows(self, part: str) -> Iterator[Row]:
        with _refusing_damage(self.file):
            xml, number = self._xml(part), 0
            merges = {
                (int(first), _column(letters.decode())): int(last)
                for letters, first, last in _MERGED.findall(xml)
            }
            carried: dict[int, tuple[str, int]] = {}  # a merged cell holds in each of its rows
            for element in _elements(xml, "row"):
                number = int(element.get("r", number + 1))
                if cells := self._cells(element):
                    carried = {at: each for at, each in carried.items() if each[1] >= number}
                    cells |= {at: text for at, (text, _) in carried.items()}
                    for at in cells:
                        if (number, at) in merges:
                            carried[at] = cells[at], merges[number, at]
                    self.cells_read += max(cells) + 1
                    check_value_count(self.cells_read, self.file)
                    yield Row(number, [cells.get(at, "") for at in range(max(cells) + 1)])

    def _cells(self, row: Element) -> dict[int, str]:
        cells, column = {}, -1
        for cell in row:
            column = _column(cell.attrib["r"]) if "r" in cell.attrib else column + 1
            if len(cell) and (text := self._value(cell)):
                cells[column] = text
        return cells

    def _value(self, cell: Element) -> str:
        parts = {part.tag.rpartition("}")[2]: part for part in cell}
        kind = cell.get("t", "n")
        stored = (parts["v"].text or "").strip() if "v" in parts else ""
        if "is" in parts:
            return _text(parts["is"])
        is_blank = not stored and not (kind == "str" and "v" in parts)
        if "f" in parts and (is_blank or (stored == "0" and self.awaits_calculation)):
            return Uncalculated("=")
        if kind == "s" and stored:
            return self.strings[int(stored)]
        if kind == "b":
            return {"1": "true", "0": "false"}.get(stored, stored)
        if kind != "n" or not stored:
            return stored
        style = self.formats[int(cell.get("s", 0))] if self.formats else CellFormat()
        return style.text(stored, self.epoch)


def _part(link: Element) -> str:
    return posixpath.normpath(posixpath.join("/xl", link.get("Target", ""))).lstrip("/")


def _elements(xml: bytes, name: str) -> Iterator[Element]:
    for _, element in iterparse(BytesIO(xml)):
        if element.tag.rpartition("}")[2] == name:
            yield element
            element.clear()


def _text(string: Element) -> str:
    """Text may come in runs of different styles, and holds a line break as _x000D_."""
    runs = (run for part in string for run in (part if part.tag.endswith("}r") else [part]))
    text = "".join(run.text or "" for run in runs if run.tag.endswith("}t"))
    return text.replace("_x000D_", "").strip()


def _column(reference: str) -> int:
    index = 0
    for letter in reference.rstrip("0123456789")[:3]:
        index = index * 26 + int(letter, 36) - 9
    return index - 1
