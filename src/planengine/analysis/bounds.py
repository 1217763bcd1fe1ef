"""Sound bounds on terms: intervals, tightened where a factor cancels out.

Intervals alone cannot see that min(n, cap / price) × price stays below cap. So each term also
carries *ceilings*: products of powers, such as cap × price⁻¹, that it never exceeds.
"""

from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction

from planengine.algebra.terms import ONE, Symbol, Term, Value, walk
from planengine.analysis import intervals
from planengine.analysis.intervals import End, Interval

_MOST_CEILINGS = 16
_HIGHEST_DEGREE = 6


@dataclass(frozen=True, slots=True)
class _Product:
    """A constant times powers of symbols, none of which is ever negative."""

    factor: Fraction
    powers: frozenset[tuple[Symbol, int]] = frozenset()

    @property
    def is_simple(self) -> bool:
        degree = sum(abs(power) for _, power in self.powers)
        return degree <= _HIGHEST_DEGREE and intervals.is_manageable(self.factor)

    def times(self, other: "_Product") -> "_Product":
        powers = Counter(dict(self.powers))
        powers.update(dict(other.powers))
        kept = frozenset((symbol, power) for symbol, power in powers.items() if power)
        return _Product(self.factor * other.factor, kept)


class Bounds:
    """The bounds of terms, each worked out once."""

    def __init__(self, of_leaf: Callable[[Value], Interval] = intervals.of_leaf) -> None:
        self._of_leaf = of_leaf
        self._intervals: dict[Symbol, Interval] = {}
        self._ceilings: dict[Symbol, list[_Product]] = {}

    def of(self, value: Value) -> Interval:
        for symbol in walk([value]):
            if symbol not in self._intervals:
                self._add(symbol)
        return self._interval(value)

    def _interval(self, value: Value) -> Interval:
        return self._intervals[value] if isinstance(value, Symbol) else self._of_leaf(value)

    def _add(self, symbol: Symbol) -> None:
        ceilings: list[_Product] = []
        if isinstance(symbol, Term):
            interval = intervals.OPERATIONS[symbol.op](*map(self._interval, symbol.args))
            ceilings = [each for each in dict.fromkeys(self._derive(symbol)) if each.is_simple]
            ceilings = sorted(ceilings, key=lambda each: len(each.powers))[:_MOST_CEILINGS]
            high = min([interval.high, *map(self._highest, ceilings)])
            interval = intervals.manageable(Interval(min(interval.low, high), high))
        else:
            interval = self._of_leaf(symbol)
        if interval.low >= 0:
            ceilings.append(_Product(ONE, frozenset({(symbol, 1)})))
        self._intervals[symbol], self._ceilings[symbol] = interval, ceilings

    def _of(self, value: Value) -> list[_Product]:
        if isinstance(value, Symbol):
            return self._ceilings[value]
        return [_Product(max(value, Fraction(0)))] if isinstance(value, Fraction) else []

    def _derive(self, term: Term) -> Iterable[_Product]:
        """Products that the term never exceeds."""
        args = term.args
        never_negative = all(self._interval(arg).low >= 0 for arg in args)
        match term.op:
            case "floor" | "trunc" | "within" | "never_negative":
                return self._of(args[0])
            case "sub" if self._interval(args[1]).low >= 0:
                return self._of(args[0])
            case "min":
                return (ceiling for arg in args for ceiling in self._of(arg))
            case "max" | "if":
                branches = args[1:] if term.op == "if" else args
                first, *others = [b for b in branches if self._interval(b).high > 0] or [
                    branches[0]
                ]
                return (c for c in self._of(first) if all(c in self._of(b) for b in others))
            case "mul" if never_negative:
                return (
                    left.times(right) for left in self._of(args[0]) for right in self._of(args[1])
                )
            case "div" if never_negative:
                divisor = args[1]
                is_symbol = isinstance(divisor, Symbol)
                inverse = (
                    _Product(ONE, frozenset({(divisor, -1)}))
                    if is_symbol
                    else _Product(1 / divisor)
                )
                return (ceiling.times(inverse) for ceiling in self._of(args[0]))
        return ()

    def _highest(self, product: _Product) -> End:
        value = Interval(product.factor, product.factor)
        for symbol, power in product.powers:
            base = self._intervals[symbol]
            for _ in range(abs(power)):
                value = intervals.multiply(value, base if power > 0 else intervals.reciprocal(base))
        return value.high
