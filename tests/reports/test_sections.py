"""The tables of § 162 AktG, as both page and workbook get them."""

import pytest

from companies import Page
from planengine import load_plan, shipped
from planengine.company.model import of_one_plan
from planengine.document.model import Charts
from planengine.reports.five_years import load_benchmarks
from support import ROOT, example, inputs_of, one_member, plan_of, refusal


class Report(Page):
    def __init__(self, plan, inputs, year, granted="earned", **options):
        super().__init__(of_one_plan(plan, inputs, {}), year, granted=granted, **options)


def changed(plan_id, contracts=("", ""), kpis=("", "")):
    plan, folder = load_plan(plan_id), shipped.example_folder(plan_id)
    texts = (
        (folder / name).read_text(encoding="utf-8").replace(*edit, 1)
        for name, edit in (("contracts.yaml", contracts), ("kpis.yaml", kpis))
    )
    return plan, inputs_of(plan, *texts)


def test_granted_and_owed_has_shares_and_last_year_and_names_its_reading():
    report = Report(*example("rational-2024"))
    rows = report.rows("granted and owed")
    assert ["STI", "340,000.00", "15.6%", "220,000.00", "10.9%"] in rows
    assert ["Total granted and owed", "2,186,000.00", "100.0%", "2,021,000.00", "100.0%"] in rows
    assert ["Sign-on payment", "150,000.00", "16.2%"] in rows
    assert "the service for it is complete" in report.text("granted and owed")


def test_german_has_its_own_terms_and_number_format():
    report = Report(*example("rational-2024"), granted="paid", language="de")
    rows = report.rows("granted and owed")
    assert ["LTI 2024–2026: Vorauszahlung", "100.000,00", "4,9\xa0%"] in [row[:3] for row in rows]
    assert "zuflussorientierte Auslegung" in report.text("granted and owed")


def test_a_former_member_is_listed_while_pay_still_flows():
    what_if = {"profit_after_tax[2028]": "1", "profit_after_tax_target[2028]": "1"}
    what_if |= {"roce_target[2028]": "35%", "roce[2028]": "35%"}
    plan, inputs, _ = example("rational-2024", what_if=what_if)
    report = Report(plan, inputs, 2028, "paid")
    assert "former member, until 2027-06-30" in report.text("Former members")
    # The STI, 60,000 × 110%; the LTI 2025, 216,000 less 90,000; an advance of 30,000 for 2027.
    assert ["Total granted and owed", "222,000.00"] in [
        row[:2] for row in report.rows("Former members")
    ]
    assert "A what-if, not the actual figures" in report.text("")


def test_last_years_sum_says_that_it_lacks_those_who_have_left_since():
    plan, inputs, _ = example("aumann-2021")
    report = Report(plan, inputs, 2025)
    assert report.rows("Summary")[-1][-1] == "603,000.00"  # 270,000 + 18,000 + 315,000
    assert "The sum for 2024 covers only the members listed here." in report.text("Summary")


def test_an_unknown_amount_leaves_total_and_shares_unknown():
    plan, inputs = changed("rational-2024", contracts=("start: 2022-01-01", "start: 2015-01-01"))
    report = Report(plan, inputs, 2022)
    assert ["Total granted and owed", "unknown", "", "unknown", ""] in report.rows("granted and")
    assert "LTI 2020, STI 2021, LTI 2019: no data" in report.text("granted and owed")
    assert report.rows("Maximum remuneration")[0][3:] == ["unknown", "unknown"]


def test_minimum_target_and_maximum_stand_beside_the_award():
    rows = Report(*example("rational-2024")).rows("Minimum")
    assert ["LTI", "0.00", "400,000.00", "700,000.00", "480,000.00"] in rows


def test_each_goal_has_its_weight_its_result_and_its_curve():
    report = Report(*example("max-automation"))
    ebitda, milestones = report.rows("criteria")[:2]
    assert ebitda[1:] == ["70%", "24,000,000", "30,000,000", "39,000,000", "33,000,000", "116.67%"]
    assert [milestones[1], *milestones[-2:]] == ["30%", "3", "66.67%"]
    chart = report.blocks("criteria", Charts)[0].charts[0]
    assert chart.marks[0].point == (33_000_000, pytest.approx(7 / 6))
    bends = {(round(x, -3), round(float(y), 3)) for x, y in chart.lines[0].points}
    assert bends >= {(24_000_000, 0), (30_000_000, 1), (39_000_000, 1.5)}


