"""The workbook, recomputed by an independent spreadsheet engine."""

import random
from datetime import date
from decimal import Decimal

import openpyxl
import pytest

from planengine import load_plan, report, run, shipped
from support import PLANS, edited, example, inputs_of, one_member, plan_of, refusal
from workbooks import Spreadsheet, assert_matches


def example_text(plan_id, name):
    return (shipped.example_folder(plan_id) / name).read_text(encoding="utf-8")


@pytest.mark.parametrize("later", [0, 2])
@pytest.mark.parametrize("plan_id", PLANS)
def test_every_award_year_matches_the_engine_and_the_stored_values(tmp_path, plan_id, later):
    plan, inputs, year = example(plan_id)
    spreadsheet = Spreadsheet(tmp_path, plan, inputs, year + later)
    assert_matches(spreadsheet, plan, inputs, year + later)
    stored = openpyxl.load_workbook(spreadsheet.path, data_only=True)
    formulas = [c for tab in spreadsheet.book for row in tab for c in row if c.data_type == "f"]
    assert len(formulas) > 80
    for cell in formulas:
        tab = cell.parent.title
        computed = spreadsheet.engine.get_value(tab, cell.row, cell.column)
        assert computed == pytest.approx(stored[tab][cell.coordinate].value, abs=1e-6), cell


def test_an_earlier_tranche_that_counts_this_year_is_live_too(tmp_path):
    plan, inputs, _ = example("rational-2024")
    spreadsheet = Spreadsheet(tmp_path, plan, inputs, 2025)
    lti = "2023 · Chair of the board", "LTI"
    assert spreadsheet.awards()[lti] == 430_000  # 400,000 × (75% × 110% + 25%)
    spreadsheet.set("roce", 0.394, 2025)  # the mean of 35.4%, 36.2% and 39.4% is exactly 37%
    assert spreadsheet.awards()[lti] == 460_000


@pytest.mark.parametrize("plan_id", ["rational-2021", "rational-2024"])
def test_each_step_of_the_sti_is_reached_exactly_and_missed_by_a_cent(tmp_path, plan_id):
    plan, inputs, year = example(plan_id)
    spreadsheet = Spreadsheet(tmp_path, plan, inputs, year)
    for target in (200_000_000, 173_450_050, 9_000_000_000):
        spreadsheet.set("profit_after_tax_target", target, year)
        for step in (*range(-10, 0), *range(1, 11)):
            toward_target = 1 if step < 0 else -1
            for cents, steps in ((0, step), (1, step + toward_target), (100, step + toward_target)):
                profit = (target * (100 + 2 * step) + toward_target * cents) / 100
                spreadsheet.set("profit_after_tax", profit, year)
                assert spreadsheet.amount("STI") == 200_000 + 20_000 * steps, (target, step, cents)


@pytest.mark.parametrize(("plan_id", "width"), [("rational-2021", 35), ("rational-2024", 100)])
def test_each_step_of_the_roce_is_reached_exactly(tmp_path, plan_id, width):
    plan, inputs, year = example(plan_id)
    spreadsheet = Spreadsheet(tmp_path, plan, inputs, year)
    spreadsheet.set("non_financial_achievement", 0)
    for step in range(-10, 11):
        for offset, spread in enumerate((-130, 20, 110)):
            spreadsheet.set("roce", (3500 + step * width + spread) / 10_000, year + offset)
        assert spreadsheet.amount("LTI") == 300_000 + 30_000 * step


def test_each_tenth_of_a_point_of_margin_is_reached_exactly(tmp_path):
    spreadsheet = Spreadsheet(tmp_path, *example("manz-2021"))
    for tenths in range(1, 161):
        for cents, steps in ((0, tenths), (1, tenths - 1)):
            spreadsheet.set("ebit", (29_610_000 * tenths - cents) / 100)
            assert spreadsheet.amount("Cash bonus") == 4_000 * steps


