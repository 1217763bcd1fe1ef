from decimal import Decimal

import pytest

from boards import TERMS, YEAR, contracts, kpis
from planengine import ledger, load_plan, payments, run, validate
from support import amounts, edited, example, inputs_of, plan_of, refusal

RATIONAL = load_plan("rational-2024")


def pay(member=None, given=None, year=2025, plan=RATIONAL, **options):
    inputs = inputs_of(plan, contracts(member or {}), given or kpis())
    return run(plan, inputs, year, **options).members[0]


def test_a_full_year():
    member = pay()
    assert amounts(member) == {
        "base_salary": "600000.00",
        "fringe": "0.00",
        "pension": "90000.00",
        "sign_on": "0.00",
        "sti": "180000.00",
        "lti": "174000.00",
    }
    assert member.total == Decimal("1044000.00")
    assert member.components["lti"].achievement == "72.5%"


@pytest.mark.parametrize(
    ("member", "reading", "salary"),
    [
        ({"start": "2025-04-16"}, "months", "425000.00"),  # 8.5 months
        ({"start": "2025-10-20"}, "days", "120000.00"),  # 73 days
        ({"end": "2025-03-31"}, "months", "150000.00"),
        ({"unpaid": [{"from": "2024-12-01", "to": "2025-02-14"}]}, "months", "525000.00"),
        ({"changes": [{"from": "2025-10-01", "base_salary": 720_000}]}, "months", "630000.00"),
        ({"unpaid": [{"from": "2025-01-01", "to": "2025-12-31"}]}, "days", "0.00"),
    ],
)
def test_salary_follows_the_time_served(member, reading, salary):
    assert amounts(pay(member, readings={"proration": reading}))["base_salary"] == salary


def test_the_lti_follows_the_office_and_the_sti_the_contract():
    found = amounts(
        pay({"exit": {"date": "2025-09-30", "office_ended": "2025-03-31", "reason": "dismissal"}})
    )
    assert (found["sti"], found["lti"]) == ("135000.00", "43500.00")


def test_a_member_who_did_not_serve_is_left_out():
    assert run(RATIONAL, inputs_of(RATIONAL, contracts(), kpis()), 2023).members == ()


def test_an_open_tranche_says_what_it_waits_for():
    member = pay(given=kpis([2025, 2026]))
    lti = member.components["lti"]
    assert (lti.status, lti.amount, member.total, member.maximum.cut) == ("open", None, None, None)
    assert lti.waits_for == ("roce[2027]", "non_financial_achievement[2027]")
    assert (member.settled, member.total_at_target) == (870_000, 1_110_000)


def test_forfeited_beats_open_and_asks_for_no_inputs():
    profit = {name: value for name, value in YEAR.items() if name.startswith("profit")}
    member = pay({"exit": {"date": "2027-12-30", "reason": "cause"}}, kpis([2025], profit))
    assert (member.components["lti"].status, member.total) == ("forfeited", 870_000)


def test_leaving_on_the_periods_last_day_keeps_the_tranche():
    assert amounts(pay({"exit": {"date": "2027-12-31", "reason": "cause"}}))["lti"] == "174000.00"


def test_one_message_lists_every_missing_value():
    message = refusal(pay, {"terms": {"base_salary": 1}}, kpis([2025], {"roce": "30%"}))
    assert "year 2025: profit_after_tax, profit_after_tax_target, roce_target" in message
    assert "terms: sti_target, lti_target" in message


def test_a_default_is_named_and_never_stands_in_for_a_year_to_come():
    plan = plan_of("""
        kpis: {extra: {type: money, default: 5}}
        components:
          now: {kind: short_term, amount: extra}
          later: {kind: long_term, amount: "extra[year + 1]"}
        """)
    result = run(plan, inputs_of(plan, contracts({"terms": {}})), 2025)
    assert amounts(result.members[0]) == {"now": "5.00", "later": "None"}
    assert [(each.name, each.value) for each in result.grounds.defaults] == [("extra", "5.00")]


def adjusted(amount, **more):
    adjustments = [{"component": "sti", "amount": amount, "reason": "Sale of a division"}]
    return {"years": {2025: {"adjustments": adjustments, **more}}}


def test_an_adjustment_comes_after_the_malus():
    sti = pay(adjusted(-20_000, malus_sti="50%")).components["sti"]
    assert (sti.amount, sti.malus, sti.adjustments[0].reason) == (
        70_000,
        "50%",
        "Sale of a division",
    )


def test_an_adjustment_cannot_make_pay_negative():
    assert "takes sti to -20,000.00" in refusal(pay, adjusted(-200_000))


def test_a_negative_amount_is_refused():
    plan = edited("rational-2024", ("amount: fringe", "amount: fringe - 1"))
    assert "fringe comes out at -1.00" in refusal(pay, plan=plan)


def test_a_broken_requirement_names_the_input_and_the_clause():
    message = refusal(pay, {"years": {2026: {"sign_on": 1}}}, year=2026)
    assert "only in the year of entry or the next. (B.I.2)" in message
    assert "1.00 is 0 or 2026 is no later than 2024 + 1" in message


@pytest.mark.parametrize(
    ("years", "limit"),
    [
        ({2025: {"sign_on": 100_000}}, 2_600_000),
        ({2025: {"sign_on": 900_000}}, 3_125_000),
        ({2025: {"sign_on": 100_000, "sign_on_compensates": False}}, 2_500_000),
        ({2024: {"sign_on": 1}, 2025: {"sign_on": 100_000}}, 2_500_000),
    ],
)
def test_a_sign_on_payment_lifts_the_maximum_once_and_within_bounds(years, limit):
    assert pay({"years": years}).maximum.limit == limit


