"""Saves a document as the kind of file that its name asks for."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from planengine.document.model import Document
from planengine.errors import Place, refuse
from planengine.files.text import is_same_file, write_atomically
from planengine.reports.accounts import Accounts
from planengine.translation import Language, tr


def check_target(path: Path, sources: Iterable[str | Path]) -> None:
    place = Place(str(path))
    if any(is_same_file(path, source) for source in sources):
        raise refuse(tr("this is one of the inputs"), place, tr("Choose another name."))
    if path.suffix.lower() not in (".html", ".htm", ".docx", ".xlsx"):
        fix = tr("End the name in .html for a page, .docx for Word, or .xlsx for a workbook.")
        raise refuse(tr("it is unclear what kind of file to write"), place, fix)


def is_workbook(path: Path) -> bool:
    return path.suffix.lower() == ".xlsx"


def save(document: Document, path: Path, language: Language, live: Sequence[Accounts] = ()) -> None:
    write_atomically(path, content_of(document, path, language, live))


def content_of(
    document: Document, name: Path, language: Language, live: Sequence[Accounts] = ()
) -> bytes:
    """A workbook starts with the calculation of `live`, as formulas."""
    if is_workbook(name):
        from planengine.reports.workbook.book import to_xlsx

        return to_xlsx(document, language, [each for each in live if each.members])
    if name.suffix.lower() == ".docx":
        from planengine.document.word import to_docx

        return to_docx(document, language)
    from planengine.document.html import to_html

    return to_html(document, language).encode()
