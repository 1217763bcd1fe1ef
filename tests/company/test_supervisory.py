"""A supervisory board's fees, seats and meetings."""

import json
from decimal import Decimal as D

import pytest

from companies import by_id, company_of, fees, member, plan
from planengine import diff, run, run_company, validate
from planengine.compiler.plan import compile_plan
from planengine.description.describe import describe
from support import amounts, changed, inputs_of, refusal

FEES = fees(
    {
        "fixed": {"kind": "salary", "fee": {"member": 60_000, "deputy": "1.5x", "chair": "3x"}},
        "seats": {
            "kind": "committee",
            "fee": {"member": 12_000, "chair": "2x"},
            "fees": {"audit": {"member": 36_000, "chair": 72_000}, "nomination": 0},
        },
        "attendance": {"kind": "attendance", "fee": 1_000, "per": "day"},
    },
    committees={name: name.title() for name in ("audit", "strategy", "personnel", "nomination")},
)
MEETINGS = [
    {"date": "2025-03-20", "absent": []},
    {"date": "2025-03-20", "committee": "audit", "absent": []},
    {"date": "2025-09-01", "committee": "strategy", "absent": []},
]
SEATS = [
    {"committee": "audit", "from": "2025-07-01"},
    {"committee": "strategy", "role": "chair"},
    {"committee": "personnel", "to": "2025-09-30"},
    {"committee": "nomination"},
]


def plan_with(**changes):
    by_path = {key.replace("__", "."): value for key, value in changes.items()}
    return compile_plan(changed(FEES, by_path), "fees.yaml")


def paid(of, meetings=MEETINGS, **more):
    contracts = {
        "members": [member("a", terms=more.pop("terms", {}), **more)],
        "meetings": meetings,
    }
    return amounts(run(of, inputs_of(of, json.dumps(contracts)), 2025).members[0])


def test_offices_seats_and_meetings():
    found = paid(plan_with(), committees=SEATS, changes=[{"from": "2025-05-01", "role": "deputy"}])
    # 20,000 + 60,000. Half of 36,000, 24,000, and 9,000. The audit committee met before July.
    assert found == {"fixed": "80000.00", "seats": "51000.00", "attendance": "2000.00"}


@pytest.mark.parametrize(("best", "expected"), [(1, "30000.00"), (2, "48000.00"), (3, "51000.00")])
def test_the_best_seats_count_at_each_time(best, expected):
    """To June the seats pay 24,000 and 12,000; from July 36,000 too; from October not 12,000."""
    assert paid(plan_with(components__seats__best=best), committees=SEATS)["seats"] == expected


def test_a_committee_that_has_not_met_pays_nothing():
    assert (
        paid(plan_with(components__seats__only_if_met=True), committees=SEATS)["seats"]
        == "42000.00"
    )


@pytest.mark.parametrize(("per", "expected"), [("day", "1000.00"), ("meeting", "2000.00")])
def test_two_meetings_on_one_day(per, expected):
    found = paid(plan_with(components__attendance__per=per), committees=[{"committee": "audit"}])
    assert found["attendance"] == expected


def test_a_month_that_is_paid_in_full_does_not_put_one_at_its_meetings():
    by_month = plan_with(components__seats__started_months=True)
    found = paid(by_month, committees=[{"committee": "strategy", "from": "2025-09-15"}])
    assert (found["seats"], found["attendance"]) == ("4000.00", "1000.00")


def test_a_waiver_covers_every_fee():
    assert set(paid(plan_with(), terms={"waives_fees": True}, committees=SEATS).values()) == {
        "0.00"
    }


def test_a_year_without_meetings_is_not_taken_for_none():
    assert "meeting_days" in refusal(paid, plan_with(), [{"date": "2024-03-01", "absent": []}])


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ({"committees": [{"committee": "audti"}]}, "Did you mean 'audit'?"),
        ({"committees": [{"committee": "audit", "role": "deputy"}]}, "cannot be 'deputy'"),
        ({"committees": [{"committee": "audit"}, SEATS[0]]}, "overlaps"),
        ({"committees": [{"committee": "audit", "from": "2019-01-01"}]}, "time in office"),
        ({"committees": [{"committee": "audit"}], "terms": {"audit": "chair"}}, "stands twice"),
        ({"years": {2025: {"meeting_days": 9}}}, "follows from the list of meetings"),
        ({"meetings": [{"date": "2025-01-01"}]}, "it is unclear who attended"),
        ({"meetings": [{"date": "2025-01-01", "present": ["b"]}]}, "no member 'b'"),
        ({"meetings": [{"date": "2022-01-01", "present": ["a"]}]}, "was not in office"),
    ],
)
def test_faulty_facts_are_refused(more, message):
    assert message in refusal(paid, plan_with(), **more)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"body": None}, "Add body: supervisory"),
        ({"components__seats__fee": None}, "the committee 'strategy' has no fee"),
        ({"components__seats__fees__adit": 1}, "Did you mean 'audit'?"),
        ({"components__fixed__fee__member": "2x"}, "needs an amount under 'member'"),
        ({"components__fixed__fee__deputy": None}, "deputy"),
        ({"components__fixed__best": 2}, "does not go with kind: salary"),
        ({"components__fixed__amount": 1}, "both say what is paid"),
        ({"components__attendance__per": None}, "Add per: meeting"),
    ],
)
def test_faulty_fees_are_refused(changes, message):
    found = refusal(plan_with, **changes)
    assert message in found
    assert "fees.yaml:" in found


