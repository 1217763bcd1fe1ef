"""Tells a file's format by its content and its name."""

import re
from pathlib import Path

from planengine.errors import Place, refuse
from planengine.files.csv import parse_csv
from planengine.files.encodings import decode
from planengine.files.log import ReadLog
from planengine.files.sheets import Sheet
from planengine.files.text import LARGEST_INPUT, OLD_EXCEL, ZIP, check_value_count, read_bytes
from planengine.translation import tr

_MARKUP = re.compile(r"\s*<(?:\?xml|!doctype|html|table)", re.IGNORECASE)
_LOOKS_NESTED = re.compile(r"^(?:\{|(?:members|years|prices):)", re.MULTILINE)


def read_input(path: Path, log: ReadLog | None = None) -> str | list[Sheet]:
    """The text of a YAML or JSON file, or the sheets of a workbook or CSV file."""
    content, file = read_bytes(path, LARGEST_INPUT), str(path)
    if content.startswith(OLD_EXCEL):
        message = tr("this is an .xls workbook, or one with a password")
        raise refuse(message, Place(file), tr("Save it as .xlsx, without a password."))
    if content.startswith(ZIP):
        from planengine.files.xlsx import parse_xlsx  # only workbooks need zip and XML

        return parse_xlsx(content, file)
    text, suffix = decode(content, file, log), path.suffix.lower()
    if not text.strip():
        raise refuse(tr("the file is empty"), Place(file), topic="syntax")
    if _MARKUP.match(text):  # many programs export a web page, and call it .xls
        message = tr("this is a web page or an XML file, whatever its name says")
        raise refuse(message, Place(file), tr("Open it in Excel, and save it as .xlsx."))
    is_nested = suffix in (".yaml", ".yml", ".json")
    if is_nested or (suffix not in (".csv", ".tsv") and _LOOKS_NESTED.search(text)):
        check_value_count(text.count(",") + text.count("\n"), file)
        return text
    return [parse_csv(text, file)]
