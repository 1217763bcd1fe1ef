"""The inputs and readings that can be moved, beside the figures."""

from collections.abc import Callable
from itertools import groupby

from nicegui import ui

from planengine.translation import cited, tr
from planengine_cli.workbench.jobs.controls import Controls, Dial, Switch
from planengine_cli.workbench.jobs.figures import MoveAsRead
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
        for (year, member), dials in groupby(
            controls.dials, lambda x: (x.spot.year, x.spot.member)
        ):
            own, shared = tr("This member's own, {}", year), tr("Figures for {}", year)
            self.bench.label(own if member else shared, "group")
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
        self.field: ui.input | None = None
        self.slider: ui.slider | None = None
        self.stop = self._stop_of(self.setting)  # where the slider is known to stand
        with box("dial") as self.frame:
            if dial.is_choice:
                options = {index: each.shown for index, each in enumerate(dial.stops)}
                bench.select(dial.label, options, self.stop, self._choose)
            else:
                self._build_figure(bench)
            was = dial.in_the_files.shown or tr("not given")
            bench.label(tr("In the files: {}", was), "hint was")
        mark(self.frame, dial.spot in self.moves)

    @property
    def setting(self) -> Setting:
        return self.moves.get(self.dial.spot, self.dial.in_the_files)

    def _stop_of(self, setting: Setting) -> int | None:
        stops = enumerate(self.dial.stops)
        return next((index for index, each in stops if each.typed == setting.typed), None)

    def _build_figure(self, bench: Bench) -> None:
        dial = self.dial
        ui.label(dial.label).classes("name")
        self.field = ui.input(value=self.setting.shown, placeholder=bench.say(tr("not given")))
        self.field.props("dense outlined").props["aria-label"] = dial.label
        self.field.on("keydown.enter", self._enter).on("blur", self._enter)
        if dial.stops:
            self.slider = ui.slider(min=0, max=len(dial.stops) - 1, value=self.stop)
            self.slider.on_value_change(lambda event: self._choose(event.value))
            self.slider.props("dense").props["aria-label"] = dial.label

    def _choose(self, stop: float | None) -> None:
        if stop is not None and stop != self.stop:
            self.stop = int(stop)
            self._set(self.dial.stops[self.stop])

    def _enter(self) -> None:
        assert self.field
        text, in_the_files = (self.field.value or "").strip(), self.dial.in_the_files
        if text == self.setting.shown:
            return
        if text in ("", in_the_files.shown):
            self._put_slider(self._stop_of(in_the_files))
            self._set(in_the_files)
        else:
            self._set(Setting(text, text))

    def _set(self, setting: Setting) -> None:
        self.moves[self.dial.spot] = setting
        if setting == self.dial.in_the_files:
            del self.moves[self.dial.spot]
        if self.field:
            self.field.set_value(setting.shown)
        mark(self.frame, self.dial.spot in self.moves)
        self.moved()

    def follow(self, asked: Setting, read: MoveAsRead) -> None:
        """Shows a typed value as it was read, unless the user has gone on typing."""
        if self.field and self.field.value == asked.shown:
            self.field.set_value(read.setting.shown)
        self._put_slider(read.nearest_stop)

    def _put_slider(self, stop: int | None) -> None:
        if self.slider and stop != self.stop:
            self.stop = stop
            self.slider.set_value(stop)
