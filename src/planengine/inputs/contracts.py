"""Reads a member's contract."""

from collections.abc import Callable, Collection, Mapping
from datetime import date
from itertools import pairwise
from typing import TypeVar

from quicktions import Fraction

from planengine.algebra.calendar import NEVER, Span
from planengine.compiler.texts import text
from planengine.errors import Place, Problem, refuse, suggest
from planengine.files.dates import means_no_end
from planengine.files.labelled import option_named, suggest_option
from planengine.files.nodes import MapNode, Scalar
from planengine.inputs.facts import FactReader
from planengine.inputs.labels import role_labels
from planengine.inputs.model import Adjustment, Cover, Exit, Facts, Member, Reclaim, Sickness, Terms
from planengine.inputs.seats import with_seats
from planengine.inputs.tables.labels import key_in
from planengine.language.declarations import InputSection
from planengine.language.plan import Plan
from planengine.language.types import MONEY
from planengine.translation import Named, Text, tr

Decision = TypeVar("Decision", Adjustment, Reclaim)

_EXIT_DATES = ("date", "office_ended", "last_worked", "notice_given")
_DECISIONS = ("adjustments", "clawbacks")
_ALL_THE_TIME = Cover()


class ContractReader:
    """In a company, `cover_of` gives the time for which the plan governs each member."""

    def __init__(self, reader: FactReader, cover_of: Callable[[str], Cover] | None = None) -> None:
        self.reader, self.plan, self.problems = reader, reader.plan, reader.problems
        self.roles = role_labels(self.plan)
        self.cover_of = cover_of

    def member(self, node: MapNode) -> Member:
        start = self._date(node, "start")
        has_no_end = "end" in node and means_no_end(node.text("end"))
        end = NEVER if has_no_end else self._date(node, "end")
        if end < start:
            message = tr("the contract ends before it starts on {}", start)
            raise refuse(message, node["end"].place, tr("Correct one of the two dates."))
        self._refuse_overlaps(node)
        calendar = self.plan.calendar
        years = dict(self.reader.years(node.map("years")))
        adjustments = _listed_by_year(years, "adjustments")
        reclaims = _listed_by_year(years, "clawbacks")
        id_ = node.text("id").strip()
        cover = self.cover_of(id_) if self.cover_of else _ALL_THE_TIME
        unfit = (x for x in node.maps("unfit") if self._span(x, "unfit") & cover.span)
        member = Member(
            id=id_,
            name=text(node, "name"),
            place=node["id"].place,
            start=start,
            end=end,
            terms=self._terms(node, start, cover.span),
            exit=self._exit(node.map("exit"), start, end, cover) if node.gives("exit") else None,
            unpaid=tuple(self._span(each, "unpaid") for each in node.maps("unpaid")),
            unfit=tuple(map(self._sickness, unfit)),
            years={
                year: self._yearly(values, is_covered=bool(cover.span & calendar.span(year)))
                for year, values in years.items()
            },
            adjustments=self._decisions(self._adjustment, adjustments),
            reclaims=self._decisions(self._reclaim, reclaims),
            cover=cover,
        )
        for year, decision in adjustments + reclaims:
            if not member.service & self.plan.calendar.span(year):
                message = tr("{} did not serve in {}", member.id, year)
                self.problems.add(message, decision.place, tr("Put it under the award year."))
        self._warn_of_idle_decisions(member)
        if self.plan.is_supervisory or "committees" in node:
            return with_seats(member, node.maps("committees"), self.reader)
        return member

    def _decisions(
        self, read: Callable[[int, MapNode], Decision], listed: list[tuple[int, MapNode]]
    ) -> tuple[Decision, ...]:
        decisions = []
        for year, node in listed:
            with self.problems.gathering():
                decisions.append(read(year, node))
        return tuple(decisions)

    def _yearly(self, node: MapNode, is_covered: bool) -> Facts:
        """A decision for a year under another plan need not keep to this one."""
        declared, foreign = self.reader.yearly, []
        if not is_covered:
            foreign = [x for x, each in declared.items() if each.section is InputSection.DECISIONS]
        return self.reader.facts(node, declared, _DECISIONS, foreign=foreign)

    def _warn_of_idle_decisions(self, member: Member) -> None:
        for year, facts in member.years.items():
            decisions = [
                name for name in facts if self.plan.inputs[name].section is InputSection.DECISIONS
            ]
            if decisions and not member.service & self.plan.calendar.span(year):
                name = self.plan.inputs[decisions[0]].labelled
                message = tr("{} did not serve in {}, so {} has no effect", member.id, year, name)
                doubt = Problem(message, facts[decisions[0]].place, tr("Check the year."))
                self.reader.warnings[f"{member.id} {year}"] = doubt

    def _date(self, node: MapNode, key: str, part: str = "", default: date = NEVER) -> date:
        if not node.gives(key):
            return default
        return self.reader.values.date(node.scalar(key), key_in(part, key))

    def _money(self, node: MapNode, key: str, part: str) -> Fraction:
        name = key_in(part, key)
        amount = self.reader.values.number(node.scalar(key), MONEY, name)
        if (amount * 100).denominator != 1:
            raise refuse(tr("{} has a fraction of a cent", name), node[key].place, tr("Round it."))
        return amount

    def _role(self, node: MapNode, foreign: Collection[str]) -> str:
        typed = node.text("role").strip()
        role = option_named(typed, self.roles)
        if role:
            return role
        if "role" in foreign:
            return typed.lower()
        message = tr("{} has no role '{}'", self.plan.id, Text(typed.lower(), typed))
        self.problems.add(message, node["role"].place, suggest_option(typed, self.roles))
        return typed.lower()

    def _terms(self, node: MapNode, start: date, covered: Span) -> tuple[Terms, ...]:
        changes = sorted(node.maps("changes"), key=self._first_day)
        foreign = self._never_in_force(start, changes, covered)
        facts = self.reader.facts(node.map("terms"), self.reader.terms, foreign=foreign)
        history = [Terms(start, self._role(node, foreign), facts)]
        for change in changes:
            since, before = self._first_day(change), history[-1]
            if since < start or (since == before.since and len(history) > 1):
                message = tr("a change needs a day of its own, on or after the start of service")
                raise refuse(
                    message, change["from"].place, tr("Correct the date, or merge the two.")
                )
            day = Named(since.isoformat(), tr("{}", since))
            foreign = self._never_in_force(since, changes, covered)
            changed = self.reader.facts(
                change, self.reader.terms, ("from", "role"), detail=day, foreign=foreign
            )
            role = self._role(change, foreign) if change.gives("role") else before.role
            history.append(Terms(since, role, {**before.facts, **changed}))
        return tuple(history)

    def _first_day(self, change: MapNode) -> date:
        return self._date(change, "from")

    def _never_in_force(self, since: date, changes: list[MapNode], covered: Span) -> list[str]:
        """The terms, given from `since`, that begin after this plan or are replaced before it."""
        if not self.cover_of:
            return []
        if not covered or since > covered.last:
            return [*self.reader.terms, "role"]
        replaced: list[str] = []
        for change in changes:
            if since < self._first_day(change) <= covered.first:
                replaced += filter(change.gives, change.keys)
        return replaced

    def _span(self, node: MapNode, part: str) -> Span:
        span = Span(self._date(node, "from", part), self._date(node, "to", part))
        if not span:
            raise refuse(
                tr("this period ends before it starts"), node.place, tr("Correct the dates.")
            )
        return span

    def _refuse_overlaps(self, member: MapNode) -> None:
        periods = [
            (self._span(each, part), each.place)
            for part in ("unpaid", "unfit")
            for each in member.maps(part)
        ]
        periods.sort(key=lambda each: each[0].first)
        for (earlier, first_place), (later, place) in pairwise(periods):
            if earlier & later:
                message = tr("this period overlaps the one at {}", first_place)
                self.problems.add(message, place, tr("Both days count: merge or shorten them."))

    def _sickness(self, node: MapNode) -> Sickness:
        if not self.plan.has_sick_pay:
            message = tr("{} has no rule for pay while unfit for work", self.plan.id)
            raise refuse(message, node.place, tr("List any days without pay under 'unpaid'."))
        sick_pay = self._money(node, "sick_pay", "unfit")
        if sick_pay < 0:
            raise refuse(
                tr("sick pay cannot be negative"), node["sick_pay"].place, tr("Remove the sign.")
            )
        return Sickness(self._span(node, "unfit"), sick_pay)

    def _exit(self, node: MapNode, start: date, end: date, cover: Cover) -> Exit:
        last_day = self._date(node, "date", "exit")
        if last_day < start:
            message = tr("the exit lies before the start of service on {}", start)
            raise refuse(message, node["date"].place, tr("Correct one of the two dates."))
        if last_day > end:
            message = tr("the exit lies after the contract's end on {}", end)
            raise refuse(
                message, node["date"].place, tr("If the contract was renewed, move 'end'.")
            )
        for key in _EXIT_DATES:
            if key in node and not start <= self._date(node, key) <= last_day:
                message = tr(
                    "{} must lie between the start ({}) and the exit ({})",
                    key_in("exit", key),
                    start,
                    last_day,
                )
                raise refuse(message, node[key].place, tr("Correct the date."))
        return Exit(
            last_day=last_day,
            reason=self._reason(node.scalar("reason"), cover),
            office_ended=self._date(node, "office_ended", default=last_day),
            last_worked=self._date(node, "last_worked", default=last_day),
            notice_given=self._date(node, "notice_given"),
            facts=self.reader.facts(node, self.plan.exit_inputs, ("reason", *_EXIT_DATES)),
        )

    def _reason(self, reason: Scalar, cover: Cover) -> str:
        known = self.plan.exit_reasons
        found = option_named(reason.text, known)
        if found:
            return found
        if not cover.span:
            return reason.text
        message = tr("'{}' is not a reason for leaving under {}", reason.text, self.plan.id)
        raise refuse(message, reason.place, suggest_option(reason.text, known), "schema")

    def _component(self, node: MapNode) -> str:
        name, other = node.text("component"), self.reader.other
        bare = name.rpartition(".")[2] if self.cover_of else name  # a company's may name its plan
        if bare not in self.plan.components and not (other and bare in other.components):
            message = tr("{} has no component '{}'", self.plan.id, name)
            raise refuse(message, node["component"].place, suggest(name, self.plan.components))
        return name

    def _adjustment(self, year: int, node: MapNode) -> Adjustment:
        amount = self._money(node, "amount", "adjustments")
        return Adjustment(year, self._component(node), amount, text(node, "reason"), node.place)

    def _reclaim(self, year: int, node: MapNode) -> Reclaim:
        component, amount = self._component(node), self._money(node, "amount", "clawbacks")
        if not self.reader.other:
            check_clawback(self.plan, component, node["component"].place)
        if amount <= 0:
            raise refuse(
                tr("a clawback is a positive amount"), node["amount"].place, tr("Remove the sign.")
            )
        paid_on = self._date(node, "paid_on") if node.gives("paid_on") else None
        decided = self._date(node, "date", "clawbacks")
        return Reclaim(year, component, amount, text(node, "reason"), node.place, decided, paid_on)


def _listed_by_year(years: Mapping[int, MapNode], key: str) -> list[tuple[int, MapNode]]:
    return [(year, entry) for year, node in years.items() for entry in node.maps(key)]


def check_clawback(plan: Plan, component: str, place: Place) -> None:
    allowed = plan.clawbacks.get("misconduct")
    if not (allowed and component in allowed.components):
        message = tr("{} allows no clawback of {} for misconduct", plan.id, component)
        fix = tr("Remove it.")
        if allowed:
            fix = tr("It allows one of: {}.", ", ".join(allowed.components))
        raise refuse(message, place, fix)
