"""The calculation as the workbook shows it: the engine's own steps, as expressions over input cells."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from planengine.algebra import ops
from planengine.algebra.expressions import ONE, is_known, walk
from planengine.algebra.lists import is_list
from planengine.algebra.values import Value
from planengine.analysis.defined import conditions_by_fault
from planengine.document import words
from planengine.errors import InputError
from planengine.inputs.board_totals import grants
from planengine.language.declarations import Input
from planengine.language.formula_words import named
from planengine.language.trace import Stage, Step
from planengine.language.types import MONEY, YES_NO, Kind
from planengine.language.wording import Shown
from planengine.pay.basis import Basis
from planengine.pay.explain import maximum_steps
from planengine.pay.maximum import Group, groups
from planengine.pay.member_year import LONGEST_TRANCHE, MemberYear
from planengine.pay.requirements import requirement_tests
from planengine.reports.accounts import Accounts
from planengine.reports.workbook.input_cells import (
    InputCell,
    InputCells,
    beyond_formulas,
    with_empty_cells,
)
from planengine.translation import joined, tr

AWARDED = tr("Before any cut")
CUT = tr("Cut under the maximum")
EXCESS = tr("Still above the limit")
LIMIT = words.MAXIMUM_PAY
_HOLDS = tr("Requirement met")
_TOO_MANY = tr("The board is granted too much in all.")
_WEIGHTS = tr("The weights do not add up to 100%.")


@dataclass(frozen=True)
class StepGroup:
    """The steps under one heading."""

    title: str
    steps: list[Step]


@dataclass(frozen=True)
class WorkbookModel:
    """`figures` are keyed by label, award year, member id and component; "" where none applies."""

    passages: list[StepGroup]
    requirements: list[Step]
    figures: dict[tuple[str, int, str, str], Value]
    plan: str = ""  # its id, where a workbook holds several

    def values(self) -> list[Value]:
        steps = [*(step for each in self.passages for step in each.steps), *self.requirements]
        return [*(step.value for step in steps), *self.figures.values()]

    def cuts_by_year(self, year: int, member: str, component: str) -> list[Value]:
        """Of an award that counts toward the maximum in several years of payment."""
        years = range(year, year + LONGEST_TRANCHE + 1)
        keys = ((_cut_in(paid), year, member, component) for paid in years)
        return [self.figures[key] for key in keys if key in self.figures]

    def entries(self) -> dict[InputCell, Step | None]:
        """Each input cell, with the first step that shows it."""
        steps = {step.value: step for each in self.passages[::-1] for step in each.steps[::-1]}
        return {
            each: steps.get(each) for each in walk(self.values()) if isinstance(each, InputCell)
        }


def _cut_in(year: int) -> str:
    return joined(" ", [CUT, year])


def award_years(accounts: Accounts) -> dict[int, list[str]]:
    """The members of each award year that the report explains, the latest year first."""
    found: dict[int, dict[str, None]] = {}
    for member in accounts.members:
        for tranche in accounts.in_view(member):
            found.setdefault(tranche.year, {})[member.id] = None
    return {year: list(found[year]) for year in sorted(found, reverse=True)}


def joint_model(models: Sequence[WorkbookModel]) -> WorkbookModel:
    """Several plans' steps, one after the other. Each keeps its figures to itself."""
    passages = [
        StepGroup(joined(" · ", [each.title, model.plan]), each.steps)
        for model in models
        for each in model.passages
    ]
    figures = {
        (joined(" ", [x.plan, key[0]]), *key[1:]): value
        for x in models
        for key, value in x.figures.items()
    }
    return WorkbookModel(
        passages, [step for model in models for step in model.requirements], figures
    )


def live_model(accounts: Accounts, name: str = "") -> WorkbookModel:
    """An input that shapes the calculation itself, as a number of days does, keeps its value."""
    frozen: set[Input] = set()
    while True:
        lens = InputCells(frozen)
        basis = Basis(
            accounts.plan, accounts.basis.inputs, accounts.basis.readings, lens, tracing=True
        )
        try:
            model = _traced(basis, award_years(accounts))
        except InputError:
            if not lens.last_read:
                raise
            frozen.add(lens.last_read)
            continue
        if not (structural := beyond_formulas(model.values())):
            return replace(_pruned(_over_cells(model)), plan=name)
        frozen |= structural


def _traced(basis: Basis, years: dict[int, list[str]]) -> WorkbookModel:
    model = WorkbookModel([], [], {})
    for year, ids in years.items():
        for group in groups(basis, year, ids):
            for member_year in group.members:
                _add_awards(model, member_year)
                steps = [
                    *_requirements(member_year),
                    *_faults([award.amount for award in member_year.awards()]),
                ]
                context = f"{words.name_of(member_year.member)}, {member_year.year}"
                model.requirements.extend(replace(step, context=context) for step in steps)
            if basis.plan.maximum:
                _add_maximum(model, group, year)
                model.requirements.extend(_faults([limit.amount for limit in group.limits]))
    cells = [each for each in walk(model.figures.values()) if isinstance(each, InputCell)]
    model.requirements.extend(_board_totals(basis, cells, list(years)[:1]))
    return model


