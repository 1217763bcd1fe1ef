"""Contracts of very different sizes and mixes. What holds under all of them rests on none."""

from collections.abc import Callable, Iterator

from quicktions import Fraction

from planengine.algebra.expressions import Number
from planengine.analysis.samples import YEAR, is_allowed, scale_of, someone
from planengine.checks.subject import Subject, asked_once
from planengine.inputs.model import Fact, Inputs
from planengine.language.declarations import Input, InputSection, Unknown
from planengine.language.rules import reachable
from planengine.language.types import MONEY, QUANTITIES
from planengine.pay.basis import Basis, Lens
from planengine.pay.member_year import MemberYear

_MIXES: tuple[Callable[[int], Fraction], ...] = (  # a factor for the first term, the second, …
    lambda _: Fraction(1, 100),
    lambda _: Fraction(100),
    lambda position: Fraction(1, 3 ** (position % 4)),
    lambda position: Fraction(3 ** (position % 4), 9),
)


def made_up_lenses(subject: Subject, chosen: list[Input]) -> Iterator[Lens]:
    """Each gives the `chosen` inputs a value, and leaves all others unknown."""
    for mix in _MIXES:
        values = {each: _value(subject, each, mix(index)) for index, each in enumerate(chosen)}

        def lens(unknown: Unknown, fact: Fact, values: dict[Input, Number] = values) -> Number:
            if unknown.input.section is InputSection.SERVICE:
                return fact.value
            return values[unknown.input] if unknown.input in values else unknown.as_value()

        yield lens


@asked_once
def made_up_years(subject: Subject, role: str | None = None) -> list[MemberYear]:
    """Traced, with figures for the terms and for the grants that a target is made of."""
    plan, member = subject.plan, someone(subject.plan, role)
    grants = set(reachable(*(each.target for each in plan.components.values())))
    chosen = [
        each
        for each in plan.inputs.values()
        if each.type.kind in QUANTITIES and not each.type.many
        if each.section is InputSection.CONTRACT
        or (each.section is InputSection.DECISIONS and each in grants)
    ]
    lenses = made_up_lenses(subject, chosen)
    bases = (Basis(plan, Inputs((member,)), subject.readings, x, tracing=True) for x in lenses)
    return [MemberYear(basis, member, YEAR) for basis in bases]


def _value(subject: Subject, declared: Input, factor: Fraction) -> Number:
    typical = subject.sample.sampler.typical(declared)
    if declared.type != MONEY and declared.default is not None:
        return declared.default
    scaled = (scale_of(declared) if declared.type == MONEY else typical) * factor
    return scaled if is_allowed(scaled, declared) else typical
