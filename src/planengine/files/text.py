"""Bytes on disk to text, and back."""

import codecs
import os
from pathlib import Path

from planengine.errors import Place, refuse

MEGABYTE = 1_000_000
LARGEST_PLAN = 1 * MEGABYTE
LARGEST_INPUT = 50 * MEGABYTE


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
    content = read_bytes(path, limit)
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encodings = ["utf-16"]
    else:
        encodings = ["utf-8-sig", "cp1252"]
    for encoding in encodings:
        try:
            return content.decode(encoding).replace("\r\n", "\n").replace("\r", "\n")
        except UnicodeDecodeError:
            continue
    raise refuse("not a text file", Place(str(path)), "Save it as UTF-8.")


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
