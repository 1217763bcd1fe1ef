"""Instalments, units, forfeiture and clawbacks, entry by entry."""

from decimal import Decimal

import pytest

from planengine import diff, exits, ledger, payments, run
from support import one_member, plan_of, refusal

HEAD = """
excerpt: true
contract: {grant: {type: money}}
kpis: {result: {type: percent}, price: {type: price}}
decisions: {malus: {type: percent, default: 0%}}
clawback:
  misconduct: {components: [pay], within: 2 years}
  restatement: {components: [pay]}
components:
  pay:
    kind: short_term
    target: grant
"""
CASH = "amount: target * result"
TWO = "due: [{share: 60%, due: year + 1}, {share: 40%, due: year + 4}]"
DATED = (
    'due: [{share: 60%, due: "date(year + 1, 4, 30)"}, {share: 40%, due: "date(year + 4, 4, 30)"}]'
)
BAD_LEAVER = "forfeited: [{if: \"exit_reason = 'resignation' and year_of(last_day) <= year + 4\"}]"
SHARES = (
    'units: {granted: target / price, rounding: down, factor: result, price: "price[year + 1]"%s}'
)
KPIS = {year: {"result": "0%", "price": 40} for year in range(2021, 2030)}
KPIS[2020] = {"result": "100%", "price": 30}


def plan_with(*keys, head=HEAD):
    return plan_of(head + "".join(f"    {key}\n" for key in keys))


def loaded(*keys, kpis=KPIS, **member):
    return one_member(plan_with(*keys), kpis, **{"terms": {"grant": 100_000}, **member})


def entries(inputs, *kinds):
    found = ledger(*inputs, 2020).members[0].components["pay"].entries
    return [(x.year, x.kind, x.amount) for x in found if not kinds or x.kind in kinds]


def cash(inputs):
    return entries(inputs, "advance", "payout", "repayment", "clawback")


def award(inputs):
    return run(*inputs, 2020).members[0].components["pay"]


def resigns(day, **more):
    return {"date": day, "reason": "resignation", **more}


def test_by_default_what_was_paid_is_repaid_in_the_year_of_leaving():
    assert entries(loaded(CASH, TWO, BAD_LEAVER, exit=resigns("2023-06-30"))) == [
        (2020, "granted", 100_000),
        (2020, "vested", 100_000),
        (2021, "payout", 60_000),
        (2023, "vested", -100_000),
        (2023, "lapsed", 100_000),
        (2023, "repayment", -60_000),
    ]


def test_the_repayment_waits_for_the_end_of_service():
    leaving = resigns("2024-03-31", office_ended="2023-09-30")
    assert cash(loaded(CASH, TWO, BAD_LEAVER, exit=leaving)) == [
        (2021, "payout", 60_000),
        (2024, "repayment", -60_000),
    ]


@pytest.mark.parametrize(
    ("day", "kept"),
    [("2021-04-29", 0), ("2021-04-30", 60_000), ("2024-04-29", 60_000), ("2024-04-30", 100_000)],
)
def test_a_plan_can_let_paid_instalments_be_kept(day, kept):
    inputs = loaded(CASH, DATED, BAD_LEAVER, "paid_instalments: kept", exit=resigns(day))
    assert award(inputs).amount == sum(amount for *_, amount in cash(inputs)) == kept
    assert award(inputs).status == ("final" if kept else "forfeited")


def test_a_later_years_figure_takes_back_what_was_paid():
    inputs = loaded(CASH, TWO, 'forfeited: [{if: "result[year + 2] < 50%"}]')
    assert cash(inputs) == [(2021, "payout", 60_000), (2022, "repayment", -60_000)]


def test_a_ground_without_a_day_gets_a_warning_when_it_reaches_back():
    ground = "forfeited: [{if: exit_reason = 'resignation'}]"
    result = payments(*loaded(CASH, ground, exit=resigns("2023-06-30")), 2023)
    assert result.members[0].total == -100_000
    assert "was paid in full" in result.grounds.warnings[0]


