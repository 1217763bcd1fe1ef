"""Sorts what stands under a header: rows of values from rows of text, figures from remarks."""

import re
from collections.abc import Collection, Sequence

from planengine.errors import refuse
from planengine.files.cells import merged_from
from planengine.files.mentions import mentions_in, says_only_units
from planengine.files.nodes import NOT_AVAILABLE
from planengine.files.sheets import SheetRow
from planengine.files.units import NO_UNIT, read_unit
from planengine.inputs.tables.header import Header, TableLayout
from planengine.inputs.tables.headings import REMARKS
from planengine.inputs.tables.preview import SheetPreview, is_value
from planengine.translation import in_each_language, tr

_TOTAL = re.compile(
    r"(?i)\b(?:(?:ins)?gesamt(?:ergebnis|betrag)?|\w*summe|(?:sub)?total|sum)\b|^[Σ∑*]+$"
)
_PLAIN_VALUE = re.compile(r"[0-9][0-9.,/-]*")
_UNIT_LABEL = re.compile(r"(?i)in|angaben|beträge|werte|amounts|.*:")


class RowSorter:
    """`label_columns` say what a row is about, and `value_columns` hold its values."""

    def __init__(
        self,
        preview: SheetPreview,
        header: Header,
        label_columns: Collection[int],
        value_columns: Collection[int],
    ) -> None:
        self.preview, self.header = preview, header
        self.label_columns, self.value_columns = label_columns, value_columns
        self.keys = preview.keys(header.row.cells)
        self.names_run_down = header.layout is not TableLayout.RECORD_PER_ROW

    def sort(self, rows: Sequence[SheetRow]) -> tuple[list[SheetRow], list[SheetRow]]:
        """The rows that hold values, and those that hold only text."""
        values: list[SheetRow] = []
        texts: list[SheetRow] = []
        has_merges = not self.preview.sheet.separator
        for row in rows:
            if self._is_text(row) or (not values and self._qualifies_header(row)):
                texts.append(row)
            else:
                values.append(self._without_stray_copies(row) if has_merges else row)
        return values, texts

    def _is_text(self, row: SheetRow) -> bool:
        is_comment = row.cells[0].startswith("#")
        if is_comment or self._is_total(row) or self.preview.is_about_the_sheet(row):
            return True
        if not self.names_run_down and any(map(_PLAIN_VALUE.fullmatch, row.cells)):
            return False  # the usual row, told quickly
        filled = row.filled()
        labels = [row.at(index) for index in self.label_columns if row.at(index)]
        is_alone = len(filled) == 1 and not self.preview.names_input(labels)
        if self.names_run_down and self._names_something(labels) and not is_alone:
            return False
        if self._repeats_header(row):
            return True
        if any(map(is_value, filled.values())) or any(map(self.preview.year, labels)):
            return False
        if any(self._is_from_above(row, index) for index in self.label_columns):
            return False
        return self._is_caption(row, filled, labels)

    def _qualifies_header(self, row: SheetRow) -> bool:
        """Whether a row only adds words to the years above it, such as 'Prognose' or 'geprüft'."""
        has_label = any(row.at(index) for index in self.label_columns)
        return (
            self.names_run_down and not has_label and not any(map(is_value, row.filled().values()))
        )

    def _is_caption(self, row: SheetRow, filled: dict[int, str], labels: list[str]) -> bool:
        among_figures = [text for index, text in filled.items() if index in self.value_columns]
        if len(filled) == 1 and (mentions_in(*filled.values()) or any(map(merged_from, row.cells))):
            return True
        if not among_figures:
            return len(filled) == 1 or self.names_run_down or not labels
        may_hold_units = self.names_run_down or all(map(self._is_unit_label, labels))
        return may_hold_units and any(map(_is_unit, among_figures))

    def _names_something(self, labels: list[str]) -> bool:
        columns = filter(None, map(self.preview.column, labels))
        return any(column.key not in ("unit", "kpi") for column in columns)

    def _is_unit_label(self, text: str) -> bool:
        column = self.preview.column(text)
        is_heading = bool(column and column.key in REMARKS) or bool(merged_from(text))
        return is_heading or says_only_units(text) or bool(_UNIT_LABEL.fullmatch(text))

    def _is_from_above(self, row: SheetRow, index: int) -> bool:
        """Whether a merged cell ties this row to the row of values before it."""
        origin = merged_from(row.at(index))
        return bool(origin and self.header.row.number < origin[0] < row.number)

    def _is_total(self, row: SheetRow) -> bool:
        """Whether a word such as 'Total' stands in place of the member, year or component."""
        if self.names_run_down:
            return False
        of_a_contract = (self.keys[key] for key in ("start", "role", "from") if key in self.keys)
        if any(row.at(index) and not _TOTAL.search(row.at(index)) for index in of_a_contract):
            return False
        owners = [row.at(self.keys[key]) for key in ("id", "year", "component") if key in self.keys]
        texts = [text for text in owners if text]
        if not texts:
            texts = [next(text for text in row.cells if text)]
        return any(_TOTAL.search(text) and not self._is_a_component(text) for text in texts)

    def _is_a_component(self, text: str) -> bool:
        components = self.preview.vocabulary.plan.components.values()
        return any(text in (each.name, *in_each_language(each.label)) for each in components)

    def _repeats_header(self, row: SheetRow) -> bool:
        """Whether a row repeats the header, as on a second page. Other years are refused."""
        preview, header = self.preview, self.header.row
        if self.header.layout is TableLayout.RECORD_PER_ROW:
            meanings = [
                (preview.column(row.at(index)), preview.column(x))
                for index, x in header.filled().items()
            ]
            return len(meanings) > 1 and all(one and one == other for one, other in meanings)
        if self.header.layout is TableLayout.MEMBER_PER_COLUMN:
            return False
        filled = filter(row.at, self.value_columns)
        years = {index: preview.year(row.at(index)) for index in filled}
        if not years or not all(years.values()):
            return False
        for index, year in years.items():
            if year != preview.year(header.at(index)):
                message = tr("a second table starts here, with other years or units")
                fix = tr("Give it its own sheet.")
                raise refuse(message, preview.sheet.place(row.number, index), fix)
        return True

    def _without_stray_copies(self, row: SheetRow) -> SheetRow:
        """A merged value holds across its columns. A label, merged for its width, does not."""
        if not any(map(merged_from, row.cells)):
            return row
        cells = list(row.cells)
        for index, text in enumerate(cells):
            origin = merged_from(text)
            if origin and origin[1] != index and not self._hold_like_values(origin[1], index):
                cells[index] = ""
        return SheetRow(row.number, cells)

    def _hold_like_values(self, one: int, other: int) -> bool:
        if one not in self.value_columns or other not in self.value_columns:
            return False
        columns = [self.preview.column(self.header.row.at(index)) for index in (one, other)]
        return self.names_run_down or all(column and column.input for column in columns)


def holds_units(cells: Sequence[str]) -> bool:
    filled = [cell for cell in cells if cell and cell not in NOT_AVAILABLE]
    return bool(filled) and all(map(_is_unit, filled))


def holds_prose(cells: Sequence[str], *, has_heading: bool) -> bool:
    """Whether a column holds remarks. Under a heading, single words may be ids or choices."""
    filled = [cell for cell in cells if cell]
    if any(map(is_value, filled)):
        return False
    return not has_heading or any(len(cell.split()) > 1 for cell in filled)


def _is_unit(text: str) -> bool:
    unit = read_unit(text)
    is_known = bool(unit and (unit == NO_UNIT or unit.is_beyond_doubt))
    return (is_known or says_only_units(text)) and not is_value(text)
