"""A rule is a named value: a formula, a curve, a choice of cases or weighted criteria."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from planengine.algebra.expressions import Number
from planengine.errors import Place
from planengine.language.curves import Curve
from planengine.language.declarations import LEAVING, Input, InputSection
from planengine.language.formulas import Formula
from planengine.language.types import Kind, Type


@dataclass(frozen=True, eq=False)
class OnCurve:
    measure: Formula
    curve: Curve[Formula]
    parts: tuple[Formula, ...]
    place: Place
    thresholds: tuple[Formula, ...]  # those of the parts that the measure is held against
    fixed: Curve[Number] | None = None  # the resolved curve, if all its parts are constants


@dataclass(frozen=True, eq=False)
class Cases:
    by: Formula
    cases: Mapping[str, "Rule"]  # one for each option of `by`


@dataclass(frozen=True, eq=False)
class Criterion:
    rule: "Rule"
    weight: Formula | None  # None for a sole criterion
    nature: str = ""
    purpose: str = ""
    method: str = ""


@dataclass(frozen=True, eq=False)
class Weighted:
    criteria: tuple[Criterion, ...]


@dataclass(frozen=True, eq=False)
class EachGoal:
    """`rule` for each goal of a list, weighted by the goals' own weights."""

    goals: Formula
    rule: "Rule"


Body: TypeAlias = Formula | OnCurve | Cases | Weighted | EachGoal


@dataclass(frozen=True, eq=False)
class Rule:
    """Zero unless `only_if`; else the body, then floor, cap and rounding, in that order."""

    name: str
    body: Body
    type: Type
    place: Place
    label: str = ""
    source: str = ""
    only_if: Formula | None = None
    floor: Formula | None = None
    cap: Formula | None = None
    round_to: Formula | None = None
    opening: Formula | None = None  # its value before its first year
    first_year: Formula | None = None  # in place of the member's first
    is_fixed_at_grant: bool = False  # a later year, inside x[period], does not change it

    @property
    def title(self) -> str:
        return self.label or self.name

    def parts(self) -> Iterator["Rule | Formula"]:
        """The formulas and rules that are written directly inside this one."""
        yield from filter(None, (self.only_if, self.floor, self.cap, self.round_to))
        yield from filter(None, (self.opening, self.first_year))
        match self.body:
            case Formula():
                yield self.body
            case OnCurve(measure, _, parts):
                yield from (measure, *parts)
            case Cases(by, cases):
                yield by
                yield from cases.values()
            case EachGoal(goals, rule):
                yield goals
                yield rule
            case Weighted(criteria):
                for criterion in criteria:
                    if criterion.weight:
                        yield criterion.weight
                    yield criterion.rule


@dataclass(frozen=True, eq=False)
class Reading:
    """A passage with more than one meaning."""

    name: str
    question: str
    choices: Mapping[str, str]
    default: str
    source: str = ""
    reason: str = ""
    place: Place | None = None
    label: str = ""
    labels: Mapping[str, str] = field(default_factory=dict)  # of the choices

    @property
    def type(self) -> Type:
        return Type(Kind.CHOICE, options=tuple(self.choices), labels=self.labels)

    @property
    def title(self) -> str:
        return self.label or self.name


@dataclass(frozen=True)
class Builtin:
    """A name that the evaluator fills: a year, a period of `years` years, or the goal at hand."""

    name: str
    type: Type
    years: int = 0


@dataclass(frozen=True)
class AwardOf:
    """A component's award, before the maximum."""

    component: str
    type: Type
    label: str = ""


@dataclass(eq=False)
class EarlierValue:
    """A value or an award that its own definition names for an earlier year, as a bonus bank does.

    `target` is filled in once that definition is compiled.
    """

    name: str
    type: Type
    place: Place
    target: "Target | None" = None


Target: TypeAlias = Input | Rule | Reading | Builtin | AwardOf | EarlierValue


def reachable(*roots: Target | Formula | None) -> Iterator[Target | Formula]:
    """Everything that the roots hold or name, directly or through other rules, each once."""
    return _walk(roots, lambda formula: formula.references)


def read_in_year(*roots: Target | Formula | None) -> Iterator[Target | Formula]:
    """What an outer [year] applies to: all that is reachable, unless it has its own index."""
    return _walk(roots, lambda formula: formula.unindexed)


def _walk(
    roots: Sequence[Target | Formula | None], named: Callable[[Formula], Sequence[Target]]
) -> Iterator[Target | Formula]:
    seen: set[int] = set()
    pending = [root for root in reversed(roots) if root]
    while pending:
        item = pending.pop()
        if id(item) in seen:
            continue
        seen.add(id(item))
        yield item
        if isinstance(item, Rule):
            pending.extend(reversed(list(item.parts())))
        elif isinstance(item, Formula):
            pending.extend(reversed(named(item)))
        elif isinstance(item, EarlierValue) and item.target:
            pending.append(item.target)


def functions_in(*roots: Target | Formula | None) -> set[str]:
    formulas = (each for each in reachable(*roots) if isinstance(each, Formula))
    return {name for formula in formulas for name in formula.functions}


def is_term(item: Target | Formula) -> bool:
    return isinstance(item, Input) and item.is_term


def reads_other_times(*roots: Target | Formula | None) -> bool:
    """Whether terms, awards or carried-over values of other years or days may matter."""
    formulas = [each for each in reachable(*roots) if isinstance(each, Formula)]
    indexed = read_in_year(*(target for formula in formulas for target in formula.indexed))
    if any(is_term(each) or isinstance(each, AwardOf | EarlierValue) for each in indexed):
        return True
    return any("term_on" in formula.functions for formula in formulas)


def turns_on_leaving(*roots: Target | Formula | None) -> bool:
    """Whether it matters when or why the member leaves."""
    for each in reachable(*roots):
        if (
            isinstance(each, Input)
            and each.name in LEAVING
            and each.section is InputSection.SERVICE
        ):
            return True
        if isinstance(each, Builtin) and each.name == "served":
            return True
    return not functions_in(*roots).isdisjoint({"years_paid", "board_sum"})
