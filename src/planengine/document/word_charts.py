"""A chart that Word can edit. python-docx has none, so XlsxWriter draws it in a small workbook."""

import math
import re
from collections.abc import Sequence
from io import BytesIO
from typing import Any
from zipfile import ZipFile

from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Mm
from docx.text.paragraph import Paragraph
from quicktions import Fraction
from xlsxwriter import Workbook

from planengine.algebra.calendar import DAY_ZERO
from planengine.document.charts import Bar, BarChart, LineChart, Point
from planengine.document.drawing import Axis
from planengine.document.model import said
from planengine.document.word_styles import NAVY, TEXT_WIDTH
from planengine.language.types import Kind, Type
from planengine.translation import Language, tr

_COLOURS = [f"#{NAVY}", "#5B82B3", "#B7CAE2", "#B4651A", "#E5C49C", "#6D7682"]
_ACCENT = _COLOURS[3]
_SOLID = {"color": _COLOURS[0]}
_DASHED = {"color": _ACCENT, "dash_type": "dash"}
_DOT = {"type": "circle", "size": 6, "fill": {"color": _ACCENT}, "border": {"none": True}}
_FONT = {"name": "Arial", "size": 8}
_GRID = {"visible": True, "line": {"color": "#D5DAE1", "width": 0.5}}
_LEGEND = {"position": "bottom", "font": _FONT}
_NO_TICKS = {"major_tick_mark": "none", "minor_tick_mark": "none"}
_CHARTS = "http://schemas.openxmlformats.org/drawingml/2006/chart"
# XlsxWriter leaves out what Excel 2007 took as off. Word takes it as on, and would round a
# curve's corners or hide its axes. So each is written out: after which element, and as what.
_SPELLED_OUT = {
    r'<c:lang val="[^"]*"/>': '<c:roundedCorners val="0"/>',
    r'<c:(scatterStyle|grouping) val="\w+"/>': '<c:varyColors val="0"/>',
    r"</c:yVal>": '<c:smooth val="0"/>',
    r"</c:scaling>": '<c:delete val="0"/>',
    r'<c:dLblPos val="\w+"/>': (
        '<c:showLegendKey val="0"/><c:showVal val="0"/><c:showCatName val="0"/>'
    ),
    r'<c:showSerName val="1"/>': '<c:showPercent val="0"/><c:showBubbleSize val="0"/>',
    r"<c:legend>.*?<c:layout/>": '<c:overlay val="0"/>',
    r'<c:plotVisOnly val="1"/>': '<c:dispBlanksAs val="gap"/>',
}


def add_chart(paragraph: Paragraph, chart: LineChart | BarChart, language: Language) -> None:
    chart_id = _embed(paragraph.part, _workbook(chart, language))
    if isinstance(chart, BarChart):
        width = TEXT_WIDTH
        height = Mm(min(220, 24 + 9 * len(chart.bars)))
    else:
        width = TEXT_WIDTH if chart.is_wide else Mm(110)
        height = Mm(60)
    number = paragraph.part.next_id
    drawing = (
        f"<w:drawing {nsdecls('w', 'wp', 'a', 'c', 'r')}><wp:inline>"
        f'<wp:extent cx="{width}" cy="{height}"/><wp:docPr id="{number}" name="{number}"/>'
        f'<a:graphic><a:graphicData uri="{_CHARTS}"><c:chart r:id="{chart_id}"/>'
        "</a:graphicData></a:graphic></wp:inline></w:drawing>"
    )
    paragraph.add_run()._r.append(parse_xml(drawing))


def _embed(owner: Part, workbook: bytes) -> str:
    """Puts the workbook's chart, and the workbook as its data, into the file. Returns its id."""
    package = owner.package
    assert package
    chart = ZipFile(BytesIO(workbook)).read("xl/charts/chart1.xml").decode()
    for element, addition in _SPELLED_OUT.items():
        chart = re.sub(element, rf"\g<0>{addition}", chart)
    chart = chart.replace("<c:printSettings>", '<c:externalData r:id="rId1"/><c:printSettings>')
    name = package.next_partname("/word/charts/chart%d.xml")
    part = Part(name, CONTENT_TYPE.DML_CHART, chart.encode(), package)
    name = package.next_partname("/word/embeddings/data%d.xlsx")
    data = Part(name, CONTENT_TYPE.SML_SHEET, workbook, package)
    part.load_rel(RELATIONSHIP_TYPE.PACKAGE, data, "rId1")
    return owner.relate_to(part, RELATIONSHIP_TYPE.CHART)


def _workbook(chart: LineChart | BarChart, language: Language) -> bytes:
    content = BytesIO()
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    with Workbook(content, options) as book:
        sheet = book.add_worksheet()
        draw = _Drawer(book, sheet, language)
        drawn = draw.bars(chart) if isinstance(chart, BarChart) else draw.lines(chart)
        drawn.set_title({"none": True})
        drawn.set_chartarea({"border": {"none": True}})
        sheet.insert_chart("M1", drawn)
    return content.getvalue()