def test_hurdles_thresholds_and_rungs_hold_at_their_edges(tmp_path):
    spreadsheet = Spreadsheet(tmp_path, *example("aumann-2021"))
    for revenue, salary in [
        (249_999_999.99, 210_000),
        (250_000_000, 240_000),
        (449_999_999.99, 270_000),
        (450_000_000, 300_000),
    ]:
        spreadsheet.set("revenue", revenue)
        assert spreadsheet.amount("Base salary") == salary
    spreadsheet.set("hurdle_rate", 0.035)
    spreadsheet.set("ebt", 11_275_000)  # less the gain of 600,000, it is 3.5% of 305 million
    assert spreadsheet.amount("Bonus") == 160_125
    spreadsheet.set("ebt", 11_274_999.99)
    assert spreadsheet.amount("Bonus") == 0
    spreadsheet.set("mean_close", 11)  # criterion B is 0%
    spreadsheet.set("close", 21)
    for best, rung in ((23, Decimal("0.09")), (22.9999, Decimal("0.048"))):
        spreadsheet.set("best_mean_close", best)
        assert spreadsheet.amount("Share options") == 70_000 * (rung - Decimal("0.018")) * 10


def test_half_a_cent_is_rounded_away_from_zero(tmp_path):
    spreadsheet = Spreadsheet(tmp_path, *example("rational-2024"))
    for tens in range(200):
        salary = Decimal("1000000.10") + Decimal("10.20") * tens  # 15% of it ends in half a cent
        spreadsheet.set("base_salary", float(salary))
        assert spreadsheet.amount("Pension contribution") == salary * 15 / 100 + Decimal("0.005")


VARIED = {
    "rational-2021": {"base_salary": (1e6, 2.4e6), "lti_target": (1e5, 9e5)},
    "rational-2024": {"base_salary": (1e6, 3e6), "profit_after_tax": (1e8, 3e8)},
    "manz-2021": {"base_salary": (3e5, 15e5), "ebit": (0, 6e7), "vesting_price": (0.5, 300)},
    "max-automation": {"base_salary": (1e6, 27e5), "sti_target": (1e5, 2e6), "grant_price": (1, 9)},
    "aumann-2021": {"ebt": (0, 9e7), "net_income": (-1e6, 1e6), "dividends": (0, 9e7)},
}


@pytest.mark.parametrize("plan_id", PLANS)
def test_changed_inputs_match_the_engine_through_to_the_cuts(tmp_path, plan_id):
    plan, inputs, year = example(plan_id)
    spreadsheet, chance, cuts = Spreadsheet(tmp_path, plan, inputs, year), random.Random(162), 0
    for _ in range(12):
        values = {name: round(chance.uniform(*span), 2) for name, span in VARIED[plan_id].items()}
        for name, value in values.items():
            spreadsheet.set(name, value)
        _, changed, _ = example(plan_id, what_if={n: f"{v:.2f}" for n, v in values.items()})
        assert_matches(spreadsheet, plan, changed, year)
        pay = run(plan, changed, year).members[0].components.values()
        cuts += any(each.cut for each in pay)
    assert cuts >= 2 or not plan.maximum


def test_spare_cents_of_a_board_wide_cut_go_to_the_first_of_equals(tmp_path):
    plan = plan_of("""
        roles: [member]
        contract: {bonus: {type: money}}
        components:
          bonus: {kind: short_term, label: Bonus, source: "1", amount: bonus}
        maximum: {source: "2", board_limit: 3_000_000.04, cut: [bonus]}
    """)
    members = "".join(
        f"\n  - {{id: {id_}, role: member, start: 2025-01-01, terms: {{bonus: 5}}}}"
        for id_ in "abc"
    )
    spreadsheet = Spreadsheet(tmp_path, plan, inputs_of(plan, f"members:{members}"), 2025)
    # A cut of 2 cents, shared 1 : 4 : 1, leaves each member a remainder of a third of a cent.
    for before, after in [
        ("500000.01 2000000.04 500000.01", "500000.00 2000000.03 500000.01"),
        ("2000000.04 500000.01 500000.01", "2000000.02 500000.01 500000.01"),
    ]:
        for nth, bonus in enumerate(before.split()):
            spreadsheet.set("bonus", float(bonus), nth=nth)
        found = spreadsheet.awards()
        assert [found[f"2025 · {x}", "Bonus"] for x in "abc"] == list(map(Decimal, after.split()))


