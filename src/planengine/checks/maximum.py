"""Whether the maximum is an amount that the system itself fixes."""

from dataclasses import dataclass
from fractions import Fraction

from planengine.algebra.program import Program
from planengine.analysis.bounds import Bounds
from planengine.analysis.intervals import is_finite
from planengine.analysis.literals import years_named
from planengine.analysis.probes import Probes
from planengine.analysis.samples import YEAR, Assignment, someone
from planengine.analysis.situations import Situation
from planengine.checks.subject import Subject
from planengine.language.declarations import Input, Section
from planengine.language.formulas import Formula
from planengine.language.rules import Rule, functions_in, reachable
from planengine.language.types import MONEY
from planengine.language.wording import Shown
from planengine.pay.member_year import MemberYear
from planengine.pay.requirements import requirement_tests
from planengine.translation import tr

_AROUND_A_NAMED_YEAR = (-5, -1, 0, 1, 5)
_FAR = 10**9  # times an input's usual size
_BEYOND_ANY_LIMIT = 10**11


@dataclass(frozen=True)
class Extent:
    """How high a rule can come out, for one role."""

    words: str = ""  # empty if no bound was found
    grows: bool = False  # inputs were found that take it as high as one likes


def extent_of(subject: Subject, rule: Rule, role: str) -> Extent:
    parts = list(reachable(rule))
    functions = functions_in(rule)
    reads_dates = any(
        isinstance(x, Input) and x.section is Section.SERVICE and x.name != "role" for x in parts
    )
    around = (year + offset for year in years_named(rule) for offset in _AROUND_A_NAMED_YEAR)
    spans = []
    for year in {YEAR, *around}:
        of = subject.open_year(role, year, dates_too=True)
        required = [holds for _, _, holds in requirement_tests(of)]
        spans.append(Bounds().assuming(*required).of(of.scope().value_of(rule)))
    if not all(is_finite(each.high) for each in spans) or "board_sum" in functions:
        return Extent(grows=_grows(subject, rule, role))
    if len({each.high for each in spans}) > 1 or "years_paid" in functions:
        return Extent(_as_written(rule, role))
    amount = Shown(Fraction(spans[0].high), MONEY)
    is_fixed = spans[0].low == spans[0].high and not reads_dates
    return Extent(amount if is_fixed else tr("at most {}", amount))


def _as_written(rule: Rule, role: str) -> str:
    body = getattr(rule.body, "cases", {}).get(role, rule).body
    return f"'{body.text}'" if isinstance(body, Formula) else tr("an amount that turns on the year")


def _grows(subject: Subject, rule: Rule, role: str) -> bool:
    sample = subject.sample
    basis = sample.basis(Situation(someone(subject.plan, role)))
    of = MemberYear(basis, basis.inputs.members[0], YEAR)
    amount = of.scope().value_of(rule)
    program = Program([amount, *(holds for _, _, holds in requirement_tests(of))])

    def height(at: Assignment) -> Fraction:
        found, *required = program(at)
        return Fraction(-1) if found is None or any(x is False for x in required) else found

    probes = Probes(sample.sampler, [amount], [])
    far = {
        knob: probes.around(knob, []) or [_FAR * probes.size(knob.first)] for knob in probes.knobs
    }
    allowed = {
        k: [x for x in values if sample.sampler.allows(k.first, x)] for k, values in far.items()
    }
    at = probes.baseline
    for knob in (each for each in probes.knobs if allowed[each]):  # all at once, as min() needs
        at = knob.turned(at, allowed[knob][-1])
    for start in (at, probes.baseline):
        for knob in probes.knobs * 2:
            start = max([start, *(knob.turned(start, x) for x in allowed[knob])], key=height)
        if height(start) > _BEYOND_ANY_LIMIT:
            return True
    return False
