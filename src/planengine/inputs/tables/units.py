"""Which unit holds for a value, given all the texts in and around its table.

The nearest wins: the value's own heading, row or column; then a heading between the rows; then
whatever speaks of the whole table. Two that are equally near must agree.
"""

from bisect import bisect
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace

from planengine.errors import InputError, Place, refuse
from planengine.files.log import ReadLog
from planengine.files.mentions import About, Mention, mentions_in
from planengine.files.numbers import rough_size
from planengine.files.sheets import fold
from planengine.files.units import NO_UNIT, Unit, read_unit
from planengine.inputs.tables.headings import InputColumn
from planengine.language.types import Kind
from planengine.translation import Named, tr

# Beside a column in thousands: figures up to so many times its largest are in thousands too, and
# those from so many times are not.
_SAME_SIZE, _FAR_LARGER = 10, 100
_IN_HEADINGS = tr(
    "Give each input its unit in its own heading, as in 'EBIT (T€)', and remove it here."
)


@dataclass(frozen=True, slots=True)
class UnitStatement:
    """A mention of a unit, and the text that it stands in."""

    mention: Mention
    text: str
    place: Place
    where: str  # one of `text_kinds`

    @property
    def unit(self) -> Unit:
        return self.mention.unit or NO_UNIT

    @property
    def origin(self) -> str:
        cell = self.place.reference
        return Named(f"{self.where}, {cell}", tr("{}, {}", self.where, cell))

    def currency_only(self) -> "UnitStatement":
        currency = self.unit.currency
        mention = Mention(currency, self.mention.about, Unit(currency=currency), states_scale=False)
        return replace(self, mention=mention)


def statements_in(text: str, place: Place, where: str) -> list[UnitStatement]:
    return [UnitStatement(each, text, place, where) for each in mentions_in(text)]


def own_statements(unit: str, place: Place, where: str) -> list[UnitStatement]:
    """For a text that can only be meant as a unit, where even 'm' and 'XAU' are one."""
    found = read_unit(unit)
    if found is None:
        return statements_in(unit, place, where)
    about = About.PERCENTAGES if found.is_percent else About.MONEY
    if not found.currency and not found.is_percent:
        about = About.ANY_FIGURE
    return (
        [UnitStatement(Mention(unit, about, found), unit, place, where)] if found != NO_UNIT else []
    )


def names_currencies(heading: str) -> bool:
    return fold(heading) in ("currency", "waehrung")


def as_currencies(statements: list[UnitStatement]) -> list[UnitStatement]:
    """Under the heading Currency, EUR does not deny that the amounts are in thousands."""
    return [x.currency_only() if x.unit.currency and x.unit.scale == 1 else x for x in statements]


def concerns(statement: UnitStatement, kind: Kind | None) -> bool:
    """Whether a text that stands over several kinds of value can mean this one."""
    match statement.mention.about:
        case About.MONEY | About.PERIOD:
            return kind is Kind.MONEY
        case About.PRICES:
            return kind is Kind.PRICE
        case About.PERCENTAGES:
            return kind is Kind.PERCENT
        case About.COUNTS:
            return kind in (Kind.COUNT, Kind.NUMBER)
        case About.ANY_FIGURE:
            return kind in (Kind.MONEY, Kind.COUNT, Kind.NUMBER)


