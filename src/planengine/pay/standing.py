"""An award as it stands at some time, on what is known by then."""

from datetime import date
from functools import cache, cached_property

from planengine.algebra import ops
from planengine.algebra.expressions import ZERO, Number, is_known
from planengine.algebra.values import Value
from planengine.inputs.model import Fact, Member
from planengine.language.components import Component
from planengine.language.declarations import Unknown, unknowns
from planengine.pay.awards import Award
from planengine.pay.basis import Basis
from planengine.pay.cuts import Counted, Cuts
from planengine.pay.due import Due, in_due_order, shares_of, split
from planengine.pay.holdings import Holding
from planengine.pay.maximum import Group, Groups
from planengine.pay.member_year import Board, MemberYear
from planengine.translation import tr


class View:
    """The board as the files would have shown it at some time."""

    def __init__(self, board: Board) -> None:
        self.basis, self.groups = board.basis, Groups(board)
        self._members = {member.id: member for member in self.basis.inputs.members}
        self._at_grant = cache(self._board_at_grant)
        self.vesting_years = cache(self._vesting_years)
        self.cuts = cache(self._cuts)
        self.last_year_of_cuts = cache(self._last_year_of_cuts)

    def member_year(self, member: Member, year: int) -> MemberYear:
        return self.groups.board.member_year(self._members[member.id], year)

    def _board_at_grant(self, year: int) -> Board:
        def lens(unknown: Unknown, fact: Fact) -> Value:
            return unknown.as_value() if (unknown.year or year) > year else fact.value

        inputs = self.basis.inputs.without_prices()
        return Board(Basis(self.basis.plan, inputs, self.basis.readings, lens))

    def _vesting_years(self, member_year: MemberYear, component: Component) -> list[int]:
        """For each instalment: the period's last year, or the later one that settles it.

        That is judged as at grant, so that figures added later never move it to another year.
        """
        dues = member_year.dues(component)
        if not component.is_variable:
            return [member_year.year] * len(dues)
        years = []
        for index, due in enumerate(dues):
            last = due.year if component.is_graded else max(each.year for each in dues)
            awaited = [member_year.year + component.period - 1]
            if component.may_wait_past_period or self.basis.plan.exchange_rates:
                awaited += self._years_awaited(member_year, component, index)
            if component.is_graded and _takes_service(component, index):
                awaited.append(due.year)
            years.append(min(max(awaited), last))
        return years

    def _years_awaited(
        self, member_year: MemberYear, component: Component, index: int
    ) -> list[int]:
        """The years whose figures and prices an instalment waits for when it is granted."""
        year, calendar = member_year.year, self.basis.plan.calendar
        award = self._at_grant(year).member_year(member_year.member, year).award(component.name)
        amount = award.portions[index].amount if component.is_graded else award.amount
        return [
            calendar.year_of(each.window.last) if each.window else each.year or year
            for each in unknowns(amount)
        ]

    def _last_year_of_cuts(self, member_year: MemberYear, component: Component) -> int:
        """A cut can grow for as long as anything that counts toward the same limit is unpaid."""
        own_group = self.groups.of(member_year.member, member_year.year)
        years = [0]
        for group in own_group.cutting(member_year, component.name):
            for counted in group.members:
                dues = (due for x in self.basis.plan.components.values() for due in counted.dues(x))
                years += [group.year + 1, *(due.year for due in dues)]
        return max(years)

    def _cuts(self, group: Group, vested_by: int, due_by: int) -> Cuts:
        """The cuts, counting only what has vested or fallen due by those years."""
        cuts = group.certain_cuts()
        if not cuts.taken:
            return cuts

        def counts_with(item: Counted) -> Number:
            component = self.basis.plan.components[item.component]
            if group.maximum and item.component in group.maximum.counts_when_paid:
                return item.amount
            portions = item.member_year.award(item.component).portions
            counts = self.counts(item.member_year, component, vested_by, due_by)
            if not component.is_graded:
                return item.amount if any(counts) else ZERO
            chosen = (x.amount for x, now in zip(portions, counts, strict=True) if now)
            return ops.total([each for each in chosen if is_known(each)])

        return group.certain_cuts([counts_with(item) for item in group.items])

    def counts(
        self, member_year: MemberYear, component: Component, vested_by: int, due_by: int
    ) -> list[bool]:
        pairs = zip(
            self.vesting_years(member_year, component), member_year.dues(component), strict=True
        )
        return [vests <= vested_by or due.year <= due_by for vests, due in pairs]


