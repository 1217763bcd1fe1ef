"""A value's percentile among its peers. The methods disagree, so a plan names its own."""

from collections.abc import Callable

from planengine.algebra import lists, ops
from planengine.algebra.terms import ONE, ZERO, Value, is_known
from planengine.translation import tr


def _count_if(test: Callable[[Value], Value], peers: Value) -> Value:
    return lists.total(lists.for_each(lambda peer: ops.choose(test(peer), ONE, ZERO), peers))


def _beaten(value: Value, peers: Value) -> Value:
    return _count_if(lambda peer: ops.less(peer, value), peers)


def _inclusive(value: Value, peers: Value) -> Value:
    """PERCENTRANK.INC over the peers and the company."""
    return _beaten(value, peers) / lists.count(peers)


def _exclusive(value: Value, peers: Value) -> Value:
    """PERCENTRANK.EXC over the peers and the company."""
    return (_beaten(value, peers) + 1) / (lists.count(peers) + 2)


def _interpolated(value: Value, peers: Value) -> Value:
    """PERCENTRANK.INC over the peers alone: the company lies between its two neighbours."""
    worst, best = lists.least(peers), lists.greatest(peers)
    under = lists.greatest(
        lists.for_each(lambda p: ops.choose(ops.less(p, value), p, worst), peers)
    )
    over = lists.least(lists.for_each(lambda p: ops.choose(ops.less(p, value), best, p), peers))
    between = ops.less(under, over)
    progress = (value - under) / ops.choose(between, over - under, ONE)
    rank = (_beaten(value, peers) - 1 + progress) / (lists.count(peers) - 1)
    return ops.choose(between, rank, ops.choose(ops.less(best, value), ONE, ZERO))


_RANKS = {"inclusive": _inclusive, "exclusive": _exclusive, "interpolated": _interpolated}
METHODS = tuple(_RANKS)


def percentile_rank(value: Value, peers: Value, method: Value) -> Value:
    if not is_known(method):
        raise ops.UndefinedError(tr("needs a ranking method that is not given"))
    if isinstance(peers, tuple) and len(peers) < 2:
        raise ops.UndefinedError(tr("needs at least two peers"))
    return ops.within(_RANKS[method](value, peers), ZERO, ONE)