@dataclass
class TableUnits:
    currency: str  # the plan's
    log: ReadLog
    values: Callable[
        [], Iterable[tuple[int, InputColumn, str]]
    ]  # each filled cell, with its column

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
        return bisect(self.sections, row, key=lambda each: each[0])

    def unit_for(
        self, column: InputColumn, at: int, section: int, own: Sequence[UnitStatement]
    ) -> tuple[str, str]:
        """The unit, and where it comes from. Both are empty if nothing names one."""
        kind = column.kind
        self.kinds_read.add(kind)
        over = self.by_column.get(at, [])
        near = [*own, *(over if self.columns_hold_one_input else self._about(over, column))]
        between = self._about(self.sections[section - 1][1], column) if section else []
        whole = self._about([*self.titles, *self.footers], column)
        _refuse_periods([*near, *between, *whole], column)
        found: list[UnitStatement] = []
        for level in (near, between, whole) if own else ([*near, *between], whole):
            found += _additions(found, [x for x in level if x.mention.about is not About.PERIOD])
        if kind is Kind.MONEY and not any(x in found for x in (*near, *between)):
            found = self._for_money_without_own_unit(found, column, at, section)
        self.used |= {(each.place, each.text) for each in found}
        self.units_applied |= {each.unit for each in found}
        return _agreed(found)

    def check_periods(self, column: InputColumn, at: int, own: Sequence[UnitStatement]) -> None:
        """For a value that brings its own unit, and so is spared the other refusals."""
        around = [*self.by_column.get(at, []), *self.titles, *self.footers]
        around += [each for _, statements in self.sections for each in statements]
        _refuse_periods([*own, *self._about(around, column)], column)

    def finish(self) -> None:
        """Warn of whatever may have been meant as a unit, and was not applied."""
        if self.kinds_read <= {Kind.PERCENT}:
            return
        placed = [x for each in (*self.by_column.values(), self.titles, self.footers) for x in each]
        placed += [each for _, statements in self.sections for each in statements]
        placed += self.in_remarks
        idle = [x for x in placed if x.unit.scale > 1 and (x.place, x.text) not in self.used]
        for each in (*idle, *self.doubtful):
            if each.mention.unit in self.units_applied:
                continue
            message = tr(
                "the {} says '{}', which is applied to no value", each.where, each.mention.text
            )
            fix = tr("If it is meant for some, put it in their headings, as in 'EBIT (T€)'.")
            if each.mention.about is About.PERIOD:
                fix = tr("Check that each amount is for a full year.")
            self.log.warn(message, each.place, fix)

    def _about(
        self, statements: Sequence[UnitStatement], column: InputColumn
    ) -> list[UnitStatement]:
        kind = column.kind
        found = [each for each in statements if concerns(each, kind)]
        if kind is Kind.PRICE and not found:  # in a table in T€, a price is in €
            return [each.currency_only() for each in statements if each.unit.currency]
        if kind in (Kind.COUNT, Kind.NUMBER):
            for each in (x for x in found if x.mention.about is About.ANY_FIGURE):
                if any(other.kind is Kind.MONEY for _, other, _ in self.values()):
                    message = tr("'{}' may or may not hold for {}", each.mention.text, column.title)
                    fix = tr("If only amounts are meant, name their currency, as in 'in T€'.")
                    raise refuse(message, each.place, fix)
        return found

    def _for_money_without_own_unit(
        self, found: list[UnitStatement], column: InputColumn, at: int, section: int
    ) -> list[UnitStatement]:
        """A unit that stands elsewhere in the table may have been meant for this amount too."""
        if not any(each.mention.states_scale for each in found):
            found = found + self._from_neighbour(at)
        has_title = any(x.mention.states_scale and x not in self.footers for x in found)
        earlier = [each for _, statements in self.sections[:section] for each in statements]
        later = [each for _, statements in self.sections[section:] for each in statements]
        elsewhere = [*earlier, *([] if has_title else [*later, *self.in_remarks])]
        if not any(each.unit.currency for each in found):
            elsewhere += [
                x for x in (*self.titles, *self.footers) if x.mention.about is About.PRICES
            ]
        for each in filter(self._changes_amounts, elsewhere):
            message = tr("'{}' may or may not hold for {}", each.mention.text, column.title)
            raise refuse(message, each.place, _IN_HEADINGS)
        for each in found:
            self._warn_if_it_names_another(each, column)
        return found

    def _changes_amounts(self, statement: UnitStatement) -> bool:
        about, unit = statement.mention.about, statement.unit
        is_foreign = unit.currency not in ("", self.currency)
        return is_foreign or (unit.scale > 1 and about in (About.MONEY, About.ANY_FIGURE))

    def _from_neighbour(self, at: int) -> list[UnitStatement]:
        """A unit over one column may be a title, or a merged cell that was saved as CSV."""
        placed = {
            other: found
            for other, statements in self.by_column.items()
            if (found := [each for each in statements if concerns(each, Kind.MONEY)])
        }
        largest = self._largest_amounts() if placed else {}
        others = [other for other in placed if largest.get(other)]
        if not others or not largest.get(at):
            return []
        other = min(others, key=lambda each: (each > at, abs(each - at)))
        statement = next(filter(self._changes_amounts, placed[other]), None)
        if not statement:
            return []
        ratio, words = largest[at] / largest[other], statement.mention.text
        if statement.unit.scale == 1 or _SAME_SIZE < ratio < _FAR_LARGER:
            message = tr(
                "'{}' stands over one column, and may or may not hold for the others", words
            )
            raise refuse(message, statement.place, _IN_HEADINGS)
        if ratio <= _SAME_SIZE:
            message = tr(
                "'{}' stands over one column, and is applied to those of like size too", words
            )
            self.log.warn(message, statement.place, _IN_HEADINGS)
            return [statement]
        message = tr(
            "'{}' stands over one column, and is not applied to the far larger figures", words
        )
        self.log.warn(message, statement.place, _IN_HEADINGS)
        return []

    def _largest_amounts(self) -> dict[int, int]:
        largest: dict[int, int] = {}
        for at, column, text in self.values():
            if column.kind is Kind.MONEY and not column.unit:
                largest[at] = max(largest.get(at, 0), rough_size(text) or 0)
        return largest

    def _warn_if_it_names_another(self, statement: UnitStatement, column: InputColumn) -> None:
        """'Fixed salary in T€' may mean that input alone."""
        if statement.unit.scale == 1:
            return
        text = fold(statement.text)
        amounts = {each for _, each, _ in self.values() if each.kind is Kind.MONEY}
        named = {x.name for x in amounts if any(fold(name) in text for name in x.names)}
        if named and column.name not in named:
            message = tr(
                "the {} names {}, and its '{}' is applied to {} too",
                statement.where,
                min(named),
                statement.mention.text,
                column.title,
            )
            self.log.warn(message, statement.place, _IN_HEADINGS)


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
                each.where,
                each.mention.text,
                column.title,
            )
            fix = tr("Give a full year's amount, and remove these words.")
            raise refuse(message, each.place, fix)