def findings(**changes):
    return {
        x.id: x.status
        for x in validate(plan_with(**changes)).findings
        if not x.id.startswith("plan-")
    }


def test_only_g17_and_g18_are_judged():
    assert findings() == {"dcgk-g17": "met", "dcgk-g18": "met"}


@pytest.mark.parametrize(
    "changes",
    [
        {"components__fixed__fee__deputy": "1x"},
        {"components__fixed__fee": 60_000},
        {"components__seats__fee": 12_000, "components__seats__fees": None},
        {"components__seats": None},
    ],
)
def test_g17_is_not_met_where_an_office_brings_no_more(changes):
    assert findings(**changes)["dcgk-g17"] == "not_met"


@pytest.mark.parametrize(
    ("component", "status"),
    [
        ({"kind": "short_term"}, "not_met"),
        ({"kind": "salary"}, "not_met"),
        ({"kind": "long_term", "period": "4 years"}, "review"),
    ],
)
def test_g18_goes_by_what_a_fee_turns_on(component, status):
    bonus = component | {"amount": "max(profit, 0) / 1000"}
    assert (
        findings(kpis={"profit": {"type": "money"}}, components__bonus=bonus)["dcgk-g18"] == status
    )


@pytest.mark.parametrize(
    ("changes", "component"),
    [
        ({"components__fixed__fee__chair": "2x"}, "fixed"),
        ({"components__seats__fees__audit__chair": 72_001}, "seats"),
        ({"components__seats__best": 2}, "seats"),
        ({"components__seats__fees__audit__deputy": 40_000}, "seats"),
        ({"components__seats__only_if_met": True}, "seats"),
        ({"components__seats__started_months": True}, "seats"),
        ({"components__attendance__per": "meeting"}, "attendance"),
        ({"components__attendance__share_at_most": "9.9%"}, "attendance"),
    ],
)
def test_a_changed_fee_is_never_the_same_nor_described_alike(changes, component):
    old, new = plan_with(), plan_with(**changes)
    verdicts = {name: each.pay for name, each in diff(old, new).components.items()}
    assert [name for name, pay in verdicts.items() if pay != "same"] == [component]
    assert describe(old).to_json() != describe(new).to_json()


def test_two_chairs_of_one_committee_are_doubted():
    chairs = [
        member(id_, terms={}, committees=[{"committee": "audit", "role": "chair"}]) for id_ in "ab"
    ]
    (doubt,) = inputs_of(plan_with(), json.dumps({"members": chairs})).warnings
    assert doubt.message == "a and b both chair audit on 2023-01-01"


def test_a_started_month_is_paid_in_full_across_new_articles(tmp_path):
    seats = {"seats": {"kind": "committee", "fee": 30_000, "started_months": True}}
    plans = [
        (fees(seats, id_, committees={"audit": "Audit"}), day)
        for id_, day in (("a", "2020-01-01"), ("b", "2025-05-16"))
    ]
    seated = member("x", terms={}, committees=[{"committee": "audit", "from": "2025-05-25"}])
    company = company_of(
        tmp_path, [(plan("acme"), "2020-01-01")], supervisory=(plans, {"members": [seated]})
    )
    assert by_id(run_company(company, 2025).members)["x"].total == 20_000


def test_new_articles_in_mid_year_pay_each_meeting_at_its_own_days_fee(tmp_path):
    new = json.loads(json.dumps(FEES).replace("1000", "1500").replace('"fees", ', '"new-fees", '))
    plans = [(FEES, "2020-01-01"), (new, "2025-06-01")]
    seated = member("a", terms={}, committees=[{"committee": "strategy"}])

    def company(**contracts):
        return company_of(tmp_path, [(plan("acme"), "2020-01-01")], supervisory=(plans, contracts))

    pay = by_id(run_company(company(members=[seated], meetings=MEETINGS), 2025).members)["a"]
    assert (pay.components["attendance"].amount, pay.total) == (2_500, D("74500.00"))
    counted = seated | {"years": {2025: {"meeting_days": 2}}}
    assert "it is unclear which pays these meetings" in refusal(company, members=[counted])
