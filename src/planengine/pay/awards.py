"""One award, before the maximum.

The order is: formula, own cap, proration, forfeiture, malus, rounding, adjustments.
"""

from planengine.algebra import ops
from planengine.algebra.calendar import NEVER
from planengine.algebra.expressions import ONE, ZERO, Condition, Number, is_known
from planengine.errors import Problem, refuse
from planengine.files.labelled import Labelled
from planengine.inputs.model import Adjustment
from planengine.language.components import Ground
from planengine.language.trace import Stage
from planengine.language.types import MONEY, PERCENT
from planengine.language.wording import Shown
from planengine.pay.calculation import Calculation
from planengine.pay.due import shares_of, split
from planengine.pay.forfeiture import NOT_FORFEITED, Forfeiture, judge
from planengine.pay.portions import GradedVesting, Portion, even_portions
from planengine.pay.service import sick_pay_received
from planengine.translation import joined, tr

_IN_ALL = tr("All instalments")


class Award:
    """One component of one member, for one award year. It is worked out on being made."""

    def __init__(self, calculation: Calculation) -> None:
        self.calculation, self.component = calculation, calculation.component
        self.steps = calculation.steps
        self.amount: Number = ZERO  # an expression while it is open
        self.malus: Number = ZERO
        self.forfeiture = NOT_FORFEITED  # of the whole; a graded award's portions have their own
        self.adjustments: tuple[Adjustment, ...] = ()
        self._portions: list[Portion] = []
        self._granted = granted = calculation.granted()
        self.is_granted = granted is not False
        if self.is_granted and self.component.is_graded:
            self._by_instalment(granted)
        elif self.is_granted:
            self._as_a_whole(granted)
        if calculation.member_year.member.adjustments:
            self._adjust()

    @property
    def ground(self) -> Ground | None:
        """The ground on which all of it is forfeited."""
        if self.forfeiture.is_total is True and is_known(self.amount):
            return self.forfeiture.ground
        return None

    @property
    def is_void(self) -> Condition:
        """Whether it is not granted, or forfeited in full. An expression while that is open."""
        has_lapsed = ops.all_of(*(each.forfeiture.is_total for each in self.portions))
        return ops.any_of(ops.negate(self._granted), has_lapsed)

    @property
    def portions(self) -> list[Portion]:
        """One for each instalment, in the plan's order."""
        if not self._portions:
            self._portions = even_portions(self.calculation, self.amount, self.forfeiture)
        return self._portions

    @property
    def share_kept(self) -> Number:
        """What forfeiture leaves of it."""
        if not self.component.is_graded:
            return self.forfeiture.share_kept
        return ops.total([each.share * each.forfeiture.share_kept for each in self.portions])

    def partial_grounds(self) -> list[Ground]:
        """The grounds on which a part of it has lapsed."""
        if self.ground:
            return []
        if not self.component.is_graded:
            return [self.forfeiture.ground] if self.forfeiture.ground else []
        grounds = [self.forfeiture.ground, *(each.forfeiture.ground for each in self.portions)]
        return list({id(each): each for each in grounds if each}.values())

    def rests_on_agreed_end(self) -> bool:
        """Whether it lapses only because the contract runs out, and no exit is given."""
        member_year = self.calculation.member_year
        if (
            member_year.member.exit
            or member_year.member.end == NEVER
            or not (self.ground or self.partial_grounds())
        ):
            return False
        staying = Calculation(member_year.instead(member_year.member.staying()), self.component)
        held = [self.ground] if self.ground else self.partial_grounds()
        return judge(staying, held).ground is None

    def at_target(self, share: Number = ONE) -> Number | None:
        """The amount, with what is open at that share of its target; None without a target."""
        if is_known(self.amount):
            return self.amount
        target = self.calculation.member_year.target(self.component.name)
        if target is None:
            return None
        parts = []
        for each in self.portions:
            kept = each.forfeiture.kept if is_known(each.forfeiture.kept) else ONE
            parts.append(
                each.amount if is_known(each.amount) else target * share * each.share * kept
            )
        return ops.to_cents(ops.total(parts))

    def at_target_as_decided(self, share: Number) -> Number | None:
        """`at_target`, after the malus and the adjustments that the board has decided already."""
        at_target = self.at_target(share)
        if at_target is None:
            return None
        settled = ops.total([each.amount for each in self.portions if is_known(each.amount)])
        open_share = sum(each.share for each in self.portions if not is_known(each.amount))
        malus = self.malus if is_known(self.malus) else ZERO
        added = open_share * sum(each.amount for each in self.adjustments)
        return settled + ops.to_cents(
            ops.larger((at_target - settled) * (ONE - malus) + added, ZERO)
        )

    def achievement(self) -> Number | None:
        """100% is on target, even where the criteria give a share of salary."""
        calculation, component = self.calculation, self.component
        if not (component.achievement and self.is_granted and calculation.served) or self.ground:
            return None
        if all(scope.recall(component.achievement) is None for _, scope in calculation.served):
            return None  # a gate is closed
        quiet = (
            Calculation(calculation.member_year, component) if calculation.tracing else calculation
        )
        if not (component.amount and component.target) or component.builds_on_target:
            return quiet.mean_over_time(component.achievement, component.target)
        amount, target = map(quiet.for_time_served, (component.amount, component.target))
        return amount / target if target != 0 else None

    def _as_a_whole(self, granted: Condition) -> None:
        calculation = self.calculation
        if self.component.forfeiture:
            self.forfeiture = judge(calculation, self.component.forfeiture)
            if self.ground:
                return
        amount = self._for_time_served()
        if granted is not True or self.forfeiture is not NOT_FORFEITED:
            amount = self._after_forfeiture(amount, granted)
        self.amount = self._rounded(self._after_malus(amount))

    def _after_forfeiture(self, amount: Number, granted: Condition) -> Number:
        lost = ops.any_of(self.forfeiture.is_total, ops.negate(granted))
        if is_known(lost) and self.forfeiture.kept == 1:
            return amount
        amount = ops.choose(lost, ZERO, amount * self.forfeiture.kept)
        return self.calculation.note(Stage.FORFEITURE, amount)

    def _by_instalment(self, granted: Condition) -> None:
        vesting = GradedVesting(self.calculation)
        self._portions = portions = vesting.portions
        if all(each.has_lapsed for each in portions):
            self.forfeiture = Forfeiture(True, ZERO, portions[0].forfeiture.ground)
            return
        if self.component.amount and vesting.caps_instalments:
            whole, self.malus = self._rounded(self._for_time_served()), self._malus()
            amount = vesting.of_cash(whole, self._as_share(self.malus))
        elif self.component.amount:
            amount = vesting.of_cash(self._rounded(self._after_malus(self._for_time_served())))
        else:
            self.malus = self._malus()
            amount = vesting.of_units(self._as_share(self.malus))
        self.amount = ops.choose(granted, amount, ZERO)
        for each in portions:
            each.amount = ops.choose(granted, each.amount, ZERO)
        if self.calculation.tracing and len(portions) > 1:
            parts = [Shown(each.amount, MONEY) for each in portions]
            self.calculation.note(Stage.VALUE, self.amount, joined(" + ", parts), label=_IN_ALL)

    def _for_time_served(self) -> Number:
        """The amount, less sick pay."""
        calculation, rule = self.calculation, self.component.sick_pay
        assert self.component.amount
        amount = calculation.for_time_served(self.component.amount)
        if not rule:
            return amount
        member_year = calculation.member_year
        received = sick_pay_received(member_year.member, member_year.span, rule)
        if not received:
            return amount
        working = tr("{} − {}", Shown(amount, MONEY), Shown(received, MONEY))
        rest = ops.larger(amount - received, ZERO)
        return calculation.note(Stage.SET_OFF, rest, working, rule.source)

    def _malus(self) -> Number:
        rule = self.component.malus
        if not rule:
            return ZERO
        malus = self.calculation.scope.number(rule)
        if is_known(malus) and not 0 <= malus <= 1:
            message = tr("the malus on {} is {}", self.component.name, Shown(malus, PERCENT))
            raise refuse(message, rule.place, tr("A malus lies between 0% and 100%."))
        return malus

    def _as_share(self, malus: Number) -> Number:
        fault = tr("the malus on {} is not between 0% and 100%", self.component.title)
        return ops.share(malus, fault)

    def _after_malus(self, amount: Number) -> Number:
        if not self.component.malus:
            return amount
        self.malus = self._malus()
        if self.malus == 0:
            return amount
        working = tr("{} less {}", Shown(amount, MONEY), Shown(self.malus, PERCENT))
        reduced = amount * (ONE - self._as_share(self.malus))
        return self.calculation.note(Stage.MALUS, reduced, working, self.component.malus.source)

    def _rounded(self, amount: Number) -> Number:
        rounded = ops.to_cents(amount)
        if self.calculation.tracing and rounded != amount:
            self.calculation.note(Stage.ROUNDING, rounded)
        return rounded

    def _adjust(self) -> None:
        calculation, name = self.calculation, self.component.name
        member_year = calculation.member_year
        made = tuple(
            x
            for x in member_year.member.adjustments
            if (x.year, x.component) == (member_year.year, name)
        )
        if self.ground and is_known(self._granted):
            for each in made:
                message = tr("this adjustment lapses with the forfeited award")
                calculation.scope.warn(Problem(message, each.place))
            return
        self.adjustments = made
        for each in made:
            change = self._what_remains_of(each.amount)
            size = Shown(abs(change if is_known(change) else each.amount), MONEY)
            sign = "−" if each.amount < 0 else "+"
            parts = Shown(self.amount, MONEY), sign, size, each.reason
            self.amount = self.amount + change
            working = tr("{} {} {}: {}", *parts)
            calculation.note(Stage.ADJUSTMENT, self.amount, working, each.place.briefly())
        amounts = [self.amount, *(each.amount for each in self._portions)]
        negative = [each for each in amounts if is_known(each) and each < 0]
        if made and negative:
            outcome = Labelled(name, self.component.label), Shown(negative[0], MONEY)
            message = tr("this takes an instalment of {} to {}", *outcome)
            if negative[0] is self.amount:
                message = tr("this takes {} to {}", *outcome)
            raise refuse(message, made[-1].place, tr("Reduce it by no more than it pays."))
        if any(each.amount < 0 for each in made):
            is_paid = ops.all_of(*(ops.at_most(ZERO, each) for each in amounts))
            fault = tr("an adjustment takes {} below zero", self.component.title)
            self.amount = ops.provided(self.amount, is_paid, fault)

    def _what_remains_of(self, adjustment: Number) -> Number:
        """An adjustment is spread over the instalments by their shares, and lapses with each.

        Where nothing is granted, nothing is forfeited, and it stands.
        """

        def unless_lapsed(amount: Number, forfeiture: Forfeiture) -> Number:
            return ops.choose(ops.all_of(self._granted, forfeiture.is_total), ZERO, amount)

        if not self._portions:
            return unless_lapsed(adjustment, self.forfeiture)
        parts = split(adjustment, shares_of(self.component), [x.due for x in self._portions])
        remaining: Number = ZERO
        for portion, part in zip(self._portions, parts, strict=True):
            change = unless_lapsed(part, portion.forfeiture)
            portion.amount, remaining = portion.amount + change, remaining + change
        return remaining
