"""Words and figures that several pages share."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from decimal import Decimal

from quicktions import Fraction

from planengine.algebra.expressions import Number, Symbol
from planengine.algebra.values import as_fraction
from planengine.document.model import Cell, Column, Row, Table
from planengine.inputs.model import Member
from planengine.language.declarations import unknowns
from planengine.language.plan import Plan
from planengine.language.types import COUNT, MONEY, PERCENT, Type
from planengine.language.wording import Rounded, Shown, to_decimal
from planengine.translation import Language, cited, joined, local_digits, tr

MEMBER = tr("Member")
COMPONENT = tr("Component")
CLAUSE = tr("Clause")
AWARD_YEAR = tr("Award year")
AMOUNT = tr("Amount")
TOTAL = tr("Total remuneration")
MINIMUM = tr("Minimum")
TARGET = tr("Target")
MAXIMUM = tr("Maximum")
MAXIMUM_PAY = tr("Maximum remuneration")
WHOLE_BOARD = tr("The whole board")
NOTE = tr("Note")
EARNINGS = tr("The company's earnings")
EMPLOYEES = tr("Employees' mean pay per full-time equivalent")
FORFEITED = tr("forfeited")
PARTLY_FORFEITED = tr("partly forfeited")
PROVISIONAL = tr("provisional")

OPEN = Cell(tr("open"), tone="quiet")
UNKNOWN = Cell(tr("unknown"), tone="quiet")
UNBOUNDED = Cell(tr("no limit"), tone="quiet")
NOT_SET = Cell(tr("not set"), tone="quiet")
NOTHING = Cell("–", tone="quiet")


def figure(value: Number | Decimal | None, type_: Type = MONEY, otherwise: Cell = UNKNOWN) -> Cell:
    """A value, or `otherwise` if it is None or not known."""
    if value is None or isinstance(value, Symbol):
        return otherwise
    return Cell(Rounded(Fraction(value) if isinstance(value, Decimal) else value, type_))


class ShownShare(Shown):
    """A percentage that always has one decimal, so that a column of them lines up."""

    def say(self, language: Language) -> str:
        digits = f"{to_decimal(as_fraction(self.value) * 100, 1)}"
        return local_digits(f"{digits}%", language)


class SignedChange(ShownShare):
    def say(self, language: Language) -> str:
        sign = "+" if as_fraction(self.value) > 0 else ""
        return sign + super().say(language)


class Pay(Rounded):
    """An amount that a report may show in whole units or in thousands."""


class Whole(Shown):
    @staticmethod
    def _digits(number: Fraction, fewest_places: int) -> str:
        return f"{to_decimal(number, 0):,f}"


class InThousands(Shown):
    @staticmethod
    def _digits(number: Fraction, fewest_places: int) -> str:
        return f"{to_decimal(number / 1000, 0):,f}"


def pay(amount: Number | Decimal | None, otherwise: Cell = UNKNOWN) -> Cell:
    if amount is None or isinstance(amount, Symbol):
        return otherwise
    return Cell(Pay(Fraction(amount), MONEY))


def change(share: Fraction) -> Shown:
    return SignedChange(share, PERCENT)


def pay_in(currency: str, unit: str) -> str:
    if unit == "cents":
        return amounts_in(currency)
    rounded = amounts_in(currency)
    if unit == "thousands":
        rounded = tr("{}, and in thousands where a table says so", rounded)
    return tr("{}; rounded amounts may not add up", rounded)


def in_thousands(currency: str) -> str:
    return tr("in thousands of {}", currency)


def supervisory_pay(plan: Plan) -> str:
    if plan.one_tier:
        return tr("The administrative board's pay")
    return tr("The supervisory board's pay")


def without_empty_columns(table: Table) -> Table:
    """Drops each column in which no row has content. The first column always stays."""
    full = [row.full_cells for row in table.rows if len(row.cells) > 1]
    kept = [
        index
        for index in range(len(table.columns))
        if index == 0 or any(cells[index].content not in ("", NOTHING.content) for cells in full)
    ]
    rows = [
        Row([row.cells[index] for index in kept], row.tone) if len(row.cells) > 1 else row
        for row in table.rows
    ]
    return replace(table, columns=[table.columns[index] for index in kept], rows=rows)


def percentage(share: Fraction) -> Shown:
    return ShownShare(share, PERCENT)


def nobody_served(year: int, chosen: Collection[str]) -> str:
    """`chosen` are the members who were asked for. It is empty if all were."""
    if not chosen:
        return tr("No member served in {}.", year)
    if len(chosen) == 1:
        return tr("The member who is chosen has no awards for {}.", year)
    return tr("The members who are chosen have no awards for {}.", year)


def amounts_in(currency: str) -> str:
    return tr("Amounts in {}", currency)


def name_of(member: Member) -> str:
    return member.name or member.id


def who(member_id: str, name: str) -> str:
    """A member's name and id, for where a reader may want to type the id."""
    return cited(name, member_id) if name else member_id


def amount(value: Decimal | None, otherwise: str = OPEN.content) -> str:
    return otherwise if value is None else Shown(Fraction(value), MONEY)


def units(number: Decimal | None, otherwise: str = OPEN.content) -> str:
    return otherwise if number is None else Shown(Fraction(number), COUNT)


def waiting(names: Iterable[str]) -> str:
    return tr("waits for {}", joined(", ", names))


def right(*headings: str) -> list[Column]:
    return [Column(each, "right") for each in headings]


def bound(value: Decimal | str | None, otherwise: Cell = UNKNOWN) -> Cell:
    """An end of a range: an amount, or "unbounded"."""
    return UNBOUNDED if isinstance(value, str) else figure(value, otherwise=otherwise)


def assignments(values: Mapping[str, str]) -> str:
    return joined("; ", (tr("{}: {}", name, value) for name, value in values.items()))


def item_of_statute(number: int) -> str:
    return tr("§ 162(1) no. {} AktG", number)


def needs(value: Number) -> str:
    """What an open value waits for, by the plan's labels."""
    missing = unknowns(value)
    years: dict[str, set[int]] = {}
    for each in missing:
        if not each.window:
            label = each.input.label or each.input.name
            years.setdefault(label, set())
            if each.year:
                years[label].add(each.year)
    parts = [joined(" ", [label, ", ".join(map(str, sorted(years[label])))]) for label in years]
    windows = [each.window for each in missing if each.window]
    if windows:
        last = max(each.last for each in windows)
        if any(each.series for each in windows):
            parts.append(tr("prices through {}", last))
        else:
            parts.append(tr("share prices through {}", last))
    return tr("needs {}", joined("; ", parts))


def not_varied(assumed: Iterable[Mapping[str, str]]) -> str | None:
    """The decisions that some members' ranges take at their default, or as planned."""
    names = dict.fromkeys(name for each in assumed for name in each)
    if not names:
        return None
    return tr("Decisions that are taken at their default, or as planned: {}.", joined(", ", names))
