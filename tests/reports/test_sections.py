"""The tables of § 162 AktG, as both page and workbook get them."""

import pytest

from planengine import load_plan, shipped
from planengine.document.model import Charts, Paragraph, Table, say
from planengine.pay.basis import Basis
from planengine.reports.accounts import Accounts
from planengine.reports.five_years import Benchmarks, load_benchmarks
from planengine.reports.report import document
from support import ROOT, example, inputs_of, one_member, refusal


class Report:
    def __init__(self, plan, inputs, year, granted="earned", benchmarks=None, language="en"):
        accounts = Accounts(Basis(plan, inputs, tracing=True), year, granted)
        self.sections = document(accounts, benchmarks or Benchmarks()).sections
        self.language = language

    def blocks(self, title, kind):
        (section,) = (each for each in self.sections if title in say(each.title, "en"))
        return [block for block in section.blocks if isinstance(block, kind)]

    def rows(self, title):
        rows = (row for table in self.blocks(title, Table) for row in table.rows)
        return [[say(cell.content, self.language) for cell in row.full_cells] for row in rows]

    def text(self, title):
        notes = [x for table in self.blocks(title, Table) for x in (table.caption, *table.notes)]
        paragraphs = [each.text for each in self.blocks(title, Paragraph)]
        return " ".join(say(each, self.language) for each in paragraphs + notes)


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
    assert ["STI", "B.I.3.1", "340,000.00", "15.6%", "220,000.00", "10.9%"] in rows
    assert ["Total remuneration", "", "2,186,000.00", "100.0%", "2,021,000.00", "100.0%"] in rows
    assert ["Sign-on payment", "B.I.2", "150,000.00", "16.2%", "–", ""] in rows
    assert "the service for it is complete" in report.text("granted and owed")


def test_german_has_its_own_terms_and_number_format():
    report = Report(*example("rational-2024"), granted="paid", language="de")
    rows = report.rows("granted and owed")
    assert ["LTI: Vorauszahlung", "B.I.3.2", "200.000,00", "9,9\xa0%"] in [row[:4] for row in rows]
    assert "zuflussorientierte Auslegung" in report.text("granted and owed")


def test_a_former_member_is_listed_while_pay_still_flows():
    what_if = {"profit_after_tax[2028]": "1", "profit_after_tax_target[2028]": "1"}
    what_if |= {"roce_target[2028]": "35%", "roce[2028]": "35%"}
    plan, inputs, _ = example("rational-2024", what_if=what_if)
    report = Report(plan, inputs, 2028, "paid")
    assert "former member, until 2027-06-30" in report.text("granted and owed")
    # The STI, 60,000 × 110%; the LTI 2025, 216,000 less 90,000; an advance of 30,000 for 2027.
    assert report.rows("Summary")[1][:3] == ["Chief financial officer", "–", "222,000.00"]
    assert "A what-if, not the actual figures" in report.text("Summary")


def test_last_years_total_includes_those_who_have_left_since():
    plan, inputs, _ = example("aumann-2021")
    # In 2024: 270,000 + 18,000 + 315,000, and 200,000 + 15,000 + 210,000.
    assert Report(plan, inputs, 2025).rows("Summary")[-1][-1] == "1,028,000.00"


def test_an_unknown_amount_leaves_total_and_shares_unknown():
    plan, inputs = changed("rational-2024", contracts=("start: 2022-01-01", "start: 2015-01-01"))
    report = Report(plan, inputs, 2022)
    assert ["Total remuneration", "", "unknown", "", "unknown", ""] in report.rows("granted and")
    assert "LTI 2020, STI 2021, LTI 2019: no data" in report.text("granted and owed")
    assert report.rows("Maximum remuneration")[1][2:] == [*["unknown"] * 3, "no data for this year"]


def test_minimum_target_and_maximum_stand_beside_the_award():
    rows = Report(*example("rational-2024")).rows("Minimum")
    assert ["LTI", "0.00", "400,000.00", "700,000.00", "480,000.00"] in rows


