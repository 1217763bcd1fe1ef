"""The names that a formula can see. Rules compile on first use, which is how cycles show."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

from planengine.errors import InputError, Place, refuse, suggest
from planengine.language.rules import Target
from planengine.language.syntax import KEYWORDS

T = TypeVar("T")

_DEEPEST_CHAIN = 50
_LOCAL = {"achievement", "award", "final_year", "goal", "limit", "period", "period_end", "target"}
RESERVED = KEYWORDS | _LOCAL


class Lazy(Generic[T]):
    """Something that is compiled once, when first needed.

    `trail` holds those being compiled right now. A failure is reported once; after that, an
    error without problems keeps whatever depends on it from adding noise.
    """

    def __init__(self, name: str, build: Callable[[], T], trail: list["Lazy[Any]"]) -> None:
        self.name, self._build, self._trail = name, build, trail
        self._result: T | None = None
        self._failed = False

    def get(self, used_at: Place | None = None) -> T:
        if self._failed:
            raise InputError
        if self._result is None:
            self._refuse_cycle(used_at)
            self._trail.append(self)
            try:
                self._result = self._build()
            except InputError:
                self._failed = True
                raise
            finally:
                self._trail.pop()
        return self._result

    def _refuse_cycle(self, place: Place | None) -> None:
        if self in self._trail:
            names = [each.name for each in self._trail[self._trail.index(self) :]]
            cycle = " → ".join([*names, self.name])
            fix = "Work one of them out without the others."
            raise refuse(f"these depend on each other: {cycle}", place, fix, "cycles")
        if len(self._trail) > _DEEPEST_CHAIN:
            message = f"values build on each other deeper than the limit of {_DEEPEST_CHAIN}"
            raise refuse(message, place, "Shorten the chain.", "cycles")


def broken() -> Target:
    """Stands for a declaration whose fault has been reported already."""
    raise InputError


class Namespace:
    def __init__(self, outer: "Namespace | None" = None) -> None:
        self._outer = outer
        self._entries: dict[str, Lazy[Target] | Target] = {}
        self.trail: list[Lazy[Any]] = outer.trail if outer else []

    def names(self) -> set[str]:
        return set(self._entries) | (self._outer.names() if self._outer else set())

    def __contains__(self, name: str) -> bool:
        return name in self._entries or (self._outer is not None and name in self._outer)

    def provide(self, name: str, target: Target) -> None:
        self._entries[name] = target

    def defer(self, name: str, build: Callable[[], Target]) -> None:
        self._entries[name] = Lazy(name, build, self.trail)

    def claim(self, name: str, place: Place) -> None:
        """Refuse a name that the plan's author may not take."""
        if name in RESERVED or name in self:
            message = f"the name '{name}' is taken"
            raise refuse(message, place, "Choose another, so that it means one thing.", "names")

    def resolve(self, name: str, place: Place) -> Target:
        if name not in self:
            fix = _HINTS.get(name) or suggest(name, self.names())
            fix = f"An option goes in quotes: '{name}'." if self._is_option(name) else fix
            raise refuse(f"unknown name '{name}'", place, fix, "names")
        entry = self._entry(name)
        return entry.get(place) if isinstance(entry, Lazy) else entry

    def _is_option(self, word: str) -> bool:
        entries = (each for each in self._entries.values() if not isinstance(each, Lazy))
        here = any(word in each.type.options for each in entries)
        return here or (self._outer is not None and self._outer._is_option(word))

    def _entry(self, name: str) -> Lazy[Target] | Target:
        if name in self._entries or self._outer is None:
            return self._entries[name]
        return self._outer._entry(name)


_HINTS = {
    "achievement": "It exists in a component that has 'criteria'.",
    "award": "Name the component after a dot, as in award.sti.",
    "goal": "It exists in a rule that has 'for_each'.",
    "target": "It exists in a component that has a 'target'.",
    **dict.fromkeys(("period", "period_end", "final_year"), "It exists only inside a component."),
}
