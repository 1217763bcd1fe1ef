"""A plan on made-up inputs: as expressions to search on, or with the values that were found."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, replace

from quicktions import Fraction

from planengine.algebra.expressions import ZERO, Known, Operand
from planengine.algebra.values import Item, Value, as_fraction, as_known, as_record
from planengine.analysis.sample_prices import with_flat_prices
from planengine.analysis.samples import Assignment, Days, SampleValues
from planengine.inputs.model import Fact, Inputs, Member
from planengine.language.declarations import (
    NOT_SERVED,
    REMAINING_YEARS,
    Input,
    InputSection,
    Unknown,
)
from planengine.language.plan import Plan
from planengine.language.trace import Stage
from planengine.language.types import MONEY, Kind
from planengine.pay.basis import Basis
from planengine.translation import Named, joined, tr

Varies = Callable[[Unknown, Fact], bool]

_RAISE = Fraction(5, 4)
_OF_A_COLLEAGUE = Fraction(4, 5)


@dataclass(frozen=True)
class Situation:
    """All that shapes a calculation without being a figure in it."""

    member: Member
    others: tuple[Member, ...] = ()
    days: Days = field(default_factory=dict)  # where they are not the typical ones
    list_length: int | None = None
    at_default: frozenset[str] = frozenset()  # inputs that are left to each plan's own default


class SampleLens:
    """What varies becomes an unknown or, with `at`, its value there.

    Dates, weights and the lengths of lists come from the situation, so only arithmetic is left.
    """

    def __init__(
        self,
        sampler: SampleValues,
        situation: Situation,
        varies: Varies,
        at: Assignment | None = None,
    ) -> None:
        self.sampler = sampler
        self.situation = situation
        self.varies = varies
        self.at = at

    def __call__(self, unknown: Unknown, fact: Fact) -> Value:
        declared = unknown.input
        if not self.varies(unknown, fact):
            if fact.origin is Stage.MISSING and declared.default is not None:
                return declared.default
            return fact.value
        if declared.type.many:
            items = self.sampler.typical_list(declared, unknown.year, self.situation.list_length)
            return tuple(self._item(unknown, *each) for each in enumerate(items, 1))
        if declared.type.kind is Kind.DATE:
            return self.sampler.day(unknown, self.situation.days)
        return self._leaf(unknown, self.sampler.typical(declared, unknown.year))

    def _item(self, unknown: Unknown, number: int, typical: Item) -> Item:
        detail = joined(" ", [unknown.detail, tr("item {}", number)])
        if not unknown.input.fields:
            return self._leaf(replace(unknown, detail=detail), as_known(typical))
        record: dict[str, Operand] = {}
        for name, declared in unknown.input.fields.items():
            value = as_known(as_record(typical)[name])
            if self.sampler.name_of(declared) in self.situation.at_default:
                record[name] = value if declared.default is None else as_known(declared.default)
            elif unknown.input.is_goals and name == "weight":
                record[name] = value
            else:
                record[name] = self._leaf(replace(unknown, input=declared, detail=detail), value)
        return record

    def _leaf(self, unknown: Unknown, typical: Known) -> Operand:
        if unknown.input.type.kind in (Kind.DATE, Kind.TEXT):
            return typical
        shared = self.sampler.shared(unknown)
        baseline = self.sampler.baseline
        if shared not in baseline or not self.sampler.allows(shared, baseline[shared]):
            unequal = typical
            if unknown.input.type == MONEY:
                unequal = as_fraction(typical) * self._factor(unknown)
            baseline[shared] = unequal if self.sampler.allows(shared, unequal) else typical
        return shared if self.at is None else self.at.get(shared, baseline[shared])

    def _factor(self, unknown: Unknown) -> Fraction:
        """Makes a changed term differ from the first, and a colleague's pay from the member's."""
        if unknown.input.section is not InputSection.CONTRACT:
            return Fraction(1)
        factor = _RAISE if unknown.detail else Fraction(1)
        return factor if unknown.member == self.situation.member.id else factor * _OF_A_COLLEAGUE


@dataclass(frozen=True)
class SamplePlan:
    """A plan with all inputs made up. Those that have a default keep it, unless they are `read`."""

    plan: Plan
    readings: Mapping[str, str]
    sampler: SampleValues
    read: Collection[str]  # by `SampleValues.name_of`

    def basis(
        self, situation: Situation, at: Assignment | None = None, *, tracing: bool = False
    ) -> Basis:
        def varies(unknown: Unknown, fact: Fact) -> bool:
            is_no_input = unknown.input is REMAINING_YEARS or NOT_SERVED in unknown.detail
            return not is_no_input and self._varies(unknown.input, situation)

        members = (self._with_blanks(x, situation) for x in (situation.member, *situation.others))
        sampler = self.sampler
        inputs = with_flat_prices(Inputs(tuple(members)), sampler.plans, sampler.year)
        if not self.plan.reads_prices:
            inputs = inputs.without_prices()
        lens = SampleLens(sampler, situation, varies, at)
        return Basis(self.plan, inputs, self.readings, lens, tracing=tracing)

    def _varies(self, declared: Input, situation: Situation) -> bool:
        if declared.section is InputSection.SERVICE:
            return False
        if declared.default is None or declared.section is InputSection.PRICES:
            return True
        name = self.sampler.name_of(declared)
        return name in self.read and name not in situation.at_default

    def _with_blanks(self, member: Member, situation: Situation) -> Member:
        """The member with a blank fact for each term and each change, for the lens to fill in."""
        declared = (each for each in self.plan.inputs.values() if not each.is_yearly)
        names = [each.name for each in declared if self._varies(each, situation)]
        first, *changes = member.terms
        terms = [replace(first, facts=dict.fromkeys(names, Fact(ZERO)))]
        for each in changes:
            since = Named(str(each.since), tr("{}", each.since))
            terms.append(replace(each, facts=dict.fromkeys(names, Fact(ZERO, detail=since))))
        leaving = member.exit
        if leaving:  # or else both would be worked out from last year's pay
            blanks = dict.fromkeys(("annual_pay", "last_drawn_pay"), Fact(ZERO))
            leaving = replace(leaving, facts={**blanks, **leaving.facts})
        unfit = member.unfit if self.plan.has_sick_pay else ()  # pay then just continues
        return replace(member, terms=tuple(terms), exit=leaving, unfit=unfit)
