"""The ledger of one award year: each tranche's entries, from grant to the last payment."""

import datetime
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Literal

from planengine.algebra import ops
from planengine.algebra.expressions import Number, is_known
from planengine.errors import all_or_refuse
from planengine.files.dates import YEARS
from planengine.inputs.model import Inputs, Member
from planengine.language.plan import Plan
from planengine.language.types import MONEY
from planengine.language.wording import Shown
from planengine.pay.basis import Basis
from planengine.pay.due import LONGEST_TRANCHE
from planengine.pay.entries import Entry, EntryKind
from planengine.pay.holdings import number
from planengine.pay.ledger import Ledger
from planengine.pay.payments import locked_until, remarks
from planengine.pay.requirements import waits_for
from planengine.pay.results import Grounds, Result, grounds_of, money
from planengine.pay.run import checked_groups
from planengine.pay.tranche import Tranche
from planengine.progress import CALCULATING, tracked
from planengine.translation import joined, tr


@dataclass(frozen=True, slots=True)
class LedgerEntry:
    year: int
    date: datetime.date | None
    kind: EntryKind
    amount: Decimal | None
    units: Decimal | None
    status: Literal["final", "provisional", "unknown"]
    source: str
    note: str
    waits_for: tuple[str, ...]
    locked_until: str | None


@dataclass(frozen=True, slots=True)
class UnitBalance:
    """Those granted are those vested, lapsed and open."""

    granted: Decimal | None
    vested: Decimal | None
    lapsed: Decimal | None
    open: Decimal | None


@dataclass(frozen=True, slots=True)
class TrancheHistory:
    label: str
    entries: tuple[LedgerEntry, ...]
    units: UnitBalance | None


@dataclass(frozen=True, slots=True)
class MemberLedger:
    id: str
    name: str
    components: Mapping[str, TrancheHistory]  # those that are granted


@dataclass(frozen=True, kw_only=True)
class LedgerResult(Result):
    plan: str
    year: int
    currency: str
    members: tuple[MemberLedger, ...]
    grounds: Grounds
    _chosen: tuple[str, ...] = field(default=(), repr=False, compare=False)  # none means all


def ledger(
    plan: Plan,
    inputs: Inputs,
    year: int,
    *,
    members: Collection[str] = (),
    readings: Mapping[str, str] | None = None,
) -> LedgerResult:
    """What is granted for `year`, and when it vests, lapses, is paid, repaid or reclaimed.

    >>> from planengine import load_inputs, load_plan
    >>> plan = load_plan("plan.yaml")  # the files of `planengine init`
    >>> inputs = load_inputs(plan, "contracts.yaml", "kpis.yaml")
    >>> for entry in ledger(plan, inputs, 2025).members[0].components["sti"].entries:
    ...     print(entry.year, entry.kind, entry.amount)
    2025 granted 300000.00
    2025 vested 375000.00
    2026 payout 375000.00
    """
    basis = Basis(plan, inputs, readings or {})
    checked_groups(basis, year, members)
    books, span = Ledger(basis, year, award_year=year), plan.calendar.span(year)

    def of_member(member: Member) -> MemberLedger:
        found = {name: _history(books.tranche(member, year, name)) for name in plan.components}
        return MemberLedger(member.id, member.name, {n: x for n, x in found.items() if x})

    serving = [member for member in basis.members(members) if member.under_plan & span]
    found = tuple(all_or_refuse(of_member, tracked(serving, CALCULATING)))
    return LedgerResult(
        plan=plan.id,
        year=year,
        currency=plan.currency,
        members=found,
        grounds=grounds_of(basis),
        _chosen=tuple(members),
    )


def _history(tranche: Tranche) -> TrancheHistory | None:
    years = [y for y in range(tranche.year, tranche.year + LONGEST_TRANCHE + 1) if y in YEARS]
    entries = [x for year in years for x in (*tranche.vesting(year), *tranche.payments(year))]
    entries.sort(key=_in_order_of_time)
    if all(each.amount in (None, 0) and each.units in (None, 0) for each in entries):
        return None
    return TrancheHistory(
        label=tranche.component.title,
        entries=tuple(_entry(tranche, each) for each in entries),
        units=_balance(entries) if tranche.component.units.granted else None,
    )


def _in_order_of_time(entry: Entry) -> tuple[int, datetime.date]:
    """Without a day, an entry opens its year. But money is paid before it is taken back."""
    is_taken_back = entry.kind in ("repayment", "clawback")
    return entry.year, entry.day or (datetime.date.max if is_taken_back else datetime.date.min)


def _entry(tranche: Tranche, entry: Entry) -> LedgerEntry:
    is_known_yet = entry.status != "unknown" or entry.kind in ("granted", "lapsed")
    return LedgerEntry(
        year=entry.year,
        date=entry.day,
        kind=entry.kind,
        amount=money(entry.amount),
        units=number(entry.units) if is_known_yet else None,
        status=entry.status,
        source=entry.source,
        note=joined("; ", _notes(tranche, entry)),
        waits_for=waits_for(entry.amount),
        locked_until=locked_until(tranche, entry),
    )


def _notes(tranche: Tranche, entry: Entry) -> Iterator[str]:
    if entry.kind in ("payout", "repayment", "clawback"):
        yield from remarks(tranche, entry)
    elif entry.status != "unknown":
        if entry.working:
            yield entry.working
        if entry.cut != 0:
            yield tr("{} cut under the maximum", Shown(entry.cut, MONEY))


def _balance(entries: Sequence[Entry]) -> UnitBalance:
    """Units count as open for as long as the entry that would vest them is not known."""

    def units(kind: EntryKind) -> Number:
        counted = []
        for each in entries:
            if each.kind != kind or each.units is None:
                continue
            is_settled = is_known(each.units) and (kind == "lapsed" or each.is_known)
            if kind == "granted" or is_settled:
                counted.append(each.units)
        return ops.total(counted)

    granted, vested, lapsed = units("granted"), units("vested"), units("lapsed")
    return UnitBalance(*map(number, (granted, vested, lapsed, granted - vested - lapsed)))
