"""The Code's rules on procedure, which no formula shows. Silence leaves them to a person."""

from collections.abc import Mapping

from planengine.checks.findings import (
    OR_DECLARE,
    SILENCE,
    RestsOn,
    Verdict,
    Weight,
    check,
    met,
    names,
    not_met,
    review,
)
from planengine.checks.subject import Subject
from planengine.translation import tr


def as_stated(subject: Subject, topic: str, flags: Mapping[str, str]) -> Verdict:
    """`flags` are the keys that must be true, each with what it means if it is false."""
    entry = subject.entry(topic)
    if denied := [
        meaning for key, meaning in flags.items() if subject.flag(f"{topic}.{key}") is False
    ]:
        text = f" {entry.text}" if entry and subject.said(topic) else ""
        return not_met(f"{denied[0]}{text}", tr("Change that{}", OR_DECLARE), entry)
    if not (stated := subject.said(topic)):
        return review(SILENCE, tr("If the document does, add 'states.{}'.", topic))
    if silent := [key for key in flags if subject.flag(f"{topic}.{key}") is None]:
        fix = tr("Judge it, or add {} to 'states.{}'.", names(repr(key) for key in silent), topic)
        return review(str(stated.text), fix, stated)
    return met(str(stated.text), stated)


@check("dcgk-g2", "G.2 DCGK", Weight.RECOMMENDATION, RestsOn.STATED)
def target_pay(subject: Subject) -> Verdict:
    """Each member's target pay is set, in keeping with tasks, performance and the company"""
    return as_stated(subject, "target_pay", {"appropriate": tr("Target pay is not held to these.")})


@check("dcgk-g3", "G.3 DCGK", Weight.RECOMMENDATION, RestsOn.STATED)
def peer_group(subject: Subject) -> Verdict:
    """Pay is compared with a peer group, whose members are disclosed"""
    flags = {
        "used": tr("No peer group is used."),
        "disclosed": tr("The peer group is not disclosed."),
    }
    return as_stated(subject, "peer_group", flags)


@check("dcgk-g4", "G.4 DCGK", Weight.RECOMMENDATION, RestsOn.STATED)
def vertical_comparison(subject: Subject) -> Verdict:
    """Pay is compared with senior managers' and the workforce's, also over time"""
    flags = {
        "considered": tr("Employees' pay is not considered."),
        "senior_managers": tr("Senior managers are not compared."),
        "workforce": tr("The whole workforce is not compared."),
        "over_time": tr("There is no comparison over time."),
    }
    return as_stated(subject, "employees", flags)


@check("dcgk-g5", "G.5 DCGK", Weight.RECOMMENDATION, RestsOn.STATED)
def adviser(subject: Subject) -> Verdict:
    """An outside adviser is independent"""
    return as_stated(subject, "adviser", {"independent": tr("An adviser need not be independent.")})


@check("dcgk-g7", "G.7 DCGK", Weight.RECOMMENDATION, RestsOn.STATED)
def setting_criteria(subject: Subject) -> Verdict:
    """Criteria are set before the year, and are mainly strategic"""
    flags = {
        "before_the_year": tr("Criteria are not set before the year."),
        "strategic": tr("Criteria are not mainly strategic."),
    }
    return as_stated(subject, "setting_criteria", flags)


@check("dcgk-g15", "G.15 DCGK", Weight.RECOMMENDATION, RestsOn.STATED)
def group_seats(subject: Subject) -> Verdict:
    """Pay for seats inside the group is set off"""
    return as_stated(subject, "group_seats", {"set_off": tr("Such pay is not set off.")})


@check("dcgk-g16", "G.16 DCGK", Weight.RECOMMENDATION, RestsOn.STATED)
def outside_seats(subject: Subject) -> Verdict:
    """For outside seats, the board decides whether pay is set off"""
    return as_stated(subject, "outside_seats", {"board_decides": tr("The board does not decide.")})


@check("dcgk-g17", "G.17 DCGK", Weight.RECOMMENDATION, RestsOn.STATED)
def supervisory_offices(subject: Subject) -> Verdict:
    """Supervisory pay reflects the work of chairs and committees"""
    flags = {"reflects_offices": tr("Chairs and committees are not paid more.")}
    return as_stated(subject, "supervisory_pay", flags)


@check("dcgk-g18", "G.18 DCGK", Weight.RECOMMENDATION, RestsOn.STATED)
def supervisory_form(subject: Subject) -> Verdict:
    """Supervisory pay is fixed, or else long-term"""
    if subject.flag("supervisory_pay.fixed") is False:
        flags = {"long_term": tr("Its variable part is not long-term.")}
        return as_stated(subject, "supervisory_pay", flags)
    return as_stated(subject, "supervisory_pay", {"fixed": ""})
