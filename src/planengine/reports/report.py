"""The remuneration report, as a page, a Word file or a workbook."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import get_args

from planengine import shipped
from planengine.document import words
from planengine.document.model import Document, Section
from planengine.errors import refuse, suggest
from planengine.inputs.model import Inputs
from planengine.language.plan import Plan
from planengine.pay.basis import Basis
from planengine.pay.results import Grounds, Result, grounds_of
from planengine.reports.accounts import Accounts, Granted
from planengine.reports.five_years import Benchmarks, load_benchmarks
from planengine.reports.saving import check_target, is_workbook, save
from planengine.reports.sections import (
    calculation,
    clawback,
    criteria,
    five_years,
    gaps,
    granted,
    grounds,
    leaving,
    maximum,
    ranges,
    shares,
    summary,
)
from planengine.translation import Language, joined, tr

_MADE_UP = tr("An example with made-up figures")


@dataclass(frozen=True, kw_only=True)
class ReportResult(Result):
    plan: str
    year: int
    file: str
    grounds: Grounds


def report(
    plan: Plan,
    inputs: Inputs,
    year: int,
    out: str | Path,
    *,
    language: Language = "en",
    granted: Granted = "earned",
    comparison: str | Path | None = None,
    members: Collection[str] = (),
    readings: Mapping[str, str] | None = None,
) -> ReportResult:
    """Write the report for `year`: a page, a Word file or a workbook, as `out` ends.

    `granted` says when pay counts as granted and owed: once it is "earned", or once it is "paid".
    `comparison` names a file with the earnings and employees' pay of the last five years.
    """
    path = Path(out)
    check_target(path, [plan.tree.place.file, *inputs.files, *filter(None, [comparison])])
    _check_choice("language", language, get_args(Language))
    _check_choice("granted", granted, get_args(Granted))
    benchmarks = load_benchmarks(Path(comparison), plan.currency) if comparison else Benchmarks()
    accounts = Accounts(Basis(plan, inputs, readings or {}, tracing=True), year, granted, members)
    # A workbook has the calculation as formulas.
    appendices = [] if is_workbook(path) else [calculation.section(accounts)]
    save(document(accounts, benchmarks, *appendices), path, language, accounts)
    return ReportResult(plan=plan.id, year=year, file=str(path), grounds=grounds_of(accounts.basis))


def document(accounts: Accounts, benchmarks: Benchmarks, *appendices: Section) -> Document:
    plan = accounts.plan
    examples = shipped.example_folder(plan.id)
    is_example = any(Path(file).parent == examples for file in accounts.basis.inputs.files)
    sections = [
        summary.section(accounts),
        granted.section(accounts),
        ranges.section(accounts),
        criteria.section(accounts),
        shares.section(accounts),
        clawback.section(accounts),
        maximum.section(accounts),
        leaving.section(accounts),
        five_years.section(accounts, benchmarks),
        gaps.section(accounts, benchmarks),
        grounds.section(accounts.basis),
        *appendices,
    ]
    return Document(
        plan.company,
        tr("Remuneration report {}", accounts.year),
        joined(
            " · ",
            [
                plan.title or plan.id,
                words.amounts_in(plan.currency),
                _MADE_UP if is_example else "",
            ],
        ),
        [section for section in sections if section.blocks],
    )


def _check_choice(name: str, choice: str, choices: tuple[str, ...]) -> None:
    if choice not in choices:
        raise refuse(tr("{} cannot be '{}'", name, choice), fix=suggest(choice, choices))
