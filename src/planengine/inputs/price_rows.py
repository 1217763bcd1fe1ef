"""Holds the rows of a price file to its exchange's calendar, before any window is taken."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from planengine.errors import Place, refuse
from planengine.files.quotes import Quote
from planengine.inputs.exchange import ANY_EXCHANGE, XETRA, Exchange
from planengine.translation import tr

_FRIDAY, _SATURDAY, _SUNDAY = 4, 5, 6
_GERMAN_TICKERS = (".DE", ".F", "^GDAXI", "^MDAXI", "^SDAXI", "^TECDAX")


@dataclass(frozen=True)
class TradedRows:
    quotes: list[Quote]
    dropped: list[date]  # rows that only repeat a close, on days when the exchange was closed
    repeated: frozenset[date]  # other rows that repeat a close, and so may be holidays


def traded_rows(quotes: Sequence[Quote], exchange: Exchange, place: Place) -> TradedRows:
    _refuse_evening_before(quotes, exchange, place)
    repeats = _repeats(quotes)
    dropped = [x.day for x in quotes if x.day in repeats and not exchange.is_open(x.day)]
    if dropped and not exchange.is_open(quotes[0].day) and quotes[0].day not in dropped:
        dropped.insert(0, quotes[0].day)  # filled from a day before the file starts
    if len(dropped) == len(quotes):
        fix = tr("Add a row for each trading day.")
        raise refuse(tr("each row is for a day on which the exchange was closed"), place, fix)
    # Without a calendar, a holiday that was filled in looks like a day without a move.
    unsure = repeats.difference(dropped) if dropped and not exchange.name else set()
    gone = set(dropped)
    return TradedRows([x for x in quotes if x.day not in gone], dropped, frozenset(unsure))


def likely_exchange(quotes: Sequence[Quote], ticker: str) -> Exchange:
    """Guess where a German share in euros trades: Xetra, unless the file speaks against it."""
    if ticker and not ticker.upper().endswith(_GERMAN_TICKERS):
        return ANY_EXCHANGE
    repeats = _repeats(quotes)
    traded = (x.day for x in quotes[1:] if x.day not in repeats and x.volume != 0)
    on_a_holiday = any(ANY_EXCHANGE.is_open(day) and not XETRA.is_open(day) for day in traded)
    return ANY_EXCHANGE if on_a_holiday else XETRA


def _repeats(quotes: Sequence[Quote]) -> set[date]:
    """The days whose close is a neighbour's, unless a weekday's volume shows its own trading."""
    days = set()
    for index, quote in enumerate(quotes):
        before, after = quotes[max(index - 1, 0) : index], quotes[index + 1 : index + 2]
        if quote.day.weekday() > _FRIDAY:  # a weekend may be filled from the Monday, too
            is_repeat = any(other.close == quote.close for other in (*before, *after))
        else:
            same = (other for other in before if other.close == quote.close)
            is_repeat = any(not quote.volume or quote.volume == other.volume for other in same)
        if is_repeat:
            days.add(quote.day)
    return days


def _refuse_evening_before(quotes: Sequence[Quote], exchange: Exchange, place: Place) -> None:
    """Midnight in Frankfurt is the evening before in UTC, so the week runs Sunday to Thursday."""
    sundays = [x.day for x in quotes if x.day.weekday() == _SUNDAY and not exchange.is_open(x.day)]
    fridays = sum(x.day.weekday() == _FRIDAY for x in quotes)
    has_saturdays = any(x.day.weekday() == _SATURDAY for x in quotes)
    if not has_saturdays and len(sundays) > 2 * fridays:
        message = tr(
            "there are closes on Sundays, such as {}, and hardly any on Fridays: each"
            " date seems to be the evening before its trading day",
            sundays[0],
        )
        fix = tr(
            "Export the dates in the exchange's time zone, or move each on by a day."
            " If it trades on Sundays, name the 'exchange'."
        )
        raise refuse(message, place, fix)
