"""The inputs and readings that can be moved, beside the figures."""

from collections.abc import Callable
from itertools import groupby

from nicegui import ui

from planengine.translation import cited, tr
from planengine_cli.workbench.jobs.controls import Controls, Dial, Switch
from planengine_cli.workbench.request import Setting, Spot
from planengine_cli.workbench.views.parts import Bench, box, mark


class ControlsView:
    def __init__(self, bench: Bench, moved: Callable[[], None], switched: Callable[[], None]):
        self.bench, self.moved, self.switched = bench, moved, switched
        self.switches_box, self.dials_box = box(), box()
        self.dials: dict[Spot, DialView] = {}
        self.shown: Controls | None = None

    def show(self, controls: Controls) -> None:
        """Only what has changed is built anew, so that the keyboard's focus stays."""
        before, self.shown = self.shown, controls
        if not before or before.dials != controls.dials:
            with self.dials_box.clear():
                self._build_dials(controls)
        if not before or before.switches != controls.switches:
            with self.switches_box.clear():
                if controls.switches:
                    self._build_switches(controls.switches)

    def _build_dials(self, controls: Controls) -> None:
        self.dials = {}
        for year, dials in groupby(controls.dials, lambda each: each.spot.year):
            self.bench.label(tr("Figures for {}", year), "group")
            self.dials |= {each.spot: DialView(self.bench, each, self.moved) for each in dials}
        if controls.has_more_for_members:
            self.bench.label(tr("Choose a member above to move that member's own values."), "hint")

    def _build_switches(self, switches: tuple[Switch, ...]) -> None:
        title = self.bench.say(cited(tr("Readings"), str(len(switches))))
        is_any_switched = bool(self.bench.session.readings)
        with ui.expansion(title, value=is_any_switched).props("dense").classes("readings"):
            for each in switches:
                self._build_switch(each)

    def _build_switch(self, switch: Switch) -> None:
        readings = self.bench.session.readings

        def choose(choice: str) -> None:
            readings[switch.name] = choice
            if choice == switch.default:
                del readings[switch.name]
            mark(select, choice != switch.default)
            self.switched()

        chosen = readings.get(switch.name, switch.default)
        offered = chosen if chosen in switch.choices else None
        select = self.bench.select(switch.label, switch.choices, offered, choose).classes("switch")
        mark(select, chosen != switch.default)
        ui.label(switch.question).classes("hint")


class DialView:
    """A field and a slider for one figure, or a list of choices."""

    def __init__(self, bench: Bench, dial: Dial, moved: Callable[[], None]) -> None:
        self.moves, self.dial, self.moved = bench.session.moves, dial, moved
        self.slider: ui.slider | None = None
        self.is_typed = False
        self._is_following = False
        setting = self.moves.get(dial.spot, dial.in_the_files)
        stop = dial.stops.index(setting) if setting in dial.stops else None
        with box("dial") as self.frame:
            if dial.is_choice:
                options = {index: each.shown for index, each in enumerate(dial.stops)}
                bench.select(dial.label, options, stop, lambda index: self._set(dial.stops[index]))
            else:
                self._build_figure(bench, setting, stop)
            was = dial.in_the_files.shown or tr("not given")
            bench.label(tr("In the files: {}", was), "hint was")
        self._mark()

    def _build_figure(self, bench: Bench, setting: Setting, stop: int | None) -> None:
        dial, self.is_typed = self.dial, stop is None
        ui.label(dial.label).classes("name")
        self.field = ui.input(value=setting.shown, placeholder=bench.say(tr("not given")))
        self.field.props("dense outlined").props["aria-label"] = dial.label
        self.field.on("keydown.enter", self._typed).on("blur", self._typed)
        if dial.stops:
            self.slider = ui.slider(min=0, max=len(dial.stops) - 1, value=stop)
            self.slider.on_value_change(lambda event: self._slid(int(event.value or 0)))
            self.slider.props("dense").props["aria-label"] = dial.label

    def _slid(self, stop: int) -> None:
        if not self._is_following:
            self.is_typed = False
            self.field.set_value(self.dial.stops[stop].shown)
            self._set(self.dial.stops[stop])

    def _typed(self) -> None:
        dial, text = self.dial, (self.field.value or "").strip()
        if text == self.moves.get(dial.spot, dial.in_the_files).shown:
            return
        self.is_typed = True
        if text and text != dial.in_the_files.shown:
            self._set(Setting(text, text))
            return
        self.field.set_value(dial.in_the_files.shown)
        self.follow(
            dial.stops.index(dial.in_the_files) if dial.in_the_files in dial.stops else None
        )
        self._set(dial.in_the_files)

    def follow(self, stop: int | None) -> None:
        """Puts the slider near a figure that was typed."""
        if self.slider and self.is_typed:
            self._is_following = True
            self.slider.set_value(stop)
            self._is_following = False

    def _set(self, setting: Setting) -> None:
        self.moves[self.dial.spot] = setting
        if setting == self.dial.in_the_files:
            del self.moves[self.dial.spot]
        self._mark()
        self.moved()

    def _mark(self) -> None:
        mark(self.frame, self.dial.spot in self.moves)
