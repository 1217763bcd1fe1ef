"""One component of one member, for one award year, followed through time.

A year's entries are the difference between two standings: the award as it looks at the end of that
year, and as it looked a year before. Neither knows of anything later, so a later event cannot
change them.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from planengine.algebra import ops
from planengine.algebra.calendar import DAY
from planengine.algebra.expressions import ZERO, Number, is_known
from planengine.errors import InputError
from planengine.inputs.model import Member, Reclaim
from planengine.language.components import Component
from planengine.language.declarations import unknowns
from planengine.language.types import MONEY
from planengine.language.wording import Shown
from planengine.pay import clawback
from planengine.pay.awards import Award
from planengine.pay.due import advance_dues, scheduled_years
from planengine.pay.entries import Entry, total_of
from planengine.pay.maximum import Group
from planengine.pay.member_year import MemberYear
from planengine.pay.paying import Paid, pay
from planengine.pay.requirements import lies_ahead, missing_inputs, unmet_requirements
from planengine.pay.standing import Standing
from planengine.pay.timeline import Timeline
from planengine.pay.vesting import vesting_entries
from planengine.translation import tr


class Tranche:
    """`this_year` is the year asked about. Its inputs must be there; other years' need not be."""

    def __init__(
        self, timeline: Timeline, member: Member, year: int, component: Component, this_year: int
    ) -> None:
        self.timeline, self.member, self.year = timeline, member, year
        self.component, self.this_year = component, this_year
        self._standings: dict[int, Standing] = {}
        self._paid: dict[int, tuple[Paid, list[Entry]]] = {}
        self._payments: dict[int, list[Entry]] = {}

    def standing(self, year: int) -> Standing:
        if year not in self._standings:
            view = self.timeline.view(self.member, year)
            member_year = view.member_year(self.member, self.year)
            self._standings[year] = Standing(view, member_year, self.component, year)
        return self._standings[year]

    # As it stands at the end of this year.

    @property
    def now(self) -> Standing:
        return self.standing(max(self.this_year, self.year))

    @property
    def member_year(self) -> MemberYear:
        return self.now.member_year

    @property
    def group(self) -> Group:
        return self.now.group

    @property
    def award(self) -> Award:
        return self.now.award

    @property
    def title(self) -> str:
        return tr("{} {}", self.component.title, self.year)

    @property
    def has_data(self) -> bool:
        return self.member_year.has_data(self.this_year)

    @property
    def lacks_data(self) -> bool:
        return self._unknown_amount is not None

    @cached_property
    def _unknown_amount(self) -> Number | None:
        return self.member_year.unknown_if_no_data(self.component.name, self.this_year)

    @property
    def exists(self) -> bool:
        return self.lacks_data or self.award.is_granted or self.award.amount != 0

    @property
    def amount(self) -> Number:
        """The award after any cut under the maximum."""
        if self._unknown_amount is not None:
            return self._unknown_amount
        return self.group.payable(self.member_year, self.component.name)

    @property
    def last_due(self) -> int:
        return max(due.year for due in self.now.dues)

    # Its entries.

    def vesting(self, year: int) -> list[Entry]:
        """What is granted, vests and lapses in `year`."""
        now = self.standing(year)
        is_running = year <= max(due.year for due in now.dues)
        if not (is_running or self.timeline.may_correct(now)):
            return []
        before = self.standing(year - 1) if year > self.year else None
        if self.lacks_data:
            if now.has_vested == (before.has_vested if before else [False] * len(now.dues)):
                return []
            return [Entry(year, "vested", self._unknown_amount, self.component.source)]
        entries: list[Entry] = []
        for later in [*self._on_eves_of_leaving(year), now] if before else [now]:
            found = list(vesting_entries(before, later))
            if before and self._reclaims and any(each.is_correction for each in found):
                taken = [x for past in range(self.year, year + 1) for x in self.clawbacks(past)]
                left = ops.total([*before.vested, total_of(taken)])
                found = [_less_what_was_reclaimed(x, left) if x.is_correction else x for x in found]
            entries, before = entries + found, later
        return self._checked(now, entries)

    def payments(self, year: int) -> list[Entry]:
        """What is paid, repaid and reclaimed in `year`."""
        if year not in self._payments:
            self._payments[year] = self._with_clawbacks(year, self._scheduled(year))
        return self._payments[year]

    def clawbacks(self, year: int) -> list[Entry]:
        entries = self.payments(year) if self._reclaims else []
        return [each for each in entries if each.kind == "clawback"]

    def payments_through(self, year: int) -> list[Entry]:
        return [each for past in range(self.year, year + 1) for each in self.payments(past)]

    def scheduled_through(self, year: int) -> list[Entry]:
        """The payments through `year`, as if the board had reclaimed nothing."""
        return [each for past in range(self.year, year + 1) for each in self._scheduled(past)]

    def _scheduled(self, year: int) -> list[Entry]:
        now = self.standing(year)
        self._check_due(now)
        is_scheduled = year in scheduled_years(now.member_year, self.component)
        if not (is_scheduled or self.timeline.may_correct(now)):
            return []
        if self.lacks_data:
            unknown = Entry(year, "payout", self._unknown_amount, self.component.source)
            return [unknown] if is_scheduled else []
        return self._checked(now, self._paid_through(year)[1])

    def _paid_through(self, year: int) -> tuple[Paid, list[Entry]]:
        if year not in self._paid:
            before = self.standing(year - 1) if year > self.year else None
            paid = self._paid_through(year - 1)[0] if before else None
            entries: list[Entry] = []
            for now in [*self._on_eves_of_leaving(year), self.standing(year)]:
                paid, found = pay(before, paid, now)
                entries, before = entries + found, now
            assert paid
            self._paid[year] = paid, entries
        return self._paid[year]

    def _on_eves_of_leaving(self, year: int) -> Iterator[Standing]:
        """What the plan dates up to a notice or an exit is paid without knowing of it."""
        member, calendar = self.member, self.timeline.plan.calendar
        for day in sorted({member.notice_given, member.last_worked, member.office_ended}):
            if calendar.year_of(day) != year:
                continue
            view = self.timeline.view_on(member, day - DAY)
            eve = Standing(view, view.member_year(member, self.year), self.component, year, day)
            dues = (*eve.dues, *advance_dues(eve.member_year, self.component))
            if any(due.year == year and eve.has_passed(due) for due in dues):
                yield eve

    def _checked(self, now: Standing, entries: list[Entry]) -> list[Entry]:
        """Checks the requirements, and drops unknown corrections of a year that has no data."""
        if not self.has_data:
            entries = [each for each in entries if each.is_known or not each.is_correction]
        unmet = unmet_requirements(now.member_year) if entries else []
        if unmet:
            raise InputError(*unmet)
        return entries

    def _check_due(self, now: Standing) -> None:
        """An amount that is known must not land in a year that is only the usual one."""
        dues = (*now.dues, *advance_dues(now.member_year, self.component))
        awaited = unknowns(*(due.awaited for due in dues if due.awaited is not None))
        missing = [each for each in awaited if not lies_ahead(each, now.view.basis, self.year)]
        if missing and is_known(now.award.amount) and now.award.amount != 0:
            raise InputError(*missing_inputs(now.view.basis, missing))

    @cached_property
    def _reclaims(self) -> list[Reclaim]:
        key = (self.year, self.component.name)
        mine = (each for each in self.member.reclaims if (each.year, each.component) == key)
        return sorted(mine, key=lambda each: each.decided)

    def _with_clawbacks(self, year: int, entries: list[Entry]) -> list[Entry]:
        calendar = self.timeline.basis.plan.calendar
        decided = [each for each in self._reclaims if calendar.year_of(each.decided) <= year]
        if not decided:
            return entries
        earlier = self.payments_through(year - 1)
        paid = [each for each in entries if each.kind != "repayment"]
        room = total_of([*earlier, *paid])
        entries = [
            _less_what_was_reclaimed(x, room) if _settles_an_advance(x) else x for x in entries
        ]
        kept = [each for each in entries if not (each.is_correction and each.kind == "repayment")]
        reclaimed = clawback.decided_in(self.standing(year), decided, [*earlier, *kept])
        left = total_of([*earlier, *kept, *reclaimed])
        return [
            *(_less_what_was_reclaimed(x, left) if x.is_correction else x for x in entries),
            *reclaimed,
        ]


def _settles_an_advance(entry: Entry) -> bool:
    return entry.kind == "repayment" and not entry.is_correction


def _less_what_was_reclaimed(entry: Entry, left: Number) -> Entry:
    """What a clawback has taken cannot be taken back again: `left` is all that remains."""
    if entry.amount is None or not is_known(entry.amount) or not is_known(left):
        return entry
    most = max(left, ZERO)
    if -entry.amount <= most:
        return entry
    parts = entry.working or "", Shown(-entry.amount - most, MONEY)
    working = tr("{}; {} was reclaimed already", *parts)
    return replace(entry, amount=-most, working=working)
