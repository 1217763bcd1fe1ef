"""What a rule is, and what it finds."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import TYPE_CHECKING, Protocol

from planengine.errors import Place, Problem
from planengine.translation import tr

if TYPE_CHECKING:
    from planengine.checks.subject import Subject


class Status(StrEnum):
    MET = "met"
    NOT_MET = "not_met"
    WARNING = "warning"
    EXPLAINED = "explained"
    REVIEW = "review"
    NOT_APPLICABLE = "not_applicable"


class Weight(StrEnum):
    ERROR = "error"  # the plan contradicts itself
    DOUBT = "doubt"  # the plan may not say what is meant
    DUTY = "duty"  # the statute says "must"
    SHOULD = "should"  # the statute says "should"
    RECOMMENDATION = "recommendation"  # of the Code: comply or explain
    SUGGESTION = "suggestion"  # of the Code: no declaration needed


class RestsOn(StrEnum):
    DERIVED = "derived"  # from the plan's rules
    STATED = "stated"  # by the plan's author, in words that nothing checks


SILENCE = tr("The plan does not say.")


class Cited(Protocol):
    """A part of a plan that knows its clause and its line."""

    @property
    def source(self) -> str: ...

    @property
    def place(self) -> Place: ...


@dataclass(frozen=True)
class Verdict:
    status: Status
    message: str
    at: Cited | None = None
    fix: str = ""
    problems: tuple[Problem, ...] = ()
    basis: RestsOn | None = None  # where it is not the rule's usual one
    is_silence: bool = False  # all it finds is that the plan does not say

    def resting_on(self, basis: RestsOn) -> "Verdict":
        return replace(self, basis=basis)


def met(message: str, at: Cited | None = None) -> Verdict:
    return Verdict(Status.MET, message, at)


def not_met(message: str, fix: str, at: Cited | None = None) -> Verdict:
    return Verdict(Status.NOT_MET, message, at, fix)


def warning(message: str, fix: str, at: Cited | None = None) -> Verdict:
    return Verdict(Status.WARNING, message, at, fix)


def review(message: str, fix: str, at: Cited | None = None) -> Verdict:
    return Verdict(Status.REVIEW, message, at, fix)


def silence(fix: str) -> Verdict:
    return Verdict(Status.REVIEW, SILENCE, fix=fix, is_silence=True)


def not_applicable(message: str) -> Verdict:
    return Verdict(Status.NOT_APPLICABLE, message)


def listing(status: Status, problems: Iterable[Problem], all_well: str) -> Verdict:
    """A verdict with `status` if there are problems; else one that is met."""
    found = tuple(dict.fromkeys(problems))
    if not found:
        return met(all_well)
    first, *others = found
    message = tr("{} (and {} more)", first.message, len(others)) if others else first.message
    return Verdict(status, message, None, first.fix, found)


Judge = Callable[["Subject"], Verdict]


@dataclass(frozen=True)
class Check:
    id: str
    source: str
    weight: Weight
    title: str
    judge: Judge
    basis: RestsOn


def check(
    id_: str, title: str, weight: Weight, source: str = "", basis: RestsOn = RestsOn.DERIVED
) -> Callable[[Judge], Check]:
    """A decorator that makes a `Check` of a function."""

    def decorate(judge: Judge) -> Check:
        return Check(id_, source, weight, title, judge, basis)

    return decorate


def recommendation(
    number: str, id_: str, title: str, basis: RestsOn = RestsOn.DERIVED
) -> Callable[[Judge], Check]:
    """Like `check`, for the recommendation of the Code with that `number`."""
    return check(id_, title, Weight.RECOMMENDATION, f"{number} DCGK", basis)
