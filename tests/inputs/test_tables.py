from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st
from quicktions import Fraction

from inputs.saving import MEMBER, RATIONAL, company, from_csv, save_workbook, values
from planengine import InputError, load_inputs, load_plan
from support import refusal

MANZ, AUMANN, MAX = map(load_plan, ["manz-2021", "aumann-2021", "max-automation"])
HEADER = ["id", "role", "start"]
MEMBERS = [HEADER, ["ceo", "chair", "2020-01-01"], ["cfo", "member", "2020-01-01"]]
BARE_MEMBER = "id,role,start\nceo,chair,2020-01-01\n"
KPIS = {
    2024: {"roce": Fraction("0.375"), "profit_after_tax": 204_000_000},
    2025: {"roce": Fraction("0.38"), "profit_after_tax": 228_500_000},
}


@pytest.fixture
def workbook(tmp_path):
    def load(plan=RATIONAL, **sheets):
        path = save_workbook(tmp_path / "board.xlsx", {"Members": MEMBERS} | sheets)
        return load_inputs(plan, path, path)

    return load


@pytest.mark.parametrize(
    "text",
    [
        "year,roce,profit_after_tax\n2024,37.5%,204000000\n2025,38%,228500000",
        ",roce,profit_after_tax\n2024,37.5%,204000000\n2025,38%,228500000",
        "Jahr;roce (%);Ergebnis nach Steuern in T€\nGJ 2024;37,5;204.000\nGJ 2025;38;228.500",
        "KPI\tFY2024\tFY2025\n ROCE \t37.5%\t38%\n\nProfit After Tax [EUR m]\t204\t228.5",
        "Muster AG\nStand;2026\n\nKennzahl;Einheit;2024;2025;Hinweis\nFinanzen\n"
        "ROCE;%;37,5;38;geprüft\nErgebnis nach Steuern;Mio. €;204;228,5;\n# Entwurf;;1;2",
        "Alle Beträge in Mio. €\n;2024;2025\nroce;37,5 %;38 %\nprofit_after_tax;204;228,5",
        "T€;2024;2025\nroce;37,5 %;38 %\nprofit_after_tax;204000;228500",
        "year,name,value\n2024,roce,37.5%\n2025,roce,38%\n2025,roce,38%\n"
        '2024,profit_after_tax,"204,000,000"\n2025,profit_after_tax,228.5m',
    ],
)
def test_kpis_in_any_layout(text, tmp_path):
    assert company(from_csv(tmp_path, kpis=text)) == KPIS


@pytest.mark.parametrize(
    "text",
    [
        "Member,Role,First day of service,Fixed annual salary\nceo,Chair,2020-04-01,250000",
        "Vorstand 2025\n\nID;Funktion;Dienstbeginn;Festes Jahresgehalt\nceo;chair;1.4.20;250.000",
        'id,role,start,end,terms.base_salary,#\nceo,chair,4/1/2020,12/31/2030,"250,000",a remark',
        "locale: de\nid\trole\tstart\tbase_salary\nceo\tchair\t01/04/2020\t250.000",
        "id,ceo,cfo\nrole,chair,member\nstart,2020-04-01,2021-01-01\nbase_salary (T€),250,200",
    ],
)
def test_members_in_any_layout(text, tmp_path):
    member = from_csv(tmp_path, text).members[0]
    assert (member.id, member.start, member.terms[0].role) == ("ceo", date(2020, 4, 1), "chair")
    assert values(member.terms[0].facts) == {"base_salary": 250_000}


def test_a_columns_other_cells_settle_a_number(tmp_path):
    rows = "id\trole\tstart\tbase_salary\ncfo\tmember\t2020-01-01\t250.000\n"
    assert "line 2, column D: base_salary: '250.000' may mean" in refusal(from_csv, tmp_path, rows)
    inputs = from_csv(tmp_path, rows + "ceo\tchair\t2020-01-01\t1.200.000\n")
    assert values(inputs.members[0].terms[0].facts) == {"base_salary": 250_000}


def test_a_year_in_the_heading(tmp_path):
    inputs = from_csv(tmp_path, "id,role,start,sign_on 2021 (T€)\nceo,chair,2021-01-01,400")
    assert values(inputs.members[0].years[2021]) == {"sign_on": 400_000}


