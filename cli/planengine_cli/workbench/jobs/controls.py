"""The dials and readings of the Pay view."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain
from math import ceil, floor

from quicktions import Fraction

from planengine.algebra.expressions import Known
from planengine.document.model import said
from planengine.language.declarations import Input
from planengine.language.trace import Stage
from planengine.language.types import QUANTITIES, Kind
from planengine.language.value_reader import broken_limit
from planengine.language.wording import Percentage, Shown
from planengine.translation import Language, cited, tr
from planengine_cli.workbench.jobs.loading import company_of
from planengine_cli.workbench.jobs.movable import Movable, movables, setting_of
from planengine_cli.workbench.request import Request, Spot, WhatIfValue

_STOPS = 200  # at most, on a slider


@dataclass(frozen=True)
class Dial:
    spot: Spot
    label: str
    in_the_files: WhatIfValue  # empty if the value is not given
    stops: tuple[WhatIfValue, ...]  # none where the value can only be typed
    is_choice: bool
    unmoved: str  # `in_the_files`, with where it really comes from


@dataclass(frozen=True)
class ReadingSwitch:
    name: str
    label: str
    question: str
    choices: dict[str, str]
    default: str


@dataclass(frozen=True)
class Controls:
    dials: tuple[Dial, ...]
    switches: tuple[ReadingSwitch, ...]
    has_more_for_members: bool


def controls(request: Request) -> Controls:
    """A member's own dials are shown only when that member alone is."""
    company, language = company_of(request), request.language
    known = movables(company, request.year)
    only = request.members if request.members else tuple(company.people)
    shown = {None, *only} if len(only) == 1 else {None}
    systems = [x for x in company.systems if any(x.governs(id_, request.year) for id_ in only)]
    spots = [at for at in known if any(at.name in each.plan.inputs for each in systems)]
    spots.sort(key=lambda each: each.member is None)
    dials = tuple(_dial(each, known, language) for each in spots if each.member in shown)
    readings = {name: each for x in systems for name, each in x.plan.readings.items()}
    switches = tuple(
        ReadingSwitch(
            name,
            said(cited(each.title, each.source), language),
            said(each.question, language),
            {choice: said(Shown(choice, each.type), language) for choice in each.choices},
            each.default,
        )
        for name, each in readings.items()
    )
    return Controls(dials, switches, len(only) > 1 and any(each.member for each in spots))


def _dial(spot: Spot, known: dict[Spot, Movable], language: Language) -> Dial:
    movable = known[spot]
    stops = tuple(setting_of(each, movable, language) for each in stops_of(spot, known))
    is_choice = movable.part.type.kind in (Kind.CHOICE, Kind.YES_NO)
    in_the_files = setting_of(movable.value, movable, language)
    unmoved = said(_with_origin(in_the_files.shown, movable.origin), language)
    return Dial(spot, said(movable.label, language), in_the_files, stops, is_choice, unmoved)


def _with_origin(shown: str, origin: Stage) -> str:
    if origin is Stage.DEFAULT:
        return tr("The plan's default: {}", shown)
    if origin is Stage.WHAT_IF:
        return tr("From --set: {}", shown)
    return tr("In the files: {}", shown or tr("not given"))


def stops_of(spot: Spot, known: dict[Spot, Movable]) -> Sequence[Known]:
    """The values that a dial offers. For a figure, round steps up to twice its size."""
    part, value = known[spot].part, known[spot].value
    if part.type.kind is Kind.YES_NO:
        return [True, False]
    if part.type.kind is Kind.CHOICE:
        return list(part.type.options)
    if part.limits.one_of:
        return sorted(part.limits.one_of)
    if part.type.kind not in QUANTITIES:
        return []
    span = _span(part, _usual_size(spot, known))
    if not span:
        return []
    stops = set(_round_steps(*span, part.type.kind is Kind.COUNT))
    if isinstance(value, Fraction):
        stops.add(value)
    like_the_value = Percentage if isinstance(value, Percentage) else Fraction
    return [like_the_value(each) for each in sorted(stops) if not broken_limit(each, part)]


def _usual_size(spot: Spot, known: dict[Spot, Movable]) -> Fraction | None:
    """The figure itself or, if it is missing or zero, the same input's in another year."""
    own = known[spot]
    others = (x for at, x in known.items() if at.name == spot.name and x.part == own.part)
    for each in chain([own], others):
        if isinstance(each.value, Fraction) and each.value != 0:
            return each.value
    return None


def _span(part: Input, usual: Fraction | None) -> tuple[Fraction, Fraction] | None:
    limits = part.limits
    least = limits.at_least if limits.at_least is not None else limits.above
    most = limits.at_most if limits.at_most is not None else limits.below
    if usual:
        low, high = (Fraction(0), 2 * usual) if usual > 0 else (2 * usual, -2 * usual)
    elif least is not None and most is not None:
        low, high = least, most
    elif part.type.kind is Kind.PERCENT:
        low, high = Fraction(0), Fraction(1)
    else:
        return None
    if least is not None:
        low = max(low, least)
    if most is not None:
        high = min(high, most)
    return (low, high) if low < high else None


def _round_steps(low: Fraction, high: Fraction, is_whole: bool) -> list[Fraction]:
    sizes = (x * Fraction(10) ** power for power in range(-4, 30) for x in (1, 2, 5))
    step = next((x for x in sizes if x * _STOPS >= high - low and (x >= 1 or not is_whole)), high)
    return [step * each for each in range(ceil(low / step), floor(high / step) + 1)]
