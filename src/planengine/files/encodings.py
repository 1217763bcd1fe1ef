"""Bytes to text, in whichever encoding a program has saved them."""

import codecs
import re
from unicodedata import normalize

from planengine.errors import Place, refuse
from planengine.files.log import ReadLog
from planengine.translation import tr

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# Excel's three kinds of CSV that are not UTF-8. Nothing in a file says which it is.
_CODE_PAGES = {"cp1252": "Windows", "mac_roman": "Mac", "cp858": "DOS"}
_LETTER = "[A-Za-zäöüßÄÖÜ]"
_ODD = re.compile(
    r"[^\0-\x7f\xa0äöüßÄÖÜéèêàâçôîëïñóíúÉøåæ€£¥§°²³¹×·•…–—„“”‚‘’«»]"
    rf"|(?<={_LETTER})[„“”‚§°×]+(?={_LETTER})|[a-z][ÄÖÜÉ§„]|€[a-z]{{3}}|(?<!{_LETTER})[ß”](?=[a-z])"
)


def decode(content: bytes, file: str, log: ReadLog | None = None) -> str:
    """Text with plain line feeds, whatever the encoding and the line breaks were."""
    encoding = _evident_encoding(content)
    text = _decoded(content, encoding or "utf-8")
    if text is None and not encoding:
        text = _in_likeliest_code_page(content, file, log or ReadLog())
    if text is None:
        raise refuse(tr("not a text file"), Place(file), tr("Save it as UTF-8."))
    text = normalize("NFC", text)  # a Mac may write ü as u and two dots
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def _evident_encoding(content: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if content.startswith(mark):
            return encoding
    start = content[:200]
    if start.count(0) > len(start) // 3:  # UTF-16 without its mark: every other byte is zero
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    return None


def _decoded(content: bytes, encoding: str) -> str | None:
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError:
        return None
    return None if "\0" in text else text


def _strangeness(text: str) -> tuple[int, int]:
    """Between two readings that are both possible, the more German one is the likelier."""
    return len(_ODD.findall(text)), -len(re.findall("[äöüßÄÖÜ€]", text))


def _in_likeliest_code_page(content: bytes, file: str, log: ReadLog) -> str | None:
    """Decode in the code page that gives the fewest odd characters, and warn if in doubt."""
    windows = _decoded(content, "cp1252")
    if windows and not _ODD.search(windows):
        return windows
    decoded = {page: _decoded(content, page) for page in _CODE_PAGES}
    texts = {page: text for page, text in decoded.items() if text}
    if not texts:
        return None
    page = min(texts, key=lambda each: _strangeness(texts[each]))
    text = texts[page]
    first_odd = next(index for index, character in enumerate(text) if not character.isascii())
    sample = " ".join(text[max(first_odd - 15, 0) : first_odd + 15].split())
    message = tr(
        "the encoding is not stated; in the {} code page it reads '{}'", _CODE_PAGES[page], sample
    )
    fix = tr("If that is wrong, save the file as UTF-8 (in Excel: CSV UTF-8).")
    log.warn(message, Place(file), fix)
    return text
