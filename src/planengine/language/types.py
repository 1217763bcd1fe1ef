"""The types of the plan language, and which of them may be combined."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import reduce

from quicktions import Fraction

from planengine.translation import tr


class Kind(StrEnum):
    MONEY = "money"
    PRICE = "price"
    PERCENT = "percent"
    NUMBER = "number"
    COUNT = "count"
    FIGURE = "figure"  # an amount, number or percentage: whichever the goal is measured in
    DATE = "date"
    YEAR = "year"
    YES_NO = "yes_no"
    CHOICE = "choice"
    TEXT = "text"
    RECORD = "record"
    SERIES = "series"  # of daily closes; its one option says whether of a share, an index or a rate
    BARE = "bare"  # a number typed without a unit: it takes the unit of what it meets


# A German message must take these in the nominative.
_NOUNS = {
    Kind.MONEY: tr("money"),
    Kind.PRICE: tr("a price"),
    Kind.PERCENT: tr("a percentage"),
    Kind.NUMBER: tr("a number"),
    Kind.COUNT: tr("a count"),
    Kind.FIGURE: tr("a figure"),
    Kind.DATE: tr("a date"),
    Kind.YEAR: tr("a year"),
    Kind.YES_NO: tr("yes or no"),
    Kind.CHOICE: tr("a choice"),
    Kind.TEXT: tr("text"),
    Kind.RECORD: tr("a record"),
    Kind.SERIES: tr("a series of prices"),
    Kind.BARE: tr("a plain number"),
}
FACTORS = {Kind.BARE, Kind.NUMBER, Kind.PERCENT}
QUANTITIES = FACTORS | {Kind.MONEY, Kind.PRICE, Kind.COUNT, Kind.FIGURE}
ORDERED = QUANTITIES | {Kind.DATE, Kind.YEAR}


@dataclass(frozen=True)
class Type:
    kind: Kind
    many: bool = False
    options: tuple[str, ...] = ()
    fields: Mapping[str, "Type"] = field(default_factory=dict, hash=False)
    literal: Fraction | None = None
    labels: Mapping[str, str] = field(default_factory=dict, compare=False)  # of options or fields

    def __str__(self) -> str:
        noun = _NOUNS[self.kind]
        return tr("a list ({} each)", noun) if self.many else noun

    def listed(self, many: bool = True) -> "Type":
        return replace(self, many=many)


MONEY = Type(Kind.MONEY)
PRICE = Type(Kind.PRICE)
PERCENT = Type(Kind.PERCENT)
NUMBER = Type(Kind.NUMBER)
COUNT = Type(Kind.COUNT)
DATE = Type(Kind.DATE)
YEAR = Type(Kind.YEAR)
YES_NO = Type(Kind.YES_NO)
TEXT = Type(Kind.TEXT)
BARE = Type(Kind.BARE)

_UNIT_HINT = tr("Give a fixed amount its unit: 500_000 EUR, or 11.00 EUR per share.")


class MismatchError(Exception):
    def __init__(self, message: str, fix: str = "") -> None:
        super().__init__(message)
        self.fix = fix


def common(*types: Type) -> Type:
    """The one type of values that are compared, or of which one is picked."""
    return reduce(_common, types, types[0])


def _common(left: Type, right: Type) -> Type:
    kinds = {left.kind, right.kind}
    if kinds <= {Kind.CHOICE, Kind.TEXT}:
        if Kind.TEXT in kinds:
            return TEXT
        return Type(Kind.CHOICE, options=tuple(dict.fromkeys(left.options + right.options)))
    if kinds == {Kind.BARE}:
        return Type(Kind.BARE, literal=left.literal or right.literal)
    if len(kinds) == 1 and Kind.RECORD not in kinds:
        return Type(left.kind)
    if Kind.BARE in kinds:
        bare, other = (left, right) if left.kind is Kind.BARE else (right, left)
        return _adopt(bare, other)
    if Kind.FIGURE in kinds and kinds <= QUANTITIES:
        return Type(Kind.FIGURE)
    if kinds == {Kind.NUMBER, Kind.PERCENT}:
        return PERCENT
    if kinds == {Kind.NUMBER, Kind.COUNT}:
        return COUNT
    raise MismatchError(tr("{} and {} do not go together", left, right), _fix_for(kinds))


def _fix_for(kinds: set[Kind]) -> str:
    if kinds == {Kind.MONEY, Kind.PRICE}:
        return tr("An amount per share, such as a dividend, has type: price.")
    if Kind.RECORD in kinds:
        return tr("Name one of its fields, as in goals.result.")
    return tr("Both need the same unit.")


def _adopt(bare: Type, other: Type) -> Type:
    if other.kind is Kind.PERCENT and bare.literal:
        fix = tr("Write it with a % sign, such as 100%.")
        raise MismatchError(tr("a plain number stands where a percentage belongs"), fix)
    if other.kind not in QUANTITIES | {Kind.YEAR}:
        raise MismatchError(tr("{} and {} do not go together", bare, other))
    return Type(other.kind)


def expect(found: Type, wanted: Type) -> None:
    try:
        fits = found.many == wanted.many and common(found, wanted).kind in (wanted.kind, found.kind)
    except MismatchError:
        if found.kind is Kind.BARE and wanted.kind is Kind.PERCENT:
            raise
        fits = False
    if not fits:
        fix = _UNIT_HINT if wanted.kind in (Kind.MONEY, Kind.PRICE) else ""
        if found.many and not wanted.many:
            fix = tr("Reduce the list to one value with sum(), mean(), min() or max().")
        raise MismatchError(tr("this is {}, where {} belongs", found, wanted), fix)


def require(found: Type, kinds: set[Kind]) -> Type:
    if found.kind not in kinds:
        raise MismatchError(tr("cannot calculate with {}", found))
    return found


def sum_of(left: Type, right: Type, subtracting: bool) -> Type:
    if left.kind in (Kind.DATE, Kind.YEAR):
        if right.kind in (Kind.BARE, Kind.NUMBER, Kind.COUNT):
            return Type(left.kind)
        if subtracting and right.kind is left.kind:
            return NUMBER
    # In 1 - tax_rate, the 1 is plainly 100%.
    left, right = (BARE if each.literal == 1 else each for each in (left, right))
    return require(common(left, right), QUANTITIES)


def product_of(left: Type, right: Type) -> Type:
    kinds = {require(left, QUANTITIES).kind, require(right, QUANTITIES).kind}
    if kinds <= FACTORS:
        return next(each for each in (PERCENT, NUMBER, BARE) if each.kind in kinds)
    if kinds & FACTORS:
        return Type((kinds - FACTORS).pop())
    if kinds in ({Kind.PRICE, Kind.COUNT}, {Kind.MONEY, Kind.COUNT}):
        return MONEY
    raise MismatchError(
        tr("cannot multiply {} by {}", left, right), tr("One should be a factor or a count.")
    )


def quotient_of(left: Type, right: Type) -> Type:
    pair = (require(left, QUANTITIES).kind, require(right, QUANTITIES).kind)
    if pair == (Kind.BARE, Kind.BARE):
        return BARE
    if left.kind is right.kind:
        return NUMBER if left.kind is Kind.NUMBER else PERCENT
    if right.kind in FACTORS:
        return NUMBER if left.kind is Kind.BARE else Type(left.kind)
    if pair == (Kind.MONEY, Kind.PRICE):
        return COUNT
    if pair == (Kind.MONEY, Kind.COUNT):
        return PRICE
    if left.kind in FACTORS and right.kind is Kind.COUNT:
        return PERCENT if left.kind is Kind.PERCENT else NUMBER
    raise MismatchError(tr("cannot divide {} by {}", left, right), _UNIT_HINT)
