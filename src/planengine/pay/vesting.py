"""A tranche's entries for what is granted, vests and lapses in a year."""

from collections.abc import Iterator

from planengine.algebra import ops
from planengine.algebra.expressions import ONE, ZERO, Number, is_known
from planengine.pay.entries import Entry
from planengine.pay.holdings import in_all
from planengine.pay.standing import Standing
from planengine.translation import joined, tr

_AT_TARGET = tr("at target")
_ABOVE_TARGET = tr("earned above target")
_BELOW_TARGET = tr("not earned")
_AFTER_A_CUT = tr("the cut under the maximum has changed")
_REVISED = tr("the award has changed")


def vesting_entries(before: Standing | None, now: Standing) -> Iterator[Entry]:
    """`before` is None in the award year."""
    if not (_exists(now) or (before and _exists(before))):
        return
    if not (before and _exists(before)):
        before = None
        units = in_all(now.units.granted)
        target = now.member_year.target(now.component.name)
        working = _AT_TARGET if now.component.is_variable else None
        yield Entry(now.year, "granted", target, now.component.source, working, units=units)
    yield from _forfeited(before, now)
    yield from _vested(before, now)


def _exists(standing: Standing) -> bool:
    return bool(standing.award.is_granted or standing.award.amount != 0)


def difference(now: Number, before: Number) -> Number:
    """`now` less `before`. It is zero for equal expressions too."""
    return ZERO if now == before else now - before


def _share_kept(standing: Standing | None, index: int) -> Number:
    if not standing:
        return ONE
    return standing.award.portions[index].forfeiture.share_kept if _exists(standing) else ZERO


def _units_held(standing: Standing, index: int, as_vested: bool) -> Number:
    earned = standing.units.earned if as_vested else None
    units = earned or standing.units.kept
    return units[index] if units and _exists(standing) else ZERO


def _together(standing: Standing, indexes: list[int]) -> list[list[int]]:
    """Instalments that only spread one amount share one entry."""
    if standing.component.is_graded:
        return [[index] for index in indexes]
    return [indexes] if indexes else []


def _forfeited(before: Standing | None, now: Standing) -> Iterator[Entry]:
    for indexes in _together(now, list(range(len(now.dues)))):
        first = indexes[0]
        lost = difference(_share_kept(before, first), _share_kept(now, first))
        if lost == 0:
            continue
        ground = now.award.portions[first].forfeiture.ground
        left = now.member_year.member.office_ended
        has_left_now = now.view.basis.plan.calendar.year_of(left) == now.year
        yield Entry(
            now.year,
            "lapsed",
            _amount_lost(before, now, indexes, lost),
            ground.source if ground else now.component.source,
            _why_lapsed(now, first),
            day=left if ground and ground.is_about_leaving and has_left_now else None,
            units=_units_lost(before, now, indexes),
            is_forfeiture=ground is not None,
        )


def _why_lapsed(now: Standing, index: int) -> str | None:
    parts = [now.ordinal(index)] if now.component.is_graded and len(now.dues) > 1 else []
    ground = now.award.portions[index].forfeiture.ground
    if ground:
        parts.append(ground.wording)
    return joined(": ", parts) if parts else None


def _amount_lost(
    before: Standing | None, now: Standing, indexes: list[int], lost: Number
) -> Number | None:
    """What had vested lapses at its amount, and anything else at target."""
    if before and before.has_vested[indexes[0]]:
        return ops.total([difference(before.vested[i], now.vested[i]) for i in indexes])
    target = (before or now).member_year.target(now.component.name)
    share = sum(now.award.portions[index].share for index in indexes)
    return None if target is None else ops.to_cents(target * share * lost)


def _units_lost(before: Standing | None, now: Standing, indexes: list[int]) -> Number | None:
    if not now.units.granted:
        return None
    had_vested = bool(before and before.has_vested[indexes[0]])
    held = [_units_held(before, i, had_vested) if before else now.units.granted[i] for i in indexes]
    left = [_units_held(now, index, had_vested) for index in indexes]
    return difference(ops.total(held), ops.total(left))


def _vested(before: Standing | None, now: Standing) -> Iterator[Entry]:
    was_vested = before.has_vested if before else [False] * len(now.dues)
    pairs = list(enumerate(zip(was_vested, now.has_vested, strict=True)))
    new = [i for i, (was, is_) in pairs if is_ and not was and not now.award.portions[i].has_lapsed]
    for indexes in _together(now, new) if _exists(now) else ():
        yield from _newly_vested(now, indexes)
    old = [index for index, (was, _) in pairs if was]
    if not before or not old:
        return
    amount = ops.total([difference(now.vested[i], before.vested[i]) for i in old])
    units = None
    if before.units.earned and now.units.earned:
        held = [(_units_held(now, i, True), _units_held(before, i, True)) for i in old]
        units = ops.total([difference(*each) for each in held])
    if amount != 0 or units not in (None, 0):
        working, source = why_changed(before, now)
        yield Entry(now.year, "vested", amount, source, working, units=units, is_correction=True)


def _newly_vested(now: Standing, indexes: list[int]) -> Iterator[Entry]:
    source, portions = now.component.source, now.award.portions
    amount = ops.total([now.vested[index] for index in indexes])
    earned = now.units.earned
    units = ops.total([earned[index] for index in indexes]) if earned else None
    due = now.dues[indexes[0]]
    day = due.day if now.component.is_graded and due.year == now.year else None
    if units is not None and now.units.kept and is_known(amount):
        kept = ops.total([now.units.kept[index] for index in indexes])
        more = difference(units, kept)
        if is_known(more) and more > 0:
            yield Entry(now.year, "granted", None, source, _ABOVE_TARGET, day, more)
        elif is_known(more) and more < 0:
            yield Entry(now.year, "lapsed", None, source, _BELOW_TARGET, day, -more)
    cut = difference(ops.total([portions[index].amount for index in indexes]), amount)
    working = now.ordinal(indexes[0]) if now.component.is_graded and len(portions) > 1 else None
    is_provisional = now.may_yet_be_cut(now.earned)
    yield Entry(
        now.year,
        "vested",
        amount,
        source,
        working,
        day,
        units,
        cut=cut,
        is_provisional=is_provisional,
    )


def why_changed(before: Standing, now: Standing) -> tuple[str, str]:
    """Why an earlier year's entry is corrected, with the clause."""
    maximum = now.view.basis.plan.maximum
    has_moved = (now.earned, now.payable) != (before.earned, before.payable)
    if maximum and has_moved and now.award.amount == before.award.amount:
        return _AFTER_A_CUT, maximum.source
    for portion in now.award.portions:
        ground = portion.forfeiture.ground
        if ground:
            return ground.wording, ground.source
    return _REVISED, now.component.source