def test_an_open_tranche_stays_open_until_its_last_cell_is_filled(tmp_path):
    plan, inputs, _ = example("rational-2024")
    spreadsheet = Spreadsheet(tmp_path, plan, inputs, 2027)
    for name, year, value in [("roce", 2028, 0.38), ("roce", 2029, 0.373)]:
        spreadsheet.set(name, value, year)
        assert spreadsheet.amount("LTI") == spreadsheet.amount("Total remuneration") == "open"
        assert spreadsheet.amount("STI") == 220_000
    spreadsheet.set("non_financial_achievement", 0.8, 2029)
    assert spreadsheet.amount("LTI") == 470_000  # 400,000 × (75% × 130% + 25% × 80%)


def test_options_wait_for_a_date_and_for_prices_unless_none_are_granted(tmp_path):
    plan = load_plan("aumann-2021")
    contracts, kpis, prices = (
        example_text("aumann-2021", name) for name in ("contracts.yaml", "kpis.yaml", "prices.csv")
    )
    inputs = inputs_of(plan, contracts, kpis.split("  2022:")[0], prices.split("\n2022-")[0])
    spreadsheet = Spreadsheet(tmp_path, plan, inputs, 2021, members=["ceo"])
    assert spreadsheet.amount("Share options") == "open"
    spreadsheet.set("options", 0)
    assert spreadsheet.amount("Share options") == 0
    spreadsheet.set("options", 10_000)
    for name in (
        "best_mean_close(trading_day)",
        "mean_close(trading_day)",
        "close(resolution_date)",
    ):
        spreadsheet.set(name, 27.5)
    assert spreadsheet.amount("Share options") == "open"
    spreadsheet.set("resolution_date", (date(2025, 7, 15) - date(1899, 12, 30)).days)
    assert spreadsheet.amount("Share options") == 119_790  # 14.4% − 1.8% + 60%, at 16.50 each
    spreadsheet.set("resolution_date", (date(2029, 1, 1) - date(1899, 12, 30)).days)
    assert spreadsheet.amount("Share options") == 0  # a day after the contract's end


def test_a_choice_asks_for_the_input_that_it_needs(tmp_path):
    spreadsheet = Spreadsheet(tmp_path, *example("aumann-2021"))
    spreadsheet.set("bonus_measure", "ebitda")
    assert spreadsheet.amount("Bonus") == "open"
    spreadsheet.set("ebitda", 20_600_000)
    assert spreadsheet.amount("Bonus") == 300_000


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("lti_cap", 5.01),
        ("base_salary", None),
        ("own_investment", 104_001),
        ("sti_goals.weight", 0.6),
    ],
)
def test_an_input_that_the_engine_would_refuse_gives_no_figure(tmp_path, name, value):
    spreadsheet = Spreadsheet(tmp_path, *example("max-automation"))
    spreadsheet.set(name, value, nth=0)
    assert set(spreadsheet.awards().values()) == {"check inputs"}


def test_the_german_workbook_calculates_with_german_words(tmp_path):
    spreadsheet = Spreadsheet(tmp_path, *example("rational-2024"), language="de", members=["cfo"])
    assert spreadsheet.amount("Maximalvergütung") == 2_650_000
    spreadsheet.set("sign_on_compensates", "nein")
    assert spreadsheet.amount("Maximalvergütung") == 2_500_000


def test_an_input_that_shapes_the_calculation_keeps_its_value(tmp_path):
    plan = plan_of("""
        roles: [member]
        contract: {lag: {type: number}, months: {type: number}, rate: {type: percent}}
        kpis: {profit: {type: money}}
        components:
          bonus:
            kind: short_term
            label: Bonus
            source: "1"
            amount: rate * profit[year - lag] * months_between(start, add_months(start, months) - 1)
    """)
    member = "{id: a, role: member, start: 2025-01-01, terms: {lag: 1, months: 3, rate: 1%}}"
    inputs = inputs_of(plan, f"members: [{member}]", "years: {2024: {profit: 500_000}}")
    spreadsheet = Spreadsheet(tmp_path, plan, inputs, 2025)
    assert not spreadsheet.rows("lag") + spreadsheet.rows("months")
    spreadsheet.set("rate", 0.02)
    assert spreadsheet.amount("Bonus") == 30_000


