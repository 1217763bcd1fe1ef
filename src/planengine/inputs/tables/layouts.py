"""The three ways in which a table may run, each read as records."""

from collections.abc import Iterator

from planengine.errors import Problem, Problems, refuse
from planengine.files import text_kinds
from planengine.files.cells import merged_from
from planengine.files.log import ReadLog
from planengine.files.nodes import NOT_AVAILABLE, Scalar
from planengine.files.sheets import HEADER_WITHIN, SheetRow
from planengine.inputs.tables.header import Header, TableLayout
from planengine.inputs.tables.headings import REMARKS, InputColumn
from planengine.inputs.tables.preview import SheetPreview
from planengine.inputs.tables.table import InputTable, TableRecord
from planengine.inputs.tables.unit_statements import concerns, statements_of_unit
from planengine.inputs.tables.year_headings import target_or_forecast
from planengine.translation import tr

_YEAR = InputColumn("year")


def read_table(
    preview: SheetPreview, header: Header, problems: Problems, log: ReadLog
) -> Iterator[TableRecord]:
    table: InputTable
    match header.layout:
        case TableLayout.RECORD_PER_ROW:
            table = _RecordPerRow(preview, header, problems, log)
        case TableLayout.MEMBER_PER_COLUMN:
            table = _MemberPerColumn(preview, header, problems, log)
        case TableLayout.INPUT_PER_ROW:
            table = _InputPerRow(preview, header, problems, log)
    yield from table.records()
    table.finish()


class _RecordPerRow(InputTable):
    """The header names the inputs, and each row is a member, a year or an event."""

    def find_columns(self, header: Header, rows: list[SheetRow]) -> tuple[list[int], list[int]]:
        self.has_bare_years = "year" not in self.keys and self.preview.has_bare_years(header.row)
        labels = [self.keys[key] for key in ("id", "year", "name") if key in self.keys]
        if self.has_bare_years:
            labels.append(0)
        columns = {index: self.column(text) for index, text in enumerate(header.row.cells) if text}
        known = [index for index, column in columns.items() if column and column.key not in REMARKS]
        return labels, [index for index in known if index not in labels]

    def find_meanings(self) -> None:
        self.meanings = {0: _YEAR} if self.has_bare_years else {}
        for index in range(len(self.meanings), self.width):
            if self.set_aside(index):
                continue
            column = self.meaning(self.header, index, ((row, index) for row in self.rows))
            if column:
                self.meanings[index] = column

    def filled_cells(self) -> Iterator[tuple[int, InputColumn, str]]:
        for index, column in self.meanings.items():
            yield from ((index, column, row.at(index)) for row in self.rows if row.at(index))

    def read_header(self) -> None:
        self.units.columns_hold_one_input = True
        figures = [index for index, column in self.meanings.items() if column.kind]
        self.read_corners(index for index in range(self.width) if index not in figures)

    def records(self) -> Iterator[TableRecord]:
        series = [[row.at(index) for row in self.rows] for index in self.meanings]
        notations = self.sheet.notations(series)
        columns = [
            (index, column, notation, self.heading_units(column, self.header, index))
            for (index, column), notation in zip(self.meanings.items(), notations, strict=True)
        ]
        year_columns = [index for index, column in self.meanings.items() if column.key == "year"]
        for row in self.rows:
            years = {index: self.year_cell(row, index) for index in year_columns}
            of_year = [each for _, statements in years.values() for each in statements]
            has_units = bool(self.unit_columns or of_year) or row.number in self.remarks
            record = []
            for index, column, notation, of_heading in columns:
                own_units = of_heading
                if has_units and row.at(index):
                    own_units += self.row_units(row, column, is_one_input=False)
                    own_units += tuple(each for each in of_year if concerns(each, column.kind))
                if index in years:
                    cell, _ = years[index]
                else:
                    cell = self.scalar(row, index, column, notation, own_units)
                record.append((column, cell))
            yield record


class _NamesRunDown(InputTable):
    """Each row names what it holds, in the column `name_column`."""

    name_column: int

    def find_meanings(self) -> None:
        self.meanings: list[tuple[SheetRow, InputColumn]] = []
        self.remark_rows: list[SheetRow] = []
        for row in self.rows:
            values = ((row, index) for index in self.value_columns)
            column = self.meaning(row, self.name_column, values)
            if column and column.key in REMARKS:
                self.remark_rows.append(row)
            elif column:
                self.meanings.append((row, column))

    def filled_cells(self) -> Iterator[tuple[int, InputColumn, str]]:
        for row, column in self.meanings:
            for index in filter(row.at, self.value_columns):
                yield index, column, row.at(index)

    def read_remark_rows(self) -> None:
        for row in self.remark_rows:
            for index in filter(row.at, self.value_columns):
                found = self.captions.read_remark(row, index)
                self.units.by_column.setdefault(index, []).extend(found)

    def cells(self) -> Iterator[tuple[SheetRow, int, InputColumn, Scalar]]:
        series = [[row.at(index) for index in self.value_columns] for row, _ in self.meanings]
        notations = self.sheet.notations(series)
        for (row, column), notation, texts in zip(self.meanings, notations, series, strict=True):
            own_units = self.heading_units(column, row, self.name_column)
            if column.kind and any(texts):
                own_units += self.row_units(row, column, is_one_input=True)
            for index in self.value_columns:
                yield row, index, column, self.scalar(row, index, column, notation, own_units)


