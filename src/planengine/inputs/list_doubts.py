"""Warns of lists that may hold their own total, and of goals whose figures are not of one scale."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from quicktions import Fraction

from planengine.algebra.values import Record, as_fraction, as_record
from planengine.errors import Place, Problem
from planengine.files.labelled import Labelled
from planengine.inputs.model import Inputs, Member
from planengine.language.declarations import Input
from planengine.language.plan import Plan
from planengine.language.types import MONEY, Kind
from planengine.language.wording import Shown
from planengine.translation import tr

# A slip of the scale is a factor of 1,000, on top of a real change of up to a few times.
FAR_APART = 300


def doubtful_lists(plan: Plan, inputs: Inputs) -> Iterator[Problem]:
    lists = {name: each for name, each in plan.inputs.items() if each.type.many}
    all_facts = list(inputs.company.values())
    for member in inputs.members:
        yield from _totals_among_decisions(member)
        if lists:
            all_facts += [*member.years.values(), member.terms[0].facts]
    for facts in all_facts:
        for name, declared in lists.items():
            if name not in facts:
                continue
            items, place = facts[name].value, facts[name].place
            assert isinstance(items, tuple)
            if declared.fields:
                yield from _mixed_scales(declared, list(map(as_record, items)), place)
            elif declared.type.kind is Kind.MONEY:
                yield from _total_at_end(declared.labelled, list(map(as_fraction, items)), place)


def _totals_among_decisions(member: Member) -> Iterator[Problem]:
    for name, decisions in (("adjustments", member.adjustments), ("clawbacks", member.reclaims)):
        by_year = defaultdict(list)
        for each in decisions:
            by_year[each.year].append(each)
        for made in by_year.values():
            amounts = [each.amount for each in made]
            yield from _total_at_end(tr("{}'s {}", member.id, name), amounts, made[-1].place)


def _total_at_end(name: str, amounts: Sequence[Fraction], place: Place | None) -> Iterator[Problem]:
    if len(amounts) > 2 and amounts[-1] and amounts[-1] == sum(amounts[:-1]):
        message = tr(
            "the last of {}, {}, is the sum of the others", name, Shown(amounts[-1], MONEY)
        )
        yield Problem(message, place, tr("It counts as one more. If it is their total, remove it."))


def _mixed_scales(
    declared: Input, goals: Sequence[Record], place: Place | None
) -> Iterator[Problem]:
    figures = [name for name, each in declared.fields.items() if each.type.kind is Kind.FIGURE]
    for number, goal in enumerate(goals, 1):
        sizes = {name: abs(as_fraction(goal[name])) for name in figures if goal[name]}
        by_size = sorted(sizes, key=sizes.__getitem__)
        if sizes and sizes[by_size[-1]] >= FAR_APART * sizes[by_size[0]]:
            least, most = (Labelled(x, declared.fields[x].label) for x in (by_size[0], by_size[-1]))
            parts = declared.name, number, most, FAR_APART, least
            message = tr("in {}[{}], '{}' is more than {} times '{}'", *parts)
            yield Problem(message, place, tr("Does each of the goal's figures have the same unit?"))
