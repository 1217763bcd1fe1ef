"""What one text says of a unit, and the unit on which several such statements agree."""

from dataclasses import dataclass, replace

from planengine.errors import InputError, Place, refuse
from planengine.files.mentions import About, Mention, mentions_in
from planengine.files.sheets import fold
from planengine.files.units import NO_UNIT, Unit, read_unit
from planengine.language.types import Kind
from planengine.translation import Named, tr

IN_HEADINGS = tr(
    "Give each input its unit in its own heading, as in 'EBIT (T€)', and remove it here."
)


@dataclass(frozen=True, slots=True)
class UnitStatement:
    """A mention of a unit, and the text that it stands in."""

    mention: Mention
    text: str
    place: Place
    text_kind: str  # one of `text_kinds`

    @property
    def unit(self) -> Unit:
        return self.mention.unit or NO_UNIT

    @property
    def origin(self) -> str:
        cell = self.place.reference
        return Named(f"{self.text_kind}, {cell}", tr("{}, {}", self.text_kind, cell))

    def currency_only(self) -> "UnitStatement":
        currency = self.unit.currency
        mention = Mention(currency, self.mention.about, Unit(currency=currency), states_scale=False)
        return replace(self, mention=mention)


def statements_in(text: str, place: Place, text_kind: str) -> list[UnitStatement]:
    return [UnitStatement(each, text, place, text_kind) for each in mentions_in(text)]


def statements_of_unit(unit: str, place: Place, text_kind: str) -> list[UnitStatement]:
    """The statements in a text that can only be a unit. There, even 'm' and 'XAU' are one."""
    found = read_unit(unit)
    if found is None:
        return statements_in(unit, place, text_kind)
    if found == NO_UNIT:
        return []
    if found.is_percent:
        about = About.PERCENTAGES
    elif found.currency:
        about = About.MONEY
    else:
        about = About.ANY_FIGURE
    return [UnitStatement(Mention(unit, about, found), unit, place, text_kind)]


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


def agreed_unit(statements: list[UnitStatement]) -> tuple[str, str]:
    """The one unit that all of them state, and where it comes from. A conflict is refused."""
    if not statements:
        return "", ""
    for each in statements:
        if each.mention.unit is None:
            message = tr(
                "'{}' in the {} may be a unit, and cannot be read",
                each.mention.text,
                each.text_kind,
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
    typed = first.mention.text
    spelling = typed if read_unit(typed) == unit else unit.named
    return spelling, first.origin


def _conflict(one: UnitStatement, other: UnitStatement) -> InputError:
    both = one.text_kind, one.mention.text, other.mention.text
    if other.place == one.place:
        message = tr("the {} says '{}', and '{}' stands here for the same values", *both)
    else:
        message = tr(
            "the {} says '{}', and '{}' stands in the {} for the same values", *both, other.origin
        )
    return refuse(message, one.place, IN_HEADINGS)
