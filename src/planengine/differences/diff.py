"""What changed between two plans, and what that is worth."""

from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from planengine.checks.subject import Subject
from planengine.checks.validate import findings_of
from planengine.differences.behaviour import Behaviour, Judge
from planengine.differences.euros import Figures, MemberChange, figures, member_changes
from planengine.differences.proof import Side
from planengine.differences.structure import Change, renamed_components, structural_changes
from planengine.differences.trial import Difference
from planengine.errors import refuse, suggest
from planengine.inputs.model import Inputs
from planengine.language.plan import Plan
from planengine.pay.basis import Basis
from planengine.pay.results import Grounds, Result
from planengine.pay.run import required_year
from planengine.simulation import DRAWS, SEED

if TYPE_CHECKING:
    from planengine.simulation.compare import DrawsCompared
    from planengine.simulation.scenarios import Scenarios

_UNREFUTED = ("same", "undecided")


@dataclass(frozen=True, slots=True)
class FindingChange:
    id: str
    title: str
    old: str | None
    new: str | None


@dataclass(frozen=True, kw_only=True)
class Diff(Result):
    old: str
    new: str
    currency: str
    readings: Mapping[str, str]  # those asked for; the others are at their defaults
    changes: tuple[Change, ...]
    components: Mapping[str, Behaviour]  # by the new plan's names
    findings: tuple[FindingChange, ...]
    year: int | None = None
    members: tuple[MemberChange, ...] = ()
    draws: "DrawsCompared | None" = None
    old_grounds: Grounds | None = None
    new_grounds: Grounds | None = None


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
    """
    chosen = dict(readings or {})
    old_readings, new_readings = _readings_for(old, new, chosen)
    renamed = renamed_components(old, new)
    changes = tuple(structural_changes(old, new))
    sides = Side(old, "", old_readings), Side(new, "", new_readings)
    result = Diff(
        old=old.id,
        new=new.id,
        currency=new.currency,
        readings=chosen,
        changes=changes,
        components=dict(_components(Judge(old, new, changes), *sides, renamed)),
        findings=tuple(_finding_changes(Subject(old, old_readings), Subject(new, new_readings))),
    )
    if inputs is None and scenarios is not None:
        raise refuse("draws need contracts and KPIs", fix="Add them, or leave out the scenarios.")
    if inputs is None:
        return result
    year = required_year(year)
    if old.currency != new.currency:
        message = f"{old.id} pays in {old.currency}, and {new.id} in {new.currency}"
        raise refuse(message, fix="Compare them without inputs.")
    if scenarios is not None:
        from planengine.simulation.compare import compare_draws  # loads NumPy
        from planengine.simulation.varied import Setting

        settings = [
            Setting(old, inputs[0], year, members, old_readings),
            Setting(new, inputs[1], year, members, new_readings),
        ]
        result = replace(result, draws=compare_draws(settings, scenarios, draws, seed, progress))
    before = figures(old, inputs[0], year, members, old_readings)
    after = figures(new, inputs[1], year, members, new_readings)
    names = {member.id: member.name for member in inputs[1].members}
    return replace(
        result,
        components={
            name: _corrected(found, found.renamed_from or name, name, before, after, year)
            for name, found in result.components.items()
        },
        year=year,
        members=tuple(member_changes(before, after, names, renamed)),
        old_grounds=before.grounds,
        new_grounds=after.grounds,
    )


def _corrected(
    found: Behaviour, old_name: str, new_name: str, before: Figures, after: Figures, year: int
) -> Behaviour:
    """The members' own figures are probes too."""
    for member in (each for each in after.pay if each in before.pay and found.pay in _UNREFUTED):
        old, new = before.uncut(member, old_name), after.uncut(member, new_name)
        if old is not None and new is not None and old != new:
            example = Difference({}, f"the figures given for {member}", year, old, new)
            return replace(found, pay="changed", proved=False, example=example)
    return found


def _readings_for(old: Plan, new: Plan, chosen: Mapping[str, str]) -> list[Mapping[str, str]]:
    """For each plan, the chosen readings that it has."""
    known = {*old.readings, *new.readings}
    for name in chosen.keys() - known:
        raise refuse(f"neither plan has a reading '{name}'", fix=suggest(name, known))
    return [
        Basis(plan, Inputs(()), {n: x for n, x in chosen.items() if n in plan.readings}).readings
        for plan in (old, new)
    ]


def _components(
    judge: Judge, old: Side, new: Side, renamed: Mapping[str, str]
) -> Iterator[tuple[str, Behaviour]]:
    former = {after: before for before, after in renamed.items()}
    for name, component in new.plan.components.items():
        found = Behaviour("added")
        if (before := former.get(name, name)) in old.plan.components:
            found = judge.behaviour(replace(old, name=before), replace(new, name=name))
        yield name, replace(found, label=str(component.title), renamed_from=former.get(name))
    for name, component in old.plan.components.items():
        if name not in new.plan.components and name not in renamed:
            yield name, Behaviour("removed", str(component.title))


def _finding_changes(old: Subject, new: Subject) -> Iterator[FindingChange]:
    before, after = ({each.id: each for each in findings_of(subject)} for subject in (old, new))
    for id_, finding in {**before, **after}.items():
        was, now = (side[id_].status if id_ in side else None for side in (before, after))
        if was != now:
            yield FindingChange(id_, finding.title, was, now)