def test_each_goal_has_its_weight_its_result_and_its_curve():
    report = Report(*example("max-automation"))
    rows = [[row[0], *row[2:]] for row in report.rows("criteria")]
    assert ["EBITDA", "70%", "33,000,000", "116.67%"] in rows
    assert ["Milestones", "30%", "3", "66.67%"] in rows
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
    assert rows[1][:2] + rows[1][3:5] == ["Performance Shares 2021", "7,246", "1.00", "2025-06-30"]
    assert rows[2] == ["Performance Shares 2022", "8,515", "open", "1.00", "2026-06-30", "open"]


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
    assert ["Cash bonus: Clawback", "-50,000.00"] in [x[:3:2] for x in report.rows("granted and")]
    assert "no clawback decided in 2022" in Report(plan, inputs, 2022, granted).text("Clawback")


def test_the_maximum_is_kept_cut_exceeded_or_provisional():
    def row(salary, year):
        plan, inputs, _ = example("rational-2024", what_if={"ceo.base_salary": salary})
        return next(x for x in Report(plan, inputs, year).rows("Maximum rem") if x[0] == str(year))

    # Beside salary and pension, 2025 awards 36,000 + 340,000 + 480,000.
    assert row("2000000", 2025)[2:] == ["3,156,000.00", "0.00", "0.00", "kept"]
    assert row("2400000", 2025)[2:] == ["3,616,000.00", "116,000.00", "0.00", "kept by a cut"]
    assert row("3000000", 2025)[2:] == ["4,306,000.00", "480,000.00", "326,000.00", "exceeded"]
    assert row("2000000", 2027)[2:] == ["2,556,000.00", "open", "open", "provisional"]


def test_a_board_wide_maximum_is_shown_once_and_a_missing_one_is_said():
    rows = Report(*example("max-automation")).rows("Maximum remuneration")
    assert [row[:2] for row in rows] == [["The whole board"], ["2021", "5,300,000.00"]]
    assert "sets no maximum" in Report(*example("aumann-2021")).text("Maximum remuneration")


def test_a_leavers_payments_are_shown_apart_and_a_ceiling_is_called_so():
    agreed = ("reason: dismissal", "reason: dismissal, annual_pay: 1_000_000")
    plan, inputs = changed("rational-2024", contracts=agreed)
    report = Report(plan, inputs, 2027)
    assert report.rows("on leaving")[-1] == ["Non-compete pay", "", "B.III.2", "1,000,000.00"]
    assert "a ceiling, not an entitlement" in report.rows("on leaving")[0]
    assert "not in this total" in report.text("granted and owed")


def test_a_leavers_missing_figures_are_named_and_do_not_stop_the_report():
    plan, inputs = changed("rational-2024", contracts=("    end: 2028-03-31\n", ""))
    severance = Report(plan, inputs, 2027).rows("on leaving")[-2]
    assert "needs Remaining term in years" in severance[1]
    assert severance[3] == "unknown"


def comparison(tmp_path, text):
    (tmp_path / "comparison.yaml").write_text(text, encoding="utf-8")
    return load_benchmarks(tmp_path / "comparison.yaml", "EUR")


def test_the_five_year_comparison_shows_amounts_and_changes(tmp_path):
    given = comparison(
        tmp_path, "earnings: [{label: Net income, years: {2022: -5, 2023: 200, 2024: 150, 2025: }}]"
    )
    report = Report(*example("rational-2024"), benchmarks=given)
    rows = report.rows("Five-year")
    assert rows[1][1:] == ["–", "1,616,000.00", "1,656,000.00", "2,021,000.00", "2,186,000.00"]
    assert rows[2][1:] == ["", "", "2.5%", "22.0%", "8.2%"]
    assert rows[5] == ["Net income", "unknown", "-5.00", "200.00", "150.00", "unknown"]
    assert rows[6][1:] == ["", "", "", "-25.0%", ""]
    missing = [row[0] for row in report.rows("still to be added")]
    assert missing[:2] == [
        "The supervisory board's pay",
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
    assert not any("criteria" in say(each.title, "en") for each in vesting_report(2022).sections)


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
