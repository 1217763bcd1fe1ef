"""Pay: the year's figures, what moves them, and the steps behind each."""

from functools import partial

from nicegui import ui

from planengine.document.model import StepsOf
from planengine.translation import tr
from planengine_cli.workbench.jobs.controls import controls
from planengine_cli.workbench.jobs.figures import PayFigures, figures
from planengine_cli.workbench.views.controls import ControlsView
from planengine_cli.workbench.views.parts import (
    Bench,
    LinkFields,
    Panel,
    box,
    document,
    heading,
    mark,
)


class PayView:
    def __init__(self, bench: Bench) -> None:
        self.bench, self.session = bench, bench.session
        worker = bench.workers.quick
        self.steps_of: StepsOf | None = None
        self._asked_about: object = None
        with box("view pay") as self.frame:
            self.side = Panel(bench, worker, tr("Reading the files"), "side")
            with self.side.body:
                self.controls = ControlsView(bench, self._calculate, self.refresh)
            with box("main", "main"):
                self._build_banner()
                self.results = Panel(bench, worker, tr("Calculating"), "results")
        self.results.on_failure = self._failed
        with self.results.body:
            with box("awards scrolls"):
                self.heading = heading("")
                self.awards = document(self._open_steps)
            with box("beside scrolls").props("tabindex=0") as self.beside_box:
                self.close = bench.button(tr("Close"), self._close_steps).classes("close")
                self.beside = document()
        self.frame.on("keydown.esc", self._close_steps)

    def _build_banner(self) -> None:
        with box("what-if").props("role=status") as self.banner:
            self.bench.label(tr("What if"), "tag")
            with box("told"):
                self.supposed, self.effect = ui.label(), ui.label().classes("effect")
            self.reset = self.bench.button(tr("Back to the files' values"), self._reset)

    def refresh(self) -> None:
        request = self.session.request()
        if (request.year, request.members) != self._asked_about:
            self._asked_about = request.year, request.members
            self.steps_of = None
        self.side.ask(partial(controls, request), self.controls.show)
        self._calculate()

    def _calculate(self) -> None:
        session, moves = self.session, tuple(self.session.moves.items())
        self.reset.set_visibility(bool(moves or session.readings))
        job = partial(figures, session.request(), moves, self.steps_of)
        self.results.ask(job, partial(self._show, self.steps_of))

    def _show(self, steps_of: StepsOf | None, found: PayFigures) -> None:
        self.heading.set_text(found.heading)
        self.awards.set_content(found.awards)
        self.beside.set_content(found.beside)
        self.close.set_visibility(bool(steps_of))
        for (spot, asked), read in found.moves.items():
            if self.session.moves.get(spot) == asked:
                self.session.moves[spot] = read.setting
                dial = self.controls.dials.get(spot)
                if dial:
                    dial.put_slider(read.nearest_stop)
        self._show_banner(found.what_if, found.effect)

    def _show_banner(self, what_if: str, effect: str) -> None:
        is_supposed = bool(what_if or self.session.moves or self.session.readings)
        hint = tr(
            "Move a figure or switch a reading. No file changes. Click an amount for its steps."
        )
        self.supposed.set_text(what_if if is_supposed else self.bench.say(hint))
        self.effect.set_text(effect)
        mark(self.banner, is_supposed)
        for dial in self.controls.dials.values():
            dial.show_as_read()

    def _failed(self) -> None:
        self._show_banner("", "")
        self._close_steps()  # the fault may be that its component is gone

    def _open_steps(self, link: LinkFields) -> None:
        self.steps_of = StepsOf(str(link["member"]), str(link["component"]))
        self._calculate()
        ui.run_javascript(f"getHtmlElement({self.beside_box.id}).scrollTo(0, 0)")

    def _close_steps(self) -> None:
        if self.steps_of:
            self.steps_of = None
            self._calculate()

    def _reset(self) -> None:
        self.session.moves.clear()
        self.session.readings.clear()
        self.controls.shown = None
        self.refresh()