def _agreed(statements: list[UnitStatement]) -> tuple[str, str]:
    if not statements:
        return "", ""
    for each in statements:
        if each.mention.unit is None:
            message = tr(
                "'{}' in the {} may be a unit, and cannot be read", each.mention.text, each.where
            )
            fix = tr("Write it like EUR, T€, Mio. € or Mrd. €, or remove it.")
            raise refuse(message, each.place, fix)
    scales = [each for each in statements if each.mention.states_scale] or statements
    currencies = [each for each in statements if each.unit.currency] or scales
    for other in scales:
        if replace(other.unit, currency="") != replace(scales[0].unit, currency=""):
            raise _conflict(scales[0], other)
    for other in currencies:
        if other.unit.currency != currencies[0].unit.currency:
            raise _conflict(currencies[0], other)
    first = scales[0]
    unit = replace(first.unit, currency=currencies[0].unit.currency)
    return first.mention.text if read_unit(first.mention.text) == unit else unit.named, first.origin


def _conflict(one: UnitStatement, other: UnitStatement) -> InputError:
    both = one.where, one.mention.text, other.mention.text
    if other.place == one.place:
        message = tr("the {} says '{}', and '{}' stands here for the same values", *both)
    else:
        message = tr(
            "the {} says '{}', and '{}' stands in the {} for the same values", *both, other.origin
        )
    return refuse(message, one.place, _IN_HEADINGS)
