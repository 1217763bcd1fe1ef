"""The Code's two rules for a supervisory board's pay, judged from its own plan."""

from dataclasses import replace

from planengine.algebra import ops
from planengine.algebra.expressions import ONE, Number, is_known
from planengine.algebra.values import as_fraction
from planengine.analysis.samples import YEAR, someone
from planengine.checks.findings import Verdict, met, not_met, recommendation, review
from planengine.checks.subject import Subject
from planengine.inputs.model import Fact, Inputs
from planengine.language.components import Component, PayKind
from planengine.language.declarations import Input, InputSection
from planengine.language.functions import FUNCTIONS
from planengine.language.rules import functions_in, reachable
from planengine.language.supervisory import MEETING_DAYS, MEETINGS, has_met
from planengine.pay.basis import Basis
from planengine.pay.member_year import MemberYear
from planengine.translation import joined, tr

_DECLARE = tr("Change that, or declare the departure.")


@recommendation(
    "G.17", "dcgk-g17", tr("Supervisory pay reflects the work of chairs and committees")
)
def offices(subject: Subject) -> Verdict:
    plan = subject.plan
    if not {"chair", "deputy", "member"} <= set(plan.roles):
        fix = tr("Call the roles chair, deputy and member, or judge it yourself.")
        return review(tr("It is unclear which roles are the chair and the deputy."), fix)
    ordinary = _fixed_pay(subject, "member")
    rises = {
        tr("the chair"): [_fixed_pay(subject, "chair") - ordinary],
        tr("the deputy chair"): [_fixed_pay(subject, "deputy") - ordinary],
    }
    if plan.committees:
        seats = {
            seat: [_fixed_pay(subject, "member", (name, seat)) for name in plan.committees]
            for seat in ("member", "chair")
        }
        rises[tr("members of committees")] = [each - ordinary for each in seats["member"]]
        pairs = zip(seats["chair"], seats["member"], strict=True)
        rises[tr("chairs of committees")] = [chair - member for chair, member in pairs]
    if not all(is_known(rise) for each in rises.values() for rise in each):
        message = tr("The fees turn on inputs, so the offices cannot be compared.")
        return review(message, tr("Judge it from the amounts that are paid."))
    unpaid = [office for office, each in rises.items() if max(map(as_fraction, each)) <= 0]
    if unpaid:
        return not_met(tr("No higher fee is paid to: {}.", joined(", ", unpaid)), _DECLARE)
    if not plan.committees:
        message = tr("Chair and deputy are paid more, and the plan names no committee.")
        return review(message, tr("If the board has committees, list them under 'committees'."))
    return met(
        tr(
            "Chair, deputy, and the chair and members of at least one committee are paid more."
            " Whether that is enough is not judged."
        )
    )


def _fixed_pay(subject: Subject, role: str, *seats: tuple[str, str]) -> Number:
    """The fixed pay for a full year with one meeting, in which each committee has met."""
    plan = subject.plan
    member = someone(plan, role, YEAR)
    held = {name: Fact(seat) for name, seat in seats if seat in plan.inputs[name].type.options}
    member = replace(member, terms=(replace(member.terms[0], facts=held),))
    facts = {has_met(name): Fact(True) for name in plan.committees}
    facts |= {MEETINGS: Fact(ONE), MEETING_DAYS: Fact(ONE)}
    basis = Basis(plan, Inputs((member,), {YEAR: facts}), subject.readings)
    awards = MemberYear(basis, member, YEAR).awards()
    return ops.total([each.amount for each in awards if not each.component.is_variable])


@recommendation("G.18", "dcgk-g18", tr("Supervisory pay is fixed, or else long-term"))
def fixed_or_long_term(subject: Subject) -> Verdict:
    components = subject.plan.components.values()
    varying = [each for each in components if each.is_variable or _follows_results(subject, each)]
    if not varying:
        return met(tr("No fee turns on the company's results."))
    for each in varying:
        if each.kind is not PayKind.LONG_TERM or each.period < 2:
            message = tr("{} turns on results, and is not long-term pay.", each.title)
            return not_met(message, _DECLARE, each)
    titles = joined(", ", [each.title for each in varying])
    fix = tr("Judge whether its criteria follow the company's long-term development.")
    return review(tr("Pay that turns on results is measured over years: {}.", titles), fix)


def _follows_results(subject: Subject, component: Component) -> bool:
    about_meetings = set(map(has_met, subject.plan.committees))
    read = [each for each in reachable(*component.award_rules()) if isinstance(each, Input)]
    reads_prices = any(FUNCTIONS[x].reads_prices for x in functions_in(*component.award_rules()))
    return reads_prices or any(
        each.section is InputSection.KPIS and each.name not in about_meetings for each in read
    )
