"""Whether a plan is fit for the AGM."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path

from planengine.analysis.ranges import open_basis, pay_ranges
from planengine.checks.all_checks import (
    CODE_CHECKS,
    COMPILER_CHECKS,
    CONTRACT_CHECKS,
    LEGAL_CHECKS,
    PLAN_CHECKS,
    SUPERVISORY_CHECKS,
)
from planengine.checks.findings import (
    Check,
    RestsOn,
    Status,
    Verdict,
    Weight,
    listing,
    not_applicable,
    review,
)
from planengine.checks.outlook import MemberOutlook, outlooks
from planengine.checks.placeholders import states_something
from planengine.checks.subject import Contracts, Subject
from planengine.compiler.plan import find_plan, load_plan
from planengine.errors import InputError, Problem
from planengine.inputs.model import Inputs
from planengine.language.plan import Plan
from planengine.pay.results import Result
from planengine.pay.run import required_year
from planengine.progress import tracked
from planengine.translation import joined, tr, tr_n

NOTICE = tr("This is a check of the plan file, not legal advice.")

_CHECKING = tr("Checking")


@dataclass(frozen=True, slots=True)
class Detail:
    message: str
    line: int | None
    fix: str
    text: str  # all of it, with the spot underlined
    _file: str = ""


@dataclass(frozen=True, slots=True)
class Finding:
    id: str
    status: str
    message: str
    title: str
    weight: str
    source: str = ""  # in the law or the Code
    clause: str = ""  # in the plan's document
    line: int | None = None
    fix: str = ""
    details: tuple[Detail, ...] = ()
    basis: str = RestsOn.DERIVED.value
    _is_silence: bool = False  # all it finds is that the plan does not say

    def fails(self, strict: bool = False) -> bool:
        if self.status == Status.NOT_MET:
            return strict or self.weight in (Weight.ERROR, Weight.DUTY)
        return strict and self.status == Status.WARNING and self.weight == Weight.SHOULD


@dataclass(frozen=True, kw_only=True)
class Validation(Result):
    plan: str | None  # None if the file has errors
    file: str
    passed: bool
    verdict: str
    findings: tuple[Finding, ...]
    declare: tuple[str, ...]  # the ids of the departures that § 161 AktG asks to be declared
    not_judged: tuple[str, ...] = ()  # and of the recommendations that a person must still judge
    year: int | None = None
    currency: str | None = None
    members: tuple[MemberOutlook, ...] = ()
    notice: str = NOTICE
    _company: str = field(default="", repr=False)
    _title: str = field(default="", repr=False)


def validate(
    plan: Plan | str | Path,
    inputs: Inputs | None = None,
    year: int | None = None,
    *,
    agm: date | None = None,
    strict: bool = False,
    members: Collection[str] = (),
    readings: Mapping[str, str] | None = None,
) -> Validation:
    """Check a plan against itself, the law and the Code; with inputs, what it can pay in `year`.

    Given a file, its errors are findings. Only one that is no plan at all raises InputError.

    >>> result = validate("rational-2024")
    >>> [each.status for each in result.findings if each.id == "aktg-87a-maximum"]
    ['met']
    """
    if not isinstance(plan, Plan):
        file = find_plan(plan)
        try:
            plan = load_plan(file)
        except InputError as error:
            return unsound(error, str(file))
    if inputs is not None:
        year = required_year(year)
    basis = open_basis(plan, inputs or Inputs(()), year or 0, readings or {})
    given = Contracts(basis, year, pay_ranges(basis, year, members)) if year else None
    subject = Subject(plan, basis.readings, agm, given if given and given.ranges else None)
    findings = tuple(findings_of(subject))
    return replace(
        _validation(plan.id, plan.tree.place.file, findings, strict),
        year=year,
        currency=plan.currency,
        members=tuple(outlooks(subject)),
        _company=plan.company,
        _title=plan.title,
    )


def findings_of(subject: Subject) -> Iterator[Finding]:
    yield from _compiler_findings(())
    checks = list(PLAN_CHECKS)
    if subject.contracts and not subject.plan.is_supervisory:
        checks += CONTRACT_CHECKS
    if not subject.plan.is_excerpt:
        checks += SUPERVISORY_CHECKS if subject.plan.is_supervisory else LEGAL_CHECKS
    for each in tracked(checks, _CHECKING):
        verdict = _as_declared(subject, each, _verdict(subject, each))
        verdict = verdict.resting_on(verdict.basis or each.basis)
        yield _finding(each.id, each.title, each.weight, each.source, verdict)


def _verdict(subject: Subject, rule: Check) -> Verdict:
    is_legal = rule in LEGAL_CHECKS or rule in SUPERVISORY_CHECKS
    if is_legal and subject.plan.country != "DE":
        message = tr("The company is under the law of {}: not judged.", subject.plan.country)
        return not_applicable(message).resting_on(RestsOn.STATED)
    try:
        return rule.judge(subject)
    except InputError as error:
        fix = tr("Judge it yourself. An example in the plan, with plausible inputs, may help.")
        return review(tr("This could not be worked out: {}.", error.problems[0].message), fix)


def _as_declared(subject: Subject, rule: Check, verdict: Verdict) -> Verdict:
    declared = subject.plan.statements.departures.get(rule.id)
    is_of_the_code = rule in CODE_CHECKS or rule in SUPERVISORY_CHECKS
    if not (declared and is_of_the_code and states_something(declared.text)):
        return verdict
    if verdict.status not in (Status.NOT_MET, Status.REVIEW):
        return verdict
    message = tr("{} Declared: {}", verdict.message, declared.text)
    return Verdict(Status.EXPLAINED, message, declared, basis=verdict.basis)


def unsound(error: InputError, file: str) -> Validation:
    """The compiler's refusal as findings. It is raised again if the file is no plan at all."""
    if any(
        each.topic not in COMPILER_CHECKS or not (each.place and each.place.line)
        for each in error.problems
    ):
        raise error
    failed = tuple(each for each in _compiler_findings(error.problems) if each.fails())
    return _validation(None, file, failed, strict=False)


