"""Reads how a company reports: when pay counts, who bears it, and what shares must be held."""

from collections.abc import Sequence
from itertools import combinations
from typing import cast

from quicktions import Fraction

from planengine.company.company_file import CompanyFile, ListedPlan
from planengine.company.model import Body, Counts, Ownership, Payer, Person, System
from planengine.compiler.texts import duration, text
from planengine.errors import refuse, suggest
from planengine.files.dates import YEARS, read_year
from planengine.files.nodes import MapNode, Scalar
from planengine.inputs.model import Member
from planengine.language.components import PayKind
from planengine.language.plan import Plan
from planengine.language.types import PERCENT
from planengine.language.value_reader import ValueReader
from planengine.translation import tr


def read_counts(board: MapNode, listed: Sequence[ListedPlan]) -> dict[Plan, dict[str, Counts]]:
    """A plan's own entry wins over the board's."""
    found: dict[Plan, dict[str, Counts]] = {each.plan: {} for each in listed}
    own_entries = [(each.node, [each.plan]) for each in listed]
    for node, plans in [(board, list(found)), *own_entries]:
        for key in node.map("counts").keys.values():
            how = node.map("counts").scalar(key.text)
            having = [plan for plan in plans if key.text in plan.components]
            if not having:
                known = {name for plan in plans for name in plan.components}
                message = tr("there is no component '{}'", key.text)
                raise refuse(message, key.place, suggest(key.text, known))
            for plan in having:
                _check_fits(plan, key.text, how)
                found[plan][key.text] = cast(Counts, how.text)
    return found


def _check_fits(plan: Plan, name: str, how: Scalar) -> None:
    component = plan.components[name]
    if how.text == "pension_expense" and component.kind is not PayKind.PENSION:
        message = tr("only a component of kind pension can stand below the total")
        raise refuse(message, how.place, tr("Choose another."))
    if how.text == "fair_value" and not component.is_variable:
        raise refuse(tr("only variable pay has a fair value"), how.place, tr("Choose another."))


def read_person(file: CompanyFile, member: Member, body: Body) -> Person:
    node = file.root.map("members").map(member.id)
    payers = tuple(map(_payer, node.maps("paid_by")))
    for year in {payer.years.start for payer in payers}:
        if sum(each.share for each in payers if year in each.years) > 1:
            message = tr("the payers' shares add up to more than 100%")
            raise refuse(message, node["paid_by"].place, tr("Correct the shares."))
    for one, other in combinations(payers, 2):
        if one.name == other.name and set(one.years) & set(other.years):
            message = tr("this period overlaps the one at {}", one.place)
            raise refuse(message, other.place, tr("Keep one of the two."))
    return Person(member, body, payers, file.day(node, "last_office_ended"))


def _payer(node: MapNode) -> Payer:
    first = read_year(node.scalar("from")) if node.gives("from") else YEARS.start
    last = read_year(node.scalar("to")) if node.gives("to") else YEARS.stop
    if last < first:
        raise refuse(tr("this period ends before it starts"), node.place, tr("Correct the dates."))
    share = _percentage(node.scalar("share"), "share")
    return Payer(text(node, "payer"), share, range(first, last + 1), node.place)


def read_ownership(root: MapNode, systems: Sequence[System]) -> Ownership | None:
    if "ownership" not in root:
        return None
    node = root.map("ownership")
    roles = {role for x in systems if not x.plan.is_supervisory for role in x.plan.roles}
    if isinstance(node["target"], Scalar):
        targets = dict.fromkeys(roles, _percentage(node.scalar("target"), "target"))
    else:
        by_role = node.map("target")
        for key in by_role.keys.values():
            if key.text not in roles:
                raise refuse(
                    tr("there is no role '{}'", key.text), key.place, suggest(key.text, roles)
                )
        for role in sorted(roles - by_role.keys.keys()):
            raise refuse(
                tr("'{}' is missing", role), by_role.place, tr("Give each role its target.")
            )
        targets = {role: _percentage(by_role.scalar(role), role) for role in roles}
    is_at_cost = node.text("valued_at") == "cost"
    return Ownership(targets, duration(node, "within") or 0, is_at_cost, node.text("source"))


def _percentage(typed: Scalar, name: str) -> Fraction:
    value = Fraction(ValueReader("").number(typed, PERCENT, name))
    if value < 0:
        raise refuse(tr("{} cannot be negative", name), typed.place, tr("Remove the sign."))
    return value