def test_what_the_cut_order_cannot_absorb_is_excess():
    member = pay({"terms": {**TERMS, "base_salary": 2_200_000}})  # 2,710,000 without the LTI
    assert (member.maximum.cut, member.maximum.excess, member.total) == (
        174_000,
        210_000,
        2_710_000,
    )


BOARD = """
    contract: {bonus: {type: money}}
    components: {bonus: {kind: short_term, amount: bonus}}
    maximum: {board_limit: 599.98, cut: [bonus]}
    """


def test_a_boards_cut_is_shared_to_the_cent_whoever_is_asked_for():
    plan = plan_of(BOARD)
    members = [{"id": f"m{n}", "terms": {"bonus": n}} for n in (100, 200, 300)]
    inputs = inputs_of(plan, contracts(*members))
    # Two cents in the shares 1/3, 2/3 and 1: the second has the largest remainder.
    assert [str(each.total) for each in run(plan, inputs, 2025).members] == [
        "100.00",
        "199.99",
        "299.99",
    ]
    assert [str(each.total) for each in run(plan, inputs, 2025, members=["m200"]).members] == [
        "199.99"
    ]


def test_a_fiscal_year_may_end_in_september():
    plan = edited("rational-2024", ("currency: EUR", "currency: EUR\nfiscal_year_ends: september"))
    assert amounts(pay({"start": "2025-01-01"}, plan=plan))["base_salary"] == "450000.00"


@pytest.mark.parametrize(
    ("more", "salary"),
    [
        ({}, "481900.00"),  # August and September are unpaid: 500,000 - 18,100
        # Of the 181 days of sick pay, only the 89 before leaving count: 200,000 - 8,900.
        ({"exit": {"date": "2025-04-30", "reason": "agreement"}}, "191100.00"),
    ],
)
def test_salary_continues_for_six_months_less_sick_pay(more, salary):
    plan = load_plan("max-automation")
    unfit = [{"from": "2025-02-01", "to": "2025-09-30", "sick_pay": 18_100}]
    member = {"terms": {"base_salary": 600_000, "sti_target": 0}, "unfit": unfit, **more}
    goal = {
        "name": "A",
        "kind": "roce",
        "weight": "100%",
        "lower": 1,
        "target": 2,
        "upper": 3,
        "actual": 2,
    }
    found = pay(member, kpis([2025], {"sti_goals": [goal]}), plan=plan)
    assert amounts(found)["base_salary"] == salary


def test_prices_that_end_too_early_leave_an_award_open():
    plan, inputs, _ = example("max-automation")
    lti = run(plan, inputs, 2022).members[0].components["lti"]
    assert (lti.status, lti.waits_for) == ("open", ("prices through 2026-06-01",))


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"readings": {"proration": "day"}}, "Did you mean 'days'?"),
        ({"readings": {"roce_steps": "absolute"}}, "has no reading 'roce_steps'"),
        ({"members": ["cfoo"]}, "Did you mean 'cfo'?"),
        ({"year": 25}, "Write it like 2025"),
    ],
)
def test_a_wrong_option_is_refused(options, words):
    assert words in refusal(pay, **options)


def test_the_role_of_the_first_day_sets_the_maximum_and_the_output_says_so():
    member = pay({"changes": [{"from": "2025-07-16", "role": "chair"}]})
    assert member.maximum.limit == 2_500_000
    assert member.notes[0].startswith("Becomes chair on 2025-07-16.")


def test_a_bonus_that_is_a_share_of_salary_is_on_target_at_100_percent():
    plan, inputs, year = example("manz-2021")  # a margin of 6.05%
    assert run(plan, inputs, year).members[0].components["cash_bonus"].achievement == "100%"


@pytest.mark.parametrize(
    ("plan_id", "what_if"),
    [
        ("aumann-2021", {"resolution_date": "2025-03-03"}),
        ("manz-2021", {"vesting_date": "2024-12-31"}),
        ("max-automation", {"settlement_date": "2024-12-30"}),
    ],
)
def test_a_date_within_the_waiting_period_is_refused(plan_id, what_if):
    assert "The plan requires" in refusal(run, *example(plan_id, what_if=what_if))


@pytest.mark.parametrize(
    ("member", "words"),
    [
        ({"years": {2012: {"malus_sti": "10%"}}}, "did not serve in 2012"),
        (
            {
                "exit": {"date": "2026-01-31", "reason": "cause"},
                "years": {
                    2025: {"adjustments": [{"component": "lti", "amount": 5, "reason": "A"}]}
                },
            },
            "lapses with the forfeited award",
        ),
    ],
)
def test_a_decision_without_effect_gets_a_warning(member, words):
    (warning,) = run(
        RATIONAL, inputs_of(RATIONAL, contracts(member), kpis()), 2025
    ).grounds.warnings
    assert words in warning


def test_terms_that_change_during_the_year_meet_the_requirements_too():
    member = {"terms": {}, "changes": [{"from": "2025-07-01", "coc_cap_years": 3}]}
    assert "Only the chair's" in refusal(pay, member, "years: {}", plan=load_plan("manz-2021"))


@pytest.mark.parametrize("command", [run, payments, ledger, validate])
def test_a_what_if_keeps_to_the_boards_total(command):
    plan, inputs, year = example("aumann-2021", what_if={"ceo.options": "200000"})
    assert "the plan allows 150,000" in refusal(command, plan, inputs, year)
