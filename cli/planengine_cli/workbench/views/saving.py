"""The bar above the editor: saving, saving a copy, and discarding."""

from collections.abc import Callable

from nicegui import ui

from planengine.errors import InputError
from planengine.translation import tr
from planengine_cli.workbench.draft import Draft
from planengine_cli.workbench.views.editor import Editor
from planengine_cli.workbench.views.parts import Bench, box


class SaveBar:
    editor: Editor

    def __init__(self, bench: Bench, draft: Draft) -> None:
        self.bench, self.draft = bench, draft
        with box("bar"):
            self.name, self.state = ui.label().classes("name"), ui.label().classes("hint state")
            self.leave_button = bench.button(tr("Back to the original"), self._leave_the_copy)
            self.discard_button = bench.button(tr("Discard the edit"), self._discard)
            bench.button(tr("Save a copy"), self._ask_for_a_name)
            self.save_button = bench.button(tr("Save"), self.save, is_main=True)
        self.problem = ui.label().classes("problem").props("role=alert")
        with ui.dialog() as self.dialog, ui.card().classes("asking"):
            self.folder = ui.label()
            self.new_name = ui.input(bench.say(tr("Name of the copy"))).props("outlined autofocus")
            self.new_name.on("keydown.enter", self._save_copy)
            self.problem_with_copy = ui.label().classes("problem").props("role=alert")
            with box("bar"):
                bench.button(tr("Cancel"), self.dialog.close)
                bench.button(tr("Save"), self._save_copy, is_main=True)
        self.refresh()

    def refresh(self) -> None:
        draft = self.draft
        is_a_stand_in = draft.path != self.bench.session.plan
        self.leave_button.set_visibility(is_a_stand_in and not draft.is_edited)
        self.name.set_text(draft.path.name)
        self.state.set_text(self.bench.say(self._state()))
        self.discard_button.set_visibility(draft.is_edited)
        self.save_button.set_visibility(not draft.is_shipped)

    def _state(self) -> str:
        if self.draft.is_edited:
            return tr("not saved")
        if self.draft.has_changed_on_disk():
            return tr("not as on disk")
        return tr("shipped, so saved as a copy") if self.draft.is_shipped else tr("saved")

    def follow_the_file(self) -> None:
        self.refresh()
        if not self.draft.has_changed_on_disk():
            return
        if not self.draft.is_edited:
            self._load()
        elif not self.problem.text:  # why a save has failed stays in view
            warning = tr(
                "The file has changed on disk. Save a copy, or discard your edit to load the file."
            )
            self.problem.set_text(self.bench.say(warning))

    async def save(self) -> None:
        if self.draft.is_shipped:
            self._ask_for_a_name()
        else:
            await self._write(self.draft.save, self.problem)

    def _ask_for_a_name(self) -> None:
        folder = self.draft.folder_for_copies.resolve()
        self.folder.set_text(self.bench.say(tr("The copy goes into {}.", folder)))
        self.new_name.set_value(self.bench.say(tr("{}-copy.yaml", self.draft.path.stem)))
        self.problem_with_copy.set_text("")
        self.dialog.open()

    async def _save_copy(self) -> None:
        def save() -> None:
            self.bench.session.save_copy(self.new_name.value or "")
            self.dialog.close()

        await self._write(save, self.problem_with_copy)

    async def _write(self, save: Callable[[], None], problem: ui.label) -> None:
        try:
            self.editor.set_text(await self.editor.text_in_the_browser())
            save()
        except TimeoutError:
            problem.set_text(
                self.bench.say(tr("The browser does not answer. Nothing was written."))
            )
        except InputError as error:
            problem.set_text(self.bench.say(str(error)))
        else:
            self.problem.set_text("")
            self.refresh()
            self.bench.refresh()

    def _discard(self) -> None:
        if self._load():
            ui.notify(self.bench.say(tr("Discarded. Ctrl-Z in the editor brings it back.")))
            self.editor.focus()
            self.bench.refresh()

    def _leave_the_copy(self) -> None:
        self.bench.session.leave_the_copy()
        self.bench.refresh()

    def _load(self) -> bool:
        try:
            self.draft.load()
        except InputError as error:
            self.problem.set_text(self.bench.say(str(error)))
            return False
        self.problem.set_text("")
        self.editor.set_text(self.draft.text)
        self.refresh()
        return True
