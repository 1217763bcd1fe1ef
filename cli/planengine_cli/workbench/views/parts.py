"""What the views are made of."""

import asyncio
import json
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeVar

from nicegui import ui

from planengine.translation import tr
from planengine_cli.workbench.session import Session
from planengine_cli.workbench.worker import JobError, JobStoppedError, Worker, Workers

T = TypeVar("T")
LinkFields = dict[str, str | int]  # they say where a click leads

_QUICK = 0.2  # seconds; an answer that takes longer has the old one dimmed
_EMIT_LINK = """(event) => {
    const linked = event.target.closest("[data-link]");
    const isSelecting = !getSelection().isCollapsed && !event.target.matches("button");
    if (linked && !isSelecting) emit(linked.dataset.link);
}"""


@dataclass(frozen=True)
class Bench:
    """What each view is given."""

    session: Session
    workers: Workers
    refresh: Callable[[], None]  # after a change to the session
    show_line: Callable[[int], None]  # in the editor

    def say(self, words: str) -> str:
        return self.session.say(words)

    def label(self, words: str, classes: str = "") -> ui.label:
        return ui.label(self.say(words)).classes(classes)

    def button(
        self, words: str, action: Callable[[], object] | None = None, *, is_main: bool = False
    ) -> ui.button:
        look = "unelevated" if is_main else "outline"
        return ui.button(self.say(words), on_click=action).props(f"{look} no-caps no-wrap dense")

    def select(
        self, label: str, options: dict[Any, str], value: object, choose: Callable[[Any], None]
    ) -> ui.select:
        select = ui.select(options, label=self.say(label), value=value)
        select.on_value_change(lambda event: choose(event.value))
        return select.props("dense outlined options-dense")


def box(classes: str = "", tag: str = "div") -> ui.element:
    return ui.element(tag).classes(classes)


def mark(element: ui.element, is_moved: bool) -> None:
    """Shows or hides the mark of a what-if."""
    if is_moved:
        element.classes(add="moved")
    else:
        element.classes(remove="moved")


def heading(text: str) -> ui.label:
    return ui.label(text).classes("heading").props("role=heading aria-level=1")


def document(follow: Callable[[LinkFields], None] | None = None) -> ui.html:
    """Takes what `to_fragment` writes. `follow` gets the fields of a link that is clicked."""
    html = ui.html().classes("document")
    if follow:
        html.on("click", lambda event: follow(json.loads(event.args)), js_handler=_EMIT_LINK)
    return html


class Panel:
    """Shows a job's answer in `body`: dimmed while it is outdated, and hidden if there is none."""

    def __init__(self, bench: Bench, worker: Worker, doing: str, classes: str = "") -> None:
        self.bench, self.worker, self.doing = bench, worker, doing
        self.on_failure: Callable[[], None] | None = None
        with box(f"panel {classes}") as self.frame:
            self.problem = box("problem").props("role=alert")
            self.body = box("body")
        self._wanted: object = None
        self._is_waiting = False
        self._answered: tuple[object, Any] | None = None  # the question, and its answer

    def ask(self, job: partial[T], show: Callable[[T], object], delay: float = 0) -> None:
        """`delay` is the pause, in seconds, after which long work is worth starting."""
        self._wanted = question = job.func, job.args
        if self._answered and self._answered[0] == question:
            self._show(question, self._answered[1], show)
            return

        async def task() -> None:
            await asyncio.sleep(delay)
            if question != self._wanted:
                return
            try:
                answer = await self.worker.ask(self.doing, self.bench.session.language, job)
            except JobError as error:
                self._fail(question, str(error))
            except JobStoppedError:
                retry = partial(self.ask, job, show)
                self._fail(question, self.bench.say(tr("Cancelled.")), retry)
            else:
                self._show(question, answer, show)

        # Not at once: each update has the browser go over the whole page, and delays the answer.
        self._is_waiting = True
        asyncio.get_running_loop().call_later(_QUICK, self._dim, question)
        self.worker.enqueue(self, task)

    def _dim(self, question: object) -> None:
        if self._is_waiting and question == self._wanted and not self.frame.is_deleted:
            self.frame.classes(add="outdated", remove="suspended")

    def _settle(self) -> None:
        self._is_waiting = False
        self.frame.classes(remove="outdated suspended")

    def suspend(self) -> None:
        """What is shown no longer holds, and nothing can be asked for now."""
        self._wanted = None
        self.frame.classes(add="suspended", remove="outdated")

    def _show(self, question: object, answer: T, show: Callable[[T], object]) -> None:
        # While a slider moves, an answer that is one step behind is better than none.
        shows_wanted = self._answered is not None and self._answered[0] == self._wanted
        is_superseded = shows_wanted and question != self._wanted
        if self.frame.is_deleted or self._wanted is None or is_superseded:
            return
        self._answered = question, answer
        if question == self._wanted:
            self._settle()
        if not self.body.visible:
            self.problem.clear()
        self.body.set_visibility(True)
        with self.body:
            show(answer)

    def _fail(self, question: object, why: str, retry: Callable[[], None] | None = None) -> None:
        if self.frame.is_deleted or question != self._wanted:
            return
        self._answered = None
        self._settle()
        self.body.set_visibility(False)
        with self.problem.clear():
            ui.label(why)
            if retry:
                self.bench.button(tr("Try again"), retry)
        if self.on_failure and not retry:
            self.on_failure()