@pytest.mark.parametrize(
    "text",
    [
        "KPI,Member,2025\nroce,,30%\nroce,ceo,40%",
        "Member,Year,roce\n,2025,30%\nceo,2025,40%",
        "Year,Member,KPI,Value\n2025,,roce,30%\n2025,ceo,roce,40%",
    ],
)
def test_a_members_own_kpis(text, tmp_path):
    inputs = from_csv(tmp_path, kpis=text)
    assert company(inputs) == {2025: {"roce": Fraction("0.3")}}
    assert values(inputs.members[0].years[2025]) == {"roce": Fraction("0.4")}


@pytest.mark.parametrize(
    "text",
    [
        "Jahr;Ziel;Gewicht;Zielerreichung\n2025;A;60 %;120 %\n2025;B;40 %;80 %",
        "KPI,2025\nsti_goals.name,A\nsti_goals.weight,60%\nsti_goals.achievement,120%\n"
        "sti_goals.name,B\nsti_goals.weight,40%\nsti_goals.achievement,80%",
        "KPI,2025\nsti_goals[2].name,B\nsti_goals[1].name,A\nsti_goals 1 weight (%),60\n"
        "sti_goals.2.weight,40%\nsti_goals[1].achievement,120%\nsti_goals[2].achievement,80%",
    ],
)
def test_goal_lists(text, tmp_path):
    assert company(from_csv(tmp_path, BARE_MEMBER, text, MANZ))[2025]["sti_goals"] == (
        {"name": "A", "weight": Fraction("0.6"), "achievement": Fraction("1.2")},
        {"name": "B", "weight": Fraction("0.4"), "achievement": Fraction("0.8")},
    )


def test_a_goals_field_with_a_year_is_no_column_of_targets(tmp_path):
    text = "Jahr;sti_goals.name;sti_goals.weight;sti_goals.achievement\n2025;A;100 %;120 %"
    dated = "Mitglied;Ziel;Ziel 2025;Gewicht 2025;Zielerreichung 2025;Gewicht;Zielerreichung\n"
    found = company(from_csv(tmp_path, BARE_MEMBER, dated + ";;A;100 %;120 %", MANZ))
    assert found == company(from_csv(tmp_path, BARE_MEMBER, text, MANZ))


def test_plain_lists(tmp_path):
    text = "year,non_cash_gains\n2023,n/a\n2024,none\n2025,500\n2025,500\n2025,70"
    assert company(from_csv(tmp_path, BARE_MEMBER, text, AUMANN)) == {
        2024: {"non_cash_gains": ()},
        2025: {"non_cash_gains": (500, 500, 70)},
    }


def test_sick_leave_and_settings_in_a_workbook(workbook):
    absences = [["Mitglied", "Unfit from", "Unfit to", "Sick pay"]]
    absences += [["ceo", "01/02/2025", "2025-03-31", ("4.500", "@")]]
    inputs = workbook(MAX, Absences=absences, Settings=[["Setting", "Value"], ["Locale", "DE"]])
    (spell,) = inputs.members[0].unfit
    assert (spell.span.first, spell.sick_pay) == (date(2025, 2, 1), 4500)


