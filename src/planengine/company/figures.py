"""Figures that are reported, not calculated: what kinds there are, and those that are given."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum, auto
from fractions import Fraction
from typing import Literal

from planengine.errors import Place
from planengine.language.types import COUNT, MONEY, PERCENT, PRICE, Type
from planengine.translation import tr


class Use(Enum):
    """What the report does with a figure."""

    FIXED = auto()  # these three are in the total granted and owed
    VARIABLE = auto()
    AFTER_OFFICE = auto()
    PENSION_EXPENSE = auto()  # below the total, and within the maximum
    FAIR_VALUE = auto()
    NOTED = auto()  # it has a place of its own in the report
    OF_COMPANY = auto()  # likewise, and it is no one member's


PAY = (Use.FIXED, Use.VARIABLE, Use.AFTER_OFFICE)


@dataclass(frozen=True)
class FigureKind:
    label: str
    use: Use
    type: Type = MONEY


# Those that are pay bear the names of the components' kinds.
KINDS = {
    "salary": FigureKind(tr("Fixed salary"), Use.FIXED),
    "fringe": FigureKind(tr("Fringe benefits"), Use.FIXED),
    "pension": FigureKind(tr("Pension allowance"), Use.FIXED),
    "sign_on": FigureKind(tr("Sign-on payment"), Use.FIXED),
    "committee": FigureKind(tr("Committee fees"), Use.FIXED),
    "attendance": FigureKind(tr("Attendance fees"), Use.FIXED),
    "short_term": FigureKind(tr("Short-term variable pay"), Use.VARIABLE),
    "long_term": FigureKind(tr("Long-term variable pay"), Use.VARIABLE),
    "pension_payments": FigureKind(tr("Pension payments"), Use.AFTER_OFFICE),
    "severance": FigureKind(tr("Severance pay"), Use.AFTER_OFFICE),
    "non_compete": FigureKind(tr("Non-compete pay"), Use.AFTER_OFFICE),
    "service_cost": FigureKind(tr("Pension expense"), Use.PENSION_EXPENSE),
    "fair_value": FigureKind(tr("Fair value"), Use.FAIR_VALUE),
    "fair_value_of_target": FigureKind(tr("Fair value over target"), Use.FAIR_VALUE, PERCENT),
    "fair_value_per_unit": FigureKind(tr("Fair value per unit"), Use.FAIR_VALUE, PRICE),
    "present_value": FigureKind(tr("Present value of pensions"), Use.NOTED),
    "third_party": FigureKind(tr("Benefits from third parties"), Use.NOTED),
    "set_off": FigureKind(tr("Fees for mandates, set off"), Use.NOTED),
    "group_mandates": FigureKind(tr("Fees for group mandates"), Use.NOTED),
    "shares_held": FigureKind(tr("Shares held"), Use.NOTED, COUNT),
    "shares_value": FigureKind(tr("Value of the shares held"), Use.NOTED),
    "total": FigureKind(tr("Total as published"), Use.NOTED),
    "change": FigureKind(tr("Change as published"), Use.NOTED, PERCENT),
    "unnamed": FigureKind(tr("Pay of those gone for ten years"), Use.OF_COMPANY),
}
PARTS = {"in_office": tr("in office"), "after_office": tr("after office")}


@dataclass(frozen=True)
class Figure:
    member: str | None  # None for the company's
    year: int
    kind: str
    value: Fraction
    place: Place
    typed: str = ""
    payer: str = ""  # another company than this one
    label: str = ""
    award_year: int | None = None  # if it is paid for an earlier one
    component: str | None = None  # of a fair value
    part: Literal["in_office", "after_office"] | None = None  # of the year in which an office ends

    @property
    def use(self) -> Use:
        return KINDS[self.kind].use

    @property
    def title(self) -> str:
        return self.label or KINDS[self.kind].label

    @property
    def origin(self) -> str:
        """What a trace shows in place of a clause."""
        return tr("reported: {}", self.place.briefly())


class ReportedFigures:
    def __init__(self, figures: Iterable[Figure] = ()) -> None:
        self.all = tuple(figures)
        self._by_owner: dict[tuple[str | None, int], list[Figure]] = defaultdict(list)
        for each in self.all:
            self._by_owner[each.member, each.year].append(each)

    def of(self, member: str | None, year: int, *kinds: str) -> list[Figure]:
        """Of any kind, if none is named."""
        found = self._by_owner.get((member, year), [])
        return [each for each in found if each.kind in kinds or not kinds]

    def total(self, member: str | None, year: int, kind: str) -> Fraction | None:
        """None if there is no such figure: that is not zero."""
        found = self.of(member, year, kind)
        return sum((each.value for each in found), Fraction(0)) if found else None
