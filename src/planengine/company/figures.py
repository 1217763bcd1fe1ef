"""Figures that are reported, not calculated: what kinds there are, and those that are given."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum, auto
from typing import Literal

from quicktions import Fraction

from planengine.errors import Place
from planengine.files.labelled import Labelled
from planengine.language.types import COUNT, MONEY, PERCENT, PRICE, Type
from planengine.translation import Text, tr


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


# A kind of pay has the same name as the components' kind. The labels appear in users' tables, so
# they do not come from the catalogue.
KINDS = {
    "salary": FigureKind(Text("Fixed salary", "Festgehalt"), Use.FIXED),
    "fringe": FigureKind(Text("Fringe benefits", "Nebenleistungen"), Use.FIXED),
    "pension": FigureKind(Text("Pension allowance", "Versorgungsentgelt"), Use.FIXED),
    "sign_on": FigureKind(Text("Sign-on payment", "Antrittszahlung"), Use.FIXED),
    "committee": FigureKind(Text("Committee fees", "Ausschussvergütung"), Use.FIXED),
    "attendance": FigureKind(Text("Attendance fees", "Sitzungsgeld"), Use.FIXED),
    "short_term": FigureKind(
        Text("Short-term variable pay", "Kurzfristige variable Vergütung"), Use.VARIABLE
    ),
    "long_term": FigureKind(
        Text("Long-term variable pay", "Langfristige variable Vergütung"), Use.VARIABLE
    ),
    "pension_payments": FigureKind(Text("Pension payments", "Ruhegehalt"), Use.AFTER_OFFICE),
    "severance": FigureKind(Text("Severance pay", "Abfindung"), Use.AFTER_OFFICE),
    "non_compete": FigureKind(Text("Non-compete pay", "Karenzentschädigung"), Use.AFTER_OFFICE),
    "service_cost": FigureKind(Text("Pension expense", "Versorgungsaufwand"), Use.PENSION_EXPENSE),
    "fair_value": FigureKind(Text("Fair value", "Zeitwert"), Use.FAIR_VALUE),
    "fair_value_of_target": FigureKind(
        Text("Fair value over target", "Zeitwert zum Zielbetrag"), Use.FAIR_VALUE, PERCENT
    ),
    "fair_value_per_unit": FigureKind(
        Text("Fair value per unit", "Zeitwert je Stück"), Use.FAIR_VALUE, PRICE
    ),
    "present_value": FigureKind(
        Text("Present value of pensions", "Barwert der Pensionszusagen"), Use.NOTED
    ),
    "third_party": FigureKind(Text("Benefits from third parties", "Leistungen Dritter"), Use.NOTED),
    "set_off": FigureKind(
        Text("Fees for mandates, set off", "Angerechnete Mandatsvergütung"), Use.NOTED
    ),
    "group_mandates": FigureKind(
        Text("Fees for group mandates", "Vergütung für Konzernmandate"), Use.NOTED
    ),
    "shares_held": FigureKind(Text("Shares held", "Gehaltene Aktien"), Use.NOTED, COUNT),
    "shares_value": FigureKind(
        Text("Value of the shares held", "Wert der gehaltenen Aktien"), Use.NOTED
    ),
    "total": FigureKind(Text("Total as published", "Veröffentlichte Summe"), Use.NOTED),
    "change": FigureKind(
        Text("Change as published", "Veröffentlichte Veränderung"), Use.NOTED, PERCENT
    ),
    "unnamed": FigureKind(
        Text("Pay of those gone for ten years", "Nicht genannte frühere Mitglieder"), Use.OF_COMPANY
    ),
}
REPORTED_PAY_IS_LEFT_OUT = tr("Reported pay is not in this total; 'planengine report' adds it.")
PARTS = {
    "in_office": Text("in office", "in der Amtszeit"),
    "after_office": Text("after office", "nach der Amtszeit"),
}


def kind_named(kind: str) -> str:
    """A kind as the user types it. In German, the workbook's label goes with it."""
    return Labelled(kind, KINDS[kind].label)


@dataclass(frozen=True)
class ReportedFigure:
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
    def __init__(self, figures: Iterable[ReportedFigure] = ()) -> None:
        self.all = tuple(figures)
        self._by_owner: dict[tuple[str | None, int], list[ReportedFigure]] = defaultdict(list)
        for each in self.all:
            self._by_owner[each.member, each.year].append(each)

    def of(self, member: str | None, year: int, *kinds: str) -> list[ReportedFigure]:
        """A member's figures for a year, or the company's. All kinds, if none is named."""
        found = self._by_owner.get((member, year), [])
        return [each for each in found if each.kind in kinds or not kinds]

    def of_member(self, member: str) -> list[ReportedFigure]:
        return [each for each in self.all if each.member == member]

    def total(self, member: str | None, year: int, kind: str) -> Fraction | None:
        """None if there is no such figure: that is not zero."""
        found = self.of(member, year, kind)
        return sum((each.value for each in found), Fraction(0)) if found else None
