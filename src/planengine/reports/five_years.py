"""Reads the figures that the five-year comparison sets beside the board's pay."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from quicktions import Fraction

from planengine.algebra.values import as_fraction
from planengine.compiler.texts import text
from planengine.errors import Problems, refuse
from planengine.files.dates import read_year
from planengine.files.nodes import MapNode, Scalar, as_map, is_empty
from planengine.files.schema import check_schema
from planengine.files.text import MEGABYTE, read_text
from planengine.files.yaml import parse_yaml
from planengine.language.declarations import Input, InputSection, Limits
from planengine.language.types import MONEY, PERCENT, Kind, Type
from planengine.language.value_reader import ValueReader
from planengine.translation import tr

_MOST_VALUES = 10_000
_EARNINGS = Input("earnings", InputSection.KPIS, MONEY)
_CHANGE = Input("changes", InputSection.KPIS, PERCENT)
_PAY = Input("employees' pay", InputSection.KPIS, MONEY, limits=Limits(above=Fraction(0)))
_FIRST_YEAR_BY_LAW = 2020  # § 26j(2) EGAktG


def years_compared(year: int) -> range:
    """The years whose change on the year before is shown, the latest first."""
    return range(year, max(year - 4, min(_FIRST_YEAR_BY_LAW, year - 1)), -1)


@dataclass(frozen=True)
class Series:
    label: str
    years: Mapping[int, Fraction]
    type: Type = MONEY
    changes: Mapping[int, Fraction] = field(default_factory=dict)  # as published

    @property
    def is_money(self) -> bool:
        return self.type == MONEY

    def change(self, year: int) -> Fraction | None:
        """The change on the year before. The published one stands in if a figure is missing."""
        before, now = self.years.get(year - 1), self.years.get(year)
        if before is None or now is None:
            return self.changes.get(year)
        return now / before - 1 if before > 0 else None

    def shows(self, year: int) -> bool:
        return year in self.changes or {year - 1, year} <= self.years.keys()


@dataclass(frozen=True)
class Benchmarks:
    earnings: tuple[Series, ...] = ()
    employees: tuple[Series, ...] = ()  # the mean pay of each group, per full-time equivalent


def load_benchmarks(path: Path, currency: str) -> Benchmarks:
    problems = Problems()
    tree = parse_yaml(read_text(path, MEGABYTE), str(path), _MOST_VALUES, problems)
    check_schema(tree, "comparison", problems)
    problems.raise_if_any()
    root = as_map(tree)
    reader = ValueReader(currency, root.text("locale") or None)

    def by_year(node: MapNode, declared: Input) -> dict[int, Fraction]:
        years: dict[int, Fraction] = {}
        for key, value in node.entries():
            with problems.gathering():
                year = _new_year(key, years)
                if not is_empty(value):
                    years[year] = as_fraction(reader.read(value, declared))
        return years

    def series(node: MapNode, declared: Input) -> Series:
        type_ = Type(Kind(node.text("type", "money")))
        years = by_year(node.map("years"), replace(declared, type=type_))
        return Series(text(node, "label"), years, type_, by_year(node.map("changes"), _CHANGE))

    earnings = tuple(series(node, _EARNINGS) for node in root.maps("earnings"))
    employees = tuple(series(node, _PAY) for node in root.maps("employees"))
    problems.raise_if_any()
    return Benchmarks(earnings, employees)


def _new_year(key: Scalar, seen: Mapping[int, Fraction]) -> int:
    year = read_year(key)
    if year in seen:
        raise refuse(tr("the year {} stands twice", year), key.place, tr("Keep one of the two."))
    return year
