"""Where the rules agree, one plan may still pay more or less: by admitting other inputs."""

from collections.abc import Iterator, Sequence

from quicktions import Fraction

from planengine.algebra.expressions import Known
from planengine.analysis import intervals
from planengine.analysis.probes import VariedInput
from planengine.analysis.samples import Assignment, is_allowed
from planengine.differences.circumstances import inputs_read
from planengine.differences.examples import Difference, confirmed_difference
from planengine.differences.pairs import Pair
from planengine.language.declarations import Input, Unknown

_STEPS_OUT = (Fraction(1, 2), 1, 10, 1_000)  # in an input's usual size


def beyond_a_limit(pair: Pair, levels: Sequence[Assignment]) -> Difference | None:
    """A figure that one plan gives for a value, and the other for none that it admits."""
    for varied in pair.probes.inputs:
        declarations = pair.sampler.declarations[varied.first]
        if len({(each.limits, each.type.options) for each in declarations}) < 2:
            continue
        for index, side in enumerate(pair.sides):
            read = inputs_read(side)
            for declared in [each for each in declarations if each in read]:
                for level in [{}, *levels]:
                    at = {**pair.sampler.baseline, **level}
                    found = _outside_the_range(pair, index, varied, declared, at)
                    if found:
                        return found
    return None


def _outside_the_range(
    pair: Pair, index: int, varied: VariedInput, declared: Input, at: Assignment
) -> Difference | None:
    """An example in which the side at `index` pays what no value that both plans admit pays."""

    def figure(value: Known) -> Fraction | None:
        figures = pair.figures(varied.set_to(at, value))
        return figures[0][index] if figures else None

    probes = pair.probes
    shared = [
        *probes.extremes(varied),
        *probes.around(varied, probes.edges(varied, at)),
        at[varied.first],
    ]
    within: dict[Known, Fraction] = {}
    for value in shared:
        paid = figure(value)
        if paid is not None:
            within[value] = paid
    if not within:
        return None
    for value in _only_here(pair, varied, declared):
        paid = figure(value)
        if paid is None or min(within.values()) <= paid <= max(within.values()):
            continue
        gaps = {each: abs(within[each] - paid) for each in within}
        nearest = min(gaps, key=lambda each: gaps[each])
        values = [varied.set_to(at, nearest)] * 2
        values[index] = varied.set_to(at, value)
        found = confirmed_difference(pair, values)
        if found:
            return found
    return None


def _only_here(pair: Pair, varied: VariedInput, declared: Input) -> Iterator[Known]:
    """Values that this declaration admits, and the other does not."""
    candidates: list[Known] = [*declared.type.options, *declared.limits.one_of]
    if not declared.type.options:
        limits = intervals.of_leaf(Unknown(declared))
        size = pair.probes.size(varied.first)
        candidates += [end for end in (limits.high, limits.low) if intervals.is_finite(end)]
        for end in pair.probes.extremes(varied):
            candidates += [end + side * step * size for step in _STEPS_OUT for side in (1, -1)]
    for value in candidates:
        if is_allowed(value, declared) and not pair.sampler.allows(varied.first, value):
            yield value
