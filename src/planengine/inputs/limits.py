"""The most members that a file may hold."""

import re

from planengine.errors import Place, refuse

MOST_MEMBERS = 100_000


def check_member_count(count: int, place: Place) -> None:
    if count > MOST_MEMBERS:
        raise refuse(f"more than the limit of {MOST_MEMBERS:,} members", place, "Split the file.")


def members_in(text: str) -> int:
    """How many members YAML or JSON text holds, without the seconds that parsing would take."""
    return min(len(re.findall(rf"""{key}["']? *:""", text)) for key in ("id", "role", "start"))
