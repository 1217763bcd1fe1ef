"""Tables as finance departments keep them: headers in two rows, merged cells, marks and remarks."""

import zipfile
from datetime import date

import pytest
from quicktions import Fraction

from inputs.saving import company, values
from inputs.sheets import CEO, HEADER, MEMBER, load, runs, terms, warnings, workbook, year_2025
from pay.small_plans import plan_with
from planengine.algebra.calendar import NEVER
from support import inputs_of, refusal

CLEAN = {"salary": 600_000, "bonus": 200_000}
ROW = "ceo;chair;01.01.2020;600000;200000"
MEMBERS = [HEADER, [*CEO, "600000", "200000"], ["cfo", "member", "2020-01-01", "400000", "90000"]]
ADJUSTMENTS = ["id", "year", "component", "adjustment", "reason", "Note"]


@pytest.mark.parametrize(
    "text",
    [
        f"id;role;start;Fixed;Target\n;;;salary;bonus\n{ROW}",
        f"id;role;Vertrag;Vergütung;\n;;Beginn;Festvergütung;Zielbonus\n{ROW}",
        f";;;Festvergütung;Zielbonus\nid;role;start;€;€\n{ROW}",
        f";;;2025;\nid;role;start;salary;bonus\n{ROW}",
        f"id;role;start;salary;bonus\nMitglied;Funktion;Beginn;Festvergütung;Zielbonus\n{ROW}",
        f"id;role;start;Festvergütung¹;Zielbonus 2)\n{ROW}\n¹ ohne Nebenleistungen",
        f"Nr.;{MEMBER.replace(chr(10), chr(10) + '1;')}\n;Summe;;;600000;200000",
        f"id;role;start;salary;bonus;Gesamt\nceo¹{ROW[3:]};800000\nVorstand gesamt;;;1;2;3",
        "Position;ceo\nrole;chair\nstart;01.01.2020\nsalary;600000\nbonus;200000",
        f"id;role;start;salary;bonus;Erläuterungen\n{ROW};inkl. 20 T€ Zulage",
    ],
)
def test_members_under_an_ordinary_header(text, tmp_path):
    inputs = load(tmp_path, text)
    assert (inputs.members[0].id, terms(inputs), inputs.warnings) == ("ceo", CLEAN, ())


@pytest.mark.parametrize(
    "text",
    [
        "KPI;31.12.2024;31.12.2025\nebit;9;55\nebit_target;;50",
        "KPI;Anhang;2024A;2025A;Veränderung in %\nebit;12;9;55;511\nebit_target;;;50;",
        "KPI;Ist 2024;01.01.-31.12.2025*\nebit;9;55\nebit_target;;50",
        "Kennzahl;Geschäftsjahr;\n;2024;2025\nebit;9;55\nebit_target;;50",
        "Kennzahl;2024;2025;\n;Ist;Ist;Ziel\nebit;9;55;50",
        ";Ist;;Soll\nKennzahl;2024;2025;2025\nebit;9;55;50",
        "Jahr;EBIT;\n;Ist;Ziel\n31.12.2024;9;\n31.12.2025;55;50",
        "Kennzahlen\n;ebit;ebit_target\n2024;9;\n2025;55;50",
        "KPI;2024;2025\nebit;9;55\nKPI;2024;2025\nebit_target;;50",
    ],
)
def test_years_under_an_ordinary_header(text, tmp_path):
    expected = {2024: {"ebit": 9}, 2025: {"ebit": 55, "ebit_target": 50}}
    assert company(load(tmp_path, kpis=text)) == expected


def test_years_over_a_decision(tmp_path):
    text = ";;;2020;2021\nid;role;start;sign_on;sign_on\nceo;chair;01.01.2020;5;7"
    years = load(tmp_path, text).members[0].years
    assert (values(years[2020]), values(years[2021])) == ({"sign_on": 5}, {"sign_on": 7})


