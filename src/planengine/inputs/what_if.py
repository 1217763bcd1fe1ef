"""What-if values, such as roce=32%, roce[2026]=32% or ceo.base_salary=900000."""

import re
from collections.abc import Collection, Mapping

from planengine.errors import Place, Problems, refuse, suggest
from planengine.files.dates import read_year
from planengine.files.nodes import Node, Scalar
from planengine.files.yaml import parse_yaml
from planengine.inputs.facts import FactReader
from planengine.inputs.model import Fact, Overrides
from planengine.language.trace import Stage
from planengine.translation import tr

_TARGET = re.compile(r"(?:(?P<member>.+)\.)?(?P<name>\w+)(?:\[(?P<year>[0-9]{4})\])?")
_MOST_VALUES = 10_000


def read_what_if(given: Mapping[str, str], reader: FactReader, ids: Collection[str]) -> Overrides:
    plan, other = reader.plan, reader.other
    declared = {**plan.inputs, **plan.exit_inputs}
    overrides = {}
    for target, text in given.items():
        place = Place(tr("what-if {}", target))
        with reader.problems.gathering():
            match = _TARGET.fullmatch(target.strip())
            if not match:
                raise refuse(
                    tr("this is not a name"), place, tr("Write NAME, NAME[YEAR] or MEMBER.NAME.")
                )
            name, member = match["name"], match["member"]
            if name not in declared and other and name in {**other.inputs, **other.exit_inputs}:
                continue
            if name not in declared:
                raise refuse(
                    tr("{} has no input '{}'", plan.id, name), place, suggest(name, declared)
                )
            if member is not None and member not in ids:
                raise refuse(tr("there is no member '{}'", member), place, suggest(member, ids))
            if match["year"] and not declared[name].is_yearly:
                raise refuse(tr("{} is not a yearly value", name), place, tr("Leave out the year."))
            value, currency = reader.typed(_node(text, place, reader.problems), declared[name])
            year = read_year(Scalar(match["year"], place)) if match["year"] else None
            overrides[name, member, year] = Fact(
                value, place, Stage.WHAT_IF, member is not None, currency=currency
            )
    return overrides


def input_named(target: str) -> str:
    """The input's name in a target such as ceo.roce[2026]."""
    match = _TARGET.fullmatch(target.strip())
    return match["name"] if match else target


def _node(text: str, place: Place, problems: Problems) -> Node:
    if text.lstrip().startswith("["):
        return parse_yaml(text, place.file, _MOST_VALUES, problems)
    return Scalar(text, place)
