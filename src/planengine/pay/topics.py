"""What a member's awards turn on, in the words of an assumption's `about`."""

from collections.abc import Iterator

from planengine.algebra.expressions import is_known
from planengine.pay.member_year import MemberYear


def topics_of(member_year: MemberYear) -> Iterator[str]:
    member, span = member_year.member, member_year.span
    yield "maximum"
    absences = [*member.unpaid, *(each.span for each in member.unfit)]
    has_new_terms = any(span.first < each.since <= span.last for each in member.terms[1:])
    if member_year.served != span or has_new_terms or any(each & span for each in absences):
        yield "part_year"
    longest = max(each.period for each in member_year.basis.plan.components.values())
    if member.exit or member.last_day.year <= member_year.year + longest:
        yield "leaving"
    for award in member_year.awards():
        # A variable award that comes to nothing may do so because of an assumption.
        is_at_stake = award.is_granted and award.component.is_variable
        if is_at_stake or award.ground or not is_known(award.amount) or award.amount != 0:
            yield award.component.name
