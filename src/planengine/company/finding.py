"""Tells whether a name stands for a company. Every command asks, so this imports little."""

import os
import re
from pathlib import Path

from planengine import shipped
from planengine.errors import InputError
from planengine.files.text import LARGEST_PLAN, read_bytes

FILE_NAME = "company.yaml"


def find_company(name: str | Path | None) -> Path | None:
    """The company's file, given the file, its folder or a shipped id. No name means here."""
    path = Path(name or ".")
    if path.name == FILE_NAME:
        # A plan may bear that name, too.
        return None if re.search(r"(?m)^components:", _ascii_text(path)) else path
    # Unlike Path's, these tests say no to a name that is too long for a file.
    if os.path.isfile(path / FILE_NAME):  # noqa: PTH113
        return find_company(path / FILE_NAME)
    return None if os.path.isfile(path) else shipped.companies().get(str(name))  # noqa: PTH113


def speaks_german(path: Path) -> bool:
    """Whether the file asks for German. This works on a faulty file too, to word its faults."""
    return bool(re.search(r"""(?m)^language: *["']?de\b""", _ascii_text(path)))


def _ascii_text(path: Path) -> str:
    """The file's ASCII characters, in any encoding. Empty if the file cannot be read."""
    try:
        content = read_bytes(path, LARGEST_PLAN)
    except InputError:
        return ""
    return content.replace(b"\0", b"").decode("ascii", "ignore")
