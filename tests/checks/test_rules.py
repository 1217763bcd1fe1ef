"""Each rule, once met and once not."""

import re
from datetime import date
from functools import cache

import pytest

from boards import TERMS, contracts
from planengine.analysis.ranges import open_basis, pay_ranges
from planengine.checks.subject import Contracts, Subject
from planengine.checks.validate import CONTRACT_CHECKS, LEGAL_CHECKS, PLAN_CHECKS
from support import edited, inputs_of

CHECKS = {each.id: each for each in PLAN_CHECKS + CONTRACT_CHECKS + LEGAL_CHECKS}
RATIONAL, OLD, MANZ = "rational-2024", "rational-2021", "manz-2021"
MAX, AUMANN = "max-automation", "aumann-2021"


def stating(text):
    return "states:\n", f"states:\n  {text}\n"


def without(entry):
    """Removes the entry that starts so, in both languages if it has two."""
    key, _, start = (re.escape(part.strip()) for part in entry.partition(":"))
    return re.compile(rf"(?m)^ +{key}:(?: {start}.*|\n +en: {start}.*\n +de: .*)\n"), ""


FAILED_VOTE = "resubmission: {changes: A lower maximum"
FEES = "supervisory_pay: {text: As the articles say, "
UNCAPPED = ("        cap: 100%\n", "")
NO_CEILING = ("annual_pay * min(remaining_years, 2)", "annual_pay * remaining_years")
PLAN_CASES = [
    ("plan-examples", "met", RATIONAL),
    ("plan-examples", "not_met", RATIONAL, ("{sti: 340_000}", "{sti: 340_000.01}")),
    ("plan-unused", "met", AUMANN),
    ("plan-unused", "warning", RATIONAL, ("kpis:\n", "kpis:\n  spare: {type: money}\n")),
    ("plan-unused", "warning", MANZ, ("base_salary * achievement", "base_salary")),
    ("plan-doubtful", "met", RATIONAL),
    ("plan-doubtful", "warning", RATIONAL, ("mean(roce[period])", "mean(roce)")),
    ("plan-curve-target", "met", MANZ),
    ("plan-curve-target", "warning", RATIONAL, ("at: 100%, pays: 100%", "at: 100%, pays: 90%")),
    ("plan-curve-target", "warning", MANZ, ("10%: 100%, 15%: 200%", "10%: 10%, 15%: 20%")),
    ("plan-caps", "met", AUMANN),
    ("plan-caps", "warning", RATIONAL, ("cap: 200% * target", "cap: 250% * target")),
    ("plan-caps", "warning", RATIONAL, ("cap: 200% * target", "cap: 20% * target")),
    ("plan-division", "met", AUMANN),
    ("plan-division", "warning", RATIONAL, ("    above: 0\n", "")),
    ("plan-division", "warning", AUMANN, without("only_if: gain_per_option > 0")),
    ("plan-mix", "met", MAX),
    ("plan-mix", "warning", RATIONAL, ("about: 70%", "about: 75%")),
    ("plan-departures", "met", RATIONAL),
    (
        "plan-departures",
        "warning",
        RATIONAL,
        ("states:", "departures: {g6: {reason: Cash}}\nstates:"),
    ),
    ("aktg-87a-maximum", "met", MAX),
    ("aktg-87a-maximum", "not_met", AUMANN),
    ("aktg-87a-maximum", "not_met", RATIONAL, ("cut: [lti]", "excludes: [pension]")),
    ("aktg-87a-strategy", "met", AUMANN),
    ("aktg-87a-strategy", "not_met", AUMANN, ("  strategy:", "  scope:")),
    ("aktg-87a-mix", "met", RATIONAL),
    ("aktg-87a-mix", "not_met", AUMANN),
    ("aktg-87a-mix", "not_met", RATIONAL, ("[base_salary, fringe, pension]", "[base_salary]")),
    ("aktg-87a-criteria", "met", AUMANN),
    ("aktg-87a-criteria", "not_met", RATIONAL, without("method: The audited")),
    ("aktg-87a-deferral", "met", MANZ),
    ("aktg-87a-deferral", "not_met", MANZ, without("due: year_of(vesting_date)")),
    ("aktg-87a-clawback", "met", MAX),
    ("aktg-87a-clawback", "not_met", MAX, without("text: After a serious breach")),
    ("aktg-87a-clawback", "not_applicable", AUMANN),
    ("aktg-87a-shares", "met", MANZ),
    ("aktg-87a-shares", "not_met", MAX, without("purpose: The share price")),
    ("aktg-87a-shares", "not_applicable", RATIONAL),
    ("aktg-87a-contracts", "met", RATIONAL),
    ("aktg-87a-contracts", "not_met", AUMANN),
    ("aktg-87a-contracts", "not_met", RATIONAL, without("text: A defined contribution")),
    ("aktg-87a-employees", "met", MANZ),
    ("aktg-87a-employees", "not_met", MANZ, without("group:")),
    ("aktg-87a-employees", "review", MAX),
    ("aktg-87a-procedure", "met", RATIONAL),
    ("aktg-87a-procedure", "not_met", AUMANN),
    ("aktg-87a-resubmission", "met", MAX, stating(FAILED_VOTE + ", shareholders: Heard}")),
    ("aktg-87a-resubmission", "not_met", MAX, stating(FAILED_VOTE + "}")),
    ("aktg-87a-deviation", "met", MANZ),
    ("aktg-87a-deviation", "review", RATIONAL),
    ("aktg-87a-deviation", "not_met", MANZ, without("components: Structure")),
    ("aktg-87-multi-year", "met", RATIONAL),
    ("aktg-87-multi-year", "warning", RATIONAL, ("period: 3 years", "period: 1 year")),
    ("aktg-87-limit", "met", AUMANN, ("  extraordinary:", "  scope:")),
    (
        "aktg-87-limit",
        "warning",
        AUMANN,
        ("  extraordinary:", "  scope:"),
        without("cap: bonus_cap"),
    ),
    ("aktg-120a-vote", "met", OLD, ("approved: 2021-05-12", "approved: 2023-05-12")),
    ("aktg-120a-vote", "warning", OLD, ("approved: 2021-05-12", "approved: 2022-06-30")),
    ("aktg-120a-vote", "not_met", OLD),
    ("aktg-120a-vote", "review", MAX),
    ("aktg-84-term", "met", MANZ),
    ("aktg-84-term", "not_met", MANZ, ("longest: 5 years", "longest: 6 years")),
    ("aktg-84-term", "not_applicable", MAX),
    ("aktg-193-waiting", "met", AUMANN),
    ("aktg-193-waiting", "not_met", MANZ, ("due: year_of(vesting_date)", "due: year + 3")),
    ("dcgk-b3", "met", MANZ),
    ("dcgk-b3", "not_met", MAX),
    ("dcgk-g1", "met", MAX),
    ("dcgk-g1", "not_met", AUMANN),
    ("dcgk-g2", "met", RATIONAL),
    ("dcgk-g2", "review", AUMANN),
    ("dcgk-g2", "not_met", MAX, ("appropriate: true", "appropriate: false")),
    ("dcgk-g3", "met", MANZ, ("used: true", "used: true\n    disclosed: true")),
    ("dcgk-g3", "review", MANZ),
    ("dcgk-g3", "not_met", RATIONAL),
    ("dcgk-g4", "met", MANZ),
    ("dcgk-g4", "review", MANZ, ("    over_time: true\n", "")),
    ("dcgk-g4", "not_met", MAX),
    ("dcgk-g5", "met", MAX),
    ("dcgk-g5", "not_met", MAX, ("independent: true", "independent: false")),
    ("dcgk-g7", "met", MANZ, ("the_year: true", "the_year: true\n    strategic: true")),
    ("dcgk-g7", "review", RATIONAL),
    ("dcgk-g7", "not_met", MANZ, ("the_year: true", "the_year: false")),
    ("dcgk-g9", "met", RATIONAL),
    ("dcgk-g9", "review", RATIONAL, ("cap: 200% * target", "floor: target")),
    ("dcgk-g9", "not_met", RATIONAL, ("traceable: true", "traceable: false")),
    ("dcgk-g15", "met", MAX),
    ("dcgk-g15", "not_met", MAX, ("set_off: true", "set_off: false")),
    ("dcgk-g16", "met", MAX, stating("outside_seats: {text: Case by case, board_decides: true}")),
    ("dcgk-g16", "not_met", MAX, stating("outside_seats: {text: Kept, board_decides: false}")),
    ("dcgk-g17", "met", MAX, stating(FEES + "reflects_offices: true}")),
    ("dcgk-g17", "not_met", MAX, stating(FEES + "reflects_offices: false}")),
    ("dcgk-g18", "met", MAX, stating(FEES + "fixed: true}")),
    ("dcgk-g18", "met", MAX, stating(FEES + "fixed: false, long_term: true}")),
    ("dcgk-g18", "review", MAX, stating(FEES + "fixed: false}")),
    ("dcgk-g18", "not_met", MAX, stating(FEES + "fixed: false, long_term: false}")),
    ("dcgk-g6", "met", RATIONAL),
    ("dcgk-g6", "not_met", MAX),
    ("dcgk-g6", "review", MAX, ("[17%, 27%]", "[17%, 30%]")),
    ("dcgk-g8", "met", MAX),
    ("dcgk-g8", "review", RATIONAL),
    ("dcgk-g8", "not_met", RATIONAL, ("allowed: false", "allowed: true")),
    ("dcgk-g10-shares", "met", MANZ),
    ("dcgk-g10-shares", "not_met", MAX),
    ("dcgk-g10-four-years", "met", MAX),
    ("dcgk-g10-four-years", "not_met", RATIONAL),
    ("dcgk-g10-four-years", "not_met", RATIONAL, ("due: year + 3", "due: year + 4")),
    ("dcgk-g11-extraordinary", "met", MANZ),
    ("dcgk-g11-extraordinary", "not_met", MAX),
    ("dcgk-g11-clawback", "met", MAX),
    ("dcgk-g11-clawback", "not_met", AUMANN),
    ("dcgk-g12", "met", MANZ),
    ("dcgk-g12", "not_met", MANZ, ("year_of(vesting_date)\n", "year_of(last_day)\n")),
    ("dcgk-g13", "met", MAX),
    ("dcgk-g13", "review", MANZ),
    ("dcgk-g13", "not_met", RATIONAL, NO_CEILING),
    ("dcgk-g13", "not_met", RATIONAL, ("annual_pay * min(remaining_years, 2)", "annual_pay * 2")),
    ("dcgk-g13", "not_met", RATIONAL, without("less: non_compete")),
    ("dcgk-g14", "met", MAX),
    ("dcgk-g14", "not_met", RATIONAL),
]
CONTRACT_CASES = [
    ("pay-bounded", "met", {}),
    ("pay-bounded", "warning", {}, UNCAPPED),
    ("pay-maximum", "met", {"lti_target": 2_000_000}),
    ("pay-maximum", "warning", {"base_salary": 2_000_000}),
    ("pay-mix", "met", {"base_salary": 730_000}),
    ("pay-mix", "warning", {"base_salary": 400_000}),
    ("dcgk-g6", "not_met", {"sti_target": 240_000}),
]
plan_with = cache(edited)


@pytest.mark.parametrize("case", PLAN_CASES, ids=lambda case: "-".join(case[:3]))
def test_a_rule_about_the_plan(case):
    rule, status, plan_id, *edits = case
    verdict = CHECKS[rule].judge(Subject(plan_with(plan_id, *edits), agm=date(2026, 5, 6)))
    assert verdict.status == status, verdict.message
    assert verdict.fix or status in ("met", "not_applicable")


@pytest.mark.parametrize("case", CONTRACT_CASES, ids=lambda case: "-".join(case[:2]))
def test_a_rule_about_the_contracts(case):
    rule, status, terms, *edits = case
    plan = plan_with(RATIONAL, *edits)
    basis = open_basis(plan, inputs_of(plan, contracts({"terms": TERMS | terms})), 2025, {})
    given = Contracts(basis, 2025, pay_ranges(basis, 2025))
    assert CHECKS[rule].judge(Subject(plan, contracts=given)).status == status


def test_every_rule_is_seen_both_met_and_not():
    seen = {(rule, status) for rule, status, *_ in PLAN_CASES + CONTRACT_CASES}
    for rule in CHECKS:
        assert (rule, "met") in seen
        assert {(rule, "not_met"), (rule, "warning")} & seen
