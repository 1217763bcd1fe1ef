"""Contracts of very different sizes and mixes. What holds under all of them rests on none."""

from collections.abc import Iterator, Mapping
from itertools import cycle

from quicktions import Fraction

from planengine.algebra.values import Value, as_fraction
from planengine.analysis.samples import YEAR, is_allowed, scale_of, someone
from planengine.checks.subject import Subject, cached_per_subject
from planengine.inputs.model import Fact, Inputs
from planengine.language.declarations import Input, InputSection, Unknown
from planengine.language.rules import reachable
from planengine.language.types import MONEY, QUANTITIES
from planengine.pay.basis import Basis, Lens
from planengine.pay.member_year import MemberYear

_MIXES = (  # in each, a factor for the first term, the second and so on, repeated as needed
    [Fraction(1, 100)],
    [Fraction(100)],
    [Fraction(1), Fraction(1, 3), Fraction(1, 9), Fraction(1, 27)],
    [Fraction(1, 9), Fraction(1, 3), Fraction(1), Fraction(3)],
)


def made_up_lenses(subject: Subject, chosen: list[Input]) -> Iterator[Lens]:
    """Lenses that each give the `chosen` inputs a value, and leave all others unknown."""
    for mix in _MIXES:
        factors = zip(chosen, cycle(mix))
        yield _lens_with({each: _value(subject, each, factor) for each, factor in factors})


def _lens_with(values: Mapping[Input, Value]) -> Lens:
    def lens(unknown: Unknown, fact: Fact) -> Value:
        if unknown.input.section is InputSection.SERVICE:
            return fact.value
        return values[unknown.input] if unknown.input in values else unknown.as_value()

    return lens


@cached_per_subject
def made_up_years(subject: Subject, role: str | None = None) -> list[MemberYear]:
    """A traced year under each made-up contract, with figures for the grants behind a target."""
    plan = subject.plan
    member = someone(plan, role)
    grants = set(reachable(*(each.target for each in plan.components.values())))
    chosen = []
    for each in plan.inputs.values():
        is_figure = each.type.kind in QUANTITIES and not each.type.many
        is_grant = each.section is InputSection.DECISIONS and each in grants
        if is_figure and (each.section is InputSection.CONTRACT or is_grant):
            chosen.append(each)
    lenses = made_up_lenses(subject, chosen)
    bases = (Basis(plan, Inputs((member,)), subject.readings, x, tracing=True) for x in lenses)
    return [MemberYear(basis, member, YEAR) for basis in bases]


def _value(subject: Subject, declared: Input, factor: Fraction) -> Value:
    typical = as_fraction(subject.sample.sampler.typical(declared))
    if declared.type != MONEY and declared.default is not None:
        return declared.default
    scaled = (scale_of(declared) if declared.type == MONEY else typical) * factor
    return scaled if is_allowed(scaled, declared) else typical
