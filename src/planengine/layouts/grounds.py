"""What a result rests on: what-ifs, readings, defaults and assumptions."""

from collections.abc import Collection, Iterable, Iterator

from planengine.document.model import Block, Bullets, Paragraph, Section
from planengine.pay.results import Assumption, DefaultUsed, Grounds
from planengine.translation import cited, joined, tr, tr_n

_MOST_NAMED = 4


def sections(grounds: Grounds, member_count: int, in_full: bool = False) -> Iterator[Section]:
    """`in_full` spells out the assumptions, which are otherwise only counted."""
    yield what_if(grounds.what_if)
    yield listing(tr("Readings"), readings(grounds))
    yield listing(tr("Defaults used"), _defaults(grounds.defaults, member_count))
    if in_full:
        yield listing(tr("Assumptions"), map(_assumption, grounds.assumptions))
    elif grounds.assumptions:
        where = tr_n(
            "The plan makes {} assumption. 'planengine describe' spells it out.",
            "The plan makes {} assumptions. 'planengine describe' spells them out.",
            len(grounds.assumptions),
        )
        yield Section(tr("Assumptions"), [Paragraph(where)])


def listing(title: str, items: Iterable[str]) -> Section:
    found = list(items)
    return Section(title, [Bullets(found)] if found else [])


def what_if(changes: Collection[str]) -> Section:
    blocks: list[Block] = [Bullets(list(changes), "warning")] if changes else []
    return Section(tr("What if"), blocks)


def readings(grounds: Grounds) -> Iterator[str]:
    for each in grounds.readings:
        choice = cited(each.choice, tr("default") if each.is_default else "")
        yield tr("{}: {}. {}", each.name, choice, each.meaning)


def _assumption(assumption: Assumption) -> str:
    return cited(assumption.text, assumption.source)


def _defaults(defaults: Iterable[DefaultUsed], member_count: int) -> Iterator[str]:
    by_members: dict[str, list[str]] = {}
    for default in defaults:
        whose = ", ".join(default.members)
        if len(default.members) >= member_count:
            whose = ""
        elif len(default.members) > _MOST_NAMED:
            whose = tr("{:,} members", len(default.members))
        by_members.setdefault(whose, []).append(tr("{} = {}", default.name, default.value))
    for whose, used in by_members.items():
        yield joined(": ", [whose, joined("; ", used)])
