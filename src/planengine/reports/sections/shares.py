"""Shares and options: how many, and on which terms."""

from planengine.language.wording import Text
from planengine.reports import words
from planengine.reports.accounts import Accounts, Tranche
from planengine.reports.document import Block, Cell, Column, Paragraph, Row, Section, Table
from planengine.reports.words import figure, joined, sentence

_FORMS = {
    "shares": Text("shares", "Aktien"),
    "options": Text("options", "Optionen"),
    "virtual_shares": Text("virtual shares, settled in cash", "virtuelle Aktien mit Barausgleich"),
}
_UNITS = {
    "granted": Text("Granted", "Zugeteilt"),
    "earned": Text("Earned", "Erdient"),
    "exercise_price": Text("Exercise price", "Ausübungspreis"),
    "exercise_date": Text("Exercise date", "Ausübungsdatum"),
}
_NO_SHARES = Text(
    "The plan grants neither shares nor options.",
    "Das System sieht keine Aktien oder Optionen vor.",
)


def section(accounts: Accounts) -> Section:
    rows = []
    for member in accounts.members:
        if held := [each for each in accounts.running(member) if each.component.form in _FORMS]:
            rows += [Row([words.name_of(member)]), *map(_row, held)]
    instruments = [each for each in accounts.plan.components.values() if each.form in _FORMS]
    block: Block = Paragraph(_NO_SHARES)
    if rows:
        columns = [Column(Text("Tranche")), *(Column(each, "right") for each in _UNITS.values())]
        notes = [
            sentence("{}: {}. {}", "", words.cited(x.title, x.source), _FORMS[x.form], x.text)
            for x in instruments
        ]
        block = Table([*columns, Column(words.AMOUNT, "right")], rows, notes=notes)
    elif instruments:
        en, de = "None were granted or outstanding in {}.", "{} gab es weder Zusagen noch Bestände."
        block = Paragraph(sentence(en, de, str(accounts.year)))
    title = Text("Shares and options", "Aktien und Aktienoptionen")
    return Section(title, [block], words.item_of_statute(3))


def _row(tranche: Tranche) -> Row:
    ground = tranche.award.ground
    label = Cell(tranche.title, joined(", ", [words.FORFEITED, ground.source]) if ground else "")
    units = (_unit(tranche, name) for name in _UNITS)
    return Row([label, *units, figure(tranche.amount, otherwise=_not_known(tranche))])


def _unit(tranche: Tranche, name: str) -> Cell:
    rule = tranche.component.units.get(name)
    if not rule or (name == "earned" and tranche.award.ground):
        return words.NOTHING
    value = None if tranche.is_uncharted else tranche.of.scope().value_of(rule)
    return figure(value, rule.type, _not_known(tranche))


def _not_known(tranche: Tranche) -> Cell:
    return words.OPEN if tranche.has_data else words.UNKNOWN
