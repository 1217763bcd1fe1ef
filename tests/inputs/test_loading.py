import pytest
from quicktions import Fraction

from inputs.saving import RATIONAL, company, values
from planengine import load_plan, run
from planengine.inputs.loading import load_restated
from support import example, inputs_of, plan_of, refusal

TERMS = "terms: {base_salary: 1000, sti_target: 100, lti_target: 100}"
YEAR = "profit_after_tax: 200, profit_after_tax_target: 200, roce: 30%, roce_target: 30%"


def contracts(*lines, head=""):
    body = "".join(f"    {line}\n" for line in lines)
    return f"{head}members:\n  - id: ceo\n    role: chair\n    start: 2021-01-01\n{body}"


def kpis(text, head=""):
    return company(inputs_of(RATIONAL, contracts(), f"{head}years:\n  2025:\n    {text}\n"))[2025]


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        (["end: 2020-12-31"], "5:10: the contract ends before it starts"),
        (["exit: {date: 2020-12-31, reason: death}"], "the exit lies before the start"),
        (["end: 2024-12-31", "exit: {date: 2025-01-01, reason: death}"], "after the contract's"),
        (["exit: {date: 2025-01-01, reason: dismisal}"], "Did you mean 'dismissal'?"),
        (["exit: {date: 2025-01-01, reason: cause, last_worked: 2025-02-01}"], "must lie between"),
        (["unpaid: [{from: 2025-02-01, to: 2025-01-31}]"], "ends before it starts"),
        (
            ["unpaid:", "- {from: 1.1.25, to: 31.1.25}", "- {from: 31.1.25, to: 5.2.25}"],
            "contracts.yaml:7:7: this period overlaps the one at",
        ),
        (["unfit: [{from: 1.1.25, to: 5.1.25, sick_pay: 0}]"], "no rule for pay while unfit"),
        (["changes: [{from: 2020-01-01, fringe: 1}]"], "on or after the start of service"),
        (["changes: [{from: 1.7.25, fringe: 1}, {from: 1.7.25, fringe: 2}]"], "a day of its own"),
        (["changes: [{from: 2025-07-01, role: boss}]"], "has no role 'boss'"),
        (["terms: {frindge: 1}"], "Did you mean 'fringe'?"),
        (["terms: {sign_on: 1}"], "put it under a member's 'years'"),
        (["terms: {fringe: -1}"], "fringe must be at least 0.00"),
        (["terms: {fringe: 5 CHF}"], "in CHF, and the plan is in EUR"),
        (["terms: {fringe: 250.000}"], "may mean 250000 or 250"),
        (["terms: {fringe: 5%}"], "fringe is money, not a percentage"),
        (["years: {2025: {sign_on: 1}, FY2025: {sign_on: 2}}"], "the year 2025 stands twice"),
        (["years: {2020: {adjustments: [{component: sti, amount: 1, reason: x}]}}"], "not serve"),
        (["years: {2025: {adjustments: [{component: sti, amount: 1}]}}"], "'reason' is missing"),
        (["years: {2025: {adjustments: [{component: x, amount: 1, reason: x}]}}"], "no component"),
    ],
)
def test_faults_in_a_contract(lines, words):
    assert words in refusal(inputs_of, RATIONAL, contracts(*lines))


def test_a_member_twice_names_both_places():
    message = refusal(inputs_of, RATIONAL, contracts() + contracts().removeprefix("members:\n"))
    assert "contracts.yaml:5:9: the member 'ceo' stands twice" in message
    assert "contracts.yaml:2:9" in message


def test_one_faulty_member_among_many_alike_is_found():
    line = "  - {{id: m{}, role: chair, start: 2021-01-01, exit: {{date: 1.1.25, reason: {}}}}}\n"
    rows = [line.format(n, "sacked" if n == 7 else "death") for n in range(20)]
    message = refusal(inputs_of, RATIONAL, "members:\n" + "".join(rows))
    assert "contracts.yaml:9:" in message
    assert "'sacked' is not a reason for leaving" in message


def test_a_value_in_both_files():
    own = "members: {ceo: {2025: {sign_on: 2}}}"
    message = refusal(inputs_of, RATIONAL, contracts("years: {2025: {sign_on: 1}}"), own)
    assert "kpis.yaml:1:33: ceo's sign_on for 2025 stands twice" in message
    assert "contracts.yaml:5:29" in message


def test_kpis_of_a_stranger():
    assert "no member 'cfo'" in refusal(inputs_of, RATIONAL, contracts(), "members: {cfo: {}}")


