"""Rules are judged by what they do. Each case here tries to get a false verdict."""

import json
import re

import pytest

from planengine import validate
from support import changed, inputs_of, plan_of

MONEY = {"type": "money", "at_least": 0}
LTI = {
    "kind": "long_term",
    "period": "4 years",
    "purpose": "Growth.",
    "method": "The mean of four years.",
    "target": "lti_target",
    "amount": "target * mean(score[period])",
    "due": "year + 4",
}
STI = {**LTI, "kind": "short_term", "period": "1 year", "target": "sti_target"}
STI |= {"amount": "target * score", "due": "year + 1"}
PLAN = {
    "contract": {"salary": MONEY, "sti_target": MONEY, "lti_target": MONEY},
    "kpis": {"score": {"type": "percent", "at_least": 0, "at_most": "200%"}},
    "decisions": {},
    "components": {"base": {"kind": "salary", "amount": "salary"}, "sti": STI, "lti": LTI},
    "maximum": {"limit": 3_000_000, "cut": ["lti"]},
    "states": {
        "strategy": {"text": "Pay rewards growth."},
        "mix": {
            "shares": [
                {"of": [name], "about": share}
                for name, share in (("base", "40%"), ("sti", "25%"), ("lti", "35%"))
            ]
        },
    },
}


def plan_with(changes):
    return plan_of(changed(PLAN, changes))


def finding(rule, changes, *members):
    plan, terms = plan_with(changes), {"salary": 800_000, "sti_target": 0, "lti_target": 200_000}
    usual = {"id": "ceo", "role": "chair", "start": "2025-01-01"}
    contracts = [usual | each | {"terms": terms | each.get("terms", {})} for each in members]
    inputs = inputs_of(plan, json.dumps({"members": contracts})) if members else None
    result = validate(plan, inputs, 2025 if members else None)
    return next(each for each in result.findings if each.id == rule)


def paying(amount, kind="severance", reasons=("dismissal",), name="pay", **more):
    cases = [{"reasons": list(reasons), "amount": amount}]
    return {f"exit.payments.{name}": {"kind": kind, "cases": cases, **more}}


def settled(requirement, **lti):
    return {
        "kpis.settled": {"type": "date"},
        "kpis.granted": {"type": "date"},
        "requirements": requirement and [{"require": requirement, "message": "Too early."}],
        "components.lti": LTI | {"due": "year_of(settled)"} | lti,
    } | ({} if requirement else {"requirements": []})


SIGN_ON = {"decisions.sign_on": MONEY | {"default": 0}, "maximum.lift": "sign_on"}
OWN = {"contract.own": MONEY, "maximum.limit": "own"}
SPECIAL = {
    "decisions.special": MONEY | {"default": 0},
    "components.sti": STI | {"amount": "special"},
    "maximum.excludes": ["sti"],
    "states.extraordinary": {"text": "The board may limit pay."},
}
REAL = {"states.options": {"text": "New shares.", "real": True}}
HOLDING = {"states.share_holding": {"text": "The payout is invested, and held for a year."}}
SHARES = {
    "kpis.price": {"type": "price", "above": 0},
    "components.lti": {k: v for k, v in LTI.items() if k != "amount"}
    | {"form": "shares", "period": "3 years", "due": "year + 3"}
    | {"units": {"granted": "target / price", "price": "price[year + 3]", "settled_in": "shares"}},
}
CAP = "annual_pay * min(remaining_years, 2)"
TAKEOVER = ["change_of_control"]


def on_leaving(reason):
    extra = {"kind": "fringe", "granted_if": f"exit_reason = '{reason}'", "amount": "2 * salary"}
    return {"components.extra": extra}


def mix(*ranges):
    pairs = zip(("base", "sti", "lti"), ranges, strict=True)
    return {"states.mix.shares": [{"of": [name], "between": ends} for name, ends in pairs]}


def lti(**keys):
    return {f"components.lti.{key}": value for key, value in keys.items()}


