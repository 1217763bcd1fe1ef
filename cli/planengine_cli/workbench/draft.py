"""A plan's text while it is edited, and how it gets back to its file."""

import codecs
import os
import re
import stat
from pathlib import Path

from planengine import shipped
from planengine.errors import InputError, Place, refuse
from planengine.files.encodings import decode
from planengine.files.text import LARGEST_PLAN, read_bytes, write_atomically, write_new
from planengine.translation import tr

_WRITABLE = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH  # an administrator has access without
_FILE_NAME = re.compile(r"\w[\w ()+,.-]{0,100}")


def is_shipped(path: Path) -> bool:
    return path.resolve().is_relative_to(shipped.PLANS.resolve())


class Draft:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.load()

    def load(self) -> None:
        """Discards the edit."""
        content = read_bytes(self.path, LARGEST_PLAN)
        self.text = self.saved_text = decode(content, str(self.path))
        self._saved = content

    @property
    def is_edited(self) -> bool:
        return self.text != self.saved_text

    @property
    def is_shipped(self) -> bool:
        return is_shipped(self.path)

    @property
    def folder_for_copies(self) -> Path:
        return Path.cwd() if self.is_shipped else self.path.parent

    def has_changed_on_disk(self) -> bool:
        try:
            return read_bytes(self.path, LARGEST_PLAN) != self._saved
        except InputError:
            return True

    def save(self) -> None:
        place, fix = Place(str(self.path)), tr("Save a copy.")
        if self.is_shipped:
            raise refuse(tr("a shipped plan stays as it is"), place, fix)
        if not self.path.exists():
            raise refuse(tr("the file has been moved or deleted"), place, fix)
        if self.has_changed_on_disk():
            fix = tr("Nothing was written. Save a copy, or discard your edit to load the file.")
            raise refuse(tr("the file has changed on disk since it was opened"), place, fix)
        if not (os.access(self.path, os.W_OK) and self.path.stat().st_mode & _WRITABLE):
            raise refuse(tr("the file is read-only"), place, fix)
        if self.is_edited:
            content = self._content()
            write_atomically(self.path.resolve(), content)  # a link stays a link
            self._saved, self.saved_text = content, self.text

    def save_as(self, name: str) -> None:
        """A new file beside the old one, which is edited from then on."""
        name = name.strip()
        if not _FILE_NAME.fullmatch(name):
            fix = tr("Write a name such as plan-2026.yaml, without a folder.")
            raise refuse(tr("'{}' cannot be a file's name", name), fix=fix)
        if not name.lower().endswith((".yaml", ".yml")):
            name += ".yaml"
        if os.path.lexists(self.folder_for_copies / name):
            raise refuse(tr("exists already"), Place(name), tr("Choose another name."))
        content = self._content()
        (self.path,) = write_new(self.folder_for_copies, {name: content})
        self._saved, self.saved_text = content, self.text

    def _content(self) -> bytes:
        """UTF-8, with the file's own line breaks and byte order mark."""
        line_break = "\r\n" if b"\r\n" in self._saved.replace(b"\0", b"") else "\n"
        mark = codecs.BOM_UTF8 if self._saved.startswith(codecs.BOM_UTF8) else b""
        content = mark + self.text.replace("\n", line_break).encode(errors="replace")
        if len(content) > LARGEST_PLAN:
            message = tr("the text is too long for a plan")
            raise refuse(message, Place(str(self.path)), tr("Nothing was written."))
        return content