def test_the_agreed_end_forfeits_only_when_it_comes():
    ground, advance = (
        "forfeited: [{if: year_of(last_day) < year + 4}]",
        "advances: [{amount: 10% * target, due: year}]",
    )
    inputs = loaded(CASH, "due: year + 4", ground, advance, end="2022-12-31")
    assert cash(inputs) == [(2020, "advance", 10_000), (2022, "repayment", -10_000)]
    assert "reappointment" in run(*inputs, 2020).members[0].notes[0]
    assert "reappointment" in payments(*inputs, 2022).members[0].notes[0]
    decided = loaded(CASH, "due: year + 4", ground, end="2022-12-31", exit=resigns("2022-06-30"))
    assert run(*decided, 2020).members[0].notes == ()


def test_of_several_grounds_the_harshest_counts():
    grounds = "forfeited: [{if: true, keeps: 50%}, {if: true, keeps: 20%}, {if: false}]"
    assert award(loaded(CASH, grounds)).amount == 20_000
    assert "would keep 120%" in refusal(award, loaded(CASH, "forfeited: [{if: true, keeps: 120%}]"))


def test_thirds_with_grounds_of_their_own_still_add_up():
    third = "{share: 100%% / 3, due: year + %d, forfeited: [{if: false}]}"
    inputs = loaded(CASH, f"due: [{third % 1}, {third % 2}, {third % 3}]")
    assert [str(amount) for *_, amount in cash(inputs)] == ["33333.33", "33333.34", "33333.33"]


def test_the_cap_covers_all_instalments_together():
    half = "{share: 50%%, due: year + %d, factor: 200%%}"
    due = f"due: [{half % 1}, {half % 2}]"
    assert cash(loaded(CASH, "cap: 150% * target", due)) == [
        (2021, "payout", 100_000),
        (2022, "payout", 50_000),
    ]


def test_an_adjustment_lapses_with_its_instalment():
    made = {2020: {"adjustments": [{"component": "pay", "amount": 10_000, "reason": "Deal"}]}}
    inputs = loaded(
        CASH, DATED, BAD_LEAVER, "paid_instalments: kept", exit=resigns("2022-06-30"), years=made
    )
    assert award(inputs).amount == 66_000


@pytest.mark.parametrize(
    ("rounding", "member", "granted"),
    [
        ("", {}, "3333.3333"),
        ("", {"start": "2020-07-01"}, "1666.6667"),
        (", rounding: down", {"start": "2020-07-01"}, "1666"),
        (", rounding: up", {}, "3334"),
        (", rounding: nearest", {"changes": [{"from": "2020-10-01", "grant": 200_000}]}, "4167"),
    ],
)
def test_units_follow_the_time_served_and_the_terms(rounding, member, granted):
    units = f"units: {{granted: target / price{rounding}}}"
    found = run(*loaded(CASH, "prorate: true", units, **member), 2020).to_json()
    assert found["members"][0]["components"]["pay"]["units"] == {"granted": granted, "earned": None}


def test_units_are_not_earned_while_the_award_is_open():
    found = award(loaded(SHARES % "", "due: year + 1", kpis={2020: KPIS[2020]}))
    assert (found.status, found.units.granted, found.units.earned) == ("open", 3333, None)


def test_options_are_worth_their_price_less_the_exercise_price():
    assert award(loaded(SHARES % ", exercise_price: 35.00", "due: year + 1")).amount == 3333 * 5
    assert award(loaded(SHARES % ", exercise_price: 45.00", "due: year + 1")).amount == 0


def test_a_malus_lowers_the_shares_that_are_delivered():
    keys = SHARES % ", settled_in: shares, locked_for: 2 years", "due: year + 1", "malus: malus"
    found = payments(*loaded(*keys, years={2020: {"malus": "50%"}}), 2021).members[0].payments[0]
    assert (found.amount, found.units) == (66_660, 1666)  # half of 3,333 × 40.00
    assert (found.settled_in, found.locked_until) == ("shares", "2023")