def _takes_service(component: Component, index: int) -> bool:
    """Whether leaving before its own day costs this instalment, and leaving after it does not."""
    own = component.instalments[index].forfeiture
    grounds = (*own, *component.forfeiture) if component.keeps_paid_instalments else own
    return any(ground.is_about_leaving for ground in grounds)


class Standing:
    """At the end of `year`, or on a `day` in it. Its lists have one item for each instalment."""

    def __init__(
        self,
        view: View,
        member_year: MemberYear,
        component: Component,
        year: int,
        day: date | None = None,
    ) -> None:
        self.view, self.member_year, self.component = view, member_year, component
        self.year, self.day = year, day

    def has_passed(self, due: Due) -> bool:
        """What has only a year is taken to be paid at its end."""
        if self.day and due.year == self.year:
            return due.day is not None and due.day <= self.day
        return due.year <= self.year

    @property
    def award(self) -> Award:
        return self.member_year.award(self.component.name)

    @property
    def group(self) -> Group:
        return self.view.groups.of(self.member_year.member, self.member_year.year)

    @property
    def dues(self) -> list[Due]:
        return self.member_year.dues(self.component)

    @cached_property
    def is_due(self) -> list[bool]:
        return [self.has_passed(due) for due in self.dues]

    @cached_property
    def has_vested(self) -> list[bool]:
        years = self.view.vesting_years(self.member_year, self.component)
        if self.day:
            pairs = zip(years, self.is_due, strict=True)
            return [x < self.year or (x == self.year and is_due) for x, is_due in pairs]
        return [year <= self.year for year in years]

    @cached_property
    def payable(self) -> list[Number]:
        """After the cuts that can be known when paying: a year's figures come after its end."""
        return self._after_cuts(self.year - 1)

    @cached_property
    def earned(self) -> list[Number]:
        """After the cuts that this year's own figures lead to."""
        return self.payable if self.day else self._after_cuts(self.year)

    @cached_property
    def vested(self) -> list[Number]:
        if not any(self.has_vested):  # spares working out the cuts
            return [ZERO] * len(self.dues)
        pairs = zip(self.earned, self.has_vested, strict=True)
        return [amount if has_vested else ZERO for amount, has_vested in pairs]

    def _after_cuts(self, vested_by: int) -> list[Number]:
        component, name, maximum = self.component, self.component.name, self.view.basis.plan.maximum
        amounts = [each.amount for each in self.award.portions]
        if not (maximum and maximum.can_cut(name)):
            return amounts
        for group in (x for x in self.group.cutting(self.member_year, name) if x.year <= self.year):
            cut = self.view.cuts(group, vested_by, self.year).from_award(self.member_year, name)
            if not cut:
                continue
            if name in maximum.counts_when_paid:
                reached = [due.year == group.year for due in self.dues]
            elif component.is_graded:
                reached = self.view.counts(self.member_year, component, vested_by, self.year)
            else:
                return split(self.award.amount - cut, shares_of(component), self.dues)
            for index in reversed(in_due_order(self.dues)):  # so that what was paid can stand
                if reached[index] and is_known(amounts[index]):
                    taken = ops.smaller(cut, amounts[index])
                    amounts[index], cut = amounts[index] - taken, cut - taken
        return amounts

    @cached_property
    def units(self) -> Holding:
        return Holding(self.award)

    def may_yet_be_cut(self, amounts: list[Number]) -> bool:
        """Whether the maximum can still take something off these, or has yet to."""
        name = self.component.name
        if self.group.may_yet_cut(self.member_year, name):
            return True
        pairs = zip(self.award.portions, amounts, strict=True)
        cut = ops.total([each.amount - x for each, x in pairs if x != each.amount])
        groups = (
            each for each in self.group.cutting(self.member_year, name) if each.year <= self.year
        )
        final = [each.cuts.from_award(self.member_year, name) for each in groups if each.is_settled]
        return bool(ops.total(final) != cut)

    def ordinal(self, index: int) -> str:
        position = in_due_order(self.dues).index(index) + 1
        return tr("instalment {} of {}", position, len(self.dues))

    def units_delivered(self, index: int) -> Number | None:
        return self.units.delivered(index, self.payable[index])
