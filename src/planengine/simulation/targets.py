"""What a scenario can vary: roce, roce[2026], ceo.malus_sti or sti_goals.EBITDA.actual."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from quicktions import Fraction

from planengine.errors import Place, refuse, suggest
from planengine.files.nodes import Scalar
from planengine.language.declarations import Input, InputSection, Limits, Unknown
from planengine.language.types import PRICE
from planengine.translation import Named, joined, tr

SHARE_PRICE = Input(
    "share_price",
    InputSection.PRICES,
    PRICE,
    tr("Share price"),
    limits=Limits(above=Fraction(0)),
)

_NAME = re.compile(r"(?P<name>\w+)(?:\[(?P<year>[0-9]{4})\])?")


@dataclass(frozen=True)
class Target:
    name: str
    member: str | None = None
    year: int | None = None
    item: str = ""  # of a list: a goal's name, or a position counted from 1
    part: str = ""  # the item's field
    declared: Input = field(default=SHARE_PRICE, compare=False)  # of the value that is set
    place: Place | None = field(default=None, compare=False)
    title: str = field(default=SHARE_PRICE.title, compare=False)  # of the whole input
    in_percent: bool | None = field(default=None, compare=False)  # how a goal's figure was typed

    def __str__(self) -> str:
        name = f"{self.name}[{self.year}]" if self.year else self.name
        return ".".join(filter(None, [self.member, name, self.item, self.part]))

    @property
    def named(self) -> str:
        """As it is typed, which people read by the input's label."""
        whole = joined(" ", [self.title, self.year])
        part = self.part and (self.declared.label or self.part)
        return Named(str(self), joined(", ", [self.member, whole, self.item, part]))

    @property
    def is_share_price(self) -> bool:
        return self.declared is SHARE_PRICE

    def covers(self, unknown: Unknown, member: str, award_year: int) -> bool:
        """Like a what-if: without a year it holds in every year, but a decision is made once."""
        is_decision = unknown.input.section is InputSection.DECISIONS
        year = self.year or (award_year if is_decision else unknown.year)
        return (self.name, self.member or member, year) == (
            unknown.input.name,
            member,
            unknown.year,
        )


def read_target(key: Scalar, inputs: Mapping[str, Input]) -> Target:
    pieces = key.text.strip().split(".")
    matches = [_NAME.fullmatch(piece) for piece in pieces]
    for index, match in enumerate(matches):
        if match and match["name"] in inputs:
            declared = inputs[match["name"]]
            if match["year"] and not declared.is_yearly:
                raise refuse(
                    tr("{} is not yearly", declared.name), key.place, tr("Leave out the year.")
                )
            if declared.limits.board_total_at_most is not None:
                message = tr(
                    "{} cannot be varied: the plan limits the board's total", declared.name
                )
                raise refuse(message, key.place, tr("Try single values with --set."))
            member, year = ".".join(pieces[:index]) or None, int(match["year"] or 0) or None
            item, part, own = _item(pieces[index + 1 :], declared, key)
            return Target(
                declared.name, member, year, item, part, own, key.place, title=declared.title
            )
    if key.text.strip() == SHARE_PRICE.name:
        return Target(SHARE_PRICE.name, place=key.place)
    fix = suggest(max(pieces, key=len).partition("[")[0], [*inputs, SHARE_PRICE.name])
    raise refuse(tr("the plan has no input '{}'", key.text), key.place, fix)


def _item(pieces: list[str], declared: Input, key: Scalar) -> tuple[str, str, Input]:
    if not pieces:
        return "", "", declared
    if not declared.type.many:
        raise refuse(
            tr("{} is not a list", declared.name), key.place, tr("Write just {}.", declared.name)
        )
    if not declared.fields:
        return ".".join(pieces), "", single(declared)
    *item, part = pieces
    if not item or part not in declared.fields:
        fix = tr("Write {}.ENTRY.FIELD. {}", declared.name, suggest(part, declared.fields))
        raise refuse(tr("'{}' names no field of an entry", key.text), key.place, fix)
    if declared.is_goals and part in ("name", "weight"):
        fix = tr("Give all of {} in a named scenario.", declared.name)
        raise refuse(tr("a goal's {} cannot be varied alone", part), key.place, fix)
    return ".".join(item), part, declared.fields[part]


def single(declared: Input) -> Input:
    """The declaration of one item of a list."""
    return replace(declared, type=declared.type.listed(False))
