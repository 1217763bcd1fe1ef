"""The page and the styles of a Word file. A company changes its look by changing these styles."""

from docx.document import Document as WordFile
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm, Pt, RGBColor

from planengine.document.model import Tone
from planengine.translation import Language

NOTE, CODE = "Note", "Code"
TABLE, IN_TABLE, NOTE_IN_TABLE = "Report Table", "Table Text", "Table Note"
TONES: dict[Tone, str | None] = {
    "plain": None,
    "strong": "Strong",
    "quiet": "Quiet",
    "good": "Good",
    "bad": "Bad",
    "warning": "Warning",
}
TEXT_WIDTH = Mm(170)
NAVY = "1B365D"

_GREY, _RULE = "5D6775", "D5DAE1"
_COLOURS = {"Quiet": _GREY, "Good": "256B45", "Bad": "A32A2A", "Warning": "8F5A00"}
# Size, colour, and the space before and after, in points.
_PARAGRAPHS = {
    "Normal": (10, "1C2430", 0, 5),
    "Title": (24, NAVY, 0, 6),
    "Subtitle": (12, NAVY, 0, 2),
    "Heading 1": (14, NAVY, 18, 6),
    "Heading 2": (12, NAVY, 12, 4),
    "Heading 3": (10, NAVY, 8, 2),
    "Caption": (10, "1C2430", 10, 3),
    NOTE: (8, _GREY, 2, 4),
    CODE: (8, "1C2430", 2, 6),
    IN_TABLE: (8.5, "1C2430", 2, 2),
    NOTE_IN_TABLE: (7.5, _GREY, 0, 2),
}
_LOCALES = {"en": "en-GB", "de": "de-DE"}


def prepare(file: WordFile, language: Language) -> None:
    _page(file)
    styles = file.styles
    for name, (size, colour, before, after) in _PARAGRAPHS.items():
        if name not in styles:
            styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH).base_style = styles["Normal"]
        style = styles[name]
        for fonts in style.element.xpath("w:rPr/w:rFonts"):  # a theme's font would win
            fonts.getparent().remove(fonts)
        style.font.name = "Consolas" if name == CODE else "Arial"
        style.font.size = Pt(size)
        style.font.italic = False
        style.font.color.rgb = RGBColor.from_string(colour)
        spacing = style.paragraph_format
        spacing.space_before, spacing.space_after = Pt(before), Pt(after)
        spacing.line_spacing = 1.05
    styles["Caption"].paragraph_format.keep_with_next = True
    for name, colour in _COLOURS.items():
        style = styles.add_style(name, WD_STYLE_TYPE.CHARACTER)
        style.font.color.rgb = RGBColor.from_string(colour)
    lines = "".join(
        f'<w:{x} w:val="single" w:sz="4" w:color="{_RULE}"/>' for x in ("bottom", "insideH")
    )
    table = styles.add_style(TABLE, WD_STYLE_TYPE.TABLE)
    table.base_style = styles["Normal Table"]
    table.element.append(
        parse_xml(f"<w:tblPr {nsdecls('w')}><w:tblBorders>{lines}</w:tblBorders></w:tblPr>")
    )
    for spelling in styles.element.xpath("w:docDefaults//w:lang"):
        spelling.set(qn("w:val"), _LOCALES[language])


def _page(file: WordFile) -> None:
    """A4, with the page's number at its foot."""
    section = file.sections[0]
    section.page_width, section.page_height = Mm(210), Mm(297)
    section.left_margin = section.right_margin = section.top_margin = section.bottom_margin = Mm(20)
    footer = section.footer.paragraphs[0]
    footer.alignment = WD_ALIGN_PARAGRAPH.RIGHT
    field = f'<w:fldSimple {nsdecls("w")} w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple>'
    footer._p.append(parse_xml(field))
