"""Reads a member's seats on committees, and makes changes of terms of them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from itertools import combinations
from operator import attrgetter

from planengine.algebra.calendar import DAY, NEVER, Span, month_end
from planengine.errors import Problem, refuse, suggest
from planengine.files.labelled import option_named
from planengine.files.nodes import MapNode, Scalar
from planengine.inputs.facts import FactReader
from planengine.inputs.model import Fact, Member, Seat, Terms
from planengine.language.supervisory import NO_SEAT, WAIVES
from planengine.translation import Named, tr


def with_seats(member: Member, listed: list[MapNode], reader: FactReader) -> Member:
    """A seat that is not listed is not held, and a waiver that is not declared is not made."""
    plan = reader.plan
    read = (_seat(member, node, reader) for node in listed)
    seats = [seat for seat in read if seat]
    if not plan.is_supervisory:
        return member
    for one, other in combinations(seats, 2):
        if one.committee == other.committee and one.span & other.span:
            message = tr("this period overlaps the one at {}", one.place)
            raise refuse(message, other.place, tr("Both days count: merge or shorten them."))
    member = replace(member, seats=tuple(seats))
    if plan.seats_count_by_month:
        seats = [replace(seat, span=_whole_months(seat.span)) for seat in seats]
    days = {each.since for each in member.terms} | {seat.span.first for seat in seats}
    days |= {seat.span.last + DAY for seat in seats if seat.span.last < member.last_day}
    unlisted = {name: Fact(NO_SEAT, member.place) for name in plan.committees}
    unlisted[WAIVES] = Fact(False, member.place)
    history = []
    # In a month with two seats on one committee, the later one counts.
    seats.sort(key=attrgetter("span.first"))
    for day in sorted(day for day in days if day >= member.start):
        terms = member.terms_on(day)
        held = {
            seat.committee: Fact(seat.role, seat.place, detail=_since(seat.span.first))
            for seat in seats
            if day in seat.span
        }
        history.append(Terms(day, terms.role, {**unlisted, **terms.facts, **held}))
    return replace(member, terms=tuple(history))


def shared_chairs(members: Sequence[Member]) -> Iterator[Problem]:
    """A forgotten last day would pay two members for chairing one committee."""
    chairs = [(each, x) for each in members for x in each.seats if x.role == "chair"]
    for (one, first), (other, second) in combinations(chairs, 2):
        both = first.span & one.service & second.span & other.service
        if both and first.committee == second.committee:
            message = tr(
                "{} and {} both chair {} on {}", one.id, other.id, first.committee, both.first
            )
            fix = tr("If one follows the other, give the first seat its 'to'.")
            yield Problem(message, second.place, fix)


def committee_named(typed: Scalar, reader: FactReader) -> str | None:
    """The id of a committee; None if only another of the company's plans has it."""
    name = option_named(typed.text, reader.plan.committees)
    if name:
        return name
    if reader.other and option_named(typed.text, reader.other.committees):
        return None
    message = tr("{} has no committee '{}'", reader.plan.id, typed.text)
    raise refuse(message, typed.place, suggest(typed.text, reader.plan.committees))


def _seat(member: Member, node: MapNode, reader: FactReader) -> Seat | None:
    def day(key: str, otherwise: date) -> date:
        return reader.values.date(node.scalar(key), key) if node.gives(key) else otherwise

    span = Span(day("from", member.start), day("to", NEVER))
    if not span or span.first not in member.service:
        message = tr(
            "this seat does not begin within {}'s time in office, or ends first", member.id
        )
        raise refuse(message, node.place, tr("Correct the dates."))
    committee = committee_named(node.scalar("committee"), reader)
    paid_span = _whole_months(span) if reader.plan.seats_count_by_month else span
    if not paid_span & member.cover.span:
        return None
    if committee is None:
        message = tr("{} has no committee '{}'", reader.plan.id, node.text("committee"))
        raise refuse(message, node.place, tr("Add it to that plan, or correct the seat's dates."))
    twice = next((x.facts[committee] for x in member.terms if committee in x.facts), None)
    if twice:
        message = tr("'{}' stands twice: here and at {}", committee, twice.place)
        raise refuse(message, node.place, tr("Keep one of the two."))
    role = node["role"] if node.gives("role") else Scalar("member", node.place)
    return Seat(committee, str(reader.values.read(role, reader.terms[committee])), span, node.place)


def _whole_months(span: Span) -> Span:
    last = span.last if span.last == NEVER else month_end(span.last)
    return Span(span.first.replace(day=1), last)


def _since(day: date) -> str:
    return Named(day.isoformat(), tr("{}", day))
