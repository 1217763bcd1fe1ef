"""An example of a difference: ordinary inputs, on which the engine has given both figures."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal
from functools import partial

from quicktions import Fraction

from planengine.algebra.calendar import NEVER
from planengine.algebra.expressions import ZERO, Condition, is_known
from planengine.algebra.values import Value, as_fraction
from planengine.analysis.defined import where_defined
from planengine.analysis.plausible import satisfying
from planengine.analysis.samples import Assignment
from planengine.analysis.situations import SamplePlan, Situation
from planengine.analysis.witness import Witness, described, witnesses
from planengine.differences.circumstances import inputs_read
from planengine.differences.curves import Curves, curves_through
from planengine.differences.pairs import Pair
from planengine.differences.sides import ExitSide, Figures, Side
from planengine.errors import InputError
from planengine.inputs.model import Inputs, Member
from planengine.inputs.writing import contract_entry
from planengine.language.declarations import Unknown
from planengine.language.plan import Plan
from planengine.language.wording import to_decimal
from planengine.pay.basis import Basis
from planengine.pay.member_year import MemberYear
from planengine.pay.requirements import requirement_tests
from planengine.pay.scope import in_or_on
from planengine.translation import joined, tr

_InputsRead = Mapping[object, tuple[Unknown, Value]]


@dataclass(frozen=True, slots=True)
class ComparedFigure:
    name: str
    old: Decimal
    new: Decimal


@dataclass(frozen=True, slots=True)
class Difference:
    inputs: Mapping[str, str]  # all that the two figures rest on
    service: str  # the member's role and dates, in words
    year: int
    old: Decimal
    new: Decimal
    curves: Curves | None = None
    figure: str = ""  # which one it is, if not the amount itself
    # Further figures that differ, such as a moved payment on its new day.
    other_figures: tuple[ComparedFigure, ...] = ()
    command: str = "run"  # that repeats it
    members: tuple[Mapping[str, object], ...] = ()  # as in a contracts file; it is about the first
    # The inputs for which the two plans take different values.
    old_inputs: Mapping[str, str] = field(default_factory=dict)
    new_inputs: Mapping[str, str] = field(default_factory=dict)
    _files: tuple[Inputs, ...] = field(default=(), compare=False)  # for the old and the new plan

    def mirrored(self) -> "Difference":
        return replace(
            self,
            old=self.new,
            new=self.old,
            curves=self.curves.mirrored() if self.curves else None,
            other_figures=tuple(ComparedFigure(x.name, x.new, x.old) for x in self.other_figures),
            old_inputs=self.new_inputs,
            new_inputs=self.old_inputs,
            _files=self._files[::-1],
        )


def example_at(pair: Pair, at: Assignment) -> Difference | None:
    """An example near `at`, in the plainest figures that still show the difference.

    None if no inputs are found that both plans accept.
    """

    def differs(tried: Assignment) -> bool:
        return pair.first_gap(pair.figures(tried)) > 0

    conditions: list[Condition] = []
    try:
        for side, sample in zip(pair.sides, pair.samples, strict=True):
            conditions += _conditions(side, sample, pair.situation)
        plain = pair.probes.simplified(_with_a_wider_gap(pair, at), differs)
    except InputError:
        return None
    for start in (plain, at):
        accepted = satisfying(pair.sampler, conditions, start, differs)
        if accepted is None:
            continue
        found = confirmed_difference(pair, (accepted, accepted))
        if found:
            return replace(found, curves=None if found.figure else curves_through(pair, accepted))
    return None


def _with_a_wider_gap(pair: Pair, at: Assignment) -> Assignment:
    """An edge gives a difference of one cent. Some way past it there is a more telling one."""

    def gap(tried: Assignment) -> Fraction:
        return pair.first_gap(pair.figures(tried))

    probes = pair.probes
    for varied in probes.inputs:
        if varied.options:
            continue
        if gap(at) >= 1:
            break
        here = as_fraction(at[varied.first])
        step = probes.size(varied.first) / 5
        values = here + step, here - step
        allowed = [varied.set_to(at, x) for x in values if pair.sampler.allows(varied.first, x)]
        at = max([at, *allowed], key=gap)
    return at


def _conditions(side: Side, sample: SamplePlan, situation: Situation) -> Iterator[Condition]:
    """What the whole plan asks of the inputs."""
    basis = sample.basis(situation)
    year = sample.sampler.year
    for member in basis.inputs.members:
        if isinstance(side, ExitSide):
            year = basis.plan.calendar.year_of(member.last_day)
        member_year = MemberYear(basis, member, year)
        yield from (holds for _, _, holds in requirement_tests(member_year))
        if not isinstance(side, ExitSide):
            yield from where_defined([award.amount for award in member_year.awards()])


def confirmed_difference(pair: Pair, values: Sequence[Assignment]) -> Difference | None:
    """What the engine itself gives for each side's values, if it accepts them and they differ."""
    year, situation = pair.sampler.year, pair.situation
    try:
        samples = [x.basis(situation, at) for x, at in zip(pair.samples, values, strict=True)]
        found = witnesses(samples, [partial(_all_work, side, year) for side in pair.sides])
        old, new = (_run(side, x, year) for side, x in zip(pair.sides, found, strict=True))
    except InputError:
        return None
    differing = _differing(old.figures, new.figures, pair.tolerance)
    if not differing:
        return None
    first, *others = differing
    apart = [key for key in old.read if key in new.read and old.read[key][1] != new.read[key][1]]

    def named(read: _InputsRead, keys: Iterable[object]) -> dict[str, str]:
        return described(dict(read[key] for key in keys), situation.member.id, year)

    both = {**old.read, **new.read}
    return Difference(
        inputs=named(both, (key for key in both if key not in apart)),
        service=described_service(situation, pair.sides),
        year=year,
        old=first.old,
        new=first.new,
        figure=first.name,
        other_figures=tuple(others) if first.name else (),
        command=pair.sides[0].command,
        members=tuple(map(contract_entry, (situation.member, *situation.others))),
        old_inputs=named(old.read, apart),
        new_inputs=named(new.read, apart),
        _files=(old.files, new.files),
    )


