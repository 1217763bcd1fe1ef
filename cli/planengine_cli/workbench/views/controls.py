"""The inputs and readings that can be moved, beside the figures."""

from collections.abc import Callable
from itertools import groupby
from operator import attrgetter

from nicegui import ui

from planengine.translation import cited, tr
from planengine_cli.workbench.jobs.controls import Controls, ReadingSwitch
from planengine_cli.workbench.request import Spot
from planengine_cli.workbench.views.dial import DialView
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
        year_and_member = attrgetter("spot.year", "spot.member")
        for (year, member), dials in groupby(controls.dials, year_and_member):
            own, shared = tr("This member's own, {}", year), tr("Figures for {}", year)
            self.bench.label(own if member else shared, "group")
            self.dials |= {each.spot: DialView(self.bench, each, self.moved) for each in dials}
        if controls.has_more_for_members:
            self.bench.label(tr("Choose a member above to move that member's own values."), "hint")

    def _build_switches(self, switches: tuple[ReadingSwitch, ...]) -> None:
        title = self.bench.say(cited(tr("Readings"), str(len(switches))))
        is_any_switched = bool(self.bench.session.readings)
        with ui.expansion(title, value=is_any_switched).props("dense").classes("readings"):
            for each in switches:
                self._build_switch(each)

    def _build_switch(self, switch: ReadingSwitch) -> None:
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