def test_shares_that_are_forfeited_after_delivery_go_back():
    inputs = loaded(SHARES % ", settled_in: shares", TWO, BAD_LEAVER, exit=resigns("2023-06-30"))
    history = ledger(*inputs, 2020).members[0].components["pay"]
    assert [(x.kind, x.units) for x in history.entries if x.kind in ("payout", "repayment")] == [
        ("payout", 1999),
        ("repayment", -1999),
    ]
    assert (history.units.vested, history.units.lapsed, history.units.open) == (0, 3333, 0)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ([CASH, TWO, "paid_instalments: kept"], "needs a date"),
        ([CASH, SHARES % "", "due: year + 1"], "'amount' does not go with a 'price'"),
        ([SHARES % ""], "'due' is needed"),
        ([SHARES % ", locked_for: 1 year", "due: year + 1"], "Add settled_in: shares"),
        ([CASH, "units: {granted: 5, factor: 50%}"], "'factor' needs a price"),
        (["due: [{share: 100%, due: year + 1, price: price}]"], "'granted' is needed"),
        (
            [CASH, "due: [{share: 100%, due: year, forfeited: [{if: last_day < due_date}]}]"],
            "if 'due' is a date",
        ),
    ],
)
def test_a_key_that_would_have_no_effect_is_refused(keys, words):
    assert words in refusal(plan_with, *keys)


def test_a_known_amount_never_lands_in_a_guessed_year():
    head = HEAD.replace("contract: {", "contract: {deferral: {type: number}, ")
    inputs = one_member(
        plan_with(CASH, "due: year + deferral", head=head), KPIS, terms={"grant": 1}
    )
    assert "deferral" in refusal(payments, *inputs, 2021)
    assert award(inputs).amount == 1


def reclaiming(*decisions, keys=(CASH, TWO), **member):
    listed = [
        {"component": "pay", "amount": x, "date": day, "reason": "Breach"} for x, day in decisions
    ]
    return loaded(*keys, years={2020: {"clawbacks": listed}}, **member)


def test_each_payment_has_its_own_time_limit():
    inputs = reclaiming((60_000, "2022-05-01"), (40_000, "2025-05-01"))
    assert entries(inputs, "clawback") == [(2022, "clawback", -60_000), (2025, "clawback", -40_000)]


@pytest.mark.parametrize(
    ("decisions", "due", "words"),
    [
        ([(40_001, "2025-05-01")], TWO, "for all but 40,000.00"),
        ([(50_000, "2022-05-01"), (10_001, "2022-06-01")], TWO, "of 10,000.00 paid"),
        ([(1, "2023-05-01")], TWO, "Add 'paid_on'"),
        ([(1, "2023-05-01")], DATED, "comes more than 2 years"),
        ([(1, "2021-04-29")], DATED, "of 0.00 paid"),
    ],
)
def test_a_clawback_is_held_to_what_is_left_and_in_time(decisions, due, words):
    assert words in refusal(cash, reclaiming(*decisions, keys=(CASH, due)))


def test_what_is_reclaimed_is_not_repaid_again():
    inputs = reclaiming(
        (45_000, "2022-05-01"), keys=(CASH, TWO, BAD_LEAVER), exit=resigns("2023-06-30")
    )
    assert cash(inputs)[1:] == [(2022, "clawback", -45_000), (2023, "repayment", -15_000)]
    assert sum(amount for *_, amount in entries(inputs, "vested", "clawback")) == 0
    assert exits(*inputs).members[0].tranches[0].to_pay == -15_000


@pytest.fixture
def restated(tmp_path):
    (tmp_path / "restated.yaml").write_text("years: {2020: {result: 20%}}")
    return tmp_path / "restated.yaml"


def clawed(inputs, year, file):
    found = payments(*inputs, year, restated=file).members[0].payments
    return [each.amount for each in found if each.kind == "clawback"]


@pytest.mark.parametrize(("first", "then"), [(10_000, 48_000), (20_000, 40_000), (60_000, 0)])
def test_misconduct_and_a_restatement_never_pass_what_was_paid(first, then, restated):
    assert clawed(reclaiming((first, "2022-05-01")), 2022, restated) == [-first, -then]


