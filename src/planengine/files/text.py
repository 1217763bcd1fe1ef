"""Bytes on disk to text, and back."""

import errno
import os
import shutil
from collections.abc import Collection, Mapping
from pathlib import Path

from planengine.errors import InputError, Place, Problem, refuse
from planengine.files.encodings import decode
from planengine.translation import tr

MEGABYTE = 1_000_000
LARGEST_PLAN = 1 * MEGABYTE
LARGEST_INPUT = 50 * MEGABYTE
MOST_VALUES = 5_000_000  # in an input file
ZIP, OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"  # how workbooks start

_SYSTEM_FAULTS: dict[int | None, str] = {
    errno.EACCES: tr("access is denied"),
    errno.EPERM: tr("access is denied"),
    errno.ENOENT: tr("there is no such file or folder"),
    errno.EISDIR: tr("it is a folder"),
    errno.ENOTDIR: tr("a part of the path is a file, not a folder"),
    errno.EEXIST: tr("a file of that name is in the way"),
    errno.ENAMETOOLONG: tr("the name is too long"),
    errno.ENOSPC: tr("no space is left on the disk"),
    errno.EROFS: tr("the disk is read-only"),
    errno.EBUSY: tr("another program is using it"),
    errno.EIO: tr("the disk or the network reports an error"),
}


def system_fault(error: OSError) -> str:
    """Why the operating system refused. A rare reason is left in its own words."""
    return _SYSTEM_FAULTS.get(error.errno, error.strerror or str(error))


def read_bytes(path: Path, limit: int) -> bytes:
    place = Place(str(path))
    try:
        if not path.is_file():
            raise refuse(tr("there is no such file"), place, tr("Check the name and the folder."))
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except OSError as error:
        raise refuse(tr("cannot be read: {}", system_fault(error)), place) from None
    if len(content) > limit:
        fix = tr("Split the file.")
        raise refuse(tr("larger than the limit of {} MB", limit // MEGABYTE), place, fix)
    return content


def read_text(path: Path, limit: int) -> str:
    return decode(read_bytes(path, limit), str(path))


def check_value_count(count: int, file: str) -> None:
    if count > MOST_VALUES:
        message = tr("more than the limit of {:,} cells or values", MOST_VALUES)
        raise refuse(message, Place(file), tr("Split the file."))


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
        taken = [path for path in new if os.path.lexists(path)]
        if taken:
            fix = tr("Nothing was written. Move it away, or choose another folder.")
            raise InputError(*(Problem(tr("exists already"), Place(str(x)), fix) for x in taken))
        for path, content in new.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            with path.open("xb") as file:
                written.append(path)
                file.write(content)
    except OSError as error:
        for each in written:
            each.unlink(missing_ok=True)
        fix = tr("Nothing was written. Choose another folder.")
        raise _not_written(path, error, fix) from None
    return written


def _holds(path: Path, content: bytes) -> bool:
    return path.is_file() and path.read_bytes() == content


def is_same_file(one: Path, other: str | Path) -> bool:
    """Whether both paths lead to one file; False if either is not there."""
    try:
        return one.samefile(other)
    except (OSError, ValueError):
        return False


def write_atomically(path: Path, content: bytes) -> None:
    """Either the whole new file is there afterwards, or whatever was there before."""
    draft = path.with_name(f".{path.name}.{os.getpid()}.tmp")
    try:
        try:
            with draft.open("wb") as file:
                if path.is_file():
                    shutil.copymode(path, draft)  # what only its owner may read stays so
                file.write(content)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        fix = tr("Check that the folder exists and that no other program has the file open.")
        raise _not_written(path, error, fix) from None


def _not_written(path: Path, error: OSError, fix: str) -> InputError:
    return refuse(tr("cannot be written: {}", system_fault(error)), Place(str(path)), fix)
