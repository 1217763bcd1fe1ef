"""The Code's rules on procedure, which no formula shows. Silence leaves them to a person."""

from collections.abc import Mapping

from planengine.checks.findings import (
    RestsOn,
    Verdict,
    met,
    not_met,
    recommendation,
    review,
    silence,
)
from planengine.checks.phrases import as_typed, sentences
from planengine.checks.subject import Subject
from planengine.translation import tr


def as_stated(subject: Subject, topic: str, flags: Mapping[str, str]) -> Verdict:
    """`flags` are the keys that must be true, each with what it means if it is false."""
    stated = subject.said(topic)
    denied = [meaning for key, meaning in flags.items() if subject.flag(f"{topic}.{key}") is False]
    if denied:
        message = sentences(denied[0], stated.text if stated else None)
        return not_met(message, tr("Change that, or declare the departure."), subject.entry(topic))
    if not stated:
        return silence(tr("If the document does, add 'states.{}'.", topic))
    silent = [key for key in flags if subject.flag(f"{topic}.{key}") is None]
    if silent:
        fix = tr("Judge it, or add {} to 'states.{}'.", as_typed(*silent), topic)
        return review(stated.text, fix, stated)
    return met(stated.text, stated)


@recommendation(
    "G.2",
    "dcgk-g2",
    tr("Each member's target pay is set, in keeping with tasks, performance and the company"),
    RestsOn.STATED,
)
def target_pay(subject: Subject) -> Verdict:
    return as_stated(subject, "target_pay", {"appropriate": tr("Target pay is not held to these.")})


@recommendation(
    "G.3",
    "dcgk-g3",
    tr("Pay is compared with a peer group, whose members are disclosed"),
    RestsOn.STATED,
)
def peer_group(subject: Subject) -> Verdict:
    flags = {
        "used": tr("No peer group is used."),
        "disclosed": tr("The peer group is not disclosed."),
    }
    return as_stated(subject, "peer_group", flags)


@recommendation(
    "G.4",
    "dcgk-g4",
    tr("Pay is compared with senior managers' and the workforce's, also over time"),
    RestsOn.STATED,
)
def vertical_comparison(subject: Subject) -> Verdict:
    flags = {
        "considered": tr("Employees' pay is not considered."),
        "senior_managers": tr("Senior managers are not compared."),
        "workforce": tr("The whole workforce is not compared."),
        "over_time": tr("There is no comparison over time."),
    }
    return as_stated(subject, "employees", flags)


@recommendation("G.5", "dcgk-g5", tr("An outside adviser is independent"), RestsOn.STATED)
def adviser(subject: Subject) -> Verdict:
    return as_stated(subject, "adviser", {"independent": tr("An adviser need not be independent.")})


@recommendation(
    "G.7",
    "dcgk-g7",
    tr("Criteria are set before the year, and are mainly strategic"),
    RestsOn.STATED,
)
def setting_criteria(subject: Subject) -> Verdict:
    flags = {
        "before_the_year": tr("Criteria are not set before the year."),
        "strategic": tr("Criteria are not mainly strategic."),
    }
    return as_stated(subject, "setting_criteria", flags)


@recommendation("G.15", "dcgk-g15", tr("Pay for seats inside the group is set off"), RestsOn.STATED)
def group_seats(subject: Subject) -> Verdict:
    return as_stated(subject, "group_seats", {"set_off": tr("Such pay is not set off.")})


@recommendation(
    "G.16",
    "dcgk-g16",
    tr("For outside seats, the board decides whether pay is set off"),
    RestsOn.STATED,
)
def outside_seats(subject: Subject) -> Verdict:
    return as_stated(subject, "outside_seats", {"board_decides": tr("The board does not decide.")})


@recommendation(
    "G.17",
    "dcgk-g17",
    tr("Supervisory pay reflects the work of chairs and committees"),
    RestsOn.STATED,
)
def supervisory_offices(subject: Subject) -> Verdict:
    flags = {"reflects_offices": tr("Chairs and committees are not paid more.")}
    return as_stated(subject, "supervisory_pay", flags)


@recommendation(
    "G.18", "dcgk-g18", tr("Supervisory pay is fixed, or else long-term"), RestsOn.STATED
)
def supervisory_form(subject: Subject) -> Verdict:
    if subject.flag("supervisory_pay.fixed") is False:
        flags = {"long_term": tr("Its variable part is not long-term.")}
        return as_stated(subject, "supervisory_pay", flags)
    return as_stated(subject, "supervisory_pay", {"fixed": ""})