def _differing(old: Figures, new: Figures, tolerance: Fraction) -> list[ComparedFigure]:
    pairs = {name: (old.get(name, ZERO), new.get(name, ZERO)) for name in sorted({*old, *new})}
    return [
        ComparedFigure(name, to_decimal(one), to_decimal(other))
        for name, (one, other) in pairs.items()
        if is_known(one) and is_known(other) and abs(one - other) > tolerance
    ]


@dataclass(frozen=True)
class _Run:
    figures: Figures
    read: _InputsRead  # what they rest on, keyed alike for both plans
    files: Inputs  # for the whole plan


def _all_work(side: Side, year: int, basis: Basis) -> None:
    side.real_figures(basis, year)
    side.check(basis, year)


def _run(side: Side, witness: Witness, year: int) -> _Run:
    side.real_figures(witness.basis, year)
    read: _InputsRead = {
        (str(each), each.member): (each, value) for each, value in witness.read.items()
    }
    side.check(witness.basis, year)
    real = Basis(side.plan, witness.inputs(), side.readings)
    side.check(real, year)
    return _Run(side.real_figures(real, year), read, real.inputs)


def described_service(situation: Situation, sides: Sequence[Side]) -> str:
    plan = sides[0].plan
    parts = [_career(situation.member, plan)]
    parts += [tr("{}: {}", each.id, _career(each, plan)) for each in situation.others]
    titles = {each.name: each.title for side in sides for each in inputs_read(side)}
    for name in sorted(situation.at_default):
        parts.append(tr("{} at each plan's own default", titles.get(name, name)))
    return joined("; ", parts)


def _career(member: Member, plan: Plan) -> str:
    first, *changes = member.terms
    parts = [tr("{} since {}", plan.label_of(first.role), member.start)]
    parts += [tr("new terms as {} from {}", plan.label_of(x.role), x.since) for x in changes]
    parts += [tr("unpaid from {} to {}", each.first, each.last) for each in member.unpaid]
    for spell in member.unfit:
        facts = spell.span.first, spell.span.last, to_decimal(spell.sick_pay)
        parts.append(tr("unfit from {} to {} with sick pay of {:,}", *facts))
    if member.end != NEVER:
        parts.append(tr("contract to {}", member.end))
    leaving = member.exit
    if leaving:
        parts.append(joined(" ", [plan.label_of(leaving.reason), in_or_on(leaving.last_day)]))
        if leaving.notice_given != NEVER:
            parts.append(tr("notice given on {}", leaving.notice_given))
        if leaving.office_ended != leaving.last_day:
            parts.append(tr("in office through {}", leaving.office_ended))
        if leaving.last_worked != leaving.last_day:
            parts.append(tr("working through {}", leaving.last_worked))
    return joined(", ", parts)
