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
    Column(
        tr("Not given, so the plan's default holds"),
        width=44,
    ),
    Column(tr("For")),
    Column(tr("Value"), "right", 14),
]


def section(books: Books) -> Section:
    """Build it last: it tells of what has been calculated so far."""
    names = {person.id: words.name_of(person.member) for person in books.people}
    blocks: list[Block] = []
    for accounts in books.accounts:
        own = list(_blocks(accounts.basis, names))
        blocks += [Heading(title_of(accounts)), *own] if own and books.accounts[1:] else own
    problems = [
        x for each in books.accounts for x in (*each.basis.inputs.warnings, *each.basis.warnings)
    ]
    if doubts := dict.fromkeys(
        [*problems, *books.company.warnings, *books.doubts, *books.warnings]
    ):
        told = [cited(x.message, x.place.briefly() if x.place else "") for x in doubts]
        blocks += [Heading(tr("Warnings")), Bullets(told)]
    return Section(tr("Readings and assumptions"), blocks)


def _blocks(basis: Basis, names: Mapping[str, str]) -> Iterator[Block]:
    plan, chosen = basis.plan, {**basis.readings, **basis.readings_used}
    if plan.note:
        yield Paragraph(plan.note)
    readings = [
        Row(
            [
                each.question,
                Cell(
                    each.choices[chosen[name]],
                    tr("{}: {}", each.title, Shown(chosen[name], each.type)),
                ),
                each.source,
            ]
        )
        for name, each in plan.readings.items()
        if name in chosen
    ]
    assumptions = [Row([each.text, each.source]) for each in plan.assumptions.values()]
    defaults = [
        Row(
            [
                each.label or name,
                joined(", ", (names[id_] for id_ in used)),
                Shown(each.default, each.type),
            ]
        )
        for name, each in {**plan.inputs, **plan.exit_inputs}.items()
        if (used := [id_ for id_ in basis.on_default(name) if id_ in names])
    ]
    tables = (
        Table(_READINGS, readings),
        Table(_ASSUMPTIONS, assumptions),
        Table(_DEFAULTS, defaults),
    )
    yield from (table for table in tables if table.rows)
