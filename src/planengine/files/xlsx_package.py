"""The zip archive that a workbook is: its parts, and the links between them."""

import posixpath
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from typing import NamedTuple
from urllib.parse import unquote
from xml.etree.ElementTree import Element, ParseError, fromstring
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile

from planengine.errors import Place, refuse
from planengine.files.text import MEGABYTE, check_value_count
from planengine.translation import tr

LARGEST_UNPACKED = 200 * MEGABYTE

_LARGEST_INDEX = 10 * MEGABYTE  # the list of sheets, and the styles
_TAGS_PER_CELL = 6
_DAMAGE = (BadZipFile, zlib.error, ParseError, EOFError, RuntimeError, OSError)
_NONSENSE = (LookupError, ValueError, ArithmeticError)
# Other files that are zip archives, by a part that only they have.
_OTHER_KINDS = {
    "mimetype": tr("an OpenDocument file, such as .ods"),
    "xl/workbook.bin": tr("a binary workbook (.xlsb)"),
    "index/document.iwa": tr("an Apple Numbers file"),
    "word/document.xml": tr("a Word document"),
}


class PartLink(NamedTuple):
    id: str
    kind: str  # worksheet, styles, comments, …
    part: str


@contextmanager
def refusing_damage(file: str) -> Iterator[None]:
    try:
        yield
    except (*_DAMAGE, *_NONSENSE):
        message = tr("this is not an .xlsx workbook, or it is damaged")
        fix = tr("Save it from Excel or LibreOffice as .xlsx, without a password.")
        raise refuse(message, Place(file), fix) from None


class Package:
    def __init__(self, content: bytes, file: str) -> None:
        self.archive, self.file = ZipFile(BytesIO(content)), file
        self.entries = {_normal(each.filename): each for each in self.archive.infolist()}
        for part, kind in _OTHER_KINDS.items():
            if part in self.entries:
                fix = tr("Save its tables as an Excel workbook (.xlsx).")
                raise refuse(tr("this is {}, which cannot be read", kind), Place(file), fix)
        # No part unpacks to more than it declares: reading stops there.
        if sum(each.file_size for each in self.archive.infolist()) > LARGEST_UNPACKED:
            message = tr("unpacks to more than the limit of {} MB", LARGEST_UNPACKED // MEGABYTE)
            raise refuse(message, Place(file), tr("Remove the sheets that are not needed."))

    def links(self, part: str) -> list[PartLink]:
        """The links from `part` to parts that exist. An empty `part` means the archive itself."""
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        if listing not in self.entries:
            return []
        links = []
        for each in self.tree(listing):
            target = _normal(posixpath.join("/", folder, each.get("Target", "").replace("\\", "/")))
            if target in self.entries:
                kind = each.get("Type", "").rpartition("/")[2]
                links.append(PartLink(each.get("Id", ""), kind, target))
        return links

    def linked(self, part: str, kind: str) -> str | None:
        return next((link.part for link in self.links(part) if link.kind == kind), None)

    def xml(self, part: str) -> bytes:
        entry = self.entries[part]
        if entry.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
            raise BadZipFile(part)
        with self.archive.open(entry) as stream:
            xml = stream.read(entry.file_size)
        if b"<!DOCTYPE" in xml:  # no workbook has one, and its entities could swell
            raise BadZipFile(part)
        check_value_count(max(xml.count(b"</v>"), xml.count(b"<") // _TAGS_PER_CELL), self.file)
        return xml

    def tree(self, part: str) -> Element:
        if self.entries[part].file_size > _LARGEST_INDEX:
            message = tr("its styles or names pass the limit of {} MB", _LARGEST_INDEX // MEGABYTE)
            raise refuse(message, Place(self.file), tr("Copy the values into a new workbook."))
        return fromstring(self.xml(part))


def _normal(name: str) -> str:
    """In the names of parts, letter case and the kind of slash make no difference."""
    return posixpath.normpath("/" + unquote(name).replace("\\", "/")).lstrip("/").lower()
