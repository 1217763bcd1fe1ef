"""What is compared: some awards, when one is paid, payments on leaving, or the maximum's cut."""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field

from quicktions import Fraction

from planengine.algebra import ops
from planengine.algebra.expressions import ONE, ZERO, Number
from planengine.algebra.values import as_number
from planengine.differences.proof import NormalForm
from planengine.language.components import Component
from planengine.language.formulas import Formula
from planengine.language.plan import Plan
from planengine.language.rules import AwardOf, Rule, reachable
from planengine.language.trace import Step
from planengine.pay.basis import Basis
from planengine.pay.due import LONGEST_TRANCHE, Due
from planengine.pay.leaving import exits_on
from planengine.pay.ledger import Ledger
from planengine.pay.maximum import groups
from planengine.pay.member_year import MemberYear
from planengine.pay.portions import advances_of
from planengine.pay.run import checked_groups
from planengine.pay.scope import in_or_on
from planengine.pay.severance import Leaver
from planengine.translation import Named, tr

Figures = Mapping[str, Number]  # by what each is, in words; "" for the plain amount


@dataclass(frozen=True)
class WorkedFigures:
    """One side's figures. A figure that only one side has counts as zero on the other."""

    figures: Figures
    steps: list[Step] = field(default_factory=list)
    premises: Figures = field(default_factory=dict)  # where these differ, nothing is compared


@dataclass(frozen=True)
class Side(ABC):
    """Part of one plan, under the readings chosen, for the first member of a basis."""

    plan: Plan
    readings: Mapping[str, str]
    renamed: Mapping[str, str]  # the other plan's names: of inputs, and as award.NAME
    names: tuple[str, ...] = ()

    command = "run"  # that repeats an example
    is_more_than_its_form = False  # an example shows figures that its form does not hold

    @abstractmethod
    def own_rules(self) -> list[Rule | Formula]: ...

    @abstractmethod
    def form(self, normal: NormalForm) -> Hashable: ...

    @abstractmethod
    def worked(self, basis: Basis, year: int) -> WorkedFigures: ...

    def real_figures(self, basis: Basis, year: int) -> Figures:
        """What the command gives for real inputs."""
        return self.worked(basis, year).figures

    def check(self, basis: Basis, year: int) -> None:
        """Raises where the command refuses."""
        checked_groups(basis, year)

    @property
    def components(self) -> list[Component]:
        return [self.plan.components[name] for name in self.names]

    def rules(self) -> list[Rule | Formula]:
        """The side's own rules, and those of the awards that they build on."""
        found = self.own_rules()
        seen = set()
        for rule in found:  # which grows meanwhile
            for each in reachable(rule):
                if isinstance(each, AwardOf) and each.component not in seen:
                    seen.add(each.component)
                    found += self.plan.components[each.component].award_rules()
        return found


def _first_member(basis: Basis, year: int) -> MemberYear:
    return MemberYear(basis, basis.inputs.members[0], year)


class AwardsSide(Side):
    """The sum of some awards, before the maximum's cut."""

    def own_rules(self) -> list[Rule | Formula]:
        return [rule for each in self.components for rule in each.award_rules()]

    def form(self, normal: NormalForm) -> Hashable:
        return tuple(sorted(map(normal.award, self.components)))

    def worked(self, basis: Basis, year: int) -> WorkedFigures:
        awards = list(map(_first_member(basis, year).award, self.names))
        steps = [step for award in awards for step in award.steps]
        return WorkedFigures({"": ops.total([award.amount for award in awards])}, steps)


