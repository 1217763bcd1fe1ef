"""The workbook's calculation: the engine's own steps, as expressions over input cells."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from planengine.algebra import ops
from planengine.algebra.expressions import ONE, Number, Symbol, is_known, walk
from planengine.algebra.values import UnknownList, Value, as_number
from planengine.analysis.defined import conditions_by_fault
from planengine.document import words
from planengine.errors import InputError
from planengine.inputs.board_totals import grants
from planengine.language.declarations import Input, weight_of
from planengine.language.formula_words import named
from planengine.language.trace import Stage, Step
from planengine.language.types import MONEY, YES_NO, Kind
from planengine.language.wording import Shown
from planengine.pay.basis import Basis
from planengine.pay.due import LONGEST_TRANCHE
from planengine.pay.explain import maximum_steps
from planengine.pay.maximum import Group, groups
from planengine.pay.member_year import MemberYear
from planengine.pay.requirements import requirement_tests
from planengine.reports.accounts import Accounts
from planengine.reports.workbook.input_cells import (
    InputCell,
    InputCells,
    beyond_formulas,
    over_input_cells,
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

    step_groups: list[StepGroup]
    requirements: list[Step]
    figures: dict[tuple[str, int, str, str], Number]
    plan: str = ""  # its id, where a workbook holds several

    def values(self) -> list[Value | None]:
        steps = [*(step for each in self.step_groups for step in each.steps), *self.requirements]
        return [*(step.value for step in steps), *self.figures.values()]

    def cuts_by_year(self, year: int, member: str, component: str) -> list[Number]:
        """The cuts from an award that counts toward the maximum in several years of payment."""
        years = range(year, year + LONGEST_TRANCHE + 1)
        keys = ((_cut_in(paid), year, member, component) for paid in years)
        return [self.figures[key] for key in keys if key in self.figures]

    def input_cells(self) -> dict[InputCell, Step | None]:
        """Each input cell, with the first step that shows it."""
        first_steps: dict[InputCell, Step] = {}
        for group in self.step_groups:
            for step in group.steps:
                if isinstance(step.value, InputCell):
                    first_steps.setdefault(step.value, step)
        cells = [each for each in walk(self.values()) if isinstance(each, InputCell)]
        return {cell: first_steps.get(cell) for cell in cells}


def _cut_in(year: int) -> str:
    return joined(" ", [CUT, year])


def award_years(accounts: Accounts) -> dict[int, list[str]]:
    """The members of each award year that the report explains, the latest year first."""
    found: dict[int, dict[str, None]] = {}
    for member in accounts.members:
        for tranche in accounts.explained_tranches(member):
            found.setdefault(tranche.year, {})[member.id] = None
    return {year: list(found[year]) for year in sorted(found, reverse=True)}


def joint_model(models: Sequence[WorkbookModel]) -> WorkbookModel:
    """Several plans' steps, one after the other. Each keeps its figures to itself."""
    step_groups = [
        StepGroup(joined(" · ", [each.title, model.plan]), each.steps)
        for model in models
        for each in model.step_groups
    ]
    figures = {
        (joined(" ", [x.plan, key[0]]), *key[1:]): value
        for x in models
        for key, value in x.figures.items()
    }
    return WorkbookModel(
        step_groups, [step for model in models for step in model.requirements], figures
    )


def live_model(accounts: Accounts, name: str = "") -> WorkbookModel:
    """The calculation over input cells.

    An input that shapes the calculation itself, such as a number of days, keeps its value.
    """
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
        structural = beyond_formulas(model.values())
        if not structural:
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
        model.step_groups.append(StepGroup(title, steps))
        key = AWARDED, member_year.year, member_year.member.id, component.name
        model.figures[key] = award.amount


