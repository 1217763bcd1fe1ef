"""Shares and options: how many, and on which terms."""

from dataclasses import replace

from planengine.algebra.terms import Value
from planengine.description.components import FORMS
from planengine.document import words
from planengine.document.model import Block, Cell, Column, Paragraph, Row, Section, Table
from planengine.document.words import figure
from planengine.language.components import Component
from planengine.language.rules import Rule
from planengine.language.types import COUNT
from planengine.pay.holdings import in_all
from planengine.pay.tranche import Tranche
from planengine.reports.accounts import Accounts
from planengine.translation import cited, joined, tr

_HEADINGS = [
    tr("Granted"),
    tr("Earned"),
    tr("Exercise price"),
    tr("Exercise date"),
]
_SO_FAR = tr("so far")
_NO_SHARES = tr("The plan grants neither shares nor options.")


def section(accounts: Accounts) -> Section:
    rows = []
    for member in accounts.members:
        if held := [each for each in accounts.running(member) if each.component.form != "cash"]:
            rows += [Row([words.name_of(member)]), *map(_row, held)]
    instruments = [each for each in accounts.plan.components.values() if each.form != "cash"]
    block: Block = Paragraph(_NO_SHARES)
    if rows:
        columns = [Column(tr("Tranche")), *(Column(each, "right") for each in _HEADINGS)]
        notes = [tr("{}: {}. {}", cited(x.title, x.source), _form(x), x.text) for x in instruments]
        block = Table([*columns, Column(words.AMOUNT, "right")], rows, notes=notes)
    elif instruments:
        block = Paragraph(tr("None were granted or outstanding in {}.", accounts.year))
    title = tr("Shares and options")
    return Section(title, [block], words.item_of_statute(3))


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
    amount = figure(tranche.amount, otherwise=_not_known(tranche))
    return Row([Cell(tranche.title, note), *cells, amount])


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


def _number(tranche: Tranche, units: list[Value] | None) -> Cell:
    if units is None:
        return words.NOTHING
    return figure(None if tranche.is_uncharted else in_all(units), COUNT, _not_known(tranche))


def _term(tranche: Tranche, rule: Rule | None) -> Cell:
    if not rule:
        return words.NOTHING
    value = None if tranche.is_uncharted else tranche.of.scope().value_of(rule)
    return figure(value, rule.type, _not_known(tranche))


def _not_known(tranche: Tranche) -> Cell:
    return words.OPEN if tranche.has_data else words.UNKNOWN
