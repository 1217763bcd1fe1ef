"""The findings of `validate`."""

from collections.abc import Iterator, Sequence
from pathlib import PurePath

from planengine.checks.findings import RestsOn, Status
from planengine.checks.validate import Finding, Validation
from planengine.document import words
from planengine.document.model import (
    Block,
    Cell,
    Document,
    Heading,
    Paragraph,
    PlanLine,
    Section,
    TitledText,
    Verbatim,
)
from planengine.layouts import outlook
from planengine.translation import cited, joined, tr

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
_RESTS_ON = {"derived": tr("derived"), "stated": tr("only stated")}


def document(results: Sequence[Validation], *, lists_met: bool, in_full: bool) -> Document:
    """`in_full` adds the rules' ids, and the inputs that show each figure."""
    sections: list[Section] = []
    for result in results:
        own = [each for each in _Findings(result, lists_met, in_full).sections() if each.blocks]
        if len(results) > 1:  # one section for each plan
            blocks: list[Block] = []
            for each in own:
                if each.title:
                    blocks.append(Heading(each.title))
                blocks += each.blocks
            own = [Section(_name(result), blocks, new_page=bool(sections))]
        sections += own
    first = results[0]
    title = tr("Check of the remuneration system")
    sections.append(Section(words.NOTE, [Paragraph(first.notice, "quiet")]))
    if len(results) == 1 and first._company:
        return Document(first._company, title, cited(first._title, _name(first)), sections)
    return Document(", ".join(map(_name, results)), title, "", sections)


def _name(result: Validation) -> str:
    return result.plan or PurePath(result.file).name


class _Findings:
    def __init__(self, result: Validation, lists_met: bool, in_full: bool) -> None:
        self.result, self.in_full = result, in_full
        self.lists_met = lists_met or in_full
        self.departures = [each for each in result.findings if each.id in result.declare]
        self.not_judged = [each for each in result.findings if each.id in result.not_judged]
        self.rest = [x for x in result.findings if x not in self.departures + self.not_judged]

    def sections(self) -> Iterator[Section]:
        result = self.result
        not_met = self._with_status(Status.NOT_MET)
        yield Section("", [Paragraph(result.verdict, "good" if result.passed else "bad")])
        yield self._section(tr("To fix"), [each for each in not_met if each.fails()])
        yield self._section(tr("Warnings"), self._with_status(Status.WARNING))
        yield self._section(tr("For a person to judge"), self._with_status(Status.REVIEW))
        suggestions = [each for each in not_met if not each.fails()]
        yield self._section(
            tr("Suggestions not followed"), suggestions + self._with_status(Status.EXPLAINED)
        )
        yield self._section(tr("Departures to declare under § 161 AktG"), self.departures)
        yield self._not_judged()
        yield outlook.section(result, self.in_full)
        yield from self._met()

    def _with_status(self, status: Status) -> list[Finding]:
        return [each for each in self.rest if each.status == status]

    def _met(self) -> Iterator[Section]:
        met, others = self._with_status(Status.MET), self._with_status(Status.NOT_APPLICABLE)
        if self.lists_met:
            yield self._section(tr("Met"), met)
            yield self._section(tr("Not applicable"), others)
        elif met:
            count = tr(
                "Rules met: {}, of which {} only by the plan's own statements."
                " Not applicable: {}. --all lists them.",
                len(met),
                sum(each.basis == RestsOn.STATED for each in met),
                len(others),
            )
            yield Section(tr("Met"), [Paragraph(count)])

    def _not_judged(self) -> Section:
        """The rules on which the plan is silent share one paragraph."""
        silent = [] if self.lists_met else [x for x in self.not_judged if x._is_silence]
        blocks = [x for each in self.not_judged if each not in silent for x in self._blocks(each)]
        if silent:
            rules = ", ".join(each.source.split()[0] for each in silent)
            blocks.append(
                Paragraph(tr("The plan says nothing on {}. --all says what to add.", rules))
            )
        return Section(tr("Not judged: § 161 AktG may need these too"), blocks)

    def _section(self, title: str, findings: list[Finding]) -> Section:
        return Section(title, [block for each in findings for block in self._blocks(each)])

    def _blocks(self, finding: Finding) -> Iterator[Block]:
        about = [_WEIGHTS[finding.weight], _RESTS_ON[finding.basis]]
        needs_work = finding.status in (Status.NOT_MET, Status.WARNING, Status.REVIEW)
        if finding.line and not finding.details and (needs_work or self.in_full):
            about.append(tr("line {}", finding.line))
        # A departure is declared under its rule's id.
        if self.in_full or (needs_work and finding in self.departures + self.not_judged):
            about.append(finding.id)
        lines = [Cell(tr("Rule: {}.", finding.title), tone="quiet")]
        if not finding.details:
            lines.append(Cell(finding.message, tr("To do: {}", finding.fix) if finding.fix else ""))
        lines.append(Cell("", joined(" · ", about)))
        clause = tr("clause {}", finding.clause) if finding.clause else ""
        title = finding.source or tr("Plan file")
        tone = STATUSES[finding.status].tone
        link = PlanLine(finding.line) if finding.line and not finding.details else None
        yield TitledText(title, lines, clause, tone, link)
        for each in finding.details:
            is_in_the_plan = each._file == self.result.file
            yield Verbatim(each.text, PlanLine(each.line) if each.line and is_in_the_plan else None)


def records(results: Sequence[Validation]) -> Iterator[Sequence[object]]:
    yield "file", "id", "status", "weight", "source", "clause", "line", "message", "fix", "basis"
    for result in results:
        for each in result.findings:
            rule = result.file, each.id, each.status, each.weight, each.source, each.clause
            for detail in each.details or [each]:
                yield *rule, detail.line, detail.message, detail.fix, each.basis
