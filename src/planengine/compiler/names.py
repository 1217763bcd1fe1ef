"""The names that a formula can see.

A rule is compiled when first referred to. Meeting it again before that ends means a cycle, unless
the way back leads through an earlier year, as in `bank[year - 1]`.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from planengine.errors import InputError, Place, Problem, refuse, suggest
from planengine.language.rules import EarlierValue, Target
from planengine.language.syntax import KEYWORDS
from planengine.language.types import MONEY, Kind, Type
from planengine.translation import tr

T = TypeVar("T")

_DEEPEST_CHAIN = 50
# A longer chain than the limit opens with a warning, as long as it can still be calculated.
_DEEPEST_TOLERATED = 75
_LOCAL = {"achievement", "award", "final_year", "goal", "limit", "period", "period_end", "target"}
RESERVED = KEYWORDS | _LOCAL


@dataclass
class CompileState:
    """How far the compilation of one plan has come. All its namespaces share this."""

    stack: list["Lazy[Any]"] = field(default_factory=list)  # being compiled right now
    faults: list[Problem] = field(default_factory=list)  # also from abandoned compilations
    doubts: list[Problem] = field(default_factory=list)
    unbound: list[tuple[EarlierValue, "Lazy[Target]"]] = field(default_factory=list)


class _LoopError(Exception):
    """Abandons compiling `earlier`, since it leads back to a rule that needs its earlier year."""

    def __init__(self, earlier: "Lazy[Any]") -> None:
        self.earlier = earlier


class Lazy(Generic[T]):
    """Something that is compiled once, when first needed.

    A failure is reported once; after that, an error without problems keeps whatever depends on it
    from adding noise.
    """

    def __init__(self, name: str, build: Callable[[], T], state: CompileState) -> None:
        self.name, self._build, self._state = name, build, state
        self._result: T | None = None
        self._failed = False
        self._depth = 1  # of the longest chain that ends in it
        self._for_earlier_year = False  # how the running compilation was asked for

    def get(self, used_at: Place | None = None, *, for_earlier_year: bool = False) -> T:
        if self._failed:
            raise InputError
        if self._result is None:
            self._refuse_cycle(used_at, for_earlier_year)
            self._for_earlier_year = for_earlier_year
            self._state.stack.append(self)
            try:
                self._result = self._build()
            except InputError as error:
                self._failed = True
                self._state.faults += error.problems
                raise
            finally:
                self._state.stack.pop()
        if self._state.stack:
            self._state.stack[-1]._builds_on(self, used_at)
        return self._result

    def _builds_on(self, other: "Lazy[Any]", place: Place | None) -> None:
        """Track the depth of the chain, which `stack` misses if `other` was compiled before."""
        self._depth = max(self._depth, other._depth + 1)
        if other._depth >= _DEEPEST_TOLERATED:
            raise InputError(_too_deep(place))
        if other._depth > _DEEPEST_CHAIN and not self._state.doubts:
            self._state.doubts.append(_too_deep(place))

    def _refuse_cycle(self, place: Place | None, for_earlier_year: bool) -> None:
        stack = self._state.stack
        if self in stack:
            loop = stack[stack.index(self) :]
            if for_earlier_year:
                raise _LoopError(self)
            earlier = [each for each in loop[1:] if each._for_earlier_year]
            if earlier:
                raise _LoopError(earlier[-1])
            cycle = " → ".join(each.name for each in [*loop, self])
            fix = tr("Work one of them out without the others, or from an earlier year.")
            raise refuse(tr("these depend on each other: {}", cycle), place, fix, "cycles")
        if len(stack) > _DEEPEST_CHAIN:
            raise InputError(_too_deep(place))


def _too_deep(place: Place | None) -> Problem:
    message = tr("values build on each other deeper than the limit of {}", _DEEPEST_CHAIN)
    return Problem(message, place, tr("Shorten the chain."), "cycles")


def broken() -> Target:
    """Stands for a declaration whose fault has been reported already."""
    raise InputError


class Namespace:
    def __init__(self, outer: "Namespace | None" = None) -> None:
        self._outer = outer
        self._entries: dict[str, Lazy[Target] | Target] = {}
        self._offers: dict[str, Target] = dict(outer._offers) if outer else {}
        self._promised: dict[Lazy[Target], Callable[[], Type]] = outer._promised if outer else {}
        self.state: CompileState = outer.state if outer else CompileState()

    def names(self) -> set[str]:
        return set(self._entries) | (self._outer.names() if self._outer else set())

    def __contains__(self, name: str) -> bool:
        return name in self._entries or (self._outer is not None and name in self._outer)

    def provide(self, name: str, target: Target) -> None:
        self._entries[name] = target

    def offer(self, name: str, target: Target) -> None:
        """Add a built-in name that gives way to a plan's own, so that no older plan breaks."""
        self._offers[name] = target

    def defer(
        self, name: str, build: Callable[[], Target], promised: Callable[[], Type] | None = None
    ) -> None:
        """Add a name that is compiled when first used.

        `promised` gives its type in advance, for a rule that refers to its own earlier years.
        """
        lazy = self._entries[name] = Lazy(name, build, self.state)
        if promised:
            self._promised[lazy] = promised

    def claim(self, name: str, place: Place) -> None:
        """Refuse a name that the plan's author may not take."""
        if name in RESERVED or name in self:
            message = tr("the name '{}' is taken", name)
            raise refuse(message, place, tr("Choose another, so that it means one thing."), "names")

    def resolve(self, name: str, place: Place, *, for_earlier_year: bool = False) -> Target:
        if name not in self:
            if name in self._offers:
                return self._offers[name]
            if self._is_option(name):
                fix = tr("An option goes in quotes: '{}'.", name)
            else:
                fix = _HINTS.get(name) or suggest(name, self.names() | set(self._offers))
            raise refuse(tr("unknown name '{}'", name), place, fix, "names")
        entry = self._entry(name)
        if not isinstance(entry, Lazy):
            return entry
        try:
            return entry.get(place, for_earlier_year=for_earlier_year)
        except _LoopError as loop:
            if loop.earlier is not entry or not for_earlier_year:
                raise
        type_ = self._promised[entry]() if entry in self._promised else MONEY
        earlier = EarlierValue(name, type_, place)
        self.state.unbound.append((earlier, entry))
        return earlier

    def _is_option(self, word: str) -> bool:
        entries = (each for each in self._entries.values() if not isinstance(each, Lazy))
        here = any(word in each.type.options for each in entries)
        return here or (self._outer is not None and self._outer._is_option(word))

    def _entry(self, name: str) -> Lazy[Target] | Target:
        if name in self._entries or self._outer is None:
            return self._entries[name]
        return self._outer._entry(name)


_HINTS = {
    "achievement": tr("It exists in a component that has 'criteria'."),
    "award": tr("Name the component after a dot, as in award.sti."),
    "due_date": tr("It exists in an instalment, and in the price of units, if 'due' is a date."),
    "due_year": tr("It exists in an instalment, and in the price of units, if 'due' is a year."),
    "goal": tr("It exists in a rule that has 'for_each'."),
    "target": tr("It exists in a component that has a 'target'."),
    **dict.fromkeys(
        ("period", "period_end", "final_year"), tr("It exists only inside a component.")
    ),
}


def bind_earlier_values(state: CompileState) -> None:
    """Now that all is compiled, point each mention of an earlier year at its rule."""
    for earlier, lazy in state.unbound:
        with suppress(InputError):  # it stands among the faults
            earlier.target = lazy.get(earlier.place)
            found = earlier.target.type
            if found.kind not in (earlier.type.kind, Kind.BARE) or found.many:
                message = tr(
                    "{} is {}, and its earlier years are {}", earlier.name, found, earlier.type
                )
                fix = tr("Give it an 'opening' with its unit, such as opening: 0%.")
                state.faults.append(Problem(message, earlier.place, fix, "types"))
