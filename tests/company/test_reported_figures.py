"""Reported figures from YAML, CSV and workbooks."""

import openpyxl
import pytest

from companies import company_of, plan
from support import cli, refusal

HEADER = "Member,Year,Kind,Amount,Payer,Note\n"


def read(folder, content, name="reported.csv"):
    if isinstance(content, str):
        (folder / name).write_text(content, encoding="utf-8")
    company = company_of(
        folder,
        [(plan("acme"), "2020-01-01")],
        reported=name if isinstance(content, str | None) else content,
    )
    return [(x.kind, x.value, x.payer) for x in company.reported.all]


def test_a_german_table_with_labels_and_a_unit(tmp_path):
    table = (
        "Berichtete Werte\n# Stand März\nMitglied;Jahr;Art;Betrag (T€);Gezahlt von\n"
        "ceo;2023;Nebenleistungen;31,5;\nceo;2023;Festgehalt;1.200,25;Tochter GmbH\n"
        "ceo;2023;Gehaltene Aktien;2000;\nceo;2023;Versorgungsaufwand;;\n"
    )
    expected = [
        ("fringe", 31_500, ""),
        ("salary", 1_200_250, "Tochter GmbH"),
        ("shares_held", 2_000, ""),
    ]
    assert read(tmp_path, table) == expected


def test_a_workbook_holds_them_beside_the_kpis_and_a_trace_names_the_cell(tmp_path):
    book = openpyxl.Workbook()
    for row in (["KPI", 2023], ["factor", "100%"]):
        book.active.append(row)
    sheet = book.create_sheet("Berichtete Werte")
    for row in (["Mitglied", "Jahr", "Art", "Betrag"], ["ceo", 2023, "fringe", 1234.56]):
        sheet.append(row)
    book.save(tmp_path / "figures.xlsx")
    company = company_of(
        tmp_path,
        [(plan("acme"), "2020-01-01")],
        reported="figures.xlsx",
        board={"kpis": "figures.xlsx"},
    )
    assert company.systems[0].inputs.warnings == ()
    (working,) = cli("explain", tmp_path, "reported", "--year", 2023, "--format", "json").json[
        "workings"
    ]
    assert (working["amount"], working["status"]) == ("1234.56", "reported")
    assert working["steps"][0]["source"] == "reported: figures.xlsx, Berichtete Werte!D2"


def test_a_figure_that_nothing_shows_is_warned_of(tmp_path):
    figures = {"members": {"ceo": {2023: {"fair_value": 1, "shares_held": 1}}}}
    company = company_of(tmp_path, [(plan("acme"), "2020-01-01")], reported=figures)
    assert [x.message for x in company.warnings] == [
        "fair_value has no effect",
        "shares_held has no effect",
    ]


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (HEADER + "cfo,2023,fringe,1,,", "no member 'cfo'"),
        (HEADER + "ceo,2023,frinje,1,,", "Did you mean 'fringe'?"),
        (HEADER + "ceo,,fringe,1,,", "'year' is missing"),
        (HEADER + ",2023,fringe,1,,", "it is unclear whose 'fringe' this is"),
        (HEADER + "ceo,2023,unnamed,1,,", "is not one member's"),
        (HEADER + "ceo,2023,fringe,-1,,", "cannot be negative"),
        (HEADER + "ceo,2023,fringe,0.001,,", "fraction of a cent"),
        (HEADER + "ceo,2023,fringe,1 USD,,", "USD"),
        (HEADER + "ceo,2023,change,3.5,,", "has no % sign"),
        (HEADER + "ceo,2023,total,1,Other AG,", "'payer' does not go with kind: total"),
        (HEADER + "ceo,2023,fringe,1,,\nceo,2023,fringe,2,,", "stands twice"),
        (HEADER + "ceo,2023,fringe,31,,in T€", "'T€' is not applied"),
        ("# All in thousands of EUR\n" + HEADER + "ceo,2023,fringe,31,,", "is not applied"),
        ("Pay in T€\n" + HEADER + "ceo,2023,fringe,31,,", "is not applied"),
        (HEADER + "ceo,2022,fringe,1,,", "ceo did not serve in 2022"),
        (HEADER + "ceo,2023,group_mandates,1,,", "not for a member of this board"),
        ("Member,Year,Kind,Amount,Part\nceo,2023,fringe,1,after_office", "no such part of 2023"),
        ("Member,Kind,Amount\nceo,fringe,1", "the column 'Year' is missing"),
    ],
)
def test_a_faulty_table_is_refused_with_its_place(tmp_path, table, message):
    found = refusal(read, tmp_path, table)
    assert message in found
    assert "reported.csv" in found


@pytest.mark.parametrize(
    ("figures", "message"),
    [
        ({"benefits": 1}, "unknown key 'benefits'"),
        ({"fringe": "250.000"}, "250.000"),
        ({"fringe": {"payer": "Other AG"}}, "'amount' is missing"),
        ({"long_term": {"amount": 1, "award_year": 2024}}, "lies after the year"),
        ({"fair_value": {"amount": 1, "component": "lti"}}, "no component 'lti'"),
        ({"fair_value": 1, "fair_value_of_target": "1%"}, "stands twice"),
    ],
)
def test_faulty_yaml_is_refused_with_its_place(tmp_path, figures, message):
    found = refusal(read, tmp_path, {"members": {"ceo": {2023: figures}}})
    assert message in found
    assert "reported.yaml:" in found
