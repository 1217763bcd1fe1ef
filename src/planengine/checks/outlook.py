"""Each member's range, the KPI values that reach its ends, and what each reading is worth."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal

from quicktions import Fraction

from planengine.analysis.ranges import Bound, Range
from planengine.analysis.samples import SampleValues
from planengine.analysis.search import Search
from planengine.checks.mix import ShareRange, mix_of
from planengine.checks.subject import MOST_SEARCHED, CutExample, Subject
from planengine.errors import InputError
from planengine.inputs.model import Member
from planengine.pay.basis import Basis
from planengine.translation import Named


@dataclass(frozen=True, slots=True)
class Reach:
    """The nearest to a bound that was found. If `is_exact`, the bound is reached."""

    amount: Decimal
    is_exact: bool
    inputs: Mapping[str, str]


@dataclass(frozen=True, slots=True)
class ReadingWorth:
    """The largest difference found between a reading's choice and the one in force."""

    reading: str
    in_force: str
    choice: str
    difference: Decimal
    amount_in_force: Decimal
    amount: Decimal
    inputs: Mapping[str, str]


@dataclass(frozen=True, slots=True)
class MemberOutlook:
    id: str
    name: str
    range: Range
    mix: Mapping[str, str] | None
    lowest: Reach | None = None
    highest: Reach | None = None
    readings: tuple[ReadingWorth, ...] = ()
    cut: CutExample | None = None  # if inputs were found on which the maximum bites


def outlooks(subject: Subject) -> Iterator[MemberOutlook]:
    contracts = subject.contracts
    if not contracts:
        return
    for index, member in enumerate(contracts.members):
        bounds = contracts.ranges[member.id]
        mix = mix_of(subject, member.id)
        shares = {name: str(ShareRange(x, x)) for name, x in (mix or {}).items()}
        outlook = MemberOutlook(member.id, member.name, bounds, shares or None)
        if index < MOST_SEARCHED:
            outlook = replace(outlook, cut=contracts.cuts.get(member.id))
            with suppress(InputError):  # where the search fails, the bounds stand alone
                search = Search([contracts.basis], member, contracts.sampler)
                outlook = replace(
                    outlook,
                    lowest=_reach(search, bounds.minimum, -1),
                    highest=_reach(search, bounds.maximum, 1),
                    readings=tuple(_worth(contracts.basis, member, contracts.sampler)),
                )
        yield outlook


def _reach(search: Search, bound: Bound, direction: int) -> Reach | None:
    if not isinstance(bound, Decimal):
        return None

    def score(total: Fraction) -> Fraction:
        return direction * total

    found = search.highest(score, direction * Fraction(bound))
    return Reach(found.amounts[0], found.amounts[0] == bound, found.inputs) if found else None


def _distance(first: Fraction, second: Fraction) -> Fraction:
    return abs(second - first)


def _worth(basis: Basis, member: Member, sampler: SampleValues) -> Iterator[ReadingWorth]:
    for name, reading in basis.plan.readings.items():
        in_force = basis.readings.get(name, reading.default)
        for choice in (each for each in reading.choices if each != in_force):
            other = replace(basis, readings={**basis.readings, name: choice})
            search = Search([basis, other], member, sampler)
            found = search.highest(_distance)
            if found:
                first, second = found.amounts
                inputs = found.inputs if first != second else {}
                old, new = (Named(x, reading.labels.get(x, "")) for x in (in_force, choice))
                yield ReadingWorth(
                    Named(name, reading.title), old, new, second - first, first, second, inputs
                )
