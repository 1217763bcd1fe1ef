"""A plan in words, in the order of § 87a AktG."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from operator import attrgetter

from planengine.description.describe import Description
from planengine.description.provision import Provision, Sentence, Topic
from planengine.document import words
from planengine.document.model import (
    Block,
    Bullets,
    Cell,
    Document,
    Heading,
    Paragraph,
    Section,
    TitledText,
)
from planengine.layouts.overview import components_table, timeline
from planengine.translation import cited, joined, tr

# With the number under which § 87a(1) lists the subject.
_TOPICS: dict[Topic, tuple[str, int | None]] = {
    Topic.GENERAL: (tr("Overview"), None),
    Topic.MAXIMUM: (words.MAXIMUM_PAY, 1),
    Topic.STRATEGY: (tr("Contribution to strategy and long-term development"), 2),
    Topic.COMPONENTS: (tr("Fixed components, and the shares of all"), 3),
    Topic.CRITERIA: (tr("Variable components and their criteria"), 4),
    Topic.DEFERRAL: (tr("Payment and deferral"), 5),
    Topic.CLAWBACK: (tr("Malus and clawback"), 6),
    Topic.SHARES: (tr("Share-based pay"), 7),
    Topic.CONTRACTS: (tr("Contracts and leaving"), 8),
    Topic.EMPLOYEES: (tr("Employees' pay and conditions"), 9),
    Topic.PROCEDURE: (tr("Setting, applying and reviewing the system"), 10),
    Topic.RESUBMISSION: (tr("Changes after a failed vote"), 11),
    Topic.DEVIATION: (tr("Deviations from the system"), None),
    Topic.DEPARTURES: (tr("Declared departures from the Code"), None),
    Topic.READINGS: (tr("Readings: where the document has several meanings"), None),
    Topic.ASSUMPTIONS: (tr("Assumptions: where the document is silent"), None),
    Topic.DEFINITIONS: (tr("Definitions"), None),
}
_STATUTES = {Topic.DEVIATION: tr("§ 87a(2) AktG"), Topic.DEPARTURES: "§ 161 AktG"}
_HOW_TO_READ = tr(
    "The rules below are worded from the plan file, and are what planengine calculates. Each"
    " amount is worked out for a full year, then limited, prorated, reduced by any forfeiture or"
    " malus and rounded to the cent; the maximum applies last. 'Fiscal year' is the year for which"
    " pay is awarded."
)


def document(result: Description) -> Document:
    plan = result._plan
    sections = []
    is_german = plan.country == "DE" and not plan.is_supervisory  # § 87a is about management
    is_under_the_statute = is_german and not plan.is_excerpt
    for topic, (title, number) in _TOPICS.items():
        blocks = list(_blocks(topic, [each for each in result.provisions if each.topic is topic]))
        if topic is Topic.GENERAL:
            blocks = [components_table(plan), *blocks, Paragraph(_HOW_TO_READ, "quiet")]
        if topic is Topic.DEFERRAL:
            blocks = [*timeline(plan), *blocks]
        if not blocks and number and is_under_the_statute and topic is not Topic.RESUBMISSION:
            blocks = [Paragraph(tr("The plan states nothing on this."), "warning")]
        statute = tr("§ 87a(1) no. {} AktG", number) if number else _STATUTES.get(topic, "")
        sections.append(Section(title, blocks, statute if is_german else ""))
    subtitle = joined(" · ", [cited(result.title, result.plan), words.amounts_in(result.currency)])
    return Document(result.company, tr("The remuneration system"), subtitle, sections)


def _blocks(topic: Topic, provisions: Sequence[Provision]) -> Iterator[Block]:
    if topic is Topic.ASSUMPTIONS and provisions:
        yield Bullets([cited(x.text, each.clause) for each in provisions for x in each.sentences])
        return
    for part_of, group in groupby(provisions, attrgetter("part_of")):
        is_headed = topic in (Topic.CRITERIA, Topic.MAXIMUM)
        if topic is Topic.CRITERIA:
            yield Heading(part_of or tr("For all variable components"))
        for each in group:
            told = [x for x in each.sentences if not x._is_aside] or each.sentences
            lines = [line(sentence, each.clause) for sentence in told]
            yield TitledText(each.title if is_headed else full_title(each), lines, each.clause)
            yield from each._exhibits


def full_title(provision: Provision) -> str:
    return joined(" – ", dict.fromkeys([provision.part_of, provision.title]))


def line(sentence: Sentence, clause: str) -> Cell:
    """The sentence with its own clause, where that is not the provision's."""
    text = cited(sentence.text, "" if sentence.clause == clause else sentence.clause)
    return Cell(text, tone="plain" if sentence.in_force else "quiet")


def records(result: Description) -> Iterator[Sequence[object]]:
    yield "topic", "part_of", "title", "text", "clause", "in_force", "is_stated"
    for each in result.provisions:
        for x in each.sentences:
            where = each.topic.value, each.part_of, each.title
            yield *where, x.text, x.clause or each.clause, x.in_force, x.is_stated