CASES = {
    "aktg-87a-maximum": [
        ("not_met", OWN),
        ("not_met", OWN | {"contract.own": MONEY | {"default": 3_000_000}}),
        ("not_met", {"maximum.limit": {"chair": "4 * salary", "member": 2_000_000}}),
        ("not_met", {"maximum.limit": "max(3_000_000 EUR, 2 * salary)"}),
        ("not_met", SIGN_ON),
        ("not_met", SIGN_ON | {"maximum.lift": "min(sign_on, salary)"}),
        ("met", OWN | {"contract.own": MONEY | {"at_most": 4_000_000}}),
        ("met", {"maximum.limit": "min(4 * salary, 5_000_000 EUR)"}),
        ("met", SIGN_ON | {"maximum.lift": "min(sign_on, 25% * limit)"}),
        ("met", SIGN_ON | {"requirements": [{"require": "sign_on <= 500_000", "message": "No."}]}),
    ],
    "aktg-87-limit": [
        ("warning", SPECIAL),
        ("warning", SPECIAL | {"components.sti.cap": "2 * special"}),
        ("warning", SPECIAL | OWN | {"maximum.excludes": None}),
        ("met", SPECIAL | {"components.sti.cap": "2 * salary"}),
        ("met", SPECIAL | {"decisions.special.at_most": 100_000}),
        ("met", SPECIAL | {"maximum.excludes": None, "maximum.cut": ["sti"]}),
        ("review", SPECIAL | {"maximum.excludes": None}),
    ],
    "aktg-87-multi-year": [
        ("met", {}),
        (
            "met",
            lti(period="1 year", amount="target * mean(score, score[year - 1], score[year - 2])"),
        ),
        ("review", lti(amount="target * score")),
        ("review", lti(amount="target * score[final_year]")),
        ("warning", lti(period="1 year", amount="target * max(score - score[year - 1], 0%)")),
        ("warning", lti(floor="target")),
        ("met", lti(floor="50% * target")),
        ("met", lti(floor="sti_target")),
        ("review", lti(floor="99% * target")),
        ("review", lti(amount="target * (score + 0% * score[year + 1])")),
        (
            "review",
            SHARES | {"components.lti.units.price": "max(price, price[year + 3])"},
        ),
    ],
    "aktg-87a-criteria": [
        ("review", SPECIAL),
        ("review", lti(floor="target")),
        ("not_met", lti(method="tbd")),
    ],
    "aktg-87a-mix": [
        ("met", mix(["30%", "50%"], ["15%", "30%"], ["25%", "45%"])),
        ("not_met", mix(*[["0%", "100%"]] * 3)),
        ("not_met", {"states.mix.tolerance": "60%"}),
        ("review", mix(["20%", "70%"], ["15%", "30%"], ["25%", "45%"])),
        ("review", mix(["10%", "20%"], ["10%", "20%"], ["10%", "20%"])),
        ("not_met", lti(target="20% * salary")),
        ("not_met", lti(target="3 * salary")),
        ("met", lti(target="salary * 7 / 8")),
    ],
    "aktg-193-waiting": [
        ("not_met", settled("settled >= year_end(year + 1)", form="options") | REAL),
        ("not_met", settled("year_of(settled) >= year + 3", form="options") | REAL),
        ("not_met", settled("settled > add_months(granted, 47)", form="options") | REAL),
        ("met", settled("settled >= add_years(granted, 4)", form="options") | REAL),
        ("met", settled("not settled < year_start(year + 4)", form="options")),
        ("review", settled(None, form="options") | REAL),
        ("review", settled("score = 0 or year_of(settled) > year + 4", form="options") | REAL),
        ("review", lti(form="options", due="year + 3")),
        ("not_met", lti(form="options", due="min(year + 4, year_of(last_day))") | REAL),
        (
            "not_applicable",
            SHARES | lti(form="options") | {"components.lti.units.settled_in": "cash"},
        ),
        (
            "not_applicable",
            lti(form="options", due="year + 3") | REAL | {"states.options.real": False},
        ),
        ("not_met", lti(form="options", due="if(role = 'chair', year + 2, year + 4)") | REAL),
    ],
    "dcgk-g6": [
        ("met", {}),
        ("not_met", lti(floor="target")),
        ("review", lti(amount="target * score")),
        ("review", lti(target="20% * salary")),
    ],
    "dcgk-g10-shares": [
        ("not_met", {}),
        ("review", HOLDING),
        ("review", lti(text="The net amount must be invested.")),
        ("not_met", HOLDING | {"states.share_holding.required": False}),
        ("review", lti(form="virtual_shares")),
        ("met", SHARES),
    ],
    "dcgk-g10-four-years": [
        ("met", lti(due="date(year + 3, 12, 31)")),
        ("not_met", lti(due="date(year + 3, 12, 30)")),
        ("not_met", SHARES),
        ("review", SHARES | HOLDING),
        ("met", SHARES | {"components.lti.units.locked_for": "1 year"}),
        (
            "met",
            SHARES
            | lti(due="date(year + 3, 6, 30)")
            | {"components.lti.units.locked_for": "7 months"},
        ),
        ("review", settled(None)),
        (
            "not_met",
            {"contract.wait": {"type": "number", "one_of": [3, 4]}} | lti(due="year + wait"),
        ),
    ],
    "dcgk-g11-extraordinary": [
        ("review", {"states.extraordinary": {"text": "No adjustment is possible."}}),
        ("not_met", {"states.extraordinary": {"text": "Ruled out.", "allowed": False}}),
        ("not_met", {"states.extraordinary": {"text": "n/a"}}),
    ],
    "dcgk-g11-clawback": [
        ("not_met", lti(malus="0%")),
        ("not_met", {"clawback.misconduct": {"components": ["base"], "text": "After a breach."}}),
    ],
    "dcgk-g12": [
        ("not_met", lti(amount="if(last_day < period_end, target, target * mean(score[period]))")),
        ("not_met", lti(amount="target * if(exit_reason = 'death', 100%, mean(score[period]))")),
        ("not_met", lti(floor="if(office_ended < year_end(year + 1), 50% * target, 0)")),
        ("not_met", lti(due="min(year + 4, year_of(last_day) + 1)")),
        ("review", lti(cap="if(last_day < period_end, target, 2 * target)")),
        (
            "met",
            lti(
                amount="target * mean(score[period]) * years_paid(year_start(year), period_end) / 4"
            ),
        ),
        ("met", lti(forfeited=[{"if": "last_day < period_end", "keeps": "50%"}])),
    ],
    "dcgk-g13": [
        ("met", paying(CAP)),
        ("met", paying("(salary + sti_target) * min(remaining_years, 2)")),
        ("review", paying("2 * salary * min(remaining_years, 2)")),
        ("review", paying("min(1_000_000 EUR, annual_pay * remaining_years)")),
        ("not_met", paying("annual_pay * remaining_years", "continued_pay")),
        ("not_met", paying("3 * annual_pay", "non_compete")),
        ("not_met", paying(CAP) | paying("salary / 2", "continued_pay", name="bridge")),
        ("not_met", paying(f"max({CAP}, annual_pay / 2)")),
        ("not_met", paying(f"if(start < add_years(last_day, -10), 150%, 100%) * {CAP}")),
        ("review", paying("salary / 2", "continued_pay", ["death"])),
        ("met", paying("3 * annual_pay", reasons=["expiry"])),
        ("review", paying(CAP) | on_leaving("dismissal")),
    ],
    "dcgk-g14": [
        ("not_met", paying(CAP, "continued_pay", TAKEOVER)),
        ("not_met", paying("annual_pay", "non_compete", TAKEOVER)),
        ("met", paying("0", reasons=TAKEOVER)),
        ("review", on_leaving("change_of_control")),
        ("review", {"exit.reasons.sale": "Kontrollwechsel"} | paying(CAP, reasons=["sale"])),
        (
            "met",
            paying(f"if(exit_reason = 'dismissal', {CAP}, 0)", reasons=["dismissal", *TAKEOVER]),
        ),
        ("met", paying("annual_pay", "non_compete", ["resignation", *TAKEOVER])),
        ("review", lti(floor="if(exit_reason = 'change_of_control', target, 0)")),
    ],
    "plan-caps": [("met", {"components.sti.cap": "300_000 EUR"})],
}


