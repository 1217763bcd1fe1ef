"""The shipped company against the figures printed in Volkswagen's report for 2023."""

from decimal import Decimal as D

import pytest

from companies import Page, by_id, rows_of
from planengine import load_company, report_company, run_company
from planengine.document.model import Charts

PRINTED = {
    "management": "ceo 8723605.98 cfo 3678352.00 china 4214996.00 brands_new 1255085.00"
    " legal 2756589.00 brands_old 3406341.83 hr 5592383.98 core 3678578.00"
    " technology 3679294.00 it 3676158.00",
    "former": "brands_old 1702942.91 former_ceo 11502411.82 former_hr 2110611.90"
    " former_cfo 2393163.93 former_purchasing 788508.12",
    "supervisory": "chair 676000.00 deputy 467500.00 joined_february 149520.55"
    " joined_july 83575.34 left_march 58356.16 left_may 73328.77",
}


@pytest.fixture(scope="module")
def company():
    return load_company("volkswagen")


@pytest.fixture(scope="module")
def page(company):
    return Page(company, 2023)


@pytest.mark.parametrize("listed", PRINTED)
def test_each_total(page, listed):
    assert " ".join(f"{x.id} {x.total}" for x in getattr(page.result, listed)) == PRINTED[listed]


def test_nothing_is_typed_in_that_the_plans_calculate(company):
    own = {each.kind for each in company.reported.all if not each.payer}
    assert own.isdisjoint({"salary", "short_term", "long_term", "committee", "attendance", "total"})


def test_the_chairs_table(page):
    assert page.rows("granted and owed")[:14] == [
        ["Base salary, Volkswagen AG", "1,300,000.00", "14.9%"],
        ["Base salary, Porsche AG", "800,000.00", "9.2%"],
        ["Fringe benefits", "358,521.00", "4.1%"],
        ["Fixed remuneration", "2,458,521.00", "28.2%"],
        ["Annual bonus, Volkswagen AG", "2,324,700.00", "26.6%"],
        ["Annual bonus, Porsche AG", "1,388,800.00", "15.9%"],
        ["LTI 2020–2022, Volkswagen AG", "1,914,757.98", "21.9%"],
        ["IPO bonus, Porsche AG", "636,827.00", "7.3%"],
        ["Variable remuneration", "6,265,084.98", "71.8%"],
        ["Total granted and owed", "8,723,605.98", "100.0%"],
        ["Pension expense, Volkswagen AG", "663,530.00", ""],
        ["Pension expense, Porsche AG", "324,342.00", ""],
        ["Total with pension expense", "9,711,477.98", ""],
        ["Maximum remuneration", "15,000,000.00", ""],
    ]


def test_the_year_of_leaving_is_split_by_time(page):
    serving, former = (by_id(x)["brands_old"] for x in (page.result.management, page.result.former))
    assert (serving.pension_expense, former.pension_expense) == (D("408474.67"), D("204237.33"))
    assert [rows_of(x)["LTI 2020–2022"] for x in (serving, former)] == [
        D("957403.83"),
        D("478701.91"),
    ]
    assert serving.maximum == D("5666666.67")


def test_a_group_company_bears_nine_tenths(page):
    rows = rows_of(by_id(page.result.management)["china"])
    assert (rows["Annual bonus"], rows["Annual bonus, VCIC"]) == (199_260, 1_793_340)


def test_the_sums_of_pensions(page):
    assert page.rows("Pensions")[-1] == ["Total", "16,832,158.00", "5,382,814.67"]


@pytest.mark.parametrize(
    ("year", "printed"),
    [
        (2020, "ceo 10144 brands_old 7608 hr 10144"),
        (2021, "ceo 12069 cfo 9052 brands_old 12069 hr 11342+727 technology 12069"),
        (2022, "ceo 6828+7264 cfo 10242 legal 7041 core 5121 it 9388"),
        (2023, "ceo 22393 cfo 18977 brands_new 6326 legal 14233 brands_old 18977"),
    ],
)
def test_the_shares_granted(company, year, printed):
    found = []
    for each in run_company(company, year, printed.split()[::2]).members:
        lti = each.components["lti"]
        parts = [part.pay for part in lti.parts] or [lti]
        found += [each.id, "+".join(str(part.units.granted) for part in parts)]
    assert " ".join(found) == printed


def test_a_what_if_reaches_the_plan_that_granted_the_tranche():
    company = load_company("volkswagen", what_if={"eps[2020]": "20"})
    # 10,144 × (100% + 148.25% + 148.45%) / 3 = 13,413.7 shares, at 149.02.
    rows = rows_of(report_company(company, 2023, members=["hr"]).management[0])
    assert rows["LTI 2020–2022"] == 13_414 * D("149.02")


def test_no_total_is_claimed_for_a_year_under_an_excerpt(company):
    result = report_company(company, 2022, members=["cfo"])
    assert result.management[0].total is None
    assert "vw-2021 is only an excerpt of the system" in [each.what for each in result.missing]


def test_years_that_share_a_curve_share_its_chart(page):
    charts = [chart for block in page.blocks("criteria", Charts) for chart in block.charts]
    earlier, this_year = [chart for chart in charts if chart.title.startswith("EPS")]
    marked = [(mark.label, float(mark.point[0])) for mark in earlier.marks]
    assert marked == [("2020", 16.66), ("2021", 29.65), ("2022", 29.69)]
    assert len(this_year.marks) == 1
