"""Reads the figures that the five-year comparison sets beside the board's pay."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from planengine.compiler.texts import text
from planengine.errors import Problems, refuse
from planengine.files.dates import read_year
from planengine.files.nodes import MapNode, Scalar, as_map, is_empty
from planengine.files.schema import check_schema
from planengine.files.text import MEGABYTE, read_text
from planengine.files.yaml import parse_yaml
from planengine.language.declarations import Input, Limits, Section
from planengine.language.types import MONEY
from planengine.language.values import ValueReader
from planengine.translation import tr

_MOST_VALUES = 10_000
_EARNINGS = Input("earnings", Section.KPIS, MONEY)
_PAY = Input("employees' pay", Section.KPIS, MONEY, limits=Limits(above=Fraction(0)))


@dataclass(frozen=True)
class Series:
    label: str
    years: Mapping[int, Fraction]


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

    def series(node: MapNode, declared: Input) -> Series:
        years: dict[int, Fraction] = {}
        for key, value in node.map("years").entries():
            with problems.gathering():
                if (year := _new_year(key, years)) and not is_empty(value):
                    years[year] = reader.read(value, declared)
        return Series(text(node, "label"), years)

    earnings = tuple(series(node, _EARNINGS) for node in root.maps("earnings"))
    employees = tuple(series(node, _PAY) for node in root.maps("employees"))
    problems.raise_if_any()
    return Benchmarks(earnings, employees)


def _new_year(key: Scalar, seen: Mapping[int, Fraction]) -> int:
    if (year := read_year(key)) in seen:
        raise refuse(tr("the year {} stands twice", year), key.place, tr("Keep one of the two."))
    return year
