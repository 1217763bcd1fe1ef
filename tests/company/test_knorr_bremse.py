"""Fair values, share ownership and supervisory fees, against Knorr-Bremse's report for 2023.

Amounts and dates are printed there, or follow from what is. The STI's and the LTI's achievement are
given as one figure each.
"""

from decimal import Decimal as D

import pytest

from companies import MONEY, SALARY, Page, by_id, company_of, fees, member, plan, rows_of
from planengine import load_company, report_company

PLAN = plan(
    "kb",
    {
        "allowance": {"kind": "pension", "amount": "allowance", "prorate": True},
        "sti": {
            "kind": "short_term",
            "target": "bonus",
            "amount": "target * 188%",
            "cap": "target * if(role = 'chair', 180%, 200%)",
            "prorate": True,
        },
        "lti": {
            "kind": "long_term",
            "label": "LTI",
            "period": "4 years",
            "target": "lti",
            "units": {
                "granted": "target / if(year = 2020, 88.33 EUR per share, 50.22 EUR per share)",
                "factor": "factor[final_year]",
                "price": "55.88 EUR per share",
                "rounding": "up",
            },
            "prorate": True,
            "due": "year + 4",
        },
    },
    contract=dict.fromkeys(["salary", "bonus", "lti", "allowance"], MONEY),
    exit={
        "payments": {
            "non_compete": {
                "kind": "non_compete",
                "cases": [{"reasons": ["agreement"], "amount": "salary"}],
                "paid_over": "12 months",
            },
            "severance": {
                "kind": "severance",
                "cases": [{"reasons": ["agreement"], "amount": "3_173_000 EUR"}],
                "less": "non_compete",
                "due": "last_day",
            },
        }
    },
)
FEES = fees(
    {
        "fixed": SALARY
        | {"amount": None, "fee": {"chair": 300_000, "deputy": 150_000, "member": 100_000}},
        "committees": {
            "kind": "committee",
            "fee": {"chair": 120_000, "member": 40_000},
            "fees": {"executive": {"chair": 90_000, "member": 30_000}},
            "started_months": True,
        },
        "attendance": {"kind": "attendance", "fee": 1_000, "per": "day", "share_at_most": "9.9%"},
    },
    committees={"executive": "Executive", "audit": "Audit", "strategy": "Strategy"},
    readings={"proration": {"default": "started_months"}},
)
del FEES["components"]["fixed"]["amount"]


def terms(*thousands):
    return dict(
        zip(["salary", "allowance", "bonus", "lti"], [x * 1_000 for x in thousands], strict=True)
    )


def seat(id_, days, *committees, **more):
    seats = [{"committee": x} if isinstance(x, str) else x for x in committees]
    years = {2023: {"meeting_days": days}}
    return member(id_, terms={}, committees=seats, years=years, **more)


def held(fringe, shares, cost, **more):
    return {
        2023: {
            "fringe": fringe,
            "long_term": 0,
            "shares_held": shares,
            "shares_value": cost,
            **more,
        }
    }


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("kb")
    leaves = {"date": "2023-09-30", "reason": "agreement"}
    raise_ = [{"from": "2023-03-12", "salary": 900_000}]
    contracts = [
        member("ceo", "2023-01-01", terms(1_000, 300, 1_300, 1_500), role="chair"),
        member("cfo", "2020-07-01", terms(900, 300, 675, 850)),
        member("legal", "2021-05-01", terms(900, 200, 600, 800)),
        member("trucks", "2022-03-12", terms(800, 300, 600, 800), changes=raise_),
        member("rail_new", "2023-10-01", terms(800, 300, 600, 800)),
        member("rail_old", "2020-01-01", terms(900, 300, 600, 800), exit=leaves),
    ]
    seats = [
        seat(
            "chair",
            16,
            {"committee": "executive", "role": "chair"},
            "audit",
            "strategy",
            role="chair",
        ),
        seat("deputy", 17, "executive", "audit", "strategy", role="deputy"),
        seat("strategy_chair", 10, {"committee": "strategy", "role": "chair"}),
        seat("from_may", 9, {"committee": "strategy", "from": "2023-05-05"}),
        seat("from_july", 10, "executive", {"committee": "strategy", "from": "2023-07-03"}),
        seat("joined", 4, start="2023-07-03"),
        seat("left", 2, end="2023-06-30"),
    ]
    reported = {
        "years": {2023: {"fair_value_of_target": "106.15%"}},
        "members": {
            "ceo": held(45_000, 2_000, 113_684, fair_value_of_target="101.10%"),
            "cfo": held(13_000, 12_424, 903_382),
            "legal": held(19_000, 7_592, 600_543),
            "trucks": held(16_000, 4_225, 259_161),
            "rail_new": held(5_000, 975, 50_934),
            "rail_old": {2023: {"fringe": 15_000, "long_term": 0}},
        },
    }
    company_of(
        folder,
        [(PLAN, "2020-01-01")],
        contracts,
        {2026: "37.62%"},
        reported,
        {"counts": {"lti": "fair_value"}},
        amounts_in="thousands",
        supervisory=([(FEES, "2022-01-01")], {"members": seats}),
        ownership={"target": "100%", "within": "4 years", "valued_at": "cost"},
    )
    return folder