@pytest.mark.parametrize(
    ("rule", "status", "changes"),
    [(rule, *case) for rule, cases in CASES.items() for case in cases],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_a_rule_by_its_effect(rule, status, changes):
    found = finding(rule, changes)
    assert found.status == status, found.message


AGREED = {"contract.agreed": MONEY} | paying("min(agreed, annual_pay * remaining_years)")
DISMISSED = {"end": "2029-12-31", "exit": {"date": "2025-12-31", "reason": "dismissal"}}


@pytest.mark.parametrize(
    ("status", "changes", "member"),
    [
        # Target pay is 1,000,000, so the cap is 2,000,000.
        ("not_met", AGREED, {"terms": {"agreed": 2_000_001}}),
        ("met", AGREED, {"terms": {"agreed": 2_000_000}}),
        ("met", AGREED, {"terms": {"agreed": 9_000_000}, "end": "2026-12-31"}),
        ("not_met", AGREED, {"terms": {"agreed": 2_500_000}} | DISMISSED),
        ("not_met", {}, {**DISMISSED, "exit": DISMISSED["exit"] | {"agreed_severance": 2_500_000}}),
        ("met", {}, {**DISMISSED, "exit": DISMISSED["exit"] | {"agreed_severance": 2_000_000}}),
        ("review", paying("annual_pay * remaining_years"), {"end": "2026-06-30"}),
        ("review", paying(f"{CAP} + extra") | {"exit.inputs.extra": MONEY | {"default": 0}}, {}),
        ("not_met", paying(f"{CAP} * score"), {}),
    ],
)
def test_the_cap_on_leaving_goes_by_the_contracts(status, changes, member):
    found = finding("dcgk-g13", changes, member)
    assert found.status == status, found.message


NO_TARGET = {"components.sti": {"kind": "short_term", "amount": "salary * score"}}


@pytest.mark.parametrize(
    ("status", "changes", "member"),
    [
        ("met", {}, {}),
        ("met", {}, DISMISSED),
        ("met", paying(CAP), {}),
        ("review", {}, {**DISMISSED, "exit": DISMISSED["exit"] | {"agreed_severance": 1}}),
        ("review", AGREED, {"terms": {"agreed": 1}}),
    ],
)
def test_unknown_annual_pay_is_a_doubt_only_if_the_cap_turns_on_it(status, changes, member):
    found = finding("dcgk-g13", NO_TARGET | changes, member)
    assert found.status == status, found.message


PRICE = {"type": "price", "above": 0}


@pytest.mark.parametrize(
    ("kpis", "amount"),
    [
        ({"kpis.granted_at": PRICE}, "target / granted_at * mean_close_before(period_end, 90)"),
        ({"kpis.cost": {"type": "number", "at_least": 1}}, "target / cost"),
        ({"kpis.margin": {"type": "number", "above": 0, "at_most": 1}}, "target * margin / 100"),
    ],
)
def test_the_search_reaches_a_minimum_that_pay_only_tends_to(kpis, amount):
    plan = plan_with(kpis | lti(amount=amount))
    terms = {"salary": 800_000, "sti_target": 0, "lti_target": 200_000}
    member = {"id": "ceo", "role": "chair", "start": "2025-01-01", "terms": terms}
    (outlook,) = validate(plan, inputs_of(plan, json.dumps({"members": [member]})), 2025).members
    assert (outlook.lowest.amount, outlook.lowest.is_exact) == (800_000, True)


def test_an_agreed_sum_is_for_review_without_contracts():
    found = finding("dcgk-g13", AGREED)
    assert (found.status, "turns on agreed" in found.message) == ("review", True)


@pytest.mark.parametrize(
    "text",
    [
        "tbd",
        "T.B.D.",
        "n/a",
        "-",
        "???",
        "TODO: ask legal",
        "k. A.",
        "folgt",
        "Text folgt nach Abstimmung",
        "[insert]",
        "wird ergänzt",
    ],
)
def test_a_placeholder_states_nothing(text):
    assert finding("aktg-87a-strategy", {"states.strategy.text": text}).status == "not_met"


@pytest.mark.parametrize("text", ["Growth.", "Today's goals last.", "Keine Anreize zum Risiko."])
def test_a_short_statement_is_one(text):
    assert finding("aktg-87a-strategy", {"states.strategy.text": text}).status == "met"


def test_a_departure_without_a_reason_is_not_explained():
    assert (
        finding("dcgk-g10-shares", {"departures.dcgk-g10-shares.reason": "tbd"}).status == "not_met"
    )


def test_each_finding_says_what_it_rests_on():
    assert finding("aktg-87a-strategy", {}).basis == "stated"
    assert finding("aktg-87a-maximum", {}).basis == "derived"
    assert finding("dcgk-g6", {}).basis == "stated"
    assert finding("dcgk-g6", {}, {}).basis == "derived"


@pytest.mark.parametrize(
    "changes",
    [OWN, AGREED, {"components.sti.cap": "3 * target"}, {"maximum.limit": "2 * salary"}],
)
def test_no_finding_prints_a_figure_that_is_in_no_file(changes):
    messages = " ".join(each.message for each in validate(plan_with(changes)).findings)
    assert set(re.findall(r"\d[\d,]*,\d{3}", messages)) <= {"3,000,000"}


def test_a_maximum_that_changes_with_the_year_is_given_as_written():
    formula = "if(year < 2027, 3_000_000 EUR, 3_500_000 EUR)"
    found = finding("aktg-87a-maximum", {"maximum.limit": formula})
    assert (found.status, formula in found.message) == ("met", True)


def test_silence_on_the_codes_procedures_is_not_judged_and_keeps_strict():
    result = validate(plan_with({}), strict=True)
    silent = [f"dcgk-g{number}" for number in (2, 3, 4, 5, 7, 9, 15, 16, 17, 18)]
    assert list(result.not_judged) == silent
    assert not [each.id for each in result.findings if each.id in silent and each.fails(True)]
