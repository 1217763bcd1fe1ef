"""Shares and options: how many, and on which terms."""

from dataclasses import replace

from planengine.algebra.expressions import Number
from planengine.company.model import Person
from planengine.description.components import FORMS
from planengine.document import words
from planengine.document.model import Block, Cell, Column, Paragraph, Row, Section, Table
from planengine.document.words import figure, pay
from planengine.language.components import Component
from planengine.language.rules import Rule
from planengine.language.types import COUNT, PERCENT
from planengine.pay.holdings import in_all
from planengine.pay.tranche import Tranche
from planengine.reports.books import Books
from planengine.reports.ownership import SharesHeld, shares_held
from planengine.reports.pay_lines import tranche_title
from planengine.reports.sections.statements import own_words
from planengine.translation import cited, joined, tr

_HEADINGS = [
    tr("Granted"),
    tr("Earned"),
    tr("Exercise price"),
    tr("Exercise date"),
]
_SO_FAR = tr("so far")
_STATUSES = {
    "met": Cell(tr("target reached"), tone="good"),
    "building_up": Cell(tr("building up")),
    "not_met": Cell(tr("target missed"), tone="bad"),
    "unknown": words.UNKNOWN,
}
_NO_SHARES = tr("The plan grants neither shares nor options.")


def section(books: Books) -> Section:
    rows = []
    for person in books.in_report:
        held = _tranches_in_units(books, person)
        if held:
            rows += [Row([words.name_of(person.member)]), *map(_row, held)]
    plans = [each.plan for each in books.accounts if each.members]
    instruments = [x for plan in plans for x in plan.components.values() if x.form != "cash"]
    block: Block = Paragraph(_NO_SHARES)
    if rows:
        columns = [Column(tr("Tranche")), *words.right(*_HEADINGS, words.AMOUNT)]
        notes = [tr("{}: {}. {}", cited(x.title, x.source), _form(x), x.text) for x in instruments]
        block = words.without_empty_columns(Table(columns, rows, notes=[*dict.fromkeys(notes)]))
    elif instruments:
        block = Paragraph(tr("None were granted or outstanding in {}.", books.year))
    blocks = [block, *own_words(books, "share_changes")]
    return Section(tr("Shares and options"), blocks, words.item_of_statute(3))


def _tranches_in_units(books: Books, person: Person) -> list[Tranche]:
    found = []
    for accounts in books.accounts_of(person):
        member = accounts.system.member(person.id)
        if member:
            found += [
                each for each in accounts.running_tranches(member) if each.component.form != "cash"
            ]
    return found


def ownership(books: Books) -> Section:
    guideline = books.company.ownership
    if not guideline:
        return Section("", [])
    rows = [_holding_row(each) for each in shares_held(books)]
    valued = tr("At cost") if guideline.is_at_cost else tr("At market value")
    headings = tr("To build up by"), words.TARGET, tr("Shares held"), valued, tr("Of salary")
    columns = [Column(words.MEMBER), *words.right(*headings), Column(tr("Finding"))]
    note = tr("On {}. The target is a share of the yearly salary on that day.", books.span.last)
    blocks = [Table(columns, rows, notes=[note])] if rows else []
    return Section(tr("Share ownership"), blocks, guideline.source)


def _holding_row(held: SharesHeld) -> Row:
    share = held.share_of_salary
    return Row(
        [
            words.name_of(held.person.member),
            tr("{}", held.built_up_by),
            figure(held.target_share, PERCENT),
            figure(held.shares, COUNT),
            pay(held.value),
            words.UNKNOWN if share is None else words.percentage(share),
            _STATUSES[held.status],
        ]
    )


def _form(component: Component) -> str:
    form, months = FORMS[component.form], component.units.locked_months
    return tr("{}, with a lock-up of {} months", form, months) if months else form


def _row(tranche: Tranche) -> Row:
    award, units = tranche.award, tranche.component.units
    note: str = ""
    if award.ground:
        note = joined(", ", [words.FORFEITED, award.ground.source])
    elif award.partial_grounds():
        note = joined(", ", [words.PARTLY_FORFEITED, award.partial_grounds()[0].source])
    cells = [
        _units_cell(tranche, tranche.now.units.granted),
        words.NOTHING if award.ground else _earned(tranche),
        _rule_cell(tranche, units.exercise_price),
        _rule_cell(tranche, units.exercise_date),
    ]
    amount = pay(tranche.amount, _not_known(tranche))
    return Row([Cell(tranche_title(tranche), note), *cells, amount])


def _earned(tranche: Tranche) -> Cell:
    """An instalment with conditions of its own is earned only once it has vested."""
    now = tranche.now
    if not (now.units.earned and tranche.component.is_graded):
        return _units_cell(tranche, now.units.earned)
    parts = zip(now.units.earned, now.has_vested, now.award.portions, strict=True)
    settled = [units for units, has_vested, portion in parts if has_vested or portion.has_lapsed]
    if not settled:
        return _not_known(tranche)
    cell = _units_cell(tranche, settled)
    return cell if len(settled) == len(now.dues) else replace(cell, note=_SO_FAR)


def _units_cell(tranche: Tranche, units: list[Number] | None) -> Cell:
    if units is None:
        return words.NOTHING
    return figure(None if tranche.lacks_data else in_all(units), COUNT, _not_known(tranche))


def _rule_cell(tranche: Tranche, rule: Rule | None) -> Cell:
    if not rule:
        return words.NOTHING
    value = None if tranche.lacks_data else tranche.member_year.scope().number(rule)
    return figure(value, rule.type, _not_known(tranche))


def _not_known(tranche: Tranche) -> Cell:
    return words.OPEN if tranche.has_data else words.UNKNOWN
