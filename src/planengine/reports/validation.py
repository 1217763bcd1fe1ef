"""The findings of `validate`, as a page."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from pathlib import PurePath

from planengine.checks.findings import Status
from planengine.checks.outlook import MemberOutlook
from planengine.checks.validate import Detail, Finding, Validation
from planengine.reports import words
from planengine.reports.charts import Bar, BarChart
from planengine.reports.document import (
    Block,
    Cell,
    Charts,
    Column,
    Document,
    Heading,
    KeyFigures,
    Paragraph,
    Row,
    Section,
    Table,
)
from planengine.reports.page import to_html
from planengine.reports.words import figure
from planengine.translation import Language, Text, joined, tr

STATUSES: dict[str, Cell] = {
    Status.NOT_MET: Cell(tr("Not met"), tone="bad"),
    Status.WARNING: Cell(tr("Warning"), tone="warning"),
    Status.REVIEW: Cell(tr("For a person to judge"), tone="warning"),
    Status.EXPLAINED: Cell(tr("Declared departure")),
    Status.MET: Cell(tr("Met"), tone="good"),
    Status.NOT_APPLICABLE: Cell(tr("Not applicable"), tone="quiet"),
}
_WEIGHTS = {
    "error": tr("consistency"),
    "doubt": tr("plausibility"),
    "duty": tr("legal duty"),
    "should": tr("statutory “should”"),
    "recommendation": tr("recommendation"),
    "suggestion": tr("suggestion"),
}
_RESTS_ON = {
    "derived": tr("derived"),
    "stated": tr("only stated"),
}
_FINDINGS = [
    Column(tr("Rule"), width=36),
    Column(tr("Finding")),
    Column(words.CLAUSE, width=13),
]
_RANGES = [
    Column(words.MEMBER),
    *(Column(x, "right") for x in (words.MINIMUM, words.TARGET, words.MAXIMUM, words.MAXIMUM_PAY)),
    Column(tr("Cut possible")),
]
_READINGS = [
    Column(words.MEMBER, width=22),
    Column(tr("Reading, and the inputs that show it")),
    Column(tr("Largest difference found"), "right", 18),
]
_NOTICE_IN_GERMAN = "Geprüft wird die Plandatei; dies ist keine Rechtsberatung."


def validation_page(results: Sequence[Validation], language: Language = "en") -> str:
    sections: list[Section] = []
    for result in results:
        own = list(_sections(result))
        if len(results) > 1:  # one section for each plan
            blocks = [block for each in own for block in (Heading(each.title), *each.blocks)]
            own = [Section(_name(result), blocks, new_page=bool(sections))]
        sections += own
    title = tr("Check of the remuneration system")
    notice = Text(results[0].notice, _NOTICE_IN_GERMAN)
    return to_html(Document(", ".join(map(_name, results)), title, notice, sections), language)


def _name(result: Validation) -> str:
    return result.plan or PurePath(result.file).name


def _sections(result: Validation) -> Iterator[Section]:
    by_status = {s: [each for each in result.findings if each.status == s] for s in STATUSES}
    verdict = tr("Passed") if result.passed else tr("Failed")
    figures = [Cell(verdict, tr("Result"), "good" if result.passed else "bad")]
    for status in (Status.NOT_MET, Status.WARNING, Status.REVIEW, Status.MET):
        figures.append(Cell(str(len(by_status[status])), STATUSES[status].content))
    yield Section(tr("Summary"), [KeyFigures(figures), Paragraph(result.verdict)])
    departures = [each for each in result.findings if each.id in result.declare]
    not_judged = [each for each in result.findings if each.id in result.not_judged]

    def listed(*statuses: Status) -> Iterator[Section]:
        for status in statuses:
            if found := [each for each in by_status[status] if each not in departures + not_judged]:
                yield Section(STATUSES[status].content, [_table(found)])

    yield from listed(Status.NOT_MET, Status.WARNING, Status.REVIEW)
    if departures:
        title = tr("Departures to declare")
        yield Section(title, [_table(departures)], "§ 161 AktG")
    if not_judged:
        title = tr("Recommendations not judged")
        yield Section(title, [_table(not_judged)], "§ 161 AktG")
    if result.members:
        yield _outlook(result)
    yield from listed(Status.EXPLAINED, Status.MET, Status.NOT_APPLICABLE)


def _table(findings: list[Finding]) -> Table:
    rows = []
    for each in findings:
        about: list[str] = [each.source, _WEIGHTS[each.weight], _RESTS_ON[each.basis], each.id]
        rule = Cell(each.title, joined(" · ", about))
        details: Sequence[Detail | Finding] = each.details or [each]
        for index, found in enumerate(details):
            line = tr("line {}", str(found.line)) if found.line else ""
            where = Cell(each.clause, line)
            rows.append(Row(["" if index else rule, Cell(found.message, found.fix), where]))
    return Table(_FINDINGS, rows)


def _outlook(result: Validation) -> Section:
    caption = words.amounts_in(result.currency or "")
    notes = list(
        filter(None, [words.not_varied(member.range.assumed for member in result.members)])
    )
    blocks: list[Block] = [Table(_RANGES, list(map(_range, result.members)), caption, notes=notes)]
    if bars := [bar for member in result.members if (bar := _bar(member))]:
        legend: list[str] = [
            words.MINIMUM,
            tr("up to target"),
            tr("up to the maximum"),
        ]
        note = tr("A red stroke marks the limit.")
        has_limit = any(bar.limit is not None for bar in bars)
        blocks.append(Charts([BarChart("", bars, legend, note=note if has_limit else "")]))
    readings = [
        Row(
            [
                member.name or member.id,
                Cell(f"{x.reading} = {x.choice}", words.assignments(x.inputs)),
                figure(x.difference),
            ]
        )
        for member in result.members
        for x in member.readings
        if x.difference
    ]
    if readings:
        caption_ = tr("What another reading is worth")
        blocks.append(Table(_READINGS, readings, caption_))
    return Section(tr("What {} can pay, before any cut", str(result.year)), blocks)


def _range(member: MemberOutlook) -> Row:
    span = member.range
    ends = (
        words.bound(x, words.NOT_SET) for x in (span.minimum, span.target, span.maximum, span.limit)
    )
    can_bite = tr("no")
    if span.cut_possible:
        can_bite = tr("yes") if member.cut else tr("not ruled out")
    return Row([member.name or member.id, *ends, can_bite])


def _bar(member: MemberOutlook) -> Bar | None:
    span = member.range
    if span.target is None or span.maximum == "unbounded":
        return None
    low, high = Fraction(span.minimum), Fraction(span.maximum)
    target = min(max(Fraction(span.target), low), high)
    limit = None if span.limit is None else Fraction(span.limit)
    return Bar(
        member.name or member.id, [low, target - low, high - target], figure(high).content, limit
    )
