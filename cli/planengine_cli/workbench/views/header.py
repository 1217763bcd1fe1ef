"""The tabs, the choices that hold for all views, and what the reader must know about them."""

from collections.abc import Callable, Iterator
from functools import partial

from nicegui import ui

from planengine.document import words
from planengine.translation import Language, tr
from planengine_cli.workbench.views.parts import Bench, box

_VIEWS = {"pay": tr("Pay"), "plan": tr("Plan"), "check": tr("Check"), "files": tr("Files")}


class HeaderView:
    def __init__(
        self,
        bench: Bench,
        show_view: Callable[[str], None],
        set_language: Callable[[Language], None],
        close: Callable[[], None],
    ) -> None:
        self.bench, session = bench, bench.session
        self._offered: object = None
        with box("top", "header"):
            self.title = ui.label("planengine").classes("title")
            if session.opened:
                with ui.tabs().props("no-caps dense") as self.tabs:
                    for name, title in _VIEWS.items():
                        ui.tab(name, bench.say(title))
                self.tabs.set_value(session.view)
                self.tabs.on_value_change(lambda event: show_view(str(event.value)))
            self.choices = box("choices")
            if session.opened and session.was_chosen_here:
                bench.button(tr("Examples"), close)
            if session.language == "de":
                bench.button("English", partial(set_language, "en"))
            else:
                bench.button("Deutsch", partial(set_language, "de"))
        self.notices = ui.label().classes("notices").props("role=status")
        ended = tr(
            "The workbench does not answer, and nothing is saved. Has it ended in the terminal?"
        )
        bench.label(ended, "disconnected")

    def refresh(self) -> None:
        session, survey = self.bench.session, self.bench.session.survey
        assert survey
        self.title.set_text(survey.title)
        self.refresh_notices()
        # Built anew only when needed, as that takes the keyboard's focus away.
        plans = survey.plans if session.view != "pay" and len(survey.plans) > 1 else {}
        offered = plans, survey.years, survey.year, survey.members
        if offered == self._offered:
            return
        self._offered = offered
        year = session.request().year
        with self.choices.clear():
            if plans:
                names = {str(path): name for path, name in plans.items()}
                self.bench.select(tr("Plan"), names, str(session.plan), self._choose_plan)
            years = {each: str(each) for each in sorted({*survey.years, year})}
            self.bench.select(tr("Year"), years, year, self._choose_year)
            if len(survey.members) > 1:
                members = {"": self.bench.say(tr("All members")), **survey.members}
                select = self.bench.select(
                    words.MEMBER, members, session.member, self._choose_member
                )
                select.classes("wide").props("stack-label")

    def refresh_notices(self) -> None:
        self.notices.set_text(" ".join(map(self.bench.say, self._notices())))

    def _notices(self) -> Iterator[str]:
        session = self.bench.session
        if session.opened and session.opened.sources.example and not session.opened.is_company:
            yield tr("The example's made-up inputs are in use.")
        if session.readings and session.view != "pay":
            yield tr("The readings that are chosen under 'Pay' hold here too.")
        in_use = session.survey.plans if session.survey else {}
        for listed, draft in session.stand_ins().items():
            if listed not in in_use:
                continue
            if draft.path != listed:
                yield tr(
                    "Here {} stands in for {}, which company.yaml still names.",
                    draft.path.name,
                    listed.name,
                )
            if draft.is_edited:
                yield tr("All views show your unsaved edit of {}.", draft.path.name)

    def _choose_plan(self, path: str) -> None:
        session = self.bench.session
        assert session.survey
        session.plan = next(each for each in session.survey.plans if str(each) == path)
        self.bench.refresh()

    def _choose_year(self, year: int) -> None:
        """Moves belong to the year in which they were tried."""
        self.bench.session.year = year
        self.bench.session.moves.clear()
        self.bench.refresh()

    def _choose_member(self, id_: str) -> None:
        self.bench.session.member = id_
        self.bench.refresh()
