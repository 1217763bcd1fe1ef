"""A rule is a named value: a formula, a curve, a choice of cases or weighted criteria."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import TypeAlias

from planengine.errors import Place
from planengine.language.curves import Curve
from planengine.language.declarations import Input
from planengine.language.formulas import Formula
from planengine.language.types import Kind, Type
from planengine.language.wording import Text


@dataclass(frozen=True, eq=False)
class OnCurve:
    measure: Formula
    curve: Curve
    parts: tuple[Formula, ...]
    place: Place
    fixed: Curve | None = None  # the resolved curve, if all its parts are constants


@dataclass(frozen=True, eq=False)
class Cases:
    by: Formula
    cases: Mapping[str, "Rule"]  # one for each option of `by`


@dataclass(frozen=True, eq=False)
class Criterion:
    rule: "Rule"
    weight: Formula | None  # None for a sole criterion
    nature: str = ""
    purpose: Text = field(default_factory=Text)
    method: Text = field(default_factory=Text)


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
    label: Text = field(default_factory=Text)
    source: str = ""
    only_if: Formula | None = None
    floor: Formula | None = None
    cap: Formula | None = None
    round_to: Formula | None = None

    def parts(self) -> Iterator["Rule | Formula"]:
        """The formulas and rules that are written directly inside this one."""
        yield from filter(None, (self.only_if, self.floor, self.cap, self.round_to))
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
    question: Text
    choices: Mapping[str, Text]
    default: str
    source: str = ""
    reason: Text = field(default_factory=Text)
    place: Place | None = None

    @property
    def type(self) -> Type:
        return Type(Kind.CHOICE, options=tuple(self.choices))


@dataclass(frozen=True)
class Builtin:
    """A name that the evaluator fills: a year, a period of `years` years, or the goal at hand."""

    name: str
    type: Type
    years: int = 0


@dataclass(frozen=True)
class AwardOf:
    """Another component's award for the same year, before the maximum."""

    component: str
    type: Type


Target: TypeAlias = Input | Rule | Reading | Builtin | AwardOf


def reachable(*roots: Rule | Formula | None) -> Iterator[Target | Formula]:
    """Everything that the roots hold or name, directly or through other rules, each once."""
    seen: set[int] = set()
    pending: list[Target | Formula] = [root for root in reversed(roots) if root]
    while pending:
        item = pending.pop()
        if id(item) in seen:
            continue
        seen.add(id(item))
        yield item
        if isinstance(item, Rule):
            pending.extend(reversed(list(item.parts())))
        elif isinstance(item, Formula):
            pending.extend(reversed(item.references))
