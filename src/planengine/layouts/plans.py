"""The list of shipped plans and companies."""

from collections.abc import Iterator, Mapping, Sequence

from planengine.document.model import (
    Column,
    Document,
    Row,
    Section,
    Table,
)
from planengine.language.plan import Plan
from planengine.pay.results import FORMAT, as_json
from planengine.translation import Language, tr

_FIELDS = ("id", "company", "title", "excerpt")
_COLUMNS = [Column(tr("Id")), Column(tr("Company")), Column(tr("Document"))]


def document(plans: Sequence[Plan], companies: Mapping[str, str]) -> Document:
    sections = []
    for title, is_excerpt in ((tr("Complete plans"), False), (tr("Excerpts"), True)):
        rows = [Row([x.id, x.company, x.title]) for x in plans if x.is_excerpt == is_excerpt]
        sections.append(Section(title, [Table(_COLUMNS, rows)]))
    rows = [Row([id_, name]) for id_, name in companies.items()]
    sections.append(Section(tr("Companies"), [Table(_COLUMNS[:2], rows)]))
    how = tr("To edit one, copy it: planengine plans rational-2024 > my-plan.yaml")
    return Document("planengine", tr("The shipped plans"), how, sections, is_numbered=False)


def records(plans: Sequence[Plan]) -> Iterator[Sequence[object]]:
    yield _FIELDS
    yield from map(_fields, plans)


def data(
    plans: Sequence[Plan], companies: Mapping[str, str], language: Language
) -> dict[str, object]:
    rows = [dict(zip(_FIELDS, _fields(each), strict=True)) for each in plans]
    named = [{"id": id_, "company": name} for id_, name in companies.items()]
    return {"format": FORMAT, "plans": as_json(rows, language), "companies": named}


def _fields(plan: Plan) -> Sequence[object]:
    return plan.id, plan.company, plan.title, plan.is_excerpt