def test_a_stored_number_is_not_read_by_the_locale(workbook):
    kpis = [["locale", "de"], ["Year", "profit_after_tax"], ["2025", (250.125, "General")]]
    assert company(workbook(KPIs=kpis)) == {2025: {"profit_after_tax": Fraction("250.125")}}


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        ([["Year", "roce"], ["2025", "0.375"]], "S!B2: roce is a percentage, and '0.375' has no %"),
        ([["Year", "roce"], ["2025", "#REF!"]], "S!B2: roce: '#REF!' is not a number"),
        ([["Year", "roce"], ["", "5%"]], "S!A2: 'year' is missing"),
        ([["Year", "roce", "rcoe"], ["2025", "", "5%"]], "S!C1: rational-2024 has no input 'rcoe'"),
        ([["Year", "roce"], ["2025", "5%", "6%"]], "S!C2: this value has no heading"),
        ([["Year", "roce"], ["2025", "5%"], ["FY25", "6%"]], "S!B3: 'roce' stands twice"),
        ([["KPI", "2025", "2025"], ["roce", "5%", "6%"]], "board.xlsx, S!B2"),
        ([["KPI", "2025", "Plan"], ["roce", "5%", "6%"]], "S!C1: this column holds values"),
        ([["KPI", "Unit", "2025"], ["profit_after_tax", "lakh", "5"]], "'lakh' is not a unit"),
        ([["KPI", "Unit", "2025"], ["profit_after_tax", "USD", "5"]], "given in USD"),
        ([["roce", "roce_target"], ["5%", "6%"]], "S!A1: whose values, or which year's?"),
        ([["Member", "Year", "sign_on"], ["", "2025", "5"]], "S!A2: 'id' is missing"),
        ([["Member", "Year", "sign_on"], ["coo", "2025", "5"]], "table of members has no 'coo'"),
        ([["Member", "Year", "fringe"], ["ceo", "2025", "5"]], "holds from a day on"),
        ([["Member", "From", "fringe"], ["ceo", "", "5"]], "S!B2: 'from' is missing"),
        (
            [["Member", "fringe (monthly)", "Name"], ["ceo", "5"]],
            "S!B1: the heading says 'monthly'",
        ),
        ([["Member", "Exit date"], ["ceo", "2025-06-30"]], "S!B2: 'reason' is missing"),
        ([["Member", "From", "Role"], ["cfo", "", "chair"]], "S!B2: 'from' is missing"),
        ([["Member", "fringe_b", "Name"], ["ceo", "5"]], "no input 'fringe_b'"),
        ([["roce", "5%"], ["Year", "roce_target"]], "S!A1: this value stands above the header"),
        ([[*HEADER, "from", "fringe"], ["CEO", "", "", "2025-07-01", "5"]], "Did you mean 'ceo'?"),
        ([HEADER, ["ceo", "chair", "2021-01-01"]], "S!A2: the member 'ceo' stands twice"),
        ([HEADER, ["coo", "chair", "45839"]], "S!C2: start: '45839' is not a date"),
    ],
)
def test_a_fault_names_its_sheet_and_cell(cells, words, workbook):
    assert words in refusal(workbook, S=cells)


def test_an_unquoted_comma_does_not_shift_the_columns(tmp_path):
    text = "id,role,start,base_salary,fringe\na,chair,2020-01-01,1,5,\nb,chair,2020-01-01,2,\n"
    assert "line 2, column F: this row has 6 cells" in refusal(from_csv, tmp_path, text)


def test_a_sheet_that_is_not_read_is_named(workbook):
    remark = [["Agreed in March"]]
    (warning,) = workbook(Minutes=remark, Notes=remark, **{"# Draft": remark}).warnings
    assert "board.xlsx, sheet Minutes: this sheet is not read" in str(warning)


def test_kpis_in_a_workbook_given_only_as_contracts_are_named(tmp_path):
    sheets = {"Members": MEMBERS, "KPIs": [["Year", "roce"], ["2025", "5%"]]}
    inputs = load_inputs(RATIONAL, save_workbook(tmp_path / "board.xlsx", sheets))
    assert company(inputs) == {}
    assert "give this file as the KPI file too" in str(inputs.warnings[0])


def test_terms_do_not_belong_in_the_kpi_file(tmp_path):
    assert "part of a contract" in refusal(from_csv, tmp_path, kpis="Member,fringe\nceo,5")


def test_another_plans_inputs_are_passed_over(tmp_path):
    text = "Year,roce,Gesamtleistung\n2025,5%,300"
    assert company(from_csv(tmp_path, kpis=text, other_plan=MANZ)) == {
        2025: {"roce": Fraction("0.05")}
    }


WORDS = "id|role|start|year|from|roce|fringe|value|unit|ceo|chair|2025|2020-01-01|5%|1,5|n/a|||#"


@given(st.lists(st.lists(st.sampled_from(WORDS.split("|")), max_size=5), max_size=5))
def test_any_table_is_read_or_refused_with_a_place(tmp_path_factory, rows):
    text = "\n".join(";".join(row) for row in rows)
    for files in ((text, None), (MEMBER, text)):
        try:
            assert from_csv(tmp_path_factory.getbasetemp(), *files).members
        except InputError as error:
            assert error.problems
            assert all(problem.place for problem in error.problems)
