"""The measures of part of a year, and the maximum over time."""

from decimal import Decimal

import pytest

from planengine import ledger, payments, run
from support import one_member, plan_of, refusal

FEE = (
    "contract: {fee: {type: money}}\ncomponents: {fee: {kind: salary, amount: fee, prorate: %s}}\n"
)


def fee(measure, year=2025, head="", **member):
    plan = plan_of(head + FEE % f"{{by: {measure}}}")
    return run(*one_member(plan, terms={"fee": 120_000}, **member), year).members[0].total


@pytest.mark.parametrize(
    ("measure", "member", "expected"),
    [
        # March 2025 has 21 weekdays, of which 11 lie from the 15th on.
        ("months_by_weekdays", {"start": "2025-03-15"}, "95238.10"),
        ("months_by_weekdays", {"start": "2025-03-03"}, "100000.00"),
        (
            "months_by_weekdays",
            {"unpaid": [{"from": "2025-03-01", "to": "2025-03-14"}]},
            "115238.10",
        ),
        ("started_months", {"start": "2025-03-31"}, "100000.00"),
        ("started_months", {"start": "2025-03-31", "end": "2025-05-01"}, "30000.00"),
        ("started_months", {"unpaid": [{"from": "2025-03-02", "to": "2025-05-30"}]}, "110000.00"),
        # June is shared, and does not count twice: 5.5 × 10,000 + 6.5 × 20,000.
        ("started_months", {"changes": [{"from": "2025-06-16", "fee": 240_000}]}, "185000.00"),
        ("days_after_joining", {"start": "2025-07-11"}, "56876.71"),  # 173 of 365
        ("days_after_joining", {"start": "2025-01-01"}, "120000.00"),
        ("days_after_joining", {"start": "2024-07-11", "end": "2025-03-03"}, "20383.56"),  # 62
        ("days_after_joining", {"start": "2025-12-31"}, "0.00"),
    ],
)
def test_part_of_a_year(measure, member, expected):
    assert fee(measure, **member) == Decimal(expected)


def test_started_months_in_a_fiscal_year_that_ends_in_september():
    assert (
        fee("started_months", head="fiscal_year_ends: september\n", start="2024-12-31") == 100_000
    )


def test_the_reading_offers_a_further_measure_only_if_the_plan_names_it():
    plan = plan_of("readings: {proration: {default: started_months}}\n" + FEE % "true")
    loaded = one_member(plan, terms={"fee": 120_000}, start="2025-04-16")
    assert run(*loaded, 2025).members[0].total == 90_000
    assert run(*loaded, 2025, readings={"proration": "months"}).members[0].total == 85_000
    assert list(plan_of(FEE % "true").readings["proration"].choices) == ["months", "days"]
    assert "started_months" in refusal(
        plan_of, "readings: {proration: {default: started}}\n" + FEE % "true"
    )


def test_the_achievement_is_weighted_by_time_and_target():
    plan = plan_of("""
        contract: {grant: {type: money}, rating: {type: percent}}
        components:
          sti: {kind: short_term, target: grant, criteria: {own: {formula: rating}}, prorate: true}
    """)
    changes = [{"from": "2025-10-01", "grant": 300_000, "rating": "140%"}]
    loaded = one_member(plan, terms={"grant": 100_000, "rating": "80%"}, changes=changes)
    found = run(*loaded, 2025).members[0].components["sti"]
    assert (found.amount, found.achievement) == (165_000, "110%")  # 60,000 + 105,000 of 150,000


LIMITED = """
contract: {salary: {type: money}}
kpis: {bonus: {type: money}, lti: {type: money}}
components:
  salary: {kind: salary, amount: salary, prorate: true}
  sti: {kind: short_term, amount: bonus}
  lti: {kind: long_term, period: 2 years, amount: "lti[final_year]"}
maximum:
  limit: {chair: 2_400_000, member: 1_200_000}
"""
YEARS = {year: {"bonus": 300_000, "lti": 600_000} for year in range(2020, 2030)}
PROMOTED = {"start": "2025-07-01", "changes": [{"from": "2025-11-01", "role": "chair"}]}


