"""Holds inputs to what the plan requires of them, and names those that are missing."""

from collections import defaultdict
from collections.abc import Iterable

from planengine.algebra.terms import Value
from planengine.errors import Place, Problem
from planengine.inputs.model import Terms
from planengine.language.declarations import REMAINING_YEARS, Input, Section, Unknown, unknowns
from planengine.language.plan import Condition
from planengine.language.rules import reachable
from planengine.pay.awards import MemberYear
from planengine.pay.basis import Basis


def unmet_requirements(of: MemberYear, terms: Terms | None = None) -> list[Problem]:
    """A requirement whose inputs are not there is not judged, and asks for none."""
    requirements = of.basis.plan.requirements
    unmet = _unmet(of, terms or of.terms, requirements)
    for later in (each for each in of.member.terms if of.terms.since < each.since <= of.span.last):
        unmet += _unmet(of, later, filter(_is_about_terms, requirements))
    return unmet


def _unmet(of: MemberYear, terms: Terms, requirements: Iterable[Condition]) -> list[Problem]:
    scope = of.new_scope(terms, None)
    scope.reports_defaults = False
    return [_breach(of, terms, each) for each in requirements if scope.compute(each.test) is False]


def _is_about_terms(requirement: Condition) -> bool:
    return not any(isinstance(x, Input) and x.is_yearly for x in reachable(requirement.test))


def _breach(of: MemberYear, terms: Terms, requirement: Condition) -> Problem:
    scope = of.new_scope(terms, [])
    _, working = scope.worked(requirement.test)
    clause = f" ({requirement.source})" if requirement.source else ""
    return Problem(
        f"{of.member.id}, {of.year}: {requirement.text}{clause}",
        next(iter(scope.places), of.member.place),
        f"The plan requires: {requirement.test.text}\nHere that is:      {working}",
    )


def lies_ahead(unknown: Unknown, basis: Basis, award_year: int) -> bool:
    """Whether an award may wait for this value. Any other must be there."""
    if unknown.window:
        in_year = basis.plan.calendar.year_of(unknown.window.last)
        return basis.inputs.prices is not None or in_year > award_year
    return unknown.year is not None and unknown.year > award_year


def waits_for(value: Value) -> tuple[str, ...]:
    """What an open value needs, by name: roce[2026], or prices through a date."""
    needed = unknowns(value)
    named = sorted((each for each in needed if not each.window), key=lambda each: each.year or 0)
    names = dict.fromkeys(_name(each) + f"[{each.year}]" * bool(each.year) for each in named)
    days = [each.window.last for each in needed if each.window]
    return (*names, f"prices through {max(days)}") if days else tuple(names)


def missing_inputs(basis: Basis, missing: Iterable[Unknown]) -> list[Problem]:
    """One problem for the KPI file, and one for each member who lacks values of their own."""
    lacking: dict[str | None, dict[str, dict[str, None]]] = defaultdict(lambda: defaultdict(dict))
    for unknown in sorted(missing, key=lambda each: each.year or 0):
        where, name = _home(unknown)
        lacking[unknown.member][where][name] = None
    places = {member.id: member.place for member in basis.inputs.members}
    problems = []
    for owner, homes in lacking.items():
        lines = [f"  {where}: {', '.join(names)}" for where, names in homes.items()]
        if owner is None:
            place: Place | None = basis.inputs.kpis_place
            message = "values are missing" if place else "values are missing, and so is a KPI file"
        else:
            place, message = places.get(owner), f"values are missing for {owner}"
        fix = "\n".join(["Add them; a missing value is never taken as zero:", *lines])
        problems.append(Problem(message, place, fix))
    return problems


def _name(unknown: Unknown) -> str:
    """For a field of a list's records, the list's name."""
    return unknown.input.name.partition(".")[0]


def _home(unknown: Unknown) -> tuple[str, str]:
    name = _name(unknown)
    if unknown.window:
        return "settings", "prices (the name of a price file)"
    if unknown.input is REMAINING_YEARS:
        return "contract", "end"
    if unknown.year is not None:
        return f"year {unknown.year}", name
    return "exit" if unknown.input.section is Section.EXIT else "terms", name