class _MemberPerColumn(_NamesRunDown):
    """The header is the table's first row, and holds values like the others."""

    def find_columns(self, header: Header, rows: list[SheetRow]) -> tuple[list[int], list[int]]:
        self.name_column = header.name_column
        width = max(len(row.cells) for row in [header.row, *rows])
        return [self.name_column], list(range(self.name_column + 1, width))

    def find_meanings(self) -> None:
        roles = next(x for x in [self.header, *self.rows] if "role" in self._key_of(x))
        without_role = [index for index in self.value_columns if not roles.at(index)]
        others = [index for index in without_role if self.set_aside(index)]
        self.value_columns = [index for index in self.value_columns if index not in others]
        self.remark_columns += range(self.name_column)
        self.rows = [self.header, *self.rows]
        super().find_meanings()

    def _key_of(self, row: SheetRow) -> dict[str, int]:
        return self.preview.keys([row.at(self.name_column)])

    def read_header(self) -> None:
        self.read_remark_rows()
        for row, column in self.meanings:
            if column.unit and not column.kind:
                self.captions.read_corner(row, self.name_column)

    def records(self) -> Iterator[TableRecord]:
        records: dict[int, TableRecord] = {}
        for _, index, column, cell in self.cells():
            records.setdefault(index, []).append((column, cell))
        return iter(records.values())


class _InputPerRow(_NamesRunDown):
    """The values stand under years, or under Value beside a year."""

    def find_columns(self, header: Header, rows: list[SheetRow]) -> tuple[list[int], list[int]]:
        years = [index for index, cell in enumerate(header.row.cells) if self.preview.year(cell)]
        figures = [self.keys["value"]] if "value" in self.keys else years
        width = max(len(row.cells) for row in [header.row, *rows])
        sample = [row.filled() for row in rows[:HEADER_WITHIN]]

        def inputs_named(index: int) -> int:
            return sum(self.preview.names_input([filled.get(index, "")]) for filled in sample)

        others = [index for index in range(width) if index not in figures]
        self.name_column = max(others, key=inputs_named, default=width)
        return [self.name_column], figures

    def find_meanings(self) -> None:
        self.shared: dict[str, int] = {}  # such as the member, for all values of a row
        for index in range(self.width):
            if index == self.name_column or index in self.value_columns or self.set_aside(index):
                continue
            column = self.column(self.header.at(index))
            if column and column.key in ("name", "kpi"):
                self.remark_columns.append(index)
            elif column and column.key not in ("", "value", *self.shared):
                self.shared[column.key] = index
            elif any(row.at(index) and not merged_from(row.at(index)) for row in self.rows):
                heading = self.sheet.scalar(self.header, index)
                message = tr("this column holds values, and '{}' is not a year", heading.text)
                no_year = Problem(message, heading.place, tr("Head it with a year, or with Note."))
                problem = target_or_forecast(heading.text, heading.place) or no_year
                self.problems.found.append(problem)
        super().find_meanings()

    def read_header(self) -> None:
        self.read_corners(index for index in range(self.width) if index not in self.value_columns)
        self.read_remark_rows()
        for index in self.value_columns:
            heading = self.preview.year(self.header.at(index)) or self.column(self.header.at(index))
            place = self.sheet.place_of(self.header, index)
            unit = heading.unit if heading else ""
            found = statements_of_unit(unit, place, text_kinds.COLUMN_HEADING)
            self.units.by_column.setdefault(index, []).extend(found)

    def records(self) -> Iterator[TableRecord]:
        records: dict[tuple[int | str, ...], TableRecord] = {}
        for row, index, column, cell in self.cells():
            if not cell.text and (not column.input or self._is_target(index)):
                continue
            record = records.setdefault((index, *map(row.at, self.shared.values())), [])
            if not record:
                record += self._member_and_year(row, index)
            if not self._is_target(index):
                record.append((column, cell))
            elif cell.text.lower() not in NOT_AVAILABLE:
                record.append((self.preview.vocabulary.target_of(column, cell), cell))
        return iter(records.values())

    def _is_target(self, index: int) -> bool:
        year = self.preview.year(self.header.at(index))
        return bool(year and year.is_target)

    def _member_and_year(self, row: SheetRow, index: int) -> TableRecord:
        record = []
        for key, shared_index in self.shared.items():
            cell = self.sheet.scalar(row, shared_index)
            if key == "year":
                cell, units = self.year_cell(row, shared_index)
                if units:
                    fix = tr("Add a column Unit.")
                    raise refuse(tr("a unit cannot stand here"), cell.place, fix)
            record.append((InputColumn(key), cell))
        year = self.preview.year(self.header.at(index))
        if year:
            record.append((_YEAR, year.as_year(self.sheet.scalar(self.header, index))))
        return record
