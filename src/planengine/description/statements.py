"""What the document states beside its arithmetic, and the plan's readings and assumptions."""

from collections.abc import Iterator, Mapping

from planengine.description.limits import component_titles
from planengine.description.provision import Provision, Sentence, Topic, stated
from planengine.language.plan import MixShare, Plan
from planengine.language.rules import Reading
from planengine.language.types import PERCENT
from planengine.language.wording import Shown, Stated
from planengine.translation import joined, listed, tr, tr_n

_STATEMENTS = {
    "scope": (Topic.GENERAL, tr("Scope")),
    "strategy": (Topic.STRATEGY, tr("Strategy")),
    "mix": (Topic.COMPONENTS, tr("Relative shares at target")),
    "target_pay": (Topic.COMPONENTS, tr("Target remuneration")),
    "other_claims": (Topic.COMPONENTS, tr("Other claims")),
    "group_seats": (Topic.COMPONENTS, tr("Seats within the group")),
    "outside_seats": (Topic.COMPONENTS, tr("Seats outside the group")),
    "setting_criteria": (Topic.CRITERIA, tr("Setting the criteria")),
    "achievement": (Topic.CRITERIA, tr("Establishing the achievement")),
    "target_changes": (Topic.CRITERIA, tr("Later changes of targets")),
    "extraordinary": (Topic.CRITERIA, tr("Extraordinary developments")),
    "early_payout": (Topic.DEFERRAL, tr("Early payout on leaving")),
    "share_holding": (Topic.SHARES, tr("Holding shares")),
    "options": (Topic.SHARES, tr("Options")),
    "dilution": (Topic.SHARES, tr("Protection against dilution")),
    "appointments": (Topic.CONTRACTS, tr("Terms of office")),
    "termination": (Topic.CONTRACTS, tr("Termination")),
    "employees": (Topic.EMPLOYEES, tr("Comparison with employees")),
    "procedure": (Topic.PROCEDURE, tr("Procedure")),
    "peer_group": (Topic.PROCEDURE, tr("Comparison with other companies")),
    "adviser": (Topic.PROCEDURE, tr("Advisers")),
    "supervisory_pay": (Topic.PROCEDURE, tr("The supervisory board's pay")),
    "resubmission": (Topic.RESUBMISSION, tr("Reviewed system")),
    "deviation": (Topic.DEVIATION, tr("Temporary deviation")),
}
# A statement's further keys, whether they hold a text or yes or no.
_KEYS = {
    "group": tr("Employees included"),
    "setting": tr("Setting the system"),
    "review": tr("Review"),
    "committees": tr("Committees"),
    "conflicts": tr("Conflicts of interest"),
    "decided_by": tr("Decided by"),
    "procedure": tr("Procedure"),
    "components": tr("Components concerned"),
    "changes": tr("Material changes"),
    "shareholders": tr("Shareholders' views"),
    "considered": tr("Taken into account"),
    "senior_managers": tr("With senior managers"),
    "workforce": tr("With the workforce"),
    "over_time": tr("Over time"),
    "allowed": tr("Allowed"),
    "required": tr("Required"),
    "real": tr("Gives real shares"),
    "appropriate": tr("In keeping with tasks, performance and the company's position"),
    "used": tr("A peer group is used"),
    "disclosed": tr("It is disclosed"),
    "independent": tr("Independent"),
    "before_the_year": tr("Set before the year begins"),
    "strategic": tr("Oriented to strategy"),
    "traceable": tr("Traceable"),
    "set_off": tr("Pay is set off"),
    "board_decides": tr("The supervisory board decides on a set-off"),
    "reflects_offices": tr("Reflects the offices held"),
    "fixed": tr("Fixed pay only"),
    "long_term": tr("Oriented to the long term"),
}


def statement_provisions(plan: Plan) -> Iterator[Provision]:
    said = plan.statements.said
    for key, (topic, title) in _STATEMENTS.items():
        if key in said:
            told = [*stated(said[key].text), *_further_keys(plan, key), *_figures(plan, key)]
            yield Provision(topic, title, told, said[key].source, _paths=[("states", key)])
    for rule, each in plan.statements.departures.items():
        number = rule.removeprefix("dcgk-")  # such as g10, which is cited as G.10
        title = f"{number[:1].upper()}.{number[1:]} DCGK"
        paths = [("departures", rule)]
        yield Provision(Topic.DEPARTURES, title, stated(each.text), each.source, _paths=paths)
    for name, each in plan.assumptions.items():
        paths = [("assumptions", name)]
        yield Provision(
            Topic.ASSUMPTIONS, tr("Assumption"), stated(each.text), each.source, _paths=paths
        )


def _further_keys(plan: Plan, key: str) -> Iterator[Sentence]:
    for name, title in _KEYS.items():
        part = plan.statements.said.get(f"{key}.{name}")
        if part:
            yield from stated(tr("{}: {}", title, part.text))
    answers = [
        tr("{}: {}.", _KEYS[path.partition(".")[2]], tr("yes") if holds else tr("no"))
        for path, holds in plan.statements.flags.items()
        if path.startswith(f"{key}.")
    ]
    if answers:
        yield Sentence(joined(" ", answers))


def _figures(plan: Plan, key: str) -> Iterator[Sentence]:
    statements = plan.statements
    if key == "mix":
        yield from (Sentence(_share(plan, each)) for each in statements.mix)
    if key == "appointments" and statements.first_term_years is not None:
        years = tr_n("{} year", "{} years", statements.first_term_years)
        yield Sentence(tr("First appointment: {}.", years))
    if key == "appointments" and statements.longest_term_years is not None:
        years = tr_n("{} year", "{} years", statements.longest_term_years)
        yield Sentence(tr("Longest term: {}.", years))


def _share(plan: Plan, share: MixShare) -> str:
    what = listed(component_titles(plan, share.components))
    ends = Stated(share.low, PERCENT), Stated(share.high, PERCENT)
    if share.about is None:
        return tr("{}: {} to {}.", what, *ends)
    return tr("{}: about {} (taken as {} to {}).", what, Stated(share.about, PERCENT), *ends)


def reading_provisions(plan: Plan, chosen: Mapping[str, str]) -> Iterator[Provision]:
    for name, reading in plan.readings.items():
        told = list(_reading(reading, chosen.get(name, reading.default)))
        paths = [("readings", name)]
        yield Provision(Topic.READINGS, reading.title, told, reading.source, _paths=paths)


def _reading(reading: Reading, in_force: str) -> Iterator[Sentence]:
    yield from stated(reading.question)
    for choice, meaning in reading.choices.items():
        label = Shown(choice, reading.type)
        if choice == in_force:
            yield Sentence(tr("{}: {}", tr("Reading “{}” (in force)", label), meaning))
        else:
            yield Sentence(tr("{}: {}", tr("Reading “{}”", label), meaning), in_force=False)
    if reading.reason:
        default = Shown(reading.default, reading.type)
        yield from stated(tr("Why the plan takes “{}”: {}", default, reading.reason))
