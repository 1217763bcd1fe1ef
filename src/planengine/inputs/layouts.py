"""Finds a sheet's table, whichever way it runs, and reads it as records."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, lru_cache
from itertools import islice

from planengine.errors import Problems, refuse
from planengine.files.dates import year_in
from planengine.files.nodes import Notation, Scalar
from planengine.files.sheets import HEADER_WITHIN, Row, Sheet
from planengine.files.units import read_unit, unit_in_title
from planengine.inputs.headings import Column, Vocabulary
from planengine.inputs.limits import MOST_MEMBERS, check_member_count
from planengine.language.types import Kind

# The cells that belong together: a row, or one year's column. Empty ones are there too.
Record = list[tuple[Column, Scalar]]

_YEAR = Column("year")
_REMARKS = ("note", "unit")
_EXACTLY_MEASURED = (Kind.MONEY, Kind.PRICE, Kind.COUNT)


class Table:
    def __init__(self, sheet: Sheet, vocabulary: Vocabulary, problems: Problems) -> None:
        self.sheet, self.problems = sheet, problems
        self.head = list(islice(sheet.rows(), HEADER_WITHIN))
        cells = (cell for row in self.head for cell in row.cells if cell)
        self.vocabulary = vocabulary.for_sheet(sheet.name, cells)
        self.column = cache(self.vocabulary.column)
        self.header = self._find_header()
        self.above = self.head[: self.head.index(self.header)] if self.header else self.head
        titles = [cell for row in self.above for cell in row.cells if cell]
        self.money_unit = next(filter(None, map(unit_in_title, titles)), "")

    def records(self) -> Iterator[Record]:
        if not (header := self.header):
            return iter(())
        keys = self._keys(header.cells)
        if "start" in keys:
            top = len(self.above) + 1
            check_member_count(self.sheet.count(top + MOST_MEMBERS + 1) - top, self.sheet.whole)
        rows = [
            row
            for row in self.sheet.rows()
            if row.number > header.number and not row.cells[0].startswith("#")
        ]
        self.sheet.check_widths(header, rows)
        if (names_at := self._members_across()) is not None:
            return self._by_column([header, *rows], names_at)
        if "value" in keys or not self._heads_columns(header):
            return self._by_name(header, rows)
        return self._by_row(header, rows)

    def stray_header(self) -> Row | None:
        """A row that names inputs, on a sheet that has no table."""
        return next((row for row in self.head if self._count_known(row.cells) > 1), None)

    def gives_a_value(self, row: Row) -> bool:
        return self._names_input(row.cells[:1]) and any(map(str.isdigit, "".join(row.cells[1:])))

    def _find_header(self) -> Row | None:
        if (at := self._members_across()) is not None:
            return next(row for row in self.head if self.column(row.at(at)))
        years = None
        for row in self.head:
            if years and self._names_input(row.cells) and "year" not in self._keys(row.cells):
                is_wide = self._heads_columns(row) and "id" not in self._keys(years.cells)
                return row if is_wide else years
            if self._heads_columns(row):
                return row
            years = row if _has_years(row) else years
        return None

    def _members_across(self) -> int | None:
        """The column that names a contract's parts, if each member has a column."""
        for at in range(3):
            if self._keys([row.at(at) for row in self.head]).keys() >= {"id", "role", "start"}:
                return at
        return None

    def _heads_columns(self, row: Row) -> bool:
        if _has_years(row):
            return False
        if self._keys(row.cells).keys() & {"id", "year"}:
            return self._count_known(row.cells) > 1
        return self._has_bare_years(row)

    def _has_bare_years(self, header: Row) -> bool:
        """Whether years run down the first column, under an empty corner."""
        below = next((row for row in self.head if row.number > header.number), header)
        return not header.at(0) and bool(year_in(below.at(0))) and self._names_input(header.cells)

    def _keys(self, cells: Sequence[str]) -> dict[str, int]:
        columns = ((at, self.column(cell)) for at, cell in enumerate(cells) if cell)
        return {column.key: at for at, column in columns if column and column.key}

    def _names_input(self, cells: Sequence[str]) -> bool:
        return any(column and column.input for column in map(self.column, cells))

    def _count_known(self, cells: Sequence[str]) -> int:
        return len({each for each in map(self.column, cells) if each and each.key not in _REMARKS})

    def _meaning(self, row: Row, at: int, values: Iterator[Scalar]) -> Column | None:
        """None for a remark. A heading that is not known is a fault only if it heads something."""
        if column := self.column(row.at(at)):
            return None if column.key in _REMARKS else column
        with self.problems.gathering():
            if value := next((each for each in values if each.text), None):
                if row.at(at):
                    raise self.vocabulary.unknown(self.sheet.scalar(row, at))
                raise refuse("this value has no heading", value.place, "Name it, or remove it.")
        return None

    def _by_row(self, header: Row, rows: list[Row]) -> Iterator[Record]:
        sheet, unit_at = self.sheet, self._keys(header.cells).get("unit")
        meanings = {0: _YEAR} if self._has_bare_years(header) else {}
        for at in range(len(meanings), max(len(row.cells) for row in [header, *rows])):
            if column := self._meaning(header, at, (sheet.scalar(row, at) for row in rows)):
                meanings[at] = column
        notations = sheet.notations([[row.at(at) for row in rows] for at in meanings])
        for row in rows:
            unit = sheet.scalar(row, unit_at) if unit_at is not None else None
            yield [
                (column, sheet.scalar(row, at, self._in_unit(notation, column, unit)))
                for (at, column), notation in zip(meanings.items(), notations, strict=True)
            ]

    def _by_column(self, rows: list[Row], names_at: int) -> Iterator[Record]:
        sheet = self.sheet
        places = range(names_at + 1, max(len(row.cells) for row in rows))
        meanings = [
            (row, column)
            for row in rows
            if (column := self._meaning(row, names_at, (sheet.scalar(row, at) for at in places)))
        ]
        notations = sheet.notations([row.cells[names_at + 1 :] for row, _ in meanings])
        for at in places:
            yield [
                (column, sheet.scalar(row, at, self._in_unit(notation, column, None)))
                for (row, column), notation in zip(meanings, notations, strict=True)
            ]

    def _by_name(self, header: Row, rows: list[Row]) -> Iterator[Record]:
        """Each row names an input. Its values stand under years, or under Value beside a year."""
        sheet, keys = self.sheet, self._keys(header.cells)
        names_at, places = self._names_and_values(header, rows)
        self.money_unit = unit_in_title(f"in {header.at(names_at)}") or self.money_unit
        notations = sheet.notations([[row.at(at) for at in places] for row in rows])
        shared = {key: at for key, at in keys.items() if at not in (names_at, *places)}
        shared = {key: at for key, at in shared.items() if key not in (*_REMARKS, "name", "kpi")}
        records: dict[tuple[int | str, ...], Record] = {}
        for row, notation in zip(rows, notations, strict=True):
            if not (column := self._meaning(row, names_at, (sheet.scalar(row, x) for x in places))):
                continue
            unit = sheet.scalar(row, keys["unit"]) if "unit" in keys else None
            notation = self._in_unit(notation, column, unit, is_own=True)
            for at in places:
                record = records.setdefault((at, *map(row.at, shared.values())), [])
                if not record:
                    record += [(Column(key), sheet.scalar(row, x)) for key, x in shared.items()]
                    record += [] if "value" in keys else [(_YEAR, sheet.scalar(header, at))]
                record.append((column, sheet.scalar(row, at, notation)))
        return iter(records.values())

    def _names_and_values(self, header: Row, rows: list[Row]) -> tuple[int, list[int]]:
        keys, width = self._keys(header.cells), max(len(row.cells) for row in [header, *rows])
        years = [at for at, cell in enumerate(header.cells) if year_in(cell)]
        places = [keys["value"]] if "value" in keys else years
        sample = rows[:HEADER_WITHIN]
        others = [at for at in range(width) if at not in places]
        names_at = max(others, key=lambda at: sum(self._names_input([x.at(at)]) for x in sample))
        for at in others:
            if at != names_at and not self.column(header.at(at)) and any(x.at(at) for x in rows):
                heading = self.sheet.scalar(header, at)
                message = f"this column holds values, and '{heading.text}' is not a year"
                self.problems.add(message, heading.place, "Head it with a year, or with Note.")
        return names_at, places

    def _in_unit(
        self, notation: Notation, column: Column, cell: Scalar | None, is_own: bool = False
    ) -> Notation:
        """The unit is the heading's, else that of the Unit column, else the title's.

        A Unit cell that is not one input's own speaks of the row's amounts and figures.
        """
        kind = column.holds.type.kind if column.holds else None
        kind = Kind.MONEY if column.key in ("adjustment", "clawback", "sick_pay") else kind
        unit = column.unit
        if cell and cell.text and (is_own or kind in (Kind.MONEY, Kind.FIGURE)):
            if read_unit(cell.text):
                unit = unit or cell.text
            elif kind in _EXACTLY_MEASURED:
                fix = "Write it like EUR, T€, Mio. € or %."
                raise refuse(f"'{cell.text}' is not a unit", cell.place, fix)
        return _with_unit(notation, unit or self.money_unit * (kind is Kind.MONEY))


def _has_years(row: Row) -> bool:
    return any(year_in(cell) for cell in row.cells if cell)


@lru_cache(maxsize=256)
def _with_unit(notation: Notation, unit: str) -> Notation:
    return replace(notation, unit=unit)
