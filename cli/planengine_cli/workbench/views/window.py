"""The page: its header, the view that is chosen, and the bar that shows long work."""

from dataclasses import replace
from functools import partial
from pathlib import Path

from nicegui import ui

from planengine.document.html import fragment_style
from planengine.translation import Language, tr
from planengine_cli.workbench.jobs.survey import Survey, survey
from planengine_cli.workbench.session import Session
from planengine_cli.workbench.views.check import CheckView
from planengine_cli.workbench.views.files import FilesView
from planengine_cli.workbench.views.header import HeaderView
from planengine_cli.workbench.views.parts import Bench, Panel, box
from planengine_cli.workbench.views.pay import PayView
from planengine_cli.workbench.views.plan import PlanView
from planengine_cli.workbench.views.progress import ProgressBar
from planengine_cli.workbench.views.start import offer_examples
from planengine_cli.workbench.worker import Workers

_LOOK_AT_FILES_EVERY = 0.5  # seconds


class Windows:
    """One at a time, the newest: two editors on one text would undo each other's work."""

    def __init__(self, session: Session, workers: Workers) -> None:
        self.session, self.workers = session, workers
        self.current: WindowView | None = None

    async def open(self) -> None:
        own_style = Path(__file__).with_name("workbench.css").read_text(encoding="utf-8")
        ui.add_css(fragment_style() + own_style)
        ui.colors(primary="#1b365d", warning="#8f5a00")
        await ui.context.client.connected(timeout=60)
        if self.current:
            self.current.retire()
        self.current = WindowView(self.session, self.workers)


class WindowView:
    def __init__(self, session: Session, workers: Workers) -> None:
        self.session, self.workers = session, workers
        self.bench = Bench(session, workers, self.refresh, self.show_line)
        self.root = box("window")
        self.build()

    def build(self) -> None:
        session, bench = self.session, self.bench
        self._abandon_work()
        self.root.props["lang"] = session.language
        with self.root.clear():
            self.header = HeaderView(bench, self.show_view, self.set_language, self.close)
            if session.opened:
                self._build_views()
                self.refresh()
            else:
                offer_examples(bench, self.build)
            ProgressBar(bench)

    def _build_views(self) -> None:
        bench = self.bench
        self.opening = Panel(bench, self.workers.quick, tr("Reading the files"), "views")
        with self.opening.body:
            self.pay, self.plan = PayView(bench), PlanView(bench, self.header.refresh_notices)
            self.check, self.files = CheckView(bench), FilesView(bench)
        self.views: dict[str, PayView | PlanView | CheckView | FilesView]
        self.views = {"pay": self.pay, "plan": self.plan, "check": self.check, "files": self.files}
        self._show_chosen_view()
        ui.timer(_LOOK_AT_FILES_EVERY, self._look_at_files)

    def refresh(self) -> None:
        request = replace(self.session.request(), year=0, members=(), readings=())
        self.opening.ask(partial(survey, request), self._surveyed)

    def _surveyed(self, found: Survey) -> None:
        self.session.apply_survey(found)
        self.plan.follow_the_file()
        self.header.refresh()
        self.views[self.session.view].refresh()

    def _look_at_files(self) -> None:
        if self.session.check_for_changed_files():
            self.refresh()

    def show_view(self, name: str) -> None:
        self._abandon_work()
        self.session.view = name
        self._show_chosen_view()
        self.refresh()

    def _show_chosen_view(self) -> None:
        for name, view in self.views.items():
            view.frame.set_visibility(name == self.session.view)

    def show_line(self, line: int) -> None:
        self.header.tabs.set_value("plan")
        self.plan.show_line(line)

    def set_language(self, language: Language) -> None:
        self.session.language = language
        self.build()

    def close(self) -> None:
        self.session.close()
        self.build()

    def retire(self) -> None:
        if not self.root.is_deleted:
            with self.root.clear(), box("start"):
                self.bench.label(tr("The workbench is now open in another tab."))
                self.bench.button(tr("Go on here"), ui.navigate.reload, is_main=True)

    def _abandon_work(self) -> None:
        self.workers.quick.abandon()
        self.workers.slow.abandon()