@pytest.mark.parametrize(
    ("kpis", "words"),
    [
        ("KPI;30.06.2025\nebit;5", "line 1, column B: '30.06.2025' is neither a fiscal year"),
        ("KPI;01.07.-31.12.2025\nebit;5", "neither a fiscal year"),
        ("KPI;2025;\n;Ist;Plan\nebit;5;6", "'2025 Plan' may be a target or a forecast"),
        ("KPI;Ziel 2025\nroce;5%", "no input roce_target"),
        ("KPI;2024\nebit;5\nKPI;2025\nroce;5%", "line 3, column B: a second table starts here"),
        ("year;KPI;value;value\n2025;ebit;5;6", "line 1, column D"),
        ("KPI;2025\nroce;5%\nebit (Dutzend);5", "'Dutzend' after ebit is not a unit"),
        ("KPI;Q4\nebit;5", "line 1, column B: 'Q4' is not a year"),
        ("Periode;ebit;roce\n2025;5;6%", "line 1, column A: the heading 'Periode' is not known"),
        ("KPI;2025\nUmsatz;5", "line 2, column A: acme has no input 'Umsatz'"),
        ("KPI;Mitgleid;2025\nebit;the ceo;5", "'Mitgleid' is not a year"),
    ],
)
def test_a_refusal_names_the_cell_and_the_cause(kpis, words, tmp_path):
    assert words in refusal(load, tmp_path, kpis=kpis)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("id;role;salary\nceo;chair;5", "line 1, column A: the heading 'start' is missing"),
        ("Person;role;start\nceo;chair;1.1.20", "column A: the heading 'Person' is not known"),
    ],
)
def test_a_table_of_members_that_lacks_a_heading(text, words, tmp_path):
    assert words in refusal(load, tmp_path, text)


def test_a_column_of_sentences_is_passed_over_with_a_warning(tmp_path):
    inputs = load(tmp_path, f"id;role;start;salary;bonus;Sonstiges\n{ROW};laut Vertrag vom März")
    assert terms(inputs) == CLEAN
    assert "line 1, column F: this column holds only words" in warnings(inputs)


def test_a_forecast_that_is_read_as_a_years_figures_gives_a_warning(tmp_path):
    assert "says 'Prognose'" in warnings(load(tmp_path, kpis=";Prognose\nKPI;2025\nebit;5"))


@pytest.mark.parametrize("end", ["31.12.9999", "9999-12-31", "12/31/2999", "unbefristet", "open"])
def test_a_contract_without_an_end(end, tmp_path):
    text = f"id;role;start;end;exit_date\nceo;chair;01.01.2020;{end};{end}"
    (member,) = load(tmp_path, text).members
    assert (member.end, member.exit) == (NEVER, None)


@pytest.mark.parametrize("end", ["tbd", "n/a", "k. A."])
def test_an_end_that_is_not_known_is_not_taken_for_no_end(end):
    plan = plan_with({"kind": "fringe", "amount": 1})
    contracts = f"members: [{{id: ceo, role: member, start: 2020-01-01, end: {end}}}]"
    assert f"'{end}'" in refusal(inputs_of, plan, contracts)


def test_a_merged_value_holds_for_each_year(tmp_path):
    sheet = [["KPI", "Member", "2024", "2025"], ["ebit", "", "5"], ["roce", "", "1%", "2%"]]
    inputs = load(tmp_path, kpis=workbook(tmp_path, {"S": sheet}, merged=["C2:D2", "A3:B3"]))
    assert year_2025(inputs) == {"ebit": 5, "roce": Fraction("0.02")}


def test_a_member_who_is_merged_over_a_change_is_one_member(tmp_path):
    sheet = [[*HEADER[:4], "from"], [*CEO, "600000"], ["", "", "", "660000", "2025-07-01"]]
    book = workbook(tmp_path, {"S": sheet}, merged=["A2:A3", "B2:B3", "C2:C3"])
    (member,) = load(tmp_path, book).members
    assert [(each.since, values(each.facts)["salary"]) for each in member.terms] == [
        (date(2020, 1, 1), 600_000),
        (date(2025, 7, 1), 660_000),
    ]


@pytest.mark.parametrize(("second", "total"), [("", -20_000), ("-5000", -25_000)])
def test_a_merged_adjustment_counts_once(second, total, tmp_path):
    rows = [["ceo", "2025", "sti", "-20000", "Sale", "a"], ["", "", "", second, "", "b"]]
    merged = [f"{column}2:{column}3" for column in ("ABCE" if second else "ABCDE")]
    book = workbook(tmp_path, {"M": MEMBERS, "A": [ADJUSTMENTS, *rows]}, merged=merged)
    assert sum(each.amount for each in load(tmp_path, book).members[0].adjustments) == total


def test_merged_periods_and_list_items_count_once(tmp_path):
    leave = [["id", "unpaid_from", "unpaid_to", "Note"], ["ceo", "2025-03-01", "2025-03-31", "a"]]
    sheets = {"M": MEMBERS, "L": [*leave, ["", "", "", "b"]]}
    book = workbook(tmp_path, sheets, merged=["A2:A3", "B2:B3", "C2:C3"])
    assert len(load(tmp_path, book).members[0].unpaid) == 1
    gains = [["year", "gains", "Note"], ["2025", "5", "a"], ["", "", "b"], ["", "5"]]
    book = workbook(tmp_path, {"S": gains}, merged=["A2:A4", "B2:B3"])
    assert year_2025(load(tmp_path, kpis=book)) == {"gains": (5, 5)}


