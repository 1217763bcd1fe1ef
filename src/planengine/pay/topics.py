"""What a member's awards turn on, in the words of an assumption's `about`."""

from collections.abc import Iterator

from planengine.pay.member_year import MemberYear


def topics_of(member_year: MemberYear) -> Iterator[str]:
    member, awards = member_year.member, member_year.awards()
    yield "maximum"
    if not member_year.is_unbroken and _is_part_year(member_year):
        yield "part_year"
    longest = max(each.component.period for each in awards)
    if member.exit or member.last_day.year <= member_year.year + longest:
        yield "leaving"
    for award in awards:
        # A variable award that comes to nothing may do so because of an assumption.
        if award.amount != 0 or award.ground or (award.is_granted and award.component.is_variable):
            yield award.component.name


def _is_part_year(member_year: MemberYear) -> bool:
    member, span = member_year.member, member_year.span
    absences = [*member.unpaid, *(each.span for each in member.unfit)]
    has_new_terms = any(span.first < each.since <= span.last for each in member.terms[1:])
    return member_year.served != span or has_new_terms or any(each & span for each in absences)
