"""A workbook's sheets, read straight from its XML.

One pass has to see a cell's format, its formula and the stored result, and what is merged, within
the limits. The libraries give these only in separate passes, or with the whole workbook in memory.
"""

import html
import re
from collections.abc import Iterator
from datetime import date
from functools import partial
from io import BytesIO
from typing import NamedTuple
from xml.etree.ElementTree import Element, iterparse

from planengine.files import text_kinds
from planengine.files.cell_formats import BUILT_IN, CellFormat, read_format
from planengine.files.cells import SheetCell, Uncalculated, as_superscript
from planengine.files.sheets import Aside, Sheet, SheetRow
from planengine.files.text import check_value_count
from planengine.files.xlsx_package import Package, refusing_damage

_ROW_END = re.compile(rb"</(?:\w+:)?row>")
_VALUE_END = re.compile(rb"</(?:\w+:)?(?:v|is)>")
_MERGED = re.compile(
    rb"""mergeCell\s+ref=["']([A-Z]{1,3})([0-9]{1,7}):([A-Z]{1,3})([0-9]{1,7})["']"""
)
_WIDEST_MERGE = 200  # a title may be merged across all 16,384 columns
_PAGE_MARGIN = re.compile(rb"<(?:\w+:)?(?:odd|even|first)(Header|Footer)>([^<]+)")
_MARGINS = {b"Header": text_kinds.PAGE_HEADER, b"Footer": text_kinds.PAGE_FOOTER}
_PRINT_CODE = re.compile(r'&(?:"[^"]*"|K[0-9A-F+-]{6}|[0-9]+|[A-Z])')


class _CellStyle(NamedTuple):
    format: CellFormat = CellFormat()
    is_struck: bool = False


def parse_xlsx(content: bytes, file: str) -> list[Sheet]:
    with refusing_damage(file):
        return _WorkbookReader(Package(content, file)).sheets()


class _WorkbookReader:
    def __init__(self, package: Package) -> None:
        self.package, self.file = package, package.file
        self.part = package.linked("", "officeDocument") or "xl/workbook.xml"
        self.index = package.tree(self.part)
        from_1904 = self._is_set("workbookPr", "date1904")
        self.epoch = date(1904, 1, 1) if from_1904 else date(1899, 12, 30)
        # Programs that cannot calculate store 0 for each formula, and ask Excel to do it.
        self.awaits_calculation = self._is_set("calcPr", "fullCalcOnLoad")
        styles, strings = (package.linked(self.part, x) for x in ("styles", "sharedStrings"))
        self.styles = _styles(package.tree(styles)) if styles else []
        self.strings = list(map(_text, _elements(package.xml(strings), "si"))) if strings else []
        self.cells_read = 0

    def sheets(self) -> list[Sheet]:
        parts = {link.id: link.part for link in self.package.links(self.part)}
        names = {}
        for sheet in self.index.iterfind("{*}sheets/{*}sheet"):
            link = {key.rpartition("}")[2]: value for key, value in sheet.items()}["id"]
            names[parts[link]] = sheet.get("name") or link
        return [
            Sheet(
                self.file,
                name,
                rows=partial(self._rows, part),
                count=partial(self._count, part),
                asides=partial(self._asides, part),
            )
            for part, name in names.items()
        ]

    def _is_set(self, tag: str, option: str) -> bool:
        return any(each.get(option) in ("1", "true") for each in self.index.iterfind(f"{{*}}{tag}"))

    def _count(self, part: str, most: int) -> int:
        with refusing_damage(self.file):
            xml = self.package.xml(part)
        start = count = 0
        for row in _ROW_END.finditer(xml):
            if _VALUE_END.search(xml, start, row.start()):
                count += 1
            start = row.end()
            if count == most:
                break
        return count

    def _asides(self, part: str) -> Iterator[Aside]:
        with refusing_damage(self.file):
            for margin, text in _PAGE_MARGIN.findall(self.package.xml(part)):
                printed = _PRINT_CODE.sub(" ", html.unescape(text.decode()))
                yield Aside(_MARGINS[margin], printed.strip())
            drawing = self.package.linked(part, "drawing")
            if drawing:
                for box in _elements(self.package.xml(drawing), "txBody"):
                    lines = ("".join(line.itertext()) for line in box.iterfind("{*}p"))
                    yield Aside(text_kinds.TEXT_BOX, " ".join(lines).strip())
            comments = self.package.linked(part, "comments")
            if comments:
                for each in _elements(self.package.xml(comments), "comment"):
                    text = "".join(each.itertext()).strip()
                    yield Aside(text_kinds.COMMENT, text, each.get("ref", ""))

    def _rows(self, part: str) -> Iterator[SheetRow]:
        with refusing_damage(self.file):
            xml = self.package.xml(part)
            merges = _Merges(xml)
            number = 0
            for element in _elements(xml, "row"):
                number = int(element.get("r", number + 1))
                cells = self._cells(element)
                if cells:
                    merges.spread(number, cells)
                    self.cells_read += max(cells) + 1
                    check_value_count(self.cells_read, self.file)
                    yield SheetRow(
                        number, [cells.get(column, "") for column in range(max(cells) + 1)]
                    )

    def _cells(self, row: Element) -> dict[int, str]:
        cells, column = {}, -1
        for cell in row:
            column = _column(cell.attrib["r"]) if "r" in cell.attrib else column + 1
            text = self._cell(cell) if len(cell) else ""
            if text:
                cells[column] = text
        return cells

    def _cell(self, cell: Element) -> str:
        parts = {part.tag.rpartition("}")[2]: part for part in cell}
        style = self.styles[int(cell.get("s", 0))] if self.styles else _CellStyle()
        text = self._value(cell.get("t", "n"), parts, style.format)
        if style.is_struck or "f" in parts:
            text = SheetCell.copy_of(text)
            text.is_struck |= style.is_struck
            text.is_formula = "f" in parts
        return text

    def _value(self, kind: str, parts: dict[str, Element], format_: CellFormat) -> str:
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
        return format_.text(stored, self.epoch)


