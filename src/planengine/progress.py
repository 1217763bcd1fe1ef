"""Lets long loops say how far they are, without knowing who listens."""

from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

from planengine.translation import tr

T = TypeVar("T")

READING = tr("Reading files")
CALCULATING = tr("Calculating")

# It is told the activity, and the share of that which is done.
Listener = Callable[[str, float], None]

_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def tell(activity: str, done: float) -> None:
    listener = _listener.get()
    if listener:
        listener(activity, done)


def tracked(items: Collection[T], activity: str) -> Iterator[T]:
    """The items, telling after each how many of them are done.

    >>> with listening(print):
    ...     letters = list(tracked("ab", "Reading"))
    Reading 0.5
    Reading 1.0
    """
    for done, item in enumerate(items, start=1):
        yield item
        if len(items) > 1:
            tell(activity, done / len(items))