def test_a_chart_keeps_to_its_rules_floor():
    chart = Report(*example("aumann-2021")).blocks("criteria", Charts)[0].charts[0]
    assert min(y for _, y in chart.lines[0].points) == 0


def test_options_are_listed_with_their_terms_until_they_are_paid():
    plan, inputs, _ = example("manz-2021")
    rows = Report(plan, inputs, 2022).rows("Shares and options")
    assert rows[1][:2] + rows[1][3:5] == [
        "Performance Shares 2021–2024",
        "7,246",
        "1.00",
        "2025-06-30",
    ]
    assert rows[2] == [
        "Performance Shares 2022–2025",
        "8,515",
        "open",
        "1.00",
        "2026-06-30",
        "open",
    ]


@pytest.mark.parametrize("granted", ["earned", "paid"])
def test_a_clawback_counts_in_the_year_of_the_decision(granted):
    decision = "{component: cash_bonus, amount: 50_000, reason: Breach of duty, date: 2023-05-02}"
    years = f"    years: {{2021: {{clawbacks: [{decision}]}}, 2023: {{malus_lti: 20%}}}}\n    exit:"
    plan, inputs = changed("manz-2021", contracts=("    exit:", years))
    report = Report(plan, inputs, 2023, granted)
    assert [row[1:] for row in report.rows("Clawback")] == [
        ["Cash bonus 2021", "Clawback", "Breach of duty (B.III)", "-50,000.00"],
        ["Performance Shares 2023", "Malus", "B.III", "20%"],
    ]
    assert ["Cash bonus 2021: Clawback", "-50,000.00"] in [
        x[:2] for x in report.rows("granted and")
    ]
    assert "no clawback decided in 2022" in Report(plan, inputs, 2022, granted).text("Clawback")


def test_the_maximum_is_kept_cut_exceeded_or_provisional():
    def row(salary, year):
        plan, inputs, _ = example("rational-2024", what_if={"ceo.base_salary": salary})
        return next(x for x in Report(plan, inputs, year).rows("Maximum rem") if x[1] == str(year))

    # Beside salary and pension, 2025 awards 36,000 + 340,000 + 480,000.
    assert row("2000000", 2025)[3:] == ["3,156,000.00", "kept"]
    assert row("2400000", 2025)[3:] == ["3,616,000.00", "116,000.00", "kept by a cut"]
    assert row("3000000", 2025)[3:] == ["4,306,000.00", "480,000.00", "326,000.00", "exceeded"]
    assert row("2000000", 2027)[3:] == ["2,556,000.00", "provisional"]


def test_a_board_wide_maximum_is_shown_once_and_a_missing_one_is_said():
    rows = Report(*example("max-automation")).rows("Maximum remuneration")
    assert [row[:3] for row in rows] == [["The whole board", "2021", "5,300,000.00"]]
    assert "sets no maximum" in Report(*example("aumann-2021")).text("Maximum remuneration")


def test_a_leavers_payments_are_shown_apart_and_a_ceiling_is_called_so():
    agreed = ("reason: dismissal", "reason: dismissal, annual_pay: 1_000_000")
    plan, inputs = changed("rational-2024", contracts=agreed)
    report = Report(plan, inputs, 2027)
    assert report.rows("on leaving")[-1] == ["Non-compete pay", "", "B.III.2", "1,000,000.00"]
    assert "a ceiling, not an entitlement" in report.rows("on leaving")[0][1]
    assert "not in the totals granted and owed" in report.text("on leaving")


def test_a_leavers_missing_figures_are_named_and_do_not_stop_the_report():
    plan, inputs = changed("rational-2024", contracts=("    end: 2028-03-31\n", ""))
    severance = Report(plan, inputs, 2027).rows("on leaving")[-2]
    assert "needs Remaining term in years" in severance[1]
    assert severance[3] == "unknown"


def comparison(tmp_path, text):
    (tmp_path / "comparison.yaml").write_text(text, encoding="utf-8")
    return load_benchmarks(tmp_path / "comparison.yaml", "EUR")


