"""The first rows of a sheet, and what their cells would mean as headings."""

import re
from collections.abc import Sequence
from functools import cache
from itertools import islice

from planengine.files.dates import dates_in
from planengine.files.mentions import says_only_units
from planengine.files.numbers import rough_size
from planengine.files.sheets import HEADER_WITHIN, Sheet, SheetRow
from planengine.inputs.tables.headings import REMARKS, Vocabulary
from planengine.inputs.tables.year_headings import YearHeading, year_heading

_ABOUT_THE_SHEET = re.compile(
    r"(?i)(?:stand|as of|version|seite|page|(?:erstellt|gedruckt|created|printed)(?: \w+)?"
    r"|fa[ck]tor|skalierung|scale|_{3,}.*|ort, datum|(?:unterschrift|signature)\b.*):?"
)
_SCALE_IN_DIGITS = re.compile(r"(?i)^\(?in\b|^[^0-9]+000[^0-9]*$|^000[^0-9]+$")


def is_value(text: str) -> bool:
    """Whether `text` is a number or a date. 'in 1.000 €' and 'EUR 000' only look like one."""
    if _SCALE_IN_DIGITS.search(text):
        return False
    return rough_size(text) is not None or bool(dates_in(text))


class SheetPreview:
    def __init__(self, sheet: Sheet, vocabulary: Vocabulary) -> None:
        self.sheet = sheet
        self.rows = list(islice(sheet.rows(), HEADER_WITHIN))
        self.vocabulary = vocabulary.for_sheet(sheet.name, [row.cells for row in self.rows])
        self.column = cache(self.vocabulary.column)

    def above(self, row: SheetRow) -> list[SheetRow]:
        return [each for each in self.rows if each.number < row.number]

    def below(self, row: SheetRow) -> list[SheetRow]:
        return [each for each in self.rows if each.number > row.number]

    def year(self, text: str) -> YearHeading | None:
        """The year that `text` names, unless it is an input, as 'Target 2025' is among goals."""
        found = year_heading(text, self.vocabulary.plan.calendar)
        return None if found and self.names_input([text]) else found

    def is_known(self, text: str) -> bool:
        return bool(text and (self.column(text) or self.year(text)))

    def keys(self, cells: Sequence[str]) -> dict[str, int]:
        """The first column of each built-in heading among `cells`, by its key in `LABELS`."""
        first: dict[str, int] = {}
        for index, cell in enumerate(cells):
            column = self.column(cell) if cell else None
            if column and column.key:
                first.setdefault(column.key, index)
        return first

    def names_input(self, cells: Sequence[str]) -> bool:
        return any(column and column.input for column in map(self.column, cells))

    def count_known(self, cells: Sequence[str]) -> int:
        return len({each for each in map(self.column, cells) if each and each.key not in REMARKS})

    def is_about_the_sheet(self, row: SheetRow) -> bool:
        """Whether a row is like 'Stand; 31.12.2025' or 'Faktor; 1000', and so holds no input."""
        return bool(_ABOUT_THE_SHEET.fullmatch(row.at(0))) and not self.column(row.at(0))

    def has_years(self, row: SheetRow) -> bool:
        return any(self.year(cell) for cell in row.cells if cell)

    def has_bare_years(self, header: SheetRow) -> bool:
        """Whether years run down the first column, under a corner that holds at most a unit."""
        if header.at(0) and not says_only_units(header.at(0)):
            return False
        first = next((row.at(0) for row in self.below(header) if row.at(0)), "")
        return bool(self.year(first)) and self.names_input(header.cells)
