"""Plan: the text beside its words, with its faults, and what the unsaved edit changes."""

from collections.abc import Callable
from functools import partial

from planengine.errors import InputError
from planengine.translation import cited, tr, tr_n
from planengine_cli.workbench.draft import Draft
from planengine_cli.workbench.jobs.check import effect_of_edit
from planengine_cli.workbench.jobs.plan import Faults, faults, in_words
from planengine_cli.workbench.request import PlanText
from planengine_cli.workbench.views.editor import Editor
from planengine_cli.workbench.views.parts import Bench, Panel, box, document
from planengine_cli.workbench.views.saving import SaveBar

_PAUSE_BEFORE_COMPARING = 0.6  # seconds


class PlanView:
    def __init__(self, bench: Bench, edited: Callable[[], None]) -> None:
        self.bench, self.session, self.edited = bench, bench.session, edited
        self.draft: Draft | None = None
        self.editor: Editor | None = None
        quick, slow = bench.workers.quick, bench.workers.slow
        with box("view plan", "main") as self.frame:
            with box("text"):
                self.editing = box("editing")
                self.faults = Panel(bench, quick, tr("Checking the plan"), "faults")
            self.words = Panel(bench, quick, tr("Wording the plan"), "words scrolls")
            self.strip = Panel(bench, slow, tr("Comparing with the saved plan"), "strip")
        self.words.frame.props("tabindex=0")
        with self.words.body:
            self.description = document()
        with self.strip.body:
            with box("scrolls").props("tabindex=0"):
                bench.label(tr("What your edit changes"), "group")
                self.sentences = document()
            with box("scrolls").props("tabindex=0"):
                self.amounts = document()
        self.strip.frame.set_visibility(False)

    def follow_the_file(self) -> None:
        """Opens the plan that is chosen, and loads it anew if only the disk has changed it."""
        try:
            draft = self.session.draft()
        except InputError as error:
            self._show_instead(str(error))
            return
        if not draft:
            self._show_instead(tr("No plan can be opened. 'Files' says why."))
            return
        if draft is not self.draft or not self.editor:
            self.draft = draft
            with self.editing.clear():
                self.bar = SaveBar(self.bench, draft)
                self.editor = self.bar.editor = Editor(draft.text, self._edited, self.bar.save)
        self.bar.follow_the_file()

    def _show_instead(self, why: str) -> None:
        self.draft = self.editor = None
        with self.editing.clear():
            self.bench.label(why, "problem")
        for each in (self.faults, self.words, self.strip):
            each.suspend()

    def _edited(self, text: str) -> None:
        assert self.draft
        self.draft.text = text
        self.bar.refresh()
        self.edited()
        if self.frame.visible:
            self.refresh()

    def refresh(self) -> None:
        if not self.draft:
            return
        plan = PlanText(self.draft.path, self.draft.text)
        self.words.suspend()
        self.strip.suspend()
        if self.editor and self.draft.is_edited and not self.strip.frame.visible:
            self.editor.keep_the_cursor_in_view()  # the strip takes some of its room
        self.strip.frame.set_visibility(self.draft.is_edited)
        self.faults.ask(partial(faults, plan, self.session.language), partial(self._checked, plan))

    def _checked(self, plan: PlanText, found: Faults) -> None:
        if not (self.draft and self.editor) or plan.text != self.draft.text:
            return
        self.editor.mark(found.found)
        self._list(found)
        if not found.compiles:
            return
        request = self.session.request(with_edits=False)
        self.words.ask(partial(in_words, request, plan), self.description.set_content)
        if self.draft.is_edited:
            job = partial(effect_of_edit, request, PlanText(plan.file, self.draft.saved_text), plan)
            self.strip.ask(job, self._show_effect, _PAUSE_BEFORE_COMPARING)

    def _list(self, found: Faults) -> None:
        with self.faults.body.clear():
            if not found.found:
                holding = tr_n("{} example comes out.", "All {} examples come out.", found.examples)
                told = tr("No fault found. {}", holding if found.examples else "")
                self.bench.label(told, "good")
            for each in found.found:
                where = tr("line {}", each.line) if each.line else ""
                with box(f"fault {each.tone}", "button") as button:
                    self.bench.label(cited(each.text, where))
                button.on("click", partial(self.show_line, each.line))

    def _show_effect(self, effect: tuple[str, str]) -> None:
        self.sentences.set_content(effect[0])
        self.amounts.set_content(effect[1])

    def show_line(self, line: int) -> None:
        if self.editor:
            self.editor.show_line(line)