def test_the_five_year_comparison_shows_amounts_and_changes(tmp_path):
    comparison(
        tmp_path,
        "earnings: [{label: Net income, years: {2022: -5, 2023: 200, 2024: 150, 2025: }},"
        " {label: Margin, type: percent, years: {2024: 8%, 2025: 9%},"
        " changes: {2025: 1%, 2024: 2%}}]",
    )
    report = Report(*example("rational-2024"), comparison=tmp_path / "comparison.yaml")
    rows = report.rows("Five-year")
    # From 2022: 1,616,000, 1,656,000, 2,021,000 and 2,186,000.
    assert rows[1][1:] == ["2,186,000.00", "+8.2%", "+22.0%", "+2.5%", "–"]
    assert rows[4] == ["Net income", "–", "unknown", "-25.0%", "–", "unknown"]
    assert rows[5] == ["Margin", "9%", "+12.5%", "+2.0%", "unknown", "unknown"]
    missing = [row[0] for row in report.rows("still to be added")]
    assert missing[:4] == [
        "The supervisory board's pay",
        "Net income: the change in 2022, 2025",
        "Margin: the change in 2022, 2023",
        "Employees' mean pay per full-time equivalent",
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("earning: []", "Did you mean 'earnings'?"),
        ("employees: [{years: {2025: 1}}]", "label"),
        ("employees: [{label: All, years: {2025: 0}}]", "must be above 0"),
        ("earnings: [{label: EBIT, years: {2025: 4%}}]", "not a percentage"),
        ("earnings: [{label: EBIT, years: {last: 4}}]", "'last' is not a year"),
        ("earnings: [{label: EBIT, years: {2025: 4, FY2025: 5}}]", "stands twice"),
    ],
)
def test_a_faulty_comparison_file_is_refused_with_its_place(tmp_path, text, message):
    found = refusal(comparison, tmp_path, text)
    assert message in found
    assert "comparison.yaml:1:" in found


def vesting_report(year):
    plan = load_plan(ROOT / "docs/plans/vesting.yaml")
    terms = "{bonus_target: 300_000, share_target: 100_000}"
    contracts = f"members: [{{id: a, role: chair, start: 2021-01-01, terms: {terms}}}]"
    kpis = "years: {2021: &k {grant_price: 30, bonus_factor: 100%}, 2022: *k}"
    prices = "date,close\n2022-06-30,40\n2022-12-30,40\n"
    return Report(plan, inputs_of(plan, contracts, kpis, prices), year)


def test_shares_count_as_earned_only_as_their_instalments_vest():
    rows = vesting_report(2022).rows("Shares and options")
    assert [row[:3] for row in rows[1:]] == [
        ["Restricted shares 2021", "3,333", "1,111"],
        ["Restricted shares 2022", "3,333", "open"],
    ]


def test_shares_without_a_criterion_have_no_table_of_criteria():
    assert "Restricted shares" not in vesting_report(2022).text("criteria")


def test_the_maximum_of_an_award_in_instalments_has_no_cent_to_spare():
    bonus = next(x for x in vesting_report(2022).rows("Minimum") if x[0] == "Bonus")
    assert bonus[3] == "648,000.00"  # 600,000 × (60% + 40% × 120%)


def test_a_later_exit_leaves_an_earlier_years_maximum_alone():
    plan = load_plan(ROOT / "docs/plans/vesting.yaml")
    kpis = {2021: {"grant_price": 30, "bonus_factor": "100%"}}
    member = {"start": "2021-01-01", "terms": {"bonus_target": 100_000}}
    leaver = one_member(plan, kpis, **member, exit={"date": "2023-03-31", "reason": "resignation"})
    bonus = next(x for x in Report(*leaver, 2021).rows("Minimum") if x[0] == "Bonus")
    assert bonus[3] == "216,000.00"  # 200,000 × (60% + 40% × 120%)


@pytest.mark.parametrize(
    "curve",
    [
        'ladder: {10: 20%, 20: "top[year + 1]"}, below: 0%',
        'linear: {10: 20%, 20: 100%}, above: "top[year + 1]"',
    ],
)
def test_a_curve_with_a_payout_that_is_still_open_is_not_drawn(curve, tmp_path):
    plan = plan_of(f"""
        roles: [member]
        kpis: {{sales: {{type: number}}, top: {{type: percent}}}}
        components:
          lti:
            kind: long_term
            period: 2 years
            target: 100_000
            criteria:
              growth: {{measure: sales, curve: {{{curve}}}}}
            due: year + 2
    """)
    loaded = one_member(plan, {2025: {"sales": 25}}, start="2025-01-01")
    report = Report(*loaded, 2025, out=tmp_path / "report.html")
    assert report.rows("criteria")[0][-1] == "open"
    assert not report.blocks("criteria", Charts)
