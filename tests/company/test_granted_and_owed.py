"""What a company's report counts, for whom, and when it claims a total."""

import json
from datetime import date
from decimal import Decimal as D

import pytest

from companies import BONUS, SALARY, Page, company_of, lti, member, plan, rows_of, write_company
from planengine import report_company, run_company
from planengine.company.over_time import company_exits
from support import cli, refusal

FOR_CAUSE = [{"if": "exit_reason = 'cause' and last_day < period_end", "text": "For cause"}]
PLAN = plan("acme", {"bonus": BONUS, "lti": lti(3, forfeited=FOR_CAUSE)})
FAIR_VALUES = {"years": {year: {"fair_value_of_target": "110%"} for year in range(2023, 2028)}}


def acme(folder, contracts=None, of=PLAN, **more):
    return company_of(folder, [(of, "2010-01-01")], contracts, **more)


def tranche_2023(company, year):
    result = report_company(company, year)
    rows = (row for each in (*result.management, *result.former) for row in each.rows)
    return sum(x.amount for x in rows if (x.component, x.award_year) == ("lti", 2023))


@pytest.mark.parametrize(
    ("counts", "by_year"),
    [
        ("earned", [0, 0, 240_000, 0]),
        ("paid", [0, 0, 0, 240_000]),
        ("fair_value", [330_000, 0, -90_000, 0]),
    ],
)
def test_a_tranche_counts_once_however_it_counts(tmp_path, counts, by_year):
    company = acme(
        tmp_path, factors={2025: "80%"}, reported=FAIR_VALUES, board={"counts": {"lti": counts}}
    )
    assert [tranche_2023(company, year) for year in range(2023, 2027)] == by_year


def test_a_fair_value_is_taken_back_in_the_year_of_forfeiture(tmp_path):
    leaver = member(exit={"date": "2024-06-30", "reason": "cause"})
    company = acme(
        tmp_path, [leaver], reported=FAIR_VALUES, board={"counts": {"lti": "fair_value"}}
    )
    assert [tranche_2023(company, year) for year in range(2023, 2027)] == [330_000, -330_000, 0, 0]


def test_without_its_fair_value_the_total_is_unknown(tmp_path):
    result = report_company(acme(tmp_path, board={"counts": {"lti": "fair_value"}}), 2023)
    assert result.management[0].total is None
    assert any("needs Fair value 2023" in each.what for each in result.missing)


def test_one_fair_value_does_not_count_for_two_tranches(tmp_path):
    two = plan("acme", {"lti": lti(3), "other": lti(4)})
    counts = {"counts": {"lti": "fair_value", "other": "fair_value"}}
    company = acme(
        tmp_path, of=two, reported={"members": {"ceo": {2023: {"fair_value": 1}}}}, board=counts
    )
    assert "would count for two tranches" in refusal(report_company, company, 2023)


def test_a_pension_contribution_may_stand_below_the_total(tmp_path):
    with_pension = plan("acme", {"pension": SALARY | {"kind": "pension", "amount": "salary / 4"}})
    for board, expected in [
        ({}, (750_000, None)),
        ({"counts": {"pension": "pension_expense"}}, (600_000, 150_000)),
    ]:
        (ceo,) = report_company(acme(tmp_path, of=with_pension, board=board), 2023).management
        assert (ceo.total, ceo.pension_expense) == expected


def test_the_year_of_leaving_follows_what_each_day_earned(tmp_path):
    in_office_only = plan("acme", {"bonus": BONUS | {"prorate": {"through": "office_ended"}}})
    leaver = member(
        changes=[{"from": "2023-10-01", "salary": 120_000}],
        exit={"date": "2024-12-31", "office_ended": "2023-06-30", "reason": "agreement"},
    )
    typed = {"members": {"ceo": {2023: {"fringe": "100.01", "pension_payments": 7}}}}
    result = report_company(acme(tmp_path, [leaver], in_office_only, reported=typed), 2023)
    assert rows_of(result.management[0]) == {
        "salary": 300_000,
        "bonus": 100_000,
        "Fringe benefits": D("50.01"),
    }
    assert rows_of(result.former[0]) == {
        "salary": 180_000,
        "Fringe benefits": 50,
        "Pension payments": 7,
    }