class _Drawer:
    def __init__(self, book: Any, sheet: Any, language: Language) -> None:
        self.book, self.sheet, self.language = book, sheet, language
        self.column = -1  # the last that was filled

    def lines(self, chart: LineChart) -> Any:
        drawn = self.book.add_chart({"type": "scatter", "subtype": "straight"})
        for line in chart.lines:
            stroke = _DASHED if line.dashed else _SOLID
            series = self._points(line.label, line.points, chart)
            drawn.add_series({**series, "line": {**stroke, "width": 1.5}})
        for mark in chart.marks:
            label = {"series_name": True, "position": "above", "font": _FONT} if mark.label else {}
            series = self._points(mark.label, [mark.point], chart)
            drawn.add_series(
                {**series, "marker": _DOT, "line": {"none": True}, "data_labels": label}
            )
        across = [_number(x, chart.x_type) for line in chart.lines for x, _ in line.points]
        drawn.set_x_axis(
            _axis(chart.x_type, across, self.language) | _round_ends(across, chart.x_type)
        )
        up = [_number(y, chart.y_type) for line in chart.lines for _, y in line.points]
        drawn.set_y_axis({**_axis(chart.y_type, up, self.language), "major_gridlines": _GRID})
        marks = list(range(len(chart.lines), len(chart.lines) + len(chart.marks)))
        is_labelled = any(line.label for line in chart.lines)
        drawn.set_legend({**_LEGEND, "delete_series": marks} if is_labelled else {"none": True})
        return drawn

    def bars(self, chart: BarChart) -> Any:
        drawn = self.book.add_chart({"type": "bar", "subtype": "stacked"})
        labels = [said(_bar_label(bar), self.language) for bar in chart.bars]
        names = self._cells("", labels)["values"]
        for index, parts in enumerate(zip(*(bar.parts for bar in chart.bars), strict=True)):
            if index and not any(parts):  # the first stays, as a chart needs one series
                continue
            label = chart.legend[index] if chart.legend else ""
            series = self._cells(label, [float(each) for each in parts])
            fill = {"color": _COLOURS[index % len(_COLOURS)]}
            drawn.add_series({**series, "categories": names, "fill": fill, "gap": 60})
        ends = [float(sum(bar.parts)) for bar in chart.bars]
        most = 1 if chart.type.kind is Kind.PERCENT else None
        drawn.set_x_axis(
            {**_axis(chart.type, [0, *ends], self.language), "major_gridlines": _GRID, "max": most}
        )
        drawn.set_y_axis({**_NO_TICKS, "reverse": True, "num_font": _FONT})
        drawn.set_legend(_LEGEND if chart.legend else {"none": True})
        return drawn

    def _points(self, label: str, points: Sequence[Point], chart: LineChart) -> dict[str, Any]:
        across = self._cells("", [_number(x, chart.x_type) for x, _ in points])["values"]
        up = self._cells(label, [_number(y, chart.y_type) for _, y in points])
        return {**up, "categories": across}

    def _cells(self, label: str, values: Sequence[float | str]) -> dict[str, Any]:
        """Fills the next column, and returns how a series refers to it."""
        self.column += 1
        self.sheet.write_column(0, self.column, [said(label, self.language) or " ", *values])
        name, column = self.sheet.name, self.column
        return {"name": [name, 0, column], "values": [name, 1, column, len(values), column]}


def _bar_label(bar: Bar) -> str:
    """A stacked bar has no room for a stroke, so its label names the limit."""
    if bar.limit is None:
        return bar.label
    return tr("{} (limit {:,.0f})", bar.label, float(bar.limit))


def _number(value: Fraction, type_: Type) -> float:
    return float(value - DAY_ZERO if type_.kind is Kind.DATE else value)


def _round_ends(values: Sequence[float], type_: Type) -> dict[str, float]:
    """Word counts its ticks from the lower end."""
    axis = Axis.over(map(Fraction, values), 0, 1, type_)
    low, high = math.floor(axis.low / axis.step), math.ceil(axis.high / axis.step)
    return {
        "min": float(low * axis.step),
        "max": float(high * axis.step),
        "major_unit": float(axis.step),
    }


def _axis(type_: Type, values: Sequence[float], language: Language) -> dict[str, Any]:
    span = max(values) - min(values)
    formats = {
        Kind.PERCENT: "0%" if span >= 0.1 else "0.0%",
        Kind.DATE: "mm/yyyy",
        Kind.YEAR: "0",
    }
    code = formats.get(type_.kind, "#,##0" if max(map(abs, values)) >= 1_000 else "General")
    if type_.kind not in formats and span >= 10**7:
        millions = said(tr("{} m", ""), language).strip()
        code = f'#,##0,, "{millions}"'
    is_to_scale = type_.kind is not Kind.TEXT
    return {
        **_NO_TICKS,
        "num_format": code,
        "num_font": _FONT,
        "label_position": "low" if is_to_scale else "none",
    }
