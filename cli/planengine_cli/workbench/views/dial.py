"""One input that can be moved: a field with a slider, or a list of choices."""

import json
from collections.abc import Callable

from nicegui import ui
from nicegui.events import GenericEventArguments

from planengine.translation import tr
from planengine_cli.workbench.jobs.controls import Dial
from planengine_cli.workbench.request import WhatIfValue
from planengine_cli.workbench.views.parts import Bench, box, mark

_EMIT_VALUE = "(event) => emit(event.target.value)"
_SET_UNLESS_TYPING = """
    const input = getHtmlElement({id});
    const isTyping = input === document.activeElement && input.value !== {entered};
    if (input && !isTyping) input.value = {value};
"""


class DialView:
    """It uses the browser's own inputs, as dozens of Quasar's would slow down each update."""

    def __init__(self, bench: Bench, dial: Dial, moved: Callable[[], None]) -> None:
        self.moves, self.dial, self.moved = bench.session.moves, dial, moved
        self.field: ui.element | None = None
        self.slider: ui.element | None = None
        # What the browser is known to show:
        self.text, self.stop = self.setting.shown, self._stop_of(self.setting)
        with box("dial") as self.frame:
            if dial.is_choice:
                options = {index: each.shown for index, each in enumerate(dial.stops)}
                bench.select(dial.label, options, self.stop, self._choose)
            else:
                self._build_figure(bench)
            bench.label(dial.unmoved, "hint was")
        mark(self.frame, dial.spot in self.moves)

    @property
    def setting(self) -> WhatIfValue:
        return self.moves.get(self.dial.spot, self.dial.in_the_files)

    def _stop_of(self, setting: WhatIfValue) -> int | None:
        stops = enumerate(self.dial.stops)
        return next((index for index, each in stops if each.typed == setting.typed), None)

    def _build_figure(self, bench: Bench) -> None:
        ui.label(self.dial.label).classes("name")
        placeholder = bench.say(tr("not given"))
        self.field = self._input(type="text", placeholder=placeholder, defaultValue=self.text)
        self.field.on("change", self._on_typed, js_handler=_EMIT_VALUE)
        stops = self.dial.stops
        if stops:
            self.slider = self._input(type="range", max=len(stops) - 1, defaultValue=self.stop or 0)
            self.slider.on("input", self._on_slid, js_handler=_EMIT_VALUE, throttle=0.05)

    def _input(self, **attributes: object) -> ui.element:
        element = ui.element("input")
        element.props.update({"aria-label": self.dial.label, "autocomplete": "off", **attributes})
        return element

    def _choose(self, stop: int) -> None:
        self.stop = stop
        self._set(self.dial.stops[stop])

    def _on_slid(self, event: GenericEventArguments) -> None:
        self._choose(int(event.args))

    def _on_typed(self, event: GenericEventArguments) -> None:
        text = self.text = str(event.args)
        in_the_files = self.dial.in_the_files
        if text.strip() in ("", in_the_files.shown):
            self.put_slider(self._stop_of(in_the_files))
            self._set(in_the_files)
        else:
            self._set(WhatIfValue(text, text))

    def _set(self, setting: WhatIfValue) -> None:
        self.moves[self.dial.spot] = setting
        if setting == self.dial.in_the_files:
            del self.moves[self.dial.spot]
        mark(self.frame, self.dial.spot in self.moves)
        self.moved()

    def show_as_read(self) -> None:
        """The field shows its value as it was read."""
        if self.field and self.text != self.setting.shown:
            _put(self.field, self.setting.shown, self.text)
            self.text = self.setting.shown

    def put_slider(self, stop: int | None) -> None:
        if self.slider and stop != self.stop:
            _put(self.slider, str(stop or 0), str(self.stop or 0))
            self.stop = stop


def _put(element: ui.element, value: str, entered: str) -> None:
    texts = {"value": json.dumps(value), "entered": json.dumps(entered)}
    element.client.run_javascript(_SET_UNLESS_TYPING.format(id=element.id, **texts))