def _heading(year: int, *parts: str) -> str:
    return joined(" · ", [str(year), *parts])


def _add_awards(model: WorkbookModel, member_year: MemberYear) -> None:
    for award in member_year.awards():
        component, steps = award.component, list(award.steps)
        if not steps or steps[-1].value != award.amount or steps[-1].type != MONEY:
            steps.append(Step(Stage.VALUE, component.name, award.amount, MONEY, component.title))
        title = _heading(member_year.year, words.name_of(member_year.member), component.title)
        model.passages.append(StepGroup(title, steps))
        model.figures[AWARDED, member_year.year, member_year.member.id, component.name] = (
            award.amount
        )


def _add_maximum(model: WorkbookModel, group: Group, year: int) -> None:
    maximum = group.basis.plan.maximum
    assert maximum
    steps = list(maximum_steps(group))
    if not any(step.value == group.limit for step in steps):
        steps.append(Step(Stage.MAXIMUM, "", group.limit, MONEY, LIMIT, source=maximum.source))
    for name in filter(maximum.can_cut, group.basis.plan.components):
        title = group.basis.plan.components[name].title
        for member_year in group.members:
            cutting = group.cutting(member_year, name)
            for each in cutting if cutting[1:] else ():
                part = each.cuts.from_award(member_year, name)
                model.figures[_cut_in(each.year), year, member_year.member.id, name] = part
                label = joined(", ", [_cut_in(each.year), title, words.name_of(member_year.member)])
                steps.append(Step(Stage.MAXIMUM, name, part, MONEY, label, source=maximum.source))
            cut = model.figures[CUT, year, member_year.member.id, name] = group.cut_from(
                member_year, name
            )
            label = joined(", ", [CUT, title, words.name_of(member_year.member)])
            steps.append(Step(Stage.MAXIMUM, name, cut, MONEY, label, source=maximum.source))
    steps.append(Step(Stage.MAXIMUM, "", group.cuts.excess, MONEY, EXCESS, source=maximum.source))
    first = group.members[0].member
    holder = "" if maximum.for_board else first.id
    model.figures[LIMIT, year, holder, ""] = group.limit
    model.figures[EXCESS, year, holder, ""] = group.cuts.excess
    name_ = words.WHOLE_BOARD if maximum.for_board else words.name_of(first)
    model.passages.append(StepGroup(_heading(year, name_, LIMIT), steps))


def _condition(test: Value, text: str, formula: str = "", source: str = "") -> Step:
    """What the engine would refuse, so that the workbook does not show a figure for it either."""
    rule = tr("{}\nIf not: {}", formula, text)
    if not formula:
        rule = tr("If not: {}", text)
    return Step(Stage.CONDITION, "", test, YES_NO, _HOLDS, "", rule, source)


def _requirements(member_year: MemberYear) -> Iterator[Step]:
    for each, _, holds in requirement_tests(member_year):
        yield _condition(holds, each.text, named(each.test), each.source)
    for declared in member_year.basis.plan.inputs.values():
        if declared.is_goals and isinstance(goals := member_year.scope().value_of(declared), tuple):
            whole = ops.equal(ops.total([goal["weight"] for goal in goals]), ONE)
            yield _condition(
                whole, _WEIGHTS, f"sum({declared.name}.weight) = 100%", declared.source
            )


def _faults(values: list[Value]) -> Iterator[Step]:
    for fault, holds in conditions_by_fault(values).items():
        yield _condition(holds, fault)


def _board_totals(
    basis: Basis, cells: Iterable[InputCell], years: Collection[int]
) -> Iterator[Step]:
    """Grants that have no cell count with their values."""
    for declared in basis.plan.inputs.values():
        if (most := declared.limits.board_total_at_most) is not None:
            today = ops.total([x.value for x in grants(basis.plan, basis.inputs, declared, years)])
            changes = [each - each.value for each in cells if each.declared == declared]
            formula = f"sum({declared.name}) <= {Shown(most, declared.type)}"
            holds = ops.at_most(ops.total([today, *changes]), most)
            yield _condition(holds, _TOO_MANY, formula, declared.source)


def _over_cells(model: WorkbookModel) -> WorkbookModel:
    values = iter(with_empty_cells(model.values()))

    def renewed(steps: list[Step]) -> list[Step]:
        return [replace(step, value=next(values)) for step in steps]

    passages = [StepGroup(each.title, renewed(each.steps)) for each in model.passages]
    return WorkbookModel(
        passages, renewed(model.requirements), {key: next(values) for key in model.figures}
    )


def _pruned(model: WorkbookModel) -> WorkbookModel:
    """Without what no amount depends on: a cell that changes nothing would mislead."""
    needed = set(walk(model.figures.values()))

    def matters(step: Step) -> bool:
        if is_list(step.value) or step.type.kind is Kind.RECORD:
            return False
        return is_known(step.value) or step.value in needed

    passages = [StepGroup(each.title, list(filter(matters, each.steps))) for each in model.passages]
    tests = {
        step.value: step
        for step in reversed(model.requirements)
        if any(each in needed for each in walk([step.value]))
    }
    return WorkbookModel(passages, list(reversed(tests.values())), model.figures)
