"""Bytes on disk to text, and back."""

import codecs
import os
from collections.abc import Collection, Mapping
from pathlib import Path
from unicodedata import normalize

from planengine.errors import InputError, Place, Problem, refuse

MEGABYTE = 1_000_000
LARGEST_PLAN = 1 * MEGABYTE
LARGEST_INPUT = 50 * MEGABYTE
MOST_VALUES = 5_000_000  # in an input file

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def read_bytes(path: Path, limit: int) -> bytes:
    place = Place(str(path))
    try:
        if not path.is_file():
            raise refuse("there is no such file", place, "Check the name and the folder.")
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except OSError as error:
        raise refuse(f"cannot be read: {error.strerror}", place) from None
    if len(content) > limit:
        raise refuse(f"larger than the limit of {limit // MEGABYTE} MB", place, "Split the file.")
    return content


def read_text(path: Path, limit: int) -> str:
    return decode(read_bytes(path, limit), str(path))


def decode(content: bytes, file: str) -> str:
    """Text with plain line feeds, whatever the encoding and the line breaks were."""
    for encoding in _encodings(content):
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\0" not in text:
            text = normalize("NFC", text)  # a Mac may write ü as u and two dots
            return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
    raise refuse("not a text file", Place(file), "Save it as UTF-8.")


def _encodings(content: bytes) -> list[str]:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if content.startswith(mark):
            return [encoding]
    start = content[:200]
    if start.count(0) > len(start) // 3:  # UTF-16 without its mark: every other byte is zero
        return ["utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"]
    return ["utf-8", "cp1252"]


def check_value_count(count: int, file: str) -> None:
    if count > MOST_VALUES:
        message = f"more than the limit of {MOST_VALUES:,} cells or values"
        raise refuse(message, Place(file), "Split the file.")


def write_new(folder: Path, files: Mapping[str, bytes], shared: Collection[str] = ()) -> list[Path]:
    """Create all of these files or none, and replace nothing. Returns those that were written.

    A file in `shared` may be there already, if it is the same.
    """
    written: list[Path] = []
    path = folder
    try:
        new = {
            folder / name: content
            for name, content in files.items()
            if not (name in shared and _holds(folder / name, content))
        }
        if taken := [path for path in new if os.path.lexists(path)]:
            fix = "Nothing was written. Move it away, or choose another folder."
            raise InputError(*(Problem("exists already", Place(str(x)), fix) for x in taken))
        for path, content in new.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("xb") as file:
                written.append(path)
                file.write(content)
    except OSError as error:
        for each in written:
            each.unlink(missing_ok=True)
        fix = "Nothing was written. Choose another folder."
        raise refuse(f"cannot be written: {error.strerror}", Place(str(path)), fix) from None
    return written


def _holds(path: Path, content: bytes) -> bool:
    return path.is_file() and path.read_bytes() == content


def is_same_file(one: Path, other: str | Path) -> bool:
    """Under whatever names; False if either is not there."""
    try:
        return one.samefile(other)
    except (OSError, ValueError):
        return False


def write_atomically(path: Path, content: bytes) -> None:
    """Either the whole new file is there afterwards, or whatever was there before."""
    draft = path.with_name(f".{path.name}.{os.getpid()}.tmp")
    try:
        try:
            draft.write_bytes(content)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        fix = "Check that the folder exists and that no other program has the file open."
        raise refuse(f"cannot be written: {error.strerror}", Place(str(path)), fix) from None
