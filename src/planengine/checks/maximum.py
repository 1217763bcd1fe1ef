"""Whether the maximum is an amount that the system itself fixes."""

from dataclasses import dataclass

from quicktions import Fraction

from planengine.algebra.expressions import Known
from planengine.algebra.program import Program
from planengine.algebra.values import as_fraction
from planengine.analysis.bounds import Bounds
from planengine.analysis.intervals import is_finite
from planengine.analysis.literals import years_named
from planengine.analysis.probes import Probes, VariedInput
from planengine.analysis.ranges import requirements_of
from planengine.analysis.samples import YEAR, Assignment, someone
from planengine.analysis.situations import Situation
from planengine.checks.findings import Verdict, met, not_met, review
from planengine.checks.phrases import as_typed, quoted, sentences
from planengine.checks.subject import Subject, cached_per_subject
from planengine.language.declarations import Input, InputSection
from planengine.language.formulas import Formula
from planengine.language.rules import Cases, Rule, functions_in, reachable
from planengine.language.types import MONEY
from planengine.language.wording import Shown
from planengine.pay.member_year import MemberYear
from planengine.translation import listed, tr

_AROUND_A_NAMED_YEAR = (-5, -1, 0, 1, 5)
_FAR = 10**9  # times an input's usual size
_BEYOND_ANY_LIMIT = 10**11


@dataclass(frozen=True)
class Extent:
    """How high a rule can come out, for one role."""

    words: str = ""  # empty if no bound was found
    grows: bool = False  # inputs were found that take it as high as one likes


@cached_per_subject
def fixed_amount(subject: Subject) -> Verdict:
    plan = subject.plan
    stated = plan.maximum
    assert stated
    found = []
    for rule in filter(None, (stated.limit, stated.lift)):
        is_lift = rule is stated.lift
        extents = [(quoted(plan.label_of(x)), _extent_of(subject, rule, x)) for x in plan.roles]
        growing = [role for role, each in extents if each.grows]
        if growing:
            return _unfixed(rule, listed(growing), is_lift=is_lift)
        if not all(each.words for _, each in extents):
            message = tr("No upper bound on the maximum was found.")
            return review(message, tr("Judge whether it has one."), rule)
        amounts = _for_whom(extents, is_shared=stated.for_board and not is_lift)
        found.append(
            tr("A lift adds {}.", amounts) if is_lift else tr("All pay is limited to {}.", amounts)
        )
    return met(sentences(*found), stated)


def _unfixed(rule: Rule, roles: str, *, is_lift: bool) -> Verdict:
    if is_lift:
        message = tr("Nothing limits the lift: for {}, the maximum rises with the inputs.", roles)
        return not_met(message, tr("Give it a 'cap'."), rule)
    message = tr("The system fixes no amount: for {}, the maximum rises with the inputs.", roles)
    return not_met(message, tr("Write an amount."), rule)


def _for_whom(extents: list[tuple[str, Extent]], *, is_shared: bool) -> str:
    amount, *others = dict.fromkeys(each.words for _, each in extents)
    if others:
        return listed(tr("{} for {}", each.words, role) for role, each in extents)
    if is_shared:
        return tr("{} for the board as a whole", amount)
    return tr("{} for each member", amount)


def _extent_of(subject: Subject, rule: Rule, role: str) -> Extent:
    parts = list(reachable(rule))
    functions = functions_in(rule)
    reads_dates = any(
        isinstance(x, Input) and x.section is InputSection.SERVICE and x.name != "role"
        for x in parts
    )
    around = (year + offset for year in years_named(rule) for offset in _AROUND_A_NAMED_YEAR)
    spans = []
    for year in {YEAR, *around}:
        member_year = subject.open_year(role, year, dates_too=True)
        required = requirements_of(member_year)
        spans.append(Bounds().assuming(*required).of(member_year.scope().number(rule)))
    if not all(is_finite(each.high) for each in spans) or "board_sum" in functions:
        return Extent(grows=_grows(subject, rule, role))
    if len({each.high for each in spans}) > 1 or "years_paid" in functions:
        return Extent(_as_written(rule, role))
    amount = tr("{} {}", Shown(Fraction(spans[0].high), MONEY), subject.plan.currency)
    is_fixed = spans[0].low == spans[0].high and not reads_dates
    return Extent(amount if is_fixed else tr("at most {}", amount))


def _as_written(rule: Rule, role: str) -> str:
    if isinstance(rule.body, Cases):
        rule = rule.body.cases.get(role, rule)
    if isinstance(rule.body, Formula):
        return as_typed(rule.body.text)
    return tr("an amount that turns on the year")


def _grows(subject: Subject, rule: Rule, role: str) -> bool:
    """Whether inputs are found that take the rule beyond any sensible limit."""
    sample = subject.sample
    basis = sample.basis(Situation(someone(subject.plan, role)))
    member_year = MemberYear(basis, basis.inputs.members[0], YEAR)
    amount = member_year.scope().number(rule)
    program = Program([amount, *requirements_of(member_year)])

    def height(at: Assignment) -> Fraction:
        found, *required = program(at)
        if found is None or any(holds is False for holds in required):
            return Fraction(-1)
        return as_fraction(found)

    probes = Probes(sample.sampler, [amount], [])
    allowed = {varied: _far_values(probes, varied) for varied in probes.inputs}
    at = probes.baseline
    for varied, values in allowed.items():  # all at once, since min() rises with none alone
        if values:
            at = varied.set_to(at, values[-1])
    for start in (at, probes.baseline):
        for varied in probes.inputs * 2:
            start = max([start, *(varied.set_to(start, x) for x in allowed[varied])], key=height)
        if height(start) > _BEYOND_ANY_LIMIT:
            return True
    return False


def _far_values(probes: Probes, varied: VariedInput) -> list[Known]:
    """The input's options, or else a huge figure if that is allowed."""
    values = probes.around(varied, []) or [_FAR * probes.size(varied.first)]
    return [each for each in values if probes.sampler.allows(varied.first, each)]
