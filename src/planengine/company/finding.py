"""Tells whether a name stands for a company. Every command asks, so this imports little."""

import os
import re
from pathlib import Path

from planengine import shipped
from planengine.errors import InputError
from planengine.files.text import LARGEST_PLAN, read_bytes

FILE_NAME = "company.yaml"


def find_company(name: str | Path | None) -> Path | None:
    """Its file, given that file, its folder or a shipped id. No name means the current folder."""
    path = Path(name or ".")
    if path.name == FILE_NAME:
        # A plan may bear that name, too.
        return None if re.search(r"(?m)^components:", _keys_of(path)) else path
    # Unlike Path's, these tests say no to a name that is too long for a file.
    if os.path.isfile(path / FILE_NAME):  # noqa: PTH113
        return find_company(path / FILE_NAME)
    return None if os.path.isfile(path) else shipped.companies().get(str(name))  # noqa: PTH113


def speaks_german(path: Path) -> bool:
    """Known before the file is read, so that even its faults are told in its language."""
    return bool(re.search(r"""(?m)^language: *["']?de\b""", _keys_of(path)))


def _keys_of(path: Path) -> str:
    """Its keys, whatever its encoding. Empty if it cannot be read; reading it in full says why."""
    try:
        content = read_bytes(path, LARGEST_PLAN)
    except InputError:
        return ""
    return content.replace(b"\0", b"").decode("ascii", "ignore")
