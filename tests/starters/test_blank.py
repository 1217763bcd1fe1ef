import re
from io import BytesIO

import openpyxl
import pytest

from inputs.saving import as_text, example_data, typed
from planengine import load_inputs, load_plan, run
from planengine.inputs.tables.headings import Vocabulary
from planengine.starters.blank import blank_inputs
from planengine.starters.needs import find_needs
from support import PLANS, example, inputs_of, plan_of

AWKWARD = plan_of("""
    contract:
      pay: {type: money, label: "=HYPERLINK(1)\\nlocale: x"}
      one: {type: money, label: Bonus}
      two: {type: money, label: Bonus}
      unused: {type: money}
    kpis:
      actual: {type: money}
      restated: {type: money}
      paid_on: {type: date}
      rate: {type: percent}
    readings:
      figure: {question: Which, choices: {first: As first., last: As restated.}, default: first}
    components:
      salary: {kind: salary, amount: pay + one + two}
      bonus:
        kind: short_term
        amount: if(figure = 'first', actual, restated[year + 1])
      other: {kind: short_term, amount: "pay * rate[year_of(paid_on)]"}
""")


def years_by_name(plan):
    return {need.input.name: need.years for need in find_needs(plan, 2025).all if need.years}


def test_the_years_that_a_three_year_plan_needs():
    needed = years_by_name(load_plan("rational-2024"))
    assert needed["profit_after_tax"] == needed["roce_target"] == (2025,)
    assert needed["roce"] == (2025, 2026, 2027)
    assert needed["non_financial_achievement"] == (2027,)


def test_every_reading_counts_and_unused_inputs_do_not():
    assert years_by_name(AWKWARD) == {
        "actual": (2025,),
        "restated": (2026,),
        "paid_on": (2025,),
        "rate": (2025,),
    }
    assert "unused" not in [need.input.name for need in find_needs(AWKWARD, 2025).all]


def test_prices_are_asked_for_only_where_a_rule_takes_them():
    asking = [plan_id for plan_id in PLANS if find_needs(load_plan(plan_id), 2025).prices]
    assert asking == ["aumann-2021", "max-automation"]


def first_member(plan_id):
    """The example's first member, who has no changes, and what the example awards them."""
    contracts, kpis, prices = example_data(plan_id)
    plan, inputs, year = example(plan_id)
    wanted = run(plan, inputs, year).members[0].components
    return plan, year, contracts["members"][0], kpis["years"], prices, wanted


def fill(blank, given):
    """Only what the form asks for."""
    if isinstance(blank, dict):
        return {key: fill(value, (given or {}).get(key)) for key, value in blank.items()}
    if isinstance(blank, list) and given:
        return [fill(blank[0], item) for item in given]
    return given or blank


@pytest.mark.parametrize("language", ["en", "de"])
@pytest.mark.parametrize("plan_id", PLANS)
def test_the_yaml_files_run_once_filled_in(plan_id, language):
    plan, year, member, years, prices, wanted = first_member(plan_id)
    files = blank_inputs(plan, year, language=language)
    contracts = fill(as_text(files["contracts.yaml"]), {"members": [member]})
    kpis = fill(as_text(files["kpis.yaml"]), {"years": years, "prices": "prices.csv"})
    inputs = inputs_of(plan, repr(contracts), repr(kpis), prices and prices.read_text("utf-8"))
    assert run(plan, inputs, year).members[0].components == wanted


def enter(cell, text):
    if text:
        cell.value, form = typed(text)
        assert ("%" in form) == ("%" in cell.number_format) or not cell.has_style
        cell.number_format = form


def fill_workbook(book, plan, member, years):
    for sheet in book:
        headings = [str(cell.value) for cell in sheet[1]]
        words = Vocabulary(plan).for_sheet(sheet.title, headings)
        columns = [words.column(heading) for heading in headings]
        if columns[0] and columns[0].key == "kpi":
            for row in sheet.iter_rows(min_row=2):
                for heading, cell in zip(headings[3:-1], row[3:], strict=False):
                    if cell.fill.fgColor.rgb == "FFFFF9E5":  # yellow
                        name = words.column(row[0].value).input.name
                        enter(cell, years.get(heading, {}).get(name))
        elif all(columns) and (sheet["A2"].value or sheet["B2"].value):
            rows = list(entries(sheet, columns, member, years))
            for number, values in enumerate(rows, 2):
                for at, column in enumerate(columns, 1):
                    key = column.key or column.field or column.input.name
                    enter(sheet.cell(number, at), values.get(key))


def entries(sheet, columns, member, years):
    if columns[1].key == "name":
        yield member | member["terms"]
        return
    last = columns[-1].input
    for year in [str(cell.value) for cell in sheet["B"][1:]]:
        if not last.type.many:
            yield {"id": member["id"], "year": year} | member.get("years", {}).get(year, {})
        for item in years.get(year, {}).get(last.name, []) if last.type.many else ():
            yield {"year": year} | (item if last.fields else {last.name: item})


@pytest.mark.parametrize("language", ["en", "de"])
@pytest.mark.parametrize("plan_id", PLANS)
def test_the_workbook_runs_once_filled_in(plan_id, language, tmp_path):
    plan, year, member, years, prices, wanted = first_member(plan_id)
    (content,) = blank_inputs(plan, year, format="xlsx", language=language).values()
    book, path = openpyxl.load_workbook(BytesIO(content)), tmp_path / "inputs.xlsx"
    fill_workbook(book, plan, member, years)
    if prices:
        book.worksheets[-2]["B3"] = str(prices)
    book.save(path)
    result = run(plan, load_inputs(plan, path, path), year)
    assert result.members[0].components == wanted
    assert result.grounds.warnings == ()


def test_the_workbook_has_labels_units_and_drop_downs():
    files = blank_inputs(load_plan("rational-2024"), 2025, format="xlsx", language="de")
    book = openpyxl.load_workbook(BytesIO(files["inputs.xlsx"]))
    members = book["Mitglieder"]
    assert members["F1"].value == "Festes Jahresgehalt (EUR)"
    choices = {str(x.sqref): x.formula1 for x in members.data_validations.dataValidation}
    assert (choices["C2:C201"], choices["K2:K201"]) == ('"chair,member"', '"ja,nein"')
    assert [cell.value for cell in book["Kennzahlen"][1]][3:-1] == [2025, 2026, 2027]


def test_a_plans_labels_stay_text_and_never_confuse_two_inputs():
    files = blank_inputs(AWKWARD, 2025, format="xlsx")
    headings = openpyxl.load_workbook(BytesIO(files["inputs.xlsx"]))["Members"][1][5:]
    assert [cell.data_type for cell in headings] == ["s"] * 3
    assert [cell.value for cell in headings[1:]] == ["one (EUR)", "two (EUR)"]
    assert as_text(blank_inputs(AWKWARD, 2025)["contracts.yaml"]).keys() == {"format", "members"}


def test_the_commented_entries_work_once_the_marks_are_removed():
    plan = load_plan("max-automation")
    text = blank_inputs(plan, 2025)["contracts.yaml"].decode().replace("# Where it", "## Where it")
    text = re.sub(r"(?m)^    # ", "    ", text)
    for key, value in {"start": "2020-01-01", "date": "2026-01-31", "reason": "death"}.items():
        text = text.replace(f" {key}: ", f" {key}: {value} ")
    (member,) = inputs_of(plan, text).members
    assert (len(member.terms), len(member.unpaid), len(member.unfit)) == (2, 1, 1)
    assert member.exit.reason == "death"
