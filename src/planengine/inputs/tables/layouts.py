"""The three ways in which a table may run, each read as records."""

from collections.abc import Iterator

from planengine.errors import Problems, refuse
from planengine.files import text_kinds
from planengine.files.cells import merged_from
from planengine.files.log import ReadLog
from planengine.files.nodes import NOT_AVAILABLE, Scalar
from planengine.files.sheets import HEADER_WITHIN, SheetRow
from planengine.inputs.tables.head import Head
from planengine.inputs.tables.header import Header, TableLayout
from planengine.inputs.tables.headings import REMARKS, InputColumn
from planengine.inputs.tables.table import InputTable, Record
from planengine.inputs.tables.units import concerns, own_statements
from planengine.translation import tr

_YEAR = InputColumn("year")


def read_table(head: Head, header: Header, problems: Problems, log: ReadLog) -> Iterator[Record]:
    table: InputTable
    match header.layout:
        case TableLayout.RECORD_PER_ROW:
            table = _RecordPerRow(head, header, problems, log)
        case TableLayout.MEMBER_PER_COLUMN:
            table = _MemberPerColumn(head, header, problems, log)
        case TableLayout.INPUT_PER_ROW:
            table = _InputPerRow(head, header, problems, log)
    yield from table.records()
    table.finish()


class _RecordPerRow(InputTable):
    """The header names the inputs, and each row is a member, a year or an event."""

    def find_columns(self, header: Header, rows: list[SheetRow]) -> tuple[list[int], list[int]]:
        self.has_bare_years = "year" not in self.keys and self.head.has_bare_years(header.row)
        labels = [self.keys[key] for key in ("id", "year", "name") if key in self.keys]
        labels += [0] if self.has_bare_years else []
        columns = {at: self.column(text) for at, text in enumerate(header.row.cells) if text}
        known = [at for at, column in columns.items() if column and column.key not in REMARKS]
        return labels, [at for at in known if at not in labels]

    def find_meanings(self) -> None:
        self.meanings = {0: _YEAR} if self.has_bare_years else {}
        for at in range(len(self.meanings), self.width):
            if self.set_aside(at):
                continue
            column = self.meaning(self.header, at, ((row, at) for row in self.rows))
            if column:
                self.meanings[at] = column

    def filled_cells(self) -> Iterator[tuple[int, InputColumn, str]]:
        for at, column in self.meanings.items():
            yield from ((at, column, row.at(at)) for row in self.rows if row.at(at))

    def read_header(self) -> None:
        self.units.columns_hold_one_input = True
        figures = [at for at, column in self.meanings.items() if column.kind]
        self.read_corners(at for at in range(self.width) if at not in figures)

    def records(self) -> Iterator[Record]:
        shown = self.sheet.notations([[row.at(at) for row in self.rows] for at in self.meanings])
        columns = [
            (at, column, notation, self.heading_units(column, self.header, at))
            for (at, column), notation in zip(self.meanings.items(), shown, strict=True)
        ]
        years_at = [at for at, column in self.meanings.items() if column.key == "year"]
        for row in self.rows:
            years = {at: self.year_cell(row, at) for at in years_at}
            of_year = [each for _, statements in years.values() for each in statements]
            has_units = bool(self.unit_columns or of_year) or row.number in self.remarks
            record = []
            for at, column, notation, own in columns:
                if has_units and row.at(at):
                    own += self.row_units(row, column, is_one_input=False)
                    own += tuple(each for each in of_year if concerns(each, column.kind))
                cell = years[at][0] if at in years else self.scalar(row, at, column, notation, own)
                record.append((column, cell))
            yield record


class _NamesRunDown(InputTable):
    """Each row names what it holds, in the column `names_at`."""

    names_at: int

    def find_meanings(self) -> None:
        self.meanings: list[tuple[SheetRow, InputColumn]] = []
        self.remark_rows: list[SheetRow] = []
        for row in self.rows:
            column = self.meaning(row, self.names_at, ((row, at) for at in self.figures_at))
            if column and column.key in REMARKS:
                self.remark_rows.append(row)
            elif column:
                self.meanings.append((row, column))

    def filled_cells(self) -> Iterator[tuple[int, InputColumn, str]]:
        for row, column in self.meanings:
            yield from ((at, column, row.at(at)) for at in self.figures_at if row.at(at))

    def read_remark_rows(self) -> None:
        for row in self.remark_rows:
            for at in (each for each in self.figures_at if row.at(each)):
                self.units.by_column.setdefault(at, []).extend(self.captions.read_remark(row, at))

    def cells(self) -> Iterator[tuple[SheetRow, int, InputColumn, Scalar]]:
        series = [[row.at(at) for at in self.figures_at] for row, _ in self.meanings]
        shown = self.sheet.notations(series)
        for (row, column), notation, texts in zip(self.meanings, shown, series, strict=True):
            own = self.heading_units(column, row, self.names_at)
            if column.kind and any(texts):
                own += self.row_units(row, column, is_one_input=True)
            for at in self.figures_at:
                yield row, at, column, self.scalar(row, at, column, notation, own)


