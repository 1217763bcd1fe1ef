"""Words and figures that several pages share."""

from decimal import Decimal
from fractions import Fraction

from planengine.algebra import ops
from planengine.algebra.terms import Value, is_known
from planengine.inputs.model import Member
from planengine.language.types import MONEY, PERCENT, YEAR, Type
from planengine.language.wording import Phrase, Shown, Text, phrase
from planengine.reports.document import Cell

MEMBER = Text("Member", "Mitglied")
COMPONENT = Text("Component", "Bestandteil")
CLAUSE = Text("Clause", "Fundstelle")
AWARD_YEAR = Text("Award year", "Zusagejahr")
AMOUNT = Text("Amount", "Betrag")
TOTAL = Text("Total remuneration", "Gesamtvergütung")
MINIMUM = Text("Minimum", "Minimum")
TARGET = Text("Target", "Ziel")
MAXIMUM = Text("Maximum", "Maximum")
MAXIMUM_PAY = Text("Maximum remuneration", "Maximalvergütung")
WHOLE_BOARD = Text("The whole board", "Gesamtgremium")

OPEN = Cell(Text("open", "offen"), tone="quiet")
UNKNOWN = Cell(Text("unknown", "unbekannt"), tone="quiet")
UNBOUNDED = Cell(Text("no limit", "unbegrenzt"), tone="quiet")
NOTHING = Cell("–", tone="quiet")


def figure(value: Value | Decimal, type_: Type = MONEY, otherwise: Cell = UNKNOWN) -> Cell:
    """A value, or `otherwise` if it is None or not known."""
    if value is None or not is_known(value):
        return otherwise
    return Cell(Shown(Fraction(value) if isinstance(value, Decimal) else value, type_))


def percentage(share: Fraction) -> Shown:
    """To a tenth of a point."""
    return Shown(ops.rounded(share, 3), PERCENT)


def year_of(year: int) -> Shown:
    return Shown(Fraction(year), YEAR)


def amounts_in(currency: str) -> Phrase:
    return phrase("Amounts in {}", "Beträge in {}", Text(currency))


def name_of(member: Member) -> str:
    return member.name or member.id
