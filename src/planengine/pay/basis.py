"""Everything that a calculation rests on: the plan, the inputs and the readings chosen."""

from collections.abc import Callable, Collection, Iterable, Mapping
from copy import copy
from dataclasses import dataclass, field, replace
from datetime import date

from planengine.algebra.calendar import NEVER
from planengine.algebra.values import Value
from planengine.errors import Problem, all_or_refuse, refuse, suggest
from planengine.inputs.model import Fact, Inputs, Member
from planengine.language.calculator import Calculator
from planengine.language.declarations import Unknown
from planengine.language.plan import Plan
from planengine.translation import tr

# Sees each input as it is read, and returns the value to calculate with. Returning the
# Unknown itself keeps that input open, so that the result is an expression in it.
Lens = Callable[[Unknown, Fact], Value]


@dataclass(eq=False)
class Basis:
    plan: Plan
    inputs: Inputs
    readings: Mapping[str, str] = field(default_factory=dict)
    lens: Lens | None = None
    planning: bool = False  # decisions that are not given take their `planned` value
    tracing: bool = False
    today: date = NEVER  # later figures forfeit nothing yet

    calculator: Calculator = field(default_factory=Calculator, init=False)
    readings_used: dict[str, str] = field(default_factory=dict, init=False)
    defaults_used: dict[str, set[str]] = field(default_factory=dict, init=False)
    warnings: dict[Problem, None] = field(default_factory=dict, init=False)

    def __post_init__(self) -> None:
        all_or_refuse(self._check_reading, self.readings)

    def _check_reading(self, name: str) -> None:
        if name not in self.plan.readings:
            message = tr("{} has no reading '{}'", self.plan.id, name)
            raise refuse(message, fix=suggest(name, self.plan.readings))
        choices = self.plan.readings[name].choices
        if self.readings[name] not in choices:
            message = tr("the reading {} has no choice '{}'", name, self.readings[name])
            raise refuse(message, fix=suggest(self.readings[name], choices))

    def choice(self, name: str) -> str:
        self.readings_used[name] = self.readings.get(name, self.plan.readings[name].default)
        return self.readings_used[name]

    def on_default(self, name: str) -> tuple[str, ...]:
        """The members for whom an input's default was used, in the contracts' order."""
        used = self.defaults_used.get(name, ())
        return tuple(member.id for member in self.inputs.members if member.id in used)

    def with_members(self, members: Iterable[Member]) -> "Basis":
        """This basis with other members. Both share the record of what was used."""
        changed = copy(self)
        changed.inputs = replace(self.inputs, members=tuple(members))
        return changed

    def with_member(self, member: Member) -> "Basis":
        """With one member in other circumstances. The others stay where their pay matters."""
        board = self.inputs.members if self.plan.couples_members else (member,)
        return self.with_members(member if each.id == member.id else each for each in board)

    def members(self, ids: Collection[str] = ()) -> list[Member]:
        """The members with these ids; all of them if none is named."""
        if not ids:
            return list(self.inputs.members)
        known = {member.id for member in self.inputs.members}
        for wanted in ids:
            if wanted not in known:
                raise refuse(tr("there is no member '{}'", wanted), fix=suggest(wanted, known))
        return [member for member in self.inputs.members if member.id in ids]
