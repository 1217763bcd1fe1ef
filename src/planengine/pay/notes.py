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


def notes_on(group: Group, member_year: MemberYear) -> tuple[str, ...]:
    return (
        *_changes_of_role(member_year),
        *_reappointment(member_year),
        *_certain_cuts(group, member_year),
    )


def _changes_of_role(member_year: MemberYear) -> Iterator[str]:
    plan = member_year.basis.plan
    for before, after in pairwise(member_year.member.terms):
        if (
            after.role != before.role
            and member_year.terms.since < after.since <= member_year.span.last
        ):
            change = tr("Becomes {} on {}.", plan.label_of(after.role), after.since)
            is_fixed = plan.maximum and not plan.maximum.follows_changes
            yield joined(" ", [change, _MAXIMUM_STAYS if is_fixed else _REST_STAYS])


def _reappointment(member_year: MemberYear) -> Iterator[str]:
    for award in member_year.awards() if member_year.member.end != NEVER else ():
        if award.rests_on_agreed_end():
            yield note_on_reappointment(award)


def note_on_reappointment(award: Award) -> str:
    member_year = award.calculation.member_year
    return tr(
        "{} for {} lapses only because the contract ends on {}. A reappointment would"
        " change that: then move 'end'.",
        award.component.title,
        member_year.year,
        member_year.member.end,
    )


def _certain_cuts(group: Group, member_year: MemberYear) -> Iterator[str]:
    if group.is_settled or not group.maximum:
        return
    cuts = group.certain_cuts()
    for name, component in member_year.basis.plan.components.items():
        cut = cuts.from_award(member_year, name)
        if cut:
            yield tr(
                "Whatever the open awards come to, the maximum will take at least {} off {}.",
                Shown(cut, MONEY),
                component.title,
            )
