"""What the year's awards could have come to, and what they did."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction

from planengine.algebra import ops
from planengine.analysis.ranges import ComponentRange, Range, open_basis, pay_ranges
from planengine.document import words
from planengine.document.model import Block, Cell, Column, Paragraph, Row, Section, Table
from planengine.document.words import OPEN, figure
from planengine.inputs.model import Member
from planengine.reports.accounts import Accounts
from planengine.reports.sections.summary import mix_chart
from planengine.translation import tr

_TITLE = tr("Minimum, target and maximum")
_COLUMNS = [
    Column(words.COMPONENT),
    *(Column(each, "right", 15) for each in (words.MINIMUM, words.TARGET, words.MAXIMUM)),
    Column(tr("Awarded"), "right", 15),
]


def section(accounts: Accounts) -> Section:
    return Section(_TITLE, list(_blocks(accounts)), tab=tr("Target pay"))


def _blocks(accounts: Accounts) -> Iterator[Block]:
    if not accounts.serving:
        return
    basis, year, components = accounts.basis, accounts.year, accounts.plan.components
    outcomes_open = open_basis(basis.plan, accounts.inputs_at_year_end(), year, basis.readings)
    ranges = pay_ranges(outcomes_open, year, [member.id for member in accounts.serving])
    yield Paragraph(
        tr(
            "The awards for {}, whenever they are paid. Minimum and maximum hold for every"
            " outcome, before any cut under the maximum remuneration. The last column is after it.",
            str(year),
        )
    )
    targets = [
        (
            words.name_of(member),
            {components[n]: _exact(x.target) for n, x in ranges[member.id].components.items()},
        )
        for member in accounts.serving
    ]
    yield from mix_chart(tr("Pay mix at target"), list(targets))
    yield from (_table(accounts, member, ranges[member.id]) for member in accounts.serving)


def _table(accounts: Accounts, member: Member, whole: Range) -> Table:
    group, of = accounts.this_year(member)
    awarded = {name: group.payable(of, name) for name in accounts.plan.components}
    rows = [
        Row(
            [
                accounts.plan.components[name].title,
                *_span(each),
                figure(awarded[name], otherwise=OPEN),
            ]
        )
        for name, each in whole.components.items()
        if each.maximum != 0 or each.target
    ]
    total = figure(ops.total(list(awarded.values())), otherwise=OPEN)
    rows.append(Row([words.TOTAL, *_span(whole), total], "strong"))
    notes = list(filter(None, [words.not_varied([whole.assumed])]))
    return Table(_COLUMNS, rows, words.name_of(member), notes=notes)


def _span(each: Range | ComponentRange) -> list[Cell]:
    return [
        figure(each.minimum),
        figure(each.target, otherwise=words.NOT_SET),
        words.bound(each.maximum),
    ]


def _exact(amount: Decimal | None) -> Fraction | None:
    return None if amount is None else Fraction(amount)
