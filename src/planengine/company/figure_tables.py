"""Reads the table of reported figures: one figure in each row, under fixed headings."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import takewhile

from planengine.errors import Place, refuse, suggest
from planengine.files.mentions import mentions_in
from planengine.files.nodes import MapNode
from planengine.files.sheets import Sheet, SheetRow, fold
from planengine.files.units import split_unit
from planengine.inputs.tables.labels import REPORTED_SHEET, is_reported_sheet
from planengine.translation import Text, in_each_language, tr

# Users' files bear these words, so they do not come from the catalogue.
HEADINGS = {
    "member": Text("Member", "Mitglied"),
    "year": Text("Year", "Jahr"),
    "kind": Text("Kind", "Art"),
    "amount": Text("Amount", "Betrag"),
    "payer": Text("Payer", "Gezahlt von"),
    "label": Text("Label", "Bezeichnung"),
    "award_year": Text("Award year", "Zusagejahr"),
    "part": Text("Part", "Zeitraum"),
    "component": Text("Component", "Bestandteil"),
    "note": Text("Note", "Hinweis"),
}
_KEYS = {fold(x): key for key, label in HEADINGS.items() for x in in_each_language(label)}
_KEYS |= {"id": "member", "value": "amount", "wert": "amount"}
_REQUIRED = ("year", "kind", "amount")


def entries_in_sheets(sheets: list[Sheet], file: str) -> list[MapNode]:
    """A workbook with several sheets holds them on the one that bears the name."""
    chosen = sheets if len(sheets) == 1 else [x for x in sheets if is_reported_sheet(x.name)]
    if not chosen:
        fix = tr("Name the sheet '{}'.", REPORTED_SHEET)
        raise refuse(tr("it is unclear which sheet holds the reported figures"), Place(file), fix)
    return [entry for sheet in chosen for entry in _entries(sheet)]


def _entries(sheet: Sheet) -> Iterator[MapNode]:
    rows = list(sheet.rows())
    titles = list(takewhile(_has_one_cell, rows[:-1]))
    remarks = [row for row in rows if row.at(0).startswith("#") or row in titles]
    table = [row for row in rows if row not in remarks]
    if not table:
        return
    header, *body = table
    columns, unit = _columns(sheet, header)
    sheet.check_widths(header, body)
    _refuse_units_elsewhere(sheet, remarks, body, columns)
    (notation,) = sheet.notations([[row.at(columns["amount"]) for row in body]])
    for row in body:
        stray = [at for at in row.filled() if not header.at(at)]
        if stray:
            place = sheet.place_of(row, stray[0])
            raise refuse(tr("this column has no heading"), place, tr("Head it with Note."))
        entry = MapNode(sheet.place(row.number, 0))
        entry.values = {key: sheet.scalar(row, at) for key, at in columns.items() if key != "note"}
        entry.values["amount"] = sheet.scalar(row, columns["amount"], replace(notation, unit=unit))
        yield entry


def _has_one_cell(row: SheetRow) -> bool:
    return len(row.filled()) == 1


def _columns(sheet: Sheet, header: SheetRow) -> tuple[dict[str, int], str]:
    """Where each key stands, and the unit in the amounts' heading."""
    columns: dict[str, int] = {}
    amounts_unit = ""
    for at, heading in header.filled().items():
        if heading.startswith("#"):
            continue
        name, unit = (heading, "") if fold(heading) in _KEYS else split_unit(heading)
        key, place = _KEYS.get(fold(name)), sheet.place_of(header, at)
        if key is None or (unit and key != "amount"):
            known = [each for label in HEADINGS.values() for each in in_each_language(label)]
            fix = tr("{} Start a title or a remark with #.", suggest(heading, known))
            raise refuse(tr("'{}' is not a heading of this table", heading[:100]), place, fix)
        if columns.setdefault(key, at) != at:
            raise refuse(tr("'{}' heads two columns", heading), place, tr("Keep one of the two."))
        amounts_unit = unit or amounts_unit
    for key in _REQUIRED:
        if key not in columns:
            message = tr("the column '{}' is missing", HEADINGS[key])
            raise refuse(message, sheet.place(header.number, 0), tr("Add it."))
    return columns, amounts_unit


def _refuse_units_elsewhere(
    sheet: Sheet, remarks: list[SheetRow], body: list[SheetRow], columns: dict[str, int]
) -> None:
    """Only the amounts' heading and the cell itself may scale an amount."""
    texts = [
        (sheet.name, sheet.whole),
        *((x.text, sheet.place_of_aside(x)) for x in sheet.asides()),
    ]
    others = set(columns.values()) - {columns.get("note"), columns.get("label")}
    for row in (*remarks, *body):
        cells = (at for at in row.filled() if row in remarks or at not in others)
        texts += [(row.at(at), sheet.place_of(row, at)) for at in cells]
    for text, place in texts:
        for each in mentions_in(text):
            if each.unit and each.unit.scale > 1 and not each.is_faint:
                fix = tr(
                    "Give a unit in the amounts' heading, as in 'Amount (T€)', or in the cell."
                )
                raise refuse(tr("'{}' is not applied to the amounts", each.text), place, fix)
