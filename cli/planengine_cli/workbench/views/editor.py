"""The text editor, with a plan's faults at their lines."""

import json
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate

from nicegui import ui
from nicegui.awaitable_response import AwaitableResponse

from planengine_cli.workbench.jobs.plan import Fault

# NiceGUI offers no way to set the cursor, or to read the text as the browser has it.
_WITH_THE_EDITOR = """
    const editor = await getElement({id})?.editorPromise;
    if (!editor) return null;
"""
_DECORATE = """
    if (editor.state.doc.length === {length}) getElement({id}).setDecorations({decorations});
"""
_SHOW_LINE = """
    await new Promise(requestAnimationFrame);
    const line = editor.state.doc.line(Math.min({line}, editor.state.doc.lines));
    editor.dispatch({{selection: {{anchor: line.from + Math.max(0, line.text.search(/\\S/))}}}});
    editor.focus();
    getElement({id}).revealLine(line.number);
"""


class Editor:
    def __init__(
        self, text: str, edited: Callable[[str], None], save: Callable[[], object]
    ) -> None:
        self.field = ui.codemirror(
            text,
            language="YAML",
            theme="githubLight",
            indent="  ",
            line_wrapping=True,
            keymap={"Mod-s": save},
        )
        self.field.on_value_change(lambda event: edited(event.value))

    def set_text(self, text: str) -> None:
        if text != self.field.value:
            self.field.set_value(text)

    async def text_in_the_browser(self) -> str:
        """The server only sees changes, and one that was lost must not reach a file."""
        text = await self._run("return editor.state.doc.toString();")
        if not isinstance(text, str):
            raise TimeoutError
        return text

    def show_line(self, line: int) -> None:
        self._run(_SHOW_LINE, line=max(1, line))

    def focus(self) -> None:
        self._run("editor.focus();")

    def keep_the_cursor_in_view(self) -> None:
        self._run("setTimeout(() => editor.dispatch({{scrollIntoView: true}}), 100);")

    def mark(self, faults: Sequence[Fault]) -> None:
        """Not through `field.decorations`: that sends the text too, and undoes keys in flight."""
        text = self.field.value
        decorations = json.dumps(list(_decorations(text, faults)))
        length = len(text.encode("utf-16-le", errors="replace")) // 2  # as JavaScript counts
        self._run(_DECORATE, length=length, decorations=decorations)

    def _run(self, script: str, **values: object) -> AwaitableResponse:
        whole = (_WITH_THE_EDITOR + script).format(id=self.field.id, **values)
        return self.field.client.run_javascript(whole, timeout=5)


def _decorations(text: str, faults: Sequence[Fault]) -> Iterator[dict[str, object]]:
    lines = text.split("\n")
    starts = [0, *accumulate(len(line) + 1 for line in lines)]
    for fault in faults:
        if not fault.line:
            continue
        number = min(fault.line, len(lines))
        start, end = starts[number - 1], starts[number] - 1
        yield {"kind": "line", "line": number, "class": f"fault-line {fault.tone}"}
        yield {"kind": "widget", "position": end, "text": fault.text, "class": "fault-text"}
        first = start + fault.column - 1
        if fault.column and first < end:
            last = min(first + max(fault.width, 1), end)
            yield {"kind": "mark", "from": first, "to": last, "class": "fault-spot"}
