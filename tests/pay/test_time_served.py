"""Unpaid leave, sickness, and service that spans several years."""

import pytest

from pay.small_plans import SALARY, award, case_of, leaves, plan_with
from planengine import explain, run
from support import refusal

SIX_MONTHS = plan_with(SALARY | {"while_unfit": {"continues": "6 months"}})


def spell(first, last, **keys):
    return {"from": first, "to": last, **keys}


@pytest.mark.parametrize(
    ("measure", "salary", "member", "amount"),
    [
        ("days", 366_000, {"unpaid": [spell("2020-02-01", "2020-02-29")]}, 337_000),
        ("days", 366_000, {"start": "2020-12-31"}, 1_000),
        ("days_after_joining", 366_000, {"start": "2020-01-02"}, 364_000),
        ("days_after_joining", 366_000, {"end": "2020-01-10"}, 10_000),
        ("months", 120_000, {"unpaid": [spell("2020-04-16", "2020-06-30")]}, 95_000),
        (
            "months",
            120_000,
            {"unpaid": [spell("2020-04-01", "2020-04-30"), spell("2021-04-01", "2021-04-30")]},
            110_000,
        ),
        # June 2020 has 22 weekdays, and 11 of them lie in its first 15 days.
        ("months_by_weekdays", 120_000, {"end": "2020-06-15"}, 55_000),
        ("months_by_weekdays", 120_000, {"unpaid": [spell("2020-06-01", "2020-06-15")]}, 115_000),
        ("started_months", 120_000, {"start": "2020-03-31", "end": "2020-06-01"}, 40_000),
        ("started_months", 120_000, {"unpaid": [spell("2020-04-01", "2020-05-30")]}, 110_000),
        # June is shared: 10 days at 10,000 a month and 20 at 13,000.
        (
            "started_months",
            120_000,
            {"changes": [{"from": "2020-06-11", "salary": 156_000}]},
            140_000,
        ),
    ],
)
def test_only_paid_time_counts(measure, salary, member, amount):
    plan = plan_with(SALARY | {"prorate": {"by": measure}})
    assert award(case_of(plan, terms={"salary": salary}, **member)).amount == amount


@pytest.mark.parametrize(
    ("through", "amount"), [("last_day", 90_000), ("office_ended", 60_000), ("last_worked", 30_000)]
)
def test_pay_runs_through_the_day_that_the_plan_names(through, amount):
    exit_ = leaves("2020-09-30", office_ended="2020-06-30", last_worked="2020-03-31")
    plan = plan_with(SALARY | {"prorate": {"through": through}})
    assert award(case_of(plan, exit=exit_)).amount == amount


@pytest.mark.parametrize(
    ("measure", "words"), [("days", ["92", "366", "days"]), ("months", ["3", "12", "months"])]
)
def test_the_working_counts_in_the_measure_of_time(measure, words):
    case = case_of(plan_with(SALARY | {"prorate": {"by": measure}}), start="2020-10-01")
    (step,) = (x for x in explain(*case, 2020).workings[0].steps if x.stage == "proration")
    assert set(words) <= set(step.working.split())


@pytest.mark.parametrize(
    ("unfit", "amount"),
    [
        ([spell("2020-01-01", "2020-06-30", sick_pay=0)], 120_000),
        ([spell("2020-01-01", "2020-08-31", sick_pay=0)], 100_000),
        ([spell("2020-01-01", "2020-08-31", sick_pay=9_000)], 91_000),
        ([spell("2020-01-01", "2020-12-31", sick_pay=70_000)], 0),
        (
            [
                spell("2020-01-01", "2020-04-30", sick_pay=4_000),
                spell("2020-06-01", "2020-09-30", sick_pay=3_000),
            ],
            113_000,
        ),
    ],
)
def test_pay_continues_for_a_time_in_each_spell_less_sick_pay(unfit, amount):
    assert award(case_of(SIX_MONTHS, unfit=unfit)).amount == amount


def test_sick_pay_is_spread_over_the_days_for_which_pay_continues():
    # Pay continues from November through April: 61 days in 2020 and 120 in 2021.
    case = case_of(SIX_MONTHS, unfit=[spell("2020-11-01", "2021-06-30", sick_pay=18_100)])
    assert award(case).amount == 120_000 - 6_100
    assert award(case, year=2021).amount == 100_000 - 12_000


def test_sickness_leaves_other_components_alone():
    plan = plan_with(SALARY, {"other": SALARY | {"while_unfit": {"continues": "1 month"}}})
    case = case_of(plan, unfit=[spell("2020-01-01", "2020-08-31", sick_pay=9_000)])
    assert award(case).amount == 120_000


@pytest.mark.parametrize(
    ("last", "member", "amount"),
    [
        ("year_end(year + 2)", {}, 360_000),
        ("date(2021, 3, 31)", {}, 150_000),
        ("year_end(year + 2)", {"start": "2020-07-01", "end": "2022-03-31"}, 210_000),
        ("year_end(year + 2)", {"unpaid": [spell("2020-12-01", "2021-01-31")]}, 340_000),
        ("date(2020, 3, 31)", {"start": "2020-07-01"}, 0),
    ],
)
def test_years_paid_adds_up_the_paid_time_of_each_year(last, member, amount):
    plan = plan_with(
        {"kind": "pension", "amount": f"salary * years_paid(year_start(year), {last})"}
    )
    assert award(case_of(plan, **member)).amount == amount


def test_service_without_an_end_cannot_be_measured():
    plan = plan_with({"kind": "pension", "amount": "salary * years_paid(start, last_day)"})
    assert "no end" in refusal(run, *case_of(plan), 2020)