@pytest.fixture(scope="module")
def page(folder):
    return Page(load_company(folder), 2023)


def test_the_lti_counts_at_its_fair_value(page):
    found = [
        row[1] for row in page.rows("granted and owed") if row[0] == "LTI 2023–2026: Fair value"
    ]
    assert found == ["1,517", "902", "849", "849", "212", "637"]


def test_the_totals(page):
    totals = {row[0]: row[3] for row in page.rows("Summary")}
    printed = {
        "CEO": "5,202",
        "CFO": "3,384",
        "LEGAL": "3,096",
        "RAIL_NEW": "774",
        "RAIL_OLD": "2,398",
    }
    assert printed.items() <= totals.items()


def test_severance_and_non_compete_pay_count_when_they_fall_due(page):
    (former,) = page.result.former
    assert rows_of(former) == {"non_compete": 225_000, "severance": 2_273_000}


def test_the_last_year_of_the_period_makes_up_the_difference(folder):
    """The report prints no true-up yet, so the tranche ends as the one for 2020 did."""
    rows = rows_of(report_company(load_company(folder), 2026, members=["cfo"]).management[0])
    # 16,926 units × 37.62% = 6,368, at 55.88; less 850,000 × 106.15%.
    assert rows["LTI 2023–2026: Difference from fair value"] == 6_368 * D("55.88") - 902_275


def test_the_tranche_for_2020_and_its_true_up(tmp_path):
    contracts = [member("cfo", "2020-07-01", terms(0, 0, 0, 800))]
    reported = {"members": {"cfo": {2020: {"fair_value": 400_000}}}}  # made up
    company = company_of(
        tmp_path,
        [(PLAN, "2020-01-01")],
        contracts,
        {2023: "37.62%"},
        reported,
        {"counts": {"lti": "fair_value"}},
        first_year=2020,
    )
    page = Page(company, 2023, amounts_in="thousands")
    assert ["CFO", "400", "4,529", "1,704", "55.88", "95"] in page.rows("criteria")
    assert rows_of(page.result.management[0])["LTI 2020–2023: Difference from fair value"] == D(
        "-304780.48"
    )


def test_share_ownership(page):
    found = [
        (str(x.built_up_by), round(x.value / x.target * 100), x.status)
        for x in page.result.ownership
    ]
    assert found == [
        ("2026-12-31", 11, "building_up"),
        ("2024-06-30", 100, "met"),
        ("2025-04-30", 67, "building_up"),
        ("2026-03-11", 29, "building_up"),
        ("2027-09-30", 6, "building_up"),
    ]


def test_supervisory_fees(page):
    assert [row[1:5] for row in page.rows("supervisory board")[:-1]] == [
        ["300", "170", "16", "486"],
        ["150", "110", "17", "277"],
        ["100", "120", "10", "230"],
        ["100", "27", "9", "136"],
        ["100", "50", "10", "160"],
        ["50", "–", "4", "54"],
        ["50", "–", "2", "52"],
    ]


def test_attendance_fees_are_at_most_their_share_of_the_total(folder):
    company = load_company(folder, what_if={"left.meeting_days": "9"})
    left = by_id(report_company(company, 2023, members=["left"]).supervisory)["left"]
    assert left.total == D("55493.90")  # 50,000 / 90.1%
