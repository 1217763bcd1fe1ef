"""Helpers for tests: a company from plain data, and its report as rows of text."""

import json
from copy import deepcopy

from planengine import load_company, report_company
from planengine.document.model import Paragraph, Table, say

MONEY = {"type": "money", "default": 0}
SALARY = {"kind": "salary", "amount": "salary", "prorate": True}
BONUS = {"kind": "short_term", "target": "bonus", "amount": "target * factor", "prorate": True}


def lti(years, **more):
    """It pays its target times the factor of its last year."""
    amount = {"target": "lti", "amount": "target * factor[final_year]", "prorate": True}
    return {"kind": "long_term", "period": f"{years} years", **amount, **more}


def plan(id_, components=None, **more):
    return {
        "format": 1,
        "id": id_,
        "company": "Acme AG",
        "currency": "EUR",
        "contract": {"salary": MONEY, "bonus": MONEY, "lti": MONEY},
        "kpis": {"factor": {"type": "percent"}},
        "components": {"salary": SALARY, **(components or {})},
        **more,
    }


def fees(components, id_="fees", **more):
    head = {"format": 1, "id": id_, "company": "Acme AG", "currency": "EUR", "body": "supervisory"}
    return {**head, "roles": ["chair", "deputy", "member"], "components": components, **more}


def member(id_="ceo", start="2023-01-01", terms=None, **more):
    terms = {"salary": 600_000, "bonus": 200_000, "lti": 300_000} if terms is None else terms
    return {
        "id": id_,
        "name": id_.upper(),
        "role": "member",
        "start": start,
        "terms": terms,
        **more,
    }


def write_company(
    folder, plans, contracts=None, factors=None, reported=None, board=None, **settings
):
    """`plans` are pairs of a plan and its first day. Each year's factor is 100% unless given."""

    def write(name, content):
        (folder / name).write_text(json.dumps(content, indent=1), encoding="utf-8")
        return name

    def listed(pairs):
        return [
            {"plan": write(f"{each['id']}.yaml", each)} | ({"from": since} if since else {})
            for each, since in pairs
        ]

    years = dict.fromkeys(range(2020, 2031), "100%") | (factors or {})
    kpis = {"years": {year: {"factor": each} for year, each in years.items() if each}}
    management = {
        "plans": listed(plans),
        "contracts": write("contracts.yaml", {"members": contracts or [member()]}),
        "kpis": write("kpis.yaml", kpis),
    }
    company = {"format": 1, "company": "Acme AG", "first_year": 2023, **deepcopy(settings)}
    company["management"] = management | (board or {})
    if "supervisory" in company:
        pairs, members = company["supervisory"]
        company["supervisory"] = {"plans": listed(pairs), "contracts": write("seats.yaml", members)}
    if reported:
        company["reported"] = (
            reported if isinstance(reported, str) else write("reported.yaml", reported)
        )
    write("company.yaml", company)
    return folder


def company_of(folder, *args, **options):
    return load_company(write_company(folder, *args, **options))


def by_id(members):
    return {each.id: each for each in members}


def rows_of(reported):
    """A member's rows in a report, as amounts by label."""
    return {", ".join(filter(None, [x.label, x.payer])): x.amount for x in reported.rows}


class Page:
    def __init__(self, company, year, language="en", **options):
        self.result = report_company(company, year, **options)
        self.sections, self.language = self.result._document.sections, language

    def blocks(self, title, kind):
        """Of the first section whose title holds these words."""
        section = next(each for each in self.sections if title in say(each.title, "en"))
        return [block for block in section.blocks if isinstance(block, kind)]

    def rows(self, title):
        rows = (row for table in self.blocks(title, Table) for row in table.rows)
        return [[say(cell.content, self.language) for cell in row.full_cells] for row in rows]

    def text(self, title):
        notes = [x for table in self.blocks(title, Table) for x in (table.caption, *table.notes)]
        paragraphs = [each.text for each in self.blocks(title, Paragraph)]
        return " ".join(say(each, self.language) for each in paragraphs + notes)
