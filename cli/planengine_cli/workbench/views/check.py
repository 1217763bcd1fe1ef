"""Check: the findings, each leading to its line, and a comparison with another version."""

from functools import partial
from pathlib import Path

from nicegui import ui
from nicegui.events import UploadEventArguments

from planengine import shipped
from planengine.errors import InputError
from planengine.files.encodings import decode
from planengine.files.text import LARGEST_PLAN, MEGABYTE
from planengine.translation import cited, tr
from planengine_cli.workbench.jobs.check import comparison, findings
from planengine_cli.workbench.request import PlanText
from planengine_cli.workbench.views.parts import Bench, LinkFields, Panel, box, document, heading


class CheckView:
    def __init__(self, bench: Bench) -> None:
        self.bench, self.session = bench, bench.session
        self.uploaded: dict[str, PlanText] = {}
        self.versions: dict[str, PlanText | Path] = {}
        with box("view check", "main") as self.frame:
            with box("scrolls"):
                self._build_findings()
            with box("scrolls"):
                self._build_comparison()

    def _build_findings(self) -> None:
        bench = self.bench
        with box("bar"):
            heading(bench.say(tr("Findings")))
            self.in_full = ui.checkbox(
                bench.say(tr("Every detail (--all)")), on_change=self.refresh
            )
        self.findings = Panel(bench, bench.workers.quick, tr("Checking the plan"))
        with self.findings.body:
            self.found = document(self._show_finding)

    def _show_finding(self, link: LinkFields) -> None:
        self.bench.show_line(int(link["line"]))

    def _build_comparison(self) -> None:
        bench = self.bench
        with box("bar"):
            heading(bench.say(tr("Comparison")))
            self.is_newer = ui.checkbox(
                bench.say(tr("The other version is the newer one")), on_change=self._compare
            )
        with box("bar"):
            self.other = bench.select(tr("Other version"), {}, None, lambda _: self._compare())
            self.other.classes("grows")
            self.upload = ui.upload(
                auto_upload=True,
                max_file_size=LARGEST_PLAN,
                on_upload=self._take_upload,
                on_rejected=self._rejected,
            ).classes("hidden")
            pick = f"() => getElement({self.upload.id}).$refs.qRef.pickFiles()"
            bench.button(tr("Choose a file")).on("click", js_handler=pick)
        self.problem = ui.label().classes("problem").props("role=alert")
        self.comparison = Panel(bench, bench.workers.slow, tr("Comparing"))
        with self.comparison.body:
            self.compared = document()

    def refresh(self) -> None:
        plan = self._plan()
        if not plan:
            return
        job = partial(findings, self.session.request(), plan, bool(self.in_full.value))
        self.findings.ask(job, self.found.set_content)
        self.versions = self._versions()
        chosen = self.other.value if self.other.value in self.versions else None
        self.other.set_options(list(self.versions), value=chosen)
        self._compare()

    def _plan(self) -> PlanText | None:
        draft = self.session.drafts.get(self.session.plan) if self.session.plan else None
        return PlanText(draft.path, draft.text) if draft else None

    def _versions(self) -> dict[str, PlanText | Path]:
        """The versions to compare with, by the name under which each is offered."""
        session, say = self.session, self.bench.say
        assert session.survey
        own = {say(cited(name, tr("saved"))): path for path, name in session.survey.plans.items()}
        others = shipped.complete_plans().items()
        return {**self.uploaded, **own, **{say(cited(x, tr("shipped"))): y for x, y in others}}

    def _compare(self) -> None:
        plan, other = self._plan(), self.versions.get(self.other.value)
        self.comparison.frame.set_visibility(bool(plan and other))
        if plan and other:
            old, new = (plan, other) if self.is_newer.value else (other, plan)
            request = self.session.request(with_edits=False)
            job = partial(comparison, request, old, new, bool(self.in_full.value))
            self.comparison.ask(job, self.compared.set_content)

    async def _take_upload(self, event: UploadEventArguments) -> None:
        """The browser hands the file over, so the server opens none that it was not started on."""
        name, content = event.file.name, await event.file.read()
        self.upload.reset()
        try:
            self.uploaded[name] = PlanText(Path(name), decode(content, name))
        except InputError:
            self.problem.set_text(self.bench.say(tr("{}: {}", name, tr("this file is not a plan"))))
            return
        self.problem.set_text("")
        self.other.set_options([name], value=name)
        self.refresh()

    def _rejected(self) -> None:
        message = tr("larger than the limit of {} MB", LARGEST_PLAN // MEGABYTE)
        self.problem.set_text(self.bench.say(message))
