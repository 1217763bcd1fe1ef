"""Proves that two components pay the same, by comparing the terms that they compile to."""

import ast
from collections.abc import Hashable, Mapping
from dataclasses import dataclass

from planengine.algebra.calendar import to_date
from planengine.algebra.terms import Symbol, Term, Value, walk
from planengine.analysis.samples import YEAR, someone
from planengine.errors import InputError
from planengine.files.dates import YEARS
from planengine.inputs.model import Inputs
from planengine.language.components import Component
from planengine.language.declarations import Unknown
from planengine.language.formulas import Application, Formula, InYears
from planengine.language.plan import Plan
from planengine.language.rules import (
    AwardOf,
    Builtin,
    Target,
    functions_in,
    reachable,
    reads_other_times,
)
from planengine.language.syntax import Literal
from planengine.language.types import Kind
from planengine.pay.basis import Basis
from planengine.pay.member_year import MemberYear

_IN_ANY_ORDER = {"add", "mul", "min", "max", "and", "or"}
_MOST_OPERANDS = 100
_ONLY_NOTES = {"within", "never_negative", "provided"}


@dataclass(frozen=True)
class Side:
    """One component of one plan, under the readings chosen."""

    plan: Plan
    name: str
    readings: Mapping[str, str]

    def components(self) -> list[Component]:
        """The component, and those whose awards it builds on."""
        found = [self.plan.components[self.name]]
        for component in found:
            used = (
                each for each in reachable(*component.award_rules()) if isinstance(each, AwardOf)
            )
            others = (self.plan.components[each.component] for each in used)
            found += [other for other in others if other not in found]
        return found

    def parts(self) -> list[Target | Formula]:
        return list(reachable(*(rule for each in self.components() for rule in each.award_rules())))

    def reads_beyond_one_year(self) -> bool:
        """Whether it reads other members, or terms and awards of other times, or other currencies.

        Proofs and probes try one member with one set of terms, so they do not reach all of that.
        """
        rules = [rule for each in self.components() for rule in each.award_rules()]
        if reads_other_times(*rules) or "board_sum" in functions_in(*rules):
            return True
        asks_if_served = any(isinstance(x, Builtin) and x.name == "served" for x in self.parts())
        return asks_if_served or bool(self.plan.exchange_rates)

    def named_years(self) -> set[int]:
        """The years that its formulas name outright, as a transitional rule would."""
        formulas = (each for each in self.parts() if isinstance(each, Formula))
        literals = [literal for formula in formulas for literal in _literals(formula.tree)]
        dates = {to_date(each.value).year for each in literals if each.type.kind is Kind.DATE}
        return dates | {int(each.value) for each in literals if each.type.literal in YEARS}


def _literals(tree: ast.AST) -> list[Value]:
    if isinstance(tree, Literal):
        return [tree]
    children = list(ast.iter_child_nodes(tree))
    if isinstance(tree, Application):
        children += tree.arguments
    if isinstance(tree, InYears):
        children += [tree.value, tree.years]
    return [literal for child in children for literal in _literals(child)]


def proved_same(one: Side, other: Side) -> bool:
    if one.named_years() or other.named_years():
        return False  # the terms are those of one year
    numbers: dict[Hashable, int] = {}
    try:
        return _fingerprint(one, numbers) == _fingerprint(other, numbers)
    except InputError:
        return False


def _fingerprint(side: Side, numbers: dict[Hashable, int]) -> object:
    """The award with every input unknown, and all that bears on it from outside its formulas."""
    member = someone(side.plan)
    basis = Basis(side.plan, Inputs((member,)), side.readings, lambda each, _: each.as_value())
    amount = MemberYear(basis, member, YEAR).amount(side.name)
    timing = [
        (
            each.proration
            and (each.proration.through, each.proration.by or basis.choice("proration")),
            each.sick_pay and each.sick_pay.months,
            each.keeps_paid_instalments and [x.due.text for x in each.instalments],
        )
        for each in side.components()
    ]
    # The sample member serves the whole year, so the term says nothing of how service is measured.
    formulas = (each for each in side.parts() if isinstance(each, Formula))
    service = [each.text.split() for each in formulas if "years_paid" in each.functions]
    measure = service and basis.choice("proration")
    return _canonical(amount, numbers), timing, service, measure, side.plan.calendar


def _canonical(value: Value, numbers: dict[Hashable, int]) -> int:
    """The same number for terms that differ only in the order of sums, products and the like."""
    done: dict[Symbol, int] = {}
    operands: dict[Symbol, list[int]] = {}

    def number(key: Hashable) -> int:
        return numbers.setdefault(key, len(numbers))

    def of(arg: Value) -> int:
        return done[arg] if isinstance(arg, Symbol) else number((type(arg) is bool, arg))

    def flattened(arg: Value, op: str) -> list[int]:
        is_alike = isinstance(arg, Term) and arg.op == op and len(operands[arg]) < _MOST_OPERANDS
        return operands[arg] if is_alike else [of(arg)]

    for symbol in walk([value]):
        if not isinstance(symbol, Term):
            assert isinstance(symbol, Unknown)
            declared = symbol.input
            done[symbol] = number(
                (str(symbol), symbol.detail, symbol.window, repr(declared.default))
            )
        elif symbol.op in _ONLY_NOTES:
            done[symbol] = of(symbol.args[0])
        elif symbol.op in _IN_ANY_ORDER:
            parts = (flattened(arg, symbol.op) for arg in symbol.args)
            operands[symbol] = sorted(each for part in parts for each in part)
            done[symbol] = number((symbol.op, *operands[symbol]))
        else:
            done[symbol] = number((symbol.op, *map(of, symbol.args)))
    return of(value)
