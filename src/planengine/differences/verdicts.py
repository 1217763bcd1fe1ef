"""The verdict on each component, each payment on leaving and the maximum."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from planengine.differences.behaviour import Behaviour, Judge
from planengine.differences.renames import Renames
from planengine.differences.sides import AwardsSide, CutSide, ExitSide, LimitSide, Side, TimingSide
from planengine.language.components import Component
from planengine.language.plan import ExitPayment, Plan
from planengine.language.types import DATE
from planengine.pay.due import CENT
from planengine.progress import tracked
from planengine.translation import Named, tr

Part = Component | ExitPayment
How = Literal["split", "merged", "shifted"]


@dataclass(frozen=True, slots=True)
class Regrouping:
    """Parts that were split, merged or shifted, and together pay what they did."""

    of: Literal["component", "leaving"]
    kind: How
    old: tuple[str, ...]
    new: tuple[str, ...]
    probes: int
    up_to_rounding: bool  # each part is rounded to the cent on its own


class Verdicts:
    def __init__(
        self, plans: Sequence[Plan], readings: Sequence[Mapping[str, str]], renames: Renames
    ) -> None:
        self.old, self.new = plans
        self._readings, self._renames = readings, renames
        self._judge = Judge(self.old, self.new, renames.inputs)

    def _sides(
        self, kind: type[Side], old: Sequence[str] = (), new: Sequence[str] = ()
    ) -> tuple[Side, Side]:
        return (
            kind(self.old, self._readings[0], self._renames.in_formulas, tuple(old)),
            kind(self.new, self._readings[1], {}, tuple(new)),
        )

    def components(self) -> dict[str, Behaviour]:
        def judged(before: str, after: str) -> Behaviour:
            found = self._judge.behaviour(*self._sides(AwardsSide, [before], [after]))
            return replace(found, timing=self._timing(before, after))

        parts = self.old.components, self.new.components
        return dict(_verdict_on_each(*parts, self._renames.components, judged))

    def _timing(self, before: str, after: str) -> Behaviour:
        parts = self.old.components[before], self.new.components[after]
        by_day = all(
            each.instalments and all(due.type == DATE for due in each.due_rules()) for each in parts
        )
        old, new = self._sides(TimingSide, [before], [after])
        assert isinstance(old, TimingSide) and isinstance(new, TimingSide)
        return self._judge.compare(replace(old, by_day=by_day), replace(new, by_day=by_day))

    def exit_payments(self) -> dict[str, Behaviour]:
        def judged(before: str, after: str) -> Behaviour:
            return self._judge.behaviour(*self._sides(ExitSide, [before], [after]))

        parts = self.old.exit_payments, self.new.exit_payments
        return dict(_verdict_on_each(*parts, self._renames.exit_payments, judged))

    def maximum(self) -> Behaviour | None:
        if not (self.old.maximum and self.new.maximum):
            either = self.old.maximum or self.new.maximum
            if not either:
                return None
            return Behaviour("added" if self.new.maximum else "removed", either.label)
        found = self._judge.compare(*self._sides(CutSide))
        if found.pay == "undecided":
            limit = self._judge.compare(*self._sides(LimitSide))
            found = limit if limit.pay == "changed" else found
        return replace(found, label=self.new.maximum.label)

    def regroupings(
        self, components: Mapping[str, Behaviour], exit_payments: Mapping[str, Behaviour]
    ) -> Iterator[Regrouping]:
        yield from self._regrouped(AwardsSide, components, self.old.components, self.new.components)
        payments = self.old.exit_payments, self.new.exit_payments
        yield from self._regrouped(ExitSide, exit_payments, *payments)

    def _regrouped(
        self,
        kind: type[Side],
        verdicts: Mapping[str, Behaviour],
        old: Mapping[str, Part],
        new: Mapping[str, Part],
    ) -> Iterator[Regrouping]:
        """Compares the sums of the parts that changed: kind by kind, and then all that are left."""
        moved = {name: x for name, x in verdicts.items() if x.pay not in ("same", "undecided")}
        before = [_named(old[x.renamed_from or n]) for n, x in moved.items() if x.pay != "added"]
        after = [_named(new[name]) for name, each in moved.items() if each.pay != "removed"]
        for part_kind in dict.fromkeys(old[name].kind for name in before):
            olds = [name for name in before if old[name].kind == part_kind]
            news = [name for name in after if new[name].kind == part_kind]
            found = self._same_in_sum(kind, olds, news)
            if found:
                yield found
                before = [name for name in before if name not in olds]
                after = [name for name in after if name not in news]
        if len({old[x].kind for x in before} | {new[x].kind for x in after}) > 1:
            found = self._same_in_sum(kind, before, after)
            if found:
                yield found

    def _same_in_sum(self, kind: type[Side], old: list[str], new: list[str]) -> Regrouping | None:
        if not (old and new):
            return None
        sides = self._sides(kind, old, new)
        found = self._judge.compare(*sides, tolerance=CENT * (len(old) + len(new) - 1))
        if found.pay != "same":
            return None
        is_exact = self._judge.compare(*sides).pay == "same"
        if len(old) == len(new) == 1 and not is_exact:
            return None
        return Regrouping(
            of="component" if kind is AwardsSide else "leaving",
            kind=_how(len(old), len(new)),
            old=tuple(old),
            new=tuple(new),
            probes=found.probes,
            up_to_rounding=not is_exact,
        )


def _named(part: Part) -> str:
    return Named(part.name, part.title)


def _how(before: int, after: int) -> How:
    if before == after:
        return "shifted"
    return "split" if before < after else "merged"


def _verdict_on_each(
    old: Mapping[str, Part],
    new: Mapping[str, Part],
    renamed: Mapping[str, str],
    judged: Callable[[str, str], Behaviour],
) -> Iterator[tuple[str, Behaviour]]:
    """The verdict on each part, under its name in the new plan unless it is removed."""
    former = {after: before for before, after in renamed.items()}
    for name, part in tracked(new.items(), tr("Comparing")):
        before = former.get(name, name)
        found = judged(before, name) if before in old else Behaviour("added")
        renamed_from = _named(old[before]) if name in former else None
        yield name, replace(found, label=part.title, renamed_from=renamed_from)
    for name, part in old.items():
        if name not in new and name not in renamed:
            yield name, Behaviour("removed", part.title)
