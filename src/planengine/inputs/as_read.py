"""Each value of the input files as it was understood, for a person to check."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from itertools import count
from pathlib import PurePath

from quicktions import Fraction

from planengine.compiler.texts import text
from planengine.errors import Place
from planengine.files.dates import means_no_end, year_in
from planengine.files.labelled import option_named
from planengine.files.nodes import ListNode, MapNode, Node, Scalar, is_not_available
from planengine.files.numbers import currency_of
from planengine.inputs.labels import KeyPath, as_typed, label_of_path, role_labels
from planengine.inputs.prices import Prices
from planengine.inputs.tables.labels import LABELS
from planengine.language.plan import Plan
from planengine.language.types import QUANTITIES, Kind
from planengine.language.wording import Percentage, Shown, to_decimal
from planengine.translation import Named, joined, plain, tr


@dataclass(frozen=True)
class Source:
    file: str
    line: int | None
    cell: str | None  # in a workbook or a CSV file

    @classmethod
    def of(cls, place: Place) -> "Source":
        return cls(place.file, place.line or None, place.reference or None)

    def __str__(self) -> str:
        return str(Place(PurePath(self.file).name, self.line or 0, cell=self.cell or ""))


@dataclass(frozen=True)
class ValueRead:
    member: str | None  # None for the company's
    year: int | None
    name: str  # with its path, as in changes[1].base_salary
    label: str
    value: Decimal | str | None  # None where the file says that there is none
    currency: str | None  # if it is not the plan's
    typed: str  # in a workbook, the number with what its format adds
    unit: str | None  # from outside the cell
    unit_from: str | None
    source: Source
    _shown: str

    def __str__(self) -> str:
        return self._shown


@dataclass(frozen=True)
class PricesRead:
    series: str  # empty for the company's share
    file: str
    column: str  # the heading of the closes
    currency: str
    exchange: str | None  # None where only weekends count as closed
    rows: int
    first: date
    last: date
    last_close: Decimal
    dropped: tuple[date, ...]  # rows for days on which the exchange was closed


@dataclass(frozen=True)
class _Owner:
    member: str | None = None
    year: int | None = None


class ValueLister:
    """Walks the files' trees, so that no value in them can be left out."""

    def __init__(self, plan: Plan, understood: Mapping[Scalar, Shown]) -> None:
        self.plan, self.understood = plan, understood
        self.declared = {**plan.series, **plan.inputs, **plan.exit_inputs}

    def of_contracts(self, root: MapNode) -> Iterator[ValueRead]:
        for member in root.maps("members"):
            owner = _Owner(member.text("id").strip())
            for key in member.values:
                if key == "years":
                    yield from self._values_by_year(member.map(key), owner)
                elif key == "terms":
                    yield from self._values_under(member, key, owner, ())
                elif key != "id":
                    yield from self._values_under(member, key, owner, (key,))
        if root.gives("meetings"):
            yield from self._values_in(root["meetings"], _Owner(), ("meetings",))

    def of_kpis(self, root: MapNode) -> Iterator[ValueRead]:
        yield from self._values_by_year(root.map("years"), _Owner())
        members = root.map("members")
        for id_ in members.values:
            yield from self._values_by_year(members.map(id_), _Owner(id_))
        for key in ("prices", "series", "peers"):
            if isinstance(root.values.get(key), MapNode):
                yield from self._values_in(root[key], _Owner(), (key,))

    def _values_by_year(self, years: MapNode, owner: _Owner) -> Iterator[ValueRead]:
        for year in sorted(years.values, key=lambda key: year_in(key) or 0):
            yield from self._values_in(years[year], replace(owner, year=year_in(year)), ())

    def _values_under(
        self, node: MapNode, key: str, owner: _Owner, path: KeyPath
    ) -> Iterator[ValueRead]:
        """The values under `key`. A text that is given in each language is one value."""
        child = node[key]
        if key in ("name", "reason") and isinstance(child, MapNode) and _is_text(child):
            words = text(node, key)
            read = self._value(Scalar(words, child.place), owner, path)
            yield replace(read, value=words, _shown=words)
        else:
            yield from self._values_in(child, owner, path)

    def _values_in(self, node: Node, owner: _Owner, path: KeyPath) -> Iterator[ValueRead]:
        if isinstance(node, MapNode):
            for key in node.values:
                yield from self._values_under(node, key, owner, (*path, key))
        elif isinstance(node, ListNode):
            for number, child in enumerate(node.items, 1):
                yield from self._values_in(child, owner, (*path, number))
            if not node.items:
                yield self._value(Scalar("[]", node.place), owner, path)
        elif node.text.strip():
            yield self._value(node, owner, path)

    def _value(self, cell: Scalar, owner: _Owner, path: KeyPath) -> ValueRead:
        name, notation = as_typed(path), cell.notation
        value: Decimal | str | None = cell.text.strip()
        words = self._in_words(path, cell.text.strip())
        currency = None
        option = self._option(path, cell.text)
        shown = self.understood.get(cell)
        if option:
            value, words = option, self.plan.label_of(option)
        elif shown:
            if currency_of(cell) not in ("", self.plan.currency):
                currency = currency_of(cell)
            value, words = as_plain_value(shown), joined(" ", [shown, currency])
        elif name == "end" and means_no_end(cell.text):
            value, words = None, tr("no end")
        elif is_not_available(cell):
            value, words = None, tr("not given")
        unit, unit_from = notation.unit or None, notation.unit_from or None
        if notation.hidden_scale > 1:
            unit = None
            unit_from = tr("its format only shows it divided by {:,}", notation.hidden_scale)
        return ValueRead(
            member=owner.member,
            year=owner.year,
            name=name,
            label=self._label(name, path),
            value=value,
            currency=currency,
            typed=cell.text,
            unit=unit,
            unit_from=unit_from,
            source=Source.of(cell.place),
            _shown=words,
        )

    def _label(self, name: str, path: KeyPath) -> str:
        """The label for people. In JSON, a nested value has its path in place of a label."""
        label = label_of_path(path, self.declared)
        return label if name in self.declared or name in LABELS else Named(name, label)

    def _option(self, path: KeyPath, typed: str) -> str | None:
        """The id of a role or of a reason for leaving."""
        if path == ("role",) or (path[0], path[-1]) == ("changes", "role"):
            return option_named(typed, role_labels(self.plan))
        return option_named(typed, self.plan.exit_reasons) if path == ("exit", "reason") else None

    def _in_words(self, path: KeyPath, typed: str) -> str:
        """What was typed, but with a component's label in place of its id."""
        if path[-1] == "component" and typed in self.plan.components:
            return Named(typed, self.plan.components[typed].title)
        return typed


