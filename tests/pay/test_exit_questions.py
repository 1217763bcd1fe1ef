"""Which exits are looked at when a day or a reason is asked about."""

from datetime import date

import pytest

from pay.small_plans import SALARY, case_of, leaves, on_leaving, plan_with
from planengine import exits
from support import refusal

SEVERANCE = {
    "kind": "severance",
    "cases": [
        {"reasons": ["dismissal"], "amount": "salary"},
        {"reasons": ["agreement"], "amount": "salary * remaining_years"},
    ],
}
PLAN = plan_with(SALARY, exit={"payments": {"severance": SEVERANCE}})
BOARD = case_of(
    PLAN,
    end="2025-12-31",
    exit=leaves("2022-06-30"),
    others=[{"id": "cfo", "start": "2021-01-01", "end": "2023-12-31"}, {"id": "coo"}],
)


def leavers(**question):
    return [(each.id, str(each.date), each.reason) for each in exits(*BOARD, **question).members]


def test_without_a_question_only_those_with_an_exit_leave():
    assert leavers() == [("ceo", "2022-06-30", "resignation")]


def test_a_reason_alone_keeps_the_day():
    assert leavers(reason="dismissal") == [("ceo", "2022-06-30", "dismissal")]


def test_expiry_also_shows_the_contracts_that_run_out():
    assert leavers(reason="expiry") == [
        ("ceo", "2022-06-30", "expiry"),
        ("cfo", "2023-12-31", "expiry"),
    ]


@pytest.mark.parametrize(("reason", "year"), [("dismissal", 2022), ("expiry", None)])
def test_the_result_has_a_year_if_all_exits_share_it(reason, year):
    assert exits(*BOARD, reason=reason).year == year


@pytest.mark.parametrize(
    ("day", "ids"),
    [
        (date(2020, 12, 31), ["ceo", "coo"]),
        (date(2021, 1, 1), ["ceo", "cfo", "coo"]),
        (date(2022, 6, 30), ["ceo", "cfo", "coo"]),
        (date(2022, 7, 1), ["cfo", "coo"]),
    ],
)
def test_a_day_asks_about_all_who_serve_on_it(day, ids):
    assert leavers(date=day, reason="death") == [(each, str(day), "death") for each in ids]


def test_a_member_who_is_named_can_stay_until_the_agreed_end():
    question = {"date": date(2025, 12, 31), "reason": "death", "members": ["ceo"]}
    assert leavers(**question) == [("ceo", "2025-12-31", "death")]


@pytest.mark.parametrize(
    ("day", "side"), [(date(2019, 12, 31), "start"), (date(2026, 1, 1), "end")]
)
def test_a_day_outside_the_contract_is_refused(day, side):
    assert f"the {side}" in refusal(leavers, date=day, members=["ceo"])


def test_where_all_reasons_are_compared_one_that_lacks_an_input_is_open():
    found = {x.reason: x for x in exits(*BOARD, date=date(2022, 6, 30), members=["coo"]).members}
    assert (found["dismissal"].total, found["dismissal"].cost) == (120_000, 120_000)
    assert (found["agreement"].total, found["agreement"].cost) == (None, None)
    assert (found["agreement"].settled, found["agreement"].components["severance"].status) == (
        0,
        "open",
    )


def test_a_single_reason_that_lacks_an_input_is_refused():
    message = refusal(leavers, date=date(2022, 6, 30), reason="agreement", members=["coo"])
    assert "contract: end" in message
    assert "annual_pay" not in message


def test_an_exit_is_held_to_the_plans_requirements():
    plan = plan_with(SALARY, requirements=[{"require": "salary < 100_000", "message": "Too dear."}])
    assert "Too dear" in refusal(on_leaving, case_of(plan, exit=leaves("2022-06-30")))
