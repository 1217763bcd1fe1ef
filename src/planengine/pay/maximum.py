"""The maximum remuneration: whose pay counts toward it in a year, and how high it is."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import cached_property

from planengine.algebra import ops
from planengine.algebra.expressions import ONE, ZERO, Number, is_known
from planengine.files.dates import YEARS
from planengine.inputs.model import Member, OtherPay
from planengine.language.components import Component, Proration
from planengine.language.plan import Maximum
from planengine.language.trace import Stage, Step
from planengine.language.types import MONEY
from planengine.language.wording import Shown
from planengine.pay.basis import Basis
from planengine.pay.cuts import Counted, Cuts, Limit, cut_down
from planengine.pay.due import in_due_order, scheduled_years
from planengine.pay.member_year import Board, MemberYear, award_years
from planengine.pay.portions import advances_of
from planengine.pay.service import stretches
from planengine.translation import joined, tr

CUT = tr("After the cut under the maximum")
_BY_TIME = tr("Weighted by time")


class Groups:
    """Each year's groups on one board."""

    def __init__(self, board: Board) -> None:
        self.board, self.basis = board, board.basis
        self._found: dict[tuple[str | None, int], Group] = {}

    def of(self, member: Member, year: int) -> "Group":
        """The group whose limit for `year` covers this member's pay."""
        maximum = self.basis.plan.maximum
        for_board = bool(maximum and maximum.for_board)
        key = (None if for_board else member.id, year)
        if key not in self._found:
            holders = list(self.basis.inputs.members) if for_board else [member]
            self._found[key] = Group(self, holders, year)
        return self._found[key]