def test_text_is_never_a_formula(tmp_path):
    plan = edited("rational-2024", ("label: STI", 'label: "=1+1"'))
    contracts = example_text("rational-2024", "contracts.yaml").replace(
        "Chair of the board", '"=2+2"'
    )
    inputs = inputs_of(plan, contracts, example_text("rational-2024", "kpis.yaml"))
    book = Spreadsheet(tmp_path, plan, inputs, 2025).book
    cells = [
        c for tab in book for row in tab for c in row if str(c.value).startswith(("=1+1", "=2+2"))
    ]
    assert len(cells) > 10
    assert {cell.data_type for cell in cells} == {"s"}


@pytest.mark.parametrize(
    "formula",
    [
        "1_000 * abs(x - 2) + ceil(x, 0.1) - floor(-x) + round(-x, 1) + round_to(x, 0.3)",
        "1_000 * (1 + abs(x) / 100) ^ (1 / 3) / (3 - (1 - 2 * x * x))",
        "x + 1_000 * percentile_rank(x, peers, 'interpolated')",
        "if(any(peers > x) and not all(peers > x) or x = 0.3 - 0.1, 700, 900)",
        "if(x <> 0 and 1 / x > 2, 700, 900) + mean(peers) + max(peers) - min(x, 0, 1)",
    ],
)
def test_the_rest_of_the_language_matches_the_engine(tmp_path, formula):
    plan = plan_of(f"""
        roles: [member]
        kpis: {{x: {{type: number}}, peers: {{type: list, of: number}}}}
        components:
          bonus:
            kind: short_term
            label: Bonus
            source: "1"
            amount: 1_000 EUR * (50 + {formula})
    """)

    def inputs(x):
        kpis = f"years: {{2025: {{x: {x}, peers: [0.3, 0.7, 0.7, 2.1]}}}}"
        return inputs_of(plan, "members: [{id: a, role: member, start: 2025-01-01}]", kpis)

    spreadsheet = Spreadsheet(tmp_path, plan, inputs(1), 2025)
    for x in (-1.25, 0, 0.15, 0.2, 0.3, 0.45, 0.7, 1.1, 2.1, 7):
        spreadsheet.set("x", x)
        assert_matches(spreadsheet, plan, inputs(x), 2025)


REFUSING = """
    kpis:
      low: {type: percent}
      ebit: {type: money}
      plan: {type: money}
      cut: {type: percent}
      share: {type: percent}
    decisions: {options: {type: count, board_total_at_most: 1_000}}
    components:
      bonus:
        kind: short_term
        target: 100_000 EUR + ebit / 1_000 + options * 1 EUR
        malus: cut
        criteria:
          one:
            weight: 100%
            criteria:
              a:
                weight: share
                measure: ebit / plan
                curve: {linear: {low: 0%, 100%: 100%, 200%: 150%}}
              b: {weight: 50%, formula: 100%}
    """


@pytest.mark.parametrize(
    ("name", "typed", "value"),
    [
        ("low", "120%", 1.2),
        ("ebit", "-200_000_000", -2e8),
        ("plan", "0", 0),
        ("cut", "101%", 1.01),
        ("share", "60%", 0.6),
        ("options", "1_001", 1_001),
    ],
)
def test_it_says_check_inputs_wherever_run_refuses(tmp_path, name, typed, value):
    year = {"low": "50%", "ebit": 1_000_000, "plan": 1_000_000, "cut": "0%", "share": "50%"}
    member = {"start": "2025-01-01", "years": {2025: {"options": 1_000}}}
    plan, inputs = one_member(plan_of(REFUSING), {2025: year}, **member)
    spreadsheet = Spreadsheet(tmp_path, plan, inputs, 2025)
    assert spreadsheet.amount("bonus") == 102_000
    spreadsheet.set(name, value)
    assert set(spreadsheet.awards().values()) == {"check inputs"}
    (member["years"][2025] if name == "options" else year)[name] = typed
    assert refusal(lambda: run(*one_member(plan, {2025: year}, **member), 2025))


def test_the_calculation_shows_how_the_limit_comes_about(tmp_path):
    report(*example("manz-2021"), tmp_path / "report.xlsx")
    book = openpyxl.load_workbook(tmp_path / "report.xlsx")
    texts = [str(cell.value) for row in book["Calculation"].iter_rows() for cell in row]
    assert any("Rise in the maximum" in text for text in texts)
