"""Sorts what stands under a header: rows of values from rows of text, figures from remarks."""

import re
from collections.abc import Collection, Sequence

from planengine.errors import refuse
from planengine.files.cells import merged_from
from planengine.files.mentions import mentions_in, says_only_units
from planengine.files.nodes import NOT_AVAILABLE
from planengine.files.sheets import SheetRow
from planengine.files.units import NO_UNIT, read_unit
from planengine.inputs.tables.head import Head, is_value
from planengine.inputs.tables.header import Header, TableLayout
from planengine.inputs.tables.headings import REMARKS
from planengine.translation import in_each_language, tr

_TOTAL = re.compile(
    r"(?i)\b(?:(?:ins)?gesamt(?:ergebnis|betrag)?|\w*summe|(?:sub)?total|sum)\b|^[Σ∑*]+$"
)
_PLAIN_VALUE = re.compile(r"[0-9][0-9.,/-]*")
_UNIT_LABEL = re.compile(r"(?i)in|angaben|beträge|werte|amounts|.*:")


class RowSorter:
    """`labels_at` are the columns that say what a row is about; `figures_at` hold its values."""

    def __init__(
        self,
        head: Head,
        header: Header,
        labels_at: Collection[int],
        figures_at: Collection[int],
    ) -> None:
        self.head, self.header = head, header
        self.labels_at, self.figures_at = labels_at, figures_at
        self.keys = head.keys(header.row.cells)
        self.names_run_down = header.layout is not TableLayout.RECORD_PER_ROW

    def sort(self, rows: Sequence[SheetRow]) -> tuple[list[SheetRow], list[SheetRow]]:
        """The rows that hold values, and those that hold only text."""
        values: list[SheetRow] = []
        texts: list[SheetRow] = []
        has_merges = not self.head.sheet.separator
        for row in rows:
            if self._is_text(row) or (not values and self._qualifies_header(row)):
                texts.append(row)
            else:
                values.append(self._without_stray_copies(row) if has_merges else row)
        return values, texts

    def _is_text(self, row: SheetRow) -> bool:
        if row.cells[0].startswith("#") or self._is_total(row) or self.head.is_about_the_sheet(row):
            return True
        if not self.names_run_down and any(map(_PLAIN_VALUE.fullmatch, row.cells)):
            return False  # the usual row, told quickly
        own = row.own()
        labels = [row.at(at) for at in self.labels_at if row.at(at)]
        is_alone = len(own) == 1 and not self.head.names_input(labels)
        if self.names_run_down and self._names_something(labels) and not is_alone:
            return False
        if self._repeats_header(row):
            return True
        if any(map(is_value, own.values())) or any(map(self.head.year, labels)):
            return False
        if any(self._is_from_above(row, at) for at in self.labels_at):
            return False
        return self._is_caption(row, own, labels)

    def _qualifies_header(self, row: SheetRow) -> bool:
        """Words right under the years, such as 'Prognose' or 'geprüft'."""
        has_label = any(row.at(at) for at in self.labels_at)
        return self.names_run_down and not has_label and not any(map(is_value, row.own().values()))

    def _is_caption(self, row: SheetRow, own: dict[int, str], labels: list[str]) -> bool:
        among_figures = {at: text for at, text in own.items() if at in self.figures_at}
        if len(own) == 1 and (mentions_in(*own.values()) or any(map(merged_from, row.cells))):
            return True
        if not among_figures:
            return len(own) == 1 or self.names_run_down or not labels
        may_hold_units = self.names_run_down or all(map(self._is_unit_label, labels))
        return may_hold_units and any(map(_is_unit, among_figures.values()))

    def _names_something(self, labels: list[str]) -> bool:
        columns = filter(None, map(self.head.column, labels))
        return any(column.key not in ("unit", "kpi") for column in columns)

    def _is_unit_label(self, text: str) -> bool:
        column = self.head.column(text)
        is_heading = bool(column and column.key in REMARKS) or bool(merged_from(text))
        return is_heading or says_only_units(text) or bool(_UNIT_LABEL.fullmatch(text))

    def _is_from_above(self, row: SheetRow, at: int) -> bool:
        """Whether a merged cell ties this row to the row of values before it."""
        origin = merged_from(row.at(at))
        return bool(origin and self.header.row.number < origin[0] < row.number)

    def _is_total(self, row: SheetRow) -> bool:
        """A word for it stands where the row's member, year or component would, or before them."""
        if self.names_run_down:
            return False
        of_a_contract = (self.keys[key] for key in ("start", "role", "from") if key in self.keys)
        if any(row.at(at) and not _TOTAL.search(row.at(at)) for at in of_a_contract):
            return False
        owners = [row.at(self.keys[key]) for key in ("id", "year", "component") if key in self.keys]
        texts = filter(None, owners if any(owners) else [next(filter(None, row.cells))])
        return any(_TOTAL.search(text) and not self._is_a_component(text) for text in texts)

    def _is_a_component(self, text: str) -> bool:
        components = self.head.vocabulary.plan.components.values()
        return any(text in (each.name, *in_each_language(each.label)) for each in components)

    def _repeats_header(self, row: SheetRow) -> bool:
        """As on a second page, or in a second language. Other years would be a second table."""
        head, header = self.head, self.header.row
        if self.header.layout is TableLayout.RECORD_PER_ROW:
            meanings = [(head.column(row.at(at)), head.column(x)) for at, x in header.own().items()]
            return len(meanings) > 1 and all(one and one == other for one, other in meanings)
        years = {at: head.year(row.at(at)) for at in self.figures_at if row.at(at)}
        if (
            self.header.layout is TableLayout.MEMBER_PER_COLUMN
            or not years
            or not all(years.values())
        ):
            return False
        for at, year in years.items():
            if year != head.year(header.at(at)):
                message = tr("a second table starts here, with other years or units")
                fix = tr("Give it its own sheet.")
                raise refuse(message, head.sheet.place(row.number, at), fix)
        return True

    def _without_stray_copies(self, row: SheetRow) -> SheetRow:
        """A merged value holds across its columns. A label, merged for its width, does not."""
        if not any(map(merged_from, row.cells)):
            return row
        cells = list(row.cells)
        for at, text in enumerate(cells):
            origin = merged_from(text)
            if origin and origin[1] != at and not self._hold_like_values(origin[1], at):
                cells[at] = ""
        return SheetRow(row.number, cells)

    def _hold_like_values(self, one: int, other: int) -> bool:
        if one not in self.figures_at or other not in self.figures_at:
            return False
        columns = [self.head.column(self.header.row.at(at)) for at in (one, other)]
        return self.names_run_down or all(column and column.input for column in columns)


def holds_units(cells: Sequence[str]) -> bool:
    filled = [cell for cell in cells if cell and cell not in NOT_AVAILABLE]
    return bool(filled) and all(map(_is_unit, filled))


def holds_prose(cells: Sequence[str], *, has_heading: bool) -> bool:
    """Under an unknown heading, single words may be ids, choices or a status."""
    filled = [cell for cell in cells if cell]
    if any(map(is_value, filled)):
        return False
    return not has_heading or any(len(cell.split()) > 1 for cell in filled)


def _is_unit(text: str) -> bool:
    unit = read_unit(text)
    is_known = bool(unit and (unit == NO_UNIT or unit.is_beyond_doubt))
    return (is_known or says_only_units(text)) and not is_value(text)