def test_one_who_left_in_the_year_stands_in_both_lists(tmp_path):
    contracts = [member(end="2023-03-31"), member("may_be_renewed", end="2023-12-31")]
    result = report_company(acme(tmp_path, contracts), 2023)
    assert [(x.id, x.total) for x in result.management] == [
        ("ceo", 200_000),
        ("may_be_renewed", 800_000),
    ]
    assert [(x.id, x.total) for x in result.former] == [("ceo", 0)]


def test_payers_share_the_calculated_pay_to_the_cent(tmp_path):
    payers = [{"payer": name, "share": "33.333%", "from": 2024} for name in "AB"]
    company = acme(
        tmp_path,
        [member(terms={"salary": 100})],
        plan("acme"),
        members={"ceo": {"paid_by": payers}},
    )
    assert rows_of(report_company(company, 2023).management[0]) == {"salary": 100}
    rows = rows_of(report_company(company, 2024).management[0])
    assert sum(rows.values()) == 100
    assert all(abs(amount - D("33.333")) < D("0.01") for amount in rows.values())


@pytest.mark.parametrize(("counts", "unknown_until"), [("earned", 2024), ("paid", 2025)])
def test_a_tranche_from_before_the_first_year_leaves_the_total_unknown(
    tmp_path, counts, unknown_until
):
    company = acme(tmp_path, [member(start="2015-01-01")], board={"counts": {"lti": counts}})
    totals = [report_company(company, unknown_until + x).management[0].total for x in (0, 1)]
    assert totals == [None, 1_100_000]


def test_it_is_known_once_that_tranche_is_reported(tmp_path):
    typed = {"members": {"ceo": {2023: {"long_term": {"amount": 70_000, "award_year": 2021}}}}}
    company = acme(tmp_path, [member(start="2015-01-01")], reported=typed)
    assert report_company(company, 2023).management[0].total == 870_000
    assert "before the first year" in refusal(report_company, company, 2022)


def test_each_early_tranche_must_be_reported_and_none_cuts_this_years_pay(tmp_path):
    halves = [{"share": "50%", "due": f"year + {lag}"} for lag in (2, 3)]
    limited = plan(
        "acme",
        {"bonus": BONUS, "lti": lti(2, due=halves)},
        maximum={"limit": 1_100_000, "cut": ["bonus"]},
    )

    def total(counts, long_term):
        typed = {"members": {"ceo": {2023: {"long_term": long_term}}}}
        board = {"counts": {"lti": counts}}
        company = acme(tmp_path, [member(start="2015-01-01")], limited, reported=typed, board=board)
        return report_company(company, 2023).management[0].total

    both = [{"amount": 50_000, "award_year": year} for year in (2020, 2021)]
    assert [total("paid", x) for x in (both, both[:1], 100_000, 0)] == [
        900_000,
        None,
        None,
        800_000,
    ]
    assert total("earned", 500_000) == 1_300_000  # only that of 2022 can be meant


def test_an_early_tranche_keeps_open_the_maximum_of_the_year_in_which_it_is_paid(tmp_path):
    when_paid = PLAN | {
        "maximum": {"limit": 1_000_000, "cut": ["bonus"], "counts_when_paid": ["lti"]}
    }

    def check(figures):
        company = acme(
            tmp_path,
            [member(start="2015-01-01")],
            when_paid,
            reported={"members": {"ceo": figures}},
        )
        return run_company(company, 2023).members[0].maximum.cut

    assert check({2023: {"long_term": 900_000}}) is None  # earned now, and paid next year
    assert check({2022: {"long_term": 300_000}}) == 100_000


def test_the_cost_of_leaving_is_not_claimed_without_the_early_tranches(tmp_path):
    (leaver,) = company_exits(
        acme(tmp_path, [member(start="2022-01-01")]), date(2024, 6, 30), "dismissal"
    ).members
    assert leaver.cost is None
    assert "Not calculated, and so not in the cost: lti 2022." in leaver.notes


def test_a_maximum_is_exceeded_even_while_a_tranche_is_open(tmp_path):
    limited = PLAN | {"maximum": {"limit": 700_000, "cut": ["lti"]}}
    page = Page(acme(tmp_path, of=limited, factors={2025: None}), 2023)
    assert page.rows("Maximum rem")[0][-2:] == ["100,000.00", "exceeded"]


