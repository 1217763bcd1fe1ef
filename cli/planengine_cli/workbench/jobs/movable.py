"""The yearly inputs that bear on a year's awards, and the what-ifs that move them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache

from quicktions import Fraction

from planengine.algebra.expressions import Known
from planengine.algebra.values import Item, Value, as_known, as_record
from planengine.company.model import Company, System
from planengine.document.model import said
from planengine.errors import InputError, Place, Problems
from planengine.files.nodes import Scalar
from planengine.inputs.model import Fact
from planengine.inputs.writing import as_what_if
from planengine.language.declarations import Input, Unknown
from planengine.language.trace import Stage
from planengine.language.types import QUANTITIES
from planengine.language.value_reader import ValueReader
from planengine.language.wording import Stated
from planengine.pay.basis import Basis
from planengine.pay.maximum import groups
from planengine.pay.run import amounts_and_limits
from planengine.translation import Language, joined, tr
from planengine_cli.workbench.request import Pairs, Spot, WhatIfValue


@dataclass(frozen=True)
class Movable:
    """One value, or one figure in a list. `whole` is the input, and `part` what is moved."""

    label: str
    part: Input
    value: Known | None  # None if it is not given
    whole: Input
    origin: Stage
    items: tuple[Item, ...] = ()


@lru_cache(maxsize=4)
def movables(company: Company, year: int) -> dict[Spot, Movable]:
    """What can be moved, in the order of the years and then of the plan."""
    found: dict[Spot, Movable] = {}
    for system in company.systems:
        for unknown, fact in _inputs_read(system, year).items():
            found |= dict(_parts(unknown, fact))
    names = list(dict.fromkeys(name for each in company.systems for name in each.plan.inputs))
    return dict(sorted(found.items(), key=lambda pair: (pair[0].year, names.index(pair[0].name))))


def _inputs_read(system: System, year: int) -> dict[Unknown, Fact]:
    read: dict[Unknown, Fact] = {}

    def note(unknown: Unknown, fact: Fact) -> Value:
        if unknown.input.is_yearly and unknown.input.name in system.plan.inputs:
            read[unknown] = fact
        return fact.value

    # Faults are left for `run` to tell: a what-if may be the way to mend them.
    problems = Problems()
    with problems.gathering():
        basis = Basis(system.plan, system.inputs, system.readings, note)
        amounts_and_limits(groups(basis, year), problems, even_if_unmet=True)
    return read


def _parts(unknown: Unknown, fact: Fact) -> Iterator[tuple[Spot, Movable]]:
    declared, origin = unknown.input, fact.origin
    where = declared.name, unknown.year or 0, unknown.member
    if not declared.type.many:
        yield Spot(*where), Movable(declared.title, declared, _given(fact.value), declared, origin)
        return
    items = fact.value if isinstance(fact.value, tuple) else ()
    whole = declared, origin, items
    for index, item in enumerate(items):
        numbered = tr("{} ({})", declared.title, index + 1)
        if not isinstance(item, Mapping):
            yield Spot(*where, index), Movable(numbered, _one_of(declared), _given(item), *whole)
            continue
        for name, part in declared.fields.items():
            # Weights must add up, so that one alone cannot move.
            if part.type.kind in QUANTITIES and not (declared.is_goals and name == "weight"):
                label = joined(": ", [item.get("name") or numbered, part.title])
                yield Spot(*where, index, name), Movable(label, part, _given(item[name]), *whole)


def _given(value: Value) -> Known | None:
    return value if isinstance(value, Fraction | bool | str) else None


def _one_of(declared: Input) -> Input:
    single = declared.type.listed(many=False)
    return Input(declared.name, declared.section, single, declared.label, limits=declared.limits)


def value_of(typed: str, movable: Movable, currency: str, language: Language) -> Known:
    """Reads 250.000 as the page's language writes it, and a clear number in any language."""
    cell = Scalar(typed, Place(tr("what-if {}", movable.label)))
    try:
        return as_known(ValueReader(currency, language).read(cell, movable.part))
    except InputError:
        return as_known(ValueReader(currency).read(cell, movable.part))


def setting_of(value: Known | None, movable: Movable, language: Language) -> WhatIfValue:
    if value is None:
        return WhatIfValue("", "")
    part = movable.part
    return WhatIfValue(said(Stated(value, part.type), language), as_what_if(value, part))


def what_if(company: Company, year: int, values: Mapping[Spot, Known]) -> Pairs:
    """The values as --set takes them. A list is given whole."""
    known = movables(company, year)
    texts: dict[Spot, str] = {}
    lists: dict[Spot, list[Item]] = {}
    for spot, value in values.items():
        movable = known[spot]
        whole = Spot(spot.name, spot.year, spot.member)
        if spot.item is None:
            texts[whole] = as_what_if(value, movable.whole)
            continue
        items = lists.setdefault(whole, list(movable.items))
        if spot.field:
            items[spot.item] = {**as_record(items[spot.item]), spot.field: value}
        else:
            items[spot.item] = value
        texts[whole] = as_what_if(tuple(items), movable.whole)
    return tuple((name, text) for spot, text in texts.items() for name in _targets(company, spot))


def _targets(company: Company, spot: Spot) -> list[str]:
    """A what-if for everyone would also replace a value that is one member's own."""
    target = f"{spot.name}[{spot.year}]"
    if spot.member:
        return [f"{spot.member}.{target}"]
    systems = (each for each in company.systems if spot.name in each.plan.inputs)
    members = [member for each in systems for member in each.inputs.members]
    own = {each.id for each in members if spot.name in each.years.get(spot.year, {})}
    if not own:
        return [target]
    return [f"{id_}.{target}" for id_ in dict.fromkeys(x.id for x in members) if id_ not in own]
