from datetime import date
from decimal import ROUND_HALF_UP, Decimal

import pytest

from boards import TERMS, contracts, kpis
from planengine import exits, load_plan
from support import amounts, example, inputs_of, refusal

RATIONAL, MANZ, MAX = map(load_plan, ("rational-2024", "manz-2021", "max-automation"))
NO_CLAUSE = {**TERMS, "non_compete": False}


def leaving(plan, terms, given=None, start="2024-01-01", end="2029-12-31", **exit_):
    member = {"terms": terms, "start": start, "exit": exit_} | ({"end": end} if end else {})
    (found,) = exits(plan, inputs_of(plan, contracts(member), given)).members
    return found


@pytest.mark.parametrize(
    ("day", "reason", "more", "amount", "status"),
    [
        ("2026-06-30", "dismissal", {}, 2_000_000, "ceiling"),
        ("2029-06-15", "agreement", {}, Decimal("541666.67"), "ceiling"),  # 6.5 months
        ("2026-06-30", "change_of_control", {}, 3_000_000, "ceiling"),
        ("2026-06-30", "agreement", {"agreed_severance": 800_000}, 800_000, "final"),
        ("2026-06-30", "agreement", {"agreed_severance": 2_000_000}, 2_000_000, "final"),
        ("2026-06-30", "agreement", {"agreed_severance": 2_000_001}, 2_000_000, "ceiling"),
        ("2026-06-30", "cause", {}, 0, "final"),
    ],
)
def test_severance_has_a_ceiling(day, reason, more, amount, status):
    found = leaving(RATIONAL, NO_CLAUSE, date=day, reason=reason, annual_pay=1_000_000, **more)
    assert (found.components["severance"].amount, found.components["severance"].status) == (
        amount,
        status,
    )


def test_non_compete_pay_rests_on_the_pay_last_drawn():
    found = leaving(
        RATIONAL,
        TERMS,
        date="2026-06-30",
        reason="dismissal",
        annual_pay=1_000_000,
        last_drawn_pay=900_000,
    )
    assert amounts(found) == {"severance": "1100000.00", "non_compete": "900000.00"}


def test_annual_pay_is_last_years_total_with_open_tranches_at_target():
    found = leaving(RATIONAL, NO_CLAUSE, kpis([2025]), date="2026-06-30", reason="dismissal")
    assert found.components["severance"].amount == 2 * (690_000 + 180_000 + 240_000)
    assert "annual_pay is not given" in found.notes[0]


def test_in_the_first_year_annual_pay_is_a_full_year_at_target():
    found = leaving(RATIONAL, NO_CLAUSE, start="2026-03-01", date="2026-06-30", reason="dismissal")
    assert found.components["severance"].amount == 2 * (690_000 + 120_000 + 240_000)


def test_what_an_exit_lacks_is_named():
    message = refusal(leaving, RATIONAL, NO_CLAUSE, end=None, date="2026-06-30", reason="dismissal")
    assert "contract: end" in message
    assert "exit: annual_pay" in message


def test_takeover_pay_is_discounted_month_by_month():
    terms = {"base_salary": 240_000, "lti_target": 0, "coc_clause": True}
    figures = {"annual_pay": 9_000_000, "last_ebit_margin": "4%", "planned_ebit_margin": "6%"}
    found = leaving(
        MANZ, terms, date="2029-10-15", end="2029-12-31", reason="change_of_control", **figures
    )
    months = [(1, 1), (2, 1), (3, Decimal(16) / 31)]
    by_hand = sum(30_000 * share / Decimal("1.03") ** (Decimal(k) / 12) for k, share in months)
    assert found.components["severance"].amount == by_hand.quantize(Decimal("0.01"), ROUND_HALF_UP)


def test_notice_pay_is_taken_off_three_months_salary():
    terms = {"base_salary": 480_000, "fringe": 24_000, "sti_target": 0}
    found = leaving(
        MAX,
        terms,
        date="2026-05-31",
        office_ended="2026-03-31",
        reason="dismissal",
        annual_pay=900_000,
    )
    assert found.components["severance"].amount == 120_000 - 84_000


def test_open_tranches_are_kept_or_lost():
    found = leaving(RATIONAL, NO_CLAUSE, date="2027-03-31", reason="resignation")
    outcomes = {each.award_year: each.outcome for each in found.tranches if each.component == "lti"}
    assert outcomes == {2024: "kept", 2025: "lost", 2026: "lost", 2027: "lost"}


def test_a_tranche_whose_fate_needs_an_input_says_so():
    found = leaving(
        MANZ, {"base_salary": 1, "lti_target": 1}, date="2024-06-30", reason="resignation"
    )
    assert (found.tranches[-1].outcome, found.tranches[-1].waits_for) == (
        "unknown",
        ("vesting_date[2024]",),
    )


def test_a_date_alone_compares_every_reason():
    plan, inputs, _ = example("manz-2021")
    found = exits(plan, inputs, date=date(2025, 12, 31), members=["coo"]).members
    paying = [each.reason for each in found if each.components["severance"].amount]
    assert (len(found), paying) == (9, ["dismissal", "agreement"])


def test_a_plan_without_exit_terms_says_so():
    (found,) = exits(*example("aumann-2021")[:2]).members
    assert (found.components, found.notes) == (
        {},
        ("The document provides no payments on leaving.",),
    )


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"date": date(2000, 1, 1), "members": ["cfo"]}, "before the start"),
        ({"reason": "dismisal"}, "Did you mean 'dismissal'?"),
        ({"members": ["ceo"]}, "ceo has no exit"),
    ],
)
def test_an_impossible_question_is_refused(options, words):
    assert words in refusal(exits, *example("rational-2024")[:2], **options)


@pytest.mark.parametrize(
    ("unpaid_to", "reading", "severance"),
    [("2025-02-28", "months", 91_250), ("2025-02-14", "days", 91_250 - 14_000)],
)
def test_only_notice_pay_that_was_paid_is_taken_off(unpaid_to, reading, severance):
    leaves = {"date": "2025-02-28", "office_ended": "2025-01-31", "reason": "dismissal"}
    member = {
        "terms": {"base_salary": 365_000, "sti_target": 0},
        "end": "2029-12-31",
        "unpaid": [{"from": "2025-02-01", "to": unpaid_to}],
        "exit": {**leaves, "annual_pay": 900_000},
    }
    result = exits(MAX, inputs_of(MAX, contracts(member)), readings={"proration": reading})
    assert result.members[0].components["severance"].amount == severance