def test_grants_are_held_to_the_boards_total():
    plan, grants = (
        load_plan("aumann-2021"),
        "years: {{2021: {{options: 100_000}}, 2022: {{options: {}}}}}",
    )
    assert inputs_of(plan, contracts(grants.format(50_000))).members
    message = refusal(inputs_of, plan, contracts(grants.format(50_001)))
    assert "options add up to 150,001 over all members and years" in message


@pytest.mark.parametrize(("text", "meanings"), [("37.5", "37.5% or"), ("0.375", "0.375% or 37.5%")])
def test_a_bare_percentage_is_refused(text, meanings):
    assert meanings in refusal(kpis, f"roce: {text}")


def test_zero_needs_no_percent_sign():
    assert kpis("roce: 0") == {"roce": 0}


def test_the_locale_settles_an_amount():
    assert kpis("profit_after_tax: 250.000", "locale: de\n") == {"profit_after_tax": 250_000}
    assert kpis("profit_after_tax: 48.30", "locale: de\n") == {"profit_after_tax": Fraction("48.3")}


@pytest.mark.parametrize("text", ["", "n/a", "NaN", "null", '"#NV"', '"-"'])
def test_no_value_is_missing_and_never_zero(text):
    given = f"years:\n  2025: {{{YEAR.replace('tax: 200', f'tax: {text}')}}}"
    message = refusal(run, RATIONAL, inputs_of(RATIONAL, contracts(TERMS), given), 2025)
    assert "year 2025: profit_after_tax" in message


def test_the_output_says_what_stands_in_for_not_available():
    lines = TERMS.replace("}", ", fringe: n/a}"), "changes: [{from: 1.7.25, base_salary: n/a}]"
    given = f"years: {{2025: {{{YEAR}}}}}\nmembers: {{ceo: {{2025: {{roce: n/a}}}}}}"
    grounds = run(RATIONAL, inputs_of(RATIONAL, contracts(*lines), given), 2025).grounds
    assert "fringe" in [default.name for default in grounds.defaults]
    fringe, salary, roce = (each for each in grounds.warnings if "n/a'" in each)
    assert "fringe is 'n/a', so the plan's default of 0.00 holds" in fringe
    assert "base_salary is 'n/a', so the term stays as it was" in salary
    assert "roce is 'n/a', so the company's value holds" in roce


def test_a_fields_default_is_named():
    plan = plan_of("""
        kpis:
          goals: {type: goals, fields: {bonus: {type: money, default: 7}}}
        components:
          sti: {kind: short_term, amount: sum(goals.bonus)}
    """)
    given = "years: {2025: {goals: [{name: A, weight: 100%}]}}"
    result = run(plan, inputs_of(plan, contracts(), given), 2025)
    assert result.members[0].total == 7
    assert "goals.bonus is not given, so the plan's default of 7.00" in result.grounds.warnings[0]


def test_an_actual_a_thousand_times_its_target_is_computed_with_a_warning():
    given = f"years: {{2025: {{{YEAR.replace('tax: 200', 'tax: 200_000')}}}}}"
    result = run(RATIONAL, inputs_of(RATIONAL, contracts(TERMS), given), 2025)
    assert result.members[0].components["sti"].amount == 200
    assert "Is one figure in thousands, and another not?" in result.grounds.warnings[-1]


def test_what_if_values_are_read_like_a_files():
    changes = {"roce[2026]": "32,5 %", "ceo.base_salary": "1,2 Mio. €"}
    _, inputs, _ = example("rational-2024", what_if=changes)
    assert values(inputs.overrides) == {
        ("roce", None, 2026): Fraction("0.325"),
        ("base_salary", "ceo", None): 1_200_000,
    }


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("roce", "32", "has no % sign"),
        ("roce", "n/a", "is not a number"),
        ("rocee", "32%", "Did you mean 'roce'?"),
        ("coo.roce", "32%", "no member 'coo'"),
        ("fringe[2025]", "1", "not a yearly value"),
    ],
)
def test_faults_in_a_what_if(name, text, words):
    assert words in refusal(example, "rational-2024", what_if={name: text})


def test_corrected_kpis_may_come_as_a_table(tmp_path):
    plan, inputs, _ = example("rational-2024")
    (tmp_path / "restated.csv").write_text("KPI;2025\nROCE;30,5 %\n")
    corrected = company(load_restated(plan, inputs, tmp_path / "restated.csv"))
    assert corrected[2025] == company(inputs)[2025] | {"roce": Fraction("0.305")}
