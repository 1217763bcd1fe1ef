"""Whether part of a plan pays the same in another: proved, shown by an example, or probed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Literal

from quicktions import Fraction

from planengine.algebra.expressions import ZERO
from planengine.analysis.careers import shared_roles
from planengine.analysis.literals import years_named
from planengine.analysis.plausible import keep_required_dates
from planengine.analysis.samples import YEAR, SampleValues
from planengine.analysis.situations import SamplePlan
from planengine.differences.examples import Difference
from planengine.differences.leaves import Leaves
from planengine.differences.proof import Form, Forms, NormalForm
from planengine.differences.renames import RenamedInput
from planengine.differences.reservations import doubt_about_any_verdict, doubt_about_probes
from planengine.differences.sides import Side
from planengine.differences.trial import Evidence, Trial
from planengine.language.date_functions import DATE_FUNCTIONS
from planengine.language.declarations import Input
from planengine.language.formulas import Formula
from planengine.language.plan import Plan
from planengine.language.rules import Reading, functions_in, reachable
from planengine.language.types import DATE
from planengine.translation import Named, listed, tr

Pay = Literal["same", "changed", "added", "removed", "undecided"]

_AROUND_A_NAMED_YEAR = range(-4, 2)
_AFTER_A_NAMED_YEAR = range(2, 11)  # a rule may count the years since
_MOST_YEARS_IN_FULL = 12
_MOST_YEARS = 80
_CALENDARS = range(YEAR + 1, YEAR + 7)  # with leap years, and a fixed date on most days of the week


@dataclass(frozen=True, slots=True)
class UnderReading:
    reading: str
    choice: str
    pay: Pay
    in_force: bool


@dataclass(frozen=True, slots=True)
class Behaviour:
    pay: Pay
    label: str = ""
    renamed_from: str | None = None
    proved: bool = False
    probes: int = 0
    example: Difference | None = None
    depends_on: tuple[UnderReading, ...] = ()  # the readings under which the answer differs
    remark: str = ""  # why it is undecided, or what "same" leaves out
    timing: "Behaviour | None" = None  # of a component that both plans have: when it is paid


class Judge:
    """Compares parts of two plans. Which plan is the old one never sways the search."""

    def __init__(self, old: Plan, new: Plan, renamed: Sequence[RenamedInput]) -> None:
        self._renamed = renamed
        self._forms = Forms()
        self._swapped = _rank(new) < _rank(old)
        self._plans = [new, old] if self._swapped else [old, new]
        self._sampler = cache(self._sampler_for)
        self._probed_before: dict[object, Behaviour] = {}

    def _sampler_for(self, year: int) -> SampleValues:
        sampler = SampleValues(self._plans, year, {each.old: each.new for each in self._renamed})
        if shared_roles(sampler):
            for plan in self._plans:
                keep_required_dates(SamplePlan(plan, {}, sampler, plan.inputs))
        return sampler

    def behaviour(self, old: Side, new: Side) -> Behaviour:
        """The verdict, with the readings under which it would be another."""
        found = self.compare(old, new)
        return replace(found, depends_on=tuple(self._under_other_readings(old, new, found.pay)))

    def compare(self, old: Side, new: Side, tolerance: Fraction = ZERO) -> Behaviour:
        """The verdict under the readings in force."""
        forms = self._form(old), self._form(new)
        if forms[0] is not None and forms[0] == forms[1]:
            found = Behaviour("same", proved=True)
        elif None in forms or old.is_more_than_its_form:
            found = self._probed(old, new, tolerance)
        else:
            key = type(old), forms, tolerance
            if key not in self._probed_before:
                self._probed_before[key] = self._probed(old, new, tolerance)
            found = self._probed_before[key]
        if found.pay == "same":
            doubt = doubt_about_any_verdict(old, new, self._forms, self._renamed)
            if doubt:
                return replace(found, pay="undecided", proved=False, remark=doubt)
        return found

    def _form(self, side: Side) -> Form | None:
        normal = NormalForm(self._forms, side.plan, side.readings, side.renamed)
        try:
            return normal.in_context(side.form(normal))
        except RecursionError:
            return None

    def _probed(self, old: Side, new: Side, tolerance: Fraction) -> Behaviour:
        if not shared_roles(self._sampler(YEAR)):
            return Behaviour("undecided", remark=tr("The plans have no role in common."))
        sides = (new, old) if self._swapped else (old, new)
        trials: list[Evidence] = []
        years = list(_years_to_try(sides).items())
        for year, is_brief in years[:_MOST_YEARS]:
            trials.append(Trial(sides, self._sampler(year), tolerance).run(is_brief=is_brief))
            example = trials[-1].example
            if example:
                example = example.mirrored() if self._swapped else example
                return Behaviour("changed", probes=sum(x.probes for x in trials), example=example)
        probes = sum(each.probes for each in trials)
        if len(years) > _MOST_YEARS:
            too_many = tr("The rules name too many years.")
            return Behaviour("undecided", probes=probes, remark=too_many)
        remark = (
            _doubt_about_trials(trials)
            or _doubt_about_roles(old, new)
            or doubt_about_probes(old, new, self._forms)
        )
        if remark:
            return Behaviour("undecided", probes=probes, remark=remark)
        refusals = [each.refusal for each in trials if each.refusal]
        if refusals:
            index, where = refusals[-1]
            if sides[index] is old:
                remark = tr("Only the old plan refuses {}.", where)
            else:
                remark = tr("Only the new plan refuses {}.", where)
        return Behaviour("same", probes=probes, remark=remark)

    def _under_other_readings(self, old: Side, new: Side, pay: Pay) -> Iterator[UnderReading]:
        """Each reading that either side uses is varied on its own."""
        used = {x.name for x in reachable(*old.rules(), *new.rules()) if isinstance(x, Reading)}
        for name in sorted(used):
            readings = [(s, s.plan.readings[name]) for s in (old, new) if name in s.plan.readings]
            in_force = {side.readings.get(name, each.default) for side, each in readings}
            reading = Named(name, readings[-1][1].title)
            labels = {x: each.labels.get(x, "") for _, each in readings for x in each.choices}
            answers = []
            for choice in sorted(labels):
                holds = in_force == {choice}
                under = pay
                if not holds:
                    sides = _with_choice(old, name, choice), _with_choice(new, name, choice)
                    under = self.compare(*sides).pay
                answers.append(UnderReading(reading, Named(choice, labels[choice]), under, holds))
            if any(answer.pay != pay for answer in answers):
                yield from answers


def _with_choice(side: Side, name: str, choice: str) -> Side:
    """The side under that choice of a reading, if its plan offers it."""
    reading = side.plan.readings.get(name)
    if reading is None or choice not in reading.choices:
        return side
    return replace(side, readings={**side.readings, name: choice})


def _doubt_about_trials(trials: Sequence[Evidence]) -> str:
    if any(each.differs_without_example for each in trials):
        return tr(
            "The rules give different figures, but on no inputs found that both plans accept."
        )
    if any(each.is_too_large for each in trials):
        return tr("The rule is too large to search.")
    if not any(each.has_paid for each in trials):
        return tr(
            "No probe could tell. An example in the plan, with plausible figures, would help."
        )
    return ""


def _doubt_about_roles(old: Side, new: Side) -> str:
    """Probes take only the roles that both plans have."""
    inputs = (each for each in reachable(*old.rules(), *new.rules()) if isinstance(each, Input))
    shared = set(old.plan.roles) & set(new.plan.roles)
    apart = []
    for plan in (old.plan, new.plan):
        apart += [plan.label_of(role) for role in plan.roles if role not in shared]
    if not (apart and any(each.name == "role" for each in inputs)):
        return ""
    roles = listed(dict.fromkeys(tr("“{}”", each) for each in apart))
    return tr("It turns on the role, and only one plan has {}.", roles)


def _years_to_try(sides: Sequence[Side]) -> dict[int, bool]:
    """The years to probe, each with whether a brief trial is enough.

    They are the usual year, those near a year that a formula names, and other calendars.
    """
    rules = [rule for side in sides for rule in side.rules()]
    named = years_named(*rules)
    around = [year + offset for year in named for offset in _AROUND_A_NAMED_YEAR]
    after = [year + offset for year in named for offset in _AFTER_A_NAMED_YEAR]
    in_full = list(dict.fromkeys([YEAR, *around]))[:_MOST_YEARS_IN_FULL]
    years = {year: year not in in_full for year in (YEAR, *around, *after)}
    formulas = [each for each in reachable(*rules) if isinstance(each, Formula)]
    reads_days = any(type_ == DATE for each in formulas for _, type_ in each.blanks)
    if reads_days or functions_in(*rules) & {each.name for each in DATE_FUNCTIONS}:
        return {**years, **{year: True for year in _CALENDARS if year not in years}}
    return years


def _rank(plan: Plan) -> tuple[str, str]:
    """Orders two plans by their content, whichever of them is the old one."""
    return plan.id, Leaves(plan).written(plan.tree)
