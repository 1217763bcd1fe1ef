"""The lists of checks, in the order in which their findings are shown."""

from types import ModuleType

from planengine.checks import (
    aktg,
    aktg_87a,
    consistency,
    contracts,
    dcgk,
    dcgk_leaving,
    dcgk_stated,
    dcgk_weights,
    supervisory,
)
from planengine.checks.findings import (
    Check,
    Status,
    Verdict,
    Weight,
    check,
    listing,
)
from planengine.checks.placeholders import states_something
from planengine.checks.subject import Subject
from planengine.errors import Problem, suggest
from planengine.translation import tr

# What the compiler refuses, by the topic of its problems.
COMPILER_CHECKS = {
    "schema": tr("The file follows the schema"),
    "formulas": tr("Each formula can be read"),
    "values": tr("Each value can be read and worked out"),
    "names": tr("Each name stands for something"),
    "types": tr("Units fit together"),
    "cycles": tr("No value depends on itself"),
    "weights": tr("Weights add up to 100%"),
    "curves": tr("Curves are complete and in order"),
}


@check(
    "plan-departures",
    tr("Each declared departure names a rule of the Code, and a reason"),
    Weight.DOUBT,
)
def departures_name_rules(subject: Subject) -> Verdict:
    known = [each.id for each in CODE_CHECKS]
    departures = subject.plan.statements.departures
    problems = [
        Problem(tr("the Code has no rule '{}'", rule), stated.place, suggest(rule, known))
        for rule, stated in departures.items()
        if rule not in known
    ]
    for rule, stated in departures.items():
        if not states_something(stated.text):
            message = tr("the departure from {} gives no reason", rule)
            problems.append(Problem(message, stated.place, tr("State the reason.")))
    return listing(Status.WARNING, problems, tr("Each names a rule, and gives a reason."))


def checks_in(*modules: ModuleType) -> list[Check]:
    return [each for module in modules for each in vars(module).values() if isinstance(each, Check)]


def _place_in_the_code(rule: Check) -> tuple[str, int]:
    section, number = rule.source.split()[0].split(".")
    return section, int(number)


PLAN_CHECKS = [*checks_in(consistency), departures_name_rules]
CONTRACT_CHECKS = checks_in(contracts)
CODE_CHECKS = sorted(
    checks_in(dcgk_weights, dcgk, dcgk_stated, dcgk_leaving), key=_place_in_the_code
)
LEGAL_CHECKS = [*checks_in(aktg_87a, aktg), *CODE_CHECKS]
SUPERVISORY_CHECKS = checks_in(supervisory)
