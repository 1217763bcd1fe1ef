"""What was read from the input files, what was passed over, and what a year still lacks."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path

from planengine.errors import Problems
from planengine.files.log import PassedOver
from planengine.files.text_kinds import SHEET_NAME, SHEET_OF_REMARKS, SHEET_WITHOUT_TABLE
from planengine.inputs.as_read import PricesRead, Source, ValueLister, ValueRead, prices_read
from planengine.inputs.loading import Loader
from planengine.language.declarations import Unknown, unknowns
from planengine.language.plan import Plan
from planengine.pay.basis import Basis
from planengine.pay.maximum import groups
from planengine.pay.requirements import lies_ahead, prices_through, warn_of_absent_prices
from planengine.pay.results import Grounds, Result, grounds_of
from planengine.pay.run import amounts_and_limits, check_what_if, check_year
from planengine.translation import Named

_NAMES_OF_SHEETS = (SHEET_NAME, SHEET_OF_REMARKS, SHEET_WITHOUT_TABLE)


class _NamedSheet(Source):
    """People need only its file, as the text that is quoted is the sheet's name."""

    def __str__(self) -> str:
        return Named(super().__str__(), Path(self.file).name)


@dataclass(frozen=True)
class TextPassedOver:
    text: str
    taken_as: str
    source: Source


@dataclass(frozen=True)
class MissingValue:
    member: str | None  # None for the company's
    year: int | None
    name: str
    label: str
    needed: str  # now: `run` refuses without it; later: the award is open until then


@dataclass(frozen=True)
class InputReview(Result):
    plan: str
    year: int | None
    currency: str
    values: tuple[ValueRead, ...]
    prices: tuple[PricesRead, ...]
    passed_over: tuple[TextPassedOver, ...]
    missing: tuple[MissingValue, ...]
    refused: tuple[str, ...]  # what else `run` would stop at
    grounds: Grounds
    _files: tuple[str, ...] = ()


def review_inputs(
    plan: Plan,
    contracts: Path,
    kpis: Path | None,
    year: int | None,
    *,
    members: Collection[str] = (),
    readings: Mapping[str, str] | None = None,
    what_if: Mapping[str, str] | None = None,
) -> InputReview:
    """Without a year, nothing is calculated, and nothing is called missing."""
    loader = Loader(plan, understood={})
    inputs = loader.load(contracts, kpis, what_if or {})
    return review_loaded(loader, Basis(plan, inputs, readings or {}), year, members)


def review_loaded(
    loader: Loader, basis: Basis, year: int | None, members: Collection[str]
) -> InputReview:
    plan, inputs, problems = basis.plan, basis.inputs, Problems()
    shown = {None, *(member.id for member in basis.members(members))}
    shown |= set() if members else inputs.other_ids
    lister = ValueLister(plan, loader.understood or {})
    values = [*lister.of_contracts(loader.contracts_tree), *lister.of_kpis(loader.kpis_tree)]
    missing = [] if year is None else _missing(basis, year, members, problems)
    series = {"": inputs.prices, **inputs.series}
    return InputReview(
        plan=plan.id,
        year=year,
        currency=plan.currency,
        values=tuple(each for each in values if each.member in shown),
        prices=tuple(prices_read(name, each, plan) for name, each in series.items() if each),
        passed_over=tuple(
            TextPassedOver(each.text, each.taken_as, _source_of(each))
            for each in loader.log.passed_over
        ),
        missing=tuple(each for each in missing if each.member in shown),
        refused=tuple(map(str, problems.as_error().problems)),
        grounds=replace(grounds_of(basis), assumptions=()),
        _files=tuple(inputs.files),
    )


def _source_of(text: PassedOver) -> Source:
    return (_NamedSheet if text.taken_as in _NAMES_OF_SHEETS else Source).of(text.place)


def _missing(
    basis: Basis, year: int, only: Collection[str], problems: Problems
) -> list[MissingValue]:
    check_year(year)
    with problems.gathering():
        check_what_if(basis, [year])
    amounts = amounts_and_limits(groups(basis, year, only), problems, even_if_unmet=True)
    warn_of_absent_prices(basis, amounts)
    return sorted(
        dict.fromkeys(_as_missing(basis, year, unknowns(*amounts))),
        key=lambda each: (each.needed != "now", each.member or "", each.year or 0),
    )


def _as_missing(basis: Basis, year: int, needed: list[Unknown]) -> Iterator[MissingValue]:
    last_days: dict[tuple[str, str], date] = {}
    for each in needed:
        when = "later" if lies_ahead(each, basis, year) else "now"
        window = each.window
        if window:
            key = window.series, when
            last_days[key] = max(window.last, last_days.get(key, window.last))
        else:
            name = each.input.name.partition(".")[0]
            label = basis.plan.inputs.get(name, each.input).title
            yield MissingValue(each.member, each.year, name, label, when)
    for (series, when), day in last_days.items():
        yield MissingValue(None, None, series or "prices", prices_through(series, day), when)
