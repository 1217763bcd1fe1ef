"""Joins a header that takes two rows, such as 'Austritt' over 'Datum' and 'Grund'."""

from collections.abc import Iterator
from dataclasses import dataclass

from planengine.files.cells import SheetCell, is_footnote, merged_from
from planengine.files.mentions import says_only_units
from planengine.files.sheets import SheetRow
from planengine.inputs.tables.head import Head, is_value


@dataclass(frozen=True)
class JoinedRows:
    row: SheetRow
    left_over: list[SheetRow]  # the cells of both rows that did not go into it


def with_row_below(head: Head, header: SheetRow, below: SheetRow) -> JoinedRows | None:
    """None if `below` adds nothing, or is the first row of values."""
    if _holds_values(head, header, below) or _is_a_caption(head, below):
        return None
    joiner = _Joiner(head, header, below)
    for at, group, low in joiner.columns():
        if not low or says_only_units(low):  # a unit stays where it is, under its heading
            joiner.take_top(at)
        elif both := joiner.combined(group, low, header):
            joiner.take_both(at, both)
        elif head.is_known(header.own().get(at, "")):
            joiner.take_top(at)
        elif head.is_known(low):
            joiner.take_bottom(at)
        else:
            joiner.take_both(at, f"{group} {low}".strip())  # to be refused by its whole name
    joined = joiner.result(len(header.cells))
    return joined if joined.row.cells != list(header.cells) else None


def with_row_above(head: Head, header: SheetRow, above: SheetRow) -> JoinedRows:
    """Where the two do not make one heading, `above` is left over as a title."""
    joiner, own = _Joiner(head, above, header), above.own()
    if own.keys() == {0} or head.is_about_the_sheet(above):
        return JoinedRows(header, [above])
    for at, group, low in joiner.columns():
        both = joiner.combined(group, low, header)
        if both:
            joiner.take_both(at, both)
        elif not low and at and len(own) > 1 and head.is_known(own.get(at, "")):
            joiner.take_top(at)
        else:
            joiner.take_bottom(at)
    return joiner.result(len(header.cells))


def _is_a_caption(head: Head, row: SheetRow) -> bool:
    """A single word in the first column, or a row such as 'Währung; EUR'."""
    own = row.own()
    gives_units = any(map(says_only_units, own.values()))
    return own.keys() == {0} or (gives_units and "unit" in head.keys(row.cells[:1]))


def _holds_values(head: Head, header: SheetRow, row: SheetRow) -> bool:
    own, keys = row.own(), head.keys(header.cells)
    if any(is_value(text) and not head.year(text) for text in own.values()):
        return True
    if head.has_years(header):
        return head.names_input(row.cells)
    names_a_year = bool(head.year(own.get(0, ""))) or (
        keys.get("year") in own and "kpi" not in keys
    )
    return names_a_year or keys.get("id") in own or "value" in keys


class _Joiner:
    def __init__(self, head: Head, top: SheetRow, bottom: SheetRow) -> None:
        self.head, self.top, self.bottom = head, top, bottom
        self.width = max(len(top.cells), len(bottom.cells))
        self.upper = [top.at(at) for at in range(self.width)]
        self.lower = [bottom.at(at) for at in range(self.width)]
        self.cells = [""] * self.width
        self.group_at = 0

    def columns(self) -> Iterator[tuple[int, str, str]]:
        """Each with its upper and lower text. A group's heading stands in its first column."""
        own = self.top.own()
        for at in range(self.width):
            if at in own:
                self.group_at = at
            is_beside_corner = self.group_at == 0 and at > 0
            origin = merged_from(self.bottom.at(at))
            low = "" if origin and origin[0] < self.bottom.number else self.bottom.at(at)
            yield at, "" if is_beside_corner else own.get(self.group_at, ""), low

    def combined(self, top: str, bottom: str, header: SheetRow) -> str:
        """One heading made of the two, as 'sign_on 2025' or 'EBIT target'; empty if none is."""
        if not (top and bottom) or says_only_units(top) or is_footnote(top):
            return ""
        if is_value(top) and not self.head.year(top):
            return ""
        forms = [f"{top} {bottom}", f"{bottom} {top}"]
        if says_only_units(bottom):
            heads_figures = self.group_at and (self.head.names_input([top]) or self.head.year(top))
            forms = [f"{top} ({bottom})"] if heads_figures else []
        has_years = "year" in self.head.keys(header.cells) or self.head.has_bare_years(header)
        for form in forms:
            column = self.head.column(form)
            if column and column.year and (has_years or not column.is_yearly):
                continue  # that year is a title
            if self.head.is_known(form) and not form.startswith("#"):
                return form
        return ""

    def take_top(self, at: int) -> None:
        self.cells[at] = cell = SheetCell.of(self.top.at(at))
        cell.written_in_row = self.top.number
        self.upper[at] = ""

    def take_bottom(self, at: int) -> None:
        self.cells[at], self.lower[at] = self.bottom.at(at), ""

    def take_both(self, at: int, text: str) -> None:
        parts = self.top.at(self.group_at), self.bottom.at(at)
        self.cells[at] = cell = SheetCell(text)
        cell.is_struck = any(isinstance(part, SheetCell) and part.is_struck for part in parts)
        self.upper[at] = self.lower[at] = ""
        if self.group_at:
            self.upper[self.group_at] = ""

    def result(self, least_width: int) -> JoinedRows:
        filled = [at + 1 for at, text in enumerate(self.cells) if text]
        row = SheetRow(self.bottom.number, self.cells[: max([least_width, *filled])])
        rest = SheetRow(self.top.number, self.upper), SheetRow(self.bottom.number, self.lower)
        return JoinedRows(row, [each for each in rest if each.own()])
