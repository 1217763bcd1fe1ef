"""What changed between two plans, and what that is worth."""

from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Literal

from planengine.checks.subject import Subject
from planengine.checks.validate import findings_of
from planengine.differences.behaviour import Behaviour
from planengine.differences.euros import MemberChange, PlanPay, member_changes, plan_pay
from planengine.differences.examples import Difference
from planengine.differences.renames import RenamedInput, find_renames
from planengine.differences.structure import Change, structural_changes
from planengine.differences.verdicts import Regrouping, Verdicts
from planengine.errors import refuse, suggest
from planengine.inputs.model import Inputs
from planengine.language.plan import Plan
from planengine.pay.basis import Basis
from planengine.pay.results import Grounds, Result
from planengine.pay.run import required_year
from planengine.simulation import DRAWS, SEED
from planengine.translation import tr

if TYPE_CHECKING:
    from planengine.simulation.compare import DrawsCompared
    from planengine.simulation.scenarios import Scenarios


@dataclass(frozen=True, slots=True)
class FindingChange:
    id: str
    title: str
    old: str | None
    new: str | None
    _source: str = field(repr=False)


@dataclass(frozen=True, kw_only=True)
class Diff(Result):
    old: str
    new: str
    currency: str
    readings: Mapping[str, str]  # those asked for; the others are at their defaults
    changes: tuple[Change, ...]
    components: Mapping[str, Behaviour]  # by the new plan's names
    exit_payments: Mapping[str, Behaviour]
    maximum: Behaviour | None  # what its cut takes; None if neither plan has one
    regrouped: tuple[Regrouping, ...]
    renamed_inputs: tuple[RenamedInput, ...]
    findings: tuple[FindingChange, ...]
    year: int | None = None
    members: tuple[MemberChange, ...] = ()
    draws: "DrawsCompared | None" = None
    old_grounds: Grounds | None = None
    new_grounds: Grounds | None = None
    _plans: tuple[Plan, Plan] = field(repr=False, compare=False)


Topic = Literal["component", "timing", "leaving", "maximum"]


def all_verdicts(result: Diff) -> Iterator[tuple[Topic, str, Behaviour]]:
    """Each verdict with its topic and name. A time of payment that is proved alike is left out."""
    for name, each in result.components.items():
        yield "component", name, each
    for name, each in result.components.items():
        if each.timing and not each.timing.proved:
            yield "timing", name, replace(each.timing, label=each.label)
    for name, each in result.exit_payments.items():
        yield "leaving", name, each
    if result.maximum:
        yield "maximum", "", result.maximum


def say_the_same(result: Diff) -> bool:
    """Whether nothing changes. The verdicts count too: a new order of caps shows only in them."""
    return not result.changes and all(x.pay != "changed" for _, _, x in all_verdicts(result))


def diff(
    old: Plan,
    new: Plan,
    inputs: tuple[Inputs, Inputs] | None = None,
    year: int | None = None,
    *,
    members: Collection[str] = (),
    readings: Mapping[str, str] | None = None,
    scenarios: "Scenarios | None" = None,
    draws: int = DRAWS,
    seed: int = SEED,
    progress: Callable[[float], None] | None = None,
) -> Diff:
    """Compare two plans. `inputs` are the same files, loaded for the old and for the new plan.

    With `scenarios`, both plans are also run over the same random draws.

    >>> from planengine import load_plan
    >>> result = diff(load_plan("rational-2021"), load_plan("rational-2024"))
    >>> result.components["sti"].pay, result.components["lti"].pay
    ('same', 'changed')
    """
    chosen = dict(readings or {})
    old_readings, new_readings = _readings_for(old, new, chosen)
    renames = find_renames(old, new)
    verdicts = Verdicts((old, new), (old_readings, new_readings), renames)
    components, exit_payments = verdicts.components(), verdicts.exit_payments()
    result = Diff(
        old=old.id,
        new=new.id,
        currency=new.currency,
        readings=chosen,
        _plans=(old, new),
        changes=tuple(structural_changes(old, new)),
        components=components,
        exit_payments=exit_payments,
        maximum=verdicts.maximum(),
        regrouped=tuple(verdicts.regroupings(components, exit_payments)),
        renamed_inputs=renames.inputs,
        findings=tuple(_finding_changes(Subject(old, old_readings), Subject(new, new_readings))),
    )
    if inputs is None and scenarios is not None:
        raise refuse(
            tr("draws need contracts and KPIs"), fix=tr("Add them, or leave out the scenarios.")
        )
    if inputs is None:
        return result
    year = required_year(year)
    if old.currency != new.currency:
        message = tr("{} pays in {}, and {} in {}", old.id, old.currency, new.id, new.currency)
        raise refuse(message, fix=tr("Compare them without inputs."))
    if scenarios is not None:
        from planengine.simulation.compare import compare_draws  # loads NumPy
        from planengine.simulation.varied import Setting

        settings = [
            Setting(old, inputs[0], year, members, old_readings),
            Setting(new, inputs[1], year, members, new_readings),
        ]
        result = replace(result, draws=compare_draws(settings, scenarios, draws, seed, progress))
    before = plan_pay(old, inputs[0], year, members, old_readings)
    after = plan_pay(new, inputs[1], year, members, new_readings)
    names = {member.id: member.name for member in inputs[1].members}
    return replace(
        result,
        components={
            name: _corrected(found, found.renamed_from or name, name, before, after, year)
            for name, found in result.components.items()
        },
        year=year,
        members=tuple(member_changes(before, after, names, renames.components)),
        old_grounds=before.grounds,
        new_grounds=after.grounds,
    )


def _corrected(
    found: Behaviour, old_name: str, new_name: str, before: PlanPay, after: PlanPay, year: int
) -> Behaviour:
    """The verdict, turned into "changed" if a member's own figures show a difference."""
    if found.pay not in ("same", "undecided"):
        return found
    for member in after.pay:
        if member not in before.pay:
            continue
        old, new = before.uncut(member, old_name), after.uncut(member, new_name)
        if old is not None and new is not None and old != new:
            example = Difference({}, tr("the figures given for {}", member), year, old, new)
            return replace(found, pay="changed", proved=False, example=example, remark="")
    return found


def _readings_for(old: Plan, new: Plan, chosen: Mapping[str, str]) -> list[Mapping[str, str]]:
    """For each plan, the chosen readings that it has."""
    known = {*old.readings, *new.readings}
    unknown = chosen.keys() - known
    if unknown:
        name = min(unknown)
        raise refuse(tr("neither plan has a reading '{}'", name), fix=suggest(name, known))
    return [
        Basis(plan, Inputs(()), {n: x for n, x in chosen.items() if n in plan.readings}).readings
        for plan in (old, new)
    ]


def _finding_changes(old: Subject, new: Subject) -> Iterator[FindingChange]:
    before, after = ({each.id: each for each in findings_of(subject)} for subject in (old, new))
    for id_, finding in {**before, **after}.items():
        was = before[id_].status if id_ in before else None
        now = after[id_].status if id_ in after else None
        if was != now:
            yield FindingChange(id_, finding.title, was, now, finding.source)
