"""What the user has opened, chosen and edited. It outlasts the browser's page."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from planengine import shipped
from planengine.compiler.plan import find_plan
from planengine.document.model import said
from planengine.errors import InputError
from planengine.files.text import LARGEST_PLAN, read_bytes
from planengine.translation import Language
from planengine_cli.options import YearSources, company_named, pairs
from planengine_cli.workbench.draft import Draft, is_shipped
from planengine_cli.workbench.jobs.survey import Survey
from planengine_cli.workbench.request import Opened, PlanText, Request, Spot, WhatIfValue


class Session:
    def __init__(self, language: Language) -> None:
        self.language: Language = language
        self.opened: Opened | None = None
        self.was_chosen_here = False  # from the examples, and not on the command line
        self.drafts: dict[Path, Draft] = {}  # by the plan's file as the company names it
        self.own_plans: dict[Path, Opened] = {}  # closed for the examples, and offered with them
        self.revision = 0
        self._start_afresh()

    def _start_afresh(self) -> None:
        self.view = "pay"
        self.survey: Survey | None = None
        self.plan: Path | None = None  # the one in the editor
        self.year: int | None = None
        self.member = ""
        self.readings: dict[str, str] = {}
        self.moves: dict[Spot, WhatIfValue] = {}
        self._stamps: dict[Path, tuple[int, int] | None] = {}

    def say(self, words: str) -> str:
        return said(words, self.language)

    def open(self, name: str | None, given: YearSources) -> None:
        company = company_named(name)
        path = company or find_plan(name or "")
        read_bytes(path, LARGEST_PLAN)  # a faulty file opens, and a missing one is refused
        sources = replace(given, member=None, reading=None, what_if=None)
        has_an_example = path in shipped.complete_plans().values()
        if has_an_example and (given.example or not (given.contracts or given.kpis)):
            # Named once and for all, so that they still serve when the plan's id is edited.
            sources = replace(sources, example=True).with_example_of(path.stem)
        what_if = tuple(pairs(given.what_if, "--set").items())
        readings = tuple(pairs(given.reading, "--reading").items())
        self.go_on_with(
            Opened(path, bool(company), sources, tuple(given.members), what_if, readings)
        )

    def go_on_with(self, opened: Opened) -> None:
        self._start_afresh()
        self.opened, self.year, self.readings = opened, opened.sources.year, dict(opened.readings)

    def close(self) -> None:
        if self.opened and not is_shipped(self.opened.path):
            self.own_plans[self.opened.path] = self.opened
        self.opened = None
        self._start_afresh()

    def request(self, *, with_edits: bool = True) -> Request:
        assert self.opened
        stand_ins = self.stand_ins() if with_edits else {}
        return Request(
            self.opened,
            self.language,
            self.revision,
            self.year or (self.survey.year if self.survey else 0),
            (self.member,) if self.member else self.opened.members,
            tuple(self.readings.items()),
            tuple((path, PlanText(x.path, x.text)) for path, x in stand_ins.items()),
        )

    def draft(self) -> Draft | None:
        """The draft of the plan in the editor. Raises InputError if its file is not text."""
        if self.plan and self.plan not in self.drafts:
            self.drafts[self.plan] = Draft(self.plan)
        return self.drafts[self.plan] if self.plan else None

    def stand_ins(self) -> dict[Path, Draft]:
        """The edits and copies that take the place of a plan's file."""
        return {path: x for path, x in self.drafts.items() if x.is_edited or x.path != path}

    def unsaved(self) -> list[Draft]:
        return [each for each in self.drafts.values() if each.is_edited]

    def save_copy(self, name: str) -> None:
        """A plan that stands alone goes on as its copy. A company's file is never changed."""
        assert self.opened and self.plan
        draft = self.drafts[self.plan]
        draft.save_as(name)
        if not self.opened.is_company:
            self.drafts[draft.path] = self.drafts.pop(self.plan)
            self.opened, self.plan = replace(self.opened, path=draft.path), draft.path
        self.revision += 1

    def leave_the_copy(self) -> None:
        """Goes back to the plan's file that the company names."""
        assert self.plan
        del self.drafts[self.plan]

    def apply_survey(self, survey: Survey) -> None:
        if self.survey and not survey.years:  # while a file is faulty, the choices stay
            before = self.survey
            survey = replace(survey, year=before.year, years=before.years, members=before.members)
        self.survey = survey
        if self.plan not in survey.plans:
            self.plan = survey.plan
        if self.member not in survey.members:
            self.member = ""
        for path in survey.files - self._stamps.keys():
            stamp = _stamp(path)
            was_saved_meanwhile = stamp is not None and stamp[0] > survey.began
            self._stamps[path] = None if was_saved_meanwhile else stamp

    def check_for_changed_files(self) -> bool:
        """Whether any file has changed since the last call. If so, the revision rises."""
        paths = {*self._stamps, *(each.path for each in self.drafts.values())}
        before, self._stamps = self._stamps, {path: _stamp(path) for path in paths}
        has_changed = any(self._stamps[path] != stamp for path, stamp in before.items())
        if has_changed:
            self.revision += 1
            self._reload_other_drafts()
        return has_changed

    def _reload_other_drafts(self) -> None:
        """A copy stands in for its plan even while the editor shows another."""
        for path, draft in self.drafts.items():
            if path != self.plan and not draft.is_edited:
                with suppress(InputError):  # told once the editor opens it
                    draft.load()


def _stamp(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size