class _Merges:
    """A merged range holds its first cell's value in each of its cells, marked as a copy."""

    def __init__(self, xml: bytes) -> None:
        self.ends = {
            (int(top), _column(left.decode())): (int(bottom), _column(right.decode()))
            for left, top, right, bottom in _MERGED.findall(xml)
        }
        self.open: dict[tuple[int, int], SheetCell] = {}  # the ranges that reach the row at hand

    def spread(self, row: int, cells: dict[int, str]) -> None:
        if not self.ends:
            return
        self.open = {first: x for first, x in self.open.items() if self.ends[first][0] >= row}
        for column, text in cells.items():
            if (row, column) in self.ends:
                self.open[row, column] = SheetCell.copy_of(text)
                self.open[row, column].merged_from = row, column
        for (top, left), copy in self.open.items():
            right = min(self.ends[top, left][1], left + _WIDEST_MERGE)
            cells |= {
                covered: copy for covered in range(left, right + 1) if (row, covered) != (top, left)
            }


def _styles(styles: Element) -> list[_CellStyle]:
    custom = styles.iterfind("{*}numFmts/{*}numFmt")
    codes = BUILT_IN | {each.get("numFmtId", ""): each.get("formatCode", "") for each in custom}
    formats = {number: read_format(code) for number, code in codes.items()}
    fonts = styles.iterfind("{*}fonts/{*}font")
    struck = {str(number) for number, font in enumerate(fonts) if _is_struck(font)}
    return [
        _CellStyle(
            formats.get(each.get("numFmtId", ""), CellFormat()), each.get("fontId") in struck
        )
        for each in styles.iterfind("{*}cellXfs/{*}xf")
    ]


def _is_struck(font: Element) -> bool:
    return any(each.get("val") not in ("0", "false") for each in font.iterfind("{*}strike"))


def _elements(xml: bytes, name: str) -> Iterator[Element]:
    for _, element in iterparse(BytesIO(xml)):
        if element.tag.rpartition("}")[2] == name:
            yield element
            element.clear()


def _text(string: Element) -> str:
    """Text may come in runs of different fonts, and holds a line break as _x000D_."""
    text, is_struck = "", False
    for part in string:
        if part.tag.endswith("}t"):
            text += part.text or ""
        elif part.tag.endswith("}r"):
            run = part.findtext("{*}t", "")
            is_raised = part.find("{*}rPr/{*}vertAlign[@val='superscript']") is not None
            text += as_superscript(run) if is_raised else run
            is_struck |= bool(run.strip()) and any(map(_is_struck, part.iterfind("{*}rPr")))
    text = text.replace("_x000D_", "").strip()
    if is_struck:
        text = SheetCell(text)
        text.is_struck = True
    return text


def _column(reference: str) -> int:
    index = 0
    for letter in reference.rstrip("0123456789")[:3]:
        index = index * 26 + int(letter, 36) - 9
    return index - 1
