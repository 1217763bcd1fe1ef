"""Joins a header that takes two rows, such as 'Austritt' over 'Datum' and 'Grund'."""

from collections.abc import Iterator
from dataclasses import dataclass

from planengine.files.cells import SheetCell, is_footnote, merged_from
from planengine.files.mentions import says_only_units
from planengine.files.sheets import SheetRow
from planengine.inputs.tables.preview import SheetPreview, is_value


@dataclass(frozen=True)
class JoinedRows:
    row: SheetRow
    left_over: list[SheetRow]  # the cells of both rows that did not go into it


def with_row_below(preview: SheetPreview, header: SheetRow, below: SheetRow) -> JoinedRows | None:
    """Join the header with the row below; None if that adds nothing, or holds values."""
    if _holds_values(preview, header, below) or _is_a_caption(preview, below):
        return None
    joiner = _RowJoiner(preview, header, below)
    for index, group, lower in joiner.columns():
        if not lower or says_only_units(lower):  # a unit stays where it is, under its heading
            joiner.take_top(index)
            continue
        both = joiner.combined(group, lower, header)
        if both:
            joiner.take_both(index, both)
        elif preview.is_known(header.filled().get(index, "")):
            joiner.take_top(index)
        elif preview.is_known(lower):
            joiner.take_bottom(index)
        else:
            joiner.take_both(index, f"{group} {lower}".strip())  # to be refused by its whole name
    joined = joiner.result(len(header.cells))
    return joined if joined.row.cells != list(header.cells) else None


def with_row_above(preview: SheetPreview, header: SheetRow, above: SheetRow) -> JoinedRows:
    """Join the header with the row above. What makes no heading is left over as a title."""
    joiner, filled = _RowJoiner(preview, above, header), above.filled()
    if filled.keys() == {0} or preview.is_about_the_sheet(above):
        return JoinedRows(header, [above])
    for index, group, lower in joiner.columns():
        both = joiner.combined(group, lower, header)
        if both:
            joiner.take_both(index, both)
        elif not lower and index and len(filled) > 1 and preview.is_known(filled.get(index, "")):
            joiner.take_top(index)
        else:
            joiner.take_bottom(index)
    return joiner.result(len(header.cells))


def _is_a_caption(preview: SheetPreview, row: SheetRow) -> bool:
    """Whether a row is a single text in the first column, or is like 'Währung; EUR'."""
    filled = row.filled()
    gives_units = any(map(says_only_units, filled.values()))
    return filled.keys() == {0} or (gives_units and "unit" in preview.keys(row.cells[:1]))


def _holds_values(preview: SheetPreview, header: SheetRow, row: SheetRow) -> bool:
    filled, keys = row.filled(), preview.keys(header.cells)
    if any(is_value(text) and not preview.year(text) for text in filled.values()):
        return True
    if preview.has_years(header):
        return preview.names_input(row.cells)
    if preview.year(filled.get(0, "")) or (keys.get("year") in filled and "kpi" not in keys):
        return True
    return keys.get("id") in filled or "value" in keys


class _RowJoiner:
    def __init__(self, preview: SheetPreview, top: SheetRow, bottom: SheetRow) -> None:
        self.preview, self.top, self.bottom = preview, top, bottom
        self.width = max(len(top.cells), len(bottom.cells))
        self.upper = [top.at(index) for index in range(self.width)]
        self.lower = [bottom.at(index) for index in range(self.width)]
        self.cells = [""] * self.width
        self.group_start = 0

    def columns(self) -> Iterator[tuple[int, str, str]]:
        """Each column with its upper and lower text. An upper text holds until the next one."""
        filled = self.top.filled()
        for index in range(self.width):
            if index in filled:
                self.group_start = index
            is_beside_corner = self.group_start == 0 and index > 0
            origin = merged_from(self.bottom.at(index))
            lower = "" if origin and origin[0] < self.bottom.number else self.bottom.at(index)
            yield index, "" if is_beside_corner else filled.get(self.group_start, ""), lower

    def combined(self, top: str, bottom: str, header: SheetRow) -> str:
        """One heading made of the two, as 'sign_on 2025' or 'EBIT target'; empty if none is."""
        if not (top and bottom) or says_only_units(top) or is_footnote(top):
            return ""
        if is_value(top) and not self.preview.year(top):
            return ""
        forms = [f"{top} {bottom}", f"{bottom} {top}"]
        if says_only_units(bottom):
            heads_figures = self.preview.names_input([top]) or self.preview.year(top)
            forms = [f"{top} ({bottom})"] if heads_figures and self.group_start > 0 else []
        has_years = "year" in self.preview.keys(header.cells) or self.preview.has_bare_years(header)
        for form in forms:
            column = self.preview.column(form)
            if column and column.year and (has_years or not column.is_yearly):
                continue  # that year is a title
            if self.preview.is_known(form) and not form.startswith("#"):
                return form
        return ""

    def take_top(self, index: int) -> None:
        self.cells[index] = cell = SheetCell.copy_of(self.top.at(index))
        cell.written_in_row = self.top.number
        self.upper[index] = ""

    def take_bottom(self, index: int) -> None:
        self.cells[index], self.lower[index] = self.bottom.at(index), ""

    def take_both(self, index: int, text: str) -> None:
        parts = self.top.at(self.group_start), self.bottom.at(index)
        self.cells[index] = cell = SheetCell(text)
        cell.is_struck = any(isinstance(part, SheetCell) and part.is_struck for part in parts)
        self.upper[index] = self.lower[index] = ""
        if self.group_start:
            self.upper[self.group_start] = ""

    def result(self, least_width: int) -> JoinedRows:
        filled = [index + 1 for index, text in enumerate(self.cells) if text]
        row = SheetRow(self.bottom.number, self.cells[: max([least_width, *filled])])
        rest = SheetRow(self.top.number, self.upper), SheetRow(self.bottom.number, self.lower)
        return JoinedRows(row, [each for each in rest if each.filled()])