def _compiler_findings(problems: Collection[Problem]) -> Iterator[Finding]:
    for topic, title in COMPILER_CHECKS.items():
        verdict = listing(
            Status.NOT_MET, (p for p in problems if p.topic == topic), tr("No fault found.")
        )
        yield _finding(f"plan-{topic}", title, Weight.ERROR, "", verdict)


def _finding(id_: str, title: str, weight: Weight, source: str, verdict: Verdict) -> Finding:
    details = tuple(map(_detail, verdict.problems))
    line = details[0].line if details else None
    return Finding(
        id=id_,
        status=verdict.status.value,
        message=verdict.message,
        title=title,
        weight=weight.value,
        source=source,
        clause=verdict.at.source if verdict.at else "",
        line=verdict.at.place.line if verdict.at else line,
        fix=verdict.fix,
        details=details,
        basis=(verdict.basis or RestsOn.DERIVED).value,
        _is_silence=verdict.is_silence,
    )


def _detail(problem: Problem) -> Detail:
    line, file = (problem.place.line, problem.place.file) if problem.place else (None, "")
    return Detail(problem.message, line, problem.fix, str(problem), file)


def _validation(
    plan_id: str | None, file: str, findings: tuple[Finding, ...], strict: bool
) -> Validation:
    passed = not any(each.fails(strict) for each in findings)
    recommendations = [each for each in findings if each.weight == Weight.RECOMMENDATION]
    departed = (Status.NOT_MET, Status.EXPLAINED)
    return Validation(
        plan=plan_id,
        file=file,
        passed=passed,
        verdict=_summary(findings, passed),
        findings=findings,
        declare=tuple(each.id for each in recommendations if each.status in departed),
        not_judged=tuple(each.id for each in recommendations if each.status == Status.REVIEW),
    )


def _summary(findings: tuple[Finding, ...], passed: bool) -> str:
    def count(status: Status, *weights: Weight) -> int:
        found = (each for each in findings if each.status == status)
        return sum(
            len(each.details) or 1 for each in found if not weights or each.weight in weights
        )

    errors = count(Status.NOT_MET, Weight.ERROR)
    duties = count(Status.NOT_MET, Weight.DUTY)
    departures = count(Status.NOT_MET, Weight.RECOMMENDATION)
    suggestions = count(Status.NOT_MET, Weight.SUGGESTION)
    warnings = count(Status.WARNING)
    reviews = count(Status.REVIEW)
    tally = []
    if errors:
        tally.append(tr_n("{} error", "{} errors", errors))
    if duties:
        tally.append(tr_n("{} unmet legal duty", "{} unmet legal duties", duties))
    if departures:
        tally.append(
            tr_n(
                "{} undeclared departure from the Code",
                "{} undeclared departures from the Code",
                departures,
            )
        )
    if suggestions:
        tally.append(tr_n("{} suggestion not followed", "{} suggestions not followed", suggestions))
    if warnings:
        tally.append(tr_n("{} warning", "{} warnings", warnings))
    if reviews:
        tally.append(tr_n("{} point to review", "{} points to review", reviews))
    if not passed:
        return tr("Failed: {}.", joined(", ", tally))
    return tr("Passed, with {}.", joined(", ", tally)) if tally else tr("Passed.")
