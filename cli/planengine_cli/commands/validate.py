from dataclasses import dataclass, field, replace
from datetime import date
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from planengine.algebra.calendar import NEVER
from planengine.checks.validate import Validation, validate
from planengine.company.company_file import CompanyFile
from planengine.company.finding import find_company
from planengine.company.model import System
from planengine.compiler.plan import load_plan
from planengine.errors import InputError, Problems
from planengine.layouts.validation import document, records
from planengine.translation import Language, tr
from planengine_cli import options
from planengine_cli.choosing import refuse_choice
from planengine_cli.options import YearSources, files_read
from planengine_cli.output import Output

FAILED = 1


def command(
    given: YearSources,
    output: Output,
    plans: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[PLAN]...",
            help=tr("Plans or companies: files, folders or ids. By default the company here."),
            show_default=False,
        ),
    ] = None,
    one_plan: options.OnePlan = None,
    agm: Annotated[
        str | None, typer.Option(metavar="DATE", help=tr("The AGM's date: is a vote due?"))
    ] = None,
    strict: Annotated[bool, typer.Option("--strict", help=tr("Fail on any unmet rule."))] = False,
    in_full: Annotated[
        bool, typer.Option("--all", help=tr("Also what is met, the rules' ids, and sample inputs."))
    ] = False,
) -> None:
    validator = _Validator(given, one_plan, options.day(agm, "--agm"), strict)

    def data(language: Language) -> object:
        found = [result.to_json(language) for result in results]
        return found if len(names) > 1 or (find_company(names[0]) and not one_plan) else found[0]

    problems = Problems()
    names: list[str | None] = [*plans] if plans else [None]
    results = [each for found in problems.each(validator.each_plan_of, names) for each in found]
    if results:
        # A file that lacks one of the plans would pass for the whole.
        shown = replace(output, out=None) if problems.found else output
        lists_met = bool(output.out)  # a paper for the board says what was checked
        shown.write(
            data,
            partial(document, results, lists_met=lists_met, in_full=in_full),
            partial(records, results),
            [*validator.read, *(plans or ())],
        )
    problems.raise_if_any()
    if not all(result.passed for result in results):
        raise typer.Exit(FAILED)


@dataclass
class _Validator:
    given: YearSources
    one_plan: str | None
    agm: date | None
    strict: bool
    read: list[str] = field(default_factory=list)

    def each_plan_of(self, name: str | None) -> list[Validation]:
        path = options.company_named(name)
        if path:
            return self._of_company(path)
        refuse_choice(self.one_plan)
        return [self._of_plan(name or "")]

    def _of_plan(self, name: str) -> Validation:
        try:
            plan = load_plan(name)
        except InputError:
            return validate(name)
        sources = self.given.for_plan(plan)
        inputs = sources.load(plan) if sources.are_given() else None
        self.read += files_read(plan, inputs)
        chosen = sources.selection()
        return validate(plan, inputs, sources.year, agm=self.agm, strict=self.strict, **chosen)

    def _of_company(self, path: Path) -> list[Validation]:
        """Its other files are read too, so that their faults are told."""
        loader, year = self.given.company_loader(path), self.given.year
        files = [str(file) for _, _, file in loader.file.plan_files()]
        unsound = list(filter(None, map(_faults_in, files)))
        if unsound:
            return unsound
        company = loader.load()
        self.read += company.files
        if year is not None:
            company.check_year(year)
        return [
            validate(
                system.plan,
                None if year is None else system.inputs,
                year,
                agm=self.agm,
                strict=self.strict,
                members=ids,
                readings=system.readings,
            )
            for system, ids in company.select(self.given.members)
            if self._is_asked_for(loader.file, system)
        ]

    def _is_asked_for(self, file: CompanyFile, system: System) -> bool:
        """Without a year: each board's latest plan, and any that a member is still under."""
        if self.one_plan:
            return system.plan is file.plan_named(self.one_plan).plan
        members = system.inputs.members
        if self.given.year is not None:
            return any(system.governs(each.id, self.given.year) for each in members)
        return file.is_latest(system.plan) or any(x.cover.span.last == NEVER for x in members)


def _faults_in(file: str) -> Validation | None:
    try:
        load_plan(file)
    except InputError:
        return validate(file)
    return None
