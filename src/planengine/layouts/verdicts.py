"""What a comparison comes to, in sentences, the most important first."""

from collections.abc import Iterator
from decimal import Decimal

from quicktions import Fraction

from planengine.differences.behaviour import Behaviour
from planengine.differences.diff import Diff, Topic, all_verdicts
from planengine.differences.examples import ComparedFigure, Difference
from planengine.differences.verdicts import Regrouping
from planengine.document.words import amount
from planengine.language.formulas import Formula
from planengine.language.plan import Plan
from planengine.language.rules import Cases, Rule
from planengine.language.types import MONEY
from planengine.language.wording import Stated, to_decimal
from planengine.translation import cited, joined, listed, tr

MOST_FIGURES = 3
_UNDER_A_READING = {
    "same": tr("the same"),
    "changed": tr("changed"),
    "undecided": tr("undecided"),
}


def summary(result: Diff) -> Iterator[str]:
    limits = list(changed_limits(result))
    yield from limits
    verdicts = [(topic, each) for topic, _, each in all_verdicts(result)]
    if limits and is_only_the_limit(result):
        verdicts = [(topic, each) for topic, each in verdicts if topic != "maximum"]
    unchanged = [(topic, each) for topic, each in verdicts if _is_plainly_the_same(each)]
    for topic, each in sorted(verdicts, key=_importance):
        if not _is_plainly_the_same(each):
            told = [_verdict(subject(result, topic, each), each), each.remark, *_readings(each)]
            yield joined(" ", told)
    yield from map(_regrouped, result.regrouped)
    proved = [subject(result, topic, each) for topic, each in unchanged if each.proved]
    if proved:
        yield tr("Unchanged in amount, proved: {}.", joined(", ", proved))
    for topic, each in unchanged:
        if not each.proved:
            yield _verdict(subject(result, topic, each), each)


def _is_plainly_the_same(each: Behaviour) -> bool:
    return each.pay == "same" and not (each.remark or each.depends_on)


def _importance(verdict: tuple[Topic, Behaviour]) -> tuple[bool, bool]:
    """The maximum comes first, and what stays the same comes last."""
    topic, each = verdict
    return topic != "maximum", each.pay == "same"


def subject(result: Diff, topic: Topic, each: Behaviour) -> str:
    name = cited(each.label, tr("was {}", each.renamed_from) if each.renamed_from else "")
    if topic == "maximum" and any(x.maximum and x.maximum.caps for x in result._plans):
        return tr("Maximum and further limits")
    return tr("{} (time of payment)", name) if topic == "timing" else name


def is_only_the_limit(result: Diff) -> bool:
    """Whether the sentences on the limit tell all that the files change about the maximum."""
    old, new = map(_fixed_limits, result._plans)
    changes = [x for x in result.changes if x._keys[0] == "maximum" and x.group != "wording"]
    only_limits = all(each._keys[1:2] in (("limit",), ("board_limit",)) for each in changes)
    return bool(old) and old.keys() == new.keys() and only_limits


def changed_limits(result: Diff) -> Iterator[str]:
    old_plan, plan = result._plans
    old, new = _fixed_limits(old_plan), _fixed_limits(plan)
    if old_plan.currency != plan.currency or (plan.maximum and not new):
        return
    for whose, limit in new.items():
        if whose in old and old[whose] != limit:
            facts = Stated(old[whose], MONEY), Stated(limit, MONEY), _who(plan, whose)
            told = tr("The maximum falls from {} to {} for {}", *facts)
            if limit > old[whose]:
                told = tr("The maximum rises from {} to {} for {}", *facts)
            yield tr("{}.", cited(told, _relative(old[whose], limit)))
        elif whose not in old:
            yield tr("The maximum is now {} for {}.", Stated(limit, MONEY), _who(plan, whose))
    for whose, limit in old.items():
        if whose not in new:
            amount_dropped = Stated(limit, MONEY)
            yield tr("The maximum of {} for {} is dropped.", amount_dropped, _who(old_plan, whose))


def _who(plan: Plan, role: str | None) -> str:
    return tr("the whole board") if role is None else tr("the {}", plan.label_of(role))


def _relative(old: Fraction, new: Fraction) -> str:
    if old <= 0:
        return ""
    change = (new - old) / old
    if abs(change) >= Fraction(1, 100):
        return tr("{:+.0%}", to_decimal(change, 2))
    return tr("{:+.2%}", to_decimal(change, 4))


def _fixed_limits(plan: Plan) -> dict[str | None, Fraction]:
    """The maximum by role, or under None for the board. Empty unless each is a plain amount."""
    if not plan.maximum:
        return {}
    limit = plan.maximum.limit
    rules: dict[str | None, Rule] = dict.fromkeys(plan.roles, limit)
    if plan.maximum.for_board:
        rules = {None: limit}
    elif isinstance(limit.body, Cases):
        rules = {role: limit.body.cases[role] for role in plan.roles}
    amounts = {whose: _fixed(rule) for whose, rule in rules.items()}
    fixed = {whose: each for whose, each in amounts.items() if each is not None}
    return fixed if len(fixed) == len(amounts) else {}


def _fixed(rule: Rule) -> Fraction | None:
    """The rule's amount, if it is a constant without any condition, limit or rounding."""
    if not isinstance(rule.body, Formula) or len(list(rule.parts())) > 1:
        return None
    constant = rule.body.constant
    return constant if isinstance(constant, Fraction) else None


def _verdict(name: str, each: Behaviour) -> str:
    if each.example:
        return tr("{} changes: {}.", name, _example(each.example))
    if each.pay == "same" and each.proved:
        return tr("{} is unchanged, proved.", name)
    if each.pay == "same":
        return tr("{} is the same on all {:,} probes; that is no proof.", name, each.probes)
    if each.pay == "added":
        return tr("{} is new.", name)
    if each.pay == "removed":
        return tr("{} is dropped.", name)
    if each.pay == "changed":
        return tr("{} changes.", name)
    return tr("{}: whether it changes is undecided.", name)


def figures_of(example: Difference) -> list[ComparedFigure]:
    return [ComparedFigure(example.figure, example.old, example.new), *example.other_figures]


def _example(example: Difference) -> str:
    told = (
        joined(": ", [each.name, _instead(each.new, each.old)])
        for each in figures_of(example)[:MOST_FIGURES]
    )
    return tr("in the example, {}", joined("; ", told))


def _instead(new: Decimal, old: Decimal) -> str:
    return tr("{} instead of {}", amount(new), amount(old))


def _readings(each: Behaviour) -> Iterator[str]:
    for reading in dict.fromkeys(answer.reading for answer in each.depends_on):
        others = [x for x in each.depends_on if x.reading == reading and x.pay != each.pay]
        answers = (tr("{} under “{}”", _UNDER_A_READING[x.pay], x.choice) for x in others)
        yield tr("This turns on the reading “{}”: {}.", reading, listed(answers))


def _regrouped(group: Regrouping) -> str:
    facts = joined(" + ", group.old), joined(" + ", group.new), group.probes
    if group.up_to_rounding:
        return tr(
            "{} → {}: together the same on all {:,} probes, but for rounding to the cent.", *facts
        )
    return tr("{} → {}: together the same on all {:,} probes.", *facts)