def _is_text(node: MapNode) -> bool:
    return node.values.keys() <= {"en", "de"}


def as_plain_value(shown: Shown) -> Decimal | str:
    """A value for programs to read: with every decimal, and no thousands marks."""
    value, kind = shown.value, shown.type.kind
    if kind not in QUANTITIES or not isinstance(value, Fraction):
        return plain(shown)
    if kind is Kind.PERCENT or isinstance(value, Percentage):
        return f"{_exact_decimal(value * 100, 0):f}%"
    return _exact_decimal(value, 2 if kind in (Kind.MONEY, Kind.PRICE) else 0)


def _exact_decimal(number: Fraction, fewest_places: int) -> Decimal:
    """`number` with all its decimals. They are finite, since it was typed as a decimal."""
    places = next(n for n in count(fewest_places) if 10**n % number.denominator == 0)
    return to_decimal(number, places)


def prices_read(series: str, prices: Prices, plan: Plan) -> PricesRead:
    return PricesRead(
        series=series,
        file=prices.place.file,
        column=prices.listing.column,
        currency=prices.listing.currency or plan.currency,
        exchange=prices.listing.exchange.name or None,
        rows=len(prices.days),
        first=prices.days[0],
        last=prices.days[-1],
        last_close=_exact_decimal(prices.quotes[-1].close, 2),
        dropped=prices.dropped,
    )