@dataclass(frozen=True)
class TimingSide(Side):
    """When an award is paid, apart from what it comes to."""

    by_day: bool = False  # both plans name days

    command = "ledger"
    is_more_than_its_form = True

    def own_rules(self) -> list[Rule | Formula]:
        return list(self.components[0].rules())

    def form(self, normal: NormalForm) -> Hashable:
        return normal.timing(self.components[0])

    def _when(self, due: Due) -> str:
        return in_or_on(due.day if self.by_day and due.day else due.year)

    def worked(self, basis: Basis, year: int) -> WorkedFigures:
        member_year = _first_member(basis, year)
        component = self.components[0]
        award = member_year.award(component.name)
        pays = ops.less(ZERO, award.amount)
        figures: dict[str, Number] = defaultdict(Fraction)
        for portion in award.portions:
            figures[f"share {self._when(portion.due)}"] += ops.choose(pays, portion.share, ZERO)
        for advance in advances_of(member_year, component):
            figures[f"advance {self._when(advance.due)}"] += ops.choose(pays, advance.amount, ZERO)
        return WorkedFigures(dict(figures), award.steps, {"pays": ops.choose(pays, ONE, ZERO)})

    def real_figures(self, basis: Basis, year: int) -> Figures:
        ledger = Ledger(basis, year, award_year=year)
        tranche = ledger.tranche(basis.inputs.members[0], year, self.names[0])
        figures: dict[str, Number] = defaultdict(Fraction)
        for entry in tranche.payments_through(year + LONGEST_TRANCHE):
            when = self._when(Due(entry.year, entry.day))
            figures[tr("the payment {}", when)] += as_number(entry.amount)
        return dict(figures)


class ExitSide(Side):
    """The sum of some payments on leaving, for a given annual pay."""

    command = "exit"

    def own_rules(self) -> list[Rule | Formula]:
        payments = [self.plan.exit_payments[name] for name in self.names]
        payments += [self.plan.exit_payments[each.less] for each in payments if each.less]
        amounts = [case.amount for each in payments for case in each.cases]
        return [*amounts, *(x.due for each in payments for x in each.instalments)]

    @property
    def components(self) -> list[Component]:
        return []

    def form(self, normal: NormalForm) -> Hashable:
        return tuple(sorted(normal.exit_payment(self.plan.exit_payments[x]) for x in self.names))

    def worked(self, basis: Basis, year: int) -> WorkedFigures:
        leaver = Leaver(basis, basis.inputs.members[0])
        steps = []
        figures: dict[str, Number] = defaultdict(Fraction)
        for name in self.names:
            owed = leaver.entitlement(self.plan.exit_payments[name])
            figures[""] += owed.amount
            firm = ZERO if owed.is_ceiling else owed.amount
            figures[tr("what is owed, and not just a ceiling,")] += firm
            for _, due, amount in leaver.instalments(owed):
                figures[tr("the part due {}", in_or_on(due.day or str(due)))] += amount
            steps += owed.steps
        return WorkedFigures(dict(figures), steps)

    def check(self, basis: Basis, year: int) -> None:
        exits_on(basis, None, None, [basis.inputs.members[0].id])


class CutSide(Side):
    """What the maximum takes off, where the awards before it agree."""

    def own_rules(self) -> list[Rule | Formula]:
        awards = [rule for each in self.components for rule in each.award_rules()]
        return [*self._limits(), *awards]

    @property
    def components(self) -> list[Component]:
        return list(self.plan.components.values())

    def _limits(self) -> list[Rule]:
        maximum = self.plan.maximum
        assert maximum
        lifts = [maximum.lift] if maximum.lift else []
        return [maximum.limit, *lifts, *(cap.limit for cap in maximum.caps.values())]

    def form(self, normal: NormalForm) -> Hashable:
        assert self.plan.maximum
        return normal.maximum(self.plan.maximum)

    def worked(self, basis: Basis, year: int) -> WorkedFigures:
        group = groups(basis, year)[0]
        member_year = group.members[0]
        premises = {}
        figures: dict[str, Number] = {}
        for name, component in self.plan.components.items():
            shared = self.renamed.get(f"award.{name}", name).removeprefix("award.")
            # The two plans' figures meet by this id, as their labels may differ.
            figure = Named(f"the cut on {shared}", tr("the cut on {}", component.title))
            figures[figure] = group.cut_from(member_year, name)
            premises[shared] = member_year.amount(name)
        figures[tr("what stays above the limit")] = group.cuts.excess
        return WorkedFigures(figures, group.limit_steps, premises)


class LimitSide(CutSide):
    """The maximum's own amount, for where the awards never agree."""

    def own_rules(self) -> list[Rule | Formula]:
        return list(self._limits())

    def worked(self, basis: Basis, year: int) -> WorkedFigures:
        group = groups(basis, year)[0]
        return WorkedFigures({tr("the limit"): as_number(group.limit)}, group.limit_steps)
