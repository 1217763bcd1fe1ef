"""A value's percentile among its peers. The methods disagree, so a plan names its own."""

from collections.abc import Callable

from planengine.algebra import lists, ops
from planengine.algebra.expressions import ONE, ZERO, Number, Symbol, is_known
from planengine.algebra.values import ValueList, as_value_list
from planengine.translation import tr


def _beaten(value: Number, peers: ValueList) -> Number:
    def one_if_beaten(peer: Number) -> Number:
        return ops.choose(ops.less(peer, value), ONE, ZERO)

    return lists.total(_for_each_peer(one_if_beaten, peers))


def _for_each_peer(function: Callable[[Number], Number], peers: ValueList) -> ValueList:
    return as_value_list(lists.for_each(function, peers))


def _inclusive(value: Number, peers: ValueList) -> Number:
    """PERCENTRANK.INC over the peers and the company."""
    return _beaten(value, peers) / lists.count(peers)


def _exclusive(value: Number, peers: ValueList) -> Number:
    """PERCENTRANK.EXC over the peers and the company."""
    return (_beaten(value, peers) + 1) / (lists.count(peers) + 2)


def _interpolated(value: Number, peers: ValueList) -> Number:
    """PERCENTRANK.INC over the peers alone: the company lies between its two neighbours."""
    worst, best = lists.least(peers), lists.greatest(peers)

    def if_beaten(peer: Number) -> Number:
        return ops.choose(ops.less(peer, value), peer, worst)

    def unless_beaten(peer: Number) -> Number:
        return ops.choose(ops.less(peer, value), best, peer)

    under = lists.greatest(_for_each_peer(if_beaten, peers))
    over = lists.least(_for_each_peer(unless_beaten, peers))
    between = ops.less(under, over)
    progress = (value - under) / ops.choose(between, over - under, ONE)
    rank = (_beaten(value, peers) - 1 + progress) / (lists.count(peers) - 1)
    return ops.choose(between, rank, ops.choose(ops.less(best, value), ONE, ZERO))


_RANKS = {"inclusive": _inclusive, "exclusive": _exclusive, "interpolated": _interpolated}
METHODS = tuple(_RANKS)


def percentile_rank(value: Number, peers: ValueList, method: str | Symbol) -> Number:
    if not is_known(method):
        raise ops.UndefinedError(tr("needs a ranking method that is not given"))
    if isinstance(peers, tuple) and len(peers) < 2:
        raise ops.UndefinedError(tr("needs at least two peers"))
    return ops.within(_RANKS[method](value, peers), ZERO, ONE)