class Group:
    """The members who share a limit in one fiscal year: one member, or the whole board."""

    def __init__(self, groups: Groups, holders: list[Member], year: int) -> None:
        self.basis, self.year, self.maximum = groups.basis, year, groups.basis.plan.maximum
        self._groups, self._holders = groups, holders
        years = (groups.board.member_year(member, year) for member in holders)
        self.members = [member_year for member_year in years if member_year.is_served]
        self._steps: list[Step] = []

    @cached_property
    def limits(self) -> list[Limit]:
        """The further caps, then the maximum."""
        maximum = self.maximum
        if not maximum:
            return []
        paid = dict.fromkeys(x.member_year.member.id for x in self.items) if maximum.caps else {}
        caps = [
            Limit(cap, self._limit_for(member, cap), member.id, self._other_pay(cap, [member]))
            for member in self._holders
            if member.id in paid
            for cap in maximum.caps.values()
        ]
        first = self.members[0].member if self.members else self._holders[0]
        limit = self._limit_for(first, maximum)
        scopes = (
            [member_year.scope(steps=self._steps) for member_year in self.members]
            if maximum.lift
            else []
        )
        lifts = [scope.number(maximum.lift) for scope in scopes if maximum.lift]
        amount = ops.to_cents(ops.total([limit, *lifts]))
        limits = [*caps, Limit(maximum, amount, None, self._other_pay(maximum, self._holders))]
        return [replace(each, binds=False) for each in limits] if self.is_shared else limits

    @property
    def limit_steps(self) -> list[Step]:
        """How the limits come about, if the basis is tracing."""
        return self._steps if self.limits else []  # asking for the limits works them out

    @property
    def is_shared(self) -> bool:
        """Whether another plan governs a member for part of the year."""
        for_board = self.maximum and self.maximum.for_board
        return not for_board and any(
            member_year.member.is_partly_covered(member_year.span) for member_year in self.members
        )

    def _other_pay(self, rule: Maximum, members: list[Member]) -> tuple[OtherPay, ...]:
        """A kind of pay that the plan lacks counts toward the maximum, but toward no cap."""
        other_pay = self.basis.inputs.other_pay
        if not other_pay:
            return ()
        return tuple(
            each
            for member in members
            for each in other_pay(member, self.year)
            if each.component not in rule.excludes and (each.component or rule is self.maximum)
        )

    @property
    def limit(self) -> Number | None:
        return self.limits[-1].amount if self.limits else None

    def _limit_for(self, member: Member, rule: Maximum) -> Number:
        """A former member, who is still paid old tranches, keeps the full limit of the last day."""
        member_year = self._groups.board.member_year(member, self.year)
        if not member_year.is_served:
            last_day = member.under_plan.last
            member_year = member_year.in_year(
                min(self.year, self.basis.plan.calendar.year_of(last_day))
            )
            return member_year.scope(member.terms_on(last_day), self._steps).number(rule.limit)
        is_by_time = rule.proration or (rule.follows_changes and member_year.later_terms())
        if not is_by_time:
            return member_year.scope(steps=self._steps).number(rule.limit)
        served = stretches(self.basis, member, member_year.span, rule.proration or Proration())
        limits = [member_year.scope(each.terms, self._steps).number(rule.limit) for each in served]
        pairs = list(zip(limits, served, strict=True))
        limit = ops.total([amount * stretch.share for amount, stretch in pairs])
        if not rule.proration and not served:
            return member_year.scope(steps=self._steps).number(rule.limit)
        share = ONE if rule.proration else sum(each.share for each in served)
        if share != 1:
            limit = limit / share
        if self.basis.tracing and any(each.measure for each in served):
            parts = [tr("{} × {}", Shown(x, MONEY), each.describe()) for x, each in pairs]
            working = joined(" + ", parts)
            if share != 1:
                working = tr("{}, scaled to a full year", working)
            step = Step(Stage.PRORATION, "limit", limit, MONEY, _BY_TIME, "", working, rule.source)
            self._steps.append(step)
        return ops.to_cents(limit)

    @cached_property
    def items(self) -> list[Counted]:
        when_paid = self.maximum.counts_when_paid if self.maximum else ()
        found = [
            Counted(member_year, name, member_year.amount(name))
            for member_year in self.members
            for name in self.basis.plan.components
            if name not in when_paid
        ]
        board = self._groups.board
        for name in when_paid:
            for member in self._holders:
                for year in award_years(self.basis.plan, member, self.year):
                    member_year = board.member_year(member, year)
                    found += self._paid_now(member_year, self.basis.plan.components[name])
        return found

    def _paid_now(self, member_year: MemberYear, component: Component) -> Iterator[Counted]:
        name = component.name
        if self.year not in scheduled_years(member_year, component):
            return
        unknown = member_year.unknown_if_no_data(name, self.year)
        if unknown is not None:
            yield Counted(member_year, name, unknown)
            return
        award = member_year.award(name)
        advances = [] if award.is_void is True else advances_of(member_year, component)
        for each in (each for each in advances if each.due.year == self.year):
            amount = ops.choose(award.is_void, ZERO, each.due.once_known(each.amount))
            yield Counted(member_year, name, amount, is_advance=True)
        due = [each for each in award.portions if each.due.year == self.year]
        amount = ops.total([each.due.once_known(each.amount) for each in due])
        first = award.portions[in_due_order([each.due for each in award.portions])[0]]
        if advances and first.due.year == self.year:
            amount = ops.larger(amount - ops.total([each.amount for each in advances]), ZERO)
        if due:
            yield Counted(member_year, name, amount)

    @cached_property
    def counted(self) -> list[Number]:
        """What counts toward the maximum, before any cut."""
        excluded = self.maximum.excludes if self.maximum else ()
        own = [each.amount for each in self.items if each.component not in excluded]
        return own + [each.amount for each in self.other_pay]

    @property
    def other_pay(self) -> tuple[OtherPay, ...]:
        return self._other_pay(self.maximum, self._holders) if self.maximum else ()

    @cached_property
    def is_settled(self) -> bool:
        if not self.maximum:
            return all(map(is_known, self.counted))
        is_open = (x for x in self.items if not is_known(x.amount))
        if any(limit.covers(item) for item in is_open for limit in self.limits):
            return False
        other_pay = (each.amount for limit in self.limits for each in limit.other_pay)
        return all(is_known(limit.amount) for limit in self.limits) and all(
            map(is_known, other_pay)
        )

    @cached_property
    def cuts(self) -> Cuts:
        """What the limits take. While an award is open, these amounts are expressions."""
        return cut_down(self.items, [each.amount for each in self.items], self.limits)

    def certain_cuts(self, amounts: list[Number] | None = None) -> Cuts:
        """What is cut even if all that is still open comes to nothing."""
        amounts = list(map(self._known_part, self.items)) if amounts is None else amounts
        known = [each if is_known(each) else ZERO for each in amounts]
        return cut_down(self.items, known, [x for x in self.limits if is_known(x.amount)])

    def _known_part(self, item: Counted) -> Number:
        """The amount or, of an open award, the sum of its settled instalments."""
        if is_known(item.amount) or (
            self.maximum and item.component in self.maximum.counts_when_paid
        ):
            return item.amount
        portions = item.member_year.award(item.component).portions
        return ops.total([each.amount for each in portions if is_known(each.amount)])

    def cutting(self, member_year: MemberYear, component: str) -> list["Group"]:
        """The groups whose cuts can reach this award: its own year's, or those of its payments."""
        maximum = self.maximum
        if not (maximum and component in maximum.counts_when_paid and maximum.can_cut(component)):
            return [self]
        dues = member_year.dues(self.basis.plan.components[component])
        years = sorted({due.year for due in dues if due.year in YEARS})
        return [self._groups.of(member_year.member, year) for year in years]

    def cut_from(self, member_year: MemberYear, component: str) -> Number:
        """What the maximum takes off one award. It is an expression while that is open."""
        return ops.total(
            [
                x.cuts.from_award(member_year, component)
                for x in self.cutting(member_year, component)
            ]
        )

    def settled_cut(self, member_year: MemberYear, component: str) -> Number | None:
        """None while the cut is open."""
        cut: Number = ZERO
        for group in self.cutting(member_year, component):
            if not group.is_settled:
                return None
            if group.cuts.taken:
                cut = cut + group.cuts.from_award(member_year, component)
        return cut

    def after_cuts(self, member_year: MemberYear, component: str) -> Number:
        return member_year.amount(component) - self.cut_from(member_year, component)

    def payable(self, member_year: MemberYear, component: str) -> Number:
        """The amount as it stands today: nothing is cut while an award is open."""
        amount = member_year.amount(component)
        for group in self.cutting(member_year, component):
            if group.is_settled and group.cuts.taken:
                amount = amount - group.cuts.from_award(member_year, component)
        return amount

    def total_at_target(self, member_year: MemberYear) -> Number | None:
        """A member's total with open components at target; None if one of them has none."""
        amounts = [
            self.payable(member_year, name)
            if is_known(member_year.amount(name))
            else member_year.award(name).at_target()
            for name in self.basis.plan.components
        ]
        return ops.total_if_given(amounts)

    def may_yet_cut(self, member_year: MemberYear, component: str) -> bool:
        can_cut = bool(self.maximum and self.maximum.can_cut(component))
        return can_cut and self.settled_cut(member_year, component) is None

    def cannot_cut(self, component: str) -> bool:
        """Whether all that is open would be cut first, and nothing is cut without it."""
        rule = self.maximum
        if not rule or rule.caps or rule.cuts_in_proportion or rule.counts_when_paid:
            return False
        earlier = rule.cut[: rule.cut.index(component)] if component in rule.cut else rule.cut
        are_open = {each.component for each in self.items if not is_known(each.amount)}
        others = [self.limits[-1].amount, *(each.amount for each in self.other_pay)]
        if not (are_open <= {*earlier, *rule.excludes} and all(map(is_known, others))):
            return False
        return bool(self.certain_cuts().total == 0)

    def explained(self, member_year: MemberYear, component: str) -> list[Step]:
        """An award's steps, and its cut if there is one."""
        award, payable = member_year.award(component), self.payable(member_year, component)
        if not self.maximum or not is_known(payable) or payable == award.amount:
            return award.steps
        reasons = [
            tr(
                "the total of {} is above the limit of {}",
                Shown(ops.total(check.counted), MONEY),
                Shown(check.limit.amount, MONEY),
            )
            for group in self.cutting(member_year, component)
            if group.is_settled
            for check in group.cuts.checks
            if check.cut and component in check.limit.rule.cut
            if check.limit.member in (None, member_year.member.id)
        ]
        figures = Shown(award.amount, MONEY), Shown(award.amount - payable, MONEY)
        working = tr("{} − {}, as {}", *figures, joined("; ", reasons))
        step = Step(Stage.MAXIMUM, component, payable, MONEY, CUT, "", working, self.maximum.source)
        return [*award.steps, step]


def groups(
    basis: Basis, year: int, only: Collection[str] = (), board: Board | None = None
) -> list[Group]:
    """The groups of those who served in `year`. A board's limit always covers all members."""
    span, every = basis.plan.calendar.span(year), Groups(board or Board(basis, year))
    serving = (member for member in basis.members(only) if member.under_plan & span)
    return list(dict.fromkeys(every.of(member, year) for member in serving))
