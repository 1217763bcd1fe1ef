"""Counts who attended how many of a supervisory board's meetings, and which committees met."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import partial

from quicktions import Fraction

from planengine.errors import Place, all_or_refuse, refuse
from planengine.files.nodes import MapNode, Scalar
from planengine.inputs.facts import FactReader
from planengine.inputs.limits import suggest_member
from planengine.inputs.model import Fact, Facts, Inputs, Member, merged
from planengine.inputs.seats import committee_named
from planengine.language.plan import Plan
from planengine.language.supervisory import MEETING_DAYS, MEETINGS, has_met
from planengine.translation import tr


@dataclass(frozen=True)
class _Meeting:
    day: date
    committee: str | None  # None for the whole board
    present: frozenset[str]
    place: Place


def with_meetings(inputs: Inputs, listed: list[MapNode], reader: FactReader) -> Inputs:
    """A year with any meeting listed is taken to have all of them listed."""
    plan, members = reader.plan, {member.id: member for member in inputs.members}
    if not plan.is_supervisory:
        message = tr("'{}' is for a supervisory board's plan", "meetings")
        raise refuse(message, listed[0].place, tr("Remove it."))
    by_year: dict[int, list[_Meeting]] = defaultdict(list)
    for meeting in all_or_refuse(partial(_meeting, members=members, reader=reader), listed):
        by_year[plan.calendar.year_of(meeting.day)].append(meeting)

    def counted(member: Member) -> Member:
        counts = {year: _attendance(member, each) for year, each in by_year.items()}
        return replace(member, years=_added(plan, member.years, counts))

    met = {year: _committees_that_met(plan, each) for year, each in by_year.items()}
    return replace(
        inputs,
        members=tuple(all_or_refuse(counted, inputs.members)),
        company=_added(plan, inputs.company, met),
    )


def _meeting(node: MapNode, members: Mapping[str, Member], reader: FactReader) -> _Meeting:
    day = reader.values.date(node.scalar("date"), "date")
    committee = committee_named(node.scalar("committee"), reader) if "committee" in node else None
    if ("present" in node) == ("absent" in node):
        fix = tr("List who was 'present', or else who was 'absent'; absent: [] means no one.")
        raise refuse(tr("it is unclear who attended"), node.place, fix)

    def in_office(named: Scalar) -> str:
        if named.text not in members:
            message = tr("the contracts have no member '{}'", named.text)
            raise refuse(message, named.place, suggest_member(named.text, members))
        if day not in members[named.text].service:
            message = tr("{} was not in office on {}", named.text, day)
            raise refuse(message, named.place, tr("Correct the date."))
        return named.text

    if "present" in node:
        present = set(all_or_refuse(in_office, node.scalars("present")))
    else:
        invited = {id_ for id_, each in members.items() if _sits(each, committee, day)}
        present = invited - set(all_or_refuse(in_office, node.scalars("absent")))
    return _Meeting(day, committee, frozenset(present), node.place)


def _sits(member: Member, committee: str | None, day: date) -> bool:
    if day not in member.service:
        return False
    return committee is None or member.sits_on(committee, day)


def _attendance(member: Member, meetings: Sequence[_Meeting]) -> Facts:
    days = [x.day for x in meetings if member.id in x.present and x.day in member.cover.span]
    place = meetings[0].place
    return {
        MEETINGS: Fact(Fraction(len(days)), place, is_counted=True),
        MEETING_DAYS: Fact(Fraction(len(set(days))), place, is_counted=True),
    }


def _committees_that_met(plan: Plan, meetings: Sequence[_Meeting]) -> Facts:
    places = {each.committee: each.place for each in meetings}
    return {
        has_met(name): Fact(name in places, places.get(name, meetings[0].place), is_own=False)
        for name in plan.committees
    }


def _added(plan: Plan, given: Mapping[int, Facts], found: Mapping[int, Facts]) -> dict[int, Facts]:
    declared = {
        year: {name: fact for name, fact in facts.items() if name in plan.inputs}
        for year, facts in found.items()
    }
    for year, facts in declared.items():
        for name in facts.keys() & given.get(year, {}).keys():
            message = tr("{} for {} follows from the list of meetings", name, year)
            raise refuse(message, given[year][name].place, tr("Keep one of the two."))
    return merged(given, declared)