class _MemberPerColumn(_NamesRunDown):
    """The header is the table's first row, and holds values like the others."""

    def find_columns(self, header: Header, rows: list[SheetRow]) -> tuple[list[int], list[int]]:
        self.names_at = header.names_at
        width = max(len(row.cells) for row in [header.row, *rows])
        return [self.names_at], list(range(self.names_at + 1, width))

    def find_meanings(self) -> None:
        roles = next(x for x in [self.header, *self.rows] if "role" in self._key_of(x))
        others = [at for at in self.figures_at if not roles.at(at) and self.set_aside(at)]
        self.figures_at = [at for at in self.figures_at if at not in others]
        self.remark_columns += range(self.names_at)
        self.rows = [self.header, *self.rows]
        super().find_meanings()

    def _key_of(self, row: SheetRow) -> dict[str, int]:
        return self.head.keys([row.at(self.names_at)])

    def read_header(self) -> None:
        self.read_remark_rows()
        for row, column in self.meanings:
            if column.unit and not column.kind:
                self.captions.read_corner(row, self.names_at)

    def records(self) -> Iterator[Record]:
        records: dict[int, Record] = {}
        for _, at, column, cell in self.cells():
            records.setdefault(at, []).append((column, cell))
        return iter(records.values())


class _InputPerRow(_NamesRunDown):
    """The values stand under years, or under Value beside a year."""

    def find_columns(self, header: Header, rows: list[SheetRow]) -> tuple[list[int], list[int]]:
        years = [at for at, cell in enumerate(header.row.cells) if self.head.year(cell)]
        figures = [self.keys["value"]] if "value" in self.keys else years
        width = max(len(row.cells) for row in [header.row, *rows])
        sample = [row.own() for row in rows[:HEADER_WITHIN]]
        self.names_at = max(
            (at for at in range(width) if at not in figures),
            key=lambda at: sum(self.head.names_input([own.get(at, "")]) for own in sample),
            default=width,
        )
        return [self.names_at], figures

    def find_meanings(self) -> None:
        self.shared: dict[str, int] = {}  # such as the member, for all values of a row
        for at in range(self.width):
            if at == self.names_at or at in self.figures_at or self.set_aside(at):
                continue
            column = self.column(self.header.at(at))
            if column and column.key in ("name", "kpi"):
                self.remark_columns.append(at)
            elif column and column.key not in ("", "value", *self.shared):
                self.shared[column.key] = at
            elif any(row.at(at) and not merged_from(row.at(at)) for row in self.rows):
                heading = self.sheet.scalar(self.header, at)
                message = tr("this column holds values, and '{}' is not a year", heading.text)
                self.problems.add(message, heading.place, tr("Head it with a year, or with Note."))
        super().find_meanings()

    def read_header(self) -> None:
        self.read_corners(at for at in range(self.width) if at not in self.figures_at)
        self.read_remark_rows()
        for at in self.figures_at:
            heading = self.head.year(self.header.at(at)) or self.column(self.header.at(at))
            place = self.sheet.place_of(self.header, at)
            unit = heading.unit if heading else ""
            found = own_statements(unit, place, text_kinds.COLUMN_HEADING)
            self.units.by_column.setdefault(at, []).extend(found)

    def records(self) -> Iterator[Record]:
        records: dict[tuple[int | str, ...], Record] = {}
        for row, at, column, cell in self.cells():
            if not cell.text and (not column.input or self._is_target(at)):
                continue
            record = records.setdefault((at, *map(row.at, self.shared.values())), [])
            if not record:
                record += self._whose_and_when(row, at)
            if not self._is_target(at):
                record.append((column, cell))
            elif cell.text.lower() not in NOT_AVAILABLE:
                record.append((self.head.vocabulary.target_of(column, cell), cell))
        return iter(records.values())

    def _is_target(self, at: int) -> bool:
        return bool((year := self.head.year(self.header.at(at))) and year.is_target)

    def _whose_and_when(self, row: SheetRow, at: int) -> Record:
        record = []
        for key, shared_at in self.shared.items():
            cell = self.sheet.scalar(row, shared_at)
            if key == "year":
                cell, units = self.year_cell(row, shared_at)
                if units:
                    fix = tr("Add a column Unit.")
                    raise refuse(tr("a unit cannot stand here"), cell.place, fix)
            record.append((InputColumn(key), cell))
        year = self.head.year(self.header.at(at))
        if year:
            record.append((_YEAR, year.as_year(self.sheet.scalar(self.header, at))))
        return record
