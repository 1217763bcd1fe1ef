"""What the figures rest on, beside the plan's rules and the files' values."""

from collections.abc import Iterator, Mapping

from planengine.document import words
from planengine.document.model import (
    Block,
    Bullets,
    Cell,
    Column,
    Heading,
    Paragraph,
    Row,
    Section,
    Table,
)
from planengine.language.wording import Shown
from planengine.pay.basis import Basis
from planengine.reports.books import Books
from planengine.reports.sections.system import title_of
from planengine.translation import cited, joined, tr

_READINGS = [
    Column(tr("Open question"), width=44),
    Column(tr("Reading used")),
    Column(words.CLAUSE, width=14),
]
_ASSUMPTIONS = [
    Column(tr("Assumed, where the document is silent")),
    Column(words.CLAUSE, width=14),
]
_DEFAULTS = [
    Column(tr("Not given, so the plan's default holds"), width=44),
    Column(tr("For")),
    Column(tr("Value"), "right", 14),
]


def section(books: Books) -> Section:
    """It lists what the calculation has met with so far, so build it last."""
    names = {person.id: words.name_of(person.member) for person in books.people}
    blocks: list[Block] = []
    for accounts in books.accounts:
        own = list(_blocks(accounts.basis, names))
        if own and len(books.accounts) > 1:
            blocks.append(Heading(title_of(accounts)))
        blocks += own
    problems = [
        x for each in books.accounts for x in (*each.basis.inputs.warnings, *each.basis.warnings)
    ]
    doubts = dict.fromkeys([*problems, *books.company.warnings, *books.doubts, *books.warnings])
    if doubts:
        told = [cited(x.message, x.place.briefly() if x.place else "") for x in doubts]
        blocks += [Heading(tr("Warnings")), Bullets(told)]
    return Section(tr("Readings and assumptions"), blocks)


def _blocks(basis: Basis, names: Mapping[str, str]) -> Iterator[Block]:
    plan = basis.plan
    if plan.note:
        yield Paragraph(plan.note)
    tables = (
        Table(_READINGS, list(_reading_rows(basis))),
        Table(_ASSUMPTIONS, [Row([each.text, each.source]) for each in plan.assumptions.values()]),
        Table(_DEFAULTS, list(_default_rows(basis, names))),
    )
    yield from (table for table in tables if table.rows)


def _reading_rows(basis: Basis) -> Iterator[Row]:
    chosen = {**basis.readings, **basis.readings_used}
    for name, reading in basis.plan.readings.items():
        if name in chosen:
            note = tr("{}: {}", reading.title, Shown(chosen[name], reading.type))
            yield Row([reading.question, Cell(reading.choices[chosen[name]], note), reading.source])


def _default_rows(basis: Basis, names: Mapping[str, str]) -> Iterator[Row]:
    for name, declared in {**basis.plan.inputs, **basis.plan.exit_inputs}.items():
        whose = [names[id_] for id_ in basis.on_default(name) if id_ in names]
        if whose:
            default = Shown(declared.default, declared.type)
            yield Row([declared.label or name, joined(", ", whose), default])
