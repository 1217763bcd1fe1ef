"""Files with very many members."""

import re
from collections.abc import Collection

from planengine.errors import Place, refuse, suggest
from planengine.translation import tr

MOST_MEMBERS = 100_000
_MOST_COMPARED = 100


def check_member_count(count: int, place: Place) -> None:
    if count > MOST_MEMBERS:
        raise refuse(
            tr("more than the limit of {:,} members", MOST_MEMBERS), place, tr("Split the file.")
        )


def members_in(text: str) -> int:
    """How many members YAML or JSON text holds, without the seconds that parsing would take."""
    return min(len(re.findall(rf"""{key}["']? *:""", text)) for key in ("id", "role", "start"))


def suggest_member(id_: str, known: Collection[str]) -> str:
    """Comparing thousands of ids with thousands of others would take hours."""
    return suggest(id_, known) if len(known) <= _MOST_COMPARED else tr("Check the id.")
