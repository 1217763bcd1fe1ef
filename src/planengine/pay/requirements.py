"""Holds inputs to what the plan requires of them, and names those that are missing."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date

from planengine.algebra.calendar import DAY
from planengine.algebra.expressions import Condition, Number
from planengine.errors import Place, Problem
from planengine.files.labelled import Labelled
from planengine.inputs.model import Terms
from planengine.inputs.tables.labels import key_in
from planengine.language.declarations import (
    NOT_SERVED,
    REMAINING_YEARS,
    Input,
    InputSection,
    Unknown,
    unknowns,
)
from planengine.language.plan import Plan, Requirement
from planengine.language.rules import reachable
from planengine.language.supervisory import MEETING_DAYS, MEETINGS
from planengine.language.types import Kind
from planengine.pay.basis import Basis
from planengine.pay.member_year import MemberYear
from planengine.translation import Named, cited, joined, plain, tr

_MOST_SERIES_NAMED = 3


def unmet_requirements(member_year: MemberYear, terms: Terms | None = None) -> list[Problem]:
    """A requirement whose inputs are not there is not judged, and asks for none.

    Those that only warn go to the basis.
    """
    plan = member_year.basis.plan
    if plan.cautions:
        member_year.basis.warnings.update(
            dict.fromkeys(_unmet_in_year(member_year, terms, plan.cautions))
        )
    return _unmet_in_year(member_year, terms, plan.requirements)


def requirement_tests(
    member_year: MemberYear,
    terms: Terms | None = None,
    requirements: Sequence[Requirement] | None = None,
) -> Iterator[tuple[Requirement, Terms, Condition]]:
    """Whether each holds, also after each change of terms. An expression, if that is not known."""
    requirements = member_year.basis.plan.requirements if requirements is None else requirements
    if not requirements:
        return
    last = min(member_year.span.last, member_year.member.cover.span.last)
    changes = [
        each for each in member_year.member.terms if member_year.terms.since < each.since <= last
    ]
    about_terms = list(filter(_is_about_terms, requirements)) if changes else []
    for held, asked in [
        (terms or member_year.terms, requirements),
        *((x, about_terms) for x in changes),
    ]:
        scope = member_year.new_scope(held, None)
        scope.reports_defaults = False
        yield from ((each, held, scope.holds(each.test)) for each in asked)


def _unmet_in_year(
    member_year: MemberYear, terms: Terms | None, requirements: Sequence[Requirement]
) -> list[Problem]:
    tests = requirement_tests(member_year, terms, requirements)
    return [_breach(member_year, held, each) for each, held, holds in tests if holds is False]


def _is_about_terms(requirement: Requirement) -> bool:
    return not any(isinstance(x, Input) and x.is_yearly for x in reachable(requirement.test))


def _breach(member_year: MemberYear, terms: Terms, requirement: Requirement) -> Problem:
    scope = member_year.new_scope(terms, [])
    _, working = scope.worked(requirement.test)
    return Problem(
        tr(
            "{}, {}: {}",
            member_year.member.id,
            member_year.year,
            cited(requirement.text, requirement.source),
        ),
        next(iter(scope.places), member_year.member.place),
        tr("The plan requires: {}\nHere that is:      {}", requirement.test.text, working),
    )


def lies_ahead(unknown: Unknown, basis: Basis, award_year: int) -> bool:
    """Whether an award may wait for this value. Any other must be there."""
    if unknown.window:
        # Days that are counted back from the first of a year wait for it, file or no file.
        is_counted_back = unknown.detail.startswith("-")
        day = unknown.window.last + DAY if is_counted_back else unknown.window.last
        in_year = basis.plan.calendar.year_of(day)
        return basis.inputs.prices_of(unknown.window.series) is not None or in_year > award_year
    if unknown.input.type.kind is Kind.SERIES:
        return True  # the peers, whose files are needed only at the end
    return unknown.year is not None and unknown.year > award_year


def overdue(basis: Basis, year: int, values: Iterable[Number]) -> list[Unknown]:
    return [each for each in unknowns(*values) if not lies_ahead(each, basis, year)]


def warn_of_absent_prices(basis: Basis, values: Iterable[Number]) -> None:
    for each in unknowns(*values):
        if each.input.type.kind is Kind.SERIES:
            series, key = each.input.name, "peers"
        elif each.window and not basis.inputs.prices_of(each.window.series):
            series, key = each.window.series, "series" if each.window.series else "prices"
        else:
            continue
        message = (
            tr("no price file is named for {}", series) if series else tr("no price file is named")
        )
        fix = tr("If the prices are there, name their file under '{}' in the KPI file.", key)
        basis.warnings[Problem(message, basis.inputs.kpis_place, fix)] = None


def waits_for(value: Number | None) -> tuple[str, ...]:
    """What an open value needs: ids such as roce[2026], each with its label."""
    needed = unknowns(value)
    return *_inputs_among(needed), *(Named(plain(each), each) for each in _prices_among(needed))


def names_lacking(value: Number) -> str:
    """What an open value needs, for an error: each input as it is typed."""
    needed = unknowns(value)
    return joined(", ", [*map(plain, _inputs_among(needed)), *_prices_among(needed)])


def prices_through(series: str, day: date) -> str:
    return tr("{} through {}", series, day) if series else tr("prices through {}", day)


def _inputs_among(needed: Iterable[Unknown]) -> list[str]:
    labels: dict[str, str] = {}
    for each in sorted((x for x in needed if not x.window), key=_year_of):
        id_ = f"{_name(each)}[{each.year}]" if each.year else _name(each)
        if _is_not_served(each):
            labels[id_] = tr("{} ({})", each.input.title, each.detail)
        elif "." in each.input.name:  # a field, whose label is not that of its list
            labels.setdefault(id_, "")
        else:
            labels[id_] = replace(each, detail="").named
    return [Named(id_, label) for id_, label in labels.items()]


def _prices_among(needed: Iterable[Unknown]) -> list[str]:
    windows = sorted((each.window for each in needed if each.window), key=lambda each: each.last)
    last_days = {window.series: window.last for window in windows}
    if len(last_days) > _MOST_SERIES_NAMED:
        last_days = {name.partition(".")[0]: day for name, day in last_days.items()}
    return [prices_through(series, day) for series, day in last_days.items()]


def missing_inputs(basis: Basis, missing: Iterable[Unknown]) -> list[Problem]:
    """One problem for the KPI file, and one for each member who lacks values of their own."""
    lacking: dict[str | None, dict[str, dict[str, None]]] = defaultdict(lambda: defaultdict(dict))
    places = {member.id: member.place for member in basis.inputs.members}
    problems = []
    for unknown in sorted(missing, key=_year_of):
        if _is_not_served(unknown):
            problems.append(_not_served(unknown, places.get(unknown.member or "")))
        else:
            where, name = _home(unknown, basis.plan)
            lacking[unknown.member][where][name] = None
    for owner, homes in lacking.items():
        if owner is not None:
            place, message = places.get(owner), tr("values are missing for {}", owner)
        elif basis.inputs.kpis_place:
            place, message = basis.inputs.kpis_place, tr("values are missing")
        else:
            place, message = None, tr("values are missing, and so is a KPI file")
        problems.append(Problem(message, place, _how_to_add(homes)))
    return problems


def _how_to_add(homes: Mapping[str, Collection[str]]) -> str:
    lines = [tr("Add them; a missing value is never taken as zero:")]
    lines += [tr("  {}: {}", where, joined(", ", names)) for where, names in homes.items()]
    if any(name in (MEETINGS, MEETING_DAYS) for names in homes.values() for name in names):
        lines.append(tr("Or list that year's meetings in the contracts, under 'meetings'."))
    if "annual_pay" in homes.get("exit", ()):
        lines.append(tr("With last year's KPIs, annual_pay is worked out."))
    return joined("\n", lines)


def _year_of(unknown: Unknown) -> int:
    return unknown.year or 0


def _is_not_served(unknown: Unknown) -> bool:
    return unknown.detail.startswith(NOT_SERVED)


def _not_served(unknown: Unknown, place: Place | None) -> Problem:
    when = unknown.detail.rpartition(" ")[2]
    message = tr(
        "{} has no {} for {}, which lies outside the time served",
        unknown.member,
        Labelled(unknown.input.name, unknown.input.label),
        when if when.isdigit() else date.fromisoformat(when),
    )
    fix = tr(
        "The plan must say what counts then, as in if(served[year - 1], x[year - 1],"
        " 0).\nA value that builds on its own last year takes an 'opening'."
    )
    if not when.isdigit():
        fix = tr("The plan must say what counts then, as in term_on(x, max(day, start)).")
    return Problem(message, place, fix)


def _name(unknown: Unknown) -> str:
    """For a field of a list's records, the list's name."""
    name = unknown.input.name
    if _is_not_served(unknown):
        return f"{name} ({unknown.detail})"
    return name.partition(".")[0] if "." in name else name


def _home(unknown: Unknown, plan: Plan) -> tuple[str, str]:
    declared = {**plan.inputs, **plan.exit_inputs}.get(_name(unknown), unknown.input)
    name = Labelled(_name(unknown), declared.label)
    if unknown.window:
        where = "series" if unknown.window.series else "settings"
        return where, tr("{} (the name of a price file)", unknown.window.series or "prices")
    if unknown.input is REMAINING_YEARS:
        return Labelled("contract", tr("Contract")), key_in("", "end")
    if unknown.year is not None:
        return tr("year {}", unknown.year), name
    if unknown.input.section is InputSection.EXIT:
        return Labelled("exit", tr("Leaving")), name
    return Labelled("terms", tr("Contract terms")), name
