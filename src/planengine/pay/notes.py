"""What a reader should know about a member's year, beside its figures."""

from collections.abc import Iterator
from itertools import pairwise

from planengine.algebra.calendar import NEVER
from planengine.language.types import MONEY
from planengine.language.wording import Shown
from planengine.pay.awards import Award
from planengine.pay.maximum import Group
from planengine.pay.member_year import MemberYear
from planengine.translation import joined, tr

_REST_STAYS = tr("Whatever is not prorated follows the role on the first day served in the year.")
_MAXIMUM_STAYS = tr(
    "The maximum, and whatever is not prorated, follows the role on the first day served in the"
    " year."
)


def notes_on(group: Group, of: MemberYear) -> tuple[str, ...]:
    return *_changes_of_role(of), *_reappointment(of), *_certain_cuts(group, of)


def _changes_of_role(of: MemberYear) -> Iterator[str]:
    plan = of.basis.plan
    for before, after in pairwise(of.member.terms):
        if after.role != before.role and of.terms.since < after.since <= of.span.last:
            change = tr("Becomes {} on {}.", plan.label_of(after.role), after.since)
            is_fixed = plan.maximum and not plan.maximum.follows_changes
            yield joined(" ", [change, _MAXIMUM_STAYS if is_fixed else _REST_STAYS])


def _reappointment(of: MemberYear) -> Iterator[str]:
    for award in of.awards() if of.member.end != NEVER else ():
        if award.rests_on_agreed_end():
            yield note_on_reappointment(award)


def note_on_reappointment(award: Award) -> str:
    of = award.calculation.of
    return tr(
        "{} for {} lapses only because the contract ends on {}. A reappointment would"
        " change that: then move 'end'.",
        award.component.title,
        of.year,
        of.member.end,
    )


def _certain_cuts(group: Group, of: MemberYear) -> Iterator[str]:
    if group.is_settled or not group.maximum:
        return
    cuts = group.certain_cuts()
    for name, component in of.basis.plan.components.items():
        if cut := cuts.from_award(of, name):
            yield tr(
                "Whatever the open awards come to, the maximum will take at least {} off {}.",
                Shown(cut, MONEY),
                component.title,
            )