def test_a_restatement_can_have_a_time_limit_too(restated):
    head = HEAD.replace("restatement: {", "restatement: {within: 2 years, ")
    inputs = one_member(plan_with(CASH, TWO, head=head), KPIS, terms={"grant": 100_000})
    assert clawed(inputs, 2025, restated) == [-32_000]  # 80% of the second instalment alone


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ([CASH, DATED, BAD_LEAVER], [CASH, DATED, BAD_LEAVER, "paid_instalments: kept"]),
        (
            [CASH, DATED, BAD_LEAVER, "paid_instalments: kept"],
            [CASH, DATED.replace("1, 4, 30", "1, 5, 30"), BAD_LEAVER, "paid_instalments: kept"],
        ),
        ([SHARES % "", TWO], [SHARES.replace("down", "up") % "", TWO]),
        ([CASH, BAD_LEAVER], [CASH, BAD_LEAVER.replace("}]", ", keeps: 10%}]")]),
    ],
)
def test_diff_sees_what_instalments_and_units_change(old, new):
    assert diff(plan_with(*old), plan_with(*new)).components["pay"].pay == "changed"


def test_the_json_gives_numbers_as_text():
    found = ledger(*loaded(SHARES % "", "due: year + 1"), 2020).to_json()
    last = found["members"][0]["components"]["pay"]["entries"][-1]
    assert (last["kind"], last["amount"], last["units"]) == ("payout", "133320.00", "3333")
    assert Decimal(last["amount"]) == 3333 * 40


@pytest.mark.parametrize("key", ["notice_given", "last_worked"])
def test_a_notice_forfeits_nothing_that_is_paid_in_office(key):
    leaving = resigns("2022-06-30", **{key: "2021-02-01"})
    inputs = loaded(CASH, DATED, BAD_LEAVER, "paid_instalments: kept", exit=leaving)
    assert cash(inputs) == [(2021, "payout", 60_000)]


def test_a_ground_that_reads_the_notice_holds_from_then():
    ground = "forfeited: [{if: exit_reason = 'resignation' and notice_given < 2024-01-01}]"
    leaving = resigns("2022-06-30", notice_given="2021-02-01")
    assert cash(loaded(CASH, DATED, ground, exit=leaving)) == []


def test_what_is_dated_before_the_exit_is_paid_and_then_repaid():
    inputs = loaded(CASH, DATED, BAD_LEAVER, exit=resigns("2024-06-30"))
    assert cash(inputs)[1:] == [(2024, "payout", 40_000), (2024, "repayment", -100_000)]
    (tranche,) = (x for x in exits(*inputs).members[0].tranches if x.award_year == 2020)
    assert (tranche.paid, tranche.to_pay) == (100_000, -100_000)


def test_an_advance_is_set_off_as_it_was_paid():
    advance = 'advances: [{amount: 50% * target, due: "date(year, 3, 31)"}]'
    inputs = loaded(CASH, advance, "prorate: true", exit=resigns("2020-09-30"))
    assert cash(inputs) == [(2020, "advance", 50_000), (2021, "payout", 25_000)]


def test_a_lock_up_in_months_and_the_cash_beside_the_shares():
    units = SHARES % ", settled_in: shares, locked_for: 6 months"
    made = {2020: {"adjustments": [{"component": "pay", "amount": 500, "reason": "Deal"}]}}
    found = payments(*loaded(units, DATED, years=made), 2021).members[0].payments[0]
    assert (found.amount, found.units, found.locked_until) == (80_260, 1999, "2021-10-30")
    assert "300.00 of it in cash" in found.note
    assert "needs a date" in refusal(plan_with, units, TWO)


def test_diff_probes_leavers_with_more_than_a_share():
    head = HEAD.replace("grant: {type: money}", "grant: {type: money, at_least: 0, default: 0}")
    grounds = (BAD_LEAVER.replace("}]", f", keeps: {share}}}]") for share in ("50%", "60%"))
    old, new = (plan_with(SHARES % "", TWO, each, head=head) for each in grounds)
    assert diff(old, new).components["pay"].pay == "changed"


def test_a_malus_under_a_later_year_leaves_the_paid_instalment_alone():
    due = TWO.replace("year + 4}", 'year + 4, factor: "100% - malus[due_year]"}')
    inputs = loaded(CASH, due, years={2024: {"malus": "25%"}})
    assert cash(inputs) == [(2021, "payout", 60_000), (2024, "payout", 30_000)]


