"""Where the rules agree, one plan may still pay more or less: by admitting other inputs."""

from collections.abc import Iterator, Sequence

from quicktions import Fraction

from planengine.algebra.terms import Value
from planengine.analysis import intervals
from planengine.analysis.probes import Knob
from planengine.analysis.samples import Assignment, is_allowed
from planengine.differences.circumstances import inputs_read
from planengine.differences.examples import Difference, confirmed
from planengine.differences.pairs import Pair
from planengine.language.declarations import Input, Unknown

_STEPS_OUT = (Fraction(1, 2), 1, 10, 1_000)  # in an input's usual size


def beyond_a_limit(pair: Pair, levels: Sequence[Assignment]) -> Difference | None:
    """A figure that one plan gives for a value, and the other for none that it admits."""
    for knob in pair.probes.knobs:
        declarations = pair.sampler.declarations[knob.first]
        if len({(each.limits, each.type.options) for each in declarations}) < 2:
            continue
        for index, side in enumerate(pair.sides):
            for declared in (each for each in declarations if each in inputs_read(side)):
                for level in [{}, *levels]:
                    at = {**pair.sampler.baseline, **level}
                    if found := _outside_the_range(pair, index, knob, declared, at):
                        return found
    return None


def _outside_the_range(
    pair: Pair, index: int, knob: Knob, declared: Input, at: Assignment
) -> Difference | None:
    def figure(value: Value) -> Value:
        figures = pair.figures(knob.turned(at, value))
        return figures[0][index] if figures else None

    probes = pair.probes
    shared = [*probes.extremes(knob), *probes.around(knob, probes.edges(knob, at)), at[knob.first]]
    within = {value: paid for value in shared if (paid := figure(value)) is not None}
    for value in _only_here(pair, knob, declared) if within else ():
        paid = figure(value)
        if paid is None or min(within.values()) <= paid <= max(within.values()):
            continue
        nearest = min(within, key=lambda each: abs(within[each] - paid))
        values = [knob.turned(at, nearest)] * 2
        values[index] = knob.turned(at, value)
        if found := confirmed(pair, values):
            return found
    return None


def _only_here(pair: Pair, knob: Knob, declared: Input) -> Iterator[Value]:
    """Values that this declaration admits, and the other does not."""
    candidates: list[Value] = [*declared.type.options, *declared.limits.one_of]
    if not declared.type.options:
        limits, size = intervals.of_leaf(Unknown(declared)), pair.probes.size(knob.first)
        candidates += [end for end in (limits.high, limits.low) if intervals.is_finite(end)]
        for end in pair.probes.extremes(knob):
            candidates += [end + side * step * size for step in _STEPS_OUT for side in (1, -1)]
    for value in candidates:
        if is_allowed(value, declared) and not pair.sampler.allows(knob.first, value):
            yield value
