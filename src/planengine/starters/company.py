"""A company's folder to start from: a small made-up one, or a blank one around a plan."""

from io import BytesIO
from pathlib import Path
from string import Template

from xlsxwriter import Workbook

from planengine import shipped
from planengine.language.plan import Plan
from planengine.pay.run import check_year
from planengine.starters.blank_workbook import blank_workbook
from planengine.starters.needs import find_needs
from planengine.starters.reported_sheet import ReportedRow, write_reported_sheet
from planengine.starters.sheet_texts import KPIS
from planengine.starters.starter import STARTER_YEAR, starter_files
from planengine.translation import Language, Text, say

_TEMPLATES = Path(__file__).parent / "first_company"
_FIGURES = "figures.xlsx"
_MADE_UP_KPIS = [
    ("ebit", 55_000_000, "#,##0"),
    ("ebit_target", 50_000_000, "#,##0"),
    ("roce", 0.115, "0.0%"),
]
_MADE_UP_FIGURES: list[ReportedRow] = [
    ("ceo", 2025, "fringe", 31_000),
    ("ceo", 2025, "long_term", 410_000),
    ("ceo", 2025, "service_cost", 180_000),
    ("ceo", 2025, "present_value", 690_000),
    ("cfo", 2025, "fringe", 18_500),
    ("cfo", 2025, "service_cost", 90_000),
    ("cfo", 2025, "present_value", 90_000),
    ("ceo", 2024, "total", 1_090_000),
    ("ceo", 2023, "total", 1_120_000),
    ("ceo", 2022, "total", 1_015_000),
]


def first_company(language: Language) -> dict[str, bytes]:
    """It runs as it is, and its report lacks only the company's own words."""
    files = {name: content for name, content in starter_files().items() if name != "kpis.yaml"}
    settings = {
        "company": "Example AG",
        "plan": "plan.yaml",
        "contracts": "contracts.yaml",
        "start": "2022-01-01",
        "off": "",
    }
    return (
        files | _common(language, STARTER_YEAR, settings) | {_FIGURES: _made_up_workbook(language)}
    )


def blank_company(plan: Plan, plan_name: str, year: int, language: Language) -> dict[str, bytes]:
    """`plan_name` is how company.yaml names the plan: its id, or its file as seen from there."""
    check_year(year)
    settings = {
        "company": _quoted(plan.company),
        "plan": _quoted(plan_name),
        "contracts": _FIGURES,
        "start": plan.calendar.span(year).first.isoformat(),
        "off": "# ",
    }
    workbook = blank_workbook(find_needs(plan, year), language, with_reported_figures=True)
    return _common(language, year, settings) | {_FIGURES: workbook}


def _common(language: Language, year: int, settings: dict[str, str]) -> dict[str, bytes]:
    template = Template((_TEMPLATES / f"company.{language}.yaml").read_text(encoding="utf-8"))
    files = {"company.yaml": template.substitute(settings, year=year).encode()}
    for name in ("supervisory-plan.yaml", "supervisory.yaml", "comparison.yaml"):
        files[name] = (_TEMPLATES / name).read_bytes()
    for name in ("company", "comparison", "plan", "contracts"):
        schema = f"{name}.schema.json"
        files[f"schemas/{schema}"] = (shipped.SCHEMAS / schema).read_bytes()
    return files


def _quoted(text: str) -> str:
    return "'" + " ".join(text.split()).replace("'", "''") + "'"


def _made_up_workbook(language: Language) -> bytes:
    content = BytesIO()
    with Workbook(content, {"in_memory": True}) as book:
        sheet = book.add_worksheet(say(KPIS, language))
        bold = book.add_format({"bold": True})
        sheet.set_column(0, 4, 18)
        sheet.write_row(0, 0, [say(Text("KPI", "Kennzahl"), language), STARTER_YEAR], bold)
        for row, (name, value, shown_as) in enumerate(_MADE_UP_KPIS, 1):
            sheet.write_string(row, 0, name)
            sheet.write_number(row, 1, value, book.add_format({"num_format": shown_as}))
        write_reported_sheet(book, language, _MADE_UP_FIGURES)
    return content.getvalue()