def test_last_year_is_not_claimed_without_its_reported_pay(tmp_path):
    def previous(**last_year):
        typed = {"members": {"ceo": {2024: {"fringe": 1_000}, 2023: last_year}}}
        return report_company(acme(tmp_path, reported=typed), 2024).management[0].previous_total

    assert [previous(), previous(fringe=900), previous(total=800_950)] == [None, 800_900, 800_950]


def test_a_published_total_that_differs_is_warned_of_and_stands_only_for_an_earlier_year(tmp_path):
    company = acme(tmp_path, reported={"members": {"ceo": {2023: {"total": 5}}}})
    now, later = report_company(company, 2023), report_company(company, 2024)
    assert (now.management[0].total, later.management[0].previous_total) == (800_000, 5)
    assert "comes to 800,000.00, and was published as 5.00" in now.grounds.warnings[0]


def test_pay_that_is_both_reported_and_calculated_is_warned_of(tmp_path):
    result = report_company(
        acme(tmp_path, reported={"members": {"ceo": {2023: {"salary": 1}}}}), 2023
    )
    assert (
        "salary for ceo in 2023 is reported, and is also calculated" in result.grounds.warnings[0]
    )


def retired(folder, **more):
    contracts = [member(), member("zebra", "2005-01-01", end="2014-12-31")]
    pensions = {year: {"pension_payments": 70_001} for year in (2023, 2024)}
    typed = {"members": {"zebra": pensions}, "years": {2024: {"unnamed": 30_000}}}
    return write_company(folder, [(PLAN, "2010-01-01")], contracts, reported=typed, **more)


@pytest.mark.parametrize(("year", "is_named"), [(2023, True), (2024, False)])
def test_after_ten_years_a_former_member_is_named_nowhere(tmp_path, year, is_named):
    files = tmp_path / "report.html", tmp_path / "annex.html"
    options = "--format", "json", "--out", files[0], "--annex", files[1]
    outcome = cli("report", retired(tmp_path), "--year", year, *options)
    outputs = [outcome.out, *(each.read_text(encoding="utf-8") for each in files)]
    assert ["zebra" in each.lower() for each in outputs] == [is_named] * 3
    assert json.loads(outcome.out)["unnamed"] == (None if is_named else "100001.00")


def test_the_ten_years_run_from_the_last_office(tmp_path):
    folder = retired(tmp_path, members={"zebra": {"last_office_ended": "2019-05-01"}})
    assert (
        cli("report", folder, "--year", 2024, "--format", "json").json["former"][0]["id"] == "zebra"
    )


@pytest.mark.parametrize(
    ("unit", "shown"), [("cents", "600,499.50"), ("euros", "600,500"), ("thousands", "600")]
)
def test_amounts_are_shown_in_the_unit_asked_for(tmp_path, unit, shown):
    page = Page(acme(tmp_path, [member(terms={"salary": "600499.50"})], amounts_in=unit), 2023)
    assert page.rows("granted and owed")[:2] == [
        ["salary", shown, "100.0%"],
        ["Total granted and owed", shown, "100.0%"],
    ]
    assert page.result.management[0].total == D("600499.50")


@pytest.mark.parametrize(
    ("value", "year", "status"),
    [
        (600_000, 2023, "met"),
        (599_999, 2023, "building_up"),
        (599_999, 2024, "not_met"),
        (None, 2024, "unknown"),
    ],
)
def test_share_ownership_is_met_only_at_the_full_target(tmp_path, value, year, status):
    guideline = {"target": "100%", "within": "2 years", "valued_at": "market"}
    company = acme(
        tmp_path,
        reported={"members": {"ceo": {year: {"shares_value": value or ""}}}},
        ownership=guideline,
    )
    assert report_company(company, year).ownership[0].status == status


@pytest.mark.parametrize(("sums", "is_missing"), [({}, True), ({2024: {"unnamed": 70_001}}, False)])
def test_an_unnamed_members_pension_does_not_drop_out_in_silence(tmp_path, sums, is_missing):
    contracts = [member(), member("zebra", "2005-01-01", end="2014-12-31")]
    typed = {"members": {"zebra": {2023: {"pension_payments": 70_001}}}, "years": sums}
    company = company_of(tmp_path, [(PLAN, "2010-01-01")], contracts, reported=typed)
    missing = report_company(company, 2024).missing
    assert any("no longer named" in each.what for each in missing) == is_missing
    assert "zebra" not in repr(missing)
