"""The findings of `validate`, as a page."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from pathlib import PurePath

from planengine.checks.findings import Status
from planengine.checks.outlook import MemberOutlook
from planengine.checks.validate import Detail, Finding, Validation
from planengine.language.wording import Language, Text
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
    Words,
)
from planengine.reports.page import to_html
from planengine.reports.words import figure, joined, sentence

STATUSES: dict[str, Cell] = {
    Status.NOT_MET: Cell(Text("Not met", "Nicht erfüllt"), tone="bad"),
    Status.WARNING: Cell(Text("Warning", "Warnung"), tone="warning"),
    Status.REVIEW: Cell(Text("For a person to judge", "Zu beurteilen"), tone="warning"),
    Status.EXPLAINED: Cell(Text("Declared departure", "Erklärte Abweichung")),
    Status.MET: Cell(Text("Met", "Erfüllt"), tone="good"),
    Status.NOT_APPLICABLE: Cell(Text("Not applicable", "Nicht einschlägig"), tone="quiet"),
}
_WEIGHTS = {
    "error": Text("consistency", "Stimmigkeit"),
    "doubt": Text("plausibility", "Plausibilität"),
    "duty": Text("legal duty", "gesetzliche Pflicht"),
    "should": Text("statutory “should”", "Soll-Vorschrift"),
    "recommendation": Text("recommendation", "Empfehlung"),
    "suggestion": Text("suggestion", "Anregung"),
}
_RESTS_ON = {
    "derived": Text("derived", "aus den Regeln abgeleitet"),
    "stated": Text("only stated", "nur angegeben"),
}
_FINDINGS = [
    Column(Text("Rule", "Regel"), width=36),
    Column(Text("Finding", "Feststellung")),
    Column(words.CLAUSE, width=13),
]
_RANGES = [
    Column(words.MEMBER),
    *(Column(x, "right") for x in (words.MINIMUM, words.TARGET, words.MAXIMUM, words.MAXIMUM_PAY)),
    Column(Text("Cut possible", "Kürzung möglich")),
]
_READINGS = [
    Column(words.MEMBER, width=22),
    Column(Text("Reading, and the inputs that show it", "Auslegung und Beispielwerte")),
    Column(Text("Largest difference found", "Größter gefundener Unterschied"), "right", 18),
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
    title = Text("Check of the remuneration system", "Prüfung des Vergütungssystems")
    notice = Text(results[0].notice, _NOTICE_IN_GERMAN)
    return to_html(Document(", ".join(map(_name, results)), title, notice, sections), language)


def _name(result: Validation) -> str:
    return result.plan or PurePath(result.file).name


def _sections(result: Validation) -> Iterator[Section]:
    by_status = {s: [each for each in result.findings if each.status == s] for s in STATUSES}
    verdict = Text("Passed", "Bestanden") if result.passed else Text("Failed", "Nicht bestanden")
    figures = [Cell(verdict, Text("Result", "Ergebnis"), "good" if result.passed else "bad")]
    for status in (Status.NOT_MET, Status.WARNING, Status.REVIEW, Status.MET):
        figures.append(Cell(str(len(by_status[status])), STATUSES[status].content))
    yield Section(Text("Summary", "Überblick"), [KeyFigures(figures), Paragraph(result.verdict)])
    departures = [each for each in result.findings if each.id in result.declare]
    not_judged = [each for each in result.findings if each.id in result.not_judged]

    def listed(*statuses: Status) -> Iterator[Section]:
        for status in statuses:
            if found := [each for each in by_status[status] if each not in departures + not_judged]:
                yield Section(STATUSES[status].content, [_table(found)])

    yield from listed(Status.NOT_MET, Status.WARNING, Status.REVIEW)
    if departures:
        title = Text("Departures to declare", "Zu erklärende Abweichungen vom Kodex")
        yield Section(title, [_table(departures)], "§ 161 AktG")
    if not_judged:
        title = Text("Recommendations not judged", "Nicht beurteilte Empfehlungen")
        yield Section(title, [_table(not_judged)], "§ 161 AktG")
    if result.members:
        yield _outlook(result)
    yield from listed(Status.EXPLAINED, Status.MET, Status.NOT_APPLICABLE)


def _table(findings: list[Finding]) -> Table:
    rows = []
    for each in findings:
        about: list[Words] = [each.source, _WEIGHTS[each.weight], _RESTS_ON[each.basis], each.id]
        rule = Cell(each.title, joined(" · ", about))
        details: Sequence[Detail | Finding] = each.details or [each]
        for index, found in enumerate(details):
            line = sentence("line {}", "Zeile {}", str(found.line)) if found.line else ""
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
        legend: list[Words] = [
            words.MINIMUM,
            Text("up to target", "bis zum Ziel"),
            Text("up to the maximum", "bis zum Maximum"),
        ]
        note = Text(
            "A red stroke marks the limit.", "Ein roter Strich markiert die Maximalvergütung."
        )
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
        caption_ = Text("What another reading is worth", "Wirkung anderer Auslegungen")
        blocks.append(Table(_READINGS, readings, caption_))
    en, de = "What {} can pay, before any cut", "Bandbreite {} vor Kürzung"
    return Section(sentence(en, de, str(result.year)), blocks)


def _range(member: MemberOutlook) -> Row:
    span = member.range
    ends = (
        words.bound(x, words.NOT_SET) for x in (span.minimum, span.target, span.maximum, span.limit)
    )
    can_bite = Text("no", "nein")
    if span.cut_possible:
        can_bite = (
            Text("yes", "ja") if member.cut else Text("not ruled out", "nicht ausgeschlossen")
        )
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