def limited(keys, kpis=YEARS, **member):
    plan = plan_of(LIMITED + "".join(f"  {key}\n" for key in keys.split("; ")))
    return one_member(plan, kpis, terms={"salary": 600_000}, **member)


@pytest.mark.parametrize(
    ("keys", "member", "limit"),
    [
        ("cut: [lti]", PROMOTED, 1_200_000),
        ("prorate: true", PROMOTED, 800_000),  # 4 × 100,000 + 2 × 200,000
        ("changes: by_time", PROMOTED, 1_600_000),
        ("changes: by_time", {"start": "2025-07-01"}, 1_200_000),
        (
            "prorate: {through: office_ended}",
            {"exit": {"date": "2026-03-31", "office_ended": "2025-08-31", "reason": "agreement"}},
            800_000,
        ),
    ],
)
def test_the_limit_follows_time_as_the_plan_says(keys, member, limit):
    assert run(*limited(keys, **member), 2025).members[0].maximum.limit == limit


def cuts(loaded, year=2025):
    (member,) = run(*loaded, year).members
    return {name: each.cut for name, each in member.components.items() if each.cut}


def test_a_cut_in_proportion():
    assert cuts(limited("cut: [sti, lti]; cut_in: proportion")) == {"sti": 100_000, "lti": 200_000}


def test_a_further_cap_comes_first():
    loaded = limited("cut: [lti]; caps: {cash: {of: [salary, sti], limit: 800_000, cut: [sti]}}")
    assert cuts(loaded) == {"sti": 100_000, "lti": 200_000}
    member = run(*loaded, 2025).members[0]
    assert (member.caps["cash"].cut, member.maximum.cut, member.total) == (
        100_000,
        200_000,
        1_200_000,
    )


def test_what_counts_when_paid_is_cut_by_the_year_of_payment():
    years = YEARS | {2026: {"bonus": 300_000, "lti": 450_000}, 2027: {"bonus": 400_000, "lti": 0}}
    loaded = limited("cut: [lti]; counts_when_paid: [lti]", years, start="2025-01-01")
    first = run(*loaded, 2025).members[0]
    assert first.maximum.cut == 0  # no LTI is paid in 2025
    assert cuts(loaded) == {"lti": 250_000}  # in 2027: 600,000 + 400,000 + 450,000
    # The LTI is paid before the bonus for 2027 is known.
    entries = ledger(*loaded, 2025).members[0].components["lti"].entries
    paid = [(each.year, each.amount) for each in entries if each.kind in ("payout", "repayment")]
    assert paid == [(2027, 450_000), (2028, -250_000)]


def test_by_year_of_payment_the_maximum_waits_for_the_older_tranche():
    loaded = limited("cut: [sti]; counts_when_paid: [lti]", {2025: YEARS[2025], 2026: YEARS[2026]})
    maximum = run(*loaded, 2025).members[0].maximum
    assert (maximum.cut, maximum.waits_for) == (None, ("lti[2024]",))


def flows(loaded, year):
    found = payments(*loaded, year).members[0].payments
    return [
        (x.kind, x.amount, x.status) for x in found if (x.component, x.award_year) == ("sti", 2025)
    ]


def test_a_cut_that_is_found_later_is_a_repayment():
    assert flows(limited("cut: [sti]", {2025: YEARS[2025]}), 2026) == [
        ("payout", 300_000, "provisional")
    ]
    assert flows(limited("cut: [sti]"), 2026) == [("payout", 300_000, "provisional")]
    assert flows(limited("cut: [sti]"), 2027) == [("repayment", -300_000, "final")]


def test_a_cut_that_is_certain_is_made_at_once():
    loaded = limited("cut: [lti, sti]", {2025: {"bonus": 700_000}})
    assert flows(loaded, 2026) == [("payout", 600_000, "provisional")]
    assert "at least 100,000.00 off sti" in run(*loaded, 2025).members[0].notes[0]


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ("prorate: true; changes: first_day", "follows changes by time"),
        ("caps: {cash: {of: [salary], limit: 1, cut: [sti]}}", "no component 'sti'"),
        ("counts_when_paid: [bonus]", "no component 'bonus'"),
    ],
)
def test_keys_that_contradict_each_other_are_refused(keys, words):
    assert words in refusal(limited, keys)
