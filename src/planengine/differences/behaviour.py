"""Whether a component pays the same in two plans, before the maximum's cut."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Literal

from planengine.analysis.samples import YEAR, Sampler
from planengine.differences.leaves import Leaves
from planengine.differences.proof import Side, proved_same
from planengine.differences.structure import Change
from planengine.differences.trial import Difference, Trial
from planengine.errors import InputError
from planengine.language.plan import Plan
from planengine.language.rules import Reading

Pay = Literal["same", "changed", "added", "removed", "undecided"]

_AROUND_A_NAMED_YEAR = range(-4, 2)
_MOST_YEARS = 12


@dataclass(frozen=True, slots=True)
class UnderReading:
    reading: str
    choice: str
    pay: Pay
    in_force: bool


@dataclass(frozen=True, slots=True)
class Behaviour:
    pay: Pay
    label: str = ""
    renamed_from: str | None = None
    proved: bool = False
    probes: int = 0
    example: Difference | None = None
    depends_on: tuple[UnderReading, ...] = ()  # the readings under which the answer differs


class Judge:
    """Compares components of two plans. Which plan is the old one never sways the search."""

    def __init__(self, old: Plan, new: Plan, changes: Sequence[Change]) -> None:
        self._changed = [each.path.split(".") for each in changes if each.group == "pay"]
        self._swapped = _rank(new) < _rank(old)
        plans = [new, old] if self._swapped else [old, new]
        self._sampler = cache(lambda year: Sampler(plans, year))

    def behaviour(self, old: Side, new: Side) -> Behaviour:
        found = self._compare(old, new)
        return replace(found, depends_on=tuple(self._under_other_readings(old, new, found.pay)))

    def _compare(self, old: Side, new: Side) -> Behaviour:
        if not self._is_out_of_reach(old, new):
            return self._proved_or_probed(old, new)
        found = self._probed(old, new)
        return replace(found, pay="undecided") if found.pay == "same" else found

    def _is_out_of_reach(self, old: Side, new: Side) -> bool:
        """Whether a rule has changed that may bear on years, days or members that are not tried."""
        if not (old.reads_beyond_one_year() or new.reads_beyond_one_year()):
            return False
        names = {each.name for side in (old, new) for each in side.components()}
        paths = (path for path in self._changed if path[0] != "maximum")
        return any(path[0] != "components" or path[1] in names for path in paths)

    def _proved_or_probed(self, old: Side, new: Side) -> Behaviour:
        if proved_same(old, new):
            return Behaviour("same", proved=True)
        return self._probed(old, new)

    def _probed(self, old: Side, new: Side) -> Behaviour:
        named = sorted(old.named_years() | new.named_years())
        years = dict.fromkeys([YEAR, *(y + n for y in named for n in _AROUND_A_NAMED_YEAR)])
        probes, has_paid = 0, False
        for year in list(years)[:_MOST_YEARS]:
            try:
                trial = Trial(*((new, old) if self._swapped else (old, new)), self._sampler(year))
            except InputError:
                return Behaviour("undecided", probes=probes)
            found = trial.difference()
            probes, has_paid = probes + trial.count, has_paid or trial.has_paid
            if found:
                example = found.mirrored() if self._swapped else found
                return Behaviour("changed", probes=probes, example=example)
        return Behaviour("same" if has_paid else "undecided", probes=probes)

    def _under_other_readings(self, old: Side, new: Side, pay: Pay) -> Iterator[UnderReading]:
        """Each reading that either side uses is varied on its own."""
        used = {
            part.name for side in (old, new) for part in side.parts() if isinstance(part, Reading)
        }
        for name in sorted(used):
            readings = [(s, s.plan.readings[name]) for s in (old, new) if name in s.plan.readings]
            in_force = {side.readings.get(name, each.default) for side, each in readings}
            answers = [
                UnderReading(name, choice, pay, True)
                if in_force == {choice}
                else UnderReading(name, choice, self._under(old, new, name, choice), False)
                for choice in sorted({choice for _, each in readings for choice in each.choices})
            ]
            if any(answer.pay != pay for answer in answers):
                yield from answers

    def _under(self, old: Side, new: Side, name: str, choice: str) -> Pay:
        def read(side: Side) -> Side:
            reading = side.plan.readings.get(name)
            offers = reading is not None and choice in reading.choices
            return replace(side, readings={**side.readings, name: choice}) if offers else side

        return self._compare(read(old), read(new)).pay


def _rank(plan: Plan) -> tuple[str, str]:
    return plan.id, Leaves(plan).written(plan.tree)
