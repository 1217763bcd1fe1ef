"""A company's results: each plan's own, put together member by member."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Protocol, TypeVar

from planengine.company.model import Company, System
from planengine.errors import Problems
from planengine.pay.results import DefaultUsed, Grounds
from planengine.translation import tr


class _HasId(Protocol):
    @property
    def id(self) -> str: ...


R = TypeVar("R")
M = TypeVar("M", bound=_HasId)


def of_each_system(
    company: Company, only: Collection[str], work: Callable[[System, list[str]], R]
) -> list[tuple[System, R]]:
    """Calls `work` with each system and its chosen members. Errors are raised together."""
    problems = Problems()
    found = []
    for system, ids in company.select(only):
        with problems.gathering():
            found.append((system, work(system, ids)))
    problems.raise_if_any()
    return found


def by_member(
    company: Company, parts: Iterable[tuple[System, Sequence[M]]]
) -> list[list[tuple[System, M]]]:
    """Each member's parts, in the order of the contracts and then of the member's plans."""
    found: dict[str, list[tuple[System, M]]] = {id_: [] for id_ in company.people}
    for system, members in parts:
        for each in members:
            found[each.id].append((system, each))
    return [
        sorted(own, key=lambda part: company.systems_of(id_).index(part[0]))
        for id_, own in found.items()
        if own
    ]


def sum_if_known(amounts: Iterable[Decimal | None]) -> Decimal | None:
    """The sum; None if there are no amounts, or one is not known."""
    given = list(amounts)
    known = [each for each in given if each is not None]
    return sum(known[1:], known[0]) if known and len(known) == len(given) else None


def joint_grounds(company: Company, parts: Iterable[Grounds]) -> Grounds:
    grounds = list(parts)
    defaults: dict[tuple[str, str], DefaultUsed] = {}
    for each in (default for part in grounds for default in part.defaults):
        first = defaults.setdefault((each.name, each.value), each)
        members = tuple(dict.fromkeys([*first.members, *each.members]))
        defaults[each.name, each.value] = replace(first, members=members)
    warnings = [*(x for part in grounds for x in part.warnings), *map(str, company.warnings)]
    return Grounds(
        readings=tuple(dict.fromkeys(x for part in grounds for x in part.readings)),
        defaults=tuple(defaults.values()),
        assumptions=tuple(dict.fromkeys(x for part in grounds for x in part.assumptions)),
        what_if=tuple(dict.fromkeys(x for part in grounds for x in part.what_if)),
        warnings=tuple(dict.fromkeys(warnings)),
    )


def with_warning_of_time_outside(
    grounds: Grounds, company: Company, year: int, only: Collection[str]
) -> Grounds:
    chosen = (each for each in company.people.values() if not only or each.id in only)
    ids = [each.id for each in chosen if company.is_outside_plans(each, year)]
    if not ids:
        return grounds
    warning = tr(
        "no plan governs some or all of {} for {}, so that pay is not in here", year, ", ".join(ids)
    )
    return replace(grounds, warnings=(*grounds.warnings, warning))
