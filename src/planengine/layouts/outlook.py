"""What a year can pay for each member, and what the other readings are worth."""

from collections.abc import Iterator, Mapping

from quicktions import Fraction

from planengine.checks.outlook import MemberOutlook, Reach
from planengine.checks.validate import Validation
from planengine.document import words
from planengine.document.charts import Bar, BarChart
from planengine.document.model import Block, Cell, Charts, Column, Row, Section, Table, TitledText
from planengine.document.words import amount, right
from planengine.translation import joined, tr

_COLUMNS = [
    Column(),
    *right(words.MINIMUM, words.TARGET, words.MAXIMUM, tr("Limit")),
    Column(tr("Cut possible")),
]


def section(result: Validation, with_inputs: bool) -> Section:
    title = tr("What {} can pay, before any cut", result.year)
    members = result.members
    if not members:
        return Section(title, [])
    notes = [words.amounts_in(result.currency or "")]
    not_varied = words.not_varied(member.range.assumed for member in members)
    if not_varied:
        notes.append(not_varied)
    blocks: list[Block] = [Table(_COLUMNS, list(map(_range, members)), notes=notes)]
    bars = [bar for bar in map(_bar, members) if bar]
    if bars:
        legend = [words.MINIMUM, tr("up to target"), tr("up to the maximum")]
        blocks.append(Charts([BarChart("", bars, legend)]))
    for member in members:
        lines = [
            Cell(remark, words.assignments(inputs) if with_inputs else "")
            for remark, inputs in _remarks(member)
        ]
        blocks.append(TitledText(member.name or member.id, lines))
    return Section(title, blocks)


def _range(member: MemberOutlook) -> Row:
    span = member.range
    ends = (span.minimum, span.target, span.maximum, span.limit)
    can_bite = "" if span.limit is None else tr("no")
    if span.cut_possible:
        can_bite = tr("yes") if member.cut else tr("not ruled out")
    return Row([member.name or member.id, *(words.bound(x, words.NOTHING) for x in ends), can_bite])


def _bar(member: MemberOutlook) -> Bar | None:
    span = member.range
    if span.target is None or span.maximum == "unbounded":
        return None
    low, high = Fraction(span.minimum), Fraction(span.maximum)
    target = min(max(Fraction(span.target), low), high)
    limit = None if span.limit is None else Fraction(span.limit)
    parts = [low, target - low, high - target]
    return Bar(member.name or member.id, parts, words.figure(high).content, limit)


def _remarks(member: MemberOutlook) -> Iterator[tuple[str, Mapping[str, str]]]:
    """The remarks on a member's range, each with the inputs that show it."""
    if member.mix:
        shares = (tr("{} {}", name, x) for name, x in member.mix.items() if x != "0%")
        yield tr("Mix at target: {}.", joined("; ", shares)), {}
    reached, bound = tr("The minimum is reached."), tr("The minimum is only a lower bound.")
    yield _reached(member.lowest, reached, bound)
    if member.range.maximum != "unbounded":
        reached, bound = tr("The maximum is reached."), tr("The maximum is only an upper bound.")
        yield _reached(member.highest, reached, bound)
    if member.cut:
        above = amount(member.cut.above_the_limit)
        yield (
            tr("The limit can bite: in a case found, pay is {} above it.", above),
            member.cut.inputs,
        )
    for each in member.readings:
        if not each.difference:
            continue
        gap = amount(abs(each.difference))
        facts = each.reading, each.choice, gap, amount(each.amount), amount(each.amount_in_force)
        if each.difference > 0:
            yield tr("{}: the reading “{}” can pay {} more, {} instead of {}.", *facts), each.inputs
        else:
            yield tr("{}: the reading “{}” can pay {} less, {} instead of {}.", *facts), each.inputs
    same = [tr("{}: {}", x.reading, x.choice) for x in member.readings if not x.difference]
    if same:
        yield tr("No difference found under these readings: {}.", joined("; ", same)), {}


def _reached(reach: Reach | None, reached: str, bound: str) -> tuple[str, Mapping[str, str]]:
    if reach is None:
        return bound, {}
    if reach.is_exact:
        return reached, reach.inputs
    return tr("{} The nearest found is {}.", bound, amount(reach.amount)), reach.inputs
