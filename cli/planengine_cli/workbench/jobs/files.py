"""What was read from the files, and the documents to download."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal, TypeAlias

from planengine.company.explaining import review_company
from planengine.description.describe import describe
from planengine.document.html import to_fragment
from planengine.document.model import said
from planengine.layouts import description, inputs
from planengine.pay.input_review import review_inputs
from planengine.reports.report import annex_only, report_company
from planengine.reports.saving import content_of
from planengine.translation import cited, tr
from planengine_cli.workbench.jobs.loading import (
    company_loader,
    company_of,
    input_files,
    plan_at,
)
from planengine_cli.workbench.request import Request

DocumentKind: TypeAlias = Literal["report", "annex", "description"]


@dataclass(frozen=True)
class Download:
    content: bytes
    missing: tuple[str, ...] = ()


def as_read(request: Request) -> str:
    opened, year, members = request.opened, request.year, request.members
    if opened.is_company:
        result = review_company(company_loader(request), year, members)
    else:
        plan, readings = plan_at(request, opened.path), dict(request.readings)
        files, what_if = input_files(request, plan), dict(opened.what_if)
        result = review_inputs(
            plan, *files, year, members=members, readings=readings, what_if=what_if
        )
    return to_fragment(inputs.document(result, missing_first=True).sections, request.language)


def download(request: Request, kind: DocumentKind, name: Path, plan: Path) -> Download:
    """`name` says which kind of file it is to be. Nothing is written."""
    language = request.language
    if kind == "description":
        document = description.document(describe(plan_at(request, plan)))
        return Download(content_of(document, name, language))
    company = company_of(request)
    if kind == "annex":
        document = annex_only(company, request.year, request.members)
        return Download(content_of(document, name, language))
    result = report_company(company, request.year, members=request.members)
    missing = (tr("{}. {}", cited(x.what, ", ".join(x.members)), x.where) for x in result.missing)
    content = content_of(result._document, name, language, result._books.accounts)
    return Download(content, tuple(said(each, language) for each in missing))
