"""What the figures rest on, beside the plan's rules and the files' values."""

from collections.abc import Iterator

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


def section(basis: Basis) -> Section:
    """Build it last: it tells of what has been calculated on `basis` so far."""
    return Section(tr("Readings and assumptions"), list(_blocks(basis)))


def _blocks(basis: Basis) -> Iterator[Block]:
    plan, chosen = basis.plan, {**basis.readings, **basis.readings_used}
    names = {member.id: words.name_of(member) for member in basis.inputs.members}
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
        if (used := basis.on_default(name))
    ]
    tables = (
        Table(_READINGS, readings),
        Table(_ASSUMPTIONS, assumptions),
        Table(_DEFAULTS, defaults),
    )
    yield from (table for table in tables if table.rows)
    if doubts := (*basis.inputs.warnings, *basis.warnings):
        yield Heading(tr("Warnings"))
        yield Bullets([cited(x.message, x.place.briefly() if x.place else "") for x in doubts])