@pytest.mark.parametrize(
    ("sheet", "span"),
    [
        ([ADJUSTMENTS, *([x, "2025", "sti", "-5", "Sale"] for x in ("ceo", "cfo"))], "D2:D3"),
        ([["id", "year", "sign_on"], ["ceo", "2024", "5"], ["ceo", "2025"]], "C2:C3"),
    ],
)
def test_one_event_merged_over_two_members_or_years_is_refused(sheet, span, tmp_path):
    book = workbook(tmp_path, {"M": MEMBERS, "S": sheet}, merged=[span])
    assert f"S!{span[:2]}: this merged cell" in refusal(load, tmp_path, book)


def test_raised_and_struck_text(tmp_path):
    def message(**changes):
        return refusal(load, tmp_path, workbook(tmp_path, {"S": MEMBERS}, **changes))

    marked = runs("600000", "1", vertAlign="superscript")
    assert "S!D2: salary: '600000¹' has a raised figure" in message(cells={"D2": marked})
    assert "S!D2: '600 500' is struck" in message(cells={"D2": runs("600 ", "500", strike=True)})
    assert "S!A3: 'cfo' is struck" in message(struck=["A3", "B3", "C3", "D3", "E3"])
    assert "S!E1: 'bonus' is struck" in message(struck=["E1"])
    heading = runs("salary", "1)", vertAlign="superscript")
    assert terms(load(tmp_path, workbook(tmp_path, {"S": MEMBERS}, cells={"D1": heading}))) == CLEAN


def test_a_workbook_with_unusual_part_names(tmp_path):
    usual, unusual = workbook(tmp_path, {"S": MEMBERS}), tmp_path / "unusual.xlsx"
    with zipfile.ZipFile(usual) as old, zipfile.ZipFile(unusual, "w") as new:
        for name in old.namelist():
            content = old.read(name).replace(b"xl/workbook.xml", b"xl/book2.xml")
            new.writestr(name.replace("workbook", "book2").title().replace("/", "\\"), content)
    assert terms(load(tmp_path, unusual)) == CLEAN


@pytest.mark.parametrize(("part", "words"), [("mimetype", ".ods"), ("xl/workbook.bin", ".xlsb")])
def test_other_kinds_of_workbook_are_named(part, words, tmp_path):
    with zipfile.ZipFile(tmp_path / "book.xlsx", "w") as archive:
        archive.writestr(part, "")
    assert words in refusal(load, tmp_path, tmp_path / "book.xlsx")


@pytest.mark.parametrize("encoding", ["mac_roman", "cp850", "cp437", "cp1252"])
@pytest.mark.parametrize("name", ["Vorstand für Überseegeschäft", "Löhne", "Großkunden", "Ämter"])
def test_code_pages(encoding, name, tmp_path):
    (tmp_path / "c.csv").write_bytes(f"id;name;role;start\na;{name};chair;1.1.20".encode(encoding))
    inputs = load(tmp_path, tmp_path / "c.csv")
    assert inputs.members[0].name == name
    assert ("code page" in warnings(inputs)) == (encoding != "cp1252")


@pytest.mark.parametrize(
    "last",
    [["Summe", "", "", "-28000"], ["", "", "Total", "-28000"], ["ceo", "Summe 2025", "", "-28000"]],
)
def test_a_row_of_totals_is_no_adjustment(last, tmp_path):
    rows = [["ceo", "2025", "sti", amount, "Sale"] for amount in ("-20000", "-8000")]
    inputs = load(tmp_path, workbook(tmp_path, {"M": MEMBERS, "A": [ADJUSTMENTS, *rows, last]}))
    assert [each.amount for each in inputs.members[0].adjustments] == [-20_000, -8_000]
    assert inputs.warnings == ()


def test_a_copied_sheet_and_a_total_that_looks_like_an_entry_give_warnings(tmp_path):
    rows = [["ceo", "2025", "sti", amount, "Sale"] for amount in ("-20000", "-8000", "-28000")]
    book = workbook(tmp_path, {"M": MEMBERS, "A": [ADJUSTMENTS, *rows]})
    assert "-28,000.00, is the sum of the others" in warnings(load(tmp_path, book))
    sheet = [ADJUSTMENTS, rows[0]]
    book = workbook(tmp_path, {"M": MEMBERS, "A": sheet, "A (alt)": sheet})
    assert "A (alt)!D2: the same entry stands at A!D2" in warnings(load(tmp_path, book))