def test_an_exit_does_not_vest_what_a_later_years_figure_still_decides():
    gate = 'forfeited: [{if: "result[year + 3] > 50%"}]'
    inputs = loaded(CASH, DATED, gate, exit=resigns("2021-07-31"))
    assert entries(inputs, "vested") == [(2023, "vested", 100_000)]


def test_diff_counts_a_due_date_as_pay_where_the_maximum_goes_by_it():
    head = "maximum: {limit: 150_000, counts_when_paid: [pay], cut: [pay]}" + HEAD
    old, new = (plan_with(CASH, f"due: year + {n}", head=head) for n in (1, 2))
    assert [each.group for each in diff(old, new).changes] == ["pay"]


def test_a_later_raise_adds_entries_to_an_award_that_reads_it():
    amount = 'amount: "term_on(grant, year_end(year + 3)) * result"'
    inputs = loaded(amount, TWO, changes=[{"from": "2022-07-01", "grant": 150_000}])
    assert entries(inputs, "vested") == [(2020, "vested", 100_000), (2022, "vested", 50_000)]
    assert [(year, amount) for year, _, amount in cash(inputs)] == [
        (2021, 60_000),
        (2022, 30_000),
        (2024, 60_000),
    ]


LATE = '  late: {kind: long_term, period: 4 years, amount: "grant * result[final_year]"}\n'
CUT_BY_A_LATER_AWARD = "maximum: {limit: 120_000, cut: [pay]}" + HEAD.replace(
    "  pay:\n", f"{LATE}  pay:\n"
)


def test_a_late_cut_is_not_blamed_on_an_earlier_exit():
    good_leaver = BAD_LEAVER.replace("}]", ", keeps: 90%}]")
    plan = plan_with(CASH, good_leaver, head=CUT_BY_A_LATER_AWARD)
    kpis = KPIS | {2023: {"result": "50%"}}
    inputs = one_member(plan, kpis, terms={"grant": 100_000}, exit=resigns("2020-12-31"))
    found = ledger(*inputs, 2020).members[0].components["pay"].entries
    assert [(x.amount, x.note) for x in found if x.year > 2021] == [
        (-20_000, "the cut under the maximum has changed")  # 90,000 + 50,000 − 120,000
    ] * 2


def test_a_restatement_that_lifts_a_cut_says_what_was_underpaid(tmp_path):
    plan = plan_with(CASH, head=CUT_BY_A_LATER_AWARD)
    inputs = one_member(plan, KPIS | {2023: {"result": "50%"}}, terms={"grant": 100_000})
    (tmp_path / "k.yaml").write_text("years: {2023: {result: 30%}}", encoding="utf-8")
    notes = " ".join(payments(*inputs, 2025, restated=tmp_path / "k.yaml").members[0].notes)
    assert "late for 2020 was 20,000.00 too high" in notes
    assert "pay for 2020 was 20,000.00 too low" in notes


def test_an_exit_says_why_less_is_repaid_than_was_paid():
    clawback = {"component": "pay", "amount": 25_000, "date": "2022-05-01", "reason": "Breach"}
    made = {"years": {2020: {"clawbacks": [clawback]}}, "exit": resigns("2023-06-30")}
    leaver = exits(*loaded(CASH, TWO, BAD_LEAVER, **made)).members[0]
    assert (leaver.tranches[0].paid, leaver.tranches[0].to_pay) == (60_000, -35_000)
    assert any("25,000.00 of pay 2020 was reclaimed" in note for note in leaver.notes)


def test_eighteen_months_from_mid_month_are_eighteen():
    terms = "{kind: non_compete, cases: [%s], paid_over: 18 months}"
    terms %= "{reasons: [resignation], amount: 180_000 EUR}"
    plan = plan_with(CASH, head=f"exit: {{payments: {{wait: {terms}}}}}{HEAD}")
    inputs = one_member(plan, KPIS, terms={"grant": 0}, exit=resigns("2024-11-15"))
    paid = [payments(*inputs, year).members[0].total for year in (2024, 2025, 2026)]
    assert paid == [15_000, 120_000, 45_000]
