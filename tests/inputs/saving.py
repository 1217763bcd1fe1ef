"""Saves YAML inputs again as a user would keep them: in a workbook, in CSV files or as JSON."""

import csv
import io
import re
from collections import defaultdict
from datetime import date
from decimal import Decimal

import openpyxl
from ruamel.yaml import YAML

from planengine import load_inputs, load_plan, shipped

RATIONAL = load_plan("rational-2024")
MEMBER = "id,role,start,base_salary\nceo,chair,2020-01-01,100\n"
CLAWBACK_COLUMNS = {"amount": "clawback", "date": "decided_on"}
EXIT_COLUMNS = {"date": "exit_date", "reason": "exit_reason"}


def as_text(source):
    """YAML with every value left as it was typed."""
    return YAML(typ="base").load(source)


def example_data(plan_id):
    folder = shipped.example_folder(plan_id)
    contracts, kpis = (as_text(folder / f"{name}.yaml") for name in ("contracts", "kpis"))
    for member in contracts["members"]:
        member["name"] = member["name"]["en"]  # a table holds one language
    return contracts, kpis, folder / kpis["prices"] if "prices" in kpis else None


def flat(values):
    """Lists become numbered headings."""
    cells = {}
    for name, value in values.items():
        for number, item in enumerate(value, 1) if isinstance(value, list) else ():
            fields = item if isinstance(item, dict) else {"": item}
            cells |= {f"{name}[{number}].{key}".rstrip("."): x for key, x in fields.items()}
        if not isinstance(value, list):
            cells[name] = value
    return cells


def renamed(values, names):
    return {names.get(key, key): value for key, value in values.items()}


def contract_rows(contracts):
    """By sheet: each row as a mapping of heading to value."""
    sheets = defaultdict(list)
    for member in contracts["members"]:
        who = {"id": member["id"]}
        own = {key: value for key, value in member.items() if isinstance(value, str)}
        sheets["Members"].append(own | flat(member.get("terms", {})))
        sheets["Changes"] += [who | flat(change) for change in member.get("changes", [])]
        if "exit" in member:
            sheets["Exits"].append(who | renamed(member["exit"], EXIT_COLUMNS))
        for kind in ("unpaid", "unfit"):
            names = {"from": f"{kind}_from", "to": f"{kind}_to"}
            sheets["Absences"] += [who | renamed(each, names) for each in member.get(kind, [])]
        for year, given in member.get("years", {}).items():
            values, when = dict(given), who | {"year": year}
            for each in values.pop("adjustments", []):
                sheets["Adjustments"].append(when | renamed(each, {"amount": "adjustment"}))
            for each in values.pop("clawbacks", []):
                sheets["Clawbacks"].append(when | renamed(each, CLAWBACK_COLUMNS))
            sheets["Decisions"].append(when | flat(values))
    return {name: rows for name, rows in sheets.items() if rows}


def kpi_rows(kpis):
    rows = [{"year": year} | flat(values) for year, values in kpis.get("years", {}).items()]
    for who, years in kpis.get("members", {}).items():
        rows += [{"year": year, "id": who} | flat(values) for year, values in years.items()]
    return rows


def grid(rows):
    headings = list(dict.fromkeys(heading for row in rows for heading in row))
    return [headings, *([row.get(heading, "") for heading in headings] for row in rows)]


def typed(text):
    """What Excel makes of a value, and the cell's format."""
    if re.fullmatch(r"\d{4}-\d\d-\d\d", text):
        return date.fromisoformat(text), "dd.mm.yyyy"
    if re.fullmatch(r"-?[\d_.]+%", text):
        return float(text[:-1]) / 100, "0.0%"
    if re.fullmatch(r"-?\d[\d_]*\.?\d*", text):
        return float(text), "General"
    return {"true": True, "false": False}.get(text, text or None), "General"


def shown(text, locale):
    """A value as Excel writes it to a CSV file."""
    value, _ = typed(text)
    if isinstance(value, date):
        return f"{value:%d.%m.%Y}" if locale == "de" else f"{value.month}/{value.day}/{value.year}"
    if isinstance(value, bool):
        return {"de": ["FALSCH", "WAHR"], "en": ["FALSE", "TRUE"]}[locale][value]
    if isinstance(value, float) and not re.fullmatch(r"20\d\d", text):
        digits = f"{Decimal(text.rstrip('%')):,}" + "%" * text.endswith("%")
        return digits.translate(str.maketrans(",.", ".,")) if locale == "de" else digits
    return text


def save_csv(path, cells, locale):
    text = io.StringIO()
    writer = csv.writer(text, delimiter=";" if locale == "de" else ",")
    writer.writerows([shown(cell, locale) for cell in row] for row in cells)
    path.write_bytes(text.getvalue().encode("cp1252" if locale == "de" else "utf-8-sig"))
    return path


def save_workbook(path, sheets):
    """A cell is text for Excel to make sense of, or a (value, format) pair."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, cells in sheets.items():
        sheet = book.create_sheet(name)
        for row, values in enumerate(cells, 1):
            for column, given in enumerate(values, 1):
                cell = sheet.cell(row, column)
                cell.value, cell.number_format = typed(given) if isinstance(given, str) else given
    book.save(path)
    return path


def as_workbook(path, contracts, kpis, prices=None):
    sheets = {name: grid(rows) for name, rows in contract_rows(contracts).items()}
    sheets["KPIs"] = grid(kpi_rows(kpis))
    if prices:
        sheets["Prices"] = list(csv.reader(prices.read_text("utf-8").splitlines()))
    return save_workbook(path, sheets)


def as_csv_files(folder, contracts, kpis, prices, locale):
    rows = [row for each in contract_rows(contracts).values() for row in each]
    across = [list(column) for column in zip(*grid(kpi_rows(kpis)), strict=True)]
    if prices:
        quotes = list(csv.reader(prices.read_text("utf-8").splitlines()))
        across.insert(0, ["prices", save_csv(folder / "prices.csv", quotes, locale).name])
    return (
        save_csv(folder / "contracts.csv", grid(rows), locale),
        save_csv(folder / "kpis.csv", across, locale),
    )


def from_csv(folder, contracts=MEMBER, kpis=None, plan=RATIONAL, **options):
    (folder / "contracts.csv").write_text(contracts, encoding="utf-8")
    if kpis is not None:
        (folder / "kpis.csv").write_text(kpis, encoding="utf-8")
    kpi_file = None if kpis is None else folder / "kpis.csv"
    return load_inputs(plan, folder / "contracts.csv", kpi_file, **options)


def values(facts):
    return {name: fact.value for name, fact in facts.items()}


def company(inputs):
    return {year: values(facts) for year, facts in inputs.company.items() if facts}
