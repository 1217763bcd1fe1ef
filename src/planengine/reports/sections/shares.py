"""Shares and options: how many, and on which terms."""

from dataclasses import replace

from planengine.algebra.expressions import Number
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
from planengine.reports.ownership import shares_held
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
        held = [
            tranche
            for accounts in books.accounts_of(person)
            for member in filter(None, [accounts.system.member(person.id)])
            for tranche in accounts.running(member)
            if tranche.component.form != "cash"
        ]
        rows += [Row([words.name_of(person.member)]), *map(_row, held)] if held else []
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


def ownership(books: Books) -> Section:
    if not (guideline := books.company.ownership):
        return Section("", [])
    rows = [
        Row(
            [
                words.name_of(each.person.member),
                tr("{}", each.built_up_by),
                figure(each.target_share, PERCENT),
                figure(each.shares, COUNT),
                pay(each.value),
                words.UNKNOWN
                if each.share_of_salary is None
                else words.percentage(each.share_of_salary),
                _STATUSES[each.status],
            ]
        )
        for each in shares_held(books)
    ]
    valued = tr("At cost") if guideline.is_at_cost else tr("At market value")
    headings = tr("To build up by"), words.TARGET, tr("Shares held"), valued, tr("Of salary")
    columns = [Column(words.MEMBER), *words.right(*headings), Column(tr("Finding"))]
    note = tr("On {}. The target is a share of the yearly salary on that day.", books.span.last)
    blocks = [Table(columns, rows, notes=[note])] if rows else []
    return Section(tr("Share ownership"), blocks, guideline.source)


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
        _number(tranche, tranche.now.units.granted),
        words.NOTHING if award.ground else _earned(tranche),
        _term(tranche, units.exercise_price),
        _term(tranche, units.exercise_date),
    ]
    amount = pay(tranche.amount, _not_known(tranche))
    return Row([Cell(tranche_title(tranche), note), *cells, amount])


def _earned(tranche: Tranche) -> Cell:
    """An instalment with conditions of its own is earned only once it has vested."""
    now = tranche.now
    if not (now.units.earned and tranche.component.is_graded):
        return _number(tranche, now.units.earned)
    each = zip(now.units.earned, now.has_vested, now.award.portions, strict=True)
    settled = [units for units, has_vested, portion in each if has_vested or portion.has_lapsed]
    if not settled:
        return _not_known(tranche)
    cell = _number(tranche, settled)
    return cell if len(settled) == len(now.dues) else replace(cell, note=_SO_FAR)


def _number(tranche: Tranche, units: list[Number] | None) -> Cell:
    if units is None:
        return words.NOTHING
    return figure(None if tranche.lacks_data else in_all(units), COUNT, _not_known(tranche))


def _term(tranche: Tranche, rule: Rule | None) -> Cell:
    if not rule:
        return words.NOTHING
    value = None if tranche.lacks_data else tranche.member_year.scope().value_of(rule)
    return figure(value, rule.type, _not_known(tranche))


def _not_known(tranche: Tranche) -> Cell:
    return words.OPEN if tranche.has_data else words.UNKNOWN