def _add_maximum(model: WorkbookModel, group: Group, year: int) -> None:
    steps = list(maximum_steps(group))
    maximum, limit = group.basis.plan.maximum, group.limit
    assert maximum and limit is not None
    if not any(step.value == limit for step in steps):
        steps.append(Step(Stage.MAXIMUM, "", limit, MONEY, LIMIT, source=maximum.source))
    for name in filter(maximum.can_cut, group.basis.plan.components):
        title = group.basis.plan.components[name].title
        for member_year in group.members:
            member = member_year.member
            for what, cut in _cuts(group, member_year, name):
                model.figures[what, year, member.id, name] = cut
                label = joined(", ", [what, title, words.name_of(member)])
                steps.append(Step(Stage.MAXIMUM, name, cut, MONEY, label, source=maximum.source))
    steps.append(Step(Stage.MAXIMUM, "", group.cuts.excess, MONEY, EXCESS, source=maximum.source))
    first = group.members[0].member
    holder = "" if maximum.for_board else first.id
    model.figures[LIMIT, year, holder, ""] = limit
    model.figures[EXCESS, year, holder, ""] = group.cuts.excess
    whose = words.WHOLE_BOARD if maximum.for_board else words.name_of(first)
    model.step_groups.append(StepGroup(_heading(year, whose, LIMIT), steps))


def _cuts(group: Group, member_year: MemberYear, component: str) -> Iterator[tuple[str, Number]]:
    """Each year's cut from an award, if it is cut in several, and then the whole cut."""
    cutting = group.cutting(member_year, component)
    if len(cutting) > 1:
        for each in cutting:
            yield _cut_in(each.year), each.cuts.from_award(member_year, component)
    yield CUT, group.cut_from(member_year, component)


def _condition(test: Value, text: str, formula: str = "", source: str = "") -> Step:
    """What the engine would refuse, so that the workbook does not show a figure for it either."""
    rule = tr("{}\nIf not: {}", formula, text) if formula else tr("If not: {}", text)
    return Step(Stage.CONDITION, "", test, YES_NO, _HOLDS, "", rule, source)


def _requirements(member_year: MemberYear) -> Iterator[Step]:
    for each, _, holds in requirement_tests(member_year):
        yield _condition(holds, each.text, named(each.test), each.source)
    for declared in member_year.basis.plan.inputs.values():
        goals = member_year.scope().value_of(declared) if declared.is_goals else None
        if isinstance(goals, tuple):
            whole = ops.equal(ops.total([weight_of(goal) for goal in goals]), ONE)
            yield _condition(
                whole, _WEIGHTS, f"sum({declared.name}.weight) = 100%", declared.source
            )


def _faults(values: list[Number]) -> Iterator[Step]:
    for fault, holds in conditions_by_fault(values).items():
        yield _condition(holds, fault)


def _board_totals(
    basis: Basis, cells: Iterable[InputCell], years: Collection[int]
) -> Iterator[Step]:
    """Grants that have no cell count with their values."""
    for declared in basis.plan.inputs.values():
        most = declared.limits.board_total_at_most
        if most is not None:
            granted = grants(basis.plan, basis.inputs, declared, years)
            today = ops.total([as_number(each.value) for each in granted])
            changes = [cell - as_number(cell.value) for cell in cells if cell.declared == declared]
            formula = f"sum({declared.name}) <= {Shown(most, declared.type)}"
            holds = ops.at_most(ops.total([today, *changes]), most)
            yield _condition(holds, _TOO_MANY, formula, declared.source)


def _over_cells(model: WorkbookModel) -> WorkbookModel:
    rewritten = over_input_cells(model.values())

    def renewed(steps: list[Step]) -> list[Step]:
        return [
            replace(step, value=rewritten[step.value]) if isinstance(step.value, Symbol) else step
            for step in steps
        ]

    step_groups = [StepGroup(each.title, renewed(each.steps)) for each in model.step_groups]
    figures = {
        key: figure if is_known(figure) else as_number(rewritten[figure])
        for key, figure in model.figures.items()
    }
    return WorkbookModel(step_groups, renewed(model.requirements), figures)


def _pruned(model: WorkbookModel) -> WorkbookModel:
    """The model without the steps that no amount depends on, whose cells would mislead."""
    needed = set(walk(model.figures.values()))

    def matters(step: Step) -> bool:
        if isinstance(step.value, tuple | UnknownList) or step.type.kind is Kind.RECORD:
            return False
        return not isinstance(step.value, Symbol) or step.value in needed

    step_groups = [
        StepGroup(each.title, list(filter(matters, each.steps))) for each in model.step_groups
    ]
    tests = {
        step.value: step
        for step in reversed(model.requirements)
        if any(each in needed for each in walk([step.value]))
    }
    return WorkbookModel(step_groups, list(reversed(tests.values())), model.figures)
