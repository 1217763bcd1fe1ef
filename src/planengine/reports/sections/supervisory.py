"""The supervisory board's pay: its rules, and one row for each member."""

from collections.abc import Iterator, Sequence

from planengine.document import words
from planengine.document.model import Block, Cell, Column, Heading, Paragraph, Row, Section, Table
from planengine.document.words import pay
from planengine.language.supervisory import WAIVES
from planengine.reports.books import Books, PayStatement
from planengine.reports.pay_lines import PayLine, sum_of_totals
from planengine.reports.sections import granted, system
from planengine.reports.sections.statements import own_words
from planengine.translation import joined, tr

_HEADINGS = {
    "salary": tr("Fixed fee"),
    "committee": tr("Committees"),
    "attendance": tr("Attendance"),
    "variable": tr("Variable"),
    "other": tr("Other"),
}


def section(books: Books) -> Section:
    statements = books.listed["supervisory"]
    if not statements:
        return Section("", [])
    plans = [each for each in books.of_supervisory if each.serving]
    blocks: list[Block] = []
    for accounts in plans:
        if len(plans) > 1:
            blocks.append(Heading(system.title_of(accounts)))
        blocks += system.provisions(accounts, system.STRATEGY, ("components",))
    blocks += own_words(books, "supervisory")
    if any(x.system.granted == "paid" or x.system.counts for x in books.of_supervisory):
        blocks += map(Paragraph, granted.when_pay_counts(books.of_supervisory))
    else:
        blocks.append(
            Paragraph(tr("Fees count in the year of the service, whenever they are paid."))
        )
    blocks.append(_table(books, statements))
    title = words.supervisory_pay(books.of_supervisory[0].plan)
    return Section(title, blocks, words.item_of_statute(1), tab=tr("Supervisory board"))


def _column_of(line: PayLine) -> str:
    if line.kind in _HEADINGS:
        return line.kind
    return "variable" if line.group == "variable" else "other"


def _table(books: Books, statements: Sequence[PayStatement]) -> Table:
    used = {_column_of(line) for each in statements for line in each.pay}
    kinds = [kind for kind in _HEADINGS if kind in used]
    before = books.totals_of_year_before(statements)
    mandates = dict(books.noted_figures("group_mandates"))
    has_before = any(each is not None for each in before.values())

    def cells(summed: Sequence[PayStatement]) -> Iterator[Cell]:
        whole = sum_of_totals([each.total for each in summed])
        for kind in kinds:
            lines = [line for each in summed for line in each.pay if _column_of(line) == kind]
            share = granted.share_of(lines, whole).content if len(summed) <= 1 else ""
            yield Cell(granted.amount_of(lines).content, share)
        yield pay(whole)
        if has_before:
            earlier = [before[each] for each in summed if each in before]
            yield pay(sum_of_totals(earlier)) if earlier else words.NOTHING
        if mandates:
            fees = [mandates[each.person] for each in summed if each.person in mandates]
            yield pay(sum_of_totals(fees)) if fees else words.NOTHING

    rows = [Row([_name(books, each), *cells([each])]) for each in statements]
    rows.append(Row([tr("Total"), *cells(statements)], "strong"))
    headings = [*(_HEADINGS[kind] for kind in kinds), tr("Total {}", books.year)]
    notes = list(_notes(books, statements))
    if has_before:
        headings.append(tr("Total {}", books.year - 1))
        notes.append(tr("The sum for {} covers only the members listed here.", books.year - 1))
    if mandates:
        headings.append(tr("Group mandates"))
        notes.append(tr("Fees for mandates in other group companies are not in the total."))
    return Table([Column(words.MEMBER), *words.right(*headings)], rows, granted.TITLE, notes)


def _name(books: Books, statement: PayStatement) -> Cell:
    member = statement.person.member
    since = tr("from {}", member.start) if books.span.first < member.start else ""
    until = tr("to {}", member.office_ended) if member.office_ended <= books.span.last else ""
    office = granted.offices(books, statement.person)
    return Cell(words.name_of(member), joined(", ", [office, joined(" ", [since, until])]))


def _notes(books: Books, statements: Sequence[PayStatement]) -> Iterator[str]:
    for each in statements:
        member = each.person.member
        days = [books.span.first, *(x.since for x in member.terms if x.since in books.span)]
        waivers = (member.terms_on(day).facts.get(WAIVES) for day in days)
        remarks = [tr("waived the fees")] if any(x and x.value for x in waivers) else []
        remarks += [tr("{}: {}", x.label, x.remark) for x in each.lines if x.remark]
        remarks += [gap.what for gap in each.gaps]
        payers = dict.fromkeys(line.payer for line in each.pay if line.payer)
        remarks += [tr("includes pay from {}", payer) for payer in payers]
        if remarks:
            yield tr("{}: {}.", words.name_of(member), joined("; ", remarks))
