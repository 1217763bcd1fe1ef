"""What the year's awards could have come to, and what they did."""

from dataclasses import replace
from decimal import Decimal

from quicktions import Fraction

from planengine.algebra import ops
from planengine.analysis.ranges import ComponentRange, Range, open_basis, pay_ranges
from planengine.document import words
from planengine.document.model import Block, Cell, Column, Paragraph, Row, Section, Table
from planengine.document.words import OPEN, pay
from planengine.inputs.model import Member
from planengine.reports.accounts import Accounts
from planengine.reports.books import Books
from planengine.reports.sections.summary import mix_chart
from planengine.reports.sections.system import title_of
from planengine.translation import cited, joined, tr

_TITLE = tr("Minimum, target and maximum")
_COLUMNS = [
    Column(words.COMPONENT),
    *(Column(each, "right", 15) for each in (words.MINIMUM, words.TARGET, words.MAXIMUM)),
    Column(tr("Awarded"), "right", 15),
]


def section(books: Books) -> Section:
    """The ranges of the members in office. In a year that plans share, each has its table."""
    tables: list[Block] = []
    targets: dict[str, list[tuple[str, Fraction | None]]] = {}
    people = [each.person for each in books.listed["management"]]
    ranges = {x: _ranges(x, [each.id for each in people]) for x in books.of_management}
    for person in people:
        own = [each for each in books.accounts_of(person) if person.id in ranges[each]]
        for accounts in own:
            member, whole = accounts.system.member(person.id), ranges[accounts][person.id]
            assert member
            caption = cited(words.name_of(member), title_of(accounts) if len(own) > 1 else "")
            tables.append(replace(_table(accounts, member, whole), caption=caption))
            kinds = {name: each.kind for name, each in accounts.plan.components.items()}
            amounts = [
                (kinds[name], _exact(each.target)) for name, each in whole.components.items()
            ]
            targets.setdefault(words.name_of(member), []).extend(amounts)
    introduction = tr(
        "The awards for {}, whenever they are paid. Minimum and maximum hold for every"
        " outcome, before any cut under the maximum remuneration. The last column is after it.",
        str(books.year),
    )
    if any(x.is_reported for each in books.listed["management"] for x in each.lines):
        introduction = joined(
            " ", [introduction, tr("Pay outside these components is not in here.")]
        )
    blocks = [
        Paragraph(introduction),
        *mix_chart(tr("Pay mix at target"), targets.items()),
        *tables,
    ]
    return Section(_TITLE, blocks if tables else [], tab=tr("Target pay"))


def _ranges(accounts: Accounts, ids: list[str]) -> dict[str, Range]:
    basis, year = accounts.basis, accounts.year
    serving = [member.id for member in accounts.serving if member.id in ids]
    if not serving:
        return {}
    outcomes_open = open_basis(basis.plan, accounts.inputs_at_year_end(), year, basis.readings)
    return pay_ranges(outcomes_open, year, serving)


def _table(accounts: Accounts, member: Member, whole: Range) -> Table:
    group, member_year = accounts.this_year(member)
    awarded = {name: group.payable(member_year, name) for name in accounts.plan.components}
    rows = [
        Row([accounts.plan.components[name].title, *_span(each), pay(awarded[name], OPEN)])
        for name, each in whole.components.items()
        if each.maximum != 0 or each.target
    ]
    total = pay(ops.total(list(awarded.values())), OPEN)
    rows.append(Row([words.TOTAL, *_span(whole), total], "strong"))
    note = words.not_varied([whole.assumed])
    return Table(_COLUMNS, rows, notes=[note] if note else [])


def _span(each: Range | ComponentRange) -> list[Cell]:
    return [
        pay(each.minimum),
        pay(each.target, words.NOT_SET),
        words.UNBOUNDED if isinstance(each.maximum, str) else pay(each.maximum),
    ]


def _exact(amount: Decimal | None) -> Fraction | None:
    return None if amount is None else Fraction(amount)
