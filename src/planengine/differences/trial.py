"""Runs two sides against each other, looking for inputs on which they pay differently."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from random import Random

from quicktions import Fraction

from planengine.algebra.expressions import ZERO, Operand, Symbol
from planengine.analysis.defined import where_defined
from planengine.analysis.plausible import satisfying
from planengine.analysis.samples import Assignment, SampleValues
from planengine.analysis.situations import SamplePlan, Situation
from planengine.differences.circumstances import few_situations, inputs_read, situations
from planengine.differences.examples import Difference, described_service, example_at
from planengine.differences.pairs import OneSidedError, Pair
from planengine.differences.sides import CutSide, Side
from planengine.differences.wider_limits import beyond_a_limit
from planengine.errors import InputError
from planengine.language.declarations import Input
from planengine.language.rules import reachable
from planengine.translation import tr

_MOST_SEARCHES = 12  # of situations whose expressions bend in new places
_MOST_ATTEMPTS = 12  # to turn a difference into an example
_MOST_ATTEMPTS_IN_ONE_SITUATION = 2
_RANDOM_LEVELS = 2


@dataclass
class Evidence:
    probes: int = 0  # on which both plans could be worked out
    has_paid: bool = False  # agreeing on nothing but zeros is no evidence
    example: Difference | None = None
    differs_without_example: bool = False
    is_too_large: bool = False
    refusal: tuple[int, str] | None = None  # a side that refuses what the other accepts, and where


class Trial:
    def __init__(
        self, sides: Sequence[Side], sampler: SampleValues, tolerance: Fraction = ZERO
    ) -> None:
        self.sides, self.sampler, self.tolerance = sides, sampler, tolerance
        read = {sampler.name_of(each) for side in sides for each in _inputs_that_matter(side)}
        self.samples = [SamplePlan(side.plan, side.readings, sampler, read) for side in sides]
        self.evidence = Evidence()
        self._random = Random(0)
        self._levels: list[Assignment] = []  # inputs that pay from little to much
        self._probed: set[tuple[Operand, ...]] = set()
        self._features: set[Symbol] = set()
        self._searches = self._attempts = 0
        self._paying: Pair | None = None  # a searched situation in which something is paid

    def run(self, *, is_brief: bool = False) -> Evidence:
        """A brief run tries few situations, and only those in which the expressions differ."""
        if is_brief:
            to_try = few_situations(self.sides, self.samples)
        else:
            to_try = situations(self.sides, self.samples)
        for situation in map(self._with_lists_that_pay, to_try):
            try:
                pair = Pair(self.sides, self.samples, situation, self.tolerance)
            except OneSidedError as found:
                self._note_refusal(found.index, described_service(situation, self.sides))
                continue
            except InputError:
                continue
            if pair.identity not in self._probed and not (is_brief and pair.is_one_expression):
                self._probed.add(pair.identity)
                self._probe(pair, is_brief)
            if self.evidence.example:
                return self.evidence
            if self._searches and isinstance(self.sides[0], CutSide) and not self.evidence.has_paid:
                break  # the awards never agree where there is something to cut
        if self._paying:
            self.evidence.example = beyond_a_limit(self._paying, self._levels)
        return self.evidence

    def _with_lists_that_pay(self, situation: Situation) -> Situation:
        """Where lists of the usual length close a gate, every career would agree on nothing."""
        if not self._paying or situation.list_length is not None:
            return situation
        return replace(situation, list_length=self._paying.situation.list_length)

    def _probe(self, pair: Pair, is_brief: bool) -> None:
        """The first situation is searched thoroughly, and so is the first that pays."""
        if self._paying and pair.is_one_expression:
            return
        try:
            if is_brief:
                self._try(pair, pair.brief_probes(self._random, self.sampler.baseline))
                return
            if self._searches:
                pays = self._try(pair, self._at_each_level()) + self._search_what_is_new(pair)
                if self._paying or not pays:
                    return
            may_pay = any(expression != 0 for expression in pair.expressions)
            if may_pay and not self.evidence.example:
                self._search(pair)
        except InputError:
            self.evidence.is_too_large = True
            self._try(pair, self._at_each_level())

    def _search(self, pair: Pair) -> None:
        self._searches += 1
        self._features |= pair.features()
        start = satisfying(self.sampler, where_defined(pair.expressions), {})
        if start:
            self.sampler.baseline.update(start)  # such as thresholds, put in order
        paying = self._try(pair, pair.thorough_probes(self._random))
        if paying:
            self._paying = pair
            self._levels = _low_to_high(pair, paying, self._random)

    def _search_what_is_new(self, pair: Pair) -> list[Assignment]:
        features = pair.features()
        if self.evidence.example or features <= self._features or self._searches >= _MOST_SEARCHES:
            return []
        self._searches += 1
        self._features |= features
        levels = self._at_each_level()
        return self._try(pair, pair.brief_probes(self._random, levels[min(2, len(levels) - 1)]))

    def _at_each_level(self) -> list[Assignment]:
        return [{**self.sampler.baseline, **level} for level in [{}, *self._levels]]

    def _try(self, pair: Pair, probes: Iterable[Assignment]) -> list[Assignment]:
        """Stops at the first example. Returns the probes on which something is paid."""
        evidence = self.evidence
        paying = []
        attempts = 0
        for at in probes:
            figures = pair.figures(at)
            refusing = {side for each in figures for side in (0, 1) if each[side] is None}
            if len(refusing) == 1:
                self._note_refusal(refusing.pop(), tr("some inputs"))
            if refusing or not figures:
                continue
            evidence.probes += 1
            if any(old or new for old, new in figures):
                evidence.has_paid = True
                paying.append(at)
            if not pair.first_gap(figures):
                continue
            evidence.differs_without_example = True
            if attempts < _MOST_ATTEMPTS_IN_ONE_SITUATION and self._attempts < _MOST_ATTEMPTS:
                attempts += 1
                self._attempts += 1
                evidence.example = example_at(pair, at)
            if evidence.example:
                break
        return paying

    def _note_refusal(self, index: int, where: str) -> None:
        self.evidence.refusal = self.evidence.refusal or (index, where)


def _inputs_that_matter(side: Side) -> list[Input]:
    """The inputs that a side reads, and those that a requirement ties to them."""
    read = inputs_read(side)
    for requirement in side.plan.requirements:
        tied = [each for each in reachable(requirement.test) if isinstance(each, Input)]
        if any(each in read for each in tied):
            read += tied
    return read


def _low_to_high(pair: Pair, paying: list[Assignment], random: Random) -> list[Assignment]:
    """Inputs for a low, a middling and a high result, for both extremes, and some at random."""
    by_size = {pair.total_paid(at): at for at in reversed(paying)}
    ranked = [by_size[size] for size in sorted(by_size)]
    levels = [ranked[len(ranked) * tenths // 10] for tenths in (1, 5, 8)]
    outcomes = [each for each in pair.probes.inputs if each.is_outcome]
    for end in (0, -1):
        at = pair.probes.baseline
        for varied in outcomes:
            ends = pair.probes.extremes(varied) or varied.options
            tried = [varied.set_to(at, value) for value in ends]
            at = sorted([at, *tried], key=pair.total_paid)[end]
        levels.append(at)
    return [*levels, *(pair.probes.at_random(random) for _ in range(_RANDOM_LEVELS))]
