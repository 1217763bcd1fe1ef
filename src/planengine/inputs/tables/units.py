"""Which unit holds for a value, given all the texts in and around its table.

The nearest wins: the value's own heading, row or column; then a heading between the rows; then
whatever speaks of the whole table. Two that are equally near must agree.
"""

from bisect import bisect
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from operator import itemgetter

from planengine.errors import Place, refuse
from planengine.files.log import ReadLog
from planengine.files.mentions import About
from planengine.files.numbers import rough_size
from planengine.files.sheets import fold
from planengine.files.units import Unit
from planengine.inputs.tables.headings import InputColumn
from planengine.inputs.tables.unit_statements import (
    IN_HEADINGS,
    UnitStatement,
    agreed_unit,
    concerns,
)
from planengine.language.types import Kind
from planengine.translation import tr

# Beside a column in thousands: figures up to so many times its largest are in thousands too, and
# those from so many times are not.
_SAME_SIZE, _FAR_LARGER = 10, 100


@dataclass
class TableUnits:
    currency: str  # the plan's
    log: ReadLog
    # Lists each filled cell: its column's index, what the column holds, and the text.
    filled_cells: Callable[[], Iterable[tuple[int, InputColumn, str]]]

    titles: list[UnitStatement] = field(default_factory=list)
    footers: list[UnitStatement] = field(default_factory=list)
    by_column: dict[int, list[UnitStatement]] = field(default_factory=dict)
    sections: list[tuple[int, list[UnitStatement]]] = field(default_factory=list)  # by row number
    in_remarks: list[UnitStatement] = field(default_factory=list)  # each holds for its own row
    doubtful: list[UnitStatement] = field(default_factory=list)  # never applied
    columns_hold_one_input: bool = False

    used: set[tuple[Place, str]] = field(default_factory=set, init=False)
    units_applied: set[Unit] = field(default_factory=set, init=False)
    kinds_read: set[Kind | None] = field(default_factory=set, init=False)

    def section_of(self, row: int) -> int:
        """How many headings between the rows stand above this one."""
        return bisect(self.sections, row, key=itemgetter(0))

    def unit_for(
        self, column: InputColumn, index: int, section: int, own_units: Sequence[UnitStatement]
    ) -> tuple[str, str]:
        """The unit, and where it comes from. Both are empty if nothing names one."""
        kind = column.kind
        self.kinds_read.add(kind)
        over = self.by_column.get(index, [])
        if not self.columns_hold_one_input:
            over = self._concerning(over, column)
        near = [*own_units, *over]
        between = self._concerning(self.sections[section - 1][1], column) if section else []
        whole = self._concerning([*self.titles, *self.footers], column)
        _refuse_periods([*near, *between, *whole], column)
        found: list[UnitStatement] = []
        levels = [near, between, whole] if own_units else [near + between, whole]
        for level in levels:
            found += _additions(found, [x for x in level if x.mention.about is not About.PERIOD])
        if kind is Kind.MONEY and not any(x in found for x in (*near, *between)):
            found = self._for_money_without_own_unit(found, column, index, section)
        self.used |= {(each.place, each.text) for each in found}
        self.units_applied |= {each.unit for each in found}
        return agreed_unit(found)

    def check_periods(
        self, column: InputColumn, index: int, own_units: Sequence[UnitStatement]
    ) -> None:
        """Refuse a period such as 'per month', even for a value that has its own unit."""
        around = [*self.by_column.get(index, []), *self.titles, *self.footers]
        around += _in_sections(self.sections)
        _refuse_periods([*own_units, *self._concerning(around, column)], column)

    def finish(self) -> None:
        """Warn of whatever may have been meant as a unit, and was not applied."""
        if self.kinds_read <= {Kind.PERCENT}:
            return
        placed = [each for statements in self.by_column.values() for each in statements]
        placed += [*self.titles, *self.footers, *_in_sections(self.sections), *self.in_remarks]
        idle = [x for x in placed if x.unit.scale > 1 and (x.place, x.text) not in self.used]
        for each in (*idle, *self.doubtful):
            if each.mention.unit in self.units_applied:
                continue
            message = tr(
                "the {} says '{}', which is applied to no value", each.text_kind, each.mention.text
            )
            fix = tr("If it is meant for some, put it in their headings, as in 'EBIT (T€)'.")
            if each.mention.about is About.PERIOD:
                fix = tr("Check that each amount is for a full year.")
            self.log.warn(message, each.place, fix)

    def _concerning(
        self, statements: Sequence[UnitStatement], column: InputColumn
    ) -> list[UnitStatement]:
        kind = column.kind
        found = [each for each in statements if concerns(each, kind)]
        if kind is Kind.PRICE and not found:  # in a table in T€, a price is in €
            return [each.currency_only() for each in statements if each.unit.currency]
        if kind in (Kind.COUNT, Kind.NUMBER):
            for each in (x for x in found if x.mention.about is About.ANY_FIGURE):
                if any(other.kind is Kind.MONEY for _, other, _ in self.filled_cells()):
                    message = tr("'{}' may or may not hold for {}", each.mention.text, column.title)
                    fix = tr("If only amounts are meant, name their currency, as in 'in T€'.")
                    raise refuse(message, each.place, fix)
        return found

    def _for_money_without_own_unit(
        self, found: list[UnitStatement], column: InputColumn, index: int, section: int
    ) -> list[UnitStatement]:
        """A unit that stands elsewhere in the table may have been meant for this amount too."""
        if not any(each.mention.states_scale for each in found):
            found = found + self._from_neighbour(index)
        has_title = any(x.mention.states_scale and x not in self.footers for x in found)
        elsewhere = _in_sections(self.sections[:section])
        if not has_title:
            elsewhere += _in_sections(self.sections[section:]) + self.in_remarks
        if not any(each.unit.currency for each in found):
            around = self.titles + self.footers
            elsewhere += [each for each in around if each.mention.about is About.PRICES]
        for each in filter(self._changes_amounts, elsewhere):
            message = tr("'{}' may or may not hold for {}", each.mention.text, column.title)
            raise refuse(message, each.place, IN_HEADINGS)
        for each in found:
            self._warn_if_it_names_another(each, column)
        return found

    def _changes_amounts(self, statement: UnitStatement) -> bool:
        about, unit = statement.mention.about, statement.unit
        is_foreign = unit.currency not in ("", self.currency)
        return is_foreign or (unit.scale > 1 and about in (About.MONEY, About.ANY_FIGURE))

    def _from_neighbour(self, index: int) -> list[UnitStatement]:
        """A unit over one column may be a title, or a merged cell that was saved as CSV."""
        placed = {}
        for other, statements in self.by_column.items():
            of_money = [each for each in statements if concerns(each, Kind.MONEY)]
            if of_money:
                placed[other] = of_money
        largest = self._largest_amounts() if placed else {}
        others = [other for other in placed if largest.get(other)]
        if not others or not largest.get(index):
            return []
        to_the_left = [other for other in others if other <= index]
        other = max(to_the_left) if to_the_left else min(others)
        statement = next(filter(self._changes_amounts, placed[other]), None)
        if not statement:
            return []
        ratio, words = largest[index] / largest[other], statement.mention.text
        if statement.unit.scale == 1 or _SAME_SIZE < ratio < _FAR_LARGER:
            message = tr(
                "'{}' stands over one column, and may or may not hold for the others", words
            )
            raise refuse(message, statement.place, IN_HEADINGS)
        if ratio <= _SAME_SIZE:
            message = tr(
                "'{}' stands over one column, and is applied to those of like size too", words
            )
            self.log.warn(message, statement.place, IN_HEADINGS)
            return [statement]
        message = tr(
            "'{}' stands over one column, and is not applied to the far larger figures", words
        )
        self.log.warn(message, statement.place, IN_HEADINGS)
        return []

    def _largest_amounts(self) -> dict[int, int]:
        largest: dict[int, int] = {}
        for index, column, text in self.filled_cells():
            if column.kind is Kind.MONEY and not column.unit:
                largest[index] = max(largest.get(index, 0), rough_size(text) or 0)
        return largest

    def _warn_if_it_names_another(self, statement: UnitStatement, column: InputColumn) -> None:
        """'Fixed salary in T€' may mean that input alone."""
        if statement.unit.scale == 1:
            return
        text = fold(statement.text)
        amounts = {each for _, each, _ in self.filled_cells() if each.kind is Kind.MONEY}
        named = {x.name for x in amounts if any(fold(name) in text for name in x.names)}
        if named and column.name not in named:
            message = tr(
                "the {} names {}, and its '{}' is applied to {} too",
                statement.text_kind,
                min(named),
                statement.mention.text,
                column.title,
            )
            self.log.warn(message, statement.place, IN_HEADINGS)


def _in_sections(sections: Iterable[tuple[int, list[UnitStatement]]]) -> list[UnitStatement]:
    return [each for _, statements in sections for each in statements]


def _additions(found: list[UnitStatement], level: list[UnitStatement]) -> list[UnitStatement]:
    """What a farther level adds to the nearer ones: everything, the currency, or nothing."""
    if not any(each.mention.states_scale for each in found):
        return level
    if any(each.unit.currency or each.unit.is_percent for each in found):
        return []
    return [each.currency_only() for each in level if each.unit.currency]


def _refuse_periods(statements: Iterable[UnitStatement], column: InputColumn) -> None:
    """Twelve times a month's pay need not be a year's, so nothing is converted."""
    for each in statements:
        if each.mention.about is About.PERIOD and not column.is_for_a_period:
            message = tr(
                "the {} says '{}', and {} is for a year",
                each.text_kind,
                each.mention.text,
                column.title,
            )
            fix = tr("Give a full year's amount, and remove these words.")
            raise refuse(message, each.place, fix)
