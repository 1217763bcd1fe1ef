"""Says what is being worked on, once that takes a while, and lets the user cancel it."""

from nicegui import ui

from planengine.translation import joined, tr
from planengine_cli.workbench.views.parts import Bench, box

_WORTH_TELLING = 0.6  # seconds


class ProgressBar:
    def __init__(self, bench: Bench) -> None:
        self.bench = bench
        with box("progress") as self.frame:
            ui.spinner()
            self.label = ui.label()
            bench.button(tr("Cancel"), self._cancel)
        self._refresh()
        ui.timer(0.2, self._refresh)

    def _refresh(self) -> None:
        busy = [each for each in self.bench.workers.all if each.seconds_busy > _WORTH_TELLING]
        told = (tr("{}: {:.0f} s", each.doing, each.seconds_busy) for each in busy)
        self.label.set_text(self.bench.say(joined(" · ", told)))
        self.frame.set_visibility(bool(busy))

    def _cancel(self) -> None:
        for each in self.bench.workers.all:
            if each.doing:
                each.stop()
